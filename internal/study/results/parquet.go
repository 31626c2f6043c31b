package results

import (
	"bytes"
	"context"
	"errors"
	"io"
	"iter"

	"github.com/parquet-go/parquet-go"

	"github.com/stacklife/stacklife/internal/study/parallel"
)

// rowsPerGroup bounds the writer's memory, which holds one row group.
const rowsPerGroup = 100_000

// orderedGroup keeps the columns in the order of the CSV file; parquet.Group sorts them by name.
type orderedGroup struct {
	parquet.Group
	fields []parquet.Field
}

func (g orderedGroup) Fields() []parquet.Field { return g.fields }

func writeParquet[R any](
	ctx context.Context,
	w io.Writer,
	run *Run,
	table Table[R],
	batches iter.Seq2[Batch[R], error],
) error {
	group := orderedGroup{Group: parquet.Group{}}
	for _, c := range table.columns(run.Summary, new(R)) {
		node := parquet.Optional(c.cell.parquetType())
		group.Group[c.name] = node
		group.fields = append(group.fields, parquet.Group{c.name: node}.Fields()...)
	}
	writer := parquet.NewWriter(w, parquet.NewSchema(table.name, group),
		parquet.Compression(&parquet.Snappy), parquet.MaxRowsPerRowGroup(rowsPerGroup),
		// The default names the library's version as the binary recorded it, which differs between builds.
		parquet.CreatedBy("stacklife", "1", "results"))
	convert := func(batch Batch[R]) (rows []parquet.Row, err error) {
		var row R
		columns := table.columns(run.Summary, &row)
		err = batch(func(next R) {
			row = next
			rows = append(rows, parquetRow(columns))
		})
		return rows, err
	}
	err := parallel.InOrder(ctx, run.threads, batches, convert, func(rows []parquet.Row) error {
		_, err := writer.WriteRows(rows)
		return err
	})
	if err != nil {
		return err
	}
	return writer.Close()
}

func parquetRow(columns []column) parquet.Row {
	row := make(parquet.Row, len(columns))
	for i, c := range columns {
		value, definition := c.cell.parquetValue(), 1
		if value.IsNull() {
			definition = 0
		}
		row[i] = value.Level(0, definition, i)
	}
	return row
}

// parquetRecords yields the headings and the rows of a Parquet file as the CSV file has them.
func (r *Run) parquetRecords(ctx context.Context, name string) iter.Seq2[[]string, error] {
	return func(yield func([]string, error) bool) {
		stored, err := r.open(ctx, name)
		if err != nil {
			yield(nil, err)
			return
		}
		defer stored.Close()
		file, err := r.openParquet(name, stored)
		if err != nil {
			yield(nil, err)
			return
		}
		var record []string
		for _, field := range file.Schema().Fields() {
			record = append(record, SafeText(field.Name()))
		}
		reader, rows := parquet.NewReader(file), make([]parquet.Row, 1)
		defer reader.Close()
		for yield(record, nil) {
			if count, err := reader.ReadRows(rows); count == 0 {
				if !errors.Is(err, io.EOF) {
					yield(nil, damaged(name, err))
				}
				return
			}
			for i, value := range rows[0] {
				record[i] = parquetCellText(value)
			}
		}
	}
}

// openParquet checks the whole file first. One that can be read only in order is held in memory.
func (r *Run) openParquet(name string, stored io.Reader) (*parquet.File, error) {
	content := newDigest()
	var held bytes.Buffer
	anywhere, canSeek := stored.(io.ReaderAt)
	if !canSeek {
		stored = io.TeeReader(stored, &held)
	}
	if _, err := io.Copy(content, stored); err != nil {
		return nil, err
	}
	if err := r.checkDigest(name, content); err != nil {
		return nil, err
	}
	if !canSeek {
		anywhere = bytes.NewReader(held.Bytes())
	}
	file, err := parquet.OpenFile(anywhere, content.bytes)
	if err != nil {
		return nil, damaged(name, err)
	}
	return file, nil
}

func parquetCellText(value parquet.Value) string {
	switch {
	case value.IsNull():
		return ""
	case value.Kind() == parquet.Double:
		return string(appendNumber(nil, value.Double()))
	case value.Kind() == parquet.ByteArray:
		return SafeText(value.String())
	}
	return value.String()
}
