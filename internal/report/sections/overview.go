package sections

import (
	"fmt"
	"slices"

	"github.com/stacklife/stacklife/internal/report/chart"
	"github.com/stacklife/stacklife/internal/report/facts"
	"github.com/stacklife/stacklife/internal/report/list"
	"github.com/stacklife/stacklife/internal/words"
)

// maxOverviewRows keeps an overview on one printed page.
const maxOverviewRows = 5

// overview is the paper's figure of a grid. It has a column of panels for each outcome.
type overview struct {
	// One parameter goes along each panel, one across its curves, and one, which may be nil, down the rows.
	along, curves, rows *facts.Axis
}

func overviewFigures(f *facts.Facts) []*chart.Figure {
	axes := slices.Clone(f.Varied)
	slices.SortStableFunc(axes, func(a, b *facts.Axis) int { return len(b.Steps) - len(a.Steps) })
	// A line through files would mean nothing, so numbers go along the panels if they can.
	if axes[0].Files != nil && len(axes[0].Steps) <= chart.MaxSeries {
		axes[0], axes[1] = axes[1], axes[0]
	}
	if len(axes) == 2 {
		return []*chart.Figure{overview{along: axes[0], curves: axes[1]}.figure(f, "overview")}
	}
	return []*chart.Figure{
		overview{along: axes[0], curves: axes[1], rows: axes[2]}.figure(f, "overview"),
		overview{along: axes[0], curves: axes[2], rows: axes[1]}.figure(f, "overview-transposed"),
	}
}

func (v overview) figure(f *facts.Facts, name string) *chart.Figure {
	outcomes := []facts.Outcome{facts.RuleLife, f.Goal.Ruled, facts.BestThreshold}
	curveSteps := v.curves.FewSteps(f.Best.Number, chart.MaxSeries)
	figure := &chart.Figure{
		Name:  name,
		Title: "The optimum over " + words.MidSentence(v.along.Name) + ", by " + words.MidSentence(v.curves.Name),
		Caption: "As in the paper, this follows the best threshold R. " +
			"It and its life move in steps, since stacks are replaced at the end of a year. " +
			"Where curves coincide, their markers overlap." + stepsDrawn(v.curves, len(curveSteps)),
		Columns: len(outcomes),
		Legend:  v.legend(curveSteps),
	}
	firstPoints := []int{1}
	if v.rows != nil {
		rowSteps := v.rows.FewSteps(f.Best.Number, maxOverviewRows)
		firstPoints = list.Map(rowSteps, func(step int) int { return v.rows.Move(1, step) })
		figure.Caption = "Each row is for one value of " + words.MidSentence(v.rows.Name) + ". " +
			figure.Caption + stepsDrawn(v.rows, len(rowSteps))
	}
	for _, first := range firstPoints {
		for _, o := range outcomes {
			panel := outcomePanel(f, o, v.along)
			if v.rows != nil {
				panel.Title = words.Capital(v.rows.Setting(v.rows.Steps[v.rows.StepOf(first)]))
			}
			for i, step := range curveSteps {
				curve := v.curve(f, o, v.curves.Move(first, step), figure.Legend.Keys[i].Style)
				panel.Series = append(panel.Series, curve)
			}
			figure.Panels = append(figure.Panels, panel)
		}
	}
	return figure
}

// legend has hollow markers and broken lines, so that curves which coincide stay visible.
func (v overview) legend(steps []int) chart.Legend {
	legend := stepLegend(v.curves, steps)
	for i := range legend.Keys {
		style := &legend.Keys[i].Style
		style.Hollow = true
		if style.Color != chart.Black {
			style.Line = chart.Dashed + chart.Line(i)%(chart.DashDotted-chart.Solid)
		}
		if v.along.Files != nil {
			style.Line = chart.NoLine
		}
	}
	return legend
}

// curve follows an outcome along the panel, through one point.
func (v overview) curve(f *facts.Facts, o facts.Outcome, through int, style chart.Style) chart.Series {
	curve := chart.Series{Style: style}
	for _, step := range v.along.Ascending() {
		row := f.Optima[v.along.Move(through, step)-1]
		hover := fmt.Sprintf("%s: %s, R = %s %%, %s", words.Capital(f.Describe(row.Point)),
			words.Years(row.ReplacementYears), words.Exact(row.ThresholdPercent), f.Goal.Worth(f.Goal.Ruled.Of(row)))
		curve.Points = append(curve.Points, chart.Point{X: v.along.Steps[step], Y: o.Of(row), Hover: hover})
	}
	return curve
}
