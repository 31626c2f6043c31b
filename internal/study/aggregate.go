package study

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"runtime"
	"slices"

	"github.com/stacklife/stacklife/internal/blob"
	"github.com/stacklife/stacklife/internal/model/chain"
	"github.com/stacklife/stacklife/internal/model/plant"
	"github.com/stacklife/stacklife/internal/study/accounting"
	"github.com/stacklife/stacklife/internal/study/results"
	"github.com/stacklife/stacklife/internal/study/shards"
	"github.com/stacklife/stacklife/internal/study/statistics"
	"github.com/stacklife/stacklife/internal/version"
)

const (
	// heldRecordBytes bounds the solved chains in memory. A larger run reads its shards once for each table.
	heldRecordBytes = 24 << 20
	// maxTableThreads is more than one file's writer can keep up with, and bounds their memory.
	maxTableThreads = 8
	// A run of more points than this has excerpts, so that a report need not read its large tables.
	maxPointsWithoutExcerpts = 1000
)

// AggregateOptions change no number.
type AggregateOptions struct {
	// Report writes report.html from a run that is whole but for it and summary.json. It may be nil.
	Report func(ctx context.Context, w io.Writer, run *results.Run) error
	// Threads is the number of threads that make rows; 0 means one for each processor.
	Threads int
	// heldBytes replaces heldRecordBytes, unless it is 0.
	heldBytes int
}

// aggregation is one call of Aggregate.
type aggregation struct {
	plan      *Plan
	accounts  accounts
	run       *results.Run
	heldBytes int
}

// Aggregate turns the shards into the result files, with no temporary file and in memory that does
// not grow with the tables. It writes summary.json last, and nothing at all if a shard is not intact.
func (p *Plan) Aggregate(ctx context.Context, out blob.Store, options AggregateOptions) (*results.Summary, error) {
	threads := min(cmp.Or(options.Threads, runtime.GOMAXPROCS(0)), maxTableThreads)
	a := &aggregation{
		plan:      p,
		accounts:  accounts{plan: p},
		run:       results.Create(out, p.newSummary(), threads),
		heldBytes: cmp.Or(options.heldBytes, heldRecordBytes),
	}
	steps := []func(context.Context) error{
		a.readShards,
		a.tally,
		a.writeTables,
		a.writeDispatch,
		a.writeProject,
		a.writeMeasuredWear,
		a.writeDecision,
		a.writeSensitivity,
	}
	for _, step := range steps {
		if err := step(ctx); err != nil {
			return nil, err
		}
	}
	if options.Report != nil {
		write := func(w io.Writer) error { return options.Report(ctx, w, a.run) }
		if err := a.run.Put(ctx, results.ReportFile, write); err != nil {
			return nil, err
		}
	}
	return a.run.Summary, a.run.Finish(ctx)
}

func (p *Plan) newSummary() *results.Summary {
	return &results.Summary{
		ProductVersion:   version.String(),
		SolverVersion:    p.SolverVersion,
		Study:            p.Name,
		RunID:            p.RunID,
		Counts:           results.Counts{Points: p.Points(), Chains: p.Chains(), RowsByStatus: map[string]int{}},
		SyntheticWeather: p.Synthetic,
		SyntheticPrices:  p.SyntheticPrices,
		Notes:            slices.Clone(p.Notes),
		UnusualValues:    p.UnusualValues,
		Inputs:           p.Inputs,
		InputColumns:     p.InputColumns,
		Features:         slices.Clone(p.Features),
		Spec:             *p.Spec,
		Axes:             p.space.Axes(),
	}
}

// readShards checks the shards, and puts in the summary what is counted over chains rather than points.
func (a *aggregation) readShards(ctx context.Context) (err error) {
	summary := a.run.Summary
	var paid [plant.CostParts]bool
	unproven, firstUnproven, wornNoted := 0, "", false
	a.accounts.records, err = shards.NewReader(ctx, a.plan.shardSet(), a.heldBytes, func(encoded []byte) error {
		record, err := accounting.Records.Decode(encoded)
		if err != nil {
			return err
		}
		summary.Counts.Years += len(record.Policy.Years)
		record.EachYear(func(year *chain.SolvedYear) {
			summary.WorstGap = max(summary.WorstGap, year.Gap)
			for part, cost := range year.Costs {
				paid[part] = paid[part] || cost != 0
			}
		})
		if cause := record.WornFailure(); cause != "" && !wornNoted {
			const note = "the stacks of degradation.wornPercent cannot run another year, " +
				"so the schedule replaces them now: "
			summary.Notes, wornNoted = append(summary.Notes, note+cause), true
		}
		if cause := record.Unproven(); cause != "" {
			unproven, firstUnproven = unproven+1, cmp.Or(firstUnproven, cause)
		}
		return nil
	})
	// A part that costs anything gets its column, whether or not package mapping knows of it.
	for part := range plant.CostParts {
		if paid[part] && !slices.Contains(summary.CostParts(), part) {
			summary.Features = append(summary.Features, results.Feature(part.String()))
		}
	}
	if unproven > 0 {
		const note = "%d of %d chains end early, at a year without a proven solution, " +
			"so their longer lives were not compared. The first: %s"
		summary.Notes = append(summary.Notes, fmt.Sprintf(note, unproven, a.plan.Chains(), firstUnproven))
	}
	return err
}

func (a *aggregation) tally(ctx context.Context) error {
	tally := accounting.Tally{Summary: a.run.Summary}
	return a.accounts.pass(ctx, a.plan.allPoints())(tally.Add)
}

func (a *aggregation) writeTables(ctx context.Context) error {
	summary, tables := a.run.Summary, a.plan.Spec.Tables
	if a.plan.Points() > maxPointsWithoutExcerpts || !tables.WritesResults() || !tables.WritesYears() {
		summary.ExcerptOf = summary.ExcerptPoints(max(summary.DetailPoint(), 1))
	}
	err := writeLarge(ctx, a, results.Results, tables.WritesResults(), (*accounting.Account).ResultRows)
	if err == nil {
		err = writeLarge(ctx, a, results.Years, tables.WritesYears(), (*accounting.Account).YearRows)
	}
	if err == nil {
		err = writeByPoint(ctx, a, results.Optima, a.plan.allPoints(), (*accounting.Account).OptimumRow)
	}
	if err == nil && summary.Uses(results.WithWearAware) {
		err = writeLarge(ctx, a, results.WearAwareYears, tables.WritesYears(), (*accounting.Account).WearAwareRows)
	}
	if err == nil && summary.Uses(results.WithOwnLives) {
		err = writeLarge(ctx, a, results.BestLifeYears, tables.WritesYears(), (*accounting.Account).BestLifeRows)
	}
	return err
}

// writeLarge writes a table with many rows for each point if it is wanted, and its excerpt if the run has those.
func writeLarge[R any](
	ctx context.Context,
	a *aggregation,
	table results.Table[R],
	wanted bool,
	rowsOf func(*accounting.Account, func(R)),
) error {
	if wanted {
		if err := writeByPoint(ctx, a, table, a.plan.allPoints(), rowsOf); err != nil {
			return err
		}
	}
	if excerpt := a.run.Summary.ExcerptOf; excerpt != nil {
		return writeByPoint(ctx, a, table.Excerpt(), a.plan.somePoints(excerpt...), rowsOf)
	}
	return nil
}

func writeByPoint[R any](
	ctx context.Context,
	a *aggregation,
	table results.Table[R],
	points places,
	rowsOf func(*accounting.Account, func(R)),
) error {
	return results.WriteBatches(ctx, a.run, table, func(yield func(results.Batch[R], error) bool) {
		for batch, err := range a.accounts.batches(ctx, points) {
			rows := func(emit func(R)) error { return batch(func(point *accounting.Account) { rowsOf(point, emit) }) }
			if !yield(rows, err) {
				return
			}
		}
	})
}

func (a *aggregation) writeProject(ctx context.Context) error {
	summary := a.run.Summary
	if !a.plan.Spec.Analyses.Schedule || summary.DetailPoint() == 0 {
		return nil
	}
	var detail accounting.ProjectDetail
	visit := a.accounts.pass(ctx, a.plan.somePoints(summary.DetailPoint()))
	err := visit(func(point *accounting.Account) { detail = point.ProjectDetail() })
	summary.Project, summary.Notes = detail.Summary, append(summary.Notes, detail.Notes...)
	if err != nil || detail.Summary == nil {
		return err
	}
	if err := results.Write(ctx, a.run, results.ProjectYears, detail.Years); err != nil {
		return err
	}
	if err := results.Write(ctx, a.run, results.CashFlow, detail.CashFlow); err != nil {
		return err
	}
	return results.Write(ctx, a.run, results.FirstReplacement, detail.Delays)
}

func (a *aggregation) writeDecision(ctx context.Context) error {
	if !a.plan.decides() {
		return nil
	}
	rows, err := statistics.Decide(a.accounts.pass(ctx, a.plan.allPoints()), a.run.Summary)
	if err != nil {
		return err
	}
	return results.Write(ctx, a.run, results.Decision, rows)
}

func (a *aggregation) writeSensitivity(ctx context.Context) error {
	if !a.plan.Spec.Analyses.Sensitivity {
		return nil
	}
	rows, err := statistics.Sensitivity(a.accounts.pass(ctx, a.plan.allPlaces()), a.plan.Design, a.run.Summary)
	if err != nil {
		return err
	}
	return results.Write(ctx, a.run, results.Sensitivity, rows)
}
