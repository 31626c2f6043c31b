package cli_test

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
	"time"

	"github.com/stacklife/stacklife/internal/cli"
	"github.com/stacklife/stacklife/internal/testkit/shareddata"
	"github.com/stacklife/stacklife/internal/timeseries/synthetic"
)

// saveLog writes the half years of a stack's log, which ends on 2024-12-31.
func saveLog(t *testing.T, name string, rate float64) {
	t.Helper()
	from := time.Date(2023, time.January, 1, 0, 0, 0, 0, time.UTC)
	log := synthetic.StackLog{NewOn: from, RateMicrovoltsPerHour: rate}
	for ; from.Year() < 2025; from = from.AddDate(0, 6, 0) {
		save(t, name+from.Format("_2006-01.csv"), string(log.CSV(from, from.AddDate(0, 6, 0))))
	}
}

// runPlant runs a small plant with the given degradation and more of the spec, and returns what was printed.
func runPlant(t *testing.T, degradation, more string) string {
	t.Helper()
	const plant = "electrolyzer: {nominalPowerKW: 680, curvePoints: 5}, storage: {capacityKg: 0}, " +
		"ppas: [{name: offshore, bookedKW: 900}], " +
		"demand: {kgPerHour: 12, shortfallPricePerKg: 9}, economics: {projectYears: 15}"
	save(t, "s.yaml", fmt.Sprintf("%s{scenario: {%s, degradation: %s}, thresholdsPercent: [10], "+
		"analyses: {schedule: true, scheduleStepMonths: 1}%s}", studyHead, plant, degradation, more))
	return expectExit(t, cli.ExitOK, "run", "s.yaml")
}

func TestAStudyOfALogIsThatOfTheNumbersThatWearPrints(t *testing.T) {
	t.Chdir(t.TempDir())
	saveLog(t, "log", 9)
	files, _ := filepath.Glob("log_*.csv")
	printed := expectExit(t, cli.ExitOK, append([]string{"wear", "--cells", "120"}, files...)...)
	expectText(t, printed, "file: log_*.csv", "cells: 120", "usual highest current, 2800 A", "wear.svg")
	if figure, _ := os.ReadFile("wear.svg"); !strings.Contains(string(figure), "<svg") {
		t.Error("there is no figure")
	}
	_, figures, _ := strings.Cut(printed, "today's figures")
	numbers := "{" + strings.Join(regexp.MustCompile(`\w+: [\d.]+`).FindAllString(figures, -1), ", ") + "}"

	answer := runPlant(t, `{measured: {file: "log_*.csv", cells: 120}}`, "")
	row, optimum := readTable(t, "results/s/measured_wear.csv")[0], readTable(t, "results/s/optima.csv")[0]
	if !within(row["rate_uv_per_h"], 9, 0.02) || !within(row["alpha"], 0.4, 0.1) || row["replaced_on"] != "" {
		t.Errorf("the row is %v", row)
	}
	expectText(t, answer, "due on "+row["due_on"])
	runPlant(t, numbers, "")
	typed := readTable(t, "results/s/optima.csv")[0]
	for _, column := range []string{"replace_after_years", "project_lcoh_per_kg", "lcoh_per_kg"} {
		if typed[column] != optimum[column] || typed[column] == "" {
			t.Errorf("%s is %q from the log, and %q from %s", column, optimum[column], typed[column], numbers)
		}
	}
}

func TestAGridOfLogsSaysWhichStackIsDueFirst(t *testing.T) {
	t.Chdir(t.TempDir())
	saveLog(t, "north", 7)
	saveLog(t, "south", 16)
	answer := runPlant(t, "{alpha: 0.9, measured: {cells: 120, nominalCurrentA: 2800}}",
		`, grid: [{parameter: degradation.measured.file, files: ["north_*.csv", "south_*.csv"]}]`)
	rows, optima := readTable(t, "results/s/measured_wear.csv"), readTable(t, "results/s/optima.csv")
	expectText(t, answer, "that of south_*.csv is due first, on "+rows[1]["due_on"])
	if !within(rows[0]["rate_uv_per_h"], 7, 0.02) || !within(rows[1]["rate_uv_per_h"], 16, 0.02) {
		t.Fatalf("the rows are %v", rows)
	}

	// Each date is that of a study in which the log's figures are typed, beside the manifest's own alpha.
	south := rows[1]
	for rate, date := range map[string]string{
		"rate_uv_per_h":      "due_on",
		"rate_high_uv_per_h": "due_on_at_high_rate",
		"rate_low_uv_per_h":  "due_on_at_low_rate",
	} {
		runPlant(t, fmt.Sprintf("{alpha: 0.9, idleRatePercent: 0, wornPercent: %s, rateMicrovoltsPerHour: %s}",
			south["worn_percent"], south[rate]), "")
		typed := readTable(t, "results/s/optima.csv")[0]
		var years float64
		_, _ = fmt.Sscan(typed["replace_after_years"], &years)
		want := time.Date(2025, time.Month(1+int(12*years+0.5)), 0, 0, 0, 0, 0, time.UTC).Format(time.DateOnly)
		if south[date] != want {
			t.Errorf("%s is %s, want %s", date, south[date], want)
		}
		if date == "due_on" && typed["project_lcoh_per_kg"] != optima[1]["project_lcoh_per_kg"] {
			t.Errorf("the grid gives %v, and the typed figures %v", optima[1], typed)
		}
	}
}

func TestALogThatGivesNoRateIsBadInput(t *testing.T) {
	t.Chdir(t.TempDir())
	saveLog(t, "log", 9)
	expectText(t, expectExit(t, cli.ExitBadInput, "wear", "log_*.csv"), "set --cells")
	expectText(t, expectExit(t, cli.ExitBadInput, "wear", "log_*.csv", "--cells", "1.5"), "whole number")
	save(t, "s.yaml", studyHead+`{scenario: {degradation: {measured: {file: "log_*.csv"}}}}`)
	expectText(t, expectExit(t, cli.ExitBadInput, "run", "s.yaml"), "set degradation.measured.cells")
}

func TestWearOfRealStacks(t *testing.T) {
	wear := func(exit int, pattern string) string {
		folder := shareddata.Path(t, "data/wear")
		return expectExit(t, exit, "wear", "--figure", "", filepath.Join(folder, pattern))
	}
	expectText(t, wear(cli.ExitOK, "pem_unit_b_tests.csv"), "rateMicrovoltsPerHour: 7.5", "idleRatePercent: 100")
	expectText(t, wear(cli.ExitOK, "pem_unit_a_tests.csv"), "rateMicrovoltsPerHour: 3.5", "wornPercent: 17.", "jumped")
	expectText(t, wear(cli.ExitBadInput, "alkaline_rig_*"), "电解电压", "电解电流", "too short", "62 of the 90 days")
}
