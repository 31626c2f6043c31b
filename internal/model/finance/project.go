// Package finance turns checked years into a project's replacement schedule and
// cash flow. Nothing here enters the LP, so one chain serves every variant.
//
// The first investment is paid at the start, a replacement at the end of the year
// that it follows, and all else at each year's end. Nothing is bought after the
// last year, and nothing is sold. Prices are those of the first year.
//
// Products are converted to float64 to forbid fused multiply-add, which would
// make processors disagree in the last digit.
package finance

import "github.com/stacklife/stacklife/internal/model/plant"

// MaxYears is the length of the longest project.
const MaxYears = 100

const (
	daysPerYear  = 365
	waterKgPerM3 = 1000
)

// Project is the terms of one point of a study. A zero field has no effect.
type Project struct {
	// Years is from 1 to MaxYears.
	Years int
	// StepMonths divides a year, and is the time from one chance to replace the stacks to the next. 0 counts as 12.
	StepMonths int
	// InterestPercent discounts the owners' cash flow as it is, after tax and with inflation in it.
	InterestPercent float64

	PeripheralsInvestment, StacksInvestment float64
	StackPriceDeclinePercentPerYear         float64
	MaintenancePerYear                      float64
	WaterPricePerM3, WaterKgPerKg           float64
	// InService starts the project with Stacks.InService, in a plant that is paid for.
	InService bool

	// HydrogenPricePerKg, if set, makes the best schedule that of the highest NPV.
	// Otherwise it is that of the least break-even price.
	HydrogenPricePerKg *float64
	// HydrogenPriceByYear, if set, has that price for each year from the first.
	HydrogenPriceByYear []float64
	// IncomeTaxPercent is below 100. A loss earns a refund, as it offsets other income.
	IncomeTaxPercent float64
	// DepreciationPercent has the share of an investment that is written off in each year. If it
	// is nil, DepreciationYears equal shares are. The project's last year writes off what is left.
	DepreciationPercent []float64
	DepreciationYears   int
	Debt                Debt
	// GrantPercent is of the first investment. It is not taxed, and what it pays is not written off.
	GrantPercent float64
	// CreditPerKg is paid for what is made in the first CreditYears. It is not taxed.
	CreditPerKg float64
	CreditYears int

	InflationPercentPerYear float64
	// PowerPriceTrendPercentPerYear comes on top of inflation.
	PowerPriceTrendPercentPerYear float64
	// LostDaysPerReplacement is below a year.
	LostDaysPerReplacement float64
}

// Debt is a loan for a share of the first investment, less the grant. It is repaid
// in equal yearly payments over Years, which are at most the project's.
type Debt struct {
	SharePercent, InterestPercent float64
	Years                         int
}

// Year is a checked year of a stack's life.
type Year struct {
	Costs plant.Costs
	// Annuities is the share of each cost that pays off an own plant or a battery. It does not rise with inflation.
	Annuities plant.Costs
	// PowerCosts is the share of each cost that follows the price of power.
	PowerCosts plant.Costs
	// DeliveredKg earns the price and uses water; MadeKg earns the credit. They differ by a shortfall.
	DeliveredKg, MadeKg float64
	OperatingHours      float64
}

// afterReplacement is a first year without its lost days. What is bought as it
// is needed stops with the plant; contracts and fees run on.
func (p *Project) afterReplacement(year Year) Year {
	running := 1 - float64(p.LostDaysPerReplacement/daysPerYear)
	for _, amount := range []*float64{
		&year.DeliveredKg, &year.MadeKg,
		&year.Costs[plant.CostPurchase], &year.PowerCosts[plant.CostPurchase], &year.Costs[plant.CostShortfall],
	} {
		*amount = float64(*amount * running)
	}
	return year
}

// hydrogenPriceIn is the price of a year from 1, before inflation. The project must have a price.
func (p *Project) hydrogenPriceIn(year int) float64 {
	if p.HydrogenPriceByYear != nil {
		return p.HydrogenPriceByYear[year-1]
	}
	return *p.HydrogenPricePerKg
}

func (p *Project) firstInvestment() float64 {
	if p.InService {
		return 0
	}
	return p.PeripheralsInvestment + p.StacksInvestment
}

func (p *Project) grant() float64 { return percentOf(p.firstInvestment(), p.GrantPercent) }

func (p *Project) waterCost(year *Year) float64 {
	return p.WaterPricePerM3 * p.WaterKgPerKg * year.DeliveredKg / waterKgPerM3
}

func percentOf(amount, percent float64) float64 { return float64(amount * percent / 100) }
