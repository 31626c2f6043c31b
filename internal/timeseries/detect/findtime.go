package detect

import (
	"math"
	"slices"
	"strings"

	"github.com/stacklife/stacklife/internal/timeseries/timeparse"
)

// The words of headings that are about time.
const (
	timeWords  = "time times timestamp datetime date datum zeit zeitstempel zeitpunkt uhrzeit utc epoch unix mtu snapshot"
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
	hourPart:   "hour|hr|hh|h|stunde|hour day|he|time|uhrzeit|heure|hora|ora|uur|godzina",
	minutePart: "minute|min|minutes",
	periodPart: "period|periode|periodo|interval|sp|isp|ptu|half hour|quarter hour|viertelstunde",
}

var partQualifiers = strings.Fields(
	"of delivery settlement trading operating opr market number no nr id ending end beginning",
)

func (l *Layout) findTime(around surroundings) Time {
	t := Time{
		Unreadable: absent,
		zone:       absent,
		uses:       map[int]bool{},
		date:       absent,
		clock:      absent,
		year:       absent,
		month:      absent,
		day:        absent,
		hour:       absent,
		minute:     absent,
		period:     absent,
		counter:    absent,
	}
	var dates, clocks []int
	parts := slices.Repeat([]int{absent}, len(partNames))
	counter := absent
	for column, kind := range l.survey.kinds {
		switch part := l.partIn(column); {
		case kind == dateCell, kind == numberCell && l.holdsTimesAsNumbers(column):
			dates = append(dates, column)
		case kind == clockCell:
			clocks = append(clocks, column)
		case kind == textCell && l.holdsZones(column):
			if t.zone == absent {
				t.zone = column
			}
		case kind == numberCell && l.countsRows(column) && (part != periodPart || !l.holdsPeriods(column)):
			counter = column
		case part == periodPart && !l.holdsPeriods(column):
			continue
		case part != absent && (kind == numberCell || kind == textCell && part == monthPart):
			if parts[part] == absent {
				parts[part] = column
			}
		default:
			continue
		}
		t.uses[column] = true
	}

	byMerit := func(a, b int) int { return l.merit(a, around) - l.merit(b, around) }
	switch {
	case len(dates) > 0:
		t.date = slices.MaxFunc(dates, byMerit)
	case parts[monthPart] != absent && parts[dayPart] != absent:
		t.year, t.month, t.day = parts[yearPart], parts[monthPart], parts[dayPart]
	default:
		t.counter, t.Unreadable = counter, l.unreadableTimes()
		return t
	}
	t.hasTimeOfDay = true
	switch {
	case t.date != absent && l.hasTimesOfDay(t.date):
	case len(clocks) > 0:
		t.clock = slices.MaxFunc(clocks, byMerit)
	default:
		l.findNumberedTimes(&t, parts)
	}
	l.describeTime(&t, around)
	return t
}

// findNumberedTimes looks for the time of day in columns of numbers.
func (l *Layout) findNumberedTimes(t *Time, parts []int) {
	t.hour, t.period = parts[hourPart], parts[periodPart]
	if t.hour != absent {
		t.minute = parts[minutePart]
		if t.minute != absent {
			t.period = absent
		}
		t.hourHasMinutes = !l.holdsPeriods(t.hour) &&
			(numberIn(l.Table, max(l.EndRow-2, l.FirstRow), t.hour) >= 100 || numberIn(l.Table, l.FirstRow, t.hour) >= 100)
		// Half hours go by names such as HH and time too.
		if _, most := l.rangeOf(t.hour); t.period == absent && !t.hourHasMinutes && most >= 46 && l.holdsPeriods(t.hour) {
			t.hour, t.period = absent, t.hour
		}
	} else if t.period == absent {
		if i := slices.IndexFunc(l.survey.numberColumns, func(column int) bool { return !t.uses[column] && l.countsThroughADay(column) }); i >= 0 {
			t.period = l.survey.numberColumns[i]
			t.uses[t.period] = true
		}
	}
	if t.period != absent {
		l.settlePeriods(t)
	}
	t.hasTimeOfDay = t.hour != absent || t.period != absent
}

func (l *Layout) describeTime(t *Time, around surroundings) {
	var labels []string
	for _, column := range t.columns() {
		t.MarksEnds = t.MarksEnds || l.isCalledEnd(column)
		labels = append(labels, l.labels[column]...)
	}
	t.Name, t.MarksEnds = strings.Join(labels, " "), t.MarksEnds || around.marksEnds
	if t.period != absent {
		t.MarksEnds = t.firstPeriod == 1
	}
	var found bool
	t.Zone, found = l.zoneOf(t.columns(), around)
	if !found {
		t.Zone, found = around.zoneOfAll()
		if !found {
			t.Zone, t.UnknownZone = timeparse.Zone{}, Printable(around.zone, maxLabelBytes)
		}
	}
	if !found && t.UnknownZone == "" && HasWord(labels, localWords) {
		t.UnknownZone = t.Name
	}
}

func (l *Layout) partIn(column int) int {
	return slices.IndexFunc(partNames[:], func(names string) bool {
		return slices.ContainsFunc(l.labels[column], func(label string) bool {
			words := slices.DeleteFunc(
				Words(Stem(label)),
				func(word string) bool { return slices.Contains(partQualifiers, word) },
			)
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
func (l *Layout) merit(column int, around surroundings) int {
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
	if zone, named := l.zoneOf([]int{column}, around); s.HasOffset || named && zone == timeparse.UTC {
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
		if step := max(now-before, before-now); !ok || !called && row > l.FirstRow && (step < leastSeconds || step > mostSeconds) {
			return false
		}
		before = now
	}
	return called ||
		l.EndRow-l.FirstRow >= rows && column == l.survey.numberColumns[0] && len(l.survey.dateColumns) == 0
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
			if cell[i]-'0' <= 9 {
				digits++
			}
		}
		if kind == textCell && digits >= digitsOfATime && cell != l.Table.Cell(l.FirstRow, column) {
			return column
		}
	}
	return absent
}
