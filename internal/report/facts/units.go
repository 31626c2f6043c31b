package facts

import (
	"math"

	"github.com/stacklife/stacklife/internal/words"
)

// Factors between the units of the tables and those that are printed.
const (
	KWPerMW    = 1000
	KWhPerGWh  = 1e6
	KgPerTonne = 1000
)

// LCOHDecimals is how many decimals a cost per kilogram has in print.
const LCOHDecimals = 3

// Units print amounts in the study's currency.
type Units struct{ currency string }

// PerKg is as "EUR/kg".
func (u Units) PerKg() string { return u.currency + "/kg" }

// PerYear is as "EUR/year".
func (u Units) PerYear() string { return u.currency + "/year" }

// LCOHLabel heads a column or an axis.
func (u Units) LCOHLabel() string { return "LCOH (" + u.PerKg() + ")" }

// LCOH prints a cost per kilogram.
func (u Units) LCOH(perKg float64) string { return words.Fixed(perKg, LCOHDecimals) + " " + u.PerKg() }

// Money prints an amount for a sentence.
func (u Units) Money(amount float64) string {
	if math.Abs(amount) >= 1e6 {
		return words.Significant(amount/1e6, 3) + " million " + u.currency
	}
	return words.Significant(math.Round(amount), 3) + " " + u.currency
}

// UnitOf is an outcome's unit.
func (u Units) UnitOf(o Outcome) string {
	switch {
	case o.IsLife():
		return "years"
	case o.IsLCOH():
		return u.PerKg()
	case o.isMargin():
		return u.PerYear()
	case o == NetPresentValue:
		return u.currency
	}
	return "%"
}

// WithUnit adds the unit to a printed value or range of an outcome.
func (u Units) WithUnit(o Outcome, printed string) string {
	if o.IsLife() && printed == words.Whole(1) {
		return words.Years(1)
	}
	return printed + " " + u.UnitOf(o)
}
