// Package results is the format of a run's result files, with their writer and
// their reader. Every release must open what an earlier one stored: add columns
// and fields, but never rename or redefine one. docs/reference/results.md is the users' page.
package results

import (
	"github.com/stacklife/stacklife/api/v1alpha1"
	"github.com/stacklife/stacklife/internal/model/chain"
)

// FormatVersion rises only when older releases could no longer read the files.
const FormatVersion = 1

// The files that are not tables.
const (
	// SummaryFile is written last: its presence means that the run is whole.
	SummaryFile = "summary.json"
	ReportFile  = "report.html"
)

// Summary is the content of summary.json. It holds no clock time, so equal runs give equal files.
type Summary struct {
	FormatVersion  int    `json:"formatVersion"`
	ProductVersion string `json:"productVersion"`
	SolverVersion  int    `json:"solverVersion"`
	Study          string `json:"study"`
	RunID          string `json:"runID"`

	// Optimum is the best row of results.csv, or nil if no row is OK.
	Optimum *Optimum `json:"optimum,omitempty"`
	// BestLife is the best whole-year life at DetailPoint. Unlike Optimum, it is there also where
	// no threshold is reached. It is nil if no year has a result, and in results of the first release.
	BestLife *BestLife `json:"bestLife,omitempty"`
	// FirstFailure is the message of the first row that is not OK.
	FirstFailure string `json:"firstFailure,omitempty"`
	// FirstDemandLimit is the message of the first point whose best life is the last in which it meets demand.
	FirstDemandLimit string `json:"firstDemandLimit,omitempty"`
	// Project is the best schedule at DetailPoint, if the study asks for one and there is one.
	Project *Project `json:"project,omitempty"`
	// StacksDue is of the log whose stacks are due first. It is nil without degradation.measured and a schedule.
	StacksDue *StacksDue `json:"stacksDue,omitempty"`
	// MeasuredWear is what that log shows or, without a schedule, the log of DetailPoint.
	MeasuredWear *WearOfLog `json:"measuredWear,omitempty"`
	// Decision is the row of decision.csv that is best on average.
	Decision *BestOnAverage `json:"decision,omitempty"`
	Counts   Counts         `json:"counts"`
	// WorstGap is the largest gap of any annual LP behind the results.
	WorstGap float64 `json:"worstGap"`
	// WorstMinLoadGapPercent is the largest BestLife.MinLoadGapPercent that any point has.
	WorstMinLoadGapPercent float64 `json:"worstMinLoadGapPercent,omitempty"`

	// SyntheticWeather says that the run used the built-in year.
	SyntheticWeather bool `json:"syntheticWeather"`
	SyntheticPrices  bool `json:"syntheticPrices,omitempty"`
	// Notes are all that the user should read, the messages of UnusualValues first.
	Notes         []string       `json:"notes"`
	UnusualValues []UnusualValue `json:"unusualValues,omitempty"`
	Inputs        []File         `json:"inputs"`
	// InputColumns says from where each hourly input was read.
	InputColumns []InputColumn `json:"inputColumns,omitempty"`
	// Features are those in use that Spec.Analyses does not name. Ask Uses.
	Features []Feature `json:"features,omitempty"`

	// Spec is resolved: its Scenario is whole, and every default is filled in.
	Spec v1alpha1.DegradationStudySpec `json:"spec"`
	// Axes are the grid's parameters and then the sampled ones, as in the tables.
	Axes []Axis `json:"axes"`
	// ExcerptOf lists the points in the excerpt_ tables, if the run has those.
	ExcerptOf []int `json:"excerptOf,omitempty"`
	// Files are the run's other files.
	Files []File `json:"files"`
}

// Optimum is a point's best threshold.
type Optimum struct {
	Point int `json:"point"`
	// Parameters holds the point's values by path, as in the tables.
	Parameters       map[string]string `json:"parameters,omitempty"`
	ThresholdPercent float64           `json:"thresholdPercent"`
	ReplacementYears int               `json:"replacementYears"`
	// LCOHPerKg is 0 where hydrogen at its price is not worth making at all.
	LCOHPerKg float64 `json:"lcohPerKg"`
	// MarginPerYear is nil unless hydrogen has a price.
	MarginPerYear *float64 `json:"marginPerYear,omitempty"`
}

// BestLife is a point's whole-year life of least LCOH or, where hydrogen has a price, of the highest margin.
type BestLife struct {
	Point         int               `json:"point"`
	Parameters    map[string]string `json:"parameters,omitempty"`
	LifeYears     int               `json:"lifeYears"`
	LCOHPerKg     float64           `json:"lcohPerKg"`
	MarginPerYear *float64          `json:"marginPerYear,omitempty"`
	// UnmetPercent is the share of the demand that is a shortfall.
	UnmetPercent float64 `json:"unmetPercent,omitempty"`
	// MinLoadGapPercent is what the minimum load adds, as a share of the LCOH.
	// Other running hours could save at most that much.
	MinLoadGapPercent float64 `json:"minLoadGapPercent,omitempty"`
	// Unworn says that the stacks are as new when the life ends, so that no threshold means anything.
	Unworn bool `json:"unworn,omitempty"`
	// NearYears lists the lives within NearPercent of it, itself too, in rising order.
	NearYears []int `json:"nearYears"`
	// Limit is set where this is no optimum, but the longest life that was possible or tried.
	Limit *Limit `json:"limit,omitempty"`
}

// Project is a point's best schedule. Its fields are those of PointOptimum, with nil for an empty cell.
type Project struct {
	Point             int       `json:"point"`
	ReplaceAfterYears []float64 `json:"replaceAfterYears"`
	BreakEvenPerKg    float64   `json:"breakEvenPerKg"`
	NPV               *float64  `json:"npv,omitempty"`
	IRRPercent        *float64  `json:"irrPercent,omitempty"`
	IRRNote           string    `json:"irrNote,omitempty"`
	PaybackYears      *float64  `json:"paybackYears,omitempty"`
	KeepYears         *float64  `json:"keepYears,omitempty"`
	ReplaceNowCost    *float64  `json:"replaceNowCost,omitempty"`
	DelayCost         *float64  `json:"delayCost,omitempty"`
	Certainty
	// ChosenSizes names the fields of the sizes that a plant with stacks in service leaves open, so that we chose them.
	ChosenSizes []string `json:"chosenSizes,omitempty"`

	ProjectIRRPercent *float64 `json:"projectIRRPercent,omitempty"`
	MinCover          *float64 `json:"minDebtServiceCover,omitempty"`
	MinCoverYear      int      `json:"minDebtServiceCoverYear,omitempty"`
	UnmetPercent      float64  `json:"unmetPercent,omitempty"`
}

// NearPercent is how much worse than the best a life in BestLife.NearYears may be.
const NearPercent = 0.5

// A share of the demand above NotableUnmetPercent is said in the first lines, and above MostUnmetPercent it leads.
const (
	NotableUnmetPercent = 1
	MostUnmetPercent    = 50
)

// NotableMinLoadGapPercent is the gap above which the first lines name it.
const NotableMinLoadGapPercent = 1

// Limit is why a point has no longer life.
type Limit struct {
	Cause LimitCause `json:"cause"`
	// Message gives the cause and the remedies that apply.
	Message string `json:"message"`
}

// LimitCause is the kind of a Limit.
type LimitCause string

// The causes.
const (
	// LimitDemand says that the plant cannot meet demand in the year after.
	LimitDemand     LimitCause = "Demand"
	LimitStackHours LimitCause = "MaxStackHours"
	LimitStackYears LimitCause = "MaxStackYears"
	// LimitThresholds says that the highest threshold ended the search.
	LimitThresholds LimitCause = "Thresholds"
	// LimitNoWear says that the stacks do not wear, so that a longer life is always better.
	LimitNoWear LimitCause = "NoWear"
	// LimitUnproven says that the year after has no proven solution.
	LimitUnproven LimitCause = "Unproven"
)

// UnusualValue is a value that is allowed but outside its parameter's usual range.
type UnusualValue struct {
	Parameter string `json:"parameter"`
	Message   string `json:"message"`
}

// InputColumn is the column of a file from which an hourly input was read.
type InputColumn struct {
	// Input is the path of the input, such as ppas.solar.profile or market.prices.
	Input string `json:"input"`
	// File is the file's base name.
	File   string `json:"file"`
	Sheet  string `json:"sheet,omitempty"`
	Column string `json:"column"`
	// Unit is that in which the column was read.
	Unit string `json:"unit,omitempty"`
}

// HasAnswer reports whether there is a schedule, or some row is OK
// or has stacks that run to the end without reaching their threshold.
func (s *Summary) HasAnswer() bool {
	return s.Project != nil || s.Counts.OKRows > 0 || s.Counts.RowsByStatus[string(chain.NotReached)] > 0
}

// DetailPoint is the point that dispatch.csv, cashflow.csv and BestLife describe: that of Optimum
// or, if no row is OK, the one with the best life. It is 0 if no point has a result.
func (s *Summary) DetailPoint() int {
	switch {
	case s.Optimum != nil:
		return s.Optimum.Point
	case s.BestLife != nil:
		return s.BestLife.Point
	}
	return 0
}

// BestOnAverage is the life of least mean LCOH over all points.
type BestOnAverage struct {
	LifeYears     int     `json:"lifeYears"`
	MeanLCOHPerKg float64 `json:"meanLCOHPerKg"`
	// MeanMarginPerYear is nil unless hydrogen has a price. It then decides.
	MeanMarginPerYear *float64 `json:"meanMarginPerYear,omitempty"`
	// AtEdge says that no longer life was compared.
	AtEdge bool `json:"atEdge"`
}

// Counts gives the size of a run.
type Counts struct {
	Points int `json:"points"`
	Chains int `json:"chains"`
	// Years counts the years of all chains.
	Years int `json:"years"`
	// Rows, OKRows and RowsByStatus count the rows of results.csv.
	Rows         int            `json:"rows"`
	OKRows       int            `json:"okRows"`
	RowsByStatus map[string]int `json:"rowsByStatus"`
	// PointsByLimit counts the points whose best life is a limit and no optimum.
	PointsByLimit map[LimitCause]int `json:"pointsByLimit,omitempty"`
	// PointsWithWear and PointsWithoutWear add up to the points with a best life. Earlier releases have neither.
	PointsWithWear    int `json:"pointsWithWear,omitempty"`
	PointsWithoutWear int `json:"pointsWithoutWear,omitempty"`
}

// File identifies an input or a result file by its content.
type File struct {
	Name   string `json:"name"`
	Bytes  int64  `json:"bytes"`
	SHA256 string `json:"sha256"`
}

// Axis is a varied parameter: a column of the tables.
type Axis struct {
	// Parameter is the path, which names the column.
	Parameter string `json:"parameter"`
	Unit      string `json:"unit,omitempty"`
	// Default is the paper's value, if it has one.
	Default *float64 `json:"default,omitempty"`
	// An axis has Values, has Files, or is Sampled from a distribution in Spec.Sampling.
	Values  []float64 `json:"values,omitempty"`
	Files   []string  `json:"files,omitempty"`
	Sampled bool      `json:"sampled,omitempty"`
}

// Label is a point's value on this axis as text: the number in full, or the file's name.
func (a Axis) Label(value float64) string {
	if a.Files != nil {
		return a.Files[int(value)]
	}
	return string(appendNumber(nil, value))
}

// Currency is the label of all money values.
func (s *Summary) Currency() string { return s.Spec.Scenario.Economics.Currency }
