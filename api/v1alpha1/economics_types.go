package v1alpha1

import "cmp"

// Economics holds what turns costs into a cost per kilogram.
type Economics struct {
	// Yearly interest, for annuities and discounting. In the cash flow it is the return that the
	// owners ask on their own money, after tax and with inflation included.
	// Unit: %. Default: 7. Usual: 0.5 to 25.
	// Stage: accounting unless the plant owns assets or sizes its electrolyzer or minimises its LCOH.
	// Label: Interest rate.
	// +kubebuilder:validation:Minimum=0
	// +kubebuilder:validation:Maximum=100
	// +optional
	InterestPercent *float64 `json:"interestPercent,omitempty"`

	// The price of water.
	// Unit: currency/m³. Default: 3.725. Usual: 0.05 to 30. Stage: accounting unless the plant sells at a price.
	// Label: Water price.
	// +kubebuilder:validation:Minimum=0
	// +kubebuilder:validation:Maximum=1000000000
	// +optional
	WaterPricePerM3 *float64 `json:"waterPricePerM3,omitempty"`

	// How long the plant runs, for the replacement schedule. With degradation.wornPercent these
	// are the years that are left.
	// Unit: years. Default: 25. Usual: 1 to 60. Stage: accounting.
	// Label: Project length.
	// +kubebuilder:validation:Minimum=1
	// +kubebuilder:validation:Maximum=100
	// +optional
	ProjectYears *int32 `json:"projectYears,omitempty"`

	// The calendar year of the project's first year. Omitted: 1.
	// Unit: year. Usual: 1990 to 2100.
	// Label: First year of the project.
	// +kubebuilder:validation:Minimum=1
	// +kubebuilder:validation:Maximum=9999
	// +optional
	StartYear *int32 `json:"startYear,omitempty"`

	// How fast new stacks get cheaper, for the replacement schedule.
	// Unit: %/year. Default: 0. Usual: 0.25 to 20. Stage: accounting.
	// Label: Fall in stack prices.
	// +kubebuilder:validation:Minimum=0
	// +kubebuilder:validation:Maximum=100
	// +kubebuilder:validation:ExclusiveMaximum=true
	// +optional
	StackPriceDeclinePercentPerYear *float64 `json:"stackPriceDeclinePercentPerYear,omitempty"`

	// The label of all money values. Nothing is converted, and the paper's defaults are in euros.
	// Default: EUR.
	// Label: Currency.
	// +kubebuilder:validation:MinLength=1
	// +kubebuilder:validation:MaxLength=16
	// +kubebuilder:validation:Pattern=`^[^\x00-\x1f\x7f]*$`
	// +optional
	Currency string `json:"currency,omitempty"`

	// The price at which NPV, IRR and payback are given, in the first year's money.
	// Omitted: demand.pricePerKg, if that is set.
	// Unit: currency/kg. Usual: 0.5 to 30. Stage: accounting.
	// Label: Hydrogen price in the cash flow.
	// +kubebuilder:validation:Minimum=0
	// +kubebuilder:validation:Maximum=1000000000
	// +optional
	HydrogenPricePerKg *float64 `json:"hydrogenPricePerKg,omitempty"`

	// Tax on income. taxLosses says what becomes of a loss. Omitted: 0.
	// Unit: %. Usual: 5 to 60. Stage: accounting.
	// Label: Income tax.
	// +kubebuilder:validation:Minimum=0
	// +kubebuilder:validation:Maximum=100
	// +kubebuilder:validation:ExclusiveMaximum=true
	// +optional
	IncomeTaxPercent *float64 `json:"incomeTaxPercent,omitempty"`

	// What becomes of a year's loss. With offset it lowers the tax on the owners' other income at once.
	// With carryForward it lowers the project's own tax in later years. Omitted: offset.
	// Label: Tax losses.
	// +optional
	TaxLosses TaxLosses `json:"taxLosses,omitempty"`

	// How investments, replacement stacks too, are written off against tax.
	// Omitted: in equal parts over 10 years.
	// +optional
	Depreciation *Depreciation `json:"depreciation,omitempty"`

	// A loan for a part of the first investments. Omitted: none.
	// +optional
	Debt *Debt `json:"debt,omitempty"`

	// The yearly rise of all prices after the first year. The LCOH is real: its annuities take the
	// interest less inflation. Omitted: 0.
	// Unit: %/year. Usual: 0.25 to 15.
	// Stage: accounting unless the plant sizes its assets or sizes its electrolyzer or minimises its LCOH.
	// Label: Inflation.
	// +kubebuilder:validation:Minimum=-20
	// +kubebuilder:validation:Maximum=100
	// +optional
	InflationPercentPerYear *float64 `json:"inflationPercentPerYear,omitempty"`

	// The yearly change of what power costs and earns, beyond inflation. It does not change the
	// hourly operation. Omitted: 0.
	// Unit: %/year. Usual: 0.1 to 10. Stage: accounting.
	// Label: Trend in power prices.
	// +kubebuilder:validation:Minimum=-50
	// +kubebuilder:validation:Maximum=100
	// +optional
	PowerPriceTrendPercentPerYear *float64 `json:"powerPriceTrendPercentPerYear,omitempty"`

	// The share of the first investments that a grant pays. Omitted: 0.
	// Unit: %. Usual: 1 to 90. Stage: accounting.
	// Label: Capital grant.
	// +kubebuilder:validation:Minimum=0
	// +kubebuilder:validation:Maximum=100
	// +optional
	GrantPercent *float64 `json:"grantPercent,omitempty"`

	// A payment for each kilogram in the first years. Omitted: none.
	// +optional
	Credit *Credit `json:"credit,omitempty"`

	// Days without output in the year after each replacement. What is lost is a shortfall if that has
	// a price, and else is not sold. Omitted: 0.
	// Unit: days. Usual: 0.5 to 120. Stage: accounting.
	// Label: Time lost per replacement.
	// +kubebuilder:validation:Minimum=0
	// +kubebuilder:validation:Maximum=365
	// +kubebuilder:validation:ExclusiveMaximum=true
	// +optional
	LostDaysPerReplacement *float64 `json:"lostDaysPerReplacement,omitempty"`

	// The shares of the first investments that are paid in each year of construction, the last as
	// operation starts. They must add up to 100. Omitted: all is paid as operation starts.
	// Unit: %.
	// Label: Construction.
	// +kubebuilder:validation:MinItems=1
	// +kubebuilder:validation:MaxItems=10
	// +kubebuilder:validation:items:Minimum=0
	// +kubebuilder:validation:items:Maximum=100
	// +listType=atomic
	// +optional
	ConstructionPercentByYear *[]float64 `json:"constructionPercentByYear,omitempty"` // A pointer stays comparable.

	// Costs that have no field of their own, such as a compressor or insurance. A negative amount
	// is a revenue, as for oxygen. Omitted: none.
	// +kubebuilder:validation:MaxItems=32
	// +listType=map
	// +listMapKey=name
	// +optional
	OtherCosts *[]OtherCost `json:"otherCosts,omitempty"`
}

// TaxLosses says what becomes of a year's loss.
// +kubebuilder:validation:Enum=offset;carryForward
type TaxLosses string

// The treatments of a loss.
const (
	TaxLossesOffset       TaxLosses = "offset"
	TaxLossesCarryForward TaxLosses = "carryForward"
)

// OtherCost is an investment, a yearly cost, a cost per kilogram, or several of them.
type OtherCost struct {
	// What is paid for. A grid names the entry by it.
	// +kubebuilder:validation:MinLength=1
	// +kubebuilder:validation:MaxLength=63
	// +kubebuilder:validation:Pattern=`^[^\x00-\x1f\x7f]*$`
	Name string `json:"name"`

	// One of the first investments. It is bought again after lifeYears. Omitted: 0.
	// Unit: currency. Usual: 1000 to 10000000000. Stage: accounting unless the plant minimises its LCOH.
	// Label: Investment in <name>.
	// +kubebuilder:validation:Minimum=-1000000000000000
	// +kubebuilder:validation:Maximum=1000000000000000
	// +optional
	Investment *float64 `json:"investment,omitempty"`

	// How long the investment lasts. Omitted: electrolyzer.peripheralsLifeYears.
	// Unit: years. Usual: 2 to 100. Stage: accounting unless the plant minimises its LCOH.
	// Label: Life of <name>.
	// +kubebuilder:validation:Minimum=1
	// +kubebuilder:validation:Maximum=200
	// +optional
	LifeYears *float64 `json:"lifeYears,omitempty"`

	// The cost of each year of operation. Omitted: 0.
	// Unit: currency/year. Usual: 100 to 1000000000. Stage: accounting unless the plant minimises its LCOH.
	// Label: Yearly cost of <name>.
	// +kubebuilder:validation:Minimum=-1000000000000000
	// +kubebuilder:validation:Maximum=1000000000000000
	// +optional
	PerYear *float64 `json:"perYear,omitempty"`

	// The cost of each kilogram of hydrogen that is made. Omitted: 0.
	// Unit: currency/kg. Usual: 0.0001 to 15. Stage: accounting unless the plant sells at a price.
	// Label: Cost of <name> per kilogram.
	// +kubebuilder:validation:Minimum=-1000000000
	// +kubebuilder:validation:Maximum=1000000000
	// +optional
	PerKg *float64 `json:"perKg,omitempty"`
}

// Depreciation is straight-line, or follows a table.
type Depreciation struct {
	// Write off in equal parts over this many years.
	// Unit: years. Default: 10. Usual: 1 to 50. Stage: accounting.
	// Label: Depreciation period.
	// +kubebuilder:validation:Minimum=1
	// +kubebuilder:validation:Maximum=100
	// +optional
	Years *int32 `json:"years,omitempty"`

	// The share to write off in each year, in place of years. The shares must add up to 100.
	// Unit: %.
	// Label: Depreciation by year.
	// +kubebuilder:validation:MinItems=1
	// +kubebuilder:validation:MaxItems=100
	// +kubebuilder:validation:items:Minimum=0
	// +kubebuilder:validation:items:Maximum=100
	// +listType=atomic
	// +optional
	PercentByYear []float64 `json:"percentByYear,omitempty"`
}

// Debt is a loan that is repaid in equal yearly payments.
type Debt struct {
	// The share of the first investments, after any grant, that is borrowed. It must be given.
	// Unit: %. Usual: 5 to 95. Stage: accounting.
	// Label: Share of debt.
	// +kubebuilder:validation:Minimum=0
	// +kubebuilder:validation:Maximum=100
	// +optional
	SharePercent *float64 `json:"sharePercent,omitempty"`

	// The loan's yearly interest, as the bank states it. It must be given.
	// Unit: %. Usual: 0.5 to 25. Stage: accounting.
	// Label: Interest on debt.
	// +kubebuilder:validation:Minimum=0
	// +kubebuilder:validation:Maximum=100
	// +optional
	InterestPercent *float64 `json:"interestPercent,omitempty"`

	// The term of the loan. Omitted: projectYears.
	// Unit: years. Usual: 1 to 50. Stage: accounting.
	// Label: Term of the debt.
	// +kubebuilder:validation:Minimum=1
	// +kubebuilder:validation:Maximum=100
	// +optional
	Years *int32 `json:"years,omitempty"`
}

// Credit is a payment for each kilogram that is made, such as a production tax credit.
type Credit struct {
	// The payment. It is free of tax, and rises with inflation. It must be given.
	// Unit: currency/kg. Usual: 0.05 to 15. Stage: accounting.
	// Label: Production credit.
	// +kubebuilder:validation:Minimum=0
	// +kubebuilder:validation:Maximum=1000000000
	// +optional
	PerKg *float64 `json:"perKg,omitempty"`

	// How long it is paid. Omitted: projectYears.
	// Unit: years. Usual: 1 to 50. Stage: accounting.
	// Label: Term of the credit.
	// +kubebuilder:validation:Minimum=1
	// +kubebuilder:validation:Maximum=100
	// +optional
	Years *int32 `json:"years,omitempty"`
}

// HydrogenPricePerKg is the price at which the cash flow sells hydrogen, or nil if none is given.
func (s *ScenarioSpec) HydrogenPricePerKg() *float64 {
	return cmp.Or(s.Economics.HydrogenPricePerKg, s.Demand.PricePerKg)
}

// Construction returns the shares of ConstructionPercentByYear, or nil.
func (e *Economics) Construction() []float64 {
	if e.ConstructionPercentByYear == nil {
		return nil
	}
	return *e.ConstructionPercentByYear
}

// Others returns the entries of OtherCosts, or nil.
func (e *Economics) Others() []OtherCost {
	if e.OtherCosts == nil {
		return nil
	}
	return *e.OtherCosts
}

// HasFinance reports whether inflation is set, or a field that only the project's cash flow uses.
func (e *Economics) HasFinance() bool {
	return *e != Economics{
		StartYear:       e.StartYear,
		InterestPercent: e.InterestPercent, WaterPricePerM3: e.WaterPricePerM3, ProjectYears: e.ProjectYears,
		StackPriceDeclinePercentPerYear: e.StackPriceDeclinePercentPerYear, Currency: e.Currency,
		ConstructionPercentByYear: e.ConstructionPercentByYear, OtherCosts: e.OtherCosts,
	}
}
