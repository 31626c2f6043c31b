package sections

import (
	"fmt"
	"math"

	"github.com/stacklife/stacklife/internal/report/chart"
	"github.com/stacklife/stacklife/internal/report/facts"
	"github.com/stacklife/stacklife/internal/spec/param"
	"github.com/stacklife/stacklife/internal/study/results"
	"github.com/stacklife/stacklife/internal/words"
)

var (
	firstOrderStyle = filled(chart.Sky)
	totalStyle      = filled(chart.Vermilion)
)

func sensitivitySection(f *facts.Facts) Section {
	if len(f.Indices) == 0 {
		return Section{}
	}
	goalPanel, goalFinding := sobolPanel(f.Indices, f.Goal.Output, f.Goal.Outcome.Noun())
	lifePanel, lifeFinding := sobolPanel(f.Indices, results.OutputLife, "best life")
	figure := &chart.Figure{
		Name:  "sensitivity",
		Title: "Sobol indices",
		Caption: "The share of the variance that a parameter causes alone (first order), " +
			"and with its interactions (total). " +
			"These are estimates from " + words.Counted(f.Indices[0].Samples, "sample") +
			", and may stray outside 0 to 1.",
		Columns: 2,
		Legend: chart.Legend{Keys: []chart.Key{
			{Label: "First order", Style: firstOrderStyle},
			{Label: "Total", Style: totalStyle},
			{Label: "95 % confidence", Style: plainLine},
		}},
		Panels: []chart.Panel{goalPanel, lifePanel},
	}
	return Section{
		Anchor:     "sobol",
		Title:      "Which unknown matters most",
		Paragraphs: []string{goalFinding, lifeFinding},
		Figures:    []*chart.Figure{figure},
	}
}

// sobolPanel draws the indices of one output, and says which is the largest.
func sobolPanel(indices []results.SobolIndex, output, name string) (panel chart.Panel, finding string) {
	panel = chart.Panel{
		Title: "Variance of the " + name,
		X:     chart.Axis{Label: "Sobol index (share of variance)", Include: []float64{0, 1}},
	}
	largest := results.SobolIndex{Total: math.Inf(-1)}
	for _, index := range indices {
		if index.Output != output {
			continue
		}
		addIndex(&panel, index)
		if index.Total > largest.Total {
			largest = index
		}
	}
	if largest.Parameter == "" {
		return panel, "The " + name + " has no indices: it does not vary over the samples that have a result."
	}
	return panel, fmt.Sprintf("%s has the largest total index for the %s: %s.",
		param.Label(largest.Parameter), name, estimate(largest.Total, largest.TotalLow, largest.TotalHigh))
}

func estimate(value, low, high float64) string {
	return fmt.Sprintf("%s (%s to %s)", words.Fixed(value, 2), words.Fixed(low, 2), words.Fixed(high, 2))
}

// addIndex gives a parameter its row: two bars, each with its confidence bounds.
func addIndex(panel *chart.Panel, index results.SobolIndex) {
	const barHeight = 0.34
	row, name := float64(len(panel.Y.Names)), param.Label(index.Parameter)
	panel.Y.Names = append(panel.Y.Names, name)
	add := func(order string, style chart.Style, top, value, low, high float64) {
		hover := name + ", " + order + ": " + estimate(value, low, high)
		panel.Bars = append(panel.Bars, chart.Bar{X1: value, Y0: top, Y1: top + barHeight, Style: style, Hover: hover})
		middle := top + barHeight/2
		bounds := []chart.Point{{X: low, Y: middle}, {X: high, Y: middle}}
		panel.Series = append(panel.Series, chart.Series{Style: plainLine, Points: bounds})
	}
	add("first order", firstOrderStyle, row-barHeight, index.FirstOrder, index.FirstOrderLow, index.FirstOrderHigh)
	add("total", totalStyle, row, index.Total, index.TotalLow, index.TotalHigh)
}
