package results

import (
	"context"
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"fmt"
	"hash"
	"io"
	"iter"

	"github.com/stacklife/stacklife/internal/blob"
)

// Run is the result files of one run, whole or being written.
type Run struct {
	Summary *Summary
	store   blob.Store
	threads int
}

// Create begins a run's files, whose rows are to be formatted on so many threads.
// The summary must have its Spec, Axes and Features; the rest may follow until Finish.
func Create(out blob.Store, summary *Summary, threads int) *Run {
	summary.FormatVersion = FormatVersion
	return &Run{Summary: summary, store: out, threads: threads}
}

// Batch emits some rows of a table, whose slices must not change afterwards. Batches run side by side.
type Batch[R any] func(emit func(R)) error

// Write writes a small table.
func Write[R any](ctx context.Context, run *Run, table Table[R], rows []R) error {
	return WriteBatches(ctx, run, table, func(yield func(Batch[R], error) bool) {
		yield(func(emit func(R)) error {
			for _, row := range rows {
				emit(row)
			}
			return nil
		}, nil)
	})
}

// WriteBatches streams a table, once for each format that the spec asks for.
func WriteBatches[R any](ctx context.Context, run *Run, table Table[R], batches iter.Seq2[Batch[R], error]) error {
	formats := run.Summary.Spec.Tables
	if formats.WritesCSV() {
		err := run.Put(ctx, table.File(), func(w io.Writer) error { return writeCSV(ctx, w, run, table, batches) })
		if err != nil || !formats.WritesParquet() || table.isExcerpt {
			return err
		}
	}
	return run.Put(
		ctx,
		table.parquetFile(),
		func(w io.Writer) error { return writeParquet(ctx, w, run, table, batches) },
	)
}

// Put stores one of the run's files and lists it in the summary.
func (r *Run) Put(ctx context.Context, name string, write func(io.Writer) error) error {
	content := newDigest()
	if err := r.store.Put(ctx, name, func(w io.Writer) error { return write(io.MultiWriter(w, content)) }); err != nil {
		return fmt.Errorf("writing %s: %w", name, err)
	}
	r.Summary.Files = append(r.Summary.Files, content.file(name))
	return nil
}

// Finish writes summary.json, which makes the run whole.
func (r *Run) Finish(ctx context.Context) error {
	return r.store.Put(ctx, SummaryFile, func(w io.Writer) error {
		encoder := json.NewEncoder(w)
		encoder.SetIndent("", "  ")
		encoder.SetEscapeHTML(false)
		return encoder.Encode(r.Summary)
	})
}

// digest measures what passes through it.
type digest struct {
	hash  hash.Hash
	bytes int64
}

func newDigest() *digest { return &digest{hash: sha256.New()} }

func (d *digest) Write(data []byte) (int, error) {
	d.bytes += int64(len(data))
	return d.hash.Write(data)
}

func (d *digest) file(name string) File {
	return File{Name: name, Bytes: d.bytes, SHA256: hex.EncodeToString(d.hash.Sum(nil))}
}

// Describe identifies a file by its content.
func Describe(name string, content []byte) File {
	sum := sha256.Sum256(content)
	return File{Name: name, Bytes: int64(len(content)), SHA256: hex.EncodeToString(sum[:])}
}
