//go:build cluster && image

package install

import (
	"encoding/csv"
	"slices"
	"strconv"
	"strings"
	"testing"

	corev1 "k8s.io/api/core/v1"

	"github.com/stacklife/stacklife/api/v1alpha1"
	"github.com/stacklife/stacklife/internal/testkit/localcluster"
)

const onePoint = "scenario: {" + nodeWeather + "}"

func testUpgradeOnNode(n realNode) {
	n.install(n.prepared("released/source/charts/stacklife"), "released")
	n.submit("finished", onePoint, "")
	tablesBefore := n.download("finished")
	wantIn(n.t, readFile(n.t, tablesBefore, "summary.json"), "v0.0.0-released")
	before := n.study(n.namespace, "finished").Status
	podsBefore := n.pods("finished", "")
	dir, hold := n.holdHalfWay("running", "")

	n.installCurrent()
	hold.open()
	wantIn(n.t, readFile(n.t, n.wantLocalTables("running", dir), "summary.json"), "v0.0.0-current")

	// The new manager has finished one study by now, so it has seen the other too.
	after := n.study(n.namespace, "finished").Status
	if after.RunID != before.RunID || !after.CompletionTime.Equal(before.CompletionTime) {
		n.t.Errorf("the finished study's status was %+v, and is %+v", before, after)
	}
	for _, pod := range n.pods("finished", "") {
		if !slices.ContainsFunc(podsBefore, func(old corev1.Pod) bool { return old.UID == pod.UID }) {
			n.t.Errorf("the finished study has the new pod %s", pod.Name)
		}
	}
	n.wantSameTables(n.download("finished"), tablesBefore)
}

func testGridOnNode(n realNode) {
	n.wantLocalTables("grid", n.submit("grid", twoShards, ""))
	if pods := n.pods("grid", "solve"); len(pods) != 2 {
		n.t.Errorf("the grid took %d solve pods, want 2", len(pods))
	}
}

// The market needs the interior-point method, which takes the most memory of the built-in engines.
func testAFullYearOnNode(n realNode) {
	const scenario = `scenario: {weather: {file: weather.csv}, market: {prices: {file: prices.csv},
		purchase: {feePerKWh: 0.01, maxKW: 300000}, sale: {feePerKWh: 0.002, maxKW: 100000}, matching: {period: year}}}`
	dir := n.submitWithHours(8760, "market", scenario, "")
	years := readFile(n.t, n.wantLocalTables("market", dir), "years.csv")
	if bought := firstNumber(n.t, years, "bought_kwh"); bought <= 0 {
		n.t.Errorf("the plant bought %v kWh in its first year", bought)
	}

	for _, pod := range n.pods("market", "") {
		requests := pod.Spec.Containers[0].Resources.Requests
		n.t.Logf("%s requests %v of CPU and %v of memory", pod.Name, requests.Cpu(), requests.Memory())
		if pod.Status.Phase != corev1.PodSucceeded {
			n.t.Errorf("with the operator's own resources, pod %s is %s", pod.Name, pod.Status.Phase)
		}
	}
	n.wantPod("market", "requested a whole processor", func(pod corev1.Pod) bool {
		return pod.Spec.Containers[0].Resources.Requests.Cpu().MilliValue() == 1000
	})
}

// firstNumber reads a column of a table's first row.
func firstNumber(t *testing.T, table, column string) float64 {
	t.Helper()
	rows, err := csv.NewReader(strings.NewReader(table)).ReadAll()
	must(t, err)
	index := slices.Index(rows[0], column)
	if index < 0 {
		t.Fatalf("there is no %s among %v", column, rows[0])
	}
	number, err := strconv.ParseFloat(rows[1][index], 64)
	must(t, err)
	return number
}

func testHiGHSOnNode(n realNode) {
	n.wantLocalTables("highs", n.submit("highs", "solver: {engine: highs}, "+onePoint, ""))
	// Admission has seen to the rest of the restricted level.
	n.wantPod("highs", "solved with a read-only root and the runtime's seccomp profile", func(pod corev1.Pod) bool {
		return pod.Labels[v1alpha1.StageLabel] == "solve" && pod.Status.Phase == corev1.PodSucceeded &&
			*pod.Spec.Containers[0].SecurityContext.ReadOnlyRootFilesystem &&
			pod.Spec.SecurityContext.SeccompProfile.Type == corev1.SeccompProfileTypeRuntimeDefault
	})
}

func testOutOfMemoryOnNode(n realNode) {
	// HiGHS needs far more than this for the synthetic year.
	n.submit("hungry", "solver: {engine: highs}", "resources: {limits: {memory: 48Mi}}")
	wantIn(
		n.t,
		n.awaitStall("hungry", v1alpha1.ReasonOutOfMemory),
		"ran out of memory at 48Mi",
		"spec.execution.resources.limits.memory",
	)
	n.wantPod("hungry", "was killed by the kernel", func(pod corev1.Pod) bool {
		end := containerEnd(pod)
		return end.Reason == "OOMKilled" && end.ExitCode == 137
	})
}

// With so little memory the kernel kills runc, and no container ever starts.
func testNoSandboxOnNode(n realNode) {
	n.submit("starved", onePoint, "resources: {limits: {memory: 4Mi}}")
	wantIn(
		n.t,
		n.awaitStall("starved", v1alpha1.ReasonPodNotStarting),
		"sandbox",
		"spec.execution.resources.limits.memory",
	)
	n.kubectl("delete", "degradationstudy/starved", "-n", n.namespace)
}

func testOutOfDiskOnNode(n realNode) {
	// An empty /tmp is over this limit. The gate keeps a pod alive until the kubelet has measured it.
	hold := n.gate.hold(n.t, n.namespace)
	dir := n.submit("full", twoShards, "resources: {limits: {ephemeral-storage: 1Ki}}")
	wantIn(n.t, n.awaitStall("full", v1alpha1.ReasonOutOfDisk), "exceeds", "ephemeral-storage")
	// The operator deletes the Job, and with it the pod. The kubelet's event stays.
	wantIn(
		n.t,
		n.kubectl("get", "events", "-n", n.namespace, "--field-selector", "reason=Evicted,source=kubelet"),
		"pod/full-",
		"limit",
	)

	hold.open()
	n.kubectl("patch", "degradationstudy/full", "-n", n.namespace, "--type", "merge",
		"--patch", `{"spec": {"execution": {"resources": {"limits": {"ephemeral-storage": "1Gi"}}}}}`)
	n.wantLocalTables("full", dir)
}

func containerEnd(pod corev1.Pod) corev1.ContainerStateTerminated {
	if statuses := pod.Status.ContainerStatuses; len(statuses) > 0 && statuses[0].State.Terminated != nil {
		return *statuses[0].State.Terminated
	}
	return corev1.ContainerStateTerminated{}
}

func testMissingImageOnNode(n realNode) {
	// containerd asks the guest's own loopback for it, where no registry listens.
	const absent = "localhost/stacklife:absent"
	n.installCurrent("extraArgs={--solver-image=" + absent + "}")
	dir := n.submit("waiting", onePoint, "")
	wantIn(
		n.t,
		n.awaitStall("waiting", v1alpha1.ReasonImagePullFailed),
		"cannot pull the image "+absent,
		"pull secrets",
	)

	n.installCurrent("extraArgs=null")
	n.wantLocalTables("waiting", dir)
}

func testDrainOnNode(n realNode) {
	dir, hold := n.holdHalfWay("drained", "")
	runID := n.study(n.namespace, "drained").Status.RunID
	// This evicts the manager too.
	wantIn(
		n.t,
		n.kubectl("drain", localcluster.MachineName, "--delete-emptydir-data", "--timeout", nodePatience.String()),
		"drained-solve",
		"pod/stacklife-",
	)
	hold.open()
	n.kubectl("uncordon", localcluster.MachineName)

	n.wantLocalTables("drained", dir)
	if status := n.study(n.namespace, "drained").Status; status.RunID != runID {
		n.t.Errorf("the run %s became %s", runID, status.RunID)
	}
	// One Job did it all, counted no failure, and did not repeat the first shard.
	counts := n.kubectl(
		"get",
		"jobs",
		"-n",
		n.namespace,
		"-l",
		v1alpha1.StageLabel+"=solve",
		"-o",
		`jsonpath={range .items[*]}succeeded={.status.succeeded} failed={.status.failed};{end}`,
	)
	if strings.TrimSpace(counts) != "succeeded=2 failed=;" {
		n.t.Errorf("the solve Jobs have %q, want one with two successes and no failure", counts)
	}
}
