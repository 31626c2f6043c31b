//go:build highs && unix

package main

import (
	"math"
	"strings"
	"testing"

	"github.com/stacklife/stacklife/internal/testkit/shareddata"
)

// run fails where a peer's cost differs from ours.
func TestEveryPeerSolvesOurProblem(t *testing.T) {
	for _, s := range []settings{
		{cases: "free,priced,capped", peers: "cold,best", thresholdPercent: 8, hours: 72},
		{cases: "monthly-matching,battery", peers: "cold", thresholdPercent: 8, hours: 72},
		{cases: "free,capped", peers: "pypsa", thresholdPercent: 1, hours: 72},
	} {
		var out strings.Builder
		if err := s.run(t.Context(), &out); err != nil {
			t.Fatalf("%v\n%s", err, &out)
		}
		for name := range strings.SplitSeq(s.peers, ",") {
			if got, want := strings.Count(out.String(), "| "+peers[name].title+" |"), strings.Count(s.cases, ",")+1; got != want {
				t.Errorf("the table has %d rows of %s, want %d\n%s", got, name, want, &out)
			}
		}
	}
}

func TestTheMarketCasesAreThoseOfTheReference(t *testing.T) {
	s := settings{
		weatherFile: shareddata.Path(t, "data/weather/ninja_points_2023.csv"),
		pricesFile:  shareddata.Path(t, "data/prices/de_2023.csv"),
	}
	for _, name := range []string{"monthly-matching", "battery"} {
		p, err := s.plant(cases[name])
		if err != nil {
			t.Fatal(err)
		}
		years, _, err := timeOurs(t.Context(), p, 0, 0)
		if err != nil {
			t.Fatal(err)
		}
		if got, want := years[0].AnnualCost(), shareddata.CaseNamed(t, name).Rows[0].AnnualCost; math.Abs(got/want-1) > 1e-6 {
			t.Errorf("%s: the first year costs %v, want %v", name, got, want)
		}
	}
}
