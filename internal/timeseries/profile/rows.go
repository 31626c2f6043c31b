package profile

import (
	"cmp"
	"slices"
	"time"

	"github.com/stacklife/stacklife/internal/timeseries/quantity"
	"github.com/stacklife/stacklife/internal/words"
)

func (r *reader) isBlank(row int) bool {
	return quantity.IsMissing(r.layout.Table.Cell(row, r.column.Index))
}

func (r *reader) hasBlanks() bool {
	has, known := r.sheet.hasBlanks[r.column]
	if !known {
		has = slices.ContainsFunc(r.layout.DataRows(r.column), r.isBlank)
		r.sheet.hasBlanks[r.column] = has
	}
	return has
}

// dropUnusedRows drops rows that are there for other columns: a column of half hours
// beside quarter hours, or of a common year beside a leap year. Other blanks are gaps.
func (r *reader) dropUnusedRows(t *timeline) {
	drop := func(inGroup func(m moment) bool) bool {
		hasValue := func(m moment) bool { return inGroup(m) && !r.isBlank(int(m.row)) }
		before := len(t.moments)
		if !slices.ContainsFunc(t.moments, hasValue) {
			t.moments = slices.DeleteFunc(t.moments, inGroup)
		}
		return len(t.moments) < before
	}
	var minuteHasValue [60]bool
	for _, m := range t.moments {
		if !r.isBlank(int(m.row)) {
			minuteHasValue[floorMod(m.clock, hour)/minute] = true
		}
	}
	if !slices.Contains(minuteHasValue[:], true) {
		return
	}
	if drop(func(m moment) bool { return !minuteHasValue[floorMod(m.clock, hour)/minute] }) {
		r.noteColumn("it has a longer step than the table, whose other rows are left out")
	}

	endShift := int64(0)
	if r.marksEnds(t) {
		endShift = 1
	}
	isOn := func(month time.Month, dayOfMonth int) func(moment) bool {
		return func(m moment) bool {
			_, ownMonth, ownDay := time.Unix(m.clock-endShift, 0).UTC().Date()
			return ownMonth == month && ownDay == dayOfMonth
		}
	}
	if !drop(isOn(time.February, 29)) && t.calendar == Undated && yearOf(t.moments[0].clock) == leapYear &&
		drop(isOn(time.December, 31)) {
		for i := range t.moments {
			t.moments[i].clock += newYear(commonYear) - newYear(leapYear)
		}
		r.noteColumn("it is a day shorter than the table, and is read as a year of 365 days")
	}
}

// sort orders rows that are out of order, unless their dates are to blame.
func (r *reader) sort(t *timeline) error {
	byInstant := func(a, b moment) int { return cmp.Compare(a.instant(), b.instant()) }
	if slices.IsSortedFunc(t.moments, byInstant) {
		return nil
	}
	// Swapped days and months still make a whole year, which sorting would scramble unseen.
	leaps, swappedLeaps, row := 0, 0, noRow
	for i := 1; i < len(t.moments); i++ {
		now, before := t.moments[i].clock, t.moments[i-1].clock
		if max(now-before, before-now) > day {
			leaps++
			if row == noRow {
				row = int(t.moments[i].row)
			}
		}
		if step := swapDayAndMonth(now) - swapDayAndMonth(before); max(step, -step) > day {
			swappedLeaps++
		}
	}
	if 2*swappedLeaps < leaps {
		return r.failTime(row, "%s is out of order because days up to the 12th were swapped with their months, "+
			"as a spreadsheet or script does when it expects another order; go back to the original file",
			r.timeText(row))
	}
	slices.SortStableFunc(t.moments, byInstant)
	if leaps > 0 {
		r.note("the rows were not in order, and were sorted by time")
	}
	return nil
}

func swapDayAndMonth(clock int64) int64 {
	year, month, dayOfMonth := time.Unix(clock, 0).UTC().Date()
	if dayOfMonth > 12 {
		return clock
	}
	return time.Date(year, time.Month(dayOfMonth), int(month), 0, 0, 0, 0, time.UTC).Unix() + floorMod(clock, day)
}

// mendMisprints corrects a few times in a row where one is given twice and a
// neighbour is missing: the order and the count of the rows leave no doubt.
func (r *reader) mendMisprints(t *timeline) {
	const reach, mostMisprints = 4, 5
	moments, mended := t.moments, 0
	spacing := t.spacing
	for i := reach + 1; i < len(moments)-reach-1 && mended < mostMisprints; i++ {
		if spacing(i-1) != 0 ||
			slices.Equal(r.layout.Values(int(moments[i].row)), r.layout.Values(int(moments[i-1].row))) {
			continue
		}
		first, last, step := i-reach, i+reach, spacing(i-reach-1)
		inOrder := slices.IsSortedFunc(moments[first:last+1], func(a, b moment) int { return int(a.row - b.row) })
		if step <= 0 || spacing(last) != step || moments[last].instant()-moments[first].instant() != 2*reach*step ||
			!inOrder {
			continue
		}
		row := int(moments[i].row)
		r.note("%s in %s is given twice while a time beside it is missing, "+
			"so the rows there are taken in their order", r.timeText(row), r.line(row))
		for j := first + 1; j < last; j++ {
			moments[j].clock += step - spacing(j-1)
		}
		mended++
	}
}

// setRepeatsAside keeps one row for each time, as where downloads overlap. It
// returns the others by the row that was kept, for checkRepeats.
func (r *reader) setRepeatsAside(t *timeline) map[int32][]int32 {
	repeats, kept := map[int32][]int32{}, t.moments[:1]
	for _, m := range t.moments[1:] {
		switch last := &kept[len(kept)-1]; {
		case m.instant() != last.instant():
			kept = append(kept, m)
		case m.rounded != last.rounded:
			t.betweenSteps++
			if last.rounded {
				*last = m
			}
		case r.isBlank(int(last.row)):
			repeats[m.row] = slices.Concat(repeats[last.row], []int32{last.row})
			last.row = m.row
		default:
			repeats[last.row] = append(repeats[last.row], m.row)
		}
	}
	t.moments = kept
	return repeats
}

// checkRepeats wants the rows of one time to agree in the column that is read.
func (r *reader) checkRepeats(g *grid) error {
	dropped := 0
	for i := 0; i < len(g.entries) && len(g.repeats) > 0; i++ {
		kept := int(g.entries[i].row)
		for _, repeat := range g.repeats[g.entries[i].row] {
			row := int(repeat)
			first, _, _ := r.numberAt(kept, r.column.Index)
			again, _, isNumber := r.numberAt(row, r.column.Index)
			agrees := isNumber && (again.WithPoint == first.WithPoint || again.WithComma == first.WithComma)
			if !agrees && !r.isBlank(row) {
				return r.failTime(row, "%s is the time of %s too, with another value; remove one of them or, "+
					"if the clocks went back, set %s", r.timeText(row), r.line(kept), r.field("timeZone"))
			}
			dropped++
		}
	}
	if dropped > 0 {
		r.note("%s dropped: rows that give the time and the value of an earlier one again",
			words.Counted(dropped, "equal repeat"))
	}
	return nil
}
