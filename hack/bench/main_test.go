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
		{cases: "monthly-matching,standby-with-matching,battery", peers: "cold", thresholdPercent: 8, hours: 72},
		{cases: "free,capped", peers: "pypsa", thresholdPercent: 1, hours: 72},
	} {
		var out strings.Builder
		if err := s.run(t.Context(), &out); err != nil {
			t.Fatalf("%v\n%s", err, &out)
		}
		for name := range strings.SplitSeq(s.peers, ",") {
			allSolvers, _, _ := strings.Cut(out.String(), "Fastest peer")
			got, want := strings.Count(allSolvers, "| "+peers[name].title+" |"), strings.Count(s.cases, ",")+1
			if got != want {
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
	for name, want := range map[string]float64{
		"monthly-matching":      shareddata.CaseNamed(t, "monthly-matching").Rows[0].AnnualCost,
		"battery":               shareddata.CaseNamed(t, "battery").Rows[0].AnnualCost,
		"standby-with-matching": 89_584_859.05,
	} {
		p, err := s.plant(cases[name])
		if err != nil {
			t.Fatal(err)
		}
		years, _, err := timeOurs(t.Context(), p, 0, 0)
		if err != nil {
			t.Fatal(err)
		}
		got := years[0].AnnualCost()
		if math.Abs(got/want-1) > 1e-6 {
			t.Errorf("%s: the first year costs %v, want %v", name, got, want)
		}
	}
}

func TestAPeerThatGivesUpIsNotTheFastest(t *testing.T) {
	result := caseResult{peers: []row{
		{solverTitle: "slow", solved: 2, total: measurement{WallSeconds: 8}},
		{solverTitle: "unreliable", solved: 1, failed: 1, total: measurement{WallSeconds: 1}},
		{solverTitle: "fast", solved: 3, total: measurement{WallSeconds: 9}},
	}}
	if got := result.fastestPeer().solverTitle; got != "fast" {
		t.Errorf("the fastest peer is %q", got)
	}
}
