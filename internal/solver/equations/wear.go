package equations

// addWear follows the power above the inflection load, which wears the stacks faster:
//
//	power − above ≤ the inflection load
//
// It is not in the paper, whose wear has no price.
func (y *Year) addWear() {
	wear, machine := y.Degradation, &y.Electrolyzer
	if !wear.DependsOnLoad() || !y.model.TrackWear && y.WearPricePerMicrovolt == 0 {
		return
	}
	pricePerKWh := y.WearPricePerMicrovolt * wear.RateSlopeMicrovoltsPerHour() / machine.NominalPowerKW
	above := y.flow("above_inflection_kw", y.kW()).costing(constant(pricePerKWh))
	mayRun := y.mayRun()
	if y.model.ImpliedLimits {
		above.upTo(mayRun.Times(2 * y.Curve().MaxKW()))
	}
	inflection := y.atLoad(mayRun.Times(wear.InflectionLoadPercent / 100))
	y.atMost("inflection", y.kW(), constant(0), y.stacksKW, above.minus(), inflection.times(-1))
	y.model.Wear = append(y.model.Wear, above.plus().in(y.kW())...)
}
