// Package testlog simulates the logs of stacks whose wear is known. Its cell is
// written apart from the estimate's, with a curve and a memory of other forms.
package testlog

import (
	"math"
	"math/rand/v2"
	"slices"
	"time"

	"github.com/stacklife/stacklife/internal/model/wear"
)

// The simulated stack.
const (
	Cells           = 90
	NominalCurrentA = 1500
	kWhPerKgPerVolt = 26.5904
)

// Start is when every log begins.
var Start = time.Date(2022, time.March, 1, 0, 0, 0, 0, time.UTC)

// Supply is how a plant is run.
type Supply int

// The supplies.
const (
	Wind Supply = iota
	Solar
	// Baseload never stops.
	Baseload
	// Prices runs at full load or not at all.
	Prices
)

// Stack describes a simulation. Apart from Days and RateAt, a zero leaves a thing out.
type Stack struct {
	Seed        uint64
	Days        int
	StepMinutes int // 0 means 60
	Supply      Supply
	// MostLoad caps the load; 0 means full load.
	MostLoad float64
	// RateAt is the wear in µV per operating hour at full load, on a day of the log.
	RateAt func(day float64) float64
	Alpha  float64
	// The stack stands for four days before ReplacedOnDay.
	ReplacedOnDay float64
	JumpOnDay     float64
	JumpVolts     float64
	// The plant stands from StandsFromDay for StandsDays.
	StandsFromDay, StandsDays float64
	WarmerKelvinPerYear       float64
	// DriftVolts is the standard deviation of a cell's voltage about its trend, with a memory of DriftDays.
	DriftVolts, DriftDays float64
	// Faults adds spikes, stuck values, missing values and gaps of hours.
	Faults bool
	// Meters logs power and hydrogen, and no temperature.
	Meters bool
}

// Truth is the stack at the end of its log.
type Truth struct{ WornVolts, OperatingHours, Rate float64 }

// Steady is a RateAt that never changes.
func Steady(rate float64) func(float64) float64 { return func(float64) float64 { return rate } }

// Simulate returns the log as the sensors give it, and the truth.
func (s Stack) Simulate() (log wear.Log, truth Truth) {
	random := rand.New(rand.NewPCG(s.Seed, 23))
	stepHours := 1.0
	if s.StepMinutes > 0 {
		stepHours = float64(s.StepMinutes) / 60
	}
	weather := drift{random: random, kept: math.Exp(-stepHours / 30)}
	sensor := drift{random: random, kept: math.Exp(-stepHours / 24 / max(s.DriftDays, 1))}
	cell := cell{celsius: 20}
	for step := range int(float64(s.Days) * 24 / stepHours) {
		hour := float64(step) * stepHours
		day := hour / 24
		reaches := func(someDay float64) bool { return someDay > 0 && day >= someDay && day-stepHours/24 < someDay }
		if reaches(s.ReplacedOnDay) {
			truth = Truth{}
		}
		if reaches(s.JumpOnDay) {
			truth.WornVolts += s.JumpVolts
		}
		load := s.loadAt(hour, weather.next())
		seasonKelvin := 3*math.Sin(2*math.Pi*(day-45)/365.25) + s.WarmerKelvinPerYear*day/365.25
		cell.run(load, seasonKelvin, stepHours)
		volts, driftVolts := 0.0, s.DriftVolts*sensor.next()
		truth.Rate = s.RateAt(day)
		if load > 0 {
			truth.OperatingHours += stepHours
			truth.WornVolts += truth.Rate * stepHours / 1e6
			volts = cell.newVolts(load) + truth.WornVolts*(s.Alpha+(1-s.Alpha)*load) + driftVolts
		}
		log.UnixSeconds = append(log.UnixSeconds, Start.Unix()+int64(math.Round(hour*3600)))
		s.measure(&log, random, load, volts, cell.celsius)
	}
	if s.Faults {
		addFaults(&log, random)
	}
	return log, truth
}

func (s Stack) loadAt(hour, weather float64) float64 {
	const leastLoad = 0.12
	load, day := 1.0, hour/24
	switch s.Supply {
	case Wind:
		load = 0.6 + 0.45*weather - 0.15*math.Sin(2*math.Pi*(day-45)/365.25)
	case Solar:
		noon := -math.Cos(2 * math.Pi * hour / 24)
		load = (noon + 0.35*math.Sin(2*math.Pi*(day-20)/365.25)) * min(max(0.9+0.35*weather, 0.2), 1.3)
	case Prices:
		if weather+math.Cos(2*math.Pi*hour/12) < -0.4 {
			load = 0
		}
	case Baseload:
	}
	isReplaced := day < s.ReplacedOnDay && day >= s.ReplacedOnDay-4
	stands := day >= s.StandsFromDay && day < s.StandsFromDay+s.StandsDays
	if load < leastLoad || isReplaced || stands {
		return 0
	}
	if s.MostLoad > 0 {
		return min(load, s.MostLoad)
	}
	return min(load, 1)
}

func (s Stack) measure(log *wear.Log, random *rand.Rand, load, volts, celsius float64) {
	off := func(share float64) float64 { return 1 + share*random.NormFloat64() }
	if s.Meters {
		const auxiliaryKW = 6
		kgPerHour := load * Cells * NominalCurrentA / 1000 / kWhPerKgPerVolt
		log.PowerKW = append(log.PowerKW, (kgPerHour*volts*kWhPerKgPerVolt+auxiliaryKW)*off(0.002))
		log.HydrogenKgPerHour = append(log.HydrogenKgPerHour, kgPerHour*off(0.01))
		return
	}
	log.Volts = append(log.Volts, Cells*volts*off(0.002))
	log.Amperes = append(log.Amperes, NominalCurrentA*load*off(0.004))
	log.Celsius = append(log.Celsius, celsius+0.4*random.NormFloat64())
}

// cell has a temperature that lags its load, and a rise that builds over days and that a rest undoes over hours.
type cell struct{ celsius, riseVolts float64 }

func (c *cell) run(load, seasonKelvin, hours float64) {
	towards := func(value *float64, target, withinHours float64) {
		*value += (target - *value) * (1 - math.Exp(-hours/withinHours))
	}
	if load == 0 {
		towards(&c.celsius, 20, 6)
		towards(&c.riseVolts, 0, 1.5)
		return
	}
	towards(&c.celsius, 58+10*load*load+seasonKelvin, 0.5)
	towards(&c.riseVolts, 0.015, 50)
}

func (c *cell) newVolts(load float64) float64 {
	kelvin := c.celsius + 273.15
	activation := 1.6e-4 * kelvin * math.Asinh(load/(1e-3*math.Exp(5000*(1/338.15-1/kelvin))))
	resistance := 0.3 * math.Exp(1200*(1/kelvin-1/338.15))
	return 1.229 - 0.0009*(kelvin-298.15) + activation + resistance*load - 0.02*math.Log(1-load/1.4) + c.riseVolts
}

// drift is a standard normal variable that keeps a share of its last value.
type drift struct {
	random      *rand.Rand
	kept, value float64
}

func (d *drift) next() float64 {
	d.value = d.kept*d.value + math.Sqrt(1-d.kept*d.kept)*d.random.NormFloat64()
	return d.value
}

func addFaults(log *wear.Log, random *rand.Rand) {
	for _, column := range [][]float64{log.Volts, log.Amperes, log.Celsius, log.PowerKW, log.HydrogenKgPerHour} {
		for i := 0; i < len(column); i++ {
			switch chance := random.Float64(); {
			case chance < 0.003:
				column[i] = []float64{0, 999.9, math.NaN(), column[i] * 1.08}[random.IntN(4)]
			case chance < 0.0032:
				for stuck, end := column[i], min(i+10+random.IntN(150), len(column)); i < end; i++ {
					column[i] = stuck
				}
			}
		}
	}
	for range len(log.UnixSeconds) / 1500 {
		from := 1 + random.IntN(len(log.UnixSeconds)-60)
		RemoveRows(log, from, from+random.IntN(50))
	}
}

// RemoveRows makes a gap in a log.
func RemoveRows(log *wear.Log, from, to int) {
	log.UnixSeconds = slices.Delete(log.UnixSeconds, from, to)
	for _, column := range []*[]float64{&log.Volts, &log.Amperes, &log.Celsius, &log.PowerKW, &log.HydrogenKgPerHour} {
		if *column != nil {
			*column = slices.Delete(*column, from, to)
		}
	}
}
