package wear

import "math"

const (
	// A gap of over longestStopHours is missing data, even in a log whose shorter gaps are stops.
	longestStopHours = 7 * 24
	// A stack that runs for seldomStopsShare of the time is taken to run through a gap.
	seldomStopsShare = 0.97
	// A stack that is coldKelvin below its usual temperature has been at rest.
	coldKelvin = 12
)

// gap is a stretch without rows.
type gap struct {
	endUnixSeconds int64
	// operatingHours are those that were counted for it.
	hours, operatingHours float64
}

// countHours gives every sample the hours that the stack has run, in all and since its last start.
// In a gap the stack runs its usual share of the time, unless the logger rests when the stack does.
func (m *measurement) countHours() {
	m.overlookFalseStops()
	survey := m.surveyRows()
	// A row stands for the step that it begins or ends, so the first of a run is half a step old.
	firstHours := survey.stepHours / 2
	m.samples[0].hoursSinceStart = firstHours
	missingHours := 0.0
	for i := 1; i < len(m.samples); i++ {
		before, s := &m.samples[i-1], &m.samples[i]
		hours, ran, stopped := m.hoursBefore(i), 0.0, !before.running
		switch {
		case !isGap(hours, survey.stepHours):
			if before.running {
				ran = hours
			}
		case survey.gapsAreStops && hours <= longestStopHours:
			if before.running {
				ran, stopped = survey.stepHours, true
			}
		default:
			ran, missingHours = float64(hours*survey.runningShare), missingHours+hours
			stopped = stopped || s.celsius < m.ReferenceCelsius-coldKelvin
			m.gaps = append(m.gaps, gap{endUnixSeconds: s.unixSeconds, hours: hours, operatingHours: ran})
		}
		s.operatingHours, s.hoursSinceStart = before.operatingHours+ran, before.hoursSinceStart+ran
		if stopped {
			s.hoursSinceStart = firstHours
		} else if hours > 24 && survey.runningShare < seldomStopsShare {
			s.hoursSinceStart = math.NaN() // until the next start
		}
	}
	if survey.gapsAreStops {
		m.note("the log has rows only while the stack runs, so its gaps of up to %d days count as stops",
			longestStopHours/24)
	}
	if missingHours >= 24 {
		m.note("gaps leave out %.0f hours; the stack is taken to have run for %.0f %% of them, as it does elsewhere",
			missingHours, 100*survey.runningShare)
	}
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

// rowSurvey is how a logger writes.
type rowSurvey struct {
	stepHours float64
	// gapsAreStops says that it writes few rows or none while the stack is idle.
	gapsAreStops bool
	// runningShare is of the time that is known.
	runningShare float64
}

func (m *measurement) surveyRows() rowSurvey {
	const leastGapShare, mostIdlePerGapHour, leastCoolingKelvin = 0.03, 0.25, 1.5
	steps := make([]float64, len(m.samples)-1)
	for i := range steps {
		steps[i] = m.hoursBefore(i + 1)
	}
	survey := rowSurvey{stepHours: median(steps)}
	var runningHours, idleHours, gapHours float64
	var coolingKelvin []float64
	for i := 1; i < len(m.samples); i++ {
		before, hours := &m.samples[i-1], m.hoursBefore(i)
		switch {
		case hours > longestStopHours:
		case isGap(hours, survey.stepHours):
			gapHours += hours
			if kelvin := before.celsius - m.samples[i].celsius; !math.IsNaN(kelvin) {
				coolingKelvin = append(coolingKelvin, kelvin)
			}
		case before.running:
			runningHours += hours
		default:
			idleHours += hours
		}
	}
	staysWarm := median(coolingKelvin) < leastCoolingKelvin
	survey.gapsAreStops = gapHours > leastGapShare*runningHours && idleHours < mostIdlePerGapHour*gapHours && !staysWarm
	if survey.gapsAreStops {
		idleHours += gapHours
	}
	survey.runningShare = runningHours / (runningHours + idleHours)
	return survey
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
