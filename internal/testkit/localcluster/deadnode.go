package localcluster

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"syscall"
	"time"
)

// deadNodeGrace is how long FreezeMachine lets a node be silent. A kubelet renews its lease every 10 seconds.
const deadNodeGrace = 15 * time.Second

// FreezeMachine stops the machine until thaw is called. The control plane soon takes its node for dead.
func (c *Cluster) FreezeMachine(ctx context.Context) (thaw func() error, err error) {
	// Kubernetes evicts nothing while all the nodes that it counts are silent.
	const notCounted = "node.kubernetes.io/exclude-disruption=true"
	if _, err := c.Kubectl(ctx, "", "label", "--overwrite", "node", MachineName, notCounted); err != nil {
		return nil, err
	}
	c.machine.Signal(syscall.SIGSTOP)
	thaw = func() error {
		if c.nodeGrace == startTimeout {
			return nil
		}
		c.machine.Signal(syscall.SIGCONT)
		return c.setNodeGrace(ctx, startTimeout)
	}
	return thaw, c.setNodeGrace(ctx, deadNodeGrace)
}

func (c *Cluster) setNodeGrace(ctx context.Context, grace time.Duration) error {
	c.nodeGrace = grace
	return c.RestartControllers(ctx)
}

// MoveManagerOffNode scales the chart's manager to zero, and runs the checkout's
// as a local process that gives its Jobs the same image.
func (c *Cluster) MoveManagerOffNode(ctx context.Context) (stop func(), err error) {
	deployment := []string{"--namespace", OperatorNamespace, "deployment/" + Release}
	const imagePath = "jsonpath={.spec.template.spec.containers[0].image}"
	image, err := c.Kubectl(ctx, "", append([]string{"get", "-o", imagePath}, deployment...)...)
	if err != nil {
		return nil, err
	}
	if _, err := c.Kubectl(ctx, "", append([]string{"scale", "--replicas=0"}, deployment...)...); err != nil {
		return nil, err
	}
	programs, err := c.buildPrograms(ctx)
	if err != nil {
		return nil, err
	}
	if err := c.WaitForManager(ctx); err != nil {
		return nil, err
	}
	if err := os.Symlink(filepath.Join(programs, "manager"), filepath.Join(c.BinDir(), "manager")); err != nil {
		return nil, err
	}
	output := fmt.Sprintf(`{"endpoint": %q, "bucket": %q, "secretRef": {"name": %q}}`,
		MachineS3Endpoint, c.S3.Bucket, SecretName)
	args := []string{"--kubeconfig=" + c.Kubeconfig, "--solver-image=" + image, "--default-output=" + output}
	// It has no port to ask, but studies wait for it.
	manager, err := c.serve(ctx, "manager", args, nil, func(context.Context) error { return nil })
	if err != nil {
		return nil, err
	}
	return manager.Kill, nil
}
