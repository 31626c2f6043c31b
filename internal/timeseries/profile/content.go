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
	// load is demand, consumption or capacity, of power or of hydrogen.
	load
	weather
	// bookkeeping is a row's number, or its place in the calendar.
	bookkeeping
	other
)

// The words of headings, by what they point to.
const (
	technologyWords = "wind onshore offshore solar pv photovoltaic photovoltaik hydro turbine eolien éolien eolica eólica solaire"
	outputWords     = "output power generation production yield feed feedin electricity energy cf leistung erzeugung einspeisung ertrag"
	factorWords     = "factor factors cf profile"
	hydrogenWords   = "h2 hydrogen wasserstoff offtake"
	loadWords       = "load last demand consumption verbrauch bedarf capacity"
	priceWords      = "price prices preis preise prix precio prezzo prijs pris lmp lbmp"
	marketWords     = "spot ahead auction auktion epex tariff spp rrp"
	weatherWords    = "temperature temperatures temp t2m speed windspeed gust direction irradiance irradiation radiation " +
		"insolation ghi dni dhi poa allsky clrsky clearsky ssrd fdir albedo fal humidity dew dewpoint pressure " +
		"precipitation precip rain snow snowfall cloud clouds tcc density aerosol aod ozone zenith azimuth daylight"
	bookkeepingWords = "id index unnamed weekday week doy"
	otherWords       = "cost revenue latitude longitude lat lon elevation angle flag"
	// doubtWords cancel the evidence of a unit or another word: "InvLoss (kW)" is no output, but "PV after losses" may be.
	doubtWords = "status quality shading loss losses efficiency ratio theoretical reactive curtailed curtailment soc"
	// notThePriceWords mark a part of a price, or the price of something else.
	notThePriceWords = "congestion loss losses co2 carbon gas volume id flag"
	// notTheDemandWords mark hydrogen that is not taken off.
	notTheDemandWords = "storage stored level inventory tank"
)

var (
	// PVGIS explains these only in its footer.
	irradianceSymbol = regexp.MustCompile(`^(?:g[bdr]?|ir)\([ihn]\)$`)
	// These are weather unless they have a unit of power or lie between 0 and 1: WS_50, v100, "wind 80 m".
	weatherSymbol = regexp.MustCompile(`^(?:(?:ws|wd|wspd|wdir|spd|dir|ff)(?:\d+[a-z]*)?|[uv](?:10|100)|(?:wind|v)?\d+m|[a-z]{1,2}2m|rh|sp|ps|msl|hsun|globinc|globhor)$`)
	// weatherRoot serves compounds, and other languages.
	weatherRoot = regexp.MustCompile(
		`(?i)temp[eé]rat|geschw|strahl|irradia|radiaci|rayonnement|windspeed|vitesse|velocid`,
	)
	weatherUnit = regexp.MustCompile(`(?i)^(?:[°º]|deg|[ck]$|h?pa$)|/(?:m(?:[^w]|$)|s$)|[ms][*^]*-\d`)
)

// contentOf takes unit in place of the column's own, which may be doubtful.
func contentOf(c *detect.Column, unit quantity.Unit) content {
	says := func(words string) bool { return detect.HasWord(c.Labels, words) }
	bare := unit.Dimension == quantity.Unstated
	switch {
	case unit.Dimension == quantity.Price, (bare || isCurrency(unit)) && says(priceWords):
		if says(notThePriceWords) {
			return other
		}
		return price
	case unit.Dimension == quantity.Flow && !says(notTheDemandWords):
		return hydrogen
	case says(weatherWords), weatherRoot.MatchString(c.Name),
		irradianceSymbol.MatchString(fold(c.Name)), unit.Dimension == quantity.Foreign && weatherUnit.MatchString(unit.Name),
		bare && detect.HasWord([]string{c.Legend}, weatherWords) && !detect.HasWord([]string{c.Legend}, outputWords+" "+factorWords),
		bare && c.Largest > 1+tolerance && weatherSymbol.MatchString(strings.Join(detect.Words(c.Name), "")):
		return weather
	case says(bookkeepingWords):
		return bookkeeping
	case !bare && unit.Dimension != quantity.Power && unit.Dimension != quantity.Share,
		says(otherWords + " " + priceWords):
		return other
	case bare && says(hydrogenWords) && !says(notTheDemandWords+" "+technologyWords):
		return hydrogen
	case says(loadWords) && !says(factorWords) && !says("full"):
		return load
	case c.IsFlag, says(doubtWords):
		return unknown
	case !bare && unit.Name != "percent",
		says(technologyWords + " " + outputWords),
		says(loadWords) && says(factorWords):
		return output
	case bare && says(marketWords) && c.Largest > 1+tolerance:
		return price
	}
	return unknown
}

func isCurrency(unit quantity.Unit) bool {
	return unit.Dimension == quantity.Foreign && len(unit.Name) <= len("EUR") &&
		quantity.FindCurrency(strings.ToUpper(unit.Name)) != ""
}

// unitOf drops a doubtful unit unless it suits what is read: pounds suit a demand, but not a PPA.
func (r *reader) unitOf(c *detect.Column) quantity.Unit {
	isPrice := c.Unit.Dimension == quantity.Price || isCurrency(c.Unit)
	suits := r.options.Kind == PricePerKWh && isPrice || r.options.Kind == DemandKgPerHour && !isPrice
	if c.Unit.Doubtful && !suits {
		return quantity.Unit{}
	}
	return c.Unit
}

func (r *reader) contentOf(c *detect.Column) content {
	key := contentKey{c, r.options.Kind}
	found, known := r.sheet.contents[key]
	if !known {
		found = contentOf(c, r.unitOf(c))
		r.sheet.contents[key] = found
	}
	return found
}

type contentKey struct {
	column *detect.Column
	kind   Kind
}

// whyNot says why a column is not what is wanted, or nothing if it may be.
func (r *reader) whyNot(c *detect.Column) string {
	unit, holds, kind := r.unitOf(c), r.contentOf(c), r.options.Kind
	fits := [...][]quantity.Dimension{{quantity.Power, quantity.Share}, {quantity.Flow}, {quantity.Price}}[kind]
	switch {
	case !c.HasNumbers:
		return "few or no numbers"
	case unit.Dimension != quantity.Unstated && !slices.Contains(fits, unit.Dimension) && unit.Name != "unknown" && (holds != price || kind != PricePerKWh):
		return "in " + unit.Name
	case holds == weather:
		return "weather"
	case holds == load && kind != DemandKgPerHour:
		return "a load or a capacity"
	case holds == price && kind != PricePerKWh:
		return "a price"
	case holds == bookkeeping, holds == other, kind == PricePerKWh && holds != price && holds != unknown:
		return "another quantity"
	}
	return ""
}

func (r *reader) usable(c *detect.Column) bool { return r.whyNot(c) == "" }

// likely says whether there is positive evidence that a column is what is wanted.
func (r *reader) likely(c *detect.Column) bool {
	holds := r.contentOf(c)
	return r.usable(c) && [...]bool{
		CapacityFactor:  holds == output && !r.isWeatherByItsCompany(c),
		DemandKgPerHour: holds == hydrogen || holds == load && !detect.HasWord(c.Labels, outputWords+" heat capacity"),
		PricePerKWh:     holds == price,
	}[r.options.Kind]
}

// isWeatherByItsCompany finds a plain "wind" or "solar" that is no fraction and stands beside other weather.
func (r *reader) isWeatherByItsCompany(c *detect.Column) bool {
	return (fold(c.Name) == "wind" || fold(c.Name) == "solar") && c.Unit.Dimension == quantity.Unstated && c.Largest > 1+tolerance &&
		r.options.Unit == "" &&
		r.options.CapacityKW == 0 &&
		r.countWeather() > 0
}

func (r *reader) countWeather() int {
	return len(keep(r.layout.Columns, func(c *detect.Column) bool { return c.HasNumbers && r.contentOf(c) == weather }))
}

// isWeatherTable says whether the table has weather, and no column that is plainly output.
func (r *reader) isWeatherTable() bool {
	if r.options.Kind != CapacityFactor || slices.ContainsFunc(r.layout.Columns, r.likely) {
		return false
	}
	if r.layout.HeadingRow == r.layout.FirstRow {
		return len(r.numberColumns()) > 1 && detect.HasWord(r.layout.Preamble, weatherWords+" weather")
	}
	// One temperature beside a column of another name is a plant's log as often as it is weather.
	open := keep(
		r.layout.Columns,
		func(c *detect.Column) bool { return r.usable(c) && !c.IsFlag && !r.isWeatherByItsCompany(c) },
	)
	return r.countWeather() > min(len(open), 1)
}
