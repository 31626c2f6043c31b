package node

import (
	"context"
	"fmt"
	"maps"
	"slices"
	"syscall"

	corev1 "k8s.io/api/core/v1"
	policyv1 "k8s.io/api/policy/v1"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
)

// Match selects Pods. It is called often, and from many goroutines.
type Match = func(*corev1.Pod) bool

type faultKind int

const (
	held faultKind = iota
	unpullable
	slowPull
	noSandbox
	frozen
	cutOff
)

type fault struct {
	kind  faultKind
	match Match
}

// Hold keeps matching Pods Pending until release is called.
func (a *Agent) Hold(match Match) (release func()) {
	return a.addFault(held, match)
}

// FailPull leaves matching Pods unable to pull their image until restore is called.
func (a *Agent) FailPull(match Match) (restore func()) {
	return a.addFault(unpullable, match)
}

// FailSandbox leaves matching Pods without a sandbox until restore is called. A
// real node does so where its network fails, or a memory limit is too low for runc.
func (a *Agent) FailSandbox(match Match) (restore func()) {
	return a.addFault(noSandbox, match)
}

// SlowPull keeps matching Pods pulling their image until finish is called. As
// on a real node, their volumes are mounted first.
func (a *Agent) SlowPull(match Match) (finish func()) {
	return a.addFault(slowPull, match)
}

// Freeze stops matching Pods' processes, those running now and those that
// start later, until thaw is called. The Pods count as Running. A frozen Pod
// that is deleted wakes to its SIGTERM.
func (a *Agent) Freeze(match Match) (thaw func()) {
	remove := a.addFault(frozen, match)
	for _, w := range a.matching(match) {
		w.signal(syscall.SIGSTOP)
	}
	return func() {
		remove()
		for _, w := range a.matching(func(pod *corev1.Pod) bool { return !a.hasFault(frozen, pod) }) {
			w.signal(syscall.SIGCONT)
		}
	}
}

// CutOff treats matching Pods as a node does that has lost the API server: their
// processes run on, but it reports nothing and sees no deletion until reconnect is called.
func (a *Agent) CutOff(match Match) (reconnect func()) {
	return a.addFault(cutOff, match)
}

// Kill sends SIGKILL to the Pod's running containers.
func (a *Agent) Kill(pod *corev1.Pod) error {
	return a.eachProcess(pod, func(p *process) { p.signal(syscall.SIGKILL) })
}

// KillOutOfMemory ends the Pod's running containers as OOMKilled.
func (a *Agent) KillOutOfMemory(pod *corev1.Pod) error {
	return a.eachProcess(pod, (*process).killOutOfMemory)
}

// Evict evicts the Pod through the API server, as a node drain does.
func (a *Agent) Evict(ctx context.Context, pod *corev1.Pod) error {
	eviction := &policyv1.Eviction{ObjectMeta: metav1.ObjectMeta{Namespace: pod.Namespace, Name: pod.Name}}
	return a.options.Client.CoreV1().Pods(pod.Namespace).EvictV1(ctx, eviction)
}

// EvictForDisk stops the Pod as if it had passed its limit of ephemeral storage.
// The status keeps the exit code, which it loses where a Pod really passes the
// limit. A kubelet may do either.
func (a *Agent) EvictForDisk(pod *corev1.Pod) error {
	return a.evictFromNode(pod, &failure{reason: reasonEvicted, message: diskLimitMessage(pod)})
}

// EvictForNodePressure stops the Pod as a kubelet does whose node runs out of disk.
func (a *Agent) EvictForNodePressure(pod *corev1.Pod) error {
	const message = "The node was low on resource: ephemeral-storage. Threshold quantity: 10Gi, available: 9Gi. "
	return a.evictFromNode(pod, &failure{reason: reasonEvicted, message: message, disruption: true})
}

func (a *Agent) evictFromNode(pod *corev1.Pod, eviction *failure) error {
	workers := a.matching(same(pod))
	if len(workers) == 0 {
		return fmt.Errorf("pod %s/%s is not on the node", pod.Namespace, pod.Name)
	}
	select {
	case workers[0].evictions <- eviction:
		workers[0].wake()
	default: // the first eviction stands
	}
	return nil
}

func (a *Agent) eachProcess(pod *corev1.Pod, act func(*process)) error {
	var processes []*process
	for _, w := range a.matching(same(pod)) {
		processes = w.processes()
	}
	if len(processes) == 0 {
		return fmt.Errorf("pod %s/%s has no running container", pod.Namespace, pod.Name)
	}
	for _, p := range processes {
		act(p)
	}
	return nil
}

func same(pod *corev1.Pod) Match {
	return func(other *corev1.Pod) bool { return other.UID == pod.UID }
}

func (a *Agent) matching(match Match) []*podWorker {
	a.mu.Lock()
	workers := slices.Collect(maps.Values(a.workers))
	a.mu.Unlock()
	return slices.DeleteFunc(workers, func(w *podWorker) bool { return !match(w.pod.Load()) })
}

func (a *Agent) addFault(kind faultKind, match Match) (remove func()) {
	f := &fault{kind, match}
	a.mu.Lock()
	defer a.mu.Unlock()
	a.faults[f] = struct{}{}
	return func() {
		a.mu.Lock()
		defer a.mu.Unlock()
		delete(a.faults, f)
	}
}

func (a *Agent) hasFault(kind faultKind, pod *corev1.Pod) bool {
	a.mu.Lock()
	faults := slices.Collect(maps.Keys(a.faults))
	a.mu.Unlock()
	return slices.ContainsFunc(faults, func(f *fault) bool { return f.kind == kind && f.match(pod) })
}
