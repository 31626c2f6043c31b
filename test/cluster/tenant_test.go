//go:build cluster

package cluster

import (
	"context"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	batchv1 "k8s.io/api/batch/v1"
	corev1 "k8s.io/api/core/v1"
	"k8s.io/apimachinery/pkg/api/meta"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"k8s.io/apimachinery/pkg/types"
	"sigs.k8s.io/controller-runtime/pkg/client"
	"sigs.k8s.io/yaml"

	"github.com/stacklife/stacklife/api/v1alpha1"
	"github.com/stacklife/stacklife/internal/testkit/localcluster/node"
)

const (
	// patience is for a machine that is busy with other work. No test depends on it otherwise.
	patience   = 4 * time.Minute
	pollPeriod = 200 * time.Millisecond

	// wrongKey is the stem of every credential that a test makes up.
	wrongKey = "made-up-credential"

	ready       = v1alpha1.ConditionReady
	reconciling = v1alpha1.ConditionReconciling
	stalled     = v1alpha1.ConditionStalled
)

// tenant is a test's namespace, which enforces the restricted Pod Security level.
type tenant struct {
	t         testing.TB
	namespace string
	// studyName is the study that the methods act on.
	studyName string
}

var tenants atomic.Int32

// newTenant starts a test that runs beside the others.
func newTenant(t *testing.T) *tenant {
	t.Helper()
	t.Parallel()
	return addTenant(t)
}

func addTenant(t testing.TB) *tenant {
	t.Helper()
	stem := regexp.MustCompile(`[^a-z0-9]`).ReplaceAllString(strings.ToLower(strings.TrimPrefix(t.Name(), "Test")), "")
	n := &tenant{t: t, namespace: fmt.Sprintf("%.40s-%d", stem, tenants.Add(1)), studyName: "sweep"}
	must(t, cluster.AddTenant(t.Context(), n.namespace))
	t.Cleanup(func() {
		n.checkNoCredentialLeaked()
		if t.Failed() {
			t.Log(n.describe())
		}
		// A stalled study would go on trying beside the other tests.
		must(t, admin.DeleteAllOf(context.Background(), &v1alpha1.DegradationStudy{}, client.InNamespace(n.namespace)))
	})
	return n
}

// on gives the same namespace with another study in view.
func (n *tenant) on(studyName string) *tenant { return &tenant{n.t, n.namespace, studyName} }

func (n *tenant) kubectl(stdin string, args ...string) string {
	n.t.Helper()
	out, err := cluster.Kubectl(n.t.Context(), stdin, append([]string{"--namespace", n.namespace}, args...)...)
	must(n.t, err)
	return out
}

func (n *tenant) meta(name string) metav1.ObjectMeta {
	return metav1.ObjectMeta{Namespace: n.namespace, Name: name}
}

func (n *tenant) create(object client.Object) {
	n.t.Helper()
	must(n.t, admin.Create(n.t.Context(), object))
}

// createStudy creates the study from YAML for its spec, whose pieces are lines of one mapping.
func (n *tenant) createStudy(spec ...string) {
	n.t.Helper()
	study := &v1alpha1.DegradationStudy{ObjectMeta: n.meta(n.studyName)}
	must(n.t, yaml.UnmarshalStrict([]byte(strings.Join(spec, "\n")), &study.Spec))
	n.create(study)
}

// patch merges YAML into an object.
func (n *tenant) patch(object client.Object, patch string) {
	n.t.Helper()
	text, err := yaml.YAMLToJSON([]byte(patch))
	must(n.t, err)
	must(n.t, admin.Patch(n.t.Context(), object, client.RawPatch(types.MergePatchType, text)))
}

func (n *tenant) patchStudy(patch string) {
	n.t.Helper()
	n.patch(&v1alpha1.DegradationStudy{ObjectMeta: n.meta(n.studyName)}, patch)
}

func (n *tenant) study() *v1alpha1.DegradationStudy {
	n.t.Helper()
	study := &v1alpha1.DegradationStudy{}
	must(n.t, admin.Get(n.t.Context(), client.ObjectKey{Namespace: n.namespace, Name: n.studyName}, study))
	return study
}

func (n *tenant) eventually(what string, done func() bool) {
	n.t.Helper()
	for deadline := time.Now().Add(patience); !done(); time.Sleep(pollPeriod) {
		if time.Now().After(deadline) {
			n.t.Fatalf("gave up waiting for %s", what)
		}
	}
}

// await waits for a status of the present generation.
func (n *tenant) await(what string, done func(*v1alpha1.DegradationStudy) bool) (study *v1alpha1.DegradationStudy) {
	n.t.Helper()
	n.eventually(what, func() bool {
		study = n.study()
		return study.Status.ObservedGeneration == study.Generation && done(study)
	})
	return study
}

// awaitState waits until a condition is true for a reason, and checks the parts of its message.
func (n *tenant) awaitState(kind, reason string, messageParts ...string) *v1alpha1.DegradationStudy {
	n.t.Helper()
	var condition *metav1.Condition
	study := n.await(kind+" for the reason "+reason, func(study *v1alpha1.DegradationStudy) bool {
		condition = meta.FindStatusCondition(study.Status.Conditions, kind)
		return condition != nil && condition.Status == metav1.ConditionTrue && condition.Reason == reason
	})
	n.t.Logf("%s %s: %s", kind, reason, condition.Message)
	for _, part := range messageParts {
		if !strings.Contains(condition.Message, part) {
			n.t.Errorf("the message lacks %q: %s", part, condition.Message)
		}
	}
	checkHealth(n.t, study, kind)
	return study
}

func (n *tenant) awaitReady() *v1alpha1.DegradationStudy {
	n.t.Helper()
	return n.awaitState(ready, v1alpha1.ReasonSucceeded)
}

// awaitRunAfter waits for the results of a run that follows the given one.
func (n *tenant) awaitRunAfter(earlier *v1alpha1.DegradationStudy) *v1alpha1.DegradationStudy {
	n.t.Helper()
	n.await("another run", func(study *v1alpha1.DegradationStudy) bool {
		return study.Status.Checkpoint.JobNumber > earlier.Status.Checkpoint.JobNumber
	})
	return n.awaitReady()
}

func (n *tenant) awaitShardsDone(count int32) {
	n.t.Helper()
	n.await(fmt.Sprint(count, " solved shards"), func(study *v1alpha1.DegradationStudy) bool {
		return study.Status.Progress != nil && study.Status.Progress.ShardsDone == count
	})
}

func (n *tenant) jobs() []batchv1.Job {
	n.t.Helper()
	var jobs batchv1.JobList
	must(n.t, admin.List(n.t.Context(), &jobs, client.InNamespace(n.namespace)))
	return jobs.Items
}

func (n *tenant) pods() []corev1.Pod {
	n.t.Helper()
	var pods corev1.PodList
	must(n.t, admin.List(n.t.Context(), &pods, client.InNamespace(n.namespace)))
	return pods.Items
}

func (n *tenant) events() []corev1.Event {
	n.t.Helper()
	var events corev1.EventList
	must(n.t, admin.List(context.Background(), &events, client.InNamespace(n.namespace)))
	return events.Items
}

func (n *tenant) awaitEvent(reason string) {
	n.t.Helper()
	n.eventually("the event "+reason, func() bool {
		for _, event := range n.events() {
			if event.InvolvedObject.Name == n.studyName && event.Reason == reason {
				return true
			}
		}
		return false
	})
}

func (n *tenant) anyPod(pod *corev1.Pod) bool { return pod.Namespace == n.namespace }

// podsOf matches the namespace's pods of a step.
func (n *tenant) podsOf(step string) node.Match {
	return func(pod *corev1.Pod) bool { return n.anyPod(pod) && pod.Labels[v1alpha1.StageLabel] == step }
}

// podsOfIndex matches the solve pods of one completion index.
func (n *tenant) podsOfIndex(index int) node.Match {
	return func(pod *corev1.Pod) bool {
		return n.podsOf("solve")(pod) && pod.Labels[batchv1.JobCompletionIndexAnnotation] == fmt.Sprint(index)
	}
}

func (n *tenant) awaitPod(match node.Match, phase corev1.PodPhase) (found *corev1.Pod) {
	n.t.Helper()
	n.eventually("a pod that is "+string(phase), func() bool {
		for _, pod := range n.pods() {
			if match(&pod) && pod.Status.Phase == phase && pod.DeletionTimestamp == nil {
				found = &pod
			}
		}
		return found != nil
	})
	return found
}

// timesSolved counts the pods that solved a shard to its end.
func (n *tenant) timesSolved() (count int) {
	for _, run := range cluster.Node.Runs(n.podsOf("solve")) {
		count += strings.Count(run.Log, "Solved the shard")
	}
	return count
}

func holdsCredential(text string) bool {
	return strings.Contains(text, cluster.S3.SecretKey) || strings.Contains(text, cluster.S3.AccessKey) ||
		strings.Contains(text, wrongKey)
}

// describe gives all that the namespace's users can see.
func (n *tenant) describe() string {
	var text strings.Builder
	var studies v1alpha1.DegradationStudyList
	must(n.t, admin.List(context.Background(), &studies, client.InNamespace(n.namespace)))
	for _, study := range studies.Items {
		status, _ := yaml.Marshal(study.Status)
		fmt.Fprintf(&text, "study %s:\n%s", study.Name, status)
	}
	for _, event := range n.events() {
		fmt.Fprintf(&text, "event on %s: %s: %s\n", event.InvolvedObject.Name, event.Reason, event.Message)
	}
	for _, run := range cluster.Node.Runs(n.anyPod) {
		fmt.Fprintf(&text, "pod %s, exit code %d:\n%s", run.Pod.Name, run.ExitCode, run.Log)
	}
	return text.String()
}

// checkNoCredentialLeaked ends every test: no status, event, log or stored object may hold one.
func (n *tenant) checkNoCredentialLeaked() {
	if holdsCredential(n.describe()) {
		n.t.Error("a status, event or log holds a credential")
	}
	_ = filepath.WalkDir(
		filepath.Join(cluster.S3.Dir, cluster.S3.Bucket, n.namespace),
		func(path string, _ fs.DirEntry, _ error) error {
			if content, _ := os.ReadFile(path); holdsCredential(string(content)) {
				n.t.Errorf("%s holds a credential", path)
			}
			return nil
		},
	)
}

// awaitJob waits for a Job of the study's step that is not being deleted.
func (n *tenant) awaitJob(step string) (found *batchv1.Job) {
	n.t.Helper()
	n.eventually("the "+step+" Job", func() bool {
		for _, job := range n.jobs() {
			if job.Labels[v1alpha1.StudyLabel] == n.studyName && job.Labels[v1alpha1.StageLabel] == step &&
				job.DeletionTimestamp == nil {
				found = &job
			}
		}
		return found != nil
	})
	return found
}
