package v1alpha1

import "encoding/json"

// TimelineEntry gives a parameter a new value from some year on.
type TimelineEntry struct {
	// The calendar year from which the value holds. The project's first year is economics.startYear.
	// +kubebuilder:validation:Minimum=1
	// +kubebuilder:validation:Maximum=9999
	Year int32 `json:"year"`

	// The parameter's path, as on a grid. It is a price, fee, limit or amount of ppas, surplus, market,
	// storage or demand; market.matching.period; or, for stacks that are new from then on,
	// electrolyzer.energyKWhPerKg, electrolyzer.maxStackHours or a rate of wear.
	// +kubebuilder:validation:MinLength=1
	// +kubebuilder:validation:MaxLength=200
	Parameter string `json:"parameter"`

	// The value, with money in the first year's prices. A grid names it `timeline.<year>.<parameter>`.
	// +kubebuilder:validation:Schemaless
	// +kubebuilder:pruning:PreserveUnknownFields
	Value TimelineValue `json:"value"`

	// Reach the value in a straight line, from this parameter's entry before or else
	// from the scenario's value in the project's first year. Omitted: it changes at once.
	// +optional
	Ramp bool `json:"ramp,omitempty"`
}

// TimelineValue is written as a plain number or word.
type TimelineValue struct {
	// Number is nil for a word.
	Number *float64 `json:"-"`
	Word   string   `json:"-"`
}

// MarshalJSON writes the number or the word.
func (v TimelineValue) MarshalJSON() ([]byte, error) {
	if v.Number != nil {
		return json.Marshal(*v.Number)
	}
	return json.Marshal(v.Word)
}

// UnmarshalJSON takes anything else for a word too. The API server lets any value
// pass, and one resource that could not be read would keep the others from being listed.
func (v *TimelineValue) UnmarshalJSON(text []byte) error {
	*v = TimelineValue{}
	var number *float64
	if json.Unmarshal(text, &number) == nil {
		v.Number = number
	} else if json.Unmarshal(text, &v.Word) != nil {
		v.Word = string(text)
	}
	return nil
}

// FirstCalendarYear is the calendar year of the project's first year.
func (e *Economics) FirstCalendarYear() int {
	if e.StartYear == nil {
		return 1
	}
	return int(*e.StartYear)
}
