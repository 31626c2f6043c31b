package profile

import (
	"slices"
	"strings"

	"github.com/stacklife/stacklife/internal/timeseries/timeparse"
)

// zonesWithChanges stand for the world's rules of daylight saving.
var zonesWithChanges = []string{
	"Europe/Berlin", "Europe/London", "Europe/Helsinki", "America/New_York",
	"Australia/Sydney", "Pacific/Auckland", "America/Santiago",
}

// changesSeen is the zone whose clock changes best explain a file's skipped and repeated times.
type changesSeen struct {
	zone string
	// at has the moment after each such change.
	at []int
	// certain says that no zone of another offset would explain them. Europe's clocks
	// all change at one instant, so the hour that they skip tells the offset.
	certain bool
}

func (r *reader) findClockChanges(t *timeline) (seen changesSeen) {
	const mostSuspects = 200
	var suspects []int
	for i := 2; i < len(t.moments) && len(suspects) < mostSuspects; i++ {
		m, last := t.moments[i], t.moments[i-1]
		step, before := m.clock-last.clock, last.clock-t.moments[i-2].clock
		if !m.hasOffset &&
			(m.countsOn && !last.countsOn || before > 0 && (step == before+hour || step == before-hour || step == 0)) {
			suspects = append(suspects, i)
		}
	}
	if len(suspects) == 0 {
		return seen
	}
	ends, names := r.marksEnds(t), zonesWithChanges
	if m := t.moments[suspects[0]]; m.countsOn && m.minutes == 30 {
		names = append([]string{"Europe/London"}, names...) // it is Britain that settles by half hours
	}
	for _, name := range names {
		zone, _ := timeparse.ParseZone(name)
		clock := timeparse.NewClock(zone)
		matches := slices.DeleteFunc(slices.Clone(suspects), func(i int) bool {
			m, last := t.moments[i], t.moments[i-1]
			if m.countsOn {
				return offsetAt(clock, m.midnight()) == offsetAt(clock, m.midnight()+day)
			}
			step := last.clock - t.moments[i-2].clock
			return !isChange(clock, last.clock, m.clock) && (!ends || !isChange(clock, last.clock-step, m.clock-step))
		})
		if len(matches) > len(seen.at) {
			seen = changesSeen{zone: name, at: matches}
			seen.certain = len(matches) >= 2 && strings.HasPrefix(name, "Europe/") && !ends &&
				!t.moments[matches[0]].countsOn
		}
	}
	return seen
}

// isChange says whether a zone's clocks repeat or skip an hour between two readings.
func isChange(clock *timeparse.Clock, before, now int64) bool {
	if now <= before {
		first, last, exists := clock.Instants(now)
		return exists && first != last
	}
	_, _, exists := clock.Instants(now - hour)
	return !exists
}

func offsetAt(clock *timeparse.Clock, reading int64) int32 {
	first, _, _ := clock.Instants(reading)
	return int32(reading - first)
}

// checkClockChanges refuses clock time that is about to be read at a fixed offset.
func (r *reader) checkClockChanges(t *timeline) error {
	year := yearOf(t.moments[0].clock)
	if r.options.TimeZone != "" || t.calendar != Dated || !t.zoneAssumed && t.zone.Name != t.zone.Standard(year).Name {
		return nil
	}
	seen := r.findClockChanges(t)
	if len(seen.at) == 0 {
		return nil
	}
	m := t.moments[seen.at[0]]
	row := int(m.row)
	sign := r.timeText(row) + " follows " + r.timeText(int(t.moments[seen.at[0]-1].row))
	if m.countsOn {
		sign = "the day of " + r.timeText(row) + " is an hour longer or shorter than the others"
	}
	which := seen.zone + " changes then"
	if !seen.certain {
		which += ", as do its neighbours"
	}
	return r.failTime(row, "%s, as when clocks change for daylight saving, so the times are local and not %s; "+
		"set %s to their zone (%s), or to %s if this is an error in the data",
		sign, t.zone.Name, r.field("timeZone"), which, t.zone.Name).settledBy("timeZone", seen.zone)
}

// isPadding says whether rows in hours that the clocks skip only keep the days
// equally long. Such rows are zeros or copies of a neighbour, where values otherwise change.
func (r *reader) isPadding(t *timeline, skipped []int) bool {
	const rowsInTwoHours = 120
	const mostSkipped = 60 * 50 // minutes, in as many years
	changes := false
	if len(skipped) > mostSkipped {
		return false
	}
	for _, i := range skipped {
		values := r.layout.Values(int(t.moments[i].row))
		filled := !slices.ContainsFunc(values, func(cell string) bool { return strings.Trim(cell, "0.,") != "" })
		differs := len(values) > 0
		for j := max(i-rowsInTwoHours, 0); j < min(i+rowsInTwoHours+1, len(t.moments)); j++ {
			apart := max(t.moments[j].clock-t.moments[i].clock, t.moments[i].clock-t.moments[j].clock)
			if apart <= 2*hour && !slices.Contains(skipped, j) &&
				slices.Equal(values, r.layout.Values(int(t.moments[j].row))) {
				filled, differs = filled || apart <= hour, differs && apart < 2*hour
			}
		}
		if !filled {
			return false
		}
		changes = changes || differs
	}
	return changes
}
