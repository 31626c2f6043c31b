//go:build highs

package differential

import (
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/stacklife/stacklife/internal/model/chain"
	"github.com/stacklife/stacklife/internal/model/check"
	"github.com/stacklife/stacklife/internal/model/plant"
	"github.com/stacklife/stacklife/internal/solver/highs"
)

const (
	// tieTolerance is a share of the wear rate and of the energy.
	tieTolerance = 1e-6
	// A chosen electrolyzer below this share of its cap is an engine's zero, and has no load to compare.
	noElectrolyzerShare = 1e-7
	// headroom enlarges an engine's sizes, and relief lowers the demand, before HiGHS dispatches
	// them: they may lack what the checker forgives, and HiGHS forgives less.
	headroom, relief = 1 + 2e-9, 1 - check.Tolerance/10
)

// answer is what an engine makes of an LP, after the check.
type answer struct {
	solutions []plant.Solution
	proofs    []check.Proof
	err       error
}

func solve(ctx context.Context, engine plant.Engine, years []plant.Year) (a answer) {
	a.solutions, a.err = chain.SolveLP(ctx, engine, years)
	if a.err == nil {
		a.proofs, a.err = check.VerifyRelaxation(years, a.solutions)
	}
	return a
}

// outcome is a verdict that two engines share, with their relative differences.
type outcome struct {
	verdict            chain.Status
	cost, wear, energy float64
}

// sharedVerdict fails unless both engines solve the plant, or both refuse it for the same reason.
func sharedVerdict(ours, theirs error) (chain.Status, error) {
	verdict := chain.StatusOf(ours)
	if verdict != chain.StatusOf(theirs) || verdict == chain.CheckFailed || verdict == chain.SolveFailed {
		return verdict, fmt.Errorf("%s; HiGHS: %s", describe(ours), describe(theirs))
	}
	return verdict, nil
}

func describe(err error) string {
	if err == nil {
		return "solved"
	}
	return fmt.Sprintf("%s (%v)", chain.StatusOf(err), err)
}

func compare(
	ctx context.Context,
	judge *highs.Engine,
	years []plant.Year,
	ours, theirs answer,
) (got outcome, err error) {
	got.verdict, err = sharedVerdict(ours.err, theirs.err)
	if err != nil || got.verdict != chain.OK {
		return got, err
	}
	got.cost = highs.CostDifference(years[0].Plant, ours.proofs, theirs.proofs)
	if !(got.cost <= highs.CostTolerance) {
		return got, fmt.Errorf(
			"it costs %.12g, HiGHS %.12g",
			highs.MeanObjective(ours.proofs),
			highs.MeanObjective(theirs.proofs),
		)
	}
	// Optima are flat, so two dispatches compare only at the same sizes. The last year is the tightest.
	last := len(years) - 1
	sizeKW, capKW := ours.proofs[last].NominalPowerKW, years[last].Electrolyzer.NominalPowerKW
	if sizeKW < noElectrolyzerShare*capKW {
		return got, nil
	}
	built := asBuilt(years[last], &ours.solutions[last])
	gentlest, err := judge.Solve(ctx, built)
	if err != nil {
		return got, fmt.Errorf("HiGHS at its sizes: %w", err)
	}
	rate, load := wearAndLoad(built, &ours.solutions[last])
	leastRate, leastLoad := wearAndLoad(built, &gentlest)
	got.wear = math.Abs(rate/leastRate - 1)
	got.energy = math.Abs(load-leastLoad) / max(leastLoad, leastLoadScale(years[last]))
	if !(got.wear <= tieTolerance && got.energy <= tieTolerance) {
		return got, fmt.Errorf(
			"at the same sizes it wears %.9g µV/h at a mean load of %.9g, HiGHS %.9g at %.9g",
			rate,
			load,
			leastRate,
			leastLoad,
		)
	}
	return got, nil
}

// leastLoadScale stands in for the load of a plant that may make nothing.
func leastLoadScale(year plant.Year) float64 {
	if year.Offtake.Kind == plant.AsProduced || year.Offtake.MayFallShort {
		return 1
	}
	return 0
}

// asBuilt fixes a year's bookings, its electrolyzer, and those capacities that cost something.
func asBuilt(year plant.Year, sizes *plant.Solution) plant.Year {
	fixed := func(limit *plant.Limit, size float64) *plant.Limit {
		_, most := limit.Bounds()
		return &plant.Limit{Max: min(headroom*size, most), Fixed: true}
	}
	built := *year.Plant
	built.PPAs, built.DemandKgPerHour = slices.Clone(built.PPAs), slices.Clone(built.DemandKgPerHour)
	for t := range built.DemandKgPerHour {
		built.DemandKgPerHour[t] *= relief
	}
	for i, bookedKW := range sizes.BookedKW {
		built.PPAs[i].MaxKW, built.PPAs[i].Fixed = min(headroom*bookedKW, built.PPAs[i].MaxKW), true
	}
	if built.HasStore() && built.Storage.CapacityFeePerKgYear > 0 {
		built.Storage.CapacityKg = fixed(built.Storage.CapacityKg, sizes.StorageCapacityKg)
	} else if built.HasPapersShape() {
		// Any limit turns the paper's form of the LP into the other, which HiGHS solves faster.
		built.Storage.CapacityKg = &plant.Limit{Max: plant.Unlimited}
	}
	if built.Battery != nil && built.Battery.CostPerKWhYear > 0 {
		built.Battery = new(*built.Battery)
		built.Battery.CapacityKWh = fixed(built.Battery.CapacityKWh, sizes.BatteryCapacityKWh)
	}
	if built.Electrolyzer.SizeIsChosen {
		built.Electrolyzer.SizeIsChosen, built.Electrolyzer.NominalPowerKW = false, headroom*sizes.NominalPowerKW
	}
	year.Plant = &built
	return year
}

// wearAndLoad are what the tie rule minimises. For its energy, the power of standby counts too.
func wearAndLoad(year plant.Year, s *plant.Solution) (microvoltsPerHour, meanLoad float64) {
	standbyKWh := year.Electrolyzer.StandbyPercent / 100 * plant.Sum(s.StandbyKW)
	meanLoad = standbyKWh / year.Electrolyzer.NominalPowerKW / float64(year.Hours())
	for _, kW := range s.PowerKW {
		load := kW / year.Electrolyzer.NominalPowerKW
		microvoltsPerHour += year.Degradation.RateAt(load) / float64(year.Hours())
		meanLoad += load / float64(year.Hours())
	}
	return microvoltsPerHour, meanLoad
}
