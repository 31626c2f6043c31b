package finance

import (
	"math"
	"slices"
)

// Where losses are carried forward, the income of a year is taxed in the next year that pays tax. Which years
// those are depends on the schedule and the price, so the NPV is no sum over lives. But with the taxed years of
// any one schedule it is such a sum: exact for that schedule, and never too low for another. The planner's
// shortest path is thus the bound of a branch and bound, in which the cash flow judges each schedule.

const (
	// maxCashFlows is how many schedules one search judges before it settles for the best of them.
	maxCashFlows = 2000
	// gainTolerance is the share of a project's turnover below which a gain is rounding.
	gainTolerance = 1e-12
	// anyStep lets the first stacks go at any time.
	anyStep = -1
)

func (c *calendar) defersTax() bool { return c.CarriesLossesForward && c.IncomeTaxPercent > 0 }

// valuation is what the cash flow says of a schedule at some prices.
type valuation struct {
	replaceAfterYears []float64
	npv, tolerance    float64
	taxRate           byYear
}

func (p *Planner) value(replaceAfterYears []float64, pricePerKg *byYear) valuation {
	c := &p.planner.calendar
	v := valuation{replaceAfterYears: replaceAfterYears}
	untaxedFrom := 1
	for row := range p.rows(Schedule{ReplaceAfterYears: replaceAfterYears}, pricePerKg) {
		v.npv += row.DiscountedEquity
		turnover := math.Abs(row.Equity) + math.Abs(row.Revenue) // A high credit makes the break-even price negative.
		v.tolerance += float64(gainTolerance * row.DiscountFactor * turnover)
		for ; row.IncomeTax < 0 && untaxedFrom <= row.Year; untaxedFrom++ {
			v.taxRate[untaxedFrom] = percentOf(row.DiscountFactor/c.discount[untaxedFrom], c.IncomeTaxPercent)
		}
	}
	return v
}

// weighTaxes gives the planner the weights that follow from some rates.
func (p *planner) weighTaxes(taxRate *byYear) {
	if p.taxRate != *taxRate {
		p.taxRate = *taxRate
		p.priceInvestments()
	}
}

// breakEvenWithLosses is Newton's method on the NPV, which is concave and piecewise linear in the price.
func (p *Planner) breakEvenWithLosses(replaceAfterYears []float64, breakEvenPerKg float64) float64 {
	c := &p.planner.calendar
	// A year's taxable income is that at a price of 0, and its sales times the price.
	var income, sales byYear
	var npvBeforeTax, salesBeforeTax float64
	for row := range p.rows(Schedule{ReplaceAfterYears: replaceAfterYears}, &byYear{}) {
		npvBeforeTax += float64(row.DiscountFactor * (row.Equity - row.IncomeTax))
		if year := row.Year; year > 0 {
			income[year], sales[year] = row.TaxableIncome, float64(c.priceLevel[year]*row.HydrogenKg)
			salesBeforeTax += float64(row.DiscountFactor * sales[year])
		}
	}
	// Each round adds a taxed year, unless rounding at a kink takes it back.
	for range c.Years + 2 {
		npv, slope := npvBeforeTax, salesBeforeTax
		var untaxedIncome, untaxedSales float64
		for year := 1; year <= c.Years; year++ {
			untaxedIncome, untaxedSales = untaxedIncome+income[year], untaxedSales+sales[year]
			if untaxedIncome+float64(breakEvenPerKg*untaxedSales) > 0 {
				tax := percentOf(c.discount[year], c.IncomeTaxPercent)
				npv, slope = npv-float64(tax*untaxedIncome), slope-float64(tax*untaxedSales)
				untaxedIncome, untaxedSales = 0, 0
			}
		}
		if -npv/slope == breakEvenPerKg {
			break
		}
		breakEvenPerKg = -npv / slope
	}
	return breakEvenPerKg
}

// search looks for the schedule of the highest NPV at given prices.
type search struct {
	*Planner
	pricePerKg byYear
	// firstAfter is the step after which the first stacks must go, or anyStep.
	firstAfter int
	best       valuation
	cashFlows  int
}

// searchFrom takes a schedule that the stacks last, and that keeps to firstAfter.
func (p *Planner) searchFrom(replaceAfterYears []float64, firstAfter int, pricePerKg *byYear) *search {
	s := &search{Planner: p, pricePerKg: *pricePerKg, firstAfter: firstAfter}
	s.best = p.value(replaceAfterYears, pricePerKg)
	// Shortest paths lead near the best schedule, whose weights give the tightest bound.
	for improved := true; improved && !s.gaveUp(); {
		p.planner.weighTaxes(&s.best.taxRate)
		first, _ := p.planner.solve(pricePerKg)
		if firstAfter != anyStep {
			first = firstAfter
		}
		if !s.mayWin(p.planner.start + p.planner.leastWithFirst[first]) {
			return s
		}
		improved = s.judge(p.planner.follow(nil, first))
	}
	if p.planner.InService && firstAfter <= 0 {
		s.replace(nil, 0, p.planner.start)
	}
	s.run(nil, p.planner.firstLife(), p.planner.start)
	return s
}

func (s *search) gaveUp() bool { return s.cashFlows >= maxCashFlows }

func (s *search) mayWin(netCost float64) bool { return -netCost > s.best.npv+s.best.tolerance }

func (s *search) judge(replaceAfterYears []float64) (isBetter bool) {
	s.cashFlows++
	v := s.value(replaceAfterYears, &s.pricePerKg)
	isBetter = s.mayWin(-v.npv)
	if isBetter {
		s.best = v
		s.best.replaceAfterYears = slices.Clone(replaceAfterYears)
	}
	return isBetter
}

// run tries each end of a life. netCost is that of all that came before it.
func (s *search) run(replaceAfterYears []float64, l life, netCost float64) {
	for !s.gaveUp() {
		year, cost, earnings, lasts := s.planner.advance(&l)
		if !lasts {
			return
		}
		netCost += cost - float64(s.pricePerKg[year]*earnings)
		isAllowed := l.replaces || s.firstAfter == anyStep || s.firstAfter == l.end
		if isAllowed && s.planner.mayEnd(&l) {
			s.replace(replaceAfterYears, l.end, netCost)
		}
	}
}

// replace goes on after a step, unless even the bound is no better than the best schedule.
func (s *search) replace(replaceAfterYears []float64, step int, netCost float64) {
	planner := &s.planner
	switch {
	case !s.mayWin(netCost + planner.leastFrom[step]):
	case step == planner.steps:
		s.judge(replaceAfterYears)
	default:
		replaceAfterYears = append(replaceAfterYears, planner.yearsOf(step))
		s.run(replaceAfterYears, planner.lifeFrom(step), netCost+planner.replacement[step])
	}
}

// improveWithLosses turns the planner's schedule into the best one. Without a price it is
// Dinkelbach's method again: a schedule that earns at another's break-even price has a lower one.
func (p *Planner) improveWithLosses(schedule Schedule) (Schedule, *search) {
	for {
		prices := p.planner.prices(schedule.BreakEvenPerKg)
		found := p.searchFrom(schedule.ReplaceAfterYears, anyStep, &prices)
		if slices.Equal(found.best.replaceAfterYears, schedule.ReplaceAfterYears) {
			return schedule, found
		}
		better, _ := p.Price(found.best.replaceAfterYears)
		if p.planner.HydrogenPricePerKg == nil && !(better.BreakEvenPerKg < schedule.BreakEvenPerKg) {
			return better, found // The gain was lost in rounding.
		}
		schedule = better
	}
}

// timingWithLosses is the best schedule whose first stacks go after a step, and the NPV that it loses.
func (p *Planner) timingWithLosses(firstAfter int, best *search) (replaceAfterYears []float64, extraCost float64) {
	if firstAfter == p.firstStep(best.best.replaceAfterYears) {
		return best.best.replaceAfterYears, 0
	}
	found := p.searchFrom(p.planner.follow(nil, firstAfter), firstAfter, &best.pricePerKg)
	p.planner.weighTaxes(&best.best.taxRate)
	return found.best.replaceAfterYears, max(best.best.npv-found.best.npv, 0)
}
