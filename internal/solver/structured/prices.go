package structured

import (
	"math"

	"github.com/stacklife/stacklife/internal/model/plant"
	"github.com/stacklife/stacklife/internal/solver/structured/kernel"
	"github.com/stacklife/stacklife/internal/solver/structured/search"
)

// prices returns the LP's duals. Each cut rests on hourly values of power and of
// stored hydrogen. The Lagrangian bound is concave in them, so their sum, weighted
// by the master's multipliers, proves at least the master's bound.
func (y *yearModel) prices(multipliers []search.Multiplier) plant.Prices {
	prices, hours := &y.solution.Prices, y.site.hours
	prices.PowerPerKWh = search.Sized(prices.PowerPerKWh, hours)
	prices.StoredPerKg = search.Sized(prices.StoredPerKg, hours)
	prices.HydrogenPerKg = search.Sized(prices.HydrogenPerKg, hours)
	clear(prices.PowerPerKWh)
	clear(prices.StoredPerKg)

	firstQuantity := y.planner.firstQuantity
	var passed *search.Trial
	for _, multiplier := range multipliers {
		origin := y.cuts[multiplier.Cut]
		if multiplier.Trial != passed && origin.kind != withdrawalCut {
			passed = multiplier.Trial
			y.passAt(passed)
		}
		y.addPrices(origin, multiplier.Trial, multiplier.Value/y.YearScale())
	}
	y.planner.firstQuantity = firstQuantity // The next year's search starts from the dispatch's.

	if y.SurplusPricePerKWh != 0 {
		y.raise(prices.PowerPerKWh, y.SurplusPricePerKWh)
	}
	y.priceHydrogen(prices)
	return *prices
}

// addPrices adds a cut's prices, above the surplus price, at a weight per unit of the cut.
func (y *yearModel) addPrices(origin cut, t *search.Trial, weight float64) {
	site, slope, spareKg := y.site, y.pass.slope, y.pass.spareKg
	powerPerKWh, storedPerKg := y.solution.Prices.PowerPerKWh, y.solution.Prices.StoredPerKg
	switch origin.kind {
	case withdrawalCut:
		powerPerKWh[origin.hours.first] += weight / site.kWPerPosition
	case balanceCut:
		for _, piece := range origin.hours.pieces(site.hours) {
			kernel.AddScaled(powerPerKWh[piece[0]:piece[1]], slope[piece[0]:], weight*y.curve.Base/site.kWPerPosition)
			y.raise(storedPerKg[piece[0]:piece[1]], weight)
		}
	case usageFeeCut:
		perKg := float64(weight * y.YearScale() * y.Storage.UsageFeePerKg)
		kernel.AddShort(powerPerKWh, slope, spareKg, perKg*y.curve.Base/site.kWPerPosition)
		y.raise(storedPerKg, perKg)
	case pricedCut:
		y.planFor(origin, t)
		for _, phase := range y.planner.phases {
			_, valuePerKg := y.meritOrder.at(phase.quantity, 0)
			for _, piece := range phase.pieces(site.hours) {
				y.valuePower(piece[0], piece[1], valuePerKg)
				y.raise(storedPerKg[piece[0]:piece[1]], float64(weight*valuePerKg))
			}
		}
		kernel.AddScaled(powerPerKWh, slope, weight/site.kWPerPosition)
	}
}

func (w *workspace) raise(series []float64, by float64) { kernel.AddScaled(series, w.ones, by) }

// priceHydrogen gives each hour the value of hydrogen that makes the bound highest. That is
// the marginal cost of meeting demand, unless the store is cheaper or pays more. Then it is the
// store's value, or the marginal cost where the store's flow reaches its limit.
func (y *yearModel) priceHydrogen(prices *plant.Prices) {
	storage, demandKg := y.Storage, y.site.demandKg[:y.site.hours]
	fullLoadKg, _ := y.curve.At(y.curve.Segments)
	tariff := tariffOf(y.Year, &y.curve)
	endless := func(sign int) kernel.Line { return kernel.Line{Offset: math.Inf(sign)} }
	for first, end := 0, 0; first < len(demandKg); first = end {
		kg := demandKg[first]
		if y.site.leastDemandKg == y.site.mostDemandKg {
			end = len(demandKg)
		}
		for end < len(demandKg) && demandKg[end] == kg {
			end++
		}
		costs := kernel.MarginalCosts{
			AtDemand: endless(1),
			AtLeast:  endless(-1),
			AtMost:   endless(1),
			UsageFee: storage.UsageFeePerKg,
		}
		if kg < fullLoadKg {
			costs.AtDemand = y.marginalCostAt(kg, tariff)
		}
		if leastKg := kg - storage.MaxWithdrawalKgPerHour; leastKg > 0 {
			costs.AtLeast = y.marginalCostAt(min(leastKg, fullLoadKg), tariff)
		}
		if mostKg := kg + storage.MaxInjectionKgPerHour; mostKg < fullLoadKg {
			costs.AtMost = y.marginalCostAt(mostKg, tariff)
		}
		kernel.Value(prices.HydrogenPerKg[first:end], prices.PowerPerKWh[first:], prices.StoredPerKg[first:], &costs)
	}
}

// marginalCostAt is what one more kilogram costs at some output, over the price of power: its energy, and its wear.
func (y *yearModel) marginalCostAt(kgPerHour float64, tariff tariff) kernel.Line {
	position := max(y.curve.Position(kgPerHour), 0)
	_, slope := y.curve.At(min(position, y.curve.Segments-1))
	positionsPerKg := 1 / (y.curve.Base * slope)
	cost := kernel.Line{Slope: y.site.kWPerPosition * positionsPerKg}
	if position >= tariff.inflection {
		cost.Offset = tariff.wear * positionsPerKg
	}
	return cost
}
