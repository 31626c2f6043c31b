package profile

import (
	"slices"

	"github.com/stacklife/stacklife/internal/timeseries/detect"
	"github.com/stacklife/stacklife/internal/timeseries/quantity"
)

// Suggestion is an input that a sheet can give. If it has several columns, only the user can choose.
type Suggestion struct {
	Kind Kind
	// Technology is onshore, offshore, solar or empty.
	Technology string
	Columns    []ColumnReport
	// Unsure says that nothing speaks for any of the columns, even if there is only one.
	Unsure bool
}

// Technology returns onshore, offshore, wind or solar if a text names just that, and else nothing.
func Technology(text string) string {
	says := func(words string) bool { return detect.HasWord([]string{text}, words) }
	switch solar := says("solar pv photovoltaic photovoltaik solaire pvgis pvwatts pvsyst"); {
	case solar == says("wind onshore offshore eolien éolien"):
		return ""
	case solar:
		return "solar"
	case says("offshore") == says("onshore"):
		return "wind"
	case says("offshore"):
		return "offshore"
	}
	return "onshore"
}

func technologiesDiffer(a, b string) bool {
	a, b = Technology(a), Technology(b)
	return a != b && a != "" && b != "" && (a == "solar" || b == "solar" || a != "wind" && b != "wind")
}

// as returns a reader of the same sheet for another kind of series.
func (r *reader) as(kind Kind) *reader {
	other := *r
	other.options.Kind, other.notes = kind, nil
	if kind != r.options.Kind && r.options.Column == "" {
		other.options.Unit, other.options.CapacityKW = "", 0
	}
	return &other
}

// kindOf tells what a column would be read as, where the user has not said.
func (r *reader) kindOf(c *detect.Column) Kind {
	given := unitNamed(r.options.Unit).Dimension
	switch demand := r.as(DemandKgPerHour); {
	case r.options.Kind != CapacityFactor:
		return r.options.Kind
	case r.likely(c):
	case r.as(PricePerKWh).likely(c), given == quantity.Price:
		return PricePerKWh
	case demand.usable(c) && (demand.contentOf(c) == hydrogen || detect.Stem(c.Name) == "demand"),
		given == quantity.Flow:
		return DemandKgPerHour
	}
	return CapacityFactor
}

// suggest picks a column where a study would, or where its heading alone names a technology.
func (r *reader) suggest(reports []ColumnReport) (suggestions []Suggestion) {
	readable := func(kind Kind, columns []*detect.Column) []ColumnReport {
		return slices.DeleteFunc(slices.Clone(reports), func(c ColumnReport) bool {
			return c.Options.Kind != kind || !c.Usable() ||
				r.options.Column == "" && !slices.Contains(columns, c.column)
		})
	}
	add := func(kind Kind, technology string, columns []ColumnReport) {
		if len(columns) > 0 {
			suggestions = append(suggestions, Suggestion{Kind: kind, Technology: technology, Columns: columns})
		}
	}
	candidates := r.candidates()
	outputs := readable(CapacityFactor, candidates)
	for _, technology := range []string{"onshore", "offshore", "solar"} {
		of := func(technology string) []ColumnReport {
			return slices.DeleteFunc(
				slices.Clone(outputs),
				func(c ColumnReport) bool { return Technology(c.Name) != technology },
			)
		}
		columns := of(technology)
		if len(columns) == 0 && technology == "onshore" && len(of("offshore")) == 0 {
			columns = of("wind")
		}
		add(CapacityFactor, technology, columns)
	}
	if len(suggestions) == 0 && len(outputs) == 1 && (len(candidates) == 1 || r.options.Column != "") {
		add(CapacityFactor, "", outputs)
	}
	mayBeOutput := len(suggestions) > 0 ||
		slices.ContainsFunc(readable(CapacityFactor, r.layout.Columns), func(c ColumnReport) bool {
			return c.Series != nil && c.Mean < c.Peak
		})
	for _, kind := range []Kind{DemandKgPerHour, PricePerKWh} {
		other := r.as(kind)
		other.options.Name = [...]string{DemandKgPerHour: "demand", PricePerKWh: "price"}[kind]
		columns := other.byName()
		if len(columns) == 0 {
			columns = other.candidates()
		}
		found := readable(kind, columns)
		// Beside what may be output, only what can be used as it is gets offered unasked.
		if kind != r.options.Kind && mayBeOutput {
			found = slices.DeleteFunc(found, func(c ColumnReport) bool { return c.Series == nil })
		}
		add(kind, "", found)
	}
	if len(suggestions) == 0 {
		add(r.options.Kind, "", readable(r.options.Kind, r.layout.Columns))
		for i := range suggestions {
			suggestions[i].Unsure = true
		}
	}
	return suggestions
}
