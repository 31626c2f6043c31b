// Package hourly solves plants whose hours are independent: they make what pays,
// and nothing but the PPA bookings ties one hour to another. Each hour then clears
// like a small market, in which the stacks bid for power and the PPAs and the grid
// offer it. The clearing prices give the cuts from which package search chooses the
// bookings, for a year or a life. docs/method/solver.md has the derivation.
//
// Products that feed a sum are converted to float64. That forbids fused
// multiply-add, so that every processor takes the same path to the same bits.
package hourly

import (
	"context"
	"errors"

	"github.com/stacklife/stacklife/internal/model/plant"
	"github.com/stacklife/stacklife/internal/solver/structured"
	"github.com/stacklife/stacklife/internal/solver/structured/search"
)

// ErrShape is the error for a plant that lacks plant.HoursAreIndependent.
var ErrShape = errors.New(
	"this plant's hours depend on each other, through a demand, a battery, matching or a peak fee; " +
		"set solver.engine to auto, which picks the engine that fits",
)

// Solver is the plant.LifeEngine for plants whose hours are independent. It keeps
// its buffers between calls, and no answer depends on an earlier one.
type Solver struct {
	site      site
	life      search.Life
	years     []yearModel
	problems  []search.Problem
	solutions []plant.Solution
}

// NewSolver returns a Solver for one goroutine.
func NewSolver() *Solver { return &Solver{} }

// Passes is the number of passes over a year that the last search took.
func (s *Solver) Passes() int { return s.site.passes }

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
	if len(years) == 0 {
		return nil, nil
	}
	p := years[0].Plant
	if !p.HoursAreIndependent() {
		return nil, ErrShape
	}
	if !plant.ShareOnePlant(years) {
		return nil, structured.ErrYearsDiffer
	}
	if err := p.CheckBounded(); err != nil {
		return nil, err
	}
	s.site.load(p)
	s.years, s.problems, s.solutions = search.Sized(s.years, len(years)), s.problems[:0], s.solutions[:0]
	for k, weight := range plant.Weights(years) {
		if err := s.years[k].load(&s.site, years[k]); err != nil {
			return nil, err
		}
		s.problems = append(s.problems, s.years[k].problem())
		s.problems[k].Weight = weight
	}
	if err := s.life.Minimise(ctx, s.problems, nil); err != nil {
		return nil, err
	}
	for k := range s.years {
		solution := s.years[k].dispatch(s.life.Best(k))
		solution.Prices = s.years[k].prices(s.life.Multipliers(k))
		s.solutions = append(s.solutions, solution)
	}
	return s.solutions, nil
}
