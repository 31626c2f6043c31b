package check

import (
	"math"

	"github.com/stacklife/stacklife/internal/model/plant"
)

// breakEvenShare is the part of a size's cost within which its profit is the rounding of a sum over the hours.
const breakEvenShare = 1e-12

// lowerBound lets every part of the plant trade at the prices, each for its own least
// cost. By weak duality the sum is at most the least weighted mean objective, whatever
// the prices are. It is -Inf if they let a part without a limit make a profit.
func (l life) lowerBound() float64 {
	p, total := l[0].Plant, 0.0
	for i := range p.PPAs {
		for years := range l.sharing(p.PPAs[i].ForLife) {
			total += years.leastBookingCost(i)
		}
	}
	if p.HasStore() {
		for years := range l.sharing(p.Storage.ForLife) {
			total += years.leastStoreCost()
		}
	}
	if p.Battery != nil {
		for years := range l.sharing(p.Battery.ForLife) {
			total += years.leastBatteryCost()
		}
	}
	for k, y := range l {
		if y.Buys() {
			total += l[k : k+1].leastPurchaseCost()
		}
		total += float64(y.weight * y.YearScale() * y.leastSupplyCost())
		if math.IsInf(total, -1) {
			return total
		}
		total += float64(y.weight * (float64(y.YearScale()*y.leastOfftakeCost()) - y.roundingCost()))
	}
	return (total + l.leastElectrolyzerCost()) / l.totalWeight()
}

// leastSizeCost is the least that a size can cost these years together, net of what it earns.
func (l life) leastSizeCost(costPerYear, gainPerYear, least, most float64) float64 {
	netCost, size := costPerYear-gainPerYear, least
	if !(netCost >= -breakEvenShare*costPerYear) {
		size = most
	}
	return float64(l.totalWeight() * netCost * size)
}

func (l life) leastBookingCost(ppa int) float64 {
	leastKW, mostKW := l.bookingBounds(ppa)
	return l.leastSizeCost(l.bookingCostPerKW(ppa), l.bookingGainPerKW(ppa), leastKW, mostKW)
}

func (l life) leastStoreCost() float64 {
	leastKg, mostKg := l.commonBounds(storeBounds)
	// No dispatch needs a store larger than a year's whole demand.
	usefulKg := leastKg
	for k, y := range l {
		if k == 0 || y.Plant != l[0].Plant {
			usefulKg = max(usefulKg, plant.Sum(y.DemandKgPerHour))
		}
	}
	fee := l.meanOfPlants(func(p *plant.Plant) float64 { return p.Storage.CapacityFeePerKgYear })
	gain := l.yearlyGain(func(y *judgedYear) float64 { return sumOfRises(y.stored) })
	return l.leastSizeCost(fee, gain, leastKg, min(mostKg, usefulKg))
}

func (l life) leastBatteryCost() float64 {
	leastKWh, mostKWh := l.commonBounds(batteryBounds)
	return l.leastSizeCost(l.batteryCostPerKWh(), l.yearlyGain((*judgedYear).batteryGain), leastKWh, mostKWh)
}

// leastElectrolyzerCost is that of running the stacks and, if it is chosen, of their size.
// What the stacks can do, and so what they earn, is in proportion to that size.
func (l life) leastElectrolyzerCost() float64 {
	if !l[0].Electrolyzer.SizeIsChosen {
		return float64(l.totalWeight() * -l.yearlyGain((*judgedYear).stacksGain))
	}
	leastKW, mostKW := l.commonBounds(chosenSizeBounds)
	return l.leastSizeCost(l.electrolyzerCostPerKW(), l.electrolyzerGainPerKW(), leastKW, mostKW)
}

// leastPurchaseCost is that of one year's peak, which is a size like the others.
func (l life) leastPurchaseCost() float64 {
	market := l[0].Market
	return l.leastSizeCost(market.PeakFeePerKWYear, l.yearlyGain((*judgedYear).purchaseGain), 0, market.Purchase.MaxKW)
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

func (y *judgedYear) batteryGain() float64 { return batteryGain(y.Battery, y.power, y.charge) }

func batteryGain(battery *plant.Battery, power, charge []float64) float64 {
	oneWay, flows := battery.OneWay(), 0.0
	for t, price := range power {
		flows += max(float64(charge[t]*oneWay)-price, price-charge[t]/oneWay, 0)
	}
	return sumOfRises(charge) + flows/battery.Hours
}

// purchaseGain is what a kW of peak earns that buys in every hour in which that pays.
func (y *judgedYear) purchaseGain() float64 {
	total := 0.0
	for t, price := range y.power {
		if y.Market.MaxBoughtKW(t) > 0 {
			total += positive(price - y.purchase[t])
		}
	}
	return total
}

// leastSupplyCost is that of curtailing, using and selling the PPAs' power. Only sales may have a limit.
func (y *judgedYear) leastSupplyCost() float64 {
	power, surplusPrice := y.power[:len(y.supply)], y.SurplusPricePerKWh
	for t, price := range y.supply {
		if !(price >= surplusPrice && power[t] <= price) {
			return math.Inf(-1)
		}
	}
	total := 0.0
	for t := 0; y.Market != nil && t < len(power); t++ {
		if !(power[t] <= y.ownPowerPrice(t)) {
			return math.Inf(-1)
		}
		if y.Sells() && y.sale[t] > y.supply[t] {
			total += float64((y.supply[t] - y.sale[t]) * y.Market.Sale.MaxKW)
		}
	}
	return total
}

// hydrogenPrices has a price for each hour, or the one price of all hours.
func (y *judgedYear) hydrogenPrices() []float64 {
	switch y.Offtake.Kind {
	case plant.AsProduced:
		return []float64{y.HydrogenValuePerKg}
	case plant.Yearly:
		return y.hydrogen[:1]
	default:
		return y.hydrogen
	}
}

// stacksGain is the most that the stacks can earn over the series, at the plant's nominal power or its cap.
func (y *judgedYear) stacksGain() float64 {
	if y.PaysForStarts() {
		return -y.leastCostWithStarts(y.hydrogenPrices())
	}
	return -y.stacks.leastCost(y.power, y.hydrogenPrices(), y.solution.PowerKW, y.Commitment)
}

// leastOfftakeCost is that of the demand, the shortfall and the store's flows.
func (y *judgedYear) leastOfftakeCost() (total float64) {
	switch y.Offtake.Kind {
	case plant.AsProduced:
		return 0
	case plant.Yearly:
		total = float64(y.hydrogen[0] * plant.Sum(y.DemandKgPerHour))
	default:
		total = y.leastDeliveryCost()
	}
	prices := y.hydrogenPrices()
	for t := 0; y.Offtake.MayFallShort && t < y.Hours(); t++ {
		savedPerKg := positive(prices[min(t, len(prices)-1)] - y.Offtake.ShortfallPricePerKg)
		total -= float64(savedPerKg * y.DemandKgPerHour[t])
	}
	return total
}

// leastDeliveryCost is that of an hourly demand and the store's flows.
func (y *judgedYear) leastDeliveryCost() (total float64) {
	fee, mostWithdrawnKg := y.Storage.UsageFeePerKg, y.Storage.MaxWithdrawalKgPerHour
	// No hour needs to inject and withdraw at once, so its output limits the one and its demand the other.
	mostInjectedKg := min(y.Storage.MaxInjectionKgPerHour, y.stacks.rising.HydrogenAt(plant.Unlimited))
	hydrogen, stored := y.hydrogen[:y.Hours()], y.stored[:y.Hours()]
	for t, demandKg := range y.DemandKgPerHour {
		premium, withdrawnKg := stored[t]-hydrogen[t], demandKg
		if withdrawnKg > mostWithdrawnKg {
			withdrawnKg = mostWithdrawnKg
		}
		injectionGain := float64(positive(premium-fee) * mostInjectedKg)
		withdrawalGain := float64(positive(-premium) * withdrawnKg)
		total += float64(hydrogen[t]*demandKg) - injectionGain - withdrawalGain
	}
	return total
}
