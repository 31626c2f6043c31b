package lp

import "fmt"

// addOperatingPoints has a column for the stacks, in kW of nominal power, that run at each point in each hour.
func (b *builder) addOperatingPoints() {
	curve, machine, units := b.year.Curve(), &b.year.Electrolyzer, b.Units
	inServiceKW := machine.InServiceKW()
	running := make([]Sum, b.year.Hours())
	b.Power, b.Hydrogen = make([]Sum, len(running)), make([]Sum, len(running))
	for j := 1; j < len(curve.PowerKW); j++ {
		load, yield := curve.PowerKW[j]/inServiceKW, curve.HydrogenKgPerHour[j]/inServiceKW*units.KW/units.Kg
		for t, column := range b.addHourlyColumns(fmt.Sprintf("stacks_at_point%d_kw", j), 0, unlimited) {
			running[t] = append(running[t], Term{column, 1})
			b.Power[t] = append(b.Power[t], Term{column, load})
			b.Hydrogen[t] = append(b.Hydrogen[t], Term{column, yield})
		}
	}
	for t := range running {
		mostKW := inServiceKW
		switch commitment := b.year.Commitment; {
		case commitment == nil:
		case commitment.Runs[t]:
			b.AddAtMost(b.hourly("minimum_load", t), -machine.MinLoadKW()/units.KW, b.Power[t].times(-1)...)
		default:
			mostKW = 0
		}
		b.AddAtMost(b.hourly("stacks_in_service", t), mostKW/units.KW, running[t]...)
	}
}

// addWear is not in the paper, whose wear has no price.
func (b *builder) addWear() {
	wear, nominalKW := b.year.Degradation, b.year.Electrolyzer.NominalPowerKW
	cost := b.perKWh(b.year.WearPricePerMicrovolt * wear.RateSlopeMicrovoltsPerHour() / nominalKW)
	b.AboveInflection = b.addHourlyColumns("above_inflection_kw", cost, unlimited)
	for t, above := range b.AboveInflection {
		b.AddAtMost(
			b.hourly("inflection", t),
			wear.InflectionLoadPercent/100*nominalKW/b.Units.KW,
			b.Power[t].plus(above, -1)...)
	}
}
