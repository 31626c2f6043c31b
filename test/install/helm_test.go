//go:build cluster

package install

import (
	"fmt"
	"io"
	"net/http"
	"os"
	"path/filepath"
	"strings"
	"testing"

	corev1 "k8s.io/api/core/v1"

	"github.com/stacklife/stacklife/api/v1alpha1"
	"github.com/stacklife/stacklife/internal/testkit/localcluster"
)

const (
	chart     = "charts/stacklife"
	asManager = "--as=system:serviceaccount:stacklife-system:stacklife"
	// serviceMonitorCRD stands in for the Prometheus operator's, and checks no field.
	serviceMonitorCRD = `
apiVersion: apiextensions.k8s.io/v1
kind: CustomResourceDefinition
metadata: {name: servicemonitors.monitoring.coreos.com}
spec:
  group: monitoring.coreos.com
  scope: Namespaced
  names: {kind: ServiceMonitor, plural: servicemonitors}
  versions: [{name: v1, served: true, storage: true,
    schema: {openAPIV3Schema: {type: object, x-kubernetes-preserve-unknown-fields: true}}}]`
)

func TestHelm(t *testing.T) {
	t.Parallel()
	c := startCluster(t).tenant(t, "a").tenant(t, "b")
	must(t, c.AddNamespace(t.Context(), localcluster.OperatorNamespace))
	must(t, c.LoadImage(t.Context()))
	c.helm("lint", "--strict", chart)
	c.helm("template", chart, "--kube-version", "1.29.0")

	// The first release has an older CRD, so that the upgrade has one to change.
	const text, olderText = "A Scenario in the same namespace", "An older text"
	older := t.TempDir()
	must(t, os.CopyFS(older, os.DirFS(filepath.Join(c.Repository, chart))))
	crd := filepath.Join(older, "generated", "stacklife.io_degradationstudies.yaml")
	must(t, os.WriteFile(crd, []byte(strings.Replace(readFile(t, crd), text, olderText, 1)), 0o644))
	schema := func() string { return c.kubectl("get", "crd", "degradationstudies.stacklife.io", "-o", "json") }

	t.Log("install")
	wantIn(
		t,
		c.helm("install", localcluster.Release, older, "--wait", "--timeout", patience.String()),
		"There is no default output",
	)
	wantIn(t, schema(), olderText)
	c.apply("a", studyOf("first", c.ownOutput()))
	first := c.awaitReady("a", "first")
	c.checkRights(map[string]bool{
		"create jobs -n b": true,
		"update leases/stacklife-manager -n stacklife-system": true,
		"delete pods -n a":                        false,
		"get secrets -n a":                        false,
		"list secrets -n stacklife-system":        false,
		"create pods -n a":                        false,
		"patch degradationstudies -n a":           false,
		"update leases/other -n stacklife-system": false,
	})

	t.Log("upgrade to one namespace, with every option")
	c.apply("default", serviceMonitorCRD)
	podsRun := len(c.Node.Runs(inNamespace("a")))
	must(t, c.InstallOperator(t.Context(), "namespaces={a}", "replicas=2", "metrics.serviceMonitor.enabled=true",
		"limits.maxPoints=2", "limits.maxParallelism=3", "limits.allowedS3Endpoints={https://s3.example.com}",
		"limits.allowedServiceAccounts={a/solver}", "limits.allowWorkloadIdentity=true", "image.pullSecrets={pull}",
		"podLabels.team=platform", "podAnnotations.note=x", `nodeSelector.kubernetes\.io/os=linux`,
		"tolerations[0].operator=Exists", "logLevel=debug", "extraArgs={--stall-after=1m}"))
	wantIn(t, schema(), text)
	c.checkRights(
		map[string]bool{
			"create jobs -n a":     true,
			"create jobs -n b":     false,
			"list configmaps -n b": false,
			"list pods -A":         false,
		},
	)
	c.apply("b", studyOf("unwatched", ""))
	c.apply("a", studyOf("wide", "grid: [{parameter: degradation.alpha, values: [0.1, 0.2, 0.3]}]"))
	c.awaitReason("a", "wide", v1alpha1.ReasonNotAllowed)
	c.apply("a", studyOf("second", ""))
	c.awaitReady("a", "second")
	if more := len(c.Node.Runs(inNamespace("a"))) - podsRun; more != 3 {
		t.Errorf("%d pods ran after the upgrade, want the second study's 3", more)
	}
	if seen := c.study("b", "unwatched").Status.ObservedGeneration; seen != -1 {
		t.Errorf("a study outside the chosen namespaces has observedGeneration %d", seen)
	}
	c.checkScraping()

	t.Log("uninstall")
	c.helm("uninstall", localcluster.Release, "--wait", "--timeout", patience.String())
	const kinds = "deployments,services,clusterroles,clusterrolebindings,roles,rolebindings"
	if left := c.kubectl("get", kinds, "-A", "-o", "name"); strings.Contains(left, "stacklife") {
		t.Errorf("uninstalling left objects behind:\n%s", left)
	}
	if kept := c.study("a", "first"); kept.UID != first.UID || kept.Status.ResultsURL != first.Status.ResultsURL {
		t.Errorf("uninstalling changed the study: %+v", kept.Status)
	}

	t.Log("install again, over the kept CRDs")
	must(t, c.InstallOperator(t.Context()))
	c.awaitReady("b", "unwatched")
	if again := c.awaitReady("a", "first"); !again.Status.CompletionTime.Equal(first.Status.CompletionTime) {
		t.Error("the first study ran again")
	}

	for value, complaint := range map[string]string{
		"replica=2":                               "replica",
		"limits.maxPoints=-1":                     "maxPoints",
		"defaultOutput.s3.endpoint=s3.example":    "endpoint",
		"replicas=2,leaderElection.enabled=false": "needs leaderElection.enabled",
	} {
		_, err := c.Helm(t.Context(), "template", chart, "--set", value)
		_, said, _ := strings.Cut(fmt.Sprint(err), "\n")
		wantIn(t, said, complaint)
	}
}

func inNamespace(namespace string) func(*corev1.Pod) bool {
	return func(pod *corev1.Pod) bool { return pod.Namespace == namespace }
}

func (c cluster) checkRights(want map[string]bool) {
	c.t.Helper()
	for request, allowed := range want {
		if got := c.can(request, asManager); got != allowed {
			c.t.Errorf("may the manager %s? got %t", request, got)
		}
	}
}

// checkScraping follows the ServiceMonitor to its Service and on to the pods, as Prometheus would.
func (c cluster) checkScraping() {
	c.t.Helper()
	get := func(kind, selector, template string) string {
		return strings.TrimSuffix(
			c.kubectl(
				"get",
				kind,
				"-n",
				localcluster.OperatorNamespace,
				"-l",
				selector,
				"-o",
				"go-template={{range .items}}"+template+"{{end}}",
			),
			",",
		)
	}
	selector := func(field string) string { return "{{range $k, $v := " + field + "}}{{$k}}={{$v}},{{end}}" }
	services := get("servicemonitors", "", selector(".spec.selector.matchLabels"))
	portName := get("servicemonitors", "", "{{(index .spec.endpoints 0).port}}")
	port := get(
		"services",
		services,
		fmt.Sprintf("{{range .spec.ports}}{{if eq .name %q}}{{.port}}{{end}}{{end}}", portName),
	)
	addresses := strings.Split(
		get("pods", get("services", services, selector(".spec.selector")), "{{.status.podIP}},"),
		",",
	)
	if len(addresses) != 2 {
		c.t.Fatalf("the Service selects %q, want two pods", addresses)
	}
	for _, address := range addresses {
		response, err := http.Get("http://" + address + ":" + port + "/metrics")
		must(c.t, err)
		metrics, err := io.ReadAll(response.Body)
		must(c.t, err)
		must(c.t, response.Body.Close())
		wantIn(c.t, string(metrics), "stacklife_studies{")
	}
}
