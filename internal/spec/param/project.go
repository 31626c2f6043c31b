package param

import (
	"slices"

	"github.com/stacklife/stacklife/api/v1alpha1"
)

// steersProject reports whether a parameter of Accounting enters the LPs of a scenario's schedule.
func steersProject(scenario *v1alpha1.ScenarioSpec, found traits, path string) bool {
	// Sizes for the project, and a price that is the project's own result, depend on all its terms.
	if found&minimisesLCOH != 0 || choosesProjectSizes(scenario) && !isSameInAllSchedules(scenario, Field{path}) {
		return true
	}
	if found&sellsAtAPrice == 0 && scenario.Demand.ShortfallPricePerKg == nil {
		return false
	}
	switch (Field{path}) {
	case EconomicsCreditPerKg, EconomicsCreditYears, EconomicsPowerPriceTrendPercentPerYear:
		return true
	case EconomicsIncomeTaxPercent:
		return scenario.Economics.Credit != nil
	}
	return false
}

// isSameInAllSchedules holds for the amounts by the kilogram, if every schedule delivers the whole demand.
func isSameInAllSchedules(scenario *v1alpha1.ScenarioSpec, field Field) bool {
	economics := &scenario.Economics
	byKilogram := []Field{
		EconomicsCreditPerKg,
		EconomicsCreditYears,
		EconomicsHydrogenPricePerKg,
		EconomicsWaterPricePerM3,
		ElectrolyzerWaterKgPerKg,
	}
	return slices.Contains(byKilogram, field) && !scenario.Demand.IsAsProduced() &&
		economics.LostDaysPerReplacement == nil && economics.TaxLosses != v1alpha1.TaxLossesCarryForward
}

func choosesProjectSizes(scenario *v1alpha1.ScenarioSpec) bool {
	isChosen := func(ppa v1alpha1.PPA) bool { return ppa.Term == v1alpha1.TermLife && ppa.BookedKW == nil }
	store, battery := &scenario.Storage, scenario.Battery
	hasStore := !scenario.Demand.IsAsProduced() && scenario.Demand.KgPerYear == nil
	return scenario.Electrolyzer.NominalPowerKW == nil ||
		slices.ContainsFunc(scenario.PPAs, isChosen) ||
		hasStore && store.Term == v1alpha1.TermLife && store.CapacityKg == nil ||
		battery != nil && battery.Term == v1alpha1.TermLife && battery.CapacityKWh == nil
}
