package study

import (
	"context"
	"fmt"

	"github.com/stacklife/stacklife/internal/model/chain"
	"github.com/stacklife/stacklife/internal/model/plant"
	"github.com/stacklife/stacklife/internal/solver/structured"
	"github.com/stacklife/stacklife/internal/study/accounting"
	"github.com/stacklife/stacklife/internal/study/mapping"
	"github.com/stacklife/stacklife/internal/study/results"
)

// writeDispatch solves the first year of the best life again, for its hours: shards do not keep them.
func (a *aggregation) writeDispatch(ctx context.Context) error {
	best := a.run.Summary.BestLife
	if best == nil {
		return nil
	}
	scenario, series, err := a.plan.loadPoint(ctx, best.Point)
	if err != nil {
		return err
	}
	plants := new(mapping.Builder).Timeline(scenario, series).Years
	p := plants[0]
	engine, err := a.plan.newEngine()
	if err != nil {
		return err
	}
	solution, err := a.firstDispatch(ctx, engine, plants)
	if err != nil {
		return fmt.Errorf("solving point %d again for its dispatch: %w", best.Point, err)
	}
	hours := accounting.HourRows(p, &solution, series.At(1).Months)
	if a.plan.Spec.Analyses.WearAware {
		if err := a.addWearAwareLoad(ctx, hours, engine, p); err != nil {
			return err
		}
	}
	return results.Write(ctx, a.run, results.Dispatch, hours)
}

// firstDispatch solves as little of the best life as gives its first year.
func (a *aggregation) firstDispatch(
	ctx context.Context,
	engine plant.Engine,
	plants chain.Plants,
) (plant.Solution, error) {
	best, lifeYears := a.run.Summary.BestLife, 1
	if plants.EachLifeIsItsOwnProblem() {
		lifeYears = best.LifeYears
	}
	if lifeYears > 1 {
		var first chain.SolvedYear
		err := a.accounts.pass(ctx, a.plan.somePoints(best.Point))(func(account *accounting.Account) {
			first = account.FirstYearOf(lifeYears)
		})
		if err != nil {
			return plant.Solution{}, err
		}
		// Cutting planes solve a whole life faster than another engine solves one year at a fixed store.
		if first.Engine != structured.Name {
			solution, repeats := first.DispatchAlone(ctx, engine, plants[0])
			if repeats {
				return solution, nil
			}
		}
	}
	_, solutions, err := plants.SolveLife(ctx, engine, lifeYears)
	if err != nil {
		return plant.Solution{}, err
	}
	return solutions[0], nil
}

func (a *aggregation) addWearAwareLoad(
	ctx context.Context,
	hours []results.Hour,
	engine plant.Engine,
	p *plant.Plant,
) error {
	point, problem := a.run.Summary.BestLife.Point, chain.FirstYear(p, 0)
	if err := a.accounts.pass(ctx, a.plan.somePoints(point))(func(account *accounting.Account) {
		_, years := account.BestWearAware()
		problem.WearPricePerMicrovolt = years[0].Problem.WearPricePerMicrovolt
	}); err != nil {
		return err
	}
	_, solution, err := chain.Solve(ctx, engine, problem)
	if err != nil {
		return fmt.Errorf("solving point %d again for its wear-aware dispatch: %w", point, err)
	}
	for t := range hours {
		hours[t].WearAwareLoadPercent = solution.LoadPercent(&p.Electrolyzer, t)
	}
	return nil
}
