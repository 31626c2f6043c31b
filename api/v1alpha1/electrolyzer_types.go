package v1alpha1

// Electrolyzer is the machine with new stacks.
type Electrolyzer struct {
	// Power at full load.
	// Unit: kW. Default: 300000. Usual: 500 to 20000000.
	// Label: Nominal power.
	// +kubebuilder:validation:Minimum=0.001
	// +kubebuilder:validation:ExclusiveMinimum=true
	// +kubebuilder:validation:Maximum=1000000000
	// +optional
	NominalPowerKW *float64 `json:"nominalPowerKW,omitempty"`

	// Energy demand of new stacks at full load.
	// Unit: kWh/kg. Default: 52.5. Usual: 33 to 90.
	// Label: Energy demand when new.
	// +kubebuilder:validation:Minimum=1
	// +kubebuilder:validation:Maximum=1000
	// +optional
	EnergyKWhPerKg *float64 `json:"energyKWhPerKg,omitempty"`

	// How much the energy demand falls from full load down to none.
	// Unit: %. Default: 10. Usual: 1 to 35.
	// Label: Part-load saving.
	// +kubebuilder:validation:Minimum=0
	// +kubebuilder:validation:Maximum=100
	// +kubebuilder:validation:ExclusiveMaximum=true
	// +optional
	PartLoadSavingPercent *float64 `json:"partLoadSavingPercent,omitempty"`

	// Points of the piecewise-linear production curve, at even steps of load.
	// Unit: points. Default: 37. Usual: 2 to 200.
	// Label: Points of the curve.
	// +kubebuilder:validation:Minimum=2
	// +kubebuilder:validation:Maximum=200
	// +optional
	CurvePoints *int32 `json:"curvePoints,omitempty"`

	// Investment in stacks and peripherals.
	// Unit: currency/kW. Default: 1252.35. Usual: 100 to 10000.
	// Stage: accounting unless the plant sizes its electrolyzer or minimises its LCOH.
	// Label: CAPEX.
	// +kubebuilder:validation:Minimum=0
	// +kubebuilder:validation:Maximum=1000000000000
	// +optional
	CapexPerKW *float64 `json:"capexPerKW,omitempty"`

	// The stacks' share of the investment.
	// Unit: %. Default: 25. Usual: 5 to 80.
	// Stage: accounting unless the plant sizes its electrolyzer or minimises its LCOH.
	// Label: Stacks' share of CAPEX.
	// +kubebuilder:validation:Minimum=0
	// +kubebuilder:validation:Maximum=100
	// +optional
	StackSharePercent *float64 `json:"stackSharePercent,omitempty"`

	// Yearly cost of maintenance.
	// Unit: currency/kW/year. Default: 23.45. Usual: 2 to 500.
	// Stage: accounting unless the plant sizes its electrolyzer or minimises its LCOH.
	// Label: Maintenance.
	// +kubebuilder:validation:Minimum=0
	// +kubebuilder:validation:Maximum=1000000000000
	// +optional
	MaintenancePerKWYear *float64 `json:"maintenancePerKWYear,omitempty"`

	// The time over which the peripherals are written off.
	// Unit: years. Default: 20. Usual: 5 to 60.
	// Stage: accounting unless the plant sizes its electrolyzer or minimises its LCOH.
	// Label: Life of peripherals.
	// +kubebuilder:validation:Minimum=1
	// +kubebuilder:validation:Maximum=200
	// +optional
	PeripheralsLifeYears *float64 `json:"peripheralsLifeYears,omitempty"`

	// Water used for a kilogram of hydrogen.
	// Unit: kg/kg. Default: 14. Usual: 8 to 100. Stage: accounting unless the plant sells at a price.
	// Label: Water use.
	// +kubebuilder:validation:Minimum=0
	// +kubebuilder:validation:Maximum=10000
	// +optional
	WaterKgPerKg *float64 `json:"waterKgPerKg,omitempty"`

	// The longest stack life to consider. A threshold that takes longer ends as NotReached.
	// Unit: years. Default: 60. Usual: 1 to 200.
	// Label: Longest stack life.
	// +kubebuilder:validation:Minimum=1
	// +kubebuilder:validation:Maximum=200
	// +optional
	MaxStackYears *int32 `json:"maxStackYears,omitempty"`

	// A data sheet's curve for new stacks, in place of energyKWhPerKg, partLoadSavingPercent and
	// curvePoints. These are the only operating points. One must be at 100 % load.
	// +kubebuilder:validation:MinItems=1
	// +kubebuilder:validation:MaxItems=200
	// +listType=atomic
	// +optional
	Curve *[]OperatingPoint `json:"curve,omitempty"` // A pointer keeps Electrolyzer comparable.

	// No hour runs between zero and this share of nominal power. Omitted: 0.
	// Unit: %. Usual: 1 to 60.
	// Label: Minimum load.
	// +kubebuilder:validation:Minimum=0
	// +kubebuilder:validation:Maximum=100
	// +optional
	MinLoadPercent *float64 `json:"minLoadPercent,omitempty"`

	// Energy for compression and the like. It does not wear, and is no part of the load. Omitted: 0.
	// Unit: kWh/kg. Usual: 0.1 to 20.
	// Label: Auxiliary energy.
	// +kubebuilder:validation:Minimum=0
	// +kubebuilder:validation:Maximum=1000
	// +optional
	AuxiliaryKWhPerKg *float64 `json:"auxiliaryKWhPerKg,omitempty"`

	// The share of the stacks that is in service. It lowers the peak; it is not downtime. Omitted: 100.
	// Unit: %. Usual: 50 to 100.
	// Label: Availability.
	// +kubebuilder:validation:Minimum=0
	// +kubebuilder:validation:ExclusiveMinimum=true
	// +kubebuilder:validation:Maximum=100
	// +optional
	AvailabilityPercent *float64 `json:"availabilityPercent,omitempty"`

	// A life ends with the last whole year within this many operating hours. Omitted: no limit.
	// Unit: h. Usual: 10000 to 250000.
	// Label: Limit in operating hours.
	// +kubebuilder:validation:Minimum=1
	// +kubebuilder:validation:Maximum=10000000
	// +optional
	MaxStackHours *float64 `json:"maxStackHours,omitempty"`

	// In place of nominalPowerKW: the cheapest size up to this is found, and kept for life.
	// Unit: kW. Usual: 500 to 20000000.
	// Label: Largest nominal power.
	// +kubebuilder:validation:Minimum=0.001
	// +kubebuilder:validation:ExclusiveMinimum=true
	// +kubebuilder:validation:Maximum=1000000000
	// +optional
	MaxNominalPowerKW *float64 `json:"maxNominalPowerKW,omitempty"`

	// The cost of starting stacks from cold, per kW of their nominal power. With it the plant
	// avoids starts, and its stops are the cold starts of the mean stack. Omitted: 0.
	// Unit: currency/kW. Usual: 0.001 to 1.
	// Label: Start cost.
	// +kubebuilder:validation:Minimum=0
	// +kubebuilder:validation:Maximum=1000000
	// +optional
	StartCostPerKW *float64 `json:"startCostPerKW,omitempty"`

	// The power that keeps stacks warm, as a share of their nominal power. Such stacks make
	// nothing, and need no start. Omitted: stacks that do not run are cold.
	// Unit: %. Usual: 0.1 to 10.
	// Label: Standby power.
	// +kubebuilder:validation:Minimum=0
	// +kubebuilder:validation:ExclusiveMinimum=true
	// +kubebuilder:validation:Maximum=100
	// +optional
	StandbyPercent *float64 `json:"standbyPercent,omitempty"`
}

// OperatingPoint is a line of a data sheet.
type OperatingPoint struct {
	// The load, as a share of nominal power. Above 100 it is an overload.
	// Unit: %.
	// +kubebuilder:validation:Minimum=0
	// +kubebuilder:validation:ExclusiveMinimum=true
	// +kubebuilder:validation:Maximum=300
	LoadPercent float64 `json:"loadPercent"`

	// Energy demand of new stacks at this load.
	// Unit: kWh/kg. Usual: 33 to 150.
	// Label: Energy demand at <loadPercent> % load.
	// +kubebuilder:validation:Minimum=1
	// +kubebuilder:validation:Maximum=1000
	EnergyKWhPerKg float64 `json:"energyKWhPerKg"`
}

// DataSheet returns the points of Curve, or nil.
func (e *Electrolyzer) DataSheet() []OperatingPoint {
	if e.Curve == nil {
		return nil
	}
	return *e.Curve
}

// Degradation says how fast the cell voltage rises, and where on the curve.
type Degradation struct {
	// Rise of the cell voltage at loads up to the inflection.
	// Unit: µV/h. Default: 7.5. Usual: 0.5 to 50.
	// Label: Wear rate.
	// +kubebuilder:validation:Minimum=0
	// +kubebuilder:validation:Maximum=1000
	// +optional
	RateMicrovoltsPerHour *float64 `json:"rateMicrovoltsPerHour,omitempty"`

	// The share of wear that shifts the whole curve; the rest tilts it.
	// Unit: share. Default: 0.4125. Usual: 0 to 1.
	// Label: Shift share α.
	// +kubebuilder:validation:Minimum=0
	// +kubebuilder:validation:Maximum=1
	// +optional
	Alpha *float64 `json:"alpha,omitempty"`

	// The load above which the rate climbs. At 100 the rate is constant.
	// Unit: %. Default: 100. Usual: 5 to 100.
	// Label: Inflection load.
	// +kubebuilder:validation:Minimum=0
	// +kubebuilder:validation:Maximum=100
	// +optional
	InflectionLoadPercent *float64 `json:"inflectionLoadPercent,omitempty"`

	// The rate at full load, as a multiple of the rate below the inflection.
	// Unit: factor. Default: 2. Usual: 1 to 20.
	// Label: Rate factor at full load.
	// +kubebuilder:validation:Minimum=1
	// +kubebuilder:validation:Maximum=100
	// +optional
	NominalRateFactor *float64 `json:"nominalRateFactor,omitempty"`

	// Wear of one stop. It steers the dispatch only with electrolyzer.startCostPerKW and analyses.wearAware.
	// Unit: µV. Default: 0. Usual: 0.5 to 2000.
	// Label: Wear per stop.
	// +kubebuilder:validation:Minimum=0
	// +kubebuilder:validation:Maximum=100000
	// +optional
	StopMicrovolts *float64 `json:"stopMicrovolts,omitempty"`

	// An hour below this load is idle. Without a start cost, a stop is an idle hour after one that is not.
	// Unit: %. Default: 5. Usual: 1 to 50.
	// Label: Stop load.
	// +kubebuilder:validation:Minimum=0
	// +kubebuilder:validation:Maximum=100
	// +optional
	StopBelowLoadPercent *float64 `json:"stopBelowLoadPercent,omitempty"`

	// The rate in hours below the stop load, as a share of the base rate. With
	// percentPer1000Hours the default is 0, because vendors count operating hours.
	// Unit: %. Default: 100. Usual: 2 to 500.
	// Label: Idle wear.
	// +kubebuilder:validation:Minimum=0
	// +kubebuilder:validation:Maximum=1000
	// +optional
	IdleRatePercent *float64 `json:"idleRatePercent,omitempty"`

	// Rise of the energy demand at full load in 1,000 hours, in place of rateMicrovoltsPerHour.
	// Unit: %/1000 h. Usual: 0.02 to 2.
	// Label: Wear rate.
	// +kubebuilder:validation:Minimum=0
	// +kubebuilder:validation:Maximum=50
	// +optional
	PercentPer1000Hours *float64 `json:"percentPer1000Hours,omitempty"`

	// How far the energy demand of the stacks now in service has risen at full load. The schedule
	// then starts with these stacks, in a plant that is paid for. Omitted: a new plant.
	// Unit: %. Usual: 0.5 to 60.
	// Label: Wear of the present stacks.
	// +kubebuilder:validation:Minimum=0
	// +kubebuilder:validation:Maximum=1000
	// +optional
	WornPercent *float64 `json:"wornPercent,omitempty"`

	// The operating hours of the stacks now in service, which count toward electrolyzer.maxStackHours.
	// Omitted: the hours that wear new stacks as far as wornPercent.
	// Unit: h. Usual: 100 to 250000.
	// Label: Hours of the present stacks.
	// +kubebuilder:validation:Minimum=0
	// +kubebuilder:validation:Maximum=10000000
	// +optional
	OperatedHours *float64 `json:"operatedHours,omitempty"`

	// The log of a stack in service. It sets wornPercent, operatedHours, rateMicrovoltsPerHour and alpha,
	// each unless it is given here. Its rate is per operating hour, so idleRatePercent defaults to 0.
	// +optional
	Measured *MeasuredWear `json:"measured,omitempty"`
}
