// Package interior is the engine for any plant, for a year or for many together. It has package
// equations declare them and package ipm solve them, until the checker accepts the result.
//
// Products that feed a sum are converted to float64. That forbids fused
// multiply-add, so that every processor takes the same path to the same bits.
package interior

import (
	"context"
	"errors"
	"slices"

	"github.com/stacklife/stacklife/internal/model/plant"
	"github.com/stacklife/stacklife/internal/solver/ipm"
)

// Name is the engine's name in manifests and results.
const Name = "interior"

var (
	errLacksPoints = errors.New("the optimum may lie below the curve")
	errTiesRemain  = errors.New("the method finds no choice among the least-cost dispatches")
)

// Solver is the interior-point plant.LifeEngine. It keeps its memory between problems, and nothing else.
type Solver struct{ method ipm.Solver }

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

// SolveLife implements plant.LifeEngine. It returns only solutions that the checker has accepted.
func (s *Solver) SolveLife(ctx context.Context, years []plant.Year) ([]plant.Solution, error) {
	if err := plant.CheckBounded(years); err != nil {
		return nil, err
	}
	for _, year := range slices.Backward(years) {
		if err := checkFeasible(year); err != nil {
			return nil, err
		}
	}
	solutions, err := s.solveFast(ctx, years)
	if errors.Is(err, ipm.ErrStalled) {
		if reason := s.whyInfeasible(ctx, years); reason != nil {
			return nil, reason
		}
	}
	for _, safer := range saferTactics(years) {
		if !errors.Is(err, ipm.ErrStalled) && !errors.Is(err, errTiesRemain) {
			return solutions, err
		}
		var again []plant.Solution
		again, err = s.attempt(ctx, years, safer)
		if again != nil {
			solutions = again
		}
	}
	if solutions != nil && ctx.Err() == nil {
		return solutions, nil // The cost is proven, even if ties remain.
	}
	return nil, err
}

// solveFast brings in the points below the curve only if the prices ask for them, as they are seldom used.
func (s *Solver) solveFast(ctx context.Context, years []plant.Year) ([]plant.Solution, error) {
	fast := tactic{settings: ipm.Fast, belowCurve: slices.ContainsFunc(years, isCommitted)}
	solutions, err := s.attempt(ctx, years, fast)
	if errors.Is(err, errLacksPoints) {
		fast.belowCurve = true
		return s.attempt(ctx, years, fast)
	}
	return solutions, err
}

func isCommitted(year plant.Year) bool { return year.Commitment != nil }

// tactic is one way to state and solve the years.
type tactic struct {
	settings ipm.Settings
	// belowCurve adds the operating points of the lower hull.
	belowCurve bool
	// isPrecise aims at a smaller gap, in units of the plant's full size.
	isPrecise bool
}

func saferTactics(years []plant.Year) []tactic {
	belowCurve := slices.ContainsFunc(years, mayGainByWaste)
	return []tactic{
		{settings: ipm.Cautious, belowCurve: belowCurve},
		{settings: ipm.Tight, belowCurve: belowCurve},
		{settings: ipm.Precise, belowCurve: belowCurve, isPrecise: true},
	}
}
