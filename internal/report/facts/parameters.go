package facts

import (
	"slices"

	"github.com/stacklife/stacklife/api/v1alpha1"
	"github.com/stacklife/stacklife/internal/spec/param"
	"github.com/stacklife/stacklife/internal/spec/timeline"
	"github.com/stacklife/stacklife/internal/study/results"
	"github.com/stacklife/stacklife/internal/words"
)

const (
	// A grid axis of more than maxOwnBins values is cut into bins, as a sampled one is.
	maxOwnBins = 60
	// A larger grid says more by its effects than by the few curves that could be drawn.
	maxOverviewPoints = 1000
)

// Parameters know the value of each field at each point.
type Parameters struct {
	// AllAxes are those of the grid and the sampling. Varied leaves out those of a single value.
	AllAxes, Varied []*Axis
	scenario        *v1alpha1.ScenarioSpec
	// assumed holds the scenario's numbers by path.
	assumed map[string]float64
	points  int
}

func newParameters(summary *results.Summary) Parameters {
	p := Parameters{scenario: summary.Spec.Scenario, assumed: map[string]float64{}, points: summary.Counts.Points}
	for _, assumption := range param.Assumptions(summary.Spec.Scenario) {
		p.assumed[assumption.Path] = assumption.Value
	}
	for i, stored := range summary.Grid() {
		axis := &Axis{GridAxis: stored, Name: param.Label(stored.Parameter), Column: i}
		axis.Unit = printedUnit(axis.Unit)
		if axis.Sampled {
			axis.distribution = summary.Spec.Sampling.Parameters[i-len(summary.Spec.Grid)]
		}
		p.AllAxes = append(p.AllAxes, axis)
		if len(axis.Steps) != 1 {
			p.Varied = append(p.Varied, axis)
		}
	}
	return p
}

// printedUnit drops the units that only say that a number has none.
func printedUnit(unit string) string {
	if unit == "share" || unit == "factor" || unit == "points" {
		return ""
	}
	return unit
}

// ValueAt is a field's value in the first year of a point, or 0 if the scenario omits it.
func (p Parameters) ValueAt(point results.Point, field param.Field) float64 {
	if p.isOnTimeline(field) {
		firstYear := timeline.Of(p.scenarioAt(point)).In(0, 0)
		parameter, _ := param.Lookup(firstYear, field.Path())
		value, _ := parameter.Get(firstYear)
		return value
	}
	for _, axis := range p.AllAxes {
		if axis.Parameter == field.Path() {
			return point.Values[axis.Column]
		}
	}
	return p.assumed[field.Path()]
}

// isOnTimeline counts the data sheet too, which the timeline scales.
func (p Parameters) isOnTimeline(field param.Field) bool {
	if field == param.ElectrolyzerCurveEnergyKWhPerKg.Of("100") {
		field = param.ElectrolyzerEnergyKWhPerKg
	}
	return param.IsOnTimeline(p.scenario, field.Path())
}

func (p Parameters) scenarioAt(point results.Point) *v1alpha1.ScenarioSpec {
	scenario := p.scenario.DeepCopy()
	for _, axis := range p.AllAxes {
		parameter, err := param.Lookup(scenario, axis.Parameter)
		if err == nil && axis.Files == nil {
			parameter.Set(scenario, point.Values[axis.Column])
		}
	}
	return scenario
}

// IsSet reports whether the scenario gives a field a value.
func (p Parameters) IsSet(field param.Field) bool {
	_, set := p.assumed[field.Path()]
	return set
}

// BaseValue is the scenario's own value of an axis's parameter.
func (p Parameters) BaseValue(axis *Axis) (value float64, set bool) {
	value, set = p.assumed[axis.Parameter]
	return value, set
}

// Describe words a point by its varied values.
func (p Parameters) Describe(point results.Point) string {
	var settings []string
	for _, axis := range p.Varied {
		settings = append(settings, axis.Setting(point.Values[axis.Column]))
	}
	return words.Listed(settings)
}

// Samples is how many points each cell of the grid has.
func (p Parameters) Samples() int {
	samples := p.points
	for _, axis := range p.AllAxes {
		samples /= max(len(axis.Steps), 1)
	}
	return samples
}

// SoleAxis is the grid's axis if nothing else varies.
func (p Parameters) SoleAxis() *Axis {
	if len(p.Varied) == 1 && !p.Varied[0].Sampled {
		return p.Varied[0]
	}
	return nil
}

// AxisOf is the first varied axis of the grid that has one of the fields, or nil.
func (p Parameters) AxisOf(fields ...param.Field) *Axis {
	for _, axis := range p.Varied {
		isVaried := func(field param.Field) bool { return field.Path() == axis.Parameter }
		if !axis.Sampled && slices.ContainsFunc(fields, isVaried) {
			return axis
		}
	}
	return nil
}

// FitsOverview reports whether the study is a grid of two or three parameters, small enough to draw point by point.
func (p Parameters) FitsOverview() bool {
	isSampled := func(axis *Axis) bool { return axis.Sampled }
	isLong := func(axis *Axis) bool { return len(axis.Steps) > maxOwnBins }
	if slices.ContainsFunc(p.Varied, isSampled) || slices.ContainsFunc(p.Varied, isLong) {
		return false
	}
	return len(p.Varied) >= 2 && len(p.Varied) <= 3 && p.points <= maxOverviewPoints
}
