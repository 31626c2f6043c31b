package wear

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"
)

const (
	// usualVoltsPerKelvin is taken where a log does not show how its cells answer to temperature at full load.
	// Of this, resistanceShare is due to their resistance, and falls with the load.
	usualVoltsPerKelvin, resistanceShare = -5 * millivolt, 0.6
	priorVoltsPerKelvin                  = 2 * millivolt
	// leastLoadSpread is the standard deviation of the load below which a log says nothing of other loads.
	leastLoadSpread = 0.05
	// referenceHoursSinceStart is the time after a start at which voltages are compared.
	referenceHoursSinceStart = 24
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

// warming describes how that curve moves with temperature, first at the reference load.
func (m *measurement) warming() []condition {
	return []condition{
		{m.warmer, priorVoltsPerKelvin},
		{func(s *sample) float64 { return s.scatterKelvin }, 4 * millivolt},
		{func(s *sample) float64 { return s.scatterKelvin * m.higherLoad(s) }, 4 * millivolt},
		{func(s *sample) float64 { return m.warmer(s) * m.higherLoad(s) }, 2 * millivolt},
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

// windowsAtReference finds each window's voltage at reference conditions.
func (m *measurement) windowsAtReference() {
	const leastSamples = 4
	m.cutWindows(leastWindowDays)
	m.keepWindowsOf(leastSamples)
	if len(m.windows) == 0 {
		return
	}
	m.chooseReferenceLoad()
	conditions := slices.Concat(m.curve(), riseSinceStart())
	if m.hasTemperature() {
		m.smoothTemperature(conditions)
		conditions = append(m.warming(), conditions...)
	}
	voltsOf := func(s *sample) float64 {
		voltsPerKelvin := usualVoltsPerKelvin * (1 + float64(resistanceShare*(s.load-1)))
		return s.volts - float64(voltsPerKelvin*(m.warmer(s)+s.scatterKelvin))
	}
	fit := m.fitWindows(conditions, voltsOf)
	if m.hasTemperature() {
		m.doubtVoltsPerKelvin = doubtOf(fit.coefficient(0))
	}
	fit.eachMiss(func(s *sample, missVolts float64) { s.isSpike = fit.isFar(missVolts) })
	m.leaveOut("it is a spike, which does not fit the cell's curve", func(i int) bool { return m.samples[i].isSpike })
	m.windows = fit.windows
	m.keepWindowsOf(leastSamples)
}

// doubtOf says how far off the effect of temperature may be that a fit has found. Samples are not independent,
// a season may act otherwise than a warm-up, and an unusual effect may well be due to the sensor.
func doubtOf(beyondUsualVoltsPerKelvin, deviation float64) float64 {
	const timesLessSure, leastDoubt = 2, 0.5 * millivolt
	return math.Sqrt(square(timesLessSure*deviation) + square(leastDoubt) + square(beyondUsualVoltsPerKelvin))
}

// smoothTemperature parts the temperature from its sensor's noise, which would make its effect seem too small.
// It keeps what a sample's window, its conditions and the samples beside it predict: two-stage least squares.
func (m *measurement) smoothTemperature(conditions []condition) {
	asVolts := func(s *sample) float64 { return usualVoltsPerKelvin * m.warmer(s) }
	fit := m.fitWindows(conditions, asVolts)
	for i := range m.windows {
		m.windows[i].warmerKelvin = fit.windows[i].volts / usualVoltsPerKelvin
	}
	var samples []*sample
	var kelvin []float64
	fit.eachMiss(func(s *sample, missVolts float64) {
		samples, kelvin = append(samples, s), append(kelvin, missVolts/usualVoltsPerKelvin)
	})
	// How well the neighbours predict depends on how much the temperature truly moves: most after a start.
	// A weak prediction would magnify any error that the sensors share, so it is not used.
	const leastShare, deviations = 0.15, 2.5
	type regime struct {
		tenthsOfLoad int
		isWarmingUp  bool
	}
	regimeOf := func(s *sample) regime { return regime{int(math.Round(10 * s.load)), s.hoursSinceStart < 3} }
	beside := func(i int) float64 { return kelvin[max(i-1, 0)] + kelvin[min(i+1, len(kelvin)-1)] }
	counts, products, squares := map[regime]float64{}, map[regime]float64{}, map[regime]float64{}
	for i, s := range samples {
		counts[regimeOf(s)]++
		products[regimeOf(s)] += float64(beside(i) * kelvin[i])
		squares[regimeOf(s)] += square(beside(i))
	}
	for i, s := range samples {
		s.scatterKelvin = kelvin[i]
		of := regimeOf(s)
		share := products[of] / (squares[of] + 1)
		if share >= max(leastShare, deviations/math.Sqrt(counts[of])) {
			s.scatterKelvin -= float64(share * beside(i))
		}
		s.celsius -= s.scatterKelvin
	}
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
