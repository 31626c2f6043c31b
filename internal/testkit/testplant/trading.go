package testplant

import (
	"math"
	"time"

	"github.com/stacklife/stacklife/internal/model/plant"
	"github.com/stacklife/stacklife/internal/timeseries/synthetic"
)

// Trading returns the paper's plant with a data sheet's curve, trading at the built-in prices under monthly matching.
func Trading() *plant.Plant {
	p := Paper()
	p.Electrolyzer.EnergyKWhPerKg = 53.8
	p.Electrolyzer.DataSheet = []plant.OperatingPoint{
		{Load: 0.1, KWhPerKg: 68}, {Load: 0.2, KWhPerKg: 55}, {Load: 0.3, KWhPerKg: 51.5},
		{Load: 0.5, KWhPerKg: 50.6}, {Load: 0.75, KWhPerKg: 51.9}, {Load: 1, KWhPerKg: 53.8},
	}
	p.Market = &plant.Market{
		PricesPerKWh:     synthetic.PricesPerKWh(),
		Purchase:         plant.Trade{FeePerKWh: 0.01, MaxKW: 300_000},
		Sale:             plant.Trade{FeePerKWh: 0.002, MaxKW: 300_000},
		Matching:         plant.MonthlyMatching,
		ExemptUpToPerKWh: new(0.02),
	}
	for hour := range p.Hours() {
		p.Market.Months = append(p.Market.Months, uint8(time.Date(2023, 1, 1, hour, 0, 0, 0, time.UTC).Month()-1))
	}
	return p
}

// TradingWithBattery returns that plant under hourly matching, with a dearer store and a cheap battery.
func TradingWithBattery() *plant.Plant {
	const capexPerKWh, interest, lifeYears = 120, 0.07, 15
	p := Trading()
	p.Market.Matching, p.Market.ExemptUpToPerKWh, p.Storage.CapacityFeePerKgYear = plant.HourlyMatching, nil, 100
	// Rounded, since processors differ in the last digit of a power.
	costPerKWhYear := math.Round(1e9*capexPerKWh*interest/(1-math.Pow(1+interest, -lifeYears))) / 1e9
	p.Battery = &plant.Battery{CostPerKWhYear: costPerKWhYear, Hours: 4, RoundTripPercent: 88}
	return p
}
