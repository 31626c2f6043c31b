// Package check is the independent judge of every solution. Evaluate holds an hourly
// dispatch to the plant's constraints, and says what it costs and how it wears. Verify
// also works out a lower bound from the engine's prices, and passes the solution only
// if its cost meets that bound.
//
// The constraints, the costs and the bound are written here by hand, as a second statement
// of docs/method/model.md, and use no code of package solver. Both do read package plant:
// the data, the operating points and their hulls, the law of wear, the bounds and yearly
// costs of sizes, the prices of trade and the exempt hours. A fault there would mislead both.
//
// Every comparison is written so that NaN fails it. Products are converted to
// float64 to forbid fused multiply-add, which would make processors disagree.
package check

import (
	"errors"
	"fmt"

	"github.com/stacklife/stacklife/internal/model/plant"
)

const (
	// MaxGap is the most by which cost and bound may differ, as a share of the gross cost.
	MaxGap = 1e-7
	// Tolerance is the slack on an hourly constraint, as a share of nominal power or output,
	// and on a level or a sum over hours, as a share of the series' demand or nominal energy.
	Tolerance = 1e-9
)

// Error says which constraint a solution breaks, or that it is not shown to be optimal.
type Error struct{ Reason string }

func (e *Error) Error() string { return "the solution failed the independent check: " + e.Reason }

func failf(format string, args ...any) error { return &Error{Reason: fmt.Sprintf(format, args...)} }

// Proof is the outcome of a dispatch that is shown to be optimal.
type Proof struct {
	Outcome
	// Gap is the distance from Objective to the lower bound, as a share of the gross cost.
	Gap float64
}

// Verify returns the proof of one year's solution, or an *Error.
func Verify(year plant.Year, solution plant.Solution) (Proof, error) {
	proofs, err := VerifyLife([]plant.Year{year}, []plant.Solution{solution})
	if err != nil {
		return Proof{}, err
	}
	return proofs[0], nil
}

// VerifyLife proves that the years have the least weighted mean objective, given that the sizes for life
// are the same in all of them. Their plants have the same PPAs and parts. Every year gets the life's gap.
func VerifyLife(years []plant.Year, solutions []plant.Solution) ([]Proof, error) {
	return verify(years, solutions, life.objectiveGap)
}

// VerifyRelaxation is VerifyLife for the LP as an engine gets it, which ignores the minimum load
// in a year without a Commitment. What it passes is a step of a search, and not a result.
func VerifyRelaxation(years []plant.Year, solutions []plant.Solution) ([]Proof, error) {
	return VerifyLife(plant.Relax(years), solutions)
}

// Levelized is what a levelized cost holds beside the years' own NetCost.
type Levelized struct {
	// FixedCostPerYear is the weighted mean of all other costs.
	FixedCostPerYear float64
	// CreditsPerKg has for each year what a kilogram earns on top of its price. It may be nil.
	CreditsPerKg []float64
}

// VerifyLCOH proves that a life as produced has the least LCOH, to within the gap.
func VerifyLCOH(years []plant.Year, solutions []plant.Solution, terms Levelized) ([]Proof, error) {
	return verify(years, solutions, func(l life) (gap, error) { return l.lcohGap(terms) })
}

func verify(years []plant.Year, solutions []plant.Solution, gapOf func(life) (gap, error)) ([]Proof, error) {
	if len(solutions) != len(years) || len(years) == 0 {
		return nil, failf("it covers %d of %d years", len(solutions), len(years))
	}
	judged := make(life, len(years))
	defer judged.release()
	for k, weight := range plant.Weights(years) {
		judged[k] = newJudgedYear(years[k], &solutions[k], weight)
		if err := judged[k].read(judged[0]); err != nil {
			return nil, judged.inYear(k, err)
		}
	}
	proven, err := judged.prove(gapOf)
	if err != nil {
		return nil, err
	}
	if err := judged.checkPricesAreSafe(proven.scale); err != nil {
		return nil, err
	}
	proofs := make([]Proof, len(years))
	for k, year := range judged {
		proofs[k] = Proof{Outcome: year.outcome, Gap: proven.share}
	}
	return proofs, nil
}

// read evaluates a year's dispatch, holds its sizes for life to the first year's, and takes in its prices.
func (y *judgedYear) read(first *judgedYear) (err error) {
	y.outcome, err = evaluate(y.Year, y.stacks, y.solution, Tolerance)
	if err != nil {
		return err
	}
	if err := y.checkSizesForLife(first); err != nil {
		return err
	}
	return y.readPrices()
}

func (l life) inYear(k int, err error) error {
	failure, ok := errors.AsType[*Error](err)
	if !ok || len(l) == 1 {
		return err
	}
	return failf("in year %d %s", k+1, failure.Reason)
}

// prove tries the prices as they are, since a repair takes as long as the bound, and then two other sets.
func (l life) prove(gapOf func(life) (gap, error)) (gap, error) {
	proven, err := gapOf(l)
	if err == nil {
		return proven, nil
	}
	l.repairPrices()
	proven, failure := gapOf(l)
	if failure == nil {
		return proven, nil
	}
	// Where the optimum costs nothing, only exact zeros prove it.
	l.setPricesToZero()
	proven, err = gapOf(l)
	if err == nil {
		return proven, nil
	}
	return gap{}, failure
}
