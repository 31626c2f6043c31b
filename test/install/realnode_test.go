//go:build cluster && image

package install

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	corev1 "k8s.io/api/core/v1"
	"k8s.io/apimachinery/pkg/api/meta"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"

	"github.com/stacklife/stacklife/api/v1alpha1"
	"github.com/stacklife/stacklife/internal/cli"
	"github.com/stacklife/stacklife/internal/testkit/localcluster"
)

// TestRealNode runs the chart and the Dockerfile's image on a real kubelet,
// containerd and runc. `make test-node` builds what it needs.
func TestRealNode(t *testing.T) {
	shared := bootRealNode(t)
	// It comes first, because it installs the first release.
	shared.run("upgrade", testUpgradeOnNode)
	shared.installCurrent()

	shared.run("grid", testGridOnNode)
	shared.run("full-year", testAFullYearOnNode)
	shared.run("highs", testHiGHSOnNode)
	shared.run("memory", testOutOfMemoryOnNode)
	shared.run("sandbox", testNoSandboxOnNode)
	shared.run("disk", testOutOfDiskOnNode)
	shared.run("missing-image", testMissingImageOnNode)
	shared.run("drain", testDrainOnNode)
	// It comes last, because it takes the manager off the node.
	shared.run("dead-node", testDeadNode)
}

// realNode is the cluster as one test sees it.
type realNode struct {
	cluster
	gate      *shardGate
	namespace string
}

func bootRealNode(t *testing.T) realNode {
	t.Helper()
	started, err := localcluster.Start(t.Context(), localcluster.Options{RealNode: true})
	must(t, err)
	t.Cleanup(started.Stop)
	n := realNode{cluster: cluster{started, t}, gate: startShardGate(t, started.S3.Endpoint)}
	must(t, n.Boot(t.Context(), localcluster.Machine{
		Guest:     n.prepared("guest"),
		Images:    []string{n.prepared("released/image.tar"), n.prepared("current/image.tar")},
		S3Address: n.gate.Listener.Addr().String(),
	}))
	t.Log("\n" + n.kubectl("get", "nodes", "-o", "wide"))
	return n
}

// prepared gives the path of something that hack/node/prepare.sh has built.
func (n realNode) prepared(name string) string {
	n.t.Helper()
	path := filepath.Join(n.Repository, "bin", "node", name)
	if _, err := os.Stat(path); err != nil {
		n.t.Fatalf("run this test with `make test-node`: %v", err)
	}
	return path
}

// run runs a subtest in a namespace of its name, which enforces the restricted level.
func (n realNode) run(name string, test func(realNode)) {
	n.t.Run(name, func(t *testing.T) {
		own := realNode{n.tenant(t, name), n.gate, name}
		t.Cleanup(func() {
			if !t.Failed() {
				return
			}
			ctx := context.WithoutCancel(t.Context())
			for _, command := range []string{
				"get degradationstudies,pods -o yaml",
				"events",
				"delete degradationstudies --all",
			} {
				output, err := n.Kubectl(ctx, "", append(strings.Fields(command), "--namespace", name)...)
				t.Logf("kubectl %s: %v\n%s", command, err, output)
			}
		})
		test(own)
	})
}

func (n realNode) install(chart, tag string, values ...string) {
	n.t.Helper()
	must(n.t, n.InstallChart(n.t.Context(), chart, append([]string{
		"image.repository=localhost/stacklife", "image.tag=" + tag,
		"defaultOutput.s3.endpoint=" + localcluster.MachineS3Endpoint,
		// The one emulated processor may keep the manager waiting for longer than the default.
		"leaderElection.leaseDuration=1m",
	}, values...)...))
}

func (n realNode) installCurrent(values ...string) {
	n.t.Helper()
	n.install("charts/stacklife", "current", values...)
}

// Emulated arithmetic is slow, so most studies have two days of weather, and all have short lives.
const (
	nodeHours   = 48
	nodeWeather = "weather: {file: weather.csv, allowPartialYear: true}"
	// twoShards are the fields of a study that a shardGate can hold half-way.
	twoShards = "scenario: {" + nodeWeather + "}, grid: [{parameter: ppas.solar.pricePerKWh, values: [0.04, 0.05]}]"
)

// submit packs and applies a study, and returns the folder of its files.
// It takes the further fields of the spec, and of its execution.
func (n realNode) submit(name, fields, execution string) (dir string) {
	n.t.Helper()
	return n.submitWithHours(nodeHours, name, fields, execution)
}

func (n realNode) submitWithHours(hours int, name, fields, execution string) (dir string) {
	n.t.Helper()
	const spec = "thresholdsPercent: [5, 10], execution: {parallelism: 1, chainsPerShard: 1, %s}, %s"
	dir = writeFiles(n.t, map[string]string{
		"weather.csv": weatherCSV(hours, 4, 1),
		"prices.csv":  pricesCSV(hours),
		"study.yaml":  studyOf(name, fmt.Sprintf(spec, execution, fields)),
	})
	packed, _ := stacklife(n.t, cli.ExitOK, "pack", dir)
	n.apply(n.namespace, packed)
	return dir
}

func pricesCSV(hours int) string {
	var text strings.Builder
	text.WriteString("time,price (EUR/MWh)\n")
	for hour := range hours {
		start := time.Date(2023, 1, 1, hour, 0, 0, 0, time.UTC)
		fmt.Fprintf(&text, "%s,%d\n", start.Format(time.RFC3339), 10+hour*37%90)
	}
	return text.String()
}

// download waits for a study's results, and returns their folder.
func (n realNode) download(name string) string {
	n.t.Helper()
	n.awaitCondition(name, v1alpha1.ConditionReady, v1alpha1.ReasonSucceeded)
	out := n.t.TempDir()
	stacklife(n.t, cli.ExitOK, "results", name, "--out", out,
		"--kubeconfig", n.Kubeconfig, "-n", n.namespace, "--s3-endpoint", n.S3.Endpoint)
	return filepath.Join(out, name)
}

// wantLocalTables compares every table of a study with that of `stacklife run`, byte for byte.
func (n realNode) wantLocalTables(name, dir string) (downloaded string) {
	n.t.Helper()
	downloaded, local := n.download(name), n.t.TempDir()
	stacklife(n.t, cli.ExitOK, "run", dir, "--out", local)
	n.wantSameTables(downloaded, filepath.Join(local, name))
	return downloaded
}

func (n realNode) wantSameTables(gotDir, wantDir string) {
	n.t.Helper()
	tables, err := filepath.Glob(filepath.Join(wantDir, "*.csv"))
	if err != nil || len(tables) < 3 {
		n.t.Fatalf("%s has the tables %v (%v)", wantDir, tables, err)
	}
	for _, table := range tables {
		if got, want := readFile(n.t, gotDir, filepath.Base(table)), readFile(n.t, table); got != want {
			n.t.Errorf("%s is\n%.1500s\nwant\n%.1500s", filepath.Base(table), got, want)
		}
	}
}

// pods lists a study's pods, of one stage or with "" of all.
func (n realNode) pods(study, stage string) []corev1.Pod {
	n.t.Helper()
	selector := v1alpha1.StudyLabel + "=" + study
	if stage != "" {
		selector += "," + v1alpha1.StageLabel + "=" + stage
	}
	list, err := n.Client.CoreV1().Pods(n.namespace).List(n.t.Context(), metav1.ListOptions{LabelSelector: selector})
	must(n.t, err)
	return list.Items
}

// wantPod finds a pod of the study that is as described.
func (n realNode) wantPod(study, description string, is func(corev1.Pod) bool) {
	n.t.Helper()
	if !slices.ContainsFunc(n.pods(study, ""), is) {
		n.t.Errorf("no pod of %s %s", study, description)
	}
}

// nodePatience allows for several pods in a row, each of which takes up to a minute to start.
const nodePatience = 10 * time.Minute

func (n realNode) eventually(check func() error) {
	n.t.Helper()
	deadline := time.Now().Add(nodePatience)
	for err := check(); err != nil; err = check() {
		if time.Now().After(deadline) {
			n.t.Fatal(err)
		}
		time.Sleep(time.Second)
	}
}

// awaitCondition waits until the condition is true for the reason, and returns its message.
// A stall does not end the wait, since several tests mend one.
func (n realNode) awaitCondition(name, condition, reason string) (message string) {
	n.t.Helper()
	n.eventually(func() error {
		study := n.study(n.namespace, name)
		found := meta.FindStatusCondition(study.Status.Conditions, condition)
		if found == nil || found.Status != metav1.ConditionTrue || found.Reason != reason ||
			study.Status.ObservedGeneration != study.Generation {
			return fmt.Errorf("%s is not %s for %s: %+v", name, condition, reason, study.Status.Conditions)
		}
		message = found.Message
		return nil
	})
	n.t.Logf("%s is %s: %s: %s", name, condition, reason, message)
	return message
}

func (n realNode) awaitStall(name, reason string) (message string) {
	n.t.Helper()
	return n.awaitCondition(name, v1alpha1.ConditionStalled, reason)
}

// holdHalfWay submits a study, and waits until its first shard is done and its second pod runs.
func (n realNode) holdHalfWay(name, execution string) (dir string, hold *shardHold) {
	n.t.Helper()
	hold = n.gate.hold(n.t, n.namespace)
	dir = n.submit(name, twoShards, execution)
	n.eventually(hold.isReached)
	n.eventually(func() error {
		if progress := n.study(n.namespace, name).Status.Progress; progress.Summary != "1/2" {
			return fmt.Errorf("%s shards are done, want 1/2", progress.Summary)
		}
		return nil
	})
	return dir, hold
}
