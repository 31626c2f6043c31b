package report

import (
	"math"

	"github.com/stacklife/stacklife/internal/report/chart"
	"github.com/stacklife/stacklife/internal/study/results"
)

// outcome is one of the things that a row of optima.csv says.
type outcome int

const (
	// These are of the best of all whole years.
	bestLife outcome = iota
	leastLCOH
	bestMargin
	// These are of the best schedule. yearsLeft is how long it keeps the stacks now in service.
	yearsLeft
	projectLCOH
	netPresentValue
	// These are of the best threshold.
	bestThreshold
	ruleLife
	ruleLCOH
	ruleMargin
	outcomeCount
)

// outcomesOf has NaN where the point has no such outcome.
func outcomesOf(row *results.PointOptimum) [outcomeCount]float64 {
	values := [outcomeCount]float64{
		bestLife:        float64(row.BestLifeYears),
		leastLCOH:       row.BestLifeLCOHPerKg,
		bestMargin:      row.BestLifeMarginPerYear,
		bestThreshold:   row.ThresholdPercent,
		ruleLife:        float64(row.ReplacementYears),
		ruleLCOH:        row.LCOHPerKg,
		ruleMargin:      row.MarginPerYear,
		yearsLeft:       row.KeepYears,
		projectLCOH:     row.Schedule.ProjectLCOHPerKg,
		netPresentValue: row.NPV,
	}
	for o := range outcomeCount {
		if row.BestLifeYears == 0 || o >= bestThreshold && row.ReplacementYears == 0 {
			values[o] = math.NaN()
		}
	}
	return values
}

// headline is the two outcomes that the answer leads with: a life, and what it is worth.
func (f *facts) headline() []outcome {
	if f.Uses(results.WithWornStacks) {
		return []outcome{yearsLeft, projectLCOH}
	}
	return []outcome{bestLife, f.goal.outcome}
}

func (o outcome) of(row results.PointOptimum) float64 { return outcomesOf(&row)[o] }

func (o outcome) isLife() bool   { return o == bestLife || o == ruleLife || o == yearsLeft }
func (o outcome) isLCOH() bool   { return o == leastLCOH || o == ruleLCOH || o == projectLCOH }
func (o outcome) isMargin() bool { return o == bestMargin || o == ruleMargin }

// name heads a panel.
func (o outcome) name() string {
	return [outcomeCount]string{
		bestLife: "Best life", leastLCOH: "LCOH", bestMargin: "Margin", yearsLeft: "Remaining life", projectLCOH: "Break-even price", netPresentValue: "NPV",
		bestThreshold: "Best R", ruleLife: "Life at the best R", ruleLCOH: "LCOH at the best R", ruleMargin: "Margin at the best R",
	}[o]
}

// noun is the outcome in a sentence.
func (o outcome) noun() string {
	if o == bestLife {
		return "life"
	}
	return midSentence(o.name())
}

func (f *facts) unitOf(o outcome) string {
	switch {
	case o.isLife():
		return "years"
	case o.isLCOH():
		return f.perKg()
	case o.isMargin():
		return f.perYear()
	case o == netPresentValue:
		return f.Currency()
	}
	return "%"
}

// withUnit adds the unit to a printed value or range of an outcome.
func (f *facts) withUnit(o outcome, printed string) string {
	if o.isLife() && printed == whole(1) {
		return years(1)
	}
	return printed + " " + f.unitOf(o)
}

func (f *facts) axisOf(o outcome) chart.Axis {
	return chart.Axis{Label: o.name(), Unit: f.unitOf(o), Whole: o.isLife()}
}

// text prints an outcome, or a mean of such, for a sentence.
func (o outcome) text(value float64) string {
	switch {
	case o.isLCOH():
		return fixed(value, lcohDecimals)
	case o.isMargin() || o == netPresentValue:
		return rounded(value)
	}
	return exact(math.Round(value*100) / 100)
}

// cell prints an outcome for a table, where neighbours must be told apart.
func (o outcome) cell(value float64) string {
	if o.isMargin() {
		return fixed(value, 0)
	}
	return o.text(value)
}

// varies reports whether the values differ in the digits that are printed.
func (o outcome) varies(s spread) bool { return o.text(s.least) != o.text(s.most) }

func (o outcome) between(s spread) string {
	if o.varies(s) {
		return o.text(s.least) + " to " + o.text(s.most)
	}
	return o.text(s.least)
}
