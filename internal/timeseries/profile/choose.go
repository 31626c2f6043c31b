package profile

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/stacklife/stacklife/internal/inputerr/suggest"
	"github.com/stacklife/stacklife/internal/timeseries/detect"
)

func fold(text string) string { return strings.ToLower(strings.Join(strings.Fields(text), " ")) }

// matches returns the columns that the options can mean.
func (r *reader) matches() []*detect.Column {
	if named := r.byName(); len(named) > 0 || r.options.Column != "" || r.options.Shared {
		return named
	}
	return r.candidates()
}

func (r *reader) chooseColumn() error {
	if err := r.narrowToYear(); err != nil {
		return err
	}
	matches := r.matches()
	switch len(matches) {
	case 0:
		return r.failNoColumn()
	case 1:
		isWeather := r.contentOf(matches[0]) == weather || r.isWeatherByItsCompany(matches[0])
		if isWeather && !r.options.saysHowToScale() && r.isWeatherTable() {
			return r.failWeather()
		}
		r.use(matches[0])
		return nil
	}
	// A column with no sign of what it holds may be the one too.
	if len(r.byName()) == 0 {
		matches = r.offers()
	}
	return r.fail("several columns could be meant for %s; set %s to one of %s",
		r.options.Subject(), r.field("column"), listColumns(matches)).settledBy("column")
}

// narrowToYear serves a table with a column for each year: of these it keeps those of the year that is read.
func (r *reader) narrowToYear() error {
	if !r.options.Years.Given || len(r.matches()) == 1 {
		return nil
	}
	ofAYear := keep(r.layout.Columns, func(c *detect.Column) bool { return yearOfColumn(c) != 0 })
	if len(ofAYear) < 2 {
		return nil
	}
	narrowed := *r.layout
	narrowed.Columns = keep(ofAYear, func(c *detect.Column) bool { return yearOfColumn(c) == r.options.Year })
	if len(narrowed.Columns) == 0 {
		return r.fail("it has no column for %d, but %s; correct %s",
			r.options.Year, listColumns(ofAYear), r.field("years"))
	}
	r.layout, r.yearInHeading = &narrowed, true
	return nil
}

func yearOfColumn(c *detect.Column) int { return detect.YearIn(strings.Join(c.Labels, " ")) }

// offers returns the columns that the user may choose from, the likely ones first.
func (r *reader) offers() []*detect.Column {
	unlikely := keep(r.layout.Columns, func(c *detect.Column) bool { return r.usable(c) && !r.likely(c) })
	return append(keep(r.layout.Columns, r.likely), unlikely...)
}

func (r *reader) use(column *detect.Column) { r.column, r.layout = column, r.layout.For(column) }

// Subject words what the series is read for.
func (o Options) Subject() string {
	return [...]string{fmt.Sprintf("the PPA %q", o.Name), "demand", "the price"}[o.Kind]
}

func (r *reader) wantedName() string {
	if r.options.Column != "" {
		return r.options.Column
	}
	return r.options.Name
}

// byName returns the columns that match the wanted name in the strictest way that any does.
func (r *reader) byName() []*detect.Column {
	name := fold(r.wantedName())
	isName := func(c *detect.Column) bool { return fold(c.Name) == name || position(c) == name }
	isLabel := func(label string) bool { return fold(label) == name || detect.Stem(label) == name }
	hasLabel := func(c *detect.Column) bool { return slices.ContainsFunc(c.Labels, isLabel) }
	for _, matches := range []func(*detect.Column) bool{isName, hasLabel, r.hasWantedWords} {
		found := prefer(keep(r.layout.Columns, matches), r.fits)
		if r.options.Kind == PricePerKWh {
			found = prefer(prefer(prefer(found, r.usable), r.likely), isMainSeries)
		}
		if len(found) > 0 {
			return found
		}
	}
	return nil
}

func (r *reader) hasWantedWords(c *detect.Column) bool {
	wanted, has := detect.Words(r.wantedName()), detect.Words(strings.Join(c.Labels, " "))
	lacks := func(word string) bool { return !slices.Contains(has, word) }
	switch {
	case len(wanted) == 0 || strings.HasPrefix(r.wantedName(), "#") || slices.ContainsFunc(wanted, lacks):
		return false
	case r.options.Column != "":
		return true
	case r.options.Kind == PricePerKWh:
		return false // the word "price" tells no market from another
	}
	// A PPA's own column is meant even if it is empty.
	return r.fits(c) && c.Shape != detect.Flag || r.options.Kind == CapacityFactor && !c.HasNumbers
}

func isMainSeries(c *detect.Column) bool { return c.Role == detect.MainSeries }

func position(c *detect.Column) string { return "#" + strconv.Itoa(c.Index+1) }

// prefer keeps the wanted columns, or all if none is wanted.
func prefer(columns []*detect.Column, wanted func(*detect.Column) bool) []*detect.Column {
	if kept := keep(columns, wanted); len(kept) > 0 {
		return kept
	}
	return columns
}

func keep(columns []*detect.Column, wanted func(*detect.Column) bool) []*detect.Column {
	return slices.DeleteFunc(slices.Clone(columns), func(c *detect.Column) bool { return !wanted(c) })
}

// numberColumns returns the columns of numbers, but for those that only number the rows.
func (r *reader) numberColumns() []*detect.Column {
	isSeries := func(c *detect.Column) bool { return c.HasNumbers && r.contentOf(c) != bookkeeping }
	return prefer(keep(r.layout.Columns, isSeries), func(c *detect.Column) bool { return len(c.Labels) > 0 })
}

// candidates returns the columns that may be taken when no name helps: a table's
// only series, or those with positive evidence. What is merely left over is never taken.
func (r *reader) candidates() []*detect.Column {
	if all := r.numberColumns(); len(all) == 1 {
		return keep(all, r.usable)
	}
	likely := prefer(keep(r.layout.Columns, r.likely), isMainSeries)
	if r.options.Kind == CapacityFactor {
		// What a plant sells is its output after the last conversion.
		likely = withoutEarlierStage(likely, "dc array earray earr mpp pmax gross", "ac grid net")
		likely = withoutEarlierStage(likely, "inv inverter", "grid")
	}
	if len(likely) == 1 && technologiesDiffer(r.options.Name, likely[0].Name) && len(r.offers()) > 1 {
		return nil
	}
	return likely
}

// withoutEarlierStage drops the columns with a word of an earlier stage, if any has one of a later.
func withoutEarlierStage(columns []*detect.Column, earlier, later string) []*detect.Column {
	isLater := func(c *detect.Column) bool { return detect.HasWord(c.Labels, later) }
	if !slices.ContainsFunc(columns, isLater) {
		return columns
	}
	return keep(columns, func(c *detect.Column) bool { return isLater(c) || !detect.HasWord(c.Labels, earlier) })
}

func (r *reader) failWeather() *Error {
	sign := "the lines above the table speak of weather"
	if found := r.weatherColumns(); len(found) > 0 {
		sign = "it has " + r.listReasons(found)
	}
	return r.fail("no column holds power, energy or capacity factors: %s. Weather alone is not a profile. "+
		"Get the output of a wind or PV plant from renewables.ninja (stacklife weather ninja), "+
		"PVGIS (tick \"PV power\") or PVWatts or, if a column here is that, set %s and %s",
		sign, r.field("column"), r.options.ofColumn("unit"))
}

func (r *reader) failNoColumn() *Error {
	wanted := [...]string{
		CapacityFactor:  "power, energy or capacity factors",
		DemandKgPerHour: "hydrogen in kg/h or t/h",
		PricePerKWh:     "a price of power",
	}[r.options.Kind]
	offers := r.offers()
	switch {
	case len(r.layout.Columns) == 0:
		return r.fail("it has times but no column of %s", wanted)
	case r.isWeatherTable():
		return r.failWeather()
	case len(offers) == 0:
		return r.fail("no column holds %s: it has %s; convert the right column or, if it is only mislabelled, "+
			"set %s and %s", wanted, r.listReasons(r.layout.Columns), r.field("column"), r.options.ofColumn("unit"))
	case r.options.Column == "" && !r.options.Shared:
		return r.fail("nothing shows which column holds %s for %s; set %s to one of %s",
			wanted, r.options.Subject(), r.field("column"), listColumns(offers)).settledBy("column")
	}
	var names []string
	for _, c := range r.layout.Columns {
		names = append(names, c.Name)
	}
	hint := ""
	if nearest, likely := suggest.Nearest(r.wantedName(), names); likely {
		hint = fmt.Sprintf(" (did you mean %q?)", nearest)
	}
	return r.fail("there is no column %q%s; set %s to one of %s",
		r.wantedName(), hint, r.field("column"), listColumns(offers)).settledBy("column")
}

func (r *reader) listReasons(columns []*detect.Column) string {
	var reasons []string
	for _, c := range columns {
		reasons = append(reasons, fmt.Sprintf("%q (%s)", c.Name, r.whyNot(c)))
	}
	return list(reasons)
}

func listColumns(columns []*detect.Column) string {
	var names []string
	for _, c := range columns {
		name := strconv.Quote(selector(c))
		if selector(c) != c.Name {
			name += " (" + c.Name + ")"
		}
		names = append(names, name)
	}
	return list(names)
}

// selector returns the value of the option "column" that finds a column.
func selector(column *detect.Column) string {
	if column.HasTwin {
		return position(column)
	}
	return column.Name
}
