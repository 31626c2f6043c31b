package results

import (
	"bytes"
	"encoding/csv"
	"math"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"github.com/stacklife/stacklife/api/v1alpha1"
	"github.com/stacklife/stacklife/internal/blob"
	"github.com/stacklife/stacklife/internal/inputerr"
)

func collect[R any](t *testing.T, run *Run, table Table[R]) (rows []R) {
	t.Helper()
	for row, err := range Rows(t.Context(), run, table) {
		if err != nil {
			t.Fatal(err)
		}
		rows = append(rows, row)
	}
	return rows
}

var awkwardYears = []YearRow{
	{
		Point:      Point{1, []float64{0.1 + 0.2, 0}},
		Year:       1,
		AnnualCost: -114918584.22000001,
		BookedKW:   []float64{1e21, 0},
		Gap:        5e-324,
		Engine:     "structured",
	},
	{
		Point:     Point{2, []float64{1.0 / 3, 1}},
		Year:      2,
		BookedKW:  []float64{3, 4},
		LCOHPerKg: math.NaN(),
		Stops:     7,
		Engine:    "a \"b\",\nc",
	},
}

func writeAwkwardRun(t *testing.T, to blob.Store) {
	t.Helper()
	summary := &Summary{
		Axes: []Axis{
			{Parameter: "degradation.alpha", Sampled: true},
			{Parameter: "weather.file", Files: []string{"=cmd|x.csv", "a, b;@c.csv"}},
		},
		Spec: v1alpha1.DegradationStudySpec{
			Tables:   v1alpha1.Tables{Parquet: true},
			Scenario: &v1alpha1.ScenarioSpec{PPAs: []v1alpha1.PPA{{Name: "Süd, 1"}, {Name: "x;=1+1"}}},
		},
	}
	run := Create(to, summary, 1)
	failed := Result{Point: awkwardYears[0].Point, Status: "Infeasible", Message: "why", LCOHPerKg: math.NaN()}
	optimal := Result{
		Point:            awkwardYears[1].Point,
		Status:           StatusOK,
		ReplacementYears: 7,
		LCOHPerKg:        6.25,
		Optimal:          true,
	}
	if err := Write(t.Context(), run, Results, []Result{failed, optimal}); err != nil {
		t.Fatal(err)
	}
	if err := Write(t.Context(), run, Years, awkwardYears); err != nil {
		t.Fatal(err)
	}
	if err := run.Finish(t.Context()); err != nil {
		t.Fatal(err)
	}
}

func TestRowsReadBackToTheLastBit(t *testing.T) {
	var files blob.Memory
	writeAwkwardRun(t, &files)
	run, err := Open(t.Context(), &files)
	if err != nil {
		t.Fatal(err)
	}
	if diff := cmp.Diff(awkwardYears, collect(t, run, Years), cmpopts.EquateNaNs()); diff != "" {
		t.Error(diff)
	}
	if !Has(run, Years) || Has(run, Decision) {
		t.Error("Has is wrong")
	}
}

func TestUsersTextNeverBecomesAFormula(t *testing.T) {
	var files blob.Memory
	writeAwkwardRun(t, &files)
	text, _ := blob.GetBytes(t.Context(), &files, Years.File())
	for _, separator := range ",;" {
		reader := csv.NewReader(bytes.NewReader(text))
		reader.Comma, reader.LazyQuotes, reader.FieldsPerRecord = separator, true, -1
		lines, err := reader.ReadAll()
		if err != nil {
			t.Fatal(err)
		}
		for _, line := range lines {
			for _, cell := range line {
				if strings.IndexAny(cell, "=@") == 0 {
					t.Errorf("split at %q, a cell is %s", separator, cell)
				}
			}
		}
	}
	safe := map[string]string{"+1": "'+1", " -1": "' -1", "a\t=1": "a\t'=1", "a-b": "a-b", "x; @y": "x;' @y"}
	for text, want := range safe {
		if got := SafeText(text); got != want {
			t.Errorf("%q became %q", text, got)
		}
	}
}

func TestDamageIsNamed(t *testing.T) {
	for _, c := range []struct{ file, from, to, want string }{
		{"years.csv", "114918584", "114918585", "years.csv is not as the run wrote it (its SHA-256 differs"},
		{"years.csv", "114918584", "many", "line 2, column annual_cost"},
		{"years.csv", ",structured", "", "wrong number of fields"},
		{SummaryFile, `"formatVersion": 1`, `"formatVersion": 2`, "use a later release"},
		{SummaryFile, "{", "", "summary.json is damaged"},
	} {
		var files blob.Memory
		writeAwkwardRun(t, &files)
		text, _ := blob.GetBytes(t.Context(), &files, c.file)
		_ = blob.PutBytes(t.Context(), &files, c.file, bytes.Replace(text, []byte(c.from), []byte(c.to), 1))
		run, err := Open(t.Context(), &files)
		if err == nil {
			for _, rowErr := range Rows(t.Context(), run, Years) {
				err = rowErr
			}
		}
		if !inputerr.Is(err) || !strings.Contains(err.Error(), c.want) {
			t.Errorf("got %v, want %s", err, c.want)
		}
	}
}
