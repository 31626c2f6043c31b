package detect

import (
	"slices"
	"strconv"

	"github.com/stacklife/stacklife/internal/timeseries/cells"
	"github.com/stacklife/stacklife/internal/timeseries/quantity"
	"github.com/stacklife/stacklife/internal/timeseries/timeparse"
)

// dayRows describes a table with a row for each day and a column for each period of it.
type dayRows struct {
	headingRow, firstColumn int
	// periods has the number or the time of day of each such column.
	periods []string
}

// findDayRows returns nil unless the headings count through a day, and the rows do not.
func (l *Layout) findDayRows() *dayRows {
	const leastPeriods, daysInAYear = 24, 366
	if l.Time.hasTimeOfDay || !l.Time.Dated() && l.EndRow-l.FirstRow > daysInAYear {
		return nil
	}
	for row := l.HeadingRow; row < l.FirstRow; row++ {
		for _, column := range l.survey.numberColumns {
			if periods := l.periodsFrom(row, column); len(periods) >= leastPeriods {
				return &dayRows{headingRow: row, firstColumn: column, periods: periods}
			}
		}
	}
	return nil
}

// periodsFrom reads headings for as long as they are times of day, or count on from 0 or 1.
func (l *Layout) periodsFrom(row, first int) (periods []string) {
	last := 0
	for column := first; column < l.Table.Width(row); column++ {
		heading := l.Table.Cell(row, column)
		if _, err := strconv.Atoi(heading); err == nil && len(heading) == len("0030") {
			heading = heading[:2] + ":" + heading[2:]
		}
		if match := numberedPeriod.FindStringSubmatch(heading); match != nil {
			number, _ := strconv.Atoi(match[1])
			if number != last && number != last+1 {
				break
			}
			last, heading = number, match[1]
		} else if t, ok := timeparse.Parse(heading); !ok || t.HasDate {
			break
		}
		periods = append(periods, heading)
	}
	return periods
}

// rowPerPeriod rewrites such a table with a row for each value. Other columns of numbers, such as totals, are left out.
func (l *Layout) rowPerPeriod(d *dayRows, unit quantity.Unit) (*cells.Table, error) {
	var kept []int
	for column, kind := range l.survey.kinds {
		if l.Time.Dated() && (l.Time.uses[column] || kind == textCell) {
			kept = append(kept, column)
		}
	}
	w := cells.NewWriter(l.Table)
	startRow := func(row int, period string) {
		for _, column := range kept {
			w.Copy(l.Table, row, column)
		}
		if l.Time.Dated() {
			w.Add(period)
		}
	}
	w.CopyRows(l.Table, 0, d.headingRow)
	startRow(d.headingRow, "period")
	if unit.Dimension == quantity.Unstated || unit.Doubtful {
		w.Add("value")
	} else {
		w.Add("value (" + unit.Name + ")")
	}
	w.EndRow(l.Table.Line(d.headingRow))
	for row := l.FirstRow; row < l.EndRow; row++ {
		for i, period := range d.periods {
			// Most days leave the periods of the longest day blank.
			if !quantity.IsMissing(l.Table.Cell(row, d.firstColumn+i)) && !l.RepeatsHeading(row) {
				startRow(row, period)
				w.Copy(l.Table, row, d.firstColumn+i)
				w.EndRow(l.Table.Line(row))
			}
		}
	}
	return w.Table()
}

// splitYears gives each column the time column to its left, where years stand side by side with their own times.
func (l *Layout) splitYears() {
	if l.Time.date == absent || len(l.Time.columns()) > 1 {
		return
	}
	starts := slices.DeleteFunc(slices.Clone(l.survey.dateColumns), func(column int) bool {
		return column != l.Time.date && !l.startsAnotherYear(column)
	})
	if len(starts) < 2 {
		return
	}
	for _, start := range starts {
		own, rows := l.Time, l.rowsWithDates(start)
		own.date = start
		l.describeTime(&own)
		for _, column := range l.Columns {
			if column.Index > start && len(rows) > 0 {
				column.time, column.Rows = &own, &rows
			}
		}
	}
}

// startsAnotherYear says whether a column of dates begins on the same day as the table's time, in another year.
func (l *Layout) startsAnotherYear(column int) bool {
	firstDay := func(column int) timeparse.Day {
		t, _ := timestampIn(l.Table, l.FirstRow, column)
		day, _ := t.Day(timeparse.DayFirst)
		return day
	}
	day, main := firstDay(column), firstDay(l.Time.date)
	return day.Year != main.Year && day.Month == main.Month && day.Day == main.Day && l.merit(column) >= 0
}

func (l *Layout) rowsWithDates(column int) (rows []int) {
	for row := l.FirstRow; row < l.Table.Rows(); row++ {
		if cell := l.Table.Cell(row, column); startsWithDigit(cell) || kindOf(cell) == dateCell {
			rows = append(rows, row)
		}
	}
	return rows
}
