package facts

import (
	"math"

	"github.com/stacklife/stacklife/internal/study/results"
	"github.com/stacklife/stacklife/internal/words"
)

// Goal is what makes one life better than another: a lower LCOH or, where hydrogen has a price, a higher margin.
type Goal struct {
	// Outcome is the goal at a point's best life, and Ruled at its best threshold.
	Outcome, Ruled Outcome
	// Sign is 1 where less is better, and -1 where more is.
	Sign float64
	// Best describes the best life, Extreme its value, and FullName the quantity.
	Best, Extreme, FullName string
	// Output names it in the table of sensitivity.
	Output string

	// Of is the value of the life that ends with a year.
	Of          func(results.YearRow) float64
	OfThreshold func(results.Result) float64
	OfWearAware func(results.PointOptimum) float64
	OverPoints  func(results.Life) Distribution

	units Units
}

// Distribution is the goal at one life, over all points.
type Distribution struct{ Mean, P10, P50, P90, MeanRegret, MaxRegret float64 }

var lowestLCOH = Goal{
	Outcome: LeastLCOH, Ruled: RuleLCOH, Sign: 1, Output: results.OutputLCOH,
	Best: "cheapest", Extreme: "lowest", FullName: "levelized cost of hydrogen (LCOH)",
	Of:          func(year results.YearRow) float64 { return year.LCOHPerKg },
	OfThreshold: func(row results.Result) float64 { return row.LCOHPerKg },
	OfWearAware: func(row results.PointOptimum) float64 { return row.WearAwareLCOHPerKg },
	OverPoints: func(l results.Life) Distribution {
		return Distribution{
			Mean: l.MeanLCOHPerKg, P10: l.P10LCOHPerKg, P50: l.P50LCOHPerKg, P90: l.P90LCOHPerKg,
			MeanRegret: l.MeanRegretPerKg, MaxRegret: l.MaxRegretPerKg,
		}
	},
}

var highestMargin = Goal{
	Outcome: BestMargin, Ruled: RuleMargin, Sign: -1, Output: results.OutputMargin,
	Best: "most profitable", Extreme: "highest", FullName: "margin",
	Of:          func(year results.YearRow) float64 { return year.MarginPerYear },
	OfThreshold: func(row results.Result) float64 { return row.MarginPerYear },
	OfWearAware: func(row results.PointOptimum) float64 { return row.WearAwareMarginPerYear },
	OverPoints: func(l results.Life) Distribution {
		return Distribution{
			Mean: l.MeanMarginPerYear, P10: l.P10MarginPerYear, P50: l.P50MarginPerYear, P90: l.P90MarginPerYear,
			MeanRegret: l.MeanRegretPerYear, MaxRegret: l.MaxRegretPerYear,
		}
	},
}

func newGoal(summary *results.Summary, units Units) Goal {
	goal := lowestLCOH
	if summary.Uses(results.WithMargin) {
		goal = highestMargin
	}
	goal.units = units
	return goal
}

// Optimum is "lowest LCOH" or "highest margin".
func (g Goal) Optimum() string { return g.Extreme + " " + g.Outcome.Noun() }

// Loss is how much worse a value is than another.
func (g Goal) Loss(value, than float64) float64 { return g.Sign * (value - than) }

// Better reports whether a value beats another by more than the solver's tolerance.
func (g Goal) Better(value, than float64) bool {
	const tolerance = 1e-7
	return g.Loss(than, value) > tolerance*math.Abs(than)
}

// Worth prints a value of the goal with its unit.
func (g Goal) Worth(value float64) string { return g.units.WithUnit(g.Outcome, g.Outcome.Text(value)) }

// Gap prints the size of a difference between two values of the goal. A small one gets a further digit.
func (g Goal) Gap(difference float64) string {
	const smallPerKg = 0.01
	size := math.Abs(difference)
	if g.Outcome.IsLCOH() && size < smallPerKg {
		return words.Fixed(size, LCOHDecimals+1) + " " + g.units.PerKg()
	}
	return g.Worth(size)
}

// Against words what a choice does, compared with the best: "costs 0.012 EUR/kg more".
func (g Goal) Against(value, best float64) string {
	verb := "earns "
	if g.Outcome.IsLCOH() {
		verb = "costs "
	}
	switch {
	case !g.Better(value, best) && !g.Better(best, value):
		return verb + "the same"
	case value < best:
		return verb + g.Gap(value-best) + " less"
	}
	return verb + g.Gap(value-best) + " more"
}
