package chain

import (
	"context"
	"errors"
	"slices"

	"github.com/stacklife/stacklife/internal/model/check"
	"github.com/stacklife/stacklife/internal/model/minload"
	"github.com/stacklife/stacklife/internal/model/plant"
	"github.com/stacklife/stacklife/internal/model/ties"
)

// SolvedYear is a year that has passed the independent check.
type SolvedYear struct {
	check.Proof
	// Problem is the LP that was solved.
	Problem            plant.Year
	BookedKW           []float64
	StorageCapacityKg  float64
	BatteryCapacityKWh float64
	// MinLoadCostPerYear is what the minimum load adds to the mean objective of the years that were solved
	// together. MinLoadGap is that as a share of the gross cost, or of a net revenue that is larger.
	// Both are 0 where the rule is exact.
	MinLoadCostPerYear, MinLoadGap float64
	// IncreasePercent is the rise of the nominal energy demand at the year's end.
	IncreasePercent float64
	Engine          string
}

// Fallback is an engine with a second method for years whose solution failed the check.
type Fallback interface {
	SolveAgain(ctx context.Context, years []plant.Year, cause error) ([]plant.Solution, error)
}

// outputWeight sets the value of hydrogen for a plant whose cost is fixed, as a multiple of that cost
// per kilogram at full load. Any value has it make all that it can; a high one makes the gap one of output.
const outputWeight = 100

// FirstYear is the LP with which stacks start that have worn by the given amount.
func FirstYear(p *plant.Plant, wornPercent float64) plant.Year {
	year := plant.Year{Plant: p, SurchargeKWhPerKg: float64(p.Electrolyzer.EnergyKWhPerKg * wornPercent / 100)}
	if p.Offtake.Kind == plant.AsProduced {
		year.HydrogenValuePerKg = p.Offtake.ValuePerKg
	}
	if p.MinimisesLCOH() && p.CostIsFixed() {
		cost := 0.0
		for i := range p.PPAs {
			cost += float64(p.PPAs[i].MaxKW * p.CostPerKW(&p.PPAs[i]))
		}
		year.HydrogenValuePerKg = max(outputWeight*cost/fullLoadKg(year), 1)
	}
	return year
}

func fullLoadKg(year plant.Year) float64 {
	return plant.HoursPerYear * year.Electrolyzer.InServiceKW() / year.NominalEnergyKWhPerKg()
}

// Next is the LP of the following year, with this year's wear and no price on its own.
func (y SolvedYear) Next() plant.Year {
	next := y.Problem
	next.SurchargeKWhPerKg = SurchargeAfter(y.Problem, y.MeanRateMicrovoltsPerHour)
	next.WearPricePerMicrovolt, next.Commitment = 0, nil
	return next
}

// Answers reports whether this is the solution of the given year, as it is of the next where nothing wears.
func (y SolvedYear) Answers(problem plant.Year) bool {
	problem.Commitment = y.Problem.Commitment
	return y.Problem == problem
}

func increasePercent(year plant.Year) float64 {
	return 100 * year.SurchargeKWhPerKg / year.Electrolyzer.EnergyKWhPerKg
}

// Solve solves and checks one year. The Solution holds its hourly dispatch,
// until the engine's next call.
func Solve(ctx context.Context, engine plant.Engine, problem plant.Year) (SolvedYear, plant.Solution, error) {
	years, solutions, err := SolveTogether(ctx, engine, []plant.Year{problem})
	if err != nil {
		return SolvedYear{}, plant.Solution{}, err
	}
	return years[0], solutions[0], nil
}

// Replay runs a chain year by year as far as the given one, counted from 1, and
// returns that year with its hourly dispatch: the same numbers as Run gives.
func (p Plants) Replay(ctx context.Context, engine plant.Engine, number int) (SolvedYear, plant.Solution, error) {
	problem := FirstYear(p[0], 0)
	for solved := 1; ; solved++ {
		year, solution, err := Solve(ctx, engine, problem)
		if err != nil {
			return SolvedYear{}, plant.Solution{}, &YearError{Number: solved, Err: err}
		}
		problem = p.After(&year, solved)
		if solved >= number || solved >= len(p) && year.Answers(problem) {
			return year, solution, nil
		}
	}
}

// SolveLP has an engine solve one year, or several together, and checks nothing.
func SolveLP(ctx context.Context, engine plant.Engine, problems []plant.Year) ([]plant.Solution, error) {
	if len(problems) == 1 {
		solution, err := engine.Solve(ctx, problems[0])
		return []plant.Solution{solution}, err
	}
	if engine, ok := engine.(plant.LifeEngine); ok {
		return engine.SolveLife(ctx, problems)
	}
	return nil, errors.New("this engine solves single years only")
}

// solveAndCheck takes the LPs as they are given.
func solveAndCheck(
	ctx context.Context,
	engine plant.Engine,
	problems []plant.Year,
) ([]SolvedYear, []plant.Solution, error) {
	solutions, err := SolveLP(ctx, engine, problems)
	if err != nil {
		return nil, nil, err
	}
	solutions, proofs, err := finishAndCheck(problems, solutions)
	if fallback, ok := engine.(Fallback); ok && err != nil {
		solutions, err = fallback.SolveAgain(ctx, problems, err)
		if err == nil {
			solutions, proofs, err = finishAndCheck(problems, solutions)
		}
	}
	if err != nil {
		return nil, nil, err
	}
	years := make([]SolvedYear, len(problems))
	for k, solution := range solutions {
		years[k] = SolvedYear{
			Proof:              proofs[k],
			Problem:            problems[k],
			BookedKW:           slices.Clone(solution.BookedKW),
			StorageCapacityKg:  solution.StorageCapacityKg,
			BatteryCapacityKWh: solution.BatteryCapacityKWh,
			Engine:             solution.Engine,
		}
		years[k].IncreasePercent = increasePercent(years[k].Next())
	}
	return years, solutions, nil
}

// finishAndCheck packs tied hours into runs or, where the hours that run are settled, gives them headroom.
// A solution that only just passes the check may fail it by these steps, and then stays as the engine gave it.
func finishAndCheck(problems []plant.Year, solutions []plant.Solution) ([]plant.Solution, []check.Proof, error) {
	finished := ties.Pack(problems, solutions)
	if finished == nil {
		finished = minload.WithHeadroom(problems, solutions)
	}
	if finished != nil {
		proofs, err := check.VerifyLife(problems, finished)
		if err == nil {
			return finished, proofs, nil
		}
	}
	proofs, err := check.VerifyLife(problems, solutions)
	return solutions, proofs, err
}
