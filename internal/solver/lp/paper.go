package lp

// addPapersPower has a column for what each PPA delivers in each hour, as the paper prints it.
func (b *builder) addPapersPower() {
	drawn := make([][]int, len(b.year.PPAs))
	for i, name := range ppaNames(b.year.PPAs) {
		drawn[i] = b.addHourlyColumns("drawn_"+name+"_kw", 0, unlimited)
		stem := "available_" + name
		for t, factor := range b.year.PPAs[i].CapacityFactors {
			b.AddAtMost(b.hourly(stem, t), 0, Term{drawn[i][t], 1}, Term{b.Booked[i], -factor})
		}
	}
	power := b.addHourlyColumns("electrolyzer_kw", 0, b.year.Electrolyzer.NominalPowerKW/b.Units.KW)
	surplus := b.addHourlyColumns("surplus_kw", -b.perKWh(b.year.SurplusPricePerKWh), unlimited)
	for t := range power {
		b.Power = append(b.Power, Sum{{power[t], 1}})
		balance := Sum{{power[t], -1}, {surplus[t], -1}}
		for i := range drawn {
			balance = append(balance, Term{drawn[i][t], 1})
		}
		b.PowerBalance = append(b.PowerBalance, b.AddEqual(b.hourly("power_balance", t), 0, balance...))
	}
}

// addPapersCurve holds each hour below every segment of the concave curve, and above its chord.
func (b *builder) addPapersCurve() {
	curve, units := b.year.Curve(), b.Units
	kW, kg := curve.PowerKW, curve.HydrogenKgPerHour
	for t, hydrogen := range b.addHourlyColumns("hydrogen_kg", 0, unlimited) {
		b.Hydrogen = append(b.Hydrogen, Sum{{hydrogen, 1}})
		power, segment := b.Power[t][0].Column, b.hourly("curve", t)
		for j := 1; j < len(kW); j++ {
			slope := (kg[j] - kg[j-1]) / (kW[j] - kW[j-1])
			segment.Segment = int32(j)
			b.AddAtMost(
				segment,
				(kg[j-1]-slope*kW[j-1])/units.Kg,
				Term{hydrogen, 1},
				Term{power, -slope * units.KW / units.Kg},
			)
		}
		b.AddAtMost(b.hourly("least_yield", t), 0,
			Term{power, 1}, Term{hydrogen, -b.year.NominalEnergyKWhPerKg() * units.Kg / units.KW})
	}
}
