package lcoh

import (
	"math"
	"testing"

	"github.com/stacklife/stacklife/internal/model/chain"
	"github.com/stacklife/stacklife/internal/model/check"
	"github.com/stacklife/stacklife/internal/model/plant"
)

func paperEconomics() Economics {
	return Economics{
		NominalPowerKW: 300_000, CapexPerKW: 1252.35, StackSharePercent: 25, MaintenancePerKWYear: 23.45,
		PeripheralsLifeYears: 20, WaterKgPerKg: 14, WaterPricePerM3: 3.725, Capital: Capital{InterestPercent: 7},
	}
}

func yearsCosting(costs ...float64) []chain.SolvedYear {
	years := make([]chain.SolvedYear, len(costs))
	for i, cost := range costs {
		years[i].Costs[plant.CostPPA], years[i].DeliveredKg = cost, 3200*8760
	}
	return years
}

func near(got, want float64) bool { return math.Abs(got-want) <= 1e-12*math.Abs(want) }

// The annual costs are HiGHS's, on renewables.ninja weather of 2023.
func TestBaseCaseLCOH(t *testing.T) {
	years := yearsCosting(
		114918584.22,
		118702867.07,
		122806301.6,
		127264882.78,
		131962923.43,
		136901348.28,
		142154509.34,
	)
	if got := Levelized(paperEconomics(), years).LCOHPerKg; math.Abs(got-6.4333) > 5e-5 {
		t.Errorf("got %v, want 6.4333", got)
	}
}

func TestPartsAreMeansPerKilogram(t *testing.T) {
	e := Economics{
		NominalPowerKW: 10, CapexPerKW: 100, StackSharePercent: 40, MaintenancePerKWYear: 2,
		PeripheralsLifeYears: 20, WaterKgPerKg: 10, WaterPricePerM3: 5,
	}
	got := Levelized(e, []chain.SolvedYear{
		{
			Proof: check.Proof{Outcome: check.Outcome{
				DeliveredKg: 100,
				Costs:       plant.Costs{plant.CostPPA: 100, plant.CostStorage: 20, plant.CostSurplus: -40},
				WearCost:    1e9,
			}},
		},
		{
			Proof: check.Proof{Outcome: check.Outcome{
				DeliveredKg: 100,
				Costs:       plant.Costs{plant.CostPPA: 300, plant.CostStorage: 30, plant.CostSurplus: -60},
			}},
		},
	}).Parts
	if want := (Parts{Operating: plant.Costs{2, 0.25, -0.5}, Peripherals: 0.55, Stacks: 2}); got != want {
		t.Errorf("got %+v, want %+v", got, want)
	}
}

func TestAnnuityAtAnyInterest(t *testing.T) {
	for _, years := range []float64{1, 7, 20, 12.5} {
		grown := math.Pow(1.07, years)
		for percent, want := range map[float64]float64{0: years, 1e-12: years, 7: (grown - 1) / (0.07 * grown)} {
			if got := 1 / Annuity(1, percent, years); !near(got, want) {
				t.Errorf("%v years at %v %%: got %v, want %v", years, percent, got, want)
			}
		}
	}
}

func TestFallingOutputSpreadsTheMeanCostOverTheMeanOutput(t *testing.T) {
	e := Economics{
		NominalPowerKW:       10,
		CapexPerKW:           100,
		StackSharePercent:    40,
		PeripheralsLifeYears: 20,
		WaterKgPerKg:         10,
		WaterPricePerM3:      5,
		SellsHydrogen:        true,
		HydrogenPricePerKg:   6,
	}
	years := yearsCosting(100, 60)
	years[0].DeliveredKg, years[1].DeliveredKg = 120, 80
	// A year costs 80 to run, 30 for peripherals, 200 for stacks and 5 for water.
	got := Levelized(e, years)
	if !near(got.LCOHPerKg, 3.15) || !near(got.MarginPerYear, 600-315) || !near(e.FixedCostPerYear(2), 230) {
		t.Errorf("got %+v", got)
	}
	years[0].DeliveredKg, years[1].DeliveredKg = 0, 0
	if got := Levelized(e, years); !math.IsNaN(got.LCOHPerKg) || !near(got.Score(), 310) {
		t.Errorf("without output: %+v", got)
	}
}

func TestEachLifeOfAChainIsLevelizedOverItsOwnYears(t *testing.T) {
	e, years := paperEconomics(), yearsCosting(1e8, 1.1e8)
	ownLives := [][]chain.SolvedYear{years[:1], yearsCosting(1.05e8, 1.1e8)}
	for _, c := range []chain.Chain{{Years: years}, {Years: years, Lives: ownLives}} {
		for i, got := range AppendLives(nil, e, &c) {
			if want := Levelized(e, c.LifeOf(i+1)); got.Parts != want.Parts || got.Years != i+1 {
				t.Errorf("got %+v, want %+v", got, want)
			}
		}
	}
}

func TestAnAnnuityIsRealAndIncludesTheInterestDuringConstruction(t *testing.T) {
	factor := ConstructionFactor([]float64{30, 70}, 21)
	capital := Capital{InterestPercent: 21, InflationPercentPerYear: 10, ConstructionInterest: factor - 1}
	if got := capital.PerYear(1000, 1); !near(factor, 1.063) || !near(got, 1063*1.1) {
		t.Errorf("got a factor of %v and an annuity of %v", factor, got)
	}
}

func TestOfLivesThatCostTheSameTheLongestIsBest(t *testing.T) {
	rounded := []Life{{Years: 1, LCOHPerKg: 4}, {Years: 2, LCOHPerKg: 4 + 1e-15}, {Years: 3, LCOHPerKg: 4.001}}
	unworn := []Life{{Years: 1, LCOHPerKg: 4, Unworn: true}, {Years: 2, LCOHPerKg: 4 + 1e-8, Unworn: true}}
	for _, lives := range [][]Life{rounded, unworn} {
		for i := range lives {
			lives[i].MarginPerYear = math.NaN()
		}
		if got := Best(lives); got.Years != 2 {
			t.Errorf("got %+v", got)
		}
	}
}
