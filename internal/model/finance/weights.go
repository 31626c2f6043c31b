package finance

import (
	"math"

	"github.com/stacklife/stacklife/internal/model/lcoh"
)

// The NPV is a weighted sum of a project's amounts. This file has the weights, which are present
// values to the owners, after tax. The cash flow comes to the same sum year by year.

// yearSums is a Year, summed by how its money moves with time.
type yearSums struct{ running, power, deliveredKg, madeKg float64 }

func (c *calendar) sum(year *Year) yearSums {
	return yearSums{
		running:     year.Costs.Total() + (c.MaintenancePerYear + c.waterCost(year)) + c.otherCost(year),
		power:       year.PowerCosts.Total(),
		deliveredKg: year.DeliveredKg,
		madeKg:      year.MadeKg,
	}
}

// presentValues returns what a year costs after tax and credit, and what it earns at a price of 1.
func (c *calendar) presentValues(year int, sums *yearSums) (cost, earnings float64) {
	afterTax := float64((1 - c.taxRate[year]) * c.priceLevel[year])
	running := sums.running + float64((c.powerTrend[year]-1)*sums.power)
	net := float64(afterTax*running) - float64(c.creditPerKg[year]*sums.madeKg)
	return float64(c.discount[year] * net), float64(c.discount[year] * afterTax * sums.deliveredKg)
}

// startCost is the present value of all investments that no schedule changes.
func (c *calendar) startCost() float64 {
	cost := float64(c.firstInvestment() * c.firstInvestmentCost())
	for _, asset := range c.Assets {
		cost += float64(asset.Investment * c.renewalCost(asset.LifeYears))
	}
	return cost
}

// replacementCost is the present value of new stacks after so many years.
func (c *calendar) replacementCost(afterYears float64) float64 {
	return c.paymentCost(c.newStacks(afterYears))
}

// firstInvestmentCost is that of a first investment of 1, with its construction, grant, loan and tax saved.
func (c *calendar) firstInvestmentCost() float64 {
	borrowed := c.Debt.SharePercent / 100
	cost := float64((1-borrowed)*lcoh.ConstructionFactor(c.ConstructionPercent, c.InterestPercent)) - c.taxSaved(0)
	if borrowed > 0 {
		cost += float64(borrowed * c.loanCost())
	}
	return float64(growth(-c.GrantPercent) * cost)
}

// loanCost is that of the payments on a loan of 1, less the tax that their interest saves.
func (c *calendar) loanCost() float64 {
	owed := lcoh.ConstructionFactor(c.ConstructionPercent, c.Debt.InterestPercent)
	service, cost := c.Debt.service(owed), 0.0
	for year := 1; year <= c.Debt.Years; year++ {
		interest := percentOf(owed, c.Debt.InterestPercent)
		cost += float64(c.discount[year] * (service - float64(c.taxRate[year]*interest)))
		owed -= service - interest
	}
	return cost
}

// renewalCost is that of buying an asset of 1 again after each life, less what is left of it at the end.
func (c *calendar) renewalCost(lifeYears float64) float64 {
	cost := 0.0
	for repurchase := range c.repurchases(lifeYears) {
		cost += c.paymentCost(repurchase)
	}
	return cost - float64(c.discount[c.Years]*c.residualValue(lifeYears))
}

func (c *calendar) paymentCost(p payment) float64 {
	return float64(p.booked * (c.discount[p.year] - c.taxSaved(p.year)))
}

// taxSaved is the present value of the tax that writing off an investment of 1 saves.
func (c *calendar) taxSaved(bookedYear int) float64 {
	if c.IncomeTaxPercent == 0 {
		return 0
	}
	total := 0.0
	for year, share := range c.depreciation(bookedYear) {
		total += float64(c.discount[year] * c.taxRate[year] * share)
	}
	return total
}

// YearWeights are what an LP needs to run and size a plant for the project's NPV.
type YearWeights struct {
	// Cost is the present value of a cost, or of earnings, of 1 at the first year's prices.
	Cost float64
	// PowerTrend multiplies the prices of power.
	PowerTrend float64
	// CreditPerKg is the rise in the price of hydrogen that would be worth as much as the credit.
	CreditPerKg float64
}

// YearWeights takes a year of the project, from 1.
func (p *Planner) YearWeights(year int) YearWeights {
	c := &p.planner.calendar
	afterTax := float64((1 - c.taxRate[year]) * c.priceLevel[year])
	return YearWeights{
		Cost:        float64(c.discount[year] * afterTax),
		PowerTrend:  c.powerTrend[year],
		CreditPerKg: c.creditPerKg[year] / afterTax,
	}
}

// FirstInvestmentCost is the present value of a first investment of 1 that is not bought again.
func (p *Planner) FirstInvestmentCost() float64 { return p.planner.firstInvestmentCost() }

// AssetCost is the present value of an Asset whose investment is 1.
func (p *Planner) AssetCost(lifeYears float64) float64 {
	return p.planner.firstInvestmentCost() + p.planner.renewalCost(lifeYears)
}

// ReplacementCost is the present value of new stacks after so many years, if the first ones cost 1.
func (p *Planner) ReplacementCost(afterYears float64) float64 {
	c := &p.planner.calendar
	change := c.stackPriceChange()
	return c.paymentCost(c.paymentAfter(afterYears, math.Pow(change, float64(yearOf(afterYears))), change))
}
