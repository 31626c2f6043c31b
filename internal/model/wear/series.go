package wear

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// seriesOf prepares windows for a trend, whose wear counts from so many operating hours.
func (m *measurement) seriesOf(windows []window, fromHours float64) *series {
	s := &series{windows: windows, fromHours: fromHours, toHours: m.samples[len(m.samples)-1].operatingHours}
	s.volts = s.valuesOf(func(i int) float64 { return windows[i].volts - windows[0].volts })
	s.noises = m.noisesOf(windows, func(w *window) float64 { return w.voltsVariance })
	s.conditions = m.slowConditions(s)
	s.gapSteps = m.gapSteps(windows)
	return s
}

func (m *measurement) noisesOf(windows []window, varianceOf func(*window) float64) []*noise {
	var unixSeconds []int64
	var variances []float64
	for i := range windows {
		unixSeconds, variances = append(unixSeconds, windows[i].unixSeconds), append(variances, varianceOf(&windows[i]))
	}
	return possibleNoises(unixSeconds, variances, m.FromTests)
}

// slowConditions may move too little within a window to show their effect there: a stack
// is warmer in summer, and one that never stops is ever further from its start.
func (m *measurement) slowConditions(s *series) (terms []term) {
	const seasonVolts = 15 * millivolt
	add := func(prior float64, valueOf func(*window) float64) {
		values := s.valuesOf(func(i int) float64 { return valueOf(&s.windows[i]) })
		terms = append(terms, term{values: values, prior: prior})
	}
	if m.FromTests {
		add(priorVoltsPerKelvin, func(w *window) float64 { return w.warmerKelvin })
		return terms
	}
	for _, c := range riseSinceStart() {
		add(c.priorVolts, func(w *window) float64 { return w.mean(c.valueOf) })
	}
	if m.hasTemperature() {
		// A window's temperature has noise too, so its scatter about the season gets a coefficient of its own.
		add(m.doubtVoltsPerKelvin, m.seasonKelvin)
		add(-usualVoltsPerKelvin, func(w *window) float64 { return w.warmerKelvin - m.seasonKelvin(w) })
	} else {
		angle := func(w *window) float64 { return 2 * math.Pi * float64(w.unixSeconds) / (daysPerYear * secondsPerDay) }
		add(seasonVolts, func(w *window) float64 { return math.Sin(angle(w)) })
		add(seasonVolts, func(w *window) float64 { return math.Cos(angle(w)) })
	}
	return terms
}

// seasonKelvin is how warm the stack runs in the weeks around a window.
func (m *measurement) seasonKelvin(at *window) float64 {
	const reachSeconds = 25 * secondsPerDay
	var kelvin, weights []float64
	for _, w := range m.windows {
		nearness := 1 - math.Abs(float64(w.unixSeconds-at.unixSeconds))/reachSeconds
		if nearness > 0 {
			kelvin, weights = append(kelvin, w.warmerKelvin), append(weights, nearness/w.voltsVariance)
		}
	}
	return dot(kelvin, weights) / floats.Sum(weights)
}

// learnFrom starts the series of a new stack with what the whole log has shown of the conditions.
// It leaves them some room, since the new stack may differ.
func (s *series) learnFrom(whole *trend) {
	const shareOfPrior = 0.25
	for j := range s.conditions {
		addScaled(s.volts, -whole.ofConditions[j], s.conditions[j].values)
		s.conditions[j].prior *= shareOfPrior
	}
}

// gapSteps lets the voltage step over the longest gaps, so that the rate does not rest on their guessed hours.
func (m *measurement) gapSteps(windows []window) (steps []change) {
	const mostSteps = 6
	for _, g := range m.gaps {
		if g.hours <= longestStopHours {
			continue
		}
		at := slices.IndexFunc(windows, func(w window) bool { return w.unixSeconds >= g.endUnixSeconds })
		if at > 0 {
			steps = append(steps, change{kind: gapStep, at: at, gap: g})
		}
	}
	slices.SortStableFunc(steps, func(a, b change) int { return cmp.Compare(b.gap.hours, a.gap.hours) })
	return steps[:min(len(steps), mostSteps)]
}
