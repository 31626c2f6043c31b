package detect

import (
	"cmp"
	"math"
	"regexp"

	"github.com/stacklife/stacklife/internal/timeseries/cells"
	"github.com/stacklife/stacklife/internal/timeseries/timeparse"
)

// mostPeriods is the count of five-minute periods on the day when clocks go back.
const mostPeriods = 300

// settlePeriods finds how long the numbered periods are: parts of the hour beside
// a column of hours, and else parts of the day.
func (l *Layout) settlePeriods(t *Time) {
	// Beside hours, a "period" may also be that of a tariff.
	if t.hour != absent && !l.dividesHours(t) {
		t.period = absent
		return
	}
	least, most := l.rangeOf(t.period)
	count := int(most-least) + 1
	t.firstPeriod = min(int(least), 1)
	minutesOf := minutesOfPeriods
	if t.hour != absent && count > 1 && count <= 12 && 60%count == 0 && least <= 1 {
		firstHour, _ := l.rangeOf(t.hour)
		t.firstHour, minutesOf = int(firstHour), func(count int) (int, bool) { return 60 / count, 60%count == 0 }
	} else {
		t.hour = absent
	}
	t.periodMinutes, _ = minutesOf(count)
	t.minutesByDate = l.daysOfLongerPeriods(t, minutesOf)
	// Only by their ends do days of different periods look alike.
	t.MarksEnds = t.firstPeriod == 1 || t.minutesByDate != nil
}

// minutesOfPeriods returns the longest step that gives so many periods on the longest day,
// of 25 hours, and whether they fill the shortest.
func minutesOfPeriods(count int) (minutes int, fillADay bool) {
	for _, minutes = range []int{360, 180, 120, 60, 30, 15, 10, 5} {
		if count*minutes <= 25*60 {
			break
		}
	}
	return minutes, count*minutes >= 23*60
}

// daysOfLongerPeriods serves a market that went from 24 periods a day to 96. A single such day is an unfinished one.
func (l *Layout) daysOfLongerPeriods(t *Time, minutesOf func(count int) (int, bool)) map[[3]string]int {
	counts := map[[3]string]int{}
	for row := l.FirstRow; row < l.EndRow; row++ {
		if number := periodIn(l.Table, row, t.period); number <= mostPeriods {
			date := t.dateIn(l.Table, row)
			counts[date] = max(counts[date], int(number)-t.firstPeriod+1)
		}
	}
	longer := map[[3]string]int{}
	for date, count := range counts {
		if minutes, fill := minutesOf(max(count, 1)); fill && minutes > t.periodMinutes && minutes <= 60 {
			longer[date] = minutes
		}
	}
	if len(longer) < 2 {
		return nil
	}
	return longer
}

func (t *Time) dateIn(from *cells.Table, row int) (date [3]string) {
	for i, column := range [...]int{max(t.date, t.year), t.month, t.day} {
		if column != absent {
			date[i] = from.Cell(row, column)
		}
	}
	return date
}

// minutesOfPeriod counts from the start of the day or the hour to a row's period: to its end if MarksEnds is set.
func (t *Time) minutesOfPeriod(from *cells.Table, row int) float64 {
	number := periodIn(from, row, t.period)
	if t.minutesByDate == nil {
		return number * float64(t.periodMinutes)
	}
	minutes := cmp.Or(t.minutesByDate[t.dateIn(from, row)], t.periodMinutes)
	return (number - float64(t.firstPeriod) + 1) * float64(minutes)
}

func (l *Layout) dividesHours(t *Time) bool {
	changes := func(row, column int) bool { return l.Table.Cell(row, column) != l.Table.Cell(row-1, column) }
	for row := l.FirstRow + 1; row < l.EndRow; row++ {
		if changes(row, t.period) && !changes(row, t.hour) && !changes(row, t.key()) {
			return true
		}
	}
	return false
}

func (l *Layout) rangeOf(column int) (least, most float64) {
	least = mostPeriods
	for row := l.FirstRow; row < l.EndRow; row++ {
		if number := periodIn(l.Table, row, column); number >= 0 && number <= mostPeriods {
			least, most = min(least, number), max(most, number)
		}
	}
	return min(least, most), most
}

// numberedPeriod is an hour or a period in a cell or a heading: 7, H07, "HE 7", "Hour 3B", 02*, "Period 7 (MW)".
var numberedPeriod = regexp.MustCompile(
	`(?i)^(?:h|he|hr|hh|hour|hour[ _]?ending|stunde|heure|hora|ora|p|sp|tp|q|period|interval)?[ _.]?` +
		`(\d{1,3}) ?[` + timeparse.RepeatMarks + `]?(?: ?[(\[].*)?$`)

// periodIn reads the number of an hour or a period, or returns NaN.
func periodIn(from *cells.Table, row, column int) float64 {
	cell := from.Cell(row, column)
	number := numberOf(cell)
	if math.IsNaN(number) {
		if match := numberedPeriod.FindStringSubmatch(cell); match != nil {
			return numberOf(match[1])
		}
	}
	return number
}

// holdsPeriods says whether a column has only small whole numbers.
func (l *Layout) holdsPeriods(column int) bool {
	for _, row := range l.survey.rows {
		number := numberIn(l.Table, row, column)
		if row >= l.FirstRow && row < l.EndRow && (number > mostPeriods || number > math.Floor(number)) {
			return false
		}
	}
	return true
}

// countsThroughADay finds periods under a heading in any language.
func (l *Layout) countsThroughADay(column int) bool {
	const rows = 23
	first := numberIn(l.Table, l.FirstRow, column)
	for i := range rows {
		if l.FirstRow+i >= l.EndRow || numberIn(l.Table, l.FirstRow+i, column) != first+float64(i) {
			return false
		}
	}
	return (first == 0 || first == 1) && l.holdsPeriods(column)
}
