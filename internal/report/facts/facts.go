// Package facts reduces a run's stored tables to what a report says of it. It
// streams the tables, so the size of the facts does not depend on the number of points.
package facts

import (
	"fmt"

	"github.com/stacklife/stacklife/internal/spec/param"
	"github.com/stacklife/stacklife/internal/study/results"
	"github.com/stacklife/stacklife/internal/words"
)

// Facts are all that the report knows of a run.
type Facts struct {
	*results.Summary
	Units
	Parameters
	Survey
	Goal Goal

	// Best is the point that the figures show, or nil if no life has a result.
	// Base is nil if the scenario's own values are not on the grid.
	Best, Base *Detail
	// details holds the few points that are shown in full, by number.
	details map[int]*Detail

	// These are of the best point. Life has every year of its best life, and Hours the first of those.
	Life         []results.YearRow
	Hours        []results.Hour
	ProjectYears []results.ProjectYear
	Delays       []results.Delay
	CashFlow     []results.CashFlowYear

	// These are over all points.
	Lives   []results.Life
	Indices []results.SobolIndex
	Logs    []results.MeasuredLog
}

// New gives the facts that the summary alone holds. Read adds those of the tables.
func New(summary *results.Summary) *Facts {
	f := &Facts{
		Summary:    summary,
		Units:      Units{currency: summary.Currency()},
		Parameters: newParameters(summary),
		details:    map[int]*Detail{},
	}
	f.Goal = newGoal(summary, f.Units)
	f.Survey = newSurvey(summary, f.Goal, f.Parameters)
	return f
}

// Value is a field's value in the best point's first year, or 0 if the scenario omits it.
func (f *Facts) Value(field param.Field) float64 { return f.ValueAt(f.Best.Point, field) }

// Beside is the point that differs from the best only in one step of an axis. It
// is nil unless that step is among the axis's FewSteps for results.ExcerptSteps.
func (f *Facts) Beside(axis *Axis, step int) *Detail {
	return f.details[axis.Move(f.Best.Number, step)]
}

// AtBest ends a caption that is about the best point.
func (f *Facts) AtBest() string {
	if len(f.Varied) == 0 {
		return ""
	}
	return fmt.Sprintf(" This is for point %d: %s", f.Best.Number, words.Sentence(f.Describe(f.Best.Point)))
}

// OfPoints sets a count against the study's points: "3 of 40 points".
func (f *Facts) OfPoints(count int) string {
	switch isAll := count == f.Counts.Points; {
	case isAll && count == 2:
		return "both points"
	case isAll && count > 2:
		return "all " + words.Counted(count, "point")
	}
	return words.Whole(count) + " of " + words.Counted(f.Counts.Points, "point")
}

// Headline is the two outcomes that the answer leads with: a life, and what it is worth.
func (f *Facts) Headline() []Outcome {
	switch {
	case !f.HasSchedules():
		return []Outcome{BestLife, f.Goal.Outcome}
	case f.Uses(results.WithWornStacks):
		return []Outcome{YearsLeft, ProjectLCOH}
	}
	return []Outcome{FirstLife, ProjectLCOH}
}

// BestOnAverage is the life to plan for if all points are equally likely.
func (f *Facts) BestOnAverage() (life results.Life, decided bool) {
	for _, life := range f.Lives {
		if life.Optimal && len(f.Varied) > 0 {
			return life, true
		}
	}
	return results.Life{}, false
}

// OtherNotes leaves out the notes of unusual values, which are shown as warnings.
func (f *Facts) OtherNotes() []string { return f.Notes[min(len(f.UnusualValues), len(f.Notes)):] }
