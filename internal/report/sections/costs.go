package sections

import (
	"image/color"

	"github.com/stacklife/stacklife/api/v1alpha1"
	"github.com/stacklife/stacklife/internal/model/plant"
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

// operatingColors has a colour for each plant.CostPart.
var operatingColors = []color.RGBA{
	chart.Blue, chart.Sky, chart.Green, chart.Vermilion, chart.Pink, chart.Grey, chart.PaleBlue, chart.PaleGrey,
}

// costParts lists the run's parts of the LCOH, from the bottom of a bar up.
func costParts(f *facts.Facts) []costPart {
	var parts []costPart
	for _, part := range f.CostParts() {
		parts = append(parts, costPart{
			name:  costName(f, part),
			style: filled(operatingColors[int(part)%len(operatingColors)]),
			perKg: func(p results.Parts) float64 { return p.Operating[part] },
		})
	}
	return append(parts,
		costPart{"Peripherals", filled(chart.Orange), func(p results.Parts) float64 { return p.Peripherals }},
		costPart{"Stacks", filled(chart.Wine), func(p results.Parts) float64 { return p.Stacks }},
	)
}

// costName is the part's own name, unless this plant has a clearer one.
func costName(f *facts.Facts, part plant.CostPart) string {
	switch {
	case part == plant.CostPPA:
		return sourcesName(f.Spec.Scenario.PPAs)
	case part == plant.CostSurplus && f.Uses(results.WithSale):
		return "Sales"
	}
	return words.Capital(part.String())
}

// sourcesName is what the plant's entries under ppas are.
func sourcesName(ppas []v1alpha1.PPA) string {
	owned := 0
	for _, ppa := range ppas {
		if ppa.IsOwnPlant() {
			owned++
		}
	}
	switch owned {
	case 0:
		return "PPAs"
	case len(ppas):
		return "Own plants"
	}
	return "PPAs and own plants"
}
