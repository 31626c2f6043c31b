package profile

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/stacklife/stacklife/internal/words"
)

// mostFilledHours is the longest gap that a user may have filled.
const mostFilledHours = 168

// gap is a run of slots without a value. The year is a ring, so from may be negative.
type gap struct{ from, length int }

func findGaps(slots []float64) (gaps []gap) {
	n := len(slots)
	isMissing := func(slot int) bool { return math.IsNaN(slots[(slot+n)%n]) }
	for slot, end := 0, n; slot < end; slot++ {
		if !isMissing(slot) {
			continue
		}
		from := slot
		for slot == 0 && isMissing(from-1) {
			from, end = from-1, end-1
		}
		for slot < end && isMissing(slot) {
			slot++
		}
		gaps = append(gaps, gap{from, slot - from})
	}
	return gaps
}

// fillGaps draws a line across each gap that is allowed.
func (r *reader) fillGaps(g *grid, slots []float64) error {
	n := len(slots)
	var unexplained []gap
	for _, each := range findGaps(slots) {
		left, right := slots[(each.from-1+n)%n], slots[(each.from+each.length)%n]
		for i := range each.length {
			// The conversion keeps the product from fusing with the sum on some machines.
			slots[(each.from+i+n)%n] = left + float64((right-left)*float64(i+1))/float64(each.length+1)
		}
		if g.isRepeatedHour(each) {
			r.noteColumn("the hour that clocks repeat at %s is given only once; "+
				"its other turn is filled by a straight line", g.timeOf(each.from))
		} else {
			unexplained = append(unexplained, each)
		}
	}
	if len(unexplained) == 0 {
		return nil
	}
	return r.checkGaps(g, unexplained)
}

// isRepeatedHour finds the hour that a file with days of equal length has no room for.
func (g *grid) isRepeatedHour(missing gap) bool {
	before, _ := g.entryFrom(missing.from - 1)
	after, _ := g.entryFrom(missing.from + missing.length)
	return int64(missing.length)*g.slotSeconds == hour && after.offset < before.offset
}

func (r *reader) checkGaps(g *grid, gaps []gap) error {
	const mostFilledShare = 0.1
	seconds := func(slots int) int64 { return int64(slots) * g.slotSeconds }
	longest := slices.MaxFunc(gaps, func(a, b gap) int { return a.length - b.length })
	hours := int((seconds(longest.length) + hour - 1) / hour)
	total := 0
	for _, each := range gaps {
		total += each.length
	}
	all := words.Counted(len(gaps), "gap")
	isRefused := func(each gap) bool { return seconds(each.length) > int64(r.options.FillGapsUpToHours)*hour }
	switch refused := slices.IndexFunc(gaps, isRefused); {
	case hours > mostFilledHours:
		return r.failGap(g, longest, fmt.Sprintf(
			"no gap of over %d hours is filled, so complete the file or take another year", mostFilledHours))
	case float64(total) > mostFilledShare*float64(g.slots):
		return r.failGap(g, gaps[0], fmt.Sprintf("%s are missing in %s, and at most a tenth of a series "+
			"may be filled, so complete the file", duration(seconds(total)), all))
	case refused >= 0:
		remedy := fmt.Sprintf("complete the file, or set %s: %d to fill it with a straight line",
			r.field("fillGapsUpToHours"), hours)
		if len(gaps) > 1 {
			remedy += fmt.Sprintf(" (there are %s, the longest of %s)", all, duration(seconds(longest.length)))
		}
		fill := func(o *Options) { o.FillGapsUpToHours = hours }
		return r.failGap(g, gaps[refused], remedy).likelySettledBy("fillGapsUpToHours", fill)
	}
	r.noteColumn("%s of %s in all filled by straight lines, the first at %s",
		all, duration(seconds(total)), g.timeOf(max(gaps[0].from, 0)))
	return nil
}

// entryFrom returns the entry of a slot or, where it has none, the next or last.
func (g *grid) entryFrom(slot int) (e entry, own bool) {
	i, own := slices.BinarySearchFunc(
		g.entries,
		slot,
		func(e entry, slot int) int { return cmp.Compare(int(e.slot), slot) },
	)
	return g.entries[min(i, len(g.entries)-1)], own
}

func (g *grid) timeOf(slot int) string {
	e, _ := g.entryFrom(slot)
	return timeName(g.start+int64(slot)*g.slotSeconds, e.offset, g.calendar)
}

func (r *reader) failGap(g *grid, missing gap, remedy string) *Error {
	slot, length := max(missing.from, 0), duration(int64(missing.length)*g.slotSeconds)
	e, own := g.entryFrom(slot)
	row := int(e.row)
	if !own {
		return r.failTime(row, "a gap of %s: the first missing time is %s; %s", length, g.timeOf(slot), remedy)
	}
	what := "the cell is blank"
	if text := r.cellText(row); text != `""` {
		what = text + " is no value"
	}
	return r.failValue(row, "%s, which leaves a gap of %s from %s; %s", what, length, g.timeOf(slot), remedy)
}

// hourly averages the slots of each hour. Rounding gives 35.1 % and 0.351 the
// same bits, and so the same results.
func (r *reader) hourly(g *grid, slots []float64) []float64 {
	steps := 1e12
	if r.options.Kind == DemandKgPerHour {
		steps = 1e7
	}
	perHour := int(hour / g.slotSeconds)
	values := make([]float64, len(slots)/perHour)
	for i := range values {
		sum := 0.0
		for _, value := range slots[i*perHour : (i+1)*perHour] {
			sum += value
		}
		values[i] = math.Round(sum/float64(perHour)*steps)/steps + 0 // the sum turns -0 into 0
	}
	return values
}
