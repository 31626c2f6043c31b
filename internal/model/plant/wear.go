package plant

const (
	faradayCoulombsPerMol = 96485.33212
	hydrogenGramsPerMol   = 2.01588
	joulesPerKWh          = 3.6e6

	// KWhPerKgPerMicrovolt is the energy demand that a rise in cell voltage adds: 2F/M.
	KWhPerKgPerMicrovolt = 2 * faradayCoulombsPerMol / (hydrogenGramsPerMol / 1000) / joulesPerKWh / 1e6
)

// Degradation says how fast the cell voltage rises, and where on the curve.
type Degradation struct {
	RateMicrovoltsPerHour float64
	// Alpha is the share of wear that shifts the whole curve; the rest tilts it.
	Alpha float64
	// Above InflectionLoadPercent the rate climbs linearly, to NominalRateFactor
	// times the base rate at full load. At 100 the rate is constant.
	InflectionLoadPercent float64
	NominalRateFactor     float64

	// A stop is an hour below StopBelowLoadPercent after one at or above it, and does not steer the
	// dispatch. In a plant that pays for starts it is a cold start, whose wear may have a price.
	StopMicrovolts       float64
	StopBelowLoadPercent float64
	// IdleRatePercent scales the rate in hours below the stop load; 100 is the paper's.
	IdleRatePercent float64
}

// DependsOnLoad reports whether running harder wears the stacks faster.
func (d Degradation) DependsOnLoad() bool {
	return d.RateMicrovoltsPerHour > 0 && d.InflectionLoadPercent < 100 && d.NominalRateFactor > 1
}

// RateSlopeMicrovoltsPerHour is the rise of the rate per unit of load above the inflection.
func (d Degradation) RateSlopeMicrovoltsPerHour() float64 {
	if !d.DependsOnLoad() {
		return 0
	}
	return d.RateMicrovoltsPerHour * (d.NominalRateFactor - 1) / (1 - d.InflectionLoadPercent/100)
}

// RateAt is the rate in µV/h at a load between 0 and 1, without stops or the idle rate.
func (d Degradation) RateAt(load float64) float64 {
	return d.RateMicrovoltsPerHour + float64(d.RateSlopeMicrovoltsPerHour()*max(load-d.InflectionLoadPercent/100, 0))
}

// Duty is what the stacks do over a cyclic series of hours.
type Duty struct {
	// PowerKW is without auxiliaries and standby.
	PowerKW   []float64
	NominalKW float64
	// ColdStarts is how often the mean stack starts from cold. Only a plant that pays for starts knows it.
	ColdStarts *float64
}

// Wear is what a Duty does to the stacks. Its sums and counts are over the series, and not scaled to a year.
type Wear struct {
	// MeanRateMicrovoltsPerHour follows the load, the idle hours and the stops.
	MeanRateMicrovoltsPerHour float64
	// SteeredMicrovolts is the wear that a price can steer: that of loads above the inflection, and of cold starts.
	SteeredMicrovolts float64
	// OperatingHours are those at or above the stop load.
	OperatingHours int
	// Stops are the cold starts if they are known, and else the hours below the stop load after one above it.
	Stops float64
}

// stopLoadTolerance lets an hour that lacks only an engine's rounding count as at the stop load.
const stopLoadTolerance = 1e-9

// Wear is the law of wear. It sums departures from the base rate, so that a constant rate comes back exactly.
func (d Degradation) Wear(duty Duty) Wear {
	inflectionKW := float64(d.InflectionLoadPercent / 100 * duty.NominalKW)
	ratePerKW := d.RateSlopeMicrovoltsPerHour() / duty.NominalKW
	aboveBaseMicrovolts := 0.0
	if d.DependsOnLoad() {
		for _, kW := range duty.PowerKW {
			aboveBaseMicrovolts += float64(ratePerKW * max(kW-inflectionKW, 0))
		}
	}

	hours := len(duty.PowerKW)
	stopKW := (float64(d.StopBelowLoadPercent/100) - stopLoadTolerance) * duty.NominalKW
	idleMicrovolts, idleHours, stops := 0.0, 0, 0
	previousKW := duty.PowerKW[hours-1]
	for _, kW := range duty.PowerKW {
		if kW < stopKW {
			idleHours++
			idleMicrovolts += d.RateMicrovoltsPerHour + float64(ratePerKW*max(kW-inflectionKW, 0))
			if previousKW >= stopKW {
				stops++
			}
		}
		previousKW = kW
	}

	wear := Wear{SteeredMicrovolts: aboveBaseMicrovolts, OperatingHours: hours - idleHours, Stops: float64(stops)}
	if duty.ColdStarts != nil {
		wear.Stops = *duty.ColdStarts
		wear.SteeredMicrovolts += float64(wear.Stops * d.StopMicrovolts)
	}
	sparedMicrovolts := float64(idleMicrovolts * (1 - float64(d.IdleRatePercent/100)))
	stopMicrovolts := float64(wear.Stops * d.StopMicrovolts)
	departure := aboveBaseMicrovolts - sparedMicrovolts + stopMicrovolts
	wear.MeanRateMicrovoltsPerHour = max(d.RateMicrovoltsPerHour+departure/float64(hours), 0)
	return wear
}
