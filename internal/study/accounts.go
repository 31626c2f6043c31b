package study

import (
	"context"
	"iter"
	"sync"

	"github.com/stacklife/stacklife/internal/study/accounting"
	"github.com/stacklife/stacklife/internal/study/results"
	"github.com/stacklife/stacklife/internal/study/shards"
	"github.com/stacklife/stacklife/internal/study/space"
	"github.com/stacklife/stacklife/internal/study/statistics"
)

const (
	// placesPerBatch is enough work to hand to a thread, and a few hundred kilobytes of a table.
	placesPerBatch = 64
	// decodedChains is how many chains a thread keeps ready, for the points that share them.
	decodedChains = 64
)

// places is a list of places in a study. at gives each with its point's number, or 0.
type places struct {
	count int
	at    func(index int) (place space.Place, point int)
}

func (p *Plan) allPoints() places {
	return places{p.Points(), func(index int) (space.Place, int) { return p.space.Point(index + 1), index + 1 }}
}

func (p *Plan) somePoints(numbers ...int) places {
	return places{
		len(numbers),
		func(index int) (space.Place, int) { return p.space.Point(numbers[index]), numbers[index] },
	}
}

func (p *Plan) allPlaces() places {
	return places{p.space.Places(), func(index int) (space.Place, int) { return p.space.Place(index), 0 }}
}

// accounts gives the account of any place, from the run's shards. It serves one pass at a time.
type accounts struct {
	plan    *Plan
	records *shards.Reader
	idle    sync.Pool
}

// accountBatch visits the accounts of some places. Batches may run side by side.
type accountBatch func(visit func(*accounting.Account)) error

func (a *accounts) batches(ctx context.Context, list places) iter.Seq2[accountBatch, error] {
	chainAt := func(index int) int {
		at, _ := list.at(index)
		return a.plan.space.ChainOf(at)
	}
	return func(yield func(accountBatch, error) bool) {
		for next := 0; next < list.count; {
			window, windowEnd, err := a.records.Window(ctx, chainAt, next, list.count)
			for err == nil && next < windowEnd {
				first, end := next, min(next+placesPerBatch, windowEnd)
				batch := func(visit func(*accounting.Account)) error { return a.visit(window, list, first, end, visit) }
				if !yield(batch, nil) {
					return
				}
				next, err = end, ctx.Err()
			}
			if err != nil {
				yield(nil, err)
				return
			}
		}
	}
}

// pass visits the places' accounts in order, on one thread.
func (a *accounts) pass(ctx context.Context, list places) statistics.Pass {
	return func(visit func(*accounting.Account)) error {
		for batch, err := range a.batches(ctx, list) {
			if err == nil {
				err = batch(visit)
			}
			if err != nil {
				return err
			}
		}
		return nil
	}
}

// accountant is what one thread needs to open accounts.
type accountant struct {
	account *accounting.Account
	cursor  space.Cursor
	decoded [decodedChains]struct {
		chain  int
		record *accounting.Record
	}
}

func (a *accounts) visit(
	window shards.Window,
	list places,
	first, end int,
	visit func(*accounting.Account),
) (err error) {
	thread, reused := a.idle.Get().(*accountant)
	if !reused {
		thread = &accountant{account: accounting.New(a.plan.Spec), cursor: a.plan.space.NewCursor()}
	}
	defer a.idle.Put(thread)
	for index := first; index < end; index++ {
		at, number := list.at(index)
		chain := a.plan.space.ChainOf(at)
		slot := &thread.decoded[chain%decodedChains]
		if slot.record == nil || slot.chain != chain {
			slot.record, err = accounting.Records.Decode(window[chain])
			if err != nil {
				return err
			}
			slot.chain = chain
		}
		thread.account.Point = results.Point{Number: number, Values: a.plan.space.Values(at)}
		thread.account.Open(thread.cursor.MoveTo(at), slot.record)
		visit(thread.account)
	}
	return nil
}
