package check

import (
	"math"
	"slices"

	"github.com/stacklife/stacklife/internal/model/plant"
)

const (
	// A gap's scale is at most mostNetCosts times the net cost or, if that is more, the energy
	// at full load priced at mostPricePerKWh. No price or value can raise either for nothing.
	mostNetCosts    = 100
	mostPricePerKWh = 1
	// At the engine's prices, rounding or a dispatch's slack may be worth mostSlackWorth of the scale.
	mostSlackWorth = 10 * MaxGap
)

// gap is the distance between cost and bound, as a share of a yearly amount of money.
type gap struct{ share, scale float64 }

// objectiveGap also refuses a bound above the cost: one of the two must then be wrong.
func (l life) objectiveGap() (gap, error) {
	objective := l.mean(func(y *judgedYear) float64 { return y.outcome.Objective() })
	bound := l.lowerBound()
	distance := math.Abs(objective - bound)
	mostScale := l.mostScale(0)
	scale := min(l.mean(func(y *judgedYear) float64 { return y.outcome.GrossCost() }), mostScale)
	if distance == 0 {
		return gap{scale: scale}, nil
	}
	if !(distance <= MaxGap*scale) {
		scale = max(scale, min(l.mean((*judgedYear).leastGrossCost), mostScale))
	}
	share := distance / scale
	if !(share <= MaxGap) {
		return gap{}, failf("the dispatch costs %.12g and the lower bound is %.12g, a gap of %.3g where %g is allowed",
			objective, bound, share, MaxGap)
	}
	return gap{share: share, scale: scale}, nil
}

// mostScale keeps an enormous value of hydrogen, a price that nobody pays, or
// trade that only breaks even from making the gap of a dear dispatch look small.
func (l life) mostScale(fixedCostPerYear float64) float64 {
	if !slices.ContainsFunc(l, func(y *judgedYear) bool { return !y.CostIsFixed() }) {
		return math.Inf(1) // No dispatch is dearer than another, so the gap is one of output alone.
	}
	netCost := fixedCostPerYear + l.mean(func(y *judgedYear) float64 { return y.outcome.NetCost() })
	return max(mostNetCosts*math.Abs(netCost), mostPricePerKWh*l.mean((*judgedYear).fullLoadKWh))
}

func (y *judgedYear) referenceKW() float64 { return referenceKW(&y.Electrolyzer, y.solution) }

func (y *judgedYear) fullLoadKWh() float64 { return float64(y.referenceKW() * plant.HoursPerYear) }

// leastGrossCost stands in where power is free: the gross cost can then vanish, and rounding would be all the gap.
func (y *judgedYear) leastGrossCost() float64 {
	fullLoadKWh := y.fullLoadKWh()
	revenue := -y.outcome.Costs[plant.CostSurplus]
	allResold := float64(y.SurplusPricePerKWh * fullLoadKWh)
	allStored := float64((y.Storage.CapacityFeePerKgYear + y.Storage.UsageFeePerKg) * y.AnnualDemandKg())
	fullWear := float64(y.WearPricePerMicrovolt * y.Degradation.RateAt(1) * plant.HoursPerYear)
	least := 1e-6 * (revenue + allResold + fullWear + allStored)
	if !y.HasPapersShape() {
		fullOutputValue := math.Abs(y.HydrogenValuePerKg) * fullLoadKWh / y.NominalEnergyKWhPerKg()
		least = max(least, revenue, -y.outcome.Costs[plant.CostPurchase], 1e-3*fullOutputValue)
		for i := range y.PPAs {
			least = max(least, 1e-6*y.CostPerKW(&y.PPAs[i])*y.referenceKW())
		}
	}
	if y.Market != nil {
		least = max(least, 1e-3*fullLoadKWh*sumOfSizes(y.Market.PricesPerKWh)/float64(y.Hours()))
	}
	return least
}

// lcohGap rests on this: if no operation makes a profit when hydrogen sells at some
// price, then none has an LCOH below that price. The least loss is concave in the
// price, so it is not negative anywhere below the root of its chord.
func (l life) lcohGap(terms Levelized) (gap, error) {
	fixedCostPerYear := terms.FixedCostPerYear
	hydrogenKg := l.mean(func(y *judgedYear) float64 { return y.outcome.HydrogenKg })
	if !(hydrogenKg > 0) {
		return gap{}, failf("the plant makes no hydrogen, so it has no LCOH")
	}
	cost := fixedCostPerYear + l.mean(func(y *judgedYear) float64 { return y.outcome.NetCost() + y.outcome.WearCost })
	for k, y := range l {
		cost -= float64(y.weight*at(terms.CreditsPerKg, k)*y.outcome.HydrogenKg) / l.totalWeight()
	}
	gross := fixedCostPerYear + l.mean(func(y *judgedYear) float64 { return y.outcome.payments() })
	scale := min(max(gross, math.Abs(cost)), l.mostScale(fixedCostPerYear))
	leastLossAt := func(valuePerKg float64) float64 {
		for k, y := range l {
			y.HydrogenValuePerKg = valuePerKg + at(terms.CreditsPerKg, k)
		}
		return fixedCostPerYear + l.lowerBound()
	}
	lcoh := cost / hydrogenKg
	loss := leastLossAt(lcoh)
	if loss >= 0 && loss <= MaxGap*scale {
		return gap{scale: scale}, nil
	}
	lower := lcoh - MaxGap*scale/hydrogenKg
	lossBelow := leastLossAt(lower)
	if !(loss < 0 && lossBelow >= 0) {
		return gap{}, failf(
			"a kilogram costs %.12g without water, and the prices do not show that none costs less than %.12g",
			lcoh, lower)
	}
	return gap{share: MaxGap * -loss / (lossBelow - loss), scale: scale}, nil
}

// checkPricesAreSafe refuses prices so large that they could raise the bound to any cost. They multiply
// the rounding of the sums over the hours, and the trace by which a plant may fall short of its demand
// within the tolerance. So the larger the prices are, the more exact the dispatch must be.
func (l life) checkPricesAreSafe(scale float64) error {
	turnover := l.mean(func(y *judgedYear) float64 { return y.turnover })
	if Tolerance*turnover <= mostSlackWorth*scale {
		return nil
	}
	scale = max(scale, min(l.mean((*judgedYear).leastGrossCost), l.mostScale(0)))
	tolerance := min(Tolerance, mostSlackWorth*scale/turnover)
	for _, y := range l {
		const unitRoundoff = 0x1p-53
		_, err := evaluate(y.Year, y.stacks, y.solution, tolerance)
		if err != nil || !(tolerance >= float64(y.Hours())*unitRoundoff) {
			return failf("its prices are too large to prove anything: they value full load at %.3g a year", turnover)
		}
	}
	return nil
}
