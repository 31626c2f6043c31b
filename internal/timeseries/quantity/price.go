package quantity

import (
	"cmp"
	"regexp"
	"slices"
	"strings"
)

// isoCurrencies are those in which power is traded.
const isoCurrencies = "eur|usd|gbp|dkk|nok|sek|chf|pln|czk|huf|ron|bgn|try|uah|aud|nzd|cad|brl|clp|mxn|cop|jpy|" +
	"cny|inr|krw|sgd|zar"

// money is what a word or a sign stands for. Its currency is empty if it does not tell.
type money struct {
	currency  string
	hundredth bool
}

// moneys has each word for money, in lower case.
var moneys = func() map[string]money {
	all := map[string]money{}
	for code := range strings.SplitSeq(isoCurrencies, "|") {
		all[code] = money{currency: strings.ToUpper(code)}
	}
	for _, each := range []struct{ currency, whole, hundredths string }{
		{"", "", "c ct cts cent cents ¢ centime centimes céntimos centimos centavos centesimi"},
		{"EUR", "€ euro euros", "eurc eurct eurcent eurcents eurocent eurocents ceur cteur snt sentti senti"},
		{"GBP", "£", "p pence gbx"},
		{"$", "$ dollar dollars", "usc usct uscent uscents"},
		{"kr", "kr", "øre öre ore"},
		{"CHF", "", "rp rappen"},
		{"PLN", "zł zl", "grosz groszy"},
		{"CZK", "kč", ""},
		{"HUF", "ft", ""},
		{"RON", "lei", ""},
		{"TRY", "tl ₺", ""},
		{"INR", "rs ₹", "paise"},
		{"JPY", "円 yen", ""},
		{"CNY", "元 yuan rmb", ""},
		{"KRW", "원 ₩", ""},
		{"¥", "¥", ""},
	} {
		for word := range strings.FieldsSeq(each.whole) {
			all[word] = money{currency: each.currency}
		}
		for word := range strings.FieldsSeq(each.hundredths) {
			all[word] = money{currency: each.currency, hundredth: true}
		}
	}
	return all
}()

// families are signs that stand for several currencies.
var families = map[string][]string{
	"$":  {"USD", "AUD", "NZD", "CAD", "SGD", "BRL", "MXN", "CLP", "COP"},
	"kr": {"DKK", "NOK", "SEK"},
	"¥":  {"JPY", "CNY"},
}

var (
	// perEnergy is the end of a price's unit: "/MWh", "_per_kwh", " MWhe", "/MW·h".
	perEnergy = regexp.MustCompile(
		`(?i)(/|per|pro|par|por)?[ _.]*(k|m|kilo|mega)[ .·-]?w(?:att)?[ .·*-]?h(?:ours?|rs?|el?)?(?:$|[^\pL/])`)
	wordOrSign   = regexp.MustCompile(`\p{Sc}|\pL+`)
	humps        = regexp.MustCompile(`([a-z])(EUR|USD|GBP|Eur|Usd|Gbp|Cent|Ct)`)
	priceWord    = regexp.MustCompile(`(?i)(?:^|price|preis|cost|currency)$`)
	anyCode      = regexp.MustCompile(`^[A-Z]{3}$`)
	currencyWord = regexp.MustCompile(`(?:^|[^A-Z])(` + strings.ToUpper(isoCurrencies) + `)(?:$|[^A-Za-z])|([€£$])`)
)

// findPriceUnit looks for money per energy anywhere in a text: "EUR/MWh", "price_ct_kwh", "Price per MWh".
func findPriceUnit(text string) (Unit, bool) {
	if !strings.ContainsAny(text, "wW") {
		return Unit{}, false
	}
	for _, at := range perEnergy.FindAllStringSubmatchIndex(text, -1) {
		saysPer := at[2] >= 0
		found, ok := moneyAtEnd(text[:at[0]], saysPer)
		if !ok {
			continue
		}
		unit, energy := Unit{Dimension: Price, Factor: 1, Currency: cmp.Or(found.currency, FindCurrency(text))}, "kWh"
		if strings.EqualFold(text[at[4]:][:1], "m") {
			unit.Factor, energy = 1e-3, "MWh"
		}
		switch {
		case found.hundredth:
			unit.Name, unit.Factor = "ct/"+energy, unit.Factor/100
		case found.currency == "":
			unit.Name = "per" + strings.ToUpper(energy[:1]) + "Wh"
		default:
			unit.Name = found.currency + "/" + energy
		}
		return unit, true
	}
	return Unit{}, false
}

// moneyAtEnd reads the last two words of a text, since either may make a cent of the other: "EUR cent", "c€".
func moneyAtEnd(text string, saysPer bool) (money, bool) {
	words := append([]string{"", ""}, wordOrSign.FindAllString(humps.ReplaceAllString(text, "$1 $2"), -1)...)
	before, last := words[len(words)-2], words[len(words)-1]
	found, known := moneys[strings.ToLower(last)]
	switch {
	case last == "GBp":
		return moneys["pence"], true
	case !known && anyCode.MatchString(last):
		return money{currency: last}, saysPer
	case !known:
		return money{}, saysPer && priceWord.MatchString(last)
	case !saysPer && isInitials(last), strings.HasSuffix(text, "k"+last):
		return money{}, false // "P_kWh" is energy, and "k€" is not "€"
	}
	// The letters of "site C €/MWh", "p_eur_mwh" and "CT $/MWh" (Connecticut) are no cents.
	other := moneys[strings.ToLower(before)]
	isCent := other.hundredth && len(before) > 1 && before != "CT" ||
		before == "c" && !strings.HasSuffix(text, "_"+last)
	return money{currency: cmp.Or(found.currency, other.currency), hundredth: found.hundredth || isCent}, true
}

// isInitials says whether a word is too short to be money without a sign for "per".
func isInitials(word string) bool {
	return IsBareLetter(word) || slices.Contains([]string{"rp", "rs", "ft", "tl", "zl"}, strings.ToLower(word))
}

// FindCurrency returns the code of the currency that a text names, or "$" for a dollar of any country.
func FindCurrency(text string) string {
	match := currencyWord.FindStringSubmatch(text)
	if match == nil {
		return ""
	}
	return match[1] + moneys[match[2]].currency
}

// SameCurrency says whether a currency that a file names can be the study's.
func SameCurrency(inFile, ofStudy string) bool {
	ofStudy = cmp.Or(moneys[strings.ToLower(ofStudy)].currency, strings.ToUpper(ofStudy))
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
