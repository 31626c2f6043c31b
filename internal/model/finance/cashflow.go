package finance

import (
	"math"

	"github.com/stacklife/stacklife/internal/model/plant"
)

// CashFlowYear is a row of the cash flow, in the money of its own year. What comes in is
// positive and what goes out is negative, so each subtotal is the sum of the lines above it.
type CashFlowYear struct {
	// Year is 0 for the start.
	Year int
	// StackYear counts the years of the stacks that run: from 1, or from now for those in service.
	StackYear              int
	HydrogenKg, PricePerKg float64

	Revenue            float64
	Operation          plant.Costs
	Maintenance, Water float64
	EBITDA             float64
	Depreciation       float64
	EBIT               float64
	Interest           float64
	TaxableIncome      float64
	IncomeTax, Credit  float64
	NetIncome          float64

	Investment, Replacement, Grant float64
	// BeforeFinancing is the sum of EBITDA, IncomeTax, Credit and the three lines above.
	BeforeFinancing       float64
	DebtDrawn, DebtRepaid float64
	// Equity is the owners' cash flow: BeforeFinancing, Interest and the two lines above.
	Equity, CumulativeEquity         float64
	DiscountFactor, DiscountedEquity float64

	// DebtBalance is what is owed at the year's end.
	DebtBalance float64
	// DebtServiceCover is EBITDA, IncomeTax and Credit over the year's payments on the loan, or NaN.
	DebtServiceCover float64
}

// CashFlow has a row for the start and for each year of a schedule that the Planner gave,
// at the project's price of hydrogen or else at the schedule's break-even price.
func (p *Planner) CashFlow(schedule Schedule) []CashFlowYear {
	rows := make([]CashFlowYear, p.planner.Years+1)
	var row CashFlowYear
	for year := range rows {
		p.advance(&row, year, schedule)
		rows[year] = row
	}
	return rows
}

// advance turns the row of the year before into that of the given year.
func (p *Planner) advance(row *CashFlowYear, year int, schedule Schedule) {
	c := &p.planner.calendar
	*row = CashFlowYear{
		Year:             year,
		CumulativeEquity: row.CumulativeEquity,
		DebtBalance:      row.DebtBalance,
		DebtServiceCover: math.NaN(),
	}
	if year == 0 {
		row.Investment, row.Grant, row.DebtDrawn = outflow(c.firstInvestment()), c.grant(), c.loan
	} else {
		p.operate(row, schedule)
		row.Depreciation = outflow(float64((c.firstInvestment() - c.grant()) * c.depreciationShare(0, year)))
	}
	for _, after := range schedule.ReplaceAfterYears {
		paidIn, amount := c.replacementBill(after)
		if paidIn == year {
			row.Replacement -= amount
		}
		row.Depreciation -= float64(amount * c.depreciationShare(paidIn, year))
	}
	row.Interest, row.DebtRepaid = outflow(c.loanInterest[year]), outflow(c.loanRepayments[year])

	row.EBITDA = row.Revenue + row.Operation.Total() + row.Maintenance + row.Water
	row.EBIT = row.EBITDA + row.Depreciation
	row.TaxableIncome = row.EBIT + row.Interest
	row.IncomeTax = outflow(percentOf(row.TaxableIncome, c.IncomeTaxPercent))
	row.NetIncome = row.TaxableIncome + row.IncomeTax + row.Credit

	fromOperation := row.EBITDA + row.IncomeTax + row.Credit
	row.BeforeFinancing = fromOperation + row.Investment + row.Replacement + row.Grant
	row.Equity = row.BeforeFinancing + row.Interest + row.DebtDrawn + row.DebtRepaid
	row.CumulativeEquity += row.Equity
	row.DiscountFactor, row.DiscountedEquity = c.discount[year], float64(c.discount[year]*row.Equity)
	row.DebtBalance += row.DebtDrawn + row.DebtRepaid
	if service := -row.Interest - row.DebtRepaid; service > 0 {
		row.DebtServiceCover = fromOperation / service
	}
}

// operate fills the lines that follow from a year's operation.
func (p *Planner) operate(row *CashFlowYear, schedule Schedule) {
	c := &p.planner.calendar
	year, stackYear := p.operation(schedule, row.Year)
	row.StackYear = stackYear
	pricePerKg := schedule.BreakEvenPerKg
	if c.HydrogenPricePerKg != nil {
		pricePerKg = c.hydrogenPriceIn(row.Year)
	}
	level, trend := c.priceLevel[row.Year], c.powerTrend[row.Year]
	row.HydrogenKg, row.PricePerKg = year.DeliveredKg, pricePerKg*level
	row.Revenue, row.Credit = float64(row.PricePerKg*year.DeliveredKg), float64(c.creditPerKg[row.Year]*year.MadeKg)
	for part, fixed := range &year.Annuities {
		row.Operation[part] = outflow(
			fixed + float64(level*(year.Costs[part]-fixed+float64((trend-1)*year.PowerCosts[part]))),
		)
	}
	row.Maintenance, row.Water = outflow(float64(level*c.MaintenancePerYear)), outflow(float64(level*c.waterCost(year)))
}

// outflow negates an amount, but leaves 0 as it is, so that no table shows "-0".
func outflow(amount float64) float64 { return 0 - amount }
