// Package node stands in for the scheduler, the kubelet and the container
// runtime of the local cluster. It runs each Pod's real command as a local
// process, chrooted into a copy of its image, and reports back as a kubelet
// would. It is for tests: the network is the host's, and nothing is isolated
// from a hostile pod.
package node

import (
	"context"
	"crypto/tls"
	"errors"
	"fmt"
	"log/slog"
	"net/http"
	"sync"

	corev1 "k8s.io/api/core/v1"
	"k8s.io/apimachinery/pkg/api/resource"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"k8s.io/apimachinery/pkg/fields"
	"k8s.io/apimachinery/pkg/types"
	"k8s.io/client-go/kubernetes"
	"k8s.io/client-go/tools/cache"
)

// Name is the name of the cluster's one node.
const Name = "local"

// maxStartedJobPods keeps a wide sweep from swamping the machine. Further pods
// wait as Pending.
const maxStartedJobPods = 32

// Options configure an Agent.
type Options struct {
	Client kubernetes.Interface
	// Dir holds the images, the containers' files and their logs.
	Dir string
	// APIHost and APIPort are where pods find the API server.
	APIHost, APIPort string
	// TLS serves container logs to the API server.
	TLS *tls.Config
	Log *slog.Logger
}

// Agent runs the Pods of a cluster.
type Agent struct {
	options   Options
	node      *corev1.Node
	logServer *http.Server
	jobSlots  chan struct{}
	cancel    context.CancelFunc
	running   sync.WaitGroup

	mu      sync.Mutex
	workers map[types.UID]*podWorker
	images  map[string]Image
	faults  map[*fault]struct{}
	runs    []Run
}

// Start registers the node and runs Pods until Stop.
func Start(ctx context.Context, options Options) (*Agent, error) {
	a := &Agent{
		options:  options,
		jobSlots: make(chan struct{}, maxStartedJobPods),
		workers:  map[types.UID]*podWorker{},
		images:   map[string]Image{},
		faults:   map[*fault]struct{}{},
	}
	if err := a.AddImage(ShellImage, shellImage); err != nil {
		return nil, err
	}
	logPort, err := a.serveLogs()
	if err != nil {
		return nil, err
	}
	a.node, err = options.Client.CoreV1().Nodes().Create(ctx, newNode(logPort), metav1.CreateOptions{})
	if err != nil {
		return nil, errors.Join(fmt.Errorf("registering the node: %w", err), a.logServer.Close())
	}

	ctx, a.cancel = context.WithCancel(context.WithoutCancel(ctx))
	_, informer := cache.NewInformerWithOptions(cache.InformerOptions{
		ListerWatcher: cache.NewListWatchFromClient(
			options.Client.CoreV1().RESTClient(),
			"pods",
			metav1.NamespaceAll,
			fields.Everything(),
		),
		ObjectType: &corev1.Pod{},
		Handler: cache.ResourceEventHandlerFuncs{
			AddFunc:    func(pod any) { a.observe(ctx, pod.(*corev1.Pod)) },
			UpdateFunc: func(_, pod any) { a.observe(ctx, pod.(*corev1.Pod)) },
			DeleteFunc: a.forget,
		},
	})
	a.running.Go(func() { informer.RunWithContext(ctx) })
	return a, nil
}

// Stop kills every container and waits for them to end.
func (a *Agent) Stop() {
	a.cancel()
	a.running.Wait()
	_ = a.logServer.Close()
}

func (a *Agent) observe(ctx context.Context, pod *corev1.Pod) {
	a.mu.Lock()
	defer a.mu.Unlock()
	if w, known := a.workers[pod.UID]; known {
		w.update(pod)
		return
	}
	ctx, cancel := context.WithCancel(ctx)
	w := newPodWorker(a, pod, cancel)
	a.workers[pod.UID] = w
	a.running.Go(func() { w.run(ctx) })
}

// forget kills what is left of a Pod that is gone from the API server.
func (a *Agent) forget(object any) {
	if tombstone, ok := object.(cache.DeletedFinalStateUnknown); ok {
		object = tombstone.Obj
	}
	uid := object.(*corev1.Pod).UID
	a.mu.Lock()
	defer a.mu.Unlock()
	if w, known := a.workers[uid]; known {
		w.cancel()
		delete(a.workers, uid)
	}
}

// allocatable is roomy enough for any honest request. A test asks for more to stay unscheduled.
var allocatable = corev1.ResourceList{
	corev1.ResourceCPU:              resource.MustParse("64"),
	corev1.ResourceMemory:           resource.MustParse("256Gi"),
	corev1.ResourceEphemeralStorage: resource.MustParse("256Gi"),
	corev1.ResourcePods:             resource.MustParse("1000"),
}

func newNode(logPort int32) *corev1.Node {
	return &corev1.Node{
		ObjectMeta: metav1.ObjectMeta{
			Name:   Name,
			Labels: map[string]string{corev1.LabelHostname: Name, corev1.LabelOSStable: "linux"},
		},
		Status: corev1.NodeStatus{
			Capacity:        allocatable,
			Allocatable:     allocatable,
			Conditions:      []corev1.NodeCondition{{Type: corev1.NodeReady, Status: corev1.ConditionTrue}},
			Addresses:       []corev1.NodeAddress{{Type: corev1.NodeInternalIP, Address: "127.0.0.1"}},
			DaemonEndpoints: corev1.NodeDaemonEndpoints{KubeletEndpoint: corev1.DaemonEndpoint{Port: logPort}},
		},
	}
}
