package sections

import (
	"fmt"
	"slices"

	"github.com/stacklife/stacklife/internal/report/chart"
	"github.com/stacklife/stacklife/internal/report/facts"
	"github.com/stacklife/stacklife/internal/report/list"
	"github.com/stacklife/stacklife/internal/study/results"
	"github.com/stacklife/stacklife/internal/words"
)

func decisionSection(f *facts.Facts) Section {
	life, decided := f.BestOnAverage()
	if !decided {
		return Section{}
	}
	goal, values := f.Goal, f.Goal.OverPoints(life)
	finding := fmt.Sprintf("With a life of %s, the %s lies between %s and %s at 80 %% of the points. ",
		words.Years(life.LifeYears), goal.Outcome.Noun(), goal.Outcome.Text(values.P10), goal.Worth(values.P90))
	finding += "If you knew the true values and chose the best life for them, you would gain " +
		goal.Gap(values.MeanRegret) + " on average, and " + goal.Gap(values.MaxRegret) + " at most."
	if life.InfeasiblePoints > 0 {
		finding += " At " + f.OfPoints(life.InfeasiblePoints) +
			" the stacks cannot run so long, and count with their longest life."
	}
	if life.PointsWithoutResult > 0 {
		finding += " Left out for having no result in any year: " + f.OfPoints(life.PointsWithoutResult) + "."
	}
	return Section{
		Anchor:     "uncertainty",
		Title:      "Deciding under uncertainty",
		Paragraphs: []string{finding},
		Figures:    []*chart.Figure{decisionFigure(f)},
		Tables:     []Table{decisionTable(f)},
	}
}

// contenders leaves out the lives far from any that is best somewhere: they would flatten the rest.
func contenders(lives []results.Life) []results.Life {
	var winners facts.Spread
	for _, life := range lives {
		if life.BestAtPercent > 0 || life.Optimal {
			winners.Add(float64(life.LifeYears))
		}
	}
	return lives[max(int(winners.Least)-2, 0):min(int(winners.Most)+1, len(lives))]
}

func decisionFigure(f *facts.Facts) *chart.Figure {
	o := f.Goal.Outcome
	mean := chart.Series{Style: chart.Base}
	meanRegret := chart.Series{Style: chart.Nth(2)}
	worstRegret := chart.Series{Style: chart.Nth(1)}
	band := chart.Band{Style: rangeStyle}
	wins := chart.Panel{Title: "Where each life is best", X: lifeAxis, Y: fromZero("Share of points", "%")}
	for _, life := range contenders(f.Lives) {
		at, years, d := float64(life.LifeYears), words.Years(life.LifeYears), f.Goal.OverPoints(life)
		mark := func(name string, value float64) chart.Point {
			return chart.Point{X: at, Y: value, Hover: years + ", " + name + ": " + f.Goal.Worth(value)}
		}
		meanMark := mark("mean "+o.Noun(), d.Mean)
		meanMark.Hover += fmt.Sprintf(" (P10 %s, P50 %s, P90 %s)", o.Text(d.P10), o.Text(d.P50), o.Text(d.P90))
		if life.Optimal {
			meanMark.Boxed, meanMark.Label = true, years
		}
		mean.Points = append(mean.Points, meanMark)
		meanRegret.Points = append(meanRegret.Points, mark("mean regret", d.MeanRegret))
		worstRegret.Points = append(worstRegret.Points, mark("worst regret", d.MaxRegret))
		band.Add(at, d.P10, d.P90)
		share := years + ": best at " + words.Fixed(life.BestAtPercent, 1) + " % of the points"
		wins.Bars = append(wins.Bars, barAt(at, 0, life.BestAtPercent, filled(chart.Grey), share))
	}
	values := chart.Panel{Title: o.Name(), X: lifeAxis, Y: outcomeAxis(f, o)}
	values.Bands, values.Series = []chart.Band{band}, []chart.Series{mean}
	regrets := chart.Panel{Title: "Regret", X: lifeAxis, Y: fromZero("Regret", f.UnitOf(o))}
	regrets.Series = []chart.Series{worstRegret, meanRegret}
	return &chart.Figure{
		Name:  "decision",
		Title: "One life for all points",
		Caption: "All points count as equally likely. The box marks the best mean. " +
			"Regret is what a point pays for a life other than its own best. " +
			"The table has the lives that are not drawn.",
		Columns: 3,
		Legend: chart.Legend{Keys: []chart.Key{
			{Label: "Mean " + o.Noun(), Style: mean.Style},
			{Label: "P10 to P90", Style: band.Style},
			{Label: "Mean regret", Style: meanRegret.Style},
			{Label: "Worst regret", Style: worstRegret.Style},
		}},
		Panels: []chart.Panel{values, regrets, wins},
	}
}

func decisionTable(f *facts.Facts) Table {
	o := f.Goal.Outcome
	t := Table{
		Anchor: "lives",
		Caption: o.Name() + " and regret of each life, in " + f.UnitOf(o) + ". " +
			"P10 is the value that 10 % of the points stay below. " +
			"Points that cannot run a life count with their longest.",
	}
	t.addNumberColumns("Life (years)", "Mean "+o.Noun(), "P10", "P50", "P90", "Mean regret", "Worst regret",
		"Best at (% of points)", "Points that cannot")
	for _, life := range f.Lives {
		d := f.Goal.OverPoints(life)
		cells := slices.Concat(
			[]string{words.Whole(life.LifeYears)},
			list.Map([]float64{d.Mean, d.P10, d.P50, d.P90, d.MeanRegret, d.MaxRegret}, o.Cell),
			[]string{words.Fixed(life.BestAtPercent, 1), words.Whole(life.InfeasiblePoints)},
		)
		t.Rows = append(t.Rows, Row{Cells: cells, Marked: life.Optimal})
	}
	return t
}
