package equations

import "github.com/stacklife/stacklife/internal/model/plant"

func (y *Year) isMatched() bool { return y.Buys() && y.Market.Matching != plant.NoMatching }

// addMatching holds purchases to sales. Hourly matching is also a bound on each purchase; see addMarket.
//
//	the year:    Σ bought ≤ Σ sold
//	each month:  Σ bought in hours that are not exempt ≤ Σ sold + Σ own in exempt hours
func (y *Year) addMatching() {
	if !y.isMatched() || !y.buysInSomeHour() {
		return
	}
	market := y.Market
	year := y.atMost("matching_year", y.kW(), constant(0), y.bought.plus(), y.sold.minus()).summed(nil)
	var months row
	if market.Matching == plant.MonthlyMatching {
		exempt := y.where(market.Exempt)
		notExempt := y.where(func(t int) bool { return !market.Exempt(t) })
		months = y.atMost("matching_month", y.kW(), constant(0),
			y.bought.timesHourly(notExempt), y.sold.minus(), y.own.timesHourly(exempt.Times(-1))).summed(market.Months)
	}
	y.read(func(r reading, s *plant.Solution) {
		s.Prices.YearMatchingPerKWh = plant.Sum(r.savings(year))
		copy(s.Prices.MonthMatchingPerKWh[:], r.savings(months))
	})
}
