package quantity

import (
	"regexp"
	"slices"
	"strings"
)

// Dimension is what a unit measures.
type Dimension uint8

// The dimensions. Energy and mass are Power and Flow, summed over a step.
const (
	Unstated Dimension = iota
	Share
	Power
	Flow
	Price
	// Foreign is a unit of something else, such as temperature or irradiance.
	Foreign
)

// Unit is a unit, and how it converts.
type Unit struct {
	Name      string
	Dimension Dimension
	// Factor gives a fraction, kW, kg/h or a price per kWh.
	Factor float64
	// PerStep says that a value is the sum over its step, to be divided by its hours.
	PerStep bool
	// Currency is that of a price or of money, if the unit names it.
	Currency string
	// Doubtful says that the text may mean something else: the lb of "HA_lb" may be pounds, or a lower bound.
	Doubtful bool
}

// IsCurrency says whether the unit is money alone, as in "Price (EUR)".
func (u Unit) IsCurrency() bool {
	return u.Dimension == Foreign && moneys[strings.ToLower(u.Name)].currency != ""
}

// units has each unit under all its spellings, in lower case and without spaces.
var units = func() map[string]Unit {
	all := map[string]Unit{}
	add := func(unit Unit, spellings string) {
		for spelling := range strings.FieldsSeq(strings.ToLower(unit.Name) + " " + spellings) {
			all[spelling] = unit
		}
	}
	add(Unit{Name: "-"}, "")
	add(Unit{Name: "fraction", Dimension: Share, Factor: 1}, "p.u. p.u pu 0-1 0..1 kw/kw kw/kwp mw/mw mw/mwp w/w w/wp")
	add(Unit{Name: "percent", Dimension: Share, Factor: 0.01}, "% pct prozent")
	add(Unit{Name: "W/kWp", Dimension: Share, Factor: 0.001}, "w/kw kw/mw")
	add(Unit{Name: "kWh/kWp", Dimension: Share, Factor: 1, PerStep: true}, "kwh/kw mwh/mw mwh/mwp")
	for prefix, factor := range map[string]float64{"": 1e-3, "k": 1, "M": 1e3, "G": 1e6} {
		w := strings.ToLower(prefix) + "w"
		add(Unit{Name: prefix + "W", Dimension: Power, Factor: factor}, w+"p "+w+"e "+w+"el "+w+"ac "+w+"dc "+w+"h/h")
		add(Unit{Name: prefix + "Wh", Dimension: Power, Factor: factor, PerStep: true}, w+"he "+w+"hel")
	}
	for _, mass := range []struct {
		name, spellings string
		kg              float64
	}{{"kg", "kg kgh2", 1}, {"t", "t th2 tonne tonnes tonnen", 1000}} {
		add(Unit{Name: mass.name, Dimension: Flow, Factor: mass.kg, PerStep: true}, mass.spellings)
		for _, perHour := range []string{"/h ", "/hr ", "/hour "} {
			add(
				Unit{Name: mass.name + "/h", Dimension: Flow, Factor: mass.kg},
				strings.ReplaceAll(mass.spellings+" ", " ", perHour),
			)
		}
	}
	add(Unit{Name: "kg/s", Dimension: Flow, Factor: 3600}, "kgh2/s")
	add(Unit{Name: "kg/min", Dimension: Flow, Factor: 60}, "kgh2/min")
	return all
}()

// amounts and periods are the two halves of a flow's unit.
const (
	amounts = `kg|kt|tonnes?|tons?|lbs?|[ns]?m\^?[3³]|k?mol`
	periods = `h|hr|hour|d|day|s|min|week|a|y|yr|year`
)

var (
	foreignUnit = regexp.MustCompile(`^(?:` + strings.Join([]string{
		`[°º].?|deg\w*|c|k|m|mm|h?pa|bar|(?:w|j|m|kg)[ms][*^]*-\d`, // weather
		`v|a|hz|k?var|[km]va|[kmg]j|twh?|mmbtu`,                    // electricity and energy
		`g|th|(?:` + amounts + `)(?:h2)?|lit(?:er|re)s?|pounds?|gallons?|(?:normal)?cubic\S*|m*scf\w*|[ns]?lp[hm]`,
		isoCurrencies + `|[€$£]|unknown`,
		// Any of these per anything.
		`(?:[kmg]?wh?|[kmg]?j|k?m|mm|g|m?t|kgh2|th2|` + amounts + `|scf|l|mmbtu|k?eur|euro|usd|gbp|dkk|ct|k?[€$£])` +
			`/[^\s_(),;]+`,
	}, "|") + `)$`)
	// gluedFlow is a flow without its slash, as in a name for a program: Nm3h, kgph, tpd.
	gluedFlow = regexp.MustCompile(`(?i)^(?:(` + amounts + `)p?|(t)p)(` + periods + `)$`)
)

// ParseUnit reads text that is a unit and nothing else.
func ParseUnit(text string) (Unit, bool) {
	const longest = 32
	text = strings.Trim(text, " ()[]")
	if len(text) > longest {
		return Unit{}, false
	}
	if unit, known := units[text]; known {
		return unit, true
	}
	key := strings.ReplaceAll(strings.ReplaceAll(strings.ToLower(text), " per ", "/"), " ", "")
	if unit, known := units[key]; known {
		return unit, true
	}
	if !strings.ContainsAny(key, "([_") && strings.Count(strings.TrimSpace(text), " ") <= 2 &&
		len(key) <= len("dollars/megawatthour") {
		if unit, found := findPriceUnit(text); found {
			return unit, true
		}
	}
	if foreignUnit.MatchString(key) {
		return Unit{Name: text, Dimension: Foreign, Currency: moneys[key].currency}, true
	}
	if gluedFlow.MatchString(text) {
		return ParseUnit(gluedFlow.ReplaceAllString(text, "$1$2/$3"))
	}
	return Unit{}, false
}

var (
	bracketed = regexp.MustCompile(`[(\[]([^()\[\]]+)[)\]]`)
	camelCase = regexp.MustCompile(`([a-z]{2}|H2)([MGk]Wh?$|Kg|Nm3|Per[A-Z])`)
	perInName = regexp.MustCompile(`(?i)[_ ]?per[_ ]?(` + periods + `|m2|[km]w[hp]?)($|[_ ])`)
	flowWords = regexp.MustCompile(`(?i)\b(` + amounts + `|t|w) (?:h2 )?(` + periods + `|m2)$`)
)

// FindUnit looks for a unit in a heading: "Solar [MW]", "solar_mw", "Solar in MW".
func FindUnit(heading string) (Unit, bool) {
	if unit, ok := ParseUnit(heading); ok && !IsBareLetter(heading) {
		return unit, true
	}
	if unit, found := findPriceUnit(heading); found {
		return unit, true
	}
	for _, bracket := range slices.Backward(bracketed.FindAllStringSubmatch(heading, -1)) {
		if unit, ok := ParseUnit(strings.TrimPrefix(bracket[1], "in ")); ok {
			return unit, true
		}
	}
	words := wordsOf(heading)
	var doubtful Unit
	for i := range slices.Backward(words) {
		unit, found := unitAt(words, i)
		if found && !unit.Doubtful {
			return unit, true
		} else if found && !doubtful.Doubtful {
			doubtful = unit
		}
	}
	return doubtful, doubtful.Doubtful
}

// wordsOf splits a heading so that each unit is one word: "demandKgPerHour" gives "demand" and "Kg/Hour".
func wordsOf(heading string) []string {
	text := strings.TrimSpace(bracketed.ReplaceAllString(heading, " $1 "))
	text = camelCase.ReplaceAllString(text, "$1 $2")
	text = perInName.ReplaceAllString(text, "/$1$2")
	text = strings.NewReplacer("_", " ", ",", " ", " / ", " ").Replace(text)
	return strings.Fields(flowWords.ReplaceAllString(text, "$1/$2"))
}

// unitAt says whether one of a heading's words is meant as its unit.
func unitAt(words []string, i int) (Unit, bool) {
	word, before := words[i], ""
	if i > 0 {
		before = words[i-1]
	}
	unit, _ := ParseUnit(word)
	endsAName := i > 0 && i == len(words)-1
	switch {
	case unit.Dimension == Unstated:
		return Unit{}, false
	case strings.EqualFold(before, "in"):
		return unit, true
	case IsBareLetter(word) && (unit.Dimension == Foreign || !endsAName):
		return Unit{}, false
	case isSize(before):
		// "Turbine 5 MW" names a size, but "1000 kg/h" is a unit that we do not convert.
		return Unit{Name: before + " " + word, Dimension: Foreign}, unit.Dimension == Flow
	}
	unit.Doubtful = IsBareLetter(word) && unit.Dimension == Flow ||
		unit.Dimension == Foreign && abbreviation.MatchString(word)
	return unit, true
}

var abbreviation = regexp.MustCompile(`^[A-Za-z]{1,3}$`)

// IsBareLetter says whether text is one letter, which is more often a name, as
// in "site A", than a unit.
func IsBareLetter(text string) bool { return len(text) == 1 && text[0]|0x20-'a' < 26 }

// isSize tells the 5 of "Turbine 5 MW" from a year.
func isSize(word string) bool {
	number, ok := Parse(word)
	return ok && !(len(word) == 4 && number.WithPoint >= 1950 && number.WithPoint <= 2100)
}
