package mapping

import (
	"reflect"
	"testing"

	"sigs.k8s.io/yaml"

	"github.com/stacklife/stacklife/api/v1alpha1"
	"github.com/stacklife/stacklife/internal/spec/param"
	"github.com/stacklife/stacklife/internal/spec/resolve"
	"github.com/stacklife/stacklife/internal/study/inputs"
	"github.com/stacklife/stacklife/internal/timeseries"
)

// solvedFrom is all that a scenario's chains follow from.
func solvedFrom(scenario *v1alpha1.ScenarioSpec) []any {
	oneHour := &inputs.Series{Months: []uint8{0}}
	for _, ppa := range scenario.PPAs {
		oneHour.Fields = append(oneHour.Fields, timeseries.PPAField(ppa.Name))
		oneHour.Values = append(oneHour.Values, []float64{1})
	}
	p, fixedCost := new(Builder).Plant(scenario, oneHour), 0.0
	if p.MinimisesLCOH() && !p.CostIsFixed() {
		fixedCost = p.Offtake.FixedCostPerYear(3)
	}
	if p.Electrolyzer.SizeIsChosen {
		fixedCost += p.Electrolyzer.CostPerKWYear(3)
	}
	p.Offtake.FixedCostPerYear, p.Electrolyzer.CostPerKWYear = nil, nil
	return []any{p, fixedCost, scenario.Electrolyzer.MaxStackYears, scenario.Degradation.WornPercent}
}

// A parameter wrongly taken for accounting, or that reaches nothing, would be silently ignored.
func TestExactlyTheAccountingParametersLeaveThePlantAlone(t *testing.T) {
	reached := map[string]bool{}
	for _, text := range []string{
		`{}`,
		`{electrolyzer: {maxNominalPowerKW: 600000, startCostPerKW: 0.05}}`,
		`{market: {pricePerKWh: 0.05, purchase: {}, sale: {}, matching: {period: month}},
  battery: {capexPerKWh: 100}, demand: {kgPerYear: 1000000}}`,
		`{ppas: [{name: wind, capexPerKW: 1500}], demand: {asProduced: true}, degradation: {percentPer1000Hours: 0.1},
  electrolyzer: {curve: [{loadPercent: 50, energyKWhPerKg: 50}, {loadPercent: 100, energyKWhPerKg: 55}]}}`,
		`{ppas: [{name: solar, bookedKW: 1000}], demand: {asProduced: true}}`,
		`{demand: {asProduced: true, pricePerKg: 5},
  economics: {otherCosts: [{name: oxygen, perKg: -0.1, investment: 1}]}}`,
		`{ppas: [{name: wind, capexPerKW: 1500, bookedKW: 1000}],
  economics: {otherCosts: [{name: pump, investment: 9}]}}`,
		`{demand: {asProduced: true}, economics: {otherCosts: [{name: pump, investment: 1000000}]}}`,
		`{economics: {incomeTaxPercent: 20, debt: {sharePercent: 50, interestPercent: 4}, credit: {perKg: 1}}}`,
	} {
		written := &v1alpha1.DegradationStudySpec{}
		if err := yaml.UnmarshalStrict([]byte(text), &written.Scenario); err != nil {
			t.Fatal(err)
		}
		base, err := resolve.Study(written, nil)
		if err != nil {
			t.Fatal(err)
		}
		for _, declared := range param.Of(base.Scenario) {
			// The first year only places the timeline.
			if declared.Stage() == param.Reading || declared.Path == param.EconomicsStartYear.Path() {
				continue
			}
			written.Grid = []v1alpha1.GridAxis{{Parameter: declared.Path, Values: []float64{3, 2}}}
			if declared.Check(3) != nil {
				written.Grid[0].Values = []float64{0.3, 0.2}
			}
			spec, err := resolve.Study(written, nil)
			reached[declared.Path] = reached[declared.Path] || err == nil
			if err != nil {
				continue // It does not go with this plant.
			}
			parameter, _ := param.InStudy(spec, declared.Path)
			a, b := spec.Scenario.DeepCopy(), spec.Scenario.DeepCopy()
			parameter.Set(a, written.Grid[0].Values[0])
			parameter.Set(b, written.Grid[0].Values[1])
			samePlant := reflect.DeepEqual(solvedFrom(a), solvedFrom(b))
			sameAccounting := reflect.DeepEqual(Economics(a), Economics(b)) &&
				reflect.DeepEqual(termsOf(a, nil), termsOf(b, nil))
			if samePlant != (parameter.Stage() == param.Accounting) || samePlant && sameAccounting {
				t.Errorf(
					"%s: %s is of stage %d; the plant is the same: %t, and the accounting: %t",
					text,
					parameter.Path,
					parameter.Stage(),
					samePlant,
					sameAccounting,
				)
			}
		}
	}
	for _, path := range []string{
		"battery.hours", "market.sale.maxKW", "ppas.wind.lifeYears", "economics.debt.years", "demand.pricePerKg",
		"economics.otherCosts.pump.lifeYears",
	} {
		if !reached[path] {
			t.Errorf("%s was never tried", path)
		}
	}
}
