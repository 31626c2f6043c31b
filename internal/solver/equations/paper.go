package equations

// These rows replace the supply of the PPAs and the operating points with the form that the paper
// prints. It has the same optimum and far more rows, so only `stacklife export` and benchmarks use it.

func (y *Year) isAsPrinted() bool { return y.model.AsPrinted && y.HasPapersShape() }

// addPrintedDraw has a flow for what a PPA delivers in each hour.
func (y *Year) addPrintedDraw(ppa int, booked size) {
	name := ppaNames(y.PPAs)[ppa]
	drawn := y.flow("drawn_"+name+"_kw", y.kW())
	available := booked.timesHourly(hourly(y.PPAs[ppa].CapacityFactors))
	y.atMost("available_"+name, y.kW(), constant(0), drawn.plus(), available.times(-1))
	y.supply.add(drawn.plus())
}

// addPrintedCurve holds each hour below every segment of the concave curve, and above its chord.
func (y *Year) addPrintedCurve() {
	power := y.flow("electrolyzer_kw", y.kW()).upTo(constant(y.Electrolyzer.NominalPowerKW))
	hydrogen := y.flow("hydrogen_kg", y.kg())
	curve := y.Curve()
	kW, kg := curve.PowerKW, curve.HydrogenKgPerHour
	for j := 1; j < len(kW); j++ {
		slope := (kg[j] - kg[j-1]) / (kW[j] - kW[j-1])
		offsetKg := kg[j-1] - float64(slope*kW[j-1])
		segment := y.atMost("curve", y.kg(), constant(offsetKg), hydrogen.plus(), power.times(-slope))
		segment.Name.Segment = int32(j)
	}
	y.atMost("least_yield", y.kW(), constant(0), power.plus(), hydrogen.times(-y.NominalEnergyKWhPerKg()))
	y.stacksKW, y.madeKg = power.plus(), hydrogen.plus()
}
