package chain

import (
	"slices"

	"github.com/stacklife/stacklife/internal/model/plant"
)

const (
	// keptHeadroom enlarges kept sizes, since some year may need all of them.
	keptHeadroom = 1e-7
	// traceShare of nominal power is what an interior-point method leaves of a booking that is 0.
	traceShare = 1e-9
)

// WithSizesOf returns the plant as a solved year has built it: its sizes for life are fixed.
func WithSizesOf(p *plant.Plant, year *SolvedYear) *plant.Plant {
	const roomy = 1 + keptHeadroom
	bookedKW := slices.Clone(year.BookedKW)
	for i := range bookedKW {
		bookedKW[i] *= roomy
		if bookedKW[i] < traceShare*year.NominalPowerKW && !p.PPAs[i].Fixed {
			bookedKW[i] = 0
		}
	}
	isKept := func(forLife bool) bool { return forLife }
	built := withSizes(p, bookedKW, year.StorageCapacityKg*roomy, year.BatteryCapacityKWh*roomy, isKept)
	if machine := &built.Electrolyzer; machine.SizeIsChosen {
		machine.NominalPowerKW, machine.SizeIsChosen = min(year.NominalPowerKW*roomy, machine.NominalPowerKW), false
	}
	return built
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
