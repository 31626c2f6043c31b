package mapping

import (
	"slices"

	"k8s.io/utils/ptr"

	"github.com/stacklife/stacklife/api/v1alpha1"
	"github.com/stacklife/stacklife/internal/model/finance"
	"github.com/stacklife/stacklife/internal/model/plant"
	"github.com/stacklife/stacklife/internal/model/schedule"
	"github.com/stacklife/stacklife/internal/spec/param"
)

// Accounts are the schedule.Accounts of one point of a study.
type Accounts struct {
	Scenario *v1alpha1.ScenarioSpec
	Analyses *v1alpha1.Analyses
}

// Project returns the project of the point, on its timeline.
func (a Accounts) Project(timeline schedule.Timeline) *schedule.Project {
	economics := Economics(a.Scenario)
	return &schedule.Project{
		Timeline:      timeline,
		Accounts:      a,
		MaxStackYears: int(*a.Scenario.Electrolyzer.MaxStackYears),
		WornPercent:   ptr.Deref(a.Scenario.Degradation.WornPercent, 0),
		OperatedHours: a.Scenario.Degradation.OperatedHours,
		CostPerKg:     economics.CostPerKg(),
	}
}

// Terms are those of the schedule and the cash flow.
func (a Accounts) Terms(sizes *schedule.Year) finance.Project {
	terms := termsOf(a.Scenario, sizes)
	terms.StepMonths = int(ptr.Deref(a.Analyses.ScheduleStepMonths, 0))
	return terms
}

// Restate gives the same for all points of a chain.
func (a Accounts) Restate(solved *schedule.Year) finance.Year {
	year := finance.Year{
		Costs:          solved.Costs,
		PeakFee:        solved.PeakFee,
		DeliveredKg:    solved.DeliveredKg,
		MadeKg:         solved.DeliveredKg - solved.ShortfallKg,
		OperatingHours: solved.OperatingHours,
	}
	year.PowerCosts[plant.CostPPA] = solved.ContractCost
	year.PowerCosts[plant.CostSurplus] = solved.Costs[plant.CostSurplus]
	year.PowerCosts[plant.CostPurchase] = solved.Costs[plant.CostPurchase]
	for owned := range ownAssets(a.Scenario) {
		if owned.isInvestment() {
			annuity := owned.annuityInLP(capitalOf(&a.Scenario.Economics))
			year.Costs[owned.part] -= float64(owned.sizeIn(&solved.SolvedYear) * annuity)
		}
	}
	if a.Scenario.Demand.ShortfallPricePerKg != nil {
		year.ShortfallPricePerKg = new(solved.ShortfallPricePerKg)
	}
	return year
}

// WithAssetCosts replaces the annuities of the own plants and the battery that are investments.
func (a Accounts) WithAssetCosts(p *plant.Plant, costPerYear func(lifeYears float64) float64) *plant.Plant {
	costed := *p
	costed.PPAs = slices.Clone(p.PPAs)
	for owned := range ownAssets(a.Scenario) {
		if !owned.isInvestment() {
			continue
		}
		annuity := owned.annuityInLP(capitalOf(&a.Scenario.Economics))
		change := float64(owned.capexPerUnit*costPerYear(owned.lifeYears)) - annuity
		if owned.part == plant.CostBattery {
			costed.Battery = new(*p.Battery)
			costed.Battery.CostPerKWhYear = max(p.Battery.CostPerKWhYear+change, 0)
		} else {
			costed.PPAs[owned.ppa].CostPerKWYear = max(p.PPAs[owned.ppa].CostPerKWYear+change, 0)
		}
	}
	return &costed
}

// OpenSizes names the fields that would fix the sizes which a scenario leaves to the study.
func OpenSizes(scenario *v1alpha1.ScenarioSpec) (fields []string) {
	add := func(field param.Field, isOpen bool) {
		if isOpen {
			fields = append(fields, field.Path())
		}
	}
	add(param.ElectrolyzerNominalPowerKW, scenario.Electrolyzer.NominalPowerKW == nil)
	for _, ppa := range scenario.PPAs {
		add(param.PPABookedKW.Of(ppa.Name), ppa.BookedKW == nil)
	}
	add(param.StorageCapacityKg, offtakeOf(scenario).Kind == plant.Hourly && scenario.Storage.CapacityKg == nil)
	add(param.BatteryCapacityKWh, scenario.Battery != nil && scenario.Battery.CapacityKWh == nil)
	return fields
}
