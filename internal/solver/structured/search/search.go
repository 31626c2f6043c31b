package search

import (
	"context"
	"fmt"
	"math"

	"github.com/stacklife/stacklife/internal/model/plant"
	"github.com/stacklife/stacklife/internal/solver/structured/master"
)

const (
	// patientRounds is how long the search goes on without a feasible trial
	// before it asks the data whether there is one.
	patientRounds = 20
	// maxRounds is far beyond any search seen; it turns a fault into an error instead of a hang.
	maxRounds = 5000

	// A cold search starts from an even mix of coldShares in all.
	coldShares = 1.1
	// The first trust region, in shares: around that mix, and as a share of a
	// guess, which counts as at least leastGuess.
	coldRadius, warmRadius, leastGuess = 0.3, 0.004, 0.1
	// The trust region's limits, in shares.
	minRadius, maxRadius = 1e-9, 1e30

	// Bookings that narrowly miss a constraint grow by growthMargin times the first-order
	// estimate, and by at least leastGrowth, which is enough to change a last digit.
	growthMargin, leastGrowth = 1.001, 1e-15
)

// Search is the state of one cutting-plane method. The master's variables are the
// contracts' shares, the capacity in shares, and the operating cost in costUnit.
type Search struct {
	problem Problem
	master  master.LP
	// costs are the master's. lower and upper are its limits without the trust region.
	costs, lower, upper []float64
	costUnit            float64
	// lifeYears is how many years of this one's weight pay for a size that is kept for life, beyond its lower limit.
	lifeYears float64

	// trials holds every trial since the start, and cutTrials the trial of each cut.
	trials, cutTrials []*Trial
	// best is the cheapest trial that is feasible, and centre the most promising one, around which the search goes on.
	best, centre, latest *Trial
	radius               float64
	// proposedKg is the capacity that the master last proposed.
	proposedKg float64

	// The highest bound of this run, with the multipliers that prove it, and what they pay for a share of each size.
	lowerBound  float64
	multipliers []master.Multiplier
	worth       []float64

	row, proposal []float64
}

// noTrial stands for the best trial while there is none. It is never written.
var noTrial = &Trial{cost: math.Inf(1)}

// start takes a new problem, and forgets all cuts.
func (s *Search) start(problem Problem) {
	s.problem, s.trials, s.cutTrials = problem, s.trials[:0], s.cutTrials[:0]
	store := problem.Store
	// The cheapest contract sets the scale: one priced out of the market must not.
	cheapest := 0.0
	for _, contract := range problem.Contracts {
		if contract.NetCost > 0 && (cheapest == 0 || contract.NetCost < cheapest) {
			cheapest = contract.NetCost
		}
	}
	s.costUnit = max(problem.TypicalOperatingCost, cheapest)
	if s.costUnit == 0 {
		s.costUnit = max(store.FeePerKg*store.KgPerShare, 1)
	}

	s.upper = s.upper[:0]
	for _, contract := range problem.Contracts {
		s.upper = append(s.upper, contract.MaxKW/contract.KWPerShare)
	}
	s.upper = append(s.upper, plant.Unlimited, plant.Unlimited)
	s.lower, s.worth = Sized(s.lower, len(s.upper)), Sized(s.worth, len(s.upper))
	clear(s.lower)
	s.proposal = Sized(s.proposal, len(problem.Contracts))
	s.master.Reset(len(s.upper))
	copy(s.master.Upper, s.upper)
	s.chargeFor(1)
}

// chargeFor has the master charge so many years for the sizes that are kept for life.
func (s *Search) chargeFor(lifeYears float64) {
	store := s.problem.Store
	s.lifeYears, s.costs = lifeYears, s.costs[:0]
	for _, contract := range s.problem.Contracts {
		s.costs = append(s.costs, s.payers(contract.ForLife)*contract.NetCost/s.costUnit)
	}
	s.costs = append(s.costs, s.payers(store.ForLife)*store.FeePerKg*store.KgPerShare/s.costUnit, 1)
	s.master.SetCost(s.costs)
}

func (s *Search) payers(forLife bool) float64 {
	if forLife {
		return s.lifeYears
	}
	return 1
}

// storeIndex is the capacity's place among the master's variables.
func (s *Search) storeIndex() int { return len(s.problem.Contracts) }

// run searches from a guess, or from an even mix if that is nil. It leaves the cheapest trial
// in best, and a lower bound that meets its cost to within the problem's gap or slack.
func (s *Search) run(ctx context.Context, guess []float64, radius, slack float64) error {
	s.best, s.centre, s.proposedKg = noTrial, noTrial, 0
	s.lowerBound, s.multipliers = s.leastCost(), s.multipliers[:0]
	clear(s.worth)
	copy(s.master.Lower, s.lower)
	s.radius = radius * max(plant.Sum(guess), leastGuess)
	if guess == nil {
		s.radius = coldRadius
	}
	for i := range s.proposal {
		shares := coldShares / float64(len(s.proposal))
		if guess != nil {
			shares = guess[i]
		}
		s.proposal[i] = min(max(shares, s.lower[i]), s.upper[i])
	}
	err := s.try(ctx, 0)
	for round, going := 0, true; going && err == nil && round < maxRounds; round++ {
		if round == patientRounds && s.best == noTrial {
			if err := s.problem.Model.CheckFeasible(); err != nil {
				return err
			}
		}
		going, err = s.round(ctx, slack)
	}
	if err != nil || s.best != noTrial {
		return err // If rounding has stopped progress, the checker judges the gap.
	}
	if err := s.problem.Model.CheckFeasible(); err != nil {
		return err
	}
	return fmt.Errorf(
		"the structured solver found no feasible bookings in %d passes, although some exist",
		len(s.trials),
	)
}

// round solves the master and acts on its proposal. It reports whether there is more to do.
func (s *Search) round(ctx context.Context, slack float64) (bool, error) {
	confined := s.confine()
	if !s.master.Solve() {
		going := confined && s.radius <= maxRadius
		s.radius *= 4
		return going, ctx.Err()
	}
	s.raiseBound()
	if s.best.cost-s.lowerBound <= max(s.problem.Gap.allowed(s.best), slack) {
		return false, nil
	}
	tolerance := max(s.problem.Gap.allowed(s.centre), slack)
	if s.centre.Growth > 0 && s.centre.cost-s.lowerBound <= tolerance {
		return true, s.stepInside(ctx)
	}
	return s.step(ctx, tolerance)
}

// confine keeps the master within the radius of the centre, and reports whether that narrows anything.
func (s *Search) confine() (confined bool) {
	for i, shares := range s.centre.Shares {
		s.master.Lower[i], s.master.Upper[i] = max(shares-s.radius, s.lower[i]), min(shares+s.radius, s.upper[i])
		confined = confined || s.master.Lower[i] > s.lower[i] || s.master.Upper[i] < s.upper[i]
	}
	return confined
}

func (s *Search) raiseBound() {
	if bound := s.masterOffset() + float64(s.costUnit*s.master.Bound(s.lower, s.upper)); bound > s.lowerBound {
		s.lowerBound, s.multipliers = bound, s.master.AppendMultipliers(s.multipliers[:0])
		for j, reduced := range s.master.ReducedCosts {
			s.worth[j] = s.costUnit * (s.costs[j] - max(reduced, 0))
		}
	}
}

// step tries the master's proposal, and reports false if nothing is left to try.
func (s *Search) step(ctx context.Context, tolerance float64) (bool, error) {
	promised := s.centre.cost - s.masterOffset() - float64(s.costUnit*s.master.Value())
	capacityKg := max(s.master.Point[s.storeIndex()], 0) * s.problem.Store.KgPerShare
	repeated, atEdge := !s.problem.Store.SteersDispatch || capacityKg == s.proposedKg, false
	for i := range s.proposal {
		lower, upper := s.master.Lower[i], s.master.Upper[i]
		shares := min(max(s.master.Point[i], lower), upper)
		atEdge = atEdge || lower > s.lower[i] && shares == lower || upper < s.upper[i] && shares == upper
		repeated = repeated && shares == s.latest.Shares[i]
		s.proposal[i] = shares
	}
	if atEdge && (promised <= tolerance || repeated) {
		s.radius *= 2 // Nothing is to be had this near, but the bound needs the master free.
		return s.radius < maxRadius, nil
	}
	if repeated && !s.latest.rough {
		return false, nil
	}

	s.proposedKg = capacityKg
	before := s.centre.cost
	if err := s.try(ctx, capacityKg); err != nil {
		return false, err
	}
	switch gained := before - s.latest.cost; {
	case math.IsInf(s.centre.cost, 1), atEdge && gained > promised/2:
		s.radius *= 2
	case gained < 0:
		s.radius = max(s.radius/2, minRadius)
	}
	return true, nil
}

// stepInside grows a centre that narrowly misses a constraint: cuts close in on it from outside.
func (s *Search) stepInside(ctx context.Context) error {
	centre := s.centre
	centre.Growth, centre.cost = float64(growthMargin*centre.Growth)+leastGrowth, math.Inf(1)
	for i := range centre.Shares {
		s.proposal[i] = s.grown(centre, i)
	}
	return s.try(ctx, centre.CapacityKg)
}

// try evaluates the proposal, and keeps it if it is better.
func (s *Search) try(ctx context.Context, capacityKg float64) error {
	if err := ctx.Err(); err != nil {
		return err
	}
	t := s.newTrial(s.proposal, s.leastKg())
	if s.problem.Store.SteersDispatch {
		t.CapacityKg = max(t.CapacityKg, capacityKg)
	}
	s.latest = t
	operation, err := s.problem.Model.Evaluate(ctx, s, t)
	if err != nil {
		return err
	}
	s.price(t, operation)
	if t.cost <= s.centre.cost {
		s.centre = t
	}
	if t.Growth == 0 && t.cost <= s.best.cost {
		s.best = t
	}
	return nil
}

// newTrial reuses the memory of earlier problems' trials.
func (s *Search) newTrial(shares []float64, capacityKg float64) *Trial {
	count := len(s.trials)
	if count < cap(s.trials) && s.trials[:count+1][count] != nil {
		s.trials = s.trials[:count+1]
	} else {
		s.trials = append(s.trials, &Trial{})
	}
	t := s.trials[count]
	*t = Trial{Shares: append(t.Shares[:0], shares...), CapacityKg: capacityKg}
	return t
}
