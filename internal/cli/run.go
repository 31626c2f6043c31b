package cli

import (
	"context"
	"errors"
	"fmt"
	"io"

	"github.com/spf13/cobra"

	"github.com/stacklife/stacklife/internal/blob"
	"github.com/stacklife/stacklife/internal/cli/workspace"
	"github.com/stacklife/stacklife/internal/inputerr"
	"github.com/stacklife/stacklife/internal/report"
	"github.com/stacklife/stacklife/internal/spec/manifest"
	"github.com/stacklife/stacklife/internal/study"
	"github.com/stacklife/stacklife/internal/study/results"
	"github.com/stacklife/stacklife/internal/words"
)

type runOptions struct {
	out, weatherFile string
	threads          int
	parquet, upload  bool

	stdout, stderr io.Writer
}

func newRunCommand() *cobra.Command {
	var options runOptions
	cmd := &cobra.Command{
		Use:   "run PATH...",
		Short: "Run studies and write their results",
		Long: `Run every DegradationStudy in the given YAML files and folders, and write its
tables, report.html and summary.json to DIR/<study name>/.

All studies are checked before the first is solved. A run that is interrupted
leaves earlier results as they were, and goes on from its finished shards when
the same command is given again.`,
		Example: `  stacklife run config/samples/base-case.yaml
  stacklife run config/samples/paper --weather weather.csv --out paper-results`,
		Args:              needManifests,
		ValidArgsFunction: completeManifests,
		RunE: func(cmd *cobra.Command, paths []string) error {
			options.stdout, options.stderr = cmd.OutOrStdout(), cmd.ErrOrStderr()
			return options.run(cmd.Context(), paths)
		},
	}
	flags := cmd.Flags()
	flags.StringVarP(&options.out, "out", "o", "results", "write each study's folder in `DIR`")
	flags.IntVar(&options.threads, "threads", 0, "work on `N` threads (default: one for each processor)")
	flags.BoolVar(&options.parquet, "parquet", false, "write the tables as Parquet too, as spec.tables.parquet does")
	flags.BoolVar(
		&options.upload,
		"upload",
		false,
		"copy the results to spec.output too, with AWS_ACCESS_KEY_ID and AWS_SECRET_ACCESS_KEY from the environment",
	)
	addWeatherFlag(cmd, &options.weatherFile)
	cobra.CheckErr(cmd.MarkFlagDirname("out"))
	return cmd
}

// localRun is a study that is ready to be solved.
type localRun struct {
	plan  *study.Plan
	place *workspace.Workspace
	// upload is nil without --upload.
	upload *upload
}

func (o *runOptions) run(ctx context.Context, paths []string) error {
	const maxThreads = 4096
	if o.threads < 0 || o.threads > maxThreads {
		return inputerr.Errorf("--threads is %d; it must be from 1 to %d", o.threads, maxThreads)
	}
	studies, err := loadStudies(paths)
	if err != nil {
		return err
	}
	var runs []*localRun
	fileOfName := map[string]string{}
	for _, written := range studies {
		other, taken := fileOfName[written.Object.Name]
		if taken {
			return written.Locate(inputerr.Errorf("a study in %s has this name too, and they would share "+
				"a results folder; run them apart, each with its own --out", other))
		}
		fileOfName[written.Object.Name] = written.File
		run := &localRun{}
		run.place, err = workspace.Open(o.out, written.Object.Name)
		if err != nil {
			return err
		}
		defer run.place.Close()
		if err := o.prepare(ctx, run, written); err != nil {
			return err
		}
		runs = append(runs, run)
	}

	var fruitless []error
	for i, run := range runs {
		if i > 0 {
			fmt.Fprintln(o.stdout)
		}
		summary, err := o.finish(ctx, run)
		if err != nil {
			if run.place.Resumable() {
				fmt.Fprintf(
					o.stderr,
					"%s: the finished shards are kept; the same command goes on from them.\n",
					run.plan.Name,
				)
			}
			return fmt.Errorf("%s: %w", run.plan.Name, err)
		}
		if !summary.HasAnswer() {
			fruitless = append(fruitless, inputerr.Errorf("%s: no row is OK: %s", run.plan.Name, summary.FirstFailure))
		}
	}
	return errors.Join(fruitless...)
}

func (o *runOptions) prepare(ctx context.Context, run *localRun, written manifest.Study) (err error) {
	tables := &written.Object.Spec.Tables
	tables.Parquet = tables.Parquet || o.parquet
	run.plan, err = prepareStudy(ctx, run.place.Work(), written, o.weatherFile)
	if err != nil || !o.upload {
		return err
	}
	run.upload, err = openUpload(ctx, written.Object, run.plan.RunID)
	if err != nil {
		return written.Locate(err)
	}
	return nil
}

// finish solves a study, publishes its results and prints their optima.
func (o *runOptions) finish(ctx context.Context, run *localRun) (*results.Summary, error) {
	plan := run.plan
	bar := startProgress(o.stderr, plan.Name, plan.Chains(), plan.Work.Years)
	kept, err := plan.Solve(ctx, study.SolveOptions{
		Threads:     o.threads,
		MemoryBytes: usableMemoryBytes(),
		OnChains:    bar.addChains,
		OnYears:     bar.addYears,
	})
	var summary *results.Summary
	var page report.Report
	if err == nil {
		options := study.AggregateOptions{Report: page.Make, Threads: o.threads}
		summary, err = plan.Aggregate(ctx, run.place.Staging(), options)
	}
	bar.stop()
	if err != nil {
		return nil, err
	}
	if kept > 0 {
		shards := words.Counted(plan.Shards(), "shard")
		fmt.Fprintf(o.stderr, "%s: resumed with %d of %s from an earlier run.\n", plan.Name, kept, shards)
	}
	if err := run.place.Publish(); err != nil {
		return nil, err
	}
	if err := printAnswer(o.stdout, &page, summary); err != nil {
		return nil, err
	}
	fmt.Fprintf(o.stdout, "  Results: %s\n", run.place.Results)
	if run.upload != nil {
		url, err := run.upload.send(ctx, blob.Folder(run.place.Results), summary)
		if err != nil {
			return nil, err
		}
		fmt.Fprintf(o.stdout, "  Uploaded: %s\n", url)
	}
	return summary, nil
}
