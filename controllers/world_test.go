package controllers

import (
	"context"
	"fmt"
	"strings"
	"testing"
	"time"

	batchv1 "k8s.io/api/batch/v1"
	corev1 "k8s.io/api/core/v1"
	"k8s.io/apimachinery/pkg/api/meta"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"k8s.io/apimachinery/pkg/types"
	"k8s.io/client-go/tools/events"
	"sigs.k8s.io/controller-runtime/pkg/client"
	"sigs.k8s.io/controller-runtime/pkg/client/fake"
	"sigs.k8s.io/controller-runtime/pkg/client/interceptor"
	"sigs.k8s.io/controller-runtime/pkg/reconcile"
	"sigs.k8s.io/yaml"

	"github.com/stacklife/stacklife/api/v1alpha1"
	"github.com/stacklife/stacklife/internal/jobs"
)

// world is a study and a Reconciler on a fake client. The test plays the Job controller and the kubelet.
type world struct {
	t *testing.T
	client.Client
	reconciler *Reconciler
	events     chan string
	name       string
	// runID is the run that the pods report.
	runID string
	// deletedAt holds the deletion timestamps that the Reconciler sees. The fake client cannot date one back.
	deletedAt map[types.UID]metav1.Time
	// refuse, if set, may fail a request of the Reconciler for an object or a list.
	refuse func(verb string, object any) error
}

func newWorld(t *testing.T, spec string) *world {
	t.Helper()
	w := &world{t: t, name: "sweep", runID: "run", events: make(chan string, 100)}
	w.deletedAt = map[types.UID]metav1.Time{}
	server := newFakeServer(t)
	w.Client = server
	failing := interceptor.NewClient(server, interceptor.Funcs{Get: w.get, List: w.list, Create: w.create})
	w.reconciler = newReconciler(failing, failing, &events.FakeRecorder{Events: w.events}, Settings{
		Image:                "stacklife:dev",
		FinishedJobRetention: time.Hour,
		RetryDelay:           time.Hour,
		DefaultOutput: &v1alpha1.S3Location{
			Endpoint:  "https://s3.test",
			Bucket:    "studies",
			Prefix:    "/h2/",
			SecretRef: &v1alpha1.SecretReference{Name: "s3"},
		},
	})
	w.addStudy("sweep", spec)
	return w
}

func field[T client.Object](value func(T) string) client.IndexerFunc {
	return func(object client.Object) []string { return []string{value(object.(T))} }
}

func newFakeServer(t *testing.T) client.WithWatch {
	t.Helper()
	scheme, err := NewScheme()
	must(t, err)
	phase := field(func(pod *corev1.Pod) string { return string(pod.Status.Phase) })
	reason := field(func(event *corev1.Event) string { return event.Reason })
	involved := field(func(event *corev1.Event) string { return string(event.InvolvedObject.UID) })
	server := fake.NewClientBuilder().WithScheme(scheme).
		WithStatusSubresource(&v1alpha1.DegradationStudy{}).
		WithIndex(&batchv1.Job{}, ownerIndex, controllerUID).
		WithIndex(&corev1.Pod{}, ownerIndex, controllerUID).
		WithIndex(&corev1.Pod{}, "status.phase", phase).
		WithIndex(&corev1.Event{}, "reason", reason).
		WithIndex(&corev1.Event{}, "involvedObject.uid", involved).
		Build()

	created := 0
	create := func(ctx context.Context, c client.WithWatch, object client.Object, _ ...client.CreateOption) error {
		created++
		object.SetUID(types.UID(fmt.Sprint("uid-", created)))
		// Each is younger than the last, but old enough that the Reconciler asks why it has not started.
		age := time.Hour - time.Duration(created)*time.Second
		object.SetCreationTimestamp(metav1.NewTime(time.Now().Add(-age)))
		return c.Create(ctx, object)
	}
	return interceptor.NewClient(server, interceptor.Funcs{Create: create})
}

func (w *world) get(
	ctx context.Context,
	c client.WithWatch,
	key client.ObjectKey,
	object client.Object,
	options ...client.GetOption,
) error {
	return w.unlessRefused("get", object, func() error { return c.Get(ctx, key, object, options...) })
}

func (w *world) list(ctx context.Context, c client.WithWatch, list client.ObjectList, opts ...client.ListOption) error {
	err := w.unlessRefused("list", list, func() error { return c.List(ctx, list, opts...) })
	if pods, ok := list.(*corev1.PodList); ok {
		for i := range pods.Items {
			if at, deleted := w.deletedAt[pods.Items[i].UID]; deleted {
				pods.Items[i].DeletionTimestamp = &at
			}
		}
	}
	return err
}

func (w *world) create(ctx context.Context, c client.WithWatch, object client.Object, _ ...client.CreateOption) error {
	return w.unlessRefused("create", object, func() error { return c.Create(ctx, object) })
}

func (w *world) unlessRefused(verb string, object any, request func() error) error {
	if w.refuse != nil {
		if err := w.refuse(verb, object); err != nil {
			return err
		}
	}
	return request()
}

// addStudy creates the study that the other methods then act on.
func (w *world) addStudy(name, spec string) {
	w.name = name
	w.add(&v1alpha1.DegradationStudy{}, name, "spec: {"+spec+"}")
}

func (w *world) add(object client.Object, name, text string) {
	w.t.Helper()
	must(w.t, yaml.UnmarshalStrict([]byte(text), object))
	object.SetNamespace("team")
	object.SetName(name)
	must(w.t, w.Create(w.t.Context(), object))
}

func (w *world) study() *v1alpha1.DegradationStudy {
	study := &v1alpha1.DegradationStudy{}
	must(w.t, w.Get(w.t.Context(), client.ObjectKey{Namespace: "team", Name: w.name}, study))
	return study
}

func (w *world) editSpec(text string) {
	study := w.study()
	must(w.t, yaml.UnmarshalStrict([]byte(text), &study.Spec))
	study.Generation++
	must(w.t, w.Update(w.t.Context(), study))
}

func (w *world) reconcile() (reconcile.Result, error) {
	study := client.ObjectKey{Namespace: "team", Name: w.name}
	return w.reconciler.Reconcile(w.t.Context(), reconcile.Request{NamespacedName: study})
}

func (w *world) pass() error {
	_, err := w.reconcile()
	return err
}

// nextPass is how soon the Reconciler asks to run again if nothing changes.
func (w *world) nextPass() time.Duration {
	w.t.Helper()
	result, err := w.reconcile()
	must(w.t, err)
	return result.RequeueAfter
}

// settle reconciles as the manager does: again after each write of the status or of a Job.
func (w *world) settle() {
	w.t.Helper()
	snapshot := func() string { return fmt.Sprint(w.study().ResourceVersion, len(w.jobs())) }
	for range 10 {
		before := snapshot()
		must(w.t, w.pass())
		if snapshot() == before {
			return
		}
	}
	w.t.Fatal("the status never stops changing")
}

// expect settles, and checks the true condition.
func (w *world) expect(kind, reason string, messageParts ...string) {
	w.t.Helper()
	w.settle()
	w.check(kind, reason, messageParts...)
}

func (w *world) check(kind, reason string, messageParts ...string) {
	w.t.Helper()
	study := w.study()
	condition := meta.FindStatusCondition(study.Status.Conditions, kind)
	if condition == nil || condition.Status != metav1.ConditionTrue || condition.Reason != reason ||
		study.Status.ObservedGeneration != study.Generation {
		w.t.Fatalf("want %s for the reason %s, got %+v", kind, reason, study.Status.Conditions)
	}
	for _, part := range messageParts {
		if !strings.Contains(condition.Message, part) {
			w.t.Errorf("the message lacks %q: %s", part, condition.Message)
		}
	}
}

func (w *world) jobs() []batchv1.Job {
	var list batchv1.JobList
	must(w.t, w.List(w.t.Context(), &list))
	return list.Items
}

// job settles, and returns the Job that the status calls for.
func (w *world) job() *batchv1.Job {
	w.t.Helper()
	w.settle()
	job := currentJob(w.study(), w.jobs())
	if job == nil {
		w.t.Fatalf("there is no Job: %+v", w.study().Status.Conditions)
	}
	return job
}

// addPod gives a Job a pod, whose status is YAML.
func (w *world) addPod(job *batchv1.Job, index int, status string) *corev1.Pod {
	w.t.Helper()
	pod := &corev1.Pod{Spec: job.Spec.Template.Spec, ObjectMeta: metav1.ObjectMeta{
		GenerateName: job.Name + "-",
		Labels: map[string]string{
			batchv1.ControllerUidLabel:           string(job.UID),
			batchv1.JobCompletionIndexAnnotation: fmt.Sprint(index),
		},
		OwnerReferences: []metav1.OwnerReference{{UID: job.UID, Controller: new(true)}},
	}}
	trim(pod)
	w.add(pod, "", "status: {"+status+"}")
	return pod
}

func exited(code int, message string) string {
	return fmt.Sprintf(
		"containerStatuses: [{name: solverjob, state: {terminated: {exitCode: %d, message: %q}}}]",
		code,
		message,
	)
}

// complete ends the current Job well.
func (w *world) complete(outcome jobs.Outcome) {
	w.t.Helper()
	job := w.job()
	outcome.RunID = w.runID
	message, err := outcome.Encode()
	must(w.t, err)
	w.addPod(job, 0, "phase: Succeeded, "+exited(0, string(message)))
	job.Status.CompletedIndexes = job.Annotations[shardsAnnotation]
	job.Status.Conditions = []batchv1.JobCondition{
		{Type: batchv1.JobComplete, Status: corev1.ConditionTrue, LastTransitionTime: metav1.Now()},
	}
	must(w.t, w.Status().Update(w.t.Context(), job))
}

// finish takes a new study to its results.
func (w *world) finish(headline string) {
	w.t.Helper()
	w.complete(jobs.Outcome{Points: 1, Chains: 1, Shards: 1})
	w.complete(jobs.Outcome{})
	w.complete(answer(headline))
	w.expect(v1alpha1.ConditionReady, v1alpha1.ReasonSucceeded, headline)
}

// answer is what aggregate reports of a run whose rows are OK.
func answer(headline string) jobs.Outcome {
	return jobs.Outcome{
		Message: headline,
		Optimum: &v1alpha1.Optimum{ReplacementYears: 7},
		Rows:    &v1alpha1.RowCounts{Total: 1, OK: 1},
	}
}

// task is what the current Job tells its pods.
func (w *world) task() *jobs.Task {
	w.t.Helper()
	env := map[string]string{}
	for _, variable := range w.job().Spec.Template.Spec.Containers[0].Env {
		env[variable.Name] = variable.Value
	}
	task, err := jobs.TaskFromEnv(func(name string) string { return env[name] })
	must(w.t, err)
	return task
}
