package finance

import (
	"math"
	"slices"
)

// Schedule is when a project replaces its stacks, and what hydrogen then costs.
type Schedule struct {
	// ReplaceAfterYears rises, and is empty if the first stacks last the project.
	// With stacks in service it may begin with 0, which means now.
	ReplaceAfterYears []int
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
}

// Timing is the best schedule among those whose first stacks go after a given year.
type Timing struct {
	// FirstAfterYears is the project's length if they never go.
	FirstAfterYears int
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
}

// Load sets the project for the calls that follow. The stacks' years are not copied.
func (p *Planner) Load(project *Project, stacks Stacks) {
	p.planner, p.stacks = planner{}, stacks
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
	plan.ReplaceNowCost, plan.DelayCost = p.extraCost(0, firstAfter), p.extraCost(firstAfter+1, firstAfter)
	plan.Returns = p.returns(plan.Schedule)
	return plan, true
}

// Timings gives the cost of replacing early or late: an entry for each year in which the first stacks can go.
func (p *Planner) Timings() []Timing {
	best, ok := p.planner.optimise()
	if !ok {
		return nil
	}
	var timings []Timing
	for year := range p.planner.Years + 1 {
		if extra := p.extraCost(year, best); !math.IsNaN(extra) {
			if schedule, ok := p.scheduleFrom(year); ok {
				timings = append(timings, Timing{FirstAfterYears: year, Schedule: schedule, ExtraCost: extra})
			}
		}
	}
	return timings
}

// Even replaces the first stacks after firstYears and the later ones every lifeYears, as a
// threshold does. For a new plant the two are equal. ok is false if the stacks do not last so long.
func (p *Planner) Even(firstYears, lifeYears int) (schedule Schedule, ok bool) {
	planner := &p.planner
	if lifeYears < 1 || firstYears < 1 && !planner.InService || firstYears < 0 ||
		min(firstYears, planner.Years) > planner.firstYears || min(lifeYears, planner.Years-firstYears) > planner.laterYears {
		return Schedule{}, false
	}
	var buffer [MaxYears]int
	replaceAfter := buffer[:0]
	for year := firstYears; year < planner.Years; year += lifeYears {
		replaceAfter = append(replaceAfter, year)
	}
	return p.priced(replaceAfter)
}

func (p *Planner) scheduleFrom(firstAfter int) (Schedule, bool) {
	var buffer [MaxYears]int
	return p.priced(p.planner.follow(buffer[:0], firstAfter))
}

func (p *Planner) priced(replaceAfter []int) (Schedule, bool) {
	schedule := Schedule{
		ReplaceAfterYears: slices.Concat(replaceAfter),
		BreakEvenPerKg:    p.planner.breakEvenPerKg(replaceAfter),
	}
	return schedule, isFinite(schedule.BreakEvenPerKg)
}

// extraCost compares two years for the first replacement. It is NaN if the first of them is not possible.
func (p *Planner) extraCost(firstAfter, best int) float64 {
	least := &p.planner.leastWithFirst
	if firstAfter > p.planner.Years || math.IsInf(least[firstAfter], 1) {
		return math.NaN()
	}
	return max(least[firstAfter]-least[best], 0)
}
