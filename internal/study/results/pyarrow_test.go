//go:build highs

package results

import (
	"encoding/json"
	"os"
	"os/exec"
	"path/filepath"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/stacklife/stacklife/internal/blob"
)

type arrowColumn struct {
	Name, Type string
	Values     []any
}

func readWithPyarrow(t *testing.T, file string) (columns []arrowColumn) {
	t.Helper()
	python := exec.CommandContext(t.Context(), os.Getenv("STACKLIFE_PYTHON"), "testdata/read_parquet.py", file)
	python.Stderr = os.Stderr
	output, err := python.Output()
	if err != nil {
		t.Fatalf("%v; run this test by `make test-judges`", err)
	}
	if err := json.Unmarshal(output, &columns); err != nil {
		t.Fatal(err)
	}
	return columns
}

func TestPyarrowReadsTypedColumnsInOrder(t *testing.T) {
	folder := t.TempDir()
	writeAwkwardRun(t, blob.Folder(folder))
	zeros := []any{0.0, 0.0}
	want := []arrowColumn{
		{"point", "int64", []any{1.0, 2.0}},
		{"degradation.alpha", "double", []any{0.3, 1.0 / 3}},
		{"weather.file", "string", []any{"=cmd|x.csv", "a, b;@c.csv"}},
		{"threshold_percent", "double", zeros},
		{"status", "string", []any{"Infeasible", "OK"}},
		{"message", "string", []any{"why", nil}},
		{"replacement_years", "int64", []any{nil, 7.0}},
		{"lcoh_per_kg", "double", []any{nil, 6.25}},
		{"lcoh_ppa_per_kg", "double", zeros},
		{"lcoh_storage_per_kg", "double", zeros},
		{"lcoh_surplus_per_kg", "double", zeros},
		{"lcoh_peripherals_per_kg", "double", zeros},
		{"lcoh_stacks_per_kg", "double", zeros},
		{"optimal", "bool", []any{false, true}},
	}
	if diff := cmp.Diff(want, readWithPyarrow(t, filepath.Join(folder, "results.parquet"))); diff != "" {
		t.Error(diff)
	}
	booked := readWithPyarrow(t, filepath.Join(folder, "years.parquet"))[5]
	if diff := cmp.Diff(arrowColumn{"booked_Süd, 1_kw", "double", []any{1e21, 3.0}}, booked); diff != "" {
		t.Error(diff)
	}
}
