package chain_test

import (
	"math"
	"testing"

	"github.com/stacklife/stacklife/internal/model/chain"
	"github.com/stacklife/stacklife/internal/model/plant"
)

func TestEachSetOfStacksStartsAtItsOwnWear(t *testing.T) {
	p := wearingByUse(forLife(week()))
	problem := chain.Problem{Years: []chain.Year{
		{Year: chain.FirstYear(p, 8)},
		{Year: chain.FirstYear(p, 0), WearFrom: 1},
		{Year: chain.FirstYear(p, 0)},
		{Year: chain.FirstYear(p, 0), WearFrom: 1},
	}}
	years, _, err := problem.Solve(t.Context(), auto(t))
	if err != nil {
		t.Fatal(err)
	}
	wanted := []plant.Year{problem.Years[0].Year, years[0].Next(), problem.Years[2].Year, years[2].Next()}
	for k, want := range wanted {
		got := years[k].Problem.SurchargeKWhPerKg
		if math.Abs(got-want.SurchargeKWhPerKg) > 1e-3 {
			t.Errorf("year %d runs at %v kWh/kg of wear, want %v", k+1, got, want.SurchargeKWhPerKg)
		}
	}
}

func TestACreditOnEveryKilogramLowersOnlyThePrice(t *testing.T) {
	p := asProduced(forLife(week()))
	valueWith := func(creditPerKg float64) float64 {
		year := chain.Year{Year: plant.Year{Plant: p, HydrogenValuePerKg: creditPerKg}, WearFrom: 1}
		problem := chain.Problem{Years: []chain.Year{year, year, year}, MinimisesLCOH: true, FixedCostPerYear: 6e7}
		years, _, err := problem.Solve(t.Context(), auto(t))
		if err != nil {
			t.Fatal(err)
		}
		return years[0].Problem.HydrogenValuePerKg
	}
	plain, credited := valueWith(0), valueWith(3)
	if math.Abs(credited/plain-1) > 1e-5 {
		t.Errorf("a kilogram is worth %v with the credit, and %v without", credited, plain)
	}
}

func TestAChainTakesEachYearsOwnPlant(t *testing.T) {
	for _, build := range []func() *plant.Plant{week, marketWeek} {
		first, later := build(), build()
		for i := range later.PPAs {
			later.PPAs[i].PricePerKWh *= 1.5
		}
		workers := chain.Workers{Engines: []plant.Engine{auto(t)}}
		got, err := workers.RunYears(t.Context(), chain.Plants{first, later}, toFifteenPercent)
		if err != nil {
			t.Fatal(err)
		}
		for age, alike := range []*plant.Plant{first, later, later} {
			want := runAuto(t, alike, toFifteenPercent).Years[age].AnnualCost()
			if math.Abs(got.Years[age].AnnualCost()/want-1) > 1e-6 {
				t.Errorf("at age %d a year costs %v, want %v", age, got.Years[age].AnnualCost(), want)
			}
		}
	}
}

func TestAYearOfALifeRepeatsWhenItIsSolvedAlone(t *testing.T) {
	p := forLife(marketWeek())
	life, solutions, err := chain.SolveLife(t.Context(), auto(t), p, 3)
	if err != nil {
		t.Fatal(err)
	}
	alone, repeats := life[0].DispatchAlone(t.Context(), auto(t), p)
	if !repeats || math.Abs(plant.Sum(alone.SoldKW)/plant.Sum(solutions[0].SoldKW)-1) > 1e-4 {
		t.Errorf("the year does not repeat (%v), or sells another amount", repeats)
	}
	life[0].OperatingHours--
	_, repeats = life[0].DispatchAlone(t.Context(), auto(t), p)
	if repeats {
		t.Error("a year with other operating hours passes for the same")
	}
}
