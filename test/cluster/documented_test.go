//go:build cluster

package cluster

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
	"time"

	"golang.org/x/sync/errgroup"
	"k8s.io/client-go/tools/clientcmd"
)

// defaultWait is how long `kubectl wait` waits without --timeout.
const defaultWait = 30 * time.Second

var (
	shellBlock = regexp.MustCompile("(?ms)^```sh\n(.*?)^```$")
	helmLine   = regexp.MustCompile(`(?m)^helm .*\n`)
)

// documentedScript is the block of the operations page that has the text. It leaves
// out Helm, since all tests share the operator, and test/install runs that command.
func documentedScript(t *testing.T, text string) string {
	t.Helper()
	page, err := os.ReadFile(filepath.Join(cluster.Repository, "docs/guide/operations.md"))
	must(t, err)
	for _, block := range shellBlock.FindAllStringSubmatch(string(page), -1) {
		if strings.Contains(block[1], text) {
			return helmLine.ReplaceAllString(block[1], "")
		}
	}
	t.Fatalf("the page has no commands with %q", text)
	return ""
}

// shell gives a command that runs a script in a folder, as a user of the namespace with the bucket's keys.
func (n *tenant) shell(folder, script string) *exec.Cmd {
	n.t.Helper()
	home := n.t.TempDir()
	self, err := os.Executable()
	must(n.t, err)
	must(n.t, os.Symlink(self, filepath.Join(home, "stacklife")))
	config, err := clientcmd.LoadFromFile(cluster.Kubeconfig)
	must(n.t, err)
	config.Contexts[config.CurrentContext].Namespace = n.namespace
	kubeconfig := filepath.Join(home, "kubeconfig")
	must(n.t, clientcmd.WriteToFile(*config, kubeconfig))

	script = strings.ReplaceAll(script, "team-a", n.namespace)
	command := exec.CommandContext(n.t.Context(), "bash", "-euo", "pipefail", "-c", script)
	command.Dir, command.Stderr = folder, os.Stderr
	command.Env = []string{
		"HOME=" + home,
		"PATH=" + home + ":" + cluster.BinDir(),
		"KUBECONFIG=" + kubeconfig,
		"AWS_ACCESS_KEY_ID=" + cluster.S3.AccessKey,
		"AWS_SECRET_ACCESS_KEY=" + cluster.S3.SecretKey,
	}
	return command
}

func TestTheDocumentedCommandsWaitForASlowStudy(t *testing.T) {
	installed, packed := newTenant(t), addTenant(t)
	installed.kubectl("", "delete", "secret", "s3")
	folder := t.TempDir()
	study := "{apiVersion: stacklife.io/v1alpha1, kind: DegradationStudy, metadata: {name: my-study}}"
	must(t, os.WriteFile(filepath.Join(folder, "study.yaml"), []byte(study), 0o644))

	releaseInstalled, releasePacked := cluster.Node.Hold(installed.anyPod), cluster.Node.Hold(packed.anyPod)
	var scripts errgroup.Group
	scripts.Go(installed.shell(cluster.Repository, documentedScript(t, "kubectl create secret")).Run)
	scripts.Go(packed.shell(folder, documentedScript(t, "stacklife pack")).Run)
	installed.on("base-case").awaitJob("prepare")
	packed.on("my-study").awaitJob("prepare")
	time.Sleep(defaultWait + 5*time.Second)
	releaseInstalled()
	releasePacked()

	must(t, scripts.Wait())
	installed.on("base-case").awaitReady()
	_, err := os.Stat(filepath.Join(folder, "results", "my-study", "report.html"))
	must(t, err)
}
