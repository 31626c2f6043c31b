package profile

import (
	"cmp"
	"slices"
	"strings"

	"github.com/stacklife/stacklife/internal/timeseries/timeparse"
)

// zonesWithChanges stand for the world's rules of daylight saving.
var zonesWithChanges = []string{
	"Europe/Berlin", "Europe/London", "Europe/Helsinki",
	"America/New_York", "America/Chicago", "America/Denver", "America/Los_Angeles",
	"Australia/Sydney", "Australia/Adelaide", "Pacific/Auckland", "America/Santiago",
}

// changesSeen is the zones whose clock changes best explain a file's skipped and repeated times.
type changesSeen struct {
	zones []string
	// at has the moment after each such change.
	at []int
	// certain says that no zone of another offset would explain them. Europe's clocks
	// all change at one instant, so the hour that they skip tells the offset.
	certain bool
}

func (r *reader) findClockChanges(t *timeline) (seen changesSeen) {
	suspects, ends := t.irregularHours(), r.marksEnds(t)
	if len(suspects) == 0 {
		return seen
	}
	for _, name := range zonesWithChanges {
		zone, _ := timeparse.ParseZone(name)
		clock := timeparse.NewClock(zone)
		at := slices.DeleteFunc(slices.Clone(suspects), func(i int) bool { return !t.changesBefore(i, clock, ends) })
		if len(at) > len(seen.at) {
			seen = changesSeen{zones: []string{name}, at: at}
		} else if len(at) == len(seen.at) {
			seen.zones = append(seen.zones, name)
		}
	}
	seen.certain = len(seen.at) >= 2 && strings.HasPrefix(seen.zones[0], "Europe/") &&
		!ends && !t.moments[seen.at[0]].countsOn
	return seen
}

// irregularHours returns the moments that follow an hour too many or too few.
func (t *timeline) irregularHours() (suspects []int) {
	const mostSuspects = 200
	for i := 2; i < len(t.moments) && len(suspects) < mostSuspects; i++ {
		m, last := t.moments[i], t.moments[i-1]
		step, before := m.clock-last.clock, last.clock-t.moments[i-2].clock
		isOff := before > 0 && (step == before+hour || step == before-hour || step == 0)
		if !m.hasOffset && (isOff || m.countsOn && !last.countsOn) {
			suspects = append(suspects, i)
		}
	}
	return suspects
}

// changesBefore says whether clocks change just before a moment or, if its periods are counted, on its day.
func (t *timeline) changesBefore(i int, clock *timeparse.Clock, ends bool) bool {
	m, last := t.moments[i], t.moments[i-1]
	if m.countsOn {
		return offsetAt(clock, m.midnight()) != offsetAt(clock, m.midnight()+day)
	}
	step := last.clock - t.moments[i-2].clock
	return isChange(clock, last.clock, m.clock) || ends && isChange(clock, last.clock-step, m.clock-step)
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
	which := seen.zones[0] + " changes then"
	if !seen.certain {
		which = strings.Join(seen.zones, ", ") + " and others change then, so the file cannot tell which"
	}
	refusal := r.failTime(row, "%s, as when clocks change for daylight saving, so the times are local and not %s; "+
		"set %s to their zone (%s), or to %s if this is an error in the data",
		sign, t.zone.Name, r.field("timeZone"), which, t.zone.Name)
	if !seen.certain {
		refusal.Choices = seen.zones
	}
	return refusal.likelySettledBy("timeZone", func(o *Options) { o.TimeZone = cmp.Or(o.TimeZone, seen.zones[0]) })
}
