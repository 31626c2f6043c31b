// Package detect finds the time series in a table: the block of data, its
// headings, its time columns, and what the text around it says of units, time
// zone and capacity. It goes by general rules, not by publisher.
package detect

import (
	"errors"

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

	survey survey
	labels [][]string // of each column, top to bottom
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
	// Largest is the largest magnitude in a sample of its values; IsFlag says that they are all 0 or 1.
	Largest float64
	IsFlag  bool

	// time is nil unless the column has times of its own.
	time *Time
}

// Find returns a table's layout, or an error worded to follow the file's name.
func Find(t *cells.Table) (*Layout, error) {
	if t.Rows() == 0 {
		return nil, errors.New("it is empty; download or save it again")
	}
	l := &Layout{Table: t, survey: takeSurvey(t)}
	if len(l.survey.numberColumns) == 0 && len(l.survey.dateColumns) > 0 {
		return nil, errors.New(
			"it has times but no values; if they are formulas, open the workbook in a spreadsheet and save it again",
		)
	}
	if !l.findBlock() {
		return nil, errors.New("it has no rows of numbers; a series needs a row for each time step, " +
			"with commas, semicolons or tabs between the cells")
	}
	l.adjustStart()
	l.findHeadings()
	around := l.readSurroundings()
	l.Time = l.findTime(around)
	l.adjustEnd()
	if days := l.findDayRows(); days != nil {
		return l.findInDayRows(days, around)
	}
	l.Capacity, l.Preamble = around.capacity, around.preamble

	names := l.names()
	for index, labels := range l.labels {
		kind := l.survey.kinds[index]
		if l.Time.uses[index] || kind != numberCell && len(labels) == 0 {
			continue
		}
		column := &Column{Name: names[index], Labels: labels, Index: index, HasNumbers: kind == numberCell}
		column.Legend = around.legendOf(labels)
		column.Unit, column.UnitReason = l.unitOf(index, around)
		l.Columns = append(l.Columns, column)
	}
	l.takeCurrencyFromCells()
	if err := l.unstack(); err != nil {
		return nil, err
	}
	l.splitYears(around)
	for _, column := range l.Columns {
		l.sampleValues(column)
	}
	l.takeUnitsFromCells()
	return l, nil
}

func (l *Layout) findInDayRows(days *dayRows, around surroundings) (*Layout, error) {
	unit, _ := l.unitOf(days.firstColumn, around)
	table, err := l.rowPerPeriod(days, unit)
	if err != nil {
		return nil, err
	}
	long, err := Find(table)
	if err != nil {
		return nil, err
	}
	long.HadDayRows = true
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

// RepeatsHeading says whether a row is a heading again, as where files were joined.
func (l *Layout) RepeatsHeading(row int) bool {
	for heading := l.HeadingRow; heading < l.FirstRow; heading++ {
		if l.Table.Width(row) == l.Table.Width(heading) && l.Table.Text(row) == l.Table.Text(heading) {
			return true
		}
	}
	return false
}
