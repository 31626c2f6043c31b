package profile

import (
	"cmp"
	"slices"

	"github.com/stacklife/stacklife/internal/timeseries/detect"
	"github.com/stacklife/stacklife/internal/timeseries/timeparse"
	"github.com/stacklife/stacklife/internal/words"
)

// timeline is the rows of a series with their times, over all its years.
type timeline struct {
	moments  []moment
	calendar Calendar
	// zoneInCells is the zone that the cells name, if they do.
	zoneInCells string
	zone        timeparse.Zone
	zoneAssumed bool
	// countsTo24 says that days end at 24:00 and do not start at 00:00.
	countsTo24 bool
	// numbersByClock says that hours are numbered as the clocks show them, so that an hour 25 is the repeated one.
	numbersByClock bool
	// betweenSteps counts the rows that were dropped because they lie between two steps.
	betweenSteps int
	// repeats has the rows that give a time again, by the row that was kept.
	repeats map[int32][]int32
	// shortFrom is the row from which the last columns have ended.
	shortFrom int
}

// timelineKey is all that decides a timeline.
type timelineKey struct {
	options TimeOptions
	rows    *[]int
	// column is set if it has blanks, which may give it other times than the rest.
	column *detect.Column
	kind   Kind
	// path is named in the notes.
	path string
}

type cachedTimeline struct {
	key      timelineKey
	timeline *timeline
	notes    []string
	err      error
}

// timeline returns the column's rows in the order of the instants at which their steps start. It must not be changed.
func (r *reader) timeline() (*timeline, error) {
	key := timelineKey{
		options: r.options.TimeOptions,
		rows:    r.column.Rows,
		kind:    r.options.Kind,
		path:    r.options.FilePath,
	}
	key.options.Year, key.options.Years, key.options.Beside = 0, Years{}, Hours{}
	key.options.AllowPartialYear = key.options.AllowPartialYear && !r.layout.Time.Dated()
	if r.hasBlanks() {
		key.column = r.column
	}
	last := &r.sheet.lastTimeline
	if last.key != key || last.timeline == nil && last.err == nil {
		apart := *r
		apart.notes = nil
		t, err := apart.makeTimeline()
		*last = cachedTimeline{key: key, timeline: t, notes: apart.notes, err: err}
	}
	r.notes = append(r.notes, last.notes...)
	return last.timeline, last.err
}

func (r *reader) makeTimeline() (*timeline, error) {
	read := r.countRows
	if r.layout.Time.Dated() {
		read = r.readDates
	}
	t, err := read(r.layout.DataRows(r.column))
	if err != nil {
		return nil, err
	}
	if err := r.settleZone(t); err != nil {
		return nil, err
	}
	if err := r.sort(t); err != nil {
		return nil, err
	}
	if r.hasBlanks() {
		r.dropUnusedRows(t)
	}
	r.mendMisprints(t)
	t.repeats, t.shortFrom = r.setRepeatsAside(t), r.startOfShortTail()
	if err := r.settleSteps(t); err != nil {
		return nil, err
	}
	r.dropRowsBetweenSteps(t)
	return t, nil
}

// dropRowsBetweenSteps serves real-time markets, which add a row for each extra run of their dispatch.
func (r *reader) dropRowsBetweenSteps(t *timeline) {
	const mostInAStep = 4
	kept := t.moments[:1]
	for i := 1; i < len(t.moments); i++ {
		m, last := &t.moments[i], &kept[len(kept)-1]
		isNextStep := func(later moment) bool { return later.instant() == last.end() }
		following := t.moments[i+1 : min(i+1+mostInAStep, len(t.moments))]
		if last.step < hour && m.instant() < last.end() && slices.ContainsFunc(following, isNextStep) {
			t.betweenSteps++
		} else {
			kept = append(kept, *m)
		}
	}
	t.moments = kept
	if t.betweenSteps > 0 {
		r.note("%s between the steps left out", words.Counted(t.betweenSteps, "row"))
	}
}

func (t *timeline) indexAt(instant int64) int {
	i, _ := slices.BinarySearchFunc(
		t.moments,
		instant,
		func(m moment, at int64) int { return cmp.Compare(m.instant(), at) },
	)
	return i
}

func (t *timeline) spacing(i int) int64 { return t.moments[i+1].instant() - t.moments[i].instant() }

// marksEnds says whether each timestamp is the end of its step.
func (r *reader) marksEnds(t *timeline) bool {
	if t.calendar == Undated {
		return false
	}
	if r.options.TimeMarks != "" {
		return r.options.TimeMarks == "end"
	}
	return r.layout.Time.MarksEnds || t.countsTo24 || t.runsToMidnight()
}

// runsToMidnight finds meter readings, from 00:15 to the next midnight, and typical years from 01:00.
// A real year from 01:00 may have been cut in another zone.
func (t *timeline) runsToMidnight() bool {
	if len(t.moments) < 2 || floorMod(t.moments[len(t.moments)-1].clock, day) != 0 {
		return false
	}
	first := floorMod(t.moments[0].clock, day)
	startsAStepLate := first > 0 && first == t.moments[1].clock-t.moments[0].clock
	return startsAStepLate && (first < hour || first == hour && t.calendar == Typical)
}

// run is rows that follow each other at one spacing.
type run struct {
	from, length int
	spacing      int64
}

func (t *timeline) runs() (runs []run) {
	for i := range len(t.moments) - 1 {
		if last := len(runs) - 1; last >= 0 && runs[last].spacing == t.spacing(i) {
			runs[last].length++
		} else {
			runs = append(runs, run{from: i, length: 1, spacing: t.spacing(i)})
		}
	}
	return runs
}

const tooCoarse = "such steps hide the swings that size the plant, so get hourly values or, " +
	"for a rough answer, repeat each for every hour of its step"

// settleSteps gives each moment its step, and moves it to the step's start. A spacing
// that holds for long is a step, and may change within a file; any other is a gap.
func (r *reader) settleSteps(t *timeline) error {
	const leastRun = 48
	runs, longest := t.runs(), run{spacing: hour}
	if len(runs) > 0 {
		longest = slices.MaxFunc(runs, func(a, b run) int { return a.length - b.length })
	}
	if hour%longest.spacing != 0 {
		return r.failStep(int(t.moments[longest.from+1].row), longest.spacing)
	}
	runs = slices.DeleteFunc(runs, func(each run) bool { return each.length < leastRun || hour%each.spacing != 0 })
	step := longest.spacing
	if len(runs) > 0 {
		step = runs[0].spacing
	}
	ends := r.marksEnds(t)
	if ends {
		r.note("each timestamp is read as the end of its step")
	}
	for i := range t.moments {
		m, before := &t.moments[i], step
		if len(runs) > 0 && runs[0].from == i {
			step, runs = runs[0].spacing, runs[1:]
		}
		m.step = int32(step)
		if ends { // the spacing that follows belongs to the next row
			m.clock, m.step = m.clock-before, int32(before)
		}
	}
	return nil
}

func (r *reader) failStep(row int, step int64) *Error {
	if step%hour == 0 {
		return r.failTime(row, "the rows are %s apart (%d-hourly); %s", duration(step), step/hour, tooCoarse)
	}
	return r.failTime(row, "the rows are %s apart; a series needs steps of an hour, "+
		"or of an even part of one such as 15 minutes", duration(step))
}
