package structured

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/stacklife/stacklife/internal/solver/structured/kernel"
)

// A cut is only valid if the run is the one that has the drop, also where rounding makes ties with the padding.
func TestCriticalRunIsTheDeepestAndLiesWithinTheYear(t *testing.T) {
	for seed := range uint64(1500) {
		random := rand.New(rand.NewPCG(seed, 0))
		hours := 1 + random.IntN(300)
		flowKg, totalKg := make([]float64, kernel.GroupHours), 0.0
		for hour := range hours {
			flowKg[hour] = random.NormFloat64() + float64(seed%3)
			totalKg += flowKg[hour]
		}
		flowKg[0] -= min(totalKg, 0)

		var wantKg, shortKg float64
		for hour := range 2 * hours {
			shortKg = max(shortKg-flowKg[hour%hours], 0)
			wantKg = max(wantKg, shortKg)
		}
		var b blocks
		b.load(flowKg, hours)
		b.summarize(0, len(flowKg))
		level := b.survey()
		run, dropKg := b.criticalRun(&level)
		runKg := 0.0
		for hour := range run.length {
			runKg -= flowKg[(run.first+hour)%hours]
		}
		if run.first >= hours || run.length > hours || math.Abs(dropKg-wantKg) > 1e-9 || math.Abs(runKg-wantKg) > 1e-9 {
			t.Fatalf(
				"seed %d, %d hours: run %v drops %v and claims %v, want %v",
				seed,
				hours,
				run,
				runKg,
				dropKg,
				wantKg,
			)
		}
	}
}
