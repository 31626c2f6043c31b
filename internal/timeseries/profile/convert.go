package profile

import (
	"math"
	"slices"
	"strings"

	"github.com/stacklife/stacklife/internal/timeseries/quantity"
	"github.com/stacklife/stacklife/internal/words"
)

const (
	// tolerance is the share of capacity, or of peak demand, by which a reading may
	// stray and be clamped: a plant's own use at night, a cold and clear noon.
	tolerance = 0.02
	// standbyTolerance takes its place below zero for metered power and for steps under
	// an hour, in which turbines that start, turn or heat up draw more.
	standbyTolerance = 0.05
	// leastPeak is the share of its capacity that any real plant passes in a year.
	// Below it, a unit is off by a hundred or a thousand.
	leastPeak = 0.0102
	// usualPeak is the share that nearly every plant passes.
	usualPeak = 0.3
	// mostKgPerHour is several times the world's use of hydrogen.
	mostKgPerHour = 1e8
)

// convert returns the grid's slots as fractions, kg/h or prices per kWh. A missing one is NaN.
func (r *reader) convert(g *grid, in *readings) ([]float64, error) {
	if in.peakRow == noRow {
		return nil, r.failValue(int(g.entries[0].row), "the column is blank from here on; choose another with %s",
			r.field("column"))
	}
	s, err := [...]func(*readings) (scale, error){r.scaleOfOutput, r.scaleOfDemand, r.scaleOfPrice}[r.options.Kind](in)
	if err != nil {
		return nil, err
	}
	r.unit = s.unit
	values := make([]float64, len(in.values))
	peak := 0.0
	for i, value := range in.values {
		values[i] = value * s.unit.Factor / s.capacityKW
		if s.unit.PerStep {
			values[i] *= float64(hour / (int64(g.entries[i].slots) * g.slotSeconds))
		}
		if values[i] > peak {
			peak = values[i]
		}
	}
	if err := r.checkRange(g, in, values, peak, s); err != nil {
		return nil, err
	}
	slots := slices.Repeat([]float64{math.NaN()}, g.slots)
	for i, e := range g.entries {
		for slot := e.slot; slot < e.slot+e.slots; slot++ {
			slots[slot] = values[i]
		}
	}
	return slots, nil
}

// checkRange refuses values that cannot be, and sets those just outside their range to its limit.
func (r *reader) checkRange(g *grid, in *readings, values []float64, peak float64, s scale) error {
	if r.options.Kind == PricePerKWh {
		return r.checkPrices(g, in, values)
	}
	if err := r.clamp(g, values, peak, s); err != nil {
		return err
	}
	return r.checkPeak(in, peak, s)
}

// scale turns readings into fractions or kg/h. Its capacity is 1 unless they are of power.
type scale struct {
	unit       quantity.Unit
	capacityKW float64
}

func unitNamed(name string) quantity.Unit {
	unit, _ := quantity.ParseUnit(name)
	return unit
}

func (r *reader) scaleOfDemand(in *readings) (scale, error) {
	switch {
	case r.options.CapacityKW != 0:
		return scale{}, r.failValue(noRow, "demand is in kg/h and has no capacity; remove %s", r.field("capacityKW"))
	case in.unit.Dimension == quantity.Unstated:
		r.noteColumn("it states no unit, and is read as kg/h")
		return scale{unit: unitNamed("kg/h"), capacityKW: 1}, nil
	case in.unit.Dimension != quantity.Flow:
		return scale{}, r.failValue(noRow, "it is in %s, but demand must be in kg/h, t/h, or kg or t per step; "+
			"convert it or, if the file is mislabelled, set %s",
			in.unit.Name, r.field("unit"))
	case !in.unit.PerStep && !strings.HasSuffix(in.unit.Name, "/h"):
		r.noteColumn("it is converted from %s to kg/h", in.unit.Name)
	}
	return scale{unit: in.unit, capacityKW: 1}, nil
}

func (r *reader) scaleOfOutput(in *readings) (scale, error) {
	if !slices.Contains(dimensionsOf[CapacityFactor], in.unit.Dimension) {
		return scale{}, r.failValue(noRow, "it is in %s, not power, energy or a capacity factor; "+
			"choose another with %s or, if the file is mislabelled, set %s",
			in.unit.Name, r.field("column"), r.field("unit"))
	}
	if in.unit.Dimension == quantity.Share {
		if r.options.CapacityKW != 0 {
			r.noteColumn("it holds capacity factors already, so %s is not used", r.field("capacityKW"))
		}
		return scale{unit: in.unit, capacityKW: 1}, nil
	}

	capacityKW, stated := r.options.CapacityKW, r.capacityInHeader(in.mark)
	if capacityKW != 0 && stated != 0 && math.Abs(stated/capacityKW-1) > 1e-9 {
		r.noteColumn("it is divided by %s kW, as %s says, though the header says %s kW",
			number(capacityKW), r.field("capacityKW"), number(stated))
	}
	if in.unit.Dimension == quantity.Unstated {
		return r.scaleWithoutUnit(in, stated)
	}
	if capacityKW == 0 && stated == 0 {
		return scale{}, r.failValue(noRow, "it is in %s, and the file does not state its capacity; "+
			"set %s to the installed capacity in kW (the largest value is %s %s)",
			in.unit.Name, r.field("capacityKW"), number(in.peak), in.unit.Name).settledBy("capacityKW")
	}
	if capacityKW == 0 {
		capacityKW = stated
		if capacityKW != 1 || in.unit.Name != "kW" {
			r.noteColumn("%s are divided by the capacity of %s kW in line %d",
				in.unit.Name, number(stated), r.layout.Capacity.Line)
		}
	}
	return scale{unit: in.unit, capacityKW: capacityKW}, nil
}

// scaleWithoutUnit takes bare numbers as fractions or, beside a capacity, as kW
// if no other unit would fit them.
func (r *reader) scaleWithoutUnit(in *readings, statedKW float64) (scale, error) {
	capacityKW := r.options.CapacityKW
	switch {
	case capacityKW == 0 || capacityKW == 1:
		if statedKW != 0 && statedKW != 1 && capacityKW == 0 {
			r.noteColumn("it states no unit, and is read as capacity factors, without the header's capacity")
		}
		return scale{unit: unitNamed("fraction"), capacityKW: 1}, nil
	case in.peak > 1+tolerance && in.peak >= usualPeak*capacityKW && in.peak <= (1+tolerance)*capacityKW:
		r.noteColumn("it states no unit, and is read as kW, like its capacity")
		return scale{unit: unitNamed("kW"), capacityKW: capacityKW}, nil
	}
	return scale{}, r.failValue(noRow, "it states no unit (the largest value is %s); "+
		"set %s to W, kW, MW, kWh or MWh or, for capacity factors, remove %s",
		number(in.peak), r.field("unit"), r.field("capacityKW")).settledBy("unit")
}

// capacityInHeader returns 0 unless the header states a capacity and the file is of one plant.
func (r *reader) capacityInHeader(mark quantity.Mark) float64 {
	stated := r.layout.Capacity
	if stated == nil || len(r.candidates()) != 1 {
		return 0
	}
	if !stated.Number.Ambiguous() {
		mark = quantity.Unsettled
	}
	if size := stated.Number.Read(mark); size > 0 {
		return size * stated.Unit.Factor
	}
	return 0
}

func (r *reader) clamp(g *grid, values []float64, peak float64, s scale) error {
	ceiling, slack := 1.0, tolerance
	if r.options.Kind == DemandKgPerHour {
		ceiling, slack = mostKgPerHour, tolerance*min(peak, mostKgPerHour)
	}
	slackBelow, share := slack, tolerance
	if r.options.Kind == CapacityFactor && (s.unit.Dimension == quantity.Power || g.slotSeconds < hour) {
		slackBelow, share = standbyTolerance, standbyTolerance
	}
	// Converting a reading at capacity may leave it a last digit above.
	const noise = 1e-12
	var below, above int
	lowest := 0.0
	for i, value := range values {
		switch {
		case value < -slackBelow-noise:
			return r.failNegative(int(g.entries[i].row), share)
		case value > ceiling+slack+noise:
			return r.failAbove(int(g.entries[i].row), peak, s)
		case value < 0:
			values[i], below, lowest = 0, below+1, min(lowest, value)
		case value > ceiling+noise:
			values[i], above = ceiling, above+1
		}
	}
	if below > 0 {
		r.noteColumn("%s below zero, down to %.3g, clamped to 0", words.Counted(below, "value"), lowest)
	}
	if above > 0 {
		r.noteColumn("%s above capacity, by up to %.2g %%, clamped to 1", words.Counted(above, "value"), 100*(peak-1))
	}
	return nil
}

func (r *reader) failNegative(row int, share float64) *Error {
	of := "capacity"
	if r.options.Kind == DemandKgPerHour {
		of = "the peak"
	}
	return r.failValue(row, "%s is negative, by more than the %s %% of %s that counts as zero; "+
		"correct it or, if it stands for a missing value, leave it blank and set %s",
		r.cellText(row), number(100*share), of, r.field("fillGapsUpToHours"))
}

func (r *reader) failAbove(row int, peak float64, s scale) *Error {
	text := r.cellText(row)
	switch {
	case r.options.Kind == DemandKgPerHour:
		return r.failValue(row, "%s is more than %s kg/h; correct it, or set %s",
			text, number(mostKgPerHour), r.field("unit"))
	case s.unit.Dimension == quantity.Power:
		return r.failValue(row, "%s %s is more than the capacity of %s kW allows (the peak is %s kW); "+
			"correct it, or set %s in kW",
			text, s.unit.Name, number(s.capacityKW), number(peak*s.capacityKW),
			r.field("capacityKW")).settledBy("capacityKW")
	case s.unit.Name != "fraction":
		return r.failValue(row, "%s in %s is a capacity factor above 1; correct it, or set %s",
			text, s.unit.Name, r.field("unit"))
	}
	return r.failValue(row, "%s is not a capacity factor from 0 to 1; correct it or, if the column holds something "+
		"else, set %s (percent, kW, MW, MWh, …) and, for power or energy, %s",
		text, r.field("unit"), r.field("capacityKW")).settledBy("unit")
}

func (r *reader) checkPeak(in *readings, peak float64, s scale) error {
	switch {
	case r.options.Kind == DemandKgPerHour && peak == 0:
		return r.failValue(
			noRow,
			"demand is zero in every hour, so hydrogen has no cost per kg; choose another column with %s",
			r.field("column"),
		)
	case r.options.Kind == DemandKgPerHour, peak >= usualPeak, peak == 0:
	case peak < leastPeak && s.unit.Dimension == quantity.Power:
		return r.failValue(
			in.peakRow,
			"the largest value, %s %s, is only %.2g %% of the capacity of %s kW; check %s, which is in kW, and %s",
			r.cellText(in.peakRow),
			s.unit.Name,
			100*peak,
			number(s.capacityKW),
			r.field("capacityKW"),
			r.field("unit"),
		)
	case peak < leastPeak && s.unit.Name == "percent":
		return r.failValue(in.peakRow, "the largest value, %s, is too small for percent; "+
			"if the values are fractions, set %s: fraction",
			r.cellText(in.peakRow), r.field("unit")).settledBy("unit")
	case !r.options.AllowPartialYear:
		r.noteColumn("it never passes %.2g %% of capacity; check its unit and capacity", 100*peak)
	}
	return nil
}
