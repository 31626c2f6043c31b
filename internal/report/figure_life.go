package report

import (
	"fmt"

	"github.com/stacklife/stacklife/internal/report/chart"
	"github.com/stacklife/stacklife/internal/study/results"
)

var (
	referenceLine = chart.Style{Color: chart.Grey, Line: chart.Dashed}
	zeroLine      = chart.Rule{Horizontal: true, Style: plainLine}
)

func (f *facts) lifeSection() section {
	s := section{
		Anchor:  "threshold",
		Title:   "When to replace",
		Figures: []*chart.Figure{f.lifeFigure()},
		Tables:  []table{f.thresholdTable()},
	}
	if len(f.varied) > 0 && f.Uses(results.WithHourLimit) {
		s.Paragraphs = []string{f.hourLimitSentence() + f.atBest()}
	}
	if f.best.ReplacementYears > 0 {
		s.Figures = append(s.Figures, f.thresholdFigure())
	}
	return s
}

func (f *facts) lifeFigure() *chart.Figure {
	// Lives further from the best than this would flatten the close-up.
	const closeUpPercent, closeUpYears = 4 * nearPercent, 5
	o, x := f.goal.outcome, chart.Axis{Label: lifeLabel, Whole: true}
	curve := chart.Series{Style: chart.Base}
	closeUp := chart.Panel{
		Title: "Lives near the best", X: x, Y: chart.Axis{Label: "Distance from the " + f.goal.optimum(), Unit: "%"},
		Rules: []chart.Rule{{At: nearPercent, Horizontal: true, Style: referenceLine}},
	}
	losses := chart.Series{Style: chart.Style{Color: chart.Blue, Line: chart.Solid, Marker: chart.Circle}}
	for i, percent := range f.lossPercent() {
		year := f.best.years[i]
		value, distance := f.goal.of(year), max(year.Year-f.best.BestLifeYears, f.best.BestLifeYears-year.Year)
		mark := chart.Point{
			X:     float64(year.Year),
			Y:     value,
			Boxed: distance == 0,
			Hover: years(year.Year) + ": " + f.worth(value),
		}
		if mark.Boxed {
			mark.Label = years(year.Year)
		}
		curve.Points = append(curve.Points, mark)
		if distance <= 1 || distance <= closeUpYears && percent <= closeUpPercent {
			losses.Points = append(losses.Points, chart.Point{
				X:     mark.X,
				Y:     percent,
				Boxed: mark.Boxed,
				Hover: fmt.Sprintf(
					"A life of %s %s (%s %%)",
					years(year.Year),
					f.against(value, f.goal.of(f.best.bestYear())),
					fixed(percent, 2),
				),
			})
		}
	}
	closeUp.Series = []chart.Series{losses}
	return &chart.Figure{
		Name: "by-life", Title: "The " + o.noun() + " of each stack life", Columns: 2,
		Caption: fmt.Sprintf("The box marks the %s life. Lives below the dashed line are within %s %% of it.", f.goal.best, exact(nearPercent)) + f.atBest(),
		Panels:  []chart.Panel{{Title: "All lives", X: x, Y: f.axisOf(o), Series: []chart.Series{curve}}, closeUp},
	}
}
