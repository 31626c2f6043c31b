package interior

import (
	"cmp"
	"math"

	"github.com/stacklife/stacklife/internal/model/plant"
	"github.com/stacklife/stacklife/internal/solver/equations"
)

// unitsOf brings an hour's flows and costs near 1. It follows a demand that is far
// below the plant's size if asked to, and else takes the nominal power.
func unitsOf(years []plant.Year, followDemand bool) equations.Units {
	var units equations.Units
	for _, year := range years {
		units.KW = max(units.KW, usualPowerKW(year, followDemand || year.Electrolyzer.SizeIsChosen))
	}
	units.Kg = units.KW / years[0].NominalEnergyKWhPerKg()
	for _, year := range years {
		// The objective is a mean of yearly costs, and is to become a sum of hourly ones.
		units.Money = max(units.Money, hourlyCost(year, units)*year.YearScale()/float64(len(years)))
	}
	return units
}

func usualPowerKW(year plant.Year, followDemand bool) float64 {
	kW := year.Electrolyzer.NominalPowerKW
	if meanKg := plant.Sum(year.DemandKgPerHour) / float64(year.Hours()); meanKg > 0 && followDemand {
		kW = min(kW, 2*meanKg*year.NominalEnergyKWhPerKg())
	}
	if !year.Electrolyzer.SizeIsChosen {
		return kW
	}
	// The cap of a chosen size may be far above all the power that the plant can get.
	supplyKW := 0.0
	for _, ppa := range year.PPAs {
		supplyKW += ppa.MaxKW
	}
	if year.Buys() {
		supplyKW += year.Market.Purchase.MaxKW
	}
	return min(kW, cmp.Or(supplyKW, kW))
}

// hourlyCost is that of a unit of power. The cheapest PPA sets it: one that is priced out of the market must not.
func hourlyCost(year plant.Year, units equations.Units) float64 {
	perKWh := math.Inf(1)
	for i := range year.PPAs {
		cost, fullLoadHours := year.CostPerKW(&year.PPAs[i]), plant.Sum(year.PPAs[i].CapacityFactors)
		if cost > 0 && fullLoadHours > 0 {
			perKWh = min(perKWh, cost/fullLoadHours/year.YearScale())
		}
	}
	if math.IsInf(perKWh, 1) {
		perKWh = 0
	}
	if market := year.Market; market != nil {
		sum := 0.0
		for _, price := range market.PricesPerKWh {
			sum += math.Abs(price)
		}
		perKWh = max(perKWh, market.Purchase.FeePerKWh+sum/float64(year.Hours()))
	}
	perKWh = max(perKWh, year.SurplusPricePerKWh, year.NominalCostPerKWYear/plant.HoursPerYear)
	cost := max(units.KW*perKWh, units.Kg*math.Abs(year.HydrogenValuePerKg))

	// Where power is free, the next cost that the plant has sets the scale.
	storage := &year.Storage
	perKg := cmp.Or(year.Offtake.ShortfallPricePerKg, storage.UsageFeePerKg, storage.CapacityFeePerKgYear/100, 1)
	return cmp.Or(cost, units.Kg*perKg)
}
