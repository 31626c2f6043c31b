package report_test

import (
	"cmp"
	"fmt"
	"io/fs"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"sigs.k8s.io/yaml"

	"github.com/stacklife/stacklife/internal/cli"
)

func numbers(rows []row, heading string) []float64 {
	values := make([]float64, len(rows))
	for i, r := range rows {
		values[i] = r.number(heading)
	}
	return values
}

func falling(values ...float64) bool {
	return slices.IsSortedFunc(values, func(a, b float64) int { return cmp.Compare(b, a) }) &&
		values[0] > values[len(values)-1]
}

// sampleFindings holds, by sample, whether its results answer the question that it asks.
var sampleFindings = map[string]func(t *testing.T, r run, optima []row) bool{
	"base-case": func(_ *testing.T, _ run, optima []row) bool {
		return len(optima) == 1 && optima[0]["threshold_at_edge"] == "false"
	},
	"own-site": func(t *testing.T, r run, optima []row) bool {
		return optima[0]["replacement_years"] == optima[0]["best_life_years"] &&
			slices.Max(numbers(r.rows(t, "years.csv"), "booked_solar_kw")) <= 30000
	},
	"electrolyzer-size": func(t *testing.T, r run, optima []row) bool {
		costs, chosen := numbers(optima, "lcoh_per_kg"), r+"-chosen"
		return slices.Min(costs) < min(costs[0], costs[len(costs)-1]) &&
			falling(slices.Min(costs), chosen.rows(t, "optima.csv")[0].number("lcoh_per_kg"))
	},
	"surplus-price": func(_ *testing.T, _ run, optima []row) bool { return falling(numbers(optima, "lcoh_per_kg")...) },
	"pem-and-alkaline": func(_ *testing.T, _ run, optima []row) bool {
		return falling(numbers(optima, "best_life_years")...)
	},
	"wear-aware": func(_ *testing.T, _ run, optima []row) bool {
		return falling(optima[0].number("best_life_lcoh_per_kg"), optima[0].number("wear_aware_lcoh_per_kg"))
	},
	"stops": func(t *testing.T, r run, optima []row) bool {
		return falling(optima[1].number("lcoh_per_kg"), optima[0].number("lcoh_per_kg")) &&
			falling(numbers((r+"-avoided").rows(t, "optima.csv"), "lcoh_per_kg")...) &&
			slices.Contains(r.figures(t), "stops")
	},
	"schedule": func(_ *testing.T, _ run, optima []row) bool {
		o := optima[0]
		return falling(
			o.number("customary_project_lcoh_per_kg"),
			o.number("rule_project_lcoh_per_kg"),
			o.number("project_lcoh_per_kg"),
		)
	},
	"uncertainty": func(t *testing.T, r run, _ []row) bool {
		return strings.HasPrefix(r.answer(t), "If all 64 points are equally likely, plan to replace") &&
			!slices.Contains(r.warnings(t), "Longer lives were not compared")
	},
	"sensitivity": func(t *testing.T, r run, _ []row) bool {
		return slices.Equal(r.find(t, `<p>(.*?) has the largest total index`), []string{"CAPEX", "Wear rate"})
	},
}

func TestSamplesAnswerTheirQuestions(t *testing.T) {
	for name, holds := range sampleFindings {
		t.Run(name, func(t *testing.T) {
			out := t.TempDir()
			printed := stacklife(t, cli.ExitOK, "run", filepath.Join(samplesFolder, name+".yaml"), "--out", out)
			r := run(filepath.Join(out, name))
			if !holds(t, r, r.rows(t, "optima.csv")) {
				t.Errorf("the results do not show what the sample is for:\n%s", printed)
			}
			if got := r.warnings(t); !slices.Contains(got, "Synthetic weather") || slices.Contains(got, "Not OK") {
				t.Errorf("warnings %q", got)
			}
		})
	}
}

func TestOwnSiteTakesAFileForEachContract(t *testing.T) {
	dir := t.TempDir()
	for _, name := range []string{"wind", "pv"} {
		file := "time," + name + "\n"
		var hours []string
		for hour := range 8760 {
			stamp := time.Date(2023, 1, 1, hour, 0, 0, 0, time.UTC).Format(time.RFC3339)
			hours = append(hours, fmt.Sprintf("%s,%.3f\n", stamp, 0.4+0.4*math.Sin(float64(hour*len(name))/30)))
		}
		writeFile(t, filepath.Join(dir, name+".csv"), file+strings.Join(hours, ""))
	}
	sample := strings.ReplaceAll(run(samplesFolder).read(t, "own-site.yaml"), "# profile:", "profile:")
	manifest := writeFile(t, filepath.Join(dir, "site.yaml"), sample)
	stacklife(t, cli.ExitOK, "run", manifest, "--out", filepath.Join(dir, "results"))
	r := run(filepath.Join(dir, "results", "own-site"))
	if slices.Contains(r.warnings(t), "Synthetic weather") || len(r.find(t, `([0-9a-f]{64})</td>`)) != 2 {
		t.Error("the report does not rest on the two files")
	}
}

// paperStudies holds the number of points in each of the paper's studies.
var paperStudies = map[string]int{
	"base-case":         1,
	"capex":             5,
	"alpha":             3,
	"degradation-scale": 5,
	"inflection-point":  6,
	"overview":          81,
}

func runPaper(t *testing.T, flags ...string) map[string][]row {
	t.Helper()
	out := t.TempDir()
	stacklife(t, cli.ExitOK, append([]string{"run", filepath.Join(samplesFolder, "paper"), "--out", out}, flags...)...)
	optima := map[string][]row{}
	for name, points := range paperStudies {
		optima[name] = run(filepath.Join(out, "paper-"+name)).rows(t, "optima.csv")
		if len(optima[name]) != points {
			t.Fatalf("%s has %d points, want %d", name, len(optima[name]), points)
		}
	}
	return optima
}

func TestEveryPaperStudyHoldsTheDefaultBaseCase(t *testing.T) {
	base := runSpec(t, cli.ExitOK, "", nil).rows(t, "optima.csv")[0]
	for name, optima := range runPaper(t) {
		if !slices.Contains(numbers(optima, "lcoh_per_kg"), base.number("lcoh_per_kg")) {
			t.Errorf("no point of %s costs %s", name, base["lcoh_per_kg"])
		}
	}
}

func TestKustomizationListsEveryPaperManifest(t *testing.T) {
	var kustomization struct {
		Resources []string `json:"resources"`
	}
	err := yaml.Unmarshal([]byte(run(samplesFolder).read(t, "paper/kustomization.yaml")), &kustomization)
	if err != nil {
		t.Fatal(err)
	}
	files, err := fs.Glob(os.DirFS(filepath.Join(samplesFolder, "paper")), "*.yaml")
	want := slices.Sorted(slices.Values(append(kustomization.Resources, "kustomization.yaml")))
	if err != nil || !slices.Equal(files, want) {
		t.Errorf("files %v, error %v; want %v", files, err, want)
	}
}
