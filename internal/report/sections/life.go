package sections

import (
	"fmt"

	"github.com/stacklife/stacklife/internal/report/answer"
	"github.com/stacklife/stacklife/internal/report/chart"
	"github.com/stacklife/stacklife/internal/report/facts"
	"github.com/stacklife/stacklife/internal/report/list"
	"github.com/stacklife/stacklife/internal/study/results"
	"github.com/stacklife/stacklife/internal/words"
)

const lifeBesideSchedule = "This section compares lives of new stacks that start in the project's first year. " +
	"It knows nothing of the project's end, of later stacks or of its finance, so its best life can differ " +
	"from those of the schedule. Plan by the schedule."

func lifeSection(f *facts.Facts) Section {
	s := Section{
		Anchor:  "threshold",
		Title:   "When to replace",
		Figures: []*chart.Figure{lifeFigure(f)},
		Tables:  []Table{lifePartsTable(f)},
	}
	if f.HasSchedule() {
		s.Title = "The best life of one set of new stacks"
		s.Paragraphs = []string{lifeBesideSchedule}
	}
	if len(f.Varied) > 0 && f.Uses(results.WithHourLimit) {
		s.Paragraphs = append(s.Paragraphs, answer.HourLimit(f)+f.AtBest())
	} else if len(f.Varied) == 0 && f.HasSchedule() {
		s.Paragraphs = append(s.Paragraphs, list.NonEmpty(answer.LifeDetails(f)...)...)
	}
	if f.NeverWears() {
		return s
	}
	s.Tables = append(s.Tables, thresholdTable(f))
	if f.Best.ReplacementYears > 0 {
		s.Figures = append(s.Figures, thresholdFigure(f))
	}
	return s
}

func lifeFigure(f *facts.Facts) *chart.Figure {
	caption := fmt.Sprintf("The box marks the %s life. Lives below the dashed line are within %s %% of it.",
		f.Goal.Best, words.Exact(results.NearPercent))
	return &chart.Figure{
		Name:    "by-life",
		Title:   "The " + f.Goal.Outcome.Noun() + " of each stack life",
		Caption: caption + f.AtBest(),
		Columns: 2,
		Panels:  []chart.Panel{allLivesPanel(f), nearLivesPanel(f)},
	}
}

func allLivesPanel(f *facts.Facts) chart.Panel {
	curve := chart.Series{Style: chart.Base}
	for _, year := range f.Best.Years {
		life, value := words.Years(year.Year), f.Goal.Of(year)
		mark := chart.Point{X: float64(year.Year), Y: value, Hover: life + ": " + f.Goal.Worth(value)}
		if year.Year == f.Best.BestLifeYears {
			mark.Boxed, mark.Label = true, life
		}
		curve.Points = append(curve.Points, mark)
	}
	y := outcomeAxis(f, f.Goal.Outcome)
	return chart.Panel{Title: "All lives", X: lifeAxis, Y: y, Series: []chart.Series{curve}}
}

func nearLivesPanel(f *facts.Facts) chart.Panel {
	// Lives further from the best than this would flatten the close-up.
	const mostPercent, mostYears = 4 * results.NearPercent, 5
	best := f.Best
	losses := chart.Series{Style: meanStyle}
	for i, percent := range best.LossPercent(f.Goal) {
		year := best.Years[i]
		distance := max(year.Year-best.BestLifeYears, best.BestLifeYears-year.Year)
		if distance <= 1 || distance <= mostYears && percent <= mostPercent {
			loss := f.Goal.Against(f.Goal.Of(year), f.Goal.Of(best.BestYear()))
			losses.Points = append(losses.Points, chart.Point{
				X:     float64(year.Year),
				Y:     percent,
				Boxed: distance == 0,
				Hover: fmt.Sprintf("A life of %s %s (%s %%)", words.Years(year.Year), loss, words.Fixed(percent, 2)),
			})
		}
	}
	return chart.Panel{
		Title:  "Lives near the best",
		X:      lifeAxis,
		Y:      chart.Axis{Label: "Distance from the " + f.Goal.Optimum(), Unit: "%"},
		Rules:  []chart.Rule{{At: results.NearPercent, Horizontal: true, Style: referenceLine}},
		Series: []chart.Series{losses},
	}
}
