package interior

import (
	"context"
	"errors"
	"math"
	"slices"

	"github.com/stacklife/stacklife/internal/model/plant"
	"github.com/stacklife/stacklife/internal/solver/ipm"
)

const (
	// provenShortfall is a share of the demand that is more than the method's rounding.
	provenShortfall = 1e-9
	// leastShortfallPerHour stands in for the objective, in the LP's units, where nothing is short.
	leastShortfallPerHour = 1e-2
)

// checkFeasible forgives what the checker does, since sizes may be copied from a solution that it has passed.
func checkFeasible(year plant.Year) error {
	err := year.CheckFeasible()
	if err == nil {
		return nil
	}
	year.Plant = new(*year.Plant)
	year.DemandKgPerHour = slices.Clone(year.DemandKgPerHour)
	for t := range year.DemandKgPerHour {
		year.DemandKgPerHour[t] *= 1 - provenShortfall/2
	}
	if year.CheckFeasible() == nil {
		return nil
	}
	return err
}

// whyInfeasible finds the least by which a year must fall short. It returns nil if that is nothing, or not known.
func (s *Solver) whyInfeasible(ctx context.Context, years []plant.Year) error {
	for k, year := range slices.Backward(years) {
		isHarder := func(later plant.Year) bool {
			return later.Plant == year.Plant && later.SurchargeKWhPerKg >= year.SurchargeKWhPerKg
		}
		if !isCommitted(year) && slices.ContainsFunc(years[k+1:], isHarder) {
			continue
		}
		share, err := s.leastShortfall(ctx, year, ipm.Cautious)
		if errors.Is(err, ipm.ErrStalled) && isCommitted(year) {
			// An hour may only just reach the minimum load. Tight shows that it does, but not the least shortfall.
			_, err = s.leastShortfall(ctx, year, ipm.Tight)
		}
		switch {
		case errors.Is(err, ipm.ErrStalled) && isCommitted(year):
			return year.FallsShort(math.NaN()) // Not even the hours that must run can.
		case err != nil:
			return ctx.Err()
		case share > provenShortfall && !year.Offtake.MayFallShort:
			return year.FallsShort(1 - share)
		}
	}
	return nil
}

// leastShortfall is a share of the demand.
func (s *Solver) leastShortfall(ctx context.Context, year plant.Year, settings ipm.Settings) (float64, error) {
	year.Plant = new(*year.Plant)
	year.Offtake.MayFallShort = year.Offtake.Kind != plant.AsProduced
	year.Storage.UsageFeePerKg = 0
	a := s.declare([]plant.Year{year}, tactic{belowCurve: mayGainByWaste(year)})
	a.model.Minimise(a.model.Shortfall)
	if err := a.method.Load(&a.model.Program, settings); err != nil {
		return 0, err
	}
	goal := a.goal(firstGap)
	goal.LeastScale = leastShortfallPerHour * a.hours
	if err := a.method.Solve(ctx, goal); err != nil {
		return 0, err
	}
	solution := a.model.Solutions(a.method, nil, Name)[0]
	return plant.Sum(solution.ShortKgPerHour) / plant.Sum(year.DemandKgPerHour), nil
}
