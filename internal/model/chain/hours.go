package chain

import (
	"context"
	"slices"

	"github.com/stacklife/stacklife/internal/model/plant"
)

const (
	// The hours that run are chosen once the price of hydrogen moves by less than roughPriceMove. They stay
	// once it moves by less than nearPriceMove and the energy demand by less than nearWearMove,
	// or after mostChoices: hours that were chosen again and again could swing for ever.
	roughPriceMove, nearPriceMove, nearWearMove = 0.1, 0.01, 1e-3
	mostChoices                                 = 3
)

// runningHours takes the minimum load through the rounds of a Problem. It first ignores the rule,
// then chooses the hours that run, and in the end holds them while the wear and the price settle.
type runningHours struct {
	choices int
	// held has the years whose hours stay, or is nil.
	held []SolvedYear
}

func searchesHours(problems []plant.Year) bool {
	return problems[0].Electrolyzer.MinLoadPercent > 0 && !minLoadIsExact(problems)
}

// solve reports whether the years keep the rule.
func (h *runningHours) solve(
	ctx context.Context,
	engine plant.Engine,
	problems []plant.Year,
	priceMove float64,
) (years []SolvedYear, solutions []plant.Solution, keepsRule bool, err error) {
	searched := searchesHours(problems)
	if searched && h.choices == 0 && priceMove > roughPriceMove {
		years, solutions, err = solveRelaxed(ctx, engine, problems)
		return years, solutions, false, err
	}
	if h.held != nil {
		years, solutions, err = h.solveHeld(ctx, engine, problems)
		if StatusOf(err) != Infeasible {
			return years, solutions, true, err
		}
	}
	// Held hours that no longer meet the demand, at more wear, are chosen again too.
	years, solutions, err = SolveTogether(ctx, engine, problems)
	if searched {
		h.choices++
	}
	return years, solutions, true, err
}

// solveHeld keeps the gap that the hours had when they were chosen.
func (h *runningHours) solveHeld(
	ctx context.Context,
	engine plant.Engine,
	problems []plant.Year,
) ([]SolvedYear, []plant.Solution, error) {
	committed := slices.Clone(problems)
	for k := range committed {
		committed[k].Commitment = h.held[k].Problem.Commitment
	}
	years, solutions, err := solveAndCheck(ctx, engine, committed)
	for k := range years {
		years[k].MinLoadCostPerYear, years[k].MinLoadGap = h.held[k].MinLoadCostPerYear, h.held[k].MinLoadGap
	}
	return years, solutions, err
}

// advance holds the solved years' hours if the next round's LP is near enough to theirs.
func (h *runningHours) advance(solved []SolvedYear, wearMove, priceMove float64) {
	near := wearMove <= nearWearMove && priceMove <= nearPriceMove
	tired := h.choices >= mostChoices && priceMove <= roughPriceMove
	h.held = nil
	if h.choices > 0 && solved[0].Problem.Commitment != nil && (near || tired) {
		h.held = solved
	}
}
