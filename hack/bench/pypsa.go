//go:build unix

package main

import (
	"bytes"
	"context"
	_ "embed"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"os/exec"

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

// solveWithPyPSA takes the script's word for its times, which leave out starting Python and building the model.
func solveWithPyPSA(ctx context.Context, year plant.Year) (measurement, error) {
	python := os.Getenv("STACKLIFE_PYTHON")
	if python == "" {
		return measurement{}, errors.New(
			"STACKLIFE_PYTHON must name a Python with pypsa and highspy; `make bench` sets it",
		)
	}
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
	input, err := json.Marshal(described)
	if err != nil {
		return measurement{}, err
	}
	command := exec.CommandContext(ctx, python, "-c", pypsaScript)
	command.Stdin, command.Stderr = bytes.NewReader(input), os.Stderr
	output, err := command.Output()
	if err != nil {
		return measurement{}, fmt.Errorf("the PyPSA script: %w", err)
	}
	output = bytes.TrimSpace(output)
	var measured measurement
	err = json.Unmarshal(output[bytes.LastIndexByte(output, '\n')+1:], &measured)
	return measured, err
}
