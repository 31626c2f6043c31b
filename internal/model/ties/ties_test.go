package ties_test

import (
	"math"
	"slices"
	"testing"

	"github.com/stacklife/stacklife/internal/model/chain"
	"github.com/stacklife/stacklife/internal/model/check"
	"github.com/stacklife/stacklife/internal/model/plant"
	"github.com/stacklife/stacklife/internal/model/ties"
	"github.com/stacklife/stacklife/internal/solver"
	"github.com/stacklife/stacklife/internal/testkit/testplant"
)

const hours = 240

func auto(t *testing.T) plant.Engine {
	t.Helper()
	engine, err := solver.New("auto")
	if err != nil {
		t.Fatal(err)
	}
	return engine
}

// flatPrice buys all its power at one price, and needs its stacks for a quarter of the time.
func flatPrice() *plant.Plant {
	p := testplant.FirstHours(testplant.Paper(), hours)
	p.PPAs, p.Offtake.Kind, p.Degradation.IdleRatePercent = nil, plant.Yearly, 0
	p.Electrolyzer = plant.Electrolyzer{
		NominalPowerKW: 1000, EnergyKWhPerKg: 50, DataSheet: []plant.OperatingPoint{{Load: 1, KWhPerKg: 50}},
	}
	p.DemandKgPerHour = slices.Repeat([]float64{5}, hours)
	p.Market = &plant.Market{
		PricesPerKWh: slices.Repeat([]float64{0.07}, hours),
		Purchase:     plant.Trade{MaxKW: plant.Unlimited},
	}
	return p
}

func withStore(p *plant.Plant, capacityKg float64) {
	p.Offtake.Kind, p.Storage.UsageFeePerKg = plant.Hourly, 0
	p.Storage.CapacityKg = &plant.Limit{Max: capacityKg, Fixed: true}
}

func TestHoursOfEqualCostArePackedIntoRuns(t *testing.T) {
	for _, c := range []struct {
		name         string
		change       func(*plant.Plant)
		hours, stops float64
	}{
		{"a yearly total", func(*plant.Plant) {}, 60, 1},
		{"idle hours wear too", func(p *plant.Plant) { p.Degradation.IdleRatePercent = 100 }, hours, 0},
		{"a limit in hours", func(p *plant.Plant) {
			p.Degradation.IdleRatePercent, p.Electrolyzer.MaxStackHours = 100, 60_000
		}, 60, 1},
		{"best at half load", func(p *plant.Plant) {
			p.Electrolyzer.DataSheet = []plant.OperatingPoint{{Load: 0.5, KWhPerKg: 50}, {Load: 1, KWhPerKg: 54}}
		}, 120, 1},
		{"harder wear above half load", func(p *plant.Plant) { p.Degradation.InflectionLoadPercent = 50 }, 120, 1},
		{"a limit on purchases", func(p *plant.Plant) { p.Market.Purchase.MaxKW = 500 }, 120, 1},
		{"a peak fee", func(p *plant.Plant) { p.Market.PeakFeePerKWYear = 50 }, hours, 0},
		{"a minimum load", func(p *plant.Plant) { p.Electrolyzer.MinLoadPercent = 10 }, 60, 1},
		{"a store for 12 hours", func(p *plant.Plant) { withStore(p, 60) }, 60, 15},
		{"stops that wear more than rest spares", func(p *plant.Plant) {
			withStore(p, 60)
			p.Degradation.StopMicrovolts = 200
		}, hours, 0},
		{"a free store", func(p *plant.Plant) {
			withStore(p, 0)
			p.Storage.CapacityKg, p.Storage.CapacityFeePerKgYear = nil, 0
		}, 60, 1},
		{"cheap nights", func(p *plant.Plant) {
			for hour := range hours {
				if hour%24 >= 12 {
					p.Market.PricesPerKWh[hour] = 0.1
				}
			}
		}, 60, 5},
		{"power to spare", func(p *plant.Plant) {
			p.Market = nil
			p.PPAs = []plant.PPA{{MaxKW: 1000, Fixed: true, CapacityFactors: slices.Repeat([]float64{1}, hours)}}
			p.Electrolyzer.DataSheet = []plant.OperatingPoint{{Load: 0.25, KWhPerKg: 45}, {Load: 1, KWhPerKg: 50}}
		}, 60, 1},
	} {
		p := flatPrice()
		c.change(p)
		year, _, err := chain.Solve(t.Context(), auto(t), plant.Year{Plant: p})
		if err != nil {
			t.Fatalf("%s: %v", c.name, err)
		}
		// A run may end within an hour.
		gotHours := year.OperatingHours / p.YearScale()
		if gotHours < c.hours-1e-6 || gotHours > c.hours+c.stops+1e-6 || math.Abs(float64(year.Stops)-c.stops) > 1 {
			t.Errorf("%s: %v hours and %v stops, want %v and %v", c.name, gotHours, year.Stops, c.hours, c.stops)
		}
	}
}

// The chain keeps the engine's dispatch where the packed one fails the check, which would hide a fault here.
func TestAPackedDispatchPassesTheCheck(t *testing.T) {
	engine, packedCount := auto(t), 0
	first, end := testplant.Seeds(t, 300)
	for seed := first; seed < end; seed++ {
		drawn := testplant.RandomLife(seed)
		years := plant.Relax(drawn.Years)
		for _, year := range years {
			year.Electrolyzer.MaxStackHours = 60_000
			if seed%2 == 0 && year.Market != nil {
				prices := year.Market.PricesPerKWh
				year.Market.PricesPerKWh = slices.Repeat(prices[:1], len(prices))
			}
		}
		solutions, err := chain.SolveLP(t.Context(), engine, years)
		if err != nil {
			continue
		}
		_, err = check.VerifyLife(years, solutions)
		packed := ties.Pack(years, solutions)
		if err != nil || packed == nil {
			continue
		}
		packedCount++
		_, err = check.VerifyLife(years, packed)
		if err != nil {
			t.Errorf("%v: %v", drawn, err)
		}
	}
	t.Logf("%d were packed", packedCount)
	if packedCount < int(end-first)/50 {
		t.Errorf("only %d were packed", packedCount)
	}
}
