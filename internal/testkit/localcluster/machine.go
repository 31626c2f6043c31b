package localcluster

import (
	"archive/tar"
	"bytes"
	"context"
	"errors"
	"fmt"
	"net"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing/fstest"

	corev1 "k8s.io/api/core/v1"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"k8s.io/client-go/tools/clientcmd"
)

// The virtual machine's network exists only inside QEMU. The files of
// hack/node/guest name it too.
const (
	guestNetwork      = "192.0.2.0/24"
	guestServiceRange = "192.0.2.96/28"
	// guestAPIHost is the range's first address, where pods look for the API server.
	guestAPIHost = "192.0.2.97"
	guestS3      = "192.0.2.80:80"
)

const (
	// MachineName is the real node's name. The API server calls the kubelet by
	// it, and so reaches the port that QEMU forwards.
	MachineName = "localhost"
	// MachineS3Endpoint is where the real node's pods find Machine.S3Address.
	MachineS3Endpoint = "http://" + guestS3
)

// Machine is a virtual machine with a real kubelet, containerd and runc. It
// reaches the API server and one S3 server, and nothing else.
type Machine struct {
	// Guest is the folder of that name which hack/node/prepare.sh builds.
	Guest string
	// Images are the archives of the node's images. It can pull none.
	Images []string
	// S3Address is the loopback address of the S3 server, or of a proxy for it.
	S3Address string
}

// Boot starts kube-scheduler and the machine, and waits until the node can
// take pods. The cluster must have been started with RealNode.
func (c *Cluster) Boot(ctx context.Context, machine Machine) error {
	if !c.realNode {
		return errors.New("only a cluster that was started with RealNode can boot a machine")
	}
	if err := c.startScheduler(ctx); err != nil {
		return err
	}
	qemu, err := exec.LookPath("qemu-system-x86_64")
	if err != nil {
		return err
	}
	if err := os.Symlink(qemu, filepath.Join(c.BinDir(), "qemu")); err != nil {
		return err
	}
	args, err := c.qemuArguments(machine)
	if err != nil {
		return err
	}
	c.machine, err = c.serve(ctx, "qemu", args, nil, c.machineReady)
	return err
}

func (c *Cluster) startScheduler(ctx context.Context) error {
	if err := c.linkTool(ctx, "kubelet", "kube-scheduler"); err != nil {
		return err
	}
	args := []string{"--kubeconfig=" + c.Kubeconfig, "--secure-port=0", "--leader-elect=false"}
	// Without a port it cannot be asked, but pods wait for it.
	_, err := c.serve(ctx, "kube-scheduler", args, nil, func(context.Context) error { return nil })
	return err
}

func (c *Cluster) qemuArguments(machine Machine) ([]string, error) {
	settings, err := c.writeGuestSettings()
	if err != nil {
		return nil, err
	}
	kubeletAddress, err := FreeAddresses(1)
	if err != nil {
		return nil, err
	}
	_, kubeletPort, _ := net.SplitHostPort(kubeletAddress[0])
	file := func(name string) string { return filepath.Join(machine.Guest, name) }
	// Only a forward to a command takes more than one connection.
	forward := func(inGuest, onHost string) string {
		host, port, _ := net.SplitHostPort(onHost)
		return fmt.Sprintf("guestfwd=tcp:%s-cmd:%s nc %s %s", inGuest, file("busybox"), host, port)
	}
	args := []string{
		"-nodefaults", "-no-reboot", "-display", "none", "-serial", "stdio",
		// "max" has AVX2 and FMA, so the solver takes the paths that it takes on a real processor.
		// A solve pod requests one processor, and the manager a part of the other.
		"-accel", "tcg", "-cpu", "max,la57=off", "-smp", "2", "-m", "4G",
		"-kernel", file("kernel"), "-initrd", file("initramfs"),
		"-append", "console=ttyS0 quiet panic=-1 mitigations=off stacklife.guest kubelet_port=" + kubeletPort,
		"-device", "virtio-rng-pci", "-device", "virtio-net-pci,netdev=only,romfile=",
		"-netdev", strings.Join([]string{
			"user,id=only,restrict=on,ipv6=off,net=" + guestNetwork,
			"hostfwd=tcp:" + kubeletAddress[0] + "-:" + kubeletPort,
			forward(guestAPIHost+":443", net.JoinHostPort(c.apiAddress())),
			forward(guestS3, machine.S3Address),
		}, ","),
	}
	for _, disk := range append([]string{file("disk"), settings, file("pause.tar")}, machine.Images...) {
		args = append(args, "-drive", "if=virtio,format=raw,snapshot=on,file="+disk)
	}
	return args, nil
}

// writeGuestSettings writes the tar file that the machine unpacks in /etc/kubernetes.
func (c *Cluster) writeGuestSettings() (path string, err error) {
	kubeconfig, err := clientcmd.Write(c.identity.kubeconfig("https://" + guestAPIHost))
	if err != nil {
		return "", err
	}
	var packed bytes.Buffer
	archive := tar.NewWriter(&packed)
	files := fstest.MapFS{
		"kubeconfig": {Data: kubeconfig, Mode: 0o600},
		"ca.crt":     {Data: c.identity.certPEM, Mode: 0o600},
	}
	path = filepath.Join(c.Dir, "guest-settings.tar")
	if err := errors.Join(archive.AddFS(files), archive.Close()); err != nil {
		return "", err
	}
	return path, os.WriteFile(path, packed.Bytes(), 0o600)
}

func (c *Cluster) machineReady(ctx context.Context) error {
	node, err := c.Client.CoreV1().Nodes().Get(ctx, MachineName, metav1.GetOptions{})
	if err != nil {
		return err
	}
	ready := slices.ContainsFunc(node.Status.Conditions, func(condition corev1.NodeCondition) bool {
		return condition.Type == corev1.NodeReady && condition.Status == corev1.ConditionTrue
	})
	if !ready || len(node.Spec.Taints) > 0 {
		return fmt.Errorf("the node has the conditions %v and the taints %v", node.Status.Conditions, node.Spec.Taints)
	}
	return nil
}
