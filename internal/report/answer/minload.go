package answer

import (
	"github.com/stacklife/stacklife/internal/report/facts"
	"github.com/stacklife/stacklife/internal/study/results"
	"github.com/stacklife/stacklife/internal/words"
)

// minLoadGap says that the answer rests on a search for the running hours, where much could depend on it.
func minLoadGap(f *facts.Facts) string {
	if f.WorstMinLoadGapPercent <= results.NotableMinLoadGapPercent {
		return ""
	}
	share := words.Fixed(f.WorstMinLoadGapPercent, 1) + " %"
	if len(f.Varied) > 0 {
		share = "up to " + share
	}
	return "The minimum load accounts for " + share + " of the LCOH. The hours in which the plant runs come " +
		"from a search, so a better choice could save a part of that. Much of it may be the true cost of the rule."
}
