package schedule

import (
	"cmp"
	"context"
	"fmt"
	"maps"
	"slices"

	"github.com/stacklife/stacklife/internal/model/chain"
	"github.com/stacklife/stacklife/internal/model/finance"
)

// The reasons for which a schedule is the result of a search.
const (
	SearchForSizes   = "the sizes and the schedule depend on each other"
	SearchForPrice   = "the operation depends on the break-even price that it leads to"
	SearchForMinLoad = "the hours that keep the minimum load are found by a search"
	SearchForLosses  = "losses are carried forward, and there were too many schedules to compare them all"
)

const noOutput = "the plant makes no hydrogen in any year of the project; " +
	"check the price of hydrogen and the power"

// solver holds what all tables of one project share.
type solver struct {
	*Project
	workers chain.Workers
	// terms lack the sizes that are chosen.
	terms finance.Project
	// weights has those of each project year, from 0, where losses offset other income.
	weights       []finance.YearWeights
	yearsAreAlike bool
	// planner holds the last table that was grown, and so the weights of its best schedule.
	planner finance.Planner
}

// Solve finds the chains of the project's best schedule. first is the chain of its first new stacks under
// the paper's policy. It must have a year, and how far it reaches changes no choice. The only error is the context's.
func (p *Project) Solve(ctx context.Context, workers chain.Workers, first *chain.Chain) (*Chains, error) {
	s := p.newSolver(workers)
	hunt := newSearch(s, &first.LifeOf(1)[0])
	best := s.newTable(hunt.pricePerKg, asGiven)
	if hunt.isNeeded() {
		if err := hunt.run(ctx); err != nil {
			return nil, err
		}
		if hunt.isUnbounded {
			return &Chains{Obstacle: noLeastPrice}, nil
		}
		if hunt.best == nil {
			return &Chains{Unproven: hunt.unproven, Obstacle: hunt.obstacle}, nil
		}
		best = hunt.best
	} else if first.Lives == nil {
		best.adopt(first.Years)
	}
	if err := best.grow(ctx, true); err != nil {
		return nil, err
	}
	if err := best.growRules(ctx); err != nil {
		return nil, err
	}
	chains := best.chains()
	chains.Search, chains.Obstacle = best.whySearch(), best.obstacle()
	chains.Unproven = cmp.Or(best.unproven(), hunt.unproven)
	return chains, nil
}

func (p *Project) newSolver(workers chain.Workers) *solver {
	s := &solver{Project: p, workers: workers, terms: p.Accounts.Terms(nil), yearsAreAlike: true}
	s.planner.Load(&s.terms, finance.Stacks{})
	for year := range s.terms.Years {
		s.weights = append(s.weights, s.planner.YearWeights(year+1))
		if p.settingOf(year, p.newStacksIn(year), s.weights[year]) != p.settingOf(0, p.NewStacks[0], s.weights[0]) {
			s.yearsAreAlike = false
		}
	}
	return s
}

func (s *solver) load(planner *finance.Planner, chains *Chains) {
	terms := s.Accounts.Terms(chains.Sizes())
	planner.Load(&terms, chains.Stacks(s.Accounts.Restate))
}

// adopt takes over the years of the first new stacks, as far as they are the table's own LPs.
func (t *table) adopt(solved []chain.SolvedYear) {
	first := t.pathOf(finance.Spell{})
	for age := range min(len(solved), t.longest(first)) {
		n, problem := t.nodeAt(first, age), &solved[age].Problem
		if n.problem.Plant == problem.Plant && n.problem.HydrogenValuePerKg == problem.HydrogenValuePerKg {
			n.accept(&solved[age])
		} else if !first.stacks.Degradation.IsConstant() {
			return
		}
	}
}

func (t *table) whySearch() string {
	plants := t.Span(t.terms.Years)
	hasMinLoadGap := func(n *node) bool { return n.year.MinLoadGap > 0 }
	switch {
	case t.ChoosesSizes(t.terms.Years):
		return SearchForSizes
	case slices.ContainsFunc(slices.Collect(maps.Values(t.nodes)), hasMinLoadGap):
		return SearchForMinLoad
	case t.terms.HydrogenPricePerKg != nil || !slices.ContainsFunc(plants, needsPrice):
		return ""
	}
	// With the wear known beforehand and no limit in hours, Dinkelbach's method ends at the least price of all.
	for key := range t.paths {
		if !key.stacks.Degradation.IsConstant() || key.stacks.Electrolyzer.MaxStackHours > 0 {
			return SearchForPrice
		}
	}
	return ""
}

// failedPaths lists the paths that have failed, by the project year in which they did.
func (t *table) failedPaths() []*path {
	paths := slices.DeleteFunc(slices.Collect(maps.Values(t.paths)), func(p *path) bool { return p.failure() == nil })
	slices.SortFunc(paths, func(a, b *path) int {
		byYear := cmp.Compare(a.startYear+a.solvedYears(), b.startYear+b.solvedYears())
		return cmp.Or(byYear, cmp.Compare(a.describeFailure(), b.describeFailure()))
	})
	return paths
}

func (p *path) describeFailure() string {
	stacks := fmt.Sprintf("the stacks that start in project year %d", p.startYear+1)
	if p.inService {
		stacks = "the stacks in service"
	}
	return fmt.Sprintf("%s have no result in project year %d: %v", stacks, p.startYear+p.solvedYears()+1, p.failure())
}

// unproven describes the first year that failed although the plant may be able to run it.
func (t *table) unproven() string {
	for _, p := range t.failedPaths() {
		if chain.StatusOf(p.failure()) != chain.Infeasible {
			return p.describeFailure()
		}
	}
	return ""
}

// obstacle says why the table has no schedule. It is empty if it has one.
func (t *table) obstacle() string {
	t.load(&t.planner, t.chains())
	if _, exists := t.planner.Best(); exists {
		return ""
	}
	for _, p := range t.failedPaths() {
		if !p.inService && p.solvedYears() == 0 {
			return p.describeFailure()
		}
	}
	for _, n := range t.nodes {
		if n.year.DeliveredKg > 0 {
			return "new stacks do not last from one chance of a replacement to the next; " +
				"raise electrolyzer.maxStackHours, or lower analyses.scheduleStepMonths"
		}
	}
	return noOutput
}
