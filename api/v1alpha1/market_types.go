package v1alpha1

// Market is the power market on which the plant buys and sells.
type Market struct {
	// Hourly prices, per MWh or per kWh. With neither this nor pricePerKWh, the built-in synthetic
	// price year is used.
	// Label: Price file.
	// +optional
	Prices *Profile `json:"prices,omitempty"`

	// A constant price, in place of prices.
	// Unit: currency/kWh. Usual: 0.001 to 0.5.
	// Label: Market price.
	// +kubebuilder:validation:Minimum=-1000000
	// +kubebuilder:validation:Maximum=1000000
	// +optional
	PricePerKWh *float64 `json:"pricePerKWh,omitempty"`

	// The terms of buying. Omitted: nothing is bought.
	// +optional
	Purchase *Purchase `json:"purchase,omitempty"`

	// The terms of selling the PPAs' power. Omitted: nothing is sold.
	// +optional
	Sale *Sale `json:"sale,omitempty"`

	// The rule by which sales must make up for purchases. Omitted: none.
	// +optional
	Matching *Matching `json:"matching,omitempty"`
}

// Purchase is the terms on which power is bought.
type Purchase struct {
	// Fees and levies on top of the price.
	// Unit: currency/kWh. Default: 0. Usual: 0.00001 to 0.3.
	// Label: Purchase fee.
	// +kubebuilder:validation:Minimum=0
	// +kubebuilder:validation:Maximum=1000000
	// +optional
	FeePerKWh *float64 `json:"feePerKWh,omitempty"`

	// The most that is bought in an hour. Omitted: no limit.
	// Unit: kW. Usual: 100 to 50000000.
	// Label: Purchase limit.
	// +kubebuilder:validation:Minimum=0
	// +kubebuilder:validation:Maximum=1000000000000
	// +optional
	MaxKW *float64 `json:"maxKW,omitempty"`

	// The fee on the year's highest purchase.
	// Unit: currency/kW/year. Default: 0. Usual: 0.5 to 500.
	// Label: Peak fee.
	// +kubebuilder:validation:Minimum=0
	// +kubebuilder:validation:Maximum=1000000000000
	// +optional
	PeakFeePerKWYear *float64 `json:"peakFeePerKWYear,omitempty"`
}

// Sale is the terms on which power is sold.
type Sale struct {
	// Fees that are taken off the price.
	// Unit: currency/kWh. Default: 0. Usual: 0.00001 to 0.3.
	// Label: Sale fee.
	// +kubebuilder:validation:Minimum=0
	// +kubebuilder:validation:Maximum=1000000
	// +optional
	FeePerKWh *float64 `json:"feePerKWh,omitempty"`

	// The most that is sold in an hour. Omitted: no limit.
	// Unit: kW. Usual: 100 to 50000000.
	// Label: Sale limit.
	// +kubebuilder:validation:Minimum=0
	// +kubebuilder:validation:Maximum=1000000000000
	// +optional
	MaxKW *float64 `json:"maxKW,omitempty"`

	// A fixed price for sales, in place of the market's. At 0, sales earn nothing but still count
	// for matching. Omitted: the market's price.
	// Unit: currency/kWh. Usual: 0.001 to 0.5.
	// Label: Sale price.
	// +kubebuilder:validation:Minimum=-1000000
	// +kubebuilder:validation:Maximum=1000000
	// +optional
	PricePerKWh *float64 `json:"pricePerKWh,omitempty"`
}

// Matching ties purchases to the PPAs' power in time.
type Matching struct {
	// The period within which sales must make up for purchases. With hour, power is bought only
	// in exempt hours. Omitted: none.
	// Label: Matching period.
	// +optional
	Period MatchingPeriod `json:"period,omitempty"`

	// Hours with a price up to this, without the fee, are exempt from monthly and hourly
	// matching. Omitted: no hour is exempt.
	// Unit: currency/kWh. Usual: 0.001 to 0.2.
	// Label: Highest exempt price.
	// +kubebuilder:validation:Minimum=-1000000
	// +kubebuilder:validation:Maximum=1000000
	// +optional
	ExemptUpToPerKWh *float64 `json:"exemptUpToPerKWh,omitempty"`
}

// MatchingPeriod is the period of a matching rule.
// +kubebuilder:validation:Enum=none;year;month;hour
type MatchingPeriod string

// The periods.
const (
	MatchingNone  MatchingPeriod = "none"
	MatchingYear  MatchingPeriod = "year"
	MatchingMonth MatchingPeriod = "month"
	MatchingHour  MatchingPeriod = "hour"
)
