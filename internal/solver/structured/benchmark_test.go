package structured_test

import (
	"bytes"
	"fmt"
	"testing"

	"github.com/stacklife/stacklife/internal/model/chain"
	"github.com/stacklife/stacklife/internal/model/plant"
	"github.com/stacklife/stacklife/internal/solver/structured"
	"github.com/stacklife/stacklife/internal/testkit/testplant"
)

// BenchmarkYear gives the time per annual LP over a whole chain on the built-in year, proof included.
func BenchmarkYear(b *testing.B) {
	for _, v := range variants {
		b.Run(v.name, func(b *testing.B) { benchmarkChain(b, v.of(testplant.Paper())) })
	}
}

// BenchmarkLives gives the same for all 17 lives of a plant with sizes kept for life.
func BenchmarkLives(b *testing.B) {
	for _, term := range terms {
		for _, v := range variants[:2] {
			b.Run(term.name+"/"+v.name, func(b *testing.B) { benchmarkChain(b, term.of(v.of(testplant.Paper()))) })
		}
	}
}

func benchmarkChain(b *testing.B, p *plant.Plant) {
	b.Helper()
	engine := &counting{Solver: structured.NewSolver()}
	for b.Loop() {
		if c, err := chain.Run(b.Context(), engine, p, paperReach); err != nil || len(c.Years) == 0 {
			b.Fatal(err, c.Failure)
		}
	}
	b.ReportMetric(float64(b.Elapsed().Microseconds())/float64(engine.years), "µs/year")
	b.ReportMetric(float64(engine.passes)/float64(engine.years), "passes/year")
}

// BenchmarkLongerSeries shows how time grows with the number of steps. Each hour
// is split into ten, on a line to the next, so that the problem stays as hard.
func BenchmarkLongerSeries(b *testing.B) {
	for _, v := range variants[:2] {
		for _, steps := range []int{1, 10} {
			p := v.of(testplant.Paper())
			p.DemandKgPerHour = finer(p.DemandKgPerHour, steps)
			for i, ppa := range p.PPAs {
				p.PPAs[i].CapacityFactors = finer(ppa.CapacityFactors, steps)
			}
			// A step counts as an hour, so the same lull fills a store that many times larger.
			p.Storage.CapacityFeePerKgYear /= float64(steps)
			b.Run(fmt.Sprintf("%s/%d", v.name, p.Hours()), func(b *testing.B) { benchmarkChain(b, p) })
		}
	}
}

func finer(series []float64, steps int) []float64 {
	var fine []float64
	for t, value := range series {
		for step := range steps {
			fine = append(fine, value+(series[(t+1)%len(series)]-value)*float64(step)/float64(steps))
		}
	}
	return fine
}

// BenchmarkCores runs chains on as many cores as -cpu gives, a solver to each.
func BenchmarkCores(b *testing.B) {
	p := testplant.Paper()
	b.RunParallel(func(pb *testing.PB) {
		solver := structured.NewSolver()
		for pb.Next() {
			if _, err := chain.Run(b.Context(), solver, p, paperReach); err != nil {
				b.Error(err)
			}
		}
	})
}

// BenchmarkNewWorker's bytes per operation are all that a worker allocates for its first chain.
func BenchmarkNewWorker(b *testing.B) {
	for _, v := range []variant{variants[0], variants[len(variants)-1]} {
		b.Run(v.name, func(b *testing.B) {
			p := v.of(testplant.Paper())
			b.ReportAllocs()
			for b.Loop() {
				if _, err := chain.Run(b.Context(), structured.NewSolver(), p, paperReach); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}

// BenchmarkReadingAYear is the floor under a pass: a vector search through as
// many bytes as three profiles and the demand.
func BenchmarkReadingAYear(b *testing.B) {
	arrays := make([]byte, 4*plant.HoursPerYear*8)
	for i := range arrays {
		arrays[i] = 1
	}
	for b.Loop() {
		if bytes.IndexByte(arrays, 0) >= 0 {
			b.Fatal("the search ended early")
		}
	}
}
