package results

import (
	"bufio"
	"context"
	"encoding/csv"
	"errors"
	"io"
	"iter"
	"sync"

	"github.com/stacklife/stacklife/internal/study/parallel"
)

// csvFormatter turns a batch into lines. It serves one goroutine at a time.
type csvFormatter[R any] struct {
	row     R
	columns []column
	numbers numberCache
	text    []byte
}

func (f *csvFormatter[R]) appendRow(row R) {
	f.row = row
	text := f.text
	for i := range f.columns {
		text = append(f.columns[i].cell.appendCSV(text, &f.numbers), ',')
	}
	text[len(text)-1] = '\n'
	f.text = text
}

func writeCSV[R any](
	ctx context.Context,
	w io.Writer,
	run *Run,
	table Table[R],
	batches iter.Seq2[Batch[R], error],
) error {
	var headings []byte
	for _, c := range table.columns(run.Summary, new(R)) {
		headings = append(appendText(headings, c.name), ',')
	}
	headings[len(headings)-1] = '\n'
	if _, err := w.Write(headings); err != nil {
		return err
	}
	var idle sync.Pool
	format := func(batch Batch[R]) (*csvFormatter[R], error) {
		f, reused := idle.Get().(*csvFormatter[R])
		if !reused {
			f = &csvFormatter[R]{}
			f.columns = table.columns(run.Summary, &f.row)
		}
		f.text = f.text[:0]
		return f, batch(f.appendRow)
	}
	return parallel.InOrder(ctx, run.threads, batches, format, func(f *csvFormatter[R]) error {
		defer idle.Put(f)
		_, err := w.Write(f.text)
		return err
	})
}

// csvRecords yields the headings and the rows of a CSV file. Each holds until the next.
func (r *Run) csvRecords(ctx context.Context, name string) iter.Seq2[[]string, error] {
	return func(yield func([]string, error) bool) {
		file, err := r.open(ctx, name)
		if err != nil {
			yield(nil, err)
			return
		}
		defer file.Close()
		content := newDigest()
		reader := csv.NewReader(bufio.NewReaderSize(io.TeeReader(file, content), 64<<10))
		reader.ReuseRecord = true
		record, err := reader.Read()
		for ; err == nil; record, err = reader.Read() {
			if !yield(record, nil) {
				return
			}
		}
		if errors.Is(err, io.EOF) {
			err = r.checkDigest(name, content)
		} else if errors.As(err, new(*csv.ParseError)) {
			err = damaged(name, err)
		}
		if err != nil {
			yield(nil, err)
		}
	}
}
