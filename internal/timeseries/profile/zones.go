package profile

import (
	"cmp"
	"slices"
	"time"

	"github.com/stacklife/stacklife/internal/timeseries/timeparse"
)

// settleZone gives every moment its offset.
func (r *reader) settleZone(t *timeline) error {
	zones, err := r.zonesToTry(t)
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
	t.zoneAssumed = len(zones) == 0
	if t.zoneAssumed {
		if slices.ContainsFunc(t.moments, func(m moment) bool { return m.offset != 0 }) {
			row := int(t.moments[bare].row)
			return r.failTime(row, "%s has no offset, though other timestamps have one; set %s", r.timeText(row), r.field("timeZone")).settledBy("timeZone", "")
		}
		zones = []timeparse.Zone{r.assumeZone(t)}
	}

	skipped := make([][]int, len(zones))
	for i, zone := range zones {
		skipped[i] = r.applyZone(t, zone)
		// ENTSO-E keeps an empty row for the hour that never was.
		if !slices.ContainsFunc(skipped[i], func(at int) bool { return len(r.layout.Values(int(t.moments[at].row))) > 0 }) {
			if zone.Name != zones[0].Name {
				r.note("the times show no clock change, so they are read as %s, not as %s", zone.Name, zones[0].Name)
			}
			return r.keepZone(t, zone, skipped[i], i == 0)
		}
	}
	if r.isPadding(t, skipped[0]) {
		r.note("the rows of the hour that clocks skip only fill up their day, and are left out")
		return r.keepZone(t, zones[0], r.applyZone(t, zones[0]), true)
	}
	row, standard := int(t.moments[skipped[0][0]].row), zones[0].Standard(yearOf(t.moments[0].clock)).Name
	return r.failTime(row, "%s never occurs in %s, whose clocks skip that hour; if the file keeps standard time all year, set %s: %s, and if not, blank that hour's values",
		r.timeText(row), zones[0].Name, r.field("timeZone"), standard).settledBy("timeZone", standard)
}

// assumeZone serves a file that names no zone. It is UTC, but for prices whose
// clock changes prove another: exchanges publish in clock time, and seldom say so.
func (r *reader) assumeZone(t *timeline) timeparse.Zone {
	if r.options.Kind == PricePerKWh && t.calendar == Dated {
		if seen := r.findClockChanges(t); seen.certain {
			r.note(
				"it names no time zone, and is read as %s, whose clock changes it shows; if that is wrong, set %s",
				seen.zone,
				r.field("timeZone"),
			)
			zone, _ := timeparse.ParseZone(seen.zone)
			t.zoneAssumed = false
			return zone
		}
	}
	if said := r.layout.Time.UnknownZone; said != "" {
		r.note(
			"the file says %q but names no known zone, so its times are taken as UTC; set %s",
			said,
			r.field("timeZone"),
		)
	}
	return timeparse.UTC
}

// keepZone settles on the zone that was applied last, and drops the moments that its clocks skip.
func (r *reader) keepZone(t *timeline, zone timeparse.Zone, skipped []int, isFirstChoice bool) error {
	if stated := r.layout.Time.Zone; isFirstChoice && stated.Location != nil && stated.Name != zone.Name && r.options.TimeZone != "" {
		r.note("the times are read as %s, as %s says, though the file says %s", zone.Name, r.field("timeZone"), stated.Name)
	}
	t.zone, t.padded = zone, len(skipped) > 0
	if t.padded && len(skipped) < len(t.moments) {
		for _, at := range skipped {
			t.moments[at].row = noRow
		}
		t.moments = slices.DeleteFunc(t.moments, func(m moment) bool { return m.row == noRow })
	}
	if r.marksEnds(t) {
		settleEndsAtChanges(t.moments)
	}
	return r.checkClockChanges(t)
}

// zonesToTry lists the zones that the manifest and the file name, the most binding first.
func (r *reader) zonesToTry(t *timeline) ([]timeparse.Zone, error) {
	var named []timeparse.Zone
	if zone, known := timeparse.ParseZone(r.options.TimeZone); known {
		named = append(named, zone)
	}
	if zone, known := timeparse.ParseZone(t.zoneInCells); known {
		named = append(named, zone)
	} else if t.zoneInCells != "" && len(named) == 0 {
		return nil, r.failTime(noRow, "the timestamps end in %s, which is no known zone or could be several; set %s to a name such as Europe/Berlin",
			quote(t.zoneInCells), r.field("timeZone")).settledBy("timeZone", "")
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

// applyZone sets the offsets, and returns the moments whose time the zone's clocks skip.
func (r *reader) applyZone(t *timeline, zone timeparse.Zone) (skipped []int) {
	clock, seen := timeparse.NewClock(zone), map[int64]bool{}
	ends := r.marksEnds(t)
	for i := range t.moments {
		m := &t.moments[i]
		first, last, exists := clock.Instants(m.clock)
		if ends {
			first, last, exists = instantsOfEnd(clock, m.clock)
		}
		// The two turns of a repeated hour alternate, also where downloads overlap.
		if first != last && exists && !m.countsOn {
			if seen[m.clock] {
				first = last
			}
			seen[m.clock] = !seen[m.clock]
		}
		switch {
		case m.hasOffset:
		case m.countsOn:
			m.offset = offsetAt(clock, m.midnight())
		case exists:
			m.offset = int32(m.clock - first)
		default:
			skipped = append(skipped, i)
		}
	}
	return skipped
}

// instantsOfEnd is Instants for the end of a step, which at a change may be
// told by the old clock or by the new.
func instantsOfEnd(clock *timeparse.Clock, reading int64) (first, last int64, exists bool) {
	first, last, exists = clock.Instants(reading)
	if before, _, existed := clock.Instants(reading - 1); !exists && existed {
		return before + 1, before + 1, true
	}
	return first, last, exists
}

// settleEndsAtChanges mends the autumn of ends told by the old clock: 02:00,
// 03:00, 03:00 has its first 03:00 an hour early.
func settleEndsAtChanges(moments []moment) {
	for i := 1; i+1 < len(moments); i++ {
		before, m := moments[i-1], &moments[i]
		if !m.hasOffset && m.offset < before.offset && m.clock > before.clock && moments[i+1].clock <= m.clock {
			m.offset = before.offset
		}
	}
}

// sort orders rows that are out of order, unless their dates are to blame.
func (r *reader) sort(t *timeline) error {
	byInstant := func(a, b moment) int { return cmp.Compare(a.instant(), b.instant()) }
	if slices.IsSortedFunc(t.moments, byInstant) {
		return nil
	}
	// Swapped days and months still make a whole year, which sorting would scramble unseen.
	leaps, swappedLeaps, row := 0, 0, noRow
	for i := 1; i < len(t.moments); i++ {
		now, before := t.moments[i].clock, t.moments[i-1].clock
		if max(now-before, before-now) > day {
			leaps++
			if row == noRow {
				row = int(t.moments[i].row)
			}
		}
		if step := swapDayAndMonth(now) - swapDayAndMonth(before); max(step, -step) > day {
			swappedLeaps++
		}
	}
	if 2*swappedLeaps < leaps {
		return r.failTime(row, "%s is out of order because days up to the 12th were swapped with their months, "+
			"as a spreadsheet or script does when it expects another order; go back to the original file", r.timeText(row))
	}
	slices.SortStableFunc(t.moments, byInstant)
	if leaps > 0 {
		r.note("the rows were not in order, and were sorted by time")
	}
	return nil
}

func swapDayAndMonth(clock int64) int64 {
	year, month, dayOfMonth := time.Unix(clock, 0).UTC().Date()
	if dayOfMonth > 12 {
		return clock
	}
	return time.Date(year, time.Month(dayOfMonth), int(month), 0, 0, 0, 0, time.UTC).Unix() + floorMod(clock, day)
}
