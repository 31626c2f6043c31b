// Package highs solves the LP of package equations with HiGHS. It shares that statement
// with the interior-point engine, and no method with any engine, so it can judge their methods.
package highs

import (
	"context"
	"errors"
	"math"
	"slices"
	"time"

	"github.com/stacklife/stacklife/internal/model/plant"
	"github.com/stacklife/stacklife/internal/solver/equations"
	"github.com/stacklife/stacklife/internal/solver/highs/libhighs"
	"github.com/stacklife/stacklife/internal/solver/lp"
)

// Name is what results record for a year that this engine solved.
const Name = "highs"

// DefaultTimeLimit is generous: a year of the paper's plant takes a few minutes.
const DefaultTimeLimit = time.Hour

// Engine is a plant.LifeEngine. It keeps nothing from one call to the next.
type Engine struct {
	Library *libhighs.Library
	// TimeLimit bounds HiGHS's time on one year, or on one life.
	TimeLimit time.Duration
}

// New loads libhighs; without it the error is a *highs.MissingError.
func New() (*Engine, error) {
	library, err := libhighs.Load()
	if err != nil {
		return nil, err
	}
	return &Engine{Library: library, TimeLimit: DefaultTimeLimit}, nil
}

// Solve implements plant.Engine.
func (e *Engine) Solve(ctx context.Context, year plant.Year) (plant.Solution, error) {
	solutions, err := e.SolveLife(ctx, []plant.Year{year})
	if err != nil {
		return plant.Solution{}, err
	}
	return solutions[0], nil
}

var _ plant.LifeEngine = (*Engine)(nil)

// SolveLife implements plant.LifeEngine.
func (e *Engine) SolveLife(ctx context.Context, years []plant.Year) ([]plant.Solution, error) {
	model := equations.New(years, equations.Options{Units: unitsFor(years), TrackWear: true})
	expanded := lp.Expand(&model.Program)
	solver, err := e.Library.NewSolver(tolerances)
	if err != nil {
		return nil, err
	}
	defer solver.Close()
	if err := errors.Join(solver.SetTimeLimit(e.TimeLimit), solver.Pass(&expanded.Problem)); err != nil {
		return nil, err
	}
	cheapest, err := run(ctx, solver, interiorPoint, dualSimplex, plainSimplex)
	if hasNoOptimum(err) && reasonInData(years) == nil {
		// Interior point gives up when its iterates grow large, as enormous bookings make them.
		solver.Forget()
		cheapest, err = run(ctx, solver, dualSimplex, plainSimplex)
	}
	if err != nil {
		return nil, explain(years, err)
	}
	values, err := breakTies(ctx, solver, model, expanded, cheapest)
	if err != nil {
		return nil, err
	}
	answer := expanded.Answer(values, cheapest.RowDuals)
	return model.Solutions(answer, answer, Name), nil
}

var (
	// Where power is free the optima reach without end, and interior point may never settle on one.
	interiorPoint = libhighs.Options{"solver": "ipm", "presolve": "on", "ipm_iteration_limit": "500"}
	primalSimplex = libhighs.Options{"solver": "simplex", "simplex_strategy": "4", "presolve": "on"}
	dualSimplex   = libhighs.Options{"solver": "simplex", "simplex_strategy": "1", "presolve": "on"}
	plainSimplex  = libhighs.Options{"solver": "simplex", "simplex_strategy": "1", "presolve": "off"}
)

// anotherAlgorithmMayHelp lists the statuses that blame the algorithm, not the model or a limit.
var anotherAlgorithmMayHelp = []libhighs.Status{
	libhighs.NotSet, libhighs.PresolveError, libhighs.SolveError, libhighs.PostsolveError,
	libhighs.UnboundedOrInfeasible, libhighs.IterationLimit, libhighs.Unknown,
}

// run tries the algorithms in turn until one reaches a verdict.
func run(
	ctx context.Context,
	solver *libhighs.Solver,
	algorithms ...libhighs.Options,
) (solution libhighs.Solution, err error) {
	for _, algorithm := range algorithms {
		if err := solver.Set(algorithm); err != nil {
			return libhighs.Solution{}, err
		}
		solution, err = solver.Run(ctx)
		if !slices.Contains(anotherAlgorithmMayHelp, statusOf(err)) {
			break
		}
		solver.Forget()
	}
	return solution, err
}

// statusOf gives the status behind an error of highs.Solver.Run.
func statusOf(err error) libhighs.Status {
	if failure, ok := errors.AsType[*libhighs.StatusError](err); ok {
		return failure.Status
	}
	if err != nil {
		return libhighs.Interrupt
	}
	return libhighs.Optimal
}

func hasNoOptimum(err error) bool {
	status := statusOf(err)
	return status == libhighs.Infeasible || status == libhighs.Unbounded || status == libhighs.UnboundedOrInfeasible
}

// reasonInData returns what the plant's own tests find against an optimum, if anything.
func reasonInData(years []plant.Year) error {
	// Profit without limit is a fault of the input, whether or not demand can be met.
	if err := plant.CheckBounded(years); err != nil {
		return err
	}
	for _, year := range years {
		if err := year.CheckFeasible(); err != nil {
			return err
		}
	}
	return nil
}

// explain puts HiGHS's verdict in the plant's terms. The plant only words it: HiGHS alone decides.
func explain(years []plant.Year, err error) error {
	if !hasNoOptimum(err) {
		return err
	}
	reason, last := reasonInData(years), years[len(years)-1]
	switch status := statusOf(err); {
	case errors.As(reason, new(*plant.UnboundedError)):
		return reason
	case status == libhighs.Unbounded && last.BatteryCanBuyWithoutLimit():
		return plant.UnboundedBattery()
	case status == libhighs.Unbounded:
		return &plant.UnboundedError{
			Cause:  "HiGHS finds that a larger plant would earn without limit",
			Remedy: "set market.sale.maxKW, or cap the PPAs and the battery",
		}
	case reason != nil:
		return reason
	case status == libhighs.Infeasible:
		return last.FallsShort(math.NaN())
	}
	return err
}
