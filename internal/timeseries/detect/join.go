package detect

import (
	"fmt"
	"slices"
	"strings"

	"github.com/stacklife/stacklife/internal/timeseries/cells"
)

// Part is one of several tables that may continue each other, such as a file for each month.
type Part struct {
	Name   string
	Layout *Layout
}

// fact is something that a table states once, and that holds for all its rows.
type fact struct{ name, value string }

func (l *Layout) facts() []fact {
	var headings, units []string
	for column, labels := range l.labels {
		unit, _ := l.unitOf(column)
		headings, units = append(headings, strings.Join(labels, " ")), append(units, unit.Name)
	}
	units = slices.Compact(slices.Sorted(slices.Values(units)))
	capacity := ""
	if stated := l.Capacity; stated != nil {
		capacity = fmt.Sprintf("%g %s", stated.Number.Either(), stated.Unit.Name)
	}
	return []fact{
		{"headings", strings.TrimRight(strings.Join(headings, ", "), ", ")},
		{"unit", strings.TrimSpace(strings.Join(units, " "))},
		{"capacity", capacity},
		{"time zone", l.Time.Zone.Name},
	}
}

// CheckJoin says why tables cannot be read as one, if there is a reason.
func CheckJoin(parts []Part) error {
	first := parts[0].Layout.facts()
	for _, part := range parts {
		if !part.Layout.Time.Dated() {
			return fmt.Errorf("%s has no dates, so its place among the files is unknown; add them or, "+
				"if it holds one whole year or day, put that in its name: 2030, 2030-01-31", part.Name)
		}
		for i, own := range part.Layout.facts() {
			if own != first[i] {
				return fmt.Errorf("%s has the %s %q, but %s has %q; make them alike, or leave one out",
					part.Name, own.name, Printable(own.value, maxLabelBytes),
					parts[0].Name, Printable(first[i].value, maxLabelBytes))
			}
		}
	}
	return nil
}

// Continue says whether tables are pieces of one series: they are alike, and begin at different times.
func Continue(parts []Part) bool {
	starts := map[string]bool{}
	for _, part := range parts {
		l := part.Layout
		if l.Time.hasTimeOfDay { // a sheet of daily means is no piece
			starts[l.Time.Text(l.Table, l.FirstRow)] = true
		}
	}
	return len(starts) == len(parts) && CheckJoin(parts) == nil
}

// Join returns one layout for tables that have passed CheckJoin.
func Join(parts []Part) (*Layout, error) {
	first := parts[0].Layout
	w := cells.NewWriter(first.Table)
	w.CopyRows(first.Table, 0, first.FirstRow)
	for _, part := range parts {
		w.StartSource(part.Name)
		w.CopyRows(part.Layout.Table, part.Layout.FirstRow, part.Layout.EndRow)
	}
	// A footer may explain the columns.
	w.CopyRows(first.Table, first.EndRow, first.Table.Rows())
	table, err := w.Table()
	if err != nil {
		return nil, err
	}
	return Find(table)
}
