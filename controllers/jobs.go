package controllers

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"time"

	batchv1 "k8s.io/api/batch/v1"
	corev1 "k8s.io/api/core/v1"
	apierrors "k8s.io/apimachinery/pkg/api/errors"
	"sigs.k8s.io/controller-runtime/pkg/client"
	"sigs.k8s.io/controller-runtime/pkg/log"

	"github.com/stacklife/stacklife/api/v1alpha1"
	"github.com/stacklife/stacklife/internal/jobs"
)

// pollInterval paces the looks at what sends no watch event: quotas, admission and Events.
const pollInterval = 5 * time.Second

// listJobs returns a study's Jobs, newest first.
func (r *Reconciler) listJobs(ctx context.Context, study *v1alpha1.DegradationStudy) ([]batchv1.Job, error) {
	var jobs batchv1.JobList
	owned := client.MatchingFields{ownerIndex: string(study.UID)}
	if err := r.client.List(ctx, &jobs, client.InNamespace(study.Namespace), owned); err != nil {
		return nil, err
	}
	slices.SortFunc(
		jobs.Items,
		func(a, b batchv1.Job) int { return b.CreationTimestamp.Compare(a.CreationTimestamp.Time) },
	)
	return jobs.Items, nil
}

// currentJob finds the Job that the status calls for, or nil.
func currentJob(study *v1alpha1.DegradationStudy, jobs []batchv1.Job) *batchv1.Job {
	name := jobName(study)
	if i := slices.IndexFunc(jobs, func(job batchv1.Job) bool { return job.Name == name }); i >= 0 {
		return &jobs[i]
	}
	return nil
}

// ending returns a Job's Complete or Failed condition, or nil while it runs.
func ending(job *batchv1.Job) *batchv1.JobCondition {
	for i, condition := range job.Status.Conditions {
		if (condition.Type == batchv1.JobComplete || condition.Type == batchv1.JobFailed) &&
			condition.Status == corev1.ConditionTrue {
			return &job.Status.Conditions[i]
		}
	}
	return nil
}

// followJob takes the current Job's progress and ending into the status.
func (r *Reconciler) followJob(ctx context.Context, study *v1alpha1.DegradationStudy, job *batchv1.Job) error {
	status := &study.Status
	if job == nil || hasFailed(status.Checkpoint) {
		return nil
	}
	if status.Stage == v1alpha1.StageSolve {
		if err := noteSolved(status, job.Annotations[shardsAnnotation], job.Status.CompletedIndexes); err != nil {
			return fmt.Errorf("reading the progress of Job %s: %w", job.Name, err)
		}
	}
	end := ending(job)
	if end == nil {
		return r.followPods(ctx, study, job)
	}
	if end.Type == batchv1.JobComplete && status.Stage == v1alpha1.StageSolve {
		enter(status, v1alpha1.StageSolve)
		return nil
	}

	// The cache may have heard of the Job's end before its pods'.
	var pods corev1.PodList
	ofJob := client.MatchingLabels{batchv1.ControllerUidLabel: string(job.UID)}
	endedLikeJob := client.MatchingFields{"status.phase": string(endPhase[end.Type])}
	if err := r.live.List(ctx, &pods, client.InNamespace(job.Namespace), ofJob, endedLikeJob); err != nil {
		return err
	}
	outcome := outcomeOfJob(job, end, pods.Items)
	if outcome.Reason == "" && !answers(outcome, status) {
		outcome = jobs.Outcome{Reason: v1alpha1.ReasonPodFailed, Message: fmt.Sprintf(
			"Job %s ended without a usable report; check that the solver's image is of the manager's version",
			job.Name,
		)}
	}
	switch {
	case outcome.Reason != "":
		return r.giveUp(ctx, study, job, outcome)
	case status.Stage == v1alpha1.StagePrepare:
		return finishPrepare(status, outcome)
	default:
		finishAggregate(study, r.settings.output(study), outcome)
		return nil
	}
}

// followPods gives up a Job that would never end. Its failure policy cannot tell a pod's eviction for its own use of
// the node from a drain, and would replace it without end. It would also wait for ever for a pod on a dead node.
func (r *Reconciler) followPods(ctx context.Context, study *v1alpha1.DegradationStudy, job *batchv1.Job) error {
	pods, err := r.listPods(ctx, job)
	if err != nil {
		return err
	}
	if outcome, found := ownEviction(unsettled(pods)); found {
		return r.giveUp(ctx, study, job, outcome)
	}
	if outcome, found := lostPod(pods); found {
		r.recorder.Eventf(study, nil, corev1.EventTypeWarning, outcome.Reason, "ReplaceJob", "%s", outcome.Message)
		return r.giveUp(ctx, study, job, outcome)
	}
	return nil
}

func (r *Reconciler) giveUp(
	ctx context.Context,
	study *v1alpha1.DegradationStudy,
	job *batchv1.Job,
	outcome jobs.Outcome,
) error {
	log.FromContext(ctx).Info("Job failed", "job", job.Name, "reason", outcome.Reason, "message", outcome.Message)
	return noteFailure(&study.Status, outcome, r.settings.RetryDelay)
}

// listPods returns a Job's cached pods, by name.
func (r *Reconciler) listPods(ctx context.Context, job *batchv1.Job) ([]corev1.Pod, error) {
	var pods corev1.PodList
	err := r.client.List(
		ctx,
		&pods,
		client.InNamespace(job.Namespace),
		client.MatchingFields{ownerIndex: string(job.UID)},
	)
	slices.SortFunc(pods.Items, func(a, b corev1.Pod) int { return cmp.Compare(a.Name, b.Name) })
	return pods.Items, err
}

var endPhase = map[batchv1.JobConditionType]corev1.PodPhase{
	batchv1.JobComplete: corev1.PodSucceeded,
	batchv1.JobFailed:   corev1.PodFailed,
}

// answers reports whether a successful pod's outcome is what its Job must give.
func answers(outcome jobs.Outcome, status *v1alpha1.DegradationStudyStatus) bool {
	if status.Stage == v1alpha1.StagePrepare {
		return outcome.RunID != "" && outcome.Shards > 0 && outcome.Shards <= v1alpha1.MaxPoints
	}
	return outcome.RunID == workingRunID(status) && outcome.Rows != nil
}

// tendJob makes the Job that the stored status calls for, or looks at how it is doing.
func (r *Reconciler) tendJob(
	ctx context.Context,
	study *v1alpha1.DegradationStudy,
	refs *references,
	job *batchv1.Job,
) (*state, error) {
	if waiting, err := r.missingCA(ctx, study, refs); waiting != nil || err != nil {
		return waiting, err
	}
	if job != nil && job.Labels[queueLabel] != "" && !isQueued(study) {
		// Kueue has put the Job into the namespace's default queue, for which pods need other requests.
		study.Status.Checkpoint.InDefaultQueue = true
		enter(&study.Status, study.Status.Stage)
		return stateOf(study), nil
	}
	if job != nil {
		return r.diagnose(ctx, study, job)
	}
	job, err := r.settings.newJob(study, refs)
	if err != nil {
		return nil, err
	}
	if err := r.confirmFresh(ctx, study); err != nil {
		return nil, err
	}
	switch err := r.client.Create(ctx, job); {
	case err == nil:
		status := &study.Status
		log.FromContext(ctx).Info("Created Job", "job", job.Name, "stage", status.Stage, "runID", workingRunID(status))
		if status.Stage == v1alpha1.StagePrepare && !hasAnswer(status) {
			r.announceUnusualValues(study, refs)
		}
		return stateOf(study), nil
	case apierrors.IsAlreadyExists(err):
		return stateOf(study).recheckIn(pollInterval), nil
	case apierrors.HasStatusCause(err, corev1.NamespaceTerminatingCause):
		return stateOf(study), nil
	default:
		return r.explainRefusal(ctx, study, err)
	}
}

func (r *Reconciler) explainRefusal(
	ctx context.Context,
	study *v1alpha1.DegradationStudy,
	refusal error,
) (*state, error) {
	if apierrors.IsForbidden(refusal) {
		if full, err := r.fullCountQuota(ctx, study.Namespace, jobCount); full != nil || err != nil {
			return full, err
		}
	}
	// A failing webhook is as much a cause to show as an invalid label.
	refused := blocked(v1alpha1.ReasonJobRefused, "the API server refused the Job: "+refusal.Error())
	return refused.recheckIn(pollInterval), nil
}
