//go:build unix

package main

import (
	"context"
	_ "embed"

	"github.com/stacklife/stacklife/internal/model/plant"
)

//go:embed pypsa_year.py
var pypsaScript string

type pypsaPlant struct {
	PPAs               []pypsaPPA `json:"ppas"`
	SurplusPricePerKWh float64    `json:"surplus_price_per_kwh"`
	CurveKW            []float64  `json:"curve_kw"`
	CurveKg            []float64  `json:"curve_kg"`
	CapacityFeePerKg   float64    `json:"capacity_fee_per_kg"`
	UsageFeePerKg      float64    `json:"usage_fee_per_kg"`
	DemandKg           []float64  `json:"demand_kg"`
	YearScale          float64    `json:"year_scale"`
}

type pypsaPPA struct {
	Name            string    `json:"name"`
	PricePerKWh     float64   `json:"price_per_kwh"`
	MaxKW           *float64  `json:"max_kw,omitempty"`
	CapacityFactors []float64 `json:"capacity_factors"`
}

// solveWithPyPSA gives times that leave out starting Python and building the model.
func solveWithPyPSA(ctx context.Context, year plant.Year) (measurement, error) {
	curve := year.Curve()
	described := pypsaPlant{
		SurplusPricePerKWh: year.SurplusPricePerKWh, CurveKW: curve.PowerKW, CurveKg: curve.HydrogenKgPerHour,
		CapacityFeePerKg: year.Storage.CapacityFeePerKgYear, UsageFeePerKg: year.Storage.UsageFeePerKg,
		DemandKg: year.DemandKgPerHour, YearScale: year.YearScale(),
	}
	for _, ppa := range year.PPAs {
		entry := pypsaPPA{Name: ppa.Name, PricePerKWh: ppa.PricePerKWh, CapacityFactors: ppa.CapacityFactors}
		if ppa.MaxKW != plant.Unlimited {
			entry.MaxKW = &ppa.MaxKW
		}
		described.PPAs = append(described.PPAs, entry)
	}
	return runScript(ctx, pypsaScript, described)
}
