package results

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"iter"
	"slices"
	"strconv"

	"github.com/stacklife/stacklife/internal/blob"
	"github.com/stacklife/stacklife/internal/inputerr"
)

// Open reads a stored run's summary. Files that are missing, damaged or of a
// later format are input errors, here and in Rows.
func Open(ctx context.Context, from blob.Store) (*Run, error) {
	text, err := blob.GetBytes(ctx, from, SummaryFile)
	if errors.Is(err, fs.ErrNotExist) {
		return nil, inputerr.Errorf(
			"there is no %s, so these are not the results of a whole run; name one study's folder, or run it again",
			SummaryFile,
		)
	} else if err != nil {
		return nil, err
	}
	summary := &Summary{}
	err = json.Unmarshal(text, summary)
	switch {
	case summary.FormatVersion > FormatVersion:
		return nil, inputerr.Errorf(
			"%s has format version %d, and this release reads up to %d; use a later release",
			SummaryFile,
			summary.FormatVersion,
			FormatVersion,
		)
	case err != nil:
		return nil, inputerr.Errorf("%s is damaged (%w); run the study again", SummaryFile, err)
	case summary.FormatVersion < 1 || summary.Spec.Scenario == nil:
		return nil, inputerr.Errorf("%s is not the summary of a stacklife run", SummaryFile)
	}
	return &Run{Summary: summary, store: from}, nil
}

func (r *Run) hasFile(name string) bool {
	return slices.ContainsFunc(r.Summary.Files, func(f File) bool { return f.Name == name })
}

// Has reports whether the run has a table, in either format.
func Has[R any](run *Run, table Table[R]) bool {
	return run.hasFile(table.File()) || run.hasFile(table.parquetFile())
}

// Rows streams a table. Each row is the caller's to keep. A column that the file lacks
// reads as empty. By the last row there is an error if the file is not the one that the summary lists.
func Rows[R any](ctx context.Context, run *Run, table Table[R]) iter.Seq2[R, error] {
	return RowsOfPoints(ctx, run, table, nil)
}

// RowsOfPoints is Rows for the points of the given numbers only, or for all if that is nil. The
// table must have rows by point. Of a table that was left out, it finds the points of its excerpt.
func RowsOfPoints[R any](ctx context.Context, run *Run, table Table[R], numbers []int) iter.Seq2[R, error] {
	beyondExcerpt := slices.ContainsFunc(
		numbers,
		func(number int) bool { return !slices.Contains(run.Summary.ExcerptOf, number) },
	)
	if numbers != nil && Has(run, table.Excerpt()) && (!beyondExcerpt || !Has(run, table)) {
		table = table.Excerpt()
	}
	return func(yield func(R, error) bool) {
		var row R
		err := readRows(ctx, run, table, &row, numbers, func() bool { return yield(row, nil) })
		if err != nil {
			var none R
			yield(none, err)
		}
	}
}

// readRows calls use whenever the row holds the next of the table.
func readRows[R any](ctx context.Context, run *Run, table Table[R], row *R, points []int, use func() bool) error {
	name, records := table.File(), run.csvRecords
	if !run.hasFile(name) && run.hasFile(table.parquetFile()) {
		name, records = table.parquetFile(), run.parquetRecords
	}
	columns := table.columns(run.Summary, row)
	var positions []int
	line := 0
	for record, err := range records(ctx, name) {
		err = cmp.Or(err, ctx.Err())
		if err != nil {
			return err
		}
		line++
		if line == 1 {
			for _, c := range columns {
				positions = append(positions, slices.Index(record, SafeText(c.name)))
			}
			continue
		}
		if number, err := strconv.Atoi(record[0]); points != nil && err == nil && !slices.Contains(points, number) {
			continue
		}
		if err := parseRecord(record, columns, positions); err != nil {
			return damaged(name, fmt.Errorf("line %d, %w", line, err))
		}
		if !use() {
			break
		}
	}
	return nil
}

func parseRecord(record []string, columns []column, positions []int) error {
	for i, c := range columns {
		text := ""
		if positions[i] >= 0 {
			text = record[positions[i]]
		}
		if err := c.cell.parse(text); err != nil {
			return fmt.Errorf("column %s: %w", c.name, err)
		}
	}
	return nil
}

func damaged(name string, cause error) error {
	return inputerr.Errorf("%s is not as the run wrote it (%w); restore it or run the study again", name, cause)
}

func (r *Run) open(ctx context.Context, name string) (io.ReadCloser, error) {
	file, err := r.store.Get(ctx, name)
	if errors.Is(err, fs.ErrNotExist) {
		return nil, damaged(name, errors.New("it is missing"))
	}
	return file, err
}

// checkDigest holds all that was read of a file against the summary.
func (r *Run) checkDigest(name string, content *digest) error {
	if !slices.Contains(r.Summary.Files, content.file(name)) {
		return damaged(name, errors.New("its SHA-256 differs from the summary's"))
	}
	return nil
}
