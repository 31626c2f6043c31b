// Package param addresses the fields of a scenario by path, as a grid does. Its
// table of names, units, defaults and ranges is generated from api/v1alpha1.
package param

import (
	"fmt"
	"strings"

	"github.com/stacklife/stacklife/api/v1alpha1"
	"github.com/stacklife/stacklife/internal/inputerr/suggest"
	"github.com/stacklife/stacklife/internal/spec/param/bounds"
)

// Kind is the type of a parameter's values.
type Kind int

// The kinds.
const (
	Number Kind = iota
	Integer
	File
)

// Parameter is a field of a scenario that a grid can vary.
type Parameter struct {
	Path string
	Kind Kind
	// Unit may hold the word "currency"; see UnitIn.
	Unit    string
	Meaning string
	Range   bounds.Range
	// Usual holds the sizes of real plants' values, without their sign. It is zero for a file's options.
	Usual bounds.Range
	// Default is nil where an omitted field means "no limit", "none" or the like.
	Default *float64

	stage    Stage
	solvedIf traits
	at       address
}

// UnitIn is the unit with the scenario's currency put in, as "EUR/kWh".
func (p Parameter) UnitIn(currency string) string {
	return strings.Replace(p.Unit, "currency", currency, 1)
}

// Of lists the parameters of a scenario, set or not, with those of
// each PPA, point of its curve and entry of its timeline.
func Of(scenario *v1alpha1.ScenarioSpec) []Parameter {
	var all []Parameter
	traits := traitsOf(scenario, false)
	for _, declared := range table {
		if declared.solvedIf&traits != 0 {
			declared.stage = Solving
		}
		for entry, field := range placesOf(scenario, declared.Path) {
			p := declared
			p.Path, p.at = field.path, field.at
			if name, ofPPA := strings.CutPrefix(declared.Path, "ppas.<name>."); ofPPA {
				p.Default = ppaDefault(&scenario.PPAs[entry], name, p.Default)
			} else if p.Path == "degradation.idleRatePercent" && scenario.Degradation.PercentPer1000Hours != nil {
				p.Default = new(0.0)
			}
			all = append(all, p)
		}
	}
	return append(all, timelineValues(scenario, all)...)
}

// Lookup finds a parameter by path. Its error suggests the nearest.
func Lookup(scenario *v1alpha1.ScenarioSpec, path string) (Parameter, error) {
	var all, set []string
	for _, p := range Of(scenario) {
		if p.Path == path {
			return p, nil
		}
		all = append(all, p.Path)
		if p.at.isSet(scenario) || p.Default != nil && p.at.in(scenario, false).IsValid() {
			set = append(set, p.Path)
		}
	}
	meant := strings.TrimPrefix(strings.TrimPrefix(path, "spec."), "scenario.")
	if strings.HasPrefix(meant, "timeline") {
		return Parameter{}, unknownTimelineValue(path, all)
	}
	nearest, _ := suggest.Nearest(meant, all)
	// A bare name more likely means a part that the plant has.
	if inUse, likely := suggest.Nearest(meant, set); likely && !strings.Contains(meant, ".") {
		nearest = inUse
	}
	return Parameter{}, fmt.Errorf("%q is not a numeric or file field of the scenario; did you mean %q?", path, nearest)
}

// Check returns an error if the parameter cannot take the value.
func (p Parameter) Check(value float64) error {
	if !p.Range.Contains(value) {
		return fmt.Errorf("%s cannot be %v; it must be %s", p.Path, value, p.Range)
	}
	if p.Kind == Integer && value != float64(int32(value)) {
		return fmt.Errorf("%s cannot be %v; it must be a whole number", p.Path, value)
	}
	return nil
}
