package finance

import (
	"iter"
	"math"

	"github.com/stacklife/stacklife/internal/model/plant"
)

// CashFlowYear is a row of the cash flow, in the money of its own year. What comes in is
// positive and what goes out is negative. docs/guide/cash-flow.md defines each line.
type CashFlowYear struct {
	// Year is 0 for the start of operation, and negative for the years of construction before it.
	Year int
	// StackYear counts the years of the stacks that run: from 1, or from now for those in service.
	StackYear                      int
	HydrogenKg, MadeKg, PricePerKg float64

	Revenue                        float64
	Operation                      plant.Costs
	Maintenance, Water, OtherCosts float64
	EBITDA                         float64
	Depreciation                   float64
	EBIT                           float64
	Interest                       float64
	TaxableIncome                  float64
	IncomeTax, Credit              float64
	NetIncome                      float64

	Investment, Replacement, Repurchase, Grant, ResidualValue float64
	// BeforeFinancing is EBITDA, Credit, the five lines above, and the tax of a project without a loan.
	BeforeFinancing                          float64
	InterestTaxSaving, DebtDrawn, DebtRepaid float64
	// Equity is the owners' cash flow: BeforeFinancing, Interest and the three lines above.
	Equity, CumulativeEquity         float64
	DiscountFactor, DiscountedEquity float64

	// The lines below are no cash flows. The two balances are those of the year's end.
	LossCarriedForward                float64
	ConstructionInterest, DebtBalance float64
	ReplacementSaving                 float64
	// DebtServiceCover is NaN in a year without payments on the loan.
	DebtServiceCover float64
}

// CashFlow has a row for each year of construction, for the start, and for each year of a schedule that
// the Planner gave, at the project's price of hydrogen or else at the schedule's break-even price.
func (p *Planner) CashFlow(schedule Schedule) (rows []CashFlowYear) {
	prices := p.planner.prices(schedule.BreakEvenPerKg)
	for row := range p.rows(schedule, &prices) {
		rows = append(rows, *row)
	}
	return rows
}

// rows yields the cash flow at each year's price. Each row holds until the next.
func (p *Planner) rows(schedule Schedule, pricePerKg *byYear) iter.Seq[*CashFlowYear] {
	return func(yield func(*CashFlowYear) bool) {
		l := &p.ledger
		l.open(&p.planner.calendar, schedule)
		for year := l.firstYear(); year <= l.Years; year++ {
			l.begin(year)
			if year <= 0 {
				l.construct()
			} else {
				operation, stackYear := p.operation(schedule, year)
				l.operate(operation, stackYear, pricePerKg[year])
				l.serveLoan()
			}
			l.sumUp()
			if !yield(&l.row) {
				return
			}
		}
	}
}

// ledger writes a cash flow, one row after the other.
type ledger struct {
	*calendar
	row CashFlowYear
	// These follow from the schedule, and are known for all years when the ledger opens.
	replacements, repurchased, writeOffs, savings byYear
	residual                                      float64

	debtService float64
	// lossWithoutLoan is what a project without the loan would carry forward.
	lossWithoutLoan float64
}

func (l *ledger) open(c *calendar, schedule Schedule) {
	*l = ledger{calendar: c}
	l.writeOff(c.firstInvestment()-percentOf(c.firstInvestment(), c.GrantPercent), 0)
	for _, asset := range c.Assets {
		for repurchase := range c.repurchases(asset.LifeYears) {
			l.book(&l.repurchased, float64(asset.Investment*repurchase.booked), repurchase.year)
		}
		l.residual += float64(asset.Investment * c.residualValue(asset.LifeYears))
	}
	lifeStart := 0.0
	for _, lifeEnd := range schedule.ReplaceAfterYears {
		replacement := c.newStacks(lifeEnd)
		l.book(&l.replacements, replacement.booked, replacement.year)
		l.save(replacement.price, lifeStart, lifeEnd)
		lifeStart = lifeEnd
	}
}

func (l *ledger) book(line *byYear, amount float64, year int) {
	line[year] += amount
	l.writeOff(amount, year)
}

func (l *ledger) writeOff(amount float64, bookedYear int) {
	for year, share := range l.depreciation(bookedYear) {
		l.writeOffs[year] += float64(amount * share)
	}
}

// save spreads an amount evenly over a span of time, given in years from the start.
func (l *ledger) save(amount, from, to float64) {
	for year := int(from) + 1; year <= yearOf(to); year++ {
		overlap := min(float64(year), to) - max(float64(year-1), from)
		l.savings[year] += amount * overlap / (to - from)
	}
}

// begin clears the row but for its balances, and enters what was known when the ledger opened.
func (l *ledger) begin(year int) {
	row := &l.row
	cumulative, loss, owed := row.CumulativeEquity, row.LossCarriedForward, row.DebtBalance
	*row = CashFlowYear{}
	row.CumulativeEquity, row.LossCarriedForward, row.DebtBalance = cumulative, loss, owed
	row.Year, row.DebtServiceCover = year, math.NaN()
	if year < 0 {
		row.DiscountFactor = math.Pow(growth(l.InterestPercent), float64(-year))
		return
	}
	row.DiscountFactor = l.discount[year]
	row.Replacement, row.Repurchase = outflow(l.replacements[year]), outflow(l.repurchased[year])
	row.Depreciation, row.ReplacementSaving = outflow(l.writeOffs[year]), outflow(l.savings[year])
	if year == l.Years {
		row.ResidualValue = l.residual
	}
}

// construct pays the row's share of the first investments, and draws the grant and the loan in step.
func (l *ledger) construct() {
	row := &l.row
	invested := float64(l.firstInvestment() * l.constructionShare(row.Year))
	row.Investment, row.Grant = outflow(invested), percentOf(invested, l.GrantPercent)
	row.DebtDrawn = percentOf(invested-row.Grant, l.Debt.SharePercent)
	row.ConstructionInterest = percentOf(row.DebtBalance, l.Debt.InterestPercent)
	row.DebtBalance += row.ConstructionInterest + row.DebtDrawn
	if row.Year == 0 && row.DebtBalance != 0 {
		l.debtService = l.Debt.service(row.DebtBalance)
	}
}

func (l *ledger) operate(year *Year, stackYear int, pricePerKg float64) {
	row := &l.row
	level, trend := l.priceLevel[row.Year], l.powerTrend[row.Year]
	row.StackYear, row.HydrogenKg, row.MadeKg = stackYear, year.DeliveredKg, year.MadeKg
	row.PricePerKg = pricePerKg * level
	row.Revenue = float64(row.PricePerKg * year.DeliveredKg)
	row.Credit = float64(l.creditPerKg[row.Year] * year.MadeKg)
	for part, cost := range &year.Costs {
		row.Operation[part] = outflow(float64(level * (cost + float64((trend-1)*year.PowerCosts[part]))))
	}
	row.Maintenance = outflow(float64(level * l.MaintenancePerYear))
	row.Water = outflow(float64(level * l.waterCost(year)))
	row.OtherCosts = outflow(float64(level * l.otherCost(year)))
}

func (l *ledger) serveLoan() {
	row := &l.row
	if row.Year > l.Debt.Years {
		return
	}
	interest := percentOf(row.DebtBalance, l.Debt.InterestPercent)
	repaid := l.debtService - interest
	if row.Year == l.Debt.Years {
		repaid = row.DebtBalance // This leaves no rounding behind.
	}
	row.Interest, row.DebtRepaid = outflow(interest), outflow(repaid)
	row.DebtBalance -= repaid
}

// sumUp works out the tax and the subtotals.
func (l *ledger) sumUp() {
	row := &l.row
	row.EBITDA = row.Revenue + row.Operation.Total() + row.Maintenance + row.Water + row.OtherCosts
	row.EBIT = row.EBITDA + row.Depreciation
	row.TaxableIncome = row.EBIT + row.Interest
	row.IncomeTax = l.taxOn(row.TaxableIncome, &row.LossCarriedForward)
	row.NetIncome = row.TaxableIncome + row.IncomeTax + row.Credit

	taxWithoutLoan := l.taxOn(row.EBIT, &l.lossWithoutLoan)
	invested := row.Investment + row.Replacement + row.Repurchase + row.Grant + row.ResidualValue
	row.BeforeFinancing = row.EBITDA + taxWithoutLoan + row.Credit + invested
	row.InterestTaxSaving = row.IncomeTax - taxWithoutLoan
	row.Equity = row.BeforeFinancing + row.Interest + row.InterestTaxSaving + row.DebtDrawn + row.DebtRepaid
	row.CumulativeEquity += row.Equity
	row.DiscountedEquity = float64(row.DiscountFactor * row.Equity)

	if service := -row.Interest - row.DebtRepaid; service > 0 {
		taxPaid := min(row.IncomeTax, 0)
		row.DebtServiceCover = (row.EBITDA + row.Credit + taxPaid + row.ReplacementSaving) / service
	}
}

// taxOn returns the tax on a year's income as a cash flow, and updates the loss that is carried forward.
func (l *ledger) taxOn(income float64, loss *float64) float64 {
	if l.CarriesLossesForward {
		income, *loss = max(income-*loss, 0), max(*loss-income, 0)
	}
	return outflow(percentOf(income, l.IncomeTaxPercent))
}

// outflow negates an amount, but leaves 0 as it is, so that no table shows "-0".
func outflow(amount float64) float64 { return 0 - amount }
