package chain_test

import (
	"math"
	"testing"

	"github.com/stacklife/stacklife/internal/model/chain"
	"github.com/stacklife/stacklife/internal/model/plant"
	"github.com/stacklife/stacklife/internal/solver/structured"
	"github.com/stacklife/stacklife/internal/testkit/testplant"
)

func loadDependent(hours int, inflectionPercent, rateFactor float64) *plant.Plant {
	p := testplant.FirstHours(testplant.Paper(), hours)
	p.Degradation.InflectionLoadPercent, p.Degradation.NominalRateFactor = inflectionPercent, rateFactor
	return p
}

// meanCostWithStacks stands in for an LCOH: the mean annual cost with the stacks' price spread over their life.
func meanCostWithStacks(years []chain.SolvedYear) float64 {
	return (chain.TotalCost(years) + 94e6) / float64(len(years))
}

// cheapestByBruteForce tries every combination of prices on a grid, for all years but the last.
func cheapestByBruteForce(t *testing.T, problem plant.Year, life int, prices []float64) float64 {
	t.Helper()
	least := math.Inf(1)
	for _, price := range prices {
		problem.WearPricePerMicrovolt = price
		year, _, err := chain.Solve(t.Context(), structured.NewSolver(), problem)
		if err != nil {
			t.Fatal(err)
		}
		if life == 1 {
			return year.AnnualCost()
		}
		least = min(least, year.AnnualCost()+cheapestByBruteForce(t, year.Next(), life-1, prices))
	}
	return least
}

func TestWearAwareIsAsCheapAsABruteForceSearchOfPrices(t *testing.T) {
	var prices []float64
	for price := 0.0; price <= 300; price += 10 {
		prices = append(prices, price)
	}
	const life = 3
	for _, p := range []*plant.Plant{loadDependent(160, 50, 3), loadDependent(120, 30, 6), loadDependent(200, 60, 8)} {
		policy := run(t, p, chain.Reach{MinYears: life, MaxYears: life})
		years, err := chain.NewWearAware(structured.NewSolver(), policy).Life(t.Context(), life)
		if err != nil {
			t.Fatal(err)
		}
		got, paper := chain.TotalCost(years), chain.TotalCost(policy.Years)
		best := cheapestByBruteForce(t, plant.Year{Plant: p}, life, prices)
		t.Logf(
			"%d hours: the search saves %.6g, the sweeps %.6g at %.4g",
			p.Hours(),
			paper-best,
			paper-got,
			years[0].Problem.WearPricePerMicrovolt,
		)
		if best > paper*(1-1e-5) {
			t.Errorf("%d hours: prices save nothing here, so the case shows nothing", p.Hours())
		}
		if got > best*(1+1e-6) {
			t.Errorf("%d hours: cost %.10g, and brute force finds %.10g", p.Hours(), got, best)
		}
	}
}

func TestBestLifeIsTheCheapestOfAllAndNeverDearerThanThePapersPolicy(t *testing.T) {
	p := loadDependent(336, 50, 3)
	p.Degradation.StopMicrovolts, p.Degradation.IdleRatePercent = 147.8, 50
	policy := run(t, p, chain.Reach{IncreasePercent: 40, MaxYears: 60})
	best, err := chain.NewWearAware(structured.NewSolver(), policy).Best(t.Context(), meanCostWithStacks)
	if err != nil {
		t.Fatal(err)
	}
	every := chain.NewWearAware(structured.NewSolver(), policy)
	for life := len(policy.Years); life >= 1; life-- {
		years, err := every.Life(t.Context(), life)
		if err != nil {
			t.Fatal(err)
		}
		if chain.TotalCost(years) > chain.TotalCost(policy.Years[:life]) {
			t.Errorf("life %d is dearer than under the paper's policy", life)
		}
		got := meanCostWithStacks(years)
		if got < meanCostWithStacks(best) || life == len(best) && got != meanCostWithStacks(best) {
			t.Errorf("life %d costs %v, and the best (%d) %v", life, got, len(best), meanCostWithStacks(best))
		}
	}
}

func TestWearAwareEqualsThePapersPolicyAtAConstantRate(t *testing.T) {
	policy := run(t, week(), paperReach)
	best, err := chain.NewWearAware(structured.NewSolver(), policy).Best(t.Context(), meanCostWithStacks)
	if err != nil {
		t.Fatal(err)
	}
	least := math.Inf(1)
	for life := range policy.Years {
		least = min(least, meanCostWithStacks(policy.Years[:life+1]))
	}
	if got := meanCostWithStacks(best); got != least {
		t.Errorf("got %v, want %v", got, least)
	}
}

func BenchmarkWearAware(b *testing.B) {
	p, solver := loadDependent(plant.HoursPerYear, 50, 2), structured.NewSolver()
	for b.Loop() {
		policy, err := chain.Run(b.Context(), solver, p, paperReach)
		if err == nil {
			_, err = chain.NewWearAware(solver, policy).Best(b.Context(), meanCostWithStacks)
		}
		if err != nil {
			b.Fatal(err)
		}
	}
}
