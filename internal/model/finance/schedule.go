package finance

import (
	"math"
	"slices"
)

// Schedule is when a project replaces its stacks, and what hydrogen then costs.
type Schedule struct {
	// ReplaceAfterYears rises, and is empty if the first stacks last the project.
	// With stacks in service it may begin with 0, which means now. Steps of months give fractions.
	ReplaceAfterYears []float64
	// BreakEvenPerKg is the first year's price at which the NPV is zero. It is the project's
	// LCOH: with no tax, debt or inflation, discounted cost over discounted hydrogen.
	BreakEvenPerKg float64
}

// Plan is the best schedule, with what it earns.
type Plan struct {
	Schedule
	Returns
	// Search says that the schedule is the best that a search found, and may not be the best of all.
	Search bool
}

// Timing is the best schedule among those whose first stacks go at a given time.
type Timing struct {
	// FirstAfterYears is the project's length if they never go.
	FirstAfterYears float64
	Schedule
	// ExtraCost is the NPV that is lost against the best schedule, at the project's
	// price of hydrogen or else at the best schedule's break-even price.
	ExtraCost float64
}

// Planner answers for one project at a time. Its zero value is ready, and
// reusing it saves setting it up. It serves one goroutine.
type Planner struct {
	planner planner
	stacks  Stacks
	mixed   Year
	ledger  ledger
	best    optimum
}

// Load sets the project for the calls that follow. The stacks' years are not copied.
func (p *Planner) Load(project *Project, stacks Stacks) {
	p.stacks = stacks
	p.planner.fill(project, stacks)
}

// Best finds the best of all schedules. ok is false if no stacks reach the project's end, or if they make nothing.
// The weights are then those of this schedule.
func (p *Planner) Best() (plan Plan, ok bool) {
	p.best, ok = p.optimum()
	if !ok {
		return Plan{}, false
	}
	plan.Schedule, plan.Search = p.best.Schedule, p.best.search != nil && p.best.search.gaveUp()
	plan.Returns = p.Returns(plan.Schedule)
	return plan, true
}

// Departures are the present values that are lost, against the schedule that Best has just found, if the
// stacks in service go at once, and if the first stacks stay a year longer. Each is NaN if it cannot be.
func (p *Planner) Departures() (replaceNowCost, delayCost float64) {
	var buffer [MaxYears]float64
	_, replaceNowCost = p.timing(buffer[:0], 0, &p.best)
	_, delayCost = p.timing(buffer[:0], p.best.firstAfter+p.planner.stepsPerYear, &p.best)
	return replaceNowCost, delayCost
}

// Timings gives the cost of replacing early or late: an entry for each step after which the first stacks can go.
func (p *Planner) Timings() []Timing {
	best, ok := p.optimum()
	if !ok {
		return nil
	}
	var timings []Timing
	for step := range p.planner.steps + 1 {
		replaceAfterYears, extra := p.timing(nil, step, &best)
		if math.IsNaN(extra) {
			continue
		}
		if schedule, ok := p.Price(replaceAfterYears); ok {
			timing := Timing{FirstAfterYears: p.planner.yearsOf(step), Schedule: schedule, ExtraCost: extra}
			timings = append(timings, timing)
		}
	}
	return timings
}

// Price accounts for a given schedule. ok is false if some stacks do not last so long, or if they make nothing.
func (p *Planner) Price(replaceAfterYears []float64) (schedule Schedule, ok bool) {
	schedule = Schedule{
		ReplaceAfterYears: slices.Concat(replaceAfterYears),
		BreakEvenPerKg:    p.planner.breakEvenPerKg(replaceAfterYears),
	}
	if p.planner.defersTax() && isFinite(schedule.BreakEvenPerKg) {
		schedule.BreakEvenPerKg = p.breakEvenWithLosses(schedule.ReplaceAfterYears, schedule.BreakEvenPerKg)
	}
	return schedule, isFinite(schedule.BreakEvenPerKg)
}

// Totals are the present values of what a schedule costs, and of what it
// earns at a price of 1. They are NaN if some stacks do not last so long.
func (p *Planner) Totals(replaceAfterYears []float64) (cost, earnings float64) {
	return p.planner.totals(replaceAfterYears)
}

// optimum is the best schedule, whose first stacks go after a step. search is nil unless losses are carried forward.
type optimum struct {
	Schedule
	firstAfter int
	search     *search
}

func (p *Planner) optimum() (best optimum, ok bool) {
	best.firstAfter, ok = p.planner.optimise()
	if !ok {
		return optimum{}, false
	}
	var buffer [MaxYears]float64
	best.Schedule, ok = p.Price(p.planner.follow(buffer[:0], best.firstAfter))
	if ok && p.planner.defersTax() {
		best.Schedule, best.search = p.improveWithLosses(best.Schedule)
		best.firstAfter, ok = p.firstStep(best.ReplaceAfterYears), isFinite(best.BreakEvenPerKg)
	}
	return best, ok
}

// firstStep is the step after which a schedule's first stacks go.
func (p *Planner) firstStep(replaceAfterYears []float64) int {
	if len(replaceAfterYears) == 0 {
		return p.planner.steps
	}
	return p.planner.stepsOf(replaceAfterYears[0])
}

// timing appends the best schedule whose first stacks go after a step, and
// gives the NPV that it loses. That is NaN if they cannot go then.
func (p *Planner) timing(buffer []float64, firstAfter int, best *optimum) (replaceAfter []float64, extraCost float64) {
	least := p.planner.leastWithFirst
	if firstAfter > p.planner.steps || math.IsInf(least[firstAfter], 1) {
		return nil, math.NaN()
	}
	if best.search != nil {
		return p.timingWithLosses(firstAfter, best.search)
	}
	return p.planner.follow(buffer, firstAfter), max(least[firstAfter]-least[best.firstAfter], 0)
}
