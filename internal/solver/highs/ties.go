package highs

import (
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/stacklife/stacklife/internal/solver/equations"
	"github.com/stacklife/stacklife/internal/solver/highs/libhighs"
	"github.com/stacklife/stacklife/internal/solver/lp"
)

// zeroDual parts rounding noise from a real price, in units where prices are near 1.
const zeroDual = 1e-9

// forgivingSimplex is still ten times as strict as the checker.
var forgivingSimplex = libhighs.Options{
	"solver":                       "simplex",
	"simplex_strategy":             "1",
	"presolve":                     "off",
	"primal_feasibility_tolerance": "1e-7",
}

// breakTies finds, of the least-cost dispatches for the optimum's sizes, those of least wear, of
// those the ones of least energy, and of those one without needless flows. Each is a further LP.
func breakTies(
	ctx context.Context,
	solver *libhighs.Solver,
	model *equations.Model,
	expanded *lp.Expanded,
	optimum libhighs.Solution,
) ([]float64, error) {
	problem := &expanded.Problem
	values := withinBounds(problem, optimum.Values)
	needless := expanded.OverAllHours(model.Needless)
	for _, size := range model.Sizes {
		switch column := expanded.ColumnOf(size); {
		case size.IsFixed:
		case size.Cost > 0 || slices.Contains(model.Bookings, size):
			fixColumn(problem, column, values[column])
		default:
			// A capacity that costs nothing restricts no dispatch; the result is what the dispatch uses.
			needless = append(needless, lp.Term{Column: column, Coefficient: 1})
		}
	}
	wear, energy := expanded.OverAllHours(model.Wear), expanded.OverAllHours(model.Energy)
	for _, objective := range []lp.Sum{wear, energy, needless} {
		if objective == nil {
			continue
		}
		keepOptimal(problem, optimum)
		clear(problem.Cost)
		for _, term := range objective {
			problem.Cost[term.Column] = term.Coefficient
		}
		err := solver.Update(problem)
		if err == nil {
			// The last optimum stays feasible, which is where the primal method starts.
			optimum, err = run(ctx, solver, primalSimplex, dualSimplex, plainSimplex)
		}
		if statusOf(err) == libhighs.Infeasible {
			// It is feasible only to HiGHS's tolerance, which sizes near zero can use up.
			solver.Forget()
			optimum, err = run(ctx, solver, forgivingSimplex)
		}
		if err != nil {
			return nil, fmt.Errorf("choosing among the least-cost dispatches: %w", err)
		}
	}
	return withinBounds(problem, optimum.Values), nil
}

// withinBounds returns the values, less what HiGHS's tolerance lets them stray.
func withinBounds(problem *lp.Problem, values []float64) []float64 {
	held := make([]float64, len(values))
	for column, value := range values {
		held[column] = min(max(value, problem.ColumnLower[column]), problem.ColumnUpper[column])
	}
	return held
}

// keepOptimal shrinks a problem to the set of its optima: by complementary
// slackness, a bound with a price holds in all of them. A row that caps the cost
// would need slack, and the next objective would spend that slack.
func keepOptimal(problem *lp.Problem, optimum libhighs.Solution) {
	for column, dual := range optimum.ColumnDuals {
		if math.Abs(dual) > zeroDual {
			fixColumn(problem, column, optimum.Values[column])
		}
	}
	for row, dual := range optimum.RowDuals {
		if math.Abs(dual) > zeroDual {
			problem.RowLower[row] = problem.RowUpper[row]
		}
	}
}

func fixColumn(problem *lp.Problem, column int, value float64) {
	problem.ColumnLower[column], problem.ColumnUpper[column] = value, value
}
