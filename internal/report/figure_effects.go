package report

import (
	"fmt"

	"github.com/stacklife/stacklife/internal/report/chart"
	"github.com/stacklife/stacklife/internal/study/results"
)

var (
	rangeStyle = chart.Style{Color: chart.PaleBlue}
	meanStyle  = chart.Style{Color: chart.Blue, Line: chart.Solid, Marker: chart.Circle}
)

// effectsFigure has a row of panels for each parameter.
func (f *facts) effectsFigure() *chart.Figure {
	outcomes := append(f.headline(), bestThreshold)
	if f.Spec.Scenario.Economics.HasFinance() && f.Uses(results.WithSchedule) && !f.Uses(results.WithWornStacks) {
		outcomes[len(outcomes)-1] = projectLCOH // Finance moves neither the life nor R.
	}
	figure := &chart.Figure{Name: "effects", Title: "Each parameter's effect on the optimum", Columns: len(outcomes)}
	pooled := false
	for _, e := range f.effects {
		pooled = pooled || len(e.bins) < f.Counts.Points
		for _, o := range outcomes {
			figure.Panels = append(figure.Panels, f.effectPanel(e, o))
		}
	}
	if !pooled {
		figure.Title, figure.Caption = f.effects[0].name+" and the optimum", "The life is the best of all whole years, whether or not a threshold R gives it."
		return figure
	}
	figure.Legend.Keys = []chart.Key{{Label: "Mean", Style: meanStyle}, {Label: "Least to most", Style: rangeStyle}}
	figure.Caption = "Each marker pools the points that share a value of the parameter, or a bin of its values, whatever else varies. Points without an optimum are left out."
	return figure
}

func (f *facts) effectPanel(e effect, o outcome) chart.Panel {
	panel := f.outcomePanel(o, e.axis)
	panel.Y.Include = []float64{f.overall.outcomes[o].least, f.overall.outcomes[o].most}
	means, band := chart.Series{Style: meanStyle}, chart.Band{Style: rangeStyle}
	for _, b := range e.bins {
		if b.parameter.count == 0 {
			continue
		}
		x, values := b.parameter.mean(), b.outcomes[o]
		hover := capital(e.setting(b.parameter.least))
		if b.parameter.most > b.parameter.least {
			hover = fmt.Sprintf("%s %s to %s %s", e.name, e.value(b.parameter.least), e.value(b.parameter.most), e.Unit)
		}
		hover += ": " + f.withUnit(o, o.text(values.mean()))
		if values.count > 1 {
			hover += fmt.Sprintf(" on average, %s over %s", o.between(values), counted(values.count, "point"))
		}
		means.Points = append(means.Points, chart.Point{X: x, Y: values.mean(), Hover: hover})
		switch {
		case values.count == 0:
		case e.Files != nil:
			panel.Bars = append(
				panel.Bars,
				chart.Bar{
					X0:    x - barHalfWidth,
					X1:    x + barHalfWidth,
					Y0:    values.least,
					Y1:    values.most,
					Style: rangeStyle,
				},
			)
		default:
			band.X, band.Low, band.High = append(band.X, x), append(band.Low, values.least), append(band.High, values.most)
		}
	}
	if e.Files != nil {
		means.Style.Line = chart.NoLine
	}
	panel.Bands, panel.Series = []chart.Band{band}, []chart.Series{means}
	return panel
}

// swing is the range of an outcome's mean as the parameter goes through its values.
func (e effect) swing(o outcome) spread {
	var means spread
	for _, b := range e.bins {
		means.add(b.outcomes[o].mean())
	}
	return means
}

// rankingFigure sets the parameters' swings side by side, the widest first.
func (f *facts) rankingFigure() *chart.Figure {
	overall := chart.Style{Color: chart.Black, Line: chart.Dashed}
	figure := &chart.Figure{
		Name:    "ranking",
		Title:   "Which parameters matter",
		Columns: 2,
		Caption: "How far the mean optimum moves as one parameter goes through its values, with the others pooled.",
		Legend: chart.Legend{
			Keys: []chart.Key{
				{Label: "Range of the mean", Style: chart.Style{Color: chart.Blue}},
				{Label: "Mean of all points", Style: overall},
			},
		},
	}
	if f.Spec.Sampling != nil {
		figure.Caption += " With few samples, part of each range is chance."
	}
	for _, o := range f.headline() {
		panel := chart.Panel{
			Title: o.name(), X: f.axisOf(o),
			Rules: []chart.Rule{{At: f.overall.outcomes[o].mean(), Style: overall}},
		}
		for i, e := range f.ranked(f.headline()[1]) {
			const halfHeight = 0.3
			swing := e.swing(o)
			panel.Y.Names = append(panel.Y.Names, e.name)
			panel.Bars = append(panel.Bars, chart.Bar{
				X0: swing.least, X1: swing.most, Y0: float64(i) - halfHeight, Y1: float64(i) + halfHeight,
				Style: chart.Style{Color: chart.Blue}, Hover: e.name + ": " + f.withUnit(o, o.between(swing)),
			})
		}
		figure.Panels = append(figure.Panels, panel)
	}
	return figure
}
