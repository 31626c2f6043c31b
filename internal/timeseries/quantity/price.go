package quantity

import (
	"cmp"
	"regexp"
	"slices"
	"strings"
)

// isoCurrencies are those in which power is traded.
const isoCurrencies = "eur|usd|gbp|dkk|nok|sek|chf|pln|czk|huf|ron|bgn|try|uah|aud|nzd|cad|brl|clp|mxn|cop|jpy|cny|inr|krw|sgd|zar"

// hundredths are the small coins of currencies.
const hundredths = `(?:eur[o ]?|€[ -]?)?(?:cents?|ct)|c ?€|€ ?c|¢|pence|[øö]re`

var (
	// priceUnit is a currency, a sign for "per" and an energy: "EUR/MWh", "price_ct_kwh". A single letter needs the sign: "p/kWh".
	priceUnit = regexp.MustCompile(`(?:(?:^|[^\pL])(` + hundredths + `|` + isoCurrencies + `|euros?|dollars?|zł|kr)[ _.]?(?:/|per)?|([€£$]) ?(?:/|per)?|` +
		`(?:^|[^\pL])([cp]) ?(?:/|per)|(?:^|(?:price|preis|cost|currency)[ _(\[]*)(?:/|per))[ _.]*([km])whr?(?:$|[^\pL/])`)
	anyCodePerEnergy = regexp.MustCompile(`\b([A-Z]{3})/[kM]Wh\b`)
	isHundredth      = regexp.MustCompile(`^(?:` + hundredths + `|[cp])$`)
	currencyWord     = regexp.MustCompile(`(?:^|[^A-Z])(` + strings.ToUpper(isoCurrencies) + `)(?:$|[^A-Za-z])|([€£$])`)
	humps            = regexp.MustCompile(`([a-z])(Per|EUR|USD|GBP|Eur)`)
	speltOut         = strings.NewReplacer(
		"megawatthour",
		"mwh",
		"megawatt-hour",
		"mwh",
		"kilowatthour",
		"kwh",
		"kilowatt-hour",
		"kwh",
	)

	currencyCodes = map[string]string{
		"€": "EUR", "euro": "EUR", "euros": "EUR", "£": "GBP", "p": "GBP", "pence": "GBP", "zł": "PLN",
		"$": "$", "dollar": "$", "dollars": "$", "kr": "kr", "øre": "kr", "öre": "kr",
	}
	// families are signs that stand for several currencies.
	families = map[string][]string{"$": {"USD", "AUD", "NZD", "CAD", "SGD"}, "kr": {"DKK", "NOK", "SEK"}}
)

// findPriceUnit looks for the unit of a price of energy anywhere in a text.
func findPriceUnit(text string) (Unit, bool) {
	if !strings.ContainsAny(text, "wW") {
		return Unit{}, false
	}
	match := priceUnit.FindStringSubmatch(speltOut.Replace(strings.ToLower(humps.ReplaceAllString(text, "$1 $2"))))
	if code := anyCodePerEnergy.FindStringSubmatch(text); match == nil && code != nil {
		match = []string{"", code[1], "", "", strings.ToLower(code[0][len("EUR/"):][:1])}
	}
	if match == nil {
		return Unit{}, false
	}
	money, energy := match[1]+match[2]+match[3], "kWh"
	unit := Unit{Dimension: Price, Factor: 1, Currency: currencyCodes[money]}
	if match[4] == "m" {
		unit.Factor, energy = 1e-3, "MWh"
	}
	switch {
	case money == "":
		unit.Name, unit.Currency = "per"+strings.ToUpper(energy[:1])+"Wh", FindCurrency(text)
	case isHundredth.MatchString(money):
		unit.Name, unit.Factor, unit.Currency = "ct/"+energy, unit.Factor/100, cmp.Or(unit.Currency, FindCurrency(text))
	default:
		unit.Currency = cmp.Or(unit.Currency, strings.ToUpper(money))
		unit.Name = unit.Currency + "/" + energy
	}
	return unit, true
}

// FindCurrency returns the code of the currency that a text names, or "$" for a dollar of any country.
func FindCurrency(text string) string {
	match := currencyWord.FindStringSubmatch(text)
	if match == nil {
		return ""
	}
	return match[1] + currencyCodes[match[2]]
}

// SameCurrency says whether a currency that a file names can be the study's.
func SameCurrency(inFile, ofStudy string) bool {
	ofStudy = cmp.Or(currencyCodes[strings.ToLower(ofStudy)], strings.ToUpper(ofStudy))
	return inFile == ofStudy || slices.Contains(families[inFile], ofStudy) || slices.Contains(families[ofStudy], inFile)
}

// WithLeadingMinus rewrites the negative numbers of accounts, (12.5) and 12.5-, and returns any other cell as it is.
func WithLeadingMinus(cell string) string {
	if inner, found := strings.CutPrefix(cell, "("); found && strings.HasSuffix(inner, ")") {
		return "-" + strings.TrimSuffix(inner, ")")
	}
	if digits, found := strings.CutSuffix(cell, "-"); found && digits != "" {
		return "-" + digits
	}
	return cell
}
