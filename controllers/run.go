package controllers

import (
	"fmt"
	"slices"
	"time"

	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"

	"github.com/stacklife/stacklife/api/v1alpha1"
	"github.com/stacklife/stacklife/internal/jobs"
	"github.com/stacklife/stacklife/internal/jobs/indexset"
)

// This file holds the steps of a run, as changes to a status. A step that calls
// for a new Job raises the checkpoint's JobNumber, which names that Job.

// startRun forgets the last run's numbers and goes back to prepare.
func startRun(status *v1alpha1.DegradationStudyStatus) {
	last := status.Checkpoint
	*status = v1alpha1.DegradationStudyStatus{
		ObservedGeneration: status.ObservedGeneration,
		Conditions:         status.Conditions,
		Stage:              v1alpha1.StagePrepare,
		StartTime:          new(metav1.Now()),
		Checkpoint: &v1alpha1.Checkpoint{
			SpecDigest:   last.SpecDigest,
			InputsDigest: last.InputsDigest,
			JobNumber:    last.JobNumber + 1,
		},
	}
}

// enter moves to a step, or starts the present one over.
func enter(status *v1alpha1.DegradationStudyStatus, next v1alpha1.Stage) {
	if next == v1alpha1.StageSolve && status.Checkpoint.PendingShards == "" {
		next = v1alpha1.StageAggregate
	}
	status.Stage = next
	status.Checkpoint.JobNumber++
}

func finishPrepare(status *v1alpha1.DegradationStudyStatus, outcome jobs.Outcome) error {
	status.Progress = &v1alpha1.Progress{
		Points: int64(outcome.Points),
		Chains: int64(outcome.Chains),
		Shards: int32(outcome.Shards),
	}
	if endIfUnchanged(status, outcome.RunID) {
		return setPending(status, "")
	}
	checkpoint := status.Checkpoint
	if status.CompletionTime != nil {
		// A refresh has found new inputs, and their run begins now.
		status.StartTime = new(metav1.Now())
	}
	if hasAnswer(status) {
		checkpoint.NextRunID = outcome.RunID
	} else {
		status.RunID, status.SyntheticWeather = outcome.RunID, outcome.Synthetic
		status.ResultsURL, status.Rows, status.CompletionTime = "", nil, nil
	}
	checkpoint.ThreadMemoryBytes, checkpoint.MaxBusyThreads = outcome.ThreadMemoryBytes, outcome.MaxBusyThreads
	checkpoint.Failure, checkpoint.EmptyRun = nil, nil
	if err := setPending(status, indexset.All(outcome.Shards)); err != nil {
		return err
	}
	enter(status, v1alpha1.StageSolve)
	return nil
}

// setPending notes which shards may be unsolved, and counts the others as done.
func setPending(status *v1alpha1.DegradationStudyStatus, ranges string) error {
	pending, err := indexset.Parse(ranges)
	if err != nil {
		return err
	}
	status.Checkpoint.PendingShards = indexset.Cover(pending)
	setShardsDone(status.Progress, status.Progress.Shards-int32(len(pending)))
	return nil
}

func setShardsDone(progress *v1alpha1.Progress, done int32) {
	progress.ShardsDone = done
	progress.Summary = fmt.Sprintf("%d/%d", done, progress.Shards)
}

// noteSolved strikes a solve Job's completed indexes off the pending shards, so
// that a Job which replaces it has no pods for them.
func noteSolved(status *v1alpha1.DegradationStudyStatus, jobShards, completedIndexes string) error {
	shards, err := indexset.Parse(jobShards)
	if err != nil {
		return err
	}
	completed, err := indexset.Parse(completedIndexes)
	if err != nil {
		return err
	}
	pending, err := indexset.Parse(status.Checkpoint.PendingShards)
	if err != nil {
		return err
	}
	pending = slices.DeleteFunc(pending, func(shard int) bool {
		index, inJob := slices.BinarySearch(shards, shard)
		_, solved := slices.BinarySearch(completed, index)
		return inJob && solved
	})
	status.Checkpoint.PendingShards = indexset.Cover(pending)
	if done := status.Progress.Shards - int32(len(pending)); done > status.Progress.ShardsDone {
		setShardsDone(status.Progress, done)
		status.Checkpoint.Failure = nil
	}
	return nil
}

// finishAggregate takes in the results. A run without an answer does not replace one that a refresh has kept.
func finishAggregate(study *v1alpha1.DegradationStudy, output *v1alpha1.S3Location, outcome jobs.Outcome) {
	status := &study.Status
	checkpoint := status.Checkpoint
	resultsURL := output.URL(jobs.RunFolder(study.Namespace, study.Name, outcome.RunID) + "/")
	status.Stage = v1alpha1.StageDone
	checkpoint.Failure, checkpoint.NextRunID = nil, ""
	if outcome.HasAnswer || outcome.Optimum != nil {
		checkpoint.Headline = shorten(outcome.Message)
	} else {
		message := "no row of the results is OK: " + outcome.Message
		if hasAnswer(status) {
			message = fmt.Sprintf("no row of the new results at %s is OK: %s", resultsURL, outcome.Message)
		}
		checkpoint.EmptyRun = &v1alpha1.EmptyRun{RunID: outcome.RunID, Message: shorten(message)}
		fail(checkpoint, v1alpha1.ReasonNoResult, message)
		if hasAnswer(status) {
			return
		}
	}
	status.RunID, status.ResultsURL = outcome.RunID, resultsURL
	status.Output = &v1alpha1.Output{S3: output.DeepCopy()}
	status.CompletionTime, status.LastRefreshTime = new(metav1.Now()), nil
	status.Optimum, status.Rows = outcome.Optimum, outcome.Rows
	status.Schedule, status.StacksDue = outcome.Schedule, outcome.StacksDue
}

// fail notes that the current Job has failed.
func fail(checkpoint *v1alpha1.Checkpoint, reason, message string) {
	checkpoint.Failure = &v1alpha1.Failure{
		Reason:    reason,
		Message:   shorten(message),
		JobNumber: checkpoint.JobNumber,
		Time:      new(metav1.Now()),
	}
}

const (
	// quietRepairs is how often a run repeats lost work before it says that it is stalled.
	quietRepairs  = 3
	maxRetryDelay = 15 * time.Minute
)

// needAnEdit are the failures that every further try would meet.
var needAnEdit = []string{v1alpha1.ReasonInvalidInput, v1alpha1.ReasonOutOfMemory, v1alpha1.ReasonOutOfDisk}

// noteFailure decides what follows a failed Job: a repair at once, a later try, or nothing.
func noteFailure(status *v1alpha1.DegradationStudyStatus, outcome jobs.Outcome, retryDelay time.Duration) error {
	checkpoint := status.Checkpoint
	checkpoint.Setbacks++
	if outcome.Reason == v1alpha1.ReasonRunDamaged {
		status.Stage = v1alpha1.StagePrepare
		if outcome.DamagedShards != "" && status.Progress != nil {
			status.Stage = v1alpha1.StageSolve
			if err := setPending(status, outcome.DamagedShards); err != nil {
				return err
			}
		}
	}
	if isLostWork(outcome) && checkpoint.Setbacks <= quietRepairs {
		enter(status, status.Stage)
		return nil
	}
	fail(checkpoint, outcome.Reason, outcome.Message)
	// The operator cannot see a Secret or a bucket being mended, so it has to try.
	if !slices.Contains(needAnEdit, outcome.Reason) {
		delay := min(min(retryDelay, maxRetryDelay)<<min(checkpoint.Setbacks-1, 16), maxRetryDelay)
		checkpoint.Failure.RetryTime = new(metav1.NewTime(time.Now().Add(delay)))
	}
	return nil
}

// isLostWork reports a failure that a new Job is likely to mend at once.
func isLostWork(outcome jobs.Outcome) bool {
	return outcome.Reason == v1alpha1.ReasonRunDamaged || outcome.Reason == v1alpha1.ReasonNodeLost ||
		outcome == lostOutcome
}

// hasFailed reports whether the current Job is the one that failed.
func hasFailed(checkpoint *v1alpha1.Checkpoint) bool {
	return checkpoint.Failure != nil && checkpoint.Failure.JobNumber == checkpoint.JobNumber
}
