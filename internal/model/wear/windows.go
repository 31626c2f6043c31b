package wear

import (
	"math"
	"slices"
)

const (
	// A window lasts at least leastWindowDays, and longer in a log that would have more than mostWindows.
	leastWindowDays, mostWindows = 3, 200
	// A window ends at a pause of pauseHours, in which the stack may have been replaced.
	pauseHours = 60
)

// window is a few days of the log, or one day of tests.
type window struct {
	// samples are the usable ones.
	samples []*sample
	// unixSeconds and operatingHours are the samples' means.
	unixSeconds    int64
	operatingHours float64
	// volts is a cell's voltage at reference conditions, and tiltVolts its rise from no load to full load.
	// The variances are those that independent samples would give.
	volts, voltsVariance    float64
	tiltVolts, tiltVariance float64
	// warmerKelvin is how much warmer than the reference the stack runs at the reference load.
	warmerKelvin float64
}

func (w *window) first() *sample { return w.samples[0] }
func (w *window) last() *sample  { return w.samples[len(w.samples)-1] }

func (w *window) mean(valueOf func(*sample) float64) float64 {
	sum := 0.0
	for _, s := range w.samples {
		sum += valueOf(s)
	}
	return sum / float64(len(w.samples))
}

// varianceOfTilt distrusts a window at one load, whose tilt shows only the noise of the load's sensor.
func (w *window) varianceOfTilt() float64 {
	const unknownVolts = 0.3
	load := w.mean(func(s *sample) float64 { return s.load })
	if w.mean(func(s *sample) float64 { return square(s.load - load) }) < square(leastLoadSpread) {
		return square(unknownVolts)
	}
	return w.tiltVariance
}

// cutWindows groups the usable samples into windows of at least so many days.
func (m *measurement) cutWindows(leastDays float64) {
	seconds := int64(max(leastDays, daysBetween(m.From, m.To)/mostWindows) * secondsPerDay)
	var open *window
	for i := range m.samples {
		s := &m.samples[i]
		if !s.usable {
			continue
		}
		paused := open != nil && !m.FromTests && s.unixSeconds-open.last().unixSeconds > pauseHours*secondsPerHour
		if open == nil || paused || s.unixSeconds-open.first().unixSeconds >= seconds {
			m.windows = append(m.windows, window{})
			open = &m.windows[len(m.windows)-1]
		}
		open.samples = append(open.samples, s)
	}
}

// keepWindowsOf drops the windows with fewer samples, and places the others in time.
func (m *measurement) keepWindowsOf(leastSamples int) {
	m.windows = slices.DeleteFunc(m.windows, func(w window) bool { return len(w.samples) < leastSamples })
	for i := range m.windows {
		w := &m.windows[i]
		w.unixSeconds = int64(w.mean(func(s *sample) float64 { return float64(s.unixSeconds) }))
		w.operatingHours = w.mean(func(s *sample) float64 { return s.operatingHours })
	}
}

// windowsOfTests takes the rows at full load as they are, and counts calendar hours.
// Tests are too few to show the cell's curve, so small differences between them are taken out with usual slopes.
func (m *measurement) windowsOfTests() {
	const fullLoadWithin, usualVoltsPerLoad, testVolts = 0.03, 0.4, 3 * millivolt
	usualVolts := median(m.whileRunning(func(s *sample) float64 { return s.volts }))
	for i := range m.samples {
		s := &m.samples[i]
		s.operatingHours = float64(s.unixSeconds-m.samples[0].unixSeconds) / secondsPerHour
		s.usable = s.running
	}
	m.leaveOut("it is not at full load", func(i int) bool { return math.Abs(m.samples[i].load-1) > fullLoadWithin })
	m.leaveOut("the voltage is missing or far outside its usual range", func(i int) bool {
		return !(math.Abs(m.samples[i].volts-usualVolts) <= mostVoltageShare*usualVolts)
	})
	m.cutWindows(0.5)
	m.keepWindowsOf(1)
	for i := range m.windows {
		w := &m.windows[i]
		w.voltsVariance, w.warmerKelvin = square(testVolts), w.mean(m.warmer)
		w.volts = w.mean(func(s *sample) float64 {
			return s.volts - float64(usualVoltsPerLoad*(s.load-1)) - float64(usualVoltsPerKelvin*m.warmer(s))
		})
	}
	m.note("the log is read as tests at full load, so the rate is per calendar hour")
}
