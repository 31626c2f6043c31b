package detect

import (
	"math"
	"strings"

	"github.com/stacklife/stacklife/internal/timeseries/cells"
)

// mostPeriods is the count of five-minute periods on the day when clocks go back.
const mostPeriods = 300

// settlePeriods finds how long the numbered periods are: parts of the hour beside
// a column of hours, and else parts of the day.
func (l *Layout) settlePeriods(t *Time) {
	least, most := l.rangeOf(t.period)
	t.firstPeriod = int(least)
	count := int(most-least) + 1
	if t.hour != absent {
		// Beside hours, a "period" may also be that of a tariff.
		if !l.dividesHours(t) {
			t.period = absent
			return
		}
		if firstHour, _ := l.rangeOf(t.hour); count > 1 && count <= 12 && 60%count == 0 && least <= 1 {
			t.periodMinutes, t.firstHour = 60/count, int(firstHour)
			return
		}
		t.hour = absent
	}
	// The longest day has an hour more. The longest step that gives enough periods is the one.
	for _, minutes := range []int{360, 180, 120, 60, 30, 15, 10, 5} {
		t.periodMinutes = minutes
		if count*minutes <= 25*60 {
			break
		}
	}
	t.firstPeriod = min(t.firstPeriod, 1)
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

// periodIn reads the number of an hour or a period. The one that clocks repeat may carry a sign, as 02X.
func periodIn(from *cells.Table, row, column int) float64 {
	if cell := from.Cell(row, column); len(cell) >= 2 && len(cell) <= 3 && strings.ContainsAny(cell[len(cell)-1:], "ABXabx*") {
		return numberOf(cell[:len(cell)-1])
	}
	return numberIn(from, row, column)
}

// holdsPeriods says whether a column has only small whole numbers.
func (l *Layout) holdsPeriods(column int) bool {
	for _, row := range l.survey.rows {
		if number := numberIn(l.Table, row, column); row >= l.FirstRow && row < l.EndRow && (number > mostPeriods || number > math.Floor(number)) {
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
