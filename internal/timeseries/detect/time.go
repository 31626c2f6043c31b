package detect

import (
	"math"
	"slices"
	"strings"

	"github.com/stacklife/stacklife/internal/timeseries/cells"
	"github.com/stacklife/stacklife/internal/timeseries/quantity"
	"github.com/stacklife/stacklife/internal/timeseries/timeparse"
)

const absent = -1

// Time says where a table keeps the time of each row.
type Time struct {
	// Name lists the headings of the columns that are read.
	Name string
	// Zone is the one that the file names; its Location is nil if there is none.
	Zone timeparse.Zone
	// UnknownZone is what the file says in place of a zone that we know.
	UnknownZone string
	// MarksEnds says that a timestamp is called the end of its step.
	MarksEnds bool
	// Unreadable is a column that seems to hold times in no known spelling, or -1.
	Unreadable int

	// The time is in date, or in year, month and day; the time of day is in date too,
	// or in clock, or in hour, minute and period. Failing those, counter may number the rows.
	date, clock, year, month, day, hour, minute, period, counter int
	hasTimeOfDay                                                 bool
	// Periods of periodMinutes count from firstPeriod, within the day or within hours that count from firstHour.
	periodMinutes, firstPeriod, firstHour int
	// minutesByDate is set if the periods are not equally long on all days.
	minutesByDate map[[3]string]int
	// yearAlone is a column of years in a table without dates.
	yearAlone int
	// zone names the zone of each row.
	zone int
	// hourHasMinutes says that hour runs from 0 to 2345.
	hourHasMinutes bool
	// uses has every column of time, read or not.
	uses map[int]bool
}

func noTime() Time {
	t := Time{uses: map[int]bool{}}
	for _, column := range []*int{
		&t.date, &t.clock, &t.year, &t.month, &t.day, &t.hour, &t.minute, &t.period,
		&t.counter, &t.yearAlone, &t.zone, &t.Unreadable,
	} {
		*column = absent
	}
	return t
}

// Dated says whether rows have a date.
func (t *Time) Dated() bool { return t.date != absent || t.month != absent }

// Numbered says whether the time of day is the number of an hour or a period,
// which may count on through a change of the clocks.
func (t *Time) Numbered() bool { return t.period != absent || t.hour != absent && !t.hourHasMinutes }

func (t *Time) columns() []int {
	all := []int{t.date, t.year, t.month, t.day, t.clock, t.hour, t.minute, t.period, t.counter}
	return slices.DeleteFunc(all, func(column int) bool { return column == absent })
}

func (t *Time) key() int { return append(t.columns(), absent)[0] }

// Text returns a row's time as it is written.
func (t *Time) Text(from *cells.Table, row int) string {
	var cells []string
	for _, column := range t.columns() {
		cells = append(cells, from.Cell(row, column))
	}
	return strings.Join(cells, " ")
}

// Count returns a row's own number, where the rows of an undated table have one.
func (t *Time) Count(from *cells.Table, row int) (float64, bool) {
	if t.counter == absent {
		return 0, false
	}
	return countIn(from, row, t.counter), true
}

// countIn reads a whole number, in which any mark separates thousands.
func countIn(from *cells.Table, row, column int) float64 {
	if number, ok := quantity.Parse(from.Cell(row, column)); ok && number.Ambiguous() {
		return max(number.WithPoint, number.WithComma)
	}
	return numberIn(from, row, column)
}

// numberIn returns NaN where a cell is not plainly a number.
func numberIn(from *cells.Table, row, column int) float64 { return numberOf(from.Cell(row, column)) }

func numberOf(cell string) float64 {
	if number, ok := quantity.Parse(cell); ok {
		return number.Read(quantity.Unsettled)
	}
	return math.NaN()
}

func readTimestamp(from *cells.Table, row, column int, s *timeparse.Timestamp) (ok bool) {
	ok = s.Read(from.Cell(row, column))
	if !ok {
		*s, ok = timeparse.FromNumber(numberIn(from, row, column))
	}
	return ok
}

func timestampIn(from *cells.Table, row, column int) (s timeparse.Timestamp, ok bool) {
	ok = readTimestamp(from, row, column, &s)
	return s, ok
}

// Read sets s to the time of a row of a dated table, and reports whether it has one.
func (t *Time) Read(from *cells.Table, row int, s *timeparse.Timestamp) bool {
	return t.readDate(from, row, s) && t.readTimeOfDay(from, row, s) &&
		(t.zone == absent || s.HasOffset || s.SetZone(from.Cell(row, t.zone)))
}

func (t *Time) readDate(from *cells.Table, row int, s *timeparse.Timestamp) bool {
	if t.date != absent {
		return readTimestamp(from, row, t.date, s) && s.HasDate
	}
	*s = timeparse.Timestamp{Date: [3]int16{timeparse.NoYear}, Order: timeparse.YearFirst, HasDate: true}
	for i, column := range [...]int{t.year, t.month, t.day} {
		if column == absent {
			continue
		}
		value := numberIn(from, row, column)
		if value >= 0 && value <= timeparse.LastYear && value == math.Trunc(value) {
			s.Date[i] = int16(value)
		} else if month, isName := timeparse.Month(from.Cell(row, column)); isName && column == t.month {
			s.Date[i] = int16(month)
		} else {
			return false
		}
	}
	return true
}

func (t *Time) readTimeOfDay(from *cells.Table, row int, s *timeparse.Timestamp) bool {
	switch {
	case t.clock != absent:
		date, order := s.Date, s.Order
		ok := s.Read(from.Cell(row, t.clock))
		s.Date, s.Order, s.HasDate = date, order, true
		return ok && s.HasTime
	case t.hour != absent || t.period != absent:
		const longestDayMinutes = 25 * 60
		minutes := t.minutesIn(from, row)
		s.Seconds, s.HasTime = int32(math.Round(minutes))*60, true
		return minutes >= 0 && minutes <= longestDayMinutes
	}
	return true
}

// minutesIn counts from midnight. Of periods that count from 1 it gives the end.
func (t *Time) minutesIn(from *cells.Table, row int) float64 {
	hours := 0.0
	if t.hour != absent {
		hours = periodIn(from, row, t.hour)
	}
	switch {
	case t.period != absent:
		return 60*(hours-float64(t.firstHour)) + t.minutesOfPeriod(from, row)
	case t.minute != absent:
		return 60*hours + numberIn(from, row, t.minute)
	case t.hourHasMinutes:
		return 60*math.Floor(hours/100) + math.Mod(hours, 100)
	}
	return 60 * hours
}
