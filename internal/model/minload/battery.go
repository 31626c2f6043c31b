package minload

import (
	"slices"
)

// runBattery follows the LP's plan for the battery, but for hours whose power would fall below the
// minimum load. Those it lifts to that load if it can spare the charge, and else it stores their power.
func (m *model) runBattery(capacityKWh float64) {
	plan, hours := m.lp, m.Hours()
	oneWay, mostKW := m.Battery.OneWay(), capacityKWh/m.Battery.Hours
	minKW, maxKW := m.curve[0].kW, m.curve[len(m.curve)-1].kW
	emptyHour := slices.Index(plan.ChargeKWh, slices.Min(plan.ChargeKWh))
	chargeKWh := 0.0
	for i := range hours {
		t := (emptyHour + 1 + i) % hours
		ownKW, plannedKWh := m.ownKW[t], lesser(plan.ChargeKWh[t], capacityKWh)
		mostOutKW := lesser(mostKW, chargeKWh*oneWay)
		mostInKW := lesser(lesser(mostKW, (capacityKWh-chargeKWh)/oneWay), ownKW+m.mostBoughtKW(t))

		var kW float64
		if chargeKWh < plannedKWh {
			kW = -lesser((plannedKWh-chargeKWh)/oneWay, mostInKW)
		} else {
			kW = lesser(lesser(float64((chargeKWh-plannedKWh)*oneWay), plan.DischargedKW[t]), mostOutKW)
		}
		buys := m.Buys() && plan.BoughtKW[t] > 1e-6*maxKW
		switch liftKW := minKW - ownKW; {
		case ownKW+kW < minKW && (!buys || ownKW+kW+m.mostBoughtKW(t) < minKW):
			// A plant without a store cannot make up for an hour later.
			canSpare := chargeKWh-liftKW/oneWay >= plannedKWh-float64(minKW/2) || m.demandKg[t] > m.mostWithdrawnKg()
			if liftKW <= mostOutKW && canSpare {
				kW = liftKW
			} else if !buys {
				kW = -lesser(ownKW, mostInKW)
			}
		case ownKW+kW > maxKW && !m.Sells():
			kW = -lesser(ownKW-maxKW, mostInKW)
		}

		m.batteryKW[t] = kW
		if kW > 0 {
			chargeKWh = max(chargeKWh-kW/oneWay, 0)
		} else {
			chargeKWh = lesser(chargeKWh-float64(kW*oneWay), capacityKWh)
		}
	}
}

func (m *model) mostWithdrawnKg() float64 { return lesser(m.store.mostOutKg, m.store.mostKg) }
