package finance

import (
	"math"
	"slices"
)

// tieTolerance is the relative difference below which two schedules differ by rounding alone.
const tieTolerance = 1e-13

// yearSums is a Year, summed by how its money moves with time.
type yearSums struct{ inflating, power, fixed, deliveredKg, madeKg float64 }

// planner prices schedules. The NPV is linear in the price of hydrogen, and is a sum over the
// stacks' lives, so dynamic programming over the years of replacement finds the best one exactly.
type planner struct {
	calendar
	afterTax    float64
	start       float64
	replacement byYear
	// first has the years of the project's first stacks, and later those of any replacement.
	first, later           [MaxYears]yearSums
	firstYears, laterYears int

	// The last call of solve left these. leastFrom[y] is the least net cost from a replacement
	// after year y on, whose stacks go after nextAfter[y]. At the project's end it is 0.
	leastFrom byYear
	nextAfter [MaxYears]int
	// leastWithFirst[y] is the least net cost if the first stacks go after year y, or +Inf.
	leastWithFirst byYear
}

func (p *planner) fill(project *Project, stacks Stacks) {
	p.calendar.fill(project)
	p.afterTax, p.start = 1-p.IncomeTaxPercent/100, p.startCost()
	for year := range p.Years {
		p.replacement[year] = p.replacementCost(year)
	}
	first := p.firstStacks(stacks)
	p.firstYears, p.laterYears = min(len(first), p.Years), min(len(stacks.New), p.Years)
	for age := range p.laterYears {
		p.later[age] = p.sum(&stacks.New[age])
	}
	if p.InService {
		for age := range p.firstYears {
			p.first[age] = p.sum(&first[age])
		}
	} else {
		copy(p.first[:], p.later[:p.laterYears])
	}
	if p.laterYears > 0 {
		restarted := p.afterReplacement(stacks.New[0])
		p.later[0] = p.sum(&restarted)
	}
}

func (p *planner) sum(year *Year) yearSums {
	fixed := year.Annuities.Total()
	return yearSums{
		inflating: year.Costs.Total() - fixed + (p.MaintenancePerYear + p.waterCost(year)),
		power:     year.PowerCosts.Total(), fixed: fixed, deliveredKg: year.DeliveredKg, madeKg: year.MadeKg,
	}
}

// presentValues returns what a year costs after tax and credit, and what it earns at a price of 1.
func (p *planner) presentValues(year int, sums *yearSums) (cost, earnings float64) {
	running := float64(p.priceLevel[year]*(sums.inflating+float64((p.powerTrend[year]-1)*sums.power))) + sums.fixed
	return float64(p.discount[year] * (float64(p.afterTax*running) - float64(p.creditPerKg[year]*sums.madeKg))),
		float64(p.discount[year] * p.afterTax * p.priceLevel[year] * sums.deliveredKg)
}

// solve finds the schedule of least cost less earnings at a price. It returns the year
// after which the first stacks go; ok is false if no stacks reach the project's end.
func (p *planner) solve(pricePerKg float64) (firstAfter int, ok bool) {
	var totals byYear
	for start := p.Years - 1; start >= 0; start-- {
		totals[start] = math.Inf(1)
		p.nextAfter[start] = p.bestEnd(&totals, start, p.replacement[start], p.later[:p.laterYears], pricePerKg)
		p.leastFrom[start] = totals[p.nextAfter[start]]
	}
	for year := range p.Years + 1 {
		p.leastWithFirst[year] = math.Inf(1)
	}
	if p.InService {
		p.leastWithFirst[0] = p.leastFrom[0]
	}
	firstAfter = p.bestEnd(&p.leastWithFirst, 0, 0, p.first[:p.firstYears], pricePerKg)
	return firstAfter, !math.IsInf(p.leastWithFirst[firstAfter], 1)
}

// bestEnd writes into totals the net cost for each end of a life that begins after
// the year start, and returns the best end, start included. On a tie it is the later.
func (p *planner) bestEnd(totals *byYear, start int, net float64, life []yearSums, pricePerKg float64) int {
	best := start
	for age := range min(len(life), p.Years-start) {
		end := start + age + 1
		cost, earnings := p.presentValues(end, &life[age])
		net += cost - float64(pricePerKg*earnings)
		totals[end] = net + p.leastFrom[end]
		if least := totals[best]; totals[end] <= least+float64(tieTolerance*math.Abs(least)) {
			best = end
		}
	}
	return best
}

// follow appends the years of replacement that the last solve takes after a given first one.
func (p *planner) follow(replaceAfter []int, firstAfter int) []int {
	for year := firstAfter; year < p.Years; year = p.nextAfter[year] {
		replaceAfter = append(replaceAfter, year)
	}
	return replaceAfter
}

// breakEvenPerKg is the price at which a schedule has an NPV of zero. It is not finite without output.
func (p *planner) breakEvenPerKg(replaceAfter []int) float64 {
	totalCost, totalEarnings := p.start, 0.0
	life, age := &p.first, 0
	for year := 1; year <= p.Years; year++ {
		if len(replaceAfter) > 0 && replaceAfter[0] == year-1 {
			totalCost += p.replacement[year-1]
			life, age, replaceAfter = &p.later, 0, replaceAfter[1:]
		}
		cost, earnings := p.presentValues(year, &life[age])
		totalCost, totalEarnings, age = totalCost+cost, totalEarnings+earnings, age+1
	}
	return totalCost / totalEarnings
}

// outputIsConstant reports whether all schedules deliver the same, so that no price changes their order.
func (p *planner) outputIsConstant() bool {
	differs := func(sums yearSums) bool { return sums.deliveredKg != p.first[0].deliveredKg }
	return !slices.ContainsFunc(p.first[:p.firstYears], differs) &&
		!slices.ContainsFunc(p.later[:p.laterYears], differs)
}

// optimise is solve for the project's own aim. The least break-even price is a ratio, which Dinkelbach's
// method finds: solve at the last schedule's ratio until that stops falling. The schedules are finite, so it ends.
func (p *planner) optimise() (firstAfter int, ok bool) {
	if p.outputIsConstant() {
		return p.solve(0)
	}
	if p.HydrogenPricePerKg != nil {
		return p.solve(*p.HydrogenPricePerKg)
	}
	// A start near the answer saves rounds.
	cost, earnings := p.presentValues(1, &p.later[0])
	pricePerKg := 0.0
	if earnings > 0 {
		pricePerKg = cost / earnings
	}
	var buffer [MaxYears]int
	for round := 0; ; round++ {
		firstAfter, ok = p.solve(pricePerKg)
		if !ok {
			return 0, false
		}
		next := p.breakEvenPerKg(p.follow(buffer[:0], firstAfter))
		if !isFinite(next) || round > 0 && next >= pricePerKg {
			return firstAfter, true
		}
		pricePerKg = next
	}
}

func isFinite(value float64) bool { return math.Abs(value) <= math.MaxFloat64 }
