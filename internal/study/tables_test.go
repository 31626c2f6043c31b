package study

import (
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"github.com/stacklife/stacklife/internal/blob"
	"github.com/stacklife/stacklife/internal/study/results"
)

const twentyPoints = `
scenario: {weather: {file: days.csv, allowPartialYear: true}}
thresholdsPercent: [5, 10, 1000]
grid:
- {parameter: electrolyzer.maxStackYears, values: [4]}
- {parameter: electrolyzer.capexPerKW, range: {from: 2000, to: 500, count: 20}}
`

func sameRows[R any](t *testing.T, want, got []R) {
	t.Helper()
	if diff := cmp.Diff(want, got, cmpopts.EquateNaNs()); diff != "" || len(want) == 0 {
		t.Errorf("%d rows: %s", len(want), diff)
	}
}

func TestParquetAloneHoldsTheSameRows(t *testing.T) {
	whole, parquet := run(t, twentyPoints), run(t, twentyPoints+"tables: {csv: false}")
	isOther := func(f results.File) bool { return !strings.HasSuffix(f.Name, ".parquet") }
	if i := slices.IndexFunc(parquet.Summary.Files, isOther); i >= 0 {
		t.Errorf("there is a %s", parquet.Summary.Files[i].Name)
	}
	sameRows(t, rows(t, whole, results.Results), rows(t, parquet, results.Results))
	sameRows(t, rows(t, whole, results.Years), rows(t, parquet, results.Years))
	sameRows(t, rows(t, whole, results.Optima), rows(t, parquet, results.Optima))
}

func TestTablesThatAreLeftOutKeepTheRowsThatAReportNeeds(t *testing.T) {
	whole, lean := run(t, twentyPoints), run(t, twentyPoints+"tables: {results: false, years: false}")
	if results.Has(lean, results.Results) || results.Has(lean, results.Years) ||
		!cmp.Equal(whole.Summary.Counts, lean.Summary.Counts) {
		t.Errorf("%+v", lean.Summary)
	}
	needed := lean.Summary.ExcerptPoints(lean.Summary.DetailPoint())
	var got []results.YearRow
	for row, err := range results.RowsOfPoints(t.Context(), lean, results.Years, needed) {
		if err != nil {
			t.Fatal(err)
		}
		got = append(got, row)
	}
	sameRows(
		t,
		slices.DeleteFunc(
			rows(t, whole, results.Years),
			func(row results.YearRow) bool { return !slices.Contains(needed, row.Number) },
		),
		got,
	)
}

func TestChainsThatDoNotFitInMemoryGiveTheSameFiles(t *testing.T) {
	plan := inShardsOf(t, &blob.Memory{}, mixedStudy, "3")
	want := finish(t, plan, 0).Summary
	for _, heldBytes := range []int{1, 3000} {
		got, err := plan.Aggregate(t.Context(), blob.Discard{}, AggregateOptions{Threads: 3, heldBytes: heldBytes})
		if err != nil {
			t.Fatal(err)
		}
		if diff := cmp.Diff(want.Files, got.Files); diff != "" {
			t.Errorf("in %d bytes: %s", heldBytes, diff)
		}
	}
}
