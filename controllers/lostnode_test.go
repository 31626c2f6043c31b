package controllers

import (
	"fmt"
	"testing"
	"time"

	corev1 "k8s.io/api/core/v1"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"

	"github.com/stacklife/stacklife/api/v1alpha1"
	"github.com/stacklife/stacklife/internal/jobs"
)

const solverRuns = "phase: Running, containerStatuses: [{name: solverjob, state: {running: {}}}]"

// addTerminatingPod gives the current Job a deleted pod whose grace period ended so long ago.
func (w *world) addTerminatingPod(overdue time.Duration) {
	w.t.Helper()
	pod := w.addPod(w.job(), 1, solverRuns)
	w.deletedAt[pod.UID] = metav1.NewTime(time.Now().Add(-overdue))
}

func TestAPodThatOutlivesItsDeletionIsLeftBehind(t *testing.T) {
	w := newWorld(t, "")
	w.complete(jobs.Outcome{Shards: 3})
	first := w.job()
	first.Status.CompletedIndexes = "0,2"
	must(t, w.Status().Update(t.Context(), first))

	w.addTerminatingPod(lostAfter - 20*time.Second)
	if w.job().Name != first.Name {
		t.Fatal("the Job was replaced while its pod could still end")
	}
	if wait := w.nextPass(); wait <= 0 || wait > 20*time.Second {
		t.Errorf("the operator looks again in %v", wait)
	}

	w.addTerminatingPod(lostAfter)
	w.expect(isReconciling, v1alpha1.ReasonSolving, "2 of 3")
	if next := w.job(); next.Name == first.Name || next.Annotations[shardsAnnotation] != "1" {
		t.Errorf("Job %s has the shards %s", next.Name, next.Annotations[shardsAnnotation])
	}
}

func TestNodesThatKeepDyingStallEveryStage(t *testing.T) {
	for stage := range 3 {
		w := newWorld(t, "")
		for range stage {
			w.complete(oneShard)
		}
		for range quietRepairs + 1 {
			w.addTerminatingPod(time.Hour)
		}
		w.expect(isStalled, v1alpha1.ReasonNodeLost, "has not confirmed the end", "keeps trying")
	}
}

func TestANodeThatDoesNotReportIsNamed(t *testing.T) {
	const (
		unreachable = solverRuns + ", conditions: [{type: ContainersReady, status: 'True'}, " +
			"{type: Ready, status: 'False', lastTransitionTime: %q}]"
		gated = solverRuns + ", conditions: [{type: ContainersReady, status: 'True'}, " +
			"{type: Ready, status: 'False', reason: ReadinessGatesNotReady, lastTransitionTime: %q}]"
		unreadySidecar = solverRuns + ", conditions: [{type: ContainersReady, status: 'False'}, " +
			"{type: Ready, status: 'False', lastTransitionTime: %q}]"
		neverSeen = "phase: Pending, conditions: [{type: PodScheduled, status: 'True', lastTransitionTime: %q}]"
	)
	for name, c := range map[string]struct {
		status       string
		age          time.Duration
		kind, reason string
	}{
		"until Kubernetes deletes the pod": {unreachable, time.Minute, isReconciling, v1alpha1.ReasonNodeLost},
		"a pod that tolerates it":          {unreachable, time.Hour, isStalled, v1alpha1.ReasonNodeLost},
		"a pod placed on it":               {neverSeen, time.Hour, isStalled, v1alpha1.ReasonNodeLost},
		"not a pod that was just placed":   {neverSeen, 0, isReconciling, v1alpha1.ReasonPreparing},
		"not a readiness gate":             {gated, time.Hour, isReconciling, v1alpha1.ReasonPreparing},
		"not a sidecar's probe":            {unreadySidecar, time.Hour, isReconciling, v1alpha1.ReasonPreparing},
	} {
		t.Run(name, func(t *testing.T) {
			w := newWorld(t, "")
			w.addPod(w.job(), 0, fmt.Sprintf(c.status, time.Now().Add(-c.age).Format(time.RFC3339)))
			w.expect(c.kind, c.reason)
		})
	}
}

func TestTheCacheKeepsAPodsNode(t *testing.T) {
	pod := &corev1.Pod{Spec: corev1.PodSpec{NodeName: "worker-7"}}
	trim(pod)
	if pod.Spec.NodeName != "worker-7" {
		t.Error("messages could not name the node")
	}
}
