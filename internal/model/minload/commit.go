package minload

import "github.com/stacklife/stacklife/internal/model/plant"

// runHours is how many hours at the minimum load a plant that pays for its starts and stops
// may be ahead of or behind its wanted output, so that it switches less often.
const runHours = 6

// commit rounds each hour's wanted output to off or on. Of the hours that want less than the minimum load
// just enough run to make the same sum (sum-up rounding, Sager 2009). Where that would overfill the store or
// run it dry, the hour does the opposite. It returns nil if neither can be done.
func (m *model) commit(s sizes, wantedKg []float64) *plant.Commitment {
	m.try(s)
	hours, first := m.Hours(), m.firstHour()
	runs := make([]bool, hours)
	if len(m.curve) == 0 {
		return &plant.Commitment{Runs: runs}
	}
	minKg, leadKg := m.curve[0].kg, 0.0
	if m.Electrolyzer.StartCostPerKW > 0 || m.Degradation.StopMicrovolts > 0 {
		leadKg = runHours / 2 * minKg
	}
	// The LP can enlarge a store below its cap by what rounding needs.
	ceilingKg := m.ceilings(first, lesser(s[storeKg]+minKg+leadKg, m.store.mostKg))
	var levels levelRange
	owedKg, ran := 0.0, false
	for i := range hours {
		t := (first + i) % hours
		thresholdKg := minKg/2 + leadKg
		if ran {
			thresholdKg = minKg/2 - leadKg
		}
		run := wantedKg[t] >= minKg*(1-1e-6) || wantedKg[t] > minKg*1e-6 && owedKg+wantedKg[t] >= thresholdKg
		next, possible := m.levelsAfter(t, levels, run, ceilingKg[t])
		if !possible {
			run = !run
			next, possible = m.levelsAfter(t, levels, run, ceilingKg[t])
		}
		if !possible {
			return nil
		}
		owedKg += wantedKg[t]
		if run {
			owedKg -= max(wantedKg[t], minKg)
		}
		runs[t], ran, levels = run, run, next
	}
	return &plant.Commitment{Runs: runs}
}

// ceilings is the most that the store may hold at each hour's end, if the year is to end with it empty.
func (m *model) ceilings(first int, capacityKg float64) []float64 {
	ceilingKg, laterKg := make([]float64, m.Hours()), 0.0
	for i := m.Hours() - 1; i >= 0; i-- {
		t := (first + i) % m.Hours()
		ceilingKg[t] = lesser(laterKg, capacityKg)
		laterKg += lesser(m.demandKg[t], m.store.mostOutKg)
	}
	return ceilingKg
}

// levelRange is the store's levels that the hours so far can reach.
type levelRange struct{ leastKg, mostKg float64 }

func (m *model) levelsAfter(t int, before levelRange, runs bool, ceilingKg float64) (after levelRange, possible bool) {
	var leastKg, mostKg float64
	if runs {
		leastKg, mostKg = m.leastKg, m.mostKg[t]
	}
	if runs && mostKg == 0 || m.Offtake.Kind == plant.AsProduced {
		return before, !runs || mostKg > 0
	}
	demandKg := m.demandKg[t]
	if m.Offtake.MayFallShort {
		mostKg += demandKg
	}
	leastKg = max(leastKg, demandKg-m.store.mostOutKg)
	after = levelRange{
		leastKg: max(before.leastKg+leastKg-demandKg, m.reserveKg[t]),
		mostKg:  min(before.mostKg+mostKg-demandKg, ceilingKg),
	}
	slackKg := float64(1e-9*m.curve[0].kg) + float64(10*rounding*after.mostKg)
	return after, leastKg <= mostKg+slackKg && after.leastKg <= after.mostKg+slackKg
}
