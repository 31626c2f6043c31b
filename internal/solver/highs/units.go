package highs

import (
	"math"

	"github.com/stacklife/stacklife/internal/model/plant"
	"github.com/stacklife/stacklife/internal/solver/equations"
	"github.com/stacklife/stacklife/internal/solver/highs/libhighs"
)

// outputInUnits is the mean hourly output in the LP's units. It turns HiGHS's absolute
// tolerance of 1e-8 into about 1e-11 of the plant, well inside the checker's 1e-9.
const outputInUnits = 1024

var tolerances = libhighs.Options{
	"primal_feasibility_tolerance": "1e-8",
	"dual_feasibility_tolerance":   "1e-9",
	// By default HiGHS takes capacity factors under 1e-9 for zero.
	"small_matrix_value": "1e-12",
}

// unitsFor makes an hour of a unit of hydrogen worth about 1.
func unitsFor(years []plant.Year) equations.Units {
	year := years[0]
	kgPerHour := plant.Sum(year.DemandKgPerHour) / float64(year.Hours())
	if kgPerHour == 0 {
		kgPerHour = year.Electrolyzer.NominalPowerKW / year.NominalEnergyKWhPerKg()
	}
	kg := powerOfTwo(kgPerHour / outputInUnits)
	kW := powerOfTwo(kg * year.NominalEnergyKWhPerKg())
	perHour := kW*typicalPricePerKWh(year.Plant) + kg*(year.Storage.UsageFeePerKg+math.Abs(year.HydrogenValuePerKg))
	return equations.Units{KW: kW, Kg: kg, Money: powerOfTwo(year.YearScale() * perHour / float64(len(years)))}
}

// typicalPricePerKWh is that of the dearest source of power.
func typicalPricePerKWh(p *plant.Plant) float64 {
	dearest := p.SurplusPricePerKWh
	for _, ppa := range p.PPAs {
		dearest = max(dearest, ppa.PricePerKWh+ppa.CostPerKWYear/plant.HoursPerYear)
	}
	if p.Market != nil {
		mean := p.Market.Purchase.FeePerKWh
		for _, price := range p.Market.PricesPerKWh {
			mean += math.Abs(price) / float64(p.Hours())
		}
		dearest = max(dearest, mean)
	}
	return dearest
}

// powerOfTwo returns one near the value, or 1 for 0: scaling by it rounds nothing.
func powerOfTwo(value float64) float64 {
	_, exponent := math.Frexp(value)
	return math.Ldexp(1, exponent)
}
