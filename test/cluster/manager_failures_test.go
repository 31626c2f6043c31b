//go:build cluster

package cluster

import (
	"encoding/json"
	"io"
	"net"
	"net/http"
	"slices"
	"strconv"
	"strings"
	"testing"

	corev1 "k8s.io/api/core/v1"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"github.com/stacklife/stacklife/api/v1alpha1"
)

// leader returns the manager's pod that won the Lease. The Lease itself names a
// host, which all pods of the local cluster share.
func (n *tenant) leader() (leader *corev1.Pod) {
	n.t.Helper()
	n.eventually("a leader", func() bool {
		pods, err := cluster.ManagerPods(n.t.Context())
		must(n.t, err)
		for _, pod := range pods {
			if strings.Contains(strings.ToLower(cluster.Node.Logs(&pod)), "successfully acquired lease") {
				leader = &pod
			}
		}
		return leader != nil
	})
	return leader
}

// The studies stand at different points when the manager dies, so that one death tries them all.
func TestTheManagerKilledAtEachStep(t *testing.T) {
	type halted struct {
		*tenant
		step    string
		release func()
	}
	var studies []halted
	for _, step := range []string{"prepare", "solve", "aggregate"} {
		// One Job ends while there is no manager, one also loses its pods then, and one ends only later.
		for range 3 {
			n := addTenant(t)
			studies = append(studies, halted{n, step, cluster.Node.Hold(n.podsOf(step))})
			n.createStudy(threeChains)
		}
	}
	for _, s := range studies {
		s.awaitPod(s.podsOf(s.step), corev1.PodPending)
	}

	// Frozen, its successor does not start before the Jobs have ended.
	leader := studies[0].leader()
	thaw := cluster.Node.Freeze(isManager)
	defer thaw()
	must(t, cluster.Node.Kill(leader))
	for i, s := range studies {
		if i%3 != 2 {
			s.release()
		}
	}
	for i, s := range studies {
		if i%3 != 2 {
			s.eventually("the Job to end", func() bool { return s.awaitJob(s.step).Status.CompletionTime != nil })
		}
		if i%3 == 1 {
			must(t, admin.DeleteAllOf(t.Context(), &corev1.Pod{}, client.InNamespace(s.namespace)))
		}
	}
	thaw()
	studies[0].awaitReady()

	for _, s := range studies {
		s.release()
	}
	for i, s := range studies {
		want := 3
		if i%3 == 1 && s.step != "solve" {
			want++ // Its report went with its pod.
		}
		s.awaitSameAsLocal()
		if pods := len(cluster.Node.Runs(s.anyPod)); pods != want {
			t.Errorf("case %d at %s ran %d pods, want %d", i%3, s.step, pods, want)
		}
	}
}

func TestAnUpgradeAndALeaderHandOver(t *testing.T) {
	finished, running := addTenant(t), addTenant(t)
	finished.createStudy(oneChain)
	release := cluster.Node.Hold(running.podsOfIndex(2))
	running.createStudy(threeShards)
	done := finished.awaitReady()
	running.awaitShardsDone(2)

	// A new cap stands for any setting that a run depends on, such as the image.
	reconfigure(t, []string{"--max-points=1000", "--finished-job-retention=0s"}, "replicas=2")
	finished.eventually("the finished Jobs to be removed", func() bool { return len(finished.jobs()) == 0 })
	running.eventually(
		"the run to be prepared again",
		func() bool { return len(cluster.Node.Runs(running.podsOf("prepare"))) == 2 },
	)

	first := running.leader()
	thaw := cluster.Node.Freeze(func(pod *corev1.Pod) bool { return pod.UID == first.UID })
	defer thaw()
	must(t, cluster.Node.Kill(first))
	release()
	running.awaitSameAsLocal()
	running.checkTimesSolved(3)
	if running.leader().UID == first.UID {
		t.Error("the Lease was not handed over")
	}
	finished.checkUntouched(done, 3)
}

func TestMetricsAndLogs(t *testing.T) {
	n := newTenant(t)
	n.createStudy(oneChain)
	n.on("failing").createStudy("scenario: {weather: {file: none.csv}}")
	n.awaitReady()
	n.on("failing").awaitState(stalled, v1alpha1.ReasonInvalidInput)

	leader := n.leader()
	for _, want := range []string{
		`stacklife_studies{condition="Ready",namespace="` + n.namespace + `",reason="Succeeded"} 1`,
		`stacklife_studies{condition="Stalled",namespace="` + n.namespace + `",reason="InvalidInput"} 1`,
		`stacklife_job_failures_total{reason="InvalidInput"}`,
	} {
		n.eventually("the metric "+want, func() bool { return strings.Contains(scrape(t, leader), want) })
	}
	for _, name := range []string{"stacklife_shards_solved_total", "stacklife_run_duration_seconds_count"} {
		metrics := scrape(t, leader)
		if !strings.Contains(metrics, "\n"+name+" ") || strings.Contains(metrics, name+" 0\n") {
			t.Errorf("%s is missing or 0", name)
		}
	}

	n.eventually("a log line of the study's success", func() (found bool) {
		for line := range strings.Lines(cluster.Node.Logs(leader)) {
			var entry struct{ Namespace, Name, Reason string }
			if err := json.Unmarshal([]byte(line), &entry); err != nil && strings.HasSuffix(line, "\n") {
				t.Fatalf("a log line is not JSON: %s", line)
			}
			found = found ||
				entry.Namespace == n.namespace && entry.Name == n.studyName && entry.Reason == v1alpha1.ReasonSucceeded
		}
		return found
	})
}

func scrape(t testing.TB, manager *corev1.Pod) string {
	t.Helper()
	ports := manager.Spec.Containers[0].Ports
	isMetrics := func(port corev1.ContainerPort) bool { return port.Name == "metrics" }
	port := ports[slices.IndexFunc(ports, isMetrics)].ContainerPort
	response, err := http.Get("http://" + net.JoinHostPort(manager.Status.PodIP, strconv.Itoa(int(port))) + "/metrics")
	must(t, err)
	defer response.Body.Close()
	text, err := io.ReadAll(response.Body)
	must(t, err)
	return string(text)
}
