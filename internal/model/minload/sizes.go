package minload

import (
	"slices"

	"github.com/stacklife/stacklife/internal/model/plant"
)

// sizes has a year's sizes, at these places.
type sizes []float64

const (
	electrolyzerKW = iota
	storeKg
	batteryKWh
	// peakKW is the highest purchase.
	peakKW
	firstPPA
)

// sizeRange is what the search needs to know of one size.
type sizeRange struct {
	least, most, start float64
	// unit is a large change of the size.
	unit        float64
	costPerYear float64
	forLife     bool
}

func (r *sizeRange) isOpen() bool { return r.least < r.most }

func (r *sizeRange) clamp(size float64) float64 { return min(max(size, r.least), r.most) }

func fixedAt(size float64) sizeRange {
	return sizeRange{least: size, most: size, start: size, unit: 1}
}

// sizeRanges starts every size at the LP's.
func sizeRanges(year plant.Year, lp *plant.Solution) []sizeRange {
	ranges, machine := make([]sizeRange, firstPPA+len(year.PPAs)), &year.Electrolyzer
	nominalKW := machine.NominalPowerKW
	ranges[batteryKWh] = fixedAt(0)
	ranges[electrolyzerKW] = fixedAt(nominalKW)
	if machine.SizeIsChosen {
		nominalKW = max(lp.NominalPowerKW, 1e-6*nominalKW)
		ranges[electrolyzerKW] = sizeRange{
			least:       nominalKW / 100,
			most:        machine.NominalPowerKW,
			start:       nominalKW,
			unit:        nominalKW,
			costPerYear: year.NominalCostPerKWYear,
			forLife:     true,
		}
	}
	open := func(limit *plant.Limit, start, leastUnit, costPerYear float64, forLife bool) sizeRange {
		r := sizeRange{start: start, unit: max(start, leastUnit), costPerYear: costPerYear, forLife: forLife}
		r.least, r.most = limit.Bounds()
		if costPerYear == 0 && r.most < plant.Unlimited {
			r.least, r.start = r.most, r.most
		}
		return r
	}

	ranges[storeKg] = fixedAt(plant.Unlimited)
	if store := &year.Storage; year.HasStore() && (store.CapacityKg != nil || store.CapacityFeePerKgYear > 0) {
		dayKg := 24 * year.AnnualDemandKg() / plant.HoursPerYear
		ranges[storeKg] = open(store.CapacityKg, lp.StorageCapacityKg, dayKg, store.CapacityFeePerKgYear, store.ForLife)
	}
	if battery := year.Battery; battery != nil {
		liftKWh := battery.Hours * nominalKW * machine.MinLoadPercent / 100
		ranges[batteryKWh] =
			open(battery.CapacityKWh, lp.BatteryCapacityKWh, liftKWh, battery.CostPerKWhYear, battery.ForLife)
	}
	ranges[peakKW] = fixedAt(plant.Unlimited)
	if year.Buys() && year.Market.PeakFeePerKWYear > 0 {
		limit := &plant.Limit{Max: year.Market.Purchase.MaxKW}
		ranges[peakKW] = open(limit, slices.Max(lp.BoughtKW), nominalKW/2, year.Market.PeakFeePerKWYear, false)
	}
	for i := range year.PPAs {
		ppa := &year.PPAs[i]
		limit := &plant.Limit{Max: ppa.MaxKW, Fixed: ppa.Fixed}
		ranges[firstPPA+i] = open(limit, lp.BookedKW[i], nominalKW, year.CostPerKW(ppa), ppa.ForLife)
	}
	return ranges
}
