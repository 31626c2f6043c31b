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
	// decisionYears is 0 in a study without decision.csv.
	decisionYears int
}

func (p *Plan) reach() reach {
	r := reach{highestThresholdPercent: slices.Max(p.Spec.ThresholdsPercent)}
	if p.decides() {
		r.decisionYears = int(*p.Spec.Analyses.DecisionYears)
	}
	return r
}

// decides reports whether the study spans uncertain futures, and so has a decision.csv.
func (p *Plan) decides() bool {
	return p.Spec.Sampling != nil || slices.ContainsFunc(p.Spec.Grid, func(axis v1alpha1.GridAxis) bool {
		return len(axis.Files) > 0 || axis.Parameter == "weather.year" || axis.Parameter == "market.prices.year"
	})
}

// ofPolicy is the reach of the chain under the paper's policy.
func (r reach) ofPolicy(scenario *v1alpha1.ScenarioSpec) chain.Reach {
	return chain.Reach{
		IncreasePercent: r.highestThresholdPercent,
		MinYears:        r.decisionYears,
		MaxYears:        int(*scenario.Electrolyzer.MaxStackYears),
	}
}

// firstAttempt shortens a policy's reach where each life is its own problem and has a limit in hours.
// N lives cost N squared, and those past the limit matter only as far as the best of them.
func firstAttempt(policy chain.Reach, plants chain.Plants) chain.Reach {
	limitHours := plants[0].Electrolyzer.MaxStackHours
	if limitHours > 0 && plants.EachLifeIsItsOwnProblem() {
		policy.MaxYears = min(policy.MaxYears, 2*int(math.Ceil(limitHours/plant.HoursPerYear)))
	}
	return policy
}

// Plants returns the plant of each year of the first stacks at a point, counted from 1, and how far their chain runs.
func (p *Plan) Plants(ctx context.Context, point int) (chain.Plants, chain.Reach, error) {
	scenario, series, err := p.loadPoint(ctx, point)
	if err != nil {
		return nil, chain.Reach{}, err
	}
	return new(mapping.Builder).Timeline(scenario, series).Years, p.reach().ofPolicy(scenario), nil
}

func (p *Plan) loadPoint(ctx context.Context, point int) (*v1alpha1.ScenarioSpec, *inputs.Years, error) {
	if point < 1 || point > p.Points() {
		return nil, nil, inputerr.Errorf("study %s has no point %d; its points are 1 to %d", p.Name, point, p.Points())
	}
	at := p.space.Point(point)
	series, err := p.loadSeries(ctx, p.space.SeriesOf(p.space.ChainOf(at)))
	return p.space.NewCursor().MoveTo(at), series, err
}
