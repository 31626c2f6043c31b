package hourly_test

import (
	"crypto/sha256"
	"flag"
	"fmt"
	"slices"
	"testing"

	"github.com/stacklife/stacklife/internal/model/chain"
	"github.com/stacklife/stacklife/internal/model/plant"
	"github.com/stacklife/stacklife/internal/solver/hourly"
	"github.com/stacklife/stacklife/internal/testkit/shareddata"
	"github.com/stacklife/stacklife/internal/testkit/testplant"
	"github.com/stacklife/stacklife/internal/timeseries/synthetic"
	"github.com/stacklife/stacklife/internal/version"
)

var allWeather = flag.Bool("all-weather", false, "prove the variants on every weather file, not only two")

// variants change a plant as produced, so that another part of the solver decides the answer.
var variants = []struct {
	name   string
	change func(*plant.Plant)
}{
	{"yearly-bookings", func(*plant.Plant) {}},
	{"least-lcoh", func(p *plant.Plant) {
		p.Offtake.FixedCostPerYear = func(lifeYears int) float64 { return 3e7 + 9e7/float64(lifeYears) }
		p.PPAs[0].ForLife, p.PPAs[2].ForLife = true, true
	}},
	{"minimum-load", func(p *plant.Plant) {
		p.Electrolyzer.MinLoadPercent, p.Electrolyzer.AuxiliaryKWhPerKg, p.SurplusPricePerKWh = 15, 2, 0.01
		p.PPAs[0].ForLife, p.PPAs[1].ForLife, p.PPAs[2].ForLife = true, true, true
	}},
	{"market", func(p *plant.Plant) {
		p.Electrolyzer.DataSheet = []plant.OperatingPoint{
			{
				Load:     0.1,
				KWhPerKg: 68,
			},
			{Load: 0.3, KWhPerKg: 50},
			{Load: 0.5, KWhPerKg: 52},
			{Load: 1, KWhPerKg: 52.5},
			{Load: 1.2, KWhPerKg: 57},
		}
		p.PPAs[2].ForLife = true
		p.Market = &plant.Market{
			PricesPerKWh: slices.Repeat(synthetic.PricesPerKWh(), 2)[:p.Hours()],
			Purchase: plant.Trade{
				FeePerKWh: 0.02,
				MaxKW:     100_000,
			},
			Sale: plant.Trade{FeePerKWh: 0.002, MaxKW: 150_000},
		}
	}},
}

func asProduced(base *plant.Plant, change func(*plant.Plant)) *plant.Plant {
	p := *base
	p.PPAs, p.DemandKgPerHour = slices.Clone(base.PPAs), make([]float64, base.Hours())
	p.Offtake = plant.Offtake{Kind: plant.AsProduced, ValuePerKg: 7}
	change(&p)
	return &p
}

// fingerprints holds, for each solver version, a hash of every digit of some lives.
var fingerprints = map[int]string{3: "d978c89ea0254281"}

func TestSolverVersionStandsForTheseBits(t *testing.T) {
	hash := sha256.New()
	for _, v := range variants {
		year := chain.FirstYear(asProduced(testplant.Paper(), v.change), 0)
		if year.Electrolyzer.MinLoadPercent > 0 {
			year.Commitment = &plant.Commitment{}
			for _, factor := range year.PPAs[1].CapacityFactors {
				year.Commitment.Runs = append(year.Commitment.Runs, factor > 0.1)
			}
		}
		worn := year
		worn.SurchargeKWhPerKg = 5
		solutions, err := hourly.NewSolver().SolveLife(t.Context(), []plant.Year{year, worn})
		if err != nil {
			t.Fatal(v.name, err)
		}
		for _, s := range solutions {
			_, _ = fmt.Fprintln(
				hash,
				s.BookedKW,
				plant.Sum(s.HydrogenKgPerHour),
				plant.Sum(s.BoughtKW),
				plant.Sum(s.SoldKW),
				plant.Sum(s.Prices.PowerPerKWh),
			)
		}
	}
	if got := fmt.Sprintf("%x", hash.Sum(nil)[:8]); got != fingerprints[version.Solver] {
		t.Errorf("the fingerprint is %s. If the change is meant, raise version.Solver and record it; "+
			"if it shows on one processor only, look for a fused multiply-add", got)
	}
}

func TestEveryVariantIsProvenOnRealWeather(t *testing.T) {
	files := shareddata.WeatherFiles(t)
	if !*allWeather {
		files = files[:2]
	}
	for _, file := range files {
		base := shareddata.Plant(t, file)
		for _, v := range variants {
			c, err := chain.Run(
				t.Context(),
				hourly.NewSolver(),
				asProduced(base, v.change),
				chain.Reach{MinYears: 3, MaxYears: 3},
			)
			if err != nil || c.Failure != nil {
				t.Errorf("%s, %s: %v %v", file, v.name, err, c.Failure)
			}
		}
	}
}
