package controllers

import (
	"errors"
	"fmt"
	"strings"
	"testing"
	"time"

	batchv1 "k8s.io/api/batch/v1"
	corev1 "k8s.io/api/core/v1"
	apierrors "k8s.io/apimachinery/pkg/api/errors"

	"github.com/stacklife/stacklife/api/v1alpha1"
	"github.com/stacklife/stacklife/internal/jobs"
)

const (
	isReconciling = v1alpha1.ConditionReconciling
	isStalled     = v1alpha1.ConditionStalled
)

func TestAStudyRunsToItsResults(t *testing.T) {
	w := newWorld(t, "")
	w.expect(isReconciling, v1alpha1.ReasonPreparing)
	w.finish("a life of 1 year is a limit and no optimum")
	if status := w.study().Status; status.ResultsURL != "s3://studies/h2/team/sweep/run/" || len(w.jobs()) != 3 {
		t.Errorf("%d Jobs led to %+v", len(w.jobs()), status)
	}
}

func TestAnErrorIsWrittenToTheStatus(t *testing.T) {
	for _, request := range []string{
		"list *v1.JobList",
		"get *v1alpha1.Scenario",
		"list *v1.PodList",
		"list *v1.EventList",
		"list *v1.ResourceQuotaList",
	} {
		t.Run(request, func(t *testing.T) {
			w := newWorld(t, "scenarioRef: {name: site}")
			w.add(&v1alpha1.Scenario{}, "site", "")
			w.settle()
			broken := errors.New("etcd is down")
			w.refuse = func(verb string, object any) error {
				if fmt.Sprintf("%s %T", verb, object) == request {
					return broken
				}
				return nil
			}
			if err := w.pass(); !errors.Is(err, broken) {
				t.Errorf("Reconcile gave %v", err)
			}
			w.check(isStalled, v1alpha1.ReasonReconcileFailed, "etcd is down")
			w.refuse = nil
			w.finish("")
		})
	}
}

func TestAnErrorNeverShowsOldNumbersForANewSpec(t *testing.T) {
	w := newWorld(t, "")
	w.finish("")
	w.editSpec("thresholdsPercent: [5]")
	w.refuse = func(verb string, _ any) error { return map[string]error{"list": errors.New("down")}[verb] }
	_ = w.pass()
	w.check(isStalled, v1alpha1.ReasonReconcileFailed)
	if status := w.study().Status; status.Optimum != nil || status.ResultsURL != "" {
		t.Errorf("the status is %+v", status)
	}
}

func TestARefusalWhoseWordsKeepChangingSettles(t *testing.T) {
	w, port := newWorld(t, ""), 50000
	w.refuse = func(verb string, _ any) error {
		port++
		return map[string]error{"create": fmt.Errorf("read tcp :%d: connection reset", port)}[verb]
	}
	w.expect(isStalled, v1alpha1.ReasonJobRefused, "connection reset")
}

func TestEvictions(t *testing.T) {
	const (
		evicted   = "phase: Failed, reason: Evicted, message: 'It took too much. ', "
		disrupted = "conditions: [{type: DisruptionTarget, status: 'True'}], "
	)
	stopped := exited(jobs.ExitInterrupted, "")
	underPressure, drained := evicted+disrupted+stopped, "phase: Failed, "+disrupted+stopped
	for name, c := range map[string]struct {
		status  string
		indexes []int
		kind    string
		reason  string
	}{
		"over its disk limit":              {evicted + stopped, []int{0}, isStalled, v1alpha1.ReasonOutOfDisk},
		"the same, its container removed":  {evicted + exited(137, ""), []int{0}, isStalled, v1alpha1.ReasonOutOfDisk},
		"turned away by a full node":       {evicted, []int{0}, isReconciling, v1alpha1.ReasonPodFailed},
		"node pressure, on several shards": {underPressure, []int{0, 0, 1, 2}, isReconciling, v1alpha1.ReasonSolving},
		"node pressure, on one shard":      {underPressure, []int{1, 1, 1}, isStalled, v1alpha1.ReasonPodFailed},
		"drained":                          {drained, []int{0, 0, 0, 0}, isReconciling, v1alpha1.ReasonSolving},
	} {
		t.Run(name, func(t *testing.T) {
			w := newWorld(t, "")
			w.complete(jobs.Outcome{Shards: 3})
			job := w.job()
			for _, index := range c.indexes {
				w.addPod(job, index, c.status)
			}
			w.expect(c.kind, c.reason)
			if c.kind != isStalled {
				return
			}
			w.check(c.kind, c.reason, "It took too much", "spec.execution.resources")
			if currentJob(w.study(), w.jobs()) != nil {
				t.Error("the Job goes on making pods")
			}
			w.editSpec("execution: {resources: {limits: {ephemeral-storage: 1Gi}}}")
			w.expect(isReconciling, v1alpha1.ReasonSolving)
		})
	}
}

func TestAFailedMountCountsOnlyUntilThePodGetsFurther(t *testing.T) {
	w := newWorld(t, "")
	pod := w.addPod(
		w.job(),
		0,
		"phase: Pending, containerStatuses: [{name: solverjob, state: {waiting: {reason: ContainerCreating}}}]",
	)
	report := func(reason string) {
		w.add(
			&corev1.Event{},
			reason,
			fmt.Sprintf("{reason: %s, message: cache not synced, involvedObject: {uid: %s}, lastTimestamp: %q}",
				reason, pod.UID, time.Now().Format(time.RFC3339)),
		)
	}
	report("FailedMount")
	w.expect(isStalled, v1alpha1.ReasonPodNotStarting, "cache not synced")
	report("Pulling")
	w.expect(isReconciling, v1alpha1.ReasonPreparing)
}

func TestASandboxThatCannotBeMade(t *testing.T) {
	w := newWorld(t, "execution: {resources: {limits: {memory: 4Mi}}}")
	pod := w.addPod(w.job(), 0, "phase: Pending")
	const event = `{reason: FailedCreatePodSandBox, message: 'failed to start sandbox "%s": stopped',
  involvedObject: {uid: %s}}`
	w.add(&corev1.Event{}, "sandbox", fmt.Sprintf(event, strings.Repeat("a1", 32), pod.UID))
	w.expect(isStalled, v1alpha1.ReasonPodNotStarting, "failed to start sandbox: stopped", "4Mi", "limits.memory")
}

func TestAMissingSecretIsToldByThePodAndNotByWords(t *testing.T) {
	for waiting, want := range map[string]string{
		"{reason: CreateContainerConfigError, message: not found}": v1alpha1.ReasonSecretNotFound,
		"{reason: CreateContainerError, message: secret-agent}":    v1alpha1.ReasonPodNotStarting,
	} {
		w := newWorld(t, "")
		w.addPod(w.job(), 0, "phase: Pending, containerStatuses: [{name: solverjob, state: {waiting: "+waiting+"}}]")
		w.expect(isStalled, want)
	}
}

func (w *world) fillQuota(count corev1.ResourceName) {
	w.add(&corev1.ResourceQuota{}, "team", fmt.Sprintf("status: {hard: {%s: 2}, used: {%[1]s: 2}}", count))
}

func TestAFullPodCount(t *testing.T) {
	start := func(t *testing.T) (*world, *batchv1.Job) {
		w := newWorld(t, "")
		w.complete(jobs.Outcome{Shards: 3})
		job := w.job()
		w.addPod(job, 1, "phase: Succeeded")
		w.fillQuota(podCount)
		return w, job
	}
	count := func(w *world, job *batchv1.Job, succeeded int32, indexes string) {
		job.Status.Succeeded, job.Status.CompletedIndexes = succeeded, indexes
		must(w.t, w.Status().Update(w.t.Context(), job))
	}
	t.Run("replaces a Job that its own pods hold up", func(t *testing.T) {
		w, job := start(t)
		w.expect(isReconciling, v1alpha1.ReasonSolving) // The Job has not counted its pod yet.
		count(w, job, 1, "1")
		w.expect(isReconciling, v1alpha1.ReasonQuotaExceeded, "count/pods=2")
		if left := w.jobs(); len(left) != 1 || left[0].Annotations[shardsAnnotation] != "0,2" {
			t.Errorf("the Jobs are %+v", left)
		}
	})
	t.Run("leaves a Job that is about to end", func(t *testing.T) {
		w, job := start(t)
		count(w, job, 3, "0-2")
		if w.job().Name != job.Name {
			t.Error("the Job was replaced")
		}
	})
	t.Run("does not forget a failure", func(t *testing.T) {
		w, job := start(t)
		w.addPod(job, 0, "phase: Failed, "+exited(1, `{"reason":"StorageUnavailable"}`))
		count(w, job, 1, "1")
		w.expect(isStalled, v1alpha1.ReasonStorageUnavailable)
	})
}

func TestAFullJobCountRemovesOtherStudiesFinishedJobs(t *testing.T) {
	w := newWorld(t, "")
	w.finish("")
	// This Job has ended, but its study has not read it.
	w.addStudy("unread", "")
	w.complete(jobs.Outcome{Shards: 1})

	w.fillQuota(jobCount)
	w.refuse = func(verb string, _ any) error {
		return map[string]error{"create": apierrors.NewForbidden(batchv1.Resource("jobs"), "", errors.New("no"))}[verb]
	}
	w.addStudy("next", "")
	w.expect(isReconciling, v1alpha1.ReasonQuotaExceeded, "count/jobs.batch=2")
	if left := w.jobs(); len(left) != 1 || left[0].Labels[v1alpha1.StudyLabel] != "unread" {
		t.Errorf("%d Jobs are left", len(left))
	}
}

func TestPodsAreSizedByWhatPrepareFinds(t *testing.T) {
	w := newWorld(t, "execution: {resources: {limits: {cpu: 4}}}")
	for _, c := range []struct {
		want    string
		outcome jobs.Outcome
	}{
		{"128Mi to 512Mi, disk 64Mi", jobs.Outcome{Chains: 1e6, Shards: 1, ThreadMemoryBytes: 500 * mebibyte}},
		{"2064Mi to 4128Mi, disk 64Mi", jobs.Outcome{}},
		{"692Mi to 2Gi, disk 64Mi", jobs.Outcome{}},
	} {
		job := w.job()
		r := job.Spec.Template.Spec.Containers[0].Resources
		got := fmt.Sprintf("%v to %v, disk %v", r.Requests.Memory(), r.Limits.Memory(), r.Requests.StorageEphemeral())
		if got != c.want {
			t.Errorf("%s has %s, want %s", job.Name, got, c.want)
		}
		w.complete(c.outcome)
	}
}

func TestAPodRequestsMemoryOnlyForThreadsThatHaveWork(t *testing.T) {
	for busyThreads, want := range map[int64]string{1: "564Mi", 3: "1564Mi", 100: "4064Mi"} {
		w := newWorld(t, "execution: {resources: {limits: {cpu: 8}}}")
		w.complete(jobs.Outcome{Shards: 1, ThreadMemoryBytes: 500 * mebibyte, MaxBusyThreads: busyThreads})
		requests := w.job().Spec.Template.Spec.Containers[0].Resources.Requests
		if got := requests.Memory().String(); got != want {
			t.Errorf("%d busy threads get %s, want %s", busyThreads, got, want)
		}
	}
}

func TestAQueuedJobRequestsNoDiskUnasked(t *testing.T) {
	disk := func(w *world) string {
		return w.job().Spec.Template.Spec.Containers[0].Resources.Requests.StorageEphemeral().String()
	}
	for execution, want := range map[string]string{
		"queueName: main":                    "0",
		"labels: {" + queueLabel + ": main}": "0",
		"queueName: main, resources: {requests: {ephemeral-storage: 1Gi}}": "1Gi",
	} {
		if got := disk(newWorld(t, "execution: {"+execution+"}")); got != want {
			t.Errorf("%s requests %s, want %s", execution, got, want)
		}
	}
	w := newWorld(t, "")
	job := w.job()
	job.Labels[queueLabel] = "default"
	must(t, w.Update(t.Context(), job))
	if got := disk(w); got != "0" {
		t.Errorf("in a namespace's default queue, the Job requests %s", got)
	}
}

func TestUnusualValuesAreEvents(t *testing.T) {
	w := newWorld(t, "scenarioRef: {name: site}, scenario: {electrolyzer: {energyKWhPerKg: 4.7}}")
	w.add(&v1alpha1.Scenario{}, "site", "spec: {economics: {interestPercent: 0.07}}")
	w.finish("")
	close(w.events)
	var notes []string
	for event := range w.events {
		if strings.HasPrefix(event, "Warning UnusualValue") {
			notes = append(notes, event)
		}
	}
	all := fmt.Sprint(notes)
	if len(notes) != 2 || !strings.Contains(all, "energyKWhPerKg") || !strings.Contains(all, "interestPercent") {
		t.Errorf("the notes are %q", notes)
	}
}

func TestAnEmptyListOfPPAsReachesPrepare(t *testing.T) {
	const noPPAs = "{ppas: [], market: {pricePerKWh: 0.08, purchase: {}}}"
	w := newWorld(t, "scenarioRef: {name: site}, scenario: "+noPPAs)
	w.add(&v1alpha1.Scenario{}, "site", "spec: "+noPPAs)
	task := w.task()
	if task.Spec.Scenario.PPAs == nil || task.Referenced.PPAs == nil {
		t.Error("the empty list became an omitted one, which stands for three PPAs")
	}
}
