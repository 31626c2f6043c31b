package stacklog

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"k8s.io/utils/ptr"

	"github.com/stacklife/stacklife/internal/timeseries/timeparse"
)

const (
	// readingSeconds of rows make one reading.
	readingSeconds = 600
	secondsPerHour = 3600
)

// reading is the medians of the rows within readingSeconds. Spikes do not move a median, and since the
// voltage rises with the current, the two medians are a point of the cell's curve. Means would not be.
type reading struct {
	// The date is kept as it is spelt, since only all dates together may tell their order.
	date      [3]int16
	order     timeparse.Order
	hasOffset bool
	// source indexes Reader.names.
	source        int32
	offsetSeconds int32
	// seconds count from midnight, and from 1970 once the reading is placed in time.
	seconds int64
	values  [sensors]float64
}

// openReading collects the rows of the next reading.
type openReading struct {
	at      timeparse.Timestamp
	seconds []float64
	values  [sensors][]float64
}

func (r *Reader) addRow(at *timeparse.Timestamp, values *[sensors]float64) {
	const mostRows = 10 * readingSeconds
	open := &r.open
	if at.Date == open.at.Date {
		r.steps.add(at.Seconds - open.at.Seconds)
	}
	if at.Date != open.at.Date || at.Seconds/readingSeconds != open.at.Seconds/readingSeconds ||
		at.OffsetSeconds != open.at.OffsetSeconds || len(open.seconds) == mostRows {
		r.closeReading()
	}
	open.at, open.seconds = *at, append(open.seconds, float64(at.Seconds))
	for s, value := range values {
		if !math.IsNaN(value) {
			open.values[s] = append(open.values[s], value)
		}
	}
}

func (r *Reader) closeReading() {
	open := &r.open
	if len(open.seconds) == 0 {
		return
	}
	closed := reading{
		date: open.at.Date, order: open.at.Order, hasOffset: open.at.HasOffset, offsetSeconds: open.at.OffsetSeconds,
		source: int32(len(r.names) - 1), seconds: int64(middle(open.seconds)),
	}
	open.seconds = open.seconds[:0]
	for s := range sensors {
		closed.values[s], open.values[s] = middle(open.values[s]), open.values[s][:0]
	}
	r.readings = append(r.readings, closed)
}

// middle is the median of the values, less the last if their number is even: halfway between
// a running and an idle row there is no state of the stack. It is NaN if there are none.
func middle(values []float64) float64 {
	if len(values) == 0 {
		return math.NaN()
	}
	if len(values)%2 == 0 {
		values = values[:len(values)-1]
	}
	slices.Sort(values)
	return values[len(values)/2]
}

// rowSteps samples how far the rows lie apart.
type rowSteps []float64

func (steps *rowSteps) add(seconds int32) {
	const enough = 1000
	if seconds != 0 && len(*steps) < enough {
		*steps = append(*steps, math.Abs(float64(seconds)))
	}
}

// placeInTime gives every reading its instant, drops those outside the years asked for, and sorts the rest.
func (r *Reader) placeInTime() error {
	order, err := r.dateOrder()
	if err != nil {
		return err
	}
	zone, given := timeparse.ParseZone(r.options.TimeZone)
	if !given {
		zone = cmp.Or(r.first.time.Zone, timeparse.UTC)
	}
	clock := timeparse.NewClock(zone)
	firstYear, lastYear := r.years()
	kept, noDays := r.readings[:0], 0
	for _, each := range r.readings {
		day, exists := each.day(order)
		if !exists {
			noDays++
		}
		if !exists || int32(day.Year) < firstYear || int32(day.Year) > lastYear {
			continue
		}
		each.seconds += day.Midnight()
		if each.hasOffset {
			each.seconds -= int64(each.offsetSeconds)
		} else {
			each.seconds, _, _ = clock.Instants(each.seconds)
		}
		kept = append(kept, each)
	}
	switch {
	case noDays > len(r.readings)/100:
		return fmt.Errorf("some of its dates have no year, or are no day of the calendar when read %s; "+
			"write them like 2023-01-31, or set %s", order, field("dateOrder"))
	case len(kept) == 0:
		return fmt.Errorf("it has no rows in the years asked for; correct %s or years", field("year"))
	case noDays > 0:
		r.note("a few rows are left out because their date is no day of the calendar")
	}
	slices.SortStableFunc(kept, func(a, b reading) int { return cmp.Compare(a.seconds, b.seconds) })
	r.readings = r.withoutStrayDates(kept)
	return nil
}

// withoutStrayDates drops a few readings that lie years from all others, as from a clock that was reset.
func (r *Reader) withoutStrayDates(sorted []reading) []reading {
	const apartSeconds, strayShare = 365 * 24 * secondsPerHour, 200
	from, to, few := 0, len(sorted), len(sorted)/strayShare
	for i := 1; i <= few; i++ {
		if sorted[i].seconds-sorted[i-1].seconds > apartSeconds {
			from = i
		}
		if j := len(sorted) - i; sorted[j].seconds-sorted[j-1].seconds > apartSeconds {
			to = j
		}
	}
	if to-from < len(sorted) {
		r.note("a few rows are left out because their date lies over a year from the rest")
	}
	return sorted[from:to]
}

func (each *reading) day(order timeparse.Order) (timeparse.Day, bool) {
	day, exists := timeparse.Timestamp{Date: each.date, Order: each.order}.Day(order)
	return day, exists && day.Year != timeparse.NoYear
}

func (r *Reader) years() (first, last int32) {
	o := r.options
	if o.Years != nil {
		return ptr.Deref(o.Years.From, timeparse.FirstYear), ptr.Deref(o.Years.To, timeparse.LastYear)
	}
	return ptr.Deref(o.Year, timeparse.FirstYear), ptr.Deref(o.Year, timeparse.LastYear)
}

// dateOrder settles the order of the dates that do not tell their own.
func (r *Reader) dateOrder() (timeparse.Order, error) {
	var dates []timeparse.Timestamp
	for _, each := range r.readings {
		if each.order == timeparse.Unsettled && (len(dates) == 0 || dates[len(dates)-1].Date != each.date) {
			dates = append(dates, timeparse.Timestamp{Date: each.date})
		}
	}
	fit := timeparse.FitOrder(dates, r.options.DateOrder)
	// Tests lie months apart, so how well the dates follow each other says nothing of them.
	allExist := func(order timeparse.Order) bool { return timeparse.FitOrder(dates, order.String()).Good == len(dates) }
	if len(dates) > 0 && r.options.DateOrder == "" && allExist(timeparse.DayFirst) && allExist(timeparse.MonthFirst) {
		fit.Order, fit.Rival = timeparse.DayFirst, timeparse.MonthFirst
	}
	if fit.Rival != timeparse.Unsettled {
		return 0, fmt.Errorf("its dates can be read %s or %s; set %s", fit.Order, fit.Rival, field("dateOrder"))
	}
	return fit.Order, nil
}

// merge joins the readings of the same ten minutes, as where exports overlap, and returns the columns.
func (r *Reader) merge() (columns [sensors][]float64, err error) {
	// Overlapping exports differ where one of them ends, and any log in the hour that clocks repeat.
	const mostClashShare = 0.02
	var clashes int
	var firstClash [2]string
	merged := r.readings[:1]
	for _, next := range r.readings[1:] {
		last := &merged[len(merged)-1]
		if next.seconds/readingSeconds != last.seconds/readingSeconds {
			merged = append(merged, next)
			continue
		}
		differs := false
		for s, value := range next.values {
			differs = differs || math.Abs(value-last.values[s]) > 0
			if math.IsNaN(last.values[s]) {
				last.values[s] = value
			}
		}
		if differs && (next.source != last.source || next.seconds == last.seconds) {
			clashes++
			firstClash = cmp.Or(firstClash, [2]string{r.names[last.source], r.names[next.source]})
		}
	}
	if float64(clashes) > mostClashShare*float64(len(merged)) {
		return columns, fmt.Errorf("rows of %s have other values for the same times, so they seem to be of several "+
			"stacks; give each stack a log of its own", strings.Join(slices.Compact(firstClash[:]), " and "))
	}
	r.log.UnixSeconds = make([]int64, len(merged))
	for i := range merged {
		r.log.UnixSeconds[i] = merged[i].seconds
	}
	for s := range sensors {
		if r.first.has(s) || s == temperature {
			columns[s] = make([]float64, len(merged))
			for i := range merged {
				columns[s][i] = merged[i].values[s]
			}
		}
	}
	return columns, nil
}
