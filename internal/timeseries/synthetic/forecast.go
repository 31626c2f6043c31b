package synthetic

// ForecastPerKWh is a year of an invented price forecast, so many years after its first. It has the hours
// of the built-in year. Its mean falls, and its hours spread further apart, as with ever more wind and sun.
func ForecastPerKWh(yearsAhead int) []float64 {
	const fallPerYear, spreadPerYear = 0.03, 0.03
	prices := PricesPerKWh()
	mean := 0.0
	for _, price := range prices {
		mean += price / Hours
	}
	years := float64(yearsAhead)
	forecast := make([]float64, len(prices))
	for hour, price := range prices {
		forecast[hour] = float64(mean*(1-float64(fallPerYear*years))) +
			float64((price-mean)*(1+float64(spreadPerYear*years)))
	}
	return forecast
}
