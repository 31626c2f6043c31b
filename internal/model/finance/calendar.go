package finance

import (
	"iter"
	"math"

	"github.com/stacklife/stacklife/internal/model/lcoh"
)

// byYear has an entry for the start of operation, 0, and for the end of each year.
// Being an array, it keeps a sweep of many points off the heap.
type byYear = [MaxYears + 1]float64

// yearTolerance keeps the rounding of a sum of fractions from moving a payment into the next year.
const yearTolerance = 1e-9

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
	writtenOff byYear
	// taxRate is the tax on one more unit of a year's income, as it is worth at that year's end.
	// It is the rate of income tax, unless losses that are carried forward put the tax off.
	taxRate byYear
}

func (c *calendar) fill(p *Project) {
	c.Project = *p
	perYear, inflation := 1/growth(p.InterestPercent), growth(p.InflationPercentPerYear)
	stackPriceChange := c.stackPriceChange()
	c.discount[0], c.stackPrice[0] = 1, p.StacksInvestment
	level, trend := 1.0, 1.0
	for year := 1; year <= p.Years; year++ {
		c.discount[year] = c.discount[year-1] * perYear
		c.stackPrice[year] = c.stackPrice[year-1] * stackPriceChange
		c.priceLevel[year], c.powerTrend[year] = level, trend
		c.taxRate[year] = p.IncomeTaxPercent / 100
		if year <= p.CreditYears {
			c.creditPerKg[year] = p.CreditPerKg * level
		}
		level, trend = level*inflation, trend*growth(p.PowerPriceTrendPercentPerYear)

		switch {
		case year < len(p.DepreciationPercent):
			c.writtenOff[year] = min(c.writtenOff[year-1]+p.DepreciationPercent[year-1]/100, 1)
		case p.DepreciationPercent == nil && year < p.DepreciationYears:
			c.writtenOff[year] = float64(year) / float64(p.DepreciationYears)
		default:
			c.writtenOff[year] = 1
		}
	}
}

func (c *calendar) stackPriceChange() float64 {
	return float64(growth(-c.StackPriceDeclinePercentPerYear) * growth(c.InflationPercentPerYear))
}

// levelAtEnd is what an investment costs at a year's end, as a share of what it cost at the start.
func (c *calendar) levelAtEnd(year int) float64 {
	return float64(c.priceLevel[year] * growth(c.InflationPercentPerYear))
}

// payment is an investment after the start.
type payment struct {
	// year is that at whose end it is booked, or 0 for the start.
	year int
	// price is what it costs when it falls due, and booked adds the interest to the year's end.
	price, booked float64
}

func yearOf(afterYears float64) int { return int(math.Ceil(afterYears - yearTolerance)) }

// paymentAfter takes the price at the end of the payment's year, and the factor by which it changes in a year.
func (c *calendar) paymentAfter(afterYears, priceAtEnd, change float64) payment {
	p := payment{year: yearOf(afterYears), price: priceAtEnd, booked: priceAtEnd}
	if early := float64(p.year) - afterYears; early > yearTolerance {
		p.price = priceAtEnd / math.Pow(change, early)
		p.booked = float64(p.price * math.Pow(growth(c.InterestPercent), early))
	}
	return p
}

func (c *calendar) newStacks(afterYears float64) payment {
	return c.paymentAfter(afterYears, c.stackPrice[yearOf(afterYears)], c.stackPriceChange())
}

// purchases is how often an asset is bought to last the project, the first time included.
func (c *calendar) purchases(lifeYears float64) int { return yearOf(float64(c.Years) / lifeYears) }

// repurchases are the payments for an asset whose first price is 1.
func (c *calendar) repurchases(lifeYears float64) iter.Seq[payment] {
	return func(yield func(payment) bool) {
		for lives := 1; lives < c.purchases(lifeYears); lives++ {
			after := float64(float64(lives) * lifeYears)
			if !yield(c.paymentAfter(after, c.levelAtEnd(yearOf(after)), growth(c.InflationPercentPerYear))) {
				return
			}
		}
	}
}

// residualValue is the worth of an asset's remaining annuities at the project's end, as a share of its first price.
func (c *calendar) residualValue(lifeYears float64) float64 {
	yearsLeft := float64(float64(c.purchases(lifeYears))*lifeYears) - float64(c.Years)
	if yearsLeft <= yearTolerance {
		return 0
	}
	rate := lcoh.RealInterestPercent(c.InterestPercent, c.InflationPercentPerYear)
	return lcoh.Annuity(c.levelAtEnd(c.Years), rate, lifeYears) / lcoh.Annuity(1, rate, yearsLeft)
}

// depreciation yields each year in which an investment is written off, with its share. That begins
// in the year at whose end it was booked, or in the first year if it was paid before operation.
func (c *calendar) depreciation(bookedYear int) iter.Seq2[int, float64] {
	return func(yield func(int, float64) bool) {
		first := max(bookedYear, 1)
		for year := first; year <= c.Years && c.writtenOff[year-first] < 1; year++ {
			byYearsEnd := c.writtenOff[year-first+1]
			if year == c.Years {
				byYearsEnd = 1
			}
			if !yield(year, byYearsEnd-c.writtenOff[year-first]) {
				return
			}
		}
	}
}

// growth is the factor by which an amount changes at a yearly rate.
func growth(percent float64) float64 { return 1 + percent/100 }
