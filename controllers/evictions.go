package controllers

import (
	"fmt"
	"strings"

	corev1 "k8s.io/api/core/v1"

	"github.com/stacklife/stacklife/api/v1alpha1"
	"github.com/stacklife/stacklife/internal/jobs"
)

// evictedReason is the status reason of a pod that the kubelet stopped or turned away for lack of a resource.
const evictedReason = "Evicted"

// exceededDiskLimit reports an eviction for the pod's own limit. The kubelet marks
// one for the node's sake with DisruptionTarget, and a pod that it turned away has no containers.
func exceededDiskLimit(pod *corev1.Pod) bool {
	return pod.Status.Reason == evictedReason && len(pod.Status.ContainerStatuses) > 0 && !isDisrupted(pod)
}

func isDisrupted(pod *corev1.Pod) bool {
	return podCondition(pod, corev1.DisruptionTarget).Status == corev1.ConditionTrue
}

// ownEviction finds an eviction that a new pod would meet again. A node that is
// short of something may evict any pod once, but the same work only so often if it takes too much.
func ownEviction(pods []corev1.Pod) (jobs.Outcome, bool) {
	evictions := map[string]int{}
	for i := range pods {
		pod := &pods[i]
		if exceededDiskLimit(pod) {
			return explainFailure(pod), true
		}
		if pod.Status.Reason != evictedReason || !isDisrupted(pod) {
			continue
		}
		index := completionIndex(pod)
		evictions[index]++
		if evictions[index] > podRetries {
			return jobs.Outcome{Reason: v1alpha1.ReasonPodFailed, Message: fmt.Sprintf(
				"the pods for the same work were evicted %d times (%s: %s); "+
					"raise that resource in spec.execution.resources.requests, or choose larger nodes",
				evictions[index],
				pod.Name,
				kubeletWords(pod),
			)}, true
		}
	}
	return jobs.Outcome{}, false
}

func kubeletWords(pod *corev1.Pod) string { return strings.TrimRight(pod.Status.Message, ". ") }
