package localcluster

import (
	"context"
	"net"
	"path/filepath"
	"strings"

	corev1 "k8s.io/api/core/v1"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"k8s.io/client-go/kubernetes"
	"k8s.io/client-go/tools/clientcmd"
)

// controllers leaves out those that watch over networks and disks, of which there are none.
var controllers = []string{
	"clusterrole-aggregation-controller",
	"deployment-controller",
	"disruption-controller",
	"garbage-collector-controller",
	"job-controller",
	"namespace-controller",
	"pod-garbage-collector-controller",
	"replicaset-controller",
	"resourcequota-controller",
	"root-ca-certificate-publisher-controller",
	"serviceaccount-controller",
	"ttl-after-finished-controller",
}

func (c *Cluster) startControlPlane(ctx context.Context) (err error) {
	c.identity, err = newIdentity(c.Dir)
	if err != nil {
		return err
	}
	etcdURL, err := c.startEtcd(ctx)
	if err != nil {
		return err
	}
	if err := c.startAPIServer(ctx, etcdURL); err != nil {
		return err
	}
	return c.RestartControllers(ctx)
}

func (c *Cluster) startEtcd(ctx context.Context) (url string, err error) {
	addresses, err := FreeAddresses(2)
	if err != nil {
		return "", err
	}
	url, peerURL := "http://"+addresses[0], "http://"+addresses[1]
	_, err = c.serve(ctx, "etcd", []string{
		"--data-dir=" + filepath.Join(c.Dir, "etcd"),
		"--listen-client-urls=" + url,
		"--advertise-client-urls=" + url,
		"--listen-peer-urls=" + peerURL,
		"--initial-advertise-peer-urls=" + peerURL,
		"--initial-cluster=default=" + peerURL,
		"--unsafe-no-fsync",
		"--log-level=warn",
	}, nil, listensOn(addresses[0]))
	return url, err
}

func (c *Cluster) startAPIServer(ctx context.Context, etcdURL string) error {
	addresses, err := FreeAddresses(1)
	if err != nil {
		return err
	}
	if err := c.connect("https://" + addresses[0]); err != nil {
		return err
	}
	host, port := c.apiAddress()
	serviceRange, kubeletAddress := "127.0.1.0/24", corev1.NodeInternalIP
	if c.realNode {
		serviceRange, kubeletAddress = guestServiceRange, corev1.NodeHostName
	}
	cert, key := c.identity.certPath, c.identity.keyPath
	_, err = c.serve(ctx, "kube-apiserver", []string{
		"--etcd-servers=" + etcdURL,
		"--bind-address=" + host,
		"--advertise-address=" + host,
		"--secure-port=" + port,
		"--endpoint-reconciler-type=none",
		"--service-cluster-ip-range=" + serviceRange,
		"--kubelet-preferred-address-types=" + string(kubeletAddress),
		"--authorization-mode=RBAC",
		// OpenShift has it on, and it asks more of a controller's RBAC.
		"--enable-admission-plugins=OwnerReferencesPermissionEnforcement",
		"--tls-cert-file=" + cert,
		"--tls-private-key-file=" + key,
		"--client-ca-file=" + cert,
		"--kubelet-client-certificate=" + cert,
		"--kubelet-client-key=" + key,
		"--service-account-issuer=" + c.Config.Host,
		"--service-account-key-file=" + key,
		"--service-account-signing-key-file=" + key,
	}, nil, func(ctx context.Context) error {
		return c.Client.Discovery().RESTClient().Get().AbsPath("/readyz").MaxRetries(0).Do(ctx).Error()
	})
	return err
}

// RestartControllers starts kube-controller-manager anew. The garbage collector
// then knows a new CRD at once, where it would take up to 30 s to notice.
func (c *Cluster) RestartControllers(ctx context.Context) (err error) {
	if c.controllers != nil {
		c.controllers.Kill()
	}
	names := strings.Join(controllers, ",")
	if c.realNode {
		// The first keeps a node's taints in line with its health, and the second deletes the pods of a dead one.
		names += ",node-lifecycle-controller,taint-eviction-controller"
	}
	c.controllers, err = c.serve(ctx, "kube-controller-manager", []string{
		"--kubeconfig=" + c.Kubeconfig,
		"--controllers=" + names,
		"--node-monitor-grace-period=" + c.nodeGrace.String(),
		"--root-ca-file=" + c.identity.certPath,
		"--secure-port=0",
		"--leader-elect=false",
		"--kube-api-qps=200",
		"--kube-api-burst=400",
	}, nil, func(ctx context.Context) error { return c.namespaceReady(ctx, corev1.NamespaceDefault) })
	return err
}

// namespaceReady fails until Pods can be created in the namespace.
func (c *Cluster) namespaceReady(ctx context.Context, namespace string) error {
	_, err := c.Client.CoreV1().ServiceAccounts(namespace).Get(ctx, "default", metav1.GetOptions{})
	return err
}

func (c *Cluster) connect(server string) (err error) {
	config := c.identity.kubeconfig(server)
	c.Kubeconfig = c.kubeconfigPath()
	if err := clientcmd.WriteToFile(config, c.Kubeconfig); err != nil {
		return err
	}
	c.Config, err = clientcmd.NewDefaultClientConfig(config, nil).ClientConfig()
	if err != nil {
		return err
	}
	c.Config.QPS = -1 // no throttling in the client
	c.Client, err = kubernetes.NewForConfig(c.Config)
	return err
}

func (c *Cluster) kubeconfigPath() string { return filepath.Join(c.Dir, "kubeconfig") }

func (c *Cluster) apiAddress() (host, port string) {
	host, port, _ = net.SplitHostPort(strings.TrimPrefix(c.Config.Host, "https://"))
	return host, port
}
