package profile

import (
	"cmp"
	"slices"
	"strings"

	"github.com/stacklife/stacklife/internal/timeseries/detect"
	"github.com/stacklife/stacklife/internal/timeseries/quantity"
)

// verdict says whether a column can serve as one kind of series.
type verdict struct {
	holds content
	unit  quantity.Unit
	// misfit says why it is another quantity, and pattern why its values are no series. Both are empty if it may serve.
	misfit, pattern string
	// hasEvidence says that something speaks for it.
	hasEvidence bool
}

// judge gives each column of a table its verdict.
func judge(l *detect.Layout, kind Kind) map[*detect.Column]*verdict {
	verdicts := map[*detect.Column]*verdict{}
	ofAPlant := technologyIn(strings.Join(l.Texts(), " ")) != ""
	series, aLikelyOneVaries := 0, false
	for _, c := range l.Columns {
		e := evidence{Column: c, unit: unitFor(kind, c), ofAPlant: ofAPlant}
		e.words = detect.Words(strings.Join(c.Labels, " "))
		v := &verdict{holds: e.content(), unit: e.unit}
		v.misfit = misfit(kind, v.holds, e)
		v.hasEvidence = v.misfit == "" && speaksFor(kind, v.holds, e)
		verdicts[c] = v
		if c.HasNumbers && v.holds != bookkeeping {
			series++
		}
		aLikelyOneVaries = aLikelyOneVaries || v.hasEvidence && c.Shape == detect.Varying
	}
	for c, v := range verdicts {
		// The name of a row's series speaks for all its cells alike, so it proves nothing of a constant.
		isMeant := v.hasEvidence && (c.Rows == nil || v.unit.Dimension != quantity.Unstated)
		if series > 1 && (!isMeant || aLikelyOneVaries && kind != DemandKgPerHour) {
			v.pattern = map[detect.Shape]string{detect.Constant: "a constant", detect.Flag: "only 0 and 1"}[c.Shape]
		}
	}
	return verdicts
}

var dimensionsOf = [...][]quantity.Dimension{
	CapacityFactor:  {quantity.Unstated, quantity.Power, quantity.Share},
	DemandKgPerHour: {quantity.Unstated, quantity.Flow},
	PricePerKWh:     {quantity.Unstated, quantity.Price},
}

// misfit says why a column is not the quantity that is wanted, or nothing if it may be.
func misfit(kind Kind, holds content, e evidence) string {
	switch {
	case !e.HasNumbers:
		return "few or no numbers"
	case kind == PricePerKWh && holds == price:
		return ""
	case !slices.Contains(dimensionsOf[kind], e.unit.Dimension) && e.unit.Name != "unknown":
		return "in " + e.unit.Name
	case holds == load && kind != DemandKgPerHour:
		return "a load or a capacity"
	case kind == PricePerKWh && (holds == output || holds == hydrogen):
		return "another quantity"
	}
	return map[content]string{
		weather:     "weather",
		price:       "a price",
		bookkeeping: "a count or an index",
		other:       "another quantity",
	}[holds]
}

func speaksFor(kind Kind, holds content, e evidence) bool {
	switch kind {
	case CapacityFactor:
		return holds == output
	case DemandKgPerHour:
		return holds == hydrogen || holds == load && !e.says(outputWords+" heat capacity")
	}
	return holds == price || holds == dayAhead
}

func (r *reader) verdictOf(c *detect.Column) *verdict {
	verdicts := &r.sheet.verdicts[r.options.Kind]
	if *verdicts == nil {
		whole, _ := r.sheet.layout()
		*verdicts = judge(whole, r.options.Kind)
	}
	return (*verdicts)[c]
}

func (r *reader) contentOf(c *detect.Column) content { return r.verdictOf(c).holds }

// whyNot says why a column is not offered, or nothing if it is.
func (r *reader) whyNot(c *detect.Column) string {
	return cmp.Or(r.verdictOf(c).misfit, r.verdictOf(c).pattern)
}

// fits says whether a column may be the wanted quantity, whatever its values.
func (r *reader) fits(c *detect.Column) bool { return r.verdictOf(c).misfit == "" }

func (r *reader) usable(c *detect.Column) bool { return r.whyNot(c) == "" }

// likely says whether there is positive evidence that a column is what is wanted.
func (r *reader) likely(c *detect.Column) bool {
	return r.usable(c) && r.verdictOf(c).hasEvidence && !r.isWeatherByItsCompany(c)
}

// isWeatherByItsCompany finds a plain "wind" or "solar" that is no fraction and stands beside other weather.
func (r *reader) isWeatherByItsCompany(c *detect.Column) bool {
	isPlain := strings.EqualFold(c.Name, "wind") || strings.EqualFold(c.Name, "solar")
	isLarge := c.Unit.Dimension == quantity.Unstated && c.Largest > 1+tolerance
	return isPlain && isLarge && !r.options.saysHowToScale() && len(r.weatherColumns()) > 0
}

func (o Options) saysHowToScale() bool { return o.Unit != "" || o.CapacityKW != 0 }

func (r *reader) weatherColumns() []*detect.Column {
	return keep(r.layout.Columns, func(c *detect.Column) bool { return c.HasNumbers && r.contentOf(c) == weather })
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
	open := keep(r.layout.Columns, func(c *detect.Column) bool { return r.usable(c) && !r.isWeatherByItsCompany(c) })
	return len(r.weatherColumns()) > min(len(open), 1)
}
