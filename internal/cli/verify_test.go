package cli

import (
	"errors"
	"io"
	"testing"

	"github.com/stacklife/stacklife/internal/model/check"
	"github.com/stacklife/stacklife/internal/model/plant"
)

func TestWhenTwoAttemptsAgree(t *testing.T) {
	costing := func(cost float64) attempt {
		return attempt{proofs: []check.Proof{{Outcome: check.Outcome{Costs: plant.Costs{plant.CostPPA: cost}}}}}
	}
	infeasible, failed := attempt{err: &plant.InfeasibleError{}}, attempt{err: errors.New("no result")}
	for name, c := range map[string]struct {
		ours, theirs attempt
		agree        bool
	}{
		"close costs":     {costing(1e8), costing(1e8 + 99), true},
		"distant costs":   {costing(1e8), costing(1e8 + 101), false},
		"both infeasible": {infeasible, infeasible, true},
		"one infeasible":  {costing(0), infeasible, false},
		"both failed":     {failed, failed, false},
		"HiGHS twice":     {attempt{proofs: costing(1e8).proofs, engine: "highs"}, costing(1e8), false},
	} {
		if err := compareAttempts(io.Discard, &plant.Plant{}, 1, c.ours, c.theirs); (err == nil) != c.agree {
			t.Errorf("%s: got %v", name, err)
		}
	}
}
