package study

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"runtime"
	"slices"
	"sync/atomic"

	"golang.org/x/sync/errgroup"

	"github.com/stacklife/stacklife/internal/study/accounting"
	"github.com/stacklife/stacklife/internal/study/codec"
	"github.com/stacklife/stacklife/internal/study/inputs"
)

// SolveOptions change no number.
type SolveOptions struct {
	// Threads is the number of annual LPs or lives solved at a time; 0 means one for each processor.
	Threads int
	// MemoryBytes lowers the threads to those that fit, unless it is 0.
	MemoryBytes int64
	// OnChains hears of chains that are solved, or found solved, and OnYears of
	// years that are solved. Several goroutines may call them at once.
	OnChains, OnYears func(count int)
}

// Threads is the number of threads that solving with these options takes.
func (p *Plan) Threads(options SolveOptions) int {
	threads := cmp.Or(options.Threads, runtime.GOMAXPROCS(0))
	if options.MemoryBytes > 0 {
		threads = int(min(int64(threads), options.MemoryBytes/max(p.MemoryBytesPerThread(), 1)))
	}
	return max(threads, 1)
}

// SolveShard solves and saves one shard, unless it is there and intact.
func (p *Plan) SolveShard(ctx context.Context, index int, options SolveOptions) (skipped bool, err error) {
	if index < 0 || index >= p.Shards() {
		return false, fmt.Errorf("the run has no shard %d, only 0 to %d; %w", index, p.Shards()-1, ErrPlanDamaged)
	}
	kept, err := p.solveShards(ctx, index, index+1, options)
	return kept > 0, err
}

// Solve solves and saves every shard that is not there and intact, and counts those that are.
func (p *Plan) Solve(ctx context.Context, options SolveOptions) (kept int, err error) {
	return p.solveShards(ctx, 0, p.Shards(), options)
}

// task is a chain to solve for a shard. Whoever solves the shard's last chain
// saves it, so no thread waits at a shard's end.
type task struct {
	chain  int
	series *inputs.Years
	shard  *openShard
}

type openShard struct {
	index, firstChain int
	records           [][]byte
	unsolved          atomic.Int64
}

func (p *Plan) solveShards(ctx context.Context, first, end int, options SolveOptions) (kept int, err error) {
	if options.OnChains == nil {
		options.OnChains = func(int) {}
	}
	firstChain, _ := p.shardSet().Chains(first)
	threads := p.Threads(options)
	workers := min(threads, p.ShardEnds[end-1]-firstChain)

	group, ctx := errgroup.WithContext(ctx)
	tasks := make(chan task)
	for i := range workers {
		// With fewer chains than threads, each chain gets several.
		engines := (threads + i) / workers
		group.Go(func() error { return p.workOn(ctx, tasks, engines, options) })
	}
	group.Go(func() error {
		defer close(tasks)
		feeder := feeder{plan: p, tasks: tasks}
		for index := first; index < end; index++ {
			records, err := p.shardSet().Read(ctx, index)
			if errors.Is(err, codec.ErrNotIntact) {
				err = feeder.feed(ctx, index)
			} else if err == nil {
				kept++
				options.OnChains(len(records))
			}
			if err != nil {
				return err
			}
		}
		return nil
	})
	err = group.Wait()
	return kept, err
}

// feeder hands out chains, with the series on which they run.
type feeder struct {
	plan   *Plan
	tasks  chan<- task
	series *inputs.Years
	set    int
}

// feed hands out a shard's chains by their series, so that each is loaded once.
func (f *feeder) feed(ctx context.Context, index int) (err error) {
	first, end := f.plan.shardSet().Chains(index)
	open := &openShard{index: index, firstChain: first, records: make([][]byte, end-first)}
	open.unsolved.Store(int64(end - first))
	chains, seriesOf := make([]int, end-first), f.plan.space.SeriesOf
	for i := range chains {
		chains[i] = first + i
	}
	slices.SortStableFunc(chains, func(a, b int) int { return seriesOf(a) - seriesOf(b) })
	for _, chain := range chains {
		if set := seriesOf(chain); f.series == nil || set != f.set {
			f.series, err = f.plan.loadSeries(ctx, set)
			if err != nil {
				return err
			}
			f.set = set
		}
		select {
		case f.tasks <- task{chain: chain, series: f.series, shard: open}:
		case <-ctx.Done():
			return ctx.Err()
		}
	}
	return nil
}

func (p *Plan) workOn(ctx context.Context, tasks <-chan task, engines int, options SolveOptions) error {
	solver, err := p.newChainSolver(engines, options.OnYears)
	if err != nil {
		return err
	}
	for t := range tasks {
		record, err := solver.solve(ctx, t.chain, t.series)
		if err != nil {
			return err
		}
		t.shard.records[t.chain-t.shard.firstChain] = accounting.Records.Encode(record)
		if t.shard.unsolved.Add(-1) == 0 {
			if err := p.shardSet().Write(ctx, t.shard.index, t.shard.records); err != nil {
				return err
			}
		}
		options.OnChains(1)
	}
	return nil
}
