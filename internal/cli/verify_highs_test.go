//go:build highs

package cli_test

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"github.com/stacklife/stacklife/internal/cli"
	"github.com/stacklife/stacklife/internal/solver/highs/libhighs"
)

func TestVerifyAgreesWithHiGHS(t *testing.T) {
	saveShortStudy(t, wearingScenario, alphaGrid)
	output := expectExit(t, cli.ExitOK, "verify", "s.yaml", "--point", "2", "--year", "3,1")
	expectText(
		t,
		output,
		"The engines agree",
		fmt.Sprintf("%.2f", annualCostOf(t, "2", "1")),
		fmt.Sprintf("%.2f", annualCostOf(t, "2", "3")),
	)
	expectText(t, expectExit(t, cli.ExitFailure, "verify", "s.yaml", "--time-limit", "1us"), "TimeLimit")
}

func TestVerifyAgreesWithHiGHSOnInfeasible(t *testing.T) {
	saveShortStudy(t, "demand: {kgPerHour: 5600}", "")
	expectText(
		t,
		expectExit(t, cli.ExitOK, "verify", "s.yaml", "--year", "1,2"),
		"Infeasible        Infeasible",
		"The engines agree",
	)
}

func TestVerifyAgreesWithHiGHSOnRealPlants(t *testing.T) {
	saveShortStudy(t, marketScenario, "thresholdsPercent: [5]")
	expectText(
		t,
		expectExit(t, cli.ExitOK, "verify", "s.yaml", "--year", "2"),
		"The engines agree",
		fmt.Sprintf("%.2f", annualCostOf(t, "1", "2")),
	)
	expectText(t, expectExit(t, cli.ExitOK, "verify", "s.yaml", "--life", "2"), "mean annual cost", "The engines agree")
	saveShortStudy(t, ownPlantScenario, "")
	expectText(
		t,
		expectExit(t, cli.ExitOK, "verify", "s.yaml", "--life", "1,3"),
		"less the hydrogen's value",
		"The engines agree",
	)
}

func TestVerifyTakesYearsOfTheProject(t *testing.T) {
	saveShortStudy(t, changingScenario, "analyses: {schedule: true}")
	output := expectExit(t, cli.ExitOK, "verify", "s.yaml", "--project-year", "1,2033")
	expectText(t, output, "The engines agree")
	expectProjectCost(t, output, 1)
	expectProjectCost(t, output, 6)
}

func optimumOf(t *testing.T, mpsFile string) float64 {
	t.Helper()
	library, err := libhighs.Load()
	if err != nil {
		t.Fatal(err)
	}
	solver, err := library.NewSolver(nil)
	if err != nil {
		t.Fatal(err)
	}
	defer solver.Close()
	if err := solver.Read(mpsFile); err != nil {
		t.Fatal(err)
	}
	solution, err := solver.Run(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	return solution.Objective
}

func TestExportedLPSolvesWithHiGHSToTheRunsCost(t *testing.T) {
	for _, scenario := range []string{wearingScenario, marketScenario} {
		saveShortStudy(t, scenario, alphaGrid+", thresholdsPercent: [10]")
		expectExit(t, cli.ExitOK, "export", "s.yaml", "--point", "2", "--year", "3")
		if got, want := optimumOf(t, "s-point2-year3.mps"), annualCostOf(t, "2", "3"); math.Abs(got/want-1) > 1e-6 {
			t.Errorf("%s: HiGHS gives %v, and the run %v", scenario, got, want)
		}
	}
}

func TestExportedLifeSolvesWithHiGHSToItsOptimum(t *testing.T) {
	saveShortStudy(t, ownPlantScenario, "")
	_, printed, _ := strings.Cut(expectExit(t, cli.ExitOK, "export", "s.yaml", "--life", "3"), "Optimum: ")
	var want float64
	if _, err := fmt.Sscan(printed, &want); err != nil {
		t.Fatal(err)
	}
	if got := optimumOf(t, "s-point1-life3.mps"); math.Abs(got/want-1) > 1e-6 {
		t.Errorf("HiGHS gives %v, and export %v", got, want)
	}
}

func TestRunWithHiGHSRecordsItsEngine(t *testing.T) {
	saveShortStudy(t, wearingScenario, "thresholdsPercent: [10]")
	want := annualCostOf(t, "1", "2")
	saveShortStudy(t, wearingScenario, "thresholdsPercent: [10], solver: {engine: highs}")
	if got := annualCostOf(t, "1", "2"); math.Abs(got/want-1) > 5e-5 {
		t.Errorf("the second year costs %v with HiGHS, and %v without", got, want)
	}
	for _, row := range readTable(t, "results/s/years.csv") {
		if row["engine"] != "highs" {
			t.Errorf("year %s has the engine %q", row["year"], row["engine"])
		}
	}
}
