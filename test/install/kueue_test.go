//go:build cluster

package install

import (
	"encoding/base64"
	"fmt"
	"net"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	corev1 "k8s.io/api/core/v1"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"k8s.io/client-go/util/cert"

	"github.com/stacklife/stacklife/api/v1alpha1"
	"github.com/stacklife/stacklife/internal/testkit/localcluster"
	"github.com/stacklife/stacklife/internal/testkit/localcluster/node"
)

func TestKueue(t *testing.T) {
	t.Parallel()
	c := startOperator(t, "extraArgs={--stall-after=1s}").tenant(t, "queued")
	c.startKueue()
	setQueue := func(cpu int, stopPolicy string) {
		t.Helper()
		c.eventually(func() error {
			_, err := c.Kubectl(t.Context(), fmt.Sprintf(queues, cpu, stopPolicy), "apply", "-f", "-")
			return err
		})
	}
	solvePod := func(pod *corev1.Pod) bool { return pod.Labels[v1alpha1.StageLabel] == "solve" }
	awaitSolvePods := func(phase corev1.PodPhase, want int) {
		t.Helper()
		c.eventually(func() error {
			pods, err := c.Client.CoreV1().Pods("queued").List(t.Context(), metav1.ListOptions{
				LabelSelector: v1alpha1.StageLabel + "=solve", FieldSelector: "status.phase=" + string(phase),
			})
			if err == nil && len(pods.Items) != want {
				err = fmt.Errorf("%d solve pods are %s, want %d", len(pods.Items), phase, want)
			}
			return err
		})
	}

	t.Log("without quota the study waits, and no pod runs")
	setQueue(0, "None")
	dir := writeFiles(t, map[string]string{"study.yaml": studyOf("sweep",
		"grid: [{parameter: degradation.alpha, values: [0.2, 0.3, 0.4, 0.5]}], "+
			"execution: {queueName: studies, parallelism: 2, chainsPerShard: 1}")})
	c.kubectl("apply", "-n", "queued", "-f", dir)
	c.awaitReason("queued", "sweep", v1alpha1.ReasonQueued)
	c.eventually(func() error {
		workloads := c.kubectl("get", "workloads", "-n", "queued", "-o", "yaml")
		if !strings.Contains(workloads, "insufficient quota") {
			return fmt.Errorf("Kueue has not refused a Workload:\n%s", workloads)
		}
		return nil
	})
	if runs := c.Node.Runs(inNamespace("queued")); len(runs) > 0 {
		t.Fatalf("%s ran without being admitted", runs[0].Pod.Name)
	}

	t.Log("with quota two shards are solved, and two are under way")
	thaw := c.Node.Freeze(func(pod *corev1.Pod) bool {
		return solvePod(pod) && pod.Annotations["batch.kubernetes.io/job-completion-index"] >= "2"
	})
	setQueue(2, "None")
	awaitSolvePods(corev1.PodSucceeded, 2)
	awaitSolvePods(corev1.PodRunning, 2)

	t.Log("Kueue takes the quota back, which is no failure")
	release := c.Node.Hold(solvePod)
	setQueue(2, "HoldAndDrain")
	awaitSolvePods(corev1.PodRunning, 0)
	study := c.awaitReason("queued", "sweep", v1alpha1.ReasonQueued)
	if study.Status.Checkpoint.Setbacks > 0 || study.Status.Progress.ShardsDone < 2 {
		t.Errorf("after the eviction: %+v, %+v", study.Status.Checkpoint, study.Status.Progress)
	}

	t.Log("admitted again, it goes on from the finished shards")
	thaw()
	release()
	setQueue(2, "None")
	c.matchesLocalRun("queued", "sweep", dir)
	early := c.Node.Runs(func(pod *corev1.Pod) bool {
		return solvePod(pod) && pod.Annotations["batch.kubernetes.io/job-completion-index"] < "2"
	})
	if len(early) != 2 {
		t.Errorf("the two finished shards ran in %d pods", len(early))
	}
}

const queues = `
{apiVersion: kueue.x-k8s.io/v1beta2, kind: ResourceFlavor, metadata: {name: any}}
---
apiVersion: kueue.x-k8s.io/v1beta2
kind: ClusterQueue
metadata: {name: shared}
spec:
  namespaceSelector: {}
  resourceGroups:
    - coveredResources: [cpu, memory]
      flavors: [{name: any, resources: [{name: cpu, nominalQuota: %d}, {name: memory, nominalQuota: 8Gi}]}]
  stopPolicy: %s
---
{apiVersion: kueue.x-k8s.io/v1beta2, kind: LocalQueue, metadata: {name: studies, namespace: queued},
  spec: {clusterQueue: shared}}
`

// kueuePod runs Kueue with its webhook for Jobs on loopback, and its other servers off.
const kueuePod = `
apiVersion: v1
kind: Secret
metadata: {name: kueue}
stringData:
  tls.crt: %[1]q
  tls.key: %[2]q
  config.yaml: |
    apiVersion: config.kueue.x-k8s.io/v1beta2
    kind: Configuration
    webhook: {host: 127.0.0.1, port: %[3]s, certDir: /etc/kueue/metrics/certs}
    metrics: {bindAddress: "0"}
    health: {healthProbeBindAddress: "0"}
    leaderElection: {leaderElect: false}
    internalCertManagement: {enable: false}
    featureGates: {VisibilityOnDemand: false}
    integrations: {frameworks: [batch/job]}
---
apiVersion: rbac.authorization.k8s.io/v1
kind: ClusterRoleBinding
metadata: {name: kueue}
roleRef: {apiGroup: rbac.authorization.k8s.io, kind: ClusterRole, name: cluster-admin}
subjects: [{kind: ServiceAccount, name: default, namespace: default}]
---
apiVersion: v1
kind: Pod
metadata: {name: kueue}
spec:
  volumes: [{name: settings, secret: {secretName: kueue}}]
  containers:
    - name: kueue
      image: kueue:local
      command: [/kueue, --config=/etc/kueue/metrics/certs/config.yaml]
      volumeMounts: [{name: settings, mountPath: /etc/kueue/metrics/certs}]
---
apiVersion: admissionregistration.k8s.io/v1
kind: MutatingWebhookConfiguration
metadata: {name: kueue}
webhooks:
  - name: mjob.kb.io
    admissionReviewVersions: [v1]
    sideEffects: None
    clientConfig: {url: "https://127.0.0.1:%[3]s/mutate-batch-v1-job", caBundle: %[4]s}
    rules: [{apiGroups: [batch], apiVersions: [v1], operations: [CREATE], resources: [jobs]}]
---
apiVersion: admissionregistration.k8s.io/v1
kind: ValidatingWebhookConfiguration
metadata: {name: kueue}
webhooks:
  - name: vjob.kb.io
    admissionReviewVersions: [v1]
    sideEffects: None
    clientConfig: {url: "https://127.0.0.1:%[3]s/validate-batch-v1-job", caBundle: %[4]s}
    rules: [{apiGroups: [batch], apiVersions: [v1], operations: [CREATE, UPDATE], resources: [jobs]}]
`

func (c cluster) startKueue() {
	t := c.t
	t.Helper()
	run := func(name string, args ...string) string {
		output, err := exec.CommandContext(t.Context(), name, args...).Output()
		must(t, err)
		return strings.TrimSpace(string(output))
	}
	binary := run(filepath.Join(c.Repository, "hack/tool.sh"), "kueue")
	must(t, c.Node.AddImage("kueue:local", node.Image{Files: map[string]string{"/kueue": binary}, User: 65532}))

	// The binary may be cached while its source, with the CRDs, is not.
	module := filepath.Join(c.Repository, "hack/tools/kueue")
	run("go", "-C", module, "mod", "download", "sigs.k8s.io/kueue")
	crds := filepath.Join(
		run("go", "-C", module, "list", "-m", "-f", "{{.Dir}}", "sigs.k8s.io/kueue"),
		"config/components/crd/bases",
	)
	c.kubectl("create", "-f", crds)
	c.kubectl("wait", "crd", "--all", "--for", "condition=Established", "--timeout", patience.String())

	certificate, key, err := cert.GenerateSelfSignedCertKey("127.0.0.1", nil, nil)
	must(t, err)
	addresses, err := localcluster.FreeAddresses(1)
	must(t, err)
	_, port, _ := net.SplitHostPort(addresses[0])
	c.apply("default", fmt.Sprintf(kueuePod, certificate, key, port, base64.StdEncoding.EncodeToString(certificate)))
	c.eventually(func() error {
		connection, err := net.Dial("tcp", addresses[0])
		if err != nil {
			log, _ := c.Kubectl(t.Context(), "", "logs", "kueue")
			return fmt.Errorf("%w\n%s", err, log)
		}
		return connection.Close()
	})
}
