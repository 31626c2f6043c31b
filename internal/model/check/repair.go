package check

import (
	"slices"
)

// repairPrices takes from the prices the traces of profit that rounding leaves to sizes
// and flows in use, since a missing or distant limit would multiply them. Right prices
// hardly move. The bound holds at any prices, so nothing rests on this being right.
func (l life) repairPrices() {
	for _, y := range l {
		y.detach()
		y.findFloor()
	}
	l.forOpenBookings(life.lowerMatchingPrices)
	for _, y := range l {
		y.raiseSupplyPrices()
	}
	l.forOpenBookings(life.lowerSupplyPrices)
	for _, y := range l {
		y.lowerPowerPrices()
	}
	if l[0].Battery != nil {
		for years := range l.sharing(l[0].Battery.ForLife) {
			_, mostKWh := years.commonBounds(batteryBounds)
			if farBelow(years[0].solution.BatteryCapacityKWh, mostKWh) {
				years.flattenBatteryPrices()
			}
		}
	}
}

// forOpenBookings calls repair for each booking that is far below its cap, with the years that share it.
func (l life) forOpenBookings(repair func(years life, ppa int)) {
	for i := range l[0].PPAs {
		for years := range l.sharing(l[0].PPAs[i].ForLife) {
			_, mostKW := years.bookingBounds(i)
			if farBelow(years[0].solution.BookedKW[i], mostKW) {
				repair(years, i)
			}
		}
	}
}

func farBelow(value, limit float64) bool { return value < limit/2 }

// shareToKeep says how much of the way from safe prices to the given ones a size can go and still not profit.
func shareToKeep(cost, safeGain, gain float64) float64 {
	if gain <= safeGain || safeGain > cost*(1+breakEvenShare) {
		return 1
	}
	return min(max((cost-safeGain)/(gain-safeGain), 0), 1)
}

// findFloor sets what the PPAs' power is worth at least: any amount more could be curtailed, or sold.
func (y *judgedYear) findFloor() {
	if y.floor == nil {
		y.floor = y.newSeries()
	}
	b := y.Battery
	// A free battery can use up any amount.
	wastesForFree := b != nil && b.CostPerKWhYear == 0 && b.RoundTripPercent < 100 && b.CapacityKWh == nil
	for t := range y.floor {
		floor := y.SurplusPricePerKWh
		if y.Market != nil && y.sale[t] > floor && farBelow(at(y.solution.SoldKW, t), y.Market.Sale.MaxKW) {
			floor = y.sale[t]
		}
		if wastesForFree {
			floor = max(floor, at(y.ownCredit, t))
		}
		y.floor[t] = floor
	}
}

func (l life) gainAtFloor(ppa int) float64 {
	return l.yearlyGain(func(y *judgedYear) float64 { return dot(y.PPAs[ppa].CapacityFactors, y.floor) })
}

// lowerMatchingPrices keeps a PPA from profiting by sales alone.
func (l life) lowerMatchingPrices(ppa int) {
	if !slices.ContainsFunc(l, func(y *judgedYear) bool { return y.Sells() && y.hasMatching() }) {
		return
	}
	cost, gain := l.bookingCostPerKW(ppa), l.gainAtFloor(ppa)
	if gain <= cost {
		return
	}
	unmatched := make(life, len(l))
	for k, y := range l {
		unmatched[k] = &judgedYear{Year: y.Year, weight: y.weight, solution: y.solution}
		unmatched[k].priceTrade()
		unmatched[k].findFloor()
	}
	keep := shareToKeep(cost, unmatched.gainAtFloor(ppa), gain)
	for _, y := range l {
		y.yearMatching *= keep
		for month := range y.monthMatching {
			y.monthMatching[month] *= keep
		}
		y.priceTrade()
		y.findFloor()
	}
}

func (y *judgedYear) raiseSupplyPrices() {
	for t, floor := range y.floor {
		if y.supply[t] < floor {
			y.supply[t] = floor
		}
	}
}

// lowerSupplyPrices moves the prices in a PPA's hours toward their floor until it breaks even.
func (l life) lowerSupplyPrices(ppa int) {
	cost, gain := l.bookingCostPerKW(ppa), l.bookingGainPerKW(ppa)
	if gain <= cost*(1+breakEvenShare) {
		return
	}
	keep := shareToKeep(cost, l.gainAtFloor(ppa), gain)
	for _, y := range l {
		for t, factor := range y.PPAs[ppa].CapacityFactors {
			if factor > 0 {
				y.supply[t] = y.floor[t] + float64(keep*(y.supply[t]-y.floor[t]))
			}
		}
	}
}

// lowerPowerPrices makes power no dearer than the PPAs' own, nor than purchases and their peak fee allow.
func (y *judgedYear) lowerPowerPrices() {
	for t, price := range y.power {
		own := y.ownPowerPrice(t)
		if price > own {
			y.power[t] = own
		}
	}
	if !y.couldBuyFarMore() {
		return
	}
	keep := shareToKeep(y.Market.PeakFeePerKWYear, 0, float64(y.YearScale()*y.purchaseGain()))
	for t, price := range y.power {
		bought := y.purchase[t]
		if price > bought && y.Market.MaxBoughtKW(t) > 0 {
			y.power[t] = min(bought+float64(keep*(price-bought)), price)
		}
	}
}

func (y *judgedYear) couldBuyFarMore() bool {
	return y.Buys() && farBelow(slices.Max(y.solution.BoughtKW), y.Market.Purchase.MaxKW)
}

// flattenBatteryPrices moves toward one value of charge, and prices of power that leave it nothing to gain.
func (l life) flattenBatteryPrices() {
	cost, gain := l.batteryCostPerKWh(), l.yearlyGain((*judgedYear).batteryGain)
	if gain <= cost*(1+breakEvenShare) {
		return
	}
	flatGain := l.yearlyGain(func(y *judgedYear) float64 {
		power, charge := y.flatPrices()
		return batteryGain(y.Battery, power, charge)
	})
	keep := shareToKeep(cost, flatGain, gain)
	for _, y := range l {
		power, charge := y.flatPrices()
		for t := range power {
			y.power[t] = min(power[t]+float64(keep*(y.power[t]-power[t])), max(power[t], y.power[t]))
			y.charge[t] = charge[t] + float64(keep*(y.charge[t]-charge[t]))
		}
	}
}

func (y *judgedYear) flatPrices() (power, charge []float64) {
	oneWay, couldBuy := y.Battery.OneWay(), y.couldBuyFarMore()
	power = slices.Clone(y.power)
	value := slices.Min(power)
	if oneWay < 1 {
		// The factor keeps rounding from leaving the cheapest hour a profit.
		value = max(value, 0) / oneWay * (1 - 1e-15)
		for t, price := range power {
			ceiling := min(y.ownPowerPrice(t), 0)
			if couldBuy && y.Market.MaxBoughtKW(t) > 0 {
				ceiling = min(ceiling, y.purchase[t])
			}
			power[t] = max(price, ceiling)
		}
	}
	for t, price := range power {
		power[t] = min(price, value/oneWay)
	}
	return power, slices.Repeat([]float64{value}, len(power))
}
