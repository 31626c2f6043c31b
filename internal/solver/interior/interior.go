// Package interior solves the LP of any plant, for a year or a whole life, by an interior-point
// method that uses its shape. This package states the LP and reads the answer; package staged
// is the method. docs/method/solver.md has the derivation.
//
// Products that feed a sum are converted to float64. That forbids fused
// multiply-add, so that every processor takes the same path to the same bits.
package interior

import (
	"context"
	"errors"
	"slices"

	"github.com/stacklife/stacklife/internal/model/check"
	"github.com/stacklife/stacklife/internal/model/plant"
	"github.com/stacklife/stacklife/internal/solver/interior/staged"
)

// Name is the engine's name in manifests and results.
const Name = "interior"

const (
	// firstGap and mostResidual leave the checker, which allows 1e-7 and 1e-9, room for its repairs.
	firstGap     = 3e-8
	mostResidual = 1e-10
	// leastGap is where rounding ends all progress.
	leastGap = 1e-17
)

var errLacksPoints = errors.New("the optimum may lie below the curve")

// Solver is the interior-point plant.LifeEngine. It keeps its memory between problems, and nothing else.
type Solver struct{ method staged.Solver }

// NewSolver returns a Solver for one goroutine.
func NewSolver() *Solver { return &Solver{} }

// Iterations is the number that the last problem took.
func (s *Solver) Iterations() int { return s.method.Iterations }

// Solve implements plant.Engine.
func (s *Solver) Solve(ctx context.Context, year plant.Year) (plant.Solution, error) {
	solutions, err := s.SolveLife(ctx, []plant.Year{year})
	if err != nil {
		return plant.Solution{}, err
	}
	return solutions[0], nil
}

// SolveLife implements plant.LifeEngine.
func (s *Solver) SolveLife(ctx context.Context, years []plant.Year) ([]plant.Solution, error) {
	if err := years[0].CheckBounded(); err != nil {
		return nil, err
	}
	if err := years[len(years)-1].CheckFeasible(); err != nil {
		return nil, err
	}
	// Points below the curve are seldom used, so they come in only if the prices ask for them.
	solutions, err := s.attempt(ctx, years, staged.Bold, years[0].Commitment != nil)
	if errors.Is(err, errLacksPoints) {
		solutions, err = s.attempt(ctx, years, staged.Bold, true)
	}
	if errors.Is(err, staged.ErrStalled) && solutions == nil {
		if reason := s.whyInfeasible(ctx, years); reason != nil {
			return nil, reason
		}
	}
	for _, pace := range []staged.Pace{staged.Careful, staged.Precise} {
		if errors.Is(err, staged.ErrStalled) {
			var again []plant.Solution
			again, err = s.attempt(ctx, years, pace, mayGainByWaste(years[0]))
			if err == nil || solutions == nil || again != nil && isProven(years, again) {
				solutions = again
			}
		}
	}
	if errors.Is(err, staged.ErrStalled) && solutions != nil {
		return solutions, nil // The best that the method could do. The caller's check judges it.
	}
	return solutions, err
}

// attempt solves the years once. With ErrStalled it may return solutions that are unproven, or that lie amid the ties.
func (s *Solver) attempt(
	ctx context.Context,
	years []plant.Year,
	pace staged.Pace,
	belowCurve bool,
) ([]plant.Solution, error) {
	s.method.Pace = pace
	f := formulate(&s.method, years, belowCurve)
	solutions, err := f.leastCost(ctx)
	if err != nil || !f.hasTies() {
		return solutions, err
	}
	gentlest, err := f.breakTies(ctx, solutions)
	if err != nil {
		return solutions, err
	} else if !isProven(f.problems, gentlest) {
		return solutions, staged.ErrStalled
	}
	return gentlest, nil
}

// leastCost goes on toward the optimum until the prices prove it.
func (f *formulation) leastCost(ctx context.Context) (solutions []plant.Solution, err error) {
	goal := f.goal(firstGap)
	if f.MinimisesLCOH() || f.Degradation.DependsOnLoad() {
		goal.Gap = sharpGap // The bound on a ratio needs more digits, and so do ties.
	}
	if f.solver.Pace == staged.Precise {
		goal.Gap = sharpGap / 100
	}
	for ; goal.Gap >= leastGap; goal.Gap /= 30 {
		if err := f.solver.Solve(ctx, goal); err != nil {
			return solutions, err
		}
		if f.batteryIsEndless() {
			return nil, plant.UnboundedBattery()
		}
		solutions = f.readSolutions(nil)
		if isProven(f.problems, solutions) {
			return solutions, nil
		}
		if !f.belowCurve && mayGainByWaste(f.problems[0]) {
			return nil, errLacksPoints
		}
	}
	return solutions, staged.ErrStalled
}

func (f *formulation) goal(gap float64) staged.Goal {
	return staged.Goal{Gap: gap, Residual: mostResidual, LeastScale: 1e-7 * float64(f.Hours()*len(f.years))}
}

func isProven(years []plant.Year, solutions []plant.Solution) bool {
	_, err := check.VerifyRelaxation(years, solutions)
	return err == nil
}

func (f *formulation) batteryIsEndless() bool {
	return f.BatteryCanBuyWithoutLimit() &&
		slices.ContainsFunc(f.years, func(y *yearModel) bool { return f.solver.Value(y.battery) > endlessBattery })
}
