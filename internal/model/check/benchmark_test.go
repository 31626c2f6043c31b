package check_test

import (
	"testing"

	"github.com/stacklife/stacklife/internal/model/check"
	"github.com/stacklife/stacklife/internal/model/plant"
	"github.com/stacklife/stacklife/internal/solver"
	"github.com/stacklife/stacklife/internal/testkit/testplant"
)

// BenchmarkVerify times the proof of a whole year alone.
func BenchmarkVerify(b *testing.B) {
	for _, c := range []struct {
		name  string
		plant *plant.Plant
	}{{"paper", testplant.Paper()}, {"market", testplant.Trading()}, {"battery", testplant.TradingWithBattery()}} {
		b.Run(c.name, func(b *testing.B) {
			engine, err := solver.New("auto")
			if err != nil {
				b.Fatal(err)
			}
			year := plant.Year{Plant: c.plant, SurchargeKWhPerKg: 3}
			solution, err := engine.Solve(b.Context(), year)
			if err != nil {
				b.Fatal(err)
			}
			for b.Loop() {
				if _, err := check.Verify(year, solution); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
