package study

import (
	"context"
	"iter"
	"slices"

	"github.com/stacklife/stacklife/api/v1alpha1"
	"github.com/stacklife/stacklife/internal/model/chain"
	"github.com/stacklife/stacklife/internal/model/plant"
	"github.com/stacklife/stacklife/internal/solver"
	"github.com/stacklife/stacklife/internal/study/accounting"
	"github.com/stacklife/stacklife/internal/study/inputs"
	"github.com/stacklife/stacklife/internal/study/mapping"
	"github.com/stacklife/stacklife/internal/study/space"
)

// chainSolver solves all that the points of one chain need, for one chain after another.
type chainSolver struct {
	plan    *Plan
	workers chain.Workers
	reach   reach
	cursor  space.Cursor
	builder mapping.Builder
}

func (p *Plan) newEngine() (plant.Engine, error) { return solver.New(string(p.Spec.Solver.Engine)) }

func (p *Plan) newChainSolver(engines int, onYears func(int)) (*chainSolver, error) {
	s := &chainSolver{plan: p, workers: chain.Workers{OnYears: onYears}, reach: p.reach(), cursor: p.space.NewCursor()}
	for range engines {
		engine, err := p.newEngine()
		if err != nil {
			return nil, err
		}
		s.workers.Engines = append(s.workers.Engines, engine)
	}
	return s, nil
}

func (s *chainSolver) solve(ctx context.Context, index int, series *inputs.Series) (*accounting.Record, error) {
	// The cursor goes on to the chain's other points, which leaves all but the accounting as it is.
	scenario := s.cursor.MoveTo(s.plan.space.FirstPlace(index))
	p := s.builder.Plant(scenario, series)
	record, err := s.solvePolicy(ctx, index, p, s.reach.ofPolicy(scenario, p))
	if err != nil || len(record.Policy.WithinHours().Years) == 0 {
		return record, err
	}
	if s.plan.Spec.Analyses.WearAware {
		err = s.addWearAware(ctx, record, index)
	}
	if err == nil && s.plan.Spec.Analyses.Schedule {
		err = s.addProjects(ctx, record, index, scenario, p)
	}
	return record, err
}

// solvePolicy runs the chain under the paper's policy. Where the first attempt is
// shorter than the whole reach, it goes twice as far until every point has its answer.
func (s *chainSolver) solvePolicy(
	ctx context.Context,
	index int,
	p *plant.Plant,
	whole chain.Reach,
) (*accounting.Record, error) {
	for reach := firstAttempt(whole, p); ; reach.MaxYears = min(2*reach.MaxYears, whole.MaxYears) {
		policy, err := s.workers.Run(ctx, p, reach)
		record := &accounting.Record{Policy: accounting.ChainOf(policy)}
		if err != nil || reach == whole || len(policy.Years) < reach.MaxYears ||
			s.showsWhatTheLimitCosts(record, index) {
			return record, err
		}
	}
}

// showsWhatTheLimitCosts reports whether a chain passes the limit in hours, and every point's best life without that limit.
func (s *chainSolver) showsWhatTheLimitCosts(record *accounting.Record, index int) bool {
	for account := range s.accounts(record, index) {
		if account.MayHaveALongerBestLife() {
			return false
		}
	}
	return record.Policy.PastHourLimit > 0 && record.Policy.PastHourLimit <= len(record.Policy.Years)
}

// accounts yields the account of each of a chain's points.
func (s *chainSolver) accounts(record *accounting.Record, index int) iter.Seq[*accounting.Account] {
	return func(yield func(*accounting.Account) bool) {
		account := accounting.New(s.plan.Spec)
		for at := range s.plan.space.PointsOf(index) {
			account.Open(s.cursor.MoveTo(at), record)
			if !yield(account) {
				return
			}
		}
	}
}

// addWearAware finds the best wear-aware life at each of the chain's points.
// Which life is best depends on accounting, but how to run it does not.
func (s *chainSolver) addWearAware(ctx context.Context, record *accounting.Record, index int) error {
	search := chain.NewWearAware(
		s.workers.Engines[0],
		record.Policy.UpTo(s.reach.highestThresholdPercent).WithinHours(),
	)
	for account := range s.accounts(record, index) {
		best, err := search.Best(ctx, account.Score)
		if err != nil {
			return err
		}
		position, known := slices.BinarySearchFunc(
			record.WearAware,
			len(best),
			func(years []chain.SolvedYear, life int) int { return len(years) - life },
		)
		if !known {
			record.WearAware = slices.Insert(record.WearAware, position, best)
		}
	}
	return nil
}

// addProjects solves what the schedule needs beyond the policy's chain: the years
// with the sizes of each point's best life, and those of the stacks now in service.
func (s *chainSolver) addProjects(
	ctx context.Context,
	record *accounting.Record,
	index int,
	scenario *v1alpha1.ScenarioSpec,
	p *plant.Plant,
) error {
	keptLives := []int{0}
	if record.Policy.Lives != nil {
		keptLives = nil
		for account := range s.accounts(record, index) {
			if life := account.KeptLifeYears(); !slices.Contains(keptLives, life) {
				keptLives = append(keptLives, life)
			}
		}
	}
	for _, life := range keptLives {
		project, kept := accounting.ProjectChains{KeptLifeYears: life}, p
		if life > 0 {
			kept = chain.Keep(p, record.Policy.LifeOf(life))
			fresh, err := s.workers.Run(ctx, kept, s.reach.ofProject(scenario, 0))
			if err != nil {
				return err
			}
			project.New = accounting.ChainOf(fresh)
		}
		if wornPercent := scenario.Degradation.WornPercent; wornPercent != nil {
			worn, err := s.workers.Run(ctx, kept, s.reach.ofProject(scenario, *wornPercent))
			if err != nil {
				return err
			}
			project.Worn = accounting.ChainOf(worn)
		}
		record.Projects = append(record.Projects, project)
	}
	return nil
}
