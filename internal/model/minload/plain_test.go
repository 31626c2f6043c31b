package minload_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stacklife/stacklife/internal/model/chain"
	"github.com/stacklife/stacklife/internal/model/plant"
	"github.com/stacklife/stacklife/internal/solver"
	"github.com/stacklife/stacklife/internal/testkit/testplant"
)

func auto(t *testing.T) plant.Engine {
	t.Helper()
	engine, err := solver.New("auto")
	if err != nil {
		t.Fatal(err)
	}
	return engine
}

// islandPlant draws wind and sun without a market, whose running hours need no thought: all that have the power.
func islandPlant(seed uint64, hours int) plant.Year {
	random := rand.New(rand.NewPCG(seed, 22))
	between := func(least, most float64) float64 { return least + (most-least)*random.Float64() }
	p := testplant.Trading()
	p.Market, p.PPAs = nil, []plant.PPA{p.PPAs[random.IntN(2)], p.PPAs[2]}
	first := random.IntN(plant.HoursPerYear - hours + 1)
	for i := range p.PPAs {
		p.PPAs[i].CapacityFactors = p.PPAs[i].CapacityFactors[first:][:hours]
		p.PPAs[i].PricePerKWh *= between(0.7, 1.3)
	}
	machine := &p.Electrolyzer
	machine.MinLoadPercent, machine.AuxiliaryKWhPerKg = between(10, 45), between(0, 3)
	switch random.IntN(3) {
	case 0:
		machine.DataSheet, machine.CurvePoints = nil, 12
	case 1: // This curve has no way to make less at the minimum load.
		machine.DataSheet = []plant.OperatingPoint{{Load: 1, KWhPerKg: machine.EnergyKWhPerKg}}
	}
	if random.IntN(4) == 0 {
		p.PPAs[0].MaxKW = between(1, 2.5) * machine.NominalPowerKW
	}
	year := plant.Year{Plant: p, SurchargeKWhPerKg: between(0, 6)}
	demandKg := between(0.15, 0.6) * machine.NominalPowerKW / 58
	p.DemandKgPerHour = slices.Repeat([]float64{demandKg}, hours)
	p.Storage.CapacityFeePerKgYear, p.Storage.UsageFeePerKg = between(5, 100), 0
	switch seed % 4 {
	case 0:
		p.Offtake.Kind, year.HydrogenValuePerKg = plant.AsProduced, between(6, 10)
		clear(p.DemandKgPerHour)
	case 1:
		p.Offtake.Kind = plant.Yearly
	case 2:
		p.Storage.CapacityKg = &plant.Limit{Max: between(40, 150) * demandKg}
	}
	return year
}

// plainCost is the objective of a plant that makes all that it can in every hour, or +Inf if that is too little.
func plainCost(year plant.Year, curve plant.Curve, bookedKW [2]float64) (cost float64) {
	machine := &year.Electrolyzer
	neededKW := curve.PowerAt(year.Curve().UpperHull().HydrogenAt(machine.MinLoadKW()))
	madeKg := make([]float64, year.Hours())
	for t := range madeKg {
		kW := bookedKW[0]*year.PPAs[0].CapacityFactors[t] + bookedKW[1]*year.PPAs[1].CapacityFactors[t]
		if kW >= neededKW {
			madeKg[t] = curve.HydrogenAt(kW)
		}
	}
	var deficitKg, storeKg float64
	for t := 0; year.HasStore() && t < 2*len(madeKg); t++ {
		deficitKg = max(deficitKg+year.DemandKgPerHour[0]-madeKg[t%len(madeKg)], 0)
		storeKg = max(storeKg, deficitKg)
	}
	_, mostStoreKg := year.Storage.CapacityKg.Bounds()
	if plant.Sum(madeKg) < plant.Sum(year.DemandKgPerHour) || storeKg > mostStoreKg {
		return math.Inf(1)
	}
	for i, kW := range bookedKW {
		cost += kW * year.CostPerKW(&year.PPAs[i])
	}
	return cost + storeKg*year.Storage.CapacityFeePerKgYear - year.HydrogenValuePerKg*year.YearScale()*plant.Sum(madeKg)
}

// plainSearch tries a grid of both bookings, and ever finer grids around its best point.
func plainSearch(year plant.Year) float64 {
	const steps = 10
	curve := year.Curve().UpperHull().Rising()
	for j, kg := range curve.HydrogenKgPerHour {
		curve.PowerKW[j] += year.Electrolyzer.AuxiliaryKWhPerKg * kg
	}
	reachKW := 4 * year.Electrolyzer.NominalPowerKW
	best, least := [2]float64{reachKW, reachKW}, math.Inf(1)
	for ; reachKW > 0.01*year.Electrolyzer.NominalPowerKW; reachKW /= 4 {
		centre := best
		for i := -steps; i <= steps; i++ {
			for j := -steps; j <= steps; j++ {
				bookedKW := [2]float64{
					min(max(centre[0]+reachKW*float64(i)/steps, 0), year.PPAs[0].MaxKW),
					max(centre[1]+reachKW*float64(j)/steps, 0),
				}
				cost := plainCost(year, curve, bookedKW)
				if cost < least {
					best, least = bookedKW, cost
				}
			}
		}
	}
	return least
}

// A project solves its years again at the sizes that it keeps, and users copy sizes from years.csv.
func TestChosenSizesSufficeWhenTheyAreGiven(t *testing.T) {
	engine := auto(t)
	first, end := testplant.Seeds(t, 12)
	for seed := first; seed < end; seed++ {
		year := islandPlant(seed, 336)
		chosen, _, err := chain.Solve(t.Context(), engine, year)
		if err != nil {
			continue
		}
		for i, kW := range chosen.BookedKW {
			year.PPAs[i].MaxKW, year.PPAs[i].Fixed = kW, true
		}
		year.Plant = new(*year.Plant)
		year.Storage.CapacityKg = &plant.Limit{Max: chosen.StorageCapacityKg, Fixed: true}
		given, _, err := chain.Solve(t.Context(), engine, year)
		if err != nil || given.Objective() > chosen.Objective()+1e-4*chosen.GrossCost() {
			t.Errorf("seed %d: %v at the given sizes (%v), and %v when they were chosen",
				seed, given.Objective(), err, chosen.Objective())
		}
	}
}

func TestTheSearchIsAsGoodAsAPlainOne(t *testing.T) {
	engine, compared := auto(t), 0
	first, end := testplant.Seeds(t, 12)
	for seed := first; seed < end; seed++ {
		year := islandPlant(seed, []int{1000, 336, 2190}[seed%3])
		plain := plainSearch(year)
		if math.IsInf(plain, 1) {
			continue
		}
		compared++
		got, _, err := chain.Solve(t.Context(), engine, year)
		if err != nil {
			t.Errorf("seed %d: %v, and the plain search finds a plant", seed, err)
			continue
		}
		above := (got.Objective() - plain) / max(got.AnnualCost(), got.HydrogenValue, -plain)
		t.Logf("seed %d: %+.3f %% beside the plain search", seed, 100*above)
		if above > 0.002 {
			t.Errorf("seed %d costs %.2f %% more than the plain search's plant", seed, 100*above)
		}
	}
	if compared < int(end-first)/2 {
		t.Errorf("only %d plants were feasible", compared)
	}
}
