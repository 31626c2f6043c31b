package testplant

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/stacklife/stacklife/internal/model/plant"
)

// The further corners of RandomProject.
const (
	StartCost      Corner = "start cost"
	DearStarts     Corner = "starts too dear to make"
	Standby        Corner = "standby"
	PricedStopWear Corner = "priced wear of stops"
	ChosenSize     Corner = "chosen electrolyzer"
	TightSizeCap   Corner = "cap that binds the electrolyzer"
	DistantSizeCap Corner = "cap far above the electrolyzer"
	SalePrice      Corner = "fixed sale price"
	YearsDiffer    Corner = "years that differ"
	YearWeights    Corner = "weighted years"
)

// RandomProject is RandomLife, or for an even seed RandomReal, with what those leave out: starts, standby, a chosen
// electrolyzer, a fixed sale price, and years with their own plants and weights.
func RandomProject(seed uint64) Life {
	drawn := RandomLife(seed)
	if seed%2 == 0 {
		year := RandomReal(seed)
		drawn.Years, drawn.Corners = []plant.Year{year.Year}, year.Corners
	}
	g := generator{Rand: rand.New(rand.NewPCG(seed, 3)), corners: drawn.Corners}
	years, p := drawn.Years, drawn.Years[0].Plant
	if p.Sells() && g.corner(SalePrice, 0.4) {
		p.Market.SalePricePerKWh = new(g.oneOf(0, g.between(0, 0.05), g.between(0, 0.12)))
	}
	if g.corner(StartCost, 0.55) {
		g.starts(years)
	}
	if g.corner(ChosenSize, 0.4) {
		g.chooseSize(years)
	}
	if len(years) > 1 && g.corner(YearsDiffer, 0.6) {
		for k := range years {
			g.vary(&years[k])
		}
	}
	if len(years) > 1 && g.corner(YearWeights, 0.6) {
		discount := g.between(0.5, 1)
		for k := range years {
			years[k].Weight = math.Pow(discount, float64(k+1))
		}
	}
	return Life{Seed: seed, Years: years, Corners: g.corners}
}

func (g *generator) starts(years []plant.Year) {
	p := years[0].Plant
	p.Electrolyzer.StartCostPerKW = g.logBetween(0.001, 0.3)
	if g.corner(DearStarts, 0.08) {
		p.Electrolyzer.StartCostPerKW = g.logBetween(3, 100)
	}
	if g.corner(Standby, 0.65) {
		p.Electrolyzer.StandbyPercent = g.oneOf(1.5, g.between(0.2, 8))
	}
	if g.corner(PricedStopWear, 0.3) {
		p.Degradation.StopMicrovolts = g.logBetween(5, 200)
		pricePerMicrovolt := g.logBetween(1e-5, 1e-2) * p.Electrolyzer.NominalPowerKW
		for k := range years {
			years[k].WearPricePerMicrovolt = pricePerMicrovolt * float64(len(years)-k)
		}
	}
}

// chooseSize draws no price on wear, since a manifest may not have both.
func (g *generator) chooseSize(years []plant.Year) {
	machine := &years[0].Electrolyzer
	machine.SizeIsChosen = true
	switch {
	case g.corner(TightSizeCap, 0.25):
	case g.corner(DistantSizeCap, 0.2):
		machine.NominalPowerKW *= g.logBetween(10, 1000)
	default:
		machine.NominalPowerKW *= g.between(1.5, 4)
	}
	costPerKWYear := g.logBetween(20, 500)
	for k := range years {
		years[k].NominalCostPerKWYear, years[k].WearPricePerMicrovolt = costPerKWYear, 0
	}
}

// vary gives a year a plant of its own, with other hours, series, prices, limits and stacks.
func (g *generator) vary(year *plant.Year) {
	p := FirstHours(year.Plant, max(year.Hours()-g.IntN(4), 1))
	year.Plant = p
	if year.Commitment != nil {
		year.Commitment = &plant.Commitment{Runs: year.Commitment.Runs[:p.Hours()]}
	}
	p.DemandKgPerHour = scaled(p.DemandKgPerHour, g.between(0.7, 1))
	p.Storage.CapacityFeePerKgYear *= g.between(0.7, 1.4)
	for i := range p.PPAs {
		ppa := &p.PPAs[i]
		ppa.CapacityFactors = scaled(ppa.CapacityFactors, g.between(0.85, 1.1))
		ppa.PricePerKWh *= g.between(0.95, 1.3)
		if !ppa.Fixed {
			ppa.MaxKW *= g.between(1, 1.3)
		}
	}
	if p.Electrolyzer.DataSheet == nil {
		p.Electrolyzer.EnergyKWhPerKg *= g.between(0.92, 1)
	}
	if p.Market != nil {
		g.varyMarket(p.Market)
	}
}

func (g *generator) varyMarket(market *plant.Market) {
	market.PricesPerKWh = scaled(market.PricesPerKWh, g.between(0.6, 1.3))
	market.Purchase.MaxKW *= g.between(0.9, 1.5)
	market.Sale.MaxKW *= g.between(0.5, 1.5)
	market.PeakFeePerKWYear *= g.between(0.5, 1.5)
	if market.Matching == plant.MonthlyMatching {
		market.Matching = plant.Matching(g.IntN(int(plant.HourlyMatching) + 1))
	}
}

func scaled(series []float64, factor float64) []float64 {
	series = slices.Clone(series)
	for t := range series {
		series[t] *= factor
	}
	return series
}
