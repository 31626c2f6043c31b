package controllers

import (
	"fmt"
	"strings"
	"time"

	"k8s.io/apimachinery/pkg/api/meta"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"

	"github.com/stacklife/stacklife/api/v1alpha1"
)

// state is what a study's conditions say.
type state struct {
	// condition is the one that is true.
	condition       string
	reason, message string
	// blocked marks a wait that only someone else can end. It turns into Stalled with time.
	blocked bool
	// needsRoom marks a wait for a quota that finished Jobs or their pods count against.
	needsRoom bool
	// recheck, if set, is when to look again though no watched object has changed.
	recheck time.Duration
}

func working(reason, message string) *state {
	return &state{condition: v1alpha1.ConditionReconciling, reason: reason, message: message}
}

func blocked(reason, message string) *state {
	return &state{condition: v1alpha1.ConditionReconciling, reason: reason, message: message, blocked: true}
}

func stalled(reason, message string) *state {
	return &state{condition: v1alpha1.ConditionStalled, reason: reason, message: message}
}

func succeeded(status *v1alpha1.DegradationStudyStatus) *state {
	return &state{condition: v1alpha1.ConditionReady, reason: v1alpha1.ReasonSucceeded, message: describeResult(status)}
}

// recheckIn asks for another look after the delay, unless one is due sooner.
func (s *state) recheckIn(delay time.Duration) *state {
	delay = max(delay, time.Millisecond)
	if s.recheck == 0 || delay < s.recheck {
		s.recheck = delay
	}
	return s
}

// stateOf words a status from its own fields, where nothing more is known.
func stateOf(study *v1alpha1.DegradationStudy) *state {
	status := &study.Status
	failure := status.Checkpoint.Failure
	switch {
	case status.Stage == v1alpha1.StageDone && failure == nil:
		return succeeded(status)
	case failure != nil && failure.RetryTime != nil:
		// It stays stalled while it is tried again, or health checks would flap.
		return stalled(failure.Reason, failure.Message+" (the operator keeps trying)")
	case failure != nil:
		return stalled(failure.Reason, failure.Message)
	case study.Spec.Suspend:
		return working(
			v1alpha1.ReasonSuspended,
			"suspended; finished shards are kept, and clearing spec.suspend goes on from them",
		)
	case status.Stage == v1alpha1.StageSolve:
		return working(
			v1alpha1.ReasonSolving,
			fmt.Sprintf("%d of %d shards are solved", status.Progress.ShardsDone, status.Progress.Shards),
		)
	case status.Stage == v1alpha1.StageAggregate:
		return working(v1alpha1.ReasonAggregating, "writing the result files")
	default:
		return working(v1alpha1.ReasonPreparing, "reading and checking the inputs")
	}
}

func describeResult(status *v1alpha1.DegradationStudyStatus) string {
	message := status.Checkpoint.Headline
	// A study that the first release finished has none, and keeps the message that it had.
	if best := status.Optimum; message == "" {
		message = fmt.Sprintf(
			"replace the stacks at %g %%, after %d years: LCOH %.4f per kg",
			best.ThresholdPercent,
			best.ReplacementYears,
			best.LCOHPerKg,
		)
		if status.Progress.Points > 1 {
			message += fmt.Sprintf(" at point %d, the cheapest of %d", best.Point, status.Progress.Points)
		}
	}
	if rows := status.Rows; rows.OK < rows.Total {
		message += fmt.Sprintf("; %d of %d rows are not OK, and results.csv says why", rows.Total-rows.OK, rows.Total)
	}
	if status.SyntheticWeather {
		message += "; the weather is synthetic"
	}
	return message
}

// maxMessageBytes keeps a status under 4 KB, and a message within an event's 1 KiB.
const maxMessageBytes = 700

// shorten cuts from the middle, since a message ends in its remedy.
func shorten(message string) string {
	if len(message) <= maxMessageBytes {
		return message
	}
	const half = maxMessageBytes/2 - 3
	return strings.ToValidUTF8(message[:half]+" … "+message[len(message)-half:], "")
}

// setConditions writes a state into the status, as stalled once it has been blocked for long.
func setConditions(study *v1alpha1.DegradationStudy, s *state, stallAfter time.Duration) {
	status := &study.Status
	if !s.blocked {
		status.Checkpoint.BlockedSince = nil
	} else {
		if status.Checkpoint.BlockedSince == nil {
			status.Checkpoint.BlockedSince = new(metav1.Now())
		}
		if left := time.Until(status.Checkpoint.BlockedSince.Add(stallAfter)); left > 0 {
			s.recheckIn(left)
		} else {
			s.condition = v1alpha1.ConditionStalled
		}
	}

	status.ObservedGeneration = study.Generation
	if keepsAnswer(study) {
		setMainConditions(study, answerBeside(s, status))
	} else {
		setMainConditions(study, s)
	}
	setUpToDate(study, s)
}

// mainConditions are those of which exactly one is true.
var mainConditions = []string{v1alpha1.ConditionReady, v1alpha1.ConditionReconciling, v1alpha1.ConditionStalled}

func setMainConditions(study *v1alpha1.DegradationStudy, s *state) {
	for _, kind := range mainConditions {
		condition := metav1.Condition{
			Type:               kind,
			Status:             metav1.ConditionFalse,
			Reason:             s.reason,
			ObservedGeneration: study.Generation,
		}
		if kind == s.condition {
			condition.Status = metav1.ConditionTrue
		}
		if kind == s.condition || kind == v1alpha1.ConditionReady {
			condition.Message = shorten(s.message)
		}
		meta.SetStatusCondition(&study.Status.Conditions, condition)
	}
}
