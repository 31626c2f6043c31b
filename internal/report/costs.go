package report

import (
	"image/color"

	"github.com/stacklife/stacklife/internal/model/plant"
	"github.com/stacklife/stacklife/internal/report/chart"
	"github.com/stacklife/stacklife/internal/study/results"
)

// costPart is a part of the LCOH as the page shows it.
type costPart struct {
	name  string
	style chart.Style
	perKg func(results.Parts) float64
}

// costParts lists the run's parts of the LCOH, from the bottom of a bar up.
func (f *facts) costParts() []costPart {
	colors := []color.RGBA{
		chart.Blue,
		chart.Sky,
		chart.Green,
		chart.Vermilion,
		chart.Pink,
		chart.Grey,
		chart.PaleBlue,
		chart.PaleGrey,
	}
	var parts []costPart
	for _, part := range f.CostParts() {
		parts = append(
			parts,
			costPart{
				f.costName(part),
				chart.Style{Color: colors[int(part)%len(colors)]},
				func(p results.Parts) float64 { return p.Operating[part] },
			},
		)
	}
	return append(
		parts,
		costPart{
			"Peripherals",
			chart.Style{Color: chart.Orange},
			func(p results.Parts) float64 { return p.Peripherals },
		},
		costPart{"Stacks", chart.Style{Color: chart.Wine}, func(p results.Parts) float64 { return p.Stacks }},
	)
}

// costName is the part's own name, unless this plant has a clearer one.
func (f *facts) costName(part plant.CostPart) string {
	switch {
	case part == plant.CostPPA:
		return f.sourcesName()
	case part == plant.CostSurplus && f.Uses(results.WithSale):
		return "Sales"
	}
	return capital(part.String())
}

// sourcesName is what the plant's entries under ppas are.
func (f *facts) sourcesName() string {
	owned := 0
	for _, ppa := range f.Spec.Scenario.PPAs {
		if ppa.IsOwnPlant() {
			owned++
		}
	}
	switch owned {
	case 0:
		return "PPAs"
	case len(f.Spec.Scenario.PPAs):
		return "Own plants"
	}
	return "PPAs and own plants"
}
