package node

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"strings"
	"syscall"
	"time"

	corev1 "k8s.io/api/core/v1"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
)

// The kubelet's reasons and limits.
const (
	reasonCreating    = "ContainerCreating"
	reasonConfigError = "CreateContainerConfigError"
	reasonPullError   = "ErrImagePull"
	reasonPullBackOff = "ImagePullBackOff"

	exitCodeStartError = 128
	exitCodeKilled     = 137

	maxMessageBytes     = 4096
	maxPodMessageBytes  = 12 * 1024
	maxLogFallbackBytes = 2048
)

// A container restarts at once at first, so that tests which kill it are quick.
const (
	restartBackOffStep = 100 * time.Millisecond
	maxRestartBackOff  = 5 * time.Second
)

type container struct {
	spec      corev1.Container
	state     corev1.ContainerState
	lastState corev1.ContainerState
	process   *process // nil unless running
	logPath   string
	ready     bool
	restarts  int32
	restartAt time.Time
	sandboxed bool
	events    []string
}

func waiting(reason, message string) corev1.ContainerState {
	return corev1.ContainerState{Waiting: &corev1.ContainerStateWaiting{Reason: reason, Message: message}}
}

func (w *podWorker) root(c *container) string {
	return filepath.Join(w.dir, c.spec.Name)
}

// start runs the container, or leaves it waiting with the reason that a kubelet gives.
func (w *podWorker) start(ctx context.Context, pod *corev1.Pod, c *container) {
	source := podSource{client: w.agent.options.Client, pod: pod, ip: w.ip}
	mounts, err := source.mounts(ctx, c.spec)
	if err != nil {
		// As on a real node, only an event names the cause.
		c.state = waiting(reasonCreating, "")
		w.event(ctx, pod, c, corev1.EventTypeWarning, "FailedMount", err.Error())
		return
	}
	if w.agent.hasFault(noSandbox, pod) {
		w.event(ctx, pod, c, corev1.EventTypeWarning, "FailedCreatePodSandBox", fmt.Sprintf(
			"Failed to create pod sandbox: rpc error: code = Unknown desc = "+
				"failed to start sandbox container task %q: cannot start a stopped process: unknown",
			pod.UID))
		return
	}
	c.sandboxed = true
	image, pulled := w.pull(ctx, pod, c)
	if !pulled {
		return
	}
	env, envErr := source.environment(ctx, c.spec, w.baseEnvironment(pod, image))
	user, userErr := userOf(pod, c.spec, image)
	if err := errors.Join(envErr, userErr, unsupported(pod)); err != nil {
		c.state = waiting(reasonConfigError, err.Error())
		w.event(ctx, pod, c, corev1.EventTypeWarning, "Failed", "Error: "+err.Error())
		return
	}

	logPath := filepath.Join(w.agent.options.Dir, "logs",
		fmt.Sprintf("%s_%.100s_%.8s_%s_%d.log", pod.Namespace, pod.Name, pod.UID, c.spec.Name, c.restarts))
	var p *process
	err = buildRoot(w.root(c), w.agent.imageDir(c.spec.Image), c.spec, mounts, user)
	if err == nil {
		p, err = startProcess(processSpec{
			root:             w.root(c),
			command:          commandOf(c.spec, image, env),
			env:              env,
			workingDir:       c.spec.WorkingDir,
			user:             user,
			logPath:          logPath,
			memoryLimitBytes: c.spec.Resources.Limits.Memory().Value(),
			writableDirs:     writablePaths(mounts),
			stopped:          w.agent.hasFault(frozen, pod),
			onExit:           w.wake,
		})
	}
	if err != nil {
		c.terminate(
			pod,
			&corev1.ContainerStateTerminated{ExitCode: exitCodeStartError, Reason: "StartError", Message: err.Error()},
			false,
		)
		return
	}
	c.state = corev1.ContainerState{Running: &corev1.ContainerStateRunning{StartedAt: metav1.Now()}}
	w.mu.Lock()
	c.process, c.logPath = p, logPath
	w.mu.Unlock()
	// A Freeze or a thaw during the start did not see this process.
	if w.agent.hasFault(frozen, pod) {
		p.signal(syscall.SIGSTOP)
	} else {
		p.signal(syscall.SIGCONT)
	}
}

// pull gives the container's image, or leaves the container waiting for it.
func (w *podWorker) pull(ctx context.Context, pod *corev1.Pod, c *container) (image Image, pulled bool) {
	image, present := w.agent.image(c.spec.Image)
	slow := w.agent.hasFault(slowPull, pod)
	if present && !slow && !w.agent.hasFault(unpullable, pod) {
		return image, true
	}
	w.event(ctx, pod, c, corev1.EventTypeNormal, "Pulling", fmt.Sprintf("Pulling image %q", c.spec.Image))
	cause := fmt.Sprintf("failed to pull and unpack image %q: not found", c.spec.Image)
	switch reason := c.state.Waiting.Reason; {
	case slow:
		c.state = waiting(reasonCreating, "")
	case reason == reasonPullError || reason == reasonPullBackOff:
		c.state = waiting(
			reasonPullBackOff,
			fmt.Sprintf("Back-off pulling image %q: %s: %s", c.spec.Image, reasonPullError, cause),
		)
	default:
		c.state = waiting(reasonPullError, cause)
		w.event(
			ctx,
			pod,
			c,
			corev1.EventTypeWarning,
			"Failed",
			fmt.Sprintf("Failed to pull image %q: %s", c.spec.Image, cause),
		)
	}
	return Image{}, false
}

func unsupported(pod *corev1.Pod) error {
	if len(pod.Spec.InitContainers) > 0 {
		return errors.New("the test node agent runs no init containers")
	}
	return nil
}

func (w *podWorker) baseEnvironment(pod *corev1.Pod, image Image) map[string]string {
	env := map[string]string{
		"PATH":                    "/usr/bin:/bin",
		"HOSTNAME":                pod.Name,
		"KUBERNETES_SERVICE_HOST": w.agent.options.APIHost,
		"KUBERNETES_SERVICE_PORT": w.agent.options.APIPort,
	}
	maps.Copy(env, image.Env)
	return env
}

// reap notes the end of the container's process, if it has ended.
func (w *podWorker) reap(pod *corev1.Pod, c *container, stopping bool) {
	p := c.process
	if p == nil || !p.hasExited() {
		return
	}
	result := &corev1.ContainerStateTerminated{
		ExitCode:   p.exitCode,
		Reason:     "Completed",
		Message:    w.terminationMessage(c, p.exitCode),
		StartedAt:  c.state.Running.StartedAt,
		FinishedAt: metav1.Now(),
	}
	switch {
	case p.exitCode == exitCodeKilled && p.outOfMemory.Load():
		result.Reason = "OOMKilled"
	case p.exitCode != 0:
		result.Reason = "Error"
	}
	w.agent.record(Run{
		Pod:             pod,
		Container:       c.spec.Name,
		ExitCode:        p.exitCode,
		PeakMemoryBytes: p.peakBytes.Load(),
		PeakDiskBytes:   p.peakDiskBytes.Load(),
		CPUTime:         p.cpuTime,
		Log:             readLog(c.logPath),
	})
	w.mu.Lock()
	c.process = nil
	w.mu.Unlock()
	c.terminate(pod, result, stopping)
}

// terminate ends the container, or queues its restart where the Pod asks for one.
func (c *container) terminate(pod *corev1.Pod, result *corev1.ContainerStateTerminated, stopping bool) {
	c.state, c.ready = corev1.ContainerState{Terminated: result}, false
	policy := pod.Spec.RestartPolicy
	if stopping || policy == corev1.RestartPolicyNever ||
		policy == corev1.RestartPolicyOnFailure && result.ExitCode == 0 {
		return
	}
	c.lastState, c.state = c.state, waiting("CrashLoopBackOff", "back-off restarting failed container")
	c.restartAt = time.Now().Add(min(time.Duration(c.restarts)*restartBackOffStep, maxRestartBackOff))
	c.restarts++
}

func (w *podWorker) terminationMessage(c *container, exitCode int32) string {
	written, _ := os.ReadFile(filepath.Join(w.root(c), c.spec.TerminationMessagePath))
	message := string(written)
	if message == "" && exitCode != 0 &&
		c.spec.TerminationMessagePolicy == corev1.TerminationMessageFallbackToLogsOnError {
		message = tail(readLog(c.logPath), maxLogFallbackBytes)
	}
	return strings.ToValidUTF8(tail(message, min(maxMessageBytes, maxPodMessageBytes/len(w.containers))), "")
}

func tail(text string, bytes int) string {
	return text[max(0, len(text)-bytes):]
}
