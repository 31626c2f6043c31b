package detect

import (
	"regexp"
	"slices"
	"strings"

	"github.com/stacklife/stacklife/internal/timeseries/quantity"
)

// Publisher is what the files of one source mean without saying it.
type Publisher struct {
	Name string
	// Zone is that of its timestamps, unless the file or the manifest names one.
	Zone string
	// Technology is that of all its plants.
	Technology string

	// sign finds it in the lines up to the headings, with tabs between the cells.
	// Without a sign, a column's own heading is enough.
	sign      *regexp.Regexp
	marksEnds bool
	// capacityKW finds the capacity in a line above the table.
	capacityKW *regexp.Regexp
	columns    []columnRule
}

// Role is what a publisher means by a column.
type Role uint8

// The roles.
const (
	NoRole Role = iota
	// MainSeries is the one among several of its kind that a study needs.
	MainSeries
	Weather
)

// columnRule says what the columns with a heading hold. Its unit may refer to a group of the heading, as ${1}.
type columnRule struct {
	heading *regexp.Regexp
	unit    string
	role    Role
}

func pattern(text string) *regexp.Regexp { return regexp.MustCompile(`(?i)` + text) }

func inUnit(heading, unit string) columnRule {
	return columnRule{heading: pattern(heading), unit: unit}
}

func withRole(heading string, role Role) columnRule {
	return columnRule{heading: pattern(heading), role: role}
}

// publishers is all that the reader knows of single sources. Everything else goes by general rules,
// which are enough for SMARD, ENTSO-E, energy-charts, Ember, PVWatts and many more.
var publishers = []Publisher{
	// Output and weather.
	{
		Name:       "renewables.ninja",
		capacityKW: pattern(`params.*\Wcapacity"*:[\s"]*(\d[\d.e+]*)`),
	},
	{
		Name:       "PVGIS",
		Technology: "solar",
		columns:    []columnRule{withRole(`^(?:g[bdr]?|ir)\([ihn]\)$|^h_sun$`, Weather)},
	},
	{Name: "PVWatts", Technology: "solar", sign: pattern(`pvwatts`)},
	{
		Name:       "PVsyst",
		Technology: "solar",
		sign:       pattern(`pvsyst|\tglob(?:inc|hor)\b|\tearray\b|\teoutinv\b`),
		columns:    []columnRule{withRole(`^glob(?:inc|hor|eff)\b`, Weather), withRole(`^e_grid\b`, MainSeries)},
	},
	{Name: "NASA POWER", columns: []columnRule{withRole(`allsky|clrsky`, Weather)}},
	{Name: "ERA5", columns: []columnRule{withRole(`(?:^|[\W_])(?:ssrd|fdir|fal|tcc|t2m)(?:$|[\W_])`, Weather)}},
	{
		Name: "Open Power System Data",
		columns: []columnRule{
			inUnit(`^[a-z]{2}_\w*(?:generation(?:_actual|_forecast)?|capacity|load_\w+)(?:_entsoe\w*|_tso)?$`, "MW"),
			inUnit(`^(?:[^g]|gr)\w*_price_day_ahead$`, "EUR/MWh"),
			inUnit(`^gb_\w*price_day_ahead$`, "GBP/MWh"),
		},
	},

	// Europe's markets.
	{
		Name:    "Nord Pool",
		sign:    pattern(`^elspot prices|delivery start \(cet\)\tdelivery end`),
		Zone:    "Europe/Oslo",
		columns: []columnRule{inUnit(`price \((\w{3})\)$`, "${1}/MWh")},
	},
	{
		Name:    "Energinet",
		sign:    pattern(`(?:hour|time)dk\tpricearea`),
		columns: []columnRule{inUnit(`^(?:spot|dayahead)price(eur|dkk)$`, "${1}/MWh")},
	},
	{
		Name:    "OMIE",
		sign:    pattern(`^marginalp[di]bc`),
		Zone:    "Europe/Madrid",
		columns: []columnRule{inUnit(`^$`, "EUR/MWh")},
	},

	// North America's markets.
	{
		Name:    "CAISO",
		sign:    pattern(`\tlmp_type\t`),
		columns: []columnRule{inUnit(`^(?:mw|value|prc)$`, "USD/MWh")},
	},
	{
		Name:    "ERCOT",
		sign:    pattern(`(?:repeated hour flag|dstflag).*settlement ?point ?price|settlementpointprice\tdstflag`),
		Zone:    "America/Chicago",
		columns: []columnRule{inUnit(`^settlement ?point ?price$`, "USD/MWh")},
	},
	{
		Name:    "SPP",
		sign:    pattern(`gmtintervalend\tsettlement location`),
		columns: []columnRule{inUnit(`^lmp$`, "USD/MWh")},
	},
	{
		Name:    "PJM",
		sign:    pattern(`datetime_beginning_ept.*total_lmp`),
		columns: []columnRule{{heading: pattern(`^total_lmp_(?:da|rt)$`), unit: "USD/MWh", role: MainSeries}},
	},
	{
		Name:    "MISO",
		sign:    pattern(`node\ttype\tvalue\t(?:date\t)?period\t`), // as its row for each day is rewritten
		Zone:    "UTC-5",
		columns: []columnRule{inUnit(`^value$`, "USD/MWh")},
	},
	{Name: "NYISO", sign: pattern(`\tptid\tlbmp`), Zone: "America/New_York"},
	{
		Name:    "ISO New England",
		sign:    pattern(`hour ending\tlocation id\tlocation name`),
		Zone:    "America/New_York",
		columns: []columnRule{inUnit(`^locational marginal price$`, "USD/MWh")},
	},
	{
		Name:    "AESO",
		sign:    pattern(`date \(he\)\tprice \(\$\)`),
		Zone:    "America/Edmonton",
		columns: []columnRule{inUnit(`^price \(\$\)$`, "CAD/MWh")},
	},
	{
		Name:    "IESO",
		sign:    pattern(`date\thour\thoep`),
		Zone:    "UTC-5",
		columns: []columnRule{inUnit(`^hoep$`, "CAD/MWh")},
	},

	// Asia's and Australia's markets.
	{
		Name:      "AEMO",
		sign:      pattern(`settlementdate\ttotaldemand\trrp`),
		Zone:      "UTC+10",
		marksEnds: true,
		columns:   []columnRule{inUnit(`^rrp$`, "AUD/MWh"), inUnit(`^totaldemand$`, "MW")},
	},
	{Name: "JEPX", sign: pattern(`受渡日\t時刻コード`), Zone: "UTC+9"},
}

// PublisherIn returns the publisher that a text names, such as a file's name. Its Name is empty if there is none.
func PublisherIn(text string) Publisher {
	for _, publisher := range publishers {
		if strings.Contains(strings.ToLower(text), strings.ToLower(publisher.Name)) {
			return publisher
		}
	}
	return Publisher{}
}

// findPublisher looks for a sign above the data.
func (l *Layout) findPublisher() Publisher {
	var lines []string
	for row := range min(l.FirstRow, mostLinesAround) {
		lines = append(lines, l.lineOfText(row))
	}
	head := strings.Join(lines, "\n")
	for _, publisher := range publishers {
		if publisher.sign != nil && publisher.sign.MatchString(head) {
			return publisher
		}
	}
	return Publisher{}
}

// convention is what a publisher means by one column.
type convention struct {
	publisher string
	unit      quantity.Unit
	role      Role
}

func (l *Layout) conventionOf(labels []string) convention {
	if len(labels) == 0 {
		labels = []string{""}
	}
	for _, publisher := range publishers {
		if publisher.sign != nil && publisher.Name != l.Publisher.Name {
			continue
		}
		for _, rule := range publisher.columns {
			if i := slices.IndexFunc(labels, rule.heading.MatchString); i >= 0 {
				match := rule.heading.FindStringSubmatchIndex(labels[i])
				unit, _ := quantity.ParseUnit(string(rule.heading.ExpandString(nil, rule.unit, labels[i], match)))
				return convention{publisher: publisher.Name, unit: unit, role: rule.role}
			}
		}
	}
	return convention{}
}

// publishedCapacityKW finds a capacity in one of the publishers' own spellings, which have a decimal point.
func publishedCapacityKW(line string) (quantity.Number, bool) {
	for _, publisher := range publishers {
		if publisher.capacityKW == nil {
			continue
		}
		if match := publisher.capacityKW.FindStringSubmatch(line); match != nil {
			number, ok := quantity.Parse(match[1])
			return quantity.Number{WithPoint: number.WithPoint, WithComma: number.WithPoint}, ok
		}
	}
	return quantity.Number{}, false
}
