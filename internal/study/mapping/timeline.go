package mapping

import (
	"github.com/stacklife/stacklife/api/v1alpha1"
	"github.com/stacklife/stacklife/internal/model/chain"
	"github.com/stacklife/stacklife/internal/model/plant"
	"github.com/stacklife/stacklife/internal/model/schedule"
	"github.com/stacklife/stacklife/internal/spec/timeline"
	"github.com/stacklife/stacklife/internal/study/inputs"
)

// Timeline returns a scenario's plant through the years of its project, and of the longest life of its first stacks.
func (b *Builder) Timeline(scenario *v1alpha1.ScenarioSpec, series *inputs.Years) schedule.Timeline {
	if len(scenario.Timeline) == 0 && !series.Differ() {
		stacks := stacksOf(scenario)
		years := chain.Plants{b.Plant(scenario, series.At(1))}
		return schedule.Timeline{Years: years, NewStacks: []*schedule.Stacks{stacks}, InService: stacks}
	}
	type plantKey struct {
		scenario *v1alpha1.ScenarioSpec
		series   int
	}
	changes := timeline.Of(scenario)
	plants, kinds := map[plantKey]*plant.Plant{}, map[*v1alpha1.ScenarioSpec]*schedule.Stacks{}
	stacksFrom := func(year int) *schedule.Stacks {
		written := changes.In(0, year)
		if kinds[written] == nil {
			kinds[written] = stacksOf(written)
		}
		return kinds[written]
	}
	t := schedule.Timeline{InService: stacksFrom(timeline.InService)}
	for year := range yearsInView(scenario) {
		key := plantKey{scenario: changes.In(year, 0), series: series.Index(year + 1)}
		if plants[key] == nil {
			plants[key] = b.Plant(key.scenario, series.At(year+1))
		}
		t.Years, t.NewStacks = append(t.Years, plants[key]), append(t.NewStacks, stacksFrom(year))
	}
	return t
}

func yearsInView(scenario *v1alpha1.ScenarioSpec) int {
	return int(max(*scenario.Economics.ProjectYears, *scenario.Electrolyzer.MaxStackYears))
}

func stacksOf(scenario *v1alpha1.ScenarioSpec) *schedule.Stacks {
	machine := electrolyzerOf(&scenario.Electrolyzer)
	return &schedule.Stacks{
		Electrolyzer: machine,
		Degradation:  degradationOf(&scenario.Degradation, machine.EnergyKWhPerKg),
	}
}
