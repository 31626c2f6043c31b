package schedule

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/stacklife/stacklife/internal/model/chain"
	"github.com/stacklife/stacklife/internal/model/finance"
	"github.com/stacklife/stacklife/internal/model/plant"
)

// A loss is a schedule's break-even price, or its negative NPV, as a share of what the plant costs to run.
const (
	// tieLoss is the difference in loss that the gaps of the proofs leave open.
	tieLoss = 2e-7
	// A start is followed up if its loss is within so much of the best.
	promisingLoss = 0.015
	maxRounds     = 20
)

// search finds the sizes and the price of hydrogen at which the project's table has its best schedule.
type search struct {
	*solver
	// pilot is the first year of new stacks, with sizes of its own. It gives the first guesses.
	pilot                    *chain.SolvedYear
	choosesSizes, findsPrice bool
	// pricePerKg is the project's price of hydrogen, or else the latest break-even price.
	pricePerKg float64

	trials map[string]*trial
	// sizedYears counts the years of all LPs that chose sizes.
	sizedYears int
	// best is nil until some table has a schedule.
	best     *table
	bestLoss float64
	// unproven is the first failure that may hide a better schedule, and obstacle the first reason for having none.
	unproven, obstacle string
	// isUnbounded says that the break-even price falls without end.
	isUnbounded bool
}

// trial is a schedule with the sizes that are best for it.
type trial struct {
	replaceAfterYears []float64
	// table is nil, and loss +Inf, if no sizes serve the schedule.
	table *table
	loss  float64
	// weights are those with which the sizes were chosen.
	weights []float64
	// reached is the least loss to which improve has led from here, or NaN before that.
	reached float64
}

func newSearch(s *solver, pilot *chain.SolvedYear) *search {
	hunt := &search{
		solver:       s,
		pilot:        pilot,
		choosesSizes: s.ChoosesSizes(s.terms.Years),
		pricePerKg:   pilot.Problem.HydrogenValuePerKg + s.CostPerKg,
		trials:       map[string]*trial{},
		bestLoss:     math.Inf(1),
	}
	if price := s.terms.HydrogenPricePerKg; price != nil {
		hunt.pricePerKg = *price
	} else {
		hunt.findsPrice = slices.ContainsFunc(s.Span(s.terms.Years), needsPrice)
	}
	return hunt
}

func (s *search) isNeeded() bool { return s.choosesSizes || s.findsPrice }

func (s *search) run(ctx context.Context) error {
	if !s.choosesSizes {
		s.settlePrice(ctx)
		return ctx.Err()
	}
	s.tryLongestLives(ctx)
	if s.best != nil && (!s.yearsAreAlike || s.terms.InService) {
		s.tryNeighbours(ctx)
	}
	return ctx.Err()
}

// planOn grows a table and finds its best schedule. It keeps the best table so far; of equals, the later.
func (s *search) planOn(ctx context.Context, t *table) (plan finance.Plan, loss float64, exists bool) {
	if t.grow(ctx, false) != nil {
		return plan, math.Inf(1), false
	}
	plan, exists = s.planner.Best()
	if !exists {
		s.unproven, s.obstacle = cmp.Or(s.unproven, t.unproven()), cmp.Or(s.obstacle, t.obstacle())
		return plan, math.Inf(1), false
	}
	if !s.hasOutput(&s.planner, plan.ReplaceAfterYears) {
		return plan, math.Inf(1), false
	}
	loss = s.lossOf(plan.Schedule, plan.NPV)
	if loss <= s.bestLoss+tieLoss {
		s.best, s.bestLoss = t, loss
	}
	return plan, loss, true
}

func (s *search) lossOf(schedule finance.Schedule, npv float64) float64 {
	if s.terms.HydrogenPricePerKg == nil {
		return schedule.BreakEvenPerKg * max(s.pilot.DeliveredKg, 1) / s.costPerYear()
	}
	return -npv / (s.costPerYear() * s.totalWeight())
}

// costPerYear is of the size of what the plant costs to run, and above 0.
func (s *search) costPerYear() float64 { return s.pilot.GrossCost() + s.terms.MaintenancePerYear + 1 }

func (s *search) totalWeight() (total float64) {
	for _, year := range s.weights {
		total += year.Cost
	}
	return total
}

// try chooses the sizes for a schedule, unless that is done.
func (s *search) try(ctx context.Context, replaceAfterYears []float64) *trial {
	key := fmt.Sprint(replaceAfterYears)
	if s.trials[key] == nil {
		s.trials[key] = &trial{replaceAfterYears: replaceAfterYears, reached: math.NaN()}
		s.size(ctx, s.trials[key])
	}
	return s.trials[key]
}

// size gives a trial its sizes. Its loss ignores the limit in hours, which only the sizes' table can judge.
func (s *search) size(ctx context.Context, tried *trial) {
	tried.table, tried.loss, tried.weights = nil, math.Inf(1), s.yearWeights()
	for round := 0; round < maxRounds && !s.isUnbounded; round++ {
		t, err := s.solveSizes(ctx, tried.replaceAfterYears, s.pricePerKg)
		if err != nil {
			s.noteFailure(tried, err)
			return
		}
		s.sizedYears += len(t.nodes)
		chains := t.chains()
		chains.InService.MaxHours = plant.Unlimited
		for start := range chains.New {
			chains.New[start].MaxHours = plant.Unlimited
		}
		var planner finance.Planner
		s.load(&planner, chains)
		if !s.hasOutput(&planner, tried.replaceAfterYears) {
			if !s.findsPrice {
				return
			}
			// The price was that of a better schedule, and too low to build anything for this one.
			s.pricePerKg = max(raisedPrice*s.pricePerKg, 1)
			continue
		}
		schedule, _ := planner.Price(tried.replaceAfterYears)
		tried.table, tried.loss = t, s.lossOf(schedule, planner.Returns(schedule).NPV)
		if s.priceIsNear(t, schedule.BreakEvenPerKg, roughPriceMove) {
			return
		}
	}
}

func (s *search) noteFailure(tried *trial, err error) {
	schedule := "that never replaces the stacks"
	if len(tried.replaceAfterYears) > 0 {
		schedule = fmt.Sprintf("that replaces the stacks after the years %.4g", tried.replaceAfterYears)
	}
	message := fmt.Sprintf("no sizes were found for the schedule %s: %v", schedule, err)
	if chain.StatusOf(err) == chain.Infeasible {
		s.obstacle = message
	} else {
		s.unproven = cmp.Or(s.unproven, message)
	}
}

// improve takes turns between the best schedule for some sizes and the
// best sizes for that schedule, until neither moves. It returns the loss at the end.
func (s *search) improve(ctx context.Context, start *trial) float64 {
	reached := math.Inf(1)
	var visited []*trial
	for tried := start; tried.table != nil && len(visited) < maxRounds; {
		if !math.IsNaN(tried.reached) {
			reached = min(reached, tried.reached)
			break
		}
		visited = append(visited, tried)
		plan, loss, exists := s.planOn(ctx, tried.table)
		if !exists {
			break
		}
		reached = min(reached, loss)
		next := s.try(ctx, plan.ReplaceAfterYears)
		if next != tried {
			if slices.Contains(visited, next) {
				break
			}
			tried = next
			continue
		}
		// Only a schedule that leads needs its last digits.
		isSettled := s.priceIsNear(tried.table, plan.BreakEvenPerKg, settledPriceMove)
		if s.best != tried.table || isSettled && slices.Equal(tried.weights, s.yearWeights()) {
			break
		}
		s.size(ctx, tried)
	}
	for _, tried := range visited {
		tried.reached = reached
	}
	return reached
}
