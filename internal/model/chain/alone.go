package chain

import (
	"context"
	"math"

	"github.com/stacklife/stacklife/internal/model/plant"
)

// sameShare is how closely a year that is solved alone must repeat its cost and its output.
const sameShare = 1e-6

// DispatchAlone finds the hours of a year that was solved with others, without solving those again: it
// fixes the sizes that they share. It reports whether that repeats the year, which ties can prevent.
func (y SolvedYear) DispatchAlone(ctx context.Context, engine plant.Engine, p *plant.Plant) (plant.Solution, bool) {
	problem := y.Problem
	problem.Plant = WithSizesOf(p, &y)
	alone, solution, err := Solve(ctx, engine, problem)
	if p.Electrolyzer.SizeIsChosen {
		solution.NominalPowerKW = alone.NominalPowerKW
	}
	isNear := func(got, want, scale float64) bool { return math.Abs(got-want) <= sameShare*scale }
	repeats := err == nil && alone.OperatingHours == y.OperatingHours && alone.Stops == y.Stops &&
		isNear(alone.FullLoadHours, y.FullLoadHours, plant.HoursPerYear) &&
		isNear(alone.HydrogenKg, y.HydrogenKg, y.HydrogenKg)
	for part, cost := range y.Costs {
		repeats = repeats && isNear(alone.Costs[part], cost, y.GrossCost())
	}
	return solution, repeats
}
