package sections

import (
	"math"
	"slices"

	"github.com/stacklife/stacklife/internal/report/chart"
	"github.com/stacklife/stacklife/internal/report/facts"
	"github.com/stacklife/stacklife/internal/study/results"
	"github.com/stacklife/stacklife/internal/words"
)

// parameterSection chooses its figures by the shape of the grid.
func parameterSection(f *facts.Facts) Section {
	if len(f.Varied) == 0 {
		return Section{}
	}
	effects := []*chart.Figure{effectsFigure(f)}
	if len(f.Varied) > 1 {
		effects = slices.Insert(effects, 0, rankingFigure(f))
	}
	s := Section{Anchor: "parameters", Title: "What moves the optimum", Tables: []Table{optimaTable(f)}}
	papers := paperFigures(f)
	switch {
	case f.HasSchedules():
		s.Figures = slices.Concat(effects, papers) // The schedule comes before the thresholds.
	case f.FitsOverview() && papers != nil:
		s.Figures = papers
	default:
		s.Figures = slices.Concat(papers, effects)
	}
	return s
}

// paperFigures follow the thresholds, which neither finance nor stacks in service move.
func paperFigures(f *facts.Facts) []*chart.Figure {
	switch {
	case f.Optimum == nil || f.NeverWears() || f.Uses(results.WithWornStacks) || f.Spec.Scenario.Economics.HasFinance():
		return nil
	case f.SoleAxis() != nil:
		return []*chart.Figure{curvesFigure(f, f.SoleAxis())}
	case f.FitsOverview():
		return overviewFigures(f)
	}
	return nil
}

func curvesFigure(f *facts.Facts, axis *facts.Axis) *chart.Figure {
	points, legend := sweep(f, axis)
	full := chart.Panel{Title: "All thresholds", X: thresholdAxis, Y: outcomeAxis(f, f.Goal.Outcome)}
	closeUp := full
	closeUp.Title = "Near the optima, with the stack life in years"
	closeUp.X.Zoom, closeUp.Y.Zoom = true, true
	var optima facts.Spread
	for i, point := range points {
		curve := thresholdCurve(f.Goal, point, legend.Keys[i].Style, words.Capital(f.Describe(point.Point))+", ")
		closeUp.Series = append(closeUp.Series, curve)
		curve.Points = slices.Clone(curve.Points)
		for j, mark := range curve.Points {
			curve.Points[j].Label = ""
			if mark.Boxed {
				optima.Add(mark.Y)
				before, after := curve.Points[max(j-1, 0)], curve.Points[min(j+1, len(curve.Points)-1)]
				closeUp.X.Include = append(closeUp.X.Include, before.X, after.X)
			}
		}
		full.Series = append(full.Series, curve)
	}
	const leastHeadroom = 0.003 // of the value, for optima that coincide
	worse := f.Goal.Sign * leastHeadroom * math.Abs(optima.Most)
	closeUp.Y.Include = []float64{optima.Least + min(worse, 0), optima.Most + max(worse, 0)}

	caption := "Boxes mark each curve's best R." + stepsDrawn(axis, len(points))
	base, set := f.BaseValue(axis)
	if set && axis.BaseStep == results.NoStep {
		caption += " The base case (" + axis.Setting(base) + ") is not on the grid; add it to see it in black."
	}
	return &chart.Figure{
		Name:    "lcoh-by-parameter",
		Title:   axis.Name + " and the " + f.Goal.Outcome.Noun(),
		Caption: caption,
		Columns: 2,
		Legend:  legend,
		Panels:  []chart.Panel{full, closeUp},
	}
}
