package wear

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/stat"
)

const (
	// usualVoltsPerKelvin is taken where a log does not show how its cells answer to temperature.
	usualVoltsPerKelvin = -4 * millivolt
	// leastLoadSpread is the standard deviation of the load below which a log says nothing of other loads.
	leastLoadSpread = 0.05
	// referenceHoursSinceStart is the time after a start at which voltages are compared.
	referenceHoursSinceStart = 24
	// A window's own unknowns are its voltage and its tilt.
	ownUnknowns = 2
)

// condition is something other than wear that moves the voltage. It is 0 at reference conditions.
type condition struct {
	valueOf func(*sample) float64
	// priorVolts is the likely size of its coefficient, which decides only where the log does not.
	priorVolts float64
}

func (m *measurement) warmer(s *sample) float64 {
	if kelvin := s.celsius - m.ReferenceCelsius; !math.IsNaN(kelvin) {
		return kelvin
	}
	return 0
}

func (m *measurement) higherLoad(s *sample) float64 { return s.load - m.ReferenceLoad }

func (m *measurement) logOfLoad(s *sample) float64 { return math.Log(s.load / m.ReferenceLoad) }

// curve describes the polarization curve. Its straight part is each window's tilt.
func (m *measurement) curve() []condition {
	return []condition{
		{m.logOfLoad, 0.2},
		{func(s *sample) float64 { return square(m.higherLoad(s)) }, 0.2},
		{func(s *sample) float64 { return square(m.higherLoad(s)) * m.higherLoad(s) }, 0.2},
		{func(s *sample) float64 { return 1/s.load - 1/m.ReferenceLoad }, 0.05}, // auxiliaries that draw a fixed power
	}
}

// warming describes how that curve moves with temperature.
func (m *measurement) warming() []condition {
	return []condition{
		{m.warmer, 4 * millivolt},
		{func(s *sample) float64 { return m.warmer(s) * m.higherLoad(s) }, 4 * millivolt},
		{func(s *sample) float64 { return m.warmer(s) * m.logOfLoad(s) }, 1 * millivolt},
		{func(s *sample) float64 { return square(m.warmer(s)) }, 0.05 * millivolt},
		{func(s *sample) float64 { return square(m.warmer(s)) * m.higherLoad(s) }, 0.05 * millivolt},
	}
}

// riseSinceStart describes the rise that a rest undoes, whether it levels off within hours, within weeks or never.
func riseSinceStart() []condition {
	conditions := []condition{{
		func(s *sample) float64 { return math.Log((1 + s.hoursSinceStart) / (1 + referenceHoursSinceStart)) },
		3 * millivolt,
	}}
	for _, hours := range []float64{1, 8, 64, 512} {
		atReference := math.Exp(-referenceHoursSinceStart / hours)
		levelsOff := func(s *sample) float64 { return math.Exp(-s.hoursSinceStart/hours) - atReference }
		conditions = append(conditions, condition{levelsOff, 10 * millivolt})
	}
	return conditions
}

// windowsAtReference finds each window's voltage at reference conditions. It is one least-squares fit, in which
// every window has its own voltage and tilt and all share the conditions' coefficients. Spikes are trimmed in turns.
func (m *measurement) windowsAtReference() {
	const rounds, leastSamples = 4, 4
	m.cutWindows(leastWindowDays)
	m.keepWindowsOf(leastSamples)
	if len(m.windows) == 0 {
		return
	}
	m.chooseReferenceLoad()
	conditions := slices.Concat(m.curve(), m.warming(), riseSinceStart())
	fit := referenceFit{measurement: m, conditions: conditions, noiseVolts: 10 * millivolt}
	screened := slices.Clone(m.windows)
	for range rounds - 1 {
		fit.solve()
		fit.trim(screened)
	}
	fit.solve()
	m.leaveOut("it is a spike, which does not fit the cell's curve", func(i int) bool { return m.samples[i].isSpike })
	m.keepWindowsOf(leastSamples)
}

// chooseReferenceLoad takes full load, unless the stack keeps to one load.
func (m *measurement) chooseReferenceLoad() {
	var loads []float64
	for _, w := range m.windows {
		for _, s := range w.samples {
			loads = append(loads, s.load)
		}
	}
	mean, spread := stat.MeanStdDev(loads, nil)
	m.loadVaries = spread >= leastLoadSpread
	if !m.loadVaries {
		m.ReferenceLoad = math.Round(100*mean) / 100
	}
}

// referenceFit is that fit. Its unknowns are those of each window, then the conditions' coefficients, and last
// the wear within a window, which would otherwise pass for a rise since the start.
type referenceFit struct {
	*measurement
	conditions []condition
	noiseVolts float64
	shared     []float64
}

func (f *referenceFit) sharedUnknowns() int { return len(f.conditions) + 1 }

// row fills in a sample's factors of its window's unknowns and of the shared ones, and returns its voltage.
func (f *referenceFit) row(factors []float64, w *window, s *sample) float64 {
	factors[0], factors[1] = 1, f.higherLoad(s)
	for j, c := range f.conditions {
		factors[ownUnknowns+j] = c.valueOf(s) * c.priorVolts
	}
	const priorVoltsPerHour = 20 * microvolt
	factors[len(factors)-1] = (s.operatingHours - w.operatingHours) * priorVoltsPerHour
	return s.volts - float64(usualVoltsPerKelvin*f.warmer(s))
}

func (f *referenceFit) solve() {
	firstShared := ownUnknowns * len(f.windows)
	size := firstShared + f.sharedUnknowns()
	normal, right := mat.NewSymDense(size, nil), mat.NewVecDense(size, nil)
	for i := range f.windows {
		f.addWindow(normal, right, i)
		f.tieToNeighbour(normal, i)
	}
	for j := firstShared; j < size; j++ {
		addTo(normal, j, j, 1)
	}
	solution := solvePositive(factorize(normal), right.RawVector().Data)

	f.shared = solution[firstShared:]
	for i := range f.windows {
		w, volts, tilt := &f.windows[i], ownUnknowns*i, ownUnknowns*i+1
		w.volts, w.tiltVolts = solution[volts], solution[tilt]
		determinant := float64(normal.At(volts, volts)*normal.At(tilt, tilt)) - square(normal.At(volts, tilt))
		w.voltsVariance, w.tiltVariance = normal.At(tilt, tilt)/determinant, normal.At(volts, volts)/determinant
	}
}

// addWindow adds a window's samples to the normal equations.
func (f *referenceFit) addWindow(normal *mat.SymDense, right *mat.VecDense, index int) {
	w, width := &f.windows[index], ownUnknowns+f.sharedUnknowns()
	if len(w.samples) == 0 {
		return
	}
	rows := mat.NewDense(len(w.samples), width+1, nil)
	for i, s := range w.samples {
		row := rows.RawRowView(i)
		row[width] = f.row(row[:width], w, s)
	}
	var products mat.SymDense
	products.SymOuterK(1/square(f.noiseVolts), rows.T())
	unknown := func(column int) int {
		if column < ownUnknowns {
			return ownUnknowns*index + column
		}
		return ownUnknowns*(len(f.windows)-1) + column
	}
	for a := range width {
		right.SetVec(unknown(a), right.AtVec(unknown(a))+products.At(a, width))
		for b := a; b < width; b++ {
			addTo(normal, unknown(a), unknown(b), products.At(a, b))
		}
	}
}

// tieToNeighbour says, weakly, that a window is like the one before. That settles the tilt of a window
// at one load. The tie gives way where the round before found a jump.
func (f *referenceFit) tieToNeighbour(normal *mat.SymDense, index int) {
	const usualStepVolts, priorTiltVolts = 10 * millivolt, 1
	volts, tilt := ownUnknowns*index, ownUnknowns*index+1
	addTo(normal, tilt, tilt, 1/square(priorTiltVolts))
	if index == 0 {
		return
	}
	weight := 1 / (square(usualStepVolts) + square(f.windows[index].volts-f.windows[index-1].volts))
	for _, unknown := range []int{volts, tilt} {
		addTo(normal, unknown, unknown, weight)
		addTo(normal, unknown-ownUnknowns, unknown-ownUnknowns, weight)
		addTo(normal, unknown-ownUnknowns, unknown, -weight)
	}
}

// trim measures the noise, and leaves each window with those of its screened samples that lie near the fit.
func (f *referenceFit) trim(screened []window) {
	const deviations, deviationsPerMedian, leastNoiseVolts = 4.5, 1.4826, 0.5 * millivolt
	factors := make([]float64, ownUnknowns+f.sharedUnknowns())
	var misses []float64
	for i := range f.windows {
		w := &f.windows[i]
		coefficients := append([]float64{w.volts, w.tiltVolts}, f.shared...)
		for _, s := range screened[i].samples {
			volts := f.row(factors, w, s)
			misses = append(misses, math.Abs(volts-floats.Dot(factors, coefficients)))
		}
	}
	f.noiseVolts = max(deviationsPerMedian*median(slices.Clone(misses)), leastNoiseVolts)
	for i := range f.windows {
		f.windows[i].samples = nil
		for _, s := range screened[i].samples {
			s.isSpike = misses[0] > deviations*f.noiseVolts
			if !s.isSpike {
				f.windows[i].samples = append(f.windows[i].samples, s)
			}
			misses = misses[1:]
		}
	}
}

func addTo(matrix *mat.SymDense, i, j int, value float64) { matrix.SetSym(i, j, matrix.At(i, j)+value) }
