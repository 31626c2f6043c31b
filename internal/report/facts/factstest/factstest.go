// Package factstest makes the facts of small runs by hand, for tests of their wording.
package factstest

import (
	"math"
	"strings"
	"testing"

	"github.com/stacklife/stacklife/api/v1alpha1"
	"github.com/stacklife/stacklife/internal/report/facts"
	"github.com/stacklife/stacklife/internal/spec/param"
	"github.com/stacklife/stacklife/internal/study/results"
)

// Point is a run of one point whose lives, from one year on, have the given values of its
// goal. Wear is 3 % a year, and the only threshold gives the life ruleYears.
func Point(scenario v1alpha1.ScenarioSpec, features []results.Feature, ruleYears int, values ...float64) *facts.Facts {
	param.ApplyDefaults(&scenario)
	f := facts.New(&results.Summary{
		Study:    "study",
		Spec:     v1alpha1.DegradationStudySpec{Scenario: &scenario},
		Features: features,
		Counts:   results.Counts{Points: 1, Rows: 1, OKRows: 1},
		BestLife: &results.BestLife{Point: 1},
	})
	best := &facts.Detail{PointOptimum: results.PointOptimum{
		Point:            results.Point{Number: 1},
		Status:           results.StatusOK,
		ThresholdPercent: float64(3 * ruleYears),
		ReplacementYears: ruleYears,
	}}
	for i, value := range values {
		year := results.YearRow{
			Year:                  i + 1,
			LCOHPerKg:             value,
			EnergyIncreasePercent: float64(3 * (i + 1)),
			HydrogenKg:            1e6,
			BookedKW:              make([]float64, len(scenario.PPAs)),
		}
		if f.Uses(results.WithMargin) {
			year.LCOHPerKg, year.MarginPerYear = 5, value
		}
		best.Years = append(best.Years, year)
		if i == 0 || f.Goal.Better(value, values[best.BestLifeYears-1]) {
			best.BestLifeYears = year.Year
			best.BestLifeLCOHPerKg, best.BestLifeMarginPerYear = year.LCOHPerKg, year.MarginPerYear
		}
	}
	best.LCOHPerKg = best.Years[ruleYears-1].LCOHPerKg
	best.Thresholds = []results.Result{{
		Status:           results.StatusOK,
		ThresholdPercent: best.ThresholdPercent,
		ReplacementYears: ruleYears,
		LCOHPerKg:        best.LCOHPerKg,
	}}
	f.Best, f.Life = best, best.BestLife()
	f.Add(best.PointOptimum)
	return f
}

// Grid is a run of CAPEX 500 and 1500 by wear 5 and 10. Each point has a life and an LCOH; a life of 0 is no result.
func Grid(points ...[2]float64) *facts.Facts {
	var scenario v1alpha1.ScenarioSpec
	param.ApplyDefaults(&scenario)
	capex, wear := []float64{500, 1500}, []float64{5, 10}
	f := facts.New(&results.Summary{
		Spec:   v1alpha1.DegradationStudySpec{Scenario: &scenario},
		Counts: results.Counts{Points: 4},
		Axes: []results.Axis{
			{Parameter: param.ElectrolyzerCapexPerKW.Path(), Unit: "EUR/kW", Values: capex},
			{Parameter: param.DegradationRateMicrovoltsPerHour.Path(), Unit: "µV/h", Values: wear},
		},
	})
	for i, point := range points {
		f.Add(results.PointOptimum{
			Point:         results.Point{Number: i + 1, Values: []float64{capex[i/2], wear[i%2]}},
			BestLifeYears: int(point[0]), BestLifeLCOHPerKg: point[1], LCOHPerKg: math.NaN(),
		})
	}
	f.Best = &facts.Detail{PointOptimum: f.Cheapest[0]}
	return f
}

// WantText fails the test for each part that a text lacks.
func WantText(t *testing.T, got string, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if !strings.Contains(got, part) {
			t.Errorf("want %q in:\n%s", part, got)
		}
	}
}
