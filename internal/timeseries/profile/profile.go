// Package profile reads hourly capacity factors, demand and prices from the files that
// people have, and aligns them in time. What a file leaves open is an error that
// names the option that settles it; what was assumed or changed is a note.
//
// Reading goes from cells (package cells) to the table in them (package detect), then
// to a sheet and column, the instants of its rows, a regular grid of one year,
// values on that grid, and a look at those values for what no market or plant gives.
package profile

import (
	"slices"
	"strings"

	"github.com/stacklife/stacklife/internal/timeseries/detect"
	"github.com/stacklife/stacklife/internal/timeseries/quantity"
	"github.com/stacklife/stacklife/internal/timeseries/timeparse"
)

// Kind is what a series measures.
type Kind uint8

// The kinds of series.
const (
	CapacityFactor Kind = iota
	DemandKgPerHour
	PricePerKWh
)

// Options say which series to read, and settle what its file leaves open. Apart
// from the first six, they are the manifest's fields; a zero is an omitted one.
type Options struct {
	Kind Kind
	// Name is that of the PPA, and finds the column if Column is empty.
	Name string
	// Shared says that the file serves other PPAs too, so only Name may find the column.
	Shared bool
	// FilePath and ColumnPath say where in the manifest the options of the file
	// and of the column are set: "weather", "ppas.solar.profile".
	FilePath, ColumnPath string
	// Currency is the study's.
	Currency string

	Column      string
	CapacityKW  float64
	Sheet       string
	Unit        string
	DecimalMark string
	TimeOptions
	FillGapsUpToHours   int
	AllowDifferentYears bool
}

// TimeOptions decide which rows are read, and as which hours.
type TimeOptions struct {
	// Year is the one that is read. With Years, it is one of them.
	Year             int
	Years            Years
	TimeZone         string
	TimeMarks        string
	StepMinutes      int
	DateOrder        string
	AllowPartialYear bool
	// Beside is the hours of the series that this one will be aligned with, if
	// they are known. A longer file gives those hours, unless Year names another year.
	Beside Hours
}

// Years is the calendar years of a file that a project goes through.
type Years struct {
	Given    bool
	From, To int
	// StaysAtLast says that a longer project stays at To, and does not go on with From.
	StaysAtLast bool
}

// Of returns the calendar year that a project's year takes. The first is 1.
func (y Years) Of(projectYear int) int {
	if y.StaysAtLast {
		return min(y.From+projectYear-1, y.To)
	}
	return y.From + (projectYear-1)%(y.To-y.From+1)
}

// Hours is a run of hours of UTC, counted from 1970.
type Hours struct{ Start, Count int64 }

// Check refuses values that the manifest's schema would refuse.
func (o Options) Check() error {
	const mostKW = 1e12
	oneOf := func(value, choices string) bool {
		return value == "" || slices.Contains(strings.Split(choices, ", "), value)
	}
	isYear := func(year int) bool { return year >= timeparse.FirstYear && year <= timeparse.LastYear }
	const units = "fraction, percent, W, kW, MW, GW, Wh, kWh, MWh, GWh, kg/h, t/h, kg, t, " +
		"perMWh, perKWh, ct/kWh, EUR/MWh, EUR/kWh, USD/MWh, USD/kWh, GBP/MWh, GBP/kWh"
	for _, rule := range []struct {
		holds       bool
		field, want string
	}{
		{o.CapacityKW >= 0 && o.CapacityKW <= mostKW, "capacityKW", "above 0 and at most 1e12"},
		{oneOf(o.Unit, units), "unit", "one of " + units},
		{oneOf(o.DecimalMark, "point, comma"), "decimalMark", "point or comma"},
		{oneOf(o.TimeMarks, "start, end"), "timeMarks", "start or end"},
		{oneOf(o.DateOrder, "dayFirst, monthFirst, yearFirst"), "dateOrder", "dayFirst, monthFirst or yearFirst"},
		{o.Year == 0 || isYear(o.Year), "year", "from 1900 to 2200"},
		{!o.Years.Given || isYear(o.Years.From) && isYear(o.Years.To), "years", "like {from: 2015, to: 2025}"},
		{o.Years.From <= o.Years.To, "years", "in order, with from no later than to"},
		{o.StepMinutes >= 0 && 60%max(o.StepMinutes, 1) == 0, "stepMinutes", "an even part of an hour, such as 15"},
		{o.FillGapsUpToHours >= 0 && o.FillGapsUpToHours <= mostFilledHours, "fillGapsUpToHours", "from 0 to 168"},
	} {
		if !rule.holds {
			return &Error{Place: o.field(rule.field), Problem: "it must be " + rule.want, Field: rule.field}
		}
	}
	if _, known := timeparse.ParseZone(o.TimeZone); o.TimeZone != "" && !known {
		problem := quote(o.TimeZone) + " is no known zone; use a name such as Europe/Berlin, or an offset such as UTC+1"
		return &Error{Place: o.field("timeZone"), Problem: problem, Field: "timeZone"}
	}
	return nil
}

// Calendar says how much a series knows of its place in time.
type Calendar uint8

// The calendars.
const (
	// Dated series are of real instants.
	Dated Calendar = iota
	// Typical series have months and days, but are of no one year.
	Typical
	// Undated series are rows that start on 1 January.
	Undated
)

// Series is hourly values without a gap.
type Series struct {
	// Source names the file.
	Source string
	// Sheet, Column and Unit say what was read in it. Sheet is empty unless the file has several.
	Sheet, Column, Unit string
	// Values are fractions from 0 to 1, kg/h, or prices per kWh.
	Values []float64
	// StartHour counts hours of UTC from 1970. Unless the calendar is Dated, its year stands in for any.
	StartHour int64
	Calendar  Calendar
	// ZoneAssumed says that nothing gave the zone, so it was taken as UTC.
	ZoneAssumed bool
	Notes       []string
	Options     Options
}

// reader reads one column.
type reader struct {
	options Options
	place   string // the file, and the sheet if it has several
	sheet   *sheet
	layout  *detect.Layout
	column  *detect.Column
	// yearInHeading says that the column was chosen as that of the wanted year.
	yearInHeading bool
	// unit is the one in which the column was read, once it is settled.
	unit  quantity.Unit
	notes []string
}

func (r *reader) series() (*Series, error) {
	g, err := r.grid()
	if err != nil {
		return nil, err
	}
	in, err := r.readings(g)
	if err != nil {
		return nil, err
	}
	return r.seriesOf(g, in)
}

func (r *reader) seriesOf(g *grid, in *readings) (*Series, error) {
	if err := r.checkRepeats(g); err != nil {
		return nil, err
	}
	slots, err := r.convert(g, in)
	if err != nil {
		return nil, err
	}
	if err := r.fillGaps(g, slots); err != nil {
		return nil, err
	}
	series := &Series{
		Source:      r.place,
		Column:      r.column.Name,
		Unit:        r.unit.Name,
		Values:      r.hourly(g, slots),
		StartHour:   hourOf(g.start),
		Calendar:    g.calendar,
		ZoneAssumed: g.zoneAssumed,
		Options:     r.options,
	}
	if r.sheet.named {
		series.Sheet = r.sheet.name
	}
	r.noteOddities(series)
	series.Notes = r.notes
	return series, nil
}
