// Package minload decides in which hours a plant with a minimum load runs. That is no LP: a
// little more power lets whole hours run, which the LP's prices do not see. So this package
// searches the plant's few sizes directly, on a model that is quick enough to try hundreds.
//
// In that model each hour that has the power for the minimum load offers hydrogen at its cost
// (offers.go), and demand takes the cheapest offers that the store can bring to it (meritorder.go).
// What else ties hours together comes from a solved LP: the prices of matching, and the battery's plan.
//
// The result is only a proposal. The LP chooses sizes and dispatch for these hours, and is checked.
//
// Products that feed a sum are converted to float64, so that every processor finds the same hours.
package minload

import (
	"context"
	"slices"

	"github.com/stacklife/stacklife/internal/model/plant"
)

// Search returns each year's running hours at the cheapest sizes that it finds, starting from the
// solutions of an LP for these years. It stops early at a mean objective of goodEnough.
// It returns nil if no sizes meet the demand, or if the context ends.
func Search(ctx context.Context, years []plant.Year, from []plant.Solution, goodEnough float64) []*plant.Commitment {
	models := newModels(years, from)
	step := sampleOf(models).search(ctx, goodEnough)
	sizes, found := whole(models).sizesAt(step)
	if !found {
		return nil
	}
	commitments := make([]*plant.Commitment, len(models))
	for k, model := range models {
		if len(models) > 1 && model.Offtake.Kind != plant.AsProduced {
			sizes[k] = model.searchYearlySizes(ctx, sizes[k])
		}
		if ctx.Err() != nil {
			return nil
		}
		commitments[k] = model.commit(sizes[k], model.cheapestOutput(sizes[k]))
		if commitments[k] == nil {
			return nil
		}
	}
	return commitments
}

// Round returns the running hours that stay closest to the solutions' own output, or nil if it finds none.
func Round(years []plant.Year, solutions []plant.Solution) []*plant.Commitment {
	models := newModels(years, solutions)
	sizes, found := whole(models).sizesAt(nil)
	if !found {
		return nil
	}
	commitments := make([]*plant.Commitment, len(models))
	for k, model := range models {
		commitments[k] = model.commit(sizes[k], solutions[k].HydrogenKgPerHour)
		if commitments[k] == nil {
			return nil
		}
	}
	return commitments
}

// Threshold returns the hours in which the solutions reach a share of the minimum load, and which can get the power
// for all of it. Unlike Round it never has hours take turns, which a plant that pays for its starts cannot afford.
func Threshold(years []plant.Year, solutions []plant.Solution, share float64) []*plant.Commitment {
	commitments := make([]*plant.Commitment, len(years))
	for k, year := range years {
		if year.Electrolyzer.SizeIsChosen {
			year.Plant = new(*year.Plant)
			year.Electrolyzer.NominalPowerKW = solutions[k].NominalPowerKW
		}
		commitments[k] = poweredHours(year)
		for t, kW := range solutions[k].PowerKW {
			commitments[k].Runs[t] = commitments[k].Runs[t] && kW >= share*year.Electrolyzer.MinLoadKW()
		}
	}
	return commitments
}

// headroom is more than an engine's rounding, and far less than the gap that the check allows.
const headroom = 2e-9

// WithHeadroom returns the solutions of committed years with slightly larger sizes, or nil if none is chosen.
// An hour that just reaches the minimum load then still does so when these sizes are given as fixed.
func WithHeadroom(years []plant.Year, solutions []plant.Solution) []plant.Solution {
	if years[0].Commitment == nil || years[0].SizesAreFixed() {
		return nil
	}
	roomier := slices.Clone(solutions)
	for k := range roomier {
		roomier[k].BookedKW = slices.Clone(solutions[k].BookedKW)
		for i, kW := range solutions[k].BookedKW {
			roomier[k].BookedKW[i] = min(kW*(1+headroom), years[k].PPAs[i].MaxKW)
		}
		_, mostKg := years[k].Storage.CapacityKg.Bounds()
		roomier[k].StorageCapacityKg = min(solutions[k].StorageCapacityKg*(1+headroom), mostKg)
	}
	return roomier
}

// CheckFeasible returns a *plant.InfeasibleError if the year misses its demand even when every
// size is at its cap, and every hour runs that then has the power for the minimum load.
func CheckFeasible(year plant.Year) error {
	if year.Electrolyzer.SizeIsChosen {
		return nil // A smaller electrolyzer may run in more hours.
	}
	year.Commitment = poweredHours(year)
	return year.CheckFeasible()
}

func poweredHours(year plant.Year) *plant.Commitment {
	machine, runs := &year.Electrolyzer, make([]bool, year.Hours())
	reachesMinLoad := machine.MinLoadKW() <= year.Curve().MaxKW()*(1+rounding)
	neededKW := machine.MinLoadKW() + float64(machine.AuxiliaryKWhPerKg*leastKgAtMinLoad(year))
	for t := range runs {
		runs[t] = reachesMinLoad && year.MostPowerKW(t) >= neededKW*(1-rounding)
	}
	return &plant.Commitment{Runs: runs}
}

// IsWholeModel reports whether the search's model knows all that the LP does. It only approximates a battery
// and matching, and knows neither the cost of starts nor the gain from wasting power at a negative price.
func IsWholeModel(year plant.Year) bool {
	return year.Battery == nil && !year.Buys() && year.StartPricePerKW() == 0
}
