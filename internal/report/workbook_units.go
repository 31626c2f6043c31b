package report

import (
	"strings"

	"github.com/stacklife/stacklife/internal/report/facts"
)

// Number formats change what a cell shows, not the digits that it holds.
const (
	wholeFormat = "#,##0"
	perKgFormat = "#,##0.0000"
)

// columnUnits go by how a column's name ends; the first that fits holds. "currency" stands for the study's.
var columnUnits = []struct{ ending, unit, format string }{
	{"_per_kg", "currency/kg", perKgFormat},
	{"_per_kwh", "currency/kWh", "0.00000"},
	{"_per_year", "currency/year", wholeFormat},
	{"_uv_per_h", "µV/h", "0.00"},
	{"_per_uv", "currency/µV", "#,##0.00"},
	{"_kw", "kW", wholeFormat},
	{"_kwh", "kWh", wholeFormat},
	{"_kg", "kg", wholeFormat},
	{"_percent", "%", "0.00"},
	{"_hours", "h", wholeFormat},
	{"_years", "years", ""},
	{"_cost", "currency", wholeFormat},
	{"_profit", "currency", wholeFormat},
	{"_margin", "currency", wholeFormat},
	{"_cover", "", "0.00"},
	{"npv", "currency", wholeFormat},
	{"gap", "", "0.0E+00"},
}

func inCurrency(f *facts.Facts, unit string) string {
	return strings.Replace(unit, "currency", f.Currency(), 1)
}

// unitOfColumn gives the unit of a stored column, and its number format. Both are empty for counts and text.
func unitOfColumn(f *facts.Facts, name string) (unit, format string) {
	for _, a := range f.AllAxes {
		if a.Parameter == name {
			return a.Unit, ""
		}
	}
	for _, known := range columnUnits {
		if strings.HasSuffix(name, known.ending) {
			return inCurrency(f, known.unit), known.format
		}
	}
	return "", ""
}
