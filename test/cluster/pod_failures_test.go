//go:build cluster

package cluster

import (
	"fmt"
	"io"
	"net/http"
	"slices"
	"sync"
	"sync/atomic"
	"testing"

	admissionv1 "k8s.io/api/admissionregistration/v1"
	batchv1 "k8s.io/api/batch/v1"
	corev1 "k8s.io/api/core/v1"
	"k8s.io/apimachinery/pkg/api/resource"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"github.com/stacklife/stacklife/api/v1alpha1"
	"github.com/stacklife/stacklife/internal/testkit/localcluster/node"
)

// startStuckMidShard starts a study of three shards, and returns once the last
// is solved but not yet stored, and the others are done. Every upload of that
// shard that begins before release is called hangs.
func (n *tenant) startStuckMidShard() (release func()) {
	n.t.Helper()
	var hung atomic.Int32
	p := n.newPlainProxy(func(w http.ResponseWriter, r *http.Request, server http.Handler) {
		if !writesShard(r, 2) {
			server.ServeHTTP(w, r)
			return
		}
		hung.Add(1)
		// The request's context ends with its connection only once the body is read.
		_, _ = io.Copy(io.Discard, r.Body)
		<-r.Context().Done()
	})
	n.createStudy(threeShards, p.output())
	n.awaitShardsDone(2)
	n.eventually("the last shard's upload", func() bool { return hung.Load() > 0 })
	return func() { p.intercept(passOn) }
}

func (n *tenant) checkTimesSolved(want int) {
	n.t.Helper()
	if got := n.timesSolved(); got != want {
		n.t.Errorf("shards were solved %d times, want %d", got, want)
	}
}

func TestAPodStoppedMidShard(t *testing.T) {
	t.Parallel()
	for name, c := range map[string]struct {
		stop func(*testing.T, *corev1.Pod) error
		// counted is whether the Job may hold it against the shard.
		counted int32
	}{
		"killed": {func(_ *testing.T, pod *corev1.Pod) error {
			return cluster.Node.Kill(pod)
		}, 1},
		"evicted": {func(t *testing.T, pod *corev1.Pod) error {
			return cluster.Node.Evict(t.Context(), pod)
		}, 0},
		"evicted by a node under pressure": {func(_ *testing.T, pod *corev1.Pod) error {
			return cluster.Node.EvictForNodePressure(pod)
		}, 0},
		"deleted": {func(t *testing.T, pod *corev1.Pod) error {
			return admin.Delete(t.Context(), pod)
		}, 0},
	} {
		t.Run(name, func(t *testing.T) {
			n := newTenant(t)
			release := n.startStuckMidShard()
			must(t, c.stop(t, n.awaitPod(n.podsOfIndex(2), corev1.PodRunning)))
			release()
			study := n.awaitSameAsLocal()
			n.checkTimesSolved(3)
			failed := n.awaitJob("solve").Status.Failed
			if failed != c.counted || study.Status.Checkpoint.Setbacks != 0 {
				t.Errorf("the Job counts %d failures, want %d; the run had %d setbacks",
					failed, c.counted, study.Status.Checkpoint.Setbacks)
			}
		})
	}
}

func TestAPodOnADeadNodeIsReplaced(t *testing.T) {
	n := newTenant(t)
	release := n.startStuckMidShard()
	stuck := n.awaitPod(n.podsOfIndex(2), corev1.PodRunning)
	reconnect := cluster.Node.CutOff(func(pod *corev1.Pod) bool { return pod.UID == stuck.UID })
	defer reconnect()
	// This is what Kubernetes does to the pods of a node that does not answer.
	must(t, admin.Delete(t.Context(), stuck, client.GracePeriodSeconds(1)))
	release()

	n.awaitSameAsLocal()
	n.awaitEvent(v1alpha1.ReasonNodeLost)
	must(t, admin.Get(t.Context(), client.ObjectKeyFromObject(stuck), stuck))
	if stuck.Status.Phase != corev1.PodRunning {
		t.Errorf("the dead node's pod is %s, so nothing had to replace it", stuck.Status.Phase)
	}
}

// A node that is cut off may go on with a pod that has been replaced.
func TestTwoPodsOnOneShard(t *testing.T) {
	n := newTenant(t)
	var uploads atomic.Int32
	both := make(chan struct{})
	meet := sync.OnceFunc(func() { close(both) })
	p := n.newPlainProxy(func(w http.ResponseWriter, r *http.Request, server http.Handler) {
		if writesShard(r, 0) {
			if uploads.Add(1) > 1 {
				meet()
			}
			select {
			case <-both:
			case <-t.Context().Done():
			}
		}
		server.ServeHTTP(w, r)
	})
	release := cluster.Node.Hold(n.podsOfIndex(0))
	n.createStudy(threeShards, p.output())
	original := n.awaitPod(n.podsOfIndex(0), corev1.PodPending)
	twin := &corev1.Pod{ObjectMeta: n.meta("twin"), Spec: original.Spec}
	twin.Labels = map[string]string{v1alpha1.StageLabel: "solve", batchv1.JobCompletionIndexAnnotation: "0"}
	twin.Annotations = original.Annotations
	n.create(twin)
	release()

	n.awaitPod(func(pod *corev1.Pod) bool { return pod.Name == twin.Name }, corev1.PodSucceeded)
	n.awaitSameAsLocal()
	n.checkTimesSolved(4)
}

func TestAPodOutOfMemory(t *testing.T) {
	n := newTenant(t)
	n.startStuckMidShard()
	n.patchStudy("spec: {execution: {resources: {limits: {memory: 4Mi}}}}")
	n.awaitState(reconciling, v1alpha1.ReasonOutOfMemory, "the Job tries again")
	n.awaitState(stalled, v1alpha1.ReasonOutOfMemory, "at 4Mi", "spec.execution.resources.limits.memory")

	// The same bucket, but no longer through the proxy that hangs.
	n.patchStudy("spec: {output: null, execution: {resources: null}}")
	n.awaitSameAsLocal()
	n.checkTimesSolved(3)
}

func TestAPodEvictedForItsDiskLimit(t *testing.T) {
	n := newTenant(t)
	release := n.startStuckMidShard()
	// This pod ends with the exit code that the Job ignores. The next one's container is removed before it is reported.
	must(t, cluster.Node.EvictForDisk(n.awaitPod(n.podsOfIndex(2), corev1.PodRunning)))
	n.awaitState(stalled, v1alpha1.ReasonOutOfDisk)
	n.patchStudy("spec: {execution: {resources: {limits: {ephemeral-storage: 1Ki}}}}")
	n.awaitState(stalled, v1alpha1.ReasonOutOfDisk, "1Ki", "ephemeral-storage in spec.execution.resources")
	n.eventually("the Job to stop making pods", func() bool {
		return !slices.ContainsFunc(n.pods(), func(pod corev1.Pod) bool { return n.podsOf("solve")(&pod) })
	})
	release()
	n.patchStudy("spec: {execution: {resources: null}}")
	n.awaitSameAsLocal()
	n.checkTimesSolved(3)
}

func TestASlowPullAfterAFailedMountIsNoStall(t *testing.T) {
	n := newTenant(t)
	mount, finishPull := cluster.Node.Hold(n.anyPod), cluster.Node.SlowPull(n.anyPod)
	n.createStudy(oneChain)
	pod := n.awaitPod(n.anyPod, corev1.PodPending)
	n.create(&corev1.Event{
		ObjectMeta: n.meta(
			"mount",
		),
		Reason:         "FailedMount",
		Message:        "failed to sync configmap cache",
		LastTimestamp:  metav1.Now(),
		InvolvedObject: corev1.ObjectReference{Kind: "Pod", Namespace: n.namespace, Name: pod.Name, UID: pod.UID},
	})
	n.awaitState(stalled, v1alpha1.ReasonPodNotStarting, "failed to sync")
	mount()
	n.awaitState(reconciling, v1alpha1.ReasonPreparing)
	finishPull()
	n.awaitReady()
}

func TestAnImageThatCannotBePulled(t *testing.T) {
	n := newTenant(t)
	restore := cluster.Node.FailPull(n.anyPod)
	n.createStudy(oneChain)
	n.awaitState(stalled, v1alpha1.ReasonImagePullFailed, "stacklife:dev")
	restore()
	n.awaitSameAsLocal()
}

func TestAPodThatFitsNoNode(t *testing.T) {
	n := newTenant(t)
	n.createStudy(oneChain, "execution: {nodeSelector: {pool: none}}")
	n.awaitState(reconciling, v1alpha1.ReasonUnschedulable, "selector")
	n.patchStudy("spec: {execution: null}")
	n.awaitSameAsLocal()
}

func TestPodSettingsThatTheServerRefuses(t *testing.T) {
	n := newTenant(t)
	n.createStudy(oneChain, "execution: {labels: {team: not a label}}")
	n.awaitState(stalled, v1alpha1.ReasonJobRefused, "not a label")
	n.patchStudy("spec: {execution: {labels: null, priorityClassName: none}}")
	n.awaitState(stalled, v1alpha1.ReasonPodRefused, "no PriorityClass with name none")
	n.patchStudy("spec: {execution: null}")
	n.awaitSameAsLocal()
}

func TestAnExhaustedQuota(t *testing.T) {
	t.Parallel()
	// One Job or pod at a time is enough only if the finished ones make way, those of a finished study too.
	for name, enough := range map[corev1.ResourceName]string{
		"requests.cpu":     "1",
		"count/jobs.batch": "1",
		"count/pods":       "1",
	} {
		t.Run(string(name), func(t *testing.T) {
			n := newTenant(t)
			quota := &corev1.ResourceQuota{
				ObjectMeta: n.meta("team"),
				Spec:       corev1.ResourceQuotaSpec{Hard: corev1.ResourceList{name: resource.MustParse("0")}},
			}
			n.create(quota)
			n.eventually("the quota to take effect", func() bool {
				must(t, admin.Get(t.Context(), client.ObjectKeyFromObject(quota), quota))
				return len(quota.Status.Used) > 0
			})
			n.createStudy(threeShards)
			n.awaitState(reconciling, v1alpha1.ReasonQuotaExceeded, "exceeded quota: team", string(name))
			n.patch(quota, fmt.Sprintf("spec: {hard: {%s: %q}}", name, enough))
			n.awaitSameAsLocal()
			n.checkTimesSolved(3)
			n.on("next").createStudy(oneChain)
			n.on("next").awaitReady()
		})
	}
}

func TestASidecarThatOutlivesTheWork(t *testing.T) {
	n := newTenant(t)
	n.injectSidecars()
	n.createStudy(oneChain)
	n.awaitState(stalled, v1alpha1.ReasonSidecarStillRunning, `"mesh"`)
	n.patchStudy("spec: {execution: {labels: {inject: 'false'}}}")
	n.awaitSameAsLocal()
}

const addSidecar = `[JSONPatch{op: "add", path: "/spec/containers/-", value: Object.spec.containers{
	name: "mesh", image: %q, command: ["/bin/sleep", "3600"],
	securityContext: Object.spec.containers.securityContext{
		runAsUser: 65532, allowPrivilegeEscalation: false,
		capabilities: Object.spec.containers.securityContext.capabilities{drop: ["ALL"]}}}}]`

// injectSidecars acts as a service mesh for the namespace's pods, but for those labelled inject.
func (n *tenant) injectSidecars() {
	n.t.Helper()
	name := metav1.ObjectMeta{Name: n.namespace}
	n.create(&admissionv1.MutatingAdmissionPolicy{ObjectMeta: name, Spec: admissionv1.MutatingAdmissionPolicySpec{
		ReinvocationPolicy: admissionv1.NeverReinvocationPolicy,
		MatchConstraints: &admissionv1.MatchResources{
			NamespaceSelector: &metav1.LabelSelector{
				MatchLabels: map[string]string{corev1.LabelMetadataName: n.namespace},
			},
			ObjectSelector: &metav1.LabelSelector{
				MatchExpressions: []metav1.LabelSelectorRequirement{
					{Key: "inject", Operator: metav1.LabelSelectorOpDoesNotExist},
				},
			},
			ResourceRules: []admissionv1.NamedRuleWithOperations{{RuleWithOperations: admissionv1.RuleWithOperations{
				Operations: []admissionv1.OperationType{admissionv1.Create},
				Rule: admissionv1.Rule{
					APIGroups:   []string{""},
					APIVersions: []string{"v1"},
					Resources:   []string{"pods"},
				},
			}}},
		},
		Mutations: []admissionv1.Mutation{{
			PatchType: admissionv1.PatchTypeJSONPatch,
			JSONPatch: &admissionv1.JSONPatch{Expression: fmt.Sprintf(addSidecar, node.ShellImage)},
		}},
	}})
	n.create(
		&admissionv1.MutatingAdmissionPolicyBinding{
			ObjectMeta: name,
			Spec:       admissionv1.MutatingAdmissionPolicyBindingSpec{PolicyName: n.namespace},
		},
	)
	n.eventually("the injection to take effect", func() bool {
		probe := &corev1.Pod{ObjectMeta: n.meta("probe"), Spec: corev1.PodSpec{
			SecurityContext: &corev1.PodSecurityContext{
				RunAsNonRoot:   new(true),
				SeccompProfile: &corev1.SeccompProfile{Type: corev1.SeccompProfileTypeRuntimeDefault},
			},
			Containers: []corev1.Container{
				{Name: "probe", Image: node.ShellImage, SecurityContext: &corev1.SecurityContext{
					AllowPrivilegeEscalation: new(
						false,
					),
					Capabilities: &corev1.Capabilities{Drop: []corev1.Capability{"ALL"}},
				}},
			},
		}}
		return admin.Create(n.t.Context(), probe, client.DryRunAll) == nil && len(probe.Spec.Containers) == 2
	})
}

func TestSuspendingMidRunKeepsFinishedShards(t *testing.T) {
	n := newTenant(t)
	release := n.startStuckMidShard()
	n.patchStudy("spec: {suspend: true}")
	paused := n.awaitState(reconciling, v1alpha1.ReasonSuspended)
	n.eventually("the solve pods to stop", func() bool {
		return !slices.ContainsFunc(n.pods(), func(pod corev1.Pod) bool { return n.podsOf("solve")(&pod) })
	})
	release()

	n.patchStudy("spec: {suspend: false, execution: {parallelism: 1}}")
	study := n.awaitSameAsLocal()
	n.checkTimesSolved(3)
	completions := *n.awaitJob("solve").Spec.Completions
	if study.Status.RunID != paused.Status.RunID || paused.Status.Progress.Summary != "2/3" ||
		completions != 1 {
		t.Errorf("run %s paused at %s; run %s went on with %d pods",
			paused.Status.RunID, paused.Status.Progress.Summary, study.Status.RunID, completions)
	}
}

// Kueue preempts by suspending the Job, and only it may resume it.
func TestAJobSuspendedByOthersIsWaitedFor(t *testing.T) {
	n := newTenant(t)
	release := n.startStuckMidShard()
	job := n.awaitJob("solve")
	n.patch(job, "spec: {suspend: true}")
	n.awaitState(reconciling, v1alpha1.ReasonQueued, job.Name)
	n.letManagerCatchUp()
	if now := n.awaitJob("solve"); now.UID != job.UID || !*now.Spec.Suspend {
		t.Error("the operator undid a suspension that was not its own")
	}
	release()
	n.patch(job, "spec: {suspend: false}")
	n.awaitSameAsLocal()
	n.checkTimesSolved(3)
}

func TestAJobDeletedMidRunIsMadeAgain(t *testing.T) {
	n := newTenant(t)
	release := n.startStuckMidShard()
	release()
	n.kubectl("", "delete", "job", n.awaitJob("solve").Name)
	n.awaitSameAsLocal()
	n.checkTimesSolved(3)
}

func TestEditingMidRunAnswersTheNewSpec(t *testing.T) {
	n := newTenant(t)
	release := n.startStuckMidShard()
	old, oldJob := n.study(), n.awaitJob("solve")
	release()
	n.patchStudy("spec: {scenario: {demand: {kgPerHour: 2500}}}")
	if study := n.awaitSameAsLocal(); study.Status.RunID == old.Status.RunID {
		t.Error("the edit kept the run id")
	}
	n.eventually("the old Job's pods to go", func() bool {
		return !slices.ContainsFunc(
			n.pods(),
			func(pod corev1.Pod) bool { return pod.Labels[batchv1.JobNameLabel] == oldJob.Name },
		)
	})
}

func TestDeletingMidRunRemovesJobsAndKeepsResults(t *testing.T) {
	n := newTenant(t)
	finished := n.on("finished")
	finished.createStudy(oneChain)
	done := finished.awaitReady()
	release := n.startStuckMidShard()
	spec := n.study().Spec

	n.kubectl("", "delete", "degradationstudies", "--all")
	n.eventually("the Jobs and pods to go", func() bool { return len(n.jobs())+len(n.pods()) == 0 })
	n.checkSameAsLocal(done, nil)

	// A study of the same name and spec finds the shards of the deleted one.
	release()
	n.create(&v1alpha1.DegradationStudy{ObjectMeta: n.meta(n.studyName), Spec: spec})
	n.awaitSameAsLocal()
	n.checkTimesSolved(1 + 3)
}
