package report

import (
	"fmt"

	"github.com/stacklife/stacklife/internal/report/chart"
)

func (f *facts) decisionSection() section {
	life, decided := f.bestOnAverage()
	if !decided {
		return section{}
	}
	values := f.goal.overPoints(life)
	finding := fmt.Sprintf("With a life of %s, the %s lies between %s and %s at 80 %% of the points. "+
		"If you knew the true values and chose the best life for them, you would gain %s on average, and %s at most.",
		years(life.LifeYears), f.goal.outcome.noun(), f.goal.outcome.text(values.p10), f.worth(values.p90), f.gap(values.meanRegret), f.gap(values.maxRegret))
	if life.InfeasiblePoints > 0 {
		finding += fmt.Sprintf(
			" At %s the stacks cannot run so long, and count with their longest life.",
			f.atPoints(life.InfeasiblePoints),
		)
	}
	if life.PointsWithoutResult > 0 {
		finding += fmt.Sprintf(" Left out for having no result in any year: %s.", f.atPoints(life.PointsWithoutResult))
	}
	return section{
		Anchor: "uncertainty", Title: "Deciding under uncertainty", Paragraphs: []string{finding},
		Figures: []*chart.Figure{f.decisionFigure()}, Tables: []table{f.decisionTable()},
	}
}

func (f *facts) decisionFigure() *chart.Figure {
	// Lives far from any that is best somewhere cost so much that they would flatten the rest.
	var contenders spread
	for _, life := range f.lives {
		if life.BestAtPercent > 0 || life.Optimal {
			contenders.add(float64(life.LifeYears))
		}
	}
	lives := f.lives[max(int(contenders.least)-2, 0):min(int(contenders.most)+1, len(f.lives))]

	meanRegret, worstRegret := chart.Nth(2), chart.Nth(1)
	curve := func(name string, style chart.Style, value func(distribution) float64) chart.Series {
		series := chart.Series{Style: style}
		for _, life := range lives {
			y := value(f.goal.overPoints(life))
			series.Points = append(
				series.Points,
				chart.Point{
					X:     float64(life.LifeYears),
					Y:     y,
					Hover: fmt.Sprintf("%s, %s: %s", years(life.LifeYears), name, f.worth(y)),
				},
			)
		}
		return series
	}
	o, x := f.goal.outcome, chart.Axis{Label: lifeLabel, Whole: true}
	mean := curve("mean "+o.noun(), chart.Base, func(d distribution) float64 { return d.mean })
	band := chart.Band{Style: rangeStyle}
	wins := chart.Panel{Title: "Where each life is best", X: x, Y: fromZero("Share of points", "%")}
	for i, life := range lives {
		at, d := float64(life.LifeYears), f.goal.overPoints(life)
		band.X, band.Low, band.High = append(band.X, at), append(band.Low, d.p10), append(band.High, d.p90)
		mean.Points[i].Hover += fmt.Sprintf(" (P10 %s, P50 %s, P90 %s)", o.text(d.p10), o.text(d.p50), o.text(d.p90))
		if life.Optimal {
			mean.Points[i].Boxed, mean.Points[i].Label = true, years(life.LifeYears)
		}
		wins.Bars = append(wins.Bars, chart.Bar{
			X0: at - barHalfWidth, X1: at + barHalfWidth, Y1: life.BestAtPercent, Style: chart.Style{Color: chart.Grey},
			Hover: fmt.Sprintf("%s: best at %s %% of the points", years(life.LifeYears), fixed(life.BestAtPercent, 1)),
		})
	}
	return &chart.Figure{
		Name:    "decision",
		Title:   "One life for all points",
		Columns: 3,
		Caption: "All points count as equally likely. The box marks the best mean. Regret is what a point pays for a life other than its own best. The table has the lives that are not drawn.",
		Legend: chart.Legend{Keys: []chart.Key{
			{Label: "Mean " + o.noun(), Style: chart.Base}, {Label: "P10 to P90", Style: rangeStyle},
			{Label: "Mean regret", Style: meanRegret}, {Label: "Worst regret", Style: worstRegret},
		}},
		Panels: []chart.Panel{
			{Title: o.name(), X: x, Y: f.axisOf(o), Bands: []chart.Band{band}, Series: []chart.Series{mean}},
			{Title: "Regret", X: x, Y: fromZero("Regret", f.unitOf(o)), Series: []chart.Series{
				curve("worst regret", worstRegret, func(d distribution) float64 { return d.maxRegret }),
				curve("mean regret", meanRegret, func(d distribution) float64 { return d.meanRegret }),
			}},
			wins,
		},
	}
}

func (f *facts) decisionTable() table {
	o := f.goal.outcome
	t := table{
		Anchor: "lives", Caption: o.name() + " and regret of each life, in " + f.unitOf(o) + ". P10 is the value that 10 % of the points stay below. Points that cannot run a life count with their longest.",
		Columns: numberColumns("Life (years)", "Mean "+o.noun(), "P10", "P50", "P90", "Mean regret", "Worst regret", "Best at (% of points)", "Points that cannot"),
	}
	for _, life := range f.lives {
		row := tableRow{Cells: []string{whole(life.LifeYears)}, Marked: life.Optimal}
		d := f.goal.overPoints(life)
		for _, value := range []float64{d.mean, d.p10, d.p50, d.p90, d.meanRegret, d.maxRegret} {
			row.Cells = append(row.Cells, o.cell(value))
		}
		row.Cells = append(row.Cells, fixed(life.BestAtPercent, 1), whole(life.InfeasiblePoints))
		t.Rows = append(t.Rows, row)
	}
	return t
}
