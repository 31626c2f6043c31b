package chain

import (
	"context"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/stacklife/stacklife/internal/model/plant"
)

// sideBySide calls solve for n from 1 to most, on all engines, and returns the answers up
// to the first that ends the reach or fails. What was begun beyond that is cancelled.
func (w Workers) sideBySide(ctx context.Context, most int, reach Reach,
	solve func(ctx context.Context, engine plant.Engine, n int) ([]SolvedYear, error),
) (answers [][]SolvedYear, failure error) {
	var (
		mutex   sync.Mutex
		group   sync.WaitGroup
		cancels []context.CancelFunc
	)
	answers = make([][]SolvedYear, most)
	end := most
	take := func() (context.Context, int) {
		mutex.Lock()
		defer mutex.Unlock()
		if len(cancels) >= end {
			return nil, 0
		}
		own, cancel := context.WithCancel(ctx)
		cancels = append(cancels, cancel)
		return own, len(cancels)
	}
	record := func(n int, years []SolvedYear, err error) {
		mutex.Lock()
		defer mutex.Unlock()
		cancels[n-1]()
		if n > end {
			return
		}
		answers[n-1] = years
		if err != nil {
			end, failure = n-1, err
		} else if reach.endsAt(n, years[len(years)-1].IncreasePercent) {
			end, failure = n, nil
		}
		for _, cancel := range cancels[min(end, len(cancels)):] {
			cancel()
		}
	}
	for _, engine := range w.Engines {
		group.Go(func() {
			for ctx, n := take(); n > 0; ctx, n = take() {
				years, err := solve(ctx, engine, n)
				record(n, years, err)
				if err == nil {
					w.OnYears(len(years))
				}
			}
		})
	}
	group.Wait()
	return answers[:end], failure
}

// SolveEach solves years that do not depend on each other, and has for each either its answer or its failure.
func (w Workers) SolveEach(ctx context.Context, problems []plant.Year) ([]SolvedYear, []error) {
	years, failures := make([]SolvedYear, len(problems)), make([]error, len(problems))
	engines := w.Engines[:min(len(w.Engines), len(problems))]
	if slices.ContainsFunc(problems, func(year plant.Year) bool { return StartsFromYearBefore(year.Plant) }) {
		engines = engines[:1]
	}
	var (
		group sync.WaitGroup
		taken atomic.Int64
	)
	for _, engine := range engines {
		group.Go(func() {
			for i := int(taken.Add(1)) - 1; i < len(problems); i = int(taken.Add(1)) - 1 {
				years[i], _, failures[i] = Solve(ctx, engine, problems[i])
				w.OnYears(1)
			}
		})
	}
	group.Wait()
	return years, failures
}
