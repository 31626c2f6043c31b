package check

import (
	"slices"

	"github.com/stacklife/stacklife/internal/model/plant"
)

// repairPrices takes from the prices the traces of profit that rounding leaves to sizes
// and flows in use, since a missing or distant limit would multiply them. Right prices
// hardly move. The bound holds at any prices, so nothing rests on this being right.
func (l life) repairPrices() {
	for _, y := range l {
		y.detach()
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

// supplyFloor is what the PPAs' power is worth at least: any amount more could be curtailed, or sold.
func (y *judgedYear) supplyFloor(t int) float64 {
	if y.Market == nil {
		return y.SurplusPricePerKWh
	}
	floor := y.SurplusPricePerKWh
	if farBelow(at(y.solution.SoldKW, t), y.Market.Sale.MaxKW) {
		floor = max(floor, y.salePrice(t))
	}
	b := y.Battery
	if b != nil && b.CostPerKWhYear == 0 && b.RoundTripPercent < 100 && b.CapacityKWh == nil {
		_, forOwnPower := y.monthPrices(t) // A free battery can use up any amount.
		floor = max(floor, forOwnPower)
	}
	return floor
}

// gainAtFloor is what a kW of a PPA earns over the series at the floor of the prices.
func (y *judgedYear) gainAtFloor(ppa int) (total float64) {
	factors := y.PPAs[ppa].CapacityFactors
	if y.Market == nil {
		return y.SurplusPricePerKWh * plant.Sum(factors)
	}
	for t, factor := range factors {
		total += float64(factor * y.supplyFloor(t))
	}
	return total
}

// lowerMatchingPrices keeps a PPA from profiting by sales alone.
func (l life) lowerMatchingPrices(ppa int) {
	if !slices.ContainsFunc(l, func(y *judgedYear) bool { return y.Sells() && y.hasMatching() }) {
		return
	}
	cost := l.bookingCostPerKW(ppa)
	gain := l.yearlyGain(func(y *judgedYear) float64 { return y.gainAtFloor(ppa) })
	if gain <= cost {
		return
	}
	unmatchedGain := l.yearlyGain(func(y *judgedYear) float64 {
		unmatched := *y
		unmatched.yearMatching, unmatched.monthMatching = 0, [plant.MonthsPerYear]float64{}
		return unmatched.gainAtFloor(ppa)
	})
	keep := shareToKeep(cost, unmatchedGain, gain)
	for _, y := range l {
		y.yearMatching *= keep
		for month := range y.monthMatching {
			y.monthMatching[month] *= keep
		}
	}
}

func (y *judgedYear) raiseSupplyPrices() {
	for t, price := range y.supply {
		floor := y.supplyFloor(t)
		if price < floor {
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
	keep := shareToKeep(cost, l.yearlyGain(func(y *judgedYear) float64 { return y.gainAtFloor(ppa) }), gain)
	for _, y := range l {
		for t, factor := range y.PPAs[ppa].CapacityFactors {
			if factor > 0 {
				floor := y.supplyFloor(t)
				y.supply[t] = floor + float64(keep*(y.supply[t]-floor))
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
		bought := y.purchasePrice(t)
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
				ceiling = min(ceiling, y.purchasePrice(t))
			}
			power[t] = max(price, ceiling)
		}
	}
	for t, price := range power {
		power[t] = min(price, value/oneWay)
	}
	return power, slices.Repeat([]float64{value}, len(power))
}
