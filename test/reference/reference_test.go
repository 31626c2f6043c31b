// Package reference runs plants with known answers as a user would: from a manifest and data files, without HiGHS.
package reference

import (
	"bytes"
	"encoding/csv"
	"encoding/json"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"testing"

	"github.com/stacklife/stacklife/internal/cli"
	"github.com/stacklife/stacklife/internal/testkit/shareddata"
)

type object = map[string]any

type referenceCase struct {
	Name, Weather, Prices string
	Scenario              object
	// Years are rows of years.csv, by rising year.
	Years []map[string]float64
}

func readCases(t *testing.T) []referenceCase {
	t.Helper()
	text, err := os.ReadFile(shareddata.Path(t, "reference/plants.json"))
	var cases []referenceCase
	if err == nil {
		err = json.Unmarshal(text, &cases)
	}
	if err != nil || len(cases) == 0 {
		t.Fatalf("%d cases, %v", len(cases), err)
	}
	return cases
}

// part returns a part of the scenario, which it adds if the case omits it.
func (c referenceCase) part(name string) object {
	if c.Scenario[name] == nil {
		c.Scenario[name] = object{}
	}
	return c.Scenario[name].(object)
}

// check runs the case as far as its last known year.
func (c referenceCase) check(t *testing.T, tolerance float64) {
	t.Helper()
	if c.Weather != "" {
		c.part("weather")["file"] = shareddata.Path(t, "data/weather/"+c.Weather)
	}
	c.part("electrolyzer")["maxStackYears"] = c.Years[len(c.Years)-1]["year"]
	years := runStudy(t, object{"scenario": c.Scenario, "thresholdsPercent": []float64{0.01, 1000}})
	headings := years[0]
	for _, want := range c.Years {
		year := int(want["year"])
		if year >= len(years) {
			t.Fatalf("years.csv ends before year %d", year)
		}
		for name, value := range want {
			got, err := strconv.ParseFloat(years[year][slices.Index(headings, name)], 64)
			if err != nil || !(math.Abs(got-value) <= tolerance*math.Abs(value)) {
				t.Errorf("year %d: %s is %.12g, want %.12g (%v)", year, name, got, value, err)
			}
		}
	}
	if slices.ContainsFunc(years, func(row []string) bool { return row[slices.Index(headings, "engine")] == "highs" }) {
		t.Error("HiGHS solved a year")
	}
}

// runStudy returns the lines of years.csv.
func runStudy(t *testing.T, spec object) [][]string {
	t.Helper()
	folder := t.TempDir()
	t.Setenv("STACKLIFE_HIGHS_LIB", filepath.Join(folder, "absent"))
	manifest, _ := json.Marshal(
		object{
			"apiVersion": "stacklife.io/v1alpha1",
			"kind":       "DegradationStudy",
			"metadata":   object{"name": "case"},
			"spec":       spec,
		},
	)
	if err := os.WriteFile(filepath.Join(folder, "case.yaml"), manifest, 0o666); err != nil {
		t.Fatal(err)
	}
	var output bytes.Buffer
	if code := cli.Main(t.Context(), []string{"run", folder, "--out", folder}, &output, &output); code != 0 {
		t.Fatalf("exit %d\n%s", code, &output)
	}
	t.Log(&output)
	text, _ := os.ReadFile(filepath.Join(folder, "case", "years.csv"))
	lines, err := csv.NewReader(bytes.NewReader(text)).ReadAll()
	if err != nil || len(lines) == 0 {
		t.Fatalf("years.csv has %d lines, %v", len(lines), err)
	}
	return lines
}

func TestReferencePlants(t *testing.T) {
	for _, c := range readCases(t) {
		t.Run(c.Name, func(t *testing.T) {
			if c.Prices != "" {
				c.part("market")["prices"] = object{"file": shareddata.Path(t, "data/prices/"+c.Prices)}
			}
			c.check(t, 1e-6)
		})
	}
}

func TestAnUntouchedExportOfPricesGivesTheSameCost(t *testing.T) {
	cases := readCases(t)
	c := cases[slices.IndexFunc(cases, func(c referenceCase) bool { return c.Name == "monthly-matching" })]
	c.Years = c.Years[:1]
	c.part("market")["prices"] = object{
		"file":   shareddata.Path(t, "data/exports/smard_prices_2023-2024_hour.csv"),
		"column": "Deutschland/Luxemburg", "year": 2023, "timeZone": "Europe/Berlin",
	}
	c.check(t, 1e-4)
}
