package controllers

import (
	"fmt"
	"maps"
	"net/url"
	"slices"
	"strings"
	"time"

	corev1 "k8s.io/api/core/v1"

	"github.com/stacklife/stacklife/api/v1alpha1"
	"github.com/stacklife/stacklife/internal/spec/resolve"
)

// Settings are the administrator's choices. A zero cap or an empty list of endpoints sets no limit.
type Settings struct {
	Image       string
	PullPolicy  corev1.PullPolicy
	PullSecrets []string

	// DefaultOutput serves studies without spec.output. Its Secret and CA are
	// looked up in each study's namespace.
	DefaultOutput *v1alpha1.S3Location

	MaxPoints        int
	MaxParallelism   int32
	AllowedEndpoints []string
	// AllowedServiceAccounts holds names, or namespace/name.
	AllowedServiceAccounts []string
	AllowWorkloadIdentity  bool
	// DeniedPodMetadata holds prefixes of label and annotation keys.
	DeniedPodMetadata []string

	// FinishedJobRetention is how long a finished Job stays, for its logs.
	FinishedJobRetention time.Duration
	// StallAfter is how long a study waits for something missing before it counts as stalled.
	StallAfter time.Duration
	// RetryDelay is the pause after a run's first failed Job. It doubles with each further one.
	RetryDelay time.Duration
}

// DefaultDeniedPodMetadata lists keys through which well-known injectors let a
// pod choose an image, a volume or an identity, which a study may not.
func DefaultDeniedPodMetadata() []string {
	return []string{
		"container.apparmor.security.beta.kubernetes.io/",
		"sidecar.istio.io/proxyImage",
		"sidecar.istio.io/userVolume",
		"proxy.istio.io/overrides",
		"inject.istio.io/templates",
		"config.linkerd.io/proxy-image",
		"config.linkerd.io/init-image",
		"config.linkerd.io/debug-image",
		"vault.hashicorp.com/",
		"iam.amazonaws.com/role",
	}
}

// reservedPodMetadata are the keys by which the operator and the Job controller know their own.
var reservedPodMetadata = []string{"stacklife.io/", "batch.kubernetes.io/", "controller-uid", "job-name"}

// output is the bucket that a study writes to, or nil if it has none.
func (s *Settings) output(study *v1alpha1.DegradationStudy) *v1alpha1.S3Location {
	if own := ownOutput(study); own != nil {
		return own
	}
	return s.DefaultOutput
}

func ownOutput(study *v1alpha1.DegradationStudy) *v1alpha1.S3Location {
	if study.Spec.Output == nil {
		return nil
	}
	return study.Spec.Output.S3
}

const defaultParallelism = 10

// execution is the study's pod settings, with the parallelism that it gets.
func (s *Settings) execution(study *v1alpha1.DegradationStudy) v1alpha1.Execution {
	var execution v1alpha1.Execution
	if study.Spec.Execution != nil {
		execution = *study.Spec.Execution.DeepCopy()
	}
	if execution.Parallelism == nil {
		execution.Parallelism = new(int32(defaultParallelism))
	}
	if s.MaxParallelism > 0 {
		*execution.Parallelism = min(*execution.Parallelism, s.MaxParallelism)
	}
	return execution
}

// refusal says why a study may not run, or is nil if it may.
func (s *Settings) refusal(study *v1alpha1.DegradationStudy, refs *references) *state {
	resolved, err := resolve.Study(&study.Spec, refs.scenario)
	if err != nil {
		return stalled(v1alpha1.ReasonInvalidInput, err.Error())
	}
	if s.output(study) == nil {
		return stalled(
			v1alpha1.ReasonNoOutput,
			"the study has no output and the operator has no default; set spec.output.s3",
		)
	}
	var tooLarge error
	if s.MaxPoints > 0 {
		tooLarge = resolve.CheckPoints(resolved, s.MaxPoints)
	}
	for _, err := range []error{
		tooLarge,
		s.checkLocation("spec.output.s3", ownOutput(study)),
		s.checkLocation("inputs.s3", refs.inputs.S3),
		s.checkPodSettings(study.Namespace, s.execution(study)),
	} {
		if err != nil {
			return stalled(v1alpha1.ReasonNotAllowed, err.Error())
		}
	}
	return nil
}

func (s *Settings) checkLocation(field string, location *v1alpha1.S3Location) error {
	if location == nil {
		return nil
	}
	if location.WorkloadIdentity && !s.AllowWorkloadIdentity {
		return fmt.Errorf("%s.workloadIdentity: this operator does not allow workload identity; "+
			"use secretRef, or ask its administrator", field)
	}
	if len(s.AllowedEndpoints) == 0 {
		return nil
	}
	allowed := slices.Clone(s.AllowedEndpoints)
	if s.DefaultOutput != nil {
		allowed = append(allowed, s.DefaultOutput.Endpoint)
	}
	for i := range allowed {
		allowed[i] = origin(allowed[i])
	}
	if slices.Contains(allowed, origin(location.Endpoint)) {
		return nil
	}
	slices.Sort(allowed)
	return fmt.Errorf(
		"%s.endpoint: %s is not allowed; use one of %s",
		field,
		location.Endpoint,
		strings.Join(slices.Compact(allowed), ", "),
	)
}

// origin spells an endpoint in one way: lower case, without a default port or a slash.
func origin(endpoint string) string {
	parsed, err := url.Parse(strings.ToLower(endpoint))
	if err != nil {
		return endpoint
	}
	defaultPort := map[string]string{"http": ":80", "https": ":443"}[parsed.Scheme]
	return parsed.Scheme + "://" + strings.TrimSuffix(parsed.Host, defaultPort)
}

func (s *Settings) checkPodSettings(namespace string, execution v1alpha1.Execution) error {
	name := execution.ServiceAccountName
	allowed := name == "" || name == "default" ||
		slices.Contains(s.AllowedServiceAccounts, name) ||
		slices.Contains(s.AllowedServiceAccounts, namespace+"/"+name)
	if !allowed {
		return fmt.Errorf("spec.execution.serviceAccountName: %q is not allowed; "+
			"remove it, or ask the operator's administrator to allow it", name)
	}
	for _, metadata := range []struct {
		field  string
		values map[string]string
	}{{"labels", execution.Labels}, {"annotations", execution.Annotations}} {
		for _, key := range slices.Sorted(maps.Keys(metadata.values)) {
			covers := func(prefix string) bool { return strings.HasPrefix(key, prefix) }
			if slices.ContainsFunc(reservedPodMetadata, covers) || slices.ContainsFunc(s.DeniedPodMetadata, covers) {
				return fmt.Errorf("spec.execution.%s: the key %q is not allowed; remove it", metadata.field, key)
			}
		}
	}
	return nil
}
