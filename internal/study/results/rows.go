package results

import "github.com/stacklife/stacklife/internal/model/lcoh"

// The fields of a row are its table's columns; columns.go explains the tags. A
// float64 that is NaN is an empty cell. A field whose feature is not in use reads as zero.

// Point is a point of the study. Its rows follow each other in every table.
type Point struct {
	// Number counts from 1, in grid order; the samples vary fastest.
	Number int
	// Values has an entry for each of Summary.Axes. On an axis of files it is an index into Axis.Files.
	Values []float64
}

// Parts are the shares of an LCOH, which add up to it. Summary.CostParts lists the operating ones in use.
type Parts = lcoh.Parts

// StatusOK is the status of a row that has an LCOH.
const StatusOK = "OK"

// What ends a life.
const (
	EndedByThreshold = "threshold"
	EndedByHours     = "maxStackHours"
)

// Result is a row of results.csv: a point at one threshold.
type Result struct {
	Point
	ThresholdPercent float64 `column:"threshold_percent"`
	Status           string  `column:"status"`
	Message          string  `column:"message"`
	ReplacementYears int     `column:"replacement_years,optional"`
	LCOHPerKg        float64 `column:"lcoh_per_kg"`
	Parts            Parts   `column:"lcoh_%s_per_kg"`
	// Optimal marks the point's best threshold; on a tie the lowest.
	Optimal       bool    `column:"optimal"`
	EndedBy       string  `column:"ended_by" with:"hourLimit"`
	MarginPerYear float64 `column:"margin_per_year" with:"margin"`
	// TradingProfitPerKg is no further part: it lies within those of the PPAs and the surplus.
	TradingProfitPerKg float64 `column:"trading_profit_per_kg" with:"sale"`
}

// YearRow is one year of a point's stacks. In years.csv it is the last year of
// the life of that length; the other tables of this type have every year of one life.
type YearRow struct {
	Point
	Year       int     `column:"year,optional"`
	AnnualCost float64 `column:"annual_cost"`
	// BookedKW is in the order of the scenario's PPAs.
	BookedKW                  []float64 `column:"booked_%s_kw"`
	StorageCapacityKg         float64   `column:"storage_capacity_kg"`
	FullLoadHours             float64   `column:"full_load_hours"`
	MeanRateMicrovoltsPerHour float64   `column:"mean_rate_uv_per_h"`
	Stops                     int       `column:"stops"`
	// EnergyIncreasePercent is at the year's end.
	EnergyIncreasePercent float64 `column:"energy_increase_percent"`
	// LCOHPerKg holds if the stacks are replaced after this year, and so does MarginPerYear.
	LCOHPerKg             float64 `column:"lcoh_per_kg"`
	Gap                   float64 `column:"gap"`
	Engine                string  `column:"engine"`
	WearPricePerMicrovolt float64 `column:"wear_price_per_uv" in:"wear_aware_years"`

	// HydrogenKg and OperatingHours are NaN in results of the first release.
	HydrogenKg     float64 `column:"hydrogen_kg"`
	OperatingHours float64 `column:"operating_hours"`
	MarginPerYear  float64 `column:"margin_per_year" with:"margin"`
	// OperatingMargin is this year's hydrogen at its price, less its costs per kilogram and AnnualCost.
	OperatingMargin float64 `column:"operating_margin" with:"margin"`
	// The two figures of the life are over all its years up to this one.
	LifeMeanHydrogenKg float64 `column:"life_mean_hydrogen_kg" with:"ownLives asProduced"`
	LifeOperatingHours float64 `column:"life_operating_hours" with:"ownLives asProduced hourLimit"`

	NominalPowerKW     float64 `column:"nominal_power_kw" with:"chosenSize"`
	BatteryCapacityKWh float64 `column:"battery_capacity_kwh" with:"battery"`
	BoughtKWh          float64 `column:"bought_kwh" with:"purchase"`
	PeakPurchaseKW     float64 `column:"peak_purchase_kw" with:"purchase"`
	SoldKWh            float64 `column:"sold_kwh" with:"sale"`
	TradingProfit      float64 `column:"trading_profit" with:"sale"`
	WastedKWh          float64 `column:"wasted_kwh" with:"market"`
	ShortfallKg        float64 `column:"shortfall_kg" with:"shortfall"`
	MinLoadGap         float64 `column:"min_load_gap" with:"minLoad"`
}

// PointOptimum is a row of optima.csv: the best choices at a point.
type PointOptimum struct {
	Point
	// Status is OK if any threshold is; else it and Message are those of the lowest.
	Status           string  `column:"status"`
	Message          string  `column:"message"`
	ThresholdPercent float64 `column:"threshold_percent"`
	ReplacementYears int     `column:"replacement_years,optional"`
	LCOHPerKg        float64 `column:"lcoh_per_kg"`
	// ThresholdAtEdge says that no threshold gave a shorter life, or none a longer one.
	ThresholdAtEdge bool `column:"threshold_at_edge"`

	BestLifeYears     int     `column:"best_life_years,optional"`
	BestLifeLCOHPerKg float64 `column:"best_life_lcoh_per_kg"`
	// BestLifeAtEdge says that the best life is the last year in years.csv.
	BestLifeAtEdge bool `column:"best_life_at_edge"`

	WearAwareLifeYears int     `column:"wear_aware_life_years,optional" with:"wearAware"`
	WearAwareLCOHPerKg float64 `column:"wear_aware_lcoh_per_kg" with:"wearAware"`
	// WearAwareSavingPerKg is BestLifeLCOHPerKg less WearAwareLCOHPerKg.
	WearAwareSavingPerKg float64 `column:"wear_aware_saving_per_kg" with:"wearAware"`

	// Schedule is the best; Rule replaces at ThresholdPercent, and Customary at 10 %.
	Schedule  Schedule `column:"" with:"schedule"`
	Rule      Schedule `column:"rule_" with:"schedule"`
	Customary Schedule `column:"customary_" with:"schedule"`

	// BreakEvenPerKg is Schedule's LCOH by the name that a finance reader knows.
	BreakEvenPerKg float64 `column:"break_even_per_kg" with:"schedule"`
	Returns
	InService

	Margins `with:"margin"`
	// EndedBy is what ends the life of ThresholdPercent.
	EndedBy   string    `column:"ended_by" with:"hourLimit"`
	Unlimited Unlimited `column:"" with:"hourLimit"`

	Certainty `with:"schedule"`

	BestLifeParts Parts `column:"best_life_lcoh_%s_per_kg" with:"lifeParts"`
}

// Returns is what the best schedule earns its owners at the given price of hydrogen.
type Returns struct {
	NPV float64 `column:"npv" with:"returns"`
	// IRRPercent is NaN where there is no single such rate, and IRRNote then says why.
	IRRPercent   float64 `column:"irr_percent" with:"returns"`
	IRRNote      string  `column:"irr_note" with:"returns"`
	PaybackYears float64 `column:"payback_years" with:"returns"`
	// ProjectIRRPercent is that of the cash flow before financing.
	ProjectIRRPercent float64 `column:"project_irr_percent" with:"returns" appended:"true"`
	// MinCover is the lowest debt service cover. Without a price for hydrogen it holds at the break-even price.
	MinCover     float64 `column:"min_debt_service_cover" with:"returns debt" appended:"true"`
	MinCoverYear int     `column:"min_debt_service_cover_year,optional" with:"returns debt" appended:"true"`
	// UnmetPercent is the share of the demand that is a shortfall. Without a schedule it is that of the best life.
	UnmetPercent float64 `column:"unmet_percent" with:"shortfall" appended:"true"`
}

// InService is the best schedule's answer for the stacks now in service. The costs are present values.
type InService struct {
	// KeepYears is 0 for now, and the project's length for never.
	KeepYears      float64 `column:"keep_years" with:"wornStacks"`
	ReplaceNowCost float64 `column:"replace_now_cost" with:"wornStacks"`
	// DelayCost is that of keeping them one year longer than is best.
	DelayCost float64 `column:"delay_cost" with:"wornStacks"`
}

// Margins are the mean yearly margins of a point's best threshold, life and wear-aware life.
type Margins struct {
	MarginPerYear          float64 `column:"margin_per_year"`
	BestLifeMarginPerYear  float64 `column:"best_life_margin_per_year"`
	WearAwareMarginPerYear float64 `column:"wear_aware_margin_per_year" with:"wearAware"`
}

// Unlimited is the best life if the stacks had no limit in hours, and what the limit costs against it.
type Unlimited struct {
	LifeYears int     `column:"unlimited_life_years,optional"`
	LCOHPerKg float64 `column:"unlimited_lcoh_per_kg"`
	// AtEdge says that no longer life was tried, so that the limit may cost more.
	AtEdge           bool    `column:"unlimited_life_at_edge"`
	LimitCostPerKg   float64 `column:"hour_limit_cost_per_kg"`
	LimitCostPerYear float64 `column:"hour_limit_cost_per_year" with:"margin"`
}

// Schedule is when a project replaces its stacks. It exists if its LCOH is not NaN.
type Schedule struct {
	// ReplaceAfterYears is empty if the first stacks last the project. It may begin with 0, which means now.
	// Steps of months give fractions, which are rounded to four decimals.
	ReplaceAfterYears YearList `column:"replace_after_years"`
	ProjectLCOHPerKg  float64  `column:"project_lcoh_per_kg"`
}

// YearList is times in years, in one cell.
type YearList []float64

// Hour is a row of dispatch.csv: an hour of the first year of the best life at Summary.DetailPoint.
type Hour struct {
	// Hour counts from 1.
	Hour                 int     `column:"hour"`
	LoadPercent          float64 `column:"load_percent"`
	StorageLevelKg       float64 `column:"storage_level_kg"`
	WearAwareLoadPercent float64 `column:"wear_aware_load_percent" with:"wearAware"`
	// The two values are what one more unit is worth in this hour. They are NaN in results of the first release.
	PowerValuePerKWh   float64 `column:"power_value_per_kwh"`
	HydrogenValuePerKg float64 `column:"hydrogen_value_per_kg"`

	// SupplyKW, BoughtKW and DischargedKW add up to ElectrolyzerKW, ChargedKW, SoldKW and SurplusKW.
	// SupplyKW is in the order of the scenario's PPAs, and ElectrolyzerKW includes auxiliaries and standby.
	SupplyKW       []float64 `column:"supply_%s_kw" with:"powerBalance"`
	ElectrolyzerKW float64   `column:"electrolyzer_kw" with:"powerBalance"`
	SurplusKW      float64   `column:"surplus_kw" with:"powerBalance"`
	HydrogenKg     float64   `column:"hydrogen_kg" with:"powerBalance"`
	ShortfallKg    float64   `column:"shortfall_kg" with:"shortfall"`
	// Month is the UTC calendar month, from 1.
	Month            int     `column:"month,optional" with:"powerBalance"`
	PricePerKWh      float64 `column:"price_per_kwh" with:"market"`
	Exempt           bool    `column:"exempt" with:"matching"`
	BoughtKW         float64 `column:"bought_kw" with:"purchase"`
	SoldKW           float64 `column:"sold_kw" with:"sale"`
	ChargedKW        float64 `column:"charged_kw" with:"battery"`
	DischargedKW     float64 `column:"discharged_kw" with:"battery"`
	BatteryChargeKWh float64 `column:"battery_charge_kwh" with:"battery"`
	// OffKW and StandbyKW are the nominal power of the stacks that are cold, and kept warm. These draw StandbyPowerKW.
	OffKW          float64 `column:"off_kw" with:"starts"`
	StandbyKW      float64 `column:"standby_kw" with:"standby"`
	StandbyPowerKW float64 `column:"standby_power_kw" with:"standby"`
}

// Life is a row of decision.csv: what planning for one life costs, over all points.
type Life struct {
	LifeYears     int     `column:"life_years,optional"`
	MeanLCOHPerKg float64 `column:"mean_lcoh_per_kg"`
	P10LCOHPerKg  float64 `column:"p10_lcoh_per_kg"`
	P50LCOHPerKg  float64 `column:"p50_lcoh_per_kg"`
	P90LCOHPerKg  float64 `column:"p90_lcoh_per_kg"`
	// Regret is a point's LCOH at this life less its least.
	MeanRegretPerKg float64 `column:"mean_regret_per_kg"`
	MaxRegretPerKg  float64 `column:"max_regret_per_kg"`
	// BestAtPercent is the share of points whose own best life this is.
	BestAtPercent  float64 `column:"best_at_percent"`
	FeasiblePoints int     `column:"feasible_points"`
	// InfeasiblePoints cannot run so long. They enter the figures with their longest life.
	InfeasiblePoints int `column:"infeasible_points"`
	// PointsWithoutResult have no year at all, and are in no row's figures.
	PointsWithoutResult int `column:"points_without_result"`
	// Optimal marks the least mean LCOH, or the highest mean margin; on a tie the shortest life.
	Optimal bool `column:"optimal"`

	LifeMargins `with:"margin"`
}

// LifeMargins are the yearly margins of one life over all points.
// Regret is a point's highest margin less that at this life.
type LifeMargins struct {
	MeanMarginPerYear float64 `column:"mean_margin_per_year"`
	P10MarginPerYear  float64 `column:"p10_margin_per_year"`
	P50MarginPerYear  float64 `column:"p50_margin_per_year"`
	P90MarginPerYear  float64 `column:"p90_margin_per_year"`
	MeanRegretPerYear float64 `column:"mean_regret_per_year"`
	MaxRegretPerYear  float64 `column:"max_regret_per_year"`
}

// CashFlowYear is a row of cashflow.csv: a year of the best schedule at Summary.DetailPoint.
type CashFlowYear struct {
	// Year is 0 for the start of operation, and negative for the years of construction before it.
	Year  int   `column:"year"`
	Lines Lines `column:""`
}

// Lines has a value for each of finance.Columns. That of a cost part which is not in use is 0, and has no column.
type Lines []float64

// Delay is a row of first_replacement.csv: the project at Summary.DetailPoint if its
// first stacks go after so many years, and the later ones when it is best.
type Delay struct {
	// AfterYears is 0 for now, and the project's length for never. In steps
	// of months it is rounded down, and AfterMonths has the whole time.
	AfterYears  int `column:"after_years"`
	AfterMonths int `column:"after_months" with:"months"`
	Schedule
	// The extra cost is against the best schedule; ExtraCost is a present value.
	ExtraCostPerKg float64 `column:"extra_cost_per_kg"`
	ExtraCost      float64 `column:"extra_cost"`
	Optimal        bool    `column:"optimal"`
}

// The outputs of sensitivity.csv.
const (
	OutputLCOH   = "lcoh_per_kg"
	OutputLife   = "life_years"
	OutputMargin = "margin_per_year"
)

// SobolIndex is a row of sensitivity.csv, with 95 % confidence bounds. The
// indices are NaN where the output does not vary.
type SobolIndex struct {
	Output         string  `column:"output"`
	Parameter      string  `column:"parameter"`
	FirstOrder     float64 `column:"first_order"`
	FirstOrderLow  float64 `column:"first_order_low"`
	FirstOrderHigh float64 `column:"first_order_high"`
	Total          float64 `column:"total"`
	TotalLow       float64 `column:"total_low"`
	TotalHigh      float64 `column:"total_high"`
	Samples        int     `column:"samples"`
	// SamplesLeftOut lack a result at one of their evaluations.
	SamplesLeftOut int `column:"samples_left_out"`
}
