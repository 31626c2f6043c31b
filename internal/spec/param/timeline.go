package param

import (
	"fmt"
	"reflect"
	"slices"
	"strings"

	"github.com/stacklife/stacklife/api/v1alpha1"
	"github.com/stacklife/stacklife/internal/inputerr/suggest"
)

const timelinePrefix = "timeline."

// TimelinePath names the value of an entry, as a grid does: "timeline.2030.market.purchase.feePerKWh".
func TimelinePath(entry *v1alpha1.TimelineEntry) string {
	return fmt.Sprint(timelinePrefix, entry.Year, ".", entry.Parameter)
}

// timelineValues lists the numbers on a scenario's timeline. Each takes its unit and range from one of the fields.
func timelineValues(scenario *v1alpha1.ScenarioSpec, fields []Parameter) (values []Parameter) {
	for i := range scenario.Timeline {
		entry := &scenario.Timeline[i]
		changed := slices.IndexFunc(fields, func(p Parameter) bool { return p.Path == entry.Parameter })
		if changed < 0 || fields[changed].Kind != Number || entry.Value.Number == nil {
			continue
		}
		list := fieldNamed(reflect.TypeFor[v1alpha1.ScenarioSpec](), "timeline")
		value := fieldNamed(list.Type.Elem(), "value")
		number, _ := value.Type.FieldByName("Number")

		p := fields[changed]
		p.Path, p.at = TimelinePath(entry), slices.Concat(list.Index, []int{i}, value.Index, number.Index)
		p.Default, p.stage = nil, Solving
		values = append(values, p)
	}
	return values
}

// cutTimelinePath is the reverse of TimelinePath.
func cutTimelinePath(path string) (year, parameter string, found bool) {
	rest, found := strings.CutPrefix(path, timelinePrefix)
	if !found {
		return "", "", false
	}
	return strings.Cut(rest, ".")
}

// HasPart reports whether a scenario has the object to which the parameter belongs, such as market.purchase.
func (p Parameter) HasPart(scenario *v1alpha1.ScenarioSpec) bool {
	return p.at.in(scenario, false).IsValid()
}

// IsOnTimeline reports whether a scenario's timeline changes a parameter.
func IsOnTimeline(scenario *v1alpha1.ScenarioSpec, path string) bool {
	changesIt := func(entry v1alpha1.TimelineEntry) bool { return entry.Parameter == path }
	return slices.ContainsFunc(scenario.Timeline, changesIt)
}

func unknownTimelineValue(path string, known []string) error {
	values := slices.DeleteFunc(known, func(path string) bool { return !strings.HasPrefix(path, timelinePrefix) })
	if len(values) == 0 {
		return fmt.Errorf("%q cannot be varied, since the scenario's timeline has no number; add the entry first", path)
	}
	nearest, _ := suggest.Nearest(path, values)
	return fmt.Errorf("%q is not a number on the timeline; name one as timeline.<year>.<parameter>, such as %q",
		path, nearest)
}
