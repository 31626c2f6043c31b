//go:build cluster

package install

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"testing"

	"github.com/google/go-cmp/cmp"
	batchv1 "k8s.io/api/batch/v1"
	corev1 "k8s.io/api/core/v1"

	"github.com/stacklife/stacklife/api/v1alpha1"
	"github.com/stacklife/stacklife/internal/cli"
	"github.com/stacklife/stacklife/internal/testkit/localcluster/node"
)

// buildRelease returns a folder with a commit's files, and its programs in bin/. It is built once per machine.
func (c cluster) buildRelease(commit string) string {
	t := c.t
	cache, err := os.UserCacheDir()
	must(t, err)
	dir := filepath.Join(cache, "stacklife", "operator-"+commit)
	if _, err := os.Stat(dir); err == nil {
		return dir
	}
	if exec.Command("git", "-C", c.Repository, "cat-file", "-e", commit).Run() != nil && os.Getenv("CI") == "" {
		t.Skipf("this checkout lacks commit %s", commit)
	}
	unfinished, err := os.MkdirTemp(filepath.Dir(dir), "unfinished-")
	must(t, err)
	defer os.RemoveAll(unfinished)
	for _, args := range [][]string{
		{"git", "-C", c.Repository, "archive", "-o", filepath.Join(unfinished, "source.tar"), commit},
		{"tar", "-xf", "source.tar"},
		{"go", "build", "-buildvcs=false", "-ldflags=-s -w", "-o", "bin/", "./cmd/manager", "./solverjob"},
	} {
		command := exec.CommandContext(t.Context(), args[0], args[1:]...)
		command.Dir, command.Env = unfinished, append(os.Environ(), "CGO_ENABLED=0")
		output, err := command.CombinedOutput()
		if err != nil {
			t.Fatalf("%v: %v\n%s", args, err, output)
		}
	}
	must(t, os.Rename(unfinished, dir))
	return dir
}

func (c cluster) installRelease(commit string) {
	c.t.Helper()
	release := c.buildRelease(commit)
	must(c.t, c.Node.AddImage("stacklife:"+commit, node.Image{
		Files: map[string]string{
			"/manager":   filepath.Join(release, "bin/manager"),
			"/solverjob": filepath.Join(release, "bin/solverjob"),
		},
		Entrypoint: []string{"/manager"},
		User:       65532,
	}))
	must(c.t, c.InstallChart(c.t.Context(), filepath.Join(release, chart), "image.tag="+commit))
}

func TestAnUpgradeThroughEveryRelease(t *testing.T) {
	t.Parallel()
	c := startCluster(t).tenant(t, "running")
	dir := writeFiles(t, map[string]string{
		"weather.csv": weatherCSV(8760, 3, 1),
		"study.yaml": fmt.Sprintf(siteScenario, "weather.csv") + studyOf("sweep", `scenarioRef: {name: site},
  thresholdsPercent: [5, 10], tables: {parquet: false}, execution: {chainsPerShard: 1},
  grid: [{parameter: degradation.alpha, values: [0.2, 0.4]}]`),
	})
	packed, _ := stacklife(t, cli.ExitOK, "pack", dir)

	// Each release finishes a study in the namespace of its name.
	finished, podsRun := map[string]*v1alpha1.DegradationStudy{}, map[string]int{}
	for _, commit := range []string{"4484ce6", "eac6803"} {
		c.installRelease(commit)
		c.tenant(t, commit).apply(commit, packed)
		finished[commit] = c.awaitReady(commit, "sweep")
		podsRun[commit] = len(c.Node.Runs(inNamespace(commit)))
	}
	release := c.Node.Hold(func(pod *corev1.Pod) bool {
		return pod.Namespace == "running" && pod.Labels[batchv1.JobCompletionIndexAnnotation] == "1"
	})
	c.apply("running", packed)
	c.eventually(func() error {
		if progress := c.study("running", "sweep").Status.Progress; progress == nil || progress.ShardsDone != 1 {
			return fmt.Errorf("the running study is at %+v", progress)
		}
		return nil
	})
	oldRunID := c.study("running", "sweep").Status.RunID

	must(t, c.InstallOperator(t.Context()))
	c.eventually(func() error {
		status := c.study("running", "sweep").Status
		if status.RunID == oldRunID || status.Stage == v1alpha1.StagePrepare {
			return fmt.Errorf("the running study has not been prepared again: %+v", status)
		}
		return nil
	})
	release()
	c.matchesLocalRun("running", "sweep", dir)

	for commit, before := range finished {
		diff := cmp.Diff(before, c.study(commit, "sweep"))
		if diff != "" || len(c.Node.Runs(inNamespace(commit))) != podsRun[commit] {
			t.Errorf("the study of %s ran again, or changed:\n%s", commit, diff)
		}
		said, _ := stacklife(t, cli.ExitOK, "results", "sweep",
			"--kubeconfig", c.Kubeconfig, "-n", commit, "--out", t.TempDir())
		wantIn(t, said, before.Status.ResultsURL)
	}
}
