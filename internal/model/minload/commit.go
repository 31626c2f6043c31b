package minload

import "github.com/stacklife/stacklife/internal/model/plant"

const (
	// leadHours is how many hours at the minimum load a plant that pays for its starts and stops
	// may be ahead of or behind its wanted output, so that it switches less often.
	leadHours = 3
	// mostStepsBack ends the search for a way out of a dead end. The year is then
	// begun at another hour, at least so many hours later, and at most so many times.
	mostStepsBack                    = 20_000
	hoursBetweenFirsts, mostAttempts = 7, 30
)

// progress is the state of the rounding before an hour.
type progress struct {
	levels levelRange
	// owedKg is how far the hours so far are behind their wanted output.
	owedKg float64
	ran    bool
	// tried counts the choices that this hour has had: first the one that it wants, then the other.
	tried int
}

// commit rounds each hour's wanted output to off or on. It returns nil if it finds no way.
func (m *model) commit(s sizes, wantedKg []float64) *plant.Commitment {
	m.try(s)
	if len(m.curve) == 0 {
		return &plant.Commitment{Runs: make([]bool, m.Hours())}
	}
	// Whole hours at the minimum load cannot always leave the store exactly empty at a given hour.
	first := m.firstHour(m.store.emptyHour)
	for range mostAttempts {
		runs := m.roundFrom(first, s, wantedKg)
		if runs != nil {
			return &plant.Commitment{Runs: runs}
		}
		first = m.firstHour(first + hoursBetweenFirsts - 1)
	}
	return nil
}

// roundFrom begins and ends the year with an empty store. Of the hours that want less than the minimum load
// just enough run to make the same sum (sum-up rounding, Sager 2009). Where that would overfill the store or
// run it dry, the hour does the opposite, or else an hour before it.
func (m *model) roundFrom(first int, s sizes, wantedKg []float64) (runs []bool) {
	hours := m.Hours()
	runs = make([]bool, hours)
	minKg, leadKg := m.curve[0].kg, 0.0
	if m.StartPricePerKW() > 0 || m.Degradation.StopMicrovolts > 0 {
		leadKg = float64(leadHours * minKg)
	}
	// An hour runs once this much is owed. A plant that may fall short must not lag, since nothing makes it catch up.
	dueKg := float64(minKg / 2)
	if m.Offtake.MayFallShort {
		dueKg = 0
	}
	// The LP can enlarge a store below its cap by what rounding needs.
	ceilingKg := m.ceilings(first, lesser(s[storeKg]+minKg+leadKg, m.store.mostKg))
	path := make([]progress, 1, hours+1)
	for stepsBack := 0; len(path) <= hours; {
		if len(path) == 0 || stepsBack > mostStepsBack {
			return nil
		}
		before, t := &path[len(path)-1], (first+len(path)-1)%hours
		before.tried++
		if before.tried > 2 {
			path = path[:len(path)-1]
			stepsBack++
			continue
		}
		runs[t] = before.wantsToRun(wantedKg[t], minKg, dueKg, leadKg) == (before.tried == 1)
		levels, possible := m.levelsAfter(t, before.levels, runs[t], ceilingKg[t])
		if !possible {
			continue
		}
		after := progress{levels: levels, owedKg: before.owedKg + wantedKg[t], ran: runs[t]}
		if runs[t] {
			after.owedKg -= max(wantedKg[t], minKg)
		}
		path = append(path, after)
	}
	return runs
}

func (p *progress) wantsToRun(wantedKg, minKg, dueKg, leadKg float64) bool {
	const traceShare = 1e-6
	switch {
	case wantedKg < traceShare*minKg:
		return false
	case wantedKg > (1-traceShare)*minKg:
		return true
	case p.ran:
		return p.owedKg+wantedKg >= dueKg-leadKg
	}
	return p.owedKg+wantedKg >= dueKg+leadKg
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
	slackKg := float64(1e-9*m.curve[0].kg) + float64(10*rounding*m.totalDemandKg)
	return after, leastKg <= mostKg+slackKg && after.leastKg <= after.mostKg+slackKg
}
