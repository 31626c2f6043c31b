package main

import (
	"context"
	"crypto/x509"
	"errors"
	"fmt"
	"log/slog"
	"os"
	"path"
	"runtime"
	"runtime/debug"
	"strconv"

	"github.com/stacklife/stacklife/api/v1alpha1"
	"github.com/stacklife/stacklife/internal/blob"
	"github.com/stacklife/stacklife/internal/blob/s3"
	"github.com/stacklife/stacklife/internal/jobs"
	"github.com/stacklife/stacklife/internal/jobs/indexset"
	"github.com/stacklife/stacklife/internal/report"
	"github.com/stacklife/stacklife/internal/study"
	"github.com/stacklife/stacklife/internal/version"
)

// command does a task in the study's folder of the output bucket.
type command func(ctx context.Context, task *jobs.Task, work blob.Store) (jobs.Outcome, error)

var commands = map[string]command{"prepare": prepare, "solve": solve, "aggregate": aggregate}

func runTask(ctx context.Context, work command) (jobs.Outcome, error) {
	task, err := jobs.TaskFromEnv(os.Getenv)
	if err != nil {
		return jobs.Outcome{}, err
	}
	slog.SetDefault(slog.With("namespace", task.Namespace, "study", task.Study))
	output, err := openBucket(&task.Output)
	if err != nil {
		return jobs.Outcome{}, err
	}
	folder := jobs.StudyFolder(task.Namespace, task.Study)
	slog.Info("Starting", "version", version.String(), "folder", output.URL(folder))
	return work(ctx, task, blob.Sub(output, folder))
}

// errCA is no input error, since the CA's ConfigMap may be mended without a new run.
var errCA = errors.New("cannot use the CA")

func openBucket(bucket *jobs.Bucket) (*s3.Store, error) {
	access := s3.Access{Keys: s3.KeysFromEnv(bucket.KeysEnvPrefix)}
	if bucket.CAFile != "" {
		var err error
		access.CAPEM, err = os.ReadFile(bucket.CAFile)
		if err != nil || !x509.NewCertPool().AppendCertsFromPEM(access.CAPEM) {
			return nil, fmt.Errorf(
				"%w: ConfigMap %q has no PEM certificate under the key %q; put one there, or correct caRef",
				errCA,
				bucket.Location.CARef.Name,
				path.Base(bucket.CAFile),
			)
		}
	}
	return s3.New(bucket.Location, access)
}

func prepare(ctx context.Context, task *jobs.Task, work blob.Store) (jobs.Outcome, error) {
	source, err := openInputs(task)
	if err != nil {
		return jobs.Outcome{}, err
	}
	plan, err := study.Prepare(ctx, work, study.Request{
		Name: task.Study, Spec: task.Spec, Referenced: task.Referenced, Source: source, MaxPoints: task.MaxPoints,
		MemoryBytes: chosenMemoryBytes(task.Spec.Execution),
	})
	if err != nil {
		return jobs.Outcome{}, err
	}
	slog.Info("Prepared", "runID", plan.RunID,
		"points", plan.Points(), "chains", plan.Chains(), "shards", plan.Shards(), "notes", plan.Notes)
	return jobs.Outcome{
		RunID:             plan.RunID,
		Points:            plan.Points(),
		Chains:            plan.Chains(),
		Shards:            plan.Shards(),
		Synthetic:         plan.Synthetic,
		ThreadMemoryBytes: plan.MemoryBytesPerThread(),
		MaxBusyThreads:    int64(plan.MaxBusyThreads()),
	}, nil
}

// chosenMemoryBytes is the study's own memory limit, or 0 if the operator sizes its pods.
func chosenMemoryBytes(execution *v1alpha1.Execution) int64 {
	if execution == nil || execution.Resources == nil || execution.Resources.Limits == nil ||
		execution.Resources.Limits.Memory == nil {
		return 0
	}
	return execution.Resources.Limits.Memory.Value()
}

func solve(ctx context.Context, task *jobs.Task, work blob.Store) (jobs.Outcome, error) {
	shards, err := indexset.Parse(task.Shards)
	if err != nil {
		return jobs.Outcome{}, err
	}
	text := os.Getenv("JOB_COMPLETION_INDEX")
	index, err := strconv.Atoi(text)
	if err != nil || index < 0 || index >= len(shards) {
		return jobs.Outcome{}, fmt.Errorf(
			"JOB_COMPLETION_INDEX is %q, which is no index into the shards %s",
			text,
			task.Shards,
		)
	}
	plan, err := study.Load(ctx, work, task.RunID)
	if err != nil {
		return jobs.Outcome{}, err
	}
	// The operator sets both of the runtime's limits from the pod's.
	skipped, err := plan.SolveShard(
		ctx,
		shards[index],
		study.SolveOptions{Threads: runtime.GOMAXPROCS(0), MemoryBytes: debug.SetMemoryLimit(-1)},
	)
	if err != nil {
		return jobs.Outcome{}, err
	}
	message := "Solved the shard"
	if skipped {
		message = "The shard was solved already"
	}
	slog.Info(message, "runID", task.RunID, "shard", shards[index])
	return jobs.Outcome{RunID: task.RunID}, nil
}

func aggregate(ctx context.Context, task *jobs.Task, work blob.Store) (jobs.Outcome, error) {
	plan, err := study.Load(ctx, work, task.RunID)
	if err != nil {
		return jobs.Outcome{}, err
	}
	var page report.Report
	summary, err := plan.Aggregate(ctx, blob.Sub(work, task.RunID), study.AggregateOptions{Report: page.Make})
	if err != nil {
		return jobs.Outcome{}, err
	}
	slog.Info("Wrote the results", "runID", task.RunID, "rows", summary.Counts.Rows, "okRows", summary.Counts.OKRows)
	outcome := jobs.Outcome{
		RunID:     task.RunID,
		HasAnswer: summary.HasAnswer(),
		Rows:      &v1alpha1.RowCounts{Total: int64(summary.Counts.Rows), OK: int64(summary.Counts.OKRows)},
	}
	if best := summary.Optimum; best != nil {
		outcome.Optimum = &v1alpha1.Optimum{
			ThresholdPercent: best.ThresholdPercent,
			ReplacementYears: int32(best.ReplacementYears),
			LCOHPerKg:        best.LCOHPerKg,
			Point:            int64(best.Point),
			Parameters:       best.Parameters,
		}
	}
	if due := summary.StacksDue; due != nil {
		outcome.StacksDue = &v1alpha1.StacksDue{
			Date:       due.On,
			AtHighRate: due.AtHighRate,
			AtLowRate:  due.AtLowRate,
			Log:        due.Log,
		}
	}
	summary = withProjectOf(summary, page.BestProject())
	outcome.Schedule = scheduleStatus(summary)
	outcome.Message = headline(summary)
	return outcome, nil
}
