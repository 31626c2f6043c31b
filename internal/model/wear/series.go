package wear

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
)

// seriesOf prepares windows for a trend, whose wear counts from so many operating hours.
func (m *measurement) seriesOf(windows []window, fromHours float64) *series {
	s := &series{windows: windows, fromHours: fromHours, toHours: m.samples[len(m.samples)-1].operatingHours}
	s.volts = s.valuesOf(func(i int) float64 { return windows[i].volts - windows[0].volts })
	s.noises = m.noisesOf(windows, func(w *window) float64 { return w.voltsVariance })
	for _, c := range m.slowConditions() {
		means := s.valuesOf(func(i int) float64 { return windows[i].mean(c.valueOf) })
		s.conditions = append(s.conditions, term{values: means, prior: c.priorVolts})
	}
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
func (m *measurement) slowConditions() []condition {
	const seasonVolts, voltsPerKelvin = 12 * millivolt, 3 * millivolt
	switch {
	case m.FromTests:
		return []condition{{m.warmer, voltsPerKelvin}}
	case m.hasTemperature():
		return append(riseSinceStart(), condition{m.unexplainedWarmth(), voltsPerKelvin})
	}
	angle := func(s *sample) float64 { return 2 * math.Pi * float64(s.unixSeconds) / (daysPerYear * secondsPerDay) }
	return append(
		riseSinceStart(),
		condition{func(s *sample) float64 { return math.Sin(angle(s)) }, seasonVolts},
		condition{func(s *sample) float64 { return math.Cos(angle(s)) }, seasonVolts},
	)
}

// unexplainedWarmth is how much warmer a sample is than usual for its load and its time since the start.
// Within a window little of it is more than the sensor's noise, which makes its effect seem too small there.
func (m *measurement) unexplainedWarmth() func(*sample) float64 {
	const ridge = 1e-3
	causes := slices.Concat(m.curve(), riseSinceStart())
	factors := mat.NewVecDense(len(causes)+2, nil)
	factorsOf := func(s *sample) *mat.VecDense {
		for j, cause := range causes {
			factors.SetVec(j, cause.valueOf(s))
		}
		factors.SetVec(len(causes), m.higherLoad(s))
		factors.SetVec(len(causes)+1, 1)
		return factors
	}
	normal, right := mat.NewSymDense(factors.Len(), nil), mat.NewVecDense(factors.Len(), nil)
	for j := range factors.Len() {
		addTo(normal, j, j, ridge)
	}
	for _, w := range m.windows {
		for _, s := range w.samples {
			normal.SymRankOne(normal, 1, factorsOf(s))
			right.AddScaledVec(right, m.warmer(s), factors)
		}
	}
	usual := solvePositive(factorize(normal), right.RawVector().Data)
	return func(s *sample) float64 { return m.warmer(s) - floats.Dot(usual, factorsOf(s).RawVector().Data) }
}

// gapSteps lets the voltage step over the longest gaps, so that the rate does not rest on their guessed hours.
func (m *measurement) gapSteps(windows []window) (steps []change) {
	const leastHours, mostSteps = 7 * 24, 6
	for _, g := range m.gaps {
		at := slices.IndexFunc(windows, func(w window) bool { return w.unixSeconds >= g.endUnixSeconds })
		if at > 0 && g.hours >= leastHours {
			steps = append(steps, change{kind: gapStep, at: at, gap: g})
		}
	}
	slices.SortStableFunc(steps, func(a, b change) int { return cmp.Compare(b.gap.hours, a.gap.hours) })
	return steps[:min(len(steps), mostSteps)]
}
