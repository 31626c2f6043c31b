package equations

import "github.com/stacklife/stacklife/internal/model/plant"

// typicalBatteryHours is what the battery holds at the start, in the LP's units.
const typicalBatteryHours = 2

// addBattery measures charging and discharging outside the battery, which loses a share each way:
//
//	level an hour before + charged·oneWay − discharged/oneWay = level ≤ capacity
//	charged + discharged ≤ capacity / hours
func (y *Year) addBattery() {
	battery := y.Battery
	if battery == nil {
		return
	}
	leastKWh, mostKWh := battery.CapacityKWh.Bounds()
	typicalKWh := min(max(typicalBatteryHours*y.kW(), leastKWh), mostKWh)
	capacity := y.size(sizing{
		stem:        "battery_capacity_kwh",
		unit:        y.kW(),
		costPerYear: battery.CostPerKWhYear,
		limit:       battery.CapacityKWh,
		forLife:     battery.ForLife,
		typical:     typicalKWh,
	})
	var charged, discharged, level flow
	var balance row
	if mostKWh > 0 {
		charged = y.flow("charged_kw", y.kW()).typically(typicalKWh / battery.Hours / 3)
		discharged = y.flow("discharged_kw", y.kW()).typically(typicalKWh / battery.Hours / 3)
		level = y.flow("battery_level_kwh", y.kW()).within(capacity).typically(typicalKWh / 4)
		oneWay := battery.OneWay()
		balance = y.equal("battery_balance", y.kW(), constant(0),
			level.before(), charged.times(oneWay), discharged.times(-1/oneWay), level.minus())
		y.atMost("battery_power", y.kW(), constant(0),
			charged.plus(), discharged.plus(), capacity.times(-1/battery.Hours))
		y.power.add(discharged.plus(), charged.minus())
		y.model.Needless = append(y.model.Needless, charged.plus().in(y.kW())...)
	}

	y.read(func(r reading, s *plant.Solution) {
		s.BatteryCapacityKWh = within(r.size(capacity), battery.CapacityKWh)
		s.ChargedKW, s.DischargedKW = r.sum(charged.plus()), r.sum(discharged.plus())
		s.ChargeKWh = r.sum(level.plus())
		s.Prices.ChargePerKWh = r.prices(balance)
		if mostKWh == 0 {
			s.Prices.ChargePerKWh = s.Prices.PowerPerKWh // A battery that cannot be built is indifferent.
		}
	})
}

func batteryColumns(year plant.Year, s *plant.Solution) []Column {
	if year.Battery == nil {
		return nil
	}
	return []Column{
		{Name: "charged_kw", Values: s.ChargedKW, balance: takes},
		{Name: "discharged_kw", Values: s.DischargedKW, balance: gives},
		{Name: "battery_charge_kwh", Values: eachHour(year, func(t int) float64 { return max(s.ChargeKWh[t], 0) })},
	}
}
