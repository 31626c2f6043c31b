//go:build cluster

package install

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"k8s.io/apimachinery/pkg/api/meta"
	"k8s.io/apimachinery/pkg/util/wait"
	"sigs.k8s.io/yaml"

	"github.com/stacklife/stacklife/api/v1alpha1"
	"github.com/stacklife/stacklife/internal/cli"
	"github.com/stacklife/stacklife/internal/testkit/localcluster"
	"github.com/stacklife/stacklife/internal/timeseries/synthetic"
)

// patience is how long anything may take on a machine that is busy with other tests.
const patience = 5 * time.Minute

func TestMain(m *testing.M) {
	// The commands run in this process, and must find nothing of the user's.
	for _, name := range []string{
		"AWS_ACCESS_KEY_ID",
		"AWS_SECRET_ACCESS_KEY",
		"AWS_SESSION_TOKEN",
		"KUBERNETES_SERVICE_HOST",
	} {
		_ = os.Unsetenv(name)
	}
	_ = os.Setenv("KUBECONFIG", os.DevNull)
	m.Run()
}

// cluster is a local cluster whose errors end the test.
type cluster struct {
	*localcluster.Cluster
	t *testing.T
}

func startCluster(t *testing.T) cluster {
	t.Helper()
	c, err := localcluster.Start(t.Context(), localcluster.Options{})
	must(t, err)
	t.Cleanup(c.Stop)
	return cluster{c, t}
}

func startOperator(t *testing.T, values ...string) cluster {
	t.Helper()
	c := startCluster(t)
	must(t, c.InstallOperator(t.Context(), values...))
	return c
}

// tenant returns the cluster for a subtest, with a namespace that can run studies.
func (c cluster) tenant(t *testing.T, namespace string) cluster {
	t.Helper()
	must(t, c.AddTenant(t.Context(), namespace))
	return cluster{c.Cluster, t}
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func (c cluster) kubectl(args ...string) string {
	c.t.Helper()
	output, err := c.Kubectl(c.t.Context(), "", args...)
	must(c.t, err)
	return output
}

func (c cluster) helm(args ...string) string {
	c.t.Helper()
	output, err := c.Helm(c.t.Context(), append(args, "--namespace", localcluster.OperatorNamespace)...)
	must(c.t, err)
	return output
}

func (c cluster) apply(namespace, manifests string) string {
	c.t.Helper()
	output, err := c.Kubectl(c.t.Context(), manifests, "apply", "--namespace", namespace, "--filename", "-")
	must(c.t, err)
	return output
}

// can asks the API server's authorizer. The request is as in `kubectl auth can-i`.
func (c cluster) can(request string, as ...string) bool {
	c.t.Helper()
	answer, err := c.Kubectl(c.t.Context(), "", append(strings.Fields("auth can-i "+request), as...)...)
	if !strings.HasPrefix(answer, "no") {
		must(c.t, err)
	}
	return err == nil
}

func (c cluster) studyYAML(namespace, name string) string {
	c.t.Helper()
	path := fmt.Sprintf("/apis/%s/namespaces/%s/degradationstudies/%s", v1alpha1.GroupVersion, namespace, name)
	text, err := c.Client.Discovery().RESTClient().Get().AbsPath(path).DoRaw(c.t.Context())
	must(c.t, err)
	return string(text)
}

func (c cluster) study(namespace, name string) *v1alpha1.DegradationStudy {
	c.t.Helper()
	study := &v1alpha1.DegradationStudy{}
	must(c.t, yaml.Unmarshal([]byte(c.studyYAML(namespace, name)), study))
	return study
}

// eventually waits until check returns no error.
func (c cluster) eventually(check func() error) {
	c.t.Helper()
	var last error
	const period = 200 * time.Millisecond
	if wait.PollUntilContextTimeout(c.t.Context(), period, patience, true, func(context.Context) (bool, error) {
		last = check()
		return last == nil, nil
	}) != nil {
		c.t.Fatal(last)
	}
}

// awaitReason waits until the study's present spec has the reason. Stalling for another ends the test.
func (c cluster) awaitReason(namespace, name, reason string) (study *v1alpha1.DegradationStudy) {
	c.t.Helper()
	c.eventually(func() error {
		c.t.Helper()
		study = c.study(namespace, name)
		ready := meta.FindStatusCondition(study.Status.Conditions, v1alpha1.ConditionReady)
		switch {
		case ready == nil || study.Status.ObservedGeneration != study.Generation:
			return fmt.Errorf("the operator has not seen %s/%s", namespace, name)
		case ready.Reason == reason:
			return nil
		case meta.IsStatusConditionTrue(study.Status.Conditions, v1alpha1.ConditionStalled):
			c.t.Fatalf("%s/%s is stalled: %s: %s", namespace, name, ready.Reason, ready.Message)
		}
		return fmt.Errorf("%s/%s is %s (%s), want %s", namespace, name, ready.Reason, ready.Message, reason)
	})
	return study
}

func (c cluster) awaitReady(namespace, name string) *v1alpha1.DegradationStudy {
	c.t.Helper()
	return c.awaitReason(namespace, name, v1alpha1.ReasonSucceeded)
}

// studyOf is a study on the synthetic year; fields are those of its spec.
func studyOf(name, fields string) string {
	return fmt.Sprintf(
		"{apiVersion: stacklife.io/v1alpha1, kind: DegradationStudy, metadata: {name: %s}, spec: {%s}}\n",
		name,
		fields,
	)
}

// ownOutput is the field of a study that writes to the local S3 server without a default.
func (c cluster) ownOutput() string {
	return fmt.Sprintf(
		"output: {s3: {endpoint: %q, bucket: %s, secretRef: {name: %s}}}",
		c.S3.Endpoint,
		c.S3.Bucket,
		localcluster.SecretName,
	)
}

// stacklife runs the command line and checks its exit code.
func stacklife(t *testing.T, wantCode int, args ...string) (stdout, stderr string) {
	t.Helper()
	var out, errs strings.Builder
	if code := cli.Main(t.Context(), args, &out, &errs); code != wantCode {
		t.Fatalf("stacklife %s: exit %d, want %d\n%s", strings.Join(args, " "), code, wantCode, &errs)
	}
	return out.String(), errs.String()
}

// writeFiles writes each text at its path under a new folder.
func writeFiles(t *testing.T, files map[string]string) (dir string) {
	t.Helper()
	dir = t.TempDir()
	for name, text := range files {
		must(t, os.MkdirAll(filepath.Dir(filepath.Join(dir, name)), 0o755))
		must(t, os.WriteFile(filepath.Join(dir, name), []byte(text), 0o644))
	}
	return dir
}

// from gives a folder of the checkout as a kustomization in dir must name it.
func (c cluster) from(dir, folder string) string {
	c.t.Helper()
	relative, err := filepath.Rel(dir, filepath.Join(c.Repository, folder))
	must(c.t, err)
	return relative
}

// weatherCSV is the first hours of the synthetic year, scaled down.
func weatherCSV(hours, decimals int, scale float64) string {
	var text strings.Builder
	text.WriteString("time,onshore,offshore,solar")
	columns := [][]float64{synthetic.Series("onshore"), synthetic.Series("offshore"), synthetic.Series("solar")}
	for hour := range hours {
		text.WriteString(time.Date(2023, 1, 1, hour, 0, 0, 0, time.UTC).Format("\n" + time.RFC3339))
		for _, series := range columns {
			fmt.Fprintf(&text, ",%.*f", decimals, scale*series[hour])
		}
	}
	return text.String() + "\n"
}

// matchesLocalRun downloads a study's results, and compares its tables with those of `stacklife run`.
func (c cluster) matchesLocalRun(namespace, name string, paths ...string) {
	t := c.t
	t.Helper()
	c.awaitReady(namespace, name)
	local, downloaded := t.TempDir(), t.TempDir()
	stacklife(t, cli.ExitOK, append([]string{"run", "--out", local}, paths...)...)
	stacklife(t, cli.ExitOK, "results", name, "--kubeconfig", c.Kubeconfig, "-n", namespace, "--out", downloaded)
	for _, table := range []string{"results.csv", "years.csv", "optima.csv"} {
		if readFile(t, local, name, table) != readFile(t, downloaded, name, table) {
			t.Errorf("%s of %s differs from the local run's", table, name)
		}
	}
}

func readFile(t *testing.T, path ...string) string {
	t.Helper()
	text, err := os.ReadFile(filepath.Join(path...))
	must(t, err)
	return string(text)
}

func wantIn(t *testing.T, text string, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if !strings.Contains(text, part) {
			t.Errorf("want %q in:\n%.2000s", part, text)
		}
	}
}
