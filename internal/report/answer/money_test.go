package answer

import (
	"strings"
	"testing"

	"github.com/stacklife/stacklife/api/v1alpha1"
	"github.com/stacklife/stacklife/internal/report/facts/factstest"
	"github.com/stacklife/stacklife/internal/study/results"
)

func TestTheUnmetShareFollowsTheHeadlineOrLeads(t *testing.T) {
	for _, c := range []struct {
		percent float64
		line    int
		says    string
	}{
		{0.9, -1, "unmet"},
		{1.2, 1, "leaves 1.2 % of the demand unmet"},
		{60, 0, "leaves 60.0 % of the demand unmet"},
		{99.99999, 0, "makes no hydrogen"},
	} {
		f := factstest.Point(v1alpha1.ScenarioSpec{}, []results.Feature{results.WithShortfall}, 2, 7, 6, 6.5)
		f.Best.UnmetPercent = c.percent
		for i, line := range Lines(f) {
			if strings.Contains(line, c.says) != (i == c.line) {
				t.Errorf("at %v %%, line %d is %q", c.percent, i, line)
			}
		}
	}
}

func TestWithoutWearThePartsStandInPlaceOfAThreshold(t *testing.T) {
	f := factstest.Point(v1alpha1.ScenarioSpec{}, nil, 3, 7, 6.5, 6)
	f.Counts.PointsWithoutWear = 1
	f.Best.BestLifeParts = results.Parts{Peripherals: 4, Stacks: 1.5, Other: 0.5}
	got := wholeAnswer(f)
	factstest.WantText(t, got, "are 4.000 for peripherals, 1.500 for stacks and 0.500 for other costs.")
	if strings.Contains(got, "threshold") {
		t.Errorf("the answer speaks of a threshold:\n%s", got)
	}
}

func TestACoverBelowOneIsExplained(t *testing.T) {
	f := factstest.Point(v1alpha1.ScenarioSpec{}, nil, 1, 6)
	f.CashFlow = []results.CashFlowYear{{Year: -1}, {Year: 0}, {Year: 1}}
	f.Best.MinCover, f.Best.MinCoverYear = 0.664, 6
	factstest.WantText(t, Returns(f), "At the break-even price, the lowest debt service cover is 0.66, in year 6, so")
}
