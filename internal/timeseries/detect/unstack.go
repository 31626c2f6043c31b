package detect

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
)

// maxSeries leaves room for all the nodes of a large market, each with the parts of its price.
const maxSeries = 100_000

// unstack handles tables in which series take turns in one column and a column
// of text says whose row it is, such as ENTSO-E's "Production Type". Each becomes
// a Column of its own.
func (l *Layout) unstack() error {
	keyColumns := l.keyColumns()
	if len(keyColumns) == 0 {
		return nil
	}
	values := slices.DeleteFunc(l.Columns, func(column *Column) bool {
		return !column.HasNumbers || slices.Contains(keyColumns, column.Index)
	})
	l.Columns = nil
	groups := map[string]*[]int{}
	var key []byte
	for row := l.FirstRow; row < l.EndRow; row++ {
		key = key[:0]
		for _, column := range keyColumns {
			key = append(append(key, l.Table.Cell(row, column)...), '\n')
		}
		rows := groups[string(key)]
		if rows == nil {
			if (len(groups)+1)*max(len(values), 1) > maxSeries {
				return fmt.Errorf("it is past the limit of %d series; keep only those that you need", maxSeries)
			}
			rows = new([]int)
			groups[string(key)] = rows
			for _, value := range values {
				l.Columns = append(l.Columns, l.groupColumn(*value, rows, row, keyColumns, len(values) > 1))
			}
		}
		*rows = append(*rows, row)
	}
	for _, column := range l.Columns {
		column.HasNumbers = slices.ContainsFunc(*column.Rows, func(row int) bool {
			return kindOf(l.Table.Cell(row, column.Index)) == numberCell
		})
	}
	return nil
}

func (l *Layout) groupColumn(column Column, rows *[]int, row int, keyColumns []int, keepName bool) *Column {
	var keys []string
	for _, keyColumn := range keyColumns {
		keys = append(keys, Printable(l.Table.Cell(row, keyColumn), maxLabelBytes))
	}
	name := strings.Join(keys, " ")
	if keepName {
		name += " " + column.Name
	}
	column.Name, column.Labels, column.Rows = name, append(keys, column.Labels...), rows
	return &column
}

// keyColumns returns the columns that differ among the rows of one time: those of text, or else the number of a place.
func (l *Layout) keyColumns() []int {
	if !l.Time.Dated() {
		return nil
	}
	var texts, numbers []int
	for column, kind := range l.survey.kinds {
		if kind == textCell && !l.Time.uses[column] {
			texts = append(texts, column)
		} else if kind == numberCell && namesAPlace.MatchString(strings.Join(l.labels[column], " ")) {
			numbers = append(numbers, column)
		}
	}
	// A series may start late, so the last time counts too.
	for _, columns := range [][]int{texts, numbers} {
		for _, row := range []int{l.FirstRow, l.EndRow - 1} {
			if keys := l.differingAt(row, columns); len(keys) > 0 {
				return keys
			}
		}
	}
	return nil
}

var namesAPlace = regexp.MustCompile(
	`(?i)^(?:p?node|location|zone|area|site|plant|turbine|station|bus)[ _]?(?:id|no|nr|number)?$`)

// differingAt returns those of the columns that differ among the rows with the time of one row.
func (l *Layout) differingAt(one int, columns []int) []int {
	timeColumns := l.Time.columns()
	return slices.DeleteFunc(slices.Clone(columns), func(column int) bool {
		for row := l.FirstRow; row < l.EndRow; row++ {
			differs := func(column int) bool { return l.Table.Cell(row, column) != l.Table.Cell(one, column) }
			if !slices.ContainsFunc(timeColumns, differs) && differs(column) {
				return false
			}
		}
		return true
	})
}
