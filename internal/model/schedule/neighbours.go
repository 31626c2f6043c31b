package schedule

import (
	"cmp"
	"context"
	"maps"
	"slices"

	"github.com/stacklife/stacklife/internal/model/finance"
)

// tryNeighbours chooses sizes for the schedules that are one move from the best ones so far. Where years
// differ, the sizes follow the worst year and the stacks' age in it, which any such move can change.
func (s *search) tryNeighbours(ctx context.Context) {
	// patience is how many schedules in a row may have no better neighbour.
	const patience = 3
	limit := s.sizedYears + s.SpareYears
	expanded := map[*trial]bool{}
	for fruitless := 0; fruitless < patience; fruitless++ {
		centre := s.bestTrialBut(expanded)
		if centre == nil {
			return
		}
		expanded[centre] = true
		for _, neighbour := range s.byPromise(s.neighboursOf(centre.replaceAfterYears)) {
			if s.sizedYears >= limit || ctx.Err() != nil {
				return
			}
			before := s.bestLoss
			tried := s.try(ctx, neighbour)
			if tried.loss < before-tieLoss && s.improve(ctx, tried) < before-tieLoss {
				fruitless = -1
			}
		}
	}
}

func (s *search) bestTrialBut(excluded map[*trial]bool) (best *trial) {
	for _, key := range slices.Sorted(maps.Keys(s.trials)) {
		tried := s.trials[key]
		// A loss below the best is that of a schedule which breaks the limit in hours.
		isPromising := tried.loss >= s.bestLoss-tieLoss && tried.loss <= s.bestLoss+2*promisingLoss
		if isPromising && !excluded[tried] && (best == nil || tried.loss < best.loss) {
			best = tried
		}
	}
	return best
}

// byPromise sorts schedules by their loss at the best sizes so far. Those that
// these sizes cannot serve may be good or bad, and come after the near ones.
func (s *search) byPromise(schedules [][]float64) [][]float64 {
	var planner finance.Planner
	s.load(&planner, s.best.chains())
	lossOf := func(replaceAfterYears []float64) float64 {
		if schedule, exists := planner.Price(replaceAfterYears); exists {
			return s.lossOf(schedule, planner.Returns(schedule).NPV)
		}
		return s.bestLoss + promisingLoss/2
	}
	slices.SortStableFunc(schedules, func(a, b []float64) int { return cmp.Compare(lossOf(a), lossOf(b)) })
	return schedules
}

// neighboursOf moves one replacement, or all from one on, by a year; leaves one out; or adds one.
func (s *search) neighboursOf(replaceAfterYears []float64) (neighbours [][]float64) {
	for i := range replaceAfterYears {
		for _, move := range []float64{1, -1} {
			one, later := slices.Clone(replaceAfterYears), slices.Clone(replaceAfterYears)
			one[i] += move
			for j := i; j < len(later); j++ {
				later[j] += move
			}
			neighbours = append(neighbours, one, later)
		}
	}
	for i := range replaceAfterYears {
		neighbours = append(neighbours, slices.Delete(slices.Clone(replaceAfterYears), i, i+1))
	}
	for year := range s.terms.Years {
		added := append(slices.Clone(replaceAfterYears), float64(year))
		slices.Sort(added)
		neighbours = append(neighbours, added)
	}
	return slices.DeleteFunc(neighbours, func(schedule []float64) bool { return !s.isPossible(schedule) })
}

// isPossible reports whether each life of a schedule has a length, and one within the limit in years.
func (s *search) isPossible(replaceAfterYears []float64) bool {
	start := 0.0
	for i, end := range append(slices.Clone(replaceAfterYears), float64(s.terms.Years)) {
		mayBeEmpty := i == 0 && s.terms.InService
		if end < start || end == start && !mayBeEmpty || end-start > float64(s.MaxStackYears) {
			return false
		}
		start = end
	}
	return true
}
