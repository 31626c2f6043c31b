package v1alpha1

import (
	"path"
	"strings"
)

// The keys that a Secret named by secretRef holds.
const (
	SecretKeyAccessKeyID     = "AWS_ACCESS_KEY_ID"
	SecretKeySecretAccessKey = "AWS_SECRET_ACCESS_KEY" //nolint:gosec // A key's name, not its value.
	SecretKeySessionToken    = "AWS_SESSION_TOKEN"     //nolint:gosec // A key's name, not its value.
)

// DefaultCAKey is the ConfigMap key that caRef reads when it names none.
const DefaultCAKey = "ca.crt"

// Inputs says where a cluster finds the files that a scenario names.
type Inputs struct {
	// ConfigMaps in the study's namespace. A file is the key of its base name,
	// which only one of them may hold. A change to their data starts a new run.
	// +optional
	// +listType=atomic
	// +kubebuilder:validation:MaxItems=128
	ConfigMaps []ConfigMapReference `json:"configMaps,omitempty"`

	// A bucket that holds the files that no ConfigMap does, each at its path
	// under the prefix. A change in it is noticed at the study's next interval,
	// or when its annotation stacklife.io/rerun gets a new value.
	// +optional
	S3 *S3Location `json:"s3,omitempty"`
}

// Output says where a cluster writes a study's results.
type Output struct {
	// The bucket for results, which go to <prefix>/<namespace>/<study>/<run id>/.
	// Omitted: the operator's default.
	// +optional
	S3 *S3Location `json:"s3,omitempty"`
}

// S3Addressing is the way in which a request names its bucket.
// +kubebuilder:validation:Enum=auto;path;virtual
type S3Addressing string

// The addressing styles.
const (
	S3AddressingAuto    S3Addressing = "auto"
	S3AddressingPath    S3Addressing = "path"
	S3AddressingVirtual S3Addressing = "virtual"
)

// S3Location is a folder of a bucket, and the way to reach it.
// +kubebuilder:validation:XValidation:rule="!(has(self.secretRef) && has(self.workloadIdentity) && self.workloadIdentity)",message="set either secretRef or workloadIdentity, not both"
type S3Location struct {
	// The server's URL: scheme, host and optional port, as in https://s3.example.com.
	// +required
	// +kubebuilder:validation:MaxLength=270
	// +kubebuilder:validation:XValidation:rule="self.matches('^https?://([A-Za-z0-9._-]+|[[][0-9A-Fa-f:.]+[]])(:[0-9]{1,5})?/?$')",message="must be a URL with a scheme, a host and at most a port, such as https://s3.example.com"
	Endpoint string `json:"endpoint"`

	// The bucket's name. It must exist already.
	// +required
	// +kubebuilder:validation:MinLength=3
	// +kubebuilder:validation:MaxLength=63
	// +kubebuilder:validation:Pattern=`^[A-Za-z0-9][A-Za-z0-9._-]*[A-Za-z0-9]$`
	Bucket string `json:"bucket"`

	// A folder within the bucket. Omitted: the bucket's top.
	// +optional
	// +kubebuilder:validation:MaxLength=256
	// +kubebuilder:validation:XValidation:rule="!self.matches('(^|/)[.][.]?(/|$)')",message="must not have . or .. as a folder"
	Prefix string `json:"prefix,omitempty"`

	// The region that requests are signed for. Omitted: the one that the endpoint or the server names.
	// +optional
	// +kubebuilder:validation:MaxLength=63
	// +kubebuilder:validation:Pattern=`^[A-Za-z0-9_-]*$`
	Region string `json:"region,omitempty"`

	// How requests name the bucket: path (host/bucket), virtual (bucket.host),
	// or auto, which is path but for the well-known cloud hosts. Omitted: auto.
	// +optional
	Addressing S3Addressing `json:"addressing,omitempty"`

	// PEM certificates to trust for this endpoint, beside the system's.
	// +optional
	CARef *CAReference `json:"caRef,omitempty"`

	// A Secret in the study's namespace with the keys AWS_ACCESS_KEY_ID and
	// AWS_SECRET_ACCESS_KEY, and optionally AWS_SESSION_TOKEN. With neither this
	// nor workloadIdentity, requests are unsigned, as suits a public bucket.
	// +optional
	SecretRef *SecretReference `json:"secretRef,omitempty"`

	// Sign with the identity of the pod's ServiceAccount (a web identity token,
	// or EKS Pod Identity) in place of a Secret. The node's identity is never used.
	// +optional
	WorkloadIdentity bool `json:"workloadIdentity,omitempty"`
}

// ObjectKey is the bucket's key for a name within the location's folder.
func (l *S3Location) ObjectKey(name string) string {
	return strings.TrimLeft(path.Clean("/"+l.Prefix)+"/", "/") + name
}

// URL is the address of a name within the location's folder, as s3://bucket/prefix/name.
func (l *S3Location) URL(name string) string { return "s3://" + l.Bucket + "/" + l.ObjectKey(name) }

// ConfigMapReference names a ConfigMap in the study's namespace.
type ConfigMapReference struct {
	// The ConfigMap's name.
	// +required
	// +kubebuilder:validation:MaxLength=253
	// +kubebuilder:validation:Pattern=`^[a-z0-9]([-a-z0-9]*[a-z0-9])?(\.[a-z0-9]([-a-z0-9]*[a-z0-9])?)*$`
	Name string `json:"name"`
}

// SecretReference names a Secret in the study's namespace.
type SecretReference struct {
	// The Secret's name.
	// +required
	// +kubebuilder:validation:MaxLength=253
	// +kubebuilder:validation:Pattern=`^[a-z0-9]([-a-z0-9]*[a-z0-9])?(\.[a-z0-9]([-a-z0-9]*[a-z0-9])?)*$`
	Name string `json:"name"`
}

// CAReference names certificates in a ConfigMap of the study's namespace.
type CAReference struct {
	// The ConfigMap's name.
	// +required
	// +kubebuilder:validation:MaxLength=253
	// +kubebuilder:validation:Pattern=`^[a-z0-9]([-a-z0-9]*[a-z0-9])?(\.[a-z0-9]([-a-z0-9]*[a-z0-9])?)*$`
	Name string `json:"name"`

	// The key that holds the certificates. Omitted: ca.crt.
	// +optional
	// +kubebuilder:validation:MaxLength=253
	// +kubebuilder:validation:Pattern=`^[-._a-zA-Z0-9]+$`
	Key string `json:"key,omitempty"`
}
