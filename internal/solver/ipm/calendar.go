package ipm

import (
	"slices"

	"github.com/stacklife/stacklife/internal/solver/staircase"
	"github.com/stacklife/stacklife/internal/solver/vector"
)

// usualSegmentHours is half a month, or a quarter where an hour has many flows. Shorter segments spend
// more on the border and on calls, and longer ones push a batch's series out of the processor's cache.
func usualSegmentHours(period *staircase.Period) int {
	const manyFlows = 24
	if len(period.Flows) > manyFlows {
		return 186
	}
	return 372
}

// segment is a run of hours that lie in one group of every total.
type segment struct{ first, hours int }

// calendar cuts a period into segments. In a batch each has a step for each hour, and a last one
// that hands its levels on to the next segment. A short segment starts with empty steps.
type calendar struct {
	// runs are the longest that segments could be.
	runs       []segment
	usualHours int
	steps      int
	batches    []*layout
	count      int
}

func runsOf(period *staircase.Period) (runs []segment) {
	starts := make([]bool, period.Hours)
	for _, row := range period.Rows {
		for t := 1; t < len(row.Groups); t++ {
			starts[t] = starts[t] || row.Groups[t] != row.Groups[t-1]
		}
	}
	for t, start := range starts {
		if t == 0 || start {
			runs = append(runs, segment{first: t})
		}
		runs[len(runs)-1].hours++
	}
	return runs
}

// calendarOf returns the same calendar for periods that are cut alike, so that they share their series.
func (s *Solver) calendarOf(period *staircase.Period) *calendar {
	runs, usualHours := runsOf(period), usualSegmentHours(period)
	for _, known := range s.calendars {
		if known.usualHours == usualHours && slices.Equal(known.runs, runs) {
			return known
		}
	}
	segments, longest := cut(runs, usualHours)
	c := &calendar{runs: runs, usualHours: usualHours, steps: longest + 1, count: len(segments)}
	for batch := range slices.Chunk(segments, vector.Width) {
		c.batches = append(c.batches, newLayout(batch, len(c.batches)*vector.Width, c.steps, &s.memory))
	}
	s.calendars = append(s.calendars, c)
	return c
}

// cut returns the shortest segments that need no further batch.
func cut(runs []segment, usualHours int) (segments []segment, longest int) {
	batchesWith := func(longest int) int {
		count := 0
		for _, run := range runs {
			count += ceilingOf(run.hours, longest)
		}
		return ceilingOf(count, vector.Width)
	}
	longest = usualHours
	for longest > 1 && batchesWith(longest-1) == batchesWith(usualHours) {
		longest--
	}
	for _, run := range runs {
		for first, end := run.first, run.first+run.hours; first < end; first += longest {
			segments = append(segments, segment{first: first, hours: min(longest, end-first)})
		}
	}
	return segments, longest
}

func ceilingOf(total, part int) int { return (total + part - 1) / part }

// layout interleaves the segments of one batch: element step·Width+k of a series belongs to segment k.
type layout struct {
	segments []segment
	// firstSegment is the number of the first within its period.
	firstSegment int
	length       int
	// isHour is 1 in every hour, opens in each segment's first, and closes in the step after its last.
	isHour, opens, closes []float64
	// interleaved holds the program's series, by their first elements.
	interleaved map[*float64][]float64
	memory      *arena
}

func newLayout(segments []segment, firstSegment, steps int, memory *arena) *layout {
	l := &layout{segments: segments, firstSegment: firstSegment, length: steps * vector.Width, memory: memory}
	l.interleaved = map[*float64][]float64{}
	l.isHour, l.opens, l.closes = l.newSeries(), l.newSeries(), l.newSeries()
	for k := range segments {
		for i := l.firstElement(k); i < l.lastStep(); i += vector.Width {
			l.isHour[i] = 1
		}
		l.opens[l.firstElement(k)], l.closes[l.lastStep()+k] = 1, 1
	}
	return l
}

func (l *layout) newSeries() []float64 { return l.memory.take(l.length) }

func (l *layout) lastStep() int { return l.length - vector.Width }

func (l *layout) firstElement(k int) int { return l.lastStep() - l.segments[k].hours*vector.Width + k }

// valuesOf returns a series without its factor. It is 0 where a segment has no hour.
func (l *layout) valuesOf(series staircase.Series) []float64 {
	if series.Values == nil {
		return l.isHour
	}
	values := l.interleaved[&series.Values[0]]
	if values == nil {
		values = l.newSeries()
		l.interleaved[&series.Values[0]] = values
		for k, s := range l.segments {
			elements := values[l.firstElement(k):]
			for step, value := range series.Values[s.first:][:s.hours] {
				elements[step*vector.Width] = value
			}
		}
	}
	return values
}

// addTo adds factor times a series to the hours of the period.
func (l *layout) addTo(hours []float64, factor float64, series []float64) {
	for k, s := range l.segments {
		elements, own := series[l.firstElement(k):], hours[s.first:][:s.hours]
		for step := range own {
			own[step] += float64(factor * elements[step*vector.Width])
		}
	}
}
