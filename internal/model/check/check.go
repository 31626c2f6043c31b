// Package check is the independent judge of every solution. It holds an hourly
// dispatch against the plant's constraints and prices it, which bounds the optimum
// from above. From the engine's prices it works out a lower bound of its own, and
// passes the solution only if the two meet. It shares no code with any engine, and
// is kept plain so that it can be read beside docs/method/model.md.
//
// Every comparison is written so that NaN fails it. Products are converted to
// float64 to forbid fused multiply-add, which would make processors disagree.
package check

import (
	"fmt"
	"math"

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

// Verify returns the proof of one year's solution, or an *Error.
func Verify(year plant.Year, solution plant.Solution) (Proof, error) {
	proofs, err := VerifyLife([]plant.Year{year}, []plant.Solution{solution})
	if err != nil {
		return Proof{}, err
	}
	return proofs[0], nil
}

// VerifyLife proves that the years of one plant have the least mean objective, given
// that its sizes for life are the same in all of them. Every year gets the life's gap.
func VerifyLife(years []plant.Year, solutions []plant.Solution) ([]Proof, error) {
	return verify(years, solutions, func(proofs []Proof, prices lifePrices) (float64, error) {
		return objectiveGap(years, proofs, prices.lowerBound())
	})
}

// VerifyLCOH proves that a life as produced has the least LCOH, to within the gap.
// fixedCostPerYear is all that the plant costs beside the years' own costs.
func VerifyLCOH(years []plant.Year, solutions []plant.Solution, fixedCostPerYear float64) ([]Proof, error) {
	return verify(years, solutions, func(proofs []Proof, prices lifePrices) (float64, error) {
		return lcohGap(proofs, prices, fixedCostPerYear)
	})
}

func verify(
	years []plant.Year,
	solutions []plant.Solution,
	gapOf func([]Proof, lifePrices) (float64, error),
) ([]Proof, error) {
	if len(solutions) != len(years) {
		return nil, failf("it covers %d of %d years", len(solutions), len(years))
	}
	proofs, prices := make([]Proof, len(years)), make(lifePrices, len(years))
	defer prices.release()
	for k, year := range years {
		stacks := newStacks(year)
		var err error
		proofs[k], err = priceDispatch(year, stacks, &solutions[k])
		if err == nil {
			err = checkSizesForLife(year, &solutions[0], &solutions[k])
		}
		if err == nil {
			prices[k], err = newYearPrices(year, stacks, &solutions[k])
		}
		if failure, ok := err.(*Error); ok && len(years) > 1 { //nolint:errorlint // This package's own errors are never wrapped.
			return nil, failf("in year %d %s", k+1, failure.Reason)
		} else if err != nil {
			return nil, err
		}
	}
	// Prices that prove the solution as they are need no repair, which takes as long as the bound.
	gap, err := gapOf(proofs, prices)
	if err != nil {
		prices.repair()
		gap, err = gapOf(proofs, prices)
	}
	if err != nil {
		// Where the optimum costs nothing, only exact zeros prove it.
		prices.setToZero()
		var zerosErr error
		gap, zerosErr = gapOf(proofs, prices)
		if zerosErr != nil {
			return nil, err
		}
	}
	for k := range proofs {
		proofs[k].Gap = gap
	}
	return proofs, nil
}

// objectiveGap also refuses a bound above the cost: one of the two must then be wrong.
func objectiveGap(years []plant.Year, proofs []Proof, lowerBound float64) (float64, error) {
	var objective, gross float64
	for k := range proofs {
		objective += proofs[k].Objective() / float64(len(proofs))
		gross += proofs[k].GrossCost() / float64(len(proofs))
	}
	distance := math.Abs(objective - lowerBound)
	if distance == 0 {
		return 0, nil
	}
	if !(distance <= MaxGap*gross) {
		gross = max(gross, leastGrossCost(years[0], &proofs[0]))
	}
	gap := distance / gross
	if !(gap <= MaxGap) {
		return 0, failf("the dispatch costs %.12g and the lower bound is %.12g, a gap of %.3g where %g is allowed",
			objective, lowerBound, gap, MaxGap)
	}
	return gap, nil
}

// leastGrossCost stands in where power is free: the gross cost can then vanish, and rounding would be all the gap.
func leastGrossCost(year plant.Year, proof *Proof) float64 {
	fullLoadKWh := float64(year.Electrolyzer.NominalPowerKW * plant.HoursPerYear)
	revenue := -proof.Costs[plant.CostSurplus]
	fees := year.Storage.CapacityFeePerKgYear + year.Storage.UsageFeePerKg
	fullWear := year.WearPricePerMicrovolt * year.Degradation.RateAt(1) * plant.HoursPerYear
	least := 1e-6 * (revenue + float64(year.SurplusPricePerKWh*fullLoadKWh) + float64(fullWear) + float64(fees*year.AnnualDemandKg()))
	if !year.HasPapersShape() {
		fullOutputValue := math.Abs(year.HydrogenValuePerKg) * fullLoadKWh / year.NominalEnergyKWhPerKg()
		least = max(least, revenue, -proof.Costs[plant.CostPurchase], 1e-3*fullOutputValue)
		for i := range year.PPAs {
			least = max(least, 1e-6*year.CostPerKW(&year.PPAs[i])*year.Electrolyzer.NominalPowerKW)
		}
	}
	if year.Market != nil {
		least = max(least, 1e-3*fullLoadKWh*sumOfSizes(year.Market.PricesPerKWh)/float64(year.Hours()))
	}
	return least
}

// lcohGap rests on this: if no operation makes a profit when hydrogen sells at some
// price, then none has an LCOH below that price. The least loss is concave in the
// price, so it is not negative anywhere below the root of its chord.
func lcohGap(proofs []Proof, prices lifePrices, fixedCostPerYear float64) (float64, error) {
	cost, gross, hydrogenKg := fixedCostPerYear, fixedCostPerYear, 0.0
	for k := range proofs {
		cost += proofs[k].AnnualCost() / float64(len(proofs))
		gross += (proofs[k].GrossCost() - math.Abs(proofs[k].HydrogenValue)) / float64(len(proofs))
		hydrogenKg += proofs[k].HydrogenKg / float64(len(proofs))
	}
	if !(hydrogenKg > 0) {
		return 0, failf("the plant makes no hydrogen, so it has no LCOH")
	}
	leastLossAt := func(valuePerKg float64) float64 {
		for _, year := range prices {
			year.HydrogenValuePerKg = valuePerKg
		}
		return fixedCostPerYear + prices.lowerBound()
	}
	lcoh := cost / hydrogenKg
	loss := leastLossAt(lcoh)
	if loss >= 0 && loss <= MaxGap*gross {
		return 0, nil
	}
	lower := lcoh - MaxGap*max(gross, math.Abs(cost))/hydrogenKg
	lossBelow := leastLossAt(lower)
	if !(loss < 0 && lossBelow >= 0) {
		return 0, failf(
			"a kilogram costs %.12g without water, and the prices do not show that none costs less than %.12g",
			lcoh,
			lower,
		)
	}
	return MaxGap * -loss / (lossBelow - loss), nil
}
