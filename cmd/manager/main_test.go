package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestOnlyANamedKubeconfigIsUsed(t *testing.T) {
	const server = "https://127.0.0.1:1"
	file := filepath.Join(t.TempDir(), "config")
	content := "{current-context: c, contexts: [{name: c, context: {cluster: c}}], " +
		"clusters: [{name: c, cluster: {server: '" + server + "'}}]}"
	if err := os.WriteFile(file, []byte("# test\n"+content), 0o600); err != nil {
		t.Fatal(err)
	}
	t.Setenv("KUBECONFIG", file)
	t.Setenv("KUBERNETES_SERVICE_HOST", "")
	if config, err := clusterConfig(""); err == nil {
		t.Errorf("the manager took the ambient cluster %s", config.Host)
	}
	if config, err := clusterConfig(file); err != nil || config.Host != server {
		t.Errorf("--kubeconfig gave %v, %v", config, err)
	}
}

func TestBadFlagsAreNamed(t *testing.T) {
	for flag, want := range map[string]string{
		"--solver-image=":                      "--solver-image is missing",
		"--solver-image-pull-policy=never":     "use Always, IfNotPresent or Never",
		"--log-level=loud":                     "use debug, info or error",
		"--max-points=-1":                      "cannot be negative",
		"--retry-delay=0":                      "at least 1s",
		"--allowed-s3-endpoints=s3.test":       "takes URLs",
		"--denied-pod-metadata=a,":             "empty prefix",
		`--default-output={"buckte": "a"}`:     "buckte",
		`--default-output={"bucket": "abc"}`:   "needs an endpoint",
		"--default-output=endpoint: http://s3": "needs a bucket",
		"stray":                                "not a flag",
	} {
		_, err := parseFlags([]string{"--solver-image=stacklife:dev", flag})
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", flag, err, want)
		}
	}
}

// Users give these in extraArgs, or in manifests of their own.
func TestTheReleasedFlagsStay(t *testing.T) {
	const released = `--solver-image=stacklife:dev --solver-image-pull-policy=Always --solver-image-pull-secrets=a,b
		--default-output={"endpoint":"https://s3.test","bucket":"studies"} --max-points=9 --max-parallelism=2
		--allowed-s3-endpoints=https://s3.test --allowed-service-accounts=a/b --allow-workload-identity
		--denied-pod-metadata=a --finished-job-retention=1m --stall-after=1m --retry-delay=1m --kubeconfig=file
		--namespaces=a,b --leader-elect --leader-election-namespace=a --leader-lease-duration=1m
		--metrics-bind-address=0 --health-probe-bind-address=0 --log-level=debug`
	for _, flags := range []string{released, "--version"} {
		if _, err := parseFlags(strings.Fields(flags)); err != nil {
			t.Error(err)
		}
	}
}
