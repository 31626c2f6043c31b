package main

import (
	"fmt"
	"math"
	"strings"

	"github.com/stacklife/stacklife/api/v1alpha1"
	"github.com/stacklife/stacklife/internal/report/answer"
	"github.com/stacklife/stacklife/internal/spec/param"
	"github.com/stacklife/stacklife/internal/study/results"
	"github.com/stacklife/stacklife/internal/words"
)

// maxStatusReplacements keeps the status within a pod's termination message.
const maxStatusReplacements = 40

// withProjectOf gives a summary the schedule of the best project, as far as the status shows it.
// The summary's own is that of the point with the best threshold, which may be another.
func withProjectOf(summary *results.Summary, best results.PointOptimum) *results.Summary {
	if best.Number == 0 {
		return summary
	}
	project := &results.Project{
		Point:             best.Number,
		ReplaceAfterYears: best.Schedule.ReplaceAfterYears,
		BreakEvenPerKg:    best.Schedule.ProjectLCOHPerKg,
		Certainty:         best.Certainty,
		UnmetPercent:      best.UnmetPercent,
	}
	if summary.Uses(results.WithReturns) && !math.IsNaN(best.NPV) {
		project.NPV = &best.NPV
	}
	if summary.Project != nil {
		project.ChosenSizes = summary.Project.ChosenSizes
	}
	changed := *summary
	changed.Project = project
	return &changed
}

// scheduleStatus is nil for a run without a schedule.
func scheduleStatus(summary *results.Summary) *v1alpha1.Schedule {
	project := summary.Project
	if project == nil {
		return nil
	}
	times := project.ReplaceAfterYears
	return &v1alpha1.Schedule{
		ReplaceAfterYears: times[:min(len(times), maxStatusReplacements)],
		Replacements:      int32(len(times)),
		Summary:           scheduleColumn(times),
		BreakEvenPerKg:    project.BreakEvenPerKg,
		NPV:               project.NPV,
		Exact:             project.Exact,
		Point:             int64(project.Point),
	}
}

// scheduleColumn has no spaces, so that scripts can still split the lines of `kubectl get`.
func scheduleColumn(afterYears []float64) string {
	const mostShown = 5
	if len(afterYears) == 0 {
		return "never"
	}
	var shown []string
	for _, after := range afterYears[:min(len(afterYears), mostShown)] {
		shown = append(shown, words.Rounded(after))
	}
	if len(afterYears) > mostShown {
		shown = append(shown, "…")
	}
	return strings.Join(shown, ",")
}

// scheduleHeadline words the best schedule, and all that limits the trust in it.
func scheduleHeadline(summary *results.Summary) string {
	project := summary.Project
	if project == nil {
		return "no schedule reaches the end of the project, and the notes of summary.json say why"
	}
	var dates answer.Dates
	start := summary.Spec.Scenario.Economics.StartYear
	if start != nil && *start > 1 && summary.StacksDue == nil &&
		!param.Varies(&summary.Spec, param.EconomicsStartYear.Path()) {
		dates.StartYear = int(*start)
	}
	text := dates.Plan(project.ReplaceAfterYears)
	text += fmt.Sprintf(": break-even price %.4f per kg", project.BreakEvenPerKg)
	if project.NPV != nil {
		text += fmt.Sprintf(", NPV %.0f", *project.NPV)
	}
	if summary.Counts.Points > 1 {
		text += fmt.Sprintf(" at point %d, the best project of %d", project.Point, summary.Counts.Points)
	}
	switch {
	case project.FailedChain != "":
		text += "; a better schedule may exist, because a year has no proven result: " +
			strings.TrimSuffix(project.FailedChain, ".")
	case project.Search != "":
		text += "; this is the best that a search found"
	case project.Exact:
		text += "; this is exact"
	}
	if len(project.ChosenSizes) > 0 {
		text += "; stacklife chose sizes of a built plant, so set " + words.Listed(project.ChosenSizes)
	}
	return text
}
