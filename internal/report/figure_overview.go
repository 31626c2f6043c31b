package report

import (
	"fmt"
	"slices"

	"github.com/stacklife/stacklife/internal/report/chart"
)

const (
	// maxOverviewRows keeps an overview on one printed page.
	maxOverviewRows = 5
	// A larger grid says more by its effects than by the few curves that could be drawn.
	maxOverviewPoints = 1000
)

// overviewAxes orders a grid of two or three parameters for the paper's overview
// panels: along the panels, across the curves, down the rows. It is nil for any
// other study, and for a large one.
func (f *facts) overviewAxes() []*axis {
	if len(f.varied) < 2 || len(f.varied) > 3 || f.Spec.Sampling != nil || f.Counts.Points > maxOverviewPoints {
		return nil
	}
	axes := slices.Clone(f.varied)
	slices.SortStableFunc(axes, func(a, b *axis) int { return len(b.Steps) - len(a.Steps) })
	if len(axes[0].Steps) > maxOwnBins {
		return nil
	}
	// A line through files would mean nothing, so numbers go along the panels if they can.
	if axes[0].Files != nil && len(axes[0].Steps) <= chart.MaxSeries {
		axes[0], axes[1] = axes[1], axes[0]
	}
	return axes
}

func (f *facts) overviewFigures(axes []*axis) []*chart.Figure {
	if len(axes) == 2 {
		return []*chart.Figure{f.overviewFigure("overview", axes[0], axes[1], nil)}
	}
	return []*chart.Figure{
		f.overviewFigure("overview", axes[0], axes[1], axes[2]),
		f.overviewFigure("overview-transposed", axes[0], axes[2], axes[1]),
	}
}

// overviewFigure has a column for each outcome, and a row for each value of rows, which may be nil.
func (f *facts) overviewFigure(name string, along, curves, rows *axis) *chart.Figure {
	ruleOutcomes := []outcome{ruleLife, f.goal.ruled, bestThreshold}
	curveSteps := curves.FewSteps(f.best.Number, chart.MaxSeries)
	figure := &chart.Figure{
		Name: name, Title: fmt.Sprintf("The optimum over %s, by %s", midSentence(along.name), midSentence(curves.name)), Columns: len(ruleOutcomes),
		Caption: "As in the paper, this follows the best threshold R. It and its life move in steps, since stacks are replaced at the end of a year. Where curves coincide, their markers overlap." + curves.drawn(len(curveSteps)),
		Legend:  curves.legend(curveSteps),
	}
	for i := range figure.Legend.Keys {
		style := &figure.Legend.Keys[i].Style
		style.Hollow = true
		if style.Color != chart.Black {
			style.Line = chart.Dashed + chart.Line(i)%(chart.DashDotted-chart.Solid)
		}
		if along.Files != nil {
			style.Line = chart.NoLine
		}
	}
	firstPoints := []int{1}
	if rows != nil {
		figure.Caption = fmt.Sprintf("Each row is for one value of %s. %s", midSentence(rows.name), figure.Caption)
		firstPoints = nil
		for _, step := range rows.FewSteps(f.best.Number, maxOverviewRows) {
			firstPoints = append(firstPoints, rows.Move(1, step))
		}
		figure.Caption += rows.drawn(len(firstPoints))
	}
	for _, first := range firstPoints {
		for _, o := range ruleOutcomes {
			panel := f.outcomePanel(o, along)
			panel.Y.Include = []float64{f.overall.outcomes[o].least, f.overall.outcomes[o].most}
			if rows != nil {
				panel.Title = capital(rows.setting(rows.Steps[rows.StepOf(first)]))
			}
			for i, step := range curveSteps {
				panel.Series = append(
					panel.Series,
					f.outcomeCurve(o, along, curves.Move(first, step), figure.Legend.Keys[i].Style),
				)
			}
			figure.Panels = append(figure.Panels, panel)
		}
	}
	return figure
}

// outcomeCurve follows an outcome along an axis, through one point.
func (f *facts) outcomeCurve(o outcome, along *axis, through int, style chart.Style) chart.Series {
	curve := chart.Series{Style: style}
	for _, step := range along.Ascending() {
		row := f.optima[along.Move(through, step)-1]
		curve.Points = append(curve.Points, chart.Point{
			X: along.Steps[step],
			Y: o.of(row),
			Hover: fmt.Sprintf(
				"%s: %s, R = %s %%, %s",
				capital(f.describe(row.Point)),
				years(row.ReplacementYears),
				exact(row.ThresholdPercent),
				f.worth(f.goal.ruled.of(row)),
			),
		})
	}
	return curve
}
