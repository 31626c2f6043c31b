//go:build cluster

package localcluster_test

import (
	"context"
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"
	"time"

	corev1 "k8s.io/api/core/v1"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"k8s.io/apimachinery/pkg/util/wait"

	"github.com/stacklife/stacklife/internal/testkit/localcluster"
	"github.com/stacklife/stacklife/internal/testkit/localcluster/node"
)

const namespace = corev1.NamespaceDefault

// shellPod is a Pod that runs a script. It is named after its test.
type shellPod struct {
	*localcluster.Cluster
	t    *testing.T
	name string
}

// create takes further fields of the container and of the Pod's spec.
func (p shellPod) create(script, containerFields, podFields string) {
	p.t.Helper()
	// A finalizer keeps the last status readable after a deletion.
	p.apply(
		fmt.Sprintf(
			`{apiVersion: v1, kind: Pod, metadata: {name: %s, finalizers: [test/keep]}, spec: {restartPolicy: Never,
		containers: [{name: main, image: %q, command: [sh, -c, %q], %s}], %s}}`,
			p.name,
			node.ShellImage,
			script,
			containerFields,
			podFields,
		),
	)
}

func (p shellPod) apply(manifest string) {
	p.t.Helper()
	_, err := p.Kubectl(p.t.Context(), "---\n"+manifest, "apply", "-f", "-")
	p.must(err)
}

func (p shellPod) must(err error) {
	p.t.Helper()
	if err != nil {
		p.t.Fatal(err)
	}
}

func (p shellPod) match(pod *corev1.Pod) bool { return pod.Name == p.name }

func (p shellPod) await(done func(*corev1.Pod) bool) (pod *corev1.Pod) {
	p.t.Helper()
	err := wait.PollUntilContextTimeout(
		p.t.Context(),
		50*time.Millisecond,
		2*time.Minute,
		true,
		func(ctx context.Context) (_ bool, err error) {
			pod, err = p.Client.CoreV1().Pods(namespace).Get(ctx, p.name, metav1.GetOptions{})
			return err == nil && done(pod), err
		},
	)
	if err != nil {
		p.t.Fatalf("%v; the status is %+v", err, pod.Status)
	}
	return pod
}

// awaitIdle waits until the script has come to idle.
func (p shellPod) awaitIdle() *corev1.Pod {
	p.t.Helper()
	return p.await(func(pod *corev1.Pod) bool { return strings.Contains(p.Node.Logs(pod), "up") })
}

func (p shellPod) awaitWaiting(reason, message string) {
	p.t.Helper()
	p.await(func(pod *corev1.Pod) bool {
		return slices.ContainsFunc(pod.Status.ContainerStatuses, func(c corev1.ContainerStatus) bool {
			return c.State.Waiting != nil && c.State.Waiting.Reason == reason &&
				strings.Contains(c.State.Waiting.Message, message)
		})
	})
}

// wantEnd checks "exit code, reason, termination message".
func (p shellPod) wantEnd(want string) *corev1.Pod {
	p.t.Helper()
	pod := p.await(func(pod *corev1.Pod) bool {
		return pod.Status.Phase == corev1.PodSucceeded || pod.Status.Phase == corev1.PodFailed
	})
	end := pod.Status.ContainerStatuses[0].State.Terminated
	if got := strings.TrimSpace(fmt.Sprintf("%d %s %s", end.ExitCode, end.Reason, end.Message)); got != want {
		p.t.Errorf("the container ended with %q, want %q\n%s", got, want, p.Node.Logs(pod))
	}
	return pod
}

func (p shellPod) wantEvicted(end, message string, disruption bool) {
	p.t.Helper()
	pod := p.wantEnd(end)
	if status := pod.Status; status.Phase != corev1.PodFailed || status.Reason != "Evicted" ||
		!strings.Contains(status.Message, message) || hasCondition(pod, corev1.DisruptionTarget) != disruption {
		p.t.Errorf("want an eviction with %q, as a disruption: %t; the status is %+v", message, disruption, status)
	}
}

func (p shellPod) awaitEvent(reason string) *corev1.Pod {
	p.t.Helper()
	return p.await(func(*corev1.Pod) bool {
		ofPod := metav1.ListOptions{FieldSelector: "involvedObject.name=" + p.name + ",reason=" + reason}
		events, err := p.Client.CoreV1().Events(namespace).List(p.t.Context(), ofPod)
		p.must(err)
		return len(events.Items) > 0
	})
}

func hasCondition(pod *corev1.Pod, kind corev1.PodConditionType) bool {
	return slices.ContainsFunc(
		pod.Status.Conditions,
		func(c corev1.PodCondition) bool { return c.Type == kind && c.Status == corev1.ConditionTrue },
	)
}

const lostExit = "137 ContainerStatusUnknown The container could not be located when the pod was terminated"

// idle runs until it is signalled, and leaves no child behind for long.
const idle = "echo up; while true; do sleep 1; done"

var nodeTests = map[string]func(shellPod){
	"environment-and-volumes": func(p shellPod) {
		p.apply("{apiVersion: v1, kind: Secret, metadata: {name: keys}, stringData: {a: secret}}")
		p.apply("{apiVersion: v1, kind: ConfigMap, metadata: {name: files}, binaryData: {b: ZmlsZQ==}}")
		const script = `echo $A $B $CORES [$OPTIONAL] $$(cat /in/b) $$(cat /pod/name) >/tmp/out; ` +
			`cat /tmp/out >/dev/termination-log; exit 3`
		p.create(script, `
			env: [{name: A, valueFrom: {secretKeyRef: {name: keys, key: a}}}, {name: B, value: "$(A)-too"},
				{name: OPTIONAL, valueFrom: {secretKeyRef: {name: keys, key: absent, optional: true}}},
				{name: CORES, valueFrom: {resourceFieldRef: {resource: limits.cpu}}}],
			resources: {limits: {cpu: 1500m}},
			volumeMounts: [{name: in, mountPath: /in}, {name: pod, mountPath: /pod}, {name: tmp, mountPath: /tmp}]`,
			`
			volumes: [{name: in, configMap: {name: files}}, {name: tmp, emptyDir: {}},
				{name: pod, downwardAPI: {items: [{path: name, fieldRef: {fieldPath: metadata.name}}]}}]`,
		)
		p.wantEnd("3 Error secret secret-too 2 [] file " + p.name)
	},
	"sees-nothing-of-the-host": func(p shellPod) {
		script := fmt.Sprintf(`test ! -e %q && test -z "$HOME"`, p.Kubeconfig)
		if os.Geteuid() == 0 {
			script += " && test ! -w /"
		}
		p.create(script, "", "")
		p.wantEnd("0 Completed")
	},
	"missing-secret": func(p shellPod) {
		p.create("true", "env: [{name: A, valueFrom: {secretKeyRef: {name: late, key: a}}}]", "")
		p.awaitWaiting("CreateContainerConfigError", `secret "late" not found`)
		p.apply("{apiVersion: v1, kind: Secret, metadata: {name: late}, stringData: {a: b}}")
		p.wantEnd("0 Completed")
	},
	"held-then-unpullable": func(p shellPod) {
		release, restore := p.Node.Hold(p.match), p.Node.FailPull(p.match)
		p.create("true", "", "")
		p.awaitWaiting("ContainerCreating", "")
		release()
		p.awaitWaiting("ImagePullBackOff", node.ShellImage)
		restore()
		p.wantEnd("0 Completed")
	},
	"without-a-sandbox": func(p shellPod) {
		restore := p.Node.FailSandbox(p.match)
		p.create("true", "", "")
		p.awaitEvent("FailedCreatePodSandBox")
		p.awaitWaiting("ContainerCreating", "")
		restore()
		p.wantEnd("0 Completed")
	},
	"frozen-from-birth": func(p shellPod) {
		thaw := p.Node.Freeze(p.match)
		p.create("echo up", "", "")
		running := p.await(func(pod *corev1.Pod) bool { return pod.Status.Phase == corev1.PodRunning })
		if log := p.Node.Logs(running); log != "" {
			p.t.Errorf("a frozen pod printed %q", log)
		}
		thaw()
		p.wantEnd("0 Completed")
	},
	"evicted": func(p shellPod) {
		p.create("trap 'echo bye >/dev/termination-log; exit 5' TERM; "+idle, "", "")
		p.must(p.Node.Evict(p.t.Context(), p.awaitIdle()))
		pod := p.wantEnd("5 Error bye")
		if !hasCondition(pod, corev1.DisruptionTarget) {
			p.t.Errorf("the conditions %+v lack DisruptionTarget", pod.Status.Conditions)
		}
	},
	"over-its-disk-limit": func(p shellPod) {
		p.create(
			`printf %2000000s >/tmp/large; `+idle,
			"resources: {limits: {ephemeral-storage: 1Mi}}, volumeMounts: [{name: tmp, mountPath: /tmp}]",
			"volumes: [{name: tmp, emptyDir: {}}]",
		)
		p.wantEvicted(lostExit, "exceeds the total limit of containers 1Mi", false)
	},
	"over-its-volume-limit": func(p shellPod) {
		p.create(
			`printf %2000000s >/tmp/large; `+idle,
			"volumeMounts: [{name: tmp, mountPath: /tmp}]",
			"volumes: [{name: tmp, emptyDir: {sizeLimit: 1Mi}}]",
		)
		p.wantEvicted(lostExit, `volume "tmp" exceeds the limit "1Mi"`, false)
	},
	"evicted-for-disk": func(p shellPod) {
		p.create("trap 'exit 0' TERM; "+idle, "resources: {limits: {ephemeral-storage: 1Gi}}", "")
		p.must(p.Node.EvictForDisk(p.awaitIdle()))
		p.wantEvicted("0 Completed", "exceeds the total limit of containers 1Gi", false)
	},
	"holds-a-deleted-file": func(p shellPod) {
		p.create(
			`exec 3>/tmp/large; rm /tmp/large; printf %2000000s >&3; sleep 2`,
			"resources: {limits: {ephemeral-storage: 1Mi}}, volumeMounts: [{name: tmp, mountPath: /tmp}]",
			"volumes: [{name: tmp, emptyDir: {}}]",
		)
		p.wantEnd("0 Completed")
		if runs := p.Node.Runs(p.match); len(runs) != 1 || runs[0].PeakDiskBytes < 2000000 {
			p.t.Errorf("the runs are %+v", runs)
		}
	},
	"evicted-for-node-pressure": func(p shellPod) {
		p.create(idle, "", "")
		p.must(p.Node.EvictForNodePressure(p.awaitIdle()))
		p.wantEvicted("143 Error", "The node was low on resource", true)
	},
	"mounted-late-and-pulled-slowly": func(p shellPod) {
		finish := p.Node.SlowPull(p.match)
		p.create("true", "volumeMounts: [{name: in, mountPath: /in}]", "volumes: [{name: in, configMap: {name: late}}]")
		if pod := p.awaitEvent("FailedMount"); hasCondition(pod, corev1.PodReadyToStartContainers) {
			p.t.Error("the pod is ready to start without its volume")
		}
		p.apply("{apiVersion: v1, kind: ConfigMap, metadata: {name: late}}")
		p.awaitEvent("Pulling")
		p.await(func(pod *corev1.Pod) bool { return hasCondition(pod, corev1.PodReadyToStartContainers) })
		p.awaitWaiting("ContainerCreating", "")
		finish()
		p.wantEnd("0 Completed")
	},
	"killed-after-its-grace-period": func(p shellPod) {
		p.create("trap '' TERM; "+idle, "", "terminationGracePeriodSeconds: 1")
		p.awaitIdle()
		p.must(p.Client.CoreV1().Pods(namespace).Delete(p.t.Context(), p.name, metav1.DeleteOptions{}))
		p.wantEnd("137 Error")
	},
	"killed": func(p shellPod) {
		p.create(idle, "", "")
		p.must(p.Node.Kill(p.awaitIdle()))
		p.wantEnd("137 Error")
		if log, err := p.Kubectl(p.t.Context(), "", "logs", p.name); log != "up\n" {
			p.t.Errorf("kubectl logs gives %q, %v", log, err)
		}
	},
	"over-its-memory-limit": func(p shellPod) {
		p.create(`x=a; while test ${#x} -lt 30000000; do x=$x$x; done; `+idle, "resources: {limits: {memory: 8Mi}}", "")
		p.wantEnd("137 OOMKilled")
		if runs := p.Node.Runs(p.match); len(runs) != 1 || runs[0].PeakMemoryBytes < 8<<20 {
			p.t.Errorf("the runs are %+v", runs)
		}
	},
	"unschedulable": func(p shellPod) {
		p.create("true", "", "nodeSelector: {disk: fast}")
		p.await(func(pod *corev1.Pod) bool {
			return len(pod.Status.Conditions) > 0 && pod.Status.Conditions[0].Reason == corev1.PodReasonUnschedulable
		})
	},
}

func TestNode(t *testing.T) {
	c, err := localcluster.Start(t.Context(), localcluster.Options{})
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(c.Stop)
	for name, test := range nodeTests {
		t.Run(name, func(t *testing.T) { test(shellPod{c, t, name}) })
	}
}
