package param

import (
	"cmp"
	"slices"

	"github.com/stacklife/stacklife/api/v1alpha1"
)

type paperPPA struct {
	name        string
	pricePerKWh float64
}

// ppaDefault is the default of a field for one PPA: an own plant has other defaults than a contract.
func ppaDefault(ppa *v1alpha1.PPA, field string, declared *float64) *float64 {
	switch {
	case ppa.IsOwnPlant() && field == "pricePerKWh":
		return new(0.0)
	case ppa.IsOwnPlant():
		return declared
	case field == "pricePerKWh":
		for _, paper := range paperPPAs {
			if paper.name == ppa.Name {
				return &paper.pricePerKWh
			}
		}
	}
	return nil
}

// ApplyDefaultPPAs gives the paper's contracts to a scenario that omits the list. An empty list stays empty.
func ApplyDefaultPPAs(scenario *v1alpha1.ScenarioSpec) {
	if scenario.PPAs == nil {
		for _, ppa := range paperPPAs {
			scenario.PPAs = append(scenario.PPAs, v1alpha1.PPA{Name: ppa.name})
		}
	}
}

// ApplyDefaults fills what a scenario omits. It adds no part that the plant lacks, such
// as a battery, and no field in whose place the scenario sets another.
func ApplyDefaults(scenario *v1alpha1.ScenarioSpec) {
	ApplyDefaultPPAs(scenario)
	economics := &scenario.Economics
	if economics.IncomeTaxPercent != nil && economics.Depreciation == nil {
		economics.Depreciation = &v1alpha1.Depreciation{}
	}
	skipped := replaced(scenario)
	if scenario.Degradation.Measured != nil {
		// Only the log can tell these, so the step that reads it fills them in.
		for _, field := range []Field{DegradationRateMicrovoltsPerHour, DegradationAlpha, DegradationIdleRatePercent} {
			skipped[field.Path()] = true
		}
	}
	for _, p := range Of(scenario) {
		if field := p.at.in(scenario, false); p.Default != nil && field.IsValid() && field.IsNil() && !skipped[p.Path] {
			p.Set(scenario, *p.Default)
		}
	}
	for i := range scenario.PPAs {
		if ppa := &scenario.PPAs[i]; ppa.IsOwnPlant() {
			ppa.Term = cmp.Or(ppa.Term, v1alpha1.TermLife)
		}
	}
	if battery := scenario.Battery; battery != nil {
		battery.Term = cmp.Or(battery.Term, v1alpha1.TermLife)
	}
	slices.SortStableFunc(
		scenario.Electrolyzer.DataSheet(),
		func(a, b v1alpha1.OperatingPoint) int { return cmp.Compare(a.LoadPercent, b.LoadPercent) },
	)
	economics.Currency = cmp.Or(economics.Currency, DefaultCurrency)
}

// Assumption is a parameter with its value in one scenario.
type Assumption struct {
	Parameter
	Value float64
}

// Changed reports whether the value is other than the default.
func (a Assumption) Changed() bool { return a.Default == nil || *a.Default != a.Value }

// Assumptions lists the numbers that a resolved scenario sets, with the currency in their units.
func Assumptions(scenario *v1alpha1.ScenarioSpec) []Assumption {
	var all []Assumption
	for _, p := range Of(scenario) {
		if value, set := p.Get(scenario); set {
			p.Unit = p.UnitIn(scenario.Economics.Currency)
			all = append(all, Assumption{Parameter: p, Value: value})
		}
	}
	return all
}
