package detect

import (
	"math"
	"slices"
	"strings"

	"github.com/stacklife/stacklife/internal/timeseries/timeparse"
)

// The words of headings that are about time.
const (
	timeWords = "time times timestamp datetime date datum zeit zeitstempel zeitpunkt uhrzeit utc epoch unix " +
		"mtu snapshot"
	localWords = "local lokal ortszeit lst"
	startWords = "start from begin beginning von anfang beginn"
	endWords   = "end ending ende bis to until he"
)

// The parts of a time that may have a column each.
const (
	yearPart = iota
	monthPart
	dayPart
	hourPart
	minutePart
	periodPart
)

// partNames are the whole headings of such columns, less any of partQualifiers.
var partNames = [...]string{
	yearPart:   "year|yr|yyyy|jahr",
	monthPart:  "month|mo|mon|monat",
	dayPart:    "day|dy|dd|tag|day month",
	hourPart:   "hour|hours|hr|hh|h|hour day|he|time|stunde|uhrzeit|heure|hora|ora|uur|godzina|timme|tunti|hodina",
	minutePart: "minute|min|minutes",
	periodPart: "period|periode|periodo|interval|sp|isp|ptu|half hour|quarter|quarter hour|viertelstunde",
}

var partQualifiers = strings.Fields(
	"of delivery settlement trading operating opr market number no nr id ending end beginning",
)

// timeColumns are the columns that are about time, by their kind.
type timeColumns struct {
	dates, clocks, zones, counters []int
	parts                          [len(partNames)][]int
}

// listFor returns the list that a column belongs in, or nil if it is not about time.
func (l *Layout) listFor(column int, found *timeColumns) *[]int {
	kind, part := l.survey.kinds[column], l.partIn(column)
	if part == periodPart && !l.holdsPeriods(column) {
		part = absent
	}
	switch kind {
	case dateCell:
		return &found.dates
	case clockCell:
		return &found.clocks
	case textCell:
		if l.holdsZones(column) {
			return &found.zones
		} else if l.namesPart(column, part) {
			return &found.parts[part]
		}
	case numberCell:
		switch {
		case l.holdsTimesAsNumbers(column), l.holdsDaysAsDigits(column):
			return &found.dates
		case part != periodPart && l.countsRows(column):
			return &found.counters
		case part != absent:
			return &found.parts[part]
		}
	}
	return nil
}

// namesPart finds months and hours that are written as text: Jan, H01.
func (l *Layout) namesPart(column, part int) bool {
	isNumbered := !math.IsNaN(periodIn(l.Table, l.FirstRow, column))
	return part == monthPart || isNumbered && (part == hourPart || part == periodPart)
}

func firstOf(columns []int) int {
	if len(columns) == 0 {
		return absent
	}
	return columns[0]
}

func (l *Layout) findTime() Time {
	t, found := noTime(), l.findTimeColumns()
	for _, column := range slices.Concat(found.dates, found.clocks, found.zones, found.counters,
		slices.Concat(found.parts[:]...)) {
		t.uses[column] = true
	}
	t.zone = firstOf(found.zones)
	byMerit := func(a, b int) int { return l.merit(a) - l.merit(b) }
	year, month, day := firstOf(found.parts[yearPart]), firstOf(found.parts[monthPart]), firstOf(found.parts[dayPart])
	switch {
	case len(found.dates) > 0:
		t.date = slices.MaxFunc(found.dates, byMerit)
	case month != absent && day != absent:
		t.year, t.month, t.day = year, month, day
	default:
		slices.Reverse(found.counters)
		t.counter, t.yearAlone, t.Unreadable = firstOf(found.counters), year, l.unreadableTimes()
		return t
	}
	t.hasTimeOfDay = true
	switch {
	case t.date != absent && l.hasTimesOfDay(t.date):
	case len(found.clocks) > 0:
		t.clock = slices.MaxFunc(found.clocks, byMerit)
	default:
		l.findNumberedTimes(&t, &found)
	}
	l.describeTime(&t)
	return t
}

func (l *Layout) findTimeColumns() (found timeColumns) {
	if l.startsWithUnnamedDate() {
		found.parts[yearPart], found.parts[monthPart], found.parts[dayPart] = []int{0}, []int{1}, []int{2}
		return found
	}
	for column := range l.survey.kinds {
		if list := l.listFor(column, &found); list != nil {
			*list = append(*list, column)
		}
	}
	return found
}

// startsWithUnnamedDate finds year, month and day in a table without headings. Whole years of
// such rows need no dates, and are read as rows from 1 January.
func (l *Layout) startsWithUnnamedDate() bool {
	rows := l.EndRow - l.FirstRow
	if l.HeadingRow < l.FirstRow || rows%8760 == 0 || rows%8784 == 0 {
		return false
	}
	isDate := func(row int) bool {
		month, day := numberIn(l.Table, row, 1), numberIn(l.Table, row, 2)
		return isYear(numberIn(l.Table, row, 0)) && month >= 1 && month <= 12 && day >= 1 && day <= 31
	}
	return isDate(l.FirstRow) && isDate(l.EndRow-1) && l.countsThroughADay(3)
}

// findNumberedTimes looks for the time of day in columns of numbers.
func (l *Layout) findNumberedTimes(t *Time, found *timeColumns) {
	t.hour, t.period = firstOf(found.parts[hourPart]), firstOf(found.parts[periodPart])
	if t.hour != absent {
		l.settleHours(t, firstOf(found.parts[minutePart]))
	} else if t.period == absent {
		isPeriod := func(column int) bool { return !t.uses[column] && l.countsThroughADay(column) }
		if i := slices.IndexFunc(l.survey.numberColumns, isPeriod); i >= 0 {
			t.period = l.survey.numberColumns[i]
			t.uses[t.period] = true
		}
	}
	if t.period != absent {
		l.settlePeriods(t)
	}
	t.hasTimeOfDay = t.hour != absent || t.period != absent
}

// settleHours finds what a column that is called the hour counts: hours, 0 to 2345, or periods of a day.
func (l *Layout) settleHours(t *Time, minuteColumn int) {
	const leastHalfHours = 46
	t.minute = minuteColumn
	if t.minute != absent {
		t.period = absent
	}
	if !l.holdsPeriods(t.hour) {
		nearEnd := max(l.EndRow-2, l.FirstRow)
		t.hourHasMinutes = numberIn(l.Table, nearEnd, t.hour) >= 100 || numberIn(l.Table, l.FirstRow, t.hour) >= 100
	} else if _, most := l.rangeOf(t.hour); t.period == absent && most >= leastHalfHours {
		t.hour, t.period = absent, t.hour
	}
}

func (l *Layout) describeTime(t *Time) {
	var labels []string
	for _, column := range t.columns() {
		labels = append(labels, l.labels[column]...)
	}
	t.Name = strings.Join(labels, " ")
	if t.period == absent { // periods are settled by their numbers
		t.MarksEnds = slices.ContainsFunc(t.columns(), l.isCalledEnd) || l.around.marksEnds || l.Publisher.marksEnds
	}
	var found bool
	t.Zone, found = l.zoneOf(t.columns())
	if !found {
		t.Zone, found = l.around.zoneOfAll()
		if !found {
			t.Zone, t.UnknownZone = timeparse.Zone{}, Printable(l.around.zone, maxLabelBytes)
		}
	}
	if !found && t.UnknownZone == "" && HasWord(labels, localWords) {
		t.UnknownZone = t.Name
	}
}

func (l *Layout) partIn(column int) int {
	return slices.IndexFunc(partNames[:], func(names string) bool {
		return slices.ContainsFunc(l.labels[column], func(label string) bool {
			isQualifier := func(word string) bool { return slices.Contains(partQualifiers, word) }
			words := slices.DeleteFunc(Words(beforeBracket(label)), isQualifier)
			return slices.Contains(strings.Split(names, "|"), strings.Join(words, " "))
		})
	})
}

func (l *Layout) isCalledEnd(column int) bool {
	return HasWord(l.labels[column], endWords) && !HasWord(l.labels[column], startWords)
}

func (l *Layout) holdsZones(column int) bool {
	cell := l.Table.Cell(l.FirstRow, column)
	var s timeparse.Timestamp
	_, isNamed := timeparse.FindZone(cell)
	return HasWord(l.labels[column], "zone zeitzone timezone tz offset") && s.SetZone(cell) && (isNamed || s.HasOffset)
}

// merit ranks columns of time: the best moves, has times of day, tells its zone, and marks starts.
func (l *Layout) merit(column int) int {
	merit := 0
	middle := (l.FirstRow + l.EndRow) / 2
	first := l.Table.Cell(l.FirstRow, column)
	if first == l.Table.Cell(min(middle+7, l.EndRow-1), column) && first == l.Table.Cell(l.EndRow-1, column) ||
		HasWord(l.labels[column], "update updated created published exported") {
		merit -= 16
	}
	if l.hasTimesOfDay(column) {
		merit += 8
	}
	s, _ := timestampIn(l.Table, middle, column)
	if zone, named := l.zoneOf([]int{column}); s.HasOffset || named && zone == timeparse.UTC {
		merit += 2
	} else if named {
		merit++
	}
	merit *= 4
	if l.isCalledEnd(column) {
		merit -= 2
	}
	if HasWord(l.labels[column], localWords) {
		merit--
	}
	return merit
}

func (l *Layout) hasTimesOfDay(column int) bool {
	return slices.ContainsFunc(l.survey.rows, func(row int) bool {
		s, ok := timestampIn(l.Table, row, column)
		return ok && row >= l.FirstRow && row < l.EndRow && s.Seconds != 0
	})
}

// holdsTimesAsNumbers finds Excel serials and the like, by their heading or by their even steps.
func (l *Layout) holdsTimesAsNumbers(column int) bool {
	const rows, leastSeconds, mostSeconds = 8, 50, 3660
	called := HasWord(l.labels[column], timeWords)
	var before int64
	for row := l.FirstRow; row < min(l.FirstRow+rows, l.EndRow); row++ {
		s, ok := timestampIn(l.Table, row, column)
		day, _ := s.Day(timeparse.YearFirst)
		now := day.Midnight() + int64(s.Seconds)
		step := max(now-before, before-now)
		isUneven := row > l.FirstRow && (step < leastSeconds || step > mostSeconds)
		if !ok || isUneven && !called {
			return false
		}
		before = now
	}
	return called ||
		l.EndRow-l.FirstRow >= rows && column == l.survey.numberColumns[0] && len(l.survey.dateColumns) == 0
}

// holdsDaysAsDigits finds 20230131 under a heading in any language, beside a column of hours.
func (l *Layout) holdsDaysAsDigits(column int) bool {
	isDay := func(row int) bool {
		_, ok := timestampIn(l.Table, row, column)
		return ok && len(l.Table.Cell(row, column)) == len("20230131")
	}
	return len(l.survey.dateColumns) == 0 && isDay(l.FirstRow) && isDay(l.EndRow-1) &&
		slices.ContainsFunc(l.survey.numberColumns, l.countsThroughADay)
}

// countsRows says whether a column goes up or down by one from row to row.
func (l *Layout) countsRows(column int) bool {
	const rows = 30
	step := countIn(l.Table, min(l.FirstRow+1, l.EndRow-1), column) - countIn(l.Table, l.FirstRow, column)
	steady := 0
	for row := l.FirstRow + 1; row < min(l.FirstRow+rows, l.EndRow); row++ {
		if countIn(l.Table, row, column)-countIn(l.Table, row-1, column) == step {
			steady++
		}
	}
	// Hours of the day and days of the month count too, but do not get far.
	half := (l.EndRow - l.FirstRow) / 2
	reach := (countIn(l.Table, l.FirstRow+half, column) - countIn(l.Table, l.FirstRow, column)) * step
	return math.Abs(step) == 1 && steady >= rows-3 && reach >= float64(half) && half >= rows
}

// unreadableTimes keeps a table from being read as undated when its dates are merely strange.
func (l *Layout) unreadableTimes() int {
	const digitsOfATime = 7
	for column, kind := range l.survey.kinds {
		cell, digits := l.Table.Cell(l.EndRow-1, column), 0
		for i := range len(cell) {
			if startsWithDigit(cell[i:]) {
				digits++
			}
		}
		if kind == textCell && digits >= digitsOfATime && cell != l.Table.Cell(l.FirstRow, column) {
			return column
		}
	}
	return absent
}
