package ties

import (
	"math"
	"slices"
)

// lead is a range of how far the packed hours may be ahead of the engine's, in hydrogen made so far.
type lead struct{ leastKg, mostKg float64 }

// pack has tied hours rest for as long as the store and the later hours allow, and then run as hard
// as they can until the store is full or the year's output is made. An hour that cannot stop always runs hard.
func (d *dispatch) pack(group []hour) {
	allowed := d.allowedLeads(group)
	leadKg, running := 0.0, false
	for i, h := range group {
		wasKg := d.HydrogenKgPerHour[h.t]
		leastKg := min(max(wasKg+allowed[i].leastKg-leadKg, h.leastKg), h.mostKg)
		mostKg := min(max(wasKg+allowed[i].mostKg-leadKg, h.leastKg), h.mostKg)
		kg := leastKg
		switch {
		case h.leastKg >= d.stopKg:
			kg = mostKg
		case running || leastKg >= d.stopKg:
			kg, running = mostKg, mostKg >= h.mostKg-d.traceKg
		}
		d.setOutput(h, kg)
		leadKg += kg - wasKg
		levelsKg := d.levelsUntilNext(group, i)
		for t := range levelsKg {
			levelsKg[t] += leadKg
		}
	}
}

// allowedLeads has, for the end of each hour, the leads that keep the store
// within its limits, and from which the later hours can end the year with none.
func (d *dispatch) allowedLeads(group []hour) []lead {
	allowed := make([]lead, len(group))
	for i := len(group) - 2; i >= 0; i-- {
		next, nextKg := group[i+1], d.HydrogenKgPerHour[group[i+1].t]
		belowKg, aboveKg := math.Inf(1), math.Inf(1)
		if d.HasStore() {
			levelsKg := d.levelsUntilNext(group, i)
			belowKg, aboveKg = max(slices.Min(levelsKg), 0), max(d.storeKg-slices.Max(levelsKg), 0)
		}
		allowed[i] = lead{
			leastKg: max(allowed[i+1].leastKg-(next.mostKg-nextKg), -belowKg),
			mostKg:  min(allowed[i+1].mostKg+(nextKg-next.leastKg), aboveKg),
		}
	}
	return allowed
}

// levelsUntilNext are the store's levels from one hour of a group to the next.
func (d *dispatch) levelsUntilNext(group []hour, i int) []float64 {
	if !d.HasStore() || i+1 == len(group) {
		return nil
	}
	return d.LevelKg[group[i].t:group[i+1].t]
}
