// Package detect finds the time series in a table: the block of data, its
// headings, its time columns, and what the text around it says of units, time
// zone and capacity. It goes by general rules, but for one table of publishers.
package detect

import (
	"strings"

	"github.com/stacklife/stacklife/internal/timeseries/cells"
	"github.com/stacklife/stacklife/internal/timeseries/quantity"
)

// Layout is what was found in a table. Rows and columns are the table's.
type Layout struct {
	Table *cells.Table
	// The headings are the rows from HeadingRow to FirstRow, the data those from
	// FirstRow to EndRow, neither with its end.
	HeadingRow, FirstRow, EndRow int
	Time                         Time
	// Columns are all but those of time.
	Columns []*Column
	// Capacity is the one that the text above the headings states, if any.
	Capacity *Capacity
	// Preamble has the lines above the headings.
	Preamble []string
	// HadDayRows says that Table was rewritten from one with a row for each day.
	HadDayRows bool
	// DatedByName says that its year or its day is taken from the name of its file.
	DatedByName bool

	// Publisher is the file's source, if it shows one that is known.
	Publisher Publisher

	survey survey
	around surroundings
	// dayTable is the table before it was rewritten.
	dayTable *Layout
	labels   [][]string // of each column, top to bottom
}

// Column is one series.
type Column struct {
	// Name is the heading that tells it best from the others; Labels are all of them.
	Name   string
	Labels []string
	// Index is its place in the table.
	Index int
	// Legend is what the text around the table says of it.
	Legend string
	// Rows lists its rows, and is nil if it has all those of the data.
	Rows *[]int
	Unit quantity.Unit
	// UnitReason says where Unit comes from, unless from a heading or a legend.
	UnitReason string
	// HasNumbers is false for a column of text, and for one that is blank in nearly all rows.
	HasNumbers bool
	// Role is what the file's publisher means by it.
	Role Role
	// HasTwin says that another column has the same Name.
	HasTwin bool
	// Largest is the largest magnitude in a sample of its values, and Least the least value or 0.
	Largest, Least float64
	Shape          Shape

	// time is nil unless the column has times of its own.
	time *Time
}

// Find returns a table's layout, or an error worded to follow the file's name.
func Find(t *cells.Table) (*Layout, error) {
	l := &Layout{Table: t, survey: takeSurvey(t)}
	if err := l.findBlock(); err != nil {
		return nil, err
	}
	l.adjustStart()
	l.findHeadings()
	l.Publisher, l.around = l.findPublisher(), l.readSurroundings()
	l.Capacity, l.Preamble = l.around.capacity, l.around.preamble
	l.Time = l.findTime()
	l.adjustEnd()
	if days := l.findDayRows(); days != nil {
		return l.findInDayRows(days)
	}
	if times := l.timesFromYearColumn(); times != nil {
		return l.withColumn("time", times)
	}
	return l, l.findColumns()
}

func (l *Layout) findColumns() error {
	names := l.names()
	for index, labels := range l.labels {
		kind := l.survey.kinds[index]
		if l.Time.uses[index] || kind != numberCell && len(labels) == 0 {
			continue
		}
		column := &Column{Name: names[index], Labels: labels, Index: index, HasNumbers: kind == numberCell}
		column.Legend, column.Role = l.around.legendOf(labels), l.conventionOf(labels).role
		column.Unit, column.UnitReason = l.unitOf(index)
		l.Columns = append(l.Columns, column)
	}
	l.takeCurrencyFromCells()
	if err := l.unstack(); err != nil {
		return err
	}
	l.splitYears()
	uses := map[string]int{}
	for _, column := range l.Columns {
		l.sampleValues(column)
		uses[strings.ToLower(column.Name)]++
	}
	for _, column := range l.Columns {
		column.HasTwin = uses[strings.ToLower(column.Name)] > 1
	}
	l.takeUnitsFromCells()
	return nil
}

// Texts returns the first row's cells of text, which may say what all rows are of: "Onshore Wind".
func (l *Layout) Texts() (texts []string) {
	for column, kind := range l.survey.kinds {
		if kind == textCell {
			texts = append(texts, l.Table.Cell(l.FirstRow, column))
		}
	}
	return texts
}

func (l *Layout) findInDayRows(days *dayRows) (*Layout, error) {
	unit, _ := l.unitOf(days.firstColumn)
	table, err := l.rowPerPeriod(days, unit)
	if err != nil {
		return nil, err
	}
	long, err := Find(table)
	if err != nil {
		return nil, err
	}
	long.HadDayRows, long.dayTable = true, l
	return long, nil
}

// For returns the layout with the times that go with a column.
func (l *Layout) For(column *Column) *Layout {
	if column.time == nil {
		return l
	}
	own := *l
	own.Time = *column.time
	return &own
}

// DataRows returns the rows that hold a column's series.
func (l *Layout) DataRows(column *Column) []int {
	if column.Rows != nil {
		return *column.Rows
	}
	rows := make([]int, l.EndRow-l.FirstRow)
	for i := range rows {
		rows[i] = l.FirstRow + i
	}
	return rows
}

// Values returns the cells of a row that hold a number of any series.
func (l *Layout) Values(row int) (values []string) {
	for _, column := range l.survey.numberColumns {
		if cell := l.Table.Cell(row, column); !l.Time.uses[column] && kindOf(cell) == numberCell {
			values = append(values, cell)
		}
	}
	return values
}

// RepeatsHeading says whether a row is a line from above the data again, as where files were joined.
func (l *Layout) RepeatsHeading(row int) bool {
	for above := max(l.FirstRow-mostLinesAround, 0); above < l.FirstRow; above++ {
		if l.Table.Width(row) == l.Table.Width(above) && l.Table.Text(row) == l.Table.Text(above) {
			return true
		}
	}
	return false
}
