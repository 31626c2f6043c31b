package sections

// Table is a table of the page. One without rows is left out.
type Table struct {
	Anchor, Caption string
	Columns         []Column
	Rows            []Row
}

// Column says how a table's column is headed and set.
type Column struct {
	Heading string
	Numeric bool
	// Code is for paths and hashes.
	Code bool
}

// Row is a row of a table.
type Row struct {
	Cells []string
	// Remark spans the columns that Cells leaves empty.
	Remark string
	Marked bool
}

func (t *Table) addWordColumns(headings ...string) {
	for _, heading := range headings {
		t.Columns = append(t.Columns, Column{Heading: heading})
	}
}

func (t *Table) addNumberColumns(headings ...string) {
	for _, heading := range headings {
		t.Columns = append(t.Columns, Column{Heading: heading, Numeric: true})
	}
}

// Class is the column's class in page.css.
func (c Column) Class() string {
	switch {
	case c.Numeric:
		return "number"
	case c.Code:
		return "code"
	}
	return "words"
}

// Span is how many columns a row's remark takes.
func (t Table) Span(row Row) int { return len(t.Columns) - len(row.Cells) }
