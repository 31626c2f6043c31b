// Package localcluster runs a Kubernetes cluster and an S3 server on loopback,
// for tests and for `make cluster-up`. etcd, kube-apiserver,
// kube-controller-manager and versitygw are the real programs; package node
// stands in for the scheduler and the kubelet, unless a Machine brings real ones.
//
// Every port is picked free, so clusters can run side by side. No child
// inherits the environment, so none can find a user's kubeconfig or cloud keys.
package localcluster

import (
	"context"
	"errors"
	"fmt"
	"log/slog"
	"os"
	"path/filepath"
	"slices"
	"sync"
	"time"

	"golang.org/x/sync/errgroup"
	"k8s.io/client-go/kubernetes"
	"k8s.io/client-go/rest"

	"github.com/stacklife/stacklife/internal/testkit/localcluster/child"
	"github.com/stacklife/stacklife/internal/testkit/localcluster/node"
)

// Options configure a Cluster.
type Options struct {
	// Dir is an empty folder for the cluster's data and logs. If it is not
	// given, a temporary one is made, and removed by Stop.
	Dir string
	// RealNode leaves the node agent out. The cluster then has no node until Boot.
	RealNode bool
}

// Cluster is a running cluster.
type Cluster struct {
	// Config, Client and Kubeconfig (a path) act as the cluster's administrator.
	Config     *rest.Config
	Client     kubernetes.Interface
	Kubeconfig string
	S3         S3
	// Node is nil with RealNode.
	Node *node.Agent
	// Dir holds the data, and the servers' output under logs/.
	Dir string
	// Repository is the root of the checkout.
	Repository string

	ownsDir     bool
	realNode    bool
	identity    *identity
	controllers *child.Process
	// machine is QEMU, and nodeGrace how long its node may be silent before it counts as dead.
	machine   *child.Process
	nodeGrace time.Duration

	mu      sync.Mutex
	servers []*child.Process
}

// Start starts a cluster without the operator. The context bounds only the start.
func Start(ctx context.Context, options Options) (*Cluster, error) {
	c := &Cluster{realNode: options.RealNode, nodeGrace: startTimeout}
	if err := c.start(ctx, options); err != nil {
		c.Stop()
		return nil, fmt.Errorf("starting the local cluster: %w", err)
	}
	return c, nil
}

func (c *Cluster) start(ctx context.Context, options Options) (err error) {
	c.Repository, err = FindRepository()
	if err != nil {
		return err
	}
	c.ownsDir = options.Dir == ""
	if c.ownsDir {
		c.Dir, err = os.MkdirTemp("", "stacklife-cluster-")
	} else {
		c.Dir, err = filepath.Abs(options.Dir)
	}
	if err == nil {
		err = os.MkdirAll(c.Dir, 0o700)
	}
	if err != nil {
		return err
	}
	programs := []string{"etcd", "kube-apiserver", "kube-controller-manager", "kubectl"}
	if err := c.linkTool(ctx, "controlplane", programs...); err != nil {
		return err
	}

	var group errgroup.Group
	group.Go(func() error { return c.startS3(ctx) })
	group.Go(func() error { return c.startControlPlane(ctx) })
	if err := group.Wait(); err != nil || c.realNode {
		return err
	}

	host, port := c.apiAddress()
	c.Node, err = node.Start(ctx, node.Options{
		Client: c.Client, Dir: c.Dir, APIHost: host, APIPort: port, TLS: c.identity.mutualTLS(), Log: slog.Default(),
	})
	return err
}

// Stop ends every process of the cluster. Its data is disposable, so they are killed.
func (c *Cluster) Stop() {
	if c.Node != nil {
		c.Node.Stop()
	}
	c.mu.Lock()
	defer c.mu.Unlock()
	for _, server := range slices.Backward(c.servers) {
		server.Kill()
	}
	if c.ownsDir {
		_ = os.RemoveAll(c.Dir)
	}
}

// FindRepository returns the root of the checkout that holds the working directory.
func FindRepository() (string, error) {
	dir, err := os.Getwd()
	if err != nil {
		return "", err
	}
	for {
		if _, err := os.Stat(filepath.Join(dir, "hack", "tool.sh")); err == nil {
			return dir, nil
		}
		if dir == filepath.Dir(dir) {
			return "", errors.New("run this inside the stacklife checkout")
		}
		dir = filepath.Dir(dir)
	}
}
