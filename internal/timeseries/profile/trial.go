package profile

import (
	"errors"
	"fmt"
	"math"
	"slices"
)

// trial is one year of a column, read as far as likely remedies allow.
type trial struct {
	grid     *grid
	readings *readings
	series   *Series
	notes    []string
	problem  *Error
}

// isSound says whether the year is read, or lacks only what all years lack.
func (t trial) isSound() bool {
	return t.problem == nil || t.readings != nil && (t.problem.Field == "unit" || t.problem.Field == "capacityKW")
}

// takeOverTimes starts from the zone and the step that the column before turned out to need.
func (r *reader) takeOverTimes(c, before *ColumnReport) {
	for _, refusal := range before.Assumed {
		if refusal.Field == "timeZone" || refusal.Field == "stepMinutes" {
			r.takeRemedy(c, refusal)
		}
	}
}

// takeRemedy takes up the likely value that a refusal names, and reports whether that changes anything.
func (r *reader) takeRemedy(c *ColumnReport, refusal *Error) bool {
	before := r.options
	if refusal.remedy != nil {
		refusal.remedy(&r.options)
	}
	isKnown := slices.ContainsFunc(c.Assumed, func(e *Error) bool { return e.Field == refusal.Field })
	if r.options != before && !isKnown {
		c.Assumed = append(c.Assumed, refusal)
	}
	return r.options != before
}

func (r *reader) tryYear(c *ColumnReport) trial {
	for {
		var t trial
		var err error
		r.notes = nil
		t.grid, err = r.grid()
		if err == nil {
			t.readings, err = r.readings(t.grid)
		}
		if err == nil {
			t.series, err = r.seriesOf(t.grid, t.readings)
		}
		t.notes = r.notes
		t.problem, _ = errors.AsType[*Error](err)
		if err == nil || !r.takeRemedy(c, t.problem) {
			return t
		}
	}
}

// describeColumn reads each year of the column. Years that it suggests itself are the longest run of sound ones.
func (r *reader) describeColumn(c *ColumnReport) {
	yearsGiven := r.options.Years.Given
	trials := []trial{r.tryYear(c)}
	for r.options.Years.Given && r.options.Year < r.options.Years.To {
		r.options.Year++
		trials = append(trials, r.tryYear(c))
	}
	if sound := longestSoundRun(trials); r.options.Years.Given && !yearsGiven && sound.length > 0 {
		trials = trials[sound.from:][:sound.length]
		r.options.Years.From += sound.from
		r.options.Years.To = r.options.Years.From + sound.length - 1
	}
	c.summarize(trials)
	if first, last := trials[0].grid, trials[len(trials)-1].grid; first != nil && last != nil {
		c.times = r.describeTimes(first, last)
		if slices.ContainsFunc(c.Assumed, func(e *Error) bool { return len(e.Choices) > 0 }) {
			c.times.time = fmt.Sprintf("%q, in the clock time of a zone that it does not name", r.layout.Time.Name)
			c.times.span = fmt.Sprintf("%d hours", c.times.hours)
		}
	}
}

// longestSoundRun prefers later years.
func longestSoundRun(trials []trial) (longest run) {
	length := 0
	for i, t := range trials {
		length++
		if !t.isSound() {
			length = 0
		}
		if length >= longest.length {
			longest = run{from: i + 1 - length, length: length}
		}
	}
	return longest
}

func (c *ColumnReport) summarize(trials []trial) {
	sum, seconds, peak := 0.0, 0.0, math.Inf(-1)
	for k, t := range trials {
		c.Notes = append(c.Notes, t.notes...)
		if c.Problem == nil {
			c.Problem = t.problem
		}
		if t.readings != nil && t.readings.peakRow != noRow {
			yearSum, yearSeconds := t.weightedSum()
			sum, seconds, peak = sum+yearSum, seconds+yearSeconds, max(peak, t.readings.peak)
			c.Unit, c.Mean, c.Peak = t.readings.unit.Name, sum/seconds, peak
		}
		if c.Problem != nil {
			c.Values = nil
			continue
		}
		c.Values = append(c.Values, t.series.Values...)
		if note, found := t.series.NoteAfter(trials[max(k-1, 0)].series); found {
			c.Notes = append(c.Notes, note)
		}
	}
}

// weightedSum adds up the values as they are written, each times its seconds.
func (t trial) weightedSum() (sum, seconds float64) {
	for i, value := range t.readings.values {
		if step := float64(t.grid.moments[i].step); !math.IsNaN(value) {
			sum, seconds = sum+value*step, seconds+step
		}
	}
	return sum, seconds
}

// timesReport words the times of a column.
type timesReport struct {
	time, span, step string
	hours            int64
}

func (r *reader) describeTimes(first, last *grid) timesReport {
	start := hourOf(first.start) * hour
	end := hourOf(last.start)*hour + int64(last.slots)*last.slotSeconds
	report := timesReport{step: duration(first.slotSeconds), hours: (end - start) / hour}
	report.span = fmt.Sprintf("%s to %s, %d hours",
		timeName(start, 0, first.calendar), timeName(end-hour, 0, first.calendar), report.hours)
	if years := r.options.Years; years.Given {
		report.hours = int64(years.To-years.From+1) * commonYearHours
		report.span = fmt.Sprintf("the years %d to %d", years.From, years.To)
	}
	zone := "with offsets from UTC"
	if first.zoneAssumed {
		zone = "in no stated zone, so UTC"
	} else if first.zone.Location != nil {
		zone = "in " + first.zone.Name
	}
	report.time = [...]string{
		Dated:   fmt.Sprintf("%q, %s", r.layout.Time.Name, zone),
		Typical: fmt.Sprintf("%q, a typical year %s", r.layout.Time.Name, zone),
		Undated: "no column; rows from 1 January " + zone,
	}[first.calendar]
	return report
}
