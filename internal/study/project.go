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
	project.SpareYears = shards.SpareYears(p.Spec, project)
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

// ProjectYears solves a point's project, and returns the LPs of some of its years under the best schedule.
// A year counts from 1, or is a calendar year. Where it has stacks of several ages, the LP is that of the first.
func (p *Plan) ProjectYears(ctx context.Context, point int, years []int, options SolveOptions) ([]plant.Year, error) {
	scenario, series, err := p.loadPoint(ctx, point)
	if err != nil {
		return nil, err
	}
	if !p.Spec.Analyses.Schedule {
		return nil, inputerr.Errorf("study %s has no schedule; set analyses.schedule to true", p.Name)
	}
	numbers := make([]int, len(years))
	for i, year := range years {
		numbers[i], err = numberInProject(&scenario.Economics, year)
		if err != nil {
			return nil, err
		}
	}
	solver, err := p.newChainSolver(p.Threads(options), options.OnYears)
	if err != nil {
		return nil, err
	}
	record, err := solver.solve(ctx, p.space.ChainOf(p.space.Point(point)), series)
	if err != nil {
		return nil, err
	}
	account := accounting.New(p.Spec)
	account.Open(scenario, record)
	problems := make([]plant.Year, len(numbers))
	for i, number := range numbers {
		solved := account.ProjectYear(number)
		if solved == nil {
			return nil, inputerr.Errorf("the project has no schedule: %s", record.WhyNoSchedule())
		}
		problems[i] = solved.Problem
	}
	return problems, nil
}

// numberInProject counts a year from the project's first. It takes that number, or a calendar year.
func numberInProject(economics *v1alpha1.Economics, year int) (int, error) {
	length, first := int(*economics.ProjectYears), economics.FirstCalendarYear()
	switch {
	case year >= 1 && year <= length:
		return year, nil
	case year >= first && year < first+length:
		return year - first + 1, nil
	case first == 1:
		return 0, inputerr.Errorf("the project has no year %d; its years are 1 to %d (economics.projectYears)",
			year, length)
	}
	return 0, inputerr.Errorf("the project has no year %d; its years are 1 to %d, or %d to %d",
		year, length, first, first+length-1)
}
