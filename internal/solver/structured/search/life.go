package search

import (
	"cmp"
	"context"
	"slices"

	"github.com/stacklife/stacklife/internal/model/plant"
	"github.com/stacklife/stacklife/internal/solver/structured/master"
)

const (
	// lifeRadius is the first trust region around the middle year's sizes, as a share of them.
	lifeRadius = 0.02
	// yearGapShare is the part of a life's gap that its years' searches may use up.
	yearGapShare = 0.25
	// Far from the optimum the years need not be solved exactly. They may leave firstSlack
	// of their cost unit open, then half as much in each round, and at most slackShare of the life's gap.
	firstSlack, slackShare = 1e-3, 0.1
)

// Life minimises the weighted cost of years that share the sizes that are ForLife.
// Its zero value is ready for use, and keeps its memory between calls.
//
// An outer search proposes the shared sizes. Each year then searches for its own, with the shared
// ones as lower limits, and the years' bounds add up to the outer cut (nested Benders decomposition).
// A year may raise a shared size if it pays for that in all years. No larger size raises an operating
// cost, so the largest of the years' sizes costs the life no more, and every proposal is feasible.
type Life struct {
	years []Search
	outer Search
	// shared has the outer search's contracts. Their PPA is the size's place in a year's master.
	shared []Contract
	slack  float64

	// outcomes has, for each outer trial, an entry for each year. Their multipliers lie in one list.
	outcomes []outcome
	recorded []master.Multiplier

	best        []*Trial
	multipliers []Multiplier
	guess, gain []float64
}

// outcome is what a year's search found under one outer trial.
type outcome struct {
	best       *Trial
	first, end int
}

// Minimise solves the years, which differ only in their models, fixed costs and weights.
// guess has likely shares for the first year, or is nil.
func (l *Life) Minimise(ctx context.Context, years []Problem, guess []float64) error {
	l.years, l.best, l.outcomes, l.recorded = Sized(l.years, len(years)), l.best[:0], l.outcomes[:0], l.recorded[:0]
	l.findShared(years[0], len(years))
	if len(l.shared) > 0 {
		return l.minimiseShared(ctx, years)
	}
	for k := range years {
		year := &l.years[k]
		year.start(years[k])
		if err := year.run(ctx, guess, warmRadius, 0); err != nil {
			return err
		}
		l.best, guess = append(l.best, year.best), year.best.Shares
	}
	return nil
}

func (l *Life) findShared(year Problem, lifeYears int) {
	l.shared = l.shared[:0]
	if lifeYears == 1 {
		return
	}
	for i, contract := range year.Contracts {
		if contract.ForLife {
			l.shared = append(l.shared, Contract{
				PPA:        i,
				MaxKW:      contract.MaxKW,
				KWPerShare: contract.KWPerShare,
				NetCost:    float64(lifeYears) * contract.NetCost,
			})
		}
	}
	if store := year.Store; store.ForLife && store.FeePerKg > 0 {
		l.shared = append(l.shared, Contract{
			PPA:        len(year.Contracts),
			MaxKW:      plant.Unlimited,
			KWPerShare: 1,
			NetCost:    float64(lifeYears) * store.FeePerKg * store.KgPerShare,
		})
	}
}

func (l *Life) minimiseShared(ctx context.Context, years []Problem) error {
	life := Problem{Model: (*lifeModel)(l), Contracts: l.shared, Gap: years[0].Gap}
	life.Gap.LeastGrossCost = 0
	for k, year := range years {
		life.NetFixedCost += float64(year.Weight * year.NetFixedCost)
		life.Gap.LeastGrossCost += float64(year.Weight * year.Gap.LeastGrossCost)
		year.Gap.Target *= yearGapShare
		l.years[k].start(year)
		life.TypicalOperatingCost += l.years[k].costUnit
	}
	l.outer.start(life)
	l.slack = firstSlack * l.years[0].costUnit

	// The middle year, if it paid for the shared sizes alone, would choose about what the life does.
	middle := &l.years[len(years)/2]
	if err := middle.run(ctx, nil, 0, l.slack*slackShare); err != nil {
		return err
	}
	l.guess, l.gain = append(l.guess[:0], middle.best.Shares...), Sized(l.gain, len(l.shared))
	for j, size := range l.shared {
		l.gain[j] = middle.size(middle.best, size.PPA)
	}
	for k, year := range years {
		l.years[k].chargeFor(float64(len(years)) / year.Weight)
	}
	if err := l.outer.run(ctx, l.gain, lifeRadius, 0); err != nil {
		return err
	}
	l.adoptLargestSizes()
	return nil
}

// size reads a variable of the master from a trial.
func (s *Search) size(t *Trial, index int) float64 {
	if index == s.storeIndex() {
		return t.CapacityKg / s.problem.Store.KgPerShare
	}
	return t.Shares[index]
}

// lifeModel is a Life as the outer search's model. Its operating cost is all but the shared sizes' and the fixed cost.
type lifeModel Life

// CheckFeasible has nothing to find: a year without feasible sizes ends the first evaluation.
func (l *lifeModel) CheckFeasible() error { return nil }

func (l *lifeModel) Evaluate(ctx context.Context, outer *Search, t *Trial) (Operation, error) {
	l.slack = max(min(l.slack/2, slackShare*(outer.best.cost-outer.lowerBound)/float64(len(l.years))), 0)
	var operation Operation
	bound := 0.0
	clear(l.gain)
	for k := range l.years {
		year := &l.years[k]
		if before := len(l.outcomes) - len(l.years); before >= 0 {
			copy(l.guess, l.outcomes[before].best.Shares)
		} else if k > 0 {
			copy(l.guess, l.outcomes[k-1].best.Shares)
		}
		for j, size := range l.shared {
			year.lower[size.PPA] = t.Shares[j]
			if size.PPA < len(l.guess) {
				l.guess[size.PPA] = t.Shares[j]
			}
		}
		if err := year.run(ctx, l.guess, warmRadius, l.slack); err != nil {
			return Operation{}, err
		}

		least, weight := year.leastCost(), year.problem.Weight
		operation.Cost += float64(weight * (year.best.cost - least))
		operation.GrossCost += float64(weight * year.best.grossCost)
		operation.rough = operation.rough ||
			l.slack > 0 && year.problem.Gap.allowed(year.best) < min(l.slack, year.best.cost-year.lowerBound)
		bound += float64(weight * (year.lowerBound - least))
		for j, size := range l.shared {
			l.gain[j] += float64(weight * year.worth[size.PPA])
		}
		first := len(l.recorded)
		l.recorded = append(l.recorded, year.multipliers...)
		l.outcomes = append(l.outcomes, outcome{best: year.best, first: first, end: len(l.recorded)})
	}
	outer.AddCut(Cut{PerShare: l.gain, CostScale: 1, Need: bound})
	return operation, nil
}

// adoptLargestSizes gives every year its best trial's own sizes, and the largest shared size that any year took.
func (l *Life) adoptLargestSizes() {
	outcomes := l.outcomes[slices.Index(l.outer.trials, l.outer.best)*len(l.years):]
	for k := range l.years {
		l.best = append(l.best, l.years[k].newTrial(outcomes[k].best.Shares, outcomes[k].best.CapacityKg))
	}
	for _, size := range l.shared {
		of := func(t *Trial) *float64 {
			if size.PPA == len(t.Shares) {
				return &t.CapacityKg
			}
			return &t.Shares[size.PPA]
		}
		largest := 0.0
		for _, t := range l.best {
			largest = max(largest, *of(t))
		}
		for _, t := range l.best {
			*of(t) = largest
		}
	}
}

// Best returns the sizes of a year, counted from 0.
func (l *Life) Best(year int) *Trial { return l.best[year] }

// Multipliers returns, in the order of their cuts, a year's multipliers in the proof of the whole life.
// They are valid until the next call.
func (l *Life) Multipliers(year int) []Multiplier {
	l.multipliers = l.multipliers[:0]
	search := &l.years[year]
	add := func(multipliers []master.Multiplier, weight float64) {
		for _, m := range multipliers {
			at, found := slices.BinarySearchFunc(
				l.multipliers,
				m.Cut,
				func(m Multiplier, cut int) int { return cmp.Compare(m.Cut, cut) },
			)
			if !found {
				l.multipliers = slices.Insert(l.multipliers, at, Multiplier{Cut: m.Cut, Trial: search.cutTrials[m.Cut]})
			}
			l.multipliers[at].Value += float64(weight * m.Value * search.costUnit)
		}
	}
	if len(l.shared) == 0 {
		add(search.multipliers, 1)
		return l.multipliers
	}
	for _, outer := range l.outer.multipliers {
		found := l.outcomes[outer.Cut*len(l.years)+year]
		add(l.recorded[found.first:found.end], outer.Value*l.outer.costUnit)
	}
	return l.multipliers
}
