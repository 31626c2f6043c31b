package cli

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/stacklife/stacklife/internal/inputerr"
	"github.com/stacklife/stacklife/internal/model/chain"
	"github.com/stacklife/stacklife/internal/model/plant"
	"github.com/stacklife/stacklife/internal/study"
)

// periodKind is the name of the flag that chooses such a period.
type periodKind string

const (
	stackYear   periodKind = "year"
	wholeLife   periodKind = "life"
	projectYear periodKind = "project-year"
)

// period is a year of the first stacks' life, a whole life of so many years, or a year of the best schedule.
type period struct {
	kind   periodKind
	number int
	// problem is the LP of a project year, which follows from the whole project.
	problem plant.Year
}

func (p period) String() string {
	return fmt.Sprintf("%s %d", strings.ReplaceAll(string(p.kind), "-", " "), p.number)
}

// givenKind is the kind whose flag is given, and by default a year of the stacks' life.
func givenKind(cmd *cobra.Command) (periodKind, error) {
	isAbsent := func(kind periodKind) bool { return !cmd.Flags().Changed(string(kind)) }
	given := slices.DeleteFunc([]periodKind{stackYear, wholeLife, projectYear}, isAbsent)
	switch len(given) {
	case 0:
		return stackYear, nil
	case 1:
		return given[0], nil
	}
	return "", inputerr.Errorf("--%s and --%s choose different LPs; give only one of them", given[0], given[1])
}

// periods reads the flags, whose values are given by kind. Where each life is its own problem, a
// year has no LP of its own: as in years.csv, it stands for the life that ends with it.
func (c *chosenPoint) periods(cmd *cobra.Command, flagValues map[periodKind][]int) ([]period, error) {
	kind, err := givenKind(cmd)
	if err != nil {
		return nil, err
	}
	numbers := slices.Compact(slices.Sorted(slices.Values(flagValues[kind])))
	if kind == projectYear {
		return c.projectYears(cmd.Context(), numbers)
	}
	var periods []period
	for _, number := range numbers {
		if number < 1 || number > c.reach.MaxYears {
			return nil, inputerr.Errorf("--%s is %d; it must be from 1 to %d (electrolyzer.maxStackYears)",
				kind, number, c.reach.MaxYears)
		}
		at := period{kind: kind, number: number}
		if c.plants.EachLifeIsItsOwnProblem() {
			at.kind = wholeLife
		}
		periods = append(periods, at)
	}
	return periods, nil
}

func (c *chosenPoint) projectYears(ctx context.Context, numbers []int) ([]period, error) {
	problems, err := c.plan.ProjectYears(ctx, c.number, numbers, study.SolveOptions{MemoryBytes: usableMemoryBytes()})
	if err != nil {
		return nil, err
	}
	periods := make([]period, len(numbers))
	for i, number := range numbers {
		periods[i] = period{kind: projectYear, number: number, problem: problems[i]}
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
	if at.kind == wholeLife {
		solved.years, solved.solutions, solved.failure = c.plants.SolveLife(ctx, watched, at.number)
	} else {
		problem, err := c.problemOf(ctx, engine, at)
		if err != nil {
			return solved, blameInput(err)
		}
		solved.years, solved.solutions, solved.failure = chain.SolveTogether(ctx, watched, []plant.Year{problem})
	}
	if solved.failure != nil {
		solved.problems = watched.last
		solved.failure = blameInput(&chain.YearError{Number: at.number, Err: solved.failure})
		return solved, ctx.Err()
	}
	for k := range solved.years {
		solved.problems = append(solved.problems, solved.years[k].Problem)
	}
	return solved, nil
}

// problemOf is the LP of a single year, at the wear that the years before it leave.
func (c *chosenPoint) problemOf(ctx context.Context, engine plant.Engine, at period) (plant.Year, error) {
	if at.kind == projectYear {
		return at.problem, nil
	}
	if at.number == 1 {
		return chain.FirstYear(c.plants[0], 0), nil
	}
	before, _, err := c.plants.Replay(ctx, engine, at.number-1)
	if err != nil {
		return plant.Year{}, err
	}
	return c.plants.After(&before, at.number-1), nil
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
	if at.kind == wholeLife {
		title = "mean annual cost"
	}
	if at.kind == wholeLife && c.plants[0].Electrolyzer.SizeIsChosen {
		title += " with the electrolyzer's"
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
