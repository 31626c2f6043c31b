package plant

// MonthsPerYear is the number of monthly matching rows.
const MonthsPerYear = 12

// Market is the power market on which a plant buys and sells.
type Market struct {
	// PricesPerKWh has an entry for every hour, also when the price is constant.
	PricesPerKWh []float64
	// Purchase and Sale have a MaxKW of 0 where nothing is bought or sold.
	Purchase, Sale Trade
	// SalePricePerKWh takes the place of the market's price for sales, unless it is nil.
	SalePricePerKWh *float64
	// PeakFeePerKWYear is paid on the year's highest purchase.
	PeakFeePerKWYear float64

	Matching Matching
	// ExemptUpToPerKWh exempts from matching the hours whose price is at most this, unless it is nil.
	ExemptUpToPerKWh *float64
	// Months has each hour's UTC calendar month, from 0. Only monthly matching needs it.
	Months []uint8
}

// Trade is the terms of buying or of selling. MaxKW may be Unlimited.
type Trade struct{ FeePerKWh, MaxKW float64 }

// Matching is the period within which purchases must be made up for by sales.
type Matching int

// The periods. Every one but NoMatching also holds the year's purchases to its sales.
const (
	NoMatching Matching = iota
	YearlyMatching
	// MonthlyMatching holds a month's purchases in hours that are not exempt
	// to its sales plus the PPAs' power that it uses in exempt hours.
	MonthlyMatching
	// HourlyMatching allows purchases in exempt hours only.
	HourlyMatching
)

// Exempt reports whether an hour is exempt from monthly and hourly matching.
func (m *Market) Exempt(hour int) bool {
	return m.ExemptUpToPerKWh != nil && m.PricesPerKWh[hour] <= *m.ExemptUpToPerKWh
}

// PurchaseCostPerKWh is what a bought kWh costs in an hour, with its fee.
func (m *Market) PurchaseCostPerKWh(hour int) float64 {
	return m.PricesPerKWh[hour] + m.Purchase.FeePerKWh
}

// SaleRevenuePerKWh is what a sold kWh earns in an hour, after its fee.
func (m *Market) SaleRevenuePerKWh(hour int) float64 {
	if m.SalePricePerKWh != nil {
		return *m.SalePricePerKWh - m.Sale.FeePerKWh
	}
	return m.PricesPerKWh[hour] - m.Sale.FeePerKWh
}

// MaxBoughtKW is the most that an hour may buy.
func (m *Market) MaxBoughtKW(hour int) float64 {
	if m.Matching == HourlyMatching && !m.Exempt(hour) {
		return 0
	}
	return m.Purchase.MaxKW
}

// Buys reports whether the plant may buy power.
func (p *Plant) Buys() bool { return p.Market != nil && p.Market.Purchase.MaxKW > 0 }

// Sells reports whether the plant may sell power on the market.
func (p *Plant) Sells() bool { return p.Market != nil && p.Market.Sale.MaxKW > 0 }
