//go:build cluster && image

package install

import (
	"errors"
	"fmt"
	"slices"

	corev1 "k8s.io/api/core/v1"

	"github.com/stacklife/stacklife/api/v1alpha1"
	"github.com/stacklife/stacklife/internal/testkit/localcluster"
)

// impatient has Kubernetes delete a silent node's pods at once, where it would wait for five minutes.
const impatient = "tolerations: [{key: node.kubernetes.io/unreachable, operator: Exists, effect: NoExecute, " +
	"tolerationSeconds: 0}]"

func testDeadNode(n realNode) {
	// On a cluster of several nodes, the manager would live on, or be started again.
	stopManager, err := n.MoveManagerOffNode(n.t.Context())
	must(n.t, err)
	defer stopManager()
	dir, hold := n.holdHalfWay("orphaned", impatient)
	pods := n.pods("orphaned", "solve")
	stuck := pods[slices.IndexFunc(pods, func(pod corev1.Pod) bool { return pod.Status.Phase != corev1.PodSucceeded })]

	thaw, err := n.FreezeMachine(n.t.Context())
	must(n.t, err)
	defer func() { must(n.t, thaw()) }()
	wantIn(
		n.t,
		n.awaitCondition("orphaned", v1alpha1.ConditionReconciling, v1alpha1.ReasonNodeLost),
		"node "+localcluster.MachineName,
		stuck.Name,
	)
	// The new Job's pod has nowhere to run yet.
	n.awaitCondition("orphaned", v1alpha1.ConditionReconciling, v1alpha1.ReasonUnschedulable)
	n.wantPod("orphaned", "is still terminating on the frozen node", func(pod corev1.Pod) bool {
		return pod.UID == stuck.UID && pod.DeletionTimestamp != nil && pod.Status.Phase != corev1.PodFailed
	})

	hold.open()
	must(n.t, thaw())
	n.wantLocalTables("orphaned", dir)
	n.eventually(func() error {
		jobs := n.kubectl("get", "jobs", "-n", n.namespace, "-l", v1alpha1.StageLabel+"=solve",
			"-o", `jsonpath={.items[*].metadata.annotations.stacklife\.io/shards}`)
		if jobs != "1" {
			return fmt.Errorf("the solve Jobs have the shards %q, want one Job for the lost shard", jobs)
		}
		if slices.ContainsFunc(n.pods("orphaned", "solve"), func(pod corev1.Pod) bool { return pod.UID == stuck.UID }) {
			return errors.New("the node has not removed its old pod")
		}
		return nil
	})
}
