package report

import (
	"fmt"
	"maps"
	"slices"

	"github.com/stacklife/stacklife/internal/study/results"
)

// warning is a reason not to take the answer as it stands, with what to do about it.
type warning struct {
	Title, Text string
	// inNotes says that the run's notes give this warning too, so the terminal need not.
	inNotes bool
}

func (f *facts) warnings() []warning {
	var all []warning
	if f.SyntheticWeather {
		all = append(
			all,
			warning{"Synthetic weather", "These numbers use the built-in weather year, which describes no real site. " +
				"Before you decide anything, run again with --weather or weather.file.", true},
		)
	}
	if f.SyntheticPrices {
		all = append(
			all,
			warning{
				"Synthetic prices",
				"These numbers use the built-in year of power prices, which describes no real market. " +
					"Before you decide anything, run again with market.prices.file.",
				true,
			},
		)
	}
	for _, unusual := range f.UnusualValues {
		all = append(all, warning{"Unusual value", sentence(unusual.Message), true})
	}
	all = append(all,
		warning{Title: "Longer lives were not compared", Text: f.decisionEdgeWarning()},
		warning{Title: "Not OK", Text: f.failureWarning()})
	return slices.DeleteFunc(all, func(w warning) bool { return w.Text == "" })
}

// atPoints says how far a warning holds in a study of several points.
func (f *facts) atPoints(count int) string {
	return fmt.Sprintf("%s of %s", whole(count), counted(f.Counts.Points, "point"))
}

func (f *facts) decisionEdgeWarning() string {
	if f.Decision == nil || !f.Decision.AtEdge {
		return ""
	}
	return "The life that is best on average is the longest that could be compared at all points. Raise analyses.decisionYears or electrolyzer.maxStackYears."
}

func (f *facts) failureWarning() string {
	counts := f.Counts
	if counts.OKRows == counts.Rows {
		return ""
	}
	var statuses []string
	for _, status := range slices.Sorted(maps.Keys(counts.RowsByStatus)) {
		if status != results.StatusOK {
			statuses = append(statuses, whole(counts.RowsByStatus[status])+" "+status)
		}
	}
	text := fmt.Sprintf(
		"%s of %s (%s) in the table of thresholds",
		whole(counts.Rows-counts.OKRows),
		counted(counts.Rows, "row"),
		listed(statuses),
	)
	if without := f.Counts.Points - f.overall.outcomes[bestLife].count; without > 0 && len(f.varied) > 0 {
		text += "; no life has a result at " + f.atPoints(without)
	}
	if f.best == nil {
		return text + "." // The answer gives the reason.
	}
	return text + ". The first reason: " + sentence(f.FirstFailure)
}
