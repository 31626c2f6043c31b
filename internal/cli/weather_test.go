package cli_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stacklife/stacklife/internal/cli"
	"github.com/stacklife/stacklife/internal/timeseries/ninja"
	"github.com/stacklife/stacklife/internal/timeseries/ninja/ninjatest"
)

func TestRawNinjaExportsGiveTheReferenceCost(t *testing.T) {
	ppa := func(name, file string) string {
		return fmt.Sprintf("{name: %s, profile: {file: %q}}", name, inShared(t, "data/exports/"+file))
	}
	ppas := ppa("onshore", "ninja_wind_rotterdam_2023_v1.4.csv") + ", " +
		ppa("offshore", "ninja_wind_baltic_2023_605MW_v1.1.csv") +
		", " + ppa("solar", "ninja_pv_rotterdam_2023_v1.4.csv")
	t.Chdir(t.TempDir())
	save(t, "s.yaml", studyHead+"{thresholdsPercent: [5], scenario: {ppas: ["+ppas+"]}}")
	expectExit(t, cli.ExitOK, "run", "s.yaml")
	if got := readTable(t, "results/s/years.csv")[0]["annual_cost"]; !within(got, 114918584.22, 1e-6) {
		t.Errorf("year 1 costs %s", got)
	}
}

func TestWeatherNinjaWritesAReadyFile(t *testing.T) {
	t.Chdir(t.TempDir())
	server := ninjatest.Start(t)
	download := func(exit int, flags string) string {
		t.Helper()
		return expectExit(t, exit, strings.Fields("weather ninja --cache-dir cache --api-url "+server.URL+" "+flags)...)
	}
	const site = "--type wind --lat 54 --lon 8 --height 300 --year 2020"
	t.Setenv(ninja.TokenVariable, "")
	expectText(t, download(cli.ExitBadInput, site), ninja.TokenVariable)

	t.Setenv(ninja.TokenVariable, ninjatest.Token)
	output := download(cli.ExitOK, site)
	expectText(t, output, "ninja_onshore_2020.csv", "CC BY-NC 4.0")
	save(t, "s.yaml", studyOf(t, output))
	expectExit(t, cli.ExitOK, "validate", "s.yaml")

	save(t, "mine.csv", "mine")
	expectText(t, download(cli.ExitBadInput, site+" --out mine.csv"), "--force")
	download(cli.ExitOK, site+" --out mine.csv --force")
	expectText(t, expectExit(t, cli.ExitOK, "inspect", "mine.csv"), "8784 hours", "0.3000")
	expectText(t, download(cli.ExitBadInput, "--preset paper --lat 3"), "--lat")
	expectText(t, download(cli.ExitBadInput, site+" --tilt 3"), "--tilt")
	expectText(t, download(cli.ExitBadInput, "--type pv"), "--lat")
	if len(server.Requests()) != 1 {
		t.Errorf("%d requests, want 1", len(server.Requests()))
	}
}
