package results

// ProjectYear is a row of project_years.csv: a year of the best schedule at Summary.DetailPoint.
// Where stacks go or have a birthday within the year, its amounts are mixed by months. Money
// is in the first year's prices, with the power price trend but without inflation.
type ProjectYear struct {
	// Year counts from 1, and CalendarYear from economics.startYear.
	Year         int `column:"year"`
	CalendarYear int `column:"calendar_year"`
	// StackAgeYears is at the year's start. The age of the stacks now in service counts from now.
	StackAgeYears float64 `column:"stack_age_years"`
	// NewStacks counts the replacements from the year's start until just before its end.
	NewStacks int `column:"new_stacks"`
	// These two describe the stacks that run at the year's end: their energy demand when new, and its rise since.
	EnergyKWhPerKg        float64 `column:"energy_kwh_per_kg"`
	EnergyIncreasePercent float64 `column:"energy_increase_percent"`

	NominalPowerKW float64 `column:"nominal_power_kw"`
	// BookedKW is in the order of the scenario's PPAs.
	BookedKW           []float64 `column:"booked_%s_kw"`
	StorageCapacityKg  float64   `column:"storage_capacity_kg"`
	BatteryCapacityKWh float64   `column:"battery_capacity_kwh" with:"battery"`

	// The amounts are those of the solved years, before the days that a replacement loses.
	HydrogenKg     float64 `column:"hydrogen_kg"`
	ShortfallKg    float64 `column:"shortfall_kg"`
	OperatingHours float64 `column:"operating_hours"`
	AnnualCost     float64 `column:"annual_cost"`
	// MeanPricePerKWh is the market's, over all hours.
	MeanPricePerKWh float64 `column:"mean_price_per_kwh" with:"market"`
	BoughtKWh       float64 `column:"bought_kwh" with:"purchase"`
	SoldKWh         float64 `column:"sold_kwh" with:"sale"`
	MinLoadGap      float64 `column:"min_load_gap" with:"minLoad"`
	Gap             float64 `column:"gap"`
}

// Certainty says how far a best schedule can be trusted.
type Certainty struct {
	// Exact says that the schedule is the best of all. It is false in results of releases that did not know.
	Exact bool `column:"schedule_exact" json:"exact"`
	// Search says why the schedule is only the best that a search found, as a clause.
	Search string `column:"schedule_search" json:"search,omitempty"`
	// FailedChain describes the first year without a proven solution, if there is one. The schedules
	// that need that year were not compared.
	FailedChain string `column:"schedule_failed_chain" json:"failedChain,omitempty"`
}
