package main

import (
	"fmt"
	"strings"

	"github.com/stacklife/stacklife/api/v1alpha1"
	"github.com/stacklife/stacklife/internal/report/answer"
	"github.com/stacklife/stacklife/internal/spec/param"
	"github.com/stacklife/stacklife/internal/study/results"
	"github.com/stacklife/stacklife/internal/words"
)

// maxStatusReplacements keeps the status within a pod's termination message.
const maxStatusReplacements = 40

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
		text += fmt.Sprintf(" at point %d of %d", project.Point, summary.Counts.Points)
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
