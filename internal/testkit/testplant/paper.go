package testplant

import (
	"slices"

	"github.com/stacklife/stacklife/internal/model/plant"
	"github.com/stacklife/stacklife/internal/timeseries/synthetic"
)

// Paper returns the paper's base case on the built-in year.
func Paper() *plant.Plant {
	ppa := func(name string, pricePerKWh float64) plant.PPA {
		return plant.PPA{
			Name:            name,
			PricePerKWh:     pricePerKWh,
			MaxKW:           plant.Unlimited,
			CapacityFactors: synthetic.Series(name),
		}
	}
	ppas := []plant.PPA{ppa("onshore", 0.0729), ppa("offshore", 0.0883), ppa("solar", 0.0555)}
	return &plant.Plant{
		PPAs: ppas,
		Electrolyzer: plant.Electrolyzer{
			NominalPowerKW:        300_000,
			EnergyKWhPerKg:        52.5,
			PartLoadSavingPercent: 10,
			CurvePoints:           37,
		},
		Degradation: plant.Degradation{
			RateMicrovoltsPerHour: 7.5, Alpha: 0.4125, InflectionLoadPercent: 100, NominalRateFactor: 2,
			StopBelowLoadPercent: 5, IdleRatePercent: 100,
		},
		Storage: plant.Storage{
			CapacityFeePerKgYear: 12.75, UsageFeePerKg: 0.36,
			MaxInjectionKgPerHour: plant.Unlimited, MaxWithdrawalKgPerHour: plant.Unlimited,
		},
		DemandKgPerHour: slices.Repeat([]float64{3200}, len(ppas[0].CapacityFactors)),
	}
}

// FirstHours returns a copy of a plant on the start of its series.
func FirstHours(p *plant.Plant, hours int) *plant.Plant {
	short := *p
	short.DemandKgPerHour = p.DemandKgPerHour[:hours]
	short.PPAs = slices.Clone(p.PPAs)
	for i, ppa := range p.PPAs {
		short.PPAs[i].CapacityFactors = ppa.CapacityFactors[:hours]
	}
	if p.Market != nil {
		market := *p.Market
		market.PricesPerKWh = market.PricesPerKWh[:hours]
		market.Months = market.Months[:min(hours, len(market.Months))]
		short.Market = &market
	}
	return &short
}
