package node

import (
	"crypto/tls"
	"io"
	"net"
	"net/http"
	"os"
	"slices"
	"strings"
	"time"

	corev1 "k8s.io/api/core/v1"
)

// Run is one container's life, from start to exit.
type Run struct {
	Pod       *corev1.Pod
	Container string
	ExitCode  int32
	// PeakMemoryBytes is the largest resident set that was sampled, the binary's pages included.
	PeakMemoryBytes int64
	// PeakDiskBytes is the most that was sampled in emptyDir volumes, deleted but open files included.
	PeakDiskBytes int64
	CPUTime       time.Duration
	Log           string
}

// Runs lists the ended containers of matching Pods, deleted ones too, in the order of their ends.
func (a *Agent) Runs(match Match) []Run {
	a.mu.Lock()
	runs := slices.Clone(a.runs)
	a.mu.Unlock()
	return slices.DeleteFunc(runs, func(run Run) bool { return !match(run.Pod) })
}

func (a *Agent) record(run Run) {
	a.mu.Lock()
	defer a.mu.Unlock()
	a.runs = append(a.runs, run)
}

// PeakMemoryBytes is the largest resident set so far among the Pod's running containers.
func (a *Agent) PeakMemoryBytes(pod *corev1.Pod) (int64, error) {
	var peak int64
	err := a.eachProcess(pod, func(p *process) { peak = max(peak, p.peakBytes.Load()) })
	return peak, err
}

// Logs returns what the Pod's containers have printed since they last started.
func (a *Agent) Logs(pod *corev1.Pod) string {
	return a.logs(same(pod), "")
}

func (a *Agent) logs(match Match, containerName string) string {
	var text strings.Builder
	for _, w := range a.matching(match) {
		w.mu.Lock()
		for _, c := range w.containers {
			if containerName == "" || c.spec.Name == containerName {
				text.WriteString(readLog(c.logPath))
			}
		}
		w.mu.Unlock()
	}
	return text.String()
}

// readLog gives "" for a container that never started.
func readLog(path string) string {
	data, _ := os.ReadFile(path)
	return string(data)
}

// serveLogs answers `kubectl logs` with the whole log; it neither follows nor trims.
func (a *Agent) serveLogs() (port int32, err error) {
	listener, err := tls.Listen("tcp", "127.0.0.1:0", a.options.TLS)
	if err != nil {
		return 0, err
	}
	mux := http.NewServeMux()
	mux.HandleFunc(
		"GET /containerLogs/{namespace}/{pod}/{container}",
		func(response http.ResponseWriter, request *http.Request) {
			named := func(pod *corev1.Pod) bool {
				return pod.Namespace == request.PathValue("namespace") && pod.Name == request.PathValue("pod")
			}
			_, _ = io.WriteString(response, a.logs(named, request.PathValue("container")))
		},
	)
	a.logServer = &http.Server{Handler: mux, ReadHeaderTimeout: time.Minute}
	go func() { _ = a.logServer.Serve(listener) }()
	return int32(listener.Addr().(*net.TCPAddr).Port), nil
}
