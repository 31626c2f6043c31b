// Package parallel does work side by side and hands on its results in order.
package parallel

import (
	"context"
	"iter"

	"golang.org/x/sync/errgroup"
)

// InOrder applies work to the items on several threads, and use to each result in the
// items' order, on one. Only a few results are held at a time. It stops at the first error.
func InOrder[Item, Result any](
	ctx context.Context,
	threads int,
	items iter.Seq2[Item, error],
	work func(Item) (Result, error),
	use func(Result) error,
) error {
	group, ctx := errgroup.WithContext(ctx)
	// The two further places are for the loops that start the work and use its results.
	group.SetLimit(threads + 2)
	pending := make(chan chan Result, 2*threads)
	group.Go(func() error {
		for next := range pending {
			select {
			case result := <-next:
				if err := use(result); err != nil {
					return err
				}
			case <-ctx.Done():
				return ctx.Err()
			}
		}
		return nil
	})
	group.Go(func() error {
		defer close(pending)
		for item, err := range items {
			if err != nil {
				return err
			}
			done := make(chan Result, 1)
			select {
			case pending <- done:
			case <-ctx.Done():
				return ctx.Err()
			}
			group.Go(func() error {
				result, err := work(item)
				if err == nil {
					done <- result
				}
				return err
			})
		}
		return nil
	})
	return group.Wait()
}
