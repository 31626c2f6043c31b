package minload

import "github.com/stacklife/stacklife/internal/model/plant"

// hourPrices are what an hour's power costs or earns, with the LP's prices of matching in them.
type hourPrices struct {
	surplusPerKWh, salePerKWh, purchasePerKWh float64
	// ownPerKWh is what the PPAs' power earns however it is used: it matches purchases in an exempt hour.
	ownPerKWh                float64
	mostSoldKW, mostBoughtKW float64
}

func pricesOf(p *plant.Plant, lp *plant.Prices) []hourPrices {
	prices := make([]hourPrices, p.Hours())
	for t := range prices {
		hour, market := &prices[t], p.Market
		hour.surplusPerKWh = p.SurplusPricePerKWh
		if market == nil {
			continue
		}
		hour.salePerKWh = market.SaleRevenuePerKWh(t) + lp.YearMatchingPerKWh
		hour.purchasePerKWh = market.PurchaseCostPerKWh(t) + lp.YearMatchingPerKWh
		if market.Matching == plant.MonthlyMatching {
			monthPerKWh := lp.MonthMatchingPerKWh[market.Months[t]]
			if market.Exempt(t) {
				hour.ownPerKWh = monthPerKWh
				hour.surplusPerKWh -= monthPerKWh
			} else {
				hour.salePerKWh += monthPerKWh
				hour.purchasePerKWh += monthPerKWh
			}
		}
		hour.mostBoughtKW = market.MaxBoughtKW(t)
		if hour.salePerKWh > hour.surplusPerKWh {
			hour.mostSoldKW = market.Sale.MaxKW
		}
	}
	return prices
}

func (m *model) mostBoughtKW(hour int) float64 {
	return lesser(m.prices[hour].mostBoughtKW, m.peakKW)
}

// tranche is power to be had at one price: the battery's, surplus or a sale forgone, or a purchase.
type tranche struct{ kW, perKWh float64 }

// supply is an hour's tranches, the cheapest first.
type supply struct {
	tranches    [4]tranche
	next, count int
}

func (s *supply) add(kW, perKWh float64) {
	if kW <= 0 {
		return
	}
	i := s.count
	for ; i > 0 && s.tranches[i-1].perKWh > perKWh; i-- {
		s.tranches[i] = s.tranches[i-1]
	}
	s.tranches[i] = tranche{kW: kW, perKWh: perKWh}
	s.count++
}

// take uses up the cheapest power, and returns its cost.
func (s *supply) take(kW float64) (cost float64) {
	for ; s.next < s.count; s.next++ {
		cheapest := &s.tranches[s.next]
		if kW < cheapest.kW {
			cheapest.kW -= kW
			return cost + float64(kW*cheapest.perKWh)
		}
		cost += float64(cheapest.kW * cheapest.perKWh)
		kW -= cheapest.kW
	}
	return cost
}

// offer is hydrogen that an hour can make, and what it adds to the cost.
type offer struct {
	kg, perKg float64
	hour      int
}

// offersOf returns what an hour costs with the stacks off, and its offers by rising price. The first
// is all of the minimum load, and no later one can be had without it.
func (m *model) offersOf(t int) (idleCost float64, offers []offer) {
	prices, ownKW := &m.prices[t], m.ownKW[t]
	soldKW := lesser(ownKW, prices.mostSoldKW)
	var power supply
	power.add(ownKW-soldKW, prices.surplusPerKWh)
	power.add(soldKW, prices.salePerKWh)
	power.add(m.mostBoughtKW(t), prices.purchasePerKWh)
	power.add(m.batteryKW[t], 0)
	idleCost = -float64((ownKW-soldKW)*prices.surplusPerKWh) - float64(soldKW*prices.salePerKWh) -
		float64(ownKW*prices.ownPerKWh)
	if m.batteryKW[t] < 0 {
		idleCost += power.take(-m.batteryKW[t])
	}
	mostKg, demandKg := m.mostKg[t], m.demandKg[t]
	if mostKg == 0 {
		return idleCost, nil
	}

	kg := lesser(m.curve[0].kg, mostKg)
	cost := power.take(m.curve[0].kW) + m.curve[0].wearCost
	if kg > demandKg {
		cost += float64(m.store.usageFeePerKg * (kg - demandKg))
	}
	m.offers = append(m.offers[:0], offer{kg: kg, perKg: cost / kg, hour: t})
	// Each step ends where the price changes: at a point of the curve, a tranche's end, or the demand.
	for j := 0; j+1 < len(m.curve) && kg < mostKg && power.next < power.count; {
		from, to, cheapest := &m.curve[j], &m.curve[j+1], &power.tranches[power.next]
		perKg := cheapest.perKWh / from.kgPerKWh
		if to.wearCost > 0 {
			perKg += (to.wearCost - from.wearCost) / (to.kg - from.kg)
		}
		endKg := lesser(to.kg, mostKg)
		if kg < demandKg {
			endKg = lesser(endKg, demandKg)
		} else {
			perKg += m.store.usageFeePerKg
		}
		if trancheEndKg := kg + float64(cheapest.kW*from.kgPerKWh); trancheEndKg <= endKg {
			endKg = trancheEndKg
			power.next++
		} else {
			cheapest.kW -= (endKg - kg) / from.kgPerKWh
		}
		m.addOffer(offer{kg: endKg - kg, perKg: perKg, hour: t})
		kg = endKg
		if kg >= to.kg {
			j++
		}
	}
	return idleCost, m.offers
}

// addOffer joins an offer to those before it that are no cheaper, since it comes only with them.
func (m *model) addOffer(next offer) {
	if next.kg <= 0 {
		return
	}
	count := len(m.offers)
	for ; count > 0 && m.offers[count-1].perKg >= next.perKg; count-- {
		last := &m.offers[count-1]
		if last.perKg > next.perKg {
			next.perKg = (float64(last.kg*last.perKg) + float64(next.kg*next.perKg)) / (last.kg + next.kg)
		}
		next.kg += last.kg
	}
	m.offers = append(m.offers[:count], next)
}
