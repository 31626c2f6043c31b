// Package shareddata gives tests the real weather and reference answers that
// may lie in a folder "shared" beside the checkout. They are not ours to
// publish, so a test that asks for them is skipped where they are absent.
package shareddata

import (
	"os"
	"path/filepath"
	"slices"
	"testing"

	"github.com/stacklife/stacklife/api/v1alpha1"
	"github.com/stacklife/stacklife/internal/model/plant"
	"github.com/stacklife/stacklife/internal/testkit/testplant"
	"github.com/stacklife/stacklife/internal/timeseries"
)

// Path returns the absolute path of a shared file or folder.
func Path(t testing.TB, name string) string {
	t.Helper()
	path := filepath.Join(checkout(t), "..", "shared", name)
	if _, err := os.Stat(path); err != nil {
		t.Skipf("../shared/%s is absent", name)
	}
	return path
}

// startFolder is the package's folder, in which go test starts; a test may leave it later.
var startFolder, _ = os.Getwd()

// checkout does not ask for this file's own path, which a build with -trimpath leaves out.
func checkout(t testing.TB) string {
	t.Helper()
	for folder := startFolder; folder != filepath.Dir(folder); folder = filepath.Dir(folder) {
		if _, err := os.Stat(filepath.Join(folder, "go.mod")); err == nil {
			return folder
		}
	}
	t.Skipf("%s is outside the checkout, so ../shared cannot be found", startFolder)
	return ""
}

// WeatherFiles lists every clean weather year, by its name within data/weather.
func WeatherFiles(t testing.TB) []string {
	t.Helper()
	folder := Path(t, "data/weather")
	var names []string
	for _, pattern := range []string{"*.csv", "nl/*.csv.gz"} {
		paths, err := filepath.Glob(filepath.Join(folder, pattern))
		if err != nil {
			t.Fatal(err)
		}
		for _, path := range paths {
			names = append(names, path[len(folder)+1:])
		}
	}
	return names
}

// Plant returns the paper's base case on one of WeatherFiles.
func Plant(t testing.TB, weatherFile string) *plant.Plant {
	t.Helper()
	p := testplant.Paper()
	scenario := &v1alpha1.ScenarioSpec{Weather: &v1alpha1.Weather{File: Path(t, "data/weather/"+weatherFile)}}
	for _, ppa := range p.PPAs {
		scenario.PPAs = append(scenario.PPAs, v1alpha1.PPA{Name: ppa.Name})
	}
	year, err := timeseries.NewLoader(os.ReadFile).Read(scenario)
	if err != nil {
		t.Fatal(err)
	}
	for i := range p.PPAs {
		p.PPAs[i].CapacityFactors = year.Series[timeseries.PPAField(p.PPAs[i].Name)]
	}
	p.DemandKgPerHour = slices.Repeat(p.DemandKgPerHour[:1], year.Hours)
	return p
}
