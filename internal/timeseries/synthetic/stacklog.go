package synthetic

import (
	"bytes"
	"fmt"
	"math"
	"math/rand/v2"
	"time"
)

// The stack of a StackLog.
const (
	StackCells           = 120
	StackNominalCurrentA = 2800
)

// StackLog is the invented log of a stack that follows the offshore wind of the built-in year.
type StackLog struct {
	// NewOn is when the stack starts.
	NewOn time.Time
	// RateMicrovoltsPerHour is per operating hour, at full load.
	RateMicrovoltsPerHour float64
}

// CSV returns the hourly rows from one time until before another, under their headings.
// A row is the same whatever part of the log is asked for.
func (l StackLog) CSV(from, until time.Time) []byte {
	const alpha, leastLoad = 0.4, 0.1
	var text bytes.Buffer
	text.WriteString("time,stack_voltage_V,stack_current_A,outlet_temperature_C\n")
	noise := newDrift(rand.NewPCG(seed, 3), 0.01) // without memory
	wind := Series("offshore")
	wornVolts, hoursSinceStart := 0.0, 0.0
	for now := l.NewOn.UTC(); now.Before(until); now = now.Add(time.Hour) {
		hour := ((now.YearDay()-1)*24 + now.Hour()) % Hours
		load, celsius, cellVolts := min(2*wind[hour], 1), 25.0, 0.0
		if load < leastLoad {
			load, hoursSinceStart = 0, 0
		} else {
			hoursSinceStart++
			wornVolts += l.RateMicrovoltsPerHour / 1e6
			celsius = 55 + 6*load - 2*math.Cos(2*math.Pi*float64(hour)/Hours)
			undoneByRest := 0.002 * math.Log1p(hoursSinceStart)
			wear := wornVolts * (alpha + (1-alpha)*load)
			cellVolts = newCellVolts(load, celsius) + undoneByRest + wear + 0.003*noise.next()
		}
		celsius += 0.3 * noise.next()
		if !now.Before(from) {
			volts, amperes := StackCells*cellVolts, StackNominalCurrentA*load
			fmt.Fprintf(&text, "%s,%.1f,%.0f,%.1f\n", now.Format(time.RFC3339), volts, amperes, celsius)
		}
	}
	return text.Bytes()
}

// newCellVolts is a polarization curve: a Tafel term and a resistance, both of which fall as the cell warms.
func newCellVolts(load, celsius float64) float64 {
	warmer := celsius - 60
	return 1.6 - 0.002*warmer + 0.045*math.Log(load) + 0.35*load*(1-0.01*warmer)
}
