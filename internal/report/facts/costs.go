package facts

import (
	"math"
	"slices"

	"github.com/stacklife/stacklife/api/v1alpha1"
	"github.com/stacklife/stacklife/internal/model/plant"
	"github.com/stacklife/stacklife/internal/study/results"
	"github.com/stacklife/stacklife/internal/words"
)

// Part is a part of the LCOH, as a reader calls it.
type Part struct {
	Name  string
	PerKg func(results.Parts) float64
}

// LCOHParts lists the run's parts of the LCOH: those of CostParts, then peripherals, stacks and other costs.
func (f *Facts) LCOHParts() []Part {
	var parts []Part
	for _, part := range f.CostParts() {
		parts = append(parts, Part{f.costName(part), func(p results.Parts) float64 { return p.Operating[part] }})
	}
	return append(parts,
		Part{"Peripherals", func(p results.Parts) float64 { return p.Peripherals }},
		Part{"Stacks", func(p results.Parts) float64 { return p.Stacks }},
		Part{"Other costs", func(p results.Parts) float64 { return p.Other }},
	)
}

// BestLifeParts lists the parts that the best life has. It is empty unless they stand in for those of a threshold.
func (f *Facts) BestLifeParts() []Part {
	if f.Best.Status == results.StatusOK && !f.NeverWears() {
		return nil
	}
	const leastShownPerKg = 0.0005
	isEmpty := func(part Part) bool { return !(math.Abs(part.PerKg(f.Best.BestLifeParts)) >= leastShownPerKg) }
	return slices.DeleteFunc(f.LCOHParts(), isEmpty)
}

// costName is the part's own name, unless this plant has a clearer one.
func (f *Facts) costName(part plant.CostPart) string {
	switch {
	case part == plant.CostPPA:
		return SourcesName(f.Spec.Scenario.PPAs)
	case part == plant.CostSurplus && f.Uses(results.WithSale):
		return "Sales"
	}
	return words.Capital(part.String())
}

// SourcesName is what the plant's entries under ppas are.
func SourcesName(ppas []v1alpha1.PPA) string {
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

// NeverWears reports whether the stacks wear at no point, so that a threshold means nothing.
func (f *Facts) NeverWears() bool {
	counts := f.Counts
	if counts.PointsWithWear+counts.PointsWithoutWear > 0 {
		return counts.PointsWithWear == 0
	}
	// Earlier releases did not count.
	return f.Best != nil && len(f.Varied) == 0 && f.Best.BestYear().EnergyIncreasePercent == 0
}

// UnmetPercent is the share of the best point's demand that is a shortfall: over its project, or else its best life.
func (f *Facts) UnmetPercent() float64 {
	if f.Best.UnmetPercent > 0 {
		return f.Best.UnmetPercent
	}
	// Earlier releases did not store it.
	shortKg := f.PerLifeYear(func(y results.YearRow) float64 { return y.ShortfallKg })
	return 100 * shortKg / (shortKg + f.PerLifeYear(func(y results.YearRow) float64 { return y.HydrogenKg }))
}
