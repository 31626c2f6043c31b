package plant

import (
	"cmp"
	"context"
	"slices"
)

// Year is one annual LP: a plant whose stacks have worn by a given amount.
type Year struct {
	*Plant
	// SurchargeKWhPerKg is what wear has added to the energy demand at nominal load.
	SurchargeKWhPerKg float64
	// WearPricePerMicrovolt adds to the objective the year's wear above the base
	// rate: YearScale · Σ (RateAt(load) − base rate), at this price. The paper has 0.
	WearPricePerMicrovolt float64
	// HydrogenValuePerKg is taken off the objective for every kilogram as produced.
	HydrogenValuePerKg float64
	// Commitment settles the minimum load. Where it is nil, the LP ignores that rule, and the check does not.
	Commitment *Commitment
	// NominalCostPerKWYear is what a kW of a chosen electrolyzer costs in this year.
	NominalCostPerKWYear float64
	// Weight is how much the year's objective counts among years that are solved together. 0 counts as 1.
	Weight float64
}

// Weights returns each year's weight, scaled so that their mean is 1.
func Weights(years []Year) []float64 {
	weights := make([]float64, len(years))
	for k := range years {
		weights[k] = cmp.Or(years[k].Weight, 1)
	}
	mean := Sum(weights) / float64(len(years))
	for k := range weights {
		weights[k] /= mean
	}
	return weights
}

// Commitment says for each hour whether the plant runs, at its minimum load or more, or is off.
type Commitment struct{ Runs []bool }

// Relax returns the years without the minimum load, but for those that have a Commitment.
// Years that share a plant still do.
func Relax(years []Year) []Year {
	relaxed := slices.Clone(years)
	copies := map[*Plant]*Plant{}
	for k, year := range years {
		if year.Commitment != nil || year.Electrolyzer.MinLoadPercent == 0 {
			continue
		}
		if copies[year.Plant] == nil {
			copies[year.Plant] = new(*year.Plant)
			copies[year.Plant].Electrolyzer.MinLoadPercent = 0
		}
		relaxed[k].Plant = copies[year.Plant]
	}
	return relaxed
}

// NominalEnergyKWhPerKg is this year's energy demand at full load.
func (y Year) NominalEnergyKWhPerKg() float64 {
	return y.Electrolyzer.EnergyKWhPerKg + y.SurchargeKWhPerKg
}

// StartPricePerKW is what the objective pays for a kW that starts from cold: its cost, and a stop's priced wear.
func (y Year) StartPricePerKW() float64 {
	wearCost := y.WearPricePerMicrovolt * y.Degradation.StopMicrovolts / y.Electrolyzer.InServiceKW()
	return y.Electrolyzer.StartCostPerKW + wearCost
}

// Solution is an engine's claim about a Year. Nothing in it is to be believed
// before package check has passed it.
type Solution struct {
	// BookedKW is in the order of the plant's PPAs.
	BookedKW           []float64
	StorageCapacityKg  float64
	BatteryCapacityKWh float64
	// NominalPowerKW is the electrolyzer's size if that is chosen, and else 0.
	NominalPowerKW float64

	// The hourly dispatch. PowerKW is that of the stacks, without auxiliaries and standby. The PPAs' power
	// that is neither used nor sold is surplus; hydrogen that is made or short, less demand,
	// goes into or comes out of the store.
	PowerKW           []float64
	HydrogenKgPerHour []float64
	// LevelKg is the store's content at the end of each hour; the last opens the first.
	// Like each series below, it is nil where the plant has no such part.
	LevelKg          []float64
	ShortKgPerHour   []float64
	BoughtKW, SoldKW []float64
	// ChargedKW and DischargedKW are measured outside the battery, and ChargeKWh is its level.
	ChargedKW, DischargedKW, ChargeKWh []float64
	// StandbyKW and OffKW are the nominal power of the stacks that are kept warm, and that are cold.
	// The rest of those in service run. Only a plant with a start cost has these series.
	StandbyKW, OffKW []float64

	Prices Prices
	// Engine names the method, for the results.
	Engine string
}

// LoadPercent is the stacks' power in an hour as a share of the nominal one, which may be chosen.
func (s *Solution) LoadPercent(machine *Electrolyzer, hour int) float64 {
	nominalKW := machine.NominalPowerKW
	if machine.SizeIsChosen && s.NominalPowerKW > 0 {
		nominalKW = s.NominalPowerKW
	}
	return 100 * s.PowerKW[hour] / nominalKW
}

// Prices are the LP's duals, from which package check works out a lower bound.
// Wrong prices give a weak bound, never a false one. Each is the worth of one
// more unit in one hour of its own year: neither YearScale nor the number of
// years in a life is in it.
type Prices struct {
	// PowerPerKWh is the value of power at the electrolyzer.
	PowerPerKWh []float64
	// SupplyPerKWh is that of the PPAs' power, before it is used or sold. Nil means PowerPerKWh.
	SupplyPerKWh []float64
	// HydrogenPerKg is the value of hydrogen as it is made. For a yearly offtake
	// it is the same in all hours, and as produced it is the year's HydrogenValuePerKg.
	HydrogenPerKg []float64
	// StoredPerKg and ChargePerKWh are the values inside the store and the battery, if the plant has them.
	StoredPerKg, ChargePerKWh []float64
	// StartPerKW is the price of the row started ≥ off an hour before − off, from 0 to the start cost.
	StartPerKW []float64
	// The matching rows' prices are at least 0: what it would save to buy a kWh more than the rule allows.
	YearMatchingPerKWh  float64
	MonthMatchingPerKWh [MonthsPerYear]float64
}

// Engine solves annual LPs. Of the least-cost dispatches for its bookings it
// returns the one of least wear, and of those the one of least energy, with
// every hour on the curve unless wasting power pays.
//
// An Engine serves one goroutine. It may start from the year that it solved
// last, if that was of the same *Plant, and may reuse a Solution's slices in
// its next call. A year without a solution is an *InfeasibleError or an
// *UnboundedError.
type Engine interface {
	Solve(ctx context.Context, year Year) (Solution, error)
}

// LifeEngine also solves years together, for the least weighted mean of their
// objectives, with each size that is ForLife the same in all of them. Their
// plants have the same PPAs and parts, and may differ in all else. Its answer
// does not depend on what it solved before.
type LifeEngine interface {
	Engine
	SolveLife(ctx context.Context, years []Year) ([]Solution, error)
}
