// Package plant describes the hydrogen supply chain in plain numbers: power
// contracts, a market, a battery, an electrolyzer that wears, a store and a
// demand. It states the annual problem and the shape of its answer; the engines
// solve it. The zero value of every field that the paper lacks is the paper's plant.
package plant

import "math"

// HoursPerYear is the length to which sums over time are scaled, so that a
// leap year or a short test series costs and wears like any other year.
const HoursPerYear = 8760

// Unlimited is the value of a cap or limit that does not apply.
var Unlimited = math.Inf(1)

// Plant holds everything that enters the annual LP or the wear, and no other
// accounting, so that one Plant serves all points that differ only in that.
// Its series are of one length, and are shared, never written.
type Plant struct {
	PPAs               []PPA
	SurplusPricePerKWh float64
	Electrolyzer       Electrolyzer
	Degradation        Degradation
	Storage            Storage
	// Market and Battery are nil where the plant has none.
	Market  *Market
	Battery *Battery
	Offtake Offtake
	// DemandKgPerHour has an entry for every hour, also when it is constant. A
	// yearly offtake is spread evenly over it, and as produced it is all zeros.
	DemandKgPerHour []float64
}

// PPA is a source of power: a pay-as-produced contract, or an own plant.
type PPA struct {
	Name        string
	PricePerKWh float64
	// CostPerKWYear is an own plant's annuity and maintenance.
	CostPerKWYear float64
	// MaxKW caps the booking, or is Unlimited. If Fixed, it is the booking.
	MaxKW float64
	Fixed bool
	// ForLife keeps one booking for all years of a stack's life.
	ForLife         bool
	CapacityFactors []float64
}

// Electrolyzer is the machine with new stacks.
type Electrolyzer struct {
	// NominalPowerKW is the size or, if SizeIsChosen, its cap. A chosen size is kept for life.
	NominalPowerKW float64
	SizeIsChosen   bool
	// CostPerKWYear gives the yearly cost of a chosen size if its stacks last so many years.
	CostPerKWYear func(lifeYears int) float64
	// EnergyKWhPerKg is the energy demand at nominal load.
	EnergyKWhPerKg float64
	// PartLoadSavingPercent is how much less energy a kilogram takes near zero load.
	PartLoadSavingPercent float64
	CurvePoints           int
	// DataSheet, if set, has the only operating points, by rising load. It replaces the two
	// fields above, and holds a point of load 1 and EnergyKWhPerKg.
	DataSheet []OperatingPoint

	// MinLoadPercent is the whole plant's: no hour lies between zero and it.
	MinLoadPercent float64
	// AuxiliaryKWhPerKg does not wear, and is no part of the load.
	AuxiliaryKWhPerKg float64
	// OutOfServicePercent is 100 less the availability.
	OutOfServicePercent float64
	// MaxStackHours ends a life within so many operating hours, unless it is 0.
	MaxStackHours float64

	// StartCostPerKW is paid for stacks that start from cold.
	StartCostPerKW float64
	// StandbyPercent of their nominal power is drawn by stacks that are kept warm. At 0 there is no standby.
	StandbyPercent float64
}

// OperatingPoint is the stacks' energy demand at a load above 0; nominal load is 1.
type OperatingPoint struct{ Load, KWhPerKg float64 }

// InServiceKW is the nominal power of the stacks that can run.
func (e *Electrolyzer) InServiceKW() float64 {
	return float64(e.NominalPowerKW * (1 - float64(e.OutOfServicePercent/100)))
}

// MinLoadKW is the least power of the stacks in an hour in which the plant runs.
func (e *Electrolyzer) MinLoadKW() float64 { return float64(e.NominalPowerKW * e.MinLoadPercent / 100) }

// PaysForStarts reports whether it matters which stacks are cold, so that a solution says so.
func (p *Plant) PaysForStarts() bool { return p.Electrolyzer.StartCostPerKW > 0 }

// HasStandby reports whether stacks can be kept warm.
func (p *Plant) HasStandby() bool { return p.PaysForStarts() && p.Electrolyzer.StandbyPercent > 0 }

// CanSteerWear reports whether a price on wear can change how the plant runs.
func (p *Plant) CanSteerWear() bool {
	return p.Degradation.DependsOnLoad() || p.PaysForStarts() && p.Degradation.StopMicrovolts > 0
}

// Storage is the hydrogen store's tariff and its limits, which may be Unlimited.
type Storage struct {
	CapacityFeePerKgYear   float64
	UsageFeePerKg          float64
	MaxInjectionKgPerHour  float64
	MaxWithdrawalKgPerHour float64
	// CapacityKg limits the capacity, unless it is nil.
	CapacityKg *Limit
	ForLife    bool
}

// Limit caps a size or, if Fixed, sets it.
type Limit struct {
	Max   float64
	Fixed bool
}

// Battery is cyclic, and loses the square root of its round trip each way.
type Battery struct {
	// CostPerKWhYear is the annuity and maintenance.
	CostPerKWhYear float64
	// Hours is the capacity over the most that charge and discharge may add up to.
	Hours            float64
	RoundTripPercent float64
	// CapacityKWh limits the capacity, unless it is nil.
	CapacityKWh *Limit
	ForLife     bool
}

// OneWay is the share of energy that is left after charging, or after discharging.
func (b *Battery) OneWay() float64 { return math.Sqrt(b.RoundTripPercent / 100) }

// OfftakeKind says what the plant must deliver.
type OfftakeKind int

// The kinds of offtake. Only Hourly has a store.
const (
	// Hourly meets DemandKgPerHour in every hour.
	Hourly OfftakeKind = iota
	// Yearly meets its sum, at any timing.
	Yearly
	// AsProduced has no demand.
	AsProduced
)

// Offtake is the terms on which hydrogen leaves the plant.
type Offtake struct {
	Kind OfftakeKind
	// MayFallShort lets demand go unmet, at ShortfallPricePerKg.
	MayFallShort        bool
	ShortfallPricePerKg float64

	// ValuePerKg is what a kilogram as produced earns, less its water.
	ValuePerKg float64
	// FixedCostPerYear, if set, has a plant as produced minimise the LCOH instead. It gives
	// the yearly cost of the electrolyzer, without water, if its stacks last so many years.
	FixedCostPerYear func(lifeYears int) float64
}

// Hours is the length of the plant's series.
func (p *Plant) Hours() int { return len(p.DemandKgPerHour) }

// YearScale turns a sum over the series into a sum over a year.
func (p *Plant) YearScale() float64 { return HoursPerYear / float64(p.Hours()) }

// AnnualDemandKg is the hydrogen delivered in a year.
func (p *Plant) AnnualDemandKg() float64 { return p.YearScale() * Sum(p.DemandKgPerHour) }

// Sum adds a series, in four strands so that no addition waits for the one before.
func Sum(series []float64) float64 {
	var a, b, c, d float64
	for ; len(series) >= 4; series = series[4:] {
		a, b, c, d = a+series[0], b+series[1], c+series[2], d+series[3]
	}
	total := (a + b) + (c + d)
	for _, value := range series {
		total += value
	}
	return total
}
