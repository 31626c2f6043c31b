package structured_test

import (
	"crypto/sha256"
	"fmt"
	"testing"

	"github.com/stacklife/stacklife/internal/model/chain"
	"github.com/stacklife/stacklife/internal/model/plant"
	"github.com/stacklife/stacklife/internal/solver/structured"
	"github.com/stacklife/stacklife/internal/solver/vector"
	"github.com/stacklife/stacklife/internal/testkit/testplant"
	"github.com/stacklife/stacklife/internal/version"
)

// fingerprints holds, for each solver version, a hash of every digit of some chains.
var fingerprints = map[int]string{3: "cde582a06da52fd2"}

// Shards from different nodes, and from before an upgrade, end in one table. So
// the same solver version must give the same bits on every processor.
func TestSolverVersionStandsForTheseBits(t *testing.T) {
	hash := sha256.New()
	for _, v := range variants {
		c, err := chain.Run(
			t.Context(),
			structured.NewSolver(),
			v.of(testplant.Paper()),
			chain.Reach{MinYears: 4, MaxYears: 4},
		)
		if err != nil || c.Failure != nil {
			t.Fatal(v.name, err, c.Failure)
		}
		for _, year := range c.Years {
			_, _ = fmt.Fprintln(
				hash,
				year.BookedKW,
				year.StorageCapacityKg,
				year.IncreasePercent,
				year.FullLoadHours,
				year.Stops,
				year.Costs[plant.CostPPA],
				year.Costs[plant.CostStorage],
				year.Costs[plant.CostSurplus],
			)
		}
	}
	t.Logf("with the %s kernels", vector.InUse())
	if got := fmt.Sprintf("%x", hash.Sum(nil)[:8]); got != fingerprints[version.Solver] {
		t.Errorf("the fingerprint is %s. If the change is meant, raise version.Solver and record it; "+
			"if it shows on one processor only, look for a fused multiply-add", got)
	}
}
