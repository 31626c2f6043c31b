//go:build cluster && image

package install

import (
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"github.com/stacklife/stacklife/internal/cli"
	"github.com/stacklife/stacklife/internal/testkit/localcluster"
	"github.com/stacklife/stacklife/internal/testkit/localcluster/node"
)

// TestImage runs the manager and both engines from the files of a built image.
// hack/check-image.sh builds it and says where it is.
func TestImage(t *testing.T) {
	var built struct {
		OCIv1 struct {
			Architecture string
			Config       struct {
				User            string
				Env, Entrypoint []string
			}
		}
	}
	if err := json.Unmarshal([]byte(os.Getenv("STACKLIFE_IMAGE_CONFIG")), &built); err != nil {
		t.Fatalf("run this test with `make check-image`: %v", err)
	}
	config := built.OCIv1.Config
	image := node.Image{
		Root:       os.Getenv("STACKLIFE_IMAGE_ROOT"),
		Entrypoint: config.Entrypoint,
		Env:        map[string]string{},
	}
	if _, err := fmt.Sscanf(config.User, "%d", &image.User); err != nil || image.User == 0 {
		t.Fatalf("the image's user is %q, want a number other than 0", config.User)
	}
	for _, variable := range config.Env {
		name, value, _ := strings.Cut(variable, "=")
		image.Env[name] = value
	}
	wantIn(t, readFile(t, image.Root, "etc/ssl/certs/ca-certificates.crt"), "BEGIN CERTIFICATE")
	if architecture := built.OCIv1.Architecture; architecture != runtime.GOARCH {
		image.Files = emulated(t, image.Root, architecture)
	}

	c := startCluster(t).tenant(t, "a")
	must(t, c.Node.AddImage(localcluster.Image, image))
	must(t, c.InstallOperator(t.Context(), "resources.limits.memory=1Gi"))
	wantIn(
		t,
		c.kubectl("logs", "-n", localcluster.OperatorNamespace, "deployment/stacklife"),
		`"version":"v0.0.0-check"`,
	)

	dir := writeFiles(t, map[string]string{
		"week.csv":        weatherCSV(168, 4, 1),
		"structured.yaml": studyOf("structured", "solver: {engine: structured}"),
		"highs.yaml": studyOf("highs", "solver: {engine: highs}, thresholdsPercent: [0.1], "+
			"scenario: {weather: {file: week.csv, allowPartialYear: true}}"),
	})
	packed, _ := stacklife(t, cli.ExitOK, "pack", dir)
	c.apply("a", packed)
	c.matchesLocalRun("a", "structured", filepath.Join(dir, "structured.yaml"))
	c.awaitReady("a", "highs")
}

// emulated puts a script that calls QEMU in the place of each binary.
func emulated(t *testing.T, root, architecture string) map[string]string {
	t.Helper()
	qemu, err := exec.LookPath("qemu-" + map[string]string{"amd64": "x86_64", "arm64": "aarch64"}[architecture])
	must(t, err)
	script := filepath.Join(
		writeFiles(t, map[string]string{"script": "#!/host/sh\nexec /host/qemu \"/foreign$0\" \"$@\"\n"}),
		"script",
	)
	return map[string]string{
		"/host/sh": "/bin/sh", "/host/qemu": qemu,
		"/manager": script, "/foreign/manager": filepath.Join(root, "manager"),
		"/solverjob": script, "/foreign/solverjob": filepath.Join(root, "solverjob"),
	}
}
