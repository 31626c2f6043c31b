package results

import (
	"cmp"

	"github.com/stacklife/stacklife/internal/model/wear"
)

// MeasuredLog is a row of measured_wear.csv: what one log shows. Its point is that
// of Summary.DetailPoint with this log. Dates are written as 2031-04-30.
type MeasuredLog struct {
	Point
	Log            string  `column:"log"`
	WornPercent    float64 `column:"worn_percent"`
	OperatingHours float64 `column:"operating_hours"`
	Rate           float64 `column:"rate_uv_per_h"`
	RateLow        float64 `column:"rate_low_uv_per_h"`
	RateHigh       float64 `column:"rate_high_uv_per_h"`
	Alpha          float64 `column:"alpha"`
	ReplacedOn     string  `column:"replaced_on"`
	SteadySince    string  `column:"steady_since"`
	MeasuredTo     string  `column:"measured_to"`
	// These are as in StacksDue. KeepYears is NaN where the point has no schedule.
	KeepYears     float64 `column:"keep_years" with:"wornStacks"`
	DueOn         string  `column:"due_on" with:"wornStacks"`
	DueAtHighRate string  `column:"due_on_at_high_rate" with:"wornStacks"`
	DueAtLowRate  string  `column:"due_on_at_low_rate" with:"wornStacks"`
}

// CompareDue puts first the log whose stacks are due first, and of those the most worn.
func CompareDue(a, b MeasuredLog) int {
	const never = "9999"
	byDate := cmp.Compare(cmp.Or(a.DueOn, never), cmp.Or(b.DueOn, never))
	return cmp.Or(byDate, cmp.Compare(b.WornPercent, a.WornPercent))
}

// UnknownDate stands for a date of replacement where there is no schedule.
const UnknownDate = "unknown"

// WearOfLog is all that one log shows.
type WearOfLog struct {
	Log         string  `json:"log"`
	WornPercent float64 `json:"wornPercent"`
	// RateIsUsed is false where the manifest gives the rate.
	RateIsUsed bool `json:"rateIsUsed"`
	wear.Estimate
}

// StacksDue says when the measured stacks should be replaced: so long after the end of their log as the
// schedule keeps them. A date is written as 2031-04-30, and is empty where the stacks last to the project's end.
type StacksDue struct {
	// Log names the log as the tables do.
	Log string `json:"log"`
	On  string `json:"on,omitempty"`
	// AtHighRate and AtLowRate are the dates at the ends of the rate's interval, or On if the manifest gives the rate.
	AtHighRate string `json:"atHighRate,omitempty"`
	AtLowRate  string `json:"atLowRate,omitempty"`
}
