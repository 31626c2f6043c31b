package shards

import (
	"bytes"
	"context"
	"errors"
	"maps"
	"slices"

	"github.com/stacklife/stacklife/internal/study/codec"
)

// Reader gives the records of a run whose shards may be larger than memory and
// disk. It holds those that are needed next, and reads shards again for the rest.
type Reader struct {
	set      Set
	maxBytes int
	// sizes has the length of each chain's record.
	sizes []int32
	held  Window
}

// Window has the records of some chains. It is never changed.
type Window map[int][]byte

// entryBytes is about what a Window takes for a record besides its content.
const entryBytes = 96

// NewReader reads and checks every shard, and shows each record to visit in the order of
// the chains. If some shards are not intact, its *Error names all of them.
func NewReader(ctx context.Context, set Set, maxBytes int, visit func(record []byte) error) (*Reader, error) {
	r := &Reader{set: set, maxBytes: maxBytes, sizes: make([]int32, 0, set.Ends[len(set.Ends)-1]), held: Window{}}
	var damaged []int
	totalBytes := 0
	for index := range set.Ends {
		records, err := set.Read(ctx, index)
		if errors.Is(err, codec.ErrNotIntact) {
			damaged, err = append(damaged, index), nil
		}
		if err := errors.Join(err, ctx.Err()); err != nil {
			return nil, err
		}
		for _, record := range records {
			if err := visit(record); err != nil {
				return nil, err
			}
			totalBytes += len(record) + entryBytes
			if totalBytes <= maxBytes {
				r.held[len(r.sizes)] = record
			}
			r.sizes = append(r.sizes, int32(len(record)))
		}
	}
	if damaged != nil {
		return nil, &Error{Indexes: damaged}
	}
	return r, nil
}

// Window returns the records of chainAt(first), chainAt(first+1) and so on before end: as many
// as fit in the Reader's memory, but at least one. next is the first index that is not covered.
func (r *Reader) Window(
	ctx context.Context,
	chainAt func(index int) int,
	first, end int,
) (window Window, next int, err error) {
	if len(r.held) == len(r.sizes) {
		return r.held, end, nil
	}
	window = Window{}
	heldBytes := 0
	for next = first; next < end; next++ {
		chain := chainAt(next)
		if _, listed := window[chain]; listed {
			continue
		}
		heldBytes += int(r.sizes[chain]) + entryBytes
		if heldBytes > r.maxBytes && next > first {
			break
		}
		window[chain] = r.held[chain]
	}
	r.held = nil // so that the records that are no longer needed can be freed
	if err := r.fill(ctx, window); err != nil {
		return nil, 0, err
	}
	r.held = window
	return window, next, nil
}

// fill reads the records that a window lacks, and each shard at most once.
func (r *Reader) fill(ctx context.Context, window Window) (err error) {
	var records [][]byte
	var first, end int
	for _, chain := range slices.Sorted(maps.Keys(window)) {
		if window[chain] != nil {
			continue
		}
		if chain >= end {
			index, _ := slices.BinarySearch(r.set.Ends, chain+1)
			records, err = r.set.Read(ctx, index)
			if errors.Is(err, codec.ErrNotIntact) {
				return &Error{Indexes: []int{index}}
			} else if err != nil {
				return err
			}
			first, end = r.set.Chains(index)
		}
		window[chain] = bytes.Clone(records[chain-first])
	}
	return nil
}
