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

// misledYears have the same constraints and other costs. Their optimum is possible in the true years, but too dear.
func misledYears(years []plant.Year, random *rand.Rand) []plant.Year {
	wrong, plants := slices.Clone(years), map[*plant.Plant]*plant.Plant{}
	for k, year := range years {
		if plants[year.Plant] == nil {
			plants[year.Plant] = misled(year.Plant, random)
		}
		wrong[k].Plant = plants[year.Plant]
		wrong[k].NominalCostPerKWYear *= 1.3
	}
	return wrong
}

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
	off(&other.Electrolyzer.StartCostPerKW)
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

// priceKinds counts the series of plant.Prices, the matching prices, and all of these together.
const priceKinds = 8

// distorted returns the prices with one kind of them changed.
func distorted(prices plant.Prices, kind int, change func(float64) float64) plant.Prices {
	all := kind == priceKinds-1
	hourly := []*[]float64{
		&prices.PowerPerKWh, &prices.SupplyPerKWh, &prices.HydrogenPerKg,
		&prices.StoredPerKg, &prices.ChargePerKWh, &prices.StartPerKW,
	}
	for k, series := range hourly {
		if k == kind || all {
			*series = slices.Clone(*series)
			for t, price := range *series {
				(*series)[t] = change(price)
			}
		}
	}
	if kind == len(hourly) || all {
		prices.YearMatchingPerKWh = change(prices.YearMatchingPerKWh)
		for month, price := range prices.MonthMatchingPerKWh {
			prices.MonthMatchingPerKWh[month] = change(price)
		}
	}
	return prices
}

// An engine that solves the wrong LP has prices that suit its dispatch perfectly. They must not pass, nor any others.
func TestNoPricesProveADispatchThatIsTooDear(t *testing.T) {
	solver, lies := interior.NewSolver(), 0
	first, end := testplant.Seeds(t, 150)
	for seed := first; seed < end; seed++ {
		random := rand.New(rand.NewPCG(seed, 1))
		life, project := testplant.RandomLife(seed), testplant.RandomProject(seed)
		for _, years := range [][]plant.Year{{testplant.RandomReal(seed).Year}, life.Years, project.Years} {
			right, err := solver.SolveLife(t.Context(), years)
			wrong, wrongErr := solver.SolveLife(t.Context(), misledYears(years, random))
			if err != nil || wrongErr != nil {
				continue
			}
			optimum, err := check.VerifyRelaxation(years, right)
			if err != nil {
				t.Fatalf("seed %d: %v", seed, err)
			}
			least, scale := meanOf(years, optimum, check.Proof.Objective), scaleOf(years, optimum)
			proofs, err := check.VerifyRelaxation(years, wrong)
			if err != nil {
				lies++
			} else if meanOf(years, proofs, check.Proof.Objective) > least+3*check.MaxGap*scale {
				t.Errorf("seed %d: %+v passes, and the optimum is %v", seed, proofs, least)
			}
			bound := highestDistortedBound(years, right, wrong, random)
			if bound > least+1e-8*scale {
				t.Fatalf("seed %d: some prices give the bound %v, above the optimum %v", seed, bound, least)
			}
		}
	}
	if lies < int(end-first)/2 {
		t.Errorf("only %d lies were caught, so the test tells little", lies)
	}
}

func meanOf(years []plant.Year, proofs []check.Proof, amount func(check.Proof) float64) (mean float64) {
	for k, weight := range plant.Weights(years) {
		mean += weight * amount(proofs[k]) / float64(len(years))
	}
	return mean
}

// scaleOf adds the nominal power, since where all is free the slack on the constraints sets the scale.
func scaleOf(years []plant.Year, proofs []check.Proof) float64 {
	return years[0].Electrolyzer.NominalPowerKW + meanOf(years, proofs, func(proof check.Proof) float64 {
		return proof.GrossCost() + math.Abs(proof.Objective())
	})
}

func highestDistortedBound(years []plant.Year, right, wrong []plant.Solution, random *rand.Rand) float64 {
	highest := math.Inf(-1)
	for kind := range priceKinds {
		for _, change := range []func(float64) float64{
			func(p float64) float64 { return p * 1.01 },
			func(p float64) float64 { return p * 0.99 },
			func(p float64) float64 { return -p },
			func(p float64) float64 { return p + 0.01*random.NormFloat64() },
			func(p float64) float64 { return p + 1e18 },
		} {
			pricesOf := func(k int) plant.Prices { return distorted(right[k].Prices, kind, change) }
			bound := check.LowerBound(years, wrong, pricesOf)
			if bound > highest {
				highest = bound
			}
		}
	}
	return highest
}

func TestTheBestMarginIsNotTheLeastLCOH(t *testing.T) {
	const fixedCostPerYear = 5e7
	p := testplant.FirstHours(testplant.Paper(), 300)
	p.DemandKgPerHour = make([]float64, 300)
	p.Offtake = plant.Offtake{Kind: plant.AsProduced, FixedCostPerYear: func(int) float64 { return fixedCostPerYear }}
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
