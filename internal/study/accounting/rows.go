package accounting

import (
	"math"

	"github.com/stacklife/stacklife/internal/model/chain"
	"github.com/stacklife/stacklife/internal/model/lcoh"
	"github.com/stacklife/stacklife/internal/study/results"
)

// ResultRows emits the point's rows of results.csv.
func (a *Account) ResultRows(emit func(results.Result)) {
	thresholds, best := a.tryThresholds()
	for i := range thresholds {
		t := &thresholds[i]
		emit(results.Result{
			Point: a.Point, ThresholdPercent: t.Percent, Status: string(t.Status), Message: t.Message,
			ReplacementYears: t.Life.Years, LCOHPerKg: t.Life.LCOHPerKg, Parts: t.Life.Parts, Optimal: i == best,
			EndedBy: a.endedBy(t), MarginPerYear: t.Life.MarginPerYear, TradingProfitPerKg: t.Life.TradingProfitPerKg,
		})
	}
}

// YearRows emits the point's rows of years.csv.
func (a *Account) YearRows(emit func(results.YearRow)) {
	for i := range a.tabled {
		emit(a.yearRow(&a.record.Policy.Years[i], &a.lives[i]))
	}
}

// BestLifeRows emits every year of the point's best life.
func (a *Account) BestLifeRows(emit func(results.YearRow)) {
	if best := a.BestLife(); best.Years > 0 {
		a.emitLife(a.record.Policy.LifeOf(best.Years), emit)
	}
}

// WearAwareRows emits every year of the point's best wear-aware life.
func (a *Account) WearAwareRows(emit func(results.YearRow)) {
	_, years := a.BestWearAware()
	a.emitLife(years, emit)
}

func (a *Account) emitLife(years []chain.SolvedYear, emit func(results.YearRow)) {
	for i, life := range lcoh.AppendLives(nil, a.economics, &chain.Chain{Years: years}) {
		emit(a.yearRow(&years[i], &life))
	}
}

// yearRow describes a year, and the life that ends with it.
func (a *Account) yearRow(y *chain.SolvedYear, life *lcoh.Life) results.YearRow {
	e := &a.economics
	cost := e.AnnualCost(&y.Costs)
	otherCost := float64(e.OtherPerKg * (y.DeliveredKg - y.ShortfallKg))
	revenue := float64(e.HydrogenPriceIn(life.Years) * y.DeliveredKg)
	return results.YearRow{
		Point:                     a.Point,
		Year:                      life.Years,
		AnnualCost:                cost,
		BookedKW:                  y.BookedKW,
		StorageCapacityKg:         y.StorageCapacityKg,
		FullLoadHours:             y.FullLoadHours,
		MeanRateMicrovoltsPerHour: y.MeanRateMicrovoltsPerHour,
		Stops:                     y.Stops,
		EnergyIncreasePercent:     y.IncreasePercent,
		LCOHPerKg:                 life.LCOHPerKg,
		Gap:                       y.Gap,
		Engine:                    y.Engine,
		WearPricePerMicrovolt:     y.Problem.WearPricePerMicrovolt,

		HydrogenKg: y.HydrogenKg, OperatingHours: y.OperatingHours, MarginPerYear: life.MarginPerYear,
		OperatingMargin:    revenue - e.WaterCost(y.DeliveredKg) - otherCost - cost,
		LifeMeanHydrogenKg: life.MeanKg, LifeOperatingHours: life.OperatingHours,

		NominalPowerKW:     y.NominalPowerKW,
		BatteryCapacityKWh: y.BatteryCapacityKWh,
		BoughtKWh:          y.BoughtKWh,
		PeakPurchaseKW:     y.PeakPurchaseKW,
		SoldKWh:            y.SoldKWh,
		TradingProfit:      y.TradingProfit,
		WastedKWh:          y.WastedKWh,
		ShortfallKg:        y.ShortfallKg,
		MinLoadGap:         y.MinLoadGap,
	}
}

// OptimumRow emits the point's row of optima.csv.
func (a *Account) OptimumRow(emit func(results.PointOptimum)) {
	thresholds, best := a.tryThresholds()
	chosen, bestLife := &thresholds[max(best, 0)], a.BestLife()
	wearAware, _ := a.BestWearAware()
	o := results.PointOptimum{
		Point:                a.Point,
		Status:               string(chosen.Status),
		Message:              chosen.Message,
		ThresholdPercent:     math.NaN(),
		ReplacementYears:     chosen.Life.Years,
		LCOHPerKg:            chosen.Life.LCOHPerKg,
		BestLifeYears:        bestLife.Years,
		BestLifeLCOHPerKg:    bestLife.LCOHPerKg,
		BestLifeParts:        bestLife.Parts,
		BestLifeAtEdge:       a.atEdge(&bestLife),
		WearAwareLifeYears:   wearAware.Years,
		WearAwareLCOHPerKg:   wearAware.LCOHPerKg,
		WearAwareSavingPerKg: bestLife.LCOHPerKg - wearAware.LCOHPerKg,
		Margins: results.Margins{
			MarginPerYear:          chosen.Life.MarginPerYear,
			BestLifeMarginPerYear:  bestLife.MarginPerYear,
			WearAwareMarginPerYear: wearAware.MarginPerYear,
		},
		EndedBy:   a.endedBy(chosen),
		Unlimited: a.unlimitedRow(&bestLife),
	}
	if best >= 0 {
		longest := 0
		for i := range thresholds {
			longest = max(longest, thresholds[i].Life.Years)
		}
		o.ThresholdPercent, o.ThresholdAtEdge = chosen.Percent, best == 0 || chosen.Life.Years == longest
	}
	if a.spec.Analyses.Schedule {
		a.addSchedules(&o)
	}
	if !a.spec.Analyses.Schedule || math.IsNaN(o.UnmetPercent) {
		o.UnmetPercent = bestLife.UnmetPercent
	}
	emit(o)
}
