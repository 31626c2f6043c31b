package hourly_test

import (
	"math"
	"slices"
	"testing"

	"github.com/stacklife/stacklife/internal/model/chain"
	"github.com/stacklife/stacklife/internal/model/plant"
	"github.com/stacklife/stacklife/internal/solver/hourly"
	"github.com/stacklife/stacklife/internal/testkit/testplant"
)

// The stacks make 10 kg from their first 512 kW and 8 kg from the next, so at 4 per kg they bid 5/64 and 4/64 per kWh.
func TestHoursClearAsInAWorkedExample(t *testing.T) {
	type hour struct{ ownKW, pricePerKWh, stackKW, boughtKW, soldKW, powerPerKWh float64 }
	hours := []hour{
		{
			ownKW:       256,
			pricePerKWh: 0.2,
			stackKW:     156,
			soldKW:      100,
			powerPerKWh: 5.0 / 64,
		}, // Selling pays more, up to its limit.
		{ownKW: 256, pricePerKWh: 0.07, stackKW: 512, boughtKW: 256, powerPerKWh: 0.07}, // Only the first bid can pay.
		{
			pricePerKWh: 0.01,
			stackKW:     600,
			boughtKW:    600,
			powerPerKWh: 4.0 / 64,
		}, // Purchases reach their limit.
		{
			pricePerKWh: 4.0 / 64,
			stackKW:     512,
			boughtKW:    512,
			powerPerKWh: 4.0 / 64,
		}, // A tie takes the least energy.
		{
			ownKW:       2048,
			pricePerKWh: -0.01,
			stackKW:     1024,
			boughtKW:    600,
		}, // Buying pays, so own power is curtailed.
	}
	p := &plant.Plant{
		PPAs: []plant.PPA{{Name: "own", MaxKW: 2048, Fixed: true}},
		Electrolyzer: plant.Electrolyzer{
			NominalPowerKW: 1024, EnergyKWhPerKg: 1024.0 / 18,
			DataSheet: []plant.OperatingPoint{{Load: 0.5, KWhPerKg: 51.2}, {Load: 1, KWhPerKg: 1024.0 / 18}},
		},
		Market:          &plant.Market{Purchase: plant.Trade{MaxKW: 600}, Sale: plant.Trade{MaxKW: 100}},
		Offtake:         plant.Offtake{Kind: plant.AsProduced},
		DemandKgPerHour: make([]float64, len(hours)),
	}
	for _, h := range hours {
		p.PPAs[0].CapacityFactors = append(p.PPAs[0].CapacityFactors, h.ownKW/2048)
		p.Market.PricesPerKWh = append(p.Market.PricesPerKWh, h.pricePerKWh)
	}
	_, s, err := chain.Solve(t.Context(), hourly.NewSolver(), plant.Year{Plant: p, HydrogenValuePerKg: 4})
	if err != nil {
		t.Fatal(err)
	}
	for k, h := range hours {
		got := []float64{s.PowerKW[k], s.BoughtKW[k], s.SoldKW[k], s.Prices.PowerPerKWh[k]}
		want := []float64{h.stackKW, h.boughtKW, h.soldKW, h.powerPerKWh}
		if !slices.EqualFunc(got, want, func(a, b float64) bool { return math.Abs(a-b) < 1e-9 }) {
			t.Errorf("hour %d: power, purchase, sale and price are %v, want %v", k+1, got, want)
		}
	}
}

func TestPassesAllocateNothing(t *testing.T) {
	p := testplant.FirstHours(testplant.Paper(), 1000)
	p.Offtake, p.DemandKgPerHour, p.PPAs[0].ForLife = plant.Offtake{Kind: plant.AsProduced}, make([]float64, 1000), true
	years := []plant.Year{{Plant: p, HydrogenValuePerKg: 7}, {Plant: p, HydrogenValuePerKg: 7, SurchargeKWhPerKg: 2}}
	solver := hourly.NewSolver()
	allocations := testing.AllocsPerRun(2, func() {
		if _, err := solver.SolveLife(t.Context(), years); err != nil {
			t.Fatal(err)
		}
	})
	// Each year's curve and its two hulls are two slices each, and the weights are one.
	if allocations > float64(6*len(years)+1) || solver.Passes() < 30 {
		t.Errorf("%v allocations in %d passes", allocations, solver.Passes())
	}
}
