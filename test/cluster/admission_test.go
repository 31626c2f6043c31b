//go:build cluster

package cluster

import (
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"testing"

	"k8s.io/apimachinery/pkg/apis/meta/v1/unstructured"
	"k8s.io/apimachinery/pkg/util/json"
	"sigs.k8s.io/controller-runtime/pkg/client"
	"sigs.k8s.io/yaml"

	"github.com/stacklife/stacklife/api/v1alpha1"
	"github.com/stacklife/stacklife/internal/spec/manifest"
)

const fullScenario = `
weather: {file: site.csv}
inputs:
  configMaps: [{name: weather}]
  s3: {endpoint: "http://127.0.0.1:1", bucket: inputs, workloadIdentity: true}
ppas:
  - {name: wind, pricePerKWh: 0.07, maxKW: 900000}
  - {name: solar, pricePerKWh: 0.05, profile: {file: pv.csv, column: power, capacityKW: 10, year: 2020, timeZone: UTC}}
surplus: {pricePerKWh: 0.01}
electrolyzer: {nominalPowerKW: 300000, energyKWhPerKg: 52.5, partLoadSavingPercent: 10, curvePoints: 37,
  capexPerKW: 1200,
  stackSharePercent: 25, maintenancePerKWYear: 23, peripheralsLifeYears: 20, waterKgPerKg: 14, maxStackYears: 60}
degradation: {rateMicrovoltsPerHour: 7.5, alpha: 0.4, inflectionLoadPercent: 80, nominalRateFactor: 2,
  stopMicrovolts: 100, stopBelowLoadPercent: 5, idleRatePercent: 100}
storage: {capacityFeePerKgYear: 12, usageFeePerKg: 0.3, maxInjectionKgPerHour: 3000, maxWithdrawalKgPerHour: 4000}
demand: {kgPerHour: 3200}
economics: {interestPercent: 7, waterPricePerM3: 3, currency: EUR, projectYears: 25,
  stackPriceDeclinePercentPerYear: 1}`

const fullStudy = `
scenarioRef: {name: site}
scenario: {demand: {kgPerHour: 3000}}
thresholdsPercent: [5, 10]
grid:
  - {parameter: electrolyzer.capexPerKW, values: [500, 1200]}
  - {parameter: degradation.alpha, range: {from: 0.1, to: 0.7, count: 3}}
  - {parameter: weather.file, files: ["nl_*.csv"]}
sampling: {count: 16, seed: 1,
  parameters: [{parameter: degradation.rateMicrovoltsPerHour, uniform: {from: 2.5, to: 12.5}}]}
analyses: {wearAware: true, schedule: true, sensitivity: true}
solver: {engine: auto}
output:
  s3: {endpoint: "http://127.0.0.1:1", bucket: studies, prefix: h2, region: eu, addressing: path,
    caRef: {name: ca, key: ca.pem}, secretRef: {name: s3}}
execution:
  parallelism: 10
  chainsPerShard: 5
  resources: {requests: {cpu: 1}, limits: {memory: 1Gi}}
  nodeSelector: {pool: batch}
  tolerations: [{key: spot, operator: Exists}]
  priorityClassName: low
  queueName: main
  labels: {team: h2}
suspend: true`

// refusals gives the API server's and the command line's objection to one object. Nothing is stored.
func (n *tenant) refusals(kind, name string, spec any) (server, local error) {
	n.t.Helper()
	text := manifestOf(n.t, kind, name, spec)
	file := filepath.Join(n.t.TempDir(), "manifest.yaml")
	must(n.t, os.WriteFile(file, []byte(text), 0o644))
	_, local = manifest.Read(file)

	object := &unstructured.Unstructured{Object: parseYAML(n.t, text)}
	object.SetNamespace(n.namespace)
	return admin.Create(n.t.Context(), object, client.DryRunAll, client.FieldValidation("Strict")), local
}

func parseYAML(t testing.TB, text string) (fields map[string]any) {
	t.Helper()
	converted, err := yaml.YAMLToJSON([]byte(text))
	must(t, err)
	must(t, json.Unmarshal(converted, &fields))
	return fields
}

// mutate calls try with each value of a tree in turn replaced, and each key removed or misspelt.
func mutate(path string, value any, set func(any), try func(change string)) {
	for _, other := range []any{-1, 0, 0.5, 100, 1e12, "", "x y", true, []any{}} {
		set(other)
		try(fmt.Sprintf("%s = %#v", path, other))
	}
	set(value)
	switch tree := value.(type) {
	case []any:
		for i, item := range tree {
			mutate(fmt.Sprintf("%s[%d]", path, i), item, func(v any) { tree[i] = v }, try)
		}
		set(append(slices.Clone(tree), tree[0]))
		try(path + " with its first item twice")
		set(value)
	case map[string]any:
		for _, key := range slices.Sorted(maps.Keys(tree)) {
			item := tree[key]
			delete(tree, key)
			try(path + " without " + key)
			tree[key+"s"] = item
			try(path + " with " + key + "s")
			delete(tree, key+"s")
			mutate(path+"."+key, item, func(v any) { tree[key] = v }, try)
		}
	}
}

func TestAdmissionAndLocalValidationAgree(t *testing.T) {
	t.Parallel()
	for kind, text := range map[string]string{
		v1alpha1.ScenarioKind:         fullScenario,
		v1alpha1.DegradationStudyKind: fullStudy,
	} {
		t.Run(kind, func(t *testing.T) {
			n := newTenant(t)
			var spec any = parseYAML(t, text)
			if server, local := n.refusals(kind, "full", spec); server != nil || local != nil {
				t.Fatalf("the unchanged manifest is refused: by the server, %v; locally, %v", server, local)
			}
			tried, refused := 0, 0
			compare := func(change, name string) {
				server, local := n.refusals(kind, name, spec)
				if (server == nil) != (local == nil) {
					t.Errorf("%s:\nthe server says: %v\nthe command line: %v", change, server, local)
				}
				tried++
				if server != nil {
					refused++
				}
			}
			mutate("spec", spec, func(v any) { spec = v }, func(change string) { compare(change, "changed") })
			for _, name := range []string{"Upper", "under_score", "a..b", "-a", "", "a.b"} {
				compare("the name "+name, name)
			}
			if refused < tried/2 || refused == tried {
				t.Errorf("%d of %d changes were refused", refused, tried)
			}
		})
	}
}

func TestAdmissionRefuses(t *testing.T) {
	n := newTenant(t)
	const bucket = `endpoint: "http://127.0.0.1:1", bucket: studies`
	for what, spec := range map[string]string{
		"an image":                      "execution: {image: mine}",
		"a command":                     "execution: {command: [sh]}",
		"a volume":                      "execution: {volumes: [{name: host, hostPath: {path: /}}]}",
		"a system priority":             "execution: {priorityClassName: system-node-critical}",
		"an amount that Go cannot read": "execution: {resources: {limits: {memory: '1e1.5'}}}",
		"another namespace's Scenario":  "scenarioRef: {name: site, namespace: other}",
		"another namespace's ConfigMap": "scenario: {inputs: {configMaps: [{name: other/weather}]}}",
		"another namespace's Secret":    "output: {s3: {" + bucket + ", secretRef: {name: s3, namespace: other}}}",
		"a prefix that climbs":          "output: {s3: {" + bucket + ", prefix: a/../b}}",
		"two sources of credentials": "output: {s3: {" + bucket +
			", secretRef: {name: s3}, workloadIdentity: true}}",
		"a password in the endpoint": `output: {s3: {endpoint: "http://me:word@127.0.0.1:1", bucket: studies}}`,
		"a grid value out of range":  "grid: [{parameter: degradation.alpha, values: [0.5, 1.5]}]",
		"a grid past the limit's points": "grid: [" +
			"{parameter: degradation.alpha, range: {from: 0, to: 1, count: 2000}}, " +
			"{parameter: electrolyzer.capexPerKW, range: {from: 1, to: 2, count: 2000}}]",
	} {
		server, local := n.refusals(v1alpha1.DegradationStudyKind, "refused", parseYAML(t, spec))
		if server == nil || local == nil {
			t.Errorf("%s: the server says %v, and the command line %v", what, server, local)
		}
	}
}
