package promises

import (
	"bytes"
	"crypto/sha256"
	"encoding/csv"
	"encoding/hex"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"
)

// These folders hold small studies, and what each release wrote for them.
const (
	firstRelease  = "testdata/format-1"
	secondRelease = "testdata/eac6803"
)

// changedColumns may differ: the checker now works out the lower bound itself,
// and an empty store has 0 kg where it had a rounding error below 0.
var changedColumns = []string{"gap", "storage_level_kg"}

type column struct {
	name  string
	cells []string
}

func readColumns(t *testing.T, file string) (columns []column) {
	t.Helper()
	text, err := os.ReadFile(file)
	if err != nil {
		t.Fatal(err)
	}
	lines, err := csv.NewReader(bytes.NewReader(text)).ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	for i, name := range lines[0] {
		c := column{name: name}
		for _, line := range lines[1:] {
			c.cells = append(c.cells, line[i])
		}
		columns = append(columns, c)
	}
	return columns
}

// Each line of columns.txt has a table, and its columns in order with the start of their cells' SHA-256.
func TestTheFirstReleasesSamplesGiveItsTables(t *testing.T) {
	out := t.TempDir()
	stacklife(t, 0, "run", filepath.Join(firstRelease, "samples"), "--out", out)
	listing, err := os.ReadFile(filepath.Join(firstRelease, "columns.txt"))
	if err != nil {
		t.Fatal(err)
	}
	for line := range strings.Lines(string(listing)) {
		fields := strings.Fields(line)
		table, now := fields[0], readColumns(t, filepath.Join(out, fields[0]))
		for i, field := range fields[1:] {
			name, hash, _ := strings.Cut(field, "=")
			if i >= len(now) || now[i].name != name {
				t.Fatalf("%s: column %d is no longer %s", table, i+1, name)
			}
			sum := sha256.Sum256([]byte(strings.Join(now[i].cells, "\n")))
			if !slices.Contains(changedColumns, name) && !strings.HasPrefix(hex.EncodeToString(sum[:]), hash) {
				t.Errorf("%s: column %s has changed", table, name)
			}
		}
	}
}

func TestTheFirstReleasesAnalysesAndFailuresGiveItsTables(t *testing.T) {
	out, stored := t.TempDir(), filepath.Join(firstRelease, "stored")
	// The first release exited with 2 for the study without wear, which has an answer.
	stacklife(t, 0, "run", filepath.Join(firstRelease, "day.yaml"), "--out", out)
	tables, _ := filepath.Glob(filepath.Join(stored, "*", "*.csv"))
	if len(tables) == 0 {
		t.Fatal("there are no stored tables")
	}
	for _, table := range tables {
		now := readColumns(t, filepath.Join(out, strings.TrimPrefix(table, stored)))
		for i, then := range readColumns(t, table) {
			if i >= len(now) || now[i].name != then.name {
				t.Fatalf("%s: column %d is no longer %s", table, i+1, then.name)
			}
			same := func(a, b string) bool {
				switch then.name {
				case "message":
					// It may be worded better, but it stands in the same rows.
					return (a == "") == (b == "")
				case "storage_level_kg":
					return sameCell(a, b)
				}
				return a == b || slices.Contains(changedColumns, then.name)
			}
			if !slices.EqualFunc(then.cells, now[i].cells, same) {
				t.Errorf("%s, column %s:\nwas %q\nis  %q", table, then.name, then.cells, now[i].cells)
			}
		}
	}
}

// comparedCells are those that do not depend on which of several equally cheap dispatches an engine finds.
var comparedCells = []string{
	"point", "threshold_percent", "status", "replacement_years", "lcoh_per_kg", "best_life_years",
}

func sameCell(a, b string) bool {
	x, errX := strconv.ParseFloat(a, 64)
	y, errY := strconv.ParseFloat(b, 64)
	return a == b || errX == nil && errY == nil && math.Abs(x-y) <= 1e-6*max(math.Abs(x), 1e-3)
}

func TestTheSecondReleasesStudiesKeepTheirColumnsAndCosts(t *testing.T) {
	out, stored := t.TempDir(), filepath.Join(secondRelease, "stored")
	stacklife(t, 0, "run", filepath.Join(secondRelease, "day.yaml"), "--out", out)
	tables, _ := filepath.Glob(filepath.Join(stored, "*", "*.csv"))
	if len(tables) == 0 {
		t.Fatal("there are no stored tables")
	}
	for _, table := range tables {
		now := readColumns(t, filepath.Join(out, strings.TrimPrefix(table, stored)))
		released := readColumns(t, table)
		for i, then := range released {
			if i >= len(now) || now[i].name != then.name {
				t.Errorf("%s: column %d is no longer %s", table, i+1, then.name)
				break
			}
			if slices.Contains(comparedCells, then.name) && !slices.EqualFunc(then.cells, now[i].cells, sameCell) {
				t.Errorf("%s, column %s:\nwas %q\nis  %q", table, then.name, then.cells, now[i].cells)
			}
		}
	}
}

// Package results tests that no stored cell is lost in reading.
func TestStoredResultsOpen(t *testing.T) {
	for study, want := range map[string]string{
		firstRelease + "/stored/analyses":    "electrolyzer.capexPerKW",
		firstRelease + "/stored/limits":      "demand.kgPerHour",
		firstRelease + "/stored/no-wear":     "do not wear",
		secondRelease + "/stored/market":     "battery",
		secondRelease + "/stored/own-plant":  "margin",
		secondRelease + "/stored/financed":   "NPV",
		secondRelease + "/stored/in-service": "Keep the present stacks",
	} {
		folder := copyOf(t, os.DirFS("."), study)
		stacklife(t, 0, "report", folder, "--xlsx")
		page, err := os.ReadFile(filepath.Join(folder, "report.html"))
		if err != nil || !bytes.Contains(page, []byte(want)) {
			t.Errorf("%s: the report lacks %q (%v)", study, want, err)
		}
	}
}
