package interior

import (
	"slices"

	"github.com/stacklife/stacklife/internal/model/plant"
)

// traceShare of nominal power is what the method leaves of a flow or a size that is 0 at the optimum.
const traceShare = 2e-10

// settle cleans a life's solutions. The method ends amid the optima, where an hour with power
// to spare wastes some and a free size has room to spare. No step here raises the cost.
func settle(years []plant.Year, solutions []plant.Solution) {
	p := years[0].Plant
	for k := range solutions {
		s := &solutions[k]
		stopWaste(years[k], s)
		for _, series := range [][]float64{s.PowerKW, s.BoughtKW, s.SoldKW, s.ChargedKW, s.DischargedKW, s.ChargeKWh, s.BookedKW} {
			clearTraces(series, traceShare*p.Electrolyzer.NominalPowerKW/4)
		}
	}
	if least, _ := p.Storage.CapacityKg.Bounds(); p.HasStore() && least == 0 {
		shrink(solutions, p.Storage.ForLife, func(s *plant.Solution) (*float64, float64) {
			return &s.StorageCapacityKg, emptyOnce(s.LevelKg, traceShare*plant.Sum(p.DemandKgPerHour))
		})
	}
	if p.Battery == nil {
		return
	}
	if least, _ := p.Battery.CapacityKWh.Bounds(); least == 0 {
		shrink(solutions, p.Battery.ForLife, func(s *plant.Solution) (*float64, float64) {
			neededKWh := emptyOnce(s.ChargeKWh, traceShare*p.Electrolyzer.NominalPowerKW)
			for t, charged := range s.ChargedKW {
				neededKWh = max(neededKWh, (charged+s.DischargedKW[t])*p.Battery.Hours)
			}
			return &s.BatteryCapacityKWh, neededKWh
		})
	}
}

func clearTraces(series []float64, trace float64) {
	for t, value := range series {
		if value < trace {
			series[t] = 0
		}
	}
}

// emptyOnce lowers a level until it touches 0, and returns its highest.
func emptyOnce(levels []float64, trace float64) float64 {
	lowest := slices.Min(levels)
	for t := range levels {
		levels[t] -= lowest
	}
	if slices.Max(levels) < trace {
		clear(levels)
	}
	return slices.Max(levels)
}

// shrink cuts a size to what its year needs or, if it is kept for life, to what any year does.
func shrink(solutions []plant.Solution, forLife bool, sizeAndNeed func(*plant.Solution) (*float64, float64)) {
	sizes, mostNeeded := make([]*float64, len(solutions)), 0.0
	for k := range solutions {
		size, needed := sizeAndNeed(&solutions[k])
		sizes[k], mostNeeded = size, max(mostNeeded, needed)
		if !forLife {
			*size = min(*size, needed)
		}
	}
	for _, size := range sizes {
		*size = min(*size, mostNeeded)
	}
}

// stopWaste puts each hour on the curve and lets the battery go one way, as far as the power so freed can be curtailed or not bought.
func stopWaste(year plant.Year, s *plant.Solution) {
	curve, spare := year.Curve().UpperHull().Rising(), newSpareOwnPower(year.Plant, s)
	for t, kW := range s.PowerKW {
		neededKW := curve.PowerAt(s.HydrogenKgPerHour[t])
		if year.Commitment != nil && year.Commitment.Runs[t] {
			neededKW = max(neededKW, year.Electrolyzer.MinLoadKW())
		}
		if kW > neededKW {
			s.PowerKW[t] -= spare.release(t, kW-neededKW)
		}
		if year.Battery == nil {
			continue
		}
		roundTrip := year.Battery.RoundTripPercent / 100
		overlapKW := min(s.ChargedKW[t], s.DischargedKW[t]/roundTrip)
		if lostKW := overlapKW * (1 - roundTrip); lostKW > 0 {
			overlapKW = float64(overlapKW * spare.release(t, lostKW) / lostKW)
		}
		s.ChargedKW[t], s.DischargedKW[t] = max(s.ChargedKW[t]-overlapKW, 0), max(s.DischargedKW[t]-float64(overlapKW*roundTrip), 0)
	}
}

// spareOwnPower knows how much less the plant may draw without paying for it.
type spareOwnPower struct {
	*plant.Plant
	s *plant.Solution
	// slackKWh is what each month's matching has to spare.
	slackKWh [plant.MonthsPerYear]float64
}

func newSpareOwnPower(p *plant.Plant, s *plant.Solution) *spareOwnPower {
	spare := &spareOwnPower{Plant: p, s: s}
	for t := 0; matchesMonthly(p) && t < p.Hours(); t++ {
		slack := &spare.slackKWh[p.Market.Months[t]]
		if p.Sells() {
			*slack += s.SoldKW[t]
		}
		if p.Market.Exempt(t) {
			*slack += spare.ownKW(t)
		} else {
			*slack -= s.BoughtKW[t]
		}
	}
	return spare
}

func (o *spareOwnPower) ownKW(t int) float64 {
	kW := o.s.PowerKW[t] + float64(o.Electrolyzer.AuxiliaryKWhPerKg*o.s.HydrogenKgPerHour[t])
	if o.Battery != nil {
		kW += o.s.ChargedKW[t] - o.s.DischargedKW[t]
	}
	if o.Buys() {
		kW -= o.s.BoughtKW[t]
	}
	return kW
}

// release gives up as much of kW as it can, and returns that. The caller lowers the hour's draw by it.
func (o *spareOwnPower) release(t int, kW float64) (releasedKW float64) {
	releasedKW = max(min(kW, o.ownKW(t)), 0)
	if matchesMonthly(o.Plant) && o.Market.Exempt(t) {
		slack := &o.slackKWh[o.Market.Months[t]]
		releasedKW = max(min(releasedKW, *slack), 0)
		*slack -= releasedKW
	}
	if o.Buys() && o.Market.PricesPerKWh[t]+o.Market.Purchase.FeePerKWh >= 0 {
		notBoughtKW := min(kW-releasedKW, o.s.BoughtKW[t])
		o.s.BoughtKW[t] -= notBoughtKW
		releasedKW += notBoughtKW
	}
	return releasedKW
}
