package controllers

import (
	"cmp"
	"fmt"
	"time"

	"k8s.io/apimachinery/pkg/api/meta"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"

	"github.com/stacklife/stacklife/api/v1alpha1"
)

// This file holds spec.interval. A refresh is a run whose spec has not changed.
// It ends after prepare if the run id is the same as before. The last answer
// stays in the status until the refresh has a new one, so the study stays Ready,
// and the condition UpToDate reports on the refresh.

// hasAnswer reports whether the status holds the answer to the present spec.
func hasAnswer(status *v1alpha1.DegradationStudyStatus) bool {
	return status.Optimum != nil || status.Checkpoint != nil && status.Checkpoint.Headline != ""
}

// keepsAnswer reports whether the study is Ready whatever its Jobs do.
func keepsAnswer(study *v1alpha1.DegradationStudy) bool {
	return hasAnswer(&study.Status) && (study.Spec.Interval != nil || study.Status.Stage != v1alpha1.StageDone)
}

// workingRunID is the run that the Jobs work on.
func workingRunID(status *v1alpha1.DegradationStudyStatus) string {
	return cmp.Or(status.Checkpoint.NextRunID, status.RunID)
}

// lastRefresh is when the results were last known to be those of the inputs, or nil.
func lastRefresh(status *v1alpha1.DegradationStudyStatus) *metav1.Time {
	return cmp.Or(status.LastRefreshTime, status.CompletionTime)
}

// nextRefresh says when the inputs are to be read again. The interval counts
// from the end of the last Job, so slow runs do not follow each other without a pause.
func nextRefresh(study *v1alpha1.DegradationStudy) (due time.Time, planned bool) {
	status := &study.Status
	var since *metav1.Time
	switch {
	case study.Spec.Interval == nil, study.Spec.Suspend:
		return time.Time{}, false
	case hasFailed(status.Checkpoint):
		since = status.Checkpoint.Failure.Time
	case status.Stage == v1alpha1.StageDone:
		since = lastRefresh(status)
	default:
		return time.Time{}, false
	}
	// An earlier release noted no time for a failure.
	return cmp.Or(since, &metav1.Time{}).Add(study.Spec.Interval.Duration), true
}

// followInterval starts a refresh when one is due. If the interval is removed,
// it ends a refresh that has found no new inputs.
func followInterval(study *v1alpha1.DegradationStudy) {
	status := &study.Status
	if study.Spec.Interval == nil && hasAnswer(status) && status.Checkpoint.NextRunID == "" {
		status.Stage, status.Checkpoint.Failure = v1alpha1.StageDone, nil
	}
	due, planned := nextRefresh(study)
	if planned && !time.Now().Before(due) {
		startRefresh(status)
	}
}

func startRefresh(status *v1alpha1.DegradationStudyStatus) {
	status.Checkpoint.Setbacks = 0
	enter(status, v1alpha1.StagePrepare)
}

// endIfUnchanged ends a refresh whose inputs give a run that is written already, and reports whether it did.
func endIfUnchanged(status *v1alpha1.DegradationStudyStatus, runID string) bool {
	checkpoint := status.Checkpoint
	switch {
	case hasAnswer(status) && runID == status.RunID:
		checkpoint.Failure, checkpoint.EmptyRun = nil, nil
		status.LastRefreshTime = new(metav1.Now())
	case checkpoint.EmptyRun != nil && runID == checkpoint.EmptyRun.RunID:
		fail(checkpoint, v1alpha1.ReasonNoResult, checkpoint.EmptyRun.Message)
	default:
		return false
	}
	status.Stage, checkpoint.NextRunID = v1alpha1.StageDone, ""
	return true
}

// answerBeside is the state of a study that keeps its answer, while its refresh is in the given state.
func answerBeside(refresh *state, status *v1alpha1.DegradationStudyStatus) *state {
	answer := succeeded(status)
	if refresh.condition == v1alpha1.ConditionStalled {
		answer.message += fmt.Sprintf(
			"; this answer may be out of date (%s), and the condition %s says why",
			refresh.reason, v1alpha1.ConditionUpToDate,
		)
	}
	return answer
}

// setUpToDate writes the state of the Jobs into the condition UpToDate, for the studies that have it.
func setUpToDate(study *v1alpha1.DegradationStudy, now *state) {
	status := &study.Status
	if study.Spec.Interval == nil && !keepsAnswer(study) {
		meta.RemoveStatusCondition(&status.Conditions, v1alpha1.ConditionUpToDate)
		return
	}
	condition := metav1.Condition{
		Type:               v1alpha1.ConditionUpToDate,
		Status:             metav1.ConditionFalse,
		Reason:             now.reason,
		Message:            shorten(now.message),
		ObservedGeneration: study.Generation,
	}
	switch {
	case now.condition == v1alpha1.ConditionReady:
		condition.Status = metav1.ConditionTrue
		condition.Message = "the results are those of the inputs as they were last read"
	case now.condition == v1alpha1.ConditionReconciling && status.Stage == v1alpha1.StagePrepare:
		condition.Status = metav1.ConditionUnknown
	}
	meta.SetStatusCondition(&status.Conditions, condition)
}
