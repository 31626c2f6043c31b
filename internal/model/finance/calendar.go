package finance

import "math"

// byYear has an entry for the project's start, 0, and for the end of each year.
// Being an array, it keeps a sweep of many points off the heap.
type byYear = [MaxYears + 1]float64

// calendar holds what depends on the year of the project, and not on the schedule.
type calendar struct {
	Project
	discount byYear
	// priceLevel and powerTrend are 1 in the first year.
	priceLevel, powerTrend byYear
	creditPerKg            byYear
	// stackPrice is what new stacks cost at a year's end.
	stackPrice byYear
	// writtenOff has the share of an investment that is written off within so many years.
	writtenOff                   byYear
	loan                         float64
	loanInterest, loanRepayments byYear
}

func (c *calendar) fill(p *Project) {
	c.Project = *p
	perYear, inflation := 1/(1+p.InterestPercent/100), 1+p.InflationPercentPerYear/100
	stackPriceChange := float64((1 - p.StackPriceDeclinePercentPerYear/100) * inflation)
	c.discount[0], c.stackPrice[0] = 1, p.StacksInvestment
	level, trend := 1.0, 1.0
	for year := 1; year <= p.Years; year++ {
		c.discount[year] = c.discount[year-1] * perYear
		c.stackPrice[year] = c.stackPrice[year-1] * stackPriceChange
		c.priceLevel[year], c.powerTrend[year] = level, trend
		if year <= p.CreditYears {
			c.creditPerKg[year] = p.CreditPerKg * level
		}
		level, trend = level*inflation, trend*(1+p.PowerPriceTrendPercentPerYear/100)

		switch {
		case year < len(p.DepreciationPercent):
			c.writtenOff[year] = min(c.writtenOff[year-1]+p.DepreciationPercent[year-1]/100, 1)
		case p.DepreciationPercent == nil && year < p.DepreciationYears:
			c.writtenOff[year] = float64(year) / float64(p.DepreciationYears)
		default:
			c.writtenOff[year] = 1
		}
	}
	c.fillLoan()
}

func (c *calendar) fillLoan() {
	c.loan = percentOf(c.firstInvestment()-c.grant(), c.Debt.SharePercent)
	// As a sum, the annuity needs no special case at zero interest.
	presentValue := 0.0
	for range c.Debt.Years {
		presentValue = (presentValue + 1) / (1 + c.Debt.InterestPercent/100)
	}
	payment, owed := c.loan/presentValue, c.loan
	for year := 1; year <= c.Debt.Years; year++ {
		c.loanInterest[year] = percentOf(owed, c.Debt.InterestPercent)
		c.loanRepayments[year] = payment - c.loanInterest[year]
		if year == c.Debt.Years {
			c.loanRepayments[year] = owed
		}
		owed -= c.loanRepayments[year]
	}
}

// depreciationShare is how much of an investment is written off in a year, from 1. Writing off
// begins in the year at whose end it was paid, or in the first year if it was paid at the start.
func (c *calendar) depreciationShare(paidAfter, year int) float64 {
	age := year - max(paidAfter, 1)
	switch {
	case age < 0:
		return 0
	case year == c.Years:
		return 1 - c.writtenOff[age]
	}
	return c.writtenOff[age+1] - c.writtenOff[age]
}

// taxSaved is the present value of the tax that writing off an investment of 1 saves.
func (c *calendar) taxSaved(paidAfter int) float64 {
	if c.IncomeTaxPercent == 0 {
		return 0
	}
	first, total := max(paidAfter, 1), 0.0
	for year := first; year <= c.Years && c.writtenOff[year-first] < 1; year++ {
		total += float64(c.discount[year] * c.depreciationShare(paidAfter, year))
	}
	return percentOf(total, c.IncomeTaxPercent)
}

// startCost is the present value, to the owners, of the first investment with its grant, loan and tax saved.
func (c *calendar) startCost() float64 {
	financed := c.firstInvestment() - c.grant()
	cost := financed - float64(financed*c.taxSaved(0)) - c.loan
	for year := 1; year <= c.Debt.Years; year++ {
		interest := c.loanInterest[year]
		cost += float64(
			c.discount[year] * (c.loanRepayments[year] + interest - percentOf(interest, c.IncomeTaxPercent)),
		)
	}
	return cost
}

// replacementBill is what the cash flow books for new stacks at a time in years, and in
// which year. Stacks that go within a year are paid then, and bear interest until its end.
func (c *calendar) replacementBill(afterYears float64) (year int, amount float64) {
	year = int(math.Ceil(afterYears))
	early := float64(year) - afterYears
	if early == 0 {
		return year, c.stackPrice[year]
	}
	yearBefore := c.stackPrice[year-1] * (1 + c.InterestPercent/100)
	return year, float64(math.Pow(yearBefore, early) * math.Pow(c.stackPrice[year], 1-early))
}

// replacementCost is the present value of new stacks at a time in years, less the tax saved.
func (c *calendar) replacementCost(afterYears float64) float64 {
	year, amount := c.replacementBill(afterYears)
	return float64(amount * (c.discount[year] - c.taxSaved(year)))
}
