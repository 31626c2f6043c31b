package study

import (
	"context"
	"iter"
	"slices"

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
	if onYears == nil {
		onYears = func(int) {}
	}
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

func (s *chainSolver) solve(ctx context.Context, index int, series *inputs.Years) (*accounting.Record, error) {
	// The cursor goes on to the chain's other points, which leaves all but the accounting as it is.
	scenario := s.cursor.MoveTo(s.plan.space.FirstPlace(index))
	timeline := s.builder.Timeline(s.plan.longestProject(scenario), series)
	record, err := s.solvePolicy(ctx, index, timeline.Years, s.reach.ofPolicy(scenario))
	if err != nil || len(record.Policy.Years) == 0 {
		return record, err
	}
	if s.plan.Spec.Analyses.WearAware && len(record.Policy.WithinHours().Years) > 0 {
		err = s.addWearAware(ctx, record, index)
	}
	if err == nil && s.plan.Spec.Analyses.Schedule {
		err = s.addProject(ctx, record, index, timeline)
	}
	return record, err
}

// solvePolicy runs the chain under the paper's policy. Where the first attempt is
// shorter than the whole reach, it goes twice as far until every point has its answer.
func (s *chainSolver) solvePolicy(
	ctx context.Context,
	index int,
	plants chain.Plants,
	whole chain.Reach,
) (*accounting.Record, error) {
	for reach := firstAttempt(whole, plants); ; reach.MaxYears = min(2*reach.MaxYears, whole.MaxYears) {
		policy, err := s.workers.RunYears(ctx, plants, reach)
		record := &accounting.Record{Policy: accounting.ChainOf(policy)}
		if err != nil || reach == whole || len(policy.Years) < reach.MaxYears ||
			s.showsWhatTheLimitCosts(record, index) {
			return record, err
		}
	}
}

// showsWhatTheLimitCosts reports whether a chain passes the limit in hours,
// and every point's best life without that limit.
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
