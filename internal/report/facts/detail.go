package facts

import (
	"math"

	"github.com/stacklife/stacklife/internal/study/results"
)

// Detail is every row of one point.
type Detail struct {
	results.PointOptimum
	Thresholds []results.Result
	// Years has at n-1 the last year of a life of n years.
	Years          []results.YearRow
	WearAwareYears []results.YearRow
	// ownLifeYears is only there where each life is its own problem.
	ownLifeYears []results.YearRow
}

// BestLife has every year of the point's best life.
func (d *Detail) BestLife() []results.YearRow {
	if d.ownLifeYears != nil {
		return d.ownLifeYears
	}
	return d.Years[:min(d.BestLifeYears, len(d.Years))]
}

// BestYear is the last year of the best life.
func (d *Detail) BestYear() results.YearRow { return d.Years[d.BestLifeYears-1] }

// HighestThreshold is the row that says why no longer life was tried.
func (d *Detail) HighestThreshold() results.Result { return d.Thresholds[len(d.Thresholds)-1] }

// LossPercent is how much worse than the best life each life is, from one year on.
func (d *Detail) LossPercent(goal Goal) []float64 {
	best := goal.Of(d.BestYear())
	percents := make([]float64, len(d.Years))
	for i, year := range d.Years {
		loss := goal.Loss(goal.Of(year), best)
		if loss != 0 {
			percents[i] = 100 * loss / math.Abs(best)
		}
	}
	return percents
}

// IsLimited reports whether a longer life may be better than a point's best. It is not
// where the longer lives that a limit in hours forbids are known to be worse.
func IsLimited(row results.PointOptimum) bool {
	unlimited := row.Unlimited
	longerMayWin := unlimited.LifeYears == 0 || unlimited.AtEdge || unlimited.LifeYears > row.BestLifeYears
	return row.BestLifeAtEdge && longerMayWin
}
