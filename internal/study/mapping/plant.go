// Package mapping states a resolved scenario in the terms of the numeric packages.
package mapping

import (
	"k8s.io/utils/ptr"

	"github.com/stacklife/stacklife/api/v1alpha1"
	"github.com/stacklife/stacklife/internal/model/lcoh"
	"github.com/stacklife/stacklife/internal/model/plant"
	"github.com/stacklife/stacklife/internal/study/inputs"
	"github.com/stacklife/stacklife/internal/timeseries"
)

// Builder makes plants. Those that follow each other share their constant and scaled
// series, which would else be most of the work. It serves one goroutine.
type Builder struct {
	demand, prices constantSeries
	outputs        scaledSeries
}

// Plant returns a scenario's plant on the given series. It keeps nothing of the scenario.
func (b *Builder) Plant(scenario *v1alpha1.ScenarioSpec, series *inputs.Series) *plant.Plant {
	capital := capitalOf(&scenario.Economics)
	p := &plant.Plant{
		SurplusPricePerKWh: *scenario.Surplus.PricePerKWh,
		Electrolyzer:       electrolyzerOf(&scenario.Electrolyzer),
		Storage:            storageOf(&scenario.Storage),
		Market:             b.market(scenario.Market, series),
		Battery:            batteryOf(scenario.Battery, capital),
		Offtake:            offtakeOf(scenario),
		DemandKgPerHour:    series.Of(timeseries.DemandField),
	}
	if p.Electrolyzer.SizeIsChosen {
		p.Electrolyzer.CostPerKWYear = Economics(scenario).ElectrolyzerPerKWYear
	}
	p.Degradation = degradationOf(&scenario.Degradation, p.Electrolyzer.EnergyKWhPerKg)
	for i := range scenario.PPAs {
		p.PPAs = append(p.PPAs, b.ppa(&scenario.PPAs[i], capital, series))
	}
	if demand := &scenario.Demand; p.DemandKgPerHour == nil {
		p.DemandKgPerHour = b.demand.of(
			ptr.Deref(demand.KgPerHour, ptr.Deref(demand.KgPerYear, 0)/plant.HoursPerYear),
			series.Hours(),
		)
	}
	return p
}

func limitOf(fixed, most *float64) *plant.Limit {
	switch {
	case fixed != nil:
		return &plant.Limit{Max: *fixed, Fixed: true}
	case most != nil:
		return &plant.Limit{Max: *most}
	}
	return nil
}

func (b *Builder) ppa(written *v1alpha1.PPA, capital lcoh.Capital, series *inputs.Series) plant.PPA {
	ppa := plant.PPA{
		Name:            written.Name,
		PricePerKWh:     *written.PricePerKWh,
		MaxKW:           ptr.Deref(written.BookedKW, ptr.Deref(written.MaxKW, plant.Unlimited)),
		Fixed:           written.BookedKW != nil,
		ForLife:         written.Term == v1alpha1.TermLife,
		CapacityFactors: series.Of(timeseries.PPAField(written.Name)),
	}
	if written.OutputPercent != nil {
		ppa.CapacityFactors = b.outputs.of(written.Name, ppa.CapacityFactors, *written.OutputPercent)
	}
	if written.IsOwnPlant() {
		ppa.CostPerKWYear = ownPlant(written).costPerUnitYear(capital)
	}
	return ppa
}

func electrolyzerOf(written *v1alpha1.Electrolyzer) plant.Electrolyzer {
	machine := plant.Electrolyzer{
		NominalPowerKW:        ptr.Deref(written.NominalPowerKW, ptr.Deref(written.MaxNominalPowerKW, 0)),
		SizeIsChosen:          written.MaxNominalPowerKW != nil,
		EnergyKWhPerKg:        ptr.Deref(written.EnergyKWhPerKg, 0),
		PartLoadSavingPercent: ptr.Deref(written.PartLoadSavingPercent, 0),
		CurvePoints:           int(ptr.Deref(written.CurvePoints, 0)),
		MinLoadPercent:        ptr.Deref(written.MinLoadPercent, 0),
		AuxiliaryKWhPerKg:     ptr.Deref(written.AuxiliaryKWhPerKg, 0),
		OutOfServicePercent:   100 - ptr.Deref(written.AvailabilityPercent, 100),
		MaxStackHours:         ptr.Deref(written.MaxStackHours, 0),
		StartCostPerKW:        ptr.Deref(written.StartCostPerKW, 0),
		StandbyPercent:        ptr.Deref(written.StandbyPercent, 0),
	}
	for _, point := range written.DataSheet() {
		machine.DataSheet = append(
			machine.DataSheet,
			plant.OperatingPoint{Load: point.LoadPercent / 100, KWhPerKg: point.EnergyKWhPerKg},
		)
		if point.LoadPercent == 100 {
			machine.EnergyKWhPerKg = point.EnergyKWhPerKg
		}
	}
	return machine
}

func degradationOf(written *v1alpha1.Degradation, energyKWhPerKg float64) plant.Degradation {
	wornKWhPerKgPerHour := ptr.Deref(written.PercentPer1000Hours, 0) / 100 / 1000 * energyKWhPerKg
	return plant.Degradation{
		RateMicrovoltsPerHour: ptr.Deref(written.RateMicrovoltsPerHour, wornKWhPerKgPerHour/plant.KWhPerKgPerMicrovolt),
		Alpha:                 *written.Alpha,
		InflectionLoadPercent: *written.InflectionLoadPercent,
		NominalRateFactor:     *written.NominalRateFactor,
		StopMicrovolts:        *written.StopMicrovolts,
		StopBelowLoadPercent:  *written.StopBelowLoadPercent,
		IdleRatePercent:       *written.IdleRatePercent,
	}
}

func storageOf(written *v1alpha1.Storage) plant.Storage {
	return plant.Storage{
		CapacityFeePerKgYear:   *written.CapacityFeePerKgYear,
		UsageFeePerKg:          *written.UsageFeePerKg,
		MaxInjectionKgPerHour:  ptr.Deref(written.MaxInjectionKgPerHour, plant.Unlimited),
		MaxWithdrawalKgPerHour: ptr.Deref(written.MaxWithdrawalKgPerHour, plant.Unlimited),
		CapacityKg:             limitOf(written.CapacityKg, written.MaxCapacityKg),
		ForLife:                written.Term == v1alpha1.TermLife,
	}
}

func batteryOf(written *v1alpha1.Battery, capital lcoh.Capital) *plant.Battery {
	if written == nil {
		return nil
	}
	return &plant.Battery{
		CostPerKWhYear:   ownBattery(written).costPerUnitYear(capital),
		Hours:            *written.Hours,
		RoundTripPercent: *written.RoundTripPercent,
		CapacityKWh:      limitOf(written.CapacityKWh, written.MaxCapacityKWh),
		ForLife:          written.Term == v1alpha1.TermLife,
	}
}

var matchingOf = map[v1alpha1.MatchingPeriod]plant.Matching{
	v1alpha1.MatchingYear:  plant.YearlyMatching,
	v1alpha1.MatchingMonth: plant.MonthlyMatching,
	v1alpha1.MatchingHour:  plant.HourlyMatching,
}

func (b *Builder) market(written *v1alpha1.Market, series *inputs.Series) *plant.Market {
	if written == nil {
		return nil
	}
	market := &plant.Market{PricesPerKWh: series.Of(timeseries.PricesField), Months: series.Months}
	if written.PricePerKWh != nil {
		market.PricesPerKWh = b.prices.of(*written.PricePerKWh, series.Hours())
	}
	if purchase := written.Purchase; purchase != nil {
		market.Purchase = plant.Trade{FeePerKWh: *purchase.FeePerKWh, MaxKW: ptr.Deref(purchase.MaxKW, plant.Unlimited)}
		market.PeakFeePerKWYear = *purchase.PeakFeePerKWYear
	}
	if sale := written.Sale; sale != nil {
		market.Sale = plant.Trade{FeePerKWh: *sale.FeePerKWh, MaxKW: ptr.Deref(sale.MaxKW, plant.Unlimited)}
		if sale.PricePerKWh != nil {
			market.SalePricePerKWh = new(*sale.PricePerKWh)
		}
	}
	if matching := written.Matching; matching != nil {
		market.Matching = matchingOf[matching.Period]
		if matching.ExemptUpToPerKWh != nil {
			market.ExemptUpToPerKWh = new(*matching.ExemptUpToPerKWh)
		}
	}
	return market
}

func offtakeOf(scenario *v1alpha1.ScenarioSpec) plant.Offtake {
	demand := &scenario.Demand
	offtake := plant.Offtake{
		MayFallShort:        demand.ShortfallPricePerKg != nil,
		ShortfallPricePerKg: ptr.Deref(demand.ShortfallPricePerKg, 0),
	}
	switch economics := Economics(scenario); {
	case demand.KgPerYear != nil:
		offtake.Kind = plant.Yearly
	case economics.SellsHydrogen:
		offtake.Kind, offtake.ValuePerKg = plant.AsProduced, economics.HydrogenPricePerKg-economics.CostPerKg()
	case demand.IsAsProduced():
		offtake.Kind, offtake.FixedCostPerYear = plant.AsProduced, economics.FixedCostPerYear
	}
	return offtake
}
