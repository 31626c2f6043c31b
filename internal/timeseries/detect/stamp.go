package detect

import (
	"regexp"
	"strconv"
	"strings"
	"time"

	"github.com/stacklife/stacklife/internal/timeseries/cells"
)

// Tables of models and daily reports often state their year or their day just once. They get a column for it here.

var (
	dayInName  = regexp.MustCompile(`(?:^|\D)((?:19|20)\d\d)[-_.]?([01]\d)[-_.]?([0-3]\d)(?:$|\D)`)
	yearInName = regexp.MustCompile(`\b(?:19|2[01])\d\d\b`)
	notDigit   = regexp.MustCompile(`\D`)
)

// YearIn returns the one year that a name or a heading has, or 0.
func YearIn(name string) int {
	years := yearInName.FindAllString(notDigit.ReplaceAllString(name, " "), -1)
	if len(years) != 1 {
		return 0
	}
	return int(numberOf(years[0]))
}

// HasDate says whether a name has a day or a year.
func HasDate(name string) bool { return YearIn(name) != 0 || dayInName.MatchString(name) }

// DatedBy completes the times of a table by the day or the year in its name. If there is nothing to
// complete, or the name has neither, it returns the layout itself.
func (l *Layout) DatedBy(name string) (*Layout, error) {
	written := l
	if l.HadDayRows && dayInName.MatchString(name) {
		written = l.dayTable // its rows are then places, not days
	}
	heading, cellOf := written.timesFromName(name)
	if cellOf == nil {
		return l, nil
	}
	dated, err := written.withColumn(heading, cellOf)
	if err != nil {
		return nil, err
	}
	dated.DatedByName = true
	return dated, nil
}

func (l *Layout) timesFromName(name string) (heading string, cellOf func(row int) string) {
	year, day := YearIn(name), dayInName.FindStringSubmatch(name)
	switch {
	case l.Time.month != absent && l.Time.year == absent && year != 0:
		return "year", func(int) string { return strconv.Itoa(year) }
	case l.Time.Dated():
		return "", nil
	case day != nil && l.EndRow-l.FirstRow < 8760:
		return "date", func(int) string { return strings.Join(day[1:], "-") }
	}
	return "time", l.timesInYears(func(int) int { return year })
}

func newYear(year int) time.Time { return time.Date(year, time.January, 1, 0, 0, 0, 0, time.UTC) }

// timesFromYearColumn serves a table of several years whose rows have a year but no date.
func (l *Layout) timesFromYearColumn() func(row int) string {
	column := l.Time.yearAlone
	if column == absent || l.Table.Cell(l.FirstRow, column) == l.Table.Cell(l.EndRow-1, column) {
		return nil
	}
	// One year of rows may run from July to June, or have months of several years.
	if rows := l.EndRow - l.FirstRow; rows < 2*8760 {
		return nil
	}
	return l.timesInYears(func(row int) int { return int(numberIn(l.Table, row, column)) })
}

// timesInYears spreads the rows of each year over it, in their order. It returns nil unless each
// year has the rows of 365 days or of all its days, in hours, half hours or quarter hours.
func (l *Layout) timesInYears(yearOf func(row int) int) func(row int) string {
	counts, positions := map[int]int{}, make([]int, l.EndRow)
	for row := l.FirstRow; row < l.EndRow; row++ {
		positions[row] = counts[yearOf(row)]
		counts[yearOf(row)]++
	}
	for year, count := range counts {
		perHour, hours := count/8760, int(newYear(year+1).Sub(newYear(year)).Hours())
		if !isYear(float64(year)) || perHour < 1 || 4%perHour != 0 || count != perHour*8760 && count != perHour*hours {
			return nil
		}
	}
	return func(row int) string {
		year := yearOf(row)
		step := time.Hour / time.Duration(counts[year]/8760)
		return newYear(year).Add(time.Duration(positions[row]) * step).Format("2006-01-02 15:04")
	}
}

// withColumn returns the layout of the table with one more column, to the right of all others.
func (l *Layout) withColumn(heading string, cellOf func(row int) string) (*Layout, error) {
	w := cells.NewWriter(l.Table)
	w.CopyRows(l.Table, 0, l.HeadingRow)
	for row := l.HeadingRow; row < l.EndRow; row++ {
		for column := range l.Table.Columns() {
			w.Copy(l.Table, row, column)
		}
		if row >= l.FirstRow {
			w.Add(cellOf(row))
		} else if row == l.FirstRow-1 {
			w.Add(heading)
		}
		w.EndRow(l.Table.Line(row))
	}
	table, err := w.Table()
	if err != nil {
		return nil, err
	}
	return Find(table)
}
