package controllers

import (
	"fmt"
	"time"

	corev1 "k8s.io/api/core/v1"

	"github.com/stacklife/stacklife/api/v1alpha1"
	"github.com/stacklife/stacklife/internal/jobs"
)

// Kubernetes deletes the pods of a node that does not answer, but only that
// node can confirm their end. A Job with a failure policy replaces no pod
// before that, so it would wait for ever. The operator starts a new Job. This
// is safe even if the pod still runs, because two pods write the same bytes.

const (
	// lostAfter is how long a deleted pod may outlive its grace period.
	lostAfter = 30 * time.Second
	// maxSilence is twice the time after which Kubernetes deletes the pods of a silent node by default.
	maxSilence = 10 * time.Minute
)

// timeUntilLost is the time that a deleted pod has left to end. The deletion timestamp is the grace period's end.
func timeUntilLost(pod *corev1.Pod) (left time.Duration, terminating bool) {
	if pod.DeletionTimestamp == nil || hasEnded(pod) {
		return 0, false
	}
	return time.Until(pod.DeletionTimestamp.Add(lostAfter)), true
}

// lostPod finds a deleted pod whose node has not confirmed its end in time.
func lostPod(pods []corev1.Pod) (jobs.Outcome, bool) {
	for i := range pods {
		pod := &pods[i]
		left, terminating := timeUntilLost(pod)
		if terminating && left <= 0 {
			message := fmt.Sprintf(
				"node %s has not confirmed the end of the deleted pod %s; check that node",
				pod.Spec.NodeName, pod.Name,
			)
			return jobs.Outcome{Reason: v1alpha1.ReasonNodeLost, Message: message}, true
		}
	}
	return jobs.Outcome{}, false
}

// silentSince says since when a pod's node has not reported on it.
func silentSince(pod *corev1.Pod) (since time.Time, silent bool) {
	if hasEnded(pod) {
		return time.Time{}, false
	}
	scheduled, ready := podCondition(pod, corev1.PodScheduled), podCondition(pod, corev1.PodReady)
	if scheduled.Status == corev1.ConditionTrue && ready.Status == "" {
		// A kubelet's first report has the condition Ready. It is normal to wait a moment for it.
		since = scheduled.LastTransitionTime.Time
		return since, time.Since(since) > lostAfter
	}
	// The control plane clears Ready alone. A kubelet would clear ContainersReady too, or name a readiness gate.
	containersReady := podCondition(pod, corev1.ContainersReady).Status == corev1.ConditionTrue
	silent = containersReady && ready.Status == corev1.ConditionFalse && ready.Reason != "ReadinessGatesNotReady"
	return ready.LastTransitionTime.Time, silent
}

// silentNode returns the state of waiting for a node that does not answer, or nil.
func silentNode(pods []corev1.Pod) *state {
	for i := range pods {
		pod := &pods[i]
		since, silent := silentSince(pod)
		if !silent {
			continue
		}
		cause := fmt.Sprintf("node %s does not report on pod %s", pod.Spec.NodeName, pod.Name)
		left := time.Until(since.Add(maxSilence))
		if left <= 0 && pod.DeletionTimestamp == nil {
			return stalled(v1alpha1.ReasonNodeLost, cause+", and Kubernetes does not remove the pod; "+
				"delete the pod, and limit the tolerations of unreachable nodes in spec.execution")
		}
		waiting := working(v1alpha1.ReasonNodeLost, cause+"; the study goes on when Kubernetes has deleted the pod")
		return waiting.recheckIn(max(left, pollInterval))
	}
	return nil
}

// recheckTerminating asks for another pass when a deleted pod would count as lost. A dead node sends no event.
func recheckTerminating(now *state, pods []corev1.Pod) *state {
	for i := range pods {
		left, terminating := timeUntilLost(&pods[i])
		if terminating {
			now.recheckIn(left)
		}
	}
	return now
}
