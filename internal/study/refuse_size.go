package study

import (
	"errors"

	"github.com/stacklife/stacklife/api/v1alpha1"
	"github.com/stacklife/stacklife/internal/model/plant"
)

// checkChosenSize refuses the studies in which an electrolyzer's size cannot be chosen.
func checkChosenSize(spec *v1alpha1.DegradationStudySpec, scenario *v1alpha1.ScenarioSpec, p *plant.Plant) error {
	switch {
	case !p.Electrolyzer.SizeIsChosen:
		return nil
	case spec.Analyses.WearAware:
		return errors.New("analyses.wearAware prices wear year by year, so it cannot go with " +
			"electrolyzer.maxNominalPowerKW, which is chosen for life; set nominalPowerKW, or remove wearAware")
	case spec.Analyses.Schedule && scenario.Degradation.WornPercent != nil:
		return errors.New("electrolyzer.maxNominalPowerKW cannot go with stacks in service (degradation.wornPercent " +
			"or measured), since that electrolyzer is already built; give its size as nominalPowerKW")
	case p.MinimisesLCOH() && !(costOfFixedParts(p) > 0):
		return errors.New("electrolyzer.maxNominalPowerKW with demand.asProduced needs a part of a fixed size that " +
			"costs something, since otherwise no size has a lower LCOH than the smallest; " +
			"give a PPA or an own plant its bookedKW and its cost, or set demand.pricePerKg or nominalPowerKW")
	}
	return nil
}

// costOfFixedParts is what a plant as produced pays in a year if all its chosen sizes are 0.
func costOfFixedParts(p *plant.Plant) float64 {
	cost := p.Offtake.FixedCostPerYear(1)
	for i := range p.PPAs {
		leastKW, _ := p.PPAs[i].Bounds()
		cost += leastKW * p.CostPerKW(&p.PPAs[i])
	}
	if p.Battery != nil {
		leastKWh, _ := p.Battery.CapacityKWh.Bounds()
		cost += leastKWh * p.Battery.CostPerKWhYear
	}
	return cost
}
