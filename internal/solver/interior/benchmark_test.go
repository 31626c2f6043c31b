package interior_test

import (
	"fmt"
	"slices"
	"testing"

	"github.com/stacklife/stacklife/internal/model/chain"
	"github.com/stacklife/stacklife/internal/model/plant"
	"github.com/stacklife/stacklife/internal/solver/interior"
	"github.com/stacklife/stacklife/internal/testkit/shareddata"
	"github.com/stacklife/stacklife/internal/testkit/testplant"
)

func benchmarkYear(b *testing.B, p *plant.Plant) {
	b.Helper()
	b.ReportAllocs()
	solver := interior.NewSolver()
	for b.Loop() {
		if _, _, err := chain.Solve(b.Context(), solver, plant.Year{Plant: p}); err != nil {
			b.Fatal(err)
		}
	}
	b.ReportMetric(float64(solver.Iterations()), "iterations")
}

var benchmarkCases = []string{
	"monthly-matching", "battery", "grid-only", "vendor-curve", "standby-with-matching", "monthly-matching-37-points",
}

func benchmarkPlant(t testing.TB, name string) *plant.Plant {
	t.Helper()
	if name != "standby-with-matching" {
		return shareddata.CaseNamed(t, name).Plant
	}
	p := shareddata.CaseNamed(t, "monthly-matching").Plant
	p.Electrolyzer = shareddata.CaseNamed(t, "own-plant-on-the-market").Plant.Electrolyzer
	p.Electrolyzer.StandbyPercent, p.Electrolyzer.StartCostPerKW = 1.5, 0.05
	return p
}

func BenchmarkYear(b *testing.B) {
	for _, name := range benchmarkCases {
		b.Run(name, func(b *testing.B) { benchmarkYear(b, benchmarkPlant(b, name)) })
	}
}

// BenchmarkLongerSeries repeats the monthly-matching year, and cuts it to a tenth.
func BenchmarkLongerSeries(b *testing.B) {
	year := shareddata.CaseNamed(b, "monthly-matching").Plant
	decade, market := *year, *year.Market
	decade.PPAs, decade.Market = slices.Clone(year.PPAs), &market
	decade.DemandKgPerHour = slices.Repeat(year.DemandKgPerHour, 10)
	market.PricesPerKWh, market.Months = slices.Repeat(market.PricesPerKWh, 10), slices.Repeat(market.Months, 10)
	for i := range decade.PPAs {
		decade.PPAs[i].CapacityFactors = slices.Repeat(year.PPAs[i].CapacityFactors, 10)
	}
	for _, p := range []*plant.Plant{testplant.FirstHours(year, year.Hours()/10), year, &decade} {
		b.Run(fmt.Sprint(p.Hours(), " hours"), func(b *testing.B) { benchmarkYear(b, p) })
	}
}
