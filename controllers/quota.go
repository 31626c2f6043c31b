package controllers

import (
	"context"
	"fmt"

	batchv1 "k8s.io/api/batch/v1"
	corev1 "k8s.io/api/core/v1"
	"k8s.io/utils/ptr"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"github.com/stacklife/stacklife/api/v1alpha1"
)

// These quotas count finished objects too, so waiting alone never makes room in them.
const (
	jobCount corev1.ResourceName = "count/jobs.batch"
	podCount corev1.ResourceName = "count/pods"
)

// fullCountQuota returns the state of waiting for a quota that admits no more of an object, or nil.
// The wait is not blocked: on a shared cluster, room usually comes by itself.
func (r *Reconciler) fullCountQuota(ctx context.Context, namespace string, count corev1.ResourceName) (*state, error) {
	var quotas corev1.ResourceQuotaList
	if err := r.live.List(ctx, &quotas, client.InNamespace(namespace)); err != nil {
		return nil, err
	}
	for _, quota := range quotas.Items {
		hard, limited := quota.Status.Hard[count]
		used := quota.Status.Used[count]
		// A scoped quota of 0 is how a namespace bans some other class of pods.
		bansOthers := hard.IsZero() && (len(quota.Spec.Scopes) > 0 || quota.Spec.ScopeSelector != nil)
		if limited && used.Cmp(hard) >= 0 && !bansOthers {
			full := working(v1alpha1.ReasonQuotaExceeded, fmt.Sprintf(
				"exceeded quota: %s allows %s=%s; "+
					"the operator removes its finished Jobs, and the study goes on when there is room",
				quota.Name, count, &hard))
			full.needsRoom = true
			return full.recheckIn(pollInterval), nil
		}
	}
	return nil, nil
}

// podCountObstacle deals with a Job that a quota on the number of pods holds up.
// If the Job's own finished pods count against it, a new Job takes over what is
// left: the manager may delete Jobs, but no pods.
func (r *Reconciler) podCountObstacle(
	ctx context.Context,
	study *v1alpha1.DegradationStudy,
	job *batchv1.Job,
	pods []corev1.Pod,
) (*state, error) {
	if !lacksPods(job, pods) {
		return nil, nil
	}
	full, err := r.fullCountQuota(ctx, study.Namespace, podCount)
	if full == nil || len(pods) == 0 {
		return full, err
	}
	// A new Job would forget the failure, and so repeat it without end.
	if failure, found := lastFailure(unsettled(pods)); found {
		err := r.giveUp(ctx, study, job, failure)
		return stateOf(study), err
	}
	enter(&study.Status, study.Status.Stage)
	return full, nil
}

// lacksPods reports a Job that has work left, no pod for it, and has counted all pods that succeeded.
func lacksPods(job *batchv1.Job, pods []corev1.Pod) bool {
	for i := range pods {
		if !hasEnded(&pods[i]) {
			return false
		}
	}
	status := job.Status
	return status.Active == 0 && int(status.Succeeded) >= len(succeededIndexes(pods)) &&
		status.Succeeded < ptr.Deref(job.Spec.Completions, 1)
}
