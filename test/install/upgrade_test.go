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

// firstRelease is the commit of format 1.
const firstRelease = "4484ce6"

// buildFirstRelease returns a folder with that commit's files, and its programs in bin/. It is built once per machine.
func (c cluster) buildFirstRelease() string {
	t := c.t
	cache, err := os.UserCacheDir()
	must(t, err)
	dir := filepath.Join(cache, "stacklife", "operator-"+firstRelease)
	if _, err := os.Stat(dir); err == nil {
		return dir
	}
	if exec.Command("git", "-C", c.Repository, "cat-file", "-e", firstRelease).Run() != nil && os.Getenv("CI") == "" {
		t.Skipf("this checkout lacks commit %s", firstRelease)
	}
	unfinished, err := os.MkdirTemp(filepath.Dir(dir), "unfinished-")
	must(t, err)
	defer os.RemoveAll(unfinished)
	for _, args := range [][]string{
		{"git", "-C", c.Repository, "archive", "-o", filepath.Join(unfinished, "source.tar"), firstRelease},
		{"tar", "-xf", "source.tar"},
		{"go", "build", "-buildvcs=false", "-ldflags=-s -w", "-o", "bin/", "./cmd/manager", "./solverjob"},
	} {
		command := exec.CommandContext(t.Context(), args[0], args[1:]...)
		command.Dir, command.Env = unfinished, append(os.Environ(), "CGO_ENABLED=0")
		if output, err := command.CombinedOutput(); err != nil {
			t.Fatalf("%v: %v\n%s", args, err, output)
		}
	}
	must(t, os.Rename(unfinished, dir))
	return dir
}

func TestAnUpgradeFromTheFirstRelease(t *testing.T) {
	t.Parallel()
	c := startCluster(t).tenant(t, "finished").tenant(t, "running")
	old := c.buildFirstRelease()
	must(t, c.Node.AddImage("stacklife:"+firstRelease, node.Image{
		Files: map[string]string{
			"/manager":   filepath.Join(old, "bin/manager"),
			"/solverjob": filepath.Join(old, "bin/solverjob"),
		},
		Entrypoint: []string{"/manager"},
		User:       65532,
	}))
	must(t, c.InstallChart(t.Context(), filepath.Join(old, chart), "image.tag="+firstRelease))

	dir := writeFiles(t, map[string]string{
		"weather.csv": weatherCSV(8760, 3, 1),
		"study.yaml": fmt.Sprintf(siteScenario, "weather.csv") + studyOf("sweep", `scenarioRef: {name: site}, thresholdsPercent: [5, 10],
  tables: {parquet: false}, execution: {chainsPerShard: 1}, grid: [{parameter: degradation.alpha, values: [0.2, 0.4]}]`),
	})
	packed, _ := stacklife(t, cli.ExitOK, "pack", dir)
	release := c.Node.Hold(func(pod *corev1.Pod) bool {
		return pod.Namespace == "running" && pod.Labels[batchv1.JobCompletionIndexAnnotation] == "1"
	})
	c.apply("finished", packed)
	c.apply("running", packed)
	before := c.awaitReady("finished", "sweep")
	c.eventually(func() error {
		if progress := c.study("running", "sweep").Status.Progress; progress == nil || progress.ShardsDone != 1 {
			return fmt.Errorf("the running study is at %+v", progress)
		}
		return nil
	})
	podsRun := len(c.Node.Runs(inNamespace("finished")))

	must(t, c.InstallOperator(t.Context()))
	c.eventually(func() error {
		if status := c.study("running", "sweep").Status; status.RunID == before.Status.RunID || status.Stage == v1alpha1.StagePrepare {
			return fmt.Errorf("the running study has not been prepared again: %+v", status)
		}
		return nil
	})
	release()
	c.matchesLocalRun("running", "sweep", dir)

	if diff := cmp.Diff(before, c.study("finished", "sweep")); diff != "" || len(c.Node.Runs(inNamespace("finished"))) != podsRun {
		t.Errorf("the finished study ran again, or changed:\n%s", diff)
	}
	said, _ := stacklife(
		t,
		cli.ExitOK,
		"results",
		"sweep",
		"--kubeconfig",
		c.Kubeconfig,
		"-n",
		"finished",
		"--out",
		t.TempDir(),
	)
	wantIn(t, said, before.Status.ResultsURL)
}
