package param

import (
	"slices"

	"github.com/stacklife/stacklife/api/v1alpha1"
)

// Stage is the first step of a run that a parameter changes.
type Stage int

// The stages, in their order. Points that differ only in Accounting share a chain.
const (
	Reading Stage = iota
	Solving
	Accounting
)

// traits are the properties of a plant that bring a parameter of Accounting into its LP.
type traits int

const (
	// ownsAssets is true with an own plant or a battery, whose annuity is a cost of the LP.
	ownsAssets traits = 1 << iota
	// sizesAssets is true where the size of one of them is chosen.
	sizesAssets
	// sizesElectrolyzer is true where its size is chosen, against its yearly cost.
	sizesElectrolyzer
	// sellsAtAPrice is true as produced with a price, against which water is set.
	sellsAtAPrice
	// minimisesLCOH is true as produced without a price, unless the plant costs the same however it runs.
	minimisesLCOH
)

func traitsOf(scenario *v1alpha1.ScenarioSpec, surplusPriceIsVaried bool) (found traits) {
	if scenario.Battery != nil ||
		slices.ContainsFunc(scenario.PPAs, func(ppa v1alpha1.PPA) bool { return ppa.IsOwnPlant() }) {
		found |= ownsAssets
	}
	isSized := func(ppa v1alpha1.PPA) bool { return ppa.IsOwnPlant() && ppa.BookedKW == nil }
	if scenario.Battery != nil && scenario.Battery.CapacityKWh == nil || slices.ContainsFunc(scenario.PPAs, isSized) {
		found |= sizesAssets
	}
	if scenario.Electrolyzer.MaxNominalPowerKW != nil {
		found |= sizesElectrolyzer
	}
	switch {
	case !scenario.Demand.IsAsProduced():
	case scenario.Demand.PricePerKg != nil:
		found |= sellsAtAPrice
	case surplusPriceIsVaried || !costIsFixed(scenario):
		found |= minimisesLCOH
	}
	return found
}

// costIsFixed implies plant.Plant.CostIsFixed for a plant as produced.
func costIsFixed(scenario *v1alpha1.ScenarioSpec) bool {
	surplusPrice := scenario.Surplus.PricePerKWh
	return scenario.Market == nil && (surplusPrice == nil || *surplusPrice == 0) &&
		!IsOnTimeline(scenario, SurplusPricePerKWh.Path()) &&
		scenario.Electrolyzer.MaxNominalPowerKW == nil && scenario.Electrolyzer.StartCostPerKW == nil &&
		(scenario.Battery == nil || scenario.Battery.CapacityKWh != nil) &&
		!slices.ContainsFunc(scenario.PPAs, func(ppa v1alpha1.PPA) bool { return ppa.BookedKW == nil })
}

// Stage is the first step of a run that the parameter changes, in the scenario or study in which it was found.
func (p Parameter) Stage() Stage { return p.stage }

// Varies reports whether a study has the parameter on its grid or samples it.
func Varies(spec *v1alpha1.DegradationStudySpec, path string) bool {
	return slices.ContainsFunc(spec.Grid, func(axis v1alpha1.GridAxis) bool { return axis.Parameter == path }) ||
		spec.Sampling != nil &&
			slices.ContainsFunc(
				spec.Sampling.Parameters,
				func(s v1alpha1.SampledParameter) bool { return s.Parameter == path },
			)
}

// InStudy is Lookup for a resolved study. The parameter's stage holds at every point of it.
func InStudy(spec *v1alpha1.DegradationStudySpec, path string) (Parameter, error) {
	p, err := Lookup(spec.Scenario, path)
	found := traitsOf(spec.Scenario, Varies(spec, "surplus.pricePerKWh"))
	steers := p.stage == Accounting && spec.Analyses.Schedule && steersProject(spec.Scenario, found, path)
	if p.solvedIf&found != 0 || steers {
		p.stage = Solving
	}
	return p, err
}
