package study

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"slices"
	"sync/atomic"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/stacklife/stacklife/internal/blob"
	"github.com/stacklife/stacklife/internal/study/codec"
)

func inShardsOf(t *testing.T, work blob.Store, spec, chains string) *Plan {
	t.Helper()
	return prepare(t, work, request(t, spec+"execution: {chainsPerShard: "+chains+"}"))
}

func TestResultsDoNotDependOnShardsOrThreads(t *testing.T) {
	// The summary holds the hash of every file.
	want := finish(t, inShardsOf(t, &blob.Memory{}, mixedStudy, "100"), 1).Summary

	work := &blob.Memory{}
	prepared := inShardsOf(t, work, mixedStudy, "3")
	for index := prepared.Shards() - 1; index >= 0; index-- {
		pod, err := Load(t.Context(), work, prepared.RunID)
		if err == nil {
			_, err = pod.SolveShard(t.Context(), index, SolveOptions{Threads: 3})
		}
		if err != nil {
			t.Fatal(err)
		}
	}
	if diff := cmp.Diff(want, finish(t, prepared, 1).Summary); diff != "" {
		t.Error(diff)
	}
}

const fiveChains = "thresholdsPercent: [5]\ngrid: [{parameter: degradation.alpha, range: {from: 0, to: 1, count: 5}}]\n"

func spoil(t *testing.T, work blob.Store, key string, change func([]byte) []byte) {
	t.Helper()
	content, err := blob.GetBytes(t.Context(), work, key)
	if err == nil {
		err = blob.PutBytes(t.Context(), work, key, change(content))
	}
	if err != nil {
		t.Fatal(err)
	}
}

func flipABit(content []byte) []byte {
	content[len(content)/2] ^= 1
	return content
}

func TestDamagedShardsAreNamedAndSolvedAgain(t *testing.T) {
	work := &blob.Memory{}
	plan := inShardsOf(t, work, fiveChains, "1")
	want := finish(t, plan, 0).Summary
	another, _ := blob.GetBytes(t.Context(), work, plan.shardSet().Key(1))
	spoil(t, work, plan.shardSet().Key(0), func(content []byte) []byte { return content[:len(content)-1] })
	spoil(t, work, plan.shardSet().Key(2), flipABit)
	spoil(t, work, plan.shardSet().Key(4), func([]byte) []byte { return another })

	var out blob.Memory
	_, err := plan.Aggregate(t.Context(), &out, AggregateOptions{})
	if named, ok := errors.AsType[*ShardsError](err); !ok || !slices.Equal(named.Indexes, []int{0, 2, 4}) {
		t.Errorf("got %v", err)
	}
	if keys, _ := out.List(t.Context(), ""); len(keys) > 0 {
		t.Errorf("it wrote %v", keys)
	}
	for index := range plan.Shards() {
		skipped, err := plan.SolveShard(t.Context(), index, SolveOptions{})
		if err != nil || skipped != (index%2 == 1) {
			t.Errorf("shard %d: skipped %t, %v", index, skipped, err)
		}
	}
	if diff := cmp.Diff(want, finish(t, plan, 0).Summary); diff != "" {
		t.Error(diff)
	}
}

func TestAnInterruptedRunKeepsItsShardsWhateverSizeIsAskedNext(t *testing.T) {
	work := &blob.Memory{}
	ctx, interrupt := context.WithCancel(t.Context())
	defer interrupt()
	solved := 0
	_, err := inShardsOf(t, work, fiveChains, "2").Solve(ctx, SolveOptions{Threads: 1, OnChains: func(int) {
		solved++
		if solved == 3 {
			interrupt()
		}
	}})
	if !errors.Is(err, context.Canceled) {
		t.Fatalf("got %v", err)
	}
	again := inShardsOf(t, work, fiveChains, "5")
	if kept, err := again.Solve(t.Context(), SolveOptions{}); err != nil || kept != 1 || again.Shards() != 3 {
		t.Errorf("kept %d of %d shards, %v", kept, again.Shards(), err)
	}
}

func TestPreparingAgainMendsThePlanAndTheInputs(t *testing.T) {
	work := &blob.Memory{}
	plan := inShardsOf(t, work, fiveChains, "2")
	spoil(t, work, seriesKey(plan.Series[0]), flipABit)
	if _, err := plan.SolveShard(t.Context(), 0, SolveOptions{}); !errors.Is(err, ErrPlanDamaged) {
		t.Errorf("with a corrupt input: %v", err)
	}
	want := finish(t, inShardsOf(t, work, fiveChains, "2"), 0).Summary

	spoil(t, work, planKey(plan.RunID), flipABit)
	if _, err := Load(t.Context(), work, plan.RunID); !errors.Is(err, ErrPlanDamaged) {
		t.Errorf("with a corrupt plan: %v", err)
	}
	// The shards of the lost plan are intact, but have other bounds.
	if diff := cmp.Diff(want, finish(t, inShardsOf(t, work, fiveChains, "3"), 0).Summary); diff != "" {
		t.Error(diff)
	}
}

// writeOnce is a bucket without the right to overwrite.
type writeOnce struct{ blob.Memory }

func (w *writeOnce) Put(ctx context.Context, key string, write func(io.Writer) error) error {
	if _, err := w.Get(ctx, key); err == nil {
		return fmt.Errorf("%s is written again", key)
	}
	return w.Memory.Put(ctx, key, write)
}

func TestNoIntactWorkFileIsWrittenAgain(t *testing.T) {
	work := &writeOnce{}
	for _, spec := range []string{fiveChains, fiveChains, "thresholdsPercent: [3]\n"} {
		finish(t, inShardsOf(t, work, spec, "2"), 0)
	}
}

func TestThePlanOfAnotherReleaseMustBePreparedAgain(t *testing.T) {
	work := &blob.Memory{}
	plan := inShardsOf(t, work, fiveChains, "2")
	plan.WorkFormat = ""
	text, _ := json.Marshal(plan.prepared)
	if err := codec.Put(t.Context(), work, planKey(plan.RunID), text); err != nil {
		t.Fatal(err)
	}
	if _, err := Load(t.Context(), work, plan.RunID); !errors.Is(err, ErrPlanDamaged) {
		t.Errorf("got %v", err)
	}
}

func TestOneChainOnManyThreadsGivesTheSameFilesAndCountsItsYears(t *testing.T) {
	const lives = onDays + "ppas: [{name: onshore, term: life}, {name: solar}]}\nthresholdsPercent: [12]"
	for spec, wantYears := range map[string]int64{marketPlant: 3, lives: 1 + 2 + 3 + 4} {
		plan := prepare(t, &blob.Memory{}, request(t, spec))
		var years atomic.Int64
		options := SolveOptions{Threads: 3, OnYears: func(count int) { years.Add(int64(count)) }}
		if _, err := plan.Solve(t.Context(), options); err != nil {
			t.Fatal(err)
		}
		alone := finish(t, prepare(t, &blob.Memory{}, request(t, spec)), 1)
		if diff := cmp.Diff(alone.Summary, finish(t, plan, 1).Summary); diff != "" {
			t.Error(diff)
		}
		if years.Load() != wantYears || int64(plan.Work.Years) != wantYears {
			t.Errorf("%d years were solved and %d expected; want %d", years.Load(), plan.Work.Years, wantYears)
		}
	}
}
