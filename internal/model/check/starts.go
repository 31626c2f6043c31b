package check

import (
	"math"
	"slices"

	"github.com/stacklife/stacklife/internal/model/plant"
)

// checkStarts holds the stacks that do not run to those in service, and pays for those that start from cold.
func (d *dispatch) checkStarts() error {
	if !d.year.PaysForStarts() {
		return nil
	}
	s := d.solution
	startedKW, previousOffKW := 0.0, s.OffKW[len(s.OffKW)-1]
	for t, offKW := range s.OffKW {
		standbyKW := at(s.StandbyKW, t)
		if !(offKW >= -d.slackKW && standbyKW >= -d.slackKW && d.runningKW(t) >= -d.slackKW) {
			return failf("hour %d has %g kW of stacks off and %g in standby, of %g in service",
				t+1, offKW, standbyKW, d.inServiceKW)
		}
		startedKW += max(previousOffKW-offKW, 0)
		previousOffKW = offKW
	}
	d.startedKW = startedKW
	d.outcome.Costs[plant.CostStarts] = float64(d.scale * d.year.Electrolyzer.StartCostPerKW * startedKW)
	return nil
}

// runningKW is the nominal power of the stacks that are neither off nor in standby.
func (d *dispatch) runningKW(t int) float64 {
	return d.inServiceKW - at(d.solution.StandbyKW, t) - at(d.solution.OffKW, t)
}

// checkRunningStacks is checkStacks where only a share of the curve's stacks runs, and it shrinks by that share.
func (d *dispatch) checkRunningStacks() error {
	s, curve := d.solution, d.year.Curve()
	if d.year.PaysForStarts() {
		curve = withoutOrigin(curve)
	}
	most, least := curve.UpperHull(), curve.LowerHull()
	rising := most.Rising()
	for t, kW := range s.PowerKW {
		share := max(d.runningKW(t), 0) / d.year.Electrolyzer.InServiceKW()
		leastKW, mostKW := float64(share*curve.PowerKW[0]), float64(share*curve.MaxKW())
		if !(kW >= leastKW-d.slackKW && kW <= mostKW+d.slackKW) {
			return failf("hour %d takes %g kW, outside %g to %g", t+1, kW, leastKW, mostKW)
		}
		kg, curveKg := s.HydrogenKgPerHour[t], shrunk(most.HydrogenAt, share, kW)
		if math.Abs(kg-curveKg) <= d.slackKg {
			continue
		}
		if !(d.mayWaste() && kg < curveKg && kg >= shrunk(least.HydrogenAt, share, kW)-d.slackKg) {
			return failf("hour %d makes %g kg, and the curve gives %g", t+1, kg, curveKg)
		}
		d.waste(kW - shrunk(rising.PowerAt, share, kg))
	}
	return nil
}

// withoutOrigin leaves the points at which stacks run: one that takes no power is off or in standby.
func withoutOrigin(curve plant.Curve) plant.Curve {
	return plant.Curve{PowerKW: curve.PowerKW[1:], HydrogenKgPerHour: curve.HydrogenKgPerHour[1:]}
}

// shrunk reads a curve for a share of its stacks.
func shrunk(read func(float64) float64, share, x float64) float64 {
	if share == 0 {
		return 0
	}
	return float64(share * read(x/share))
}

// mix is a way to use the stacks for an hour. Those of idleKW do not run.
type mix struct{ kW, kg, idleKW, wearCost float64 }

// extremeMixes lists the mixes among which an hour's least cost lies, at any prices. That cost is linear but for
// a kink at the inflection of wear and an edge at the minimum load. So it is least with all stacks idle, with all
// at one point, or at one of those two powers: on a hull, or with some stacks at one point and the rest idle.
func extremeMixes(year plant.Year) []mix {
	machine, wear := &year.Electrolyzer, year.Degradation
	var kinksKW []float64
	leastKW := 0.0
	if year.Commitment != nil {
		leastKW = machine.MinLoadKW()
		kinksKW = append(kinksKW, leastKW)
	}
	if year.WearPricePerMicrovolt > 0 {
		kinksKW = append(kinksKW, wear.InflectionLoadPercent/100*machine.NominalPowerKW)
	}

	curve := withoutOrigin(year.Curve())
	mixes := []mix{{idleKW: machine.InServiceKW()}}
	for j, kW := range curve.PowerKW {
		kg := curve.HydrogenKgPerHour[j]
		mixes = append(mixes, mix{kW: kW, kg: kg})
		for _, kinkKW := range kinksKW {
			share := kinkKW / kW
			if share < 1 {
				mixes = append(mixes, mix{kW: kinkKW, kg: share * kg, idleKW: (1 - share) * machine.InServiceKW()})
			}
		}
	}
	for _, kinkKW := range kinksKW {
		if kinkKW > curve.PowerKW[0] && kinkKW < curve.MaxKW() {
			mixes = append(mixes,
				mix{kW: kinkKW, kg: curve.UpperHull().HydrogenAt(kinkKW)},
				mix{kW: kinkKW, kg: curve.LowerHull().HydrogenAt(kinkKW)},
			)
		}
	}
	for i := range mixes {
		mixes[i].wearCost = wearCostPerHour(year, mixes[i].kW)
	}
	// A minimum load at the very peak must not lose the last point to rounding.
	leastKW = min(leastKW, curve.MaxKW())
	return slices.DeleteFunc(mixes, func(m mix) bool { return m.kW < leastKW })
}

// leastCostWithStarts is stacks.leastCost where stacks that do not run pay for standby, or the price of being off.
func (y *judgedYear) leastCostWithStarts(hydrogenPerKg []float64) (total float64) {
	machine, mixes := &y.Electrolyzer, extremeMixes(y.Year)
	for t, perKWh := range y.power {
		idlePerKW := y.off[t]
		if y.HasStandby() {
			idlePerKW = min(idlePerKW, machine.StandbyPercent/100*perKWh)
		}
		if y.Commitment != nil && !y.Commitment.Runs[t] {
			total += float64(idlePerKW * machine.InServiceKW())
			continue
		}
		netPerKg := hydrogenPerKg[min(t, len(hydrogenPerKg)-1)] - float64(perKWh*machine.AuxiliaryKWhPerKg)
		least := math.Inf(1)
		for _, m := range mixes {
			least = min(least, float64(perKWh*m.kW)+float64(idlePerKW*m.idleKW)+m.wearCost-float64(netPerKg*m.kg))
		}
		total += least
	}
	return total
}

// offPrices turns the prices of starts into those of a kW that is off: it may have to start in the next hour, and
// need not have started in this one. Held between 0 and a start's own price, they leave starting no profit.
func offPrices(year plant.Year, startPerKW []float64) []float64 {
	mostPerKW := year.StartPricePerKW()
	held := func(t int) float64 { return min(max(startPerKW[t%len(startPerKW)], 0), mostPerKW) }
	prices := make([]float64, len(startPerKW))
	for t := range prices {
		prices[t] = held(t+1) - held(t)
	}
	return prices
}
