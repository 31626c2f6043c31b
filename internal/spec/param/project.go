package param

import (
	"slices"

	"github.com/stacklife/stacklife/api/v1alpha1"
)

// steersProject reports whether a parameter of Accounting enters the LPs of a scenario's schedule.
func steersProject(scenario *v1alpha1.ScenarioSpec, found traits, path string) bool {
	// Sizes for the project, and a price that is the project's own result, depend on all its terms.
	if choosesProjectSizes(scenario) || found&minimisesLCOH != 0 {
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

func choosesProjectSizes(scenario *v1alpha1.ScenarioSpec) bool {
	isChosen := func(ppa v1alpha1.PPA) bool { return ppa.Term == v1alpha1.TermLife && ppa.BookedKW == nil }
	store, battery := &scenario.Storage, scenario.Battery
	hasStore := !scenario.Demand.IsAsProduced() && scenario.Demand.KgPerYear == nil
	return scenario.Electrolyzer.NominalPowerKW == nil ||
		slices.ContainsFunc(scenario.PPAs, isChosen) ||
		hasStore && store.Term == v1alpha1.TermLife && store.CapacityKg == nil ||
		battery != nil && battery.Term == v1alpha1.TermLife && battery.CapacityKWh == nil
}
