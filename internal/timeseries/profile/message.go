package profile

import (
	"cmp"
	"fmt"
	"strconv"
	"strings"

	"github.com/stacklife/stacklife/internal/timeseries/detect"
	"github.com/stacklife/stacklife/internal/words"
)

// Error is a mistake in a file, or in how a manifest asks for it.
type Error struct {
	// Place is the file, with the sheet, line and column where they are known.
	Place string
	// Problem is the cause and the remedy.
	Problem string
	// Field is the option that settles it, if one does.
	Field string
	// Choices is set if the file fits several values of Field, of which only the user knows the right one.
	Choices []string
	// remedy gives Field a likely value, if there is one.
	remedy func(*Options)
}

func (e *Error) Error() string { return e.Place + ": " + e.Problem }

func (e *Error) settledBy(field string) *Error { return e.likelySettledBy(field, nil) }

func (e *Error) likelySettledBy(field string, remedy func(*Options)) *Error {
	e.Field, e.remedy = field, remedy
	return e
}

func (e *Error) settledByPartialYear() *Error {
	return e.likelySettledBy("allowPartialYear", func(o *Options) { o.AllowPartialYear = true })
}

// noRow is the row of an error that is not in any one row.
const noRow = -1

func (r *reader) failAt(row int, column, format string, args ...any) *Error {
	place := r.place
	if row != noRow {
		place = fmt.Sprintf("%s, line %d", cmp.Or(r.layout.Table.Source(row), place), r.layout.Table.Line(row))
	}
	if column != "" {
		place += fmt.Sprintf(", column %q", column)
	}
	problem := fmt.Sprintf(format, args...)
	if row == noRow && r.layout != nil && r.layout.Table.IsGarbled() {
		problem += ". Its text is in another encoding than UTF-8 or Windows-1252, such as Shift JIS or GBK, " +
			"so its headings cannot be read; save it as UTF-8"
	}
	return &Error{Place: place, Problem: problem}
}

func (r *reader) fail(format string, args ...any) *Error { return r.failAt(noRow, "", format, args...) }

func (r *reader) failValue(row int, format string, args ...any) *Error {
	return r.failAt(row, r.column.Name, format, args...)
}

func (r *reader) failTime(row int, format string, args ...any) *Error {
	return r.failAt(row, r.layout.Time.Name, format, args...)
}

func (r *reader) note(format string, args ...any) {
	r.notes = append(r.notes, r.place+": "+fmt.Sprintf(format, args...))
}

func (r *reader) noteColumn(format string, args ...any) {
	r.notes = append(r.notes, fmt.Sprintf("%s, column %q: ", r.place, r.column.Name)+fmt.Sprintf(format, args...))
}

// field returns the path of an option in the manifest.
func (o Options) field(name string) string {
	if name == "column" || name == "capacityKW" ||
		name == "unit" && (o.Column != "" || o.CapacityKW != 0 || o.Kind != CapacityFactor) {
		return o.ofColumn(name)
	}
	return strings.TrimPrefix(o.FilePath+"."+name, ".")
}

func (o Options) ofColumn(name string) string { return strings.TrimPrefix(o.ColumnPath+"."+name, ".") }

func (r *reader) field(name string) string { return r.options.field(name) }

// line words where a row is.
func (r *reader) line(row int) string {
	if source := r.layout.Table.Source(row); source != "" {
		return fmt.Sprintf("line %d of %s", r.layout.Table.Line(row), source)
	}
	return fmt.Sprintf("line %d", r.layout.Table.Line(row))
}

func (r *reader) cellText(row int) string { return quote(r.layout.Table.Cell(row, r.column.Index)) }

func (r *reader) timeText(row int) string { return quote(r.layout.Time.Text(r.layout.Table, row)) }

func quote(cell string) string { return strconv.Quote(detect.Printable(cell, 64)) }

func list(items []string) string {
	const most = 30
	shown := strings.Join(items[:min(len(items), most)], ", ")
	if len(items) > most {
		return fmt.Sprintf("%s and %d more (stacklife inspect lists them)", shown, len(items)-most)
	}
	return shown
}

func duration(seconds int64) string {
	if seconds%hour == 0 {
		return words.Counted(int(seconds/hour), "hour")
	}
	return words.Counted(int(seconds/minute), "minute")
}

// number writes a value without an exponent, and without the noise of arithmetic.
func number(value float64) string {
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(value, 'g', 9, 64), 64)
	if rounded > 1e15 || rounded < -1e15 {
		return strconv.FormatFloat(rounded, 'g', -1, 64)
	}
	return strconv.FormatFloat(rounded, 'f', -1, 64)
}
