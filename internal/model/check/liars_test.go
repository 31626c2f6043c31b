package check_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stacklife/stacklife/internal/model/chain"
	"github.com/stacklife/stacklife/internal/model/check"
	"github.com/stacklife/stacklife/internal/model/plant"
	"github.com/stacklife/stacklife/internal/solver/interior"
	"github.com/stacklife/stacklife/internal/testkit/testplant"
)

// misled returns a plant with the same constraints and other costs. Its optimum is a possible dispatch of the true plant, but too dear.
func misled(p *plant.Plant, random *rand.Rand) *plant.Plant {
	off := func(cost *float64) { *cost *= math.Exp(0.3 * random.NormFloat64()) }
	other := *p
	other.PPAs = slices.Clone(p.PPAs)
	for i := range other.PPAs {
		off(&other.PPAs[i].PricePerKWh)
		off(&other.PPAs[i].CostPerKWYear)
	}
	off(&other.Storage.CapacityFeePerKgYear)
	off(&other.Storage.UsageFeePerKg)
	off(&other.Offtake.ShortfallPricePerKg)
	if p.Market != nil {
		other.Market = new(*p.Market)
		off(&other.Market.PeakFeePerKWYear)
		off(&other.Market.Purchase.FeePerKWh)
		off(&other.Market.Sale.FeePerKWh)
	}
	if p.Battery != nil {
		other.Battery = new(*p.Battery)
		off(&other.Battery.CostPerKWhYear)
	}
	return &other
}

// distorted returns the prices with one kind of them changed.
func distorted(prices plant.Prices, kind int, change func(float64) float64) plant.Prices {
	for k, series := range []*[]float64{&prices.PowerPerKWh, &prices.SupplyPerKWh, &prices.HydrogenPerKg, &prices.StoredPerKg, &prices.ChargePerKWh} {
		if k == kind || kind == 6 {
			*series = slices.Clone(*series)
			for t, price := range *series {
				(*series)[t] = change(price)
			}
		}
	}
	if kind >= 5 {
		prices.YearMatchingPerKWh = change(prices.YearMatchingPerKWh)
		for month, price := range prices.MonthMatchingPerKWh {
			prices.MonthMatchingPerKWh[month] = change(price)
		}
	}
	return prices
}

// An engine that solves the wrong LP has prices that suit its dispatch perfectly. They must not pass, and nor must any others.
func TestNoPricesProveADispatchThatIsTooDear(t *testing.T) {
	solver, lies := interior.NewSolver(), 0
	first, end := testplant.Seeds(t, 150)
	for seed := first; seed < end; seed++ {
		random, life := rand.New(rand.NewPCG(seed, 1)), testplant.RandomLife(seed)
		for _, years := range [][]plant.Year{{testplant.RandomReal(seed).Year}, life.Years} {
			right, err := solver.SolveLife(t.Context(), years)
			wrongYears, other := slices.Clone(years), misled(years[0].Plant, random)
			for k := range wrongYears {
				wrongYears[k].Plant = other
			}
			wrong, wrongErr := solver.SolveLife(t.Context(), wrongYears)
			if err != nil || wrongErr != nil {
				continue
			}
			optimum, err := check.VerifyRelaxation(years, right)
			if err != nil {
				t.Fatalf("seed %d: %v", seed, err)
			}
			bound := func(prices func(k int) plant.Prices) float64 { return check.LowerBound(years, wrong, prices) }
			least, gross := 0.0, years[0].Electrolyzer.NominalPowerKW // Where all is free, the slack on the constraints sets the scale.
			for _, proof := range optimum {
				least, gross = least+proof.Objective()/float64(len(years)), gross+(proof.GrossCost()+math.Abs(proof.Objective()))/float64(len(years))
			}
			if proofs, err := check.VerifyRelaxation(years, wrong); err != nil {
				lies++
			} else if cost := check.MeanObjective(proofs); cost > least+3*check.MaxGap*gross {
				t.Errorf("seed %d: %v passes, and the optimum is %v", seed, cost, least)
			}
			for kind := range 7 {
				for _, change := range []func(float64) float64{
					func(p float64) float64 { return p * 1.01 }, func(p float64) float64 { return p * 0.99 }, func(p float64) float64 { return -p },
					func(p float64) float64 { return p + 0.01*random.NormFloat64() }, func(p float64) float64 { return p + 1e18 },
				} {
					if got := bound(func(k int) plant.Prices { return distorted(right[k].Prices, kind, change) }); got > least+1e-8*gross {
						t.Fatalf("seed %d: prices of kind %d give the bound %v, above the optimum %v", seed, kind, got, least)
					}
				}
			}
		}
	}
	if lies < int(end-first)/2 {
		t.Errorf("only %d lies were caught, so the test tells little", lies)
	}
}

func TestTheBestMarginIsNotTheLeastLCOH(t *testing.T) {
	const fixedCostPerYear = 5e7
	p := testplant.FirstHours(testplant.Paper(), 300)
	p.DemandKgPerHour, p.Offtake = make([]float64, 300), plant.Offtake{Kind: plant.AsProduced, FixedCostPerYear: func(int) float64 { return fixedCostPerYear }}
	best, solutions, err := chain.SolveLife(t.Context(), interior.NewSolver(), p, 1)
	if err != nil {
		t.Fatal(err)
	}
	year, terms := best[0].Problem, check.Levelized{FixedCostPerYear: fixedCostPerYear}
	if _, err := check.VerifyLCOH([]plant.Year{year}, solutions, terms); err != nil {
		t.Error(err)
	}
	year.HydrogenValuePerKg *= 1.05
	_, solution, err := chain.Solve(t.Context(), interior.NewSolver(), year)
	if err != nil {
		t.Fatal(err)
	}
	if _, err := check.VerifyLCOH([]plant.Year{year}, []plant.Solution{solution}, terms); err == nil {
		t.Error("the optimum at a price above the LCOH passes for the least LCOH")
	}
}
