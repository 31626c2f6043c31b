package synthetic

import (
	"math"
	"math/rand/v2"
	"sync"
)

// PricesPerKWh returns the year's day-ahead prices in EUR, which the caller must not write to.
func PricesPerKWh() []float64 { return prices() }

var prices = sync.OnceValue(func() []float64 {
	values := round(generatePrices())
	for hour := range values {
		values[hour] += 0 // a rounded -0 becomes 0
	}
	return values
})

// generatePrices prices the load that the year's wind and sun leave to other
// plants, in a market of about Germany's size.
func generatePrices() []float64 {
	const onshoreGW, offshoreGW, solarGW = 30, 7, 48
	source := rand.NewPCG(seed, 2)
	fuel, outages := newDrift(source, 700), newDrift(source, 8)
	onshore, offshore, solar := Series("onshore"), Series("offshore"), Series("solar")

	values := make([]float64, Hours)
	for hour := range values {
		residualGW := loadGW(hour) + 2*outages.next() - onshoreGW*onshore[hour] -
			offshoreGW*offshore[hour] - solarGW*solar[hour]
		values[hour] = meritOrderPerMWh(residualGW) * (1 + 0.08*fuel.next()) / 1000
	}
	return values
}

// loadGW is higher in winter, by day and on working days.
func loadGW(hour int) float64 {
	winter := math.Cos(2 * math.Pi * (float64(hour)/24 - 15) / 365)
	daytime := math.Cos(2 * math.Pi * float64(hour%24-13) / 24)
	morningAndEvening := math.Cos(2 * math.Pi * float64(hour%24-7) / 12)
	load := 55 + 4*winter + 8*daytime + 3*morningAndEvening
	if hour/24%7 >= 5 {
		return 0.84 * load
	}
	return load
}

// meritOrderPerMWh is negative in a glut, steps up to the cost of fuel, and rises steeply in scarcity.
func meritOrderPerMWh(residualGW float64) float64 {
	fuelled := 1 / (1 + math.Exp((16-residualGW)/2.5))
	scarcity := max(residualGW-48, 0)
	return 1.5*(residualGW-8) + 55*fuelled + 0.25*scarcity*scarcity
}
