package profile

import (
	"fmt"
	"slices"
	"strings"

	"github.com/stacklife/stacklife/internal/inputerr/suggest"
	"github.com/stacklife/stacklife/internal/timeseries/detect"
)

func fold(text string) string { return strings.ToLower(strings.Join(strings.Fields(text), " ")) }

func (r *reader) chooseColumn() error {
	matches := r.byName()
	if len(matches) == 0 && r.options.Column == "" && !r.options.Shared {
		matches = r.candidates()
	}
	switch len(matches) {
	case 0:
		return r.failNoColumn()
	case 1:
		if r.isWeatherTable() && r.options.Unit == "" && r.options.CapacityKW == 0 &&
			(r.contentOf(matches[0]) == weather || r.isWeatherByItsCompany(matches[0])) {
			return r.failWeather()
		}
		r.use(matches[0])
		return nil
	}
	// A column with no sign of what it holds may be the one too.
	if len(r.byName()) == 0 {
		matches = keep(r.layout.Columns, r.usable)
	}
	return r.fail("several columns could be meant for %s; set %s to one of %s",
		r.options.Subject(), r.field("column"), r.listColumns(matches)).settledBy("column", "")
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
	name, words := fold(r.wantedName()), detect.Words(r.wantedName())
	ways := []func(*detect.Column) bool{
		func(c *detect.Column) bool { return fold(c.Name) == name || fmt.Sprintf("#%d", c.Index+1) == name },
		func(c *detect.Column) bool {
			return slices.ContainsFunc(
				c.Labels,
				func(label string) bool { return fold(label) == name || detect.Stem(label) == name },
			)
		},
		func(c *detect.Column) bool {
			has := detect.Words(strings.Join(c.Labels, " "))
			lacks := func(word string) bool { return !slices.Contains(has, word) }
			if len(words) == 0 || name[0] == '#' || slices.ContainsFunc(words, lacks) {
				return false
			}
			// A PPA's own column is meant even if it is empty. The word "price" tells no market from another.
			return r.options.Column != "" || r.options.Kind != PricePerKWh && r.usable(c) && !c.IsFlag ||
				r.options.Kind == CapacityFactor && !c.HasNumbers
		},
	}
	for _, matches := range ways {
		if found := keep(r.layout.Columns, matches); len(found) > 0 {
			found = prefer(found, r.usable)
			if r.options.Kind == PricePerKWh {
				return prefer(found, r.likely)
			}
			return found
		}
	}
	return nil
}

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
	numbers := keep(
		r.layout.Columns,
		func(c *detect.Column) bool { return c.HasNumbers && r.contentOf(c) != bookkeeping },
	)
	return prefer(numbers, func(c *detect.Column) bool { return len(c.Labels) > 0 })
}

// candidates returns the columns that may be taken when no name helps: a table's
// only series, or those with positive evidence. What is merely left over is never taken.
func (r *reader) candidates() []*detect.Column {
	if all := r.numberColumns(); len(all) == 1 {
		return keep(all, r.usable)
	}
	likely := keep(r.layout.Columns, r.likely)
	// What a plant sells is its output after the last conversion.
	for _, stage := range []struct{ later, earlier string }{
		{"ac grid net", "dc array earray earr mpp pmax gross"}, {"grid", "inv inverter"},
	} {
		isLater := func(c *detect.Column) bool { return detect.HasWord(c.Labels, stage.later) }
		if r.options.Kind == CapacityFactor && slices.ContainsFunc(likely, isLater) {
			likely = keep(
				likely,
				func(c *detect.Column) bool { return isLater(c) || !detect.HasWord(c.Labels, stage.earlier) },
			)
		}
	}
	if len(likely) == 1 && technologiesDiffer(r.options.Name, likely[0].Name) &&
		len(keep(r.layout.Columns, r.usable)) > 1 {
		return nil
	}
	return likely
}

func (r *reader) failWeather() *Error {
	var found []string
	for _, c := range r.layout.Columns {
		if c.HasNumbers && r.contentOf(c) == weather {
			found = append(found, fmt.Sprintf("%q (%s)", c.Name, r.whyNot(c)))
		}
	}
	evidence := "the lines above the table speak of weather"
	if len(found) > 0 {
		evidence = "it has " + list(found)
	}
	return r.fail("no column holds power, energy or capacity factors: %s. Weather alone is not a profile. Get the output of a wind or PV plant "+
		"from renewables.ninja (stacklife weather ninja), PVGIS (tick \"PV power\") or PVWatts or, if a column here is that, set %s and %s",
		evidence, r.field("column"), r.options.ofColumn("unit"))
}

func (r *reader) failNoColumn() *Error {
	wanted := [...]string{"power, energy or capacity factors", "hydrogen in kg/h or t/h", "a price of power"}[r.options.Kind]
	var names, reasons []string
	for _, c := range r.layout.Columns {
		names = append(names, c.Name)
		reasons = append(reasons, fmt.Sprintf("%q (%s)", c.Name, r.whyNot(c)))
	}
	usable := keep(r.layout.Columns, r.usable)
	switch {
	case len(names) == 0:
		return r.fail("it has times but no column of %s", wanted)
	case r.isWeatherTable():
		return r.failWeather()
	case len(usable) == 0:
		return r.fail(
			"no column holds %s: it has %s; convert the right column or, if it is only mislabelled, set %s and %s",
			wanted,
			list(reasons),
			r.field("column"),
			r.options.ofColumn("unit"),
		)
	case r.options.Column == "" && !r.options.Shared:
		return r.fail("nothing shows which column holds %s for %s; set %s to one of %s",
			wanted, r.options.Subject(), r.field("column"), r.listColumns(usable)).settledBy("column", "")
	}
	hint := ""
	if nearest, likely := suggest.Nearest(r.wantedName(), names); likely {
		hint = fmt.Sprintf(" (did you mean %q?)", nearest)
	}
	return r.fail("there is no column %q%s; set %s to one of %s",
		r.wantedName(), hint, r.field("column"), r.listColumns(usable)).settledBy("column", "")
}

func (r *reader) listColumns(columns []*detect.Column) string {
	var names []string
	for _, c := range columns {
		names = append(names, fmt.Sprintf("%q", r.selector(c)))
		if r.selector(c) != c.Name {
			names[len(names)-1] += " (" + c.Name + ")"
		}
	}
	return list(names)
}

// selector returns the value of the option "column" that finds a column.
func (r *reader) selector(column *detect.Column) string {
	if slices.ContainsFunc(r.layout.Columns, func(c *detect.Column) bool { return c != column && strings.EqualFold(c.Name, column.Name) }) {
		return fmt.Sprintf("#%d", column.Index+1)
	}
	return column.Name
}
