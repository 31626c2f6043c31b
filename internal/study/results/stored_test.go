package results

import (
	"bytes"
	"encoding/csv"
	"encoding/json"
	"path"
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/stacklife/stacklife/internal/blob"
)

// Whatever a release has stored, every later one opens whole.
func TestStoredResultsOfFormatOneOpenWhole(t *testing.T) {
	const secondRelease = "../../../test/promises/testdata/eac6803/stored/"
	for _, folder := range []blob.Folder{
		"testdata/format-1/stored",
		secondRelease + "market", secondRelease + "own-plant", secondRelease + "financed", secondRelease + "in-service",
	} {
		t.Run(path.Base(string(folder)), func(t *testing.T) { checkOpensWhole(t, folder) })
	}
}

func checkOpensWhole(t *testing.T, folder blob.Folder) {
	run, err := Open(t.Context(), folder)
	if err != nil {
		t.Fatal(err)
	}
	var stored, kept any
	text, _ := blob.GetBytes(t.Context(), folder, SummaryFile)
	again, _ := json.Marshal(run.Summary)
	if json.Unmarshal(text, &stored) != nil || json.Unmarshal(again, &kept) != nil || !holdsAll(kept, stored) {
		t.Errorf("the summary lost a field: %s", cmp.Diff(stored, kept))
	}
	checkNoCellIsLost(t, folder, run, Results)
	checkNoCellIsLost(t, folder, run, Years)
	checkNoCellIsLost(t, folder, run, Optima)
	checkNoCellIsLost(t, folder, run, WearAwareYears)
	checkNoCellIsLost(t, folder, run, Dispatch)
	checkNoCellIsLost(t, folder, run, Decision)
	checkNoCellIsLost(t, folder, run, Sensitivity)
	checkNoCellIsLost(t, folder, run, BestLifeYears)
	checkNoCellIsLost(t, folder, run, CashFlow)
	checkNoCellIsLost(t, folder, run, FirstReplacement)
}

// holdsAll compares JSON values, letting the first have further fields.
func holdsAll(got, want any) bool {
	switch want := want.(type) {
	case map[string]any:
		fields, _ := got.(map[string]any)
		for key, value := range want {
			if !holdsAll(fields[key], value) {
				return false
			}
		}
		return true
	case []any:
		items, _ := got.([]any)
		return slices.EqualFunc(items, want, holdsAll)
	}
	return got == want
}

// checkNoCellIsLost writes again what was read, and looks for every stored column in it.
func checkNoCellIsLost[R any](t *testing.T, folder blob.Folder, run *Run, table Table[R]) {
	t.Helper()
	if keys, _ := folder.List(t.Context(), table.File()); len(keys) == 0 {
		return
	}
	var rewritten blob.Memory
	summary := *run.Summary
	if err := Write(t.Context(), Create(&rewritten, &summary, 1), table, collect(t, run, table)); err != nil {
		t.Fatal(err)
	}
	now := columnsOf(t, &rewritten, table.File())
	for name, cells := range columnsOf(t, folder, table.File()) {
		if !slices.Equal(cells, now[name]) {
			t.Errorf("%s, column %s: stored %q, read %q", table.File(), name, cells, now[name])
		}
	}
}

func columnsOf(t *testing.T, from blob.Store, file string) map[string][]string {
	t.Helper()
	text, _ := blob.GetBytes(t.Context(), from, file)
	lines, err := csv.NewReader(bytes.NewReader(text)).ReadAll()
	if err != nil || len(lines) < 2 {
		t.Fatalf("%s has %d lines, %v", file, len(lines), err)
	}
	columns := map[string][]string{}
	for _, line := range lines[1:] {
		for i, name := range lines[0] {
			columns[name] = append(columns[name], line[i])
		}
	}
	return columns
}
