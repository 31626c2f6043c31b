package controllers

import (
	"context"
	"fmt"

	corev1 "k8s.io/api/core/v1"
	"k8s.io/apimachinery/pkg/api/meta"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"sigs.k8s.io/controller-runtime/pkg/log"

	"github.com/stacklife/stacklife/api/v1alpha1"
	"github.com/stacklife/stacklife/internal/spec/resolve"
)

// announce sends an event and a log line when a study's condition or reason has changed.
func (r *Reconciler) announce(
	ctx context.Context,
	study *v1alpha1.DegradationStudy,
	before *v1alpha1.DegradationStudyStatus,
	now *state,
) {
	status := &study.Status
	if isRepair(before, status) {
		r.recorder.Eventf(study, nil, corev1.EventTypeWarning, "Repairing", "Reconcile",
			"the work or the report of the %s Job was lost or damaged; going on from %s", before.Stage, status.Stage)
	}
	if !isNews(study, before, now) {
		return
	}
	kind := corev1.EventTypeNormal
	if now.blocked || now.condition == v1alpha1.ConditionStalled {
		kind = corev1.EventTypeWarning
	}
	message := shorten(now.message)
	r.recorder.Eventf(study, nil, kind, now.reason, "Reconcile", "%s", message)
	log.FromContext(ctx).Info("Study changed state",
		"condition", now.condition, "reason", now.reason, "message", message, "runID", workingRunID(status))
}

// isNews reports a change of condition or reason. A refresh that finds nothing new passes in silence.
func isNews(study *v1alpha1.DegradationStudy, before *v1alpha1.DegradationStudyStatus, now *state) bool {
	if !hasAnswer(before) || !keepsAnswer(study) {
		was := meta.FindStatusCondition(before.Conditions, now.condition)
		return was == nil || was.Status != metav1.ConditionTrue || was.Reason != now.reason
	}
	was := meta.FindStatusCondition(before.Conditions, v1alpha1.ConditionUpToDate)
	is := meta.FindStatusCondition(study.Status.Conditions, v1alpha1.ConditionUpToDate)
	if was == nil || was.Status == is.Status && was.Reason == is.Reason {
		return false
	}
	return was.Status == metav1.ConditionFalse || is.Status == metav1.ConditionFalse
}

// maxUnusualValueEvents stays below the rate at which Kubernetes drops an object's events.
const maxUnusualValueEvents = 10

// announceUnusualValues warns of values that are allowed but look like a slip of unit.
func (r *Reconciler) announceUnusualValues(study *v1alpha1.DegradationStudy, refs *references) {
	resolved, err := resolve.Study(&study.Spec, refs.scenario)
	if err != nil {
		return // Such a study is refused, with that error.
	}
	notes := resolve.Notes(resolved)
	for i, note := range notes[:min(len(notes), maxUnusualValueEvents)] {
		// The recorder folds events of one reason and action into the first, whatever their text.
		r.recorder.Eventf(
			study,
			nil,
			corev1.EventTypeWarning,
			"UnusualValue",
			fmt.Sprint("CheckValue", i+1),
			"%s",
			shorten(note.Message),
		)
	}
}

// isRepair reports a setback that the conditions do not show.
func isRepair(before, after *v1alpha1.DegradationStudyStatus) bool {
	return before.Checkpoint != nil && after.Checkpoint.Setbacks > before.Checkpoint.Setbacks &&
		!hasFailed(after.Checkpoint)
}
