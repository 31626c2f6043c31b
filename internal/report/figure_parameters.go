package report

import (
	"fmt"
	"math"
	"slices"

	"github.com/stacklife/stacklife/internal/report/chart"
	"github.com/stacklife/stacklife/internal/study/results"
)

// parameterSection chooses its figures by the shape of the grid.
func (f *facts) parameterSection() section {
	s := section{Anchor: "parameters", Title: "What moves the optimum", Tables: []table{f.optimaTable()}}
	// The paper's figures follow the thresholds, which neither finance nor stacks in service move.
	byThreshold := f.Optimum != nil && !f.Uses(results.WithWornStacks) && !f.Spec.Scenario.Economics.HasFinance()
	switch overview := f.overviewAxes(); {
	case len(f.varied) == 0:
		return section{}
	case f.soleAxis() != nil && byThreshold:
		s.Figures = []*chart.Figure{f.curvesFigure(f.soleAxis()), f.effectsFigure()}
	case overview != nil && byThreshold:
		s.Figures = f.overviewFigures(overview)
	case len(f.varied) == 1:
		s.Figures = []*chart.Figure{f.effectsFigure()}
	default:
		s.Figures = []*chart.Figure{f.rankingFigure(), f.effectsFigure()}
	}
	return s
}

func (f *facts) curvesFigure(a *axis) *chart.Figure {
	points, legend := f.sweep(a)
	full := chart.Panel{Title: "All thresholds", X: chart.Axis{Label: thresholdLabel}, Y: f.axisOf(f.goal.outcome)}
	closeUp := full
	closeUp.Title, closeUp.X.Zoom, closeUp.Y.Zoom = "Near the optima, with the stack life in years", true, true
	var optima spread
	for i, point := range points {
		curve := f.thresholdCurve(point, legend.Keys[i].Style, capital(f.describe(point.Point))+", ")
		closeUp.Series = append(closeUp.Series, curve)
		curve.Points = slices.Clone(curve.Points)
		for j, mark := range curve.Points {
			curve.Points[j].Label = ""
			if mark.Boxed {
				optima.add(mark.Y)
				closeUp.X.Include = append(
					closeUp.X.Include,
					curve.Points[max(j-1, 0)].X,
					curve.Points[min(j+1, len(curve.Points)-1)].X,
				)
			}
		}
		full.Series = append(full.Series, curve)
	}
	const leastHeadroom = 0.003 // of the value, for optima that coincide
	worse := f.goal.sign * leastHeadroom * math.Abs(optima.most)
	closeUp.Y.Include = []float64{optima.least + min(worse, 0), optima.most + max(worse, 0)}
	caption := "Boxes mark each curve's best R." + a.drawn(len(points))
	if base, set := f.assumed[a.Parameter]; set && a.BaseStep == results.NoStep {
		caption += fmt.Sprintf(" The base case (%s) is not on the grid; add it to see it in black.", a.setting(base))
	}
	return &chart.Figure{
		Name:    "lcoh-by-parameter",
		Title:   a.name + " and the " + f.goal.outcome.noun(),
		Caption: caption,
		Columns: 2,
		Legend:  legend,
		Panels:  []chart.Panel{full, closeUp},
	}
}

// outcomePanel is an empty panel for one outcome over one parameter.
func (f *facts) outcomePanel(o outcome, over *axis) chart.Panel {
	return chart.Panel{
		Title: o.name(), X: over.chartAxis(),
		Y: f.axisOf(o),
	}
}
