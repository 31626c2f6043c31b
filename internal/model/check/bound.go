package check

import (
	"iter"
	"math"
	"slices"

	"github.com/stacklife/stacklife/internal/model/plant"
)

// breakEvenShare is the part of a size's cost within which its profit is the rounding of a sum over the hours.
const breakEvenShare = 1e-12

// lowerBound lets every part of the plant trade at the prices, each for its own
// least cost. By weak duality the sum is at most the least mean objective, whatever
// the prices are. It is -Inf if they let a part without a limit make a profit.
func (l lifePrices) lowerBound() float64 {
	p, total := l[0].Plant, 0.0
	for i := range p.PPAs {
		ppa := &p.PPAs[i]
		least, most := ppa.Bounds()
		for years := range l.sharing(ppa.ForLife) {
			total += years.leastSizeCost(
				p.CostPerKW(ppa),
				least,
				most,
				func(y *yearPrices) float64 { return dot(ppa.CapacityFactors, y.supply) },
			)
		}
	}
	if p.HasStore() {
		least, most := storeBounds(p)
		most = max(least, min(most, plant.Sum(p.DemandKgPerHour))) // No dispatch needs a store larger than the whole demand.
		for years := range l.sharing(p.Storage.ForLife) {
			total += years.leastSizeCost(
				p.Storage.CapacityFeePerKgYear,
				least,
				most,
				func(y *yearPrices) float64 { return sumOfRises(y.stored) },
			)
		}
	}
	if p.Battery != nil {
		least, most := batteryBounds(p)
		for years := range l.sharing(p.Battery.ForLife) {
			total += years.leastSizeCost(p.Battery.CostPerKWhYear, least, most, (*yearPrices).batteryGain)
		}
	}
	for k, year := range l {
		if math.IsInf(total, -1) {
			break
		}
		if p.Buys() {
			total += l[k:k+1].leastSizeCost(
				p.Market.PeakFeePerKWYear,
				0,
				p.Market.Purchase.MaxKW,
				(*yearPrices).purchaseGain,
			)
		}
		total += float64(p.YearScale()*(year.leastSupplyCost()+year.leastHydrogenCost())) - year.roundingCost
	}
	return total / float64(len(l))
}

// sharing yields the groups of years that have one value of a size.
func (l lifePrices) sharing(forLife bool) iter.Seq[lifePrices] {
	if forLife {
		return slices.Chunk(l, len(l))
	}
	return slices.Chunk(l, 1)
}

// yearlyGain is the mean over the years of what a unit of some size earns; gain sums that over a series.
func (l lifePrices) yearlyGain(gain func(*yearPrices) float64) float64 {
	total := 0.0
	for _, year := range l {
		total += gain(year)
	}
	return float64(l[0].YearScale() * total / float64(len(l)))
}

// leastSizeCost is the least that a size can cost these years, net of what it earns.
func (l lifePrices) leastSizeCost(costPerYear, least, most float64, gain func(*yearPrices) float64) float64 {
	netCost, size := costPerYear-l.yearlyGain(gain), least
	if !(netCost >= -breakEvenShare*costPerYear) {
		size = most
	}
	return float64(float64(len(l)) * netCost * size)
}

// sumOfRises is what a unit of capacity earns that is full before every rise in price.
func sumOfRises(prices []float64) float64 {
	total, last := 0.0, prices[len(prices)-1]
	for _, price := range prices {
		if price > last {
			total += price - last
		}
		last = price
	}
	return total
}

func (p *yearPrices) batteryGain() float64 { return batteryGain(p.Battery, p.power, p.charge) }

func batteryGain(battery *plant.Battery, power, charge []float64) float64 {
	oneWay, flows := battery.OneWay(), 0.0
	for t, price := range power {
		flows += max(float64(charge[t]*oneWay)-price, price-charge[t]/oneWay, 0)
	}
	return sumOfRises(charge) + flows/battery.Hours
}

// purchaseGain is what a kW of peak earns that buys in every hour in which that pays.
func (p *yearPrices) purchaseGain() float64 {
	total := 0.0
	for t, price := range p.power {
		if p.Market.MaxBoughtKW(t) > 0 {
			total += max(price-p.purchasePrice(t), 0)
		}
	}
	return total
}

// leastSupplyCost is that of curtailing, using and selling the PPAs' power. Only sales may have a limit.
func (p *yearPrices) leastSupplyCost() float64 {
	power, surplusPrice := p.power[:len(p.supply)], p.SurplusPricePerKWh
	for t, price := range p.supply {
		if !(price >= surplusPrice && power[t] <= price) {
			return math.Inf(-1)
		}
	}
	total := 0.0
	for t := 0; p.Market != nil && t < len(power); t++ {
		if !(power[t] <= p.ownPowerPrice(t)) {
			return math.Inf(-1)
		}
		if p.Sells() && p.salePrice(t) > p.supply[t] {
			total += float64((p.supply[t] - p.salePrice(t)) * p.Market.Sale.MaxKW)
		}
	}
	return total
}

// leastHydrogenCost is that of the stacks, the demand, the shortfall and the store's flows.
func (p *yearPrices) leastHydrogenCost() float64 {
	var prices []float64
	var total float64
	switch p.Offtake.Kind {
	case plant.AsProduced:
		prices = []float64{p.HydrogenValuePerKg}
	case plant.Yearly:
		prices, total = p.hydrogen[:1], float64(p.hydrogen[0]*plant.Sum(p.DemandKgPerHour))
	default:
		prices, total = p.hydrogen, p.leastDeliveryCost()
	}
	for t := 0; p.Offtake.MayFallShort && t < p.Hours(); t++ {
		total -= float64(positive(prices[min(t, len(prices)-1)]-p.Offtake.ShortfallPricePerKg) * p.DemandKgPerHour[t])
	}
	return total + p.stacks.leastCost(p.power, prices, p.solution.PowerKW, p.Commitment)
}

// leastDeliveryCost is that of an hourly demand and the store's flows.
func (p *yearPrices) leastDeliveryCost() (total float64) {
	fee, mostWithdrawnKg := p.Storage.UsageFeePerKg, p.Storage.MaxWithdrawalKgPerHour
	// No hour needs to inject and withdraw at once, so its output limits the one and its demand the other.
	mostInjectedKg := min(p.Storage.MaxInjectionKgPerHour, p.stacks.rising.HydrogenAt(plant.Unlimited))
	hydrogen, stored := p.hydrogen[:p.Hours()], p.stored[:p.Hours()]
	for t, demandKg := range p.DemandKgPerHour {
		premium, withdrawnKg := stored[t]-hydrogen[t], demandKg
		if withdrawnKg > mostWithdrawnKg {
			withdrawnKg = mostWithdrawnKg
		}
		total += float64(hydrogen[t]*demandKg) - float64(positive(premium-fee)*mostInjectedKg) - float64(positive(-premium)*withdrawnKg)
	}
	return total
}
