package profile

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/stacklife/stacklife/internal/words"
)

// interval is the time between two instants.
type interval struct{ from, to int64 }

func (i interval) length() int64 { return i.to - i.from }

func (i interval) middleYear() int { return yearOf((i.from + i.to) / 2) }

func calendarYear(year int) interval { return interval{newYear(year), newYear(year + 1)} }

func (t *timeline) span() interval {
	return interval{t.moments[0].instant(), t.moments[len(t.moments)-1].end()}
}

// cutYear returns the rows of the year that is read, and the time that they must fill.
func (r *reader) cutYear(whole *timeline) (*timeline, interval, error) {
	if r.options.Years.Given && whole.calendar != Dated {
		return nil, interval{}, r.fail("its rows are of no calendar year; remove %s, or add dates with their years",
			r.field("years"))
	}
	span := r.wantedSpan(whole)
	first, end := whole.indexAt(span.from), whole.indexAt(span.to)
	if first >= end {
		return nil, span, r.failYear(whole, "it has no rows in %d", r.wantedYear())
	}
	year := *whole
	year.moments = whole.moments[first:end]
	if span.length() <= mostHours*hour {
		span = r.shortenLeapYear(&year, span)
	}
	return &year, span, nil
}

// wantedYear is the chosen year, or else that of the other inputs, or else 0.
func (r *reader) wantedYear() int {
	if beside := r.options.Beside; r.options.Year == 0 && beside.Count > 0 {
		return beside.interval().middleYear()
	}
	return r.options.Year
}

func (h Hours) interval() interval { return interval{h.Start * hour, (h.Start + h.Count) * hour} }

// wantedSpan is the hours of the other inputs if the file has them, or else the wanted year, or else all.
func (r *reader) wantedSpan(t *timeline) interval {
	all, year := t.span(), r.wantedYear()
	if t.calendar != Dated || year == 0 {
		return all
	}
	theirs := r.options.Beside.interval()
	pastTheHour := floorMod(all.from, int64(t.moments[0].step))
	theirs = interval{theirs.from + pastTheHour, theirs.to + pastTheHour}
	hasTheirs := theirs.length() >= leastHours*hour && all.from <= theirs.from && theirs.to <= all.to
	switch {
	case hasTheirs && theirs.middleYear() == year:
		if all != theirs && !r.options.Years.Given {
			r.note("it is read for the hours of the other inputs")
		}
		return theirs
	case r.options.Year == 0 && all.length() <= mostHours*hour:
		return all
	}
	return t.localYear(year)
}

// localYear is a calendar year by the file's own clock, as far as the file reaches.
func (t *timeline) localYear(year int) interval {
	all, length := t.span(), calendarYear(year).length()
	near := t.moments[min(t.indexAt(newYear(year)), len(t.moments)-1)]
	start := newYear(year) + floorMod(near.clock, int64(near.step)) - int64(near.offset)
	// A file that was cut at another zone's midnight still has its whole year.
	late, early := all.from-start, start+length-all.to
	switch {
	case all.length() < length:
	case late > 0 && late <= widestOffset:
		start = all.from
	case early > 0 && early <= widestOffset:
		start = all.to - length
	}
	return interval{max(all.from, start), min(all.to, start+length)}
}

// shortenLeapYear serves models whose years all have 365 days: a leap year then lacks just
// 31 December, or just 29 February. It returns the span that is left.
func (r *reader) shortenLeapYear(t *timeline, span interval) interval {
	year := span.middleYear()
	if calendarYear(year).length() != leapYearHours*hour {
		return span
	}
	if end := t.span().to; span.length() == leapYearHours*hour && end == span.to-day {
		return interval{span.from, end}
	}
	march := newYear(year) + 60*day
	first := slices.IndexFunc(t.moments, func(m moment) bool { return m.clock >= march })
	if first < 1 || t.moments[first].clock >= march+hour || t.moments[first].instant()-t.moments[first-1].end() != day {
		return span
	}
	shift := newYear(commonYear) - newYear(year)
	t.moments = slices.Clone(t.moments)
	for i := range t.moments {
		t.moments[i].clock += shift
		if i >= first {
			t.moments[i].clock -= day
		}
	}
	if t.calendar == Dated {
		t.calendar = Typical
	}
	r.note("it has no 29 February, and is read as a typical year of 365 days")
	return interval{span.from + shift, span.to + shift - day}
}

// wholeYears returns the calendar years that the rows cover to within a week. There is none if From is after To.
func (t *timeline) wholeYears() Years {
	const margin = 8 * day
	first, last := t.moments[0], t.moments[len(t.moments)-1]
	return Years{Given: true, From: yearOf(first.clock-margin) + 1, To: yearOf(last.clock+margin) - 1}
}

// failYear adds the years that the file has to a problem.
func (r *reader) failYear(t *timeline, format string, args ...any) *Error {
	first, last := t.moments[0], t.moments[len(t.moments)-1]
	problem := fmt.Sprintf(format, args...) + fmt.Sprintf(", and runs from %s to %s", t.name(first), t.name(last))
	years := t.wholeYears()
	all := fmt.Sprintf("{from: %d, to: %d}", years.From, years.To)
	switch {
	case t.calendar != Dated || years.From > years.To:
		return r.fail("%s; it needs the rows of a whole calendar year", problem)
	case r.options.Years.Given:
		return r.fail("%s; set %s within %s", problem, r.field("years"), all)
	case years.From == years.To:
		return r.fail("%s; set %s: %d", problem, r.field("year"), years.To).settledBy("year", strconv.Itoa(years.To))
	}
	return r.fail("%s; set %s to one from %d to %d or, to go through them year by year, %s: %s",
		problem, r.field("year"), years.From, years.To, r.field("years"), all).settledBy("years", all)
}

func (r *reader) checkLength(t *timeline, hours int64) error {
	first := t.moments[0]
	span := fmt.Sprintf("from %s up to %s", t.name(first), timeName(first.instant()+hours*hour, first.offset, t.calendar))
	years := (hours + commonYearHours/2) / commonYearHours
	switch {
	case hours > mostHours && years > 1:
		return r.failYear(t, "it holds more than a year (%d years)", years)
	case hours > mostHours:
		return r.failYear(t, "it holds more than a year")
	case hours < leastHours && r.options.Years.Given && !r.options.AllowPartialYear:
		return r.fail("it has only %s of %d, %s; leave that year out of %s, or complete it",
			words.Counted(int(hours), "hour"), r.options.Year, span, r.field("years"))
	case hours < 24:
		return r.fail("it has only %s; a study needs a whole year, and a trial a day or more", words.Counted(int(hours), "hour"))
	case hours < leastHours && !r.options.AllowPartialYear:
		return r.fail("it has only %s, %s; a study needs a whole year (for a trial on a day or more, set %s: true)",
			words.Counted(int(hours), "hour"), span, r.field("allowPartialYear")).settledBy("allowPartialYear", "true")
	case !isWholeYear(hours * hour):
		r.note("it has %d hours, %s, not a whole year; sums over time are scaled to %d hours",
			hours, span, commonYearHours)
	}
	return nil
}
