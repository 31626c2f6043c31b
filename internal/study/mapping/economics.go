package mapping

import (
	"k8s.io/utils/ptr"

	"github.com/stacklife/stacklife/api/v1alpha1"
	"github.com/stacklife/stacklife/internal/model/lcoh"
	"github.com/stacklife/stacklife/internal/spec/param"
	"github.com/stacklife/stacklife/internal/spec/timeline"
)

// Economics returns what turns a scenario's checked years into an LCOH.
func Economics(scenario *v1alpha1.ScenarioSpec) lcoh.Economics {
	machine, economics := &scenario.Electrolyzer, &scenario.Economics
	e := lcoh.Economics{
		Capital:              capitalOf(economics),
		NominalPowerKW:       ptr.Deref(machine.NominalPowerKW, 0),
		CapexPerKW:           *machine.CapexPerKW,
		StackSharePercent:    *machine.StackSharePercent,
		MaintenancePerKWYear: *machine.MaintenancePerKWYear,
		PeripheralsLifeYears: *machine.PeripheralsLifeYears,
		WaterKgPerKg:         *machine.WaterKgPerKg,
		WaterPricePerM3:      *economics.WaterPricePerM3,
		SellsHydrogen:        scenario.Demand.PricePerKg != nil,
		HydrogenPricePerKg:   ptr.Deref(scenario.Demand.PricePerKg, 0),
	}
	e.OtherPerYear, e.OtherPerKg = otherRunningCosts(economics)
	for other := range otherAssets(scenario) {
		e.OtherPerYear += e.PerYear(other.Investment, other.LifeYears)
	}
	if e.SellsHydrogen {
		years := yearsInView(scenario)
		e.HydrogenPriceByYear = timeline.Values(scenario, param.DemandPricePerKg, e.HydrogenPricePerKg, years)
	}
	for owned := range ownAssets(scenario) {
		if owned.fixedSize != nil && e.InflationPercentPerYear != 0 {
			reliefPerUnit := owned.annuityInLP(e.Capital) - e.PerYear(owned.capexPerUnit, owned.lifeYears)
			e.InflationRelief[owned.part] += float64(*owned.fixedSize * reliefPerUnit)
		}
	}
	return e
}

func capitalOf(economics *v1alpha1.Economics) lcoh.Capital {
	interestPercent := *economics.InterestPercent
	return lcoh.Capital{
		InterestPercent:         interestPercent,
		InflationPercentPerYear: ptr.Deref(economics.InflationPercentPerYear, 0),
		ConstructionInterest:    lcoh.ConstructionFactor(economics.Construction(), interestPercent) - 1,
	}
}

func otherRunningCosts(economics *v1alpha1.Economics) (perYear, perKg float64) {
	for _, other := range economics.Others() {
		perYear += ptr.Deref(other.PerYear, 0)
		perKg += ptr.Deref(other.PerKg, 0)
	}
	return perYear, perKg
}
