package plant

import (
	"reflect"
	"slices"
)

// The fast engines solve plants of two shapes. Each shape lists the fields that its engine supports,
// and a plant that sets any other has not that shape. So a new field goes to the general engine.

// fields names the fields of a struct that may be set. A field that holds structs has a list of its own.
type fields map[string]fields

func named(names ...string) fields {
	list := fields{}
	for _, name := range names {
		list[name] = nil
	}
	return list
}

func (f fields) and(name string, inner fields) fields {
	f[name] = inner
	return f
}

var (
	anyPPA = named("Name", "PricePerKWh", "CostPerKWYear", "MaxKW", "Fixed", "ForLife", "CapacityFactors")
	// Of the wear, only the load above the inflection enters these plants' LP.
	anyDegradation = named("RateMicrovoltsPerHour", "Alpha", "InflectionLoadPercent", "NominalRateFactor",
		"StopMicrovolts", "StopBelowLoadPercent", "IdleRatePercent")
	storeOfAnySize = []string{
		"CapacityFeePerKgYear", "UsageFeePerKg", "MaxInjectionKgPerHour", "MaxWithdrawalKgPerHour", "ForLife",
	}
	papersElectrolyzer = []string{
		"NominalPowerKW", "EnergyKWhPerKg", "PartLoadSavingPercent", "CurvePoints", "MaxStackHours",
	}
	anyTrade = named("FeePerKWh", "MaxKW")
)

var papersShape = named("SurplusPricePerKWh", "DemandKgPerHour").
	and("PPAs", anyPPA).
	and("Degradation", anyDegradation).
	and("Electrolyzer", named(papersElectrolyzer...)).
	and("Storage", named(storeOfAnySize...)).
	and("Offtake", named("ShortfallPricePerKg")) // It counts only with MayFallShort.

// A plant as produced has no store, so that part may hold anything.
var independentHours = named("SurplusPricePerKWh", "DemandKgPerHour").
	and("PPAs", anyPPA).
	and("Degradation", anyDegradation).
	and("Electrolyzer", named(papersElectrolyzer...).
		and("DataSheet", named("Load", "KWhPerKg")).
		and("MinLoadPercent", nil).
		and("AuxiliaryKWhPerKg", nil).
		and("OutOfServicePercent", nil)).
	and("Storage", named(storeOfAnySize...).and("CapacityKg", named("Max", "Fixed"))).
	and("Offtake", named("Kind", "ValuePerKg", "FixedCostPerYear")).
	and("Market", named("PricesPerKWh", "SalePricePerKWh", "Months",
		"Matching", "ExemptUpToPerKWh", "PeakFeePerKWYear").
		and("Purchase", anyTrade).
		and("Sale", anyTrade))

// HasPapersShape reports whether the annual LP is the paper's: PPAs, its curve, a store and an
// hourly demand. The PPAs may be own plants or fixed, and any size may be kept for life.
func (p *Plant) HasPapersShape() bool { return papersShape.cover(reflect.ValueOf(p)) }

// HoursAreIndependent reports whether nothing but the PPAs' bookings ties one hour to another.
func (p *Plant) HoursAreIndependent() bool {
	tiesPurchases := p.Buys() && (p.Market.Matching != NoMatching || p.Market.PeakFeePerKWYear != 0)
	return p.Offtake.Kind == AsProduced && !tiesPurchases && independentHours.cover(reflect.ValueOf(p))
}

// ShareOnePlant reports whether years differ only in their stacks' wear, their prices of it and their weights.
func ShareOnePlant(years []Year) bool {
	return !slices.ContainsFunc(years, func(year Year) bool { return year.Plant != years[0].Plant })
}

// cover reports whether a value sets no field but those of the list.
func (f fields) cover(value reflect.Value) bool {
	switch value.Kind() {
	case reflect.Pointer:
		return f.cover(value.Elem())
	case reflect.Slice:
		for i := 0; i < value.Len() && value.Type().Elem().Kind() == reflect.Struct; i++ {
			if !f.cover(value.Index(i)) {
				return false
			}
		}
	case reflect.Struct:
		for i := range value.NumField() {
			if value.Field(i).IsZero() {
				continue
			}
			inner, isListed := f[value.Type().Field(i).Name]
			if !isListed || !inner.cover(value.Field(i)) {
				return false
			}
		}
	}
	return true
}
