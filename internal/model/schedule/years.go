package schedule

import (
	"slices"

	"github.com/stacklife/stacklife/internal/model/chain"
	"github.com/stacklife/stacklife/internal/model/finance"
	"github.com/stacklife/stacklife/internal/model/plant"
)

// setting is all that decides the LP of a project year, but for the stacks' wear. Equal years have equal settings.
type setting struct {
	plant  *plant.Plant
	stacks *Stacks
	// These two are 1 and 0 unless output is a choice. With a fixed demand they are only accounting.
	powerTrend, creditPerKg float64
}

func (p *Project) settingOf(year int, stacks *Stacks, weights finance.YearWeights) setting {
	s := setting{plant: p.Years.At(year), stacks: stacks, powerTrend: 1}
	if choosesOutput(s.plant) {
		s.powerTrend, s.creditPerKg = weights.PowerTrend, weights.CreditPerKg
	}
	return s
}

// choosesOutput is false for a plant with a firm demand, and for one that makes all that it can at any price.
func choosesOutput(p *plant.Plant) bool {
	makesAll := p.MinimisesLCOH() && p.CostIsFixed()
	return p.Offtake.MayFallShort || p.Offtake.Kind == plant.AsProduced && !makesAll
}

// needsPrice reports whether the dispatch depends on a price of hydrogen that the demand does not give.
func needsPrice(p *plant.Plant) bool { return p.MinimisesLCOH() && !p.CostIsFixed() }

// problemOf is a setting's LP for new stacks. pricePerKg serves a plant whose demand has no price.
func (p *Project) problemOf(s setting, pricePerKg float64) plant.Year {
	built := s.plant
	if s.stacks != p.NewStacks[0] {
		built = s.stacks.In(built)
	}
	if s.powerTrend != 1 {
		built = withPowerTrend(built, s.powerTrend)
	}
	if built.Offtake.MayFallShort && s.creditPerKg != 0 {
		built = new(*built)
		built.Offtake.ShortfallPricePerKg += s.creditPerKg
	}
	problem := chain.FirstYear(built, 0)
	if needsPrice(built) {
		problem.HydrogenValuePerKg = pricePerKg - p.CostPerKg
	}
	if built.Offtake.Kind == plant.AsProduced {
		problem.HydrogenValuePerKg += s.creditPerKg
	}
	return problem
}

// withPowerTrend scales all that power costs and earns. The same hours stay exempt from matching.
func withPowerTrend(p *plant.Plant, trend float64) *plant.Plant {
	scaled := *p
	scaled.SurplusPricePerKWh *= trend
	scaled.PPAs = slices.Clone(p.PPAs)
	for i := range scaled.PPAs {
		scaled.PPAs[i].PricePerKWh *= trend
	}
	if p.Market == nil {
		return &scaled
	}
	market := new(*p.Market)
	market.PricesPerKWh = slices.Clone(market.PricesPerKWh)
	for hour := range market.PricesPerKWh {
		market.PricesPerKWh[hour] *= trend
	}
	market.Purchase.FeePerKWh *= trend
	market.Sale.FeePerKWh *= trend
	market.PeakFeePerKWYear *= trend
	for _, price := range []**float64{&market.SalePricePerKWh, &market.ExemptUpToPerKWh} {
		if *price != nil {
			*price = new(**price * trend)
		}
	}
	scaled.Market = market
	return &scaled
}

// yearOf prices a solved year as the setting's own plant does, whatever prices its LP had.
func (s setting) yearOf(solved *chain.SolvedYear) Year {
	p := s.plant
	year := Year{
		SolvedYear:          *solved,
		ShortfallPricePerKg: p.Offtake.ShortfallPricePerKg,
		EnergyKWhPerKg:      s.stacks.Electrolyzer.EnergyKWhPerKg,
	}
	ownPlantsCost := 0.0
	for i := range p.PPAs {
		ppa := &p.PPAs[i]
		ownPlantsCost += float64(solved.BookedKW[i] * ppa.CostPerKWYear)
		year.ContractCost += float64(solved.BookedKW[i] * (p.CostPerKW(ppa) - ppa.CostPerKWYear))
	}
	if p.Market != nil {
		year.PeakFee = float64(solved.PeakPurchaseKW * p.Market.PeakFeePerKWYear)
		year.MeanPricePerKWh = plant.Sum(p.Market.PricesPerKWh) / float64(p.Hours())
	}
	if solved.Problem.Plant == p {
		return year
	}
	year.Costs[plant.CostPPA] = year.ContractCost + ownPlantsCost
	year.Costs[plant.CostSurplus] /= s.powerTrend
	year.Costs[plant.CostPurchase] /= s.powerTrend
	year.Costs[plant.CostShortfall] = float64(solved.ShortfallKg * p.Offtake.ShortfallPricePerKg)
	if p.Battery != nil {
		year.Costs[plant.CostBattery] = float64(solved.BatteryCapacityKWh * p.Battery.CostPerKWhYear)
	}
	return year
}
