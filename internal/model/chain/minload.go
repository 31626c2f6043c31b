package chain

import (
	"context"
	"errors"
	"math"
	"slices"

	"github.com/stacklife/stacklife/internal/model/check"
	"github.com/stacklife/stacklife/internal/model/minload"
	"github.com/stacklife/stacklife/internal/model/plant"
)

// ErrNoCommitment says that the search found no hours that keep the minimum load. There may be some.
var ErrNoCommitment = errors.New(
	"the plant meets demand without its minimum load, but with it no choice of hours to run was found; " +
		"lower electrolyzer.minLoadPercent, or set demand.shortfallPricePerKg",
)

const (
	// smallGap, as a share of the gross cost, is not worth a search, and smallGain not another one.
	smallGap, smallGain = 5e-4, 5e-4
	mostSearches        = 3
)

// SolveTogether solves and checks years that share their sizes for life, at the wear and
// prices given. It settles the minimum load, unless the years come with a Commitment.
func SolveTogether(
	ctx context.Context,
	engine plant.Engine,
	problems []plant.Year,
) ([]SolvedYear, []plant.Solution, error) {
	if problems[0].Electrolyzer.MinLoadPercent == 0 || problems[0].Commitment != nil {
		return solveAndCheck(ctx, engine, problems)
	}
	if minLoadIsExact(problems) {
		committed := slices.Clone(problems)
		for k := range committed {
			committed[k].Commitment = check.BestCommitment(problems[k])
		}
		return solveAndCheck(ctx, engine, committed)
	}

	relaxed, solutions, err := solveRelaxed(ctx, engine, problems)
	if err != nil || keepsMinLoad(problems, solutions) {
		return relaxed, solutions, err
	}
	for _, year := range problems {
		if err := minload.CheckFeasible(year); err != nil {
			return nil, nil, err
		}
	}
	search := hoursSearch{engine: engine, problems: problems, relaxed: relaxed, failure: ErrNoCommitment}
	return search.run(ctx, cloned(solutions))
}

// minLoadIsExact reports whether each hour can decide for itself.
func minLoadIsExact(problems []plant.Year) bool {
	return !slices.ContainsFunc(problems, func(y plant.Year) bool {
		return !y.HoursAreIndependent() || !y.SizesAreFixed()
	})
}

// solveRelaxed solves the years without the minimum load.
func solveRelaxed(
	ctx context.Context,
	engine plant.Engine,
	problems []plant.Year,
) ([]SolvedYear, []plant.Solution, error) {
	years, solutions, err := solveAndCheck(ctx, engine, plant.Relax(problems))
	for k := range years {
		years[k].Problem = problems[k]
	}
	return years, solutions, err
}

func keepsMinLoad(problems []plant.Year, solutions []plant.Solution) bool {
	for k := range problems {
		_, err := check.Evaluate(problems[k], solutions[k])
		if err != nil {
			return false
		}
	}
	return true
}

func cloned(solutions []plant.Solution) []plant.Solution {
	clones := make([]plant.Solution, len(solutions))
	for k := range solutions {
		clones[k] = solutions[k].Clone()
	}
	return clones
}

// hoursSearch has the LP judge the hours that package minload proposes, and keeps the cheapest.
type hoursSearch struct {
	engine   plant.Engine
	problems []plant.Year
	relaxed  []SolvedYear
	// goodEnough is the objective at which the search ends.
	goodEnough float64

	best      []SolvedYear
	solutions []plant.Solution
	failure   error
}

// run searches from the solutions without the rule. Where the search's model leaves something out, the
// LP's own hours compete with it, and it starts again from the best solution for as long as that pays.
func (s *hoursSearch) run(ctx context.Context, relaxed []plant.Solution) ([]SolvedYear, []plant.Solution, error) {
	objective, gross := meanCosts(s.relaxed)
	s.goodEnough = objective + float64(smallGap*gross)
	whole := !slices.ContainsFunc(s.problems, func(y plant.Year) bool { return !minload.IsWholeModel(y) })
	if !whole {
		s.tryLPsHours(ctx, relaxed)
	}
	from := relaxed
	for searches := 0; searches < mostSearches && s.objective() > s.goodEnough; searches++ {
		before := s.objective()
		s.try(ctx, minload.Search(ctx, s.problems, from, s.goodEnough))
		if whole || s.best == nil || searches > 0 && s.objective() > before-float64(smallGain*gross) {
			break
		}
		from = s.solutions
	}
	if whole && s.best == nil {
		s.tryLPsHours(ctx, relaxed)
	}
	switch {
	case ctx.Err() != nil:
		return nil, nil, ctx.Err()
	case s.best == nil:
		return nil, nil, s.failure
	}
	s.setGap()
	return s.best, s.solutions, nil
}

// tryLPsHours rounds the solutions without the rule.
func (s *hoursSearch) tryLPsHours(ctx context.Context, relaxed []plant.Solution) {
	s.try(ctx, minload.Round(s.problems, relaxed))
	if s.best != nil && !s.problems[0].PaysForStarts() {
		return
	}
	for _, share := range [...]float64{0.5, 0.25, 0.75} {
		if s.objective() > s.goodEnough {
			s.try(ctx, minload.Threshold(s.problems, relaxed, share))
		}
	}
}

// try solves the years for the given hours, which may be nil.
func (s *hoursSearch) try(ctx context.Context, commitments []*plant.Commitment) {
	if commitments == nil {
		return
	}
	committed := slices.Clone(s.problems)
	for k := range committed {
		committed[k].Commitment = commitments[k]
	}
	years, solutions, err := solveAndCheck(ctx, s.engine, committed)
	if err != nil {
		if StatusOf(err) != Infeasible {
			s.failure = err
		}
		return
	}
	if objective, _ := meanCosts(years); objective < s.objective() {
		s.best, s.solutions = years, cloned(solutions)
	}
}

func (s *hoursSearch) objective() float64 {
	if s.best == nil {
		return math.Inf(1)
	}
	objective, _ := meanCosts(s.best)
	return objective
}

func (s *hoursSearch) setGap() {
	objective, gross := meanCosts(s.best)
	relaxedObjective, relaxedGross := meanCosts(s.relaxed)
	added, scale := objective-relaxedObjective, max(gross, relaxedGross, math.Abs(relaxedObjective))
	if added <= 0 || scale == 0 {
		return
	}
	for k := range s.best {
		s.best[k].MinLoadCostPerYear, s.best[k].MinLoadGap = added, added/scale
	}
}

// meanCosts are the weighted means of the years' objectives and gross costs.
func meanCosts(years []SolvedYear) (objective, gross float64) {
	for k, weight := range plant.Weights(problemsOf(years)) {
		objective += weight * years[k].Objective() / float64(len(years))
		gross += weight * years[k].GrossCost() / float64(len(years))
	}
	return objective, gross
}
