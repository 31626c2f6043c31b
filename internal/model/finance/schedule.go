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

// Plan is the best schedule, with what it earns and what it costs to depart from it.
type Plan struct {
	Schedule
	Returns
	// ReplaceNowCost is the present value that is lost if the stacks in service go at once.
	// It is NaN for a new plant.
	ReplaceNowCost float64
	// DelayCost is the present value that is lost if the first stacks stay one year longer.
	// It is NaN if they cannot, or stay to the end anyway.
	DelayCost float64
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
}

// Load sets the project for the calls that follow. The stacks' years are not copied.
func (p *Planner) Load(project *Project, stacks Stacks) {
	p.stacks = stacks
	p.planner.fill(project, stacks)
}

// Best finds the best of all schedules, exactly. ok is false if no stacks
// reach the project's end, or if they make nothing.
func (p *Planner) Best() (plan Plan, ok bool) {
	firstAfter, ok := p.planner.optimise()
	if !ok {
		return Plan{}, false
	}
	plan.Schedule, ok = p.scheduleFrom(firstAfter)
	if !ok {
		return Plan{}, false
	}
	plan.ReplaceNowCost = p.extraCost(0, firstAfter)
	plan.DelayCost = p.extraCost(firstAfter+p.planner.stepsPerYear, firstAfter)
	plan.Returns = p.returns(plan.Schedule)
	return plan, true
}

// Timings gives the cost of replacing early or late: an entry for each step after which the first stacks can go.
func (p *Planner) Timings() []Timing {
	best, ok := p.planner.optimise()
	if !ok {
		return nil
	}
	var timings []Timing
	for step := range p.planner.steps + 1 {
		extra := p.extraCost(step, best)
		if math.IsNaN(extra) {
			continue
		}
		if schedule, ok := p.scheduleFrom(step); ok {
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
	return schedule, isFinite(schedule.BreakEvenPerKg)
}

func (p *Planner) scheduleFrom(firstAfter int) (Schedule, bool) {
	var buffer [MaxYears]float64
	return p.Price(p.planner.follow(buffer[:0], firstAfter))
}

// extraCost compares two steps for the first replacement. It is NaN if the first of them is not possible.
func (p *Planner) extraCost(firstAfter, best int) float64 {
	least := p.planner.leastWithFirst
	if firstAfter > p.planner.steps || math.IsInf(least[firstAfter], 1) {
		return math.NaN()
	}
	return max(least[firstAfter]-least[best], 0)
}
