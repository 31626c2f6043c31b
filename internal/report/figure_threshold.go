package report

import (
	"fmt"
	"math"
	"slices"

	"github.com/stacklife/stacklife/internal/report/chart"
	"github.com/stacklife/stacklife/internal/study/results"
)

func (f *facts) thresholdFigure() *chart.Figure {
	curve := f.thresholdCurve(f.best, chart.Base, "")
	for i, row := range f.best.thresholds {
		curve.Points[i].Label = whole(row.ReplacementYears)
	}
	o := f.goal.outcome
	shares, legend := f.sharePanel()
	return &chart.Figure{
		Name:    "lcoh-over-threshold",
		Title:   "The " + o.noun() + " at each threshold",
		Columns: 2,
		Legend:  legend,
		Caption: "a) As in the paper, the stacks are replaced at the end of the first year in which their energy demand at full load has risen by R. " +
			"Numbers give that life in years, and the box marks the best R. b) The parts of the LCOH, with the best R outlined." + f.atBest(),
		Panels: []chart.Panel{
			{
				Title:  o.name() + ", with the stack life in years",
				X:      chart.Axis{Label: thresholdLabel},
				Y:      f.axisOf(o),
				Series: []chart.Series{curve},
			},
			shares,
		},
	}
}

// thresholdCurve is a point's goal over R, with the life at the best.
func (f *facts) thresholdCurve(point *detail, style chart.Style, hoverPrefix string) chart.Series {
	curve := chart.Series{Style: style}
	for _, row := range point.thresholds {
		value := f.goal.ofThreshold(row)
		mark := chart.Point{
			X:     row.ThresholdPercent,
			Y:     value,
			Boxed: row.Optimal,
			Hover: fmt.Sprintf(
				"%sR = %s %%: %s, %s",
				hoverPrefix,
				exact(row.ThresholdPercent),
				years(row.ReplacementYears),
				f.worth(value),
			),
		}
		if row.Optimal {
			mark.Label = whole(row.ReplacementYears)
		}
		curve.Points = append(curve.Points, mark)
	}
	return curve
}

// sharePanel stacks the parts of the LCOH: costs above zero, sales below.
func (f *facts) sharePanel() (chart.Panel, chart.Legend) {
	rows, parts := f.best.thresholds, f.costParts()
	panel := chart.Panel{
		Title: "Cost shares",
		X:     chart.Axis{Label: thresholdLabel},
		Y:     chart.Axis{Label: "Share of LCOH (%)", Include: []float64{0}},
	}
	// Where resale pays for the whole plant there is no total to take a share of.
	absolute := slices.ContainsFunc(rows, func(row results.Result) bool { return row.LCOHPerKg <= 0 })
	if absolute {
		panel.Title, panel.Y.Label = "Costs and sales", "Part of "+f.lcohLabel()
	}
	for i, row := range rows {
		panel.X.Names = append(panel.X.Names, exact(row.ThresholdPercent))
		if row.Status != results.StatusOK {
			continue
		}
		at := float64(i)
		var bars stack
		for _, part := range parts {
			height := part.perKg(row.Parts)
			if math.IsNaN(height) || fixed(height, lcohDecimals+1) == fixed(0, lcohDecimals+1) {
				continue
			}
			hover := fmt.Sprintf("R = %s %%, %s: %s", exact(row.ThresholdPercent), part.name, f.lcoh(height))
			if !absolute {
				height *= 100 / row.LCOHPerKg
				hover += " (" + fixed(height, 1) + " %)"
			}
			panel.Bars = append(panel.Bars, bars.add(at, height, part.style, hover))
		}
		if row.Optimal {
			panel.Bars = append(
				panel.Bars,
				chart.Bar{X0: at - barHalfWidth, X1: at + barHalfWidth, Y0: bars.bottom, Y1: bars.top, Boxed: true},
			)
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

func (f *facts) thresholdTable() table {
	t := table{
		Anchor: "thresholds", Caption: "The LCOH and its parts at each threshold, in " + f.perKg() + ". The peripherals include maintenance and water.",
		Columns: numberColumns("R (%)", "Life (years)"),
	}
	var values []func(results.Result) string
	add := func(heading string, decimals int, value func(results.Result) float64) {
		t.Columns = append(t.Columns, numberColumns(heading)...)
		values = append(values, func(row results.Result) string { return fixed(value(row), decimals) })
	}
	if f.Uses(results.WithMargin) {
		add("Margin ("+f.perYear()+")", 0, f.goal.ofThreshold)
	}
	add("LCOH", lcohDecimals, lowestLCOH.ofThreshold)
	for _, part := range f.costParts() {
		perKg := func(row results.Result) float64 { return part.perKg(row.Parts) }
		if slices.ContainsFunc(f.best.thresholds, func(row results.Result) bool { return math.Abs(perKg(row)) > 0 }) {
			add(part.name, lcohDecimals, perKg)
		}
	}
	if f.Uses(results.WithSale) {
		add("Trading profit", lcohDecimals, func(row results.Result) float64 { return row.TradingProfitPerKg })
		t.Caption += " The trading profit is not a further part: it is already counted in the others."
	}
	for _, row := range f.best.thresholds {
		line := tableRow{Cells: []string{exact(row.ThresholdPercent)}, Marked: row.Optimal}
		if row.Status != results.StatusOK {
			line.Remark = row.Status + ": " + row.Message
			t.Rows = append(t.Rows, line)
			continue
		}
		life := whole(row.ReplacementYears)
		if row.EndedBy == results.EndedByHours {
			life += " (limit in hours)"
		}
		line.Cells = slices.Concat(
			line.Cells,
			[]string{life},
			column(values, func(value func(results.Result) string) string { return value(row) }),
		)
		t.Rows = append(t.Rows, line)
	}
	t.Caption += f.atBest()
	return t
}
