package controllers

import (
	"context"
	"time"

	batchv1 "k8s.io/api/batch/v1"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"sigs.k8s.io/controller-runtime/pkg/client"
	"sigs.k8s.io/controller-runtime/pkg/log"

	"github.com/stacklife/stacklife/api/v1alpha1"
)

// removeSpentJobs stops the Jobs that the stored status no longer calls for. The
// run's last finished Job of each kind stays for a while, for its logs, unless a quota needs the room.
func (r *Reconciler) removeSpentJobs(
	ctx context.Context,
	study *v1alpha1.DegradationStudy,
	jobs []batchv1.Job,
	now *state,
) error {
	kept := map[string]bool{}
	for i := range jobs {
		job := &jobs[i]
		if !isSpent(study, job) {
			continue
		}
		end, kind := ending(job), job.Labels[v1alpha1.StageLabel]
		if end != nil && job.Annotations[inputsAnnotation] == inputsMark(study) && !kept[kind] {
			if left := time.Until(end.LastTransitionTime.Add(r.settings.FinishedJobRetention)); left > 0 {
				kept[kind] = true
				now.recheckIn(left)
				continue
			}
		}
		if err := r.deleteJob(ctx, study, job); err != nil {
			return err
		}
	}
	if now.needsRoom {
		return r.removeFinishedJobs(ctx, study.Namespace)
	}
	return nil
}

// removeFinishedJobs deletes the Jobs that any study of the namespace keeps only for their logs.
func (r *Reconciler) removeFinishedJobs(ctx context.Context, namespace string) error {
	var studies v1alpha1.DegradationStudyList
	if err := r.client.List(ctx, &studies, client.InNamespace(namespace)); err != nil {
		return err
	}
	for i := range studies.Items {
		study := &studies.Items[i]
		jobs, err := r.listJobs(ctx, study)
		if err != nil {
			return err
		}
		for j := range jobs {
			if job := &jobs[j]; study.Status.Checkpoint != nil && ending(job) != nil && isSpent(study, job) {
				if err := ignoreStale(r.deleteJob(ctx, study, job)); err != nil {
					return err
				}
			}
		}
	}
	return nil
}

func isSpent(study *v1alpha1.DegradationStudy, job *batchv1.Job) bool {
	inUse := job.Name == jobName(study) && study.Status.Stage != v1alpha1.StageDone &&
		!hasFailed(study.Status.Checkpoint)
	return !inUse && job.DeletionTimestamp == nil
}

func (r *Reconciler) deleteJob(ctx context.Context, owner *v1alpha1.DegradationStudy, job *batchv1.Job) error {
	if err := r.confirmFresh(ctx, owner); err != nil {
		return err
	}
	// Without a policy, deleting a Job leaves its pods running.
	err := r.client.Delete(ctx, job, client.PropagationPolicy(metav1.DeletePropagationBackground))
	if err == nil {
		log.FromContext(ctx).V(1).Info("Deleted Job", "job", job.Name)
	}
	return client.IgnoreNotFound(err)
}
