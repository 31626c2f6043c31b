// Package solver gives the plant.Engine that a study's solver.engine names.
package solver

import (
	"context"
	"fmt"

	"github.com/stacklife/stacklife/internal/model/chain"
	"github.com/stacklife/stacklife/internal/model/plant"
	"github.com/stacklife/stacklife/internal/solver/highs"
	"github.com/stacklife/stacklife/internal/solver/hourly"
	"github.com/stacklife/stacklife/internal/solver/interior"
	"github.com/stacklife/stacklife/internal/solver/structured"
)

// New returns an engine for one goroutine. The name is auto (also if empty), structured,
// interior or highs; highs without the library is a *libhighs.MissingError.
func New(name string) (plant.LifeEngine, error) {
	switch name {
	case "", "auto":
		return &auto{first: newByShape(interior.NewSolver()), newFallback: newHiGHS}, nil
	case structured.Name:
		return newByShape(nil), nil
	case interior.Name:
		return interior.NewSolver(), nil
	case highs.Name:
		return newHiGHS()
	}
	return nil, fmt.Errorf("there is no engine %q; choose auto, structured, interior or highs", name)
}

// CheckFits returns an error if the named engine cannot solve the plant.
func CheckFits(name string, p *plant.Plant) error {
	if name == structured.Name && !suitsCuttingPlanes(p) {
		return structured.ErrShape
	}
	return nil
}

func suitsCuttingPlanes(p *plant.Plant) bool { return p.HasPapersShape() || p.HoursAreIndependent() }

func newHiGHS() (plant.LifeEngine, error) {
	engine, err := highs.New()
	if err != nil {
		return nil, err
	}
	return engine, nil
}

// byShape takes cutting planes for the plants that they suit, and another engine, if it has one, for the rest.
type byShape struct{ papers, hourly, other plant.LifeEngine }

func newByShape(other plant.LifeEngine) *byShape {
	return &byShape{papers: structured.NewSolver(), hourly: hourly.NewSolver(), other: other}
}

func (b *byShape) engineFor(p *plant.Plant) plant.LifeEngine {
	switch {
	case p.HoursAreIndependent():
		return b.hourly
	case p.HasPapersShape() || b.other == nil:
		return b.papers
	}
	return b.other
}

func (b *byShape) Solve(ctx context.Context, year plant.Year) (plant.Solution, error) {
	return b.engineFor(year.Plant).Solve(ctx, year)
}

func (b *byShape) SolveLife(ctx context.Context, years []plant.Year) ([]plant.Solution, error) {
	if !plant.ShareOnePlant(years) && b.other != nil {
		return b.other.SolveLife(ctx, years)
	}
	return b.engineFor(years[0].Plant).SolveLife(ctx, years)
}

// auto hands what the first engine cannot prove to a fallback, which it makes
// only then: most runs never load the library.
type auto struct {
	first       plant.Engine
	newFallback func() (plant.LifeEngine, error)
}

func (a *auto) Solve(ctx context.Context, year plant.Year) (plant.Solution, error) {
	solutions, err := a.SolveLife(ctx, []plant.Year{year})
	if err != nil {
		return plant.Solution{}, err
	}
	return solutions[0], nil
}

// SolveLife takes "infeasible" and "unbounded" as answers.
func (a *auto) SolveLife(ctx context.Context, years []plant.Year) ([]plant.Solution, error) {
	solutions, err := chain.SolveLP(ctx, a.first, years)
	status := chain.StatusOf(err)
	if status == chain.OK || status == chain.Infeasible || status == chain.Unbounded || ctx.Err() != nil {
		return solutions, err
	}
	return a.SolveAgain(ctx, years, err)
}

var _ chain.Fallback = (*auto)(nil)

// SolveAgain implements chain.Fallback, for a solution that fails the check.
func (a *auto) SolveAgain(ctx context.Context, years []plant.Year, cause error) ([]plant.Solution, error) {
	fallback, err := a.newFallback()
	if err != nil {
		return nil, fmt.Errorf("%w; HiGHS would take this year over, but %w", cause, err)
	}
	solutions, err := chain.SolveLP(ctx, fallback, years)
	if err != nil {
		return nil, fmt.Errorf("%s; then %w", cause.Error(), err)
	}
	return solutions, nil
}
