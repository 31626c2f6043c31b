package facts

import (
	"math"

	"github.com/stacklife/stacklife/internal/study/results"
	"github.com/stacklife/stacklife/internal/words"
)

// Outcome is one of the things that a row of optima.csv says.
type Outcome int

// The outcomes.
const (
	// These are of the best of all whole years.
	BestLife Outcome = iota
	LeastLCOH
	BestMargin
	// These are of the best schedule. It keeps its first stacks for FirstLife, or for YearsLeft
	// if they are in service. Only the survey knows FirstLife.
	FirstLife
	YearsLeft
	ProjectLCOH
	NetPresentValue
	// These are of the best threshold.
	BestThreshold
	RuleLife
	RuleLCOH
	RuleMargin
	outcomeCount
)

var outcomeNames = [outcomeCount]string{
	BestLife:        "Best life",
	LeastLCOH:       "LCOH",
	BestMargin:      "Margin",
	FirstLife:       "Life of the first stacks",
	YearsLeft:       "Remaining life",
	ProjectLCOH:     "Break-even price",
	NetPresentValue: "NPV",
	BestThreshold:   "Best R",
	RuleLife:        "Life at the best R",
	RuleLCOH:        "LCOH at the best R",
	RuleMargin:      "Margin at the best R",
}

// outcomesOf has NaN where the point has no such outcome.
func outcomesOf(row *results.PointOptimum) [outcomeCount]float64 {
	values := [outcomeCount]float64{
		BestLife:        float64(row.BestLifeYears),
		LeastLCOH:       row.BestLifeLCOHPerKg,
		BestMargin:      row.BestLifeMarginPerYear,
		FirstLife:       math.NaN(),
		YearsLeft:       row.KeepYears,
		ProjectLCOH:     row.Schedule.ProjectLCOHPerKg,
		NetPresentValue: row.NPV,
		BestThreshold:   row.ThresholdPercent,
		RuleLife:        float64(row.ReplacementYears),
		RuleLCOH:        row.LCOHPerKg,
		RuleMargin:      row.MarginPerYear,
	}
	for o := range outcomeCount {
		if row.BestLifeYears == 0 || o >= BestThreshold && row.ReplacementYears == 0 {
			values[o] = math.NaN()
		}
	}
	return values
}

// Of is the outcome at a point, or NaN if it has none.
func (o Outcome) Of(row results.PointOptimum) float64 { return outcomesOf(&row)[o] }

// IsLife reports whether the outcome is in years.
func (o Outcome) IsLife() bool {
	return o == BestLife || o == RuleLife || o == FirstLife || o == YearsLeft
}

// IsLCOH reports whether the outcome is a cost per kilogram.
func (o Outcome) IsLCOH() bool { return o == LeastLCOH || o == RuleLCOH || o == ProjectLCOH }

func (o Outcome) isMargin() bool { return o == BestMargin || o == RuleMargin }

// Name heads a panel.
func (o Outcome) Name() string { return outcomeNames[o] }

// Noun is the outcome in a sentence.
func (o Outcome) Noun() string {
	if o == BestLife {
		return "life"
	}
	return words.MidSentence(o.Name())
}

// Text prints an outcome, or a mean of such, for a sentence.
func (o Outcome) Text(value float64) string {
	switch {
	case o.IsLCOH():
		return words.Fixed(value, LCOHDecimals)
	case o.isMargin() || o == NetPresentValue:
		return words.Rounded(value)
	}
	return words.Exact(math.Round(value*100) / 100)
}

// Cell prints an outcome for a table, where neighbours must be told apart.
func (o Outcome) Cell(value float64) string {
	if o.isMargin() {
		return words.Fixed(value, 0)
	}
	return o.Text(value)
}

// Varies reports whether the values differ in the digits that are printed.
func (o Outcome) Varies(s Spread) bool { return o.Text(s.Least) != o.Text(s.Most) }

// Between prints the range of the values, or the one value if they do not vary.
func (o Outcome) Between(s Spread) string {
	if o.Varies(s) {
		return o.Text(s.Least) + " to " + o.Text(s.Most)
	}
	return o.Text(s.Least)
}
