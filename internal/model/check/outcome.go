package check

import (
	"math"

	"github.com/stacklife/stacklife/internal/model/plant"
)

// Outcome is what a possible dispatch costs and does in a year.
type Outcome struct {
	Costs plant.Costs
	// NominalPowerKW is the electrolyzer's size, whether given or chosen.
	NominalPowerKW float64
	// ElectrolyzerCost is the yearly cost of a chosen size. It steers the
	// choice, but is no part of Costs: the accounts price every electrolyzer.
	ElectrolyzerCost float64
	// HydrogenKg is what the plant makes, and DeliveredKg what its LCOH is spread
	// over: the demand, met or not, or as produced all that is made.
	HydrogenKg, DeliveredKg float64
	// HydrogenValue is the output as produced, at the year's value.
	HydrogenValue float64
	// WearCost is the year's wear at its price. It steers the dispatch, but nobody pays it.
	WearCost float64

	FullLoadHours float64
	// OperatingHours are those at or above the stop load.
	OperatingHours float64
	// MeanRateMicrovoltsPerHour includes the wear of stops.
	MeanRateMicrovoltsPerHour float64
	// Stops are those of the series, as plant.Wear counts them, to the nearest whole number.
	Stops int

	BoughtKWh, SoldKWh, PeakPurchaseKW, ShortfallKg float64
	// WastedKWh is what hours below the curve, and a battery that goes both ways, use up for nothing.
	WastedKWh float64
	// TradingProfit is the sales less the sold power's share of its contracts' cost.
	TradingProfit float64
}

// AnnualCost is the paper's objective.
func (o Outcome) AnnualCost() float64 { return o.Costs.Total() }

// NetCost is AnnualCost and that of a chosen electrolyzer.
func (o Outcome) NetCost() float64 { return o.AnnualCost() + o.ElectrolyzerCost }

// Objective is what the engine minimised: NetCost and the priced wear, less the output's value.
func (o Outcome) Objective() float64 { return o.NetCost() + o.WearCost - o.HydrogenValue }

// GrossCost is what the year pays, its priced wear and its output's value, without any revenue.
// Gaps are shares of it, since revenue can bring the net cost to zero.
func (o Outcome) GrossCost() float64 { return o.payments() + o.WearCost + math.Abs(o.HydrogenValue) }

func (o Outcome) payments() float64 {
	total := o.ElectrolyzerCost
	for _, cost := range o.Costs {
		total += max(cost, 0)
	}
	return total
}

// Evaluate returns the outcome of a dispatch, or an *Error for the first constraint that it breaks.
// It reads no prices, and does not say whether another dispatch would be cheaper.
func Evaluate(year plant.Year, solution plant.Solution) (Outcome, error) {
	return evaluate(year, newStacks(year), &solution, Tolerance)
}

// dispatch is a year's solution on its way through the checks, each of which fills in its part of the outcome.
type dispatch struct {
	year     plant.Year
	solution *plant.Solution
	stacks   *stacks
	outcome  Outcome
	// scale turns sums over the series into a year's; the slacks are those of one hour.
	scale, tolerance, slackKW, slackKg float64
	// inServiceKW follows a chosen size. startedKW is summed over the series.
	inServiceKW, startedKW float64
}

func evaluate(year plant.Year, stacks *stacks, solution *plant.Solution, tolerance float64) (Outcome, error) {
	d := dispatch{year: year, solution: solution, stacks: stacks, scale: year.YearScale()}
	d.tolerance = tolerance
	d.slackKW = float64(tolerance * referenceKW(&year.Electrolyzer, solution))
	d.slackKg = d.slackKW / year.NominalEnergyKWhPerKg()
	for _, check := range [...]func(*dispatch) error{
		(*dispatch).checkLengths,
		(*dispatch).checkSizes,
		(*dispatch).checkElectrolyzer,
		(*dispatch).checkStarts,
		(*dispatch).checkPower,
		(*dispatch).checkMarket,
		(*dispatch).checkBattery,
		(*dispatch).checkStacks,
		(*dispatch).checkMinLoad,
		(*dispatch).checkOfftake,
	} {
		if err := check(&d); err != nil {
			return Outcome{}, err
		}
	}
	d.countWear()
	return d.outcome, nil
}

func (d *dispatch) countWear() {
	duty := plant.Duty{PowerKW: d.solution.PowerKW, NominalKW: d.loadBaseKW()}
	if d.year.PaysForStarts() {
		duty.ColdStarts = new(d.startedKW / max(d.inServiceKW, d.slackKW))
	}
	wear := d.year.Degradation.Wear(duty)
	d.outcome.MeanRateMicrovoltsPerHour = wear.MeanRateMicrovoltsPerHour
	d.outcome.WearCost = float64(d.scale * d.year.WearPricePerMicrovolt * wear.SteeredMicrovolts)
	d.outcome.OperatingHours = d.scale * float64(wear.OperatingHours)
	d.outcome.Stops = int(math.Round(wear.Stops))
}

// at reads a series that is nil where the plant has no such part.
func at(series []float64, hour int) float64 {
	if series == nil {
		return 0
	}
	return series[hour]
}
