package reference

import (
	"bytes"
	"encoding/json"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"sigs.k8s.io/yaml"

	"github.com/stacklife/stacklife/internal/blob"
	"github.com/stacklife/stacklife/internal/cli"
	"github.com/stacklife/stacklife/internal/study/results"
	"github.com/stacklife/stacklife/internal/testkit/shareddata"
)

// runProject runs a study's spec, in which each file is named by its base name. It returns the summary and the output.
func runProject(t *testing.T, spec object) (*results.Summary, string) {
	t.Helper()
	findFiles(t, spec)
	folder := t.TempDir()
	t.Setenv("STACKLIFE_HIGHS_LIB", filepath.Join(folder, "absent"))
	manifest, _ := json.Marshal(object{
		"apiVersion": "stacklife.io/v1alpha1",
		"kind":       "DegradationStudy",
		"metadata":   object{"name": "case"},
		"spec":       spec,
	})
	if err := os.WriteFile(filepath.Join(folder, "case.yaml"), manifest, 0o666); err != nil {
		t.Fatal(err)
	}
	var output bytes.Buffer
	if code := cli.Main(t.Context(), []string{"run", folder, "--out", folder}, &output, &output); code != 0 {
		t.Fatalf("exit %d\n%s", code, &output)
	}
	run, err := results.Open(t.Context(), blob.Folder(filepath.Join(folder, "case")))
	if err != nil {
		t.Fatal(err)
	}
	if project := run.Summary.Project; project != nil && project.FailedChain != "" {
		t.Error(project.FailedChain)
	}
	return run.Summary, output.String()
}

func findFiles(t *testing.T, part object) {
	t.Helper()
	for key, value := range part {
		if below, isObject := value.(object); isObject {
			findFiles(t, below)
		} else if key == "file" {
			found, _ := filepath.Glob(filepath.Join(shareddata.Path(t, "data"), "*", filepath.Base(value.(string))))
			part[key] = found[0]
		}
	}
}

func isNear(got, want, tolerance float64) bool { return math.Abs(got-want) <= tolerance*math.Abs(want) }

func TestReferenceProjects(t *testing.T) {
	text, err := os.ReadFile(shareddata.Path(t, "reference/projects.json"))
	var cases []struct {
		Name     string
		Scenario object
		Optima   struct {
			ReplaceAfterYears string  `json:"replace_after_years"`
			BreakEvenPerKg    float64 `json:"break_even_per_kg"`
			NPV               float64
		}
	}
	if err == nil {
		err = json.Unmarshal(text, &cases)
	}
	if err != nil {
		t.Fatal(err)
	}
	for _, c := range cases {
		if c.Optima.ReplaceAfterYears == "" {
			continue
		}
		t.Run(c.Name, func(t *testing.T) {
			// A threshold that ends the first life after one year shows that the schedule needs no other.
			spec := object{"scenario": c.Scenario, "analyses": object{"schedule": true}, "thresholdsPercent": []int{1}}
			summary, _ := runProject(t, spec)
			got, want := summary.Project, c.Optima
			matches := isNear(got.BreakEvenPerKg, want.BreakEvenPerKg, 1e-6)
			if want.NPV != 0 {
				matches = isNear(*got.NPV, want.NPV, 1e-6)
			}
			if !matches || fmt.Sprint(got.ReplaceAfterYears) != "["+want.ReplaceAfterYears+"]" {
				t.Errorf("got %+v, want %+v", got, want)
			}
			if got.Exact == strings.HasPrefix(c.Name, "kept-sizes") {
				t.Errorf("%+v", got.Certainty)
			}
		})
	}
}

func fieldStudy(t *testing.T, name string) (spec, scenario object) {
	t.Helper()
	text, err := os.ReadFile(shareddata.Path(t, "field/studies/"+name+".yaml"))
	var study struct{ Spec object }
	if err == nil {
		err = yaml.Unmarshal(text, &study)
	}
	if err != nil {
		t.Fatal(err)
	}
	return study.Spec, study.Spec["scenario"].(object)
}

func TestAKeptStoreLastsItsFifthYear(t *testing.T) {
	spec, _ := fieldStudy(t, "kept-store")
	if summary, _ := runProject(t, spec); summary.Project.BreakEvenPerKg > 6.687 {
		t.Errorf("got %+v", summary.Project)
	}
}

func TestKeptSizesNeedNoNewStacksForTheLastYear(t *testing.T) {
	spec, _ := fieldStudy(t, "kept-sizes")
	summary, _ := runProject(t, spec)
	if got := summary.Project; len(got.ReplaceAfterYears) > 0 || got.BreakEvenPerKg > 6.926 {
		t.Errorf("got %+v", got)
	}
}

func TestSizesCopiedFromARunGiveItsCost(t *testing.T) {
	spec, scenario := fieldStudy(t, "copied-sizes")
	copied, _ := runProject(t, spec)
	delete(scenario["storage"].(object), "capacityKg")
	for _, ppa := range scenario["ppas"].([]any) {
		delete(ppa.(object), "bookedKW")
	}
	if chosen, _ := runProject(t, spec); !isNear(copied.BestLife.LCOHPerKg, chosen.BestLife.LCOHPerKg, 1e-6) {
		t.Errorf("got %+v, want %+v", copied.BestLife, chosen.BestLife)
	}
}

func TestACreditIsWorthAHigherPrice(t *testing.T) {
	spec, scenario := fieldStudy(t, "credit")
	withCredit, _ := runProject(t, spec)
	delete(scenario["economics"].(object), "credit")
	scenario["demand"].(object)["pricePerKg"] = 7
	dearer, _ := runProject(t, spec)
	if got := *withCredit.Project.NPV; !isNear(got, *dearer.Project.NPV, 1e-6) || !isNear(got, 1.14e6, 0.005) {
		t.Errorf("the NPV is %v, and %v at the higher price", got, *dearer.Project.NPV)
	}
}

func TestTheFirstLinesNameTheSizesThatABuiltPlantLeavesOpen(t *testing.T) {
	spec, _ := fieldStudy(t, "in-service-without-sizes")
	_, output := runProject(t, spec)
	for _, field := range []string{"ppas.onshore.bookedKW", "ppas.solar.bookedKW"} {
		if !strings.Contains(output, field) {
			t.Errorf("%s is not in:\n%s", field, output)
		}
	}
}

func TestTheHoursOfStacksInServiceAreGivenOrSaidToBeInferred(t *testing.T) {
	spec, scenario := fieldStudy(t, "hours-run")
	isInferred := func(note string) bool { return strings.Contains(note, "degradation.operatedHours") }
	if summary, _ := runProject(t, spec); !slices.ContainsFunc(summary.Notes, isInferred) {
		t.Errorf("the notes are %q", summary.Notes)
	}
	scenario["degradation"].(object)["operatedHours"] = 40000
	// At this price new stacks never pay, so the old ones stay as long as they may.
	scenario["electrolyzer"].(object)["capexPerKW"] = 15000
	scenario["economics"].(object)["projectYears"] = 8
	summary, _ := runProject(t, spec)
	if *summary.Project.KeepYears != 5 || slices.ContainsFunc(summary.Notes, isInferred) {
		t.Errorf("got %+v and the notes %q", summary.Project, summary.Notes)
	}
}

func TestInStepsOfAMonthStacksUseUpTheirHours(t *testing.T) {
	spec, _ := fieldStudy(t, "limit-within-a-year")
	spec["analyses"] = object{"schedule": true, "scheduleStepMonths": 1}
	if summary, _ := runProject(t, spec); summary.Project.ReplaceAfterYears[0] != 3.9167 {
		t.Errorf("got %+v, want a first life of 47 months", summary.Project)
	}
}
