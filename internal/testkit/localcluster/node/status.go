package node

import (
	"bytes"
	"context"
	"encoding/json"
	"net"
	"net/http"
	"slices"
	"strconv"
	"time"

	corev1 "k8s.io/api/core/v1"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"k8s.io/apimachinery/pkg/types"
)

func (w *podWorker) status(ctx context.Context) corev1.PodStatus {
	status := corev1.PodStatus{Phase: w.phase(), PodIP: w.ip, HostIP: "127.0.0.1", StartTime: &w.startTime}
	ready, sandbox := corev1.ConditionTrue, corev1.ConditionTrue
	for _, c := range w.containers {
		running := c.state.Running != nil
		c.ready = running && (c.ready || w.passesProbes(ctx, c.spec))
		if !c.ready {
			ready = corev1.ConditionFalse
		}
		if !c.sandboxed || w.ended() {
			sandbox = corev1.ConditionFalse
		}
		status.ContainerStatuses = append(status.ContainerStatuses, corev1.ContainerStatus{
			Name: c.spec.Name, Image: c.spec.Image, State: c.state, LastTerminationState: c.lastState,
			Ready: c.ready, Started: &running, RestartCount: c.restarts,
		})
	}
	status.Conditions = []corev1.PodCondition{
		{Type: corev1.PodReadyToStartContainers, Status: sandbox, LastTransitionTime: w.startTime},
		{Type: corev1.PodInitialized, Status: corev1.ConditionTrue, LastTransitionTime: w.startTime},
		{Type: corev1.ContainersReady, Status: ready, LastTransitionTime: w.startTime},
		{Type: corev1.PodReady, Status: ready, LastTransitionTime: w.startTime},
	}
	if w.failure == nil || !w.ended() {
		return status
	}
	status.Reason, status.Message = w.failure.reason, w.failure.message
	if w.failure.disruption {
		status.Conditions = append(status.Conditions, corev1.PodCondition{
			Type: corev1.DisruptionTarget, Status: corev1.ConditionTrue, LastTransitionTime: w.startTime,
			Reason: corev1.PodReasonTerminationByKubelet, Message: w.failure.message,
		})
	}
	return status
}

func (w *podWorker) phase() corev1.PodPhase {
	failed := w.failure != nil
	for _, c := range w.containers {
		if c.state.Waiting != nil && c.restarts == 0 {
			return corev1.PodPending
		}
		failed = failed || c.state.Terminated != nil && c.state.Terminated.ExitCode != 0
	}
	switch {
	case !w.ended():
		return corev1.PodRunning
	case failed:
		return corev1.PodFailed
	}
	return corev1.PodSucceeded
}

// patchStatus merges status into the Pod's, which keeps the conditions that
// others set, such as DisruptionTarget.
func (w *podWorker) patchStatus(ctx context.Context, status corev1.PodStatus) error {
	pod := w.pod.Load()
	patch, err := json.Marshal(map[string]any{"metadata": map[string]types.UID{"uid": pod.UID}, "status": status})
	if err != nil || bytes.Equal(patch, w.reported) {
		return err
	}
	_, err = w.pods().Patch(ctx, pod.Name, types.StrategicMergePatchType, patch, metav1.PatchOptions{}, "status")
	if err != nil {
		return err
	}
	w.reported = patch
	return nil
}

// passesProbes holds a container back until its HTTP probes have all answered
// once. They are not repeated.
func (w *podWorker) passesProbes(ctx context.Context, spec corev1.Container) bool {
	for _, probe := range []*corev1.Probe{spec.StartupProbe, spec.LivenessProbe, spec.ReadinessProbe} {
		if probe != nil && probe.HTTPGet != nil && !w.answers(ctx, spec, probe.HTTPGet) {
			return false
		}
	}
	return true
}

var probeClient = &http.Client{Timeout: time.Second, Transport: &http.Transport{DisableKeepAlives: true}}

func (w *podWorker) answers(ctx context.Context, spec corev1.Container, get *corev1.HTTPGetAction) bool {
	port := get.Port.String()
	for _, named := range spec.Ports {
		if named.Name == port {
			port = strconv.Itoa(int(named.ContainerPort))
		}
	}
	request, err := http.NewRequestWithContext(
		ctx,
		http.MethodGet,
		"http://"+net.JoinHostPort(w.ip, port)+get.Path,
		nil,
	)
	if err != nil {
		return false
	}
	response, err := probeClient.Do(request)
	if err != nil {
		return false
	}
	defer response.Body.Close()
	return response.StatusCode < http.StatusBadRequest
}

// event records an event on the Pod, once for each message.
func (w *podWorker) event(ctx context.Context, pod *corev1.Pod, c *container, eventType, reason, message string) {
	if slices.Contains(c.events, message) {
		return
	}
	now := metav1.Now()
	_, err := w.agent.options.Client.CoreV1().Events(pod.Namespace).Create(ctx, &corev1.Event{
		ObjectMeta: metav1.ObjectMeta{GenerateName: "kubelet-"},
		InvolvedObject: corev1.ObjectReference{
			APIVersion: "v1",
			Kind:       "Pod",
			Namespace:  pod.Namespace,
			Name:       pod.Name,
			UID:        pod.UID,
		},
		Source:         corev1.EventSource{Component: "kubelet", Host: Name},
		Type:           eventType,
		Reason:         reason,
		Message:        message,
		Count:          1,
		FirstTimestamp: now,
		LastTimestamp:  now,
	}, metav1.CreateOptions{})
	if err == nil {
		c.events = append(c.events, message)
	}
}
