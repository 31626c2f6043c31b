package equations

import (
	"slices"

	"github.com/stacklife/stacklife/internal/model/plant"
)

// typicalStoreShare of the series' hours is what the store holds at the start, in the LP's units.
const typicalStoreShare = 0.01

// addStore adds the hydrogen store to a balance of hydrogen:
//
//	level an hour before + injected − withdrawn = level ≤ capacity
func (y *Year) addStore(hydrogen row) {
	storage := &y.Storage
	limit, mostWithdrawnKg := storage.CapacityKg, storage.MaxWithdrawalKgPerHour
	leastKg, mostKg := limit.Bounds()
	if y.model.ImpliedLimits {
		// Without a fee, the capacity could grow without end, and so could both flows together.
		if leastKg < mostKg {
			limit = &plant.Limit{Max: min(mostKg, 2*y.model.largestDemandKg)}
		}
		if storage.UsageFeePerKg*y.kg()*y.share*y.YearScale() < 1e-4 {
			mostWithdrawnKg = min(mostWithdrawnKg, 2*slices.Max(y.DemandKgPerHour))
		}
	}
	typicalKg := min(max(typicalStoreShare*float64(y.Hours()), 2)*y.kg(), mostKg)

	capacity := y.size(sizing{
		stem:        "storage_capacity_kg",
		unit:        y.kg(),
		costPerYear: storage.CapacityFeePerKgYear,
		limit:       limit,
		forLife:     storage.ForLife,
		typical:     typicalKg,
	})
	injected := y.flow("injected_kg", y.kg()).upTo(constant(storage.MaxInjectionKgPerHour))
	injected.costing(constant(storage.UsageFeePerKg))
	withdrawn := y.flow("withdrawn_kg", y.kg()).upTo(constant(mostWithdrawnKg))
	level := y.flow("level_kg", y.kg()).within(capacity).typically(typicalKg / 4)
	hydrogen.add(withdrawn.plus(), injected.minus())
	balance := y.equal("storage_balance", y.kg(), constant(0),
		level.before(), injected.plus(), withdrawn.minus(), level.minus())

	y.read(func(r reading, s *plant.Solution) {
		s.StorageCapacityKg = within(r.size(capacity), storage.CapacityKg)
		s.LevelKg = r.flow(level)
		s.Prices.StoredPerKg = r.prices(balance)
	})
}

func storeColumns(year plant.Year, s *plant.Solution) []Column {
	if !year.HasStore() {
		return nil
	}
	storedKg := func(t int) float64 {
		kg := s.HydrogenKgPerHour[t] - year.DemandKgPerHour[t]
		if s.ShortKgPerHour != nil {
			kg += s.ShortKgPerHour[t]
		}
		return kg
	}
	injectedKg := eachHour(year, func(t int) float64 { return max(storedKg(t), 0) })
	withdrawnKg := eachHour(year, func(t int) float64 { return max(-storedKg(t), 0) })
	return []Column{
		{Name: "demand_kg", IsOnlyExported: true, Values: year.DemandKgPerHour},
		{Name: "injected_kg", IsOnlyExported: true, Values: injectedKg},
		{Name: "withdrawn_kg", IsOnlyExported: true, Values: withdrawnKg},
		{Name: "storage_level_kg", Values: eachHour(year, func(t int) float64 { return max(s.LevelKg[t], 0) })},
	}
}
