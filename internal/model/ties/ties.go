// Package ties chooses among the cheapest dispatches one that spares the stacks. An engine may spread the
// output over all hours of equal cost, which then all count as operating hours. This package packs it into
// unbroken runs instead. That is a rule and no optimum, and it works on the solution of any engine.
//
// Products that feed a sum are converted to float64, so that every processor finds the same runs.
package ties

import (
	"cmp"
	"slices"

	"github.com/stacklife/stacklife/internal/model/plant"
)

// Pack returns solutions of the same cost with fewer operating hours, or nil if it finds
// none or none are wanted. It leaves the given solutions as they are.
func Pack(years []plant.Year, solutions []plant.Solution) (packed []plant.Solution) {
	for k, year := range years {
		if !countsHours(year) {
			continue
		}
		solution, gains := packYear(year, &solutions[k])
		if !gains {
			continue
		}
		if packed == nil {
			packed = slices.Clone(solutions)
		}
		packed[k] = solution
	}
	if packed != nil && years[0].Storage.ForLife {
		byStore := func(a, b plant.Solution) int { return cmp.Compare(a.StorageCapacityKg, b.StorageCapacityKg) }
		keptKg := slices.MaxFunc(packed, byStore).StorageCapacityKg
		for k := range packed {
			packed[k].StorageCapacityKg = keptKg
		}
	}
	return packed
}

// countsHours reports whether the stacks last longer for every hour that they rest, and may rest for free.
func countsHours(year plant.Year) bool {
	wear := year.Degradation
	restSpares := wear.IdleRatePercent < 100 && wear.RateMicrovoltsPerHour > 0 || year.Electrolyzer.MaxStackHours > 0
	return restSpares && year.Offtake.Kind != plant.AsProduced && year.Commitment == nil && !year.PaysForStarts()
}

// packYear gains if the stacks then run for fewer hours, and wear no faster for their stops and their load.
func packYear(year plant.Year, solution *plant.Solution) (packed plant.Solution, gains bool) {
	d := newDispatch(year, solution)
	groups := d.tiedHours()
	if len(groups) == 0 {
		return packed, false
	}
	packed = solution.Clone()
	d.Solution = &packed
	for _, group := range groups {
		d.pack(group)
	}
	if year.HasStore() && slices.Max(packed.LevelKg) > packed.StorageCapacityKg {
		packed.StorageCapacityKg = min(slices.Max(packed.LevelKg), d.storeKg)
	}
	before := year.Degradation.Wear(plant.Duty{PowerKW: solution.PowerKW, NominalKW: d.nominalKW})
	after := year.Degradation.Wear(plant.Duty{PowerKW: packed.PowerKW, NominalKW: d.nominalKW})
	return packed, after.OperatingHours < before.OperatingHours &&
		after.MeanRateMicrovoltsPerHour <= before.MeanRateMicrovoltsPerHour
}
