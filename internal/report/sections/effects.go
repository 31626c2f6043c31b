package sections

import (
	"fmt"

	"github.com/stacklife/stacklife/internal/report/chart"
	"github.com/stacklife/stacklife/internal/report/facts"
	"github.com/stacklife/stacklife/internal/study/results"
	"github.com/stacklife/stacklife/internal/words"
)

// effectsFigure has a row of panels for each parameter.
func effectsFigure(f *facts.Facts) *chart.Figure {
	third := facts.BestThreshold
	if f.Uses(results.WithReturns) {
		third = facts.NetPresentValue
	} else if f.HasSchedules() {
		third = facts.BestLife
	}
	outcomes := f.Headline()
	if third != facts.BestThreshold || !f.NeverWears() {
		outcomes = append(outcomes, third)
	}
	figure := &chart.Figure{Name: "effects", Title: "Each parameter's effect on the optimum", Columns: len(outcomes)}
	pooled := false
	for _, e := range f.Effects {
		pooled = pooled || len(e.Bins) < f.Counts.Points
		for _, o := range outcomes {
			figure.Panels = append(figure.Panels, effectPanel(f, e, o))
		}
	}
	if !pooled {
		figure.Title = f.Effects[0].Name + " and the optimum"
		figure.Caption = "The life is the best of all whole years, whether or not a threshold R gives it."
		if f.HasSchedules() {
			figure.Caption = "Each point has its own best schedule."
		}
		return figure
	}
	figure.Legend.Keys = []chart.Key{{Label: "Mean", Style: meanStyle}, {Label: "Least to most", Style: rangeStyle}}
	figure.Caption = "Each marker pools the points that share a value of the parameter, or a bin of its values, " +
		"whatever else varies. Points without an optimum are left out."
	return figure
}

func effectPanel(f *facts.Facts, e facts.Effect, o facts.Outcome) chart.Panel {
	panel := outcomePanel(f, o, e.Axis)
	means := chart.Series{Style: meanStyle}
	band := chart.Band{Style: rangeStyle}
	for _, bin := range e.Bins {
		if bin.Parameter.Count == 0 {
			continue
		}
		x, values := bin.Parameter.Mean(), bin.Outcomes[o]
		hover := binName(e, bin) + ": " + f.WithUnit(o, o.Text(values.Mean()))
		if values.Count > 1 {
			hover += " on average, " + o.Between(values) + " over " + words.Counted(values.Count, "point")
		}
		means.Points = append(means.Points, chart.Point{X: x, Y: values.Mean(), Hover: hover})
		switch {
		case values.Count == 0:
		case e.Files != nil:
			panel.Bars = append(panel.Bars, barAt(x, values.Least, values.Most, rangeStyle, ""))
		default:
			band.Add(x, values.Least, values.Most)
		}
	}
	if e.Files != nil {
		means.Style.Line = chart.NoLine
	}
	panel.Bands, panel.Series = []chart.Band{band}, []chart.Series{means}
	return panel
}

func binName(e facts.Effect, bin facts.Bin) string {
	least, most := bin.Parameter.Least, bin.Parameter.Most
	if most > least {
		return fmt.Sprintf("%s %s to %s %s", e.Name, e.Text(least), e.Text(most), e.Unit)
	}
	return words.Capital(e.Setting(least))
}

// rankingFigure sets the parameters' swings side by side, the widest first.
func rankingFigure(f *facts.Facts) *chart.Figure {
	swingStyle := filled(chart.Blue)
	overallStyle := chart.Style{Color: chart.Black, Line: chart.Dashed}
	figure := &chart.Figure{
		Name:    "ranking",
		Title:   "Which parameters matter",
		Caption: "How far the mean optimum moves as one parameter goes through its values, with the others pooled.",
		Columns: 2,
		Legend: chart.Legend{Keys: []chart.Key{
			{Label: "Range of the mean", Style: swingStyle},
			{Label: "Mean of all points", Style: overallStyle},
		}},
	}
	if f.Spec.Sampling != nil {
		figure.Caption += " With few samples, part of each range is chance."
	}
	for _, o := range f.Headline() {
		panel := chart.Panel{
			Title: o.Name(),
			X:     outcomeAxis(f, o),
			Rules: []chart.Rule{{At: f.Overall.Outcomes[o].Mean(), Style: overallStyle}},
		}
		for i, e := range f.Ranked(f.Headline()[1]) {
			const halfHeight = 0.3
			swing := e.Swing(o)
			panel.Y.Names = append(panel.Y.Names, e.Name)
			panel.Bars = append(panel.Bars, chart.Bar{
				X0: swing.Least, X1: swing.Most, Y0: float64(i) - halfHeight, Y1: float64(i) + halfHeight,
				Style: swingStyle, Hover: e.Name + ": " + f.WithUnit(o, o.Between(swing)),
			})
		}
		figure.Panels = append(figure.Panels, panel)
	}
	return figure
}
