package cli

import (
	"context"
	"fmt"
	"slices"

	"github.com/spf13/cobra"

	"github.com/stacklife/stacklife/internal/inputerr"
	"github.com/stacklife/stacklife/internal/model/chain"
	"github.com/stacklife/stacklife/internal/model/plant"
)

// period is a year of the stacks' life, or a whole life of so many years.
type period struct {
	number int
	isLife bool
}

func (p period) kind() string {
	if p.isLife {
		return "life"
	}
	return "year"
}

func (p period) String() string { return fmt.Sprintf("%s %d", p.kind(), p.number) }

// periods reads the flags --year and --life. Where each life is its own problem, a year has
// no LP of its own: as in years.csv, it stands for the life that ends with it.
func (c *chosenPoint) periods(cmd *cobra.Command, years, lives []int) ([]period, error) {
	isLife, numbers := cmd.Flags().Changed("life"), years
	if isLife {
		numbers = lives
	}
	if isLife && cmd.Flags().Changed("year") {
		return nil, inputerr.Errorf("--year chooses single years and --life whole lives; give only one of them")
	}
	var periods []period
	for _, number := range slices.Compact(slices.Sorted(slices.Values(numbers))) {
		if number < 1 || number > c.reach.MaxYears {
			return nil, inputerr.Errorf("--%s is %d; it must be from 1 to %d (electrolyzer.maxStackYears)",
				period{isLife: isLife}.kind(), number, c.reach.MaxYears)
		}
		periods = append(periods, period{number: number, isLife: isLife || c.plants.EachLifeIsItsOwnProblem()})
	}
	return periods, nil
}

// solvedPeriod is a period's LP, with its checked answer or the reason that it has none.
type solvedPeriod struct {
	problems  []plant.Year
	years     []chain.SolvedYear
	solutions []plant.Solution
	failure   error
}

// solve finds the LP of a period by solving it, since its wear, its value of hydrogen and the hours
// that are off all follow from solutions. The error is for a period that has no LP.
func (c *chosenPoint) solve(ctx context.Context, engine plant.Engine, at period) (solvedPeriod, error) {
	var solved solvedPeriod
	watched := &watchedEngine{engine: engine}
	if at.isLife {
		solved.years, solved.solutions, solved.failure = c.plants.SolveLife(ctx, watched, at.number, 0)
	} else {
		problem := chain.FirstYear(c.plants[0], 0)
		if at.number > 1 {
			before, _, err := c.plants.Replay(ctx, engine, at.number-1)
			if err != nil {
				return solved, blameInput(err)
			}
			problem = c.plants.After(&before, at.number-1)
		}
		solved.years, solved.solutions, solved.failure = chain.SolveTogether(ctx, watched, []plant.Year{problem})
	}
	if solved.failure != nil {
		solved.problems, solved.failure = watched.last, blameInput(&chain.YearError{Number: at.number, Err: solved.failure})
		return solved, ctx.Err()
	}
	for k := range solved.years {
		solved.problems = append(solved.problems, solved.years[k].Problem)
	}
	return solved, nil
}

// watchedEngine remembers the last LP that an engine was given.
type watchedEngine struct {
	engine plant.Engine
	last   []plant.Year
}

func (w *watchedEngine) Solve(ctx context.Context, year plant.Year) (plant.Solution, error) {
	w.last = []plant.Year{year}
	return w.engine.Solve(ctx, year)
}

func (w *watchedEngine) SolveLife(ctx context.Context, years []plant.Year) ([]plant.Solution, error) {
	w.last = slices.Clone(years)
	return chain.SolveLP(ctx, w.engine, years)
}

func (w *watchedEngine) SolveAgain(ctx context.Context, years []plant.Year, cause error) ([]plant.Solution, error) {
	if fallback, ok := w.engine.(chain.Fallback); ok {
		return fallback.SolveAgain(ctx, years, cause)
	}
	return nil, cause
}

// objectiveTitle says what the LP of a period minimises.
func (c *chosenPoint) objectiveTitle(at period) string {
	title := "annual cost"
	if at.isLife {
		title = "mean annual cost"
	}
	if c.plants[0].Offtake.Kind == plant.AsProduced {
		title += " less the hydrogen's value"
	}
	return title
}

// blameInput marks a plant without an optimum as the input's fault.
func blameInput(err error) error {
	if status := chain.StatusOf(err); status == chain.Infeasible || status == chain.Unbounded {
		return inputerr.Wrap(err)
	}
	return err
}
