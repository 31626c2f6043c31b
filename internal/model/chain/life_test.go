package chain_test

import (
	"math"
	"slices"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/stacklife/stacklife/internal/model/chain"
	"github.com/stacklife/stacklife/internal/model/check"
	"github.com/stacklife/stacklife/internal/model/plant"
	"github.com/stacklife/stacklife/internal/solver"
	"github.com/stacklife/stacklife/internal/testkit/testplant"
)

func auto(t *testing.T) plant.Engine {
	t.Helper()
	engine, err := solver.New("auto")
	if err != nil {
		t.Fatal(err)
	}
	return engine
}

func runAuto(t *testing.T, p *plant.Plant, reach chain.Reach) chain.Chain {
	t.Helper()
	c, err := chain.Run(t.Context(), auto(t), p, reach)
	if err != nil || c.Failure != nil {
		t.Fatal(err, c.Failure)
	}
	return c
}

func marketWeek() *plant.Plant { return testplant.FirstHours(testplant.Trading(), 168) }

func forLife(p *plant.Plant) *plant.Plant {
	for i := range p.PPAs {
		p.PPAs[i].ForLife = true
	}
	return p
}

func asProduced(p *plant.Plant) *plant.Plant {
	p.DemandKgPerHour = make([]float64, p.Hours())
	p.Offtake = plant.Offtake{
		Kind:             plant.AsProduced,
		FixedCostPerYear: func(life int) float64 { return 3e7 + 9e7/float64(life) },
	}
	return p
}

func wearingByUse(p *plant.Plant) *plant.Plant {
	p.Degradation.InflectionLoadPercent, p.Degradation.IdleRatePercent = 50, 0
	return p
}

var toFifteenPercent = chain.Reach{IncreasePercent: 15, MaxYears: 60}

func TestMoreEnginesChangeNoNumber(t *testing.T) {
	for name, p := range map[string]*plant.Plant{
		"years":                   marketWeek(),
		"lives":                   forLife(marketWeek()),
		"lives of unknown number": wearingByUse(forLife(week())),
		"least LCOH":              asProduced(week()),
	} {
		want := runAuto(t, p, toFifteenPercent)
		var heard atomic.Int64
		workers := chain.Workers{
			Engines: []plant.Engine{auto(t), auto(t), auto(t)},
			OnYears: func(count int) { heard.Add(int64(count)) },
		}
		got, err := workers.Run(t.Context(), p, toFifteenPercent)
		same := func(a, b chain.SolvedYear) bool { return a.Proof == b.Proof && a.Problem == b.Problem }
		if err != nil || !slices.EqualFunc(got.Years, want.Years, same) || int(heard.Load()) < len(want.Years) {
			t.Errorf(
				"%s: %d years with three engines (%v, %d reported), %d with one, or other numbers",
				name,
				len(got.Years),
				err,
				heard.Load(),
				len(want.Years),
			)
		}
		last := len(want.Years) - 1
		if want.Years[last].IncreasePercent < 15 || want.Years[last-1].IncreasePercent >= 15 {
			t.Errorf("%s: the chain does not end at the threshold", name)
		}
	}
}

func TestALifeRunsAtTheWearThatItCauses(t *testing.T) {
	for _, p := range []*plant.Plant{wearingByUse(forLife(week())), wearingByUse(asProduced(forLife(marketWeek())))} {
		p.Market = withoutSales(p.Market)
		years, _, err := chain.SolveLife(t.Context(), auto(t), p, 4)
		if err != nil {
			t.Fatal(err)
		}
		for k := 1; k < len(years); k++ {
			got, want := years[k].Problem.SurchargeKWhPerKg, years[k-1].Next().SurchargeKWhPerKg
			if math.Abs(got-want) > 1e-3 {
				t.Errorf("year %d runs at %v kWh/kg of wear, and the year before leaves %v", k+1, got, want)
			}
			if !slices.Equal(years[k].BookedKW, years[0].BookedKW) {
				t.Errorf("year %d books %v, the first %v", k+1, years[k].BookedKW, years[0].BookedKW)
			}
		}
	}
}

func withoutSales(market *plant.Market) *plant.Market {
	if market == nil {
		return nil
	}
	return &plant.Market{PricesPerKWh: market.PricesPerKWh, Purchase: market.Purchase, PeakFeePerKWYear: 50}
}

func TestAKeptPlantRepeatsItsLife(t *testing.T) {
	for _, p := range []*plant.Plant{forLife(week()), asProduced(forLife(week()))} {
		life := runAuto(t, p, toFifteenPercent).LifeOf(4)
		kept := chain.WithSizesOf(p, &life[0])
		kept.Offtake.FixedCostPerYear, kept.Offtake.ValuePerKg = nil, life[0].Problem.HydrogenValuePerKg
		again := runAuto(t, kept, chain.Reach{MinYears: 4, MaxYears: 4})
		for k, year := range again.Years {
			if again.Lives != nil || math.Abs(year.AnnualCost()/life[k].AnnualCost()-1) > 1e-5 ||
				math.Abs(year.HydrogenKg/life[k].HydrogenKg-1) > 1e-5 {
				t.Errorf("year %d: %+v, and in its life %+v", k+1, year.Proof, life[k].Proof)
			}
		}
	}
}

func TestAPlantThatProfitsWithoutHydrogenHasNoLeastLCOH(t *testing.T) {
	p := asProduced(forLife(week()))
	p.PPAs[0].MaxKW, p.PPAs[1].MaxKW, p.PPAs[2].MaxKW = 1e6, 0, 0
	p.Market = &plant.Market{
		PricesPerKWh: slices.Repeat([]float64{0.3}, p.Hours()),
		Sale:         plant.Trade{MaxKW: plant.Unlimited},
	}
	c, _ := chain.Run(t.Context(), auto(t), p, toFifteenPercent)
	_, status, message := c.Life(5)
	if status != chain.Unbounded || len(c.Years) > 0 || !strings.Contains(message, "demand.pricePerKg") {
		t.Errorf("got %s after %d years: %s", status, len(c.Years), message)
	}
}

func TestALimitInHoursEndsALifeWithOrWithoutWear(t *testing.T) {
	for _, c := range []struct {
		rate, limitHours, threshold float64
		want                        int
	}{{7.5, 30_000, 15, 3}, {7.5, 35_040, 15, 4}, {7.5, 30_000, 5, 2}, {0, 80_000, 15, 9}, {7.5, 8000, 15, 0}} {
		p := week()
		p.Degradation.RateMicrovoltsPerHour, p.Degradation.StopBelowLoadPercent = c.rate, 0
		p.Electrolyzer.MaxStackHours = c.limitHours
		years, status, _ := runAuto(t, p, toFifteenPercent).Life(c.threshold)
		if years != c.want || (status == chain.OK) != (c.want > 0) {
			t.Errorf("%+v: got %d years, %s", c, years, status)
		}
	}
}

func TestNoHourLiesBelowTheMinimumLoad(t *testing.T) {
	for name, p := range map[string]*plant.Plant{
		"paper":       week(),
		"market":      marketWeek(),
		"as produced": asProduced(week()),
	} {
		p.Electrolyzer.MinLoadPercent = 30
		years, solutions, err := chain.SolveLife(t.Context(), auto(t), p, 1)
		if err != nil {
			t.Fatal(name, err)
		}
		if slices.ContainsFunc(solutions[0].PowerKW, func(kW float64) bool { return kW > 1 && kW < 89_999 }) ||
			!(years[0].MinLoadGap > 0 && years[0].MinLoadGap < 0.15) {
			t.Errorf("%s: an hour breaks the rule, or the gap %v is not small", name, years[0].MinLoadGap)
		}
	}
}

func TestAYearlyTotalAtOnePriceFindsItsHours(t *testing.T) {
	for _, minLoadPercent := range []float64{60, 90, 97} {
		p := week()
		p.PPAs, p.Offtake.Kind = nil, plant.Yearly
		p.Market = &plant.Market{
			PricesPerKWh: slices.Repeat([]float64{0.06}, p.Hours()),
			Purchase:     plant.Trade{MaxKW: plant.Unlimited},
		}
		p.Electrolyzer.PartLoadSavingPercent, p.Electrolyzer.CurvePoints = 0, 2
		p.Electrolyzer.MinLoadPercent = minLoadPercent
		for _, year := range runAuto(t, p, toFifteenPercent).Years {
			if year.MinLoadGap > 1e-6 || year.OperatingHours*minLoadPercent/100 > year.FullLoadHours+1e-3 {
				t.Errorf("from %v %%: %+v", minLoadPercent, year)
			}
		}
	}
}

func TestTheMinimumLoadIsExactWhereHoursAreIndependent(t *testing.T) {
	const hours = 6
	engine, tried := auto(t), 0
	for seed := uint64(0); tried < 25; seed++ {
		year := testplant.RandomLife(seed).Years[0]
		if !year.HoursAreIndependent() || year.Hours() < hours {
			continue
		}
		tried++
		year.Plant, year.Commitment = testplant.FirstHours(year.Plant, hours), nil
		year.Electrolyzer.MinLoadPercent = 45
		for i := range year.PPAs {
			year.PPAs[i].Fixed, year.PPAs[i].MaxKW = true, year.Electrolyzer.NominalPowerKW/float64(len(year.PPAs))
		}
		got, _, err := chain.Solve(t.Context(), engine, year)
		if err != nil || got.MinLoadGap != 0 {
			t.Fatal(seed, err, got.MinLoadGap)
		}
		for pattern := range 1 << hours {
			year.Commitment = &plant.Commitment{Runs: make([]bool, hours)}
			for hour := range hours {
				year.Commitment.Runs[hour] = pattern>>hour&1 == 1
			}
			other, _, err := chain.Solve(t.Context(), engine, year)
			if err == nil && other.Objective() < got.Objective()-check.MaxGap*got.GrossCost() {
				t.Errorf("seed %d: running in %v costs %v, less than %v",
					seed, year.Commitment.Runs, other.Objective(), got.Objective())
			}
		}
	}
}
