//go:build cluster

package cluster

import (
	"encoding/pem"
	"fmt"
	"log"
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"

	authorizationv1 "k8s.io/api/authorization/v1"
	corev1 "k8s.io/api/core/v1"
	schedulingv1 "k8s.io/api/scheduling/v1"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"

	"github.com/stacklife/stacklife/api/v1alpha1"
	"github.com/stacklife/stacklife/internal/testkit/localcluster"
)

func TestTheManagerHasLeastPrivilege(t *testing.T) {
	n := newTenant(t)
	may := func(verb, group, resource string) bool {
		resource, subresource, _ := strings.Cut(resource, "/")
		review := &authorizationv1.SubjectAccessReview{Spec: authorizationv1.SubjectAccessReviewSpec{
			User: "system:serviceaccount:" + localcluster.OperatorNamespace + ":" + localcluster.Release,
			ResourceAttributes: &authorizationv1.ResourceAttributes{
				Namespace:   n.namespace,
				Verb:        verb,
				Group:       group,
				Resource:    resource,
				Subresource: subresource,
			},
		}}
		n.create(review)
		return review.Status.Allowed
	}
	if !may("create", "batch", "jobs") {
		t.Fatal("the review is not about the manager")
	}
	for _, right := range [][3]string{
		{"get", "", "secrets"}, {"list", "", "secrets"}, {"watch", "", "secrets"},
		{"create", "", "pods"}, {"create", "", "pods/exec"}, {"get", "", "pods/log"},
		{"create", "", "serviceaccounts/token"}, {"update", "", "configmaps"},
		{"update", "batch", "jobs"}, {"patch", "batch", "jobs"},
		{"update", "stacklife.io", "degradationstudies"}, {"patch", "stacklife.io", "degradationstudies"},
		{"delete", "stacklife.io", "degradationstudies"}, {"patch", "stacklife.io", "scenarios"},
	} {
		if may(right[0], right[1], right[2]) {
			t.Errorf("the manager may %s %s", right[0], right[2])
		}
	}
}

func TestPodSettingsReachThePods(t *testing.T) {
	n := newTenant(t)
	n.create(&schedulingv1.PriorityClass{ObjectMeta: metav1.ObjectMeta{Name: n.namespace}, Value: 7})
	n.createStudy(oneChain, `execution:
  resources: {requests: {cpu: 1500m}, limits: {memory: 300Mi}}
  nodeSelector: {kubernetes.io/os: linux}
  tolerations: [{key: spot, operator: Exists}]
  priorityClassName: `+n.namespace+`
  queueName: main
  labels: {team: h2}
  annotations: {sidecar.istio.io/inject: "false"}`)
	n.awaitReady()

	for _, job := range n.jobs() {
		if job.Labels["kueue.x-k8s.io/queue-name"] != "main" || job.Labels["team"] != "h2" {
			t.Errorf("Job %s has the labels %v", job.Name, job.Labels)
		}
	}
	pods := n.pods()
	if len(pods) != 3 {
		t.Fatalf("there are %d pods, want one for each step", len(pods))
	}
	for _, pod := range pods {
		resources := pod.Spec.Containers[0].Resources
		got := fmt.Sprintln(
			resources.Requests.Cpu(),
			resources.Limits.Cpu(),
			resources.Limits.Memory(),
			pod.Spec.NodeSelector,
			pod.Spec.Tolerations[0].Key,
			*pod.Spec.Priority,
			pod.Labels["team"],
			pod.Annotations["sidecar.istio.io/inject"],
			*pod.Spec.AutomountServiceAccountToken,
		)
		if want := "1500m 1500m 300Mi map[kubernetes.io/os:linux] spot 7 h2 false false\n"; got != want {
			t.Errorf("pod %s has %swant %s", pod.Name, got, want)
		}
	}
}

func TestByDefaultAStudyChoosesNoIdentity(t *testing.T) {
	n := newTenant(t)
	cases := map[string]struct{ spec, message string }{
		"account": {"execution: {serviceAccountName: deployer}", `"deployer" is not allowed`},
		"identity": {
			outputAt(cluster.S3.Endpoint, cluster.S3.Bucket, "workloadIdentity: true"),
			"does not allow workload identity",
		},
		"label":    {"execution: {labels: {stacklife.io/study-uid: other}}", "stacklife.io/study-uid"},
		"injector": {"execution: {annotations: {sidecar.istio.io/proxyImage: mine}}", "sidecar.istio.io/proxyImage"},
	}
	for name, c := range cases {
		n.on(name).createStudy(c.spec)
		n.on(name).awaitState(stalled, v1alpha1.ReasonNotAllowed, c.message)
	}
	if jobs := n.jobs(); len(jobs) > 0 {
		t.Errorf("a refused study has the Job %s", jobs[0].Name)
	}
}

func TestAdministratorsLimits(t *testing.T) {
	n := addTenant(t)
	reconfigure(t, []string{
		"--max-points=6", "--max-parallelism=2", "--allowed-s3-endpoints=http://127.0.0.1:1",
		"--allowed-service-accounts=" + n.namespace + "/runner", "--allowed-service-accounts=elsewhere/deployer",
	})
	other := n.newPlainProxy(func(http.ResponseWriter, *http.Request, http.Handler) {
		t.Error("a pod reached an endpoint that is not allowed")
	})
	n.create(&corev1.ServiceAccount{ObjectMeta: n.meta("runner")})
	many := files{}
	for i := range 7 {
		many[fmt.Sprint(i, ".csv")] = []byte("unread")
	}
	n.create(&corev1.ConfigMap{ObjectMeta: n.meta("weather"), BinaryData: many})
	n.on("pattern").createStudy(`grid: [{parameter: weather.file, files: ["*.csv"]}]`,
		"scenario: {inputs: {configMaps: [{name: weather}]}}")
	n.createStudy(threeChains, "execution: {chainsPerShard: 1, parallelism: 50, serviceAccountName: runner}",
		outputAt(cluster.S3.Endpoint+"/", cluster.S3.Bucket, "secretRef: {name: s3}"))

	for name, c := range map[string]struct{ spec, message string }{
		"points": {
			"grid: [{parameter: degradation.alpha, range: {from: 0.1, to: 0.7, count: 7}}]",
			"7 points, and the limit is 6",
		},
		"output": {other.output(), other.URL + " is not allowed"},
		"inputs": {
			fmt.Sprintf("scenario: {inputs: {s3: {endpoint: %q, bucket: inputs}}}", other.URL),
			"inputs.s3.endpoint",
		},
		"account": {"execution: {serviceAccountName: deployer}", `"deployer" is not allowed`},
	} {
		n.on(name).createStudy(c.spec)
		n.on(name).awaitState(stalled, v1alpha1.ReasonNotAllowed, c.message)
	}
	n.on("pattern").awaitState(stalled, v1alpha1.ReasonInvalidInput, "7 points, and the limit is 6")

	n.awaitSameAsLocal()
	job := n.awaitJob("solve")
	if account := job.Spec.Template.Spec.ServiceAccountName; *job.Spec.Parallelism != 2 || account != "runner" {
		t.Errorf("the solve Job has the parallelism %d and the ServiceAccount %q", *job.Spec.Parallelism, account)
	}
}

func TestAnotherNamespacesObjectsAreOutOfReach(t *testing.T) {
	n, neighbour := newTenant(t), addTenant(t)
	neighbour.create(&v1alpha1.Scenario{ObjectMeta: neighbour.meta("site")})
	neighbour.create(&corev1.ConfigMap{ObjectMeta: neighbour.meta("weather")})
	neighbour.putObject(neighbour.namespace+"/inputs/site.csv", weatherCSV(1))

	n.on("scenario").createStudy("scenarioRef: {name: site}")
	n.on("configmap").createStudy("scenario: {inputs: {configMaps: [{name: weather}]}}")
	outside := "../../" + neighbour.namespace + "/inputs/site.csv"
	n.on("path").createStudy("scenario: {weather: {file: " + outside + "}, inputs: {" + n.inputsInBucket() + "}}")
	n.on("scenario").awaitState(stalled, v1alpha1.ReasonScenarioNotFound, n.namespace)
	n.on("configmap").awaitState(stalled, v1alpha1.ReasonConfigMapNotFound, n.namespace)
	n.on("path").awaitState(stalled, v1alpha1.ReasonInvalidInput, "lies outside the inputs")
}

func TestAPrivateCA(t *testing.T) {
	n := newTenant(t)
	secure := n.newProxy(func(server *httptest.Server) {
		server.Config.ErrorLog = log.New(t.Output(), "", 0)
		server.StartTLS()
	}, passOn)
	inputs := files{"site.csv": weatherCSV(0.9)}
	n.putObject(n.namespace+"/inputs/site.csv", inputs["site.csv"])

	n.on("untrusting").createStudy(oneChain, secure.output())
	n.on("untrusting").awaitState(reconciling, v1alpha1.ReasonStorageUnavailable,
		"certificate signed by unknown authority", "caRef")

	const access = "secretRef: {name: s3}, caRef: {name: ca}"
	n.createStudy(oneChain, outputAt(secure.URL, cluster.S3.Bucket, access), fmt.Sprintf(
		"scenario: {weather: {file: site.csv}, inputs: {s3: {endpoint: %q, bucket: %s, prefix: %s/inputs, %s}}}",
		secure.URL,
		cluster.S3.Bucket,
		n.namespace,
		access,
	))
	n.awaitState(stalled, v1alpha1.ReasonConfigMapNotFound, `"ca"`, "caRef")
	n.create(
		&corev1.ConfigMap{
			ObjectMeta: n.meta("ca"),
			BinaryData: files{
				"ca.crt": pem.EncodeToMemory(&pem.Block{Type: "CERTIFICATE", Bytes: secure.Certificate().Raw}),
			},
		},
	)
	n.checkSameAsLocal(n.awaitReady(), inputs)
}

// The S3 server issues no session tokens, so a server of the test's own refuses one, and repeats it as AWS does.
func TestASessionTokenIsSentAndNeverShown(t *testing.T) {
	n := newTenant(t)
	refusing := n.newPlainProxy(func(w http.ResponseWriter, r *http.Request, _ http.Handler) {
		w.WriteHeader(http.StatusBadRequest)
		_, _ = fmt.Fprintf(
			w,
			"<Error><Code>ExpiredToken</Code><Message>The token %s has expired.</Message></Error>",
			r.Header.Get("X-Amz-Security-Token"),
		)
	})
	n.patch(&corev1.Secret{ObjectMeta: n.meta("s3")}, "stringData: {AWS_SESSION_TOKEN: "+wrongKey+"-token}")
	n.createStudy(oneChain, refusing.output())
	n.awaitState(stalled, v1alpha1.ReasonAccessDenied, "The token [redacted] has expired")
}
