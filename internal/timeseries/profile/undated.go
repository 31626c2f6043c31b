package profile

import (
	"cmp"
	"math"

	"github.com/stacklife/stacklife/internal/words"
)

// countRows times the rows of a table with no dates, from 1 January.
func (r *reader) countRows(rows []int) (*timeline, error) {
	cells := r.layout.Table
	if column := r.layout.Time.Unreadable; column >= 0 {
		return nil, r.failAt(
			rows[0],
			"",
			"%s is not a date and time in a known spelling; write it like 2023-01-31 14:00, "+
				"or remove the column if the rows are the hours from 1 January",
			quote(cells.Cell(rows[0], column)),
		)
	}
	step := int64(cmp.Or(r.options.StepMinutes, 60)) * minute
	// In a single column, a blank value is a blank line.
	lines := cells.Line(rows[len(rows)-1]) - cells.Line(rows[0]) + 1
	blankLinesCount := isWholeYear(int64(lines)*step) && !isWholeYear(int64(len(rows))*step)

	t := &timeline{calendar: Undated, moments: make([]moment, len(rows))}
	firstCount, counted := r.layout.Time.Count(cells, rows[0])
	lastCount, _ := r.layout.Time.Count(cells, rows[len(rows)-1])
	var steps int64
	for i, row := range rows {
		position := float64(i)
		if number, _ := r.layout.Time.Count(cells, row); counted {
			position = number - min(firstCount, lastCount)
			if !(position >= 0 && position < 1e9) || position != math.Trunc(position) {
				return nil, r.failTime(row, "%s does not go on counting the rows; correct it, or remove the line",
					r.timeText(row))
			}
		} else if blankLinesCount {
			position = float64(cells.Line(row) - cells.Line(rows[0]))
		}
		t.moments[i], steps = moment{clock: int64(position) * step, row: int32(row)}, max(steps, int64(position)+1)
	}
	if err := r.checkRowCount(steps, step); err != nil {
		return nil, err
	}
	start := newYear(commonYear)
	if steps*step == leapYearHours*hour {
		start = newYear(leapYear)
	}
	for i := range t.moments {
		t.moments[i].clock += start
	}
	t.putOldestFirst()
	r.note("there is no time column, so the %d rows are taken as steps of %s from 1 January, 00:00",
		steps, duration(step))
	return t, nil
}

// checkRowCount wants whole days, since only the count can show a lost row or a total taken for data.
func (r *reader) checkRowCount(steps, step int64) error {
	span := steps * step
	years := span / (commonYearHours * hour)
	switch {
	case span%day == 0 && span <= mostHours*hour && (span >= leastHours*hour || r.options.AllowPartialYear):
		return nil
	case r.options.Years.Given && years > 1 && !r.yearInHeading:
		return r.fail("there is no time column, so nothing tells the years of its %d rows; "+
			"add a column \"year\", or dates", steps)
	}
	if err := r.failOtherStep(steps); err != nil {
		return err
	}
	switch {
	case span%day == 0 && years > 1 && span <= years*leapYearHours*hour:
		return r.fail("there is no time column, and the %d rows look like %d years; add a column \"year\" or, "+
			"if they are steps of under an hour, set %s", steps, years, r.field("stepMinutes"))
	case span%day == 0 && span < leastHours*hour:
		return r.fail("there is no time column, and the %d rows are only %s; a study needs a whole year "+
			"(for a trial, set %s: true)", steps, words.Counted(int(span/day), "day"), r.field("allowPartialYear")).
			settledByPartialYear()
	}
	first, last := r.layout.Table.Line(r.layout.FirstRow), r.layout.Table.Line(r.layout.EndRow-1)
	return r.fail("there is no time column, and the %d rows from line %d to line %d are not a year of whole days "+
		"(%d or %d rows); look for a missing row, a total or a damaged first or last row, or add a time column",
		steps, first, last, commonYearHours*hour/step, leapYearHours*hour/step)
}

// failOtherStep refuses rows that would be a whole year at another step than an hour.
func (r *reader) failOtherStep(steps int64) error {
	for _, minutes := range []int{30, 15, 10, 5, 1} {
		if r.options.StepMinutes == 0 && isWholeYear(steps*int64(minutes)*minute) {
			field := r.field("stepMinutes")
			return r.fail("there is no time column, and %d rows could be %d years of hours or one of %d-minute "+
				"steps; set %s: %d, or add a column \"year\"", steps, 60/minutes, minutes, field, minutes).
				likelySettledBy("stepMinutes", func(o *Options) { o.StepMinutes = minutes })
		}
	}
	for _, hours := range []int64{2, 3, 4, 6, 8, 12, 24} {
		if isWholeYear(steps * hours * hour) {
			return r.fail("there is no time column, and the %d rows look %d-hourly; %s", steps, hours, tooCoarse)
		}
	}
	return nil
}
