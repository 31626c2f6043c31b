package wearlog

import (
	"fmt"
	"math"
	"time"

	"github.com/stacklife/stacklife/internal/model/wear"
	"github.com/stacklife/stacklife/internal/words"
)

// lowLoad is the load at which the rate is given beside that at full load.
const lowLoad = 0.2

func date(moment time.Time) string { return moment.Format(time.DateOnly) }

// Findings says how worn the stack is, how fast it wears and how sure that is, in a sentence each.
func Findings(e *wear.Estimate, wornPercent float64) []string {
	worn := fmt.Sprintf("On %s the stack took %.1f %% more energy at full load than when it was new.",
		date(e.To), wornPercent)
	since := "in the log"
	if !e.ReplacedOn.IsZero() {
		since = "since its replacement"
	}
	rise := fmt.Sprintf("A cell's voltage has risen by %.0f mV %s", 1000*e.WornVolts, since)
	hour := "calendar hour"
	if e.OperatingHours != nil {
		rise += ", over " + words.Counted(int(*e.OperatingHours), "operating hour")
		hour = "operating hour"
	}
	rate := fmt.Sprintf("Since %s it wears by %.2f µV per %s at full load. The 90 %% interval is %.2f to %.2f.",
		date(e.SteadySince), e.Rate.Value, hour, e.Rate.Low, e.Rate.High)
	low := "The log cannot tell the rate at low load."
	if alpha := e.Alpha; alpha != nil {
		low = fmt.Sprintf("At %.0f %% load the voltage rises by %.2f µV per %s, as alpha is %.2f.",
			100*lowLoad, e.Rate.Value*(*alpha+(1-*alpha)*lowLoad), hour, *alpha)
	}
	return []string{worn, rise + ".", rate, low}
}

// Events words each replacement, jump and change of pace.
func Events(e *wear.Estimate) []string {
	var sentences []string
	for _, event := range e.Events {
		sentences = append(sentences, describe(event))
	}
	return sentences
}

func describe(event wear.Event) string {
	on, millivolts := date(event.On), 1000*math.Abs(event.Volts)
	rates := fmt.Sprintf("from %.1f to %.1f µV/h", event.RateBefore, event.RateAfter)
	switch {
	case event.Kind == wear.Replacement:
		return fmt.Sprintf("On %s a new stack started: the voltage fell by %.0f mV.", on, millivolts)
	case event.Kind == wear.ChangeOfPace:
		return fmt.Sprintf("Around %s the pace changed %s.", on, rates)
	case event.Kind == wear.GradualChange:
		return fmt.Sprintf("From %s on the pace changed gradually, %s.", on, rates)
	case event.Kind == wear.BreakIn:
		return fmt.Sprintf("Until about %s the new stack settled by %+.0f mV, which does not count in the rate.",
			on, 1000*event.Volts)
	case event.Volts < 0:
		return fmt.Sprintf("By %s the voltage had dropped by %.0f mV, which counts as wear that was undone.",
			on, millivolts)
	}
	return fmt.Sprintf("By %s the voltage had jumped by %.0f mV, which counts as wear but not in the rate.",
		on, millivolts)
}
