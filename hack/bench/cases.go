//go:build unix

package main

import (
	"fmt"
	"os"
	"slices"

	"github.com/stacklife/stacklife/api/v1alpha1"
	"github.com/stacklife/stacklife/internal/model/plant"
	"github.com/stacklife/stacklife/internal/testkit/testplant"
	"github.com/stacklife/stacklife/internal/timeseries"
)

// benchCase is a plant on the built-in years.
type benchCase struct {
	title string
	plant func() *plant.Plant
}

var cases = map[string]benchCase{
	"free":                  {"Surplus earns nothing", testplant.Paper},
	"priced":                {"Surplus earns 0.03", withSurplus(0.03)},
	"capped":                {"Surplus earns 0.1976, capped PPAs", withSurplus(0.1976, 300_000, 200_000, 300_000)},
	"monthly-matching":      {"Market, monthly matching", testplant.Trading},
	"standby-with-matching": {"Market, monthly matching, standby", withStandby},
	"battery":               {"Market, hourly matching, battery", testplant.TradingWithBattery},
}

func withStandby() *plant.Plant {
	p := testplant.Trading()
	machine := &p.Electrolyzer
	machine.EnergyKWhPerKg, machine.StandbyPercent, machine.StartCostPerKW = 55.1, 1.5, 0.05
	machine.DataSheet = []plant.OperatingPoint{
		{Load: 0.15, KWhPerKg: 53}, {Load: 0.28, KWhPerKg: 49.2}, {Load: 0.6, KWhPerKg: 51}, {Load: 1, KWhPerKg: 55.1},
	}
	return p
}

func withSurplus(pricePerKWh float64, capsKW ...float64) func() *plant.Plant {
	return func() *plant.Plant {
		p := testplant.Paper()
		p.SurplusPricePerKWh = pricePerKWh
		for i, capKW := range capsKW {
			p.PPAs[i].MaxKW = capKW
		}
		return p
	}
}

// plant builds a case on the chosen files, or on the built-in years.
func (s settings) plant(c benchCase) (*plant.Plant, error) {
	p := c.plant()
	scenario := v1alpha1.ScenarioSpec{Weather: &v1alpha1.Weather{File: s.weatherFile}}
	for _, ppa := range p.PPAs {
		scenario.PPAs = append(scenario.PPAs, v1alpha1.PPA{Name: ppa.Name})
	}
	if p.Market != nil {
		scenario.Market = &v1alpha1.Market{Prices: &v1alpha1.Profile{File: s.pricesFile}}
	}
	inputs, err := timeseries.NewLoader(os.ReadFile).Read(&scenario)
	if err != nil {
		return nil, err
	}
	for i, ppa := range p.PPAs {
		p.PPAs[i].CapacityFactors = inputs.Series[timeseries.PPAField(ppa.Name)]
	}
	if p.Market != nil {
		p.Market.PricesPerKWh, p.Market.Months = inputs.Series[timeseries.PricesField], inputs.Months
	}
	p.DemandKgPerHour = slices.Repeat(p.DemandKgPerHour[:1], inputs.Hours)
	switch {
	case s.hours < 0 || s.hours > p.Hours():
		return nil, fmt.Errorf("-hours must be from 1 to %d", p.Hours())
	case s.hours > 0:
		return testplant.FirstHours(p, s.hours), nil
	}
	return p, nil
}
