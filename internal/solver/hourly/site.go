package hourly

import (
	"github.com/stacklife/stacklife/internal/model/plant"
	"github.com/stacklife/stacklife/internal/solver/structured/kernel"
	"github.com/stacklife/stacklife/internal/solver/structured/search"
)

// shareLoad is the mean load that one share of a PPA could supply.
const shareLoad = 0.6

// site is a plant's supply of power, and the series that the years of a life use in turn.
type site struct {
	plant     *plant.Plant
	portfolio search.Portfolio
	// resalePerKWh is what each hour gets for any amount of the PPAs' power.
	resalePerKWh []float64
	// offers has an entry for every hour if the plant trades, and else none.
	offers []offers
	// fixedKW is what the fixed contracts deliver.
	fixedKW []float64

	// A pass starts from ownKW, and finds premiumPerKWh: what one more kWh of it is worth beyond its resale.
	ownKW, premiumPerKWh []float64
	// Where the plant trades, a pass also finds these.
	powerPerKWh, usedKW, boughtKW []float64

	perShare []float64
	passes   int
}

// The three sources of an hour's power: the PPAs' power that would else be resold, that which
// would else be sold at a better price up to a limit, and purchases.
const sources = 3

// offers is the terms of an hour's sources.
type offers struct {
	// pricesPerKWh is in merit order, with the purchase at purchaseRank.
	pricesPerKWh           [sources]float64
	purchaseRank           int
	maxBoughtKW, maxSoldKW float64
	// salePremiumPerKWh is what the limited sale pays beyond resale.
	salePremiumPerKWh float64
}

func (s *site) load(p *plant.Plant) {
	s.plant, s.passes, s.offers = p, 0, s.offers[:0]
	for _, series := range [...]*[]float64{
		&s.resalePerKWh, &s.fixedKW, &s.ownKW, &s.premiumPerKWh, &s.powerPerKWh, &s.usedKW, &s.boughtKW,
	} {
		*series = search.Sized(*series, p.Hours())
	}
	fill(s.resalePerKWh, p.SurplusPricePerKWh)
	if p.Buys() || p.Sells() {
		for t := range p.Hours() {
			s.addOffers(t)
		}
	}

	s.portfolio.Load(p, shareLoad*p.Electrolyzer.NominalPowerKW*float64(p.Hours()), func(factors []float64) float64 {
		if !p.Sells() {
			return p.SurplusPricePerKWh
		}
		return dot(s.resalePerKWh, factors) / plant.Sum(factors)
	})
	s.perShare = search.Sized(s.perShare, len(s.portfolio.Open))
	clear(s.fixedKW)
	for _, contract := range s.portfolio.Fixed {
		kernel.AddScaled(s.fixedKW, s.factors(contract), contract.MaxKW)
	}
}

func (s *site) addOffers(t int) {
	market, resale := s.plant.Market, s.plant.SurplusPricePerKWh
	o, sale := offers{maxBoughtKW: market.MaxBoughtKW(t)}, resale
	if s.paysToSell(t) {
		sale = market.SaleRevenuePerKWh(t)
		if market.Sale.MaxKW == plant.Unlimited {
			resale = sale
		} else {
			o.maxSoldKW, o.salePremiumPerKWh = market.Sale.MaxKW, sale-resale
		}
	}
	// At one price the plant's own power goes first.
	switch purchase := market.PurchaseCostPerKWh(t); {
	case o.maxBoughtKW == 0:
		o.pricesPerKWh, o.purchaseRank = [sources]float64{resale, sale, sale}, 2
	case purchase >= sale:
		o.pricesPerKWh, o.purchaseRank = [sources]float64{resale, sale, purchase}, 2
	case purchase >= resale:
		o.pricesPerKWh, o.purchaseRank = [sources]float64{resale, purchase, sale}, 1
	default:
		o.pricesPerKWh, o.purchaseRank = [sources]float64{purchase, resale, sale}, 0
	}
	s.resalePerKWh[t], s.offers = resale, append(s.offers, o)
}

func (s *site) paysToSell(t int) bool {
	p := s.plant
	return p.Sells() && p.Market.SaleRevenuePerKWh(t) > p.SurplusPricePerKWh
}

func (s *site) trades() bool { return len(s.offers) > 0 }

func (s *site) maxBoughtKW(t int) float64 {
	if !s.trades() {
		return 0
	}
	return s.offers[t].maxBoughtKW
}

func (s *site) factors(contract search.Contract) []float64 {
	return s.plant.PPAs[contract.PPA].CapacityFactors
}

// book sets ownKW to what the PPAs deliver at the open ones' shares.
func (s *site) book(shares []float64) {
	copy(s.ownKW, s.fixedKW)
	for i, contract := range s.portfolio.Open {
		if shares[i] > 0 {
			kernel.AddScaled(s.ownKW, s.factors(contract), min(shares[i]*contract.KWPerShare, contract.MaxKW))
		}
	}
}

func dot(a, b []float64) float64 {
	sum, _ := kernel.Dot(a, b, a)
	return sum
}

func fill(series []float64, value float64) {
	for t := range series {
		series[t] = value
	}
}
