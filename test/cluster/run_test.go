//go:build cluster

package cluster

import (
	"bytes"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	batchv1 "k8s.io/api/batch/v1"
	corev1 "k8s.io/api/core/v1"

	"github.com/stacklife/stacklife/api/v1alpha1"
)

func TestTheBaseCaseSampleRunsAndKubectlShowsIt(t *testing.T) {
	n := newTenant(t).on("base-case")
	n.kubectl("", "apply", "-f", "config/samples/base-case.yaml")
	study := n.awaitState(ready, v1alpha1.ReasonSucceeded, "the weather is synthetic")
	n.checkSameAsLocal(study, nil)
	want := fmt.Sprintf("s3://%s/%s/base-case/%s/", cluster.S3.Bucket, n.namespace, study.Status.RunID)
	if study.Status.ResultsURL != want || !study.Status.SyntheticWeather {
		t.Errorf("the status is %+v, want synthetic weather and results at %s", study.Status, want)
	}

	best := study.Status.Optimum
	row := fmt.Sprintf(
		`base-case +True +Succeeded +1/1 +%g +%d +%d\.\d`,
		best.ThresholdPercent,
		best.ReplacementYears,
		int(best.LCOHPerKg),
	)
	if table := n.kubectl("", "get", "studies"); !regexp.MustCompile(row).MatchString(table) {
		t.Errorf("kubectl get lacks %s:\n%s", row, table)
	}
	text := n.kubectl("", "explain", "degradationstudy.spec.execution.queueName")
	if !strings.Contains(text, "LocalQueue") {
		t.Errorf("kubectl explain says:\n%s", text)
	}
	for _, reason := range []string{
		v1alpha1.ReasonPreparing,
		v1alpha1.ReasonSolving,
		v1alpha1.ReasonAggregating,
		v1alpha1.ReasonSucceeded,
	} {
		n.awaitEvent(reason)
	}
}

func TestTablesAreTheSameWhateverTheShardsAndThreads(t *testing.T) {
	n := newTenant(t)
	inputs := files{"site.csv": weatherCSV(0.9)}
	n.create(&corev1.ConfigMap{ObjectMeta: n.meta("weather"), BinaryData: inputs})
	cases := []struct {
		execution string
		shards    int32
	}{
		{"{}", 1},
		{"{chainsPerShard: 1, parallelism: 2}", 3},
		{"{chainsPerShard: 2, resources: {limits: {cpu: 3}}}", 2},
	}
	for i, c := range cases {
		n.on(fmt.Sprint("s", i)).createStudy(threeChains, "execution: "+c.execution,
			"scenario: {weather: {file: site.csv}, inputs: {configMaps: [{name: weather}]}}")
	}
	for i, c := range cases {
		study := n.on(fmt.Sprint("s", i)).awaitReady()
		n.checkSameAsLocal(study, inputs)
		want := v1alpha1.Progress{
			Points:     6,
			Chains:     3,
			Shards:     c.shards,
			ShardsDone: c.shards,
			Summary:    fmt.Sprintf("%d/%[1]d", c.shards),
		}
		if *study.Status.Progress != want || study.Status.SyntheticWeather ||
			len(study.Status.Optimum.Parameters) != 2 {
			t.Errorf(
				"with %s the progress is %+v, want %+v; status: %+v",
				c.execution,
				study.Status.Progress,
				want,
				study.Status,
			)
		}
	}
	indexed := 0
	for _, job := range n.jobs() {
		if *job.Spec.CompletionMode == batchv1.IndexedCompletion {
			indexed++
		}
	}
	if jobs := len(n.jobs()); jobs != 9 || indexed != 3 {
		t.Errorf("three studies made %d Jobs, %d of them Indexed", jobs, indexed)
	}
}

func TestRealWeatherGivesTheReferenceOptimum(t *testing.T) {
	weather, err := os.ReadFile(filepath.Join(cluster.Repository, "../shared/data/weather/ninja_points_2023.csv"))
	if err != nil {
		t.Skip("the real weather of ../shared is not here")
	}
	n := newTenant(t)
	n.create(&corev1.ConfigMap{ObjectMeta: n.meta("weather"), Data: map[string]string{"ninja.csv": string(weather)}})
	n.createStudy(
		"scenario: {weather: {file: data/ninja.csv}, inputs: {configMaps: [{name: weather}]}}",
		"grid: [{parameter: electrolyzer.capexPerKW, values: [2002.26, 1252.35]}]")
	study := n.awaitReady()
	n.checkSameAsLocal(study, files{"data/ninja.csv": weather})
	best := study.Status.Optimum
	if best.ThresholdPercent != 20 || best.ReplacementYears != 7 || math.Abs(best.LCOHPerKg-6.4333) > 5e-5 {
		t.Errorf("the optimum is %+v, want 20 %%, 7 years and 6.4333", best)
	}
}

// inputsInBucket is the piece of a scenario that reads from the namespace's own folder.
func (n *tenant) inputsInBucket() string {
	return fmt.Sprintf(
		"s3: {endpoint: %q, bucket: %s, prefix: /%s/inputs/, secretRef: {name: s3}}",
		cluster.S3.Endpoint,
		cluster.S3.Bucket,
		n.namespace,
	)
}

func TestAPatternSpansTheBucketAndConfigMaps(t *testing.T) {
	n := newTenant(t)
	inputs := files{
		"years/nl 2019.csv": weatherCSV(0.8),
		"years/nl 2020.csv": weatherCSV(0.9),
		"years/nl_2021.csv": weatherCSV(1),
	}
	for _, name := range []string{"years/nl 2019.csv", "years/nl 2020.csv"} {
		n.putObject(n.namespace+"/inputs/"+name, inputs[name])
	}
	n.putObject(n.namespace+"/inputs/years/nl/deeper.csv", []byte("not weather"))
	n.create(
		&corev1.ConfigMap{ObjectMeta: n.meta("weather"), BinaryData: files{"nl_2021.csv": inputs["years/nl_2021.csv"]}},
	)
	n.createStudy(
		oneChain,
		`grid: [{parameter: weather.file, files: ["./years/nl*.csv"]}]`,
		"analyses: {decisionYears: 3}",
		"scenario: {inputs: {configMaps: [{name: weather}], "+n.inputsInBucket()+"}}",
	)
	study := n.awaitReady()
	n.checkSameAsLocal(study, inputs)
	if points := study.Status.Progress.Points; points != 3 {
		t.Errorf("the pattern gave %d points, want 3", points)
	}
}

func TestEveryAnalysisAndParquetComeOutAsLocally(t *testing.T) {
	n := newTenant(t)
	n.createStudy(
		oneChain,
		"execution: {chainsPerShard: 12}",
		"tables: {parquet: true}",
		"analyses: {wearAware: true, schedule: true, sensitivity: true, decisionYears: 3}",
		"scenario: {economics: {projectYears: 6}}",
		`sampling:
  count: 8
  parameters:
    - {parameter: degradation.rateMicrovoltsPerHour, uniform: {from: 10, to: 14}}
    - {parameter: electrolyzer.capexPerKW, uniform: {from: 800, to: 1600}}`,
		outputAt(
			cluster.S3.Endpoint,
			cluster.S3.Bucket,
			"prefix: a b/c, region: us-east-1, addressing: path, secretRef: {name: s3}",
		),
	)
	n.awaitSameAsLocal()
}

func TestParquetAloneComesOutAsLocally(t *testing.T) {
	n := newTenant(t)
	n.createStudy(threeChains, "tables: {csv: false, years: false}")
	study := n.awaitSameAsLocal()
	if report := n.object(resultKey(study, "report.html")); !bytes.Contains(report, []byte("</html>")) {
		t.Errorf("the report has %d bytes, and no end", len(report))
	}
}

func TestAMarketSweepComesOutAsLocally(t *testing.T) {
	n := newTenant(t)
	n.createStudy(
		"thresholdsPercent: [4]",
		"execution: {chainsPerShard: 1}",
		"scenario: {electrolyzer: {curvePoints: 3}, "+
			"market: {purchase: {}, sale: {maxKW: 100000}, matching: {period: month}}}",
		"grid: [{parameter: market.purchase.feePerKWh, values: [0.01, 0.03]}]")
	study := n.awaitSameAsLocal()
	if study.Status.Progress.Shards != 2 || study.Status.Checkpoint.ThreadMemoryBytes == 0 {
		t.Errorf("the status is %+v with %+v", study.Status.Progress, study.Status.Checkpoint)
	}
}

func TestAPlantWithoutPPAsKeepsItsEmptyList(t *testing.T) {
	n := newTenant(t)
	const site = `{apiVersion: stacklife.io/v1alpha1, kind: Scenario, metadata: {name: site},
  spec: {ppas: [], market: {purchase: {}}, electrolyzer: {curvePoints: 3}}}`
	n.kubectl(site, "apply", "-f", "-")
	n.createStudy("thresholdsPercent: [4]", "scenarioRef: {name: site}")
	study := n.awaitState(ready, v1alpha1.ReasonSucceeded, "the prices are synthetic")
	n.checkSameAsLocal(study, nil)
	years := n.object(resultKey(study, "years.csv"))
	if bytes.Contains(years, []byte("onshore")) || study.Status.SyntheticWeather {
		t.Errorf("the default PPAs came back:\n%s", years)
	}
}

func TestALimitOfThePlantAndASlipOfUnitAreSaid(t *testing.T) {
	n := newTenant(t)
	n.createStudy(oneChain, "scenario: {electrolyzer: {stackSharePercent: 0.25}, economics: {interestPercent: 0.07}}")
	n.on("limit").createStudy("thresholdsPercent: [1, 50]",
		"scenario: {demand: {kgPerHour: 5650}, storage: {capacityFeePerKgYear: 1}}")
	n.on("limit").awaitState(ready, v1alpha1.ReasonSucceeded, "a limit and no optimum", "nominalPowerKW")
	for _, field := range []string{"stackSharePercent", "interestPercent"} {
		n.eventually("an event on "+field, func() bool {
			return slices.ContainsFunc(n.events(), func(event corev1.Event) bool {
				return event.Reason == "UnusualValue" && strings.Contains(event.Message, field)
			})
		})
	}
}

func TestHiGHSRunsInThePods(t *testing.T) {
	n := newTenant(t)
	// Three days keep it quick.
	inputs := files{"site.csv": bytes.Join(bytes.SplitAfter(weatherCSV(1), []byte("\n"))[:1+72], nil)}
	n.create(&corev1.ConfigMap{ObjectMeta: n.meta("weather"), BinaryData: inputs})
	n.createStudy(
		oneChain,
		"solver: {engine: highs}",
		"scenario: {weather: {file: site.csv, allowPartialYear: true}, inputs: {configMaps: [{name: weather}]}}",
	)
	study := n.awaitReady()
	n.checkSameAsLocal(study, inputs)
	if years := n.object(resultKey(study, "years.csv")); !bytes.Contains(years, []byte(",highs")) {
		t.Errorf("HiGHS did not solve these years:\n%s", years)
	}
}

func TestWhatAdmissionCannotSeeStalls(t *testing.T) {
	inConfigMaps := func(file string) string {
		return "scenario: {weather: {file: " + file + "}, inputs: {configMaps: [{name: one}, {name: two}]}}"
	}
	n := newTenant(t)
	lines := strings.Split(string(weatherCSV(1)), "\n")
	lines[99] = "0.5,NaN,0.5"
	n.create(
		&corev1.ConfigMap{
			ObjectMeta: n.meta("one"),
			Data:       map[string]string{"bad.csv": strings.Join(lines, "\n"), "twice.csv": ""},
		},
	)
	n.create(&corev1.ConfigMap{ObjectMeta: n.meta("two"), Data: map[string]string{"twice.csv": ""}})
	cases := map[string]struct{ spec, message string }{
		"no-inputs": {
			"scenario: {weather: {file: site.csv}}",
			"site.csv cannot be found, since the scenario has no inputs",
		},
		"missing-file": {inConfigMaps("site.csv"), "site.csv is not in ConfigMap one, two (keys: bad.csv, twice.csv)"},
		"ambiguous":    {inConfigMaps("twice.csv"), `both ConfigMap "one" and ConfigMap "two"`},
		"bad-value":    {inConfigMaps("bad.csv"), "line 100"},
		"unknown-ppa":  {"grid: [{parameter: ppas.sloar.pricePerKWh, values: [0.05]}]", "solar"},
	}
	for name, c := range cases {
		n.on(name).createStudy(c.spec)
	}
	for name, c := range cases {
		study := n.on(name).awaitState(stalled, v1alpha1.ReasonInvalidInput, c.message)
		if study.Status.Checkpoint.Setbacks > 1 {
			t.Errorf("%s was tried %d times", name, study.Status.Checkpoint.Setbacks)
		}
	}
	n.on("no-inputs").patchStudy("spec: {scenario: null, " + oneChain + "}")
	n.on("no-inputs").awaitSameAsLocal()
}

func TestAStudyWithoutAnOKRowStallsAndKeepsItsTables(t *testing.T) {
	n := newTenant(t)
	n.createStudy("scenario: {demand: {kgPerHour: 6000}}")
	study := n.awaitState(stalled, v1alpha1.ReasonNoResult, "5,714.3 kg/h")
	table := n.object(resultKey(study, "results.csv"))
	if study.Status.Optimum != nil || !strings.Contains(string(table), "Infeasible") {
		t.Errorf("the optimum is %+v, and results.csv:\n%s", study.Status.Optimum, table)
	}
}

func TestAStudyWithoutWearIsReady(t *testing.T) {
	n := newTenant(t)
	n.createStudy("scenario: {degradation: {rateMicrovoltsPerHour: 0}}")
	study := n.awaitState(ready, v1alpha1.ReasonSucceeded, "the stacks do not wear; kept for 60 years: LCOH")
	if status := study.Status; status.Optimum != nil || status.Rows.OK != 0 || status.ResultsURL == "" {
		t.Errorf("the status is %+v", status)
	}
}

func TestLongAndDottedNames(t *testing.T) {
	n := newTenant(t)
	stem := strings.Repeat("north.sea-2030.", 16)
	// The first two differ only past where any child's name is cut.
	names := []string{stem + "variant-one.a", stem + "variant-one.b", strings.Repeat("a", 36) + ".b", "7"}
	for _, name := range names {
		n.on(name).createStudy(oneChain)
	}
	for _, name := range names {
		n.on(name).awaitSameAsLocal()
	}
}
