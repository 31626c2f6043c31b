package study

import (
	"context"
	"errors"
	"fmt"
	"io"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"github.com/stacklife/stacklife/internal/blob"
	"github.com/stacklife/stacklife/internal/study/results"
)

func TestEachPointOfAGridIsTheStudyOfItsOwnValues(t *testing.T) {
	const thresholds = "thresholdsPercent: [4, 8]\n"
	grid := run(t, thresholds+`grid:
- {parameter: electrolyzer.capexPerKW, values: [500, 2000]}
- {parameter: weather.file, files: ["years/*"]}
- {parameter: ppas.solar.pricePerKWh, values: [0.03, 0.09]}`)
	if counts := grid.Summary.Counts; counts.Points != 8 || counts.Chains != 4 || counts.OKRows != 16 {
		t.Fatalf("%+v", counts)
	}
	all, number := rows(t, grid, results.Results), 0
	for _, capex := range []float64{500, 2000} {
		for file, name := range []string{"a", "b"} {
			for _, price := range []float64{0.03, 0.09} {
				want := rows(t, run(t, thresholds+fmt.Sprintf(`scenario: {electrolyzer: {capexPerKW: %v},
  weather: {file: years/%s.csv},
  ppas: [{name: onshore}, {name: offshore}, {name: solar, pricePerKWh: %v}]}`, capex, name, price)), results.Results)
				number++
				for i := range want {
					want[i].Point = results.Point{Number: number, Values: []float64{capex, float64(file), price}}
				}
				if diff := cmp.Diff(want, all[2*number-2:2*number]); diff != "" {
					t.Error(diff)
				}
			}
		}
	}
}

func TestTiesAndEdges(t *testing.T) {
	// A year wears by 3.33 %, so 21 and 22 both give seven years.
	for thresholds, want := range map[string]struct {
		optimal          float64
		atEdge, lifeEdge bool
	}{"[2, 21, 22, 50]": {21, false, false}, "[2, 5, 6]": {5, true, true}, "[40, 50]": {40, true, false}} {
		done := run(t, "thresholdsPercent: "+thresholds)
		got := rows(t, done, results.Optima)[0]
		marked := slices.DeleteFunc(rows(t, done, results.Results), func(r results.Result) bool { return !r.Optimal })
		if got.ThresholdPercent != want.optimal || got.ThresholdAtEdge != want.atEdge ||
			got.BestLifeAtEdge != want.lifeEdge ||
			len(marked) != 1 ||
			marked[0].ThresholdPercent != want.optimal {
			t.Errorf("%s: %+v", thresholds, got)
		}
	}
}

func TestThresholdsBeforeAnInfeasibleYearKeepTheirResults(t *testing.T) {
	got := rows(
		t,
		run(t, "{thresholdsPercent: [5, 30], scenario: {demand: {kgPerHour: 5000}, weather: {file: years/b.csv}}}"),
		results.Results,
	)
	if got[0].Status != "OK" || got[1].Status != "Infeasible" || !math.IsNaN(got[1].LCOHPerKg) ||
		!strings.Contains(got[1].Message, "in year 6") {
		t.Errorf("%+v", got)
	}
}

func TestZeroInterestIsTheLimitOfSmallInterest(t *testing.T) {
	got := rows(
		t,
		run(t, "{thresholdsPercent: [5], grid: [{parameter: economics.interestPercent, values: [0, 1e-12]}]}"),
		results.Results,
	)
	if !near(got[0].LCOHPerKg, got[1].LCOHPerKg) {
		t.Errorf("%+v", got)
	}
}

func TestAnalysesChangeNoOtherNumber(t *testing.T) {
	const spec = `
thresholdsPercent: [4, 12]
scenario: {degradation: {inflectionLoadPercent: 50}, economics: {projectYears: 9}}
sampling: {count: 2, parameters: [{parameter: electrolyzer.capexPerKW, uniform: {from: 200, to: 900}}]}
analyses: {decisionYears: 4`
	plain, analysed := run(t, spec+"}"), run(t, spec+", wearAware: true, schedule: true, sensitivity: true}")
	for _, file := range plain.Summary.Files {
		if gainsColumns := file.Name == "optima.csv" ||
			file.Name == "dispatch.csv"; !gainsColumns &&
			!slices.Contains(analysed.Summary.Files, file) {
			t.Errorf("%s changed", file.Name)
		}
	}
	optima := rows(t, analysed, results.Optima)
	ofAnalyses := cmpopts.IgnoreFields(results.PointOptimum{},
		"WearAwareLifeYears", "WearAwareLCOHPerKg", "WearAwareSavingPerKg",
		"Schedule", "Rule", "Customary", "BreakEvenPerKg", "Certainty")
	if diff := cmp.Diff(rows(t, plain, results.Optima), optima, ofAnalyses); diff != "" {
		t.Error(diff)
	}
	for _, o := range optima {
		isBest := o.Schedule.ProjectLCOHPerKg <= min(o.Rule.ProjectLCOHPerKg, o.Customary.ProjectLCOHPerKg)
		if !(o.WearAwareSavingPerKg > 0) || !isBest ||
			o.Rule.ReplaceAfterYears[0] != float64(o.ReplacementYears) {
			t.Errorf("%+v", o)
		}
	}
	years := rows(t, analysed, results.WearAwareYears)
	last := years[optima[0].WearAwareLifeYears-1]
	if last.LCOHPerKg != optima[0].WearAwareLCOHPerKg || last.WearPricePerMicrovolt != 0 ||
		years[0].WearPricePerMicrovolt <= 0 {
		t.Errorf("%+v", years)
	}
	isGentler := func(h results.Hour) bool { return h.WearAwareLoadPercent < h.LoadPercent }
	if !slices.ContainsFunc(rows(t, analysed, results.Dispatch), isGentler) {
		t.Error("the load does not shift")
	}
}

func TestTheDecisionAccountsForEveryPoint(t *testing.T) {
	// Demand of 3,200 runs every life, 5,000 five years, and 6,000 none.
	done := run(t, `
thresholdsPercent: [25]
analyses: {decisionYears: 8}
grid: [{parameter: demand.kgPerHour, values: [3200, 5000, 6000]}, {parameter: weather.file, files: [years/b.csv]}]`)
	costs := map[int][]float64{}
	for _, year := range rows(t, done, results.Years) {
		costs[year.Number] = append(costs[year.Number], year.LCOHPerKg)
	}
	lives := rows(t, done, results.Decision)
	if len(lives) != 8 || len(costs[2]) != 5 {
		t.Fatalf("%d lives, and %d years at point 2", len(lives), len(costs[2]))
	}
	for i, got := range lives {
		low, high := costs[1][i], costs[2][min(i, 4)]
		regrets := []float64{low - slices.Min(costs[1]), high - slices.Min(costs[2])}
		low, high = min(low, high), max(low, high)
		want := results.Life{
			LifeYears: i + 1, MeanLCOHPerKg: (low + high) / 2,
			P10LCOHPerKg: 0.9*low + 0.1*high, P50LCOHPerKg: (low + high) / 2, P90LCOHPerKg: 0.1*low + 0.9*high,
			MeanRegretPerKg: (regrets[0] + regrets[1]) / 2, MaxRegretPerKg: slices.Max(regrets),
			FeasiblePoints: 2 - min(i/5, 1), InfeasiblePoints: min(i/5, 1), PointsWithoutResult: 1,
			Optimal: i+1 == done.Summary.Decision.LifeYears,
		}
		for point := 1; point <= 2; point++ {
			if slices.Index(costs[point], slices.Min(costs[point])) == i {
				want.BestAtPercent += 50
			}
		}
		diff := cmp.Diff(want, got, cmpopts.EquateApprox(1e-12, 0))
		if diff != "" || got.MeanLCOHPerKg < done.Summary.Decision.MeanLCOHPerKg {
			t.Errorf("life %d: %s", i+1, diff)
		}
	}
	if !strings.Contains(strings.Join(done.Summary.Notes, " "), "leaves out 1 of 3 points") {
		t.Errorf("notes: %q", done.Summary.Notes)
	}
}

func TestSensitivityOfACostThatIsLinearInItsParameters(t *testing.T) {
	// Maintenance adds 300,000 kW × its width to a year's cost, and water 392,448 m³ × its width: a third as much.
	got := rows(t, run(t, `
thresholdsPercent: [5]
analyses: {sensitivity: true, decisionYears: 1}
sampling:
  count: 1024
  parameters:
  - {parameter: electrolyzer.maintenancePerKWYear, uniform: {from: 0, to: 39.2448}}
  - {parameter: economics.waterPricePerM3, uniform: {from: 0, to: 10}}`), results.Sensitivity)
	for i, want := range []float64{0.9, 0.1} {
		index := got[i]
		if index.Output != results.OutputLCOH ||
			!(math.Abs(index.FirstOrder-want) < 0.01 && math.Abs(index.Total-want) < 0.01) || index.Samples != 1024 {
			t.Errorf("%+v, want %v", index, want)
		}
	}
	if life := got[2]; life.Output != results.OutputLife || !math.IsNaN(life.Total) {
		t.Errorf("neither changes the best life, but %+v", life)
	}
}

func TestThereIsNoSummaryUntilTheReportIsWritten(t *testing.T) {
	plan := prepare(t, &blob.Memory{}, request(t, "thresholdsPercent: [5]"))
	finish(t, plan, 0)
	var out blob.Memory
	_, err := plan.Aggregate(
		t.Context(),
		&out,
		AggregateOptions{Report: func(_ context.Context, _ io.Writer, run *results.Run) error {
			if len(rows(t, run, results.Dispatch)) != 8760 || !run.Summary.SyntheticWeather ||
				run.Summary.Optimum == nil {
				t.Errorf("the report is given %+v", run.Summary)
			}
			return errOutage
		}},
	)
	if keys, _ := out.List(t.Context(), results.SummaryFile); !errors.Is(err, errOutage) || len(keys) > 0 {
		t.Errorf("got %v and %v", err, keys)
	}
}
