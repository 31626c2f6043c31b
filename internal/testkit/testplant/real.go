package testplant

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/stacklife/stacklife/internal/model/plant"
)

// RandomReal returns a year of the whole model, on a horizon of an hour to four days.
// It draws no combination that a manifest may not have.
func RandomReal(seed uint64) Case {
	g := generator{Rand: rand.New(rand.NewPCG(seed, 1))}
	year := g.realYear(g.shortHours(96), false)
	return Case{Seed: seed, Year: year, Corners: g.corners}
}

func (g *generator) shortHours(most int) int {
	if g.corner(FewHours, 0.05) {
		return 1 + g.IntN(5)
	}
	return 12 + g.IntN(most-11)
}

// realYear draws a plant of any shape, or one whose hours are independent.
func (g *generator) realYear(hours int, independent bool) plant.Year {
	year := plant.Year{Plant: &plant.Plant{Electrolyzer: g.realElectrolyzer(), Degradation: g.degradation()}}
	if g.corner(WornStacks, 0.6) {
		year.SurchargeKWhPerKg = g.between(0, 0.4) * year.Electrolyzer.EnergyKWhPerKg
	}
	// As produced the demand serves only to give the other parts a fitting size.
	year.DemandKgPerHour = g.demand(hours, year.Electrolyzer.InServiceKW()/year.NominalEnergyKWhPerKg())
	year.Storage = g.storage(year.Plant)
	year.PPAs = g.ppas(hours)
	year.PPAs = year.PPAs[:min(len(year.PPAs), 6)]
	g.market(year)
	if g.corner(OnTheMarket, 0.7) {
		year.Market = g.powerMarket(year.Plant, independent)
	}
	if !independent && g.corner(WithBattery, 0.4) {
		year.Battery = g.battery(year.Plant)
	}
	g.sources(year)
	g.storeLimit(year.Plant)
	if g.corner(AllSizesFixed, 0.08) {
		g.fixSizes(year)
	}
	g.offtake(&year, independent)
	if year.Degradation.DependsOnLoad() && g.corner(WearPrice, 0.4) {
		year.WearPricePerMicrovolt = g.logBetween(1e-5, 1e-1) * year.Electrolyzer.NominalPowerKW
	}
	if g.corner(MinLoad, 0.15) {
		year.Electrolyzer.MinLoadPercent = g.oneOf(10, g.between(2, 40))
		if g.corner(Committed, 0.7) {
			year.Commitment = g.commitment(year.Plant)
		}
	}
	return year
}

func (g *generator) realElectrolyzer() plant.Electrolyzer {
	machine := plant.Electrolyzer{
		NominalPowerKW: g.logBetween(100, 1e7), EnergyKWhPerKg: g.between(45, 60),
		PartLoadSavingPercent: g.oneOf(0, 10, g.between(1, 25)), CurvePoints: int(g.oneOf(2, 3, 5, 5, 8, 12, 37)),
	}
	if g.corner(DataSheet, 0.6) {
		machine.DataSheet = g.dataSheet(machine.EnergyKWhPerKg)
		machine.PartLoadSavingPercent, machine.CurvePoints = 0, 0
	}
	if g.corner(Auxiliaries, 0.3) {
		machine.AuxiliaryKWhPerKg = g.between(0.5, 6)
	}
	if g.corner(Availability, 0.3) {
		machine.OutOfServicePercent = g.between(1, 20)
	}
	return machine
}

// dataSheet is most efficient at part load, as real ones are.
func (g *generator) dataSheet(nominalKWhPerKg float64) []plant.OperatingPoint {
	var points []plant.OperatingPoint
	if !g.corner(OneOperatingPoint, 0.06) {
		dented, saving, standby := g.corner(DentedCurve, 0.35), g.between(0.05, 0.2), g.between(0, 0.04)
		twentieths := g.Perm(19)[:1+g.IntN(7)]
		slices.Sort(twentieths)
		for _, twentieth := range twentieths {
			load := float64(twentieth+1) / 20
			share := 1 - saving*(1-load) + standby*(1/load-1)
			if dented {
				share *= g.between(0.95, 1.12)
			}
			points = append(points, plant.OperatingPoint{Load: load, KWhPerKg: share * nominalKWhPerKg})
		}
	}
	points = append(points, plant.OperatingPoint{Load: 1, KWhPerKg: nominalKWhPerKg})
	if g.corner(Overload, 0.3) {
		load := g.between(1.05, 1.4)
		share := 1 + g.between(0.1, 0.7)*(load-1)
		if g.corner(FallingOverload, 0.25) {
			share = load * g.between(1.01, 1.2)
		}
		points = append(points, plant.OperatingPoint{Load: load, KWhPerKg: share * nominalKWhPerKg})
	}
	return points
}

// sources turns some PPAs into baseload, own plants or fixed bookings, and caps those that would trade without end.
func (g *generator) sources(year plant.Year) {
	if year.Buys() && year.Market.Matching == plant.NoMatching && g.corner(NoPPA, 0.3) {
		year.PPAs = nil
	}
	for i := range year.PPAs {
		ppa := &year.PPAs[i]
		if g.corner(Baseload, 0.07) {
			ppa.CapacityFactors = slices.Repeat([]float64{1}, year.Hours())
		}
		if g.corner(OwnPlant, 0.25) {
			// A little dearer than the contract, so that rounding cannot take it below the surplus price.
			ppa.CostPerKWYear, ppa.PricePerKWh = year.CostPerKW(ppa)*g.between(1.01, 1.2)+1, g.oneOf(0, 0, 0.005)
		}
		if g.corner(FixedBooking, 0.12) {
			ppa.MaxKW, ppa.Fixed = g.booking(year, ppa), true
		}
		if ppa.MaxKW == plant.Unlimited && earnsWithoutEnd(year.Plant, ppa) && !g.corner(UncappedTrading, 0.15) {
			ppa.MaxKW = g.booking(year, ppa)
		}
	}
}

// booking is around a PPA's share of the power that the demand takes.
func (g *generator) booking(year plant.Year, ppa *plant.PPA) float64 {
	neededKWh := plant.Sum(year.DemandKgPerHour) * year.NominalEnergyKWhPerKg()
	return g.logBetween(0.8, 4) * neededKWh / float64(len(year.PPAs)) / max(plant.Sum(ppa.CapacityFactors), 1)
}

func earnsWithoutEnd(p *plant.Plant, ppa *plant.PPA) bool {
	if !p.Sells() || p.Market.Sale.MaxKW != plant.Unlimited {
		return false
	}
	earned := 0.0
	for t, factor := range ppa.CapacityFactors {
		earned += factor * max(p.Market.SaleRevenuePerKWh(t), 0)
	}
	return p.YearScale()*earned > p.CostPerKW(ppa)
}

func (g *generator) storeKg(p *plant.Plant) float64 {
	return g.logBetween(0.02, 0.5) * plant.Sum(p.DemandKgPerHour)
}

func (g *generator) storeLimit(p *plant.Plant) {
	switch {
	case g.corner(CappedStore, 0.15):
		p.Storage.CapacityKg = &plant.Limit{Max: g.storeKg(p)}
	case g.corner(FixedStore, 0.12):
		p.Storage.CapacityKg = &plant.Limit{Max: g.storeKg(p), Fixed: true}
	case g.corner(NoStore, 0.05):
		p.Storage.CapacityKg = &plant.Limit{Fixed: g.IntN(2) == 0}
	}
}

func (g *generator) batteryKWh(p *plant.Plant) float64 {
	return g.logBetween(0.1, 6) * p.Electrolyzer.NominalPowerKW
}

func (g *generator) battery(p *plant.Plant) *plant.Battery {
	battery := &plant.Battery{
		CostPerKWhYear:   g.logBetween(1, 40),
		Hours:            g.oneOf(1, 4, g.between(0.5, 8)),
		RoundTripPercent: g.between(60, 96),
	}
	switch {
	case g.corner(DearBattery, 0.12):
		battery.CostPerKWhYear = g.logBetween(1e3, 1e4)
	case g.corner(FreeBattery, 0.12):
		battery.CostPerKWhYear = 0
	}
	if g.corner(LosslessBattery, 0.15) {
		battery.RoundTripPercent = 100
	}
	// Beside uncapped purchases a battery that is cheap enough earns without end by wasting power at negative prices.
	endless := p.Buys() && p.Market.Purchase.MaxKW == plant.Unlimited
	mustCap := endless && (battery.CostPerKWhYear == 0 || slices.Min(p.Market.PricesPerKWh) < 0 && g.IntN(3) > 0)
	if fixed := g.corner(FixedBattery, 0.2); fixed || g.corner(CappedBattery, 0.25) || mustCap {
		battery.CapacityKWh = &plant.Limit{Max: g.batteryKWh(p), Fixed: fixed}
	}
	return battery
}

func (g *generator) fixSizes(year plant.Year) {
	for i := range year.PPAs {
		year.PPAs[i].MaxKW, year.PPAs[i].Fixed = g.booking(year, &year.PPAs[i]), true
	}
	year.Storage.CapacityKg = &plant.Limit{Max: g.storeKg(year.Plant), Fixed: true}
	if year.Battery != nil {
		year.Battery.CapacityKWh = &plant.Limit{Max: g.batteryKWh(year.Plant), Fixed: true}
	}
}

func (g *generator) offtake(year *plant.Year, asProduced bool) {
	if asProduced || g.corner(AsProduced, 0.22) {
		year.Offtake = plant.Offtake{Kind: plant.AsProduced, ValuePerKg: g.between(2, 12)}
		if g.corner(WorthlessOutput, 0.06) {
			year.Offtake.ValuePerKg = 0
		}
		year.HydrogenValuePerKg = year.Offtake.ValuePerKg
		year.Storage.CapacityKg = nil
		clear(year.DemandKgPerHour)
		return
	}
	if g.corner(YearlyOfftake, 0.15) {
		year.Offtake.Kind, year.Storage.CapacityKg = plant.Yearly, nil
		year.DemandKgPerHour = slices.Repeat(
			[]float64{plant.Sum(year.DemandKgPerHour) / float64(year.Hours())},
			year.Hours(),
		)
	}
	if g.corner(Shortfall, 0.3) {
		year.Offtake.MayFallShort, year.Offtake.ShortfallPricePerKg = true, g.between(4, 15)
		if g.corner(CheapShortfall, 0.15) {
			year.Offtake.ShortfallPricePerKg = g.oneOf(0, g.between(0.5, 3))
		}
	}
}

// commitment runs the plant in most of the hours that have some power.
func (g *generator) commitment(p *plant.Plant) *plant.Commitment {
	runs := make([]bool, p.Hours())
	for t := range runs {
		kW := 0.0
		if p.Buys() {
			kW = p.Market.MaxBoughtKW(t)
		}
		for _, ppa := range p.PPAs {
			kW += ppa.CapacityFactors[t] * math.Min(ppa.MaxKW, 5*p.Electrolyzer.NominalPowerKW)
		}
		runs[t] = kW > 1.2*p.Electrolyzer.MinLoadKW() && g.IntN(8) > 0
	}
	return &plant.Commitment{Runs: runs}
}
