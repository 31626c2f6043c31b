package facts

import (
	"math"
	"slices"

	"github.com/stacklife/stacklife/internal/model/plant"
	"github.com/stacklife/stacklife/internal/spec/param"
	"github.com/stacklife/stacklife/internal/study/results"
	"github.com/stacklife/stacklife/internal/words"
)

// ProjectLength is in years, at the best point.
func (f *Facts) ProjectLength() int { return int(f.Value(param.EconomicsProjectYears)) }

// HasSchedule reports whether a schedule was asked for, and the best point has one.
func (f *Facts) HasSchedule() bool {
	return f.Uses(results.WithSchedule) && !math.IsNaN(f.Best.Schedule.ProjectLCOHPerKg)
}

// BestDelay is the place of the best first replacement among the Delays, or -1.
func (f *Facts) BestDelay() int {
	return slices.IndexFunc(f.Delays, func(delay results.Delay) bool { return delay.Optimal })
}

// ProjectLCOHName is what the project's cost per kilogram is called. With finance in it, it is a price.
func (f *Facts) ProjectLCOHName() string {
	if f.Spec.Scenario.Economics.HasFinance() {
		return "break-even price"
	}
	return "project LCOH"
}

// ProjectLCOHLabel heads a column or an axis.
func (f *Facts) ProjectLCOHLabel() string {
	return words.Capital(f.ProjectLCOHName()) + " (" + f.PerKg() + ")"
}

// StartYear is the calendar year in which a point's project begins, or 0 if its times have no dates by year.
// Those of measured stacks count from the end of their log.
func (f *Facts) StartYear(point results.Point) int {
	year := int(f.ValueAt(point, param.EconomicsStartYear))
	if year <= 1 || f.StacksDue != nil {
		return 0
	}
	return year
}

// StepMonths is how far apart the dates are on which stacks can go.
func (f *Facts) StepMonths() int {
	if f.Uses(results.WithMonths) && len(f.Delays) > 1 {
		return f.Delays[1].AfterMonths - f.Delays[0].AfterMonths
	}
	return plant.MonthsPerYear
}

// DelayMonths is the time of a first replacement since the project's start.
func (f *Facts) DelayMonths(delay results.Delay) int {
	if f.Uses(results.WithMonths) {
		return delay.AfterMonths
	}
	return delay.AfterYears * plant.MonthsPerYear
}
