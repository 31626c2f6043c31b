package report

import (
	"math"

	"github.com/stacklife/stacklife/internal/study/results"
)

// goal is what makes one life better than another: a lower LCOH or, where hydrogen has a price, a higher margin.
type goal struct {
	// outcome is the goal at a point's best life, and ruled at its best threshold.
	outcome, ruled outcome
	// sign is 1 where less is better, and -1 where more is.
	sign float64
	// best describes the best life, extreme its value, and fullName the quantity.
	best, extreme, fullName string
	// output names it in the table of sensitivity.
	output string

	// of is the value of the life that ends with a year.
	of          func(results.YearRow) float64
	ofThreshold func(results.Result) float64
	ofWearAware func(results.PointOptimum) float64
	overPoints  func(results.Life) distribution
}

// distribution is the goal at one life, over all points.
type distribution struct{ mean, p10, p50, p90, meanRegret, maxRegret float64 }

var (
	lowestLCOH = goal{
		outcome: leastLCOH, ruled: ruleLCOH, sign: 1, output: results.OutputLCOH,
		best: "cheapest", extreme: "lowest", fullName: "levelized cost of hydrogen (LCOH)",
		of:          func(year results.YearRow) float64 { return year.LCOHPerKg },
		ofThreshold: func(row results.Result) float64 { return row.LCOHPerKg },
		ofWearAware: func(row results.PointOptimum) float64 { return row.WearAwareLCOHPerKg },
		overPoints: func(l results.Life) distribution {
			return distribution{
				l.MeanLCOHPerKg,
				l.P10LCOHPerKg,
				l.P50LCOHPerKg,
				l.P90LCOHPerKg,
				l.MeanRegretPerKg,
				l.MaxRegretPerKg,
			}
		},
	}
	highestMargin = goal{
		outcome: bestMargin, ruled: ruleMargin, sign: -1, output: results.OutputMargin,
		best: "most profitable", extreme: "highest", fullName: "margin",
		of:          func(year results.YearRow) float64 { return year.MarginPerYear },
		ofThreshold: func(row results.Result) float64 { return row.MarginPerYear },
		ofWearAware: func(row results.PointOptimum) float64 { return row.WearAwareMarginPerYear },
		overPoints: func(l results.Life) distribution {
			return distribution{
				l.MeanMarginPerYear,
				l.P10MarginPerYear,
				l.P50MarginPerYear,
				l.P90MarginPerYear,
				l.MeanRegretPerYear,
				l.MaxRegretPerYear,
			}
		},
	}
)

func goalOf(summary *results.Summary) *goal {
	if summary.Uses(results.WithMargin) {
		return &highestMargin
	}
	return &lowestLCOH
}

// optimum is "lowest LCOH" or "highest margin".
func (g *goal) optimum() string { return g.extreme + " " + g.outcome.noun() }

// loss is how much worse a value is than another.
func (g *goal) loss(value, than float64) float64 { return g.sign * (value - than) }

// better reports whether a value beats another by more than the solver's tolerance.
func (g *goal) better(value, than float64) bool {
	const tolerance = 1e-7
	return g.loss(than, value) > tolerance*math.Abs(than)
}

// worth prints a value of the goal with its unit.
func (f *facts) worth(value float64) string {
	return f.goal.outcome.text(value) + " " + f.unitOf(f.goal.outcome)
}

// gap prints the size of a difference between two values of the goal.
func (f *facts) gap(difference float64) string {
	if f.goal.outcome.isLCOH() {
		return f.difference(difference)
	}
	return f.worth(math.Abs(difference))
}

// against words what a choice does, compared with the best: "costs 0.012 EUR/kg more".
func (f *facts) against(value, best float64) string {
	verb := "earns "
	if f.goal.outcome.isLCOH() {
		verb = "costs "
	}
	switch {
	case !f.goal.better(value, best) && !f.goal.better(best, value):
		return verb + "the same"
	case value < best:
		return verb + f.gap(value-best) + " less"
	}
	return verb + f.gap(value-best) + " more"
}
