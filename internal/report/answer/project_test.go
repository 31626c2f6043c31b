package answer

import (
	"math"
	"strings"
	"testing"

	"github.com/stacklife/stacklife/api/v1alpha1"
	"github.com/stacklife/stacklife/internal/report/facts"
	"github.com/stacklife/stacklife/internal/report/facts/factstest"
	"github.com/stacklife/stacklife/internal/study/results"
)

// project is a run of one point with an exact schedule. Its best life is 2 years.
func project(economics v1alpha1.Economics, features []results.Feature, afterYears ...float64) *facts.Facts {
	f := factstest.Point(v1alpha1.ScenarioSpec{Economics: economics}, features, 3, 7, 6, 6.5)
	f.Spec.Analyses.Schedule = true
	f.Project = &results.Project{}
	f.Best.Schedule = results.Schedule{ReplaceAfterYears: afterYears, ProjectLCOHPerKg: 6.25}
	f.Best.Exact = true
	return f
}

func lasting(years int32) v1alpha1.Economics { return v1alpha1.Economics{ProjectYears: &years} }

func TestTheScheduleLeadsAndTheLifeFollowsInOneLine(t *testing.T) {
	wantAnswer(t, project(lasting(10), nil, 3, 7),
		"In a project of 10 years, replace the stacks after years 3 and 7. The project LCOH is then 6.250 EUR/kg.",
		"This result is exact: no other schedule in whole years is better.",
		"For one set of new stacks, apart from the project, the cheapest life is 2 years (LCOH 6.000 EUR/kg), "+
			"and the best threshold is 9 % (3 years).")
}

func TestTheFirstLinesSayWhatLimitsTheTrustInASchedule(t *testing.T) {
	f := project(lasting(10), nil, 5)
	f.Best.Certainty = results.Certainty{Search: "sizes were chosen with it", FailedChain: "year 6 failed"}
	f.Project.ChosenSizes = []string{"ppas.wind.bookedKW", "storage.capacityKg"}
	lines := Lines(f)
	factstest.WantText(t, lines[0], "after year 5", "A better schedule may exist", "year 6 failed.")
	factstest.WantText(t, lines[2], "a search found", "sizes were chosen with it.")
	factstest.WantText(t, lines[1], "set ppas.wind.bookedKW and storage.capacityKg.")

	f.Best.Certainty = results.Certainty{}
	if strings.Contains(wholeAnswer(f), "exact") {
		t.Errorf("results that do not say so are called exact:\n%s", wholeAnswer(f))
	}
	f.Best.Schedule.ProjectLCOHPerKg = math.NaN()
	factstest.WantText(t, Lines(f)[0], "No schedule reaches the end")
}

func TestAnExactScheduleNamesTheLimitThatItReaches(t *testing.T) {
	f := project(lasting(130), nil, 10, 70)
	factstest.WantText(t, Lines(f)[1], "is better, within the 60 years of electrolyzer.maxStackYears.")
}

func TestDates(t *testing.T) {
	for _, c := range []struct {
		startYear  int
		afterYears []float64
		want       string
	}{
		{0, nil, "keep the stacks to the end"},
		{0, []float64{0}, "replace the stacks now"},
		{0, []float64{0, 4}, "replace the stacks now, and after year 4"},
		{0, []float64{0.5, 4, 9.0833}, "replace the stacks after 6 months, 4 years and 9 years 1 month"},
		{2028, []float64{1, 12}, "replace the stacks at the end of 2028 and 2039"},
		{2028, []float64{4.5, 9, 9.0833}, "replace the stacks at the end of June 2032, December 2036 and January 2037"},
		{
			0, []float64{1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13},
			"replace the stacks after years 1, 2, 3, 4, 5, 6, 7, 8, 9 and 10, and 3 more times",
		},
	} {
		if got := (Dates{c.startYear}).Plan(c.afterYears); got != c.want {
			t.Errorf("%v from %d: got %q, want %q", c.afterYears, c.startYear, got, c.want)
		}
	}
}

func TestStacksInServiceLead(t *testing.T) {
	for _, c := range []struct {
		stepMonths int
		// extraCosts are those of a first replacement now, after one step, and so on.
		extraCosts []float64
		want       string
	}{
		{
			12, []float64{2.5e6, 4e5, 0, 3e5, 1.2e6},
			"Keep the present stacks for 2 more years. Replacing them now would cost 2.5 million EUR more.\n" +
				"A delay beyond the best date costs 300,000 EUR for 1 year and 1.2 million EUR for 2 years.",
		},
		{
			12, []float64{0, 7e5},
			"Replace the present stacks now.\nA delay beyond the best date costs 700,000 EUR for 1 year.",
		},
		{
			12, []float64{5, 4, 3, 2, 1, 0},
			"Keep the present stacks for the 5 years that the project has left. Replacing them now would cost 5 EUR",
		},
		{
			12, []float64{9, 0},
			"Keep the present stacks for 1 more year. They cannot run any longer, so this is a limit, not an optimum.",
		},
		{
			4, []float64{9, 0, 1, 2, 3, 4},
			"Keep the present stacks for another 4 months. Replacing them now would cost 9 EUR more.\n" +
				"A delay beyond the best date costs 1 EUR for 4 months and 3 EUR for 1 year.",
		},
	} {
		f := project(lasting(5), []results.Feature{results.WithWornStacks, results.WithMonths})
		for step, cost := range c.extraCosts {
			delay := results.Delay{AfterMonths: step * c.stepMonths, ExtraCost: cost, Optimal: cost == 0}
			f.Delays = append(f.Delays, delay)
		}
		if got := wholeAnswer(f); !strings.HasPrefix(got, c.want) {
			t.Errorf("got:\n%s\nwant it to begin:\n%s", got, c.want)
		}
	}
}

func TestAGridLeadsWithItsSchedulesAndCountsThoseThatAreNotExact(t *testing.T) {
	grid := factstest.Grid([2]float64{8, 5}, [2]float64{4, 5.2}, [2]float64{9, 7}, [2]float64{5, 7.4})
	grid.Spec.Analyses.Schedule = true
	f := facts.New(grid.Summary)
	for i, schedule := range []results.Schedule{
		{ProjectLCOHPerKg: 6},
		{ProjectLCOHPerKg: 5.5, ReplaceAfterYears: []float64{7, 15}},
		{ProjectLCOHPerKg: 8, ReplaceAfterYears: []float64{12}},
		{ProjectLCOHPerKg: math.NaN()},
	} {
		row := grid.Optima[i]
		row.Schedule = schedule
		row.Certainty = []results.Certainty{
			{Exact: true}, {Search: "sizes were chosen"}, {FailedChain: "year 9 failed"}, {FailedChain: "too little"},
		}[i]
		f.Add(row)
	}
	f.Best = grid.Best
	f.Best.Years = []results.YearRow{7: {}}
	factstest.WantText(t, Lines(f)[0],
		"Over the 3 of 4 points with a result, the best schedule keeps the first stacks for 7 to 25 years.",
		"At 1 of 4 points that is to the project's end.",
		"At 1 of 4 points a better schedule may exist", "year 9 failed.")
	factstest.WantText(t, wholeAnswer(f),
		"No schedule reaches the end of the project at 1 of 4 points. At the first, too little.",
		"At 1 of 4 points the schedule is the best that a search found",
		"The best project is at point 2", "replace the stacks after years 7 and 15, for 5.500 EUR/kg.")
}
