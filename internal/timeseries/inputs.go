package timeseries

import (
	"cmp"
	"fmt"
	"path"
	"path/filepath"
	"slices"

	"github.com/stacklife/stacklife/api/v1alpha1"
	"github.com/stacklife/stacklife/internal/timeseries/profile"
)

// The fields of a scenario that stand for an hourly input, besides those of PPAField.
const (
	// DemandField is in kg/h.
	DemandField = "demand.profile"
	// PricesField is per kWh.
	PricesField = "market.prices"
)

// PPAField is the field of a PPA's capacity factors, wherever they come from.
func PPAField(name string) string { return "ppas." + name + ".profile" }

// declare lists a scenario's hourly inputs. It is the only such list.
func declare(scenario *v1alpha1.ScenarioSpec) []input {
	var inputs []input
	add := func(kind profile.Kind, name, field string, spec *v1alpha1.Profile) *input {
		inputs = append(inputs, newInput(kind, name, field, spec, scenario.Weather))
		return &inputs[len(inputs)-1]
	}
	for _, ppa := range scenario.PPAs {
		if ppa.IsBaseload() {
			inputs = append(inputs, input{field: PPAField(ppa.Name), baseload: true})
		} else {
			add(profile.CapacityFactor, ppa.Name, PPAField(ppa.Name), ppa.Profile)
		}
	}
	if scenario.Demand.Profile != nil {
		add(profile.DemandKgPerHour, "demand", DemandField, scenario.Demand.Profile)
	}
	if market := scenario.Market; market != nil && market.PricePerKWh == nil {
		prices := add(profile.PricePerKWh, "price", PricesField, market.Prices)
		prices.options.Currency = cmp.Or(scenario.Economics.Currency, "EUR")
	}

	// Inputs that share the weather file must each find a column of their own: by name or, for prices, by its unit.
	for i := range inputs {
		in := &inputs[i]
		in.options.Shared = in.options.FilePath == "weather" && in.field != PricesField &&
			slices.ContainsFunc(inputs, func(other input) bool {
				return other.file == in.file && other.field != in.field
			})
	}
	return inputs
}

// input says where one series comes from: a file, a constant or else the synthetic year.
type input struct {
	field    string
	file     string
	options  profile.Options
	baseload bool
}

func newInput(kind profile.Kind, name, field string, spec *v1alpha1.Profile, weather *v1alpha1.Weather) input {
	own, inherited := valueOf(spec), v1alpha1.Weather{}
	options := profile.Options{
		Kind:       kind,
		Name:       name,
		FilePath:   field,
		ColumnPath: field,
		Column:     own.Column,
		CapacityKW: valueOf(own.CapacityKW),
	}
	// Only a PPA is looked up in the weather file without being asked for.
	if own.File == "" && (spec != nil || kind == profile.CapacityFactor) {
		inherited, options.FilePath = valueOf(weather), "weather"
	}
	if kind != profile.CapacityFactor {
		inherited.Unit = "" // it is that of the PPAs
	}
	options.Sheet = cmp.Or(own.Sheet, inherited.Sheet)
	options.Unit = cmp.Or(own.Unit, inherited.Unit)
	options.DecimalMark = cmp.Or(own.DecimalMark, inherited.DecimalMark)
	options.TimeZone = cmp.Or(own.TimeZone, inherited.TimeZone)
	options.TimeMarks = cmp.Or(own.TimeMarks, inherited.TimeMarks)
	options.DateOrder = cmp.Or(own.DateOrder, inherited.DateOrder)
	if own.Year == nil && own.Years == nil {
		own.Year, own.Years = inherited.Year, inherited.Years
	}
	options.Year = int(valueOf(own.Year))
	if years := own.Years; years != nil {
		options.Years = profile.Years{
			Given:       true,
			From:        int(valueOf(years.From)),
			To:          int(valueOf(years.To)),
			StaysAtLast: years.Then == "last",
		}
	}
	options.StepMinutes = int(valueOf(cmp.Or(own.StepMinutes, inherited.StepMinutes)))
	options.FillGapsUpToHours = int(valueOf(cmp.Or(own.FillGapsUpToHours, inherited.FillGapsUpToHours)))
	options.AllowDifferentYears = valueOf(cmp.Or(own.AllowDifferentYears, inherited.AllowDifferentYears))
	options.AllowPartialYear = valueOf(cmp.Or(own.AllowPartialYear, inherited.AllowPartialYear))
	return input{field: field, file: cmp.Or(own.File, inherited.File), options: options}
}

func (in input) check() error {
	// The manifest's own checks see both fields only if neither comes from the grid.
	if in.options.Year != 0 && in.options.Years.Given {
		return fmt.Errorf("%s.year and %[1]s.years stand in place of each other; remove one of them from "+
			"the scenario or the grid", in.options.FilePath)
	}
	return in.options.Check()
}

func valueOf[T any](pointer *T) (value T) {
	if pointer != nil {
		value = *pointer
	}
	return value
}

// MaxYears is the most years that a project or a life of its stacks can have.
const MaxYears = 200

// Year is a scenario's series in one year, aligned hour by hour. They are shared, never written.
type Year struct {
	Hours int
	// Months has each hour's calendar month in UTC, from 0. Series without dates start on 1 January.
	Months []uint8
	// Series has the values of each input, by its field. A constant demand or price has none.
	Series map[string][]float64
}

// Inputs are a scenario's series in all years of its project.
type Inputs struct {
	// Year is the project's first.
	*Year
	// Years has MaxYears entries, from the first on. Those that take the same calendar years are one pointer.
	Years []*Year
	// Origins says where each series but a baseload's comes from, in the order of the scenario.
	Origins []Origin
	// SyntheticWeather says that at least one PPA runs on the built-in year, and SyntheticPrices that the market does.
	SyntheticWeather, SyntheticPrices bool
	// Notes tell the user of all that was assumed or changed, and first of what is synthetic.
	Notes []string
}

// Origin is the column that was read for an input.
type Origin struct {
	Field string `json:"field"`
	// File is as the scenario names it. Sheet is empty unless the file has several.
	File   string `json:"file,omitempty"`
	Sheet  string `json:"sheet,omitempty"`
	Column string `json:"column,omitempty"`
	// Unit is the one in which the column was read.
	Unit string `json:"unit,omitempty"`
	// Synthetic says that the values are of the built-in year, even if a file holds them.
	Synthetic bool `json:"synthetic,omitempty"`
}

// String words where the series comes from, without the file's folder.
func (o Origin) String() string {
	if o.File == "" {
		return "the built-in synthetic year"
	}
	place := path.Base(filepath.ToSlash(o.File))
	if o.Sheet != "" {
		place += fmt.Sprintf(", sheet %q", o.Sheet)
	}
	return fmt.Sprintf("%s, column %q (%s)", place, o.Column, o.Unit)
}
