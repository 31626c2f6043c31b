package manifest

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"github.com/stacklife/stacklife/internal/inputerr"
	"github.com/stacklife/stacklife/internal/spec/resolve"
)

func resource(kind, name, spec string) string {
	return fmt.Sprintf(
		"apiVersion: stacklife.io/v1alpha1\nkind: %s\nmetadata: {name: %s}\nspec:\n  %s\n",
		kind,
		name,
		strings.ReplaceAll(spec, "\n", "\n  "),
	)
}

// study puts the spec's first line on line 5.
func study(spec string) string { return resource("DegradationStudy", "s", spec) }

func inFolder(t *testing.T, files map[string]string) {
	t.Helper()
	t.Chdir(t.TempDir())
	for name, content := range files {
		if err := os.MkdirAll(filepath.Dir(name), 0o777); err != nil {
			t.Fatal(err)
		}
		if err := os.WriteFile(name, []byte(content), 0o666); err != nil {
			t.Fatal(err)
		}
	}
}

func sampled(distribution string) string {
	return study("sampling: {parameters: [{parameter: degradation.alpha, " + distribution + "}]}")
}

func aliasBomb() string {
	text := "a0: &a0 [x, x, x, x, x, x, x, x, x]"
	for i := 1; i < 12; i++ {
		text += fmt.Sprintf("\na%d: &a%d [%s]", i, i, strings.Repeat(fmt.Sprintf("*a%d, ", i-1), 9))
	}
	return study(text)
}

var refusals = map[string]struct{ text, want string }{
	"unknown key": {
		study("scenario:\n  electrolyzer: {capexPerKw: 1}"),
		`m.yaml:6:20: spec.scenario.electrolyzer.capexPerKw: unknown field; did you mean "capexPerKW"?`,
	},
	"misplaced key": {
		study("degradation: {alpha: 1}"),
		"m.yaml:5:3: spec.degradation: unknown field; it belongs under scenario",
	},
	"unknown metadata": {
		strings.Replace(study("suspend: true"), "name: s", "name: s, label: x", 1),
		"m.yaml:3:21: metadata.label: unknown field",
	},
	"duplicate key": {
		study("suspend: true\nsuspend: false"),
		"m.yaml:6:3: spec.suspend: duplicate key, first given on line 5",
	},
	"an interval in days": {
		study("interval: 1d"),
		"m.yaml:5:3: spec.interval: must be a time from a second to a year",
	},
	"an interval of zero": {
		study("interval: 0s"),
		"m.yaml:5:3: spec.interval: must be a time from a second to a year",
	},
	"second document": {
		study("suspend: true") + "---\n" + resource("Scenario", "b", "demand: {kgPerHour: 0}"),
		"m.yaml:11:12: spec.demand.kgPerHour: is 0, but should be greater than 0",
	},
	"quoted number": {study(`scenario: {degradation: {alpha: "0.5"}}`), "alpha: must be a plain number"},
	"decimal comma": {study("scenario: {degradation: {alpha: 0,5}}"), "write numbers with a decimal point"},
	"fraction":      {study("scenario: {electrolyzer: {curvePoints: 2.5}}"), "curvePoints: must be a whole number"},
	"NaN": {
		study("thresholdsPercent: [5, .nan]"),
		"m.yaml:5:26: spec.thresholdsPercent[1]: .nan is not a finite number",
	},
	"octal":          {study("thresholdsPercent: [05, 010]"), "YAML reads 010 as an octal number"},
	"null in a list": {study("thresholdsPercent: [5, null]"), "spec.thresholdsPercent[1]: must be a plain number"},
	"no thresholds":  {study("thresholdsPercent: []"), "spec.thresholdsPercent: should have at least 1 items"},
	"Norway":         {study("scenario: {ppas: [{name: NO}]}"), "name: must be text; put it in quotes"},
	"twin PPAs":      {study("scenario: {ppas: [{name: a}, {name: a}]}"), "spec.scenario.ppas[1]: Duplicate value"},
	"unknown engine": {
		study("solver: {engine: gurobi}"),
		`supported values: "auto", "structured", "interior", "highs"`,
	},
	"two demands": {
		study("scenario: {demand: {kgPerHour: 1, profile: {file: d}}}"),
		"kgPerHour and profile stand in place of each other",
	},
	"curve and energy": {
		study("scenario: {electrolyzer: {energyKWhPerKg: 50, curve: [{loadPercent: 100, energyKWhPerKg: 50}]}}"),
		"curvePoints and curve stand in place",
	},
	"booked and capped": {
		resource("Scenario", "b", "ppas: [{name: a, maxKW: 1, bookedKW: 1}]"),
		"spec.ppas[0]: maxKW and bookedKW stand in place",
	},
	"curve on the grid": {
		study("grid: [{parameter: electrolyzer.curve.50.energyKWhPerKg, values: [0.05]}]"),
		"energyKWhPerKg cannot be 0.05",
	},
	"bad endpoint": {
		study("output: {s3: {endpoint: nowhere, bucket: abc}}"),
		"spec.output.s3.endpoint: must be a URL",
	},
	"name as a path": {
		resource("DegradationStudy", "../x", "suspend: true"),
		"m.yaml:3:12: metadata.name: a lowercase RFC 1123 subdomain",
	},
	"no name": {"apiVersion: stacklife.io/v1alpha1\nkind: Scenario", "metadata.name: is missing"},
	"misspelt kind": {
		resource("DegredationStudy", "s", "suspend: true"),
		"m.yaml:2:1: kind: must be Scenario or DegradationStudy",
	},
	"misspelt group": {
		strings.Replace(resource("Scenario", "s", "{}"), "stacklife", "stacklive", 1),
		`must have "apiVersion: stacklife.io/v1alpha1"`,
	},
	"not a manifest": {"time,solar\n1,0.5\n", `must have "apiVersion`},
	"tab": {
		study("scenario:") + "\tdemand: {}\n",
		"m.yaml:6: not valid YAML: found character that cannot start any token; indent with spaces",
	},
	"no-break space": {study("suspend:\u00a0true\ngrid: []"), "no-break spaces"},
	"Windows path":   {study(`scenario: {weather: {file: "C:\Users\w.csv"}}`), "write a path with /"},
	"same name": {
		study("{}") + "---\n" + study("{}"),
		"m.yaml:9:12: metadata.name: the name is taken by the resource at m.yaml:3:12",
	},
	"missing Scenario": {
		resource("Scenario", "north", "{}") + "---\n" + study("scenarioRef: {name: nort}"),
		`the Scenario "nort" is not among the manifests; did you mean "north"?`,
	},

	"grid out of range": {
		study("grid: [{parameter: degradation.alpha, values: [0.5, 2, 1]}]"),
		"spec.grid[0]: degradation.alpha cannot be 2; it must be from 0 to 1",
	},
	"zero on the grid": {
		study("grid: [{parameter: demand.kgPerHour, range: {from: 0, to: 9, count: 2}}]"),
		"demand.kgPerHour cannot be 0; it must be above 0.001",
	},
	"negative PPA price": {
		study("grid: [{parameter: ppas.a.b.pricePerKWh, values: [-1]}]"),
		"ppas.a.b.pricePerKWh cannot be -1",
	},
	"axis twice": {
		study("grid: [{parameter: a, values: [1]}, {parameter: a, values: [2]}]"),
		"a is on the grid twice",
	},
	"empty axis":   {study("grid: [{parameter: a}]"), "a needs exactly one of values, range and files"},
	"range of one": {study("grid: [{parameter: a, range: {from: 0, to: 1, count: 1}}]"), "a count of 2 or more"},
	"huge grid": {
		study("grid: [{parameter: a, range: {from: 0, to: 1, count: 1000}}, " +
			"{parameter: b, range: {from: 0, to: 1, count: 1001}}]"),
		"limit of 1000000 points",
	},

	"reversed": {sampled("uniform: {from: 1, to: 0}"), "the distribution of degradation.alpha is reversed"},
	"beyond its range": {
		sampled("triangular: {from: 0, mode: 1, to: 2}"),
		"degradation.alpha cannot be 2; it must be from 0 to 1",
	},
	"mode outside": {
		sampled("triangular: {from: 0, mode: 1, to: 0.5}"),
		"the mode of degradation.alpha must lie between",
	},
	"mean outside": {
		sampled("normal: {from: 0, mean: 1, standardDeviation: 1, to: 0.5}"),
		"the mean of degradation.alpha must lie between",
	},
	"no distribution": {sampled(""), "degradation.alpha needs exactly one of uniform"},
	"sampled and grid": {
		sampled("uniform: {from: 0, to: 1}") + "  grid: [{parameter: degradation.alpha, values: [1]}]",
		"degradation.alpha is both sampled and on the grid",
	},
	"too many samples": {
		study("sampling: {count: 100001, parameters: [{parameter: a, uniform: {from: 0, to: 1}}]}"),
		"spec.sampling.count: is 100001, but should be less than or equal to 100000",
	},
	"samples times all": {
		sampled("uniform: {from: 0, to: 1}") +
			"  analyses: {sensitivity: true}\n  grid: [{parameter: b, range: {from: 0, to: 1, count: 400}}]",
		"limit of 1000000 points",
	},
	"nothing to rank": {
		study("analyses: {sensitivity: true}"),
		"spec.analyses.sensitivity: analyses.sensitivity needs sampling",
	},

	"alias bomb": {aliasBomb(), "with its aliases spelt out, the resource is over the limit"},
	"alias loop": {study("grid: &a [*a]"), "nested deeper than the limit"},
	"deep nesting": {
		study("grid: " + strings.Repeat("[", 100) + strings.Repeat("]", 100)),
		"nested deeper than the limit",
	},
	"deeper nesting": {study("grid: " + strings.Repeat("[", 100_000)), "exceeded max depth"},
	"countless": {
		study("grid: [" + strings.Repeat("1,", maxFileSigns) + "]"),
		"more than the limit of 500000 keys and list entries",
	},
}

func TestRefusalsNameThePlaceAndTheRemedy(t *testing.T) {
	for name, c := range refusals {
		t.Run(name, func(t *testing.T) {
			inFolder(t, map[string]string{"m.yaml": c.text})
			if _, err := Load("m.yaml"); !inputerr.Is(err) || !strings.Contains(err.Error(), c.want) {
				t.Errorf("got  %v\nwant %s", err, c.want)
			}
		})
	}
}

func TestAFileOverTheLimitIsRefusedUnread(t *testing.T) {
	inFolder(t, map[string]string{"m.yaml": ""})
	if err := os.Truncate("m.yaml", MaxFileBytes+1); err != nil {
		t.Fatal(err)
	}
	if _, err := Load("m.yaml"); err == nil || !strings.Contains(err.Error(), "limit of 64 MiB") {
		t.Errorf("got %v", err)
	}
}

func TestEveryWayOfWritingAStudyGivesTheSame(t *testing.T) {
	plain := study("scenario:\n  ppas: [{name: Süd, pricePerKWh: 0.05}, {name: b, pricePerKWh: 0.05}]\n" +
		"  electrolyzer: {nominalPowerKW: 300000, curvePoints: 37}")
	windows := strings.ReplaceAll(plain, "\n", "\r\n")
	utf16, _ := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(windows)
	ansi, _ := charmap.Windows1252.NewEncoder().String(windows)
	files := map[string]string{
		"plain":           plain,
		"bom":             "\ufeff" + windows,
		"utf16":           utf16,
		"ansi":            ansi,
		"empty documents": "---\n# nothing\n---\n" + plain + "---\n",
		"exported":        plain + "  suspend: null\nstatus: {observedGeneration: 3}\n",
		"list":            "apiVersion: v1\nkind: List\nitems:\n- " + strings.ReplaceAll(plain, "\n", "\n  "),
		"anchors": study("scenario:\n  ppas: [&a {name: Süd, pricePerKWh: 5e-2}, {name: b, <<: *a}]\n" +
			"  electrolyzer: {nominalPowerKW: 300_000, curvePoints: 37.0}"),
	}
	inFolder(t, files)
	want, err := Load("plain")
	if err != nil {
		t.Fatal(err)
	}
	for name := range files {
		if got, err := Load(name); err != nil || len(got.Studies) != 1 {
			t.Errorf("%s: %v", name, err)
		} else if diff := cmp.Diff(want.Studies[0].Object, got.Studies[0].Object); diff != "" {
			t.Errorf("%s: %s", name, diff)
		}
	}
}

func TestFoldersMayHoldOtherThings(t *testing.T) {
	inFolder(t, map[string]string{
		"studies/study.YML":          study("scenarioRef: {name: site}"),
		"studies/kustomization.yaml": "resources: [study.YML]",
		"studies/values.yaml":        "replicas: 2",
		"studies/._study.yaml":       "\x00\x05",
		"studies/weather.csv":        "time,solar",
		"studies/others.yaml": "{apiVersion: v1, kind: ConfigMap, data: {a: b}}\n---\n" +
			"{apiVersion: chaos.example.com/v1, kind: Scenario, spec: {}}",
		"sites/site.yaml": resource("Scenario", "site", "weather: {file: data/w.csv}"),
	})
	set, err := Load("studies", "sites", "sites/site.yaml", "studies/kustomization.yaml")
	if err != nil || len(set.Studies) != 1 || len(set.Scenarios) != 1 {
		t.Fatalf("got %+v, %v", set, err)
	}
	written, rebased := set.Scenarios[0].Object.Spec.Weather.File, set.Studies[0].Referenced.Weather.File
	if written != "data/w.csv" || rebased != "../sites/data/w.csv" {
		t.Errorf("the file is %s as written and %s from the study", written, rebased)
	}
}

func FuzzManifest(f *testing.F) {
	for _, c := range refusals {
		if len(c.text) < 1000 {
			f.Add([]byte(c.text))
		}
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		var set Set
		err := set.addFile(file{path: "m.yaml", named: true}, data)
		if err != nil && !strings.HasPrefix(err.Error(), "m.yaml") {
			t.Errorf("the error names no file: %v", err)
		}
		for _, study := range set.Studies {
			// What admission lets through must not make resolving panic.
			_, _ = resolve.Study(&study.Object.Spec, nil)
		}
	})
}
