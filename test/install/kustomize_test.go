//go:build cluster

package install

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"sigs.k8s.io/yaml"
)

func TestKustomize(t *testing.T) {
	t.Parallel()
	c := startCluster(t).tenant(t, "a")
	must(t, c.LoadImage(t.Context()))

	wantIn(t, c.kubectl("apply", "-k", "config/default"), "deployment.apps/stacklife created")
	must(t, c.WaitForManager(t.Context()))
	c.apply("a", studyOf("first", c.ownOutput()))
	first := c.awaitReady("a", "first")
	c.checkRights(map[string]bool{"create jobs -n a": true, "get secrets -n a": false})
	c.kubectl("diff", "-k", "config/default") // fails if applying again would change anything

	t.Log("the example overlay, pointed at this cluster's S3 server")
	dir := t.TempDir()
	replacer := strings.NewReplacer(
		"../../default", c.from(dir, "config/default"),
		"https://s3.example.com", c.S3.Endpoint,
	)
	overlay := replacer.Replace(readFile(t, c.Repository, "config/examples/install/kustomization.yaml"))
	must(t, os.WriteFile(filepath.Join(dir, "kustomization.yaml"), []byte(overlay), 0o644))
	const ownImage = "registry.example.com/stacklife:v0.1.0"
	must(t, c.LoadImageAs(t.Context(), ownImage))
	c.kubectl("apply", "-k", dir)
	must(t, c.WaitForManager(t.Context()))
	c.apply("a", studyOf("second", ""))
	c.awaitReady("a", "second")
	runs := c.Node.Runs(inNamespace("a"))
	if image := runs[len(runs)-1].Pod.Spec.Containers[0].Image; image != ownImage {
		t.Errorf("the study ran %s, want the overlay's image", image)
	}

	t.Log("removal that keeps the studies")
	c.kubectl("delete", "-k", "config/manager")
	c.kubectl("delete", "-k", "config/rbac")
	if kept := c.study("a", "first"); kept.Status.RunID != first.Status.RunID {
		t.Errorf("removal changed the study: %+v", kept.Status)
	}

	t.Log("the Argo CD component")
	dir = writeFiles(
		t,
		map[string]string{
			"argocd.yaml": "{apiVersion: v1, kind: ConfigMap, metadata: {name: argocd-cm}, data: {other: kept}}",
		},
	)
	overlay = fmt.Sprintf(
		"{namespace: argocd, resources: [argocd.yaml], components: [%q]}",
		c.from(dir, "config/argocd"),
	)
	must(t, os.WriteFile(filepath.Join(dir, "kustomization.yaml"), []byte(overlay), 0o644))
	var settings struct {
		Metadata struct{ Name string }
		Data     map[string]string
	}
	must(t, yaml.Unmarshal([]byte(c.kubectl("kustomize", dir)), &settings))
	if settings.Metadata.Name != "argocd-cm" || settings.Data["other"] != "kept" ||
		settings.Data["resource.customizations.health.stacklife.io_DegradationStudy"] != readFile(t, healthScript) {
		t.Errorf("the component gives %+v", settings)
	}
}
