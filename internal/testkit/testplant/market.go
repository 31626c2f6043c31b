package testplant

import (
	"math"
	"slices"

	"github.com/stacklife/stacklife/internal/model/plant"
)

// powerMarket draws terms of trade; for independent hours, none that tie one hour to another.
func (g *generator) powerMarket(p *plant.Plant, independent bool) *plant.Market {
	nominalKW := p.Electrolyzer.NominalPowerKW
	market := &plant.Market{
		PricesPerKWh: g.prices(p.Hours()),
		Purchase:     g.trade(nominalKW, TightPurchase, EndlessPurchase),
		Sale:         g.trade(nominalKW, TightSale, EndlessSale),
	}
	if g.corner(NoTradeFees, 0.15) {
		market.Purchase.FeePerKWh, market.Sale.FeePerKWh = 0, 0
	}
	switch {
	case g.corner(PurchaseOnly, 0.22):
		market.Sale = plant.Trade{}
	case g.corner(SaleOnly, 0.12):
		market.Purchase = plant.Trade{}
	case !independent:
		g.matching(market)
	}
	if market.Sale.MaxKW > 0 {
		p.SurplusPricePerKWh = 0
	}
	if !independent && market.Purchase.MaxKW > 0 && g.corner(PeakFee, 0.3) {
		market.PeakFeePerKWYear = g.logBetween(5, 300)
	}
	return market
}

func (g *generator) trade(nominalKW float64, tight, endless Corner) plant.Trade {
	trade := plant.Trade{FeePerKWh: g.logBetween(0.001, 0.03), MaxKW: nominalKW * g.oneOf(1, g.between(0.6, 2))}
	switch {
	case g.corner(tight, 0.25):
		trade.MaxKW = nominalKW * g.between(0.02, 0.4)
	case g.corner(endless, 0.4):
		trade.MaxKW = plant.Unlimited
	}
	return trade
}

func (g *generator) prices(hours int) []float64 {
	mean, swing := g.between(0.04, 0.11), g.between(0.005, 0.03)
	negative := g.corner(NegativePrices, 0.4)
	if g.corner(ConstantPrice, 0.15) {
		if negative {
			mean = g.oneOf(0, -0.04)
		}
		return slices.Repeat([]float64{mean}, hours)
	}
	if negative {
		mean, swing = g.between(0.01, 0.07), g.between(0.03, 0.07)
	}
	steps := 1e5
	if g.corner(CoarsePrices, 0.15) {
		steps = 100
	}
	spikes, noise, phase := g.corner(PriceSpikes, 0.15), g.NormFloat64(), g.between(0, 24)
	prices := make([]float64, hours)
	for t := range prices {
		noise = 0.8*noise + 0.6*g.NormFloat64()
		price := mean + swing*(noise+math.Sin((float64(t)-phase)*math.Pi/12))
		if spikes && g.IntN(15) == 0 {
			price = g.between(0.3, 3)
		}
		if !negative {
			price = max(price, 0)
		}
		prices[t] = math.Round(price*steps) / steps
	}
	return prices
}

func (g *generator) matching(market *plant.Market) {
	hours := len(market.PricesPerKWh)
	switch {
	case g.corner(MonthlyMatching, 0.35):
		market.Matching = plant.MonthlyMatching
		// The series may start in any month, and so end in the month in which it began.
		first, months := g.IntN(plant.MonthsPerYear), int(g.oneOf(1, 2, 3, 4, 6, 12, 13))
		for t := range hours {
			market.Months = append(market.Months, uint8((first+t*months/hours)%plant.MonthsPerYear))
		}
	case g.corner(HourlyMatching, 0.35):
		market.Matching = plant.HourlyMatching
	case g.corner(YearlyMatching, 0.4):
		market.Matching = plant.YearlyMatching
		return
	default:
		return
	}
	if g.corner(ExemptHours, 0.7) {
		market.ExemptUpToPerKWh = new(
			g.oneOf(0.02, market.PricesPerKWh[g.IntN(hours)], market.PricesPerKWh[g.IntN(hours)]),
		)
	}
}
