package cells

// Writer makes a table out of the cells of others, within the limits of a file.
type Writer struct {
	builder *builder
	column  int
	err     error
}

// NewWriter starts a table that counts as stored like another.
func NewWriter(like *Table) *Writer {
	b := newBuilder(newBudget(), len(like.text), like.Rows(), len(like.cells))
	b.table.Format, b.table.Separator = like.Format, like.Separator
	return &Writer{builder: b}
}

// Add adds a cell of text to the row in hand.
func (w *Writer) Add(text string) { w.add(text, false) }

// Copy adds another table's cell to the row in hand.
func (w *Writer) Copy(from *Table, row, column int) {
	w.add(from.Cell(row, column), from.IsNumber(row, column))
}

func (w *Writer) add(text string, isNumber bool) {
	if w.err == nil {
		w.err = w.builder.set(w.column, []byte(text), isNumber)
	}
	w.column++
}

// EndRow ends the row in hand, which messages will call by that line.
func (w *Writer) EndRow(line int) {
	if w.err == nil {
		w.err = w.builder.endRow(line, w.column)
	}
	w.column = 0
}

// StartSource names the table from which the next rows are taken.
func (w *Writer) StartSource(name string) {
	table := &w.builder.table
	table.sources = append(table.sources, source{firstRow: table.Rows(), name: name})
}

// CopyRows adds the rows from first up to end, which keep their lines.
func (w *Writer) CopyRows(from *Table, first, end int) {
	for row := first; row < end; row++ {
		for column := range from.Fields(row) {
			w.Copy(from, row, column)
		}
		w.EndRow(from.Line(row))
	}
}

// Table returns what was written, or the limit that it passed.
func (w *Writer) Table() (*Table, error) { return w.builder.finish(), w.err }
