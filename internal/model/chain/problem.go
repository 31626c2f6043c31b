package chain

import (
	"context"
	"errors"
	"slices"

	"github.com/stacklife/stacklife/internal/model/plant"
)

// Problem is years that are solved together, because they share their sizes for life or their
// price of hydrogen: one life of the stacks, or a project with several.
//
// Its LP depends on its own result in up to three ways, and each is a fixed point of its own:
// the wear (wear.go), the price of hydrogen (price.go) and the hours that run (hours.go).
// One LP serves all three, so they advance together, a step in each round.
type Problem struct {
	Years []Year
	// MinimisesLCOH prices hydrogen as produced at its own levelized cost, so that this cost is least.
	// Each year's HydrogenValuePerKg is then what a kilogram earns on top of that price, such as a credit.
	MinimisesLCOH bool
	// FixedCostPerYear is the weighted mean of all that the levelized cost holds beside the years' own costs.
	FixedCostPerYear float64
}

// Year is a year of a Problem, with its own plant and weight.
type Year struct {
	plant.Year
	// WearFrom is how many places before it lies the year whose stacks it goes on with.
	// At 0 the year starts a set of stacks, at its own SurchargeKWhPerKg.
	WearFrom int
}

const maxRounds = 40

var errUnsettled = errors.New("the stacks' wear and their operation do not settle on each other; " +
	"make degradation.stopMicrovolts smaller, or the sizes fixed")

// Solve returns the checked years, each at the wear that the years before it cause. The proof
// is of the LP at that wear. The Solutions hold until the engine's next call.
func (p Problem) Solve(ctx context.Context, engine plant.Engine) ([]SolvedYear, []plant.Solution, error) {
	wear, price := newWearSearch(p.Years), newPriceSearch(p)
	// Under a minimum load a good guess spares a whole search, so it pays from two years on.
	isLong := len(p.Years) > 2 || len(p.Years) == 2 && searchesHours(wear.problems)
	if isLong && (p.MinimisesLCOH || wear.followsDispatch()) {
		p.guess(ctx, engine, wear, price)
	}
	return settle(ctx, engine, wear, price)
}

// guess starts both searches from one year of middle age, which costs far less than a round over all years.
func (p Problem) guess(ctx context.Context, engine plant.Engine, wear *wearSearch, price *priceSearch) {
	middle := len(p.Years) / 2
	pilot := p
	pilot.Years = []Year{{Year: wear.problems[middle]}}
	pilotPrice := newPriceSearch(pilot)
	pilotPrice.perKg, pilotPrice.onlyGuesses = price.perKg, true
	solved, _, err := settle(ctx, engine, newWearSearch(pilot.Years), pilotPrice)
	if err == nil {
		wear.startFrom(&solved[0])
		price.perKg = solved[0].Problem.HydrogenValuePerKg - p.Years[middle].HydrogenValuePerKg
		price.move = pilotPrice.move
	}
}

// settle solves the LP again and again, until it is the one that its own solution leads to.
func settle(
	ctx context.Context,
	engine plant.Engine,
	wear *wearSearch,
	price *priceSearch,
) ([]SolvedYear, []plant.Solution, error) {
	var hours runningHours
	failure := errUnsettled
	for round := range maxRounds {
		problems := slices.Clone(wear.problems)
		price.apply(problems)
		years, solutions, keepsRule, err := hours.solve(ctx, engine, problems, price.move)
		if err != nil {
			return nil, nil, err
		}
		wearSettled := wear.advance(years, round)
		priceSettled, err := price.advance(years)
		if err != nil {
			return nil, nil, err
		}
		hours.advance(years, wear.move, price.move)
		if wearSettled && priceSettled && keepsRule {
			failure = price.prove(years, solutions)
			if failure == nil {
				return years, solutions, nil
			}
		}
	}
	return nil, nil, failure
}
