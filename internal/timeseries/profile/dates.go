package profile

import (
	"cmp"
	"slices"
	"strings"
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
	// skipped says that the clocks of the zone never showed this time.
	skipped bool
	// rounded says that the time has seconds, which were rounded away.
	rounded bool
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

// hourOf counts the hours from 1970 up to an instant.
func hourOf(instant int64) int64 { return (instant - floorMod(instant, hour)) / hour }

func floorMod(a, b int64) int64 { return (a%b + b) % b }

// readDates reads what the clocks showed, oldest first.
func (r *reader) readDates(rows []int) (*timeline, error) {
	t := &timeline{moments: make([]moment, 0, len(rows))}
	var s timeparse.Timestamp
	for _, row := range r.withoutCutLine(rows) {
		if r.layout.Time.Read(r.layout.Table, row, &s) {
			t.add(&s, row)
		} else if !r.isRemark(row) {
			return nil, r.failTime(row, "%s is not a date and time; write it like 2023-01-31 14:00, or remove the line",
				r.timeText(row))
		}
	}
	has := func(seconds int64) bool {
		return slices.ContainsFunc(t.moments, func(m moment) bool { return m.clock == seconds })
	}
	if !slices.ContainsFunc(t.moments, func(m moment) bool { return m.clock != 0 }) {
		return nil, r.failTime(rows[0], "the dates have no time of day; a series needs steps of an hour or less. "+
			"If a spreadsheet hid the times when saving CSV, use the xlsx file")
	}
	t.countsTo24 = !has(0) && has(day)
	days, err := r.readDays(t.moments)
	if err != nil {
		return nil, err
	}
	if r.layout.Time.Numbered() {
		markUnusualDays(days)
		t.numbersByClock = slices.ContainsFunc(days, dayRows.skipsTheThirdHour)
	}
	if isTypical(days) {
		t.calendar = Typical
		moveToStandInYear(days)
	}
	for _, d := range days {
		for i, midnight := 0, d.Midnight(); i < len(d.moments); i++ {
			d.moments[i].clock += midnight
		}
	}
	t.putOldestFirst()
	return t, nil
}

// isRemark finds the titles and footers between files that were joined.
func (r *reader) isRemark(row int) bool {
	text := r.layout.Time.Text(r.layout.Table, row)
	meansATime := strings.IndexAny(text, "0123456789") == 0 && len(text) > len("9999")
	return r.layout.RepeatsHeading(row) || !meansATime && len(r.layout.Values(row)) == 0
}

// withoutCutLine drops the last line of a download that broke off before that line's values.
func (r *reader) withoutCutLine(rows []int) []int {
	table, last := r.layout.Table, rows[len(rows)-1]
	isShort := len(rows) > 1 && table.Separator != 0 && table.Fields(last) < table.Fields(rows[len(rows)-2])
	if isShort && len(r.layout.Values(last)) == 0 {
		return rows[:len(rows)-1]
	}
	return rows
}

// add adds a row whose clock is, so far, the time of day.
func (t *timeline) add(s *timeparse.Timestamp, row int) {
	// Some meters give the midnight that ends a day that day's date.
	last := len(t.moments) - 1
	if s.Seconds == 0 && last >= 0 && t.moments[last].clock >= 23*hour && t.moments[last].date == s.Date {
		s.Seconds = day
	}
	t.zoneInCells = cmp.Or(t.zoneInCells, s.Zone)
	t.moments = append(t.moments, moment{
		clock:     withoutDrift(int64(s.Seconds)),
		offset:    s.OffsetSeconds,
		row:       int32(row),
		date:      s.Date,
		order:     s.Order,
		hasOffset: s.HasOffset,
		rounded:   s.Seconds%minute != 0,
	})
}

// dayRows is rows that follow each other and spell one date.
type dayRows struct {
	timeparse.Day
	moments []moment
}

func (d dayRows) first() int64 { return d.moments[0].clock }

func (d dayRows) last() int64 { return d.moments[len(d.moments)-1].clock }

// skipsTheThirdHour finds a spring whose hours are 1, 2, 4 and so on.
func (d dayRows) skipsTheThirdHour() bool {
	has := func(clock int64) bool {
		return slices.ContainsFunc(d.moments, func(m moment) bool { return m.clock == clock })
	}
	return d.Month == 3 && has(2*hour) && !has(3*hour) && has(day)
}

// markUnusualDays finds the days whose numbers end an hour before or after those of most days.
func markUnusualDays(days []dayRows) {
	daysByEnd, usual := map[int64]int{}, int64(0)
	for _, d := range days {
		end := max(d.first(), d.last())
		daysByEnd[end]++
		if daysByEnd[end] > daysByEnd[usual] {
			usual = end
		}
	}
	for _, d := range days {
		if apart := max(d.first(), d.last()) - usual; apart == hour || apart == -hour {
			for i := range d.moments {
				d.moments[i].countsOn, d.moments[i].minutes = true, int16(d.moments[i].clock/minute)
			}
		}
	}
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

// readDays groups the moments by their dates, which it reads in the order that fits all.
func (r *reader) readDays(moments []moment) ([]dayRows, error) {
	var days []dayRows
	var dates []timeparse.Timestamp
	for from, to := 0, 1; from < len(moments); to++ {
		first := moments[from]
		if to == len(moments) || moments[to].date != first.date || moments[to].order != first.order {
			days = append(days, dayRows{moments: moments[from:to]})
			dates = append(dates, timeparse.Timestamp{Date: first.date, Order: first.order})
			from = to
		}
	}
	fit := timeparse.FitOrder(dates, r.options.DateOrder)
	if fit.Good < len(dates) {
		return nil, r.failDate(days[fit.Good].moments[0], fit.Order)
	}
	if row := int(moments[0].row); fit.Rival != timeparse.Unsettled {
		return nil, r.failTime(row, "%s can be read %s or %s, and so can every other date; set %s",
			r.timeText(row), fit.Order, fit.Rival, r.field("dateOrder")).settledBy("dateOrder")
	}
	for i := range days {
		days[i].Day, _ = dates[i].Day(fit.Order)
	}
	return days, nil
}

func (r *reader) failDate(m moment, order timeparse.Order) *Error {
	row := int(m.row)
	if m.order != timeparse.Unsettled {
		return r.failTime(row, "%s is no day of the calendar from %d to %d; correct it",
			r.timeText(row), timeparse.FirstYear, timeparse.LastYear)
	}
	return r.failTime(row, "%s is no date when read %s; correct it, or set %s",
		r.timeText(row), order, r.field("dateOrder"))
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
