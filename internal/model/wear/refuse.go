package wear

import (
	"errors"
	"fmt"
	"math"
	"time"
)

// The manifest's fields that the messages name.
const (
	cellsField          = "degradation.measured.cells"
	nominalCurrentField = "degradation.measured.nominalCurrentA"
)

var (
	errTooShort = errors.New("the log is too short")

	errNeverRuns = errors.New("no row shows a running stack with all its values; check that the right columns are read")
	errNoCurrent = errors.New("the log has a voltage but no current, so its rows cannot be compared; " +
		"add the current, or keep only the tests at full load")
)

func checkLength(unixSeconds []int64) error {
	days := 0.0
	if len(unixSeconds) > 0 {
		days = float64(unixSeconds[len(unixSeconds)-1]-unixSeconds[0]) / secondsPerDay
	}
	return checkDays(days, "it covers")
}

func checkDays(days float64, subject string) error {
	// The last row stands for a step of its own.
	if whole := math.Floor(days + 0.05); whole < LeastDays {
		return fmt.Errorf("%w to tell wear from the effects of load and temperature: %s %.0f of the %d days that "+
			"are needed; add at least %.0f more", errTooShort, subject, whole, LeastDays, LeastDays-whole)
	}
	return nil
}

// checkWindows refuses the windows of the present stack if they are too few for a trend.
func (m *measurement) checkWindows(windows []window) error {
	const leastTests, leastWindows = 4, 10
	if !m.ReplacedOn.IsZero() {
		subject := "the stack was replaced on " + m.ReplacedOn.Format(time.DateOnly) + ", and the new one has"
		if err := checkDays(daysBetween(m.ReplacedOn, m.To), subject); err != nil {
			return err
		}
	}
	switch {
	case m.FromTests && len(windows) < leastTests:
		return fmt.Errorf("%w: it has tests at full load on %d of the %d days that are needed; add at least %d more",
			errTooShort, len(windows), leastTests, leastTests-len(windows))
	case !m.FromTests && len(windows) < leastWindows:
		return fmt.Errorf("%w: too little of it shows a running stack with all its values; "+
			"add at least %d more days of operation", errTooShort, leastWindowDays*(leastWindows-len(windows)))
	}
	return nil
}

// checkInterval refuses a rate that is not sure enough. Under drifting noise an interval
// narrows about in step with the time that is added.
func (m *measurement) checkInterval() error {
	const mostTimesLonger = 4
	rate := m.Rate
	percent := 100 * (rate.High - rate.Low) / 2 / max(rate.Value, 0)
	if percent <= WidestIntervalPercent {
		return nil
	}
	since := ""
	if m.SteadySince.After(m.startOfStack()) {
		since = " since the pace changed on " + m.SteadySince.Format(time.DateOnly)
	}
	days := daysBetween(m.SteadySince, m.To)
	timesLonger := percent / WidestIntervalPercent
	more := fmt.Sprintf("add about %.0f more days", 10*math.Ceil(days*(timesLonger-1)/10))
	if !(timesLonger <= mostTimesLonger) {
		more = fmt.Sprintf("add at least %.0f more days", 10*math.Ceil(days/10))
	}
	if !m.hasTemperature() {
		more += ", or add the stack's temperature"
	}
	return fmt.Errorf("%w for its noise: the rate%s lies between %.1f and %.1f µV/h, "+
		"and must be known within %d %%; %s", errTooShort, since, rate.Low, rate.High, WidestIntervalPercent, more)
}

func impossibleVoltage(usualVolts float64, cells int) error {
	const usualCellVolts = 1.9
	remedy := fmt.Sprintf("set %s to the number of cells in series, which seems to be near %.0f",
		cellsField, usualVolts/usualCellVolts)
	if usualVolts < leastCellVolts {
		remedy = "check the voltage's column and unit, and " + cellsField
	}
	found := fmt.Sprintf("the usual voltage is %.4g V", usualVolts)
	if cells > 1 {
		found += fmt.Sprintf(", or %.3g V for each of %d cells", usualVolts/float64(cells), cells)
	}
	return fmt.Errorf("%s, but a cell runs between %g and %g V; %s", found, leastCellVolts, mostCellVolts, remedy)
}

func checkNominalCurrent(nominalA, usualHighestA float64) error {
	const leastShare, mostShare = 0.25, 1.5
	if share := usualHighestA / nominalA; share < leastShare || share > mostShare {
		return fmt.Errorf("the usual highest current is %.5g A, which does not fit a nominal current of %g A; "+
			"correct %s, or the unit in the current's heading", usualHighestA, nominalA, nominalCurrentField)
	}
	return nil
}

// The usual energy of a plant lies between these, in kWh/kg.
const leastKWhPerKg, mostKWhPerKg = 33, 110

func checkEnergy(kWhPerKg float64) error {
	if kWhPerKg < leastKWhPerKg || kWhPerKg > mostKWhPerKg {
		return fmt.Errorf("the meters give %.4g kWh/kg, but a plant takes between %d and %d; check the columns of "+
			"power and hydrogen, and the units in their headings", kWhPerKg, leastKWhPerKg, mostKWhPerKg)
	}
	return nil
}
