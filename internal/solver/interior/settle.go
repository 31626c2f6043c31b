package interior

import (
	"slices"

	"github.com/stacklife/stacklife/internal/model/plant"
)

// traceShare of nominal power is what the method leaves of a flow or a size that is 0 at the optimum.
const traceShare = 2e-10

// settle cleans the years' solutions. The method ends amid the optima, where an hour with power
// to spare wastes some and a free size has room to spare. No step here raises the cost.
func settle(years []plant.Year, solutions []plant.Solution) {
	storesKg, batteriesKWh := make([]need, len(years)), make([]need, len(years))
	for k := range solutions {
		s := &solutions[k]
		year := asBuilt(years[k], s)
		stopWaste(year, s)
		traceKW := float64(traceShare * year.Electrolyzer.NominalPowerKW)
		for _, series := range [][]float64{
			s.PowerKW, s.BoughtKW, s.SoldKW, s.ChargedKW, s.DischargedKW, s.ChargeKWh,
		} {
			clearTraces(series, traceKW/4)
		}
		for i, ppa := range year.PPAs {
			if !ppa.Fixed {
				clearTraces(s.BookedKW[i:i+1], 2*traceKW)
			}
		}
		if year.HasStore() && isOpen(year.Storage.CapacityKg) {
			traceKg := traceShare * plant.Sum(year.DemandKgPerHour)
			storesKg[k] = need{size: &s.StorageCapacityKg, amount: emptyOnce(s.LevelKg, traceKg)}
		}
		if year.Battery != nil && isOpen(year.Battery.CapacityKWh) {
			neededKWh := emptyOnce(s.ChargeKWh, traceKW)
			for t, charged := range s.ChargedKW {
				neededKWh = max(neededKWh, (charged+s.DischargedKW[t])*year.Battery.Hours)
			}
			batteriesKWh[k] = need{size: &s.BatteryCapacityKWh, amount: neededKWh}
		}
	}
	shrink(storesKg, years[0].Storage.ForLife)
	shrink(batteriesKWh, years[0].Battery != nil && years[0].Battery.ForLife)
}

func isOpen(limit *plant.Limit) bool { return limit == nil || !limit.Fixed }

// asBuilt gives a year the electrolyzer that a solution has chosen.
func asBuilt(year plant.Year, s *plant.Solution) plant.Year {
	if year.Electrolyzer.SizeIsChosen {
		year.Plant = new(*year.Plant)
		year.Electrolyzer.NominalPowerKW = s.NominalPowerKW
	}
	return year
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

// need is how much of a size a year uses. size is nil where there is none to choose.
type need struct {
	size   *float64
	amount float64
}

// shrink cuts a size to what its year needs or, if it is kept for life, to what any year does.
func shrink(years []need, forLife bool) {
	most := 0.0
	for _, year := range years {
		most = max(most, year.amount)
	}
	for _, year := range years {
		if forLife {
			year.amount = most
		}
		if year.size != nil {
			*year.size = min(*year.size, year.amount)
		}
	}
}

// stopWaste puts each hour on the curve and lets the battery go one way, as far as the power so freed
// can be curtailed or not bought. Where starts cost something, an hour may have reason to lie below the curve.
func stopWaste(year plant.Year, s *plant.Solution) {
	curve, spare := year.Curve().UpperHull().Rising(), newSpareOwnPower(year.Plant, s)
	for t, kW := range s.PowerKW {
		neededKW := curve.PowerAt(s.HydrogenKgPerHour[t])
		if year.Commitment != nil && year.Commitment.Runs[t] {
			neededKW = max(neededKW, year.Electrolyzer.MinLoadKW())
		}
		if kW > neededKW && !year.PaysForStarts() {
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
		s.ChargedKW[t] = max(s.ChargedKW[t]-overlapKW, 0)
		s.DischargedKW[t] = max(s.DischargedKW[t]-float64(overlapKW*roundTrip), 0)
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
	if o.HasStandby() {
		kW += float64(o.Electrolyzer.StandbyPercent / 100 * o.s.StandbyKW[t])
	}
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
	if o.Buys() && o.Market.PurchaseCostPerKWh(t) >= 0 {
		notBoughtKW := min(kW-releasedKW, o.s.BoughtKW[t])
		o.s.BoughtKW[t] -= notBoughtKW
		releasedKW += notBoughtKW
	}
	return releasedKW
}
