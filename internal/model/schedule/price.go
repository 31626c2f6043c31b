package schedule

import (
	"context"
	"math"

	"github.com/stacklife/stacklife/internal/model/finance"
	"github.com/stacklife/stacklife/internal/model/plant"
)

const (
	// The break-even price has settled once it moves by less than settledPriceMove of itself. The loss
	// is flat around that price, so that roughPriceMove is enough to compare schedules.
	settledPriceMove, roughPriceMove = 1e-6, 1e-3
	// raisedPrice multiplies a price at which nothing is made.
	raisedPrice = 1.5
	// noOutputShare of the output at full load is only an engine's rounding.
	noOutputShare = 1e-7

	noLeastPrice = "the project covers its costs while it makes no hydrogen, so it has no least break-even price; " +
		"set economics.hydrogenPricePerKg to find the highest NPV instead"
)

// settlePrice is Dinkelbach's method over schedule and dispatch together.
func (s *search) settlePrice(ctx context.Context) {
	for round := range maxRounds {
		t := s.newTable(s.pricePerKg, asGiven)
		plan, _, exists := s.planOn(ctx, t)
		// At a price that some schedule breaks even at, making nothing is best only if that makes a profit.
		if !exists && round > 0 && s.obstacle == noOutput {
			s.isUnbounded = true
		}
		if !exists || s.priceIsNear(t, plan.BreakEvenPerKg, settledPriceMove) {
			return
		}
	}
}

// priceIsNear moves on to a break-even price, and reports whether a table was solved near enough to it.
func (s *search) priceIsNear(t *table, breakEvenPerKg, move float64) bool {
	if !s.findsPrice {
		return true
	}
	s.pricePerKg = breakEvenPerKg
	return math.Abs(breakEvenPerKg-t.pricePerKg) <= move*math.Abs(breakEvenPerKg)
}

// hasOutput reports whether a schedule makes hydrogen. If not, it notes what follows from that.
func (s *search) hasOutput(planner *finance.Planner, replaceAfterYears []float64) bool {
	machine := &s.NewStacks[0].Electrolyzer
	fullLoadKg := plant.HoursPerYear * machine.NominalPowerKW / machine.EnergyKWhPerKg
	cost, earnings := planner.Totals(replaceAfterYears)
	if earnings > noOutputShare*fullLoadKg*s.totalWeight() {
		return true
	}
	s.obstacle = noOutput
	if s.findsPrice && cost < -tieLoss*s.costPerYear()*s.totalWeight() {
		s.isUnbounded = true
	}
	return false
}
