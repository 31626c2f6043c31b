package main

import (
	"fmt"
	"strings"

	"github.com/stacklife/stacklife/internal/study/results"
	"github.com/stacklife/stacklife/internal/words"
)

// headline words a run's answer for the study's status: any schedule first, then the best life and threshold.
func headline(summary *results.Summary) string {
	life, threshold := summary.BestLife, summary.Optimum
	if life == nil {
		return summary.FirstFailure
	}
	var parts []string
	answer := "replace the stacks after " + words.Years(life.LifeYears)
	if summary.Uses(results.WithSchedule) {
		parts = []string{scheduleHeadline(summary)}
		answer = "apart from the project, the best life is " + words.Years(life.LifeYears)
	}
	switch {
	case life.Unworn:
		answer = "the stacks do not wear; kept for " + words.Years(life.LifeYears)
	case life.Limit != nil:
		answer = "a life of " + words.Years(life.LifeYears) + " is a limit and no optimum"
	}
	answer += fmt.Sprintf(": LCOH %.4f per kg", life.LCOHPerKg)
	if life.MarginPerYear != nil {
		answer += fmt.Sprintf(", margin %.0f per year", *life.MarginPerYear)
	}
	if points := summary.Counts.Points; points > 1 {
		answer += fmt.Sprintf(" at point %d, the best of %d", life.Point, points)
	}
	parts = append(parts, answer)
	switch {
	case life.Unworn:
	case life.Limit != nil:
		parts = append(parts, strings.TrimSuffix(life.Limit.Message, "."))
	case threshold == nil && !summary.HasAnswer():
		parts = append([]string{strings.TrimSuffix(summary.FirstFailure, ".")}, parts...)
	case threshold == nil:
		parts = append(parts, strings.TrimSuffix(summary.FirstFailure, "."))
	default:
		parts = append(parts, fmt.Sprintf("the best threshold is %g %%, after %s: LCOH %.4f",
			threshold.ThresholdPercent, words.Years(threshold.ReplacementYears), threshold.LCOHPerKg))
	}
	if limited := summary.Counts.PointsByLimit[results.LimitDemand]; limited > 0 && summary.Counts.Points > 1 {
		others := fmt.Sprintf(
			"at %d of %d points the plant cannot meet demand for longer",
			limited,
			summary.Counts.Points,
		)
		if life.Limit == nil || life.Limit.Cause != results.LimitDemand {
			remedy := strings.TrimSuffix(summary.FirstDemandLimit, ".")
			others += ", so the life there is a limit and no optimum: " + remedy
		}
		parts = append(parts, others)
	}
	parts = withUnmet(summary, parts)
	if life.MinLoadGapPercent > results.NotableMinLoadGapPercent {
		parts = append(parts, fmt.Sprintf("the minimum load, whose hours come from a search, "+
			"accounts for %.1f %% of the LCOH", life.MinLoadGapPercent))
	}
	if summary.SyntheticPrices {
		parts = append(parts, "the prices are synthetic")
	}
	return strings.Join(parts, "; ")
}

// withUnmet adds the share of the demand that is unmet, if it is notable. Where most is unmet, it leads.
func withUnmet(summary *results.Summary, parts []string) []string {
	percent := summary.BestLife.UnmetPercent
	if summary.Project != nil {
		percent = summary.Project.UnmetPercent
	}
	unmet := fmt.Sprintf("%.1f %% of the demand is unmet", percent)
	switch {
	case percent > results.MostUnmetPercent:
		return append([]string{unmet}, parts...)
	case percent > results.NotableUnmetPercent:
		return append(parts, unmet)
	}
	return parts
}
