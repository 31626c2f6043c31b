package mapping

import (
	"k8s.io/utils/ptr"

	"github.com/stacklife/stacklife/api/v1alpha1"
	"github.com/stacklife/stacklife/internal/model/chain"
	"github.com/stacklife/stacklife/internal/model/finance"
	"github.com/stacklife/stacklife/internal/model/plant"
	"github.com/stacklife/stacklife/internal/spec/param"
)

// Project returns the terms of a scenario's schedule and cash flow. sizes is a year with the
// sizes that the project keeps. If it is nil, own plants and batteries whose size is chosen are left out.
func Project(scenario *v1alpha1.ScenarioSpec, sizes *chain.SolvedYear) finance.Project {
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

// Stacks restates the years of new stacks and, with degradation.wornPercent, of those in service.
// It is the same for all points of a chain.
func Stacks(scenario *v1alpha1.ScenarioSpec, fromNew, inService []chain.SolvedYear) finance.Stacks {
	if worn, limit := scenario.Degradation.WornPercent, scenario.Electrolyzer.MaxStackHours; worn != nil && limit != nil {
		operatedHours := ptr.Deref(scenario.Degradation.OperatedHours, hoursUntil(fromNew, *worn))
		inService = withinHours(inService, *limit-operatedHours)
	}
	return finance.Alike(restate(scenario, fromNew), restate(scenario, inService))
}

// hoursUntil estimates how long stacks have run, as the operating hours that wear new ones so far.
// Beyond the solved years it takes their mean rate, and without wear it is 0.
func hoursUntil(fromNew []chain.SolvedYear, wornPercent float64) float64 {
	hours, percent := 0.0, 0.0
	for i := range fromNew {
		year := &fromNew[i]
		if year.IncreasePercent > wornPercent {
			return hours + year.OperatingHours*(wornPercent-percent)/(year.IncreasePercent-percent)
		}
		hours, percent = hours+year.OperatingHours, year.IncreasePercent
	}
	if percent == 0 {
		return 0
	}
	return hours * wornPercent / percent
}

func withinHours(years []chain.SolvedYear, hours float64) []chain.SolvedYear {
	for i := range years {
		hours -= years[i].OperatingHours
		if hours < 0 {
			return years[:i]
		}
	}
	return years
}

func restate(scenario *v1alpha1.ScenarioSpec, solved []chain.SolvedYear) []finance.Year {
	years, capital := make([]finance.Year, len(solved)), capitalOf(&scenario.Economics)
	for n := range solved {
		from, year := &solved[n], &years[n]
		year.Costs, year.DeliveredKg, year.MadeKg = from.Costs, from.DeliveredKg, from.DeliveredKg-from.ShortfallKg
		for _, part := range []plant.CostPart{plant.CostPPA, plant.CostSurplus, plant.CostPurchase} {
			year.PowerCosts[part] = from.Costs[part]
		}
		for owned := range ownAssets(scenario) {
			size := owned.sizeIn(from)
			if owned.part == plant.CostPPA {
				year.PowerCosts[plant.CostPPA] -= float64(size * owned.costPerUnitYear(capital))
			}
			if owned.isInvestment() {
				year.Costs[owned.part] -= float64(size * owned.annuityInLP(capital))
			}
		}
		if market := scenario.Market; market != nil && market.Purchase != nil {
			year.PeakFee = float64(from.PeakPurchaseKW * *market.Purchase.PeakFeePerKWYear)
		}
		if price := scenario.Demand.ShortfallPricePerKg; price != nil {
			year.ShortfallPricePerKg = new(*price)
		}
	}
	return years
}
