package profile

import (
	"regexp"
	"slices"
	"strings"

	"github.com/stacklife/stacklife/internal/timeseries/detect"
	"github.com/stacklife/stacklife/internal/timeseries/quantity"
)

// content is what a column holds, as far as its headings, unit and values show.
type content uint8

const (
	unknown content = iota
	output
	hydrogen
	price
	// dayAhead is a price or a forecast of output.
	dayAhead
	// load is demand, consumption or capacity, of power or of hydrogen.
	load
	weather
	// bookkeeping is a row's number, or its place in the calendar.
	bookkeeping
	other
)

// The words of headings, by what they point to.
const (
	windWords       = "wind onshore offshore eolien éolien eolica eólica"
	solarWords      = "solar pv photovoltaic photovoltaik solaire"
	technologyWords = windWords + " " + solarWords + " hydro turbine"
	outputWords     = "output power generation production yield feed feedin electricity energy cf " +
		"leistung erzeugung einspeisung ertrag"
	factorWords   = "factor factors cf profile"
	hydrogenWords = "h2 hydrogen wasserstoff offtake"
	loadWords     = "load last demand consumption verbrauch bedarf capacity"
	priceWords    = "price prices preis preise prix precio prezzo prijs pris lmp lbmp cena hinta preço preco"
	marketWords   = "spot auction auktion epex tariff spp rrp elspot"
	weatherWords  = "temperature temperatures temp speed windspeed gust direction irradiance irradiation radiation " +
		"insolation ghi dni dhi poa clearsky albedo humidity dew dewpoint pressure precipitation precip rain " +
		"snow snowfall cloud clouds density aerosol aod ozone zenith azimuth daylight"
	bookkeepingWords = "id index unnamed weekday week doy"
	otherWords       = "cost revenue latitude longitude lat lon elevation angle flag"
	// sideWords mark what a plant reports beside its output: "InvLoss (kW)". But "PV after losses" may be the output.
	sideWords = "status quality shading shade shadow fshd soiling iam loss losses efficiency reactive soc"
	// doubtWords cancel the evidence of a unit or another word.
	doubtWords = sideWords + " ratio theoretical curtailed curtailment"
	// notThePriceWords mark a part of a price, or the price of something else.
	notThePriceWords = "congestion loss losses component mcc mce mcl mec mlc mghg co2 carbon gas volume id flag"
	// notTheDemandWords mark hydrogen that is not taken off.
	notTheDemandWords = "storage stored level inventory tank"
)

var (
	// weatherSymbol is weather unless it has a unit of power or lies between 0 and 1: WS_50, v100, "wind 80 m".
	weatherSymbol = regexp.MustCompile(`^(?:(?:ws|wd|wspd|wdir|spd|dir|ff)(?:\d+[a-z]*)?|[uv](?:10|100)|` +
		`(?:wind|v)?\d+m|[a-z]{1,2}2m|rh|sp|ps|msl)$`)
	weatherUnit = regexp.MustCompile(`(?i)^(?:[°º]|deg|[ck]$|h?pa$)|/(?:m(?:[^w]|$)|s$)|[ms][*^]*-\d`)
	// The roots serve compounds, and other languages.
	weatherRoot = regexp.MustCompile(
		`(?i)temp[eé]rat|geschw|strahl|irradia|radiaci|rayonnement|windspeed|vitesse|velocid`)
	priceArea = regexp.MustCompile(`(?i)price[ _]?(?:area|zone)`)
	priceRoot = regexp.MustCompile(`(?i)price|preis|prijs|prezz|precio|pris(?:er)?(?:$|\PL)|価格|プライス|电价|价格|가격`)
)

// evidence is all that speaks of a column.
type evidence struct {
	*detect.Column
	// unit is the column's, unless that is doubtful.
	unit  quantity.Unit
	words []string
	// ofAPlant says that the table's cells of text name a technology.
	ofAPlant bool
}

func (e evidence) says(words string) bool {
	for word := range strings.FieldsSeq(words) {
		if slices.Contains(e.words, word) {
			return true
		}
	}
	return false
}

func (e evidence) is(dimension quantity.Dimension) bool { return e.unit.Dimension == dimension }

func (e evidence) isBare() bool { return e.is(quantity.Unstated) }

// isLarge says that the values have no unit, and are no fractions.
func (e evidence) isLarge() bool { return e.isBare() && e.Largest > 1+tolerance }

// saysPrice does not count "Solar in price area 2".
func (e evidence) saysPrice() bool {
	return e.says(priceWords) && (!e.says(technologyWords) || !priceArea.MatchString(e.Name))
}

func (e evidence) isPrice() bool {
	// The root is also in "Caprice wind farm".
	named := e.saysPrice() || priceRoot.MatchString(e.Name) && !e.says(technologyWords)
	return e.is(quantity.Price) || named && (e.isBare() || e.unit.IsCurrency())
}

func (e evidence) isWeather() bool {
	legend := []string{e.Legend}
	byLegend := detect.HasWord(legend, weatherWords) && !detect.HasWord(legend, outputWords+" "+factorWords)
	return e.Role == detect.Weather || e.says(weatherWords) || weatherRoot.MatchString(e.Name) ||
		e.is(quantity.Foreign) && weatherUnit.MatchString(e.unit.Name) ||
		e.isBare() && byLegend ||
		e.isLarge() && weatherSymbol.MatchString(strings.Join(detect.Words(e.Name), ""))
}

// contentRules say what a column holds. The first that applies decides.
var contentRules = []struct {
	holds   content
	applies func(e evidence) bool
}{
	{bookkeeping, func(e evidence) bool { return e.isBare() && e.Shape == detect.Counting }},
	{other, func(e evidence) bool { return e.isPrice() && e.says(notThePriceWords) }},
	// "Price (MWh)" may be a price, or the volume that is bid at any price.
	{unknown, func(e evidence) bool { return e.isPrice() && e.Unit.Dimension == quantity.Power }},
	{price, evidence.isPrice},
	{hydrogen, func(e evidence) bool { return e.is(quantity.Flow) && !e.says(notTheDemandWords) }},
	{weather, evidence.isWeather},
	{bookkeeping, func(e evidence) bool { return e.says(bookkeepingWords) }},
	{other, func(e evidence) bool { return !e.isBare() && !e.is(quantity.Power) && !e.is(quantity.Share) }},
	{other, func(e evidence) bool { return e.says(otherWords) || e.saysPrice() }},
	{hydrogen, func(e evidence) bool {
		return e.isBare() && e.says(hydrogenWords) && !e.says(notTheDemandWords) && !e.says(technologyWords)
	}},
	{load, func(e evidence) bool { return e.says(loadWords) && !e.says(factorWords) && !e.says("full") }},
	{other, func(e evidence) bool { return e.says(sideWords) && !e.says(outputWords) && !e.says(technologyWords) }},
	{unknown, func(e evidence) bool { return e.Shape == detect.Flag || e.says(doubtWords) }},
	{output, func(e evidence) bool { return !e.isBare() && e.unit.Name != "percent" }},
	{output, func(e evidence) bool { return e.says(technologyWords) || e.says(outputWords) }},
	{output, func(e evidence) bool { return e.says(loadWords) && e.says(factorWords) }},
	{price, func(e evidence) bool { return e.isLarge() && e.says(marketWords) }},
	{output, func(e evidence) bool { return e.ofAPlant && e.says("ahead forecast") }},
	{dayAhead, func(e evidence) bool { return e.isLarge() && e.says("ahead") }},
}

func (e evidence) content() content {
	for _, rule := range contentRules {
		if rule.applies(e) {
			return rule.holds
		}
	}
	return unknown
}

// unitFor drops a doubtful unit unless it suits what is read: pounds suit a demand, but not a PPA.
func unitFor(kind Kind, c *detect.Column) quantity.Unit {
	isPrice := c.Unit.Dimension == quantity.Price || c.Unit.IsCurrency()
	suits := kind == PricePerKWh && isPrice || kind == DemandKgPerHour && !isPrice
	// A price under "MW" is mislabelled, and the W of an area is its west.
	isMisplaced := kind == PricePerKWh && c.Unit.Dimension == quantity.Power &&
		(c.Unit.Name == "W" && strings.HasSuffix(c.Name, "W") || detect.HasWord(c.Labels, priceWords))
	if c.Unit.Doubtful && !suits || isMisplaced {
		return quantity.Unit{}
	}
	return c.Unit
}

// technologyIn returns onshore, offshore, wind or solar if a text names just that, and else nothing.
func technologyIn(text string) string {
	says := func(words string) bool { return detect.HasWord([]string{text}, words) }
	switch solar := says(solarWords); {
	case solar == says(windWords):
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
	a, b = technologyIn(a), technologyIn(b)
	return a != b && a != "" && b != "" && (a == "solar" || b == "solar" || a != "wind" && b != "wind")
}
