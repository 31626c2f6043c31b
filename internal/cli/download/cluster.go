// Package download brings a study's results from a cluster's bucket to this machine.
package download

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"strings"

	corev1 "k8s.io/api/core/v1"
	apierrors "k8s.io/apimachinery/pkg/api/errors"
	"k8s.io/apimachinery/pkg/api/meta"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"k8s.io/apimachinery/pkg/runtime"
	"k8s.io/apimachinery/pkg/runtime/schema"
	"k8s.io/apimachinery/pkg/util/validation"
	"k8s.io/client-go/dynamic"
	_ "k8s.io/client-go/plugin/pkg/client/auth" // As in kubectl: oidc works, and gcp and azure name their successors.
	"k8s.io/client-go/rest"

	"github.com/stacklife/stacklife/api/v1alpha1"
	"github.com/stacklife/stacklife/internal/blob"
	"github.com/stacklife/stacklife/internal/blob/s3"
	"github.com/stacklife/stacklife/internal/inputerr"
)

// Namespace reads one namespace of a cluster, with its user's rights.
type Namespace struct {
	name string
	// The typed clients would add every Kubernetes API to the command line's size and start-up.
	client dynamic.Interface
}

// NewNamespace sends no request.
func NewNamespace(config *rest.Config, name string) (*Namespace, error) {
	client, err := dynamic.NewForConfig(config)
	return &Namespace{name: name, client: client}, err
}

func (n *Namespace) get(ctx context.Context, resource schema.GroupVersionResource, name string, into any) error {
	object, err := n.client.Resource(resource).Namespace(n.name).Get(ctx, name, metav1.GetOptions{})
	if err != nil {
		return err
	}
	return runtime.DefaultUnstructuredConverter.FromUnstructured(object.Object, into)
}

// FinishedStudy returns a study whose present spec has results. Those of an
// earlier spec are never offered in their place.
func (n *Namespace) FinishedStudy(ctx context.Context, name string) (*v1alpha1.DegradationStudy, error) {
	if len(validation.IsDNS1123Subdomain(name)) > 0 {
		return nil, inputerr.Errorf("%q is not the name of a study; `kubectl get degradationstudies` lists them", name)
	}
	study := &v1alpha1.DegradationStudy{}
	err := n.get(ctx, v1alpha1.GroupVersion.WithResource("degradationstudies"), name, study)
	if apierrors.IsNotFound(err) {
		return nil, inputerr.Errorf(
			"there is no DegradationStudy %q in the namespace %s; check --namespace and --context",
			name,
			n.name,
		)
	} else if err != nil {
		return nil, err
	}
	status := study.Status
	ready := meta.FindStatusCondition(status.Conditions, v1alpha1.ConditionReady)
	// Without --timeout, kubectl gives up after 30 seconds.
	wait := fmt.Sprintf("wait for it with `kubectl wait -n %s --for=condition=Ready --timeout=1h degradationstudy/%s`",
		n.name, name)
	if status.ObservedGeneration != study.Generation || ready == nil {
		return nil, fmt.Errorf("the operator has not yet seen the present spec of %s; %s", name, wait)
	}
	finished := ready.Status == metav1.ConditionTrue || ready.Reason == v1alpha1.ReasonNoResult
	switch {
	case finished && status.ResultsURL != "" && status.Output != nil && status.Output.S3 != nil:
		return study, nil
	case meta.IsStatusConditionTrue(status.Conditions, v1alpha1.ConditionStalled):
		return nil, fmt.Errorf("%s has no results, since it is stalled (%s): %s", name, ready.Reason, ready.Message)
	}
	return nil, fmt.Errorf("%s has no results yet (%s: %s); %s", name, ready.Reason, ready.Message, wait)
}

// Results opens the folder of a finished study's results, with the Secret and
// the CA that its pods used. ownKeys serve where there is no such Secret for
// this user to read. An endpoint, if given, replaces the study's.
func (n *Namespace) Results(
	ctx context.Context,
	study *v1alpha1.DegradationStudy,
	endpoint string,
	ownKeys s3.Keys,
) (blob.Store, error) {
	location := *study.Status.Output.S3
	location.Endpoint = cmp.Or(endpoint, location.Endpoint)
	_, location.Prefix, _ = strings.Cut(strings.TrimPrefix(study.Status.ResultsURL, "s3://"), "/")
	location.WorkloadIdentity = false

	access := s3.Access{Keys: ownKeys}
	if reference := location.SecretRef; reference != nil {
		keys, err := n.keys(ctx, reference.Name)
		switch unreadable := apierrors.IsForbidden(err) || apierrors.IsNotFound(err); {
		case err == nil:
			access.Keys = keys
		case unreadable && ownKeys != (s3.Keys{}):
			location.SecretRef = nil
		case unreadable:
			const remedy = "set AWS_ACCESS_KEY_ID and AWS_SECRET_ACCESS_KEY to keys of your own for the bucket "
			return nil, errors.Join(err, errors.New(remedy+location.Bucket))
		default:
			return nil, err
		}
	}
	if reference := location.CARef; reference != nil {
		var configMap corev1.ConfigMap
		configMaps := corev1.SchemeGroupVersion.WithResource("configmaps")
		if err := n.get(ctx, configMaps, reference.Name, &configMap); err != nil {
			return nil, fmt.Errorf("reading the bucket's CA: %w", err)
		}
		key := cmp.Or(reference.Key, v1alpha1.DefaultCAKey)
		access.CAPEM = []byte(cmp.Or(configMap.Data[key], string(configMap.BinaryData[key])))
	}
	return s3.New(location, access)
}

func (n *Namespace) keys(ctx context.Context, secretName string) (s3.Keys, error) {
	var secret corev1.Secret
	err := n.get(ctx, corev1.SchemeGroupVersion.WithResource("secrets"), secretName, &secret)
	return s3.Keys{
		AccessKeyID:     string(secret.Data[v1alpha1.SecretKeyAccessKeyID]),
		SecretAccessKey: string(secret.Data[v1alpha1.SecretKeySecretAccessKey]),
		SessionToken:    string(secret.Data[v1alpha1.SecretKeySessionToken]),
	}, err
}
