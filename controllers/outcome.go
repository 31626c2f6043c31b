package controllers

import (
	"cmp"
	"fmt"
	"slices"

	batchv1 "k8s.io/api/batch/v1"
	corev1 "k8s.io/api/core/v1"

	"github.com/stacklife/stacklife/api/v1alpha1"
	"github.com/stacklife/stacklife/internal/jobs"
)

// lostOutcome stands for a pod that succeeded but is gone. Its Job is run again.
var lostOutcome = jobs.Outcome{
	Reason:  v1alpha1.ReasonPodFailed,
	Message: "a finished pod was deleted before the operator read its report; let finished pods stay for a minute",
}

// outcomeOfJob reads a finished Job's outcome from the pods that ended as it did.
func outcomeOfJob(job *batchv1.Job, end *batchv1.JobCondition, pods []corev1.Pod) jobs.Outcome {
	if end.Type == batchv1.JobFailed {
		if outcome, found := lastFailure(pods); found {
			return outcome
		}
		return jobs.Outcome{Reason: v1alpha1.ReasonPodFailed, Message: fmt.Sprintf(
			"Job %s failed (%s: %s), and no pod is left to say why; see the namespace's events",
			job.Name,
			end.Reason,
			end.Message,
		)}
	}
	for i := range pods {
		if exit := solverStatus(&pods[i]).State.Terminated; exit != nil {
			outcome, _ := jobs.DecodeOutcome(exit.Message)
			return outcome
		}
	}
	return lostOutcome
}

// solverStatus is the status of our container, among any that were injected.
func solverStatus(pod *corev1.Pod) corev1.ContainerStatus {
	for _, container := range pod.Status.ContainerStatuses {
		if container.Name == containerName {
			return container
		}
	}
	return corev1.ContainerStatus{}
}

func solverContainer(pod *corev1.Pod) corev1.Container {
	for _, container := range pod.Spec.Containers {
		if container.Name == containerName {
			return container
		}
	}
	return corev1.Container{}
}

// completionIndex is empty for the pods of a Job without indexes.
func completionIndex(pod *corev1.Pod) string { return pod.Labels[batchv1.JobCompletionIndexAnnotation] }

func succeededIndexes(pods []corev1.Pod) map[string]bool {
	succeeded := map[string]bool{}
	for i := range pods {
		if pods[i].Status.Phase == corev1.PodSucceeded {
			succeeded[completionIndex(&pods[i])] = true
		}
	}
	return succeeded
}

// unsettled leaves out the pods whose work has since been done.
func unsettled(pods []corev1.Pod) []corev1.Pod {
	succeeded := succeededIndexes(pods)
	return slices.DeleteFunc(slices.Clone(pods), func(pod corev1.Pod) bool { return succeeded[completionIndex(&pod)] })
}

// lastFailure explains the newest pod that failed by its own doing, not by being
// stopped. One that failed the whole Job comes before any other.
func lastFailure(pods []corev1.Pod) (jobs.Outcome, bool) {
	exitCode := func(pod *corev1.Pod) int32 {
		return cmp.Or(solverStatus(pod).State.Terminated, &corev1.ContainerStateTerminated{}).ExitCode
	}
	var last *corev1.Pod
	for i := range pods {
		pod := &pods[i]
		interrupted := exitCode(pod) == jobs.ExitInterrupted && pod.Status.Reason == ""
		switch {
		case pod.Status.Phase != corev1.PodFailed, interrupted, pod.DeletionTimestamp != nil, isDisrupted(pod):
		case exitCode(pod) == jobs.ExitFailJob:
			return explainFailure(pod), true
		case last == nil || isNewer(pod, last):
			last = pod
		}
	}
	if last == nil {
		return jobs.Outcome{}, false
	}
	return explainFailure(last), true
}

// isNewer orders pods of the same second by name, so that the status does not change from pass to pass.
func isNewer(pod, than *corev1.Pod) bool {
	return cmp.Or(pod.CreationTimestamp.Compare(than.CreationTimestamp.Time), cmp.Compare(pod.Name, than.Name)) > 0
}

func explainFailure(pod *corev1.Pod) jobs.Outcome {
	exit := solverStatus(pod).State.Terminated
	if exit != nil && exit.Reason == "OOMKilled" {
		limits := solverContainer(pod).Resources.Limits
		return jobs.Outcome{Reason: v1alpha1.ReasonOutOfMemory, Message: fmt.Sprintf(
			"pod %s ran out of memory at %s; raise spec.execution.resources.limits.memory", pod.Name, limits.Memory())}
	}
	if exceededDiskLimit(pod) {
		return jobs.Outcome{Reason: v1alpha1.ReasonOutOfDisk, Message: fmt.Sprintf(
			"pod %s was evicted (%s); raise ephemeral-storage in spec.execution.resources, "+
				"both the request and the limit",
			pod.Name, kubeletWords(pod))}
	}
	if exit == nil || pod.Status.Reason != "" {
		return jobs.Outcome{
			Reason:  v1alpha1.ReasonPodFailed,
			Message: fmt.Sprintf("pod %s failed: %s %s", pod.Name, pod.Status.Reason, pod.Status.Message),
		}
	}
	if outcome, ok := jobs.DecodeOutcome(exit.Message); ok && slices.Contains(podReasons, outcome.Reason) {
		return outcome
	}
	return jobs.Outcome{Reason: v1alpha1.ReasonPodFailed, Message: fmt.Sprintf(
		"pod %s ended with exit code %d (%s); see `kubectl logs -n %s %s`",
		pod.Name,
		exit.ExitCode,
		exit.Reason,
		pod.Namespace,
		pod.Name,
	)}
}

// podReasons are those that solverjob gives. No other text of a pod's becomes a reason, or a metric's label.
var podReasons = []string{
	v1alpha1.ReasonInvalidInput, v1alpha1.ReasonAccessDenied, v1alpha1.ReasonBucketNotFound,
	v1alpha1.ReasonStorageUnavailable, v1alpha1.ReasonRunDamaged, v1alpha1.ReasonPodFailed,
}

func podCondition(pod *corev1.Pod, kind corev1.PodConditionType) corev1.PodCondition {
	for _, condition := range pod.Status.Conditions {
		if condition.Type == kind {
			return condition
		}
	}
	return corev1.PodCondition{}
}
