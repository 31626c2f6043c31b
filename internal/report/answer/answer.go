// Package answer words a run's first lines, which the page, the terminal and the workbook share.
//
// Each sentence is a function of the facts that returns "" where it has nothing to say. Lines puts them in order.
package answer

import (
	"slices"

	"github.com/stacklife/stacklife/internal/report/facts"
	"github.com/stacklife/stacklife/internal/report/list"
	"github.com/stacklife/stacklife/internal/study/results"
	"github.com/stacklife/stacklife/internal/words"
)

// Lines gives the headline, and the sentences that follow it.
func Lines(f *facts.Facts) []string {
	var lines []string
	switch {
	case f.Best == nil:
		lines = []string{"No stack life has a result: " + words.Sentence(f.FirstFailure)}
	case f.Uses(results.WithSchedule) && len(f.Varied) > 0:
		lines = projectRangeLines(f)
	case f.Uses(results.WithSchedule):
		lines = projectLines(f)
	case len(f.Varied) > 0:
		lines = append(rangeLines(f), lifesElectrolyzer(f))
	default:
		lines = lifeLines(f)
	}
	lines = slices.Insert(lines, 1, minLoadGap(f))
	return withUnmet(f, list.NonEmpty(withMeasuredWear(f, lines)...))
}
