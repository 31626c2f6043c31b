package interior_test

import (
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/stacklife/stacklife/internal/model/chain"
	"github.com/stacklife/stacklife/internal/model/check"
	"github.com/stacklife/stacklife/internal/model/plant"
	"github.com/stacklife/stacklife/internal/solver/interior"
	"github.com/stacklife/stacklife/internal/solver/structured"
	"github.com/stacklife/stacklife/internal/testkit/testplant"
	"github.com/stacklife/stacklife/internal/version"
)

// fingerprints holds, for each solver version, a hash of every digit of some years.
var fingerprints = map[int]string{3: "a1d8dd8623c037e1"}

func TestSolverVersionStandsForTheseBits(t *testing.T) {
	hash, solver := sha256.New(), interior.NewSolver()
	for _, p := range []*plant.Plant{testplant.Trading(), testplant.TradingWithBattery()} {
		year, solution, err := chain.Solve(
			t.Context(),
			solver,
			plant.Year{Plant: testplant.FirstHours(p, 1600), SurchargeKWhPerKg: 3},
		)
		if err != nil {
			t.Fatal(err)
		}
		_, _ = fmt.Fprintln(hash, year.Costs, year.Gap, year.BookedKW, solution.PowerKW, solution.Prices.PowerPerKWh)
	}
	if got := fmt.Sprintf("%x", hash.Sum(nil)[:8]); got != fingerprints[version.Solver] {
		t.Errorf("the fingerprint is %s. If the change is meant, raise version.Solver and record it; "+
			"if it shows on one processor only, look for a fused multiply-add", got)
	}
}

func TestRandomPlantsAreProvenOrExplained(t *testing.T) {
	solver, solved := interior.NewSolver(), 0
	first, end := testplant.Seeds(t, 400)
	for seed := first; seed < end; seed++ {
		year, life := testplant.RandomReal(seed), testplant.RandomLife(seed)
		for drawn, years := range map[fmt.Stringer][]plant.Year{&year: {year.Year}, &life: life.Years} {
			switch _, _, err := chain.SolveTogether(t.Context(), solver, years); {
			case err == nil:
				solved++
			case chain.StatusOf(err) == chain.Infeasible, chain.StatusOf(err) == chain.Unbounded:
			case !errors.Is(err, chain.ErrNoCommitment):
				t.Errorf("%v: %v", drawn, err)
			}
		}
	}
	if solved < int(end-first) {
		t.Errorf("only %d of %d were solved", solved, 2*(end-first))
	}
}

func TestThePapersPlantGetsTheCostAndTheTiesOfCuttingPlanes(t *testing.T) {
	p := testplant.FirstHours(testplant.Paper(), 1000)
	p.Electrolyzer.CurvePoints, p.Degradation.InflectionLoadPercent = 6, 70
	want, _, err := chain.Solve(t.Context(), structured.NewSolver(), plant.Year{Plant: p})
	if err != nil {
		t.Fatal(err)
	}
	got, _, err := chain.Solve(t.Context(), interior.NewSolver(), plant.Year{Plant: p})
	if err != nil || math.Abs(got.AnnualCost()/want.AnnualCost()-1) > 2e-7 ||
		math.Abs(got.MeanRateMicrovoltsPerHour/want.MeanRateMicrovoltsPerHour-1) > 1e-4 ||
		math.Abs(got.FullLoadHours/want.FullLoadHours-1) > 1e-4 {
		t.Errorf("got %+v (%v), want %+v", got.Proof, err, want.Proof)
	}
}

func TestAnAnswerDoesNotDependOnEarlierProblems(t *testing.T) {
	used, year := interior.NewSolver(), plant.Year{Plant: testplant.FirstHours(testplant.Trading(), 300)}
	earlier := plant.Year{Plant: testplant.FirstHours(testplant.TradingWithBattery(), 500)}
	if _, err := used.Solve(t.Context(), earlier); err != nil {
		t.Fatal(err)
	}
	got, _ := used.Solve(t.Context(), year)
	want, err := interior.NewSolver().Solve(t.Context(), year)
	if err != nil || !slices.Equal(got.PowerKW, want.PowerKW) || !slices.Equal(got.BookedKW, want.BookedKW) {
		t.Errorf("books %v after another plant, and %v alone (%v)", got.BookedKW, want.BookedKW, err)
	}
}

func TestWhatOnlyTheLPShowsIsExplained(t *testing.T) {
	unmatched := testplant.FirstHours(testplant.Trading(), 200)
	for i := range unmatched.PPAs {
		unmatched.PPAs[i].MaxKW = 20_000
	}
	burning := testplant.FirstHours(testplant.TradingWithBattery(), 200)
	burning.Market = &plant.Market{
		PricesPerKWh: slices.Repeat([]float64{-0.5}, 200),
		Purchase:     plant.Trade{MaxKW: plant.Unlimited},
	}
	plants := map[string]*plant.Plant{"loosen market.matching": unmatched, "battery.maxCapacityKWh": burning}
	for want, p := range plants {
		_, err := interior.NewSolver().Solve(t.Context(), plant.Year{Plant: p})
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestPowerIsWastedOnlyWhereThatPays(t *testing.T) {
	p := testplant.FirstHours(testplant.Trading(), 48)
	p.PPAs, p.Storage.CapacityKg = nil, &plant.Limit{Fixed: true}
	for price, wastes := range map[float64]bool{-0.05: true, 0: false, 0.05: false} {
		prices := slices.Repeat([]float64{price}, 48)
		p.Market = &plant.Market{PricesPerKWh: prices, Purchase: plant.Trade{MaxKW: plant.Unlimited}}
		year, _, err := chain.Solve(t.Context(), interior.NewSolver(), plant.Year{Plant: p})
		if err != nil || (year.WastedKWh > 0) != wastes {
			t.Errorf("at %v: %v kWh wasted (%v)", price, year.WastedKWh, err)
		}
	}
}

func TestACancelledSolveStops(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	solver := interior.NewSolver()
	_, err := solver.Solve(ctx, plant.Year{Plant: testplant.Trading()})
	if !errors.Is(err, context.Canceled) || solver.Iterations() > 0 {
		t.Errorf("got %v after %d iterations", err, solver.Iterations())
	}
}

func TestRandomProjectsAreProvenOrExplained(t *testing.T) {
	solver, solved := interior.NewSolver(), uint64(0)
	first, end := testplant.Seeds(t, 300)
	for seed := first; seed < end; seed++ {
		drawn := testplant.RandomProject(seed)
		solutions, err := solver.SolveLife(t.Context(), drawn.Years)
		if err == nil {
			solved++
			_, err = check.VerifyRelaxation(drawn.Years, solutions)
		}
		if status := chain.StatusOf(err); err != nil && status != chain.Infeasible && status != chain.Unbounded {
			t.Errorf("%v: %v", drawn, err)
		}
	}
	if solved < (end-first)/2 {
		t.Errorf("only %d of %d were solved", solved, end-first)
	}
}
