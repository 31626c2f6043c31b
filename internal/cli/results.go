package cli

import (
	"errors"
	"fmt"

	"github.com/spf13/cobra"
	"k8s.io/client-go/tools/clientcmd"

	"github.com/stacklife/stacklife/internal/blob"
	"github.com/stacklife/stacklife/internal/blob/s3"
	"github.com/stacklife/stacklife/internal/cli/download"
	"github.com/stacklife/stacklife/internal/cli/workspace"
	"github.com/stacklife/stacklife/internal/inputerr"
	"github.com/stacklife/stacklife/internal/study/results"
)

type resultsOptions struct {
	out, endpoint, kubeconfig string
	overrides                 clientcmd.ConfigOverrides
}

func newResultsCommand() *cobra.Command {
	var options resultsOptions
	cmd := &cobra.Command{
		Use:   "results NAME",
		Short: "Download the results of a study on a cluster",
		Long: `Download a finished DegradationStudy's result files to DIR/<study name>/, and
check each against the run's SHA-256. The cluster is found as kubectl finds it.

The bucket is read with the study's own Secret. If you may not read that, or the
study has none, AWS_ACCESS_KEY_ID and AWS_SECRET_ACCESS_KEY of the environment are used.`,
		Example: "  stacklife results base-case --namespace team-a",
		Args: func(_ *cobra.Command, names []string) error {
			if len(names) != 1 {
				return errors.New("name one study")
			}
			return nil
		},
		ValidArgsFunction: cobra.NoFileCompletions,
		RunE:              func(cmd *cobra.Command, names []string) error { return options.run(cmd, names[0]) },
	}
	flags := cmd.Flags()
	flags.StringVarP(&options.out, "out", "o", "results", "write the study's folder in `DIR`")
	flags.StringVar(
		&options.endpoint,
		"s3-endpoint",
		"",
		"reach the bucket at this `URL`, where the study's is only known inside the cluster",
	)
	flags.StringVar(
		&options.kubeconfig,
		clientcmd.RecommendedConfigPathFlag,
		"",
		"the kubeconfig `FILE` (default: $KUBECONFIG, else ~/.kube/config)",
	)
	clientcmd.BindOverrideFlags(&options.overrides, flags, clientcmd.RecommendedConfigOverrideFlags(""))
	cobra.CheckErr(cmd.MarkFlagDirname("out"))
	return cmd
}

func (o *resultsOptions) run(cmd *cobra.Command, name string) error {
	ctx := cmd.Context()
	namespace, err := o.namespace()
	if err != nil {
		return err
	}
	study, err := namespace.FinishedStudy(ctx, name)
	if err != nil {
		return err
	}
	remote, err := namespace.Results(ctx, study, o.endpoint, s3.KeysFromEnv(""))
	if err != nil {
		return err
	}
	place, err := workspace.Open(o.out, name)
	if err != nil {
		return err
	}
	defer place.Close()
	if err := download.Copy(ctx, place.Staging(), remote, study.Status.RunID); err != nil {
		return err
	}
	if err := place.Publish(); err != nil {
		return err
	}
	run, err := results.Open(ctx, blob.Folder(place.Results))
	if err != nil {
		return err
	}
	if err := printOptima(ctx, cmd.OutOrStdout(), run); err != nil {
		return err
	}
	fmt.Fprintf(cmd.OutOrStdout(), "  Results: %s, from %s\n", place.Results, study.Status.ResultsURL)
	if !run.Summary.HasAnswer() {
		return inputerr.Errorf("%s: no row is OK: %s", name, run.Summary.FirstFailure)
	}
	return nil
}

func (o *resultsOptions) namespace() (*download.Namespace, error) {
	rules := clientcmd.NewDefaultClientConfigLoadingRules()
	rules.ExplicitPath, rules.MigrationRules = o.kubeconfig, nil
	loader := clientcmd.NewNonInteractiveDeferredLoadingClientConfig(rules, &o.overrides)
	config, err := loader.ClientConfig()
	if clientcmd.IsEmptyConfig(err) {
		return nil, inputerr.Errorf("no cluster is set up; name a kubeconfig with --kubeconfig or KUBECONFIG")
	} else if err != nil {
		return nil, inputerr.Errorf("the kubeconfig: %w", err)
	}
	name, _, err := loader.Namespace()
	if err != nil {
		return nil, inputerr.Errorf("the kubeconfig: %w", err)
	}
	return download.NewNamespace(config, name)
}
