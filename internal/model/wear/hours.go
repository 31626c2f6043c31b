package wear

import "math"

const (
	// Within shortGapHours a stack is taken to go on as it was. Over a longer gap it runs its usual share of the time.
	shortGapHours = 72
	// A stack that is coldKelvin below its usual temperature has been at rest.
	coldKelvin = 12
)

// gap is a long stretch without rows.
type gap struct {
	endUnixSeconds int64
	// operatingHours are those that were counted for it.
	hours, operatingHours float64
}

// countHours gives every sample the hours that the stack has run, in all and since its last start.
func (m *measurement) countHours() {
	m.overlookFalseStops()
	stepHours, gapsAreStops := m.surveyGaps()
	runningHours := func(i int) float64 {
		hours := m.hoursBefore(i)
		switch {
		case !m.samples[i-1].running:
			return 0
		case gapsAreStops && isGap(hours, stepHours):
			return stepHours
		}
		return hours
	}
	var knownHours, knownRunningHours float64
	for i := 1; i < len(m.samples); i++ {
		if hours := m.hoursBefore(i); hours <= shortGapHours {
			knownHours, knownRunningHours = knownHours+hours, knownRunningHours+runningHours(i)
		}
	}

	// A row stands for the step that it begins or ends, so the first of a run is half a step old.
	m.samples[0].hoursSinceStart = stepHours / 2
	for i := 1; i < len(m.samples); i++ {
		before, s := &m.samples[i-1], &m.samples[i]
		hours, ran := m.hoursBefore(i), runningHours(i)
		if hours > shortGapHours {
			ran = hours * knownRunningHours / knownHours
			m.gaps = append(m.gaps, gap{endUnixSeconds: s.unixSeconds, hours: hours, operatingHours: ran})
		}
		s.operatingHours, s.hoursSinceStart = before.operatingHours+ran, before.hoursSinceStart+ran
		stoppedInGap := isGap(hours, stepHours) && (gapsAreStops || s.celsius < m.ReferenceCelsius-coldKelvin)
		if !before.running || stoppedInGap {
			s.hoursSinceStart = stepHours / 2
		}
	}
	m.noteGaps(gapsAreStops, knownRunningHours/knownHours)
}

func (m *measurement) hoursBefore(i int) float64 {
	return float64(m.samples[i].unixSeconds-m.samples[i-1].unixSeconds) / secondsPerHour
}

func isGap(hours, stepHours float64) bool { return hours > max(3*stepHours, 1.25) }

// overlookFalseStops mends a single zero of the current, beside which the voltage does not move.
// It would otherwise count as a start.
func (m *measurement) overlookFalseStops() {
	const leastFall = 0.03
	for i := 1; i+1 < len(m.samples); i++ {
		before, s, after := &m.samples[i-1], &m.samples[i], &m.samples[i+1]
		if before.running && after.running && s.reading > (1-leastFall)*min(before.reading, after.reading) {
			s.running = true
		}
	}
}

// surveyGaps finds the usual step, and whether the logger writes only while the stack runs.
func (m *measurement) surveyGaps() (stepHours float64, gapsAreStops bool) {
	const mostIdleShare, leastGapShare = 0.01, 0.05
	steps := make([]float64, len(m.samples)-1)
	for i := range steps {
		steps[i] = m.hoursBefore(i + 1)
	}
	stepHours = median(steps)
	var allHours, idleHours, gapHours float64
	for i := 1; i < len(m.samples); i++ {
		switch hours := m.hoursBefore(i); {
		case hours > shortGapHours:
			continue
		case !m.samples[i-1].running:
			idleHours += hours
		case isGap(hours, stepHours):
			gapHours += hours
		}
		allHours += m.hoursBefore(i)
	}
	return stepHours, idleHours < mostIdleShare*allHours && gapHours > leastGapShare*allHours
}

func (m *measurement) noteGaps(gapsAreStops bool, runningShare float64) {
	if gapsAreStops {
		m.note("the log has rows only while the stack runs, so its gaps of up to %d hours count as stops", shortGapHours)
	}
	hours := 0.0
	for _, g := range m.gaps {
		hours += g.hours
	}
	if hours > 0 {
		m.note("%.0f days are missing in gaps of over %d hours; the stack is taken to have run %.0f %% of that time, "+
			"as it does elsewhere", math.Round(hours/24), shortGapHours, 100*runningShare)
	}
}

// longestPause returns the first running sample after the longest time without one, between two moments.
func (m *measurement) longestPause(fromUnixSeconds, toUnixSeconds int64) (restart *sample, hours float64) {
	last := fromUnixSeconds
	for i := range m.samples {
		s := &m.samples[i]
		if !s.usable || s.unixSeconds <= fromUnixSeconds || s.unixSeconds > toUnixSeconds {
			continue
		}
		if paused := float64(s.unixSeconds-last) / secondsPerHour; paused > hours {
			restart, hours = s, paused
		}
		last = s.unixSeconds
	}
	return restart, hours
}
