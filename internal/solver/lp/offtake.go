package lp

import (
	"slices"

	"github.com/stacklife/stacklife/internal/model/plant"
)

func (b *builder) addOfftake() {
	if offtake := b.year.Offtake; offtake.MayFallShort {
		for t, demand := range b.year.DemandKgPerHour {
			b.Short = append(
				b.Short,
				b.AddColumn(b.hourly("short_kg", t), b.perKg(offtake.ShortfallPricePerKg), demand/b.Units.Kg),
			)
		}
	}
	switch b.year.Offtake.Kind {
	case plant.Hourly:
		b.addStorage()
	case plant.Yearly:
		var delivered Sum
		for t, made := range b.Hydrogen {
			delivered = append(delivered, made.plusHour(b.Short, t, 1)...)
		}
		row := b.AddEqual(b.name("offtake"), plant.Sum(b.year.DemandKgPerHour)/b.Units.Kg, delivered...)
		b.HydrogenBalance = slices.Repeat([]int{row}, b.year.Hours())
	case plant.AsProduced:
		for _, term := range slices.Concat(b.Hydrogen...) {
			b.Cost[term.Column] -= b.perKg(b.year.HydrogenValuePerKg) * term.Coefficient
		}
	}
}

func (b *builder) addStorage() {
	storage, kg := b.year.Storage, b.Units.Kg
	b.StorageCapacity = b.addSize(size{
		stem: "storage_capacity_kg", unit: kg, costPerYear: storage.CapacityFeePerKgYear,
		limit: storage.CapacityKg, forLife: storage.ForLife,
	})
	injected := b.addHourlyColumns("injected_kg", b.perKg(storage.UsageFeePerKg), storage.MaxInjectionKgPerHour/kg)
	withdrawn := b.addHourlyColumns("withdrawn_kg", 0, storage.MaxWithdrawalKgPerHour/kg)
	b.Level = b.addHourlyColumns("level_kg", 0, unlimited)
	for t, demand := range b.year.DemandKgPerHour {
		b.HydrogenBalance = append(b.HydrogenBalance, b.AddEqual(b.hourly("hydrogen_balance", t), demand/kg,
			b.Hydrogen[t].plus(injected[t], -1).plus(withdrawn[t], 1).plusHour(b.Short, t, 1)...))
		b.StorageBalance = append(b.StorageBalance, b.AddEqual(b.hourly("storage_balance", t), 0,
			Term{b.Level[b.before(t)], 1}, Term{injected[t], 1}, Term{withdrawn[t], -1}, Term{b.Level[t], -1}))
		b.AddAtMost(b.hourly("storage_capacity", t), 0, Term{b.Level[t], 1}, Term{b.StorageCapacity, -1})
	}
}
