package sections

import (
	"slices"

	"github.com/stacklife/stacklife/internal/model/plant"
	"github.com/stacklife/stacklife/internal/report/answer"
	"github.com/stacklife/stacklife/internal/report/chart"
	"github.com/stacklife/stacklife/internal/report/facts"
	"github.com/stacklife/stacklife/internal/study/results"
	"github.com/stacklife/stacklife/internal/words"
)

// delayDate words the date of a first replacement.
func delayDate(f *facts.Facts, delay results.Delay) string {
	months, dates := f.DelayMonths(delay), answer.DatesAt(f, f.Best.Point)
	switch {
	case months == 0:
		return "now"
	case delay.AfterYears == f.ProjectLength():
		return "never"
	case dates.StartYear != 0:
		return dates.When(months)
	}
	return "after " + answer.Duration(months)
}

// monthsFromBest is negative for a date before the best.
func monthsFromBest(f *facts.Facts, delay results.Delay) int {
	return f.DelayMonths(delay) - f.DelayMonths(f.Delays[f.BestDelay()])
}

// nearDelays leaves out the dates so far from the best that they would flatten the others, but never today's.
func nearDelays(f *facts.Facts) []results.Delay {
	const nearMonths = 5 * plant.MonthsPerYear
	return slices.DeleteFunc(slices.Clone(f.Delays), func(delay results.Delay) bool {
		late := monthsFromBest(f, delay)
		return late > nearMonths || late < -nearMonths && !f.Uses(results.WithWornStacks)
	})
}

func delayFigure(f *facts.Facts) *chart.Figure {
	curve := chart.Series{Style: chart.Base}
	for _, delay := range nearDelays(f) {
		date := delayDate(f, delay)
		point := chart.Point{
			X:     float64(f.DelayMonths(delay)) / plant.MonthsPerYear,
			Y:     delay.ExtraCost,
			Hover: words.Capital(date) + ": " + f.Money(delay.ExtraCost) + " more",
		}
		if delay.Optimal {
			point.Boxed, point.Label = true, date
		}
		curve.Points = append(curve.Points, point)
	}
	since := "the start"
	if f.Uses(results.WithWornStacks) {
		since = "now"
	}
	return &chart.Figure{
		Name:  "early-or-late",
		Title: "The cost of replacing early or late",
		Caption: "What the project loses, as a present value, if its first stacks go at another date than the best. " +
			"All later replacements are then at their best dates.",
		Columns: 1,
		Panels: []chart.Panel{{
			X:      chart.Axis{Label: "First replacement, in years from " + since, Whole: true},
			Y:      chart.Axis{Label: "Extra cost", Unit: f.Currency()},
			Series: []chart.Series{curve},
		}},
	}
}

func delayTable(f *facts.Facts) Table {
	t := Table{
		Anchor:  "delays",
		Caption: "Dates for the first replacement near the best. The stored table first_replacement has all dates.",
	}
	t.addWordColumns("First replacement")
	t.addNumberColumns("Extra cost ("+f.Currency()+")", f.ProjectLCOHLabel())
	t.addWordColumns("Replace after years")
	for _, delay := range nearDelays(f) {
		// In steps of months, the best date's neighbours and whole years from it are enough.
		late := monthsFromBest(f, delay)
		if max(late, -late) > 2*f.StepMonths() && late%plant.MonthsPerYear != 0 && f.DelayMonths(delay) > 0 {
			continue
		}
		t.Rows = append(t.Rows, Row{Marked: delay.Optimal, Cells: []string{
			words.Capital(delayDate(f, delay)),
			words.Fixed(delay.ExtraCost, 0),
			facts.ProjectLCOH.Text(delay.ProjectLCOHPerKg),
			replacementYears(delay.Schedule),
		}})
	}
	return t
}
