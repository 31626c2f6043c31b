// Package structured solves the annual LP by its structure. Only the PPA bookings
// and the storage capacity tie the hours together. With those fixed, the rest is
// a pass over the year, which also gives a cut: a plane that no cost lies below.
// Package search chooses the bookings from the cuts, for a year or a life.
// docs/method/solver.md has the derivation.
//
// Products that feed a sum are converted to float64. That forbids fused
// multiply-add, so that every processor takes the same path to the same bits.
package structured

import (
	"context"
	"errors"

	"github.com/stacklife/stacklife/internal/model/plant"
	"github.com/stacklife/stacklife/internal/solver/structured/search"
)

// Name is the engine's name in manifests and results.
const Name = "structured"

// ErrShape is the error for a plant that lacks plant.HasPapersShape.
var ErrShape = errors.New("the structured engine solves plants with PPAs, a store of any size, an hourly demand " +
	"and the paper's curve, and plants as produced whose hours are independent; " +
	"set solver.engine to auto, which uses the interior engine for this plant")

// ErrYearsDiffer is the error for years of different plants that are to be solved together.
var ErrYearsDiffer = errors.New("the structured engine chooses sizes only for years that are alike; " +
	"set solver.engine to auto, which uses the interior engine for these")

// Solver is the plant.LifeEngine for plants of the paper's shape. It keeps its buffers between calls.
//
// In Solve, a year with new stacks starts cold, and any other from the years before
// it on the same plant. So a chain's results depend on that chain alone.
type Solver struct {
	workspace
	history history
	life    search.Life

	years     []yearModel
	problems  []search.Problem
	solutions []plant.Solution
}

// workspace is what the years of a life use in turn.
type workspace struct {
	site    *site
	pass    pass
	planner planner
	// lastPass is the trial that pass, and with a priced dispatch planner, stands at; or nil.
	lastPass *search.Trial
	passes   int

	gain, powerKW, hydrogenKg, ones []float64
}

// NewSolver returns a Solver for one goroutine.
func NewSolver() *Solver { return &Solver{workspace: workspace{site: &site{}}} }

// Passes is the number of passes over a year that the last search took.
func (s *Solver) Passes() int { return s.passes }

// Solve implements plant.Engine.
func (s *Solver) Solve(ctx context.Context, year plant.Year) (plant.Solution, error) {
	if year.Plant != s.site.plant || year.SurchargeKWhPerKg == 0 {
		if err := s.load(year.Plant); err != nil {
			return plant.Solution{}, err
		}
	}
	solutions, err := s.solve(ctx, []plant.Year{year})
	if err != nil {
		return plant.Solution{}, err
	}
	s.history.add(year, s.life.Best(0).Shares)
	return solutions[0], nil
}

// SolveLife implements plant.LifeEngine.
func (s *Solver) SolveLife(ctx context.Context, years []plant.Year) ([]plant.Solution, error) {
	if len(years) == 0 {
		return nil, nil
	}
	if !plant.ShareOnePlant(years) {
		return nil, ErrYearsDiffer
	}
	if err := s.load(years[0].Plant); err != nil {
		return nil, err
	}
	defer func() { s.site.plant = nil }() // The next Solve starts cold.
	return s.solve(ctx, years)
}

func (s *Solver) load(p *plant.Plant) error {
	s.site.plant = nil
	if !p.HasPapersShape() {
		return ErrShape
	}
	if err := p.CheckBounded(); err != nil {
		return err
	}
	s.site.load(p)
	s.history.forget()
	s.pass.load(s.site)
	s.planner.load(s.site, s.pass.spareKg)
	s.gain = search.Sized(s.gain, len(s.site.open))
	s.powerKW = search.Sized(s.powerKW, len(s.site.demandKg))
	s.hydrogenKg = search.Sized(s.hydrogenKg, len(s.site.demandKg))
	for len(s.ones) < s.site.hours {
		s.ones = append(s.ones, 1)
	}
	return nil
}

func (s *Solver) solve(ctx context.Context, years []plant.Year) ([]plant.Solution, error) {
	s.passes, s.lastPass = 0, nil
	s.years, s.problems, s.solutions = search.Sized(s.years, len(years)), s.problems[:0], s.solutions[:0]
	for k, weight := range plant.Weights(years) {
		s.years[k].load(&s.workspace, years[k])
		s.problems = append(s.problems, s.years[k].problem())
		s.problems[k].Weight = weight
	}
	if err := s.life.Minimise(ctx, s.problems, s.history.guess(years[0])); err != nil {
		return nil, err
	}

	mostKg := 0.0
	for k := range s.years {
		year := &s.years[k]
		solution := year.dispatch(s.life.Best(k))
		solution.Prices = year.prices(s.life.Multipliers(k))
		s.solutions, mostKg = append(s.solutions, solution), max(mostKg, solution.StorageCapacityKg)
	}
	if years[0].Storage.ForLife {
		for k := range s.solutions {
			s.solutions[k].StorageCapacityKg = mostKg
		}
	}
	return s.solutions, nil
}
