package equations

import "github.com/stacklife/stacklife/internal/model/plant"

// addMarket lets the plant sell the PPAs' power, and buy power up to the year's peak.
func (y *Year) addMarket() {
	market := y.Market
	if y.Sells() && y.supply.Row != nil {
		y.sold = y.flow("sold_kw", y.kW()).upTo(constant(market.Sale.MaxKW))
		y.sold.costing(y.each(market.SaleRevenuePerKWh).Times(-1))
		y.supply.add(y.sold.minus())
	}
	if y.Buys() {
		mayBuy := y.where(func(t int) bool { return market.MaxBoughtKW(t) > 0 })
		y.bought = y.flow("bought_kw", y.kW()).upTo(mayBuy.Times(market.Purchase.MaxKW))
		y.bought.costing(y.each(market.PurchaseCostPerKWh))
		y.power.add(y.bought.plus())
		y.model.Needless = append(y.model.Needless, y.bought.plus().in(y.kW())...)
	}
	if y.Buys() && market.PeakFeePerKWYear > 0 {
		y.bought.within(y.size(sizing{
			stem:        "peak_purchase_kw",
			unit:        y.kW(),
			costPerYear: market.PeakFeePerKWYear,
			limit:       &plant.Limit{Max: market.Purchase.MaxKW},
			typical:     y.kW(),
		}))
	}
	y.read(func(r reading, s *plant.Solution) {
		s.BoughtKW = r.flow(y.bought)
		if y.Sells() {
			s.SoldKW = r.sum(y.sold.plus())
		}
	})
}

func (y *Year) buysInSomeHour() bool {
	for t := 0; y.Buys() && t < y.Hours(); t++ {
		if y.Market.MaxBoughtKW(t) > 0 {
			return true
		}
	}
	return false
}

func marketColumns(year plant.Year, s *plant.Solution) []Column {
	if year.Market == nil {
		return nil
	}
	return []Column{
		{Name: "price_per_kwh", Values: year.Market.PricesPerKWh},
		{Name: "bought_kw", Values: s.BoughtKW, balance: gives},
		{Name: "sold_kw", Values: s.SoldKW, balance: takes},
	}
}
