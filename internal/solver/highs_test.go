//go:build highs

package solver

import (
	"testing"

	"github.com/stacklife/stacklife/internal/model/chain"
)

func TestAutoHandsAnUnprovenYearToHiGHS(t *testing.T) {
	for status, fault := range faults {
		year, _, err := chain.Solve(t.Context(), &auto{first: fault, newFallback: newHiGHS}, twoDays())
		if err != nil || year.Engine != "highs" {
			t.Errorf("after %s: engine %q, error %v; want highs and none", status, year.Engine, err)
		}
	}
}

func TestEachNameRecordsItsEngine(t *testing.T) {
	for name, want := range map[string]string{
		"": "structured", "auto": "structured", "structured": "structured", "interior": "interior", "highs": "highs",
	} {
		engine, err := New(name)
		if err != nil {
			t.Fatal(err)
		}
		if year, _, err := chain.Solve(t.Context(), engine, twoDays()); err != nil || year.Engine != want {
			t.Errorf("%q: engine %q, error %v; want %s and none", name, year.Engine, err, want)
		}
	}
}
