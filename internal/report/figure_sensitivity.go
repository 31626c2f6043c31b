package report

import (
	"fmt"
	"math"

	"github.com/stacklife/stacklife/internal/report/chart"
	"github.com/stacklife/stacklife/internal/study/results"
)

var (
	firstOrderStyle = chart.Style{Color: chart.Sky}
	totalStyle      = chart.Style{Color: chart.Vermilion}
)

func (f *facts) sensitivitySection() section {
	if len(f.indices) == 0 {
		return section{}
	}
	figure := &chart.Figure{
		Name:    "sensitivity",
		Title:   "Sobol indices",
		Columns: 2,
		Legend: chart.Legend{Keys: []chart.Key{
			{
				Label: "First order",
				Style: firstOrderStyle,
			},
			{Label: "Total", Style: totalStyle},
			{Label: "95 % confidence", Style: plainLine},
		}},
		Caption: "The share of the variance that a parameter causes alone (first order), and with its interactions (total). " +
			"These are estimates from " + counted(f.indices[0].Samples, "sample") + ", and may stray outside 0 to 1.",
	}
	s := section{Anchor: "sobol", Title: "Which unknown matters most", Figures: []*chart.Figure{figure}}
	for _, output := range []struct{ column, name string }{{f.goal.output, f.goal.outcome.noun()}, {results.OutputLife, "best life"}} {
		panel := chart.Panel{
			Title: "Variance of the " + output.name,
			X:     chart.Axis{Label: "Sobol index (share of variance)", Include: []float64{0, 1}},
		}
		largest := results.SobolIndex{Total: math.Inf(-1)}
		for _, index := range f.indices {
			if index.Output != output.column {
				continue
			}
			addIndex(&panel, index)
			if index.Total > largest.Total {
				largest = index
			}
		}
		finding := fmt.Sprintf(
			"The %s has no indices: it does not vary over the samples that have a result.",
			output.name,
		)
		if largest.Parameter != "" {
			finding = fmt.Sprintf(
				"%s has the largest total index for the %s: %s.",
				nameOf(largest.Parameter),
				output.name,
				estimate(largest.Total, largest.TotalLow, largest.TotalHigh),
			)
		}
		s.Paragraphs, figure.Panels = append(s.Paragraphs, finding), append(figure.Panels, panel)
	}
	return s
}

func estimate(value, low, high float64) string {
	return fmt.Sprintf("%s (%s to %s)", fixed(value, 2), fixed(low, 2), fixed(high, 2))
}

// addIndex gives a parameter its row: two bars, each with its confidence bounds.
func addIndex(panel *chart.Panel, index results.SobolIndex) {
	const barHeight = 0.34
	row, name := float64(len(panel.Y.Names)), nameOf(index.Parameter)
	panel.Y.Names = append(panel.Y.Names, name)
	add := func(order string, style chart.Style, top, value, low, high float64) {
		panel.Bars = append(
			panel.Bars,
			chart.Bar{
				X1:    value,
				Y0:    top,
				Y1:    top + barHeight,
				Style: style,
				Hover: name + ", " + order + ": " + estimate(value, low, high),
			},
		)
		middle := top + barHeight/2
		panel.Series = append(
			panel.Series,
			chart.Series{Style: plainLine, Points: []chart.Point{{X: low, Y: middle}, {X: high, Y: middle}}},
		)
	}
	add("first order", firstOrderStyle, row-barHeight, index.FirstOrder, index.FirstOrderLow, index.FirstOrderHigh)
	add("total", totalStyle, row, index.Total, index.TotalLow, index.TotalHigh)
}
