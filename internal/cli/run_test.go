package cli_test

import (
	"bytes"
	"context"
	"encoding/csv"
	"encoding/json"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/stacklife/stacklife/internal/cli"
	"github.com/stacklife/stacklife/internal/version"
)

const studyHead = "apiVersion: stacklife.io/v1alpha1\nkind: DegradationStudy\nmetadata: {name: s}\nspec: "

// expectExit runs a command line and returns all that it printed.
func expectExit(t *testing.T, want int, args ...string) string {
	t.Helper()
	var output bytes.Buffer
	if code := cli.Main(t.Context(), args, &output, &output); code != want {
		t.Fatalf("%q: exit %d, want %d\n%s", args, code, want, &output)
	}
	return output.String()
}

func expectText(t *testing.T, output string, wants ...string) {
	t.Helper()
	for _, want := range wants {
		if !strings.Contains(output, want) {
			t.Errorf("no %q in:\n%s", want, output)
		}
	}
}

func save(t *testing.T, name, content string) {
	t.Helper()
	if err := os.MkdirAll(filepath.Dir(name), 0o777); err != nil {
		t.Fatal(err)
	}
	if err := os.WriteFile(name, []byte(content), 0o666); err != nil {
		t.Fatal(err)
	}
}

// readTable reads a table as a user's script would, without the product's reader.
func readTable(t *testing.T, file string) (rows []map[string]string) {
	t.Helper()
	text, err := os.ReadFile(file)
	if err != nil {
		t.Fatal(err)
	}
	lines, err := csv.NewReader(bytes.NewReader(text)).ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	for _, line := range lines[1:] {
		row := map[string]string{}
		for i, name := range lines[0] {
			row[name] = line[i]
		}
		rows = append(rows, row)
	}
	return rows
}

func within(cell string, want, share float64) bool {
	got, err := strconv.ParseFloat(cell, 64)
	return err == nil && math.Abs(got-want) <= share*math.Abs(want)
}

func inShared(t *testing.T, name string) string {
	t.Helper()
	path, err := filepath.Abs("../../../shared/" + name)
	if _, missing := os.Stat(path); err != nil || missing != nil {
		t.Skipf("../shared/%s is absent", name)
	}
	return path
}

func filesIn(t *testing.T, folder string) (names []string) {
	t.Helper()
	entries, err := os.ReadDir(folder)
	if err != nil {
		t.Fatal(err)
	}
	for _, entry := range entries {
		names = append(names, entry.Name())
	}
	return names
}

func TestTheBaseCaseSaysThatItsWeatherIsSynthetic(t *testing.T) {
	out := t.TempDir()
	expectText(
		t,
		expectExit(t, 0, "run", "../../config/samples/base-case.yaml", "--out", out),
		"base-case: replace the stacks after",
		"synthetic",
	)
	summary, _ := os.ReadFile(filepath.Join(out, "base-case/summary.json"))
	expectText(t, string(summary), `"syntheticWeather": true`, `"years": 17`)
	if names := filesIn(t, out); !slices.Equal(names, []string{"base-case"}) {
		t.Errorf("the run left %v", names)
	}
}

func TestTheBaseCaseOnRealWeather(t *testing.T) {
	out := t.TempDir()
	weather := inShared(t, "data/weather/ninja_points_2023.csv")
	output := expectExit(t, 0, "run", "../../config/samples/base-case.yaml", "--out", out, "--weather", weather)
	expectText(t, output,
		"replace the stacks after 6 years", "The best R in the list is 20 %, which gives 7 years", "6.4333")
	best := readTable(t, filepath.Join(out, "base-case/optima.csv"))[0]
	if best["best_life_years"] != "6" || !within(best["best_life_lcoh_per_kg"], 6.429, 1e-4) ||
		strings.Contains(output, "synthetic") {
		t.Errorf("%v\n%s", best, output)
	}
}

func TestThePapersPairsOfThresholdAndYears(t *testing.T) {
	t.Chdir(t.TempDir())
	save(t, "s.yaml", studyHead+
		"{thresholdsPercent: [15, 20, 25], "+
		"grid: [{parameter: degradation.rateMicrovoltsPerHour, values: [2.5, 7.5, 12.5]}]}")
	expectExit(t, 0, "run", "s.yaml")
	var got []string
	for _, row := range readTable(t, "results/s/results.csv") {
		got = append(
			got,
			fmt.Sprintf(
				"(%s: %s, %s)",
				row["degradation.rateMicrovoltsPerHour"],
				row["threshold_percent"],
				row["replacement_years"],
			),
		)
	}
	expectText(t, fmt.Sprint(got), "(7.5: 15, 5)", "(7.5: 20, 7)", "(7.5: 25, 8)", "(2.5: 15, 14)", "(12.5: 25, 5)")
}

func TestEveryReferenceYearThroughTheCommandLine(t *testing.T) {
	text, err := os.ReadFile(inShared(t, "reference/years.json"))
	if err != nil {
		t.Fatal(err)
	}
	var cases []struct {
		Name, Weather string
		Scenario      json.RawMessage
		Years         []map[string]float64
	}
	if err := json.Unmarshal(text, &cases); err != nil {
		t.Fatal(err)
	}
	for _, c := range cases {
		t.Run(c.Name, func(t *testing.T) {
			weather := inShared(t, "data/weather/"+c.Weather)
			t.Chdir(t.TempDir())
			var scenario bytes.Buffer
			_ = json.Compact(&scenario, c.Scenario)
			save(
				t,
				"s.yaml",
				fmt.Sprintf(
					"%s{scenario: %s, thresholdsPercent: [1, %v]}",
					studyHead,
					&scenario,
					min(7*c.Years[len(c.Years)-1]["year"], 55),
				),
			)
			expectExit(t, 0, "run", "s.yaml", "--weather", weather)
			years, costShare := readTable(t, "results/s/years.csv"), 1e-6
			if strings.Contains(scenario.String(), "inflection") {
				costShare = 5e-5
			}
			for _, want := range c.Years {
				got := years[int(want["year"])-1]
				if !within(got["annual_cost"], want["annual_cost"], costShare) ||
					!within(got["mean_rate_uv_per_h"], want["mean_rate_uv_per_h"], 1e-3) {
					t.Errorf("got %v, want %v", got, want)
				}
			}
		})
	}
}

func TestAStudyWithoutAnOKRowWritesItsTablesAndExitsWith2UnlessItHasAnAnswer(t *testing.T) {
	for _, c := range []struct {
		scenario, status, says string
		code                   int
	}{
		{"demand: {kgPerHour: 6000}", "Infeasible", "at most 5,714.3 kg/h in year 1; demand is 6,000", 2},
		{"degradation: {rateMicrovoltsPerHour: 0}", "NotReached", "the stacks do not wear", 0},
	} {
		t.Chdir(t.TempDir())
		save(t, "s.yaml", studyHead+"{scenario: {"+c.scenario+"}}")
		expectText(t, expectExit(t, c.code, "run", "."), c.says)
		row := readTable(t, "results/s/results.csv")[0]
		hasSummary := slices.Contains(filesIn(t, "results/s"), "summary.json")
		if row["status"] != c.status || row["lcoh_per_kg"] != "" || !hasSummary {
			t.Errorf("%s: %v", c.scenario, row)
		}
	}
}

func TestSomeFailedRowsAreToldButExitWith0(t *testing.T) {
	t.Chdir(t.TempDir())
	save(t, "s.yaml", studyHead+"{thresholdsPercent: [5], grid: [{parameter: demand.kgPerHour, values: [6000, 3200]}]}")
	expectText(
		t,
		expectExit(t, 0, "run", "s.yaml"),
		"1 of 2 points with a result",
		"Not OK: 1 of 2 rows (1 Infeasible)",
	)
}

func TestBadInputExitsWith2AndWritesNothing(t *testing.T) {
	t.Chdir(t.TempDir())
	save(t, "good.yaml", strings.Replace(studyHead, "name: s", "name: good", 1)+"{}")
	save(t, "blank.csv", "onshore,offshore,solar\n0.1,,0.1\n"+strings.Repeat("0.2,0.3,0.1\n", 8759))
	save(t, "none.csv", "demand\n"+strings.Repeat("0\n", 8760))
	for spec, want := range map[string]string{
		"{thresholds: [5]}": `s.yaml:4:8: spec.thresholds: unknown field; did you mean "thresholdsPercent"?`,
		"{grid: [{parameter: degradation.alfa, values: [1]}]}": `s.yaml:4:15: s: spec.grid[0]: "degradation.alfa" ` +
			`is not a numeric or file field of the scenario; did you mean "degradation.alpha"?`,
		"{scenarioRef: {name: gone}}":                       `the Scenario "gone" is not among the manifests`,
		"{scenario: {weather: {file: gone.csv}}}":           "there is no file gone.csv",
		"{scenario: {weather: {file: .}}}":                  "is a folder",
		"{scenario: {weather: {file: blank.csv}}}":          "line 2",
		"{scenario: {demand: {profile: {file: none.csv}}}}": "none.csv",
		"{scenario: {surplus: {pricePerKWh: 0.1976}}}":      "lower the surplus price or set ppas.onshore.maxKW",
	} {
		save(t, "s.yaml", studyHead+spec)
		for _, command := range []string{"run", "validate"} {
			expectText(t, expectExit(t, 2, command, "good.yaml", "s.yaml"), want)
		}
	}
	for _, args := range [][]string{
		{"run"},
		{"rnu"},
		{"run", "gone.yaml"},
		{"run", "good.yaml", "--bogus"},
		{"run", "good.yaml", "--weather", "gone.csv"},
		{"run", "good.yaml", "--threads", "-1"},
		{"run", "good.yaml", "--out", "good.yaml"},
	} {
		expectExit(t, 2, args...)
	}
	if names := filesIn(t, "."); slices.Contains(names, "results") {
		t.Errorf("the folder holds %v", names)
	}
}

func TestARunReplacesItsOwnFilesAndNoOthers(t *testing.T) {
	t.Chdir(t.TempDir())
	save(t, "results/s/my notes.txt", "mine")
	save(t, "s.yaml", studyHead+"{thresholdsPercent: [5], analyses: {wearAware: true}}")
	expectExit(t, 0, "run", "s.yaml", "--parquet")
	first := filesIn(t, "results/s")
	expectText(t, fmt.Sprint(first), "results.parquet", "wear_aware_years.csv")

	save(t, "s.yaml", studyHead+"{thresholdsPercent: [5]}")
	interrupted, interrupt := context.WithCancel(t.Context())
	interrupt()
	code := cli.Main(interrupted, []string{"run", "s.yaml"}, &bytes.Buffer{}, &bytes.Buffer{})
	if code != 1 || !slices.Equal(filesIn(t, "results/s"), first) {
		t.Errorf("an interrupted run exits with %d and leaves %v", code, filesIn(t, "results/s"))
	}
	expectExit(t, 0, "run", "s.yaml")
	got := filesIn(t, "results/s")
	want := []string{
		"dispatch.csv", "my notes.txt", "optima.csv", "report.html", "results.csv", "summary.json", "years.csv",
	}
	if !slices.Equal(got, want) {
		t.Errorf("the folder holds %v", got)
	}
}

func TestARunGoesOnFromTheShardsOfOneThatFailed(t *testing.T) {
	t.Chdir(t.TempDir())
	save(t, "s.yaml", studyHead+
		"{thresholdsPercent: [5], execution: {chainsPerShard: 1}, "+
		"grid: [{parameter: degradation.alpha, values: [0, 1]}]}")
	save(t, "results/s/years.csv/in the way", "")
	expectText(t, expectExit(t, 1, "run", "s.yaml"), "the finished shards are kept")
	if err := os.RemoveAll("results/s/years.csv"); err != nil {
		t.Fatal(err)
	}
	expectText(t, expectExit(t, 0, "run", "s.yaml"), "resumed with 2 of 2 shards")
}

func TestFilesAreRelativeToTheManifestThatNamesThem(t *testing.T) {
	t.Chdir(t.TempDir())
	weather := "onshore,offshore,solar\n" + strings.Repeat("0.5,0.5,0\n", 8760)
	save(t, "sites/w.csv", weather)
	save(t, "sites/site.yaml", strings.Replace(studyHead, "DegradationStudy", "Scenario", 1)+"{weather: {file: w.csv}}")
	save(t, "studies/s.yaml", studyHead+
		"{scenarioRef: {name: s}, grid: [{parameter: electrolyzer.capexPerKW, range: {from: 1, to: 2, count: 1200}}]}")
	expectText(t, expectExit(t, 0, "validate", "sites", "studies"), "s: 1200 points, 1 chain, 1 shard")
	expectText(t, expectExit(t, 0, "validate", "sites"), "a valid Scenario")
	expectText(t, expectExit(t, 2, "run", "sites"), "there is no DegradationStudy")

	if err := os.Rename("sites/w.csv", "mine.csv"); err != nil {
		t.Fatal(err)
	}
	expectExit(t, 2, "validate", "sites", "studies")
	expectExit(t, 0, "validate", "sites", "studies", "--weather", "mine.csv")
}

func TestVersionHelpAndCompletion(t *testing.T) {
	expectText(t, expectExit(t, 0, "version"), "stacklife ", fmt.Sprint("solver ", version.Solver))
	expectText(t, expectExit(t, 0, "help", "run"), "--weather FILE")
	expectText(t, expectExit(t, 0, "completion", "bash"), "__start_stacklife")
	expectText(t, expectExit(t, 0, "__complete", "run", ""), "yaml")
}

func TestWhatTheFirstReleaseReadAndWroteStillWorks(t *testing.T) {
	const folder = "../study/results/testdata/format-1"
	out := t.TempDir()
	expectExit(t, 0, "report", folder+"/stored", "--out", filepath.Join(out, "report"))
	expectExit(t, 0, "run", folder+"/study.yaml", "--out", out)
	then, now := readTable(t, folder+"/stored/optima.csv"), readTable(t, filepath.Join(out, "stored/optima.csv"))
	for i, row := range then {
		for column, cell := range row {
			// The solver may move within its gap, and a saving is a difference of such figures.
			want, _ := strconv.ParseFloat(cell, 64)
			if now[i][column] != cell && !within(now[i][column], want, 1e-4/math.Abs(want)) {
				t.Errorf("row %d, %s: was %s, is %s", i+1, column, cell, now[i][column])
			}
		}
	}
}

func TestValidateGivesARoughTime(t *testing.T) {
	file := filepath.Join(t.TempDir(), "s.yaml")
	save(t, file, studyHead+
		"{scenario: {battery: {capexPerKWh: 300}}, "+
		"grid: [{parameter: battery.hours, range: {from: 1, to: 8, count: 1000}}]}")
	expectText(t, expectExit(t, 0, "validate", file), "1000 chains", "Time: roughly", " on ")
	save(t, file, studyHead+"{thresholdsPercent: [5]}")
	expectText(t, expectExit(t, 0, "validate", file), "Time: less than a second")
}

func TestTheReportIsMadeWithAnyChoiceOfTables(t *testing.T) {
	t.Chdir(t.TempDir())
	for tables, absent := range map[string]string{
		"{csv: false}":                   "optima.csv",
		"{results: false, years: false}": "years.csv",
		"{csv: false, years: false}":     "years.parquet",
	} {
		save(t, "s.yaml", studyHead+
			"{thresholdsPercent: [5, 10], "+
			"grid: [{parameter: electrolyzer.capexPerKW, values: [100, 900]}], tables: "+tables+"}")
		expectExit(t, 0, "run", "s.yaml")
		written, _ := os.ReadFile("results/s/report.html")
		expectExit(t, 0, "report", "results/s")
		again, _ := os.ReadFile("results/s/report.html")
		if !bytes.Contains(written, []byte("<svg")) || !bytes.Equal(written, again) {
			t.Errorf("%s: the stored results give another report, or one without figures", tables)
		}
		if _, err := os.Stat("results/s/" + absent); err == nil {
			t.Errorf("%s: there is a %s", tables, absent)
		}
	}
}
