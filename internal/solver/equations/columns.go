package equations

import (
	"cmp"
	"math"
	"slices"

	"github.com/stacklife/stacklife/internal/model/plant"
)

// Column is a series of a solved year, for dispatch.csv and for the table of `stacklife export`.
type Column struct {
	// Name is the heading in dispatch.csv, where %s stands for each PPA in turn.
	// ExportName is that in the export; it is the same unless a part gives one.
	Name, ExportName string
	IsOnlyExported   bool
	Values           []float64

	balance side
}

// side is a column's place in the balance of power.
type side int

const (
	gives side = iota + 1
	takes
	takesTheRest
)

// Columns returns the hourly columns of the parts that a plant has, from the solution of any engine.
func Columns(year plant.Year, s *plant.Solution) (columns []Column) {
	for _, part := range parts {
		if part.columns != nil {
			columns = append(columns, part.columns(year, s)...)
		}
	}
	columns = append(columns, valueColumns(year, s)...)
	for i := range columns {
		column := &columns[i]
		column.ExportName = cmp.Or(column.ExportName, column.Name)
		if column.balance == takesTheRest {
			column.Values = eachHour(year, func(t int) float64 { return max(leftOverKW(columns, t), 0) })
		}
	}
	return slices.DeleteFunc(columns, func(column Column) bool { return column.Values == nil })
}

func leftOverKW(columns []Column, hour int) (kW float64) {
	for _, column := range columns {
		switch {
		case column.Values == nil:
		case column.balance == gives:
			kW += column.Values[hour]
		case column.balance == takes:
			kW -= column.Values[hour]
		}
	}
	return kW
}

func valueColumns(year plant.Year, s *plant.Solution) []Column {
	power, hydrogen := s.Prices.PowerPerKWh, s.Prices.HydrogenPerKg
	if year.MinimisesLCOH() && year.CostIsFixed() {
		// Such a plant makes all that it can, so its prices have no scale.
		power = eachHour(year, func(int) float64 { return math.NaN() })
		hydrogen = power
	}
	return []Column{{Name: "power_value_per_kwh", Values: power}, {Name: "hydrogen_value_per_kg", Values: hydrogen}}
}

func eachHour(year plant.Year, value func(hour int) float64) []float64 {
	values := make([]float64, year.Hours())
	for hour := range values {
		values[hour] = value(hour)
	}
	return values
}
