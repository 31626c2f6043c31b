package wear

import "math"

const (
	// Outside these loads a sample is a spike, or too close to idle for the cell's curve to be known.
	leastLoad, mostLoad = 0.08, 1.6
	// settlingHours after a start, the sensors do not yet tell the cells' temperature.
	settlingHours = 0.4
	// A usable sample lies within these of the usual voltage and temperature.
	mostVoltageShare, mostKelvin = 0.4, 30
)

// screen marks the samples that tell the voltage of a running cell, and notes why the others do not.
func (m *measurement) screen() {
	for i := range m.samples {
		m.samples[i].usable = m.samples[i].running
	}
	usualVolts := median(m.whileRunning(func(s *sample) float64 { return s.volts }))
	m.leaveOut("a value is missing", func(i int) bool {
		s := &m.samples[i]
		return math.IsNaN(s.volts) || m.hasTemperature() && math.IsNaN(s.celsius)
	})
	m.leaveOut("it follows a gap, in which the stack may have started anew", func(i int) bool {
		return math.IsNaN(m.samples[i].hoursSinceStart)
	})
	stuckReading := m.stuck(func(s *sample) float64 { return s.reading })
	stuckLoad := m.stuck(func(s *sample) float64 { return s.load })
	stuckCelsius := m.stuck(func(s *sample) float64 { return s.celsius })
	m.leaveOut("a sensor is stuck at one value", func(i int) bool {
		return stuckReading[i] || stuckLoad[i] || stuckCelsius[i]
	})
	m.leaveOut("the stack has just started, or runs at the very lowest load", func(i int) bool {
		s := &m.samples[i]
		return s.hoursSinceStart < settlingHours || s.load < leastLoad && s.load >= stopLoad
	})
	m.leaveOut("a value is far outside its usual range", func(i int) bool {
		s := &m.samples[i]
		return s.load < leastLoad || s.load > mostLoad ||
			math.Abs(s.volts-usualVolts) > mostVoltageShare*usualVolts ||
			math.Abs(s.celsius-m.ReferenceCelsius) > mostKelvin
	})
}

// leaveOut makes samples unusable, and notes their share of the running ones.
func (m *measurement) leaveOut(reason string, applies func(i int) bool) {
	running, left := 0, 0
	for i := range m.samples {
		s := &m.samples[i]
		if s.running {
			running++
		}
		if s.usable && applies(i) {
			s.usable = false
			left++
		}
	}
	if left > 0 {
		percent := max(100*float64(left)/float64(running), 0.1)
		m.note("%.1f %% of the running time is left out because %s", percent, reason)
	}
}

// stuck marks the runs of one value that are too long to be chance. How often the sensor repeats itself elsewhere
// gives that chance. A coarse sensor, or one of a controlled value, does so all the time while the plant is steady.
func (m *measurement) stuck(valueOf func(*sample) float64) []bool {
	const steadyWithin, coarseShare, leastRepeats, leastChance = 0.03, 0.15, 3, 1e-6
	repeats := func(i int) bool { return i < len(m.samples) && valueOf(&m.samples[i]) == valueOf(&m.samples[i-1]) }
	isSteady := func(i int) bool {
		before, s := &m.samples[i-1], &m.samples[i]
		return math.Abs(s.load-before.load) < steadyWithin &&
			math.Abs(s.reading-before.reading) <= steadyWithin*s.reading
	}
	chanceWhere := func(steady bool) float64 {
		const mostCountedOfARun = 20 // so that a long fault does not pass for the sensor's habit
		pairs, repeated, inRun := 1.0, 0.0, 0
		for i := 1; i < len(m.samples); i++ {
			inRun++
			if !repeats(i) {
				inRun = 0
			}
			if m.samples[i].running && isSteady(i) == steady && inRun <= mostCountedOfARun {
				pairs++
				if repeats(i) {
					repeated++
				}
			}
		}
		if repeated > coarseShare*pairs {
			return 1
		}
		return repeated / pairs
	}
	whileSteady, whileMoving := chanceWhere(true), chanceWhere(false)

	isStuck := make([]bool, len(m.samples))
	for from, to := 0, 1; from < len(m.samples); from, to = to, to+1 {
		chance := 1.0
		for ; repeats(to); to++ {
			if isSteady(to) {
				chance *= whileSteady
			} else {
				chance *= whileMoving
			}
		}
		for i := from; i < to; i++ {
			isStuck[i] = to-from > leastRepeats && chance < leastChance
		}
	}
	return isStuck
}
