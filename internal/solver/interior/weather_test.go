package interior_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stacklife/stacklife/internal/model/chain"
	"github.com/stacklife/stacklife/internal/model/plant"
	"github.com/stacklife/stacklife/internal/solver/interior"
	"github.com/stacklife/stacklife/internal/testkit/shareddata"
	"github.com/stacklife/stacklife/internal/testkit/testplant"
)

// tradingOn returns a trading plant of random terms on a site's weather and the given market's prices.
func tradingOn(site *plant.Plant, prices *plant.Market, random *rand.Rand) plant.Year {
	p := testplant.Trading()
	if random.IntN(4) == 0 {
		p = testplant.TradingWithBattery()
	}
	p.PPAs, p.DemandKgPerHour = slices.Clone(site.PPAs), site.DemandKgPerHour
	// A leap year takes the last day twice.
	extra := p.Hours() - len(prices.Months)
	p.Market.PricesPerKWh = slices.Concat(prices.PricesPerKWh, prices.PricesPerKWh[len(prices.Months)-extra:])
	p.Market.Months = slices.Concat(prices.Months, prices.Months[len(prices.Months)-extra:])
	p.Market.Matching, p.Market.Sale.MaxKW = plant.Matching(random.IntN(4)), 50_000*float64(2+random.IntN(5))
	p.Market.PeakFeePerKWYear = 30 * float64(random.IntN(2))
	if random.IntN(4) == 0 {
		p.Degradation.InflectionLoadPercent = 70
	}
	if random.IntN(6) == 0 {
		p.Market = nil
	}
	return plant.Year{Plant: p, SurchargeKWhPerKg: 15 * random.Float64()}
}

func TestAWholeMarketYearIsProvenOnEveryWeatherFile(t *testing.T) {
	solver, prices := interior.NewSolver(), shareddata.CaseNamed(t, "monthly-matching").Plant.Market
	first, end := testplant.Seeds(t, 1)
	solved, iterations := 0, 0
	for number, file := range shareddata.WeatherFiles(t) {
		site := shareddata.Plant(t, file)
		for seed := first; seed < end; seed++ {
			year := tradingOn(site, prices, rand.New(rand.NewPCG(seed, uint64(number))))
			if _, _, err := chain.Solve(t.Context(), solver, year); err != nil {
				t.Errorf("%s, seed %d: %v", file, seed, err)
			}
			solved, iterations = solved+1, iterations+solver.Iterations()
		}
	}
	t.Logf("%d years, %d iterations on average", solved, iterations/solved)
}

// A price in one hour of this year turns on a change of the bookings by 2e-8.
func TestANearlyDegenerateYearIsProven(t *testing.T) {
	p := testplant.Trading()
	p.Market.Matching, p.Market.Sale.MaxKW, p.Electrolyzer.EnergyKWhPerKg = plant.HourlyMatching, 100_000, 54
	p.Electrolyzer.DataSheet = []plant.OperatingPoint{
		{Load: 0.2, KWhPerKg: 54}, {Load: 0.5, KWhPerKg: 51}, {Load: 1, KWhPerKg: 54},
	}
	year := plant.Year{Plant: p, SurchargeKWhPerKg: 7 * 7.5 * 8760 * plant.KWhPerKgPerMicrovolt}
	if _, _, err := chain.Solve(t.Context(), interior.NewSolver(), year); err != nil {
		t.Error(err)
	}
}
