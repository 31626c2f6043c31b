package main

import (
	"testing"

	"github.com/google/go-cmp/cmp"
	"sigs.k8s.io/yaml"

	"github.com/stacklife/stacklife/api/v1alpha1"
	"github.com/stacklife/stacklife/internal/jobs"
	"github.com/stacklife/stacklife/internal/study/results"
)

func TestAScheduleLeadsTheStatus(t *testing.T) {
	var summary results.Summary
	must(t, yaml.UnmarshalStrict([]byte(`
spec: {scenario: {economics: {startYear: 2028}}, analyses: {schedule: true}}
optimum: {thresholdPercent: 20, replacementYears: 7, lcohPerKg: 6.5}
bestLife: {lifeYears: 6, lcohPerKg: 6.4}
project: {point: 1, replaceAfterYears: [4.5, 9.0833], breakEvenPerKg: 5.8, search: sizes were chosen with it}
`), &summary))
	const wantHeadline = "replace the stacks at the end of June 2032 and January 2037: " +
		"break-even price 5.8000 per kg; this is the best that a search found; " +
		"apart from the project, the best life is 6 years: LCOH 6.4000 per kg; " +
		"the best threshold is 20 %, after 7 years: LCOH 6.5000"
	if diff := cmp.Diff(wantHeadline, headline(&summary)); diff != "" {
		t.Error(diff)
	}
	want := &v1alpha1.Schedule{
		ReplaceAfterYears: []float64{4.5, 9.0833}, Replacements: 2, Summary: "4.5,9.083", BreakEvenPerKg: 5.8, Point: 1,
	}
	if diff := cmp.Diff(want, scheduleStatus(&summary)); diff != "" {
		t.Error(diff)
	}
}

func TestTheLongestScheduleFitsATerminationMessage(t *testing.T) {
	project := &results.Project{}
	for month := range 200 * 12 {
		project.ReplaceAfterYears = append(project.ReplaceAfterYears, float64(month)/12)
	}
	outcome := jobs.Outcome{Schedule: scheduleStatus(&results.Summary{Project: project})}
	_, err := outcome.Encode()
	if err != nil || outcome.Schedule.Replacements != 2400 {
		t.Errorf("%d replacements, %v", outcome.Schedule.Replacements, err)
	}
}

func TestTheStatusHasTheBestProjectOfAGrid(t *testing.T) {
	summary := &results.Summary{Project: &results.Project{Point: 1, BreakEvenPerKg: 6}}
	best := results.PointOptimum{
		Point:     results.Point{Number: 2},
		Schedule:  results.Schedule{ProjectLCOHPerKg: 5},
		Certainty: results.Certainty{Exact: true},
	}
	want := &v1alpha1.Schedule{Summary: "never", BreakEvenPerKg: 5, Exact: true, Point: 2}
	if diff := cmp.Diff(want, scheduleStatus(withProjectOf(summary, best))); diff != "" {
		t.Error(diff)
	}
}
