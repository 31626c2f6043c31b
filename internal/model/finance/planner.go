package finance

import (
	"cmp"
	"math"
	"slices"

	"github.com/stacklife/stacklife/internal/model/plant"
)

const (
	// tieTolerance is the relative difference below which two schedules differ by rounding alone.
	tieTolerance = 1e-13
	// SlackHours undoes the last digit of scaling a leap year.
	SlackHours = 5e-4
)

// planner finds schedules. The NPV is linear in the price of hydrogen, and is a sum over the stacks'
// lives, so the best schedule is a shortest path: its nodes are the times at which stacks can be
// replaced, which are counted in steps, and its arcs are lives.
type planner struct {
	calendar
	stepsPerYear, steps int
	// yearOf has the whole years in a number of steps.
	yearOf []int
	// outageSteps is the shortest life that outlasts its own lost days.
	outageSteps int

	start       float64
	replacement []float64
	fresh       []chainSums
	inService   chainSums

	// The last call of solve left these. leastFrom[s] is the least net cost from a replacement
	// after step s on, whose stacks go after nextAfter[s]. At the project's end it is 0.
	leastFrom []float64
	nextAfter []int
	// leastWithFirst[s] is the least net cost if the first stacks go after step s, or +Inf.
	leastWithFirst []float64
}

// chainSums is a Chain as the planner reads it. restarted is its first year less the lost days.
type chainSums struct {
	years, late []chainYear
	restarted   yearSums
	maxHours    float64
}

type chainYear struct {
	yearSums
	hours float64
}

func (p *planner) fill(project *Project, stacks Stacks) {
	p.calendar = calendar{}
	p.calendar.fill(project)
	p.stepsPerYear = plant.MonthsPerYear / cmp.Or(p.StepMonths, plant.MonthsPerYear)
	p.steps = p.Years * p.stepsPerYear
	p.outageSteps = int(math.Ceil(p.LostDaysPerReplacement / daysPerYear * float64(p.stepsPerYear)))
	p.yearOf = resized(p.yearOf, p.steps)
	for step := range p.yearOf {
		p.yearOf[step] = step / p.stepsPerYear
	}
	p.replacement = resized(p.replacement, p.steps)
	p.leastFrom = resized(p.leastFrom, p.steps+1)
	p.nextAfter = resized(p.nextAfter, p.steps)
	p.leastWithFirst = resized(p.leastWithFirst, p.steps+1)
	p.priceInvestments()

	p.fresh = resized(p.fresh, max(min(len(stacks.New), p.Years), 1))
	p.sumChain(&p.fresh[0], &Chain{})
	for year := range min(len(stacks.New), p.Years) {
		p.sumChain(&p.fresh[year], &stacks.New[year])
	}
	p.sumChain(&p.inService, &stacks.InService)
}

// priceInvestments reads the calendar's weights of all that is not a year's operation.
func (p *planner) priceInvestments() {
	p.start = p.startCost()
	for step := range p.replacement {
		p.replacement[step] = p.replacementCost(p.yearsOf(step))
	}
}

// resized reuses a slice's memory, which keeps a sweep of many points off the heap.
func resized[T any](list []T, length int) []T { return slices.Grow(list[:0], length)[:length] }

func (p *planner) sumChain(sums *chainSums, chain *Chain) {
	sums.maxHours = chain.MaxHours + SlackHours
	sums.years, sums.late = p.appendSums(sums.years[:0], chain.Years), sums.late[:0]
	if p.stepsPerYear > 1 {
		sums.late = p.appendSums(sums.late, chain.Late)
	}
	if len(chain.Years) > 0 {
		restarted := p.afterReplacement(chain.Years[0])
		sums.restarted = p.sum(&restarted)
	}
}

func (p *planner) appendSums(sums []chainYear, years []Year) []chainYear {
	for age := range min(len(years), p.Years) {
		sums = append(sums, chainYear{yearSums: p.sum(&years[age]), hours: years[age].OperatingHours})
	}
	return sums
}

func (p *planner) yearsOf(steps int) float64 { return float64(steps) / float64(p.stepsPerYear) }

func (p *planner) stepsOf(years float64) int { return int(math.Round(years * float64(p.stepsPerYear))) }

// life is one set of stacks on its way from step to step.
type life struct {
	*chainSums
	start, end int
	replaces   bool
	// usedHours is the operating hours until the end, times the steps of a year.
	usedHours float64
}

func (p *planner) firstLife() life {
	if p.InService {
		return life{chainSums: &p.inService}
	}
	return life{chainSums: &p.fresh[0]}
}

func (p *planner) lifeFrom(step int) life {
	chain := &p.fresh[min(p.yearOf[step], len(p.fresh)-1)]
	return life{chainSums: chain, start: step, end: step, replaces: true}
}

// advance runs the stacks for one more step, if they last. It returns the step's
// project year from 1, what the step costs, and what it earns at a price of 1.
func (p *planner) advance(l *life) (year int, cost, earnings float64, lasts bool) {
	if l.end == p.steps {
		return 0, 0, 0, false
	}
	year = p.yearOf[l.end] + 1
	age, years := p.yearOf[l.end-l.start], l.years
	if p.yearOf[l.start]+age < year-1 {
		years = l.late
	}
	if age >= len(years) {
		return 0, 0, 0, false
	}
	steps := float64(p.stepsPerYear)
	l.usedHours += years[age].hours
	if l.usedHours > l.maxHours*steps {
		return 0, 0, 0, false
	}
	cost, earnings = p.presentValues(year, &years[age].yearSums)
	var lostCost, lostEarnings float64
	if l.replaces && l.end == l.start && p.outageSteps > 0 {
		restartedCost, restartedEarnings := p.presentValues(year, &l.restarted)
		lostCost, lostEarnings = cost-restartedCost, earnings-restartedEarnings
	}
	if p.stepsPerYear > 1 {
		cost, earnings = cost/steps, earnings/steps
	}
	l.end++
	return year, cost - lostCost, earnings - lostEarnings, true
}

func (p *planner) mayEnd(l *life) bool { return !l.replaces || l.end-l.start >= p.outageSteps }

// solve finds the schedule of least cost less earnings, at each year's price. It returns
// the step after which the first stacks go; ok is false if no stacks reach the project's end.
func (p *planner) solve(pricePerKg *byYear) (firstAfter int, ok bool) {
	totals := p.leastWithFirst
	p.leastFrom[p.steps] = 0
	for start := p.steps - 1; start >= 0; start-- {
		totals[start] = math.Inf(1)
		p.nextAfter[start] = p.bestEnd(totals, p.lifeFrom(start), p.replacement[start], pricePerKg)
		p.leastFrom[start] = totals[p.nextAfter[start]]
	}
	for step := range totals {
		totals[step] = math.Inf(1)
	}
	if p.InService {
		totals[0] = p.leastFrom[0]
	}
	firstAfter = p.bestEnd(totals, p.firstLife(), 0, pricePerKg)
	return firstAfter, !math.IsInf(totals[firstAfter], 1)
}

// bestEnd writes into totals the net cost for each end of a life, and
// returns the best end, the life's start included. On a tie it is the later.
func (p *planner) bestEnd(totals []float64, l life, net float64, pricePerKg *byYear) int {
	best := l.start
	for {
		year, cost, earnings, lasts := p.advance(&l)
		if !lasts {
			return best
		}
		net += cost - float64(pricePerKg[year]*earnings)
		if !p.mayEnd(&l) {
			continue
		}
		totals[l.end] = net + p.leastFrom[l.end]
		if least := totals[best]; totals[l.end] <= least+float64(tieTolerance*math.Abs(least)) {
			best = l.end
		}
	}
}

// follow appends the times of replacement that the last solve takes after a given first step.
func (p *planner) follow(replaceAfterYears []float64, firstAfter int) []float64 {
	for step := firstAfter; step < p.steps; step = p.nextAfter[step] {
		replaceAfterYears = append(replaceAfterYears, p.yearsOf(step))
	}
	return replaceAfterYears
}

// breakEvenPerKg is the price at which a schedule has an NPV of zero.
// It is not finite without output, or if some stacks do not last so long.
func (p *planner) breakEvenPerKg(replaceAfterYears []float64) float64 {
	cost, earnings := p.totals(replaceAfterYears)
	return cost / earnings
}

func (p *planner) totals(replaceAfterYears []float64) (totalCost, totalEarnings float64) {
	totalCost = p.start
	l := p.firstLife()
	for step := range p.steps {
		if len(replaceAfterYears) > 0 && p.stepsOf(replaceAfterYears[0]) == step {
			totalCost += p.replacement[step]
			l, replaceAfterYears = p.lifeFrom(step), replaceAfterYears[1:]
		}
		_, cost, earnings, lasts := p.advance(&l)
		if !lasts {
			return math.NaN(), math.NaN()
		}
		totalCost, totalEarnings = totalCost+cost, totalEarnings+earnings
	}
	return totalCost, totalEarnings
}

// outputIsConstant reports whether all schedules deliver the same, so that no price changes their order.
func (p *planner) outputIsConstant() bool {
	chain := &p.fresh[0]
	if len(p.fresh) > 1 || len(chain.years) == 0 {
		return false
	}
	differs := func(year chainYear) bool { return year.deliveredKg != chain.restarted.deliveredKg }
	return !slices.ContainsFunc(chain.years, differs) && !slices.ContainsFunc(p.inService.years, differs)
}

// prices returns the project's own price in each year or, if it has none, the given one.
func (p *planner) prices(breakEvenPerKg float64) (pricePerKg byYear) {
	for year := 1; year <= p.Years; year++ {
		pricePerKg[year] = breakEvenPerKg
		if p.HydrogenPricePerKg != nil {
			pricePerKg[year] = p.hydrogenPriceIn(year)
		}
	}
	return pricePerKg
}

// optimise is solve for the project's own aim. The least break-even price is a ratio, which Dinkelbach's
// method finds: solve at the last schedule's ratio until that stops falling. The schedules are finite, so it ends.
func (p *planner) optimise() (firstAfter int, ok bool) {
	if p.outputIsConstant() {
		return p.solve(&byYear{})
	}
	breakEvenPerKg := p.roughPricePerKg()
	var buffer [MaxYears]float64
	for round := 0; ; round++ {
		prices := p.prices(breakEvenPerKg)
		firstAfter, ok = p.solve(&prices)
		if !ok || p.HydrogenPricePerKg != nil {
			return firstAfter, ok
		}
		next := p.breakEvenPerKg(p.follow(buffer[:0], firstAfter))
		if !isFinite(next) || round > 0 && next >= breakEvenPerKg {
			return firstAfter, true
		}
		breakEvenPerKg = next
	}
}

// roughPricePerKg is what the first year costs to run. A start near the answer saves rounds.
func (p *planner) roughPricePerKg() float64 {
	first := p.lifeFrom(0)
	_, cost, earnings, _ := p.advance(&first)
	if earnings > 0 {
		return cost / earnings
	}
	return 0
}

func isFinite(value float64) bool { return math.Abs(value) <= math.MaxFloat64 }
