// Package equations declares a plant's years as a linear program, once for every general solver:
// the interior-point method, HiGHS and the files of `stacklife export`.
//
// Each part of the plant has a file. It adds its sizes, flows and rows, says how its part of a
// solution is read, and names its hourly columns. docs/method/model.md has the same equations in symbols.
// Package check states them again by hand, and shares no code with this one.
package equations

import (
	"github.com/stacklife/stacklife/internal/model/plant"
	"github.com/stacklife/stacklife/internal/solver/staircase"
)

// parts lists the parts of a plant. Each may use the flows and balances of those before it,
// and does nothing for a plant that lacks it.
var parts = []struct {
	declare func(*Year)
	columns func(plant.Year, *plant.Solution) []Column
}{
	{(*Year).addSupply, supplyColumns},
	{(*Year).addStacks, stacksColumns},
	{(*Year).addStarts, startsColumns},
	{(*Year).addWear, nil},
	{(*Year).addOfftake, offtakeColumns},
	{(*Year).addMarket, marketColumns},
	{(*Year).addMatching, nil},
	{(*Year).addBattery, batteryColumns},
}

// Model is the LP of some years side by side. Its objective is the weighted mean of theirs.
type Model struct {
	staircase.Program
	Options
	Years []*Year

	// Of the least-cost dispatches for the Bookings, an engine takes one of least Wear, and of those one
	// of least Energy. Needless flows can grow together at no cost. Each is nil where the plant has none.
	Bookings               []*staircase.Size
	Wear, Energy, Needless staircase.Sum
	Shortfall              staircase.Sum

	// keptForLife finds the sizes that all years share.
	keptForLife map[string]*staircase.Size
	// largestDemandKg is that of a whole series.
	largestDemandKg float64
}

// Units says how much of each quantity the LP counts as 1; a kWh has the unit of a kW.
// Solvers' tolerances are absolute, so units in step with the plant make them relative.
type Units struct{ KW, Kg, Money float64 }

// Options vary how the LP is written down. Only Points can change its optimum.
type Options struct {
	// Units are kW, kg and the plant's currency if left zero.
	Units Units
	// Points chooses among a year's operating points. If it is nil, the LP has them all.
	Points func(plant.Year) plant.Curve
	// TrackWear adds the power above the inflection even where wear has no price.
	TrackWear bool
	// ImpliedLimits adds bounds that no optimum needs to pass, so that free variables cannot grow without end.
	ImpliedLimits bool
	// AsPrinted gives a plant of the paper's shape the rows of the paper's Appendix A.
	AsPrinted bool
}

// New declares years that are solved together.
func New(years []plant.Year, options Options) *Model {
	m := &Model{Options: options, keptForLife: map[string]*staircase.Size{}}
	if m.Units == (Units{}) {
		m.Units = Units{KW: 1, Kg: 1, Money: 1}
	}
	for _, year := range years {
		m.largestDemandKg = max(m.largestDemandKg, plant.Sum(year.DemandKgPerHour))
	}
	for k, weight := range plant.Weights(years) {
		y := &Year{
			Year:   years[k],
			model:  m,
			period: &staircase.Period{Hours: years[k].Hours()},
			share:  weight / float64(len(years)) / m.Units.Money,
		}
		if len(years) > 1 {
			y.number = int32(k + 1)
		}
		for _, part := range parts {
			part.declare(y)
		}
		m.Years = append(m.Years, y)
		m.Periods = append(m.Periods, y.period)
	}
	return m
}

// Solutions puts an answer into the plant's terms. The prices are those of another answer,
// since an answer that breaks ties has the duals of another objective. Without one there are no prices.
func (m *Model) Solutions(dispatch, prices staircase.Answer, engine string) []plant.Solution {
	solutions := make([]plant.Solution, len(m.Years))
	for k, y := range m.Years {
		solutions[k].Engine = engine
		for _, read := range y.readers {
			read(reading{year: y, dispatch: dispatch, duals: prices}, &solutions[k])
		}
	}
	return solutions
}
