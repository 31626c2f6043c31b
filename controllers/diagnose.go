package controllers

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"time"

	batchv1 "k8s.io/api/batch/v1"
	corev1 "k8s.io/api/core/v1"
	"k8s.io/utils/ptr"

	"github.com/stacklife/stacklife/api/v1alpha1"
)

// diagnose says how an unfinished Job is doing, and names what holds it up.
func (r *Reconciler) diagnose(ctx context.Context, study *v1alpha1.DegradationStudy, job *batchv1.Job) (*state, error) {
	pods, err := r.listPods(ctx, job)
	if err != nil {
		return nil, err
	}
	now := cmp.Or(queued(job), silentNode(pods))
	if now == nil {
		now, err = r.diagnosePods(ctx, study, job, pods)
	}
	if err != nil {
		return nil, err
	}
	return recheckTerminating(now, pods), nil
}

// queued returns the state of a suspended Job, or nil.
func queued(job *batchv1.Job) *state {
	if !ptr.Deref(job.Spec.Suspend, false) {
		return nil
	}
	message := fmt.Sprintf("Job %s was suspended by a queue or by hand, and waits to be resumed", job.Name)
	if queue := job.Labels[queueLabel]; queue != "" {
		message = fmt.Sprintf("Job %s waits for admission by the queue %q", job.Name, queue)
	}
	return working(v1alpha1.ReasonQueued, message)
}

func (r *Reconciler) diagnosePods(
	ctx context.Context,
	study *v1alpha1.DegradationStudy,
	job *batchv1.Job,
	pods []corev1.Pod,
) (*state, error) {
	now := stateOf(study)
	// While one pod works, the others' waiting is no news.
	if slices.ContainsFunc(pods, func(pod corev1.Pod) bool { return solverStatus(&pod).State.Running != nil }) {
		return withLastFailure(now, pods), nil
	}
	for i := range pods {
		if obstacle := podObstacle(&pods[i]); obstacle != nil {
			return obstacle, nil
		}
	}
	// What follows reads past the cache, and most Jobs start well within this time.
	if time.Since(job.CreationTimestamp.Time) < pollInterval {
		return withLastFailure(now, pods).recheckIn(pollInterval), nil
	}
	obstacle, err := r.podCountObstacle(ctx, study, job, pods)
	if obstacle == nil && err == nil {
		obstacle, err = r.eventObstacle(ctx, job, pods)
	}
	if err != nil {
		return nil, err
	}
	return cmp.Or(obstacle, withLastFailure(now, pods)).recheckIn(pollInterval), nil
}

// retriedByJob are the failures after which a Job starts another pod. The others end it.
var retriedByJob = []string{v1alpha1.ReasonStorageUnavailable, v1alpha1.ReasonOutOfMemory, v1alpha1.ReasonPodFailed}

// withLastFailure names the cause while the Job is still retrying a pod.
func withLastFailure(now *state, pods []corev1.Pod) *state {
	failure, found := lastFailure(unsettled(pods))
	if !found || now.condition == v1alpha1.ConditionStalled || !slices.Contains(retriedByJob, failure.Reason) {
		return now
	}
	return working(failure.Reason, failure.Message+" (the Job tries again)")
}

// podObstacle reads from a pod's status what keeps it from starting or ending.
func podObstacle(pod *corev1.Pod) *state {
	if pod.DeletionTimestamp != nil || hasEnded(pod) {
		return nil
	}
	if scheduled := podCondition(pod, corev1.PodScheduled); scheduled.Reason == corev1.PodReasonUnschedulable {
		return working(v1alpha1.ReasonUnschedulable, "no node can take the pod yet: "+scheduled.Message)
	}
	for _, container := range slices.Concat(pod.Status.InitContainerStatuses, pod.Status.ContainerStatuses) {
		waiting := cmp.Or(container.State.Waiting, &corev1.ContainerStateWaiting{})
		switch waiting.Reason {
		case "ErrImagePull", "ImagePullBackOff", "InvalidImageName", "ErrImageNeverPull":
			return blocked(v1alpha1.ReasonImagePullFailed, fmt.Sprintf(
				"cannot pull the image %s (%s); the operator's administrator must check its name and pull secrets",
				container.Image,
				cmp.Or(waiting.Message, waiting.Reason),
			))
		case "CreateContainerConfigError", "CreateContainerError":
			// A Secret is all that our container's configuration refers to.
			if waiting.Reason == "CreateContainerConfigError" && container.Name == containerName && readsSecret(pod) {
				return blocked(
					v1alpha1.ReasonSecretNotFound,
					fmt.Sprintf(
						"%s; namespace %q needs that Secret, with the keys %s and %s",
						waiting.Message,
						pod.Namespace,
						v1alpha1.SecretKeyAccessKeyID,
						v1alpha1.SecretKeySecretAccessKey,
					),
				)
			}
			return blocked(
				v1alpha1.ReasonPodNotStarting,
				fmt.Sprintf("pod %s cannot start: %s", pod.Name, waiting.Message),
			)
		}
	}
	if solverStatus(pod).State.Terminated == nil {
		return nil
	}
	for _, container := range pod.Status.ContainerStatuses {
		if container.State.Running != nil {
			return blocked(v1alpha1.ReasonSidecarStillRunning, fmt.Sprintf(
				"pod %s has finished, but its container %q runs on; "+
					"turn the injection off with spec.execution.labels or annotations, or make it a native sidecar",
				pod.Name,
				container.Name,
			))
		}
	}
	return nil
}

func readsSecret(pod *corev1.Pod) bool {
	return slices.ContainsFunc(solverContainer(pod).Env, isFromSecret)
}

func isFromSecret(variable corev1.EnvVar) bool {
	return variable.ValueFrom != nil && variable.ValueFrom.SecretKeyRef != nil
}

func hasEnded(pod *corev1.Pod) bool {
	return pod.Status.Phase == corev1.PodSucceeded || pod.Status.Phase == corev1.PodFailed
}
