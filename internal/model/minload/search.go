package minload

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/stacklife/stacklife/internal/model/plant"
)

const (
	// A search tries so many sizes for each that is open, on a whole year. A shorter series is rougher, and
	// gets up to mostTrialsFactor times as many. A year whose sizes for life are known starts near its end.
	trialsPerSize, yearlyTrialsPerSize = 70, 20
	mostTrialsFactor                   = 12
	// The first steps of a search, as a share of each size's unit.
	firstStep, yearlyFirstStep = 0.15, 0.02
	// Sizes that miss the demand grow by firstGrowth, then by four times as much up to mostGrowth,
	// and the least growth that suffices is found to within growthTolerance.
	firstGrowth, mostGrowth, growthTolerance = 0.01, 1e4, 2e-4
)

// group is years whose sizes move together: by the same step, away from each year's own start.
type group []member

type member struct {
	*model
	weight float64
}

func whole(models []*model) group {
	all := make(group, len(models))
	for k, m := range models {
		all[k] = member{model: m, weight: m.weight}
	}
	return all
}

// sampleOf lets the year of middle wear stand for all years of the same plant. The most worn stays beside
// it, where it decides whether the sizes meet a firm demand.
func sampleOf(models []*model) (sample group) {
	for left := whole(models); len(left) > 0; {
		first := left[0].Plant
		alike := slices.DeleteFunc(slices.Clone(left), func(m member) bool { return m.Plant != first })
		left = slices.DeleteFunc(left, func(m member) bool { return m.Plant == first })
		slices.SortStableFunc(alike, func(a, b member) int {
			return cmp.Compare(a.SurchargeKWhPerKg, b.SurchargeKWhPerKg)
		})
		if last := len(alike) - 1; last > 0 && alike[last].demandIsFirm() {
			sample, alike = append(sample, alike[last]), alike[:last]
		}
		middle := member{model: alike[len(alike)/2].model}
		for _, m := range alike {
			middle.weight += m.weight
		}
		sample = append(sample, middle)
	}
	return sample
}

// search returns the step of least cost, with an entry for every size.
func (g group) search(ctx context.Context, goodEnough float64) []float64 {
	method := simplexSearch{step: firstStep, trials: trialsPerSize, goodEnough: goodEnough, scatters: true}
	return g.searchWith(ctx, method)
}

func (g group) searchWith(ctx context.Context, method simplexSearch) []float64 {
	g = slices.Clone(g)
	for k := range g {
		g[k].model = g[k].quick()
	}
	var open []int
	for i := range g[0].ranges {
		if slices.ContainsFunc(g, func(m member) bool { return m.searches(i) }) {
			open = append(open, i)
		}
	}
	step := make([]float64, len(g[0].ranges))
	stepAt := func(point []float64) []float64 {
		for j, i := range open {
			step[i] = point[j]
		}
		return step
	}
	method.trials *= len(open) * min(max(plant.HoursPerYear/g[0].Hours(), 1), mostTrialsFactor)
	method.cost = func(point []float64) (cost float64, within []float64) {
		all, feasible := g.sizesAt(stepAt(point))
		if !feasible {
			return math.Inf(1), nil
		}
		for k, m := range g {
			cost += float64(m.weight * m.cost(all[k]))
		}
		for _, i := range open {
			r := &g[0].ranges[i]
			within = append(within, (all[0][i]-r.start)/r.unit)
		}
		return cost, within
	}
	return stepAt(method.minimise(ctx, len(open)))
}

// searches reports whether a size is worth trying. Where all power is free once it is booked,
// the cheapest store is the smallest that meets the demand.
func (m *model) searches(size int) bool {
	powerIsFree := m.Market == nil && m.SurplusPricePerKWh == 0 && m.WearPricePerMicrovolt == 0
	return m.ranges[size].isOpen() && (size != storeKg || !powerIsFree || !m.demandIsFirm())
}

// searchYearlySizes improves the sizes that a year chooses for itself.
func (m *model) searchYearlySizes(ctx context.Context, start sizes) sizes {
	alone := *m
	alone.ranges = slices.Clone(m.ranges)
	for i := range alone.ranges {
		r := &alone.ranges[i]
		r.start = start[i]
		if r.forLife {
			r.least, r.most = start[i], start[i]
		}
	}
	alone.store.mostKg = alone.ranges[storeKg].most
	year := group{{model: &alone, weight: 1}}
	method := simplexSearch{step: yearlyFirstStep, trials: yearlyTrialsPerSize, goodEnough: math.Inf(-1)}
	found, feasible := year.sizesAt(year.searchWith(ctx, method))
	if !feasible {
		return start
	}
	return found[0]
}

// sizesAt returns each year's sizes after a step, which may be nil. Where they miss a firm demand, they grow
// until they just meet it: the cheapest plant often lies on that edge, and the search can then move along it.
func (g group) sizesAt(step []float64) (all []sizes, feasible bool) {
	tooLittle, growth := 0.0, 0.0
	for all = g.grown(step, 0); all == nil; all = g.grown(step, growth) {
		tooLittle, growth = growth, max(4*growth, firstGrowth)
		if growth > mostGrowth {
			return nil, false
		}
	}
	for growth-tooLittle > growthTolerance*(1+growth) {
		middle := (tooLittle + growth) / 2
		if smaller := g.grown(step, middle); smaller != nil {
			all, growth = smaller, middle
		} else {
			tooLittle = middle
		}
	}
	return all, true
}

// grown returns the sizes after a step and a growth of all that brings power, with a store
// that is large enough. It returns nil if they miss a firm demand.
func (g group) grown(step []float64, growth float64) []sizes {
	all, keptStoreKg := make([]sizes, len(g)), 0.0
	for k, m := range g {
		s := make(sizes, len(m.ranges))
		for i := range s {
			// The first year's unit keeps a size for life the same in all years.
			r, unit := &m.ranges[i], g[0].ranges[i].unit
			s[i] = r.start
			if step != nil {
				s[i] = r.clamp(s[i] + float64(step[i]*unit))
			}
			if r.isOpen() && i >= batteryKWh {
				s[i] = r.clamp(s[i] + float64(growth*(s[i]+unit/50)))
			}
		}
		if !m.searches(storeKg) {
			s[storeKg] = m.ranges[storeKg].least
		}
		if m.demandIsFirm() {
			neededKg, feasible := m.try(s)
			if !feasible {
				return nil
			}
			s[storeKg] = max(s[storeKg], neededKg)
		}
		all[k], keptStoreKg = s, max(keptStoreKg, s[storeKg])
	}
	for k, m := range g {
		if m.ranges[storeKg].forLife {
			all[k][storeKg] = keptStoreKg
		}
	}
	return all
}
