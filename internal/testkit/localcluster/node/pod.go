package node

import (
	"context"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"sync"
	"sync/atomic"
	"syscall"
	"time"

	corev1 "k8s.io/api/core/v1"
	apierrors "k8s.io/apimachinery/pkg/api/errors"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	typedcorev1 "k8s.io/client-go/kubernetes/typed/core/v1"
)

// retryPeriod is how often a Pod that waits for something looks again.
const retryPeriod = 250 * time.Millisecond

// podWorker takes one Pod from Pending to deleted. Only its own goroutine
// changes it; others wake that goroutine.
type podWorker struct {
	agent  *Agent
	pod    atomic.Pointer[corev1.Pod]
	woken  chan struct{}
	cancel context.CancelFunc
	// evictions holds an eviction that a test has asked for.
	evictions chan *failure

	ip        string
	dir       string
	startTime metav1.Time
	holdsSlot bool
	killAt    time.Time // the end of the grace period, once the Pod is being stopped
	failure   *failure  // why the node stops the Pod, if it does
	reported  []byte    // the last status patch that was stored

	mu         sync.Mutex // guards the containers' processes against the fault hooks
	containers []*container
}

// failure is a node's own cause to stop a Pod. The Pod is then Failed, whatever its exit code.
type failure struct {
	reason, message string
	// disruption marks a cause that is not the Pod's own, with the condition DisruptionTarget.
	disruption bool
	// losesExit stands for a kubelet that removes an evicted container before it has reported its end.
	losesExit bool
}

const (
	reasonEvicted = "Evicted"
	// evictionGraceSeconds is the least that a kubelet gives.
	evictionGraceSeconds int64 = 2
)

func newPodWorker(agent *Agent, pod *corev1.Pod, cancel context.CancelFunc) *podWorker {
	w := &podWorker{
		agent:     agent,
		woken:     make(chan struct{}, 1),
		cancel:    cancel,
		evictions: make(chan *failure, 1),
		// All of 127/8 is loopback, so pods that bind their own address can share a port.
		ip:        fmt.Sprintf("127.%d.%d.%d", 1+rand.IntN(254), rand.IntN(256), 1+rand.IntN(254)),
		dir:       filepath.Join(agent.options.Dir, "pods", string(pod.UID)),
		startTime: metav1.Now(),
	}
	w.pod.Store(pod)
	for _, spec := range pod.Spec.Containers {
		w.containers = append(w.containers, &container{spec: spec, state: waiting(reasonCreating, "")})
	}
	return w
}

func (w *podWorker) update(pod *corev1.Pod) {
	w.pod.Store(pod)
	w.wake()
}

func (w *podWorker) wake() {
	select {
	case w.woken <- struct{}{}:
	default:
	}
}

func (w *podWorker) pods() typedcorev1.PodInterface {
	return w.agent.options.Client.CoreV1().Pods(w.pod.Load().Namespace)
}

func (w *podWorker) run(ctx context.Context) {
	defer w.cleanUp()
	for {
		var retry <-chan time.Time
		settled, err := w.sync(ctx)
		if err != nil && ctx.Err() == nil && !apierrors.IsNotFound(err) && !apierrors.IsConflict(err) {
			w.agent.options.Log.Warn("syncing a pod", "pod", w.pod.Load().Name, "error", err)
		}
		if !settled || err != nil {
			retry = time.After(retryPeriod)
		}
		select {
		case <-ctx.Done():
			return
		case <-w.woken:
		case <-retry:
		}
	}
}

// sync moves the Pod one step on. A settled Pod changes only when it is woken.
func (w *podWorker) sync(ctx context.Context) (settled bool, err error) {
	pod := w.pod.Load()
	bound, err := w.schedule(ctx, pod)
	if !bound {
		return true, err
	}
	if w.agent.hasFault(cutOff, pod) {
		return false, nil
	}

	if w.failure == nil && !w.ended() {
		w.failure = w.findFailure(pod)
	}
	stopping := pod.DeletionTimestamp != nil || w.failure != nil
	for _, c := range w.containers {
		w.reap(pod, c, stopping)
	}
	if stopping {
		w.stop(pod)
	} else {
		w.startContainers(ctx, pod)
	}

	if w.ended() {
		w.releaseSlot()
	}
	if err := w.patchStatus(ctx, w.status(ctx)); err != nil {
		return false, err
	}
	if w.ended() && pod.DeletionTimestamp != nil {
		options := metav1.NewDeleteOptions(0)
		options.Preconditions = metav1.NewUIDPreconditions(string(pod.UID))
		return true, w.pods().Delete(ctx, pod.Name, *options)
	}
	starting := slices.ContainsFunc(
		w.containers,
		func(c *container) bool { return c.state.Terminated == nil && !c.ready },
	)
	watched := pod.Spec.ActiveDeadlineSeconds != nil || hasDiskLimit(pod)
	return w.ended() || !stopping && !starting && !watched, nil
}

func (w *podWorker) findFailure(pod *corev1.Pod) *failure {
	select {
	case eviction := <-w.evictions:
		return eviction
	default:
	}
	deadline := pod.Spec.ActiveDeadlineSeconds
	if deadline != nil && time.Since(w.startTime.Time) > time.Duration(*deadline)*time.Second {
		return &failure{
			reason:  "DeadlineExceeded",
			message: "Pod was active on the node longer than the specified deadline",
		}
	}
	if message := w.overDiskLimit(pod); message != "" {
		return &failure{reason: reasonEvicted, message: message, losesExit: true}
	}
	return nil
}

func (w *podWorker) startContainers(ctx context.Context, pod *corev1.Pod) {
	if w.ended() || w.agent.hasFault(held, pod) || !w.takeSlot(pod) {
		return
	}
	for _, c := range w.containers {
		if c.state.Waiting != nil && time.Now().After(c.restartAt) {
			w.start(ctx, pod, c)
		}
	}
}

// stop sends SIGTERM, and SIGKILL once the grace period is over.
func (w *podWorker) stop(pod *corev1.Pod) {
	if w.killAt.IsZero() {
		graceSeconds := pod.Spec.TerminationGracePeriodSeconds
		if pod.DeletionGracePeriodSeconds != nil {
			graceSeconds = pod.DeletionGracePeriodSeconds
		}
		if w.failure != nil && w.failure.reason == reasonEvicted {
			graceSeconds = new(evictionGraceSeconds)
		}
		w.killAt = time.Now().Add(time.Duration(*graceSeconds) * time.Second)
		w.signal(syscall.SIGTERM)
		w.signal(syscall.SIGCONT)
	} else if time.Now().After(w.killAt) {
		w.signal(syscall.SIGKILL)
	}
	for _, c := range w.containers {
		if c.state.Waiting != nil || c.state.Terminated != nil && w.failure != nil && w.failure.losesExit {
			c.state = corev1.ContainerState{Terminated: &corev1.ContainerStateTerminated{
				ExitCode: exitCodeKilled,
				Reason:   "ContainerStatusUnknown",
				Message:  "The container could not be located when the pod was terminated",
			}}
		}
	}
}

func (w *podWorker) processes() []*process {
	w.mu.Lock()
	defer w.mu.Unlock()
	var processes []*process
	for _, c := range w.containers {
		if c.process != nil {
			processes = append(processes, c.process)
		}
	}
	return processes
}

func (w *podWorker) signal(signal syscall.Signal) {
	for _, p := range w.processes() {
		p.signal(signal)
	}
}

func (w *podWorker) ended() bool {
	return !slices.ContainsFunc(w.containers, func(c *container) bool { return c.state.Terminated == nil })
}

func (w *podWorker) takeSlot(pod *corev1.Pod) bool {
	if w.holdsSlot || pod.Spec.RestartPolicy == corev1.RestartPolicyAlways {
		return true
	}
	select {
	case w.agent.jobSlots <- struct{}{}:
		w.holdsSlot = true
	default:
	}
	return w.holdsSlot
}

func (w *podWorker) releaseSlot() {
	if w.holdsSlot {
		w.holdsSlot = false
		<-w.agent.jobSlots
	}
}

func (w *podWorker) cleanUp() {
	w.signal(syscall.SIGKILL)
	for _, c := range w.containers {
		if c.process != nil {
			<-c.process.exited
			w.reap(w.pod.Load(), c, true)
		}
	}
	w.releaseSlot()
	_ = os.RemoveAll(w.dir)
}
