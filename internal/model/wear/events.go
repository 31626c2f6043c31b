package wear

import (
	"math"
	"slices"
)

// replacement is a fall of the voltage that undoes the wear.
type replacement struct {
	// at is the first window of the new stack.
	at      int
	restart *sample
	volts   float64
}

// findReplacements looks at each fall together with the steps around it. A fall that a rise soon undoes,
// or that only undoes a recent rise, is a sensor's fault.
func (m *measurement) findReplacements(t *trend) (found []replacement) {
	const (
		nearSeconds      = 45 * secondsPerDay
		leastShareUndone = 0.6
		// A small fall counts only after a pause in which a stack can be changed.
		leastVolts, leastVoltsWithoutPause, leastPauseHours = 8 * millivolt, 30 * millivolt, 12
	)
	newVolts := -m.stack.WornAtStartVolts // where a new stack lies on the trend
	for i, c := range t.changes {
		if !c.isStep() || t.sizes[i] > -leastVolts/2 {
			continue
		}
		first, fallVolts := c.at, 0.0
		for j, other := range t.changes {
			apart := t.windows[other.at].unixSeconds - t.windows[c.at].unixSeconds
			if other.isStep() && max(apart, -apart) <= nearSeconds {
				first, fallVolts = min(first, other.at), fallVolts-t.sizes[j]
			}
		}
		wornVolts := t.wornVolts(first-1, t.windows[first-1].operatingHours) - newVolts
		restart, pausedHours := m.longestPause(t.windows[c.at-1].unixSeconds, t.windows[c.at].last().unixSeconds)
		if pausedHours < leastPauseHours {
			restart = t.windows[c.at].first()
		}
		isLarge := fallVolts >= leastVoltsWithoutPause || fallVolts >= leastVolts && pausedHours >= leastPauseHours
		if !isLarge || fallVolts < leastShareUndone*wornVolts {
			continue
		}
		if last := len(found) - 1; last >= 0 && found[last].at >= first {
			found = found[:last] // It is the same fall, in two steps.
		}
		found = append(found, replacement{at: c.at, restart: restart, volts: -fallVolts})
		newVolts = t.wornVolts(c.at, t.windows[c.at].operatingHours)
	}
	return found
}

// rateBefore is the rate just before a change, in volts per hour.
func (t *trend) rateBefore(index int) float64 {
	hours, rate := t.hoursAt(t.changes[index]), t.firstRate
	for i, c := range t.changes[:index] {
		rate += float64(t.sizes[i] * t.slope(c, hours))
	}
	return rate
}

// describe adds the voltages and the events of a trend's first windows to the estimate.
func (m *measurement) describe(t *trend, windows int, replacements []replacement) {
	for i, w := range t.windows[:windows] {
		v := Voltage{Time: timeOf(w.unixSeconds), Volts: t.windows[0].volts + t.volts[i]}
		v.TrendVolts = t.windows[0].volts + t.levelVolts + t.wornVolts(i, w.operatingHours)
		for j, c := range t.conditions {
			v.Volts -= float64(t.ofConditions[j] * c.values[i])
		}
		v.Volts, v.TrendVolts = rounded(v.Volts, 5), rounded(v.TrendVolts, 5)
		m.Voltages = append(m.Voltages, v)
	}
	share := m.shareAtReferenceLoad()
	for _, r := range replacements {
		m.Events = append(m.Events, Event{Kind: Replacement, On: timeOf(r.restart.unixSeconds), Volts: r.volts / share})
	}
	strays := 0
	for i, c := range t.changes {
		isReplacement := slices.ContainsFunc(replacements, func(r replacement) bool { return r.at == c.at })
		switch {
		case c.at >= windows || isReplacement:
		case c.kind == stray:
			strays++
		case c.kind == breakIn:
			m.Events = append(m.Events, Event{Kind: BreakIn, On: t.dateOf(c), Volts: t.sizes[i] / share})
		case c.isStep():
			m.addJump(t, i)
		default:
			before := t.rateBefore(i) / share / microvolt
			event := Event{Kind: ChangeOfPace, On: t.dateOf(c), RateBefore: before}
			event.RateAfter = before + t.sizes[i]/share/microvolt
			if c.kind == bend {
				event.Kind = GradualChange
			}
			m.Events = append(m.Events, event)
		}
	}
	slices.SortStableFunc(m.Events, func(a, b Event) int { return a.On.Compare(b.On) })
	if strays > 0 {
		m.note("%d of %d points lie far off the trend, and are left out", strays, windows)
	}
}

// addJump leaves out small steps, which mostly place a change of pace within its window,
// and those over gaps that a wrong guess of their hours explains.
func (m *measurement) addJump(t *trend, index int) {
	const leastVolts = 4 * millivolt
	c, volts := t.changes[index], t.sizes[index]
	if math.Abs(volts) > leastVolts+float64(math.Abs(t.rateBefore(index))*c.gap.hours) {
		m.Events = append(m.Events, Event{Kind: Jump, On: t.dateOf(c), Volts: volts / m.shareAtReferenceLoad()})
	}
}
