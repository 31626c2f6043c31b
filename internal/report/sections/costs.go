package sections

import (
	"image/color"

	"github.com/stacklife/stacklife/internal/report/chart"
	"github.com/stacklife/stacklife/internal/report/facts"
	"github.com/stacklife/stacklife/internal/study/results"
	"github.com/stacklife/stacklife/internal/words"
)

// costPart is a part of the LCOH as the page shows it.
type costPart struct {
	name  string
	style chart.Style
	perKg func(results.Parts) float64
}

// operatingColors has a colour for each plant.CostPart, and laterColors for the parts that follow those.
var (
	operatingColors = []color.RGBA{
		chart.Blue, chart.Sky, chart.Green, chart.Vermilion, chart.Pink, chart.Grey, chart.PaleBlue,
	}
	laterColors = []color.RGBA{chart.Orange, chart.Wine, chart.PaleGrey}
)

// costParts lists the run's parts of the LCOH, from the bottom of a bar up.
func costParts(f *facts.Facts) []costPart {
	var colors []color.RGBA
	for _, part := range f.CostParts() {
		colors = append(colors, operatingColors[int(part)%len(operatingColors)])
	}
	colors = append(colors, laterColors...)
	var parts []costPart
	for i, part := range f.LCOHParts() {
		parts = append(parts, costPart{part.Name, filled(colors[i]), part.PerKg})
	}
	return parts
}

// lifePartsTable gives the parts of the LCOH where no threshold does.
func lifePartsTable(f *facts.Facts) Table {
	t := Table{
		Anchor: "parts",
		Caption: "The parts of the LCOH for a life of " + words.Years(f.Best.BestLifeYears) +
			". The peripherals include maintenance and water." + f.AtBest(),
	}
	t.addWordColumns("Part")
	t.addNumberColumns(f.PerKg())
	for _, part := range f.BestLifeParts() {
		perKg := words.Fixed(part.PerKg(f.Best.BestLifeParts), facts.LCOHDecimals)
		t.Rows = append(t.Rows, Row{Cells: []string{part.Name, perKg}})
	}
	if t.Rows != nil {
		total := words.Fixed(f.Best.BestLifeLCOHPerKg, facts.LCOHDecimals)
		t.Rows = append(t.Rows, Row{Cells: []string{"LCOH", total}, Marked: true})
	}
	return t
}
