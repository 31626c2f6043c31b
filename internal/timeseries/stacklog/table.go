package stacklog

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/stacklife/stacklife/internal/timeseries/cells"
	"github.com/stacklife/stacklife/internal/timeseries/detect"
	"github.com/stacklife/stacklife/internal/timeseries/quantity"
	"github.com/stacklife/stacklife/internal/timeseries/timeparse"
)

// table is how one sheet is read, as its first piece shows.
type table struct {
	time     detect.Time
	firstRow int
	// mostCells is the number of headings. In a wider row, cells have slid under other headings.
	mostCells int
	mark      quantity.Mark
	columns   [sensors]*column
}

type column struct {
	heading string
	index   int
	unit    unit
	// tag is what a row has in tagIndex, where the quantities take turns in one column of values.
	tag      string
	tagIndex int
}

func (t *table) has(s sensor) bool { return t.columns[s] != nil }

// openTable returns no table and no error for one that has only its headings, as the export of an idle month may.
func (r *Reader) openTable(piece *cells.Table) (*table, error) {
	layout, err := detect.Find(piece)
	if err != nil && piece.Rows() <= 1 {
		return nil, nil
	} else if err != nil {
		return nil, notALogError{err}
	}
	if !layout.Time.Dated() || layout.HadDayRows {
		return nil, notALogError{errors.New("it has no column of dates; give each row its time, like 2023-01-31 14:00")}
	}
	chosen, err := r.chooseColumns(layout.Columns)
	if err != nil {
		return nil, err
	}
	t := &table{time: layout.Time, firstRow: layout.FirstRow}
	for row := layout.HeadingRow; row <= layout.FirstRow; row++ {
		t.mostCells = max(t.mostCells, piece.Fields(row))
	}
	for s, found := range chosen {
		if found != nil {
			t.columns[s], err = r.newColumn(sensor(s), found, piece)
		}
		if err != nil {
			return nil, err
		}
	}
	t.mark = r.markOf(layout)
	return t, r.compareWithFirst(t)
}

func (r *Reader) newColumn(s sensor, found *detect.Column, piece *cells.Table) (c *column, err error) {
	c = &column{heading: found.Name, index: found.Index}
	if found.Rows != nil {
		row := (*found.Rows)[0]
		for index := range piece.Width(row) {
			if cell := piece.Cell(row, index); c.tag == "" && detect.Printable(cell, len(cell)) == found.Labels[0] {
				c.tag, c.tagIndex = cell, index
			}
		}
	}
	c.unit, err = r.unitOf(s, found)
	return c, err
}

// compareWithFirst refuses a table that cannot continue the first one.
func (r *Reader) compareWithFirst(t *table) error {
	if r.first == nil {
		r.first = t
		for s, c := range t.columns {
			if c != nil {
				described := Column{Quantity: sensor(s).String(), Heading: c.heading, Unit: c.unit.name}
				r.log.Columns = append(r.log.Columns, described)
			}
		}
	}
	for _, s := range []sensor{voltage, current, power, hydrogen} {
		if t.has(s) != r.first.has(s) {
			return fmt.Errorf("it differs from %s, as only one of them has a column of %s; "+
				"export all files of a log with the same columns", r.names[0], s)
		}
	}
	return nil
}

// markOf returns the decimal mark that the options give or most numbers prove. A file of
// an idle month may prove none, and takes that of the first file.
func (r *Reader) markOf(layout *detect.Layout) quantity.Mark {
	for _, mark := range []quantity.Mark{quantity.Point, quantity.Comma} {
		if r.options.DecimalMark == mark.String() {
			return mark
		}
	}
	const enoughProofs = 100
	proofs := map[quantity.Mark]int{}
	for row := layout.FirstRow; row < layout.EndRow; row++ {
		for _, c := range layout.Columns {
			number, ok := quantity.Parse(layout.Table.Cell(row, c.Index))
			if proved := number.Proves(); ok && proved != quantity.Unsettled && !layout.Table.IsNumber(row, c.Index) {
				proofs[proved]++
			}
		}
		if proofs[quantity.Point]+proofs[quantity.Comma] > enoughProofs {
			break
		}
	}
	switch {
	case proofs[quantity.Comma] > proofs[quantity.Point]:
		return quantity.Comma
	case proofs[quantity.Point] > 0, layout.Table.Separator == ',':
		return quantity.Point
	case r.first != nil:
		return r.first.mark
	}
	return quantity.Unsettled
}

// noValue has the numbers that historians write for a value that they lack.
var noValue = []float64{-999, -999.9, -999.99, -9999, -9999.9, -99999, -999999, -32767, -32768}

// largestValue lies below the largest number of single precision, which some write for the same purpose.
const largestValue = 1e30

// value is NaN for a cell without a usable number. isBad says that it holds something else than a sign for none.
func (t *table) value(piece *cells.Table, row int, c *column) (value float64, isBad bool, err error) {
	cell := piece.Cell(row, c.index)
	if c.tag != "" && piece.Cell(row, c.tagIndex) != c.tag {
		return math.NaN(), false, nil
	}
	number, ok := quantity.Parse(cell)
	if !ok {
		return math.NaN(), !quantity.IsMissing(cell), nil
	}
	mark := t.mark
	if piece.IsNumber(row, c.index) {
		mark = quantity.Point
	}
	if mark == quantity.Unsettled && number.Ambiguous() {
		return 0, false, fmt.Errorf("in line %d, %q is %g with a decimal point and %g with a decimal comma, "+
			"and no other number tells which; set %s to point or comma",
			piece.Line(row), cell, number.WithPoint, number.WithComma, field("decimalMark"))
	}
	value = number.Read(mark)
	if value < 0 && slices.Contains(noValue, value) || math.Abs(value) > largestValue {
		return math.NaN(), false, nil
	}
	return float64(value*c.unit.factor) + c.unit.offset, math.IsNaN(value), nil
}

func (r *Reader) addRows(t *table, piece *cells.Table, firstRow int) error {
	var at timeparse.Timestamp
	for row := firstRow; row < piece.Rows(); row++ {
		var values [sensors]float64
		hasValue, badCell := false, ""
		for s, c := range t.columns {
			values[s] = math.NaN()
			if c == nil {
				continue
			}
			value, isBad, err := t.value(piece, row, c)
			if err != nil {
				return err
			}
			if isBad {
				badCell = piece.Cell(row, c.index)
			}
			values[s], hasValue = value, hasValue || !math.IsNaN(value)
		}
		hasTime := t.time.Read(piece, row, &at)
		switch {
		case !hasTime && !hasValue: // a heading again, or a remark
			continue
		case !hasTime:
			r.skip(piece, row, "%q is not a date and time like 2023-01-31 14:00", t.time.Text(piece, row))
		case piece.Width(row) > t.mostCells:
			r.skip(piece, row, "%q has more cells than there are headings", piece.Text(row))
		case badCell != "":
			r.skip(piece, row, "%q is not a number", badCell)
		case hasValue:
			r.addRow(&at, &values)
		}
		r.log.Rows++
	}
	if r.log.Rows > MaxRows || len(r.readings) > maxReadings {
		return fmt.Errorf("the log is past the limit of %d million rows, or of 28 years of rows in order of time; "+
			"export it in steps of a minute, sorted by time", MaxRows/1_000_000)
	}
	return nil
}

// skippedRows are those that cannot be read.
type skippedRows struct {
	count int
	first string
}

func (r *Reader) skip(piece *cells.Table, row int, format, text string) {
	r.skipped.count++
	if r.skipped.first == "" {
		const mostBytes = 64
		place := fmt.Sprintf("%s, line %d, where ", r.names[len(r.names)-1], piece.Line(row))
		r.skipped.first = place + fmt.Sprintf(format, detect.Printable(text, mostBytes))
	}
}

// checkSkipped lets a log have bad rows, but not so many that the fault may lie in how it is read.
func (r *Reader) checkSkipped() error {
	const mostShare = 0.25
	if r.skipped.count == 0 {
		return nil
	}
	said := fmt.Sprintf("%d of %d rows cannot be read", r.skipped.count, r.log.Rows)
	if float64(r.skipped.count) > mostShare*float64(r.log.Rows) {
		return fmt.Errorf("%s, the first in %s; correct or remove them", said, r.skipped.first)
	}
	r.note("%s and are left out, the first in %s", said, r.skipped.first)
	return nil
}
