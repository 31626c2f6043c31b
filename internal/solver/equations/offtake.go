package equations

import (
	"slices"

	"github.com/stacklife/stacklife/internal/model/plant"
)

// addOfftake says where the hydrogen goes:
//
//	hourly:       made + short + withdrawn − injected = demand
//	yearly:       Σ (made + short) = Σ demand
//	as produced:  every kilogram earns its value
func (y *Year) addOfftake() {
	demand := hourly(y.DemandKgPerHour)
	var short flow
	if y.Offtake.MayFallShort {
		short = y.flow("short_kg", y.kg()).costing(constant(y.Offtake.ShortfallPricePerKg)).upTo(demand)
		y.model.Shortfall = append(y.model.Shortfall, short.plus().in(y.kg())...)
	}
	var balance row
	switch y.Offtake.Kind {
	case plant.Hourly:
		balance = y.equal("hydrogen_balance", y.kg(), demand, y.madeKg, short.plus())
		y.addStore(balance)
	case plant.Yearly:
		balance = y.equal("offtake", y.kg(), demand, y.madeKg, short.plus()).summed(nil)
	case plant.AsProduced:
		y.earn(y.madeKg, y.HydrogenValuePerKg)
	}
	y.read(func(r reading, s *plant.Solution) {
		s.ShortKgPerHour = r.flow(short)
		values := r.prices(balance)
		if y.Offtake.Kind == plant.AsProduced {
			values = []float64{y.HydrogenValuePerKg}
		}
		if len(values) == 1 {
			values = slices.Repeat(values, y.Hours())
		}
		s.Prices.HydrogenPerKg = values
	})
}

// earn takes the price of every unit of a sum off the cost.
func (y *Year) earn(amount sum, price float64) {
	for _, t := range amount {
		flow{Flow: t.Flow, unit: t.unit, year: y}.costing(t.Coefficient.Times(-price))
	}
}

func offtakeColumns(year plant.Year, s *plant.Solution) []Column {
	return append(storeColumns(year, s), Column{Name: "shortfall_kg", Values: s.ShortKgPerHour})
}
