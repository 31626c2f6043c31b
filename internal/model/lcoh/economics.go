package lcoh

import (
	"github.com/stacklife/stacklife/internal/model/chain"
	"github.com/stacklife/stacklife/internal/model/plant"
)

const waterKgPerM3 = 1000

// Economics is the accounting of one point of a study.
type Economics struct {
	Capital

	// NominalPowerKW is 0 where the size is chosen, until Built gives it.
	NominalPowerKW       float64
	CapexPerKW           float64
	StackSharePercent    float64
	MaintenancePerKWYear float64
	PeripheralsLifeYears float64
	WaterKgPerKg         float64
	WaterPricePerM3      float64
	// OtherPerYear includes the annuities of the other investments. OtherPerKg is for each kilogram that is made.
	OtherPerYear, OtherPerKg float64
	// InflationRelief is what the real rate takes off the annuities of own plants and batteries of a fixed size.
	// A year's costs have those at the nominal rate, so that one solved year serves every rate of inflation.
	InflationRelief plant.Costs
	// SellsHydrogen says that all output earns HydrogenPricePerKg.
	SellsHydrogen      bool
	HydrogenPricePerKg float64
	// HydrogenPriceByYear, if set, has that price for each year from the first.
	HydrogenPriceByYear []float64
}

// Built returns the economics of the electrolyzer that a solved year has, if its size is chosen.
func (e Economics) Built(year *chain.SolvedYear) Economics {
	if e.NominalPowerKW == 0 && year != nil {
		e.NominalPowerKW = year.NominalPowerKW
	}
	return e
}

// HydrogenPriceIn is the price in a year, counted from 1.
func (e *Economics) HydrogenPriceIn(year int) float64 {
	if e.HydrogenPriceByYear != nil {
		return e.HydrogenPriceByYear[year-1]
	}
	return e.HydrogenPricePerKg
}

// StacksCapex is the price of one set of stacks.
func (e *Economics) StacksCapex() float64 {
	return float64(e.NominalPowerKW * e.CapexPerKW * e.StackSharePercent / 100)
}

// PeripheralsCapex is the rest of the electrolyzer's price.
func (e *Economics) PeripheralsCapex() float64 {
	return float64(e.NominalPowerKW*e.CapexPerKW) - e.StacksCapex()
}

// WaterCost is that of the water for so much hydrogen.
func (e *Economics) WaterCost(hydrogenKg float64) float64 {
	return e.WaterPricePerM3 * e.WaterKgPerKg * hydrogenKg / waterKgPerM3
}

// CostPerKg is that of the water and the other costs of one more kilogram.
func (e *Economics) CostPerKg() float64 { return e.WaterCost(1) + e.OtherPerKg }

// AnnualCost is the sum of a solved year's costs, with real annuities.
func (e *Economics) AnnualCost(costs *plant.Costs) float64 {
	return costs.Total() - e.InflationRelief.Total()
}

// UpkeepPerYear is the maintenance and the water of a year with this output.
func (e *Economics) UpkeepPerYear(hydrogenKg float64) float64 {
	return float64(e.NominalPowerKW*e.MaintenancePerKWYear) + e.WaterCost(hydrogenKg)
}

// FixedCostPerYear is what a year costs beside its solved costs and CostPerKg, if the stacks last so many years.
func (e *Economics) FixedCostPerYear(lifeYears int) float64 {
	return e.electrolyzerPerYear(lifeYears) + e.OtherPerYear - e.InflationRelief.Total()
}

// ElectrolyzerPerKWYear is what each kW costs in a year, without water, if the stacks last so many years.
func (e Economics) ElectrolyzerPerKWYear(lifeYears int) float64 {
	e.NominalPowerKW = 1
	return e.electrolyzerPerYear(lifeYears)
}

func (e *Economics) electrolyzerPerYear(lifeYears int) float64 {
	return e.peripheralsPerYear() + e.UpkeepPerYear(0) + e.stacksPerYear(lifeYears)
}

func (e *Economics) peripheralsPerYear() float64 {
	return e.PerYear(e.PeripheralsCapex(), e.PeripheralsLifeYears)
}

func (e *Economics) stacksPerYear(lifeYears int) float64 {
	return e.PerYear(e.StacksCapex(), float64(lifeYears))
}
