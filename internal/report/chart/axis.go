package chart

import (
	"math"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"

	"github.com/stacklife/stacklife/internal/words"
)

// Axis says what a direction means. Its range follows from the data.
type Axis struct {
	// Label names the quantity.
	Label string
	// Unit follows the label in brackets. An axis that has one counts in millions where its numbers are that large.
	Unit string
	// Include widens the range to these values: 0 for bars, or a sibling panel's extremes.
	Include []float64
	// Zoom takes the range from Include alone, and cuts off the lines that leave it.
	Zoom bool
	// Tight ends the axis at the data, with no margin.
	Tight bool
	// Whole allows ticks at whole numbers only.
	Whole bool
	// Names makes the axis one of categories, at 0, 1, 2 and so on.
	Names []string
}

// extent is the range of the finite values that it was shown.
type extent struct{ low, high float64 }

func noExtent() extent { return extent{math.Inf(1), math.Inf(-1)} }

func (e *extent) add(values ...float64) {
	for _, value := range values {
		if finite(value) {
			e.low, e.high = min(e.low, value), max(e.high, value)
		}
	}
}

func finite(value float64) bool { return !math.IsNaN(value) && !math.IsInf(value, 0) }

// span is the range that the axis shows. The margin is a share of the data's range.
func (a Axis) span(data extent, margin float64) extent {
	if len(a.Names) > 0 {
		return extent{-0.5, float64(len(a.Names)) - 0.5}
	}
	if a.Zoom {
		data = noExtent()
	}
	data.add(a.Include...)
	if data.low > data.high {
		return extent{0, 1}
	}
	// A range within the solver's tolerance is noise, and is drawn as the constant that it is.
	const noise = 1e-6
	size := max(math.Abs(data.low), math.Abs(data.high))
	switch {
	case size == 0:
		return extent{0, 1}
	case data.high-data.low <= noise*size && a.Whole:
		return extent{data.low - 1.2, data.high + 1.2}
	case data.high-data.low <= noise*size:
		return extent{data.low - size/10, data.high + size/10}
	case a.Tight:
		return data
	}
	width := data.high - data.low
	shown := extent{data.low - margin*width, data.high + margin*width}
	if data.low == 0 && len(a.Include) > 0 {
		shown.low = 0
	}
	return shown
}

// millions is the power of ten in which the axis counts: 6 or 0.
func (a Axis) millions(shown extent) int {
	if a.Unit != "" && max(-shown.low, shown.high) >= 1e6 {
		return 6
	}
	return 0
}

func (a Axis) title(shown extent) string {
	switch {
	case a.Unit == "":
		return a.Label
	case a.millions(shown) > 0:
		return a.Label + " (million " + a.Unit + ")"
	}
	return a.Label + " (" + a.Unit + ")"
}

// ticks gives up to most ticks at a round step.
func (a Axis) ticks(shown extent, most int) plot.ConstantTicks {
	rough := (shown.high - shown.low) / float64(most)
	exponent := int(math.Floor(math.Log10(rough)))
	step := 0.0
	for _, factor := range []float64{1, 2, 5, 10} {
		step = factor * math.Pow10(exponent)
		if step >= rough {
			if factor == 10 {
				exponent++
			}
			break
		}
	}
	if a.Whole && step < 1 {
		step, exponent = 1, 0
	}
	const slack = 1e-9
	var ticks plot.ConstantTicks
	power := a.millions(shown)
	first, last := int(math.Ceil(shown.low/step-slack)), int(math.Floor(shown.high/step+slack))
	for i := first; i <= last; i++ {
		value := float64(i) * step
		ticks = append(
			ticks,
			plot.Tick{
				Value: min(max(value, shown.low), shown.high),
				Label: words.Fixed(value/math.Pow10(power), max(power-exponent, 0)),
			},
		)
	}
	return ticks
}

// fittingTicks gives as many ticks as have room side by side.
func (a Axis) fittingTicks(shown extent, room vg.Length) plot.ConstantTicks {
	const gap, fewestTicks = 10, 3
	mostTicks := 12
	if a.Zoom {
		mostTicks = 5
	}
	for most := mostTicks; ; most-- {
		ticks := a.ticks(shown, most)
		if most == fewestTicks || vg.Length(len(ticks))*(widest(ticks)+gap) <= room {
			return ticks
		}
	}
}

// nameTicks labels every stride-th category.
func (a Axis) nameTicks(stride int, fit func(string) string) plot.ConstantTicks {
	var ticks plot.ConstantTicks
	for i := 0; i < len(a.Names); i += stride {
		ticks = append(ticks, plot.Tick{Value: float64(i), Label: fit(a.Names[i])})
	}
	return ticks
}

func widest(ticks plot.ConstantTicks) vg.Length {
	var width vg.Length
	for _, tick := range ticks {
		width = max(width, smallText.Width(tick.Label))
	}
	return width
}
