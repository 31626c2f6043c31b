package answer

import (
	"fmt"
	"maps"
	"slices"

	"github.com/stacklife/stacklife/internal/model/chain"
	"github.com/stacklife/stacklife/internal/report/facts"
	"github.com/stacklife/stacklife/internal/study/results"
	"github.com/stacklife/stacklife/internal/words"
)

// Warning is a reason not to take the answer as it stands, with what to do about it.
type Warning struct {
	Title, Text string
	// InNotes says that the run's notes give this warning too, so the terminal need not.
	InNotes bool
}

const (
	syntheticWeather = "These numbers use the built-in weather year, which describes no real site. " +
		"Before you decide anything, run again with --weather or weather.file."
	syntheticPrices = "These numbers use the built-in year of power prices, which describes no real market. " +
		"Before you decide anything, run again with market.prices.file."
	decisionAtEdge = "The life that is best on average is the longest that could be compared at all points. " +
		"Raise analyses.decisionYears or electrolyzer.maxStackYears."
)

// Warnings follow the answer.
func Warnings(f *facts.Facts) []Warning {
	var all []Warning
	if f.SyntheticWeather {
		all = append(all, Warning{Title: "Synthetic weather", Text: syntheticWeather, InNotes: true})
	}
	if f.SyntheticPrices {
		all = append(all, Warning{Title: "Synthetic prices", Text: syntheticPrices, InNotes: true})
	}
	for _, unusual := range f.UnusualValues {
		all = append(all, Warning{Title: "Unusual value", Text: words.Sentence(unusual.Message), InNotes: true})
	}
	if f.Decision != nil && f.Decision.AtEdge && !f.NeverWears() {
		all = append(all, Warning{Title: "Longer lives were not compared", Text: decisionAtEdge})
	}
	failed := f.Counts.Rows - f.Counts.OKRows
	if f.NeverWears() {
		failed -= f.Counts.RowsByStatus[string(chain.NotReached)]
	}
	if failed > 0 {
		all = append(all, Warning{Title: "Not OK", Text: failedRows(f)})
	}
	return all
}

func failedRows(f *facts.Facts) string {
	counts := f.Counts
	var statuses []string
	for _, status := range slices.Sorted(maps.Keys(counts.RowsByStatus)) {
		if status != results.StatusOK {
			statuses = append(statuses, words.Whole(counts.RowsByStatus[status])+" "+status)
		}
	}
	text := fmt.Sprintf("%s of %s (%s) in the table of thresholds",
		words.Whole(counts.Rows-counts.OKRows), words.Counted(counts.Rows, "row"), words.Listed(statuses))
	withoutLife := counts.Points - f.Overall.Outcomes[facts.BestLife].Count
	if withoutLife > 0 && len(f.Varied) > 0 {
		text += "; no life has a result at " + f.OfPoints(withoutLife)
	}
	if f.Best == nil {
		return text + "." // The answer gives the reason.
	}
	return text + ". The first reason: " + words.Sentence(f.FirstFailure)
}
