package chain

import (
	"slices"

	"github.com/stacklife/stacklife/internal/model/plant"
)

// keptHeadroom enlarges kept sizes, since the life's last year may need all of them.
const keptHeadroom = 1e-7

// Keep returns the plant as a life has built it: its sizes for life are fixed, and so is its
// value of hydrogen. The years of that plant no longer depend on how long the stacks are to last.
func Keep(p *plant.Plant, life []SolvedYear) *plant.Plant {
	first := &life[0]
	bookedKW := slices.Clone(first.BookedKW)
	for i := range bookedKW {
		bookedKW[i] *= 1 + keptHeadroom
	}
	kept := withSizes(
		p,
		bookedKW,
		first.StorageCapacityKg*(1+keptHeadroom),
		first.BatteryCapacityKWh*(1+keptHeadroom),
		func(forLife bool) bool { return forLife },
	)
	if p.MinimisesLCOH() {
		kept.Offtake.FixedCostPerYear, kept.Offtake.ValuePerKg = nil, first.Problem.HydrogenValuePerKg
	}
	return kept
}

// withSizes returns a copy of a plant in which the sizes that fix selects are set, within their caps.
func withSizes(
	p *plant.Plant,
	bookedKW []float64,
	storageKg, batteryKWh float64,
	fix func(forLife bool) bool,
) *plant.Plant {
	fixed := func(limit *plant.Limit, size float64) *plant.Limit {
		_, most := limit.Bounds()
		return &plant.Limit{Max: min(size, most), Fixed: true}
	}
	built := *p
	built.PPAs = slices.Clone(p.PPAs)
	for i := range built.PPAs {
		if ppa := &built.PPAs[i]; fix(ppa.ForLife) {
			ppa.MaxKW, ppa.Fixed = min(bookedKW[i], ppa.MaxKW), true
		}
	}
	if p.HasStore() && fix(p.Storage.ForLife) {
		built.Storage.CapacityKg = fixed(p.Storage.CapacityKg, storageKg)
	}
	if p.Battery != nil && fix(p.Battery.ForLife) {
		built.Battery = new(*p.Battery)
		built.Battery.CapacityKWh = fixed(p.Battery.CapacityKWh, batteryKWh)
	}
	return &built
}
