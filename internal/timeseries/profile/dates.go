package profile

import (
	"cmp"
	"slices"
	"time"

	"github.com/stacklife/stacklife/internal/timeseries/timeparse"
)

// Times are in seconds.
const (
	minute = 60
	hour   = 60 * minute
	day    = 24 * hour
)

// The years that stand in for a series of no one year.
const (
	commonYear = 2001
	leapYear   = 2004
)

// moment is the time of one row.
type moment struct {
	// clock is what the row's clock showed, in Unix seconds as if it kept UTC.
	clock int64
	// offset is how far that clock is ahead of UTC.
	offset    int32
	row       int32
	date      [3]int16
	order     timeparse.Order
	hasOffset bool
	// countsOn marks a day whose periods are numbered straight through a change of the
	// clocks. The moment is then minutes after midnight, whatever the clocks showed.
	countsOn bool
	minutes  int16
	// step is the seconds that the row stands for, once the rows are in order.
	step int32
}

func (m moment) midnight() int64 { return m.clock - int64(m.minutes)*minute }

func (m moment) instant() int64 { return m.clock - int64(m.offset) }

func (m moment) end() int64 { return m.instant() + int64(m.step) }

func newYear(year int) int64 { return time.Date(year, 1, 1, 0, 0, 0, 0, time.UTC).Unix() }

func yearOf(clock int64) int { return time.Unix(clock, 0).UTC().Year() }

func floorDiv(a, b int64) int64 { return (a - floorMod(a, b)) / b }

func floorMod(a, b int64) int64 { return (a%b + b) % b }

// readDates reads what the clocks showed, oldest first.
func (r *reader) readDates(rows []int) (*timeline, error) {
	t := &timeline{moments: make([]moment, 0, len(rows))}
	var hasMidnight, has24, hasTimes bool
	var s timeparse.Timestamp
	for _, row := range rows {
		ok := r.layout.Time.Read(r.layout.Table, row, &s)
		if !ok && r.layout.RepeatsHeading(row) {
			continue
		}
		if !ok {
			return nil, r.failTime(
				row,
				"%s is not a date and time; write it like 2023-01-31 14:00, or remove the line",
				r.timeText(row),
			)
		}
		// Some meters give the midnight that ends a day that day's date.
		if last := len(t.moments) - 1; s.Seconds == 0 && last >= 0 && t.moments[last].clock >= 23*hour && t.moments[last].date == s.Date {
			s.Seconds = day
		}
		hasMidnight, has24, hasTimes = hasMidnight ||
			s.Seconds == 0, has24 ||
			s.Seconds == day, hasTimes ||
			s.Seconds != 0
		t.zoneInCells = cmp.Or(t.zoneInCells, s.Zone)
		t.moments = append(t.moments, moment{
			clock: withoutDrift(int64(s.Seconds)), offset: s.OffsetSeconds, hasOffset: s.HasOffset,
			row: int32(row), date: s.Date, order: s.Order,
		})
	}
	if !hasTimes {
		return nil, r.failTime(rows[0], "the dates have no time of day; a series needs steps of an hour or less. "+
			"If a spreadsheet hid the times when saving CSV, use the xlsx file")
	}
	t.countsTo24 = has24 && !hasMidnight
	order, err := r.settleDateOrder(t.moments)
	if err != nil {
		return nil, err
	}
	if r.layout.Time.Numbered() {
		markUnusualDays(t.moments)
	}
	r.addDays(t, order)
	t.putOldestFirst()
	return t, nil
}

// markUnusualDays finds the days whose numbers end an hour before or after those of most days.
func markUnusualDays(moments []moment) {
	end := func(from, to int) int64 { return max(moments[from].clock, moments[to-1].clock) }
	daysByEnd, usual := map[int64]int{}, int64(0)
	eachDate(moments, func(from, to int) {
		daysByEnd[end(from, to)]++
		if daysByEnd[end(from, to)] > daysByEnd[usual] {
			usual = end(from, to)
		}
	})
	eachDate(moments, func(from, to int) {
		if apart := end(from, to) - usual; apart == hour || apart == -hour {
			for i := from; i < to; i++ {
				moments[i].countsOn, moments[i].minutes = true, int16(moments[i].clock/minute)
			}
		}
	})
}

// withoutDrift undoes the seconds that a spreadsheet loses when times are filled down.
func withoutDrift(seconds int64) int64 {
	if seconds%minute == 0 {
		return seconds
	}
	if nearest := (seconds + 150) / 300 * 300; max(nearest-seconds, seconds-nearest) < minute {
		return nearest
	}
	return (seconds + minute/2) / minute * minute
}

func (m moment) day(order timeparse.Order) (timeparse.Day, bool) {
	return timeparse.Timestamp{Date: m.date, Order: m.order}.Day(order)
}

// eachDate calls visit with the first of every run of moments that spell one date.
func eachDate(moments []moment, visit func(from, to int)) {
	for from, to := 0, 1; from < len(moments); to++ {
		if to == len(moments) || moments[to].date != moments[from].date || moments[to].order != moments[from].order {
			visit(from, to)
			from = to
		}
	}
}

// dateFit is how well an order reads a column of dates.
type dateFit struct {
	order timeparse.Order
	// good counts the moments before the first that is no date; jumps, the dates that skip days.
	good, jumps int
	first       timeparse.Day
}

func fitDates(moments []moment, order timeparse.Order) dateFit {
	fit := dateFit{order: order, good: len(moments)}
	var before int64
	eachDate(moments, func(from, _ int) {
		d, exists := moments[from].day(order)
		if !exists {
			fit.good = min(fit.good, from)
		}
		if from == 0 {
			fit.first = d
		} else if step := d.Midnight() - before; step > day || step < -day {
			fit.jumps++
		}
		before = d.Midnight()
	})
	return fit
}

// settleDateOrder takes the order in which all dates exist and follow each other best.
func (r *reader) settleDateOrder(moments []moment) (timeparse.Order, error) {
	var fits []dateFit
	for _, order := range []timeparse.Order{timeparse.DayFirst, timeparse.MonthFirst, timeparse.YearFirst} {
		if r.options.DateOrder == "" || r.options.DateOrder == order.String() {
			fits = append(fits, fitDates(moments, order))
		}
	}
	slices.SortStableFunc(fits, func(a, b dateFit) int { return cmp.Or(b.good-a.good, a.jumps-b.jumps) })
	best := fits[0]
	if best.good < len(moments) {
		row := int(moments[best.good].row)
		if moments[best.good].order != timeparse.Unsettled {
			return 0, r.failTime(
				row,
				"%s is no day of the calendar from %d to %d; correct it",
				r.timeText(row),
				timeparse.FirstYear,
				timeparse.LastYear,
			)
		}
		return 0, r.failTime(
			row,
			"%s is no date when read %s; correct it, or set %s",
			r.timeText(row),
			best.order,
			r.field("dateOrder"),
		)
	}
	for _, other := range fits[1:] {
		if other.good == best.good && other.jumps == best.jumps && other.first != best.first {
			row := int(moments[0].row)
			return 0, r.failTime(row, "%s can be read %s or %s, and so can every other date; set %s",
				r.timeText(row), best.order, other.order, r.field("dateOrder")).settledBy("dateOrder", "")
		}
	}
	return best.order, nil
}

// addDays completes each clock. A typical year either has no years, or takes
// each month from another.
func (r *reader) addDays(t *timeline, order timeparse.Order) {
	// The midnight that ends a month may stand alone under a date of the month's own year.
	var days []timeparse.Day
	endsDayBefore := map[int]bool{}
	eachDate(t.moments, func(from, to int) {
		if from > 0 && to == from+1 && t.moments[from].clock == 0 && t.moments[from-1].clock >= 23*hour {
			endsDayBefore[from] = true
			return
		}
		d, _ := t.moments[from].day(order)
		days = append(days, d)
	})
	noYear, yearChanges, oneCalendar, standIn := false, 0, true, int16(commonYear)
	for i, d := range days {
		if d.Month == 2 && d.Day == 29 {
			standIn = leapYear
		}
		noYear = noYear || d.Year == timeparse.NoYear
		if i > 0 {
			before := days[i-1]
			oneCalendar = oneCalendar && (d.Month == before.Month+1 || d.Month == before.Month && d.Year == before.Year)
			if d.Year != before.Year {
				yearChanges++
			}
		}
	}
	if noYear || oneCalendar && yearChanges > 1 {
		t.calendar = Typical
	}
	// A year that ends with its first midnight again, or runs from July, goes on into the next.
	var before timeparse.Day
	eachDate(t.moments, func(from, to int) {
		d, _ := t.moments[from].day(order)
		if t.calendar == Typical {
			if endsDayBefore[from] {
				t.moments[from].clock = before.Midnight() + day
				return
			}
			if d.Month == 1 && before.Month == 12 && standIn < timeparse.LastYear {
				standIn++
			}
			d.Year = standIn
		}
		for i, midnight := from, d.Midnight(); i < to; i++ {
			t.moments[i].clock += midnight
		}
		before = d
	})
}

func (t *timeline) putOldestFirst() {
	forward := 0
	for i := 1; i < len(t.moments); i++ {
		forward += cmp.Compare(t.moments[i].clock, t.moments[i-1].clock)
	}
	if forward < 0 {
		slices.Reverse(t.moments)
	}
}
