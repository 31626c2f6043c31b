package profile

import (
	"cmp"
	"fmt"
	"slices"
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
	t := r.withoutBlankEnds(whole)
	span := r.wantedSpan(t)
	switch {
	case r.yearInHeading && t.span().length() <= mostHours*hour:
		span = t.span()
	case r.options.Years.Given && t.calendar != Dated:
		return nil, span, r.fail("its rows are of no calendar year; remove %s, or give them dates", r.field("years"))
	}
	first, end := t.indexAt(span.from), t.indexAt(span.to)
	if first >= end {
		return nil, span, r.failYear(t, "it has no rows in %d", r.wantedYear())
	}
	if whole.span().to > t.span().to && span.to == t.span().to || whole.span().from < t.span().from && first == 0 {
		r.noteColumn("it has values only from %s to %s", t.name(t.moments[0]), t.name(t.moments[len(t.moments)-1]))
	}
	t.moments = t.moments[first:end]
	if span.length() <= mostHours*hour {
		span = r.shortenLeapYear(t, span)
	}
	return t, span, nil
}

// withoutBlankEnds returns a copy without the rows before a series began, and without those of days that were
// yet to come when it was downloaded. Blanks that could be filled are left as a gap.
func (r *reader) withoutBlankEnds(whole *timeline) *timeline {
	t := *whole
	first, last := 0, len(t.moments)-1
	for first < last && r.isBlank(int(t.moments[first].row)) {
		first++
	}
	for last > first && r.isBlank(int(t.moments[last].row)) {
		last--
	}
	if first == last {
		return &t
	}
	longestGap := int64(mostFilledHours) * hour
	if r.options.AllowPartialYear {
		longestGap = int64(r.options.FillGapsUpToHours) * hour
	}
	if whole.span().to-whole.moments[last].end() > longestGap {
		t.moments = t.moments[:last+1]
	}
	if whole.moments[first].instant()-whole.span().from > max(longestGap, day) {
		t.moments = t.moments[first:]
	}
	return &t
}

// wantedYear is the chosen year, or else that of the other inputs, or else 0.
func (r *reader) wantedYear() int {
	if beside := r.options.Beside; r.options.Year == 0 && beside.Count > 0 {
		return beside.interval().middleYear()
	}
	return r.options.Year
}

// In returns the hours if they are of a year, or if that is 0, and else none.
func (h Hours) In(year int) Hours {
	if year != 0 && h.interval().middleYear() != year {
		return Hours{}
	}
	return h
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
		return r.fail("%s; set %s: %d", problem, r.field("year"), years.To).
			likelySettledBy("year", func(o *Options) { o.Year = cmp.Or(o.Year, years.To) })
	}
	return r.fail("%s; set %s to one from %d to %d or, to go through them year by year, %s: %s",
		problem, r.field("year"), years.From, years.To, r.field("years"), all).
		likelySettledBy("years", func(o *Options) {
			if o.Year == 0 {
				o.Year, o.Years = years.From, years
			}
		})
}

func (r *reader) checkLength(t *timeline, hours int64) error {
	first := t.moments[0]
	end := timeName(first.instant()+hours*hour, first.offset, t.calendar)
	span, length := fmt.Sprintf("from %s up to %s", t.name(first), end), fmt.Sprintf("%d hours", hours)
	years := (hours + commonYearHours/2) / commonYearHours
	switch {
	case hours > mostHours && years > 1:
		return r.failYear(t, "it holds more than a year (%d years)", years)
	case hours > mostHours:
		return r.failYear(t, "it holds more than a year")
	case hours < leastHours && r.options.Years.Given && !r.options.AllowPartialYear:
		return r.fail("it has only %s of %d, %s; leave that year out of %s, or complete it",
			length, r.options.Year, span, r.field("years"))
	case hours < 24:
		return r.fail("it has only %s; a study needs a whole year, and a trial a day or more", duration(hours*hour))
	case hours < leastHours && !r.options.AllowPartialYear:
		return r.fail("it has only %s, %s; a study needs a whole year (for a trial on a day or more, set %s: true)",
			length, span, r.field("allowPartialYear")).settledByPartialYear()
	case !isWholeYear(hours * hour):
		r.note("it has %s, %s, not a whole year; sums over time are scaled to %d hours",
			length, span, commonYearHours)
	}
	return nil
}
