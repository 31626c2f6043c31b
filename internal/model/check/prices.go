package check

import (
	"math"

	"github.com/stacklife/stacklife/internal/model/plant"
)

// prices are an engine's plant.Prices for one year.
type prices struct {
	power, supply, charge []float64
	hydrogen, stored, off []float64
	yearMatching          float64
	monthMatching         [plant.MonthsPerYear]float64
	// These follow from the others, and are nil without a market; see priceTrade.
	purchase, sale, ownCredit []float64
	// turnover is what the stacks' full power and output are worth in a year at these prices.
	turnover float64
}

// roundingCost is what rounding commonly adds to the bound. checkPricesAreSafe deals with the worst case.
func (y *judgedYear) roundingCost() float64 { return float64(4e-16 * y.turnover) }

func (l life) setPricesToZero() {
	for _, y := range l {
		zeros := make([]float64, y.Hours())
		y.prices = prices{power: zeros, supply: zeros, charge: zeros, hydrogen: zeros, stored: zeros, off: zeros}
		y.priceTrade()
	}
}

func (y *judgedYear) readPrices() error {
	given := &y.solution.Prices
	mostKW, mostKg := y.stacks.rising.MaxKW(), y.stacks.rising.HydrogenAt(plant.Unlimited)
	matching := math.Abs(given.YearMatchingPerKWh) + sumOfSizes(given.MonthMatchingPerKWh[:])
	turnover := float64(mostKW * float64(y.Hours()) * matching)
	var off []float64
	if y.PaysForStarts() {
		off = offPrices(y.Year, given.StartPerKW)
	}
	for _, series := range [...]struct {
		prices []float64
		needed bool
		amount float64
	}{
		{given.PowerPerKWh, true, mostKW},
		{given.SupplyPerKWh, given.SupplyPerKWh != nil, mostKW},
		{given.ChargePerKWh, y.Battery != nil, mostKW},
		{given.HydrogenPerKg, y.Offtake.Kind != plant.AsProduced, mostKg},
		{given.StoredPerKg, y.HasStore(), mostKg},
		{off, y.PaysForStarts(), mostKW},
	} {
		if series.needed && len(series.prices) != y.Hours() {
			return failf("its prices do not cover %d hours", y.Hours())
		}
		turnover += float64(series.amount * sumOfSizes(series.prices))
	}
	if !(turnover < math.MaxFloat64) {
		return failf("its prices are not all finite")
	}

	y.prices = prices{
		power:    given.PowerPerKWh,
		supply:   given.SupplyPerKWh,
		charge:   given.ChargePerKWh,
		hydrogen: given.HydrogenPerKg,
		stored:   given.StoredPerKg,
		off:      off,
		turnover: float64(y.YearScale() * turnover * (y.referenceKW() / y.Electrolyzer.NominalPowerKW)),
	}
	if y.supply == nil {
		y.supply = y.power
	}
	// The price of an inequality must not be negative, and a rule that is not in force has none.
	if y.hasMatching() {
		y.yearMatching = max(given.YearMatchingPerKWh, 0)
	}
	if y.hasMatching() && y.Market.Matching == plant.MonthlyMatching {
		for month, price := range given.MonthMatchingPerKWh {
			y.monthMatching[month] = max(price, 0)
		}
	}
	y.priceTrade()
	return nil
}

func (y *judgedYear) hasMatching() bool {
	return y.Market != nil && y.Market.Matching != plant.NoMatching
}

// detach copies the series that a repair may change, so that the engine's stay as they are.
func (y *judgedYear) detach() {
	for _, series := range [...]*[]float64{&y.power, &y.supply, &y.charge} {
		if *series != nil {
			*series = append(y.newSeries()[:0], *series...)
		}
	}
}

// priceTrade works out the prices of trade, with what the matching rule adds. A purchase pays the
// price of its month's row unless the hour is exempt; there own power earns it. A sale always does.
func (y *judgedYear) priceTrade() {
	market := y.Market
	if market == nil {
		return
	}
	if y.purchase == nil {
		y.purchase, y.sale, y.ownCredit = y.newSeries(), y.newSeries(), y.newSeries()
	}
	isMonthly := market.Matching == plant.MonthlyMatching
	for t := range y.purchase {
		onPurchase, forOwnPower := 0.0, 0.0
		switch {
		case isMonthly && market.Exempt(t):
			forOwnPower = y.monthMatching[market.Months[t]]
		case isMonthly:
			onPurchase = y.monthMatching[market.Months[t]]
		}
		y.purchase[t] = market.PurchaseCostPerKWh(t) + y.yearMatching + onPurchase
		y.sale[t] = market.SaleRevenuePerKWh(t) + y.yearMatching + onPurchase + forOwnPower
		y.ownCredit[t] = forOwnPower
	}
}

// ownPowerPrice is what it costs the plant to use its PPAs' power.
func (y *judgedYear) ownPowerPrice(t int) float64 { return y.supply[t] - at(y.ownCredit, t) }

// sumOfSizes adds the absolute values of a series, and dot the products of two, each in strands like plant.Sum.
func sumOfSizes(series []float64) float64 {
	var a, b, c, d float64
	for ; len(series) >= 4; series = series[4:] {
		a, b, c, d = a+math.Abs(series[0]), b+math.Abs(series[1]), c+math.Abs(series[2]), d+math.Abs(series[3])
	}
	for _, value := range series {
		a += math.Abs(value)
	}
	return (a + b) + (c + d)
}

func dot(x, y []float64) float64 {
	var a, b, c, d float64
	t := 0
	for ; t+8 <= len(x); t += 8 {
		u, v := (*[8]float64)(x[t:t+8]), (*[8]float64)(y[t:t+8])
		a, b = a+(float64(u[0]*v[0])+float64(u[4]*v[4])), b+(float64(u[1]*v[1])+float64(u[5]*v[5]))
		c, d = c+(float64(u[2]*v[2])+float64(u[6]*v[6])), d+(float64(u[3]*v[3])+float64(u[7]*v[7]))
	}
	for ; t < len(x); t++ {
		a += float64(x[t] * y[t])
	}
	return (a + b) + (c + d)
}
