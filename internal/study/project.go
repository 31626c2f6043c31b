package study

import (
	"context"

	"github.com/stacklife/stacklife/api/v1alpha1"
	"github.com/stacklife/stacklife/internal/inputerr"
	"github.com/stacklife/stacklife/internal/model/plant"
	"github.com/stacklife/stacklife/internal/model/schedule"
	"github.com/stacklife/stacklife/internal/study/accounting"
	"github.com/stacklife/stacklife/internal/study/mapping"
	"github.com/stacklife/stacklife/internal/study/shards"
)

// longestProject returns a scenario of a chain with the longest project among its points, whose years serve all.
func (p *Plan) longestProject(scenario *v1alpha1.ScenarioSpec) *v1alpha1.ScenarioSpec {
	longest := *scenario
	if years, varied := p.space.GreatestOnAChain("economics.projectYears"); varied {
		longest.Economics.ProjectYears = new(int32(years))
	}
	return &longest
}

// projectOf returns the project of a chain's points.
func (p *Plan) projectOf(scenario *v1alpha1.ScenarioSpec, timeline schedule.Timeline, points int) *schedule.Project {
	project := mapping.Accounts{Scenario: scenario, Analyses: &p.Spec.Analyses}.Project(timeline)
	project.ServesOtherTerms = points > 1
	project.SpareYears = shards.SpareYears(p.Spec, timeline.Years[0])
	return project
}

// addProject solves what the schedules of a chain's points need. A chain
// that only serves the sensitivity analysis has no points, and needs none.
func (s *chainSolver) addProject(
	ctx context.Context,
	record *accounting.Record,
	index int,
	timeline schedule.Timeline,
) error {
	points := s.plan.space.PointsOnChain(index)
	if points == 0 {
		return nil
	}
	scenario := s.cursor.MoveTo(s.plan.space.FirstPlace(index))
	account := accounting.New(s.plan.Spec)
	account.Open(scenario, record)
	project := s.plan.projectOf(s.plan.longestProject(scenario), timeline, points)
	project.RulesPercent = account.RulesPercent()
	chains, err := project.Solve(ctx, s.workers, &record.Policy.Chain)
	if err == nil {
		record.Project = *chains
	}
	return err
}

// ProjectYear solves a point's project, and returns the LP of one of its years under the best schedule.
// Both count from 1. Where the year has stacks of several ages, the LP is that of those at its start.
func (p *Plan) ProjectYear(ctx context.Context, point, year int, options SolveOptions) (plant.Year, error) {
	scenario, series, err := p.loadPoint(ctx, point)
	switch {
	case err != nil:
		return plant.Year{}, err
	case !p.Spec.Analyses.Schedule:
		return plant.Year{}, inputerr.Errorf("study %s has no schedule; set analyses.schedule to true", p.Name)
	case year < 1 || year > int(*scenario.Economics.ProjectYears):
		return plant.Year{}, inputerr.Errorf("the project has no year %d; its years are 1 to %d (economics.projectYears)",
			year, *scenario.Economics.ProjectYears)
	}
	solver, err := p.newChainSolver(p.Threads(options), options.OnYears)
	if err != nil {
		return plant.Year{}, err
	}
	record, err := solver.solve(ctx, p.space.ChainOf(p.space.Point(point)), series)
	if err != nil {
		return plant.Year{}, err
	}
	account := accounting.New(p.Spec)
	account.Open(scenario, record)
	solved := account.ProjectYear(year)
	if solved == nil {
		return plant.Year{}, inputerr.Errorf("the project has no schedule: %s", record.WhyNoSchedule())
	}
	return solved.Problem, nil
}
