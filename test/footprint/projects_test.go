//go:build unix

package footprint

import (
	"fmt"
	"testing"
)

const dataSheet = `
    electrolyzer:
      curve:
        - {loadPercent: 15, energyKWhPerKg: 53}
        - {loadPercent: 28, energyKWhPerKg: 49.2}
        - {loadPercent: 60, energyKWhPerKg: 51}
        - {loadPercent: 100, energyKWhPerKg: 55.1}
`

const (
	fixedSizes = `
    ppas: [{name: onshore, bookedKW: 380000}, {name: solar, bookedKW: 300000}]
    storage: {capacityKg: 600000}`
	keptSizes = `
    ppas: [{name: onshore, term: life}, {name: solar, term: life}]
    storage: {term: life}`
)

// turningHourly is a project whose matching turns from monthly to hourly in its fourth year.
func turningHourly(weather, prices, sizes string, years int) string {
	return fmt.Sprintf(`
  analyses: {schedule: true}
  scenario:
    weather: {%s}%s
    demand: {kgPerHour: 3000, shortfallPricePerKg: 9}
    market:
      prices: {%s}
      purchase: {feePerKWh: 0.01, maxKW: 300000}
      sale: {feePerKWh: 0.002, maxKW: 300000}
      matching: {period: month, exemptUpToPerKWh: 0.02}
    economics: {startYear: 2027, projectYears: %d}
    timeline: [{year: 2030, parameter: market.matching.period, value: hour}]`,
		weather, sizes, prices, years) + dataSheet
}

// Each case runs with the default thresholds.
func BenchmarkProjects(b *testing.B) {
	weather2023 := fmt.Sprintf("file: %q", sharedWeather(b, "ninja_points_2023.csv"))
	prices2023 := fmt.Sprintf("file: %q", shared(b, "data/prices/de_2023.csv"))
	elevenYears := fmt.Sprintf("file: %q, years: {from: 2015, to: 2025}", shared(b, "data/years/de_2015_2025.csv.gz"))
	elevenPrices := elevenYears + ", column: price_per_kwh"
	onTheMarket := fmt.Sprintf(`
  analyses: {schedule: true}
  scenario:
    ppas: []
    market: {prices: {%s}, purchase: {feePerKWh: 0.015}}
    economics: {projectYears: 11}`, elevenPrices) + dataSheet

	for _, c := range []struct{ name, spec string }{
		{"eleven-price-years", onTheMarket},
		{"matching-turns-hourly", turningHourly(weather2023, prices2023, fixedSizes, 12)},
		{"twenty-five-years", turningHourly(elevenYears, elevenPrices, fixedSizes, 25)},
		{"twenty-five-years-sized", turningHourly(elevenYears, elevenPrices, keptSizes, 25)},
	} {
		b.Run(c.name, func(b *testing.B) { measure(b, writeStudy(b, c.name, c.spec)) })
	}
}
