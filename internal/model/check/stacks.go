package check

import (
	"math"
	"slices"

	"github.com/stacklife/stacklife/internal/model/plant"
)

// stacks is what the stacks can do in an hour of one year: any power and
// hydrogen between the two hulls of their operating points.
type stacks struct {
	most, least hull
	// rising is the upper hull up to its highest output.
	rising            plant.Curve
	auxiliaryKWhPerKg float64
}

// hull is a broken line with a corner also at the minimum load and at the inflection of wear.
type hull struct {
	corners []corner
	// firstRunning is the corner at the minimum load.
	firstRunning int
	// near has, for even steps of power, the last corner at or below each.
	near       []int32
	stepsPerKW float64
}

// corner is the start of a segment that ends at endKW, and has an hour's priced wear.
// It has the slopes of that segment and its neighbours; beyond the stacks' range they are endless.
type corner struct {
	kW, kg, wearCost, widthKW, endKW float64
	own, previous, next              slopes
}

type slopes struct{ kgPerKWh, wearCostPerKWh float64 }

// costPerKWh is the net cost of more power.
func (s *slopes) costPerKWh(powerPerKWh, hydrogenPerKg float64) float64 {
	return powerPerKWh + s.wearCostPerKWh - float64(hydrogenPerKg*s.kgPerKWh)
}

func newStacks(year plant.Year) *stacks {
	curve := year.Curve()
	upper := curve.UpperHull()
	return &stacks{
		most: newHull(year, upper), least: newHull(year, curve.LowerHull()),
		rising: upper.Rising(), auxiliaryKWhPerKg: year.Electrolyzer.AuxiliaryKWhPerKg,
	}
}

func newHull(year plant.Year, line plant.Curve) hull {
	wear, nominalKW := year.Degradation, year.Electrolyzer.NominalPowerKW
	minKW := min(year.Electrolyzer.MinLoadKW(), line.MaxKW())
	powers := append(append(make([]float64, 0, len(line.PowerKW)+2), line.PowerKW...), minKW)
	if year.WearPricePerMicrovolt > 0 {
		powers = append(powers, min(wear.InflectionLoadPercent/100*nominalKW, line.MaxKW()))
	}
	slices.Sort(powers)
	// Between corners that differ only by rounding, a slope would be noise.
	powers = slices.CompactFunc(powers, func(a, b float64) bool { return max(a-b, b-a) <= 1e-12*nominalKW })

	h := hull{corners: make([]corner, len(powers)), near: make([]int32, len(line.PowerKW))}
	for j, kW := range powers {
		c := &h.corners[j]
		c.kW, c.kg = kW, line.HydrogenAt(kW)
		c.wearCost = wearCostPerHour(year, kW)
		c.endKW, c.previous.wearCostPerKWh, c.next.wearCostPerKWh = math.Inf(1), math.Inf(-1), math.Inf(1)
		if j > 0 {
			last := &h.corners[j-1]
			last.widthKW, last.endKW = c.kW-last.kW, c.kW
			last.own = slopes{
				kgPerKWh:       (c.kg - last.kg) / last.widthKW,
				wearCostPerKWh: (c.wearCost - last.wearCost) / last.widthKW,
			}
			if kW > minKW || year.Commitment == nil {
				c.previous = last.own
			}
			if j > 1 {
				h.corners[j-2].next = last.own
			}
		}
		if kW <= minKW {
			h.firstRunning = j
		}
	}
	h.stepsPerKW = float64(len(h.near)-1) / line.MaxKW()
	for step, j := 0, 0; step < len(h.near); step++ {
		for j+1 < len(powers) && powers[j+1]*h.stepsPerKW <= float64(step)+1e-12 {
			j++
		}
		h.near[step] = int32(j)
	}
	return h
}

// wearCostPerHour prices the wear above the base rate.
func wearCostPerHour(year plant.Year, kW float64) float64 {
	wear := &year.Degradation
	aboveBase := wear.RateAt(kW/year.Electrolyzer.NominalPowerKW) - wear.RateMicrovoltsPerHour
	return float64(year.WearPricePerMicrovolt * aboveBase)
}

// cornerNear takes a power that has passed checkStacks.
func (h *hull) cornerNear(kW float64) int { return int(h.near[int(kW*h.stepsPerKW)]) }

func (h *hull) kgAt(kW float64) float64 {
	j := h.cornerNear(kW)
	for h.corners[j].endKW < kW {
		j++
	}
	c := &h.corners[j]
	return c.kg + float64(c.own.kgPerKWh*(kW-c.kW))
}

// nextOffCurve returns the first hour from the given one that does not lie on the upper hull, or -1.
func (d *dispatch) nextOffCurve(from int) int {
	most, powerKW := &d.stacks.most, d.solution.PowerKW[from:]
	hydrogenKg := d.solution.HydrogenKgPerHour[from:][:len(powerKW)]
	leastKW, mostKW, slackKg := -d.slackKW, most.corners[len(most.corners)-1].kW+d.slackKW, d.slackKg
	for t, kW := range powerKW {
		if !(kW >= leastKW && kW <= mostKW) {
			return from + t
		}
		offKg := hydrogenKg[t] - most.kgAt(kW)
		if !(offKg <= slackKg && -offKg <= slackKg) {
			return from + t
		}
	}
	return -1
}

// mayWaste reports whether the plant can gain by an hour below the curve.
func (d *dispatch) mayWaste() bool {
	return d.year.Buys() || d.year.Battery != nil || d.year.Commitment != nil || d.year.PaysForStarts()
}

// checkStacks holds every hour to the curve.
func (d *dispatch) checkStacks() error {
	year, s, stacks := d.year, d.solution, d.stacks
	if year.PaysForStarts() || year.Electrolyzer.SizeIsChosen {
		return d.checkRunningStacks()
	}
	mostKW := stacks.most.corners[len(stacks.most.corners)-1].kW
	hydrogenKg := s.HydrogenKgPerHour[:len(s.PowerKW)]
	for t := d.nextOffCurve(0); t >= 0; t = d.nextOffCurve(t + 1) {
		kW := s.PowerKW[t]
		if !(kW >= -d.slackKW && kW <= mostKW+d.slackKW) {
			return failf("hour %d takes %g kW, outside 0 to %g", t+1, kW, mostKW)
		}
		kg, curveKg := hydrogenKg[t], stacks.most.kgAt(kW)
		if !(d.mayWaste() && kg < curveKg && kg >= stacks.least.kgAt(kW)-d.slackKg) {
			return failf("hour %d makes %g kg, and the curve gives %g", t+1, kg, curveKg)
		}
		d.waste(kW - stacks.rising.PowerAt(kg))
	}
	return nil
}

// leastCost is the least that the stacks can cost if in each hour they buy power at its price and
// sell hydrogen at its own, or at the only one. That cost is convex along a hull, so a walk downhill
// finds the segment that holds its least; the hour's own power is only a good place to start.
func (s *stacks) leastCost(
	powerPerKWh, hydrogenPerKg, startKW []float64,
	commitment *plant.Commitment,
) (total float64) {
	startKW, perKg := startKW[:len(powerPerKWh)], hydrogenPerKg[0]
	for t, perKWh := range powerPerKWh {
		if t < len(hydrogenPerKg) {
			perKg = hydrogenPerKg[t]
		}
		netPerKg, h := perKg-float64(perKWh*s.auxiliaryKWhPerKg), &s.most
		if netPerKg < 0 {
			h = &s.least
		}
		corners, j := h.corners, h.cornerNear(startKW[t])
		if commitment != nil {
			j = max(j, h.firstRunning)
			if !commitment.Runs[t] {
				continue
			}
		}
		c := &corners[j]
		for ; c.next.costPerKWh(perKWh, netPerKg) < 0; c = &corners[j] {
			j++
		}
		for ; c.previous.costPerKWh(perKWh, netPerKg) > 0; c = &corners[j] {
			j--
		}
		atCorner := float64(perKWh*c.kW) + c.wearCost - float64(netPerKg*c.kg)
		total += atCorner - float64(positive(-c.own.costPerKWh(perKWh, netPerKg))*c.widthKW)
	}
	return total
}

// positive is max(x, 0) without a branch: at right prices many an x is zero but for rounding, and its sign is random.
func positive(x float64) float64 {
	bits := math.Float64bits(x)
	return math.Float64frombits(bits &^ uint64(int64(bits)>>63))
}
