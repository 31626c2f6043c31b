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
	case len(f.Varied) > 0:
		lines = rangeLines(f)
	case f.Uses(results.WithWornStacks):
		lines = slices.Concat(inServiceLines(f), []string{Schedule(f), Returns(f), newStacks(f)})
	default:
		lines = slices.Concat(lifeLines(f), []string{Schedule(f), Returns(f)})
	}
	return list.NonEmpty(lines...)
}
