package profile

import (
	"slices"
	"time"

	"github.com/stacklife/stacklife/internal/timeseries/timeparse"
)

// settleZone gives every moment its offset.
func (r *reader) settleZone(t *timeline) error {
	zones, err := r.namedZones(t)
	if err != nil {
		return err
	}
	bare := slices.IndexFunc(t.moments, func(m moment) bool { return !m.hasOffset })
	if bare < 0 {
		if r.options.TimeZone != "" {
			r.note("the timestamps carry their own offsets, so %s is not used", r.field("timeZone"))
		}
		return nil
	}
	if len(zones) == 0 {
		row := int(t.moments[bare].row)
		if slices.ContainsFunc(t.moments, func(m moment) bool { return m.offset != 0 }) {
			return r.failTime(row, "%s has no offset, though other timestamps have one; set %s",
				r.timeText(row), r.field("timeZone")).settledBy("timeZone")
		}
		return r.assumeZone(t)
	}
	if err := r.applyFirstFitting(t, zones); err != nil {
		return err
	}
	stated := r.layout.Time.Zone
	isOverruled := stated.Location != nil && stated.Name != t.zone.Name
	if isOverruled && r.options.TimeZone != "" && t.zone.Name == zones[0].Name {
		r.note("the times are read as %s, as %s says, though the file says %s",
			t.zone.Name, r.field("timeZone"), stated.Name)
	}
	return r.checkClockChanges(t)
}

// applyFirstFitting takes the first zone whose clocks skip no row that has values. ENTSO-E, for one, keeps an
// empty row for the hour that never was. If the zone is sure, such rows with values only pad their day.
func (r *reader) applyFirstFitting(t *timeline, zones []timeparse.Zone) error {
	hasValues := func(m moment) bool { return m.skipped && len(r.layout.Values(int(m.row))) > 0 }
	for i, zone := range zones {
		r.applyZone(t, zone)
		padding := slices.IndexFunc(t.moments, hasValues)
		if padding >= 0 && i < len(zones)-1 && !r.insistsOn(zone) {
			continue
		}
		if padding >= 0 {
			r.note("%s never occurs in %s, so such rows only fill up their day, and are left out; "+
				"if the file keeps standard time all year, set %s: %s", r.timeText(int(t.moments[padding].row)),
				zone.Name, r.field("timeZone"), zone.Standard(yearOf(t.moments[0].clock)).Name)
		} else if zone.Name != zones[0].Name {
			r.note("the times show no clock change, so they are read as %s, not as %s; if they are clock time "+
				"with 24 hours in every day, set %s: %s",
				zone.Name, zones[0].Name, r.field("timeZone"), zones[0].Location)
		}
		t.zone = zone
		break
	}
	first := int(t.moments[0].row)
	t.moments = slices.DeleteFunc(t.moments, func(m moment) bool { return m.skipped })
	if len(t.moments) == 0 {
		return r.failTime(first, "%s never occurs in %s; correct it", r.timeText(first), t.zone.Name)
	}
	if r.marksEnds(t) {
		settleEndsAtChanges(t.moments)
	}
	return nil
}

// insistsOn says whether the manifest's zone holds for prices although the file's own name for it, such
// as CET, could also mean standard time. Exchanges publish in clock time.
func (r *reader) insistsOn(zone timeparse.Zone) bool {
	return r.options.Kind == PricePerKWh && zone.Name == r.options.TimeZone && !zone.Loose && r.layout.Time.Zone.Loose
}

// assumeZone serves a file that names no zone. It is that of its publisher or, for prices,
// one that the clock changes prove: exchanges seldom name theirs. Otherwise it is UTC.
func (r *reader) assumeZone(t *timeline) error {
	name, reason := r.layout.Publisher.Zone, "as "+r.layout.Publisher.Name+" means such a file"
	if name == "" && r.options.Kind == PricePerKWh && t.calendar == Dated {
		if seen := r.findClockChanges(t); seen.certain {
			name, reason = seen.zones[0], "whose clock changes it shows"
		}
	}
	zones := []timeparse.Zone{timeparse.UTC}
	if zone, known := timeparse.ParseZone(name); known && t.calendar == Dated {
		zones = []timeparse.Zone{zone, timeparse.UTC}
	}
	if err := r.applyFirstFitting(t, zones); err != nil {
		return err
	}
	t.zoneAssumed = t.zone == timeparse.UTC
	if !t.zoneAssumed {
		r.note("it names no time zone, and is read as %s, %s; if that is wrong, set %s",
			name, reason, r.field("timeZone"))
		return nil
	}
	if said := r.layout.Time.UnknownZone; said != "" {
		r.note("the file says %q but names no known zone, so its times are taken as UTC; set %s",
			said, r.field("timeZone"))
	}
	return r.checkClockChanges(t)
}

// namedZones lists the zones that the manifest and the file name, the most binding first.
func (r *reader) namedZones(t *timeline) ([]timeparse.Zone, error) {
	var named []timeparse.Zone
	if zone, known := timeparse.ParseZone(r.options.TimeZone); known {
		named = append(named, zone)
	}
	if zone, known := timeparse.ParseZone(t.zoneInCells); known {
		named = append(named, zone)
	} else if t.zoneInCells != "" && len(named) == 0 {
		return nil, r.failTime(noRow, "the timestamps end in %s, which is no known zone or could be several; "+
			"set %s to a name such as Europe/Berlin", quote(t.zoneInCells), r.field("timeZone")).settledBy("timeZone")
	}
	if r.layout.Time.Zone.Location != nil {
		named = append(named, r.layout.Time.Zone)
	}

	var zones []timeparse.Zone
	for _, zone := range named {
		if t.calendar != Dated {
			// Without a year there is no day on which the clocks change.
			const recentYear = 2025
			return []timeparse.Zone{zone.Standard(recentYear)}, nil
		}
		zones = append(zones, zone)
		if zone.Loose {
			zones = append(zones, zone.Standard(yearOf(t.moments[0].clock)))
		}
	}
	return zones, nil
}

// applyZone sets the offsets, and marks the moments whose time the zone's clocks skip.
func (r *reader) applyZone(t *timeline, zone timeparse.Zone) {
	clock := zoneClock{Clock: timeparse.NewClock(zone), seen: map[int64]bool{}}
	instantOf := clock.instantOfStart
	if r.marksEnds(t) {
		instantOf = clock.instantOfEnd
	}
	for i := range t.moments {
		switch m := &t.moments[i]; {
		case m.countsOn && !m.hasOffset:
			m.offset = offsetAt(clock.Clock, m.midnight())
			if t.numbersByClock {
				m.offset = int32(m.clock - endByClock(*m, zone))
			}
		case m.hasOffset:
			instantOf(m.clock) // it may be the first turn of a repeated hour
		default:
			instant, exists := instantOf(m.clock)
			m.offset, m.skipped = int32(m.clock-instant), !exists
		}
	}
}

// endByClock places a step of autumn's long day, where the numbers past 24 are those of the repeated hour.
func endByClock(m moment, zone timeparse.Zone) int64 {
	_, change := time.Unix(m.midnight()-int64(m.offset), 0).In(zone.Location).ZoneBounds()
	counted, sinceMidnight := m.instant(), int64(m.minutes)*minute
	switch {
	case change.IsZero() || change.Unix() > m.midnight()+day || counted <= change.Unix():
		return counted
	case sinceMidnight > day:
		return change.Unix() + sinceMidnight - day
	}
	return counted + hour
}

// zoneClock turns readings that come in order into instants.
type zoneClock struct {
	*timeparse.Clock
	// seen has the readings near a change that have come by.
	seen map[int64]bool
}

// instantOfStart lets the two turns of a repeated hour alternate, also where downloads overlap.
func (c zoneClock) instantOfStart(reading int64) (instant int64, exists bool) {
	first, last, exists := c.Instants(reading)
	if first == last || !exists {
		return first, exists
	}
	c.seen[reading] = !c.seen[reading]
	if c.seen[reading] {
		return first, true
	}
	return last, true
}

// instantOfEnd serves the end of a step, which in spring may be told by the old clock (02:00) or by
// the new (03:00). Where a file has both, the second ends the hour that never was.
func (c zoneClock) instantOfEnd(reading int64) (instant int64, exists bool) {
	before, _, existed := c.Instants(reading - 1)
	instant, exists = c.instantOfStart(reading)
	switch {
	case existed && !exists:
		c.seen[reading] = true
		return before + 1, true
	case exists && !existed:
		return instant, !c.seen[reading-hour]
	}
	return instant, exists
}

// settleEndsAtChanges mends the autumn of ends told by the old clock: in 02:00, 03:00, 03:00
// the first 03:00 is an hour earlier than the second.
func settleEndsAtChanges(moments []moment) {
	for i := len(moments) - 1; i > 0; i-- {
		before, m := moments[i-1], &moments[i]
		if !m.hasOffset && !m.countsOn && !before.countsOn && m.offset < before.offset &&
			m.clock > before.clock && m.clock <= before.clock+hour {
			m.offset = before.offset
		}
	}
}
