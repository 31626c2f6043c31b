package study

import (
	"context"
	"io"
	"runtime"
	"runtime/debug"
	"slices"
	"testing"

	"github.com/stacklife/stacklife/internal/blob"
	"github.com/stacklife/stacklife/internal/report"
	"github.com/stacklife/stacklife/internal/study/results"
)

// withoutLargeTables drops the two tables that a report does not read, so that the benchmark does not need their disk.
type withoutLargeTables struct{ blob.Store }

func (s withoutLargeTables) Put(ctx context.Context, key string, write func(io.Writer) error) error {
	if key == results.Results.File() || key == results.Years.File() {
		return write(io.Discard)
	}
	return s.Store.Put(ctx, key, write)
}

// This is for profiles: package footprint times the same study as a whole process.
func BenchmarkAggregateManyPoints(b *testing.B) {
	plan := prepare(b, &blob.Memory{}, request(b, `grid:
- {parameter: electrolyzer.capexPerKW, range: {from: 500, to: 2000, count: 100}}
- {parameter: economics.interestPercent, range: {from: 0, to: 12, count: 100}}
- {parameter: degradation.alpha, range: {from: 0.075, to: 0.75, count: 10}}`))
	if _, err := plan.Solve(b.Context(), SolveOptions{}); err != nil {
		b.Fatal(err)
	}
	for b.Loop() {
		out := withoutLargeTables{&blob.Memory{}}
		if _, err := plan.Aggregate(b.Context(), out, AggregateOptions{Report: new(report.Report).Make}); err != nil {
			b.Fatal(err)
		}
	}
}

// The worst case for memory is a chain for every point. Solving those would take hours, so each is a copy of one.
func BenchmarkAggregateAMillionChains(b *testing.B) {
	one := prepare(b, &blob.Memory{}, request(b, "{}"))
	finish(b, one, 0)
	solved, err := one.shardSet().Read(b.Context(), 0)
	if err != nil {
		b.Fatal(err)
	}
	plan := prepare(b, blob.Folder(b.TempDir()), request(b, `grid:
- {parameter: storage.usageFeePerKg, range: {from: 0.1, to: 1, count: 1000}}
- {parameter: degradation.alpha, range: {from: 0, to: 1, count: 1000}}`))
	for index := range plan.Shards() {
		first, end := plan.shardSet().Chains(index)
		if err := plan.shardSet().Write(b.Context(), index, slices.Repeat(solved, end-first)); err != nil {
			b.Fatal(err)
		}
	}
	debug.FreeOSMemory()
	for b.Loop() {
		out := withoutLargeTables{blob.Folder(b.TempDir())}
		if _, err := plan.Aggregate(b.Context(), out, AggregateOptions{Report: new(report.Report).Make}); err != nil {
			b.Fatal(err)
		}
	}
	var memory runtime.MemStats
	runtime.ReadMemStats(&memory)
	b.ReportMetric(float64(memory.Sys)/1e6, "peak-MB")
}
