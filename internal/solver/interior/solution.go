package interior

import (
	"slices"

	"github.com/stacklife/stacklife/internal/model/plant"
)

// readSolutions returns the current point, with its own prices or with those of earlier solutions.
func (f *formulation) readSolutions(priced []plant.Solution) []plant.Solution {
	solutions := make([]plant.Solution, len(f.years))
	for k, y := range f.years {
		f.readDispatch(y, &solutions[k])
		if priced == nil {
			solutions[k].Prices = f.readPrices(y)
		} else {
			solutions[k].Prices = priced[k].Prices
		}
	}
	settle(f.problems, solutions)
	return solutions
}

// hourly returns a year's series from a term of each of its blocks.
func (y *yearModel) hourly(add func(b *blockModel, hours []float64)) []float64 {
	hours := make([]float64, y.Hours())
	for _, b := range y.blocks {
		add(b, hours)
	}
	return hours
}

func (f *formulation) readPrices(y *yearModel) plant.Prices {
	duals := func(row int, unit float64) []float64 {
		if row == none {
			return nil
		}
		return y.hourly(func(b *blockModel, hours []float64) { b.addTo(hours, f.units.money/unit, b.Duals(row)) })
	}
	matching := func(row int) float64 {
		if row == none {
			return 0
		}
		return -f.solver.Value(row) * f.units.money / f.units.kW
	}
	b, kW, kg := y.blocks[0], f.units.kW, f.units.kg
	prices := plant.Prices{
		PowerPerKWh:  duals(b.powerRow, kW),
		SupplyPerKWh: duals(b.supplyRow, kW),
		ChargePerKWh: duals(b.batteryRow, kW),
		HydrogenPerKg: duals(
			b.hydrogenRow,
			kg,
		),
		StoredPerKg:        duals(b.storeRow, kg),
		YearMatchingPerKWh: matching(y.yearRow),
	}
	for month, row := range y.monthRows {
		prices.MonthMatchingPerKWh[month] = matching(row)
	}
	switch f.Offtake.Kind {
	case plant.Yearly:
		prices.HydrogenPerKg = slices.Repeat([]float64{f.solver.Value(y.offtakeRow) * f.units.money / kg}, f.Hours())
	case plant.AsProduced:
		prices.HydrogenPerKg = slices.Repeat([]float64{y.HydrogenValuePerKg}, f.Hours())
	}
	if f.Battery != nil && prices.ChargePerKWh == nil {
		prices.ChargePerKWh = prices.PowerPerKWh
	}
	return prices
}

func (f *formulation) readDispatch(y *yearModel, s *plant.Solution) {
	values := func(needed bool, column int, unit float64) []float64 {
		if !needed {
			return nil
		}
		return y.hourly(func(b *blockModel, hours []float64) {
			if column != none {
				b.addTo(hours, unit, b.Columns[column].Values())
			}
		})
	}
	b, kW, kg := y.blocks[0], f.units.kW, f.units.kg
	s.PowerKW, s.HydrogenKgPerHour = make([]float64, f.Hours()), make([]float64, f.Hours())
	for _, b := range y.blocks {
		for j := 1; j < len(y.points.PowerKW); j++ {
			power, hydrogen := b.pointOf(j)
			b.addTo(s.PowerKW, power*kW, b.Columns[j].Values())
			b.addTo(s.HydrogenKgPerHour, hydrogen*kg, b.Columns[j].Values())
		}
	}
	s.LevelKg, s.ShortKgPerHour = values(f.HasStore(), b.level, kg), values(f.Offtake.MayFallShort, b.short, kg)
	s.BoughtKW, s.SoldKW = values(f.Buys(), b.bought, kW), values(f.Sells(), b.sold, kW)
	battery := f.Battery != nil
	s.ChargedKW, s.DischargedKW, s.ChargeKWh = values(battery, b.charged, kW), values(battery, b.discharged, kW), values(battery, b.charge, kW)
	if y.yearlyShortfall != none {
		for t := range s.ShortKgPerHour {
			s.ShortKgPerHour[t] = f.solver.Value(y.yearlyShortfall) * kg / float64(f.Hours())
		}
	}

	size := func(unknown int, unit, least, most float64) float64 {
		if unknown == none {
			return least
		}
		return min(f.solver.Value(unknown)*unit, most)
	}
	for i := range f.PPAs {
		least, most := f.PPAs[i].Bounds()
		s.BookedKW = append(s.BookedKW, size(y.booked[i], f.kWPerShare[i], least, most))
	}
	if f.HasStore() {
		least, most := f.Storage.CapacityKg.Bounds()
		s.StorageCapacityKg = size(y.store, kg, least, most)
	}
	if battery {
		least, most := f.Battery.CapacityKWh.Bounds()
		s.BatteryCapacityKWh = size(y.battery, kW, least, most)
	}
	s.Engine = Name
}
