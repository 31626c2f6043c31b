package mapping

import (
	"k8s.io/utils/ptr"

	"github.com/stacklife/stacklife/api/v1alpha1"
	"github.com/stacklife/stacklife/internal/model/chain"
	"github.com/stacklife/stacklife/internal/model/finance"
	"github.com/stacklife/stacklife/internal/model/schedule"
	"github.com/stacklife/stacklife/internal/spec/param"
)

// termsOf returns the terms of a scenario's schedule and cash flow. year has the
// sizes that the project keeps. If it is nil, own plants and batteries whose size is chosen are left out.
func termsOf(scenario *v1alpha1.ScenarioSpec, year *schedule.Year) finance.Project {
	var sizes *chain.SolvedYear
	if year != nil {
		sizes = &year.SolvedYear
	}
	electrolyzer, economics := Economics(scenario).Built(sizes), &scenario.Economics
	p := finance.Project{
		Years: int(*economics.ProjectYears), InterestPercent: electrolyzer.InterestPercent,
		PeripheralsInvestment: electrolyzer.PeripheralsCapex(), StacksInvestment: electrolyzer.StacksCapex(),
		StackPriceDeclinePercentPerYear: *economics.StackPriceDeclinePercentPerYear,
		MaintenancePerYear:              electrolyzer.UpkeepPerYear(0),
		WaterPricePerM3:                 electrolyzer.WaterPricePerM3, WaterKgPerKg: electrolyzer.WaterKgPerKg,

		InService:                     scenario.Degradation.WornPercent != nil,
		HydrogenPricePerKg:            scenario.HydrogenPricePerKg(),
		IncomeTaxPercent:              ptr.Deref(economics.IncomeTaxPercent, 0),
		GrantPercent:                  ptr.Deref(economics.GrantPercent, 0),
		InflationPercentPerYear:       ptr.Deref(economics.InflationPercentPerYear, 0),
		PowerPriceTrendPercentPerYear: ptr.Deref(economics.PowerPriceTrendPercentPerYear, 0),
		LostDaysPerReplacement:        ptr.Deref(economics.LostDaysPerReplacement, 0),
		DepreciationYears:             param.DefaultDepreciationYears,
		CarriesLossesForward:          economics.TaxLosses == v1alpha1.TaxLossesCarryForward,
		Assets:                        assetsOf(scenario, sizes),
		ConstructionPercent:           economics.Construction(),
	}
	if economics.HydrogenPricePerKg == nil {
		p.HydrogenPriceByYear = electrolyzer.HydrogenPriceByYear
	}
	p.OtherPerYear, p.OtherPerKg = otherRunningCosts(economics)
	if depreciation := economics.Depreciation; depreciation != nil {
		p.DepreciationPercent, p.DepreciationYears = depreciation.PercentByYear, int(ptr.Deref(depreciation.Years, 0))
	}
	if debt := economics.Debt; debt != nil {
		p.Debt = finance.Debt{
			SharePercent:    *debt.SharePercent,
			InterestPercent: *debt.InterestPercent,
			Years:           int(ptr.Deref(debt.Years, *economics.ProjectYears)),
		}
	}
	if credit := economics.Credit; credit != nil {
		p.CreditPerKg, p.CreditYears = *credit.PerKg, int(ptr.Deref(credit.Years, *economics.ProjectYears))
	}
	return p
}
