package sections

import (
	"fmt"
	"math"
	"slices"

	"github.com/stacklife/stacklife/internal/report/chart"
	"github.com/stacklife/stacklife/internal/report/facts"
	"github.com/stacklife/stacklife/internal/study/results"
	"github.com/stacklife/stacklife/internal/words"
)

func thresholdFigure(f *facts.Facts) *chart.Figure {
	curve := thresholdCurve(f.Goal, f.Best, chart.Base, "")
	for i, row := range f.Best.Thresholds {
		curve.Points[i].Label = words.Whole(row.ReplacementYears)
	}
	o := f.Goal.Outcome
	values := chart.Panel{
		Title:  o.Name() + ", with the stack life in years",
		X:      thresholdAxis,
		Y:      outcomeAxis(f, o),
		Series: []chart.Series{curve},
	}
	shares, legend := sharePanel(f)
	return &chart.Figure{
		Name:  "lcoh-over-threshold",
		Title: "The " + o.Noun() + " at each threshold",
		Caption: "a) As in the paper, the stacks are replaced at the end of the first year in which " +
			"their energy demand at full load has risen by R. " +
			"Numbers give that life in years, and the box marks the best R. " +
			"b) The parts of the LCOH, with the best R outlined." + f.AtBest(),
		Columns: 2,
		Legend:  legend,
		Panels:  []chart.Panel{values, shares},
	}
}

// thresholdCurve is a point's goal over R, with the life at the best.
func thresholdCurve(goal facts.Goal, point *facts.Detail, style chart.Style, hoverPrefix string) chart.Series {
	curve := chart.Series{Style: style}
	for _, row := range point.Thresholds {
		mark := chart.Point{X: row.ThresholdPercent, Y: goal.OfThreshold(row)}
		mark.Hover = fmt.Sprintf("%sR = %s %%: %s, %s",
			hoverPrefix, words.Exact(mark.X), words.Years(row.ReplacementYears), goal.Worth(mark.Y))
		if row.Optimal {
			mark.Boxed, mark.Label = true, words.Whole(row.ReplacementYears)
		}
		curve.Points = append(curve.Points, mark)
	}
	return curve
}

// sharePanel stacks the parts of the LCOH: costs above zero, sales below.
func sharePanel(f *facts.Facts) (chart.Panel, chart.Legend) {
	const leastDrawnPerKg = 0.5e-4
	rows, parts := f.Best.Thresholds, costParts(f)
	panel := chart.Panel{Title: "Cost shares", X: thresholdAxis, Y: fromZero("Share of LCOH (%)", "")}
	// Where resale pays for the whole plant there is no total to take a share of.
	absolute := slices.ContainsFunc(rows, func(row results.Result) bool { return row.LCOHPerKg <= 0 })
	if absolute {
		panel.Title, panel.Y.Label = "Costs and sales", "Part of "+f.LCOHLabel()
	}
	for i, row := range rows {
		threshold := words.Exact(row.ThresholdPercent)
		panel.X.Names = append(panel.X.Names, threshold)
		if row.Status != results.StatusOK {
			continue
		}
		var bars pile
		for _, part := range parts {
			height := part.perKg(row.Parts)
			if math.IsNaN(height) || math.Abs(height) < leastDrawnPerKg {
				continue
			}
			hover := fmt.Sprintf("R = %s %%, %s: %s", threshold, part.name, f.LCOH(height))
			if !absolute {
				height *= 100 / row.LCOHPerKg
				hover += " (" + words.Fixed(height, 1) + " %)"
			}
			panel.Bars = append(panel.Bars, bars.add(float64(i), height, part.style, hover))
		}
		if row.Optimal {
			outline := barAt(float64(i), bars.bottom, bars.top, chart.Style{}, "")
			outline.Boxed = true
			panel.Bars = append(panel.Bars, outline)
		}
	}
	legend := chart.Legend{Right: true}
	for _, part := range parts {
		if slices.ContainsFunc(panel.Bars, func(bar chart.Bar) bool { return bar.Style == part.style }) {
			legend.Keys = append(legend.Keys, chart.Key{Label: part.name, Style: part.style})
		}
	}
	return panel, legend
}

func thresholdTable(f *facts.Facts) Table {
	t := Table{
		Anchor: "thresholds",
		Caption: "The LCOH and its parts at each threshold, in " + f.PerKg() + ". " +
			"The peripherals include maintenance and water.",
	}
	t.addNumberColumns("R (%)", "Life (years)")
	cellsOf := []func(results.Result) string{thresholdLife}
	add := func(heading string, decimals int, value func(results.Result) float64) {
		t.addNumberColumns(heading)
		cellsOf = append(cellsOf, func(row results.Result) string { return words.Fixed(value(row), decimals) })
	}
	if f.Uses(results.WithMargin) {
		add("Margin ("+f.PerYear()+")", 0, f.Goal.OfThreshold)
	}
	add("LCOH", facts.LCOHDecimals, func(row results.Result) float64 { return row.LCOHPerKg })
	for _, part := range costParts(f) {
		perKg := func(row results.Result) float64 { return part.perKg(row.Parts) }
		if slices.ContainsFunc(f.Best.Thresholds, func(row results.Result) bool { return math.Abs(perKg(row)) > 0 }) {
			add(part.name, facts.LCOHDecimals, perKg)
		}
	}
	if f.Uses(results.WithSale) {
		add("Trading profit", facts.LCOHDecimals, func(row results.Result) float64 { return row.TradingProfitPerKg })
		t.Caption += " The trading profit is not a further part: it is already counted in the others."
	}
	for _, row := range f.Best.Thresholds {
		line := Row{Cells: []string{words.Exact(row.ThresholdPercent)}, Marked: row.Optimal}
		if row.Status == results.StatusOK {
			for _, cell := range cellsOf {
				line.Cells = append(line.Cells, cell(row))
			}
		} else {
			line.Remark = row.Status + ": " + row.Message
		}
		t.Rows = append(t.Rows, line)
	}
	t.Caption += f.AtBest()
	return t
}

func thresholdLife(row results.Result) string {
	if row.EndedBy == results.EndedByHours {
		return words.Whole(row.ReplacementYears) + " (limit in hours)"
	}
	return words.Whole(row.ReplacementYears)
}
