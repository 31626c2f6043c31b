//go:build cluster

package cluster

import (
	"bytes"
	"encoding/json"
	"fmt"
	"io"
	"math"
	"os"
	"path"
	"path/filepath"
	"strings"
	"testing"

	"github.com/minio/minio-go/v7"
	"k8s.io/apimachinery/pkg/apis/meta/v1/unstructured"
	"k8s.io/apimachinery/pkg/runtime"
	"sigs.k8s.io/cli-utils/pkg/kstatus/status"
	"sigs.k8s.io/controller-runtime/pkg/client"
	"sigs.k8s.io/yaml"

	"github.com/stacklife/stacklife/api/v1alpha1"
	"github.com/stacklife/stacklife/internal/cli"
	"github.com/stacklife/stacklife/internal/study/results"
	"github.com/stacklife/stacklife/internal/timeseries/synthetic"
)

// Pieces of a study's spec.
const (
	// oneChain is the least that goes through every step.
	oneChain = "thresholdsPercent: [5, 10]"
	// threeChains has six points, since capex changes no chain.
	threeChains = oneChain + `
grid:
  - {parameter: degradation.alpha, values: [0.2, 0.4, 0.6]}
  - {parameter: electrolyzer.capexPerKW, values: [800, 1600]}`
	threeShards = threeChains + "\nexecution: {chainsPerShard: 1}"
)

// files are inputs by name.
type files map[string][]byte

// weatherCSV is the synthetic year with its wind scaled, so that each scale gives other results.
func weatherCSV(windScale float64) []byte {
	text := []byte("onshore,offshore,solar\n")
	onshore, offshore, solar := synthetic.Series("onshore"), synthetic.Series("offshore"), synthetic.Series("solar")
	for hour := range onshore {
		text = fmt.Appendf(text, "%.3f,%.3f,%.3f\n", onshore[hour]*windScale, offshore[hour]*windScale, solar[hour])
	}
	return text
}

// awaitSameAsLocal waits for Ready and compares with a local run.
func (n *tenant) awaitSameAsLocal() *v1alpha1.DegradationStudy {
	n.t.Helper()
	study := n.awaitReady()
	n.checkSameAsLocal(study, nil)
	return study
}

// checkSameAsLocal runs the study with the command line, as it now stands in the
// cluster, and compares its tables byte for byte, its run id and its optimum.
func (n *tenant) checkSameAsLocal(study *v1alpha1.DegradationStudy, inputs files) {
	n.t.Helper()
	folder := n.runLocally(study, inputs)
	var local results.Summary
	text, err := os.ReadFile(filepath.Join(folder, results.SummaryFile))
	must(n.t, err)
	must(n.t, json.Unmarshal(text, &local))

	var stored results.Summary
	must(n.t, json.Unmarshal(n.object(resultKey(study, results.SummaryFile)), &stored))
	if len(local.Files) < 3 || len(stored.Files) != len(local.Files) {
		n.t.Errorf("the bucket has the files %v, and the local run %v", stored.Files, local.Files)
	}
	for _, file := range local.Files {
		want, err := os.ReadFile(filepath.Join(folder, file.Name))
		must(n.t, err)
		// The report names the build's version, and the test binary has none.
		if got := n.object(resultKey(study, file.Name)); file.Name != results.ReportFile && !bytes.Equal(got, want) {
			n.t.Errorf("%s differs from the local run's:\n%.600s\nwant:\n%.600s", file.Name, got, want)
		}
	}
	got, want := study.Status.Optimum, local.Optimum
	if study.Status.RunID != local.RunID || got.Point != int64(want.Point) ||
		got.ThresholdPercent != want.ThresholdPercent ||
		int(got.ReplacementYears) != want.ReplacementYears ||
		math.Float64bits(got.LCOHPerKg) != math.Float64bits(want.LCOHPerKg) {
		n.t.Errorf(
			"the status has run %s with %+v; the local run is %s with %+v",
			study.Status.RunID,
			got,
			local.RunID,
			want,
		)
	}
}

func (n *tenant) runLocally(study *v1alpha1.DegradationStudy, inputs files) (folder string) {
	n.t.Helper()
	dir := n.t.TempDir()
	for name, content := range inputs {
		must(n.t, os.MkdirAll(filepath.Dir(filepath.Join(dir, name)), 0o755))
		must(n.t, os.WriteFile(filepath.Join(dir, name), content, 0o644))
	}
	spec := study.Spec
	spec.Execution = nil
	manifest := manifestOf(n.t, v1alpha1.DegradationStudyKind, study.Name, spec)
	if ref := spec.ScenarioRef; ref != nil {
		var scenario v1alpha1.Scenario
		must(n.t, admin.Get(n.t.Context(), client.ObjectKey{Namespace: n.namespace, Name: ref.Name}, &scenario))
		manifest += "---\n" + manifestOf(n.t, v1alpha1.ScenarioKind, ref.Name, scenario.Spec)
	}
	file, out := filepath.Join(dir, "study.yaml"), filepath.Join(dir, "out")
	must(n.t, os.WriteFile(file, []byte(manifest), 0o644))
	var output bytes.Buffer
	if code := cli.Main(n.t.Context(), []string{"run", file, "--out", out}, &output, &output); code != 0 {
		n.t.Fatalf("the local run ended with %d:\n%s", code, &output)
	}
	return filepath.Join(out, study.Name)
}

func manifestOf(t testing.TB, kind, name string, spec any) string {
	t.Helper()
	text, err := yaml.Marshal(
		map[string]any{
			"apiVersion": v1alpha1.GroupVersion.String(),
			"kind":       kind,
			"metadata":   map[string]string{"name": name},
			"spec":       spec,
		},
	)
	must(t, err)
	return string(text)
}

// resultKey is a result file's bucket and key, from the URL in the status.
func resultKey(study *v1alpha1.DegradationStudy, name string) (bucket, key string) {
	bucket, folder, _ := strings.Cut(strings.TrimPrefix(study.Status.ResultsURL, "s3://"), "/")
	return bucket, folder + name
}

// workKey is the key of a run's plan or shard in the default bucket.
func workKey(study *v1alpha1.DegradationStudy, name string) string {
	return path.Join(study.Namespace, study.Name, "work", study.Status.RunID, name)
}

func (n *tenant) object(bucket, key string) []byte {
	n.t.Helper()
	object, err := cluster.S3.Client().GetObject(n.t.Context(), bucket, key, minio.GetObjectOptions{})
	must(n.t, err)
	defer object.Close()
	content, err := io.ReadAll(object)
	if err != nil {
		n.t.Fatalf("reading %s: %v", key, err)
	}
	return content
}

func (n *tenant) putObject(key string, content []byte) {
	n.t.Helper()
	_, err := cluster.S3.Client().PutObject(
		n.t.Context(),
		cluster.S3.Bucket,
		key,
		bytes.NewReader(content),
		int64(len(content)),
		minio.PutObjectOptions{},
	)
	must(n.t, err)
}

func (n *tenant) removeObject(key string) {
	n.t.Helper()
	must(n.t, cluster.S3.Client().RemoveObject(n.t.Context(), cluster.S3.Bucket, key, minio.RemoveObjectOptions{}))
}

// health is what Flux makes of a study.
func health(t testing.TB, study *v1alpha1.DegradationStudy) status.Status {
	t.Helper()
	fields, err := runtime.DefaultUnstructuredConverter.ToUnstructured(study)
	must(t, err)
	object := &unstructured.Unstructured{Object: fields}
	object.SetGroupVersionKind(v1alpha1.GroupVersion.WithKind(v1alpha1.DegradationStudyKind))
	result, err := status.Compute(object)
	must(t, err)
	return result.Status
}

// checkHealth runs on every state that a test waits for. Only a finished run, or a refresh, may show numbers.
func checkHealth(t testing.TB, study *v1alpha1.DegradationStudy, trueCondition string) {
	t.Helper()
	want := map[string]status.Status{
		ready:       status.CurrentStatus,
		reconciling: status.InProgressStatus,
		stalled:     status.FailedStatus,
	}[trueCondition]
	if got := health(t, study); got != want {
		t.Errorf("kstatus says %s of a study that is %s, want %s", got, trueCondition, want)
	}
	s := study.Status
	showsResults := s.Optimum != nil || s.ResultsURL != "" || trueCondition == ready
	if showsResults && s.Stage != v1alpha1.StageDone && study.Spec.Interval == nil {
		t.Errorf("a run at the step %s shows results: %+v", s.Stage, s)
	}
	if text, _ := json.Marshal(study.Status); len(text) >= 4000 {
		t.Errorf("the status takes %d bytes", len(text))
	}
}
