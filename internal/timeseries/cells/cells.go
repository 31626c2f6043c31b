// Package cells turns the bytes of a file into rows of cells, whatever its
// packing, encoding and separator. It does not know what the cells mean.
package cells

import (
	"bytes"
	"slices"
	"strings"
	"unicode/utf8"
)

// Table is a grid of trimmed cells, without its empty rows. Rows and columns
// count from 0.
type Table struct {
	// Format says how the table was stored: "UTF-8 text, separated by commas".
	Format string
	// Separator is 0 for a sheet of a workbook and for text of one column.
	Separator byte

	// All cells share one string, so that a cell costs four bytes beyond its text.
	text    string
	cells   []uint32 // where each cell ends in text, after a leading 0
	rows    []row
	columns int
	// sources is empty unless the table was joined from others.
	sources []source
}

// source names the table from which the rows from firstRow on were taken.
type source struct {
	firstRow int
	name     string
}

type row struct{ firstCell, width, fields, line int32 }

// numberFlag marks the cells that a workbook stores as numbers.
const numberFlag = 1 << 31

// Rows is the number of rows that are not empty.
func (t *Table) Rows() int { return len(t.rows) }

// Columns is the width of the widest row.
func (t *Table) Columns() int { return t.columns }

// Width counts a row's cells up to the last that is not empty.
func (t *Table) Width(row int) int { return int(t.rows[row].width) }

// Fields counts a row's cells as they were written, with empty ones at its end.
func (t *Table) Fields(row int) int { return int(t.rows[row].fields) }

// Line is a row's number as an editor or spreadsheet shows it.
func (t *Table) Line(row int) int { return int(t.rows[row].line) }

// Source names the table that a row was taken from, and is empty unless this one was joined from several.
func (t *Table) Source(row int) string {
	for _, source := range slices.Backward(t.sources) {
		if source.firstRow <= row {
			return source.name
		}
	}
	return ""
}

// TextBytes is the size of all cells.
func (t *Table) TextBytes() int { return len(t.text) }

// Cell returns a cell's text, which is empty beyond the row's end.
func (t *Table) Cell(row, column int) string {
	if column >= t.Width(row) {
		return ""
	}
	i := int(t.rows[row].firstCell) + column
	return t.text[t.cells[i]&^numberFlag : t.cells[i+1]&^numberFlag]
}

// IsNumber says whether a workbook stores the cell as a number. Its text then
// has a decimal point and no thousands separator, whatever the user's language.
func (t *Table) IsNumber(row, column int) bool {
	return column < t.Width(row) && t.cells[int(t.rows[row].firstCell)+column+1]&numberFlag != 0
}

// Text returns a row as one line, with tabs between the cells.
func (t *Table) Text(row int) string {
	cells := make([]string, t.Width(row))
	for column := range cells {
		cells[column] = t.Cell(row, column)
	}
	return strings.Join(cells, "\t")
}

// builder fills a Table row by row, within a budget.
type builder struct {
	budget *budget
	table  Table
	text   strings.Builder
	width  int // of the row in hand
	// Once the budget falls below a floor, cells are counted but no longer kept.
	floorBytes, floorCells int
}

func newBuilder(budget *budget, textBytes, rows, cells int) *builder {
	b := &builder{budget: budget}
	b.text.Grow(textBytes)
	b.table.rows = make([]row, 0, min(rows, MaxRows))
	b.table.cells = make([]uint32, 1, min(cells, MaxCells)+1)
	return b
}

func (b *builder) onlyCounts() bool {
	return b.budget.textBytes < b.floorBytes || b.budget.cells < b.floorCells
}

// set stores a cell of the row in hand, which must lie right of those before.
func (b *builder) set(column int, cell []byte, isNumber bool) error {
	isPlain := func(c byte) bool { return c > ' ' && c < utf8.RuneSelf }
	if len(cell) == 0 || !isPlain(cell[0]) || !isPlain(cell[len(cell)-1]) {
		cell = bytes.TrimSpace(cell)
		if len(cell) == 0 {
			return nil
		}
	}
	if column >= MaxColumns {
		return errTooManyColumns
	}
	b.budget.cells -= column + 1 - b.width
	if b.budget.cells < 0 {
		return errTooManyCells
	}
	b.budget.textBytes -= len(cell)
	if b.budget.textBytes < 0 {
		return errTooManyBytes
	}
	if b.onlyCounts() {
		b.width = column + 1
		return nil
	}
	for ; b.width < column; b.width++ {
		b.table.cells = append(b.table.cells, uint32(b.text.Len()))
	}
	b.text.Write(cell)
	end := uint32(b.text.Len())
	if isNumber {
		end |= numberFlag
	}
	b.table.cells = append(b.table.cells, end)
	b.width++
	return nil
}

func (b *builder) endRow(line, fields int) error {
	if b.width == 0 {
		return nil
	}
	b.budget.rows--
	if b.budget.rows < 0 {
		return errTooManyRows
	}
	b.table.rows = append(b.table.rows, row{
		firstCell: int32(len(b.table.cells) - 1 - b.width),
		width:     int32(b.width), fields: int32(fields), line: int32(line),
	})
	b.table.columns, b.width = max(b.table.columns, b.width), 0
	return nil
}

func (b *builder) finish() *Table {
	b.table.text = b.text.String()
	return &b.table
}
