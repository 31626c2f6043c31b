package chain

import (
	"context"
	"slices"

	"github.com/stacklife/stacklife/internal/model/plant"
)

// Plants has the plant of each year of one set of stacks, from their first. The last plant
// holds for all later years. They have the same stacks, wear, PPAs and parts.
type Plants []*plant.Plant

// At is the plant in which stacks of an age in years run.
func (p Plants) At(age int) *plant.Plant { return p[min(age, len(p)-1)] }

// EachLifeIsItsOwnProblem reports whether some year's solution depends on how long the stacks are to last.
func (p Plants) EachLifeIsItsOwnProblem() bool {
	return slices.ContainsFunc(p, (*plant.Plant).EachLifeIsItsOwnProblem)
}

// After is the LP at an age in years, for the stacks of a solved year before it.
func (p Plants) After(before *SolvedYear, age int) plant.Year {
	problem := FirstYear(p.At(age), 0)
	problem.SurchargeKWhPerKg = before.Next().SurchargeKWhPerKg
	return problem
}

// life lists the years of new stacks.
func (p Plants) life(count int) []Year {
	years := make([]Year, count)
	for age := range years {
		years[age] = Year{Year: FirstYear(p.At(age), 0), WearFrom: min(age, 1)}
		if p[0].Electrolyzer.SizeIsChosen {
			years[age].NominalCostPerKWYear = p[0].Electrolyzer.CostPerKWYear(count)
		}
	}
	return years
}

// SolveLife solves and checks a life of new stacks as one problem, in a plant whose years are all alike.
func SolveLife(
	ctx context.Context,
	engine plant.Engine,
	p *plant.Plant,
	years int,
) ([]SolvedYear, []plant.Solution, error) {
	return Plants{p}.SolveLife(ctx, engine, years)
}

// SolveLife solves and checks a life as one problem. The Solutions hold until the engine's next call.
func (p Plants) SolveLife(
	ctx context.Context,
	engine plant.Engine,
	count int,
) ([]SolvedYear, []plant.Solution, error) {
	problem := Problem{Years: p.life(count), MinimisesLCOH: p[0].MinimisesLCOH()}
	if problem.MinimisesLCOH {
		problem.FixedCostPerYear = p[0].Offtake.FixedCostPerYear(count)
		for k := range problem.Years {
			problem.Years[k].HydrogenValuePerKg = 0
		}
	}
	if !p.yearsAreOneLP(count) {
		return problem.Solve(ctx, engine)
	}
	problem.Years = problem.Years[:1]
	years, solutions, err := problem.Solve(ctx, engine)
	return slices.Repeat(years, count), slices.Repeat(solutions, count), err
}

// yearsAreOneLP reports whether so many years have one plant, whose stacks do not wear.
func (p Plants) yearsAreOneLP(count int) bool {
	wear := p[0].Degradation
	return wear.RateMicrovoltsPerHour == 0 && wear.StopMicrovolts == 0 && p.AreOne(count)
}

// AreOne reports whether so many years from the first have one plant.
func (p Plants) AreOne(count int) bool {
	return !slices.ContainsFunc(p[:min(count, len(p))], func(other *plant.Plant) bool { return other != p[0] })
}
