package report

import (
	"math"
	"strings"
	"testing"

	"github.com/stacklife/stacklife/api/v1alpha1"
	"github.com/stacklife/stacklife/internal/spec/param"
	"github.com/stacklife/stacklife/internal/study/results"
)

// pointFacts is a run of one point whose lives, from one year on, have the given values of its
// goal. Wear is 3 % a year, and the only threshold gives the life ruleYears.
func pointFacts(scenario v1alpha1.ScenarioSpec, features []results.Feature, ruleYears int, values ...float64) *facts {
	param.ApplyDefaults(&scenario)
	summary := &results.Summary{
		Study: "study", Spec: v1alpha1.DegradationStudySpec{Scenario: &scenario}, Features: features,
		Counts: results.Counts{Points: 1, Rows: 1, OKRows: 1}, BestLife: &results.BestLife{Point: 1},
	}
	f := newFacts(summary)
	best := &detail{PointOptimum: results.PointOptimum{
		Point: results.Point{
			Number: 1,
		},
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
		best.years = append(best.years, year)
		if i == 0 || f.goal.better(value, values[best.BestLifeYears-1]) {
			best.BestLifeYears, best.BestLifeLCOHPerKg, best.BestLifeMarginPerYear = i+1, year.LCOHPerKg, year.MarginPerYear
		}
	}
	ruled := best.years[ruleYears-1]
	best.LCOHPerKg = ruled.LCOHPerKg
	best.thresholds = []results.Result{
		{
			Status:           results.StatusOK,
			ThresholdPercent: best.ThresholdPercent,
			ReplacementYears: ruleYears,
			LCOHPerKg:        ruled.LCOHPerKg,
		},
	}
	f.best, f.life = best, best.bestLife()
	f.add(best.PointOptimum)
	return f
}

// gridFacts is a run of CAPEX 500 and 1500 by wear 5 and 10. Each point has a life and an LCOH; a life of 0 is no result.
func gridFacts(points ...[2]float64) *facts {
	var scenario v1alpha1.ScenarioSpec
	param.ApplyDefaults(&scenario)
	capex, wear := []float64{500, 1500}, []float64{5, 10}
	f := newFacts(&results.Summary{
		Spec:   v1alpha1.DegradationStudySpec{Scenario: &scenario},
		Counts: results.Counts{Points: 4},
		Axes: []results.Axis{
			{Parameter: "electrolyzer.capexPerKW", Unit: "EUR/kW", Values: capex},
			{Parameter: ratePath, Unit: "µV/h", Values: wear},
		},
	})
	for i, point := range points {
		f.add(results.PointOptimum{
			Point:         results.Point{Number: i + 1, Values: []float64{capex[i/2], wear[i%2]}},
			BestLifeYears: int(point[0]), BestLifeLCOHPerKg: point[1], LCOHPerKg: math.NaN(),
		})
	}
	f.best = &detail{PointOptimum: f.cheapest[0]}
	return f
}

func wantText(t *testing.T, got string, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if !strings.Contains(got, part) {
			t.Errorf("want %q in:\n%s", part, got)
		}
	}
}
