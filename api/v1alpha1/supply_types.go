package v1alpha1

// PPA is a source of power: a pay-as-produced power purchase agreement, or an own plant.
type PPA struct {
	// The contract's name, and that of its column in the weather file.
	// +kubebuilder:validation:MinLength=1
	// +kubebuilder:validation:MaxLength=63
	// +kubebuilder:validation:Pattern=`^[^\x00-\x1f\x7f]*$`
	Name string `json:"name"`

	// The price of every kWh produced, used or not. Only the paper's three contracts may omit it,
	// and an own plant, for which it is then 0.
	// Unit: currency/kWh. Default: onshore 0.0729, offshore 0.0883, solar 0.0555. Usual: 0.001 to 0.5.
	// Label: Price of <name>.
	// +kubebuilder:validation:Minimum=0
	// +kubebuilder:validation:Maximum=1000000
	// +optional
	PricePerKWh *float64 `json:"pricePerKWh,omitempty"`

	// The most that can be booked. Omitted: no cap.
	// Unit: kW. Usual: 100 to 50000000.
	// Label: Cap on <name>.
	// +kubebuilder:validation:Minimum=0
	// +kubebuilder:validation:Maximum=1000000000000
	// +optional
	MaxKW *float64 `json:"maxKW,omitempty"`

	// The contract's own hourly profile, in place of its column in the weather file.
	// Label: Profile of <name>.
	// +optional
	Profile *Profile `json:"profile,omitempty"`

	// The size, if it is already decided. Omitted: the cheapest size is found.
	// Unit: kW. Usual: 100 to 50000000.
	// Label: Size of <name>.
	// +kubebuilder:validation:Minimum=0
	// +kubebuilder:validation:Maximum=1000000000000
	// +optional
	BookedKW *float64 `json:"bookedKW,omitempty"`

	// The same power in every hour, in place of a profile.
	// Label: Baseload for <name>.
	// +optional
	Baseload *bool `json:"baseload,omitempty"`

	// How long one size is kept. Omitted: year, but life for an own plant.
	// Label: Term of <name>.
	// +optional
	Term Term `json:"term,omitempty"`

	// The investment, which makes this an own plant. Write 0 for one that is paid for.
	// Unit: currency/kW. Usual: 100 to 15000.
	// Label: CAPEX of <name>.
	// +kubebuilder:validation:Minimum=0
	// +kubebuilder:validation:Maximum=1000000000000
	// +optional
	CapexPerKW *float64 `json:"capexPerKW,omitempty"`

	// An own plant's yearly cost of maintenance.
	// Unit: currency/kW/year. Default: 0. Usual: 1 to 500.
	// Label: Maintenance of <name>.
	// +kubebuilder:validation:Minimum=0
	// +kubebuilder:validation:Maximum=1000000000000
	// +optional
	MaintenancePerKWYear *float64 `json:"maintenancePerKWYear,omitempty"`

	// The time over which an own plant is written off.
	// Unit: years. Default: 25. Usual: 5 to 80.
	// Label: Life of <name>.
	// +kubebuilder:validation:Minimum=1
	// +kubebuilder:validation:Maximum=200
	// +optional
	LifeYears *float64 `json:"lifeYears,omitempty"`

	// Scales the power of every hour, for losses, ageing or a cautious forecast. A price per kWh
	// is paid on the scaled power. Omitted: 100.
	// Unit: %. Usual: 50 to 120.
	// Label: Output of <name>.
	// +kubebuilder:validation:Minimum=0
	// +kubebuilder:validation:Maximum=1000
	// +optional
	OutputPercent *float64 `json:"outputPercent,omitempty"`
}

// IsOwnPlant reports whether the source is paid for by an investment.
func (p *PPA) IsOwnPlant() bool { return p.CapexPerKW != nil }

// IsBaseload reports whether the source gives the same power in every hour, and so reads no file.
func (p *PPA) IsBaseload() bool { return p.Baseload != nil && *p.Baseload }

// Term says how long a size is kept: it is chosen anew each year, or once for a stack's life.
// +kubebuilder:validation:Enum=year;life
type Term string

// The terms.
const (
	TermYear Term = "year"
	TermLife Term = "life"
)

// Surplus prices the power that is booked and not used.
type Surplus struct {
	// What surplus power earns. It may exceed a PPA's price only if that PPA has a maxKW or bookedKW.
	// Unit: currency/kWh. Default: 0. Usual: 0.001 to 0.5.
	// Label: Surplus price.
	// +kubebuilder:validation:Minimum=0
	// +kubebuilder:validation:Maximum=1000000
	// +optional
	PricePerKWh *float64 `json:"pricePerKWh,omitempty"`
}

// Battery stores power between hours.
type Battery struct {
	// The investment. It must be given; write 0 for a battery that is paid for.
	// Unit: currency/kWh. Usual: 20 to 2000.
	// Label: Battery CAPEX.
	// +kubebuilder:validation:Minimum=0
	// +kubebuilder:validation:Maximum=1000000000000
	// +optional
	CapexPerKWh *float64 `json:"capexPerKWh,omitempty"`

	// Yearly cost of maintenance.
	// Unit: currency/kWh/year. Default: 0. Usual: 0.2 to 100.
	// Label: Battery maintenance.
	// +kubebuilder:validation:Minimum=0
	// +kubebuilder:validation:Maximum=1000000000000
	// +optional
	MaintenancePerKWhYear *float64 `json:"maintenancePerKWhYear,omitempty"`

	// The time over which the battery is written off.
	// Unit: years. Default: 15. Usual: 3 to 50.
	// Label: Battery life.
	// +kubebuilder:validation:Minimum=1
	// +kubebuilder:validation:Maximum=200
	// +optional
	LifeYears *float64 `json:"lifeYears,omitempty"`

	// The capacity divided by the power of charging or discharging.
	// Unit: h. Default: 4. Usual: 0.25 to 100.
	// Label: Battery duration.
	// +kubebuilder:validation:Minimum=0.01
	// +kubebuilder:validation:ExclusiveMinimum=true
	// +kubebuilder:validation:Maximum=10000
	// +optional
	Hours *float64 `json:"hours,omitempty"`

	// The share of the charged energy that comes back.
	// Unit: %. Default: 88. Usual: 30 to 100.
	// Label: Battery round-trip efficiency.
	// +kubebuilder:validation:Minimum=0
	// +kubebuilder:validation:ExclusiveMinimum=true
	// +kubebuilder:validation:Maximum=100
	// +optional
	RoundTripPercent *float64 `json:"roundTripPercent,omitempty"`

	// How long one size is kept. Omitted: life.
	// Label: Term of the battery size.
	// +optional
	Term Term `json:"term,omitempty"`

	// The size, if it is already decided. Omitted: the cheapest size is found.
	// Unit: kWh. Usual: 100 to 100000000.
	// Label: Battery size.
	// +kubebuilder:validation:Minimum=0
	// +kubebuilder:validation:Maximum=1000000000000
	// +optional
	CapacityKWh *float64 `json:"capacityKWh,omitempty"`

	// The largest size to consider. Omitted: no cap.
	// Unit: kWh. Usual: 100 to 100000000.
	// Label: Largest battery size.
	// +kubebuilder:validation:Minimum=0
	// +kubebuilder:validation:Maximum=1000000000000
	// +optional
	MaxCapacityKWh *float64 `json:"maxCapacityKWh,omitempty"`
}
