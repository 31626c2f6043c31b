//go:build highs

package highs

import (
	"errors"
	"math"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stacklife/stacklife/internal/model/chain"
	"github.com/stacklife/stacklife/internal/model/check"
	"github.com/stacklife/stacklife/internal/model/plant"
	"github.com/stacklife/stacklife/internal/testkit/testplant"
)

func newEngine(t *testing.T) *Engine {
	t.Helper()
	engine, err := New()
	if err != nil {
		t.Fatal(err)
	}
	return engine
}

// sunnyHours has free power in two hours of four, a free store, and 50 kWh/kg at every load.
func sunnyHours() plant.Year {
	p := testplant.FirstHours(testplant.Paper(), 4)
	p.PPAs = []plant.PPA{
		{Name: "sun", PricePerKWh: 0.05, MaxKW: plant.Unlimited, CapacityFactors: []float64{1, 1, 0, 0}},
	}
	p.Electrolyzer = plant.Electrolyzer{NominalPowerKW: 1000, EnergyKWhPerKg: 50, CurvePoints: 11}
	p.Storage.CapacityFeePerKgYear, p.Storage.UsageFeePerKg = 0, 0
	p.DemandKgPerHour = []float64{6, 6, 6, 6}
	return plant.Year{Plant: p}
}

func near(a, b float64) bool { return math.Abs(a-b) <= 1e-9*max(math.Abs(b), 1) }

func TestAYearWorkedByHand(t *testing.T) {
	year, solution, err := chain.Solve(t.Context(), newEngine(t), sunnyHours())
	if err != nil {
		t.Fatal(err)
	}
	if !near(year.AnnualCost(), 6*50*0.05*8760) || !near(year.StorageCapacityKg, 12) ||
		!slices.EqualFunc(solution.LevelKg, []float64{6, 12, 6, 0}, near) || year.Engine != "highs" {
		t.Errorf("got %+v with levels %v", year, solution.LevelKg)
	}
}

func TestTiesGoToLeastWearThenLeastEnergy(t *testing.T) {
	for name, change := range map[string]func(*plant.Plant){
		"wear":   func(p *plant.Plant) { p.Degradation.InflectionLoadPercent = 60 },
		"energy": func(p *plant.Plant) { p.Electrolyzer.PartLoadSavingPercent = 10 },
	} {
		year := sunnyHours()
		change(year.Plant)
		if name == "energy" {
			year.DemandKgPerHour = slices.Repeat([]float64{year.Curve().HydrogenKgPerHour[6] / 2}, 4)
		}
		// With power to spare, any split between the sunny hours costs the same.
		year.PPAs[0].MaxKW, year.PPAs[0].Fixed = 1000, true
		solution, err := newEngine(t).Solve(t.Context(), year)
		if err != nil || !slices.EqualFunc(solution.PowerKW, []float64{600, 600, 0, 0}, near) {
			t.Errorf("least %s: got %v (%v), want an even split", name, solution.PowerKW, err)
		}
	}
}

func TestVerdictsAreInThePlantsTerms(t *testing.T) {
	year := sunnyHours()
	year.Storage.MaxWithdrawalKgPerHour = 5
	if _, err := newEngine(t).Solve(t.Context(), year); !errors.As(err, new(*plant.InfeasibleError)) {
		t.Errorf("got %v, want infeasible", err)
	}
	year = sunnyHours()
	year.SurplusPricePerKWh = 0.06
	if _, err := newEngine(t).Solve(t.Context(), year); !errors.As(err, new(*plant.UnboundedError)) {
		t.Errorf("got %v, want unbounded", err)
	}
}

// This plant cannot draw on its store, so an hour of almost no wind needs a booking of 1,500 times its size.
func TestEnormousBookingsAreNotInfeasible(t *testing.T) {
	year, _, err := chain.Solve(t.Context(), newEngine(t), testplant.Random(1956).Year)
	if err != nil || !near(year.AnnualCost(), 12724666.5697) {
		t.Errorf("got %v (%v)", year.AnnualCost(), err)
	}
}

func TestTimeLimit(t *testing.T) {
	engine := newEngine(t)
	engine.TimeLimit = time.Microsecond
	_, err := engine.Solve(t.Context(), plant.Year{Plant: testplant.FirstHours(testplant.Paper(), 96)})
	if err == nil || !strings.Contains(err.Error(), "TimeLimit") {
		t.Errorf("got %v, want the status by name", err)
	}
}

// trader has sun in the first two hours, cheap power in the third and dear power in the fourth, and no store.
func trader() plant.Year {
	year := sunnyHours()
	year.Storage.CapacityKg = &plant.Limit{Fixed: true}
	year.Market = &plant.Market{
		PricesPerKWh: []float64{0.03, 0.01, 0.02, 0.2}, Months: []uint8{0, 0, 0, 0},
		Purchase: plant.Trade{FeePerKWh: 0.05, MaxKW: plant.Unlimited}, Sale: plant.Trade{MaxKW: plant.Unlimited},
	}
	return year
}

func TestMarketYearsWorkedByHand(t *testing.T) {
	// Each hour takes 300 kW. The costs are those of the four hours.
	const sun, night = 600 * 0.05, 300*0.07 + 300*0.25
	for name, c := range map[string]struct {
		change func(*plant.Plant)
		cost   float64
	}{
		"no rule": {func(*plant.Plant) {}, sun + night},
		// Another 300 kW of sun are booked, and sold at a loss to match the purchases.
		"yearly matching": {
			func(p *plant.Plant) { p.Market.Matching = plant.YearlyMatching },
			2*sun + night - 300*0.04,
		},
		"peak fee": {func(p *plant.Plant) { p.Market.PeakFeePerKWYear = 21.9 }, sun + night + 300*0.01},
		"shortfall": {func(p *plant.Plant) {
			p.Offtake = plant.Offtake{MayFallShort: true, ShortfallPricePerKg: 5}
		}, sun + 300*0.07 + 6*5},
		// The battery takes 100 kW of sun for two hours, and gives 50 kWh of them back in the dear hour.
		"battery": {func(p *plant.Plant) {
			p.Market.Sale.MaxKW, p.Market.PricesPerKWh[2] = 0, 0.1
			p.Battery = &plant.Battery{Hours: 1, RoundTripPercent: 25, CapacityKWh: &plant.Limit{Max: 100, Fixed: true}}
		}, sun + 200*0.05 + 300*0.15 + 250*0.25},
	} {
		year := trader()
		c.change(year.Plant)
		solved, _, err := chain.Solve(t.Context(), newEngine(t), year)
		if want := c.cost * year.YearScale(); err != nil || !near(solved.AnnualCost(), want) {
			t.Errorf("%s: got %v (%v), want %v", name, solved.AnnualCost(), err, want)
		}
	}
}

func TestAFreeBatteryIsAsLargeAsItsUse(t *testing.T) {
	year := sunnyHours()
	year.Storage.CapacityKg = &plant.Limit{Fixed: true}
	year.Battery = &plant.Battery{Hours: 1, RoundTripPercent: 100, CapacityKWh: &plant.Limit{Max: 1e6}}
	solution, err := newEngine(t).Solve(t.Context(), year)
	if err != nil || !near(solution.BatteryCapacityKWh, 600) ||
		!slices.EqualFunc(solution.ChargedKW, []float64{300, 300, 0, 0}, near) {
		t.Errorf("got %v kWh, charged with %v (%v)", solution.BatteryCapacityKWh, solution.ChargedKW, err)
	}
}

func TestAContractForLifeServesTheWornYear(t *testing.T) {
	fresh := sunnyHours()
	fresh.PPAs[0].ForLife, fresh.Degradation.Alpha = true, 1
	years := []plant.Year{fresh, {Plant: fresh.Plant, SurchargeKWhPerKg: 10}}
	solutions, err := newEngine(t).SolveLife(t.Context(), years)
	if err != nil {
		t.Fatal(err)
	}
	if _, err := check.VerifyLife(years, solutions); err != nil || !near(solutions[0].BookedKW[0], 12*60) {
		t.Errorf("the first year books %v kW (%v), want 720", solutions[0].BookedKW, err)
	}
}
