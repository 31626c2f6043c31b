// Package wear estimates from a stack's log how worn it is, and how fast it wears.
//
// The voltage of a cell follows its load, its temperature and the time since its last start far more
// than its wear. So the log is cut into windows of a few days, and each gives the voltage at reference
// conditions (reference.go), as in Yan et al. 2024, doi:10.3390/en17061374. A trend with changes of pace
// and jumps is fitted to those voltages (trend.go), under noise that is correlated in time (regression.go).
// docs/method/wear.md states the method and how well it does.
package wear

import (
	"time"

	"gonum.org/v1/gonum/floats/scalar"
)

// The limits below which a log is too short.
const (
	LeastDays = 90
	// WidestIntervalPercent limits half the width of the rate's interval, as a share of the rate.
	WidestIntervalPercent = 25
)

const (
	secondsPerHour = 3600
	secondsPerDay  = 24 * secondsPerHour
	daysPerYear    = 365.25
	millivolt      = 1e-3
	microvolt      = 1e-6
)

// Log is what was measured on one stack, oldest first. A missing value is NaN, and a missing column nil.
// It has Volts, or else PowerKW and HydrogenKgPerHour. Volts without Amperes are tests at full load.
type Log struct {
	UnixSeconds                []int64
	Volts, Amperes, Celsius    []float64
	PowerKW, HydrogenKgPerHour []float64
}

// Stack is what is known of the stack apart from its log. Every field but AssumedAlpha may be 0.
type Stack struct {
	Cells           int
	NominalCurrentA float64
	// WornAtStartVolts is how far a cell's voltage had risen before the log.
	WornAtStartVolts float64
	// AssumedAlpha carries the wear over to full load where the log has only one load.
	AssumedAlpha float64
}

// Estimate is the wear of the stack at the end of its log. Voltages are a cell's, at full load.
// Results store it, so its JSON names must stay.
type Estimate struct {
	// From and To are the ends of the log.
	From time.Time `json:"from"`
	To   time.Time `json:"to"`
	// ReplacedOn is when the last new stack started. It is zero if the log shows none.
	ReplacedOn time.Time `json:"replacedOn,omitzero"`
	// WornVolts and OperatingHours count from ReplacedOn, or else from the start of the log.
	WornVolts      float64  `json:"wornVolts"`
	OperatingHours *float64 `json:"operatingHours,omitempty"`
	// Rate is that since SteadySince.
	Rate        Rate      `json:"rateMicrovoltsPerHour"`
	SteadySince time.Time `json:"steadySince"`
	// Alpha is nil where the log cannot tell.
	Alpha *float64 `json:"alpha,omitempty"`
	// FromTests says that the log is a few tests. Rate is then per calendar hour, and OperatingHours is nil.
	FromTests bool `json:"fromTests,omitempty"`

	Events []Event `json:"events,omitempty"`
	// Voltages has the voltage of each window at reference conditions: ReferenceLoad, ReferenceCelsius
	// (0 without a temperature) and a day after a start.
	Voltages         []Voltage `json:"voltages"`
	ReferenceLoad    float64   `json:"referenceLoad"`
	ReferenceCelsius float64   `json:"referenceCelsius,omitempty"`
	// Notes say what was assumed or left out, and why.
	Notes []string `json:"notes,omitempty"`
}

// Rate is a rise in µV per operating hour, with its 90 % interval.
type Rate struct {
	Value float64 `json:"value"`
	Low   float64 `json:"low"`
	High  float64 `json:"high"`
}

// Voltage is one window's voltage at reference conditions, and that of the trend.
type Voltage struct {
	Time       time.Time `json:"time"`
	Volts      float64   `json:"volts"`
	TrendVolts float64   `json:"trendVolts"`
}

// Event is a place where the log leaves its trend.
type Event struct {
	Kind EventKind `json:"kind"`
	On   time.Time `json:"on"`
	// Volts is the size of a Jump, Replacement or BreakIn, and negative for a fall.
	Volts float64 `json:"volts,omitempty"`
	// RateBefore and RateAfter are those around a ChangeOfPace, and at the ends of a GradualChange, in µV/h.
	RateBefore float64 `json:"rateBefore,omitempty"`
	RateAfter  float64 `json:"rateAfter,omitempty"`
}

// EventKind is the kind of an Event.
type EventKind string

// The kinds of events.
const (
	Replacement  EventKind = "Replacement"
	Jump         EventKind = "Jump"
	ChangeOfPace EventKind = "ChangeOfPace"
	// GradualChange is a rate that rises or falls evenly from then to the end of the log.
	GradualChange EventKind = "GradualChange"
	// BreakIn is a further rise of a new stack that fades. Most of it is over by then.
	BreakIn EventKind = "BreakIn"
)

// Measure estimates a stack's wear. Every error is due to the log or to what was said of the stack.
func Measure(log Log, stack Stack) (*Estimate, error) {
	if err := checkLength(log.UnixSeconds); err != nil {
		return nil, err
	}
	m := &measurement{stack: stack}
	m.ReferenceLoad = 1
	if err := m.takeSamples(log); err != nil {
		return nil, err
	}
	if m.FromTests {
		m.windowsOfTests()
	} else {
		m.countHours()
		m.screen()
		m.windowsAtReference()
	}
	if err := m.followTrend(); err != nil {
		return nil, err
	}
	for i := range m.Events {
		e := &m.Events[i]
		e.Volts, e.RateBefore, e.RateAfter = rounded(e.Volts, 4), rounded(e.RateBefore, 2), rounded(e.RateAfter, 2)
	}
	estimate := m.Estimate // A copy lets go of the samples.
	return &estimate, nil
}

// measurement is one call of Measure. Each step fills in its part.
type measurement struct {
	Estimate
	stack   Stack
	samples []sample
	// gaps are the stretches without rows, whose operating hours are a guess.
	gaps       []gap
	loadVaries bool
	windows    []window
	// doubtVoltsPerKelvin is how far off the effect of temperature may be that was taken out of the windows.
	doubtVoltsPerKelvin float64
}

func timeOf(unixSeconds int64) time.Time { return time.Unix(unixSeconds, 0).UTC() }

func daysBetween(from, to time.Time) float64 { return to.Sub(from).Hours() / 24 }

// rounded keeps the digits that mean something, and that all processors agree on.
func rounded(value float64, decimals int) float64 { return scalar.Round(value, decimals) }

func square(x float64) float64 { return float64(x * x) }
