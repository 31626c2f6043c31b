package param

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
)

// slip is another unit in which people often have a number, and the factor from it to ours.
type slip struct {
	words  string
	factor float64
}

const (
	normalM3PerKg = 11.126
	hoursPerYear  = 8760
	// kWhPerKgAtLHV is hydrogen's lower heating value.
	kWhPerKgAtLHV = 33.33
)

var (
	fraction = []slip{{"a fraction", 100}}
	perPower = []slip{{"per MW", 1e-3}, {"in millions per MW", 1e3}}
)

// slips holds for each unit the likeliest first.
var slips = map[string][]slip{
	"%":                 fraction,
	"%/year":            fraction,
	"%/1000 h":          {{"a fraction", 100}, {"per year of 8,760 hours", 1000.0 / hoursPerYear}},
	"µV/h":              {{"in mV/h", 1e3}, {"in V/h", 1e6}, {"in mV per year", 1000.0 / hoursPerYear}},
	"µV":                {{"in mV", 1e3}, {"in V", 1e6}},
	"kW":                {{"in MW", 1e3}, {"in GW", 1e6}, {"in W", 1e-3}},
	"kWh":               {{"in MWh", 1e3}, {"in Wh", 1e-3}},
	"kWh/kg":            {{"in kWh/Nm³", normalM3PerKg}, {"in MWh/kg", 1e3}, {"in MJ/kg", 1 / 3.6}},
	"kg":                {{"in tonnes", 1e3}},
	"kg/h":              {{"in t/h", 1e3}, {"in kg per year", 1.0 / hoursPerYear}},
	"kg/year":           {{"in tonnes per year", 1e3}, {"in kilotonnes per year", 1e6}},
	"kg/kg":             {{"in m³/kg", 1e3}, {"in litres per Nm³", normalM3PerKg}},
	"h":                 {{"in thousands of hours", 1e3}, {"in minutes", 1.0 / 60}},
	"years":             {{"in months", 1.0 / 12}},
	"days":              {{"in hours", 1.0 / 24}},
	"currency/kWh":      {{"per MWh", 1e-3}, {"in cents per kWh", 1e-2}},
	"currency/kW":       perPower,
	"currency/kW/year":  perPower[:1],
	"currency/kWh/year": {{"per MWh", 1e-3}},
	"currency/kg": {
		{"per tonne", 1e-3},
		{"per MWh of hydrogen", kWhPerKgAtLHV / 1000},
		{"per Nm³", normalM3PerKg},
	},
	"currency/kg/year": {{"per tonne", 1e-3}},
	"currency/m³":      {{"per litre", 1e3}},
}

// nearTheEuro are the currencies for which the usual ranges of money hold.
var nearTheEuro = []string{"EUR", "EURO", "€", "USD", "US$", "$", "GBP", "£", "CHF", "CAD", "AUD", "NZD", "SGD"}

// IsUsual reports whether real plants have such a value. 0 is always usual, as no slip
// of unit gives it. So is any amount in a currency whose worth is unknown or far from the euro's.
func (p Parameter) IsUsual(value float64, currency string) bool {
	// A label may carry its year, as EUR2023.
	code := strings.ToUpper(strings.Trim(currency, "0123456789 _-()"))
	return value == 0 || p.stage == Reading || p.Usual.Contains(math.Abs(value)) ||
		strings.Contains(p.Unit, "currency") && !slices.Contains(nearTheEuro, code)
}

// Doubt words what is unusual about a value, and what was probably meant.
func (p Parameter) Doubt(value float64, currency string) string {
	text := fmt.Sprintf(
		"%s is %s %s, outside the usual %s to %s.",
		p.Path,
		plain(value),
		p.UnitIn(currency),
		plain(p.Usual.Min),
		plain(p.Usual.Max),
	)
	var guesses []string
	for _, s := range slips[p.Unit] {
		if meant := value * s.factor; p.Usual.Contains(math.Abs(meant)) && p.Range.Contains(meant) && len(guesses) < 2 {
			guesses = append(guesses, fmt.Sprintf("If the number is %s, write %s.", s.words, plain(meant)))
		}
	}
	if guesses == nil {
		return text + " Check the number and its unit."
	}
	return text + " " + strings.Join(guesses, " ")
}

// plain writes six digits at most, with no exponent.
func plain(value float64) string {
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(value, 'g', 6, 64), 64)
	if math.Abs(rounded) < 1e-9 {
		return fmt.Sprint(rounded)
	}
	return strconv.FormatFloat(rounded, 'f', -1, 64)
}

// Note says that a study runs, but perhaps not as its author meant.
type Note struct {
	// Field is the path of the field, and Value the number that it has, if it is one.
	Field string
	Value float64
	// Message is whole sentences, and names the field.
	Message string
}
