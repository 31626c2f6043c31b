package structured

import (
	"context"
	"math"

	"github.com/stacklife/stacklife/internal/model/plant"
	"github.com/stacklife/stacklife/internal/solver/structured/kernel"
	"github.com/stacklife/stacklife/internal/solver/structured/search"
)

// The hydrogen cut is left out while the plant could make this share more than its demand.
const ampleHydrogen = 0.02

// cutKind says what a cut asks of the bookings. docs/method/solver.md has the table.
type cutKind int

const (
	// balanceCut asks that a run of hours make its demand, with the store's capacity unless it is the whole year.
	balanceCut cutKind = iota
	withdrawalCut
	usageFeeCut
	pricedCut
)

// cut is what is needed to work out a cut's prices again, beside its trial.
type cut struct {
	kind  cutKind
	hours span
	// A priced cut's plan started from firstQuantity, or else made all that it could.
	planned       bool
	firstQuantity float64
}

// Evaluate implements search.Model by one pass over the year.
func (y *yearModel) Evaluate(_ context.Context, s *search.Search, t *search.Trial) (search.Operation, error) {
	site, storage := y.site, y.Storage
	y.passes++
	y.lastPass = t
	y.pass.run(&y.curve, t.Shares)
	level := y.pass.blocks.survey()

	if level.closingKg < ampleHydrogen*site.totalDemandKg {
		y.addCut(s, cut{kind: balanceCut, hours: span{length: site.hours}},
			search.Cut{Need: -level.closingKg, PerShare: y.perShare(y.pass.yearGain, y.curve.Base)})
	}
	enough := level.closingKg >= -plant.ShortfallTolerance*site.totalDemandKg
	if !enough {
		s.Misses(-level.closingKg/y.curve.Base, y.perShare(y.pass.yearGain, 1))
	}
	if storage.MaxWithdrawalKgPerHour < site.mostDemandKg {
		y.addWithdrawalCuts(s, t)
	}

	if storage.CapacityFeePerKgYear > 0 {
		run, neededKg := y.pass.blocks.criticalRun(&level)
		y.pass.gainOver(run, y.gain)
		y.addCut(
			s,
			cut{kind: balanceCut, hours: run},
			search.Cut{Need: neededKg, PerShare: y.perShare(y.gain, y.curve.Base), PerKg: 1},
		)
		t.CapacityKg = max(t.CapacityKg, neededKg)
	} else {
		t.CapacityKg = plant.Unlimited
	}

	if y.priced {
		return search.Operation{Cost: y.addPricedCut(s, t, enough)}, nil
	}
	// With free surplus the dispatch costs only the usage fee, on what the short hours withdraw.
	usageFee := y.YearScale() * storage.UsageFeePerKg
	cost := float64(usageFee * level.withdrawnKg)
	if usageFee > 0 {
		y.addCut(s, cut{kind: usageFeeCut},
			search.Cut{Need: cost, PerShare: y.perShare(y.pass.shortGain, usageFee*y.curve.Base), CostScale: 1})
	}
	return search.Operation{Cost: cost, GrossCost: cost}, nil
}

func (y *yearModel) addCut(s *search.Search, origin cut, row search.Cut) {
	y.cuts = append(y.cuts, origin)
	s.AddCut(row)
}

// perShare returns, in y.gain, what a share of each open PPA brings if a position brings worth·gain.
func (y *yearModel) perShare(gain []float64, worth float64) []float64 {
	for i, open := range y.site.open {
		y.gain[i] = worth * gain[i] * open.positionsPerShare
	}
	return y.gain
}

// addWithdrawalCuts requires, of the worst hour in each stretch that the store
// cannot carry, the power that its demand needs. These cuts are exact.
func (y *yearModel) addWithdrawalCuts(s *search.Search, t *search.Trial) {
	site, limitKg := y.site, y.Storage.MaxWithdrawalKgPerHour
	fullLoadKg, _ := y.curve.At(y.curve.Segments)
	for first := 0; first < site.hours; first += stretchHours {
		worst, worstKg := -1, -limitKg
		for hour := first; hour < min(first+stretchHours, site.hours); hour++ {
			if spareKg := y.pass.spareKg[hour]; spareKg < worstKg &&
				spareKg+limitKg < -plant.ShortfallTolerance*site.demandKg[hour] {
				worst, worstKg = hour, spareKg
			}
		}
		if worst < 0 {
			continue
		}
		demandKg := site.demandKg[worst]
		missing := y.curve.Position(min(demandKg-limitKg, fullLoadKg)) - y.curve.Position(demandKg+worstKg)
		if y.pass.slope[worst] == 0 || fullLoadKg+limitKg < demandKg*(1-plant.ShortfallTolerance) {
			t.Growth = math.Inf(1) // Not even full load is enough.
			continue
		}
		for i, open := range site.open {
			y.gain[i] = open.factors[worst] * open.positionsPerShare
		}
		y.addCut(
			s,
			cut{kind: withdrawalCut, hours: span{first: worst, length: 1}},
			search.Cut{Need: missing, PerShare: y.gain},
		)
		s.Misses(missing, y.gain)
	}
}

// addPricedCut plans the dispatch and returns its cost. The cut prices hydrogen
// in each phase at its place on the merit order. Any prices give a valid cut, by
// Lagrangian duality; these make it touch.
func (y *yearModel) addPricedCut(s *search.Search, t *search.Trial, enough bool) float64 {
	site, planner := y.site, &y.planner
	origin := cut{kind: pricedCut, planned: enough, firstQuantity: planner.firstQuantity}
	y.planFor(origin, t)
	kernel.Invert(y.powerKW, y.hydrogenKg, planner.flowKg, site.demandKg, &y.curve, site.kWPerPosition)

	var cost, storedValue, capacityValue float64
	_, previousValue := y.meritOrder.at(planner.phases[len(planner.phases)-1].quantity, 0)
	for _, phase := range planner.phases {
		_, valuePerKg := y.meritOrder.at(phase.quantity, 0)
		capacityValue += max(valuePerKg-previousValue, 0)
		previousValue = valuePerKg
		for _, piece := range phase.pieces(site.hours) {
			y.valuePower(piece[0], piece[1], valuePerKg)
			pieceCost, storedKg := y.costOf(piece[0], piece[1])
			cost += pieceCost
			storedValue += float64(valuePerKg * storedKg)
		}
	}
	for i, open := range site.open {
		y.gain[i], _ = kernel.Dot(y.pass.slope[:site.hours], open.factors, y.pass.spareKg)
	}
	scale := y.YearScale()
	y.addCut(
		s,
		origin,
		search.Cut{Need: cost - storedValue, PerShare: y.perShare(y.gain, 1), PerKg: capacityValue, CostScale: scale},
	)
	return float64(scale * cost)
}

// planFor makes the plan of a priced cut, after a pass at its trial.
func (y *yearModel) planFor(origin cut, t *search.Trial) {
	y.planner.firstQuantity = origin.firstQuantity
	if origin.planned {
		y.planner.plan(&y.meritOrder, t.CapacityKg)
	} else {
		y.planner.planAtMost(&y.meritOrder)
	}
}

// costOf returns the cost and the net flow of some hours of the plan.
func (y *yearModel) costOf(first, end int) (cost, storedKg float64) {
	tariff, fee := tariffOf(y.Year, &y.curve), y.Storage.UsageFeePerKg
	inflectionKW := float64(tariff.inflection * y.site.kWPerPosition)
	flowKg := y.planner.flowKg[first:end]
	var usedKWh, wearingKWh, injectedKg float64
	for t, kW := range y.powerKW[first:end] {
		usedKWh += kW
		wearingKWh += positive(kW - inflectionKW)
		storedKg += flowKg[t]
		injectedKg += positive(flowKg[t])
	}
	stacksCost := (float64(tariff.power*usedKWh) + float64(tariff.wear*wearingKWh)) / y.site.kWPerPosition
	return stacksCost + float64(fee*injectedKg), storedKg
}

// valuePower turns the slopes of some hours of one phase into what one more position of power at hand would be worth.
func (y *yearModel) valuePower(first, end int, valuePerKg float64) {
	tariff := tariffOf(y.Year, &y.curve)
	inflectionKg, _ := y.curve.At(tariff.inflection)
	shortValue, spareValue := valuePerKg*y.curve.Base, (valuePerKg-y.Storage.UsageFeePerKg)*y.curve.Base

	slope := y.pass.slope[first:end]
	spareKg, demandKg := y.pass.spareKg[first:end], y.site.demandKg[first:end]
	for t := range slope {
		value, price := shortValue, tariff.power
		if spareKg[t] >= 0 {
			value = spareValue
		}
		if spareKg[t]+demandKg[t] >= inflectionKg {
			price += tariff.wear
		}
		slope[t] = positive(float64(value*slope[t]) - price)
	}
}

// positive is max(x, 0) for a finite x, in fewer instructions than the built-in, which minds NaN and -0.
func positive(x float64) float64 {
	bits := math.Float64bits(x)
	return math.Float64frombits(bits &^ uint64(int64(bits)>>63))
}
