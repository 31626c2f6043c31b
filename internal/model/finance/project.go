// Package finance turns checked years into a project's replacement schedule and
// cash flow. Nothing here enters the LP, so one chain serves every variant.
//
// The first investments are paid by the start of operation, at which present values are stated.
// All else counts at a year's end, and prices are those of the first year.
// docs/guide/cash-flow.md has the conventions.
//
// Products are converted to float64 to forbid fused multiply-add, which would
// make processors disagree in the last digit.
package finance

import (
	"github.com/stacklife/stacklife/internal/model/lcoh"
	"github.com/stacklife/stacklife/internal/model/plant"
)

// MaxYears is the length of the longest project, and MaxConstructionYears that of its construction.
const (
	MaxYears             = 100
	MaxConstructionYears = 10
)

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
	// InService starts the project with Stacks.InService, in an electrolyzer that is paid for.
	InService bool
	// Assets are the first investments beside the electrolyzer.
	Assets []Asset
	// ConstructionPercent has the shares of the first investments that are paid a year apart,
	// the last as operation starts. They add up to about 100. Nil pays all then.
	ConstructionPercent []float64
	// OtherPerKg is for each kilogram that is made.
	OtherPerYear, OtherPerKg float64

	// HydrogenPricePerKg, if set, makes the best schedule that of the highest NPV.
	// Otherwise it is that of the least break-even price.
	HydrogenPricePerKg *float64
	// HydrogenPriceByYear, if set, has that price for each year from the first.
	HydrogenPriceByYear []float64
	// IncomeTaxPercent is below 100.
	IncomeTaxPercent float64
	// CarriesLossesForward sets a loss against later profits. Otherwise it offsets other income, and earns a refund.
	CarriesLossesForward bool
	// DepreciationPercent has the share of an investment that is written off in each year. If it
	// is nil, DepreciationYears equal shares are. The project's last year writes off what is left.
	DepreciationPercent []float64
	DepreciationYears   int
	Debt                Debt
	// GrantPercent is of the first investments. It is not taxed, and what it pays is not written off.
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

// Asset is an own plant, a battery or the like. It is bought again after each
// life, and what is left of the last life is credited at the project's end.
type Asset struct{ Investment, LifeYears float64 }

// Debt is a loan for a share of the first investments, less the grant. It is repaid
// in equal yearly payments over Years, which are at most the project's.
type Debt struct {
	SharePercent, InterestPercent float64
	Years                         int
}

// service is the yearly payment of interest and principal on what is owed as operation starts.
func (d *Debt) service(owed float64) float64 {
	return lcoh.Annuity(owed, d.InterestPercent, float64(d.Years))
}

// Year is a checked year of a stack's life.
type Year struct {
	// Costs leaves out the investment in Project.Assets.
	Costs plant.Costs
	// PowerCosts is the share of each cost that follows the price of power.
	PowerCosts plant.Costs
	// PeakFee is the share of the purchases' cost that an outage does not lower.
	PeakFee float64
	// DeliveredKg earns the price and uses water; MadeKg earns the credit. They differ by a shortfall.
	DeliveredKg, MadeKg float64
	OperatingHours      float64
	// ShortfallPricePerKg is nil unless missing output is covered at a price.
	ShortfallPricePerKg *float64
}

// afterReplacement is a first year without its lost days. Purchases and starts stop with the plant,
// and contracts and fees run on. Lost output is a shortfall where that has a price, and else is not sold.
func (p *Project) afterReplacement(year Year) Year {
	lostShare := p.LostDaysPerReplacement / daysPerYear
	lostKg := float64(lostShare * year.MadeKg)
	year.MadeKg -= lostKg
	if price := year.ShortfallPricePerKg; price != nil {
		year.Costs[plant.CostShortfall] += float64(*price * lostKg)
	} else {
		year.DeliveredKg -= lostKg
	}
	year.Costs[plant.CostStarts] -= float64(lostShare * year.Costs[plant.CostStarts])
	notBought := float64(lostShare * (year.Costs[plant.CostPurchase] - year.PeakFee))
	year.Costs[plant.CostPurchase] -= notBought
	year.PowerCosts[plant.CostPurchase] -= notBought
	return year
}

// hydrogenPriceIn is the price of a year from 1, before inflation. The project must have a price.
func (p *Project) hydrogenPriceIn(year int) float64 {
	if p.HydrogenPriceByYear != nil {
		return p.HydrogenPriceByYear[year-1]
	}
	return *p.HydrogenPricePerKg
}

// firstYear is the cash flow's first row: 0, or that in which construction begins.
func (p *Project) firstYear() int { return min(1-len(p.ConstructionPercent), 0) }

// constructionShare takes a year from firstYear to 0. The shares add up to 1 even if the percentages were rounded.
func (p *Project) constructionShare(year int) float64 {
	if p.ConstructionPercent == nil {
		return 1
	}
	total := 0.0
	for _, percent := range p.ConstructionPercent {
		total += percent
	}
	return p.ConstructionPercent[year-p.firstYear()] / total
}

func (p *Project) firstInvestment() (total float64) {
	if !p.InService {
		total = p.PeripheralsInvestment + p.StacksInvestment
	}
	for _, asset := range p.Assets {
		total += asset.Investment
	}
	return total
}

func (p *Project) otherCost(year *Year) float64 {
	return p.OtherPerYear + float64(p.OtherPerKg*year.MadeKg)
}

func (p *Project) waterCost(year *Year) float64 {
	return p.WaterPricePerM3 * p.WaterKgPerKg * year.DeliveredKg / waterKgPerM3
}

func percentOf(amount, percent float64) float64 { return float64(amount * percent / 100) }
