package profile

import (
	"slices"
	"time"

	"github.com/stacklife/stacklife/internal/timeseries/timeparse"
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
	*timeline
	start       int64
	slotSeconds int64
	slots       int
	entries     []entry
}

// entry is a row on the grid. It fills several slots where the file's step changes.
type entry struct{ row, slot, slots, offset int32 }

func (r *reader) grid() (*grid, error) {
	whole, err := r.timeline()
	if err != nil {
		return nil, err
	}
	t, span, err := r.cutYear(whole)
	if err != nil {
		return nil, err
	}
	g := &grid{timeline: t, slotSeconds: hour}
	for _, m := range t.moments {
		if int64(m.step) != g.slotSeconds {
			g.slotSeconds = gcd(g.slotSeconds, int64(m.step))
		}
	}
	g.start = startOfHour(t.moments[0], g.slotSeconds)
	g.start -= max(g.start-span.from, 0) / hour * hour
	hours := hourOf(span.to - g.start + hour - 1)
	g.slots = int(hours * hour / g.slotSeconds)
	if err := r.checkLength(t, hours); err != nil {
		return nil, err
	}
	if err := r.placeRows(g); err != nil {
		return nil, err
	}
	r.noteSteps(g)
	return g, nil
}

func (r *reader) placeRows(g *grid) error {
	g.entries = make([]entry, len(g.moments))
	free := int32(0)
	for i, m := range g.moments {
		since, row := m.instant()-g.start, int(m.row)
		e := entry{
			row:    m.row,
			slot:   int32(since / g.slotSeconds),
			slots:  m.step / int32(g.slotSeconds),
			offset: m.offset,
		}
		if since%g.slotSeconds != 0 || e.slot < free {
			return r.failTime(row, "%s does not fit the steps of %s; correct it, or remove the line",
				r.timeText(row), duration(int64(m.step)))
		}
		e.slots = min(e.slots, int32(g.slots)-e.slot)
		g.entries[i], free = e, e.slot+e.slots
	}
	return nil
}

func (r *reader) noteSteps(g *grid) {
	first := g.moments[0]
	if i := slices.IndexFunc(g.moments, func(m moment) bool { return m.step != first.step }); i >= 0 {
		r.note("the step changes from %s to %s at %s; all steps were averaged to hours",
			duration(int64(first.step)), duration(int64(g.moments[i].step)), r.line(int(g.moments[i].row)))
	} else if g.slotSeconds < hour {
		r.note("%d-minute steps were averaged to hours", g.slotSeconds/minute)
	}
	if past := floorMod(g.start, hour); past != 0 {
		r.note("times at %s past the hour of UTC count for that hour", duration(past))
	}
	startsAtOne := g.start == newYear(yearOf(g.start))+hour
	if startsAtOne && g.zoneAssumed && r.options.TimeMarks == "" {
		r.note("the first timestamp is 01:00 and is read as the start of its hour in UTC; "+
			"if it is the end, set %s: end", r.field("timeMarks"))
	}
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

// name words a moment as its own clock shows it.
func (t *timeline) name(m moment) string { return timeName(m.instant(), m.offset, t.calendar) }

// timeName words an instant as a clock at that offset shows it.
func timeName(instant int64, offset int32, calendar Calendar) string {
	clock := time.Unix(instant+int64(offset), 0).UTC()
	if calendar != Dated {
		return clock.Format("2 January 15:04")
	}
	return clock.Format("2006-01-02 15:04 ") + timeparse.Fixed(int(offset)).Name
}
