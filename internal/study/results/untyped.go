package results

import (
	"context"
	"iter"

	"github.com/parquet-go/parquet-go"
)

// AnyTable is a Table for readers that copy its cells, whatever they mean.
type AnyTable interface {
	File() string
	StoredIn(run *Run) bool
	Headings(summary *Summary) []Heading
	Cells(ctx context.Context, run *Run) iter.Seq2[[]any, error]
}

// StoredIn is Has.
func (t Table[R]) StoredIn(run *Run) bool { return Has(run, t) }

// Heading is a column's name, and whether its cells are text.
type Heading struct {
	Name   string
	IsText bool
}

// Headings describes the table's columns in a run.
func (t Table[R]) Headings(summary *Summary) []Heading {
	var headings []Heading
	for _, c := range t.columns(summary, new(R)) {
		headings = append(headings, Heading{c.name, c.cell.parquetType().Type().Kind() == parquet.ByteArray})
	}
	return headings
}

// Cells is Rows with each cell as a float64, int64, bool or string, or nil if it is empty.
// The next row overwrites the slice.
func (t Table[R]) Cells(ctx context.Context, run *Run) iter.Seq2[[]any, error] {
	return func(yield func([]any, error) bool) {
		var row R
		columns := t.columns(run.Summary, &row)
		cells := make([]any, len(columns))
		for next, err := range Rows(ctx, run, t) {
			if err != nil {
				yield(nil, err)
				return
			}
			row = next
			for i, c := range columns {
				cells[i] = untyped(c.cell.parquetValue())
			}
			if !yield(cells, nil) {
				return
			}
		}
	}
}

func untyped(value parquet.Value) any {
	switch {
	case value.IsNull():
		return nil
	case value.Kind() == parquet.Double:
		return value.Double()
	case value.Kind() == parquet.Int64:
		return value.Int64()
	case value.Kind() == parquet.Boolean:
		return value.Boolean()
	}
	return value.String()
}
