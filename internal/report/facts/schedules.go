package facts

import (
	"cmp"
	"math"

	"github.com/stacklife/stacklife/internal/spec/param"
	"github.com/stacklife/stacklife/internal/study/results"
)

// Schedules is what the survey gathers of the points' best schedules.
type Schedules struct {
	// Best is the point of the highest NPV or, without a price for hydrogen, of the lowest break-even price.
	Best results.PointOptimum
	// Exact counts the points whose schedule is the best of all, and Unreplaced those where it has no replacement.
	Exact, Unreplaced int
	// Searched are the points whose schedule comes from a search, and Failed those with a failed chain.
	Searched, Failed Tally
	// Missing are the points that say why they have no schedule.
	Missing Tally

	byNPV bool
}

// Tally counts points, and keeps the reason of the first.
type Tally struct {
	Count       int
	FirstReason string
}

// add counts a point if it has a reason.
func (t *Tally) add(reason string) {
	if reason != "" {
		t.Count++
		t.FirstReason = cmp.Or(t.FirstReason, reason)
	}
}

func (s *Schedules) add(row *results.PointOptimum) {
	if math.IsNaN(row.Schedule.ProjectLCOHPerKg) {
		s.Missing.add(row.FailedChain)
		return
	}
	s.Failed.add(row.FailedChain)
	s.Searched.add(row.Search)
	if row.Exact {
		s.Exact++
	}
	if len(row.Schedule.ReplaceAfterYears) == 0 {
		s.Unreplaced++
	}
	isBetter := row.Schedule.ProjectLCOHPerKg < s.Best.Schedule.ProjectLCOHPerKg
	if s.byNPV {
		isBetter = row.NPV > s.Best.NPV
	}
	if isBetter || s.Best.Number == 0 {
		s.Best = *row
	}
}

// firstLifeYears is how long a point's best schedule keeps its first stacks, or NaN if it has none.
func firstLifeYears(row *results.PointOptimum, p Parameters) float64 {
	switch {
	case math.IsNaN(row.Schedule.ProjectLCOHPerKg):
		return math.NaN()
	case len(row.Schedule.ReplaceAfterYears) == 0:
		return p.ValueAt(row.Point, param.EconomicsProjectYears)
	}
	return row.Schedule.ReplaceAfterYears[0]
}
