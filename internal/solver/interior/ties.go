package interior

import (
	"context"
	"slices"

	"github.com/stacklife/stacklife/internal/model/plant"
	"github.com/stacklife/stacklife/internal/solver/equations"
)

const (
	// zeroDual parts a real price from what the method leaves of none, in the LP's units.
	zeroDual = 1e-7
	// freePower is the price, in the same units, below which an hour's power may cost nothing.
	freePower = 100 * zeroDual
	// sharpGap is near enough to the optimum that zeroDual tells which bounds hold in all optima.
	sharpGap = 1e-10
	// betweenStates is the share of the stacks away from an hour's main state that is more than a trace.
	betweenStates = 1e-4
)

// hasTies reports whether optima can differ in wear, or in energy. Those of a constant rate of wear
// can only if some hour whose power costs nothing, or less, could make more or less.
func (a *attempt) hasTies(solutions []plant.Solution) bool {
	if a.model.Wear != nil {
		return true
	}
	for k, y := range a.model.Years {
		units := a.model.Units
		freePerKWh := freePower * units.Money * float64(len(a.years)) / y.YearScale() / units.KW
		if slices.Min(solutions[k].Prices.PowerPerKWh) <= freePerKWh && a.mixesStates(y, &solutions[k], freePerKWh) {
			return true
		}
	}
	return false
}

// mixesStates reports whether some hour with free power has its stacks in more than one state, of which off is one.
func (a *attempt) mixesStates(y *equations.Year, s *plant.Solution, freePerKWh float64) bool {
	inService := asBuilt(y.Year, s).Electrolyzer.InServiceKW() / a.model.Units.KW
	warm, largest, state := make([]float64, y.Hours()), make([]float64, y.Hours()), make([]float64, y.Hours())
	for _, stacks := range y.Stacks {
		clear(state)
		a.method.AddFlow(state, 1, stacks)
		for t, amount := range state {
			warm[t] += amount
			largest[t] = max(largest[t], amount)
		}
	}
	for t, price := range s.Prices.PowerPerKWh {
		if price <= freePerKWh && inService-max(largest[t], inService-warm[t]) > betweenStates*min(inService, 1) {
			return true
		}
	}
	return false
}

// breakTies finds, of the least-cost dispatches for the optimum's sizes, those
// of least wear, and of those one of least energy.
func (a *attempt) breakTies(ctx context.Context, cheapest []plant.Solution) ([]plant.Solution, error) {
	// A dear size can dwarf the hours' costs, whose ties must still show.
	goal := a.goal(sharpGap * min(a.hours/a.method.CostScale(), 1))
	if err := a.method.Solve(ctx, goal); err != nil {
		return nil, err
	}
	goal.Residual, goal.LeastScale = 4*goal.Residual, a.hours
	if a.model.Wear != nil {
		goal.Gap = sharpGap
		a.method.ChooseAmongOptima(a.model.Wear, a.model.Bookings, zeroDual)
		if err := a.method.Solve(ctx, goal); err != nil {
			return nil, err
		}
	}
	goal.Gap = firstGap
	a.method.ChooseAmongOptima(a.model.Energy, a.model.Bookings, zeroDual)
	if err := a.method.Solve(ctx, goal); err != nil {
		return nil, err
	}
	gentlest := a.model.Solutions(a.method, nil, Name)
	for k := range gentlest {
		gentlest[k].Prices = cheapest[k].Prices
	}
	return gentlest, a.settleAndCheck(gentlest)
}
