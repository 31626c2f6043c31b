package localcluster

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"

	"github.com/gofrs/flock"
	corev1 "k8s.io/api/core/v1"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"k8s.io/apimachinery/pkg/util/wait"
	applycorev1 "k8s.io/client-go/applyconfigurations/core/v1"

	"github.com/stacklife/stacklife/internal/testkit/localcluster/node"
)

// Names of the installation.
const (
	OperatorNamespace = "stacklife-system"
	// Release names the Helm release, the Deployment and its ServiceAccount.
	Release = "stacklife"
	// Image is what the chart and config/default run unless told otherwise.
	Image = "stacklife:dev"
	// SecretName is the Secret of the default output.
	SecretName = "s3"
)

// AddNamespace creates a namespace that enforces the restricted Pod Security level.
func (c *Cluster) AddNamespace(ctx context.Context, name string) error {
	restricted := map[string]string{"pod-security.kubernetes.io/enforce": "restricted"}
	namespace := applycorev1.Namespace(name).WithLabels(restricted)
	if _, err := c.Client.CoreV1().Namespaces().Apply(ctx, namespace, applyOptions); err != nil {
		return err
	}
	return wait.PollUntilContextTimeout(ctx, pollPeriod, startTimeout, true, func(ctx context.Context) (bool, error) {
		return c.namespaceReady(ctx, name) == nil, nil
	})
}

// AddTenant is AddNamespace and AddSecret.
func (c *Cluster) AddTenant(ctx context.Context, name string) error {
	if err := c.AddNamespace(ctx, name); err != nil {
		return err
	}
	return c.AddSecret(ctx, name)
}

// AddSecret gives a namespace the S3 server's keys, in the Secret of the default output.
func (c *Cluster) AddSecret(ctx context.Context, namespace string) error {
	secret := applycorev1.Secret(SecretName, namespace).WithData(map[string][]byte{
		"AWS_ACCESS_KEY_ID":     []byte(c.S3.AccessKey),
		"AWS_SECRET_ACCESS_KEY": []byte(c.S3.SecretKey),
	})
	_, err := c.Client.CoreV1().Secrets(namespace).Apply(ctx, secret, applyOptions)
	return err
}

var applyOptions = metav1.ApplyOptions{FieldManager: "localcluster", Force: true}

// LoadImage builds the manager and solverjob from the checkout and puts them on
// the node as Image, with the libhighs that STACKLIFE_HIGHS_LIB names, if any.
// It keeps an Image that is there already.
func (c *Cluster) LoadImage(ctx context.Context) error { return c.LoadImageAs(ctx, Image) }

// LoadImageAs is LoadImage under another name.
func (c *Cluster) LoadImageAs(ctx context.Context, name string) error {
	if c.Node.HasImage(name) {
		return nil
	}
	dir, err := c.buildPrograms(ctx)
	if err != nil {
		return err
	}
	image := node.Image{
		Files: map[string]string{
			"/manager":   filepath.Join(dir, "manager"),
			"/solverjob": filepath.Join(dir, "solverjob"),
		},
		Entrypoint: []string{"/manager"},
		User:       65532,
	}
	if library := os.Getenv("STACKLIFE_HIGHS_LIB"); library != "" {
		const path = "/usr/lib/libhighs.so"
		image.Files[path], image.Env = library, map[string]string{"STACKLIFE_HIGHS_LIB": path}
	}
	return c.Node.AddImage(name, image)
}

// buildPrograms builds the checkout's manager and solverjob, and returns their folder.
func (c *Cluster) buildPrograms(ctx context.Context) (dir string, err error) {
	// Go does not link again what is up to date in this folder.
	dir = filepath.Join(c.Repository, "bin", "image")
	if err := os.MkdirAll(dir, 0o755); err != nil {
		return "", err
	}
	lock := flock.New(filepath.Join(dir, "lock"))
	if err := lock.Lock(); err != nil {
		return "", err
	}
	defer lock.Close()
	build := exec.CommandContext(ctx, "go", "build", "-ldflags=-s -w", "-o", dir+"/", "./cmd/manager", "./solverjob")
	build.Dir, build.Env = c.Repository, append(os.Environ(), "CGO_ENABLED=0")
	_, err = output(build)
	return dir, err
}

// InstallOperator is LoadImage, and InstallChart with the checkout's chart.
func (c *Cluster) InstallOperator(ctx context.Context, values ...string) error {
	if err := c.LoadImage(ctx); err != nil {
		return err
	}
	return c.InstallChart(ctx, "charts/stacklife", values...)
}

// InstallChart installs or upgrades the Helm chart in a folder, with the S3 server
// as the default output, and waits for the manager. Each value is a `helm --set` argument.
func (c *Cluster) InstallChart(ctx context.Context, chart string, values ...string) error {
	if err := c.AddNamespace(ctx, OperatorNamespace); err != nil {
		return err
	}
	_, noCRDs := c.Client.Discovery().ServerResourcesForGroupVersion("stacklife.io/v1alpha1")
	args := []string{"upgrade", "--install", Release, chart, "--namespace", OperatorNamespace}
	for _, value := range append([]string{
		"defaultOutput.s3.endpoint=" + c.S3.Endpoint,
		"defaultOutput.s3.bucket=" + c.S3.Bucket,
		"defaultOutput.s3.secretRef.name=" + SecretName,
	}, values...) {
		args = append(args, "--set", value)
	}
	if _, err := c.Helm(ctx, args...); err != nil {
		return err
	}
	if noCRDs != nil {
		if err := c.RestartControllers(ctx); err != nil {
			return err
		}
	}
	return c.WaitForManager(ctx)
}

// WaitForManager waits until the manager's Deployment has rolled out and its old Pods are gone.
func (c *Cluster) WaitForManager(ctx context.Context) error {
	var pods []corev1.Pod
	err := wait.PollUntilContextTimeout(ctx, pollPeriod, startTimeout, true, func(ctx context.Context) (bool, error) {
		deployment, err := c.Client.AppsV1().Deployments(OperatorNamespace).Get(ctx, Release, metav1.GetOptions{})
		if err != nil {
			return false, err
		}
		pods, err = c.ManagerPods(ctx)
		if err != nil {
			return false, err
		}
		if slices.ContainsFunc(pods, keepsCrashing) {
			return false, errors.New("it keeps crashing")
		}
		status, wanted := deployment.Status, *deployment.Spec.Replicas
		return status.ObservedGeneration == deployment.Generation &&
			status.UpdatedReplicas == wanted && status.ReadyReplicas == wanted && len(pods) == int(wanted), nil
	})
	if err == nil {
		return nil
	}
	for _, pod := range pods {
		// A pod that never started has no log.
		log, _ := c.Kubectl(ctx, "", "logs", "--namespace", pod.Namespace, pod.Name)
		err = fmt.Errorf("%w\npod %s is %s:\n%s", err, pod.Name, pod.Status.Phase, log)
	}
	return fmt.Errorf("waiting for the manager: %w", err)
}

// keepsCrashing tells a manager that exits on its own from one that a test killed.
func keepsCrashing(pod corev1.Pod) bool {
	return slices.ContainsFunc(pod.Status.ContainerStatuses, func(c corev1.ContainerStatus) bool {
		last := c.LastTerminationState.Terminated
		return !c.Ready && c.RestartCount >= 5 && last != nil && last.ExitCode != 137
	})
}

// ManagerPods lists the manager's Pods.
func (c *Cluster) ManagerPods(ctx context.Context) ([]corev1.Pod, error) {
	managers := metav1.ListOptions{LabelSelector: "app.kubernetes.io/component=manager"}
	pods, err := c.Client.CoreV1().Pods(OperatorNamespace).List(ctx, managers)
	if err != nil {
		return nil, err
	}
	return pods.Items, nil
}
