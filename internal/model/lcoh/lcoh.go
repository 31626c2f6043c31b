// Package lcoh turns checked years into the levelized cost of hydrogen, and into a margin where hydrogen has a price.
//
// Products are converted to float64 to forbid fused multiply-add, which would
// make processors disagree in the last digit.
package lcoh

import (
	"math"

	"github.com/stacklife/stacklife/internal/model/chain"
	"github.com/stacklife/stacklife/internal/model/plant"
)

// Parts are the shares of an LCOH, each per kilogram. Revenue is a negative share, so that they add up to the total.
type Parts struct {
	Operating   plant.Costs
	Peripherals float64
	Stacks      float64
	Other       float64
}

// Total is the LCOH per kilogram.
func (p *Parts) Total() float64 { return p.Operating.Total() + p.Peripherals + p.Stacks + p.Other }

// Life is the account of stacks that are replaced after some years. Its
// figures per kilogram are NaN if the plant makes nothing.
type Life struct {
	Years     int
	Parts     Parts
	LCOHPerKg float64
	// MarginPerYear is NaN unless hydrogen has a price.
	MarginPerYear      float64
	TradingProfitPerKg float64
	// MeanKg is the hydrogen over which a year's costs are spread.
	MeanKg         float64
	OperatingHours float64
	// UnmetPercent is the share of MeanKg that is a shortfall.
	UnmetPercent float64
	// Unworn says that the stacks are as new when the life ends.
	Unworn bool
}

// NoLife stands where there is no life to account for. All its figures are NaN.
func NoLife() Life {
	none := math.NaN()
	life := Life{
		Parts:              Parts{Peripherals: none, Stacks: none, Other: none},
		LCOHPerKg:          none,
		MarginPerYear:      none,
		TradingProfitPerKg: none,
		MeanKg:             none,
		OperatingHours:     none,
		UnmetPercent:       none,
	}
	for part := range life.Parts.Operating {
		life.Parts.Operating[part] = none
	}
	return life
}

// Score ranks lives, the best lowest: by their margin where hydrogen has a price, and else by their LCOH.
func (l *Life) Score() float64 {
	switch {
	case !math.IsNaN(l.MarginPerYear):
		return -l.MarginPerYear
	case !math.IsNaN(l.LCOHPerKg):
		return l.LCOHPerKg
	}
	return math.Inf(1)
}

// tieTolerance is the relative difference below which two lives differ by rounding alone.
const tieTolerance = 1e-12

// Best takes lives in order of length, and returns the best, or NoLife if there are none. Of equal ones it
// is the longest. Nothing is gained by replacing unworn stacks, whatever the solver's tolerance says.
func Best(lives []Life) Life {
	if len(lives) == 0 {
		return NoLife()
	}
	best := &lives[0]
	for i := range lives {
		loss := lives[i].Score() - best.Score()
		if lives[i].Unworn || loss <= tieTolerance*math.Abs(best.Score()) {
			best = &lives[i]
		}
	}
	return *best
}

// Levelized is the paper's account of stacks that are replaced after the given years: at least one.
func Levelized(e Economics, years []chain.SolvedYear) Life {
	e = e.Built(&years[0])
	sum := newTotals(&e)
	for i := range years {
		sum.add(&years[i])
	}
	return sum.life()
}

// AppendLives appends the account of each life of a chain, from that of one year.
func AppendLives(lives []Life, e Economics, c *chain.Chain) []Life {
	if c.Lives == nil && len(c.Years) > 0 {
		e = e.Built(&c.Years[0])
	}
	sum := newTotals(&e)
	for i := range c.Years {
		if c.Lives != nil {
			lives = append(lives, Levelized(e, c.Lives[i]))
		} else {
			sum.add(&c.Years[i])
			lives = append(lives, sum.life())
		}
	}
	return lives
}

// totals are the sums over a life's years so far.
type totals struct {
	*Economics
	peripheralsPerYear, stacksInvestment float64

	years    int
	payments payments
	costs    plant.Costs
	// priceGain is what hydrogen earns beyond HydrogenPricePerKg.
	priceGain float64
	// Output is summed as its change since the first year, so that the mean of a constant is exact.
	firstKg, changeKg             float64
	tradingProfit, operatingHours float64
	shortfallKg                   float64
	unworn                        bool
}

func newTotals(e *Economics) totals {
	return totals{
		Economics:          e,
		peripheralsPerYear: e.peripheralsPerYear(),
		stacksInvestment:   e.withConstruction(e.StacksCapex()),
		payments:           newPayments(e.realPercent()),
	}
}

func (t *totals) add(year *chain.SolvedYear) {
	t.years++
	t.payments.addYear()
	if t.years == 1 {
		t.firstKg = year.DeliveredKg
	}
	for part := range t.costs {
		t.costs[part] += year.Costs[part] - t.InflationRelief[part]
	}
	t.changeKg += year.DeliveredKg - t.firstKg
	t.priceGain += float64((t.HydrogenPriceIn(t.years) - t.HydrogenPricePerKg) * year.DeliveredKg)
	t.tradingProfit += year.TradingProfit
	t.operatingHours += year.OperatingHours
	t.shortfallKg += year.ShortfallKg
	t.unworn = year.IncreasePercent == 0
}

func (t *totals) life() Life {
	years := float64(t.years)
	meanKg := t.firstKg + t.changeKg/years
	peripherals, stacks := t.peripheralsPerYear+t.UpkeepPerYear(meanKg), t.stacksInvestment/t.payments.presentValue
	other := t.OtherPerYear + float64(t.OtherPerKg*(meanKg-t.shortfallKg/years))

	life := Life{MarginPerYear: math.NaN()}
	if lifetimeKg := years * meanKg; lifetimeKg > 0 {
		for part, cost := range t.costs {
			life.Parts.Operating[part] = cost / lifetimeKg
		}
		life.Parts.Peripherals, life.Parts.Stacks, life.Parts.Other = peripherals/meanKg, stacks/meanKg, other/meanKg
		life.LCOHPerKg, life.TradingProfitPerKg = life.Parts.Total(), t.tradingProfit/lifetimeKg
		life.UnmetPercent = 100 * t.shortfallKg / lifetimeKg
	} else {
		life = NoLife()
	}
	life.Years, life.MeanKg, life.OperatingHours, life.Unworn = t.years, meanKg, t.operatingHours, t.unworn
	if t.SellsHydrogen {
		cost := t.costs.Total()/years + peripherals + stacks + other
		life.MarginPerYear = float64(t.HydrogenPricePerKg*meanKg) + t.priceGain/years - cost
	}
	return life
}
