package study

import (
	"context"
	"math"
	"slices"

	"github.com/stacklife/stacklife/api/v1alpha1"
	"github.com/stacklife/stacklife/internal/inputerr"
	"github.com/stacklife/stacklife/internal/model/chain"
	"github.com/stacklife/stacklife/internal/model/plant"
	"github.com/stacklife/stacklife/internal/study/inputs"
	"github.com/stacklife/stacklife/internal/study/mapping"
)

// reach is how far a study needs its chains to run.
type reach struct {
	highestThresholdPercent float64
	// These are 0 in a study without decision.csv, and without a schedule.
	decisionYears, projectYears int
}

func (p *Plan) reach() reach {
	r := reach{highestThresholdPercent: slices.Max(p.Spec.ThresholdsPercent)}
	if p.decides() {
		r.decisionYears = int(*p.Spec.Analyses.DecisionYears)
	}
	if p.Spec.Analyses.Schedule {
		r.projectYears = int(*p.Spec.Scenario.Economics.ProjectYears)
		if longest, varied := p.space.Greatest("economics.projectYears"); varied {
			r.projectYears = int(longest)
		}
	}
	return r
}

// decides reports whether the study spans uncertain futures, and so has a decision.csv.
func (p *Plan) decides() bool {
	return p.Spec.Sampling != nil || slices.ContainsFunc(p.Spec.Grid, func(axis v1alpha1.GridAxis) bool {
		return len(axis.Files) > 0 || axis.Parameter == "weather.year" || axis.Parameter == "market.prices.year"
	})
}

// ofPolicy is the reach of the chain under the paper's policy. That chain also
// serves the schedule, unless each life is its own problem.
func (r reach) ofPolicy(scenario *v1alpha1.ScenarioSpec, p *plant.Plant) chain.Reach {
	policy := chain.Reach{
		IncreasePercent: r.highestThresholdPercent,
		MinYears:        r.decisionYears,
		MaxYears:        int(*scenario.Electrolyzer.MaxStackYears),
	}
	if !p.EachLifeIsItsOwnProblem() {
		policy.MinYears = max(policy.MinYears, r.projectYears)
	}
	return policy
}

// firstAttempt shortens a policy's reach where each life is its own problem and has a limit in hours.
// N lives cost N squared, and those past the limit matter only as far as the best of them.
func firstAttempt(policy chain.Reach, p *plant.Plant) chain.Reach {
	if limitHours := p.Electrolyzer.MaxStackHours; limitHours > 0 && p.EachLifeIsItsOwnProblem() {
		policy.MaxYears = min(policy.MaxYears, 2*int(math.Ceil(limitHours/plant.HoursPerYear)))
	}
	return policy
}

// ofProject is the reach of a chain that serves only the schedule.
func (r reach) ofProject(scenario *v1alpha1.ScenarioSpec, wornPercent float64) chain.Reach {
	return chain.Reach{
		MinYears:    r.projectYears,
		MaxYears:    int(*scenario.Electrolyzer.MaxStackYears),
		WornPercent: wornPercent,
	}
}

// Plant returns the plant at a point, counted from 1, and how far its chain runs.
func (p *Plan) Plant(ctx context.Context, point int) (*plant.Plant, chain.Reach, error) {
	if point < 1 || point > p.Points() {
		return nil, chain.Reach{}, inputerr.Errorf(
			"study %s has no point %d; its points are 1 to %d",
			p.Name,
			point,
			p.Points(),
		)
	}
	scenario, series, err := p.loadPoint(ctx, point)
	if err != nil {
		return nil, chain.Reach{}, err
	}
	built := new(mapping.Builder).Plant(scenario, series)
	return built, p.reach().ofPolicy(scenario, built), nil
}

func (p *Plan) loadPoint(ctx context.Context, point int) (*v1alpha1.ScenarioSpec, *inputs.Series, error) {
	at := p.space.Point(point)
	series, err := p.loadSeries(ctx, p.space.SeriesOf(p.space.ChainOf(at)))
	return p.space.NewCursor().MoveTo(at), series, err
}
