package answer

import (
	"fmt"
	"slices"

	"github.com/stacklife/stacklife/internal/report/facts"
	"github.com/stacklife/stacklife/internal/study/results"
	"github.com/stacklife/stacklife/internal/words"
)

// gridEdge names the parameters whose best value is the first or last one tried, since a better one may lie beyond.
func gridEdge(f *facts.Facts) string {
	best, goal := f.Winner(), f.Goal.Outcome
	switch {
	case f.HasSchedules() && f.Uses(results.WithReturns):
		goal = facts.NetPresentValue
	case f.HasSchedules():
		goal = facts.ProjectLCOH
	}
	var atEdge []string
	for _, e := range f.Effects {
		if e.Sampled || e.Files != nil || !goal.Varies(e.Swing(goal)) {
			continue
		}
		switch value := best.Values[e.Column]; {
		case value == slices.Max(e.Steps):
			atEdge = append(atEdge, "the highest "+words.MidSentence(e.Name))
		case value == slices.Min(e.Steps) && value != 0:
			atEdge = append(atEdge, "the lowest "+words.MidSentence(e.Name))
		}
	}
	if atEdge == nil {
		return ""
	}
	return "Of the values that were tried, that point has " + words.Listed(atEdge) +
		", so a better value may lie beyond the grid."
}

// atBest says of which point a sentence speaks.
func atBest(f *facts.Facts, sentence string) string {
	if sentence == "" {
		return ""
	}
	return fmt.Sprintf("At point %d %s", f.Best.Number, words.MidSentence(sentence))
}
