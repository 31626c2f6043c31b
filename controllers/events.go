package controllers

import (
	"cmp"
	"context"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"time"

	batchv1 "k8s.io/api/batch/v1"
	corev1 "k8s.io/api/core/v1"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"github.com/stacklife/stacklife/api/v1alpha1"
)

// eventObstacle finds what only Events tell: pods that were refused, and those that the kubelet cannot set up.
func (r *Reconciler) eventObstacle(ctx context.Context, job *batchv1.Job, pods []corev1.Pod) (*state, error) {
	var lastCreated time.Time
	for i := range pods {
		pod := &pods[i]
		if pod.Status.Phase == corev1.PodPending && time.Since(pod.CreationTimestamp.Time) >= pollInterval {
			return r.setUpObstacle(ctx, pod)
		}
		if !hasEnded(pod) {
			return nil, nil
		}
		if pod.CreationTimestamp.After(lastCreated) {
			lastCreated = pod.CreationTimestamp.Time
		}
	}
	events, err := r.listEvents(ctx, job, client.MatchingFields{"reason": "FailedCreate"})
	refusal := refusedPodName.ReplaceAllString(lastMessage(events, lastCreated, "FailedCreate"), "")
	switch {
	case refusal == "":
		return nil, err
	// Kubernetes tells a quota's refusal of a pod from others in these words
	// alone. The quota itself cannot tell: it may have room again before the Job tries.
	case strings.Contains(refusal, "exceeded quota"):
		const remedy = "; the study goes on when the quota has room, or with smaller spec.execution.resources"
		return working(v1alpha1.ReasonQuotaExceeded, refusal+remedy), nil
	default:
		return blocked(v1alpha1.ReasonPodRefused, "the API server refused the Job's pod: "+refusal), nil
	}
}

// refusedPodName matches the start of a refusal, whose random pod name would change the status at every try.
var refusedPodName = regexp.MustCompile(`^.*Error creating: (pods "[^"]*" is forbidden: )?`)

// The kubelet mounts a pod's volumes, then makes its sandbox, and then turns to its containers.
var (
	setUpFailures = []string{"FailedMount", "FailedCreatePodSandBox"}
	afterSetUp    = []string{"Pulling", "Pulled", "Created", "Started"}
)

// sandboxID would change the status at every try.
var sandboxID = regexp.MustCompile(` ?"?[0-9a-f]{64}"?`)

// leastSandboxBytes is about the memory limit below which the kernel kills the container runtime's own first process.
const leastSandboxBytes = 16 * mebibyte

// setUpObstacle reports a volume that does not mount, or a sandbox that cannot be made. No event
// takes such a warning back, so it counts only until the pod is seen to have come further.
func (r *Reconciler) setUpObstacle(ctx context.Context, pod *corev1.Pod) (*state, error) {
	if podCondition(pod, corev1.PodReadyToStartContainers).Status == corev1.ConditionTrue {
		return nil, nil
	}
	events, err := r.listEvents(ctx, pod, client.MatchingFields{})
	warning := sandboxID.ReplaceAllString(lastMessage(events, time.Time{}, setUpFailures...), "")
	if warning == "" ||
		slices.ContainsFunc(
			events,
			func(event corev1.Event) bool { return slices.Contains(afterSetUp, event.Reason) },
		) {
		return nil, err
	}
	limit, ok := solverContainer(pod).Resources.Limits[corev1.ResourceMemory]
	if ok && !limit.IsZero() && limit.Value() < leastSandboxBytes {
		warning += fmt.Sprintf("; no pod starts in %s, so raise spec.execution.resources.limits.memory", &limit)
	}
	return blocked(v1alpha1.ReasonPodNotStarting, fmt.Sprintf("pod %s cannot start: %s", pod.Name, warning)), nil
}

func (r *Reconciler) listEvents(
	ctx context.Context,
	object client.Object,
	fields client.MatchingFields,
) ([]corev1.Event, error) {
	var events corev1.EventList
	fields["involvedObject.uid"] = string(object.GetUID())
	err := r.live.List(ctx, &events, client.InNamespace(object.GetNamespace()), fields)
	return events.Items, err
}

// lastMessage returns the message of the latest event of these reasons, if it is not older than since.
func lastMessage(events []corev1.Event, since time.Time, reasons ...string) (message string) {
	for _, event := range events {
		seen := cmp.Or(event.LastTimestamp.Time, event.EventTime.Time)
		if event.Series != nil {
			seen = event.Series.LastObservedTime.Time
		}
		if slices.Contains(reasons, event.Reason) && !seen.Before(since) {
			since, message = seen, event.Message
		}
	}
	return message
}
