package profile

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"time"

	"github.com/stacklife/stacklife/internal/timeseries/timeparse"
	"github.com/stacklife/stacklife/internal/words"
)

// The lengths of a year, and of a series that passes for one.
const (
	commonYearHours = 8760
	leapYearHours   = 8784
	leastHours      = commonYearHours - 7*24
	mostHours       = leapYearHours + 7*24
	// widestOffset is the most by which a local year's ends differ from UTC's.
	widestOffset = 14 * hour
)

func isWholeYear(seconds int64) bool {
	return seconds == commonYearHours*hour || seconds == leapYearHours*hour
}

// grid cuts a year into equal slots, and says which row fills which.
type grid struct {
	start       int64
	slotSeconds int64
	slots       int
	entries     []entry
	calendar    Calendar
	zone        timeparse.Zone
	zoneAssumed bool
	// padded says that every day has equally many rows, so that the hour which clocks repeat may be missing.
	padded bool
	// repeats has the rows that give a time again, by the row that was kept.
	repeats map[int32][]int32
	notes   []string
}

// entry is a row on the grid. It fills several slots where the file's step changes.
type entry struct{ row, slot, slots, offset int32 }

func (r *reader) grid() (*grid, error) {
	key := gridKey{options: r.options.TimeOptions, rows: r.column.Rows, kind: r.options.Kind, path: r.options.FilePath}
	hasBlanks := r.hasBlanks()
	if hasBlanks {
		key.column = r.column
	}
	s := r.sheet
	if s.lastGridKey == nil || *s.lastGridKey != key {
		// The notes are kept with the grid, for the other columns.
		apart := *r
		apart.notes = nil
		s.lastGrid, s.lastGridErr = apart.makeGrid(hasBlanks)
		if s.lastGridErr == nil {
			s.lastGrid.notes = apart.notes
		}
		s.lastGridKey = &key
	}
	if s.lastGridErr != nil {
		return nil, s.lastGridErr
	}
	r.notes = append(r.notes, s.lastGrid.notes...)
	return s.lastGrid, nil
}

func (r *reader) makeGrid(hasBlanks bool) (*grid, error) {
	t, err := r.timeline()
	if err != nil {
		return nil, err
	}
	if hasBlanks {
		r.dropUnusedRows(t)
	}
	r.mendMisprints(t)
	repeats := r.setRepeatsAside(t)
	steps, err := r.steps(t)
	if err != nil {
		return nil, err
	}
	if r.marksEnds(t) {
		r.note("each timestamp is read as the end of its step")
		for i := range t.moments {
			t.moments[i].clock -= int64(steps[i])
		}
	}
	from, to, err := r.span(t, steps)
	if err != nil {
		return nil, err
	}
	first, end := t.indexAt(from), t.indexAt(to)
	if first == end {
		return nil, r.failYear(t, "it has no rows in %d", yearOf((from+to)/2))
	}
	t.moments, steps = t.moments[first:end], steps[first:end]
	r.closeLeapDay(t, steps, &from, &to)

	g := &grid{
		calendar:    t.calendar,
		zone:        t.zone,
		zoneAssumed: t.zoneAssumed,
		padded:      t.padded,
		repeats:     repeats,
		slotSeconds: hour,
	}
	for _, step := range slices.Compact(slices.Clone(steps)) {
		g.slotSeconds = gcd(g.slotSeconds, int64(step))
	}
	g.start = startOfHour(t.moments[0], g.slotSeconds)
	g.start -= max(g.start-from, 0) / hour * hour
	hours := floorDiv(to-g.start+hour-1, hour)
	g.slots = int(hours * hour / g.slotSeconds)
	if err := r.checkLength(t, hours); err != nil {
		return nil, err
	}
	if err := r.placeRows(g, t.moments, steps); err != nil {
		return nil, err
	}
	r.noteSteps(g, t, steps)
	return g, nil
}

func (t *timeline) indexAt(instant int64) int {
	i, _ := slices.BinarySearchFunc(
		t.moments,
		instant,
		func(m moment, at int64) int { return cmp.Compare(m.instant(), at) },
	)
	return i
}

func gcd(a, b int64) int64 {
	for b != 0 {
		a, b = b, a%b
	}
	return a
}

// startOfHour keeps a timestamp's place in its slot, as PVGIS has it at HH:11, and
// goes back to the full hour of UTC or, failing that, of the local clock.
func startOfHour(first moment, slotSeconds int64) int64 {
	if floorMod(first.instant(), hour) < slotSeconds {
		return first.instant()
	}
	return first.instant() - floorMod(first.clock, hour)/slotSeconds*slotSeconds
}

func (r *reader) marksEnds(t *timeline) bool {
	if r.options.TimeMarks != "" || t.calendar == Undated {
		return r.options.TimeMarks == "end" && t.calendar != Undated
	}
	// Meter readings run from 00:15 to the next midnight, and typical years from 01:00. A real year
	// from 01:00 may have been cut in another zone.
	first, last := floorMod(t.moments[0].clock, day), floorMod(t.moments[len(t.moments)-1].clock, day)
	runsToMidnight := len(t.moments) > 1 && first > 0 && (first < hour || first == hour && t.calendar == Typical) &&
		last == 0 &&
		t.moments[1].clock-t.moments[0].clock == first
	return r.layout.Time.MarksEnds || t.countsTo24 || runsToMidnight
}

// steps returns the seconds that each row stands for. A spacing that holds for
// long is a step, and may change within a file; any other is a gap.
func (r *reader) steps(t *timeline) ([]int32, error) {
	const leastRun = 48
	moments := t.moments
	spacing := func(i int) int64 { return moments[i+1].instant() - moments[i].instant() }
	steps := make([]int32, len(moments))
	var longest struct{ from, length int }
	for from, to := 0, 1; from < len(moments)-1; to++ {
		if to < len(moments)-1 && spacing(to) == spacing(from) {
			continue
		}
		if step := spacing(from); step > 0 {
			if to-from > longest.length {
				longest.from, longest.length = from, to-from
			}
			if to-from >= leastRun && hour%step == 0 {
				steps[from] = int32(step)
			}
		}
		from = to
	}
	step := int64(hour)
	if longest.length > 0 {
		step = spacing(longest.from)
	}
	if hour%step != 0 {
		row := int(moments[longest.from+1].row)
		if step%hour == 0 {
			return nil, r.failTime(row, "the rows are %s apart (%d-hourly); %s", duration(step), step/hour, tooCoarse)
		}
		return nil, r.failTime(
			row,
			"the rows are %s apart; a series needs steps of an hour, or of an even part of one such as 15 minutes",
			duration(step),
		)
	}
	if first := slices.IndexFunc(steps, func(s int32) bool { return s != 0 }); first >= 0 {
		step = int64(steps[first])
	}
	ends := r.marksEnds(t)
	for i := range steps {
		before := step
		step = cmp.Or(int64(steps[i]), step)
		if ends {
			steps[i] = int32(before) // the spacing that follows belongs to the next row
		} else {
			steps[i] = int32(step)
		}
	}
	return steps, nil
}

const tooCoarse = "such steps hide the swings that size the plant, so get hourly values or, for a rough answer, repeat each for every hour of its step"

// span returns the instants between which rows are read: all, those of the other inputs, or those of the chosen year.
func (r *reader) span(t *timeline, steps []int32) (from, to int64, err error) {
	last := len(t.moments) - 1
	from, to = t.moments[0].instant(), t.moments[last].instant()+int64(steps[last])
	year, beside := r.options.Year, r.options.Beside
	if theirs := yearOf((beside.Start + beside.Count/2) * hour); t.calendar == Dated && beside.Count > 0 && (year == 0 || year == theirs) {
		start := beside.Start*hour + floorMod(from, int64(steps[0]))
		end := start + beside.Count*hour
		if beside.Count >= leastHours && from <= start && end <= to {
			if to-from > end-start {
				r.note("it is read for the hours of the other inputs, from %s", timeName(beside.Start*hour, 0, Dated))
			}
			return start, end, nil
		}
		if to-from > mostHours*hour {
			year = theirs
		}
	}
	if year == 0 || t.calendar != Dated {
		return from, to, nil
	}
	start := newYear(year)
	length := newYear(year+1) - start
	near := t.moments[min(t.indexAt(start), last)]
	start += floorMod(near.clock, int64(steps[0])) - int64(near.offset)
	// A file that was cut at another zone's midnight still has its whole year.
	if late := from - start; late > 0 && late <= widestOffset && from+length <= to {
		start = from
	} else if early := start + length - to; early > 0 && early <= widestOffset && to-length >= from {
		start = to - length
	}
	if start >= to || start+length <= from {
		return 0, 0, r.failYear(t, "it has no rows in %d", year)
	}
	return max(from, start), min(to, start+length), nil
}

// failYear adds the years that the file has to a problem.
func (r *reader) failYear(t *timeline, format string, args ...any) *Error {
	const margin = 8 * day
	first, last := t.moments[0], t.moments[len(t.moments)-1]
	problem := fmt.Sprintf(format, args...) + fmt.Sprintf(", and runs from %s to %s",
		timeName(first.instant(), first.offset, t.calendar), timeName(last.instant(), last.offset, t.calendar))
	firstYear, lastYear := yearOf(first.clock-margin)+1, yearOf(last.clock+margin)-1
	switch {
	case t.calendar != Dated || firstYear > lastYear:
		return r.fail("%s; it needs the rows of one year", problem)
	case firstYear == lastYear:
		return r.fail("%s; set %s: %d", problem, r.field("year"), lastYear).settledBy("year", strconv.Itoa(lastYear))
	}
	return r.fail("%s; set %s to one from %d to %d", problem, r.field("year"), firstYear, lastYear).settledBy("year", strconv.Itoa(lastYear))
}

func (r *reader) checkLength(t *timeline, hours int64) error {
	first := t.moments[0]
	switch {
	case hours > mostHours:
		if years := (hours + commonYearHours/2) / commonYearHours; years > 1 {
			return r.failYear(t, "it holds more than a year (%d years)", years)
		}
		return r.failYear(t, "it holds more than a year")
	case hours < 24:
		return r.fail(
			"it has only %s; a study needs a whole year, and a trial a day or more",
			words.Counted(int(hours), "hour"),
		)
	case hours < leastHours && !r.options.AllowPartialYear:
		missing := timeName(first.instant()+hours*hour, first.offset, t.calendar)
		return r.fail("it has only %s, from %s up to %s; a study needs a whole year (for a trial on a day or more, set %s: true)",
			words.Counted(int(hours), "hour"), timeName(first.instant(), first.offset, t.calendar), missing, r.field("allowPartialYear")).settledBy("allowPartialYear", "true")
	case !isWholeYear(hours * hour):
		r.note(
			"it has %d hours, from %s up to %s, not a whole year; sums over time are scaled to %d hours",
			hours,
			timeName(first.instant(), first.offset, t.calendar),
			timeName(first.instant()+hours*hour, first.offset, t.calendar),
			commonYearHours,
		)
	}
	return nil
}

func (r *reader) placeRows(g *grid, moments []moment, steps []int32) error {
	g.entries = make([]entry, len(moments))
	free := int32(0)
	for i, m := range moments {
		since, row := m.instant()-g.start, int(m.row)
		e := entry{
			row:    m.row,
			slot:   int32(since / g.slotSeconds),
			slots:  steps[i] / int32(g.slotSeconds),
			offset: m.offset,
		}
		if since%g.slotSeconds != 0 || e.slot < free {
			return r.failTime(
				row,
				"%s does not fit the steps of %s; correct it, or remove the line",
				r.timeText(row),
				duration(int64(steps[i])),
			)
		}
		e.slots = min(e.slots, int32(g.slots)-e.slot)
		g.entries[i], free = e, e.slot+e.slots
	}
	return nil
}

func (r *reader) noteSteps(g *grid, t *timeline, steps []int32) {
	if change := slices.IndexFunc(steps, func(step int32) bool { return step != steps[0] }); change >= 0 {
		r.note("the step changes from %s to %s at line %d; all steps were averaged to hours",
			duration(int64(steps[0])), duration(int64(steps[change])), r.layout.Table.Line(int(t.moments[change].row)))
	} else if g.slotSeconds < hour {
		r.note("%d-minute steps were averaged to hours", g.slotSeconds/minute)
	}
	if past := floorMod(g.start, hour); past != 0 {
		r.note("times at %s past the hour of UTC count for that hour", duration(past))
	}
	if t.zoneAssumed && r.options.TimeMarks == "" && floorMod(g.start, day) == hour &&
		yearOf(g.start-2*hour) != yearOf(g.start) {
		r.note(
			"the first timestamp is 01:00 and is read as the start of its hour in UTC; if it is the end, set %s: end",
			r.field("timeMarks"),
		)
	}
}

// timeName words an instant as a clock at that offset shows it.
func timeName(instant int64, offset int32, calendar Calendar) string {
	clock := time.Unix(instant+int64(offset), 0).UTC()
	if calendar != Dated {
		return clock.Format("2 January 15:04")
	}
	return clock.Format("2006-01-02 15:04 ") + timeparse.Fixed(int(offset)).Name
}
