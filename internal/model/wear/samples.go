package wear

import (
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"

	"github.com/stacklife/stacklife/internal/model/plant"
)

const (
	// stopLoad is the load below which a stack is idle, as in a study by default.
	stopLoad = 0.05
	// A running cell's usual voltage lies between these, from solid oxide to old alkaline cells.
	leastCellVolts, mostCellVolts = 1.2, 2.7
	kWhPerKgPerVolt               = plant.KWhPerKgPerMicrovolt / microvolt
)

// sample is a row of the log that has a load.
type sample struct {
	unixSeconds int64
	// load is a share of the nominal current or, with meters alone, of the usual highest flow.
	load float64
	// volts is a cell's. With meters alone it is the plant's energy per kilogram, stated as a voltage.
	volts   float64
	celsius float64
	// scatterKelvin is what smoothing has taken out of celsius.
	scatterKelvin float64
	// reading is the voltage or the power as logged.
	reading float64

	running                         bool
	operatingHours, hoursSinceStart float64
	// usable says that the sample tells the voltage of a running cell.
	usable  bool
	isSpike bool
}

// takeSamples states the log's rows in load and cell voltage.
func (m *measurement) takeSamples(log Log) error {
	output, readings := log.Amperes, log.Volts
	if log.Volts == nil {
		output, readings = log.HydrogenKgPerHour, log.PowerKW
	}
	if output == nil {
		if !isSparse(log.UnixSeconds) {
			return errNoCurrent
		}
		output = slices.Repeat([]float64{max(m.stack.NominalCurrentA, 1)}, len(readings))
	}
	full, err := m.fullOutput(log, output)
	if err != nil {
		return err
	}
	celsius := heldTemperatures(log)
	m.samples = make([]sample, 0, len(output))
	var times []int64
	for i, unixSeconds := range log.UnixSeconds {
		if math.IsNaN(output[i]) {
			continue
		}
		times = append(times, unixSeconds)
		s := sample{unixSeconds: unixSeconds, load: output[i] / full, celsius: celsius[i], reading: readings[i]}
		s.running, s.volts = s.load >= stopLoad, s.reading
		if log.Volts == nil {
			s.volts = s.reading / output[i] / kWhPerKgPerVolt
		}
		m.samples = append(m.samples, s)
	}
	if err := checkLength(times); err != nil {
		return err
	}
	m.From, m.To, m.FromTests = timeOf(times[0]), timeOf(times[len(times)-1]), isSparse(times)
	m.settleTemperature()
	usual := median(m.whileRunning(func(s *sample) float64 { return s.volts }))
	switch {
	case math.IsNaN(usual):
		return errNeverRuns
	case log.Volts == nil:
		return checkEnergy(usual * kWhPerKgPerVolt)
	}
	return m.divideByCells(usual)
}

// isSparse tells a list of tests from a log: most of its days have no row, or its rows are hours apart.
func isSparse(unixSeconds []int64) bool {
	const leastShareOfDays, longestStepSeconds = 0.1, 6 * secondsPerHour
	days := 1
	for i := 1; i < len(unixSeconds); i++ {
		if unixSeconds[i]/secondsPerDay != unixSeconds[i-1]/secondsPerDay {
			days++
		}
	}
	allDays := float64(unixSeconds[len(unixSeconds)-1]-unixSeconds[0]) / secondsPerDay
	return float64(days) < leastShareOfDays*allDays || usualStepSeconds(unixSeconds) > longestStepSeconds
}

func usualStepSeconds(unixSeconds []int64) float64 {
	steps := make([]float64, len(unixSeconds)-1)
	for i := range steps {
		steps[i] = float64(unixSeconds[i+1] - unixSeconds[i])
	}
	return median(steps)
}

// fullOutput returns the current or the flow at full load.
func (m *measurement) fullOutput(log Log, output []float64) (float64, error) {
	highest, nominal := usualHighest(output), m.stack.NominalCurrentA
	switch {
	case math.IsNaN(highest):
		return 0, errNeverRuns
	case log.Volts == nil:
		m.note("full load is taken to be the usual highest flow, %.4g kg/h", highest)
	case nominal > 0:
		return nominal, checkNominalCurrent(nominal, highest)
	case log.Amperes != nil:
		m.note("full load is taken to be the usual highest current, %.5g A; if that is wrong, set %s",
			highest, nominalCurrentField)
	}
	return highest, nil
}

// usualHighest is the middle of the values near the top, so that neither spikes nor noise raise it.
func usualHighest(values []float64) float64 {
	const topShare, nearShare = 0.99, 0.05
	positive := slices.DeleteFunc(slices.Clone(values), func(value float64) bool { return !(value > 0) })
	top := quantile(topShare, positive)
	return median(slices.DeleteFunc(positive, func(value float64) bool { return math.Abs(value-top) > nearShare*top }))
}

// heldTemperatures fills in a temperature that is logged less often than the rest.
func heldTemperatures(log Log) []float64 {
	const coldest, hottest = 1, 950 // Sensors that fail read 0 or 999.9.
	held := slices.Repeat([]float64{math.NaN()}, len(log.UnixSeconds))
	last := -1
	for i, celsius := range log.Celsius {
		if celsius >= coldest && celsius <= hottest {
			last = i
		}
		if last >= 0 && log.UnixSeconds[i]-log.UnixSeconds[last] < secondsPerHour {
			held[i] = log.Celsius[last]
		}
	}
	return held
}

// settleTemperature takes the usual temperature as the reference, if most rows have one.
func (m *measurement) settleTemperature() {
	known := m.whileRunning(func(s *sample) float64 { return s.celsius })
	all := m.whileRunning(func(s *sample) float64 { return s.load })
	if 2*len(known) > len(all) {
		m.ReferenceCelsius = math.Round(median(known))
		return
	}
	for i := range m.samples {
		m.samples[i].celsius = math.NaN()
	}
	m.note("most rows have no temperature; if the stack has been run ever warmer, it wears faster than the log shows")
}

func (m *measurement) hasTemperature() bool { return m.ReferenceCelsius > 0 }

func (m *measurement) divideByCells(usualVolts float64) error {
	isCell := func(volts float64) bool { return volts >= leastCellVolts && volts <= mostCellVolts }
	cells := float64(max(m.stack.Cells, 1))
	switch {
	case isCell(usualVolts / cells):
		for i := range m.samples {
			m.samples[i].volts /= cells
		}
	case isCell(usualVolts):
		m.note("the voltage is that of one cell, so %s is not used", cellsField)
	default:
		return impossibleVoltage(usualVolts, m.stack.Cells)
	}
	return nil
}

// whileRunning lists a value of the samples in which the stack runs, where they have it.
func (m *measurement) whileRunning(valueOf func(*sample) float64) []float64 {
	values := make([]float64, 0, len(m.samples))
	for i := range m.samples {
		if s := &m.samples[i]; s.running && !math.IsNaN(valueOf(s)) {
			values = append(values, valueOf(s))
		}
	}
	return values
}

func (m *measurement) note(format string, args ...any) {
	m.Notes = append(m.Notes, fmt.Sprintf(format, args...))
}

func median(values []float64) float64 { return quantile(0.5, values) }

// quantile sorts the values. It is NaN if there are none.
func quantile(share float64, values []float64) float64 {
	if len(values) == 0 {
		return math.NaN()
	}
	slices.Sort(values)
	return stat.Quantile(share, stat.Empirical, values, nil)
}
