// Package timeline gives the scenario of each project year, and checks what a timeline may change.
package timeline

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/stacklife/stacklife/api/v1alpha1"
	"github.com/stacklife/stacklife/internal/spec/param"
)

const matchingPeriod = "market.matching.period"

// InService stands in for the first year of the stacks now in service, which keep the scenario's own values.
const InService = -1

// Timeline is that of a resolved scenario, which must not change while it is in use.
type Timeline struct {
	scenario *v1alpha1.ScenarioSpec
	courses  []course
	built    map[string]*v1alpha1.ScenarioSpec
}

// course is one parameter's entries, by year.
type course struct {
	path string
	// parameter is the zero value for the matching period, which is no number.
	parameter param.Parameter
	entries   []v1alpha1.TimelineEntry
}

// Of takes a scenario whose timeline has passed Check.
func Of(scenario *v1alpha1.ScenarioSpec) *Timeline {
	t := &Timeline{scenario: scenario, built: map[string]*v1alpha1.ScenarioSpec{}}
	for _, entry := range scenario.Timeline {
		if !slices.ContainsFunc(t.courses, func(c course) bool { return c.path == entry.Parameter }) {
			c := course{path: entry.Parameter, entries: entriesOf(scenario, entry.Parameter)}
			c.parameter, _ = param.Lookup(scenario, c.path)
			t.courses = append(t.courses, c)
		}
	}
	return t
}

func entriesOf(scenario *v1alpha1.ScenarioSpec, path string) (entries []v1alpha1.TimelineEntry) {
	for _, entry := range scenario.Timeline {
		if entry.Parameter == path {
			entries = append(entries, entry)
		}
	}
	slices.SortFunc(entries, func(a, b v1alpha1.TimelineEntry) int { return cmp.Compare(a.Year, b.Year) })
	return entries
}

// DescribesStacks reports whether a parameter is one that stacks keep for life.
func DescribesStacks(path string) bool {
	return strings.HasPrefix(path, "electrolyzer.") || strings.HasPrefix(path, "degradation.")
}

// In returns the scenario of a project year, with the stacks that were new in stacksYear. Both
// count from 0. Years with equal values get the same scenario, which is not to be changed.
func (t *Timeline) In(year, stacksYear int) *v1alpha1.ScenarioSpec {
	if len(t.courses) == 0 {
		return t.scenario
	}
	values := make([]v1alpha1.TimelineValue, len(t.courses))
	var key []byte
	for i, c := range t.courses {
		at := year
		if DescribesStacks(c.path) {
			at = stacksYear
		}
		values[i] = c.ownValue(t.scenario)
		if at != InService {
			values[i] = valueIn(c.entries, values[i], t.scenario.Economics.FirstCalendarYear(), at)
		}
		text, _ := values[i].MarshalJSON()
		key = fmt.Append(key, string(text), " ")
	}
	if t.built[string(key)] == nil {
		scenario := t.scenario.DeepCopy()
		for i, c := range t.courses {
			c.set(scenario, values[i])
		}
		t.built[string(key)] = scenario
	}
	return t.built[string(key)]
}

// Values returns a number in each of so many project years, or nil if the timeline leaves it at the scenario's value.
func Values(scenario *v1alpha1.ScenarioSpec, field param.Field, own float64, years int) []float64 {
	entries := entriesOf(scenario, field.Path())
	if entries == nil {
		return nil
	}
	values := make([]float64, years)
	for year := range values {
		value := valueIn(entries, v1alpha1.TimelineValue{Number: &own}, scenario.Economics.FirstCalendarYear(), year)
		values[year] = *value.Number
	}
	return values
}

// valueIn follows a parameter's entries from the scenario's value as far as a project year, counted from 0.
func valueIn(
	entries []v1alpha1.TimelineEntry,
	value v1alpha1.TimelineValue,
	startYear, year int,
) v1alpha1.TimelineValue {
	since, now := startYear, startYear+year
	for _, entry := range entries {
		if int(entry.Year) <= now {
			value, since = entry.Value, int(entry.Year)
			continue
		}
		if entry.Ramp {
			share := float64(now-since) / float64(int(entry.Year)-since)
			value.Number = new(*value.Number + float64(share*(*entry.Value.Number-*value.Number)))
		}
		break
	}
	return value
}

// ownValue is the scenario's value, or the zero value if it has none.
func (c course) ownValue(scenario *v1alpha1.ScenarioSpec) v1alpha1.TimelineValue {
	if c.path == matchingPeriod {
		if matching := scenario.Market.Matching; matching != nil {
			return v1alpha1.TimelineValue{Word: string(matching.Period)}
		}
		return v1alpha1.TimelineValue{}
	}
	if point := c.fullLoadPoint(scenario); point != nil {
		return v1alpha1.TimelineValue{Number: new(point.EnergyKWhPerKg)}
	}
	if number, set := c.parameter.Get(scenario); set {
		return v1alpha1.TimelineValue{Number: &number}
	}
	if strings.HasSuffix(c.path, ".outputPercent") {
		return v1alpha1.TimelineValue{Number: new(100.0)}
	}
	return v1alpha1.TimelineValue{}
}

// fullLoadPoint is nil unless the course is that of the energy demand, and a data sheet gives that.
func (c course) fullLoadPoint(scenario *v1alpha1.ScenarioSpec) *v1alpha1.OperatingPoint {
	points := scenario.Electrolyzer.DataSheet()
	i := slices.IndexFunc(points, func(point v1alpha1.OperatingPoint) bool { return point.LoadPercent == 100 })
	if i < 0 || c.path != param.ElectrolyzerEnergyKWhPerKg.Path() {
		return nil
	}
	return &points[i]
}

func (c course) set(scenario *v1alpha1.ScenarioSpec, value v1alpha1.TimelineValue) {
	switch point := c.fullLoadPoint(scenario); {
	case value.Word != "":
		scenario.Market.Matching = cmp.Or(scenario.Market.Matching, &v1alpha1.Matching{})
		scenario.Market.Matching.Period = v1alpha1.MatchingPeriod(value.Word)
	case value.Number == nil:
	case point != nil:
		scale, points := *value.Number/point.EnergyKWhPerKg, scenario.Electrolyzer.DataSheet()
		for i := range points {
			points[i].EnergyKWhPerKg *= scale
		}
		point.EnergyKWhPerKg = *value.Number
	default:
		c.parameter.Set(scenario, *value.Number)
	}
}
