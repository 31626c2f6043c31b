package main

import (
	"errors"
	"fmt"
	"log/slog"
	"net/url"
	"slices"
	"strings"
	"time"

	"github.com/spf13/pflag"
	corev1 "k8s.io/api/core/v1"
	"sigs.k8s.io/yaml"

	"github.com/stacklife/stacklife/api/v1alpha1"
	"github.com/stacklife/stacklife/controllers"
)

type options struct {
	settings controllers.Settings

	kubeconfig     string
	namespaces     []string
	leaderElect    bool
	leaseNamespace string
	leaseDuration  time.Duration
	metricsAddress string
	probeAddress   string
	logLevel       slog.Level
	printVersion   bool
}

var pullPolicies = []corev1.PullPolicy{"", corev1.PullAlways, corev1.PullIfNotPresent, corev1.PullNever}

var logLevels = map[string]slog.Level{"debug": -1, "info": slog.LevelInfo, "error": slog.LevelError}

func parseFlags(args []string) (*options, error) {
	o := &options{}
	s := &o.settings
	flags := pflag.NewFlagSet("manager", pflag.ContinueOnError)
	flags.SortFlags = false

	flags.StringVar(&s.Image, "solver-image", "", "image of the studies' pods, with /solverjob in it (required)")
	pullPolicy := flags.String("solver-image-pull-policy", "", "Always, IfNotPresent or Never")
	flags.StringSliceVar(
		&s.PullSecrets,
		"solver-image-pull-secrets",
		nil,
		"pull Secrets, looked up in each study's namespace",
	)
	defaultOutput := flags.String(
		"default-output",
		"",
		"bucket for studies without one: the fields of spec.output.s3, as JSON",
	)

	flags.IntVar(&s.MaxPoints, "max-points", 0, "most points in a study; 0 for the API's own limit")
	flags.Int32Var(&s.MaxParallelism, "max-parallelism", 0, "most solve pods of a study at a time; 0 for no cap")
	flags.StringSliceVar(
		&s.AllowedEndpoints,
		"allowed-s3-endpoints",
		nil,
		"URLs that studies may use beside the default output's; empty for any",
	)
	flags.StringSliceVar(
		&s.AllowedServiceAccounts,
		"allowed-service-accounts",
		nil,
		"ServiceAccounts that studies may choose, as name or namespace/name",
	)
	flags.BoolVar(&s.AllowWorkloadIdentity, "allow-workload-identity", false, "let studies set workloadIdentity")
	flags.StringSliceVar(
		&s.DeniedPodMetadata,
		"denied-pod-metadata",
		controllers.DefaultDeniedPodMetadata(),
		"prefixes of the label and annotation keys that studies may not set",
	)

	flags.DurationVar(
		&s.FinishedJobRetention,
		"finished-job-retention",
		time.Hour,
		"how long a finished Job and its logs stay",
	)
	flags.DurationVar(
		&s.StallAfter,
		"stall-after",
		30*time.Second,
		"how long a study waits for something missing before it is Stalled",
	)
	flags.DurationVar(
		&s.RetryDelay,
		"retry-delay",
		10*time.Second,
		"pause after a failed Job; it doubles each time, up to 15m",
	)

	flags.StringVar(&o.kubeconfig, "kubeconfig", "", "kubeconfig file; without it, only the pod's own cluster is used")
	flags.StringSliceVar(&o.namespaces, "namespaces", nil, "namespaces to watch; empty for all")
	flags.BoolVar(&o.leaderElect, "leader-elect", false, "work only while holding the Lease stacklife-manager")
	flags.StringVar(
		&o.leaseNamespace,
		"leader-election-namespace",
		"",
		"namespace of the Lease; empty for the pod's own",
	)
	flags.DurationVar(
		&o.leaseDuration,
		"leader-lease-duration",
		15*time.Second,
		"how long after a leader's death another takes over",
	)
	flags.StringVar(&o.metricsAddress, "metrics-bind-address", "0", "address of /metrics, in plain HTTP; 0 for none")
	flags.StringVar(&o.probeAddress, "health-probe-bind-address", "0", "address of /healthz and /readyz; 0 for none")
	logLevel := flags.String("log-level", "info", "debug, info or error")
	flags.BoolVar(&o.printVersion, "version", false, "print the version")

	if err := flags.Parse(args); err != nil || o.printVersion {
		return o, err
	}
	if flags.NArg() > 0 {
		return nil, fmt.Errorf("%q is not a flag; see --help", flags.Arg(0))
	}
	var known bool
	o.logLevel, known = logLevels[*logLevel]
	if !known {
		return nil, fmt.Errorf("--log-level is %q; use debug, info or error", *logLevel)
	}
	s.PullPolicy = corev1.PullPolicy(*pullPolicy)
	if *defaultOutput != "" {
		if err := yaml.UnmarshalStrict([]byte(*defaultOutput), &s.DefaultOutput); err != nil {
			return nil, fmt.Errorf("--default-output must hold the fields of spec.output.s3: %w", err)
		}
	}
	return o, checkSettings(s)
}

func checkSettings(s *controllers.Settings) error {
	switch {
	case s.Image == "":
		return errors.New("--solver-image is missing; give the image that the manager itself runs from")
	case !slices.Contains(pullPolicies, s.PullPolicy):
		return fmt.Errorf("--solver-image-pull-policy is %q; use Always, IfNotPresent or Never", s.PullPolicy)
	case s.MaxPoints < 0 || s.MaxParallelism < 0:
		return errors.New("--max-points and --max-parallelism cannot be negative; 0 sets no cap")
	case s.RetryDelay < time.Second:
		return errors.New("--retry-delay must be at least 1s")
	case slices.Contains(s.DeniedPodMetadata, ""):
		return errors.New(
			"--denied-pod-metadata has an empty prefix, which would deny every key; remove the stray comma",
		)
	case slices.ContainsFunc(s.AllowedEndpoints, func(endpoint string) bool { return !isEndpoint(endpoint) }):
		return errors.New("--allowed-s3-endpoints takes URLs such as https://s3.example.com")
	case s.DefaultOutput != nil:
		return checkDefaultOutput(s.DefaultOutput)
	}
	return nil
}

// checkDefaultOutput stands in for the admission that a study's own output passes.
func checkDefaultOutput(output *v1alpha1.S3Location) error {
	styles := []v1alpha1.S3Addressing{
		"",
		v1alpha1.S3AddressingAuto,
		v1alpha1.S3AddressingPath,
		v1alpha1.S3AddressingVirtual,
	}
	folders := strings.Split(output.Prefix, "/")
	switch {
	case !isEndpoint(output.Endpoint):
		return errors.New("--default-output needs an endpoint such as https://s3.example.com")
	case len(output.Bucket) < 3 || strings.Contains(output.Bucket, "/"):
		return errors.New("--default-output needs a bucket's name; a folder goes in prefix")
	case slices.Contains(folders, ".") || slices.Contains(folders, ".."):
		return errors.New("--default-output has . or .. in its prefix; remove it")
	case !slices.Contains(styles, output.Addressing):
		return fmt.Errorf("--default-output has the addressing %q; use auto, path or virtual", output.Addressing)
	case output.SecretRef != nil && output.WorkloadIdentity:
		return errors.New("--default-output has both secretRef and workloadIdentity; keep one")
	case output.SecretRef != nil && output.SecretRef.Name == "", output.CARef != nil && output.CARef.Name == "":
		return errors.New("--default-output has a secretRef or caRef without a name; name it, or leave it out")
	}
	return nil
}

func isEndpoint(text string) bool {
	parsed, err := url.Parse(text)
	return err == nil && (parsed.Scheme == "http" || parsed.Scheme == "https") && parsed.Host != "" &&
		strings.TrimSuffix(text, "/") == parsed.Scheme+"://"+parsed.Host
}
