package v1alpha1

// Storage is the hydrogen store's tariff and limits.
type Storage struct {
	// Yearly fee for booked capacity.
	// Unit: currency/kg/year. Default: 12.75. Usual: 0.05 to 1000.
	// Label: Storage capacity fee.
	// +kubebuilder:validation:Minimum=0
	// +kubebuilder:validation:Maximum=1000000000
	// +optional
	CapacityFeePerKgYear *float64 `json:"capacityFeePerKgYear,omitempty"`

	// Fee for each kilogram injected.
	// Unit: currency/kg. Default: 0.36. Usual: 0.001 to 5.
	// Label: Storage usage fee.
	// +kubebuilder:validation:Minimum=0
	// +kubebuilder:validation:Maximum=1000000000
	// +optional
	UsageFeePerKg *float64 `json:"usageFeePerKg,omitempty"`

	// The most that the store takes in an hour. Omitted: no limit.
	// Unit: kg/h. Usual: 5 to 1000000.
	// Label: Injection limit.
	// +kubebuilder:validation:Minimum=0
	// +kubebuilder:validation:Maximum=1000000000
	// +optional
	MaxInjectionKgPerHour *float64 `json:"maxInjectionKgPerHour,omitempty"`

	// The most that the store gives in an hour. Omitted: no limit.
	// Unit: kg/h. Usual: 5 to 1000000.
	// Label: Withdrawal limit.
	// +kubebuilder:validation:Minimum=0
	// +kubebuilder:validation:Maximum=1000000000
	// +optional
	MaxWithdrawalKgPerHour *float64 `json:"maxWithdrawalKgPerHour,omitempty"`

	// How long one size is kept. Omitted: year.
	// Label: Term of the storage size.
	// +optional
	Term Term `json:"term,omitempty"`

	// The size, if it is already decided. Omitted: the cheapest size is found.
	// Unit: kg. Usual: 100 to 1000000000.
	// Label: Storage size.
	// +kubebuilder:validation:Minimum=0
	// +kubebuilder:validation:Maximum=1000000000000
	// +optional
	CapacityKg *float64 `json:"capacityKg,omitempty"`

	// The largest size to consider. Omitted: no cap.
	// Unit: kg. Usual: 100 to 1000000000.
	// Label: Largest storage size.
	// +kubebuilder:validation:Minimum=0
	// +kubebuilder:validation:Maximum=1000000000000
	// +optional
	MaxCapacityKg *float64 `json:"maxCapacityKg,omitempty"`
}

// Demand is constant, hourly, a yearly total, or whatever the plant makes.
type Demand struct {
	// Constant demand.
	// Unit: kg/h. Default: 3200. Usual: 5 to 500000.
	// Label: Demand.
	// +kubebuilder:validation:Minimum=0.001
	// +kubebuilder:validation:ExclusiveMinimum=true
	// +kubebuilder:validation:Maximum=1000000000
	// +optional
	KgPerHour *float64 `json:"kgPerHour,omitempty"`

	// Hourly demand in kg/h, in place of kgPerHour.
	// Label: Demand file.
	// +optional
	Profile *Profile `json:"profile,omitempty"`

	// A yearly total at any timing, in place of kgPerHour. There is no store.
	// Unit: kg/year. Usual: 40000 to 5000000000.
	// Label: Yearly demand.
	// +kubebuilder:validation:Minimum=1
	// +kubebuilder:validation:Maximum=10000000000000
	// +optional
	KgPerYear *float64 `json:"kgPerYear,omitempty"`

	// The plant has no demand and no store, and its output falls as the stacks wear.
	// Label: Delivery as produced.
	// +optional
	AsProduced *bool `json:"asProduced,omitempty"`

	// What hydrogen earns as produced. The plant then runs for the highest margin.
	// Omitted: it runs for the least LCOH.
	// Unit: currency/kg. Usual: 0.5 to 30.
	// Label: Hydrogen price.
	// +kubebuilder:validation:Minimum=0
	// +kubebuilder:validation:Maximum=1000000000
	// +optional
	PricePerKg *float64 `json:"pricePerKg,omitempty"`

	// The cost of each kilogram of demand that is not met. Omitted: all demand must be met.
	// Unit: currency/kg. Usual: 0.5 to 1000.
	// Label: Shortfall price.
	// +kubebuilder:validation:Minimum=0
	// +kubebuilder:validation:Maximum=1000000000
	// +optional
	ShortfallPricePerKg *float64 `json:"shortfallPricePerKg,omitempty"`
}

// IsAsProduced reports whether the plant delivers whatever it makes.
func (d *Demand) IsAsProduced() bool { return d.AsProduced != nil && *d.AsProduced }
