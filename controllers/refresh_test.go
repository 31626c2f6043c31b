package controllers

import (
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
	batchv1 "k8s.io/api/batch/v1"
	corev1 "k8s.io/api/core/v1"
	"k8s.io/apimachinery/pkg/api/meta"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"

	"github.com/stacklife/stacklife/api/v1alpha1"
	"github.com/stacklife/stacklife/internal/jobs"
)

var (
	oneShard = jobs.Outcome{Points: 1, Chains: 1, Shards: 1}
	noRowOK  = jobs.Outcome{Message: "demand is not met", Rows: &v1alpha1.RowCounts{Total: 1}}
)

// newDailyWorld has a finished study whose answer is "first".
func newDailyWorld(t *testing.T) *world {
	t.Helper()
	w := newWorld(t, "interval: 24h")
	w.finish("first")
	w.takeEvents()
	return w
}

// passADay moves the times of the status back.
func (w *world) passADay() {
	w.t.Helper()
	study := w.study()
	times := []*metav1.Time{study.Status.CompletionTime, study.Status.LastRefreshTime}
	if failure := study.Status.Checkpoint.Failure; failure != nil {
		times = append(times, failure.Time)
	}
	for _, at := range times {
		if at != nil {
			at.Time = at.Add(-24 * time.Hour)
		}
	}
	must(w.t, w.Status().Update(w.t.Context(), study))
}

// failJob ends the current Job for a reason that solverjob gives.
func (w *world) failJob(reason string) {
	w.t.Helper()
	job := w.job()
	w.addPod(job, 0, "phase: Failed, "+exited(jobs.ExitFailJob, `{"reason":"`+reason+`","message":"the cause"}`))
	job.Status.Conditions = []batchv1.JobCondition{
		{Type: batchv1.JobFailed, Status: corev1.ConditionTrue, LastTransitionTime: metav1.Now()},
	}
	must(w.t, w.Status().Update(w.t.Context(), job))
}

func (w *world) takeEvents() string {
	var events []string
	for len(w.events) > 0 {
		events = append(events, <-w.events)
	}
	return strings.Join(events, "\n")
}

// expectAnswer settles, and checks that the study is Ready with a run's answer, and how its refresh stands.
func (w *world) expectAnswer(runID, headline string, upToDate metav1.ConditionStatus, reason string) {
	w.t.Helper()
	w.expect(v1alpha1.ConditionReady, v1alpha1.ReasonSucceeded, headline)
	status := w.study().Status
	if status.RunID != runID || !strings.HasSuffix(status.ResultsURL, "/"+runID+"/") || status.Optimum == nil {
		w.t.Errorf("want the answer of run %s, got %+v", runID, status)
	}
	got := meta.FindStatusCondition(status.Conditions, v1alpha1.ConditionUpToDate)
	if got == nil || got.Status != upToDate || got.Reason != reason {
		w.t.Fatalf("want UpToDate %s for the reason %s, got %+v", upToDate, reason, got)
	}
}

func (w *world) jobsMade() int64 { return w.study().Status.Checkpoint.JobNumber }

func TestARefreshComesAfterTheIntervalWithoutAnyEvent(t *testing.T) {
	w := newWorld(t, "interval: 10m")
	w.finish("first")
	if wait := w.nextPass(); wait < 9*time.Minute || wait > 10*time.Minute {
		t.Errorf("the next pass comes in %v", wait)
	}
}

func TestUnchangedInputsCostOneJobAndChangeNothing(t *testing.T) {
	w := newDailyWorld(t)
	for range 5 {
		w.passADay()
		before, jobsBefore := w.study(), w.jobsMade()
		w.expectAnswer("run", "first", metav1.ConditionUnknown, v1alpha1.ReasonPreparing)
		w.complete(oneShard)
		w.expectAnswer("run", "first", metav1.ConditionTrue, v1alpha1.ReasonSucceeded)

		after := w.study().Status
		if made := w.jobsMade() - jobsBefore; made != 1 || len(w.jobs()) != 3 {
			t.Fatalf("the refresh took %d Jobs, and %d are left", made, len(w.jobs()))
		}
		if time.Since(after.LastRefreshTime.Time) > time.Minute {
			t.Errorf("the last refresh was at %v", after.LastRefreshTime)
		}
		after.LastRefreshTime, after.Checkpoint = before.Status.LastRefreshTime, before.Status.Checkpoint
		after.Conditions[3] = before.Status.Conditions[3]
		if diff := cmp.Diff(before.Status, after); diff != "" {
			t.Errorf("the status changed:\n%s", diff)
		}
	}
	if events := w.takeEvents(); events != "" {
		t.Errorf("the refreshes sent these events:\n%s", events)
	}
}

func TestNewInputsReplaceTheAnswerOnlyWhenTheirRunIsWhole(t *testing.T) {
	w := newDailyWorld(t)
	w.passADay()
	w.runID = "next"
	w.complete(oneShard)
	w.expectAnswer("run", "first", metav1.ConditionFalse, v1alpha1.ReasonSolving)
	if task := w.task(); task.RunID != "next" {
		t.Errorf("the solve Job works on run %s", task.RunID)
	}
	w.complete(jobs.Outcome{})
	w.expectAnswer("run", "first", metav1.ConditionFalse, v1alpha1.ReasonAggregating)
	w.complete(answer("second"))
	w.expectAnswer("next", "second", metav1.ConditionTrue, v1alpha1.ReasonSucceeded)
	if events := w.takeEvents(); !strings.Contains(events, "Normal Succeeded second") {
		t.Errorf("the events are:\n%s", events)
	}
}

func TestAFailedRefreshKeepsTheAnswerAndIsRepeated(t *testing.T) {
	for _, reason := range []string{v1alpha1.ReasonInvalidInput, v1alpha1.ReasonAccessDenied} {
		w := newDailyWorld(t)
		w.passADay()
		w.failJob(reason)
		w.expectAnswer("run", "may be out of date ("+reason+")", metav1.ConditionFalse, reason)
		if events := w.takeEvents(); !strings.HasPrefix(events, "Warning "+reason+" the cause") {
			t.Errorf("the events are:\n%s", events)
		}
		w.passADay()
		w.complete(oneShard)
		w.expectAnswer("run", "first", metav1.ConditionTrue, v1alpha1.ReasonSucceeded)
	}
}

func TestInputsThatComeBackEndTheRunOfTheirSuccessors(t *testing.T) {
	w := newDailyWorld(t)
	w.passADay()
	w.runID = "next"
	w.complete(jobs.Outcome{Shards: 5})
	w.failJob(v1alpha1.ReasonInvalidInput)
	w.settle()
	w.passADay()
	w.runID = "run"
	w.complete(oneShard)
	w.expectAnswer("run", "first", metav1.ConditionTrue, v1alpha1.ReasonSucceeded)
	if progress := w.study().Status.Progress; progress.Summary != "1/1" {
		t.Errorf("%s shards are done", progress.Summary)
	}
}

func TestARunWithoutAnAnswerIsNotRepeated(t *testing.T) {
	for name, c := range map[string]struct {
		start  func(*testing.T) *world
		expect func(*world)
	}{
		"as the first run": {
			func(t *testing.T) *world { return newWorld(t, "interval: 24h") },
			func(w *world) { w.expect(isStalled, v1alpha1.ReasonNoResult, "demand is not met") },
		},
		"after an answer": {
			newDailyWorld,
			func(w *world) { w.expectAnswer("run", "first", metav1.ConditionFalse, v1alpha1.ReasonNoResult) },
		},
	} {
		t.Run(name, func(t *testing.T) {
			w := c.start(t)
			w.settle()
			w.passADay()
			w.runID = "empty"
			for _, outcome := range []jobs.Outcome{oneShard, {}, noRowOK} {
				w.complete(outcome)
			}
			c.expect(w)

			jobsBefore := w.jobsMade()
			w.passADay()
			w.complete(oneShard)
			c.expect(w)
			if made := w.jobsMade() - jobsBefore; made != 1 {
				t.Errorf("the refresh took %d Jobs", made)
			}

			w.passADay()
			w.runID = "mended"
			w.finish("second")
			w.expectAnswer("mended", "second", metav1.ConditionTrue, v1alpha1.ReasonSucceeded)
		})
	}
}

func TestAStudyThatWaitsForItsFirstInputsIsRefreshedToo(t *testing.T) {
	w := newWorld(t, "interval: 24h")
	w.failJob(v1alpha1.ReasonInvalidInput)
	w.expect(isStalled, v1alpha1.ReasonInvalidInput)
	w.passADay()
	w.finish("first")
}

func TestANewOperatorKeepsTheAnswerUntilItHasWrittenItsOwn(t *testing.T) {
	w := newDailyWorld(t)
	settings := &w.reconciler.settings
	settings.Image, settings.DefaultOutput = "stacklife:new", &v1alpha1.S3Location{Bucket: "other"}
	w.passADay()
	w.expectAnswer("run", "first", metav1.ConditionUnknown, v1alpha1.ReasonPreparing)
	if bucket := w.study().Status.Output.S3.Bucket; bucket != "studies" {
		t.Errorf("the old results are said to be in the bucket %s", bucket)
	}
	w.runID = "next"
	w.finish("second")
	if status := w.study().Status; status.Output.S3.Bucket != "other" || !strings.Contains(status.ResultsURL, "other") {
		t.Errorf("the new results are said to be at %s, in %+v", status.ResultsURL, status.Output.S3)
	}
}

func TestEditsOfAStudyWithAnInterval(t *testing.T) {
	t.Run("another interval, or suspend, starts no Job", func(t *testing.T) {
		w := newDailyWorld(t)
		jobsBefore := w.jobsMade()
		w.passADay()
		for _, edit := range []string{"interval: 48h", "{interval: 1h, suspend: true}"} {
			w.editSpec(edit)
			w.expectAnswer("run", "first", metav1.ConditionTrue, v1alpha1.ReasonSucceeded)
		}
		if w.jobsMade() != jobsBefore {
			t.Error("a Job was made")
		}
	})
	t.Run("removing it ends a failing refresh", func(t *testing.T) {
		w := newDailyWorld(t)
		w.passADay()
		w.failJob(v1alpha1.ReasonBucketNotFound)
		w.settle()
		w.editSpec("interval: null")
		w.expect(v1alpha1.ConditionReady, v1alpha1.ReasonSucceeded, "first")
		if status := w.study().Status; len(status.Conditions) != 3 || status.Stage != v1alpha1.StageDone {
			t.Errorf("the status is %+v", status)
		}
	})
	t.Run("another question drops the answer", func(t *testing.T) {
		w := newDailyWorld(t)
		w.passADay()
		w.settle()
		w.editSpec("thresholdsPercent: [5]")
		w.expect(isReconciling, v1alpha1.ReasonPreparing)
		if status := w.study().Status; status.Optimum != nil || status.ResultsURL != "" {
			t.Errorf("the status is %+v", status)
		}
	})
}
