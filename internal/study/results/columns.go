package results

import (
	"fmt"
	"reflect"
	"slices"
	"strings"

	"github.com/stacklife/stacklife/internal/model/finance"
	"github.com/stacklife/stacklife/internal/model/plant"
)

// column is a column's name, and its cell in one row.
type column struct {
	name string
	cell cell
}

// columns binds the table's columns, for the given run, to the fields of one row.
//
// The row's type declares them, in their order, by a tag on every field:
//
//	column:"name"           the column of a number, count, flag, text or list of years
//	column:"name,optional"  a count that is empty at 0
//	column:"a_%s_b"         a column for each PPA, or for each cost part
//	column:"prefix_"        the columns of a struct, with this before their names
//	with:"a b"              only in a run that uses one of these features
//	in:"table"              only in this table
//	appended:"true"         at the table's end, so that the columns of earlier releases keep their places
func (t Table[R]) columns(summary *Summary, row *R) []column {
	b := binder{summary: summary, table: t.name}
	b.bindFields("", reflect.ValueOf(row).Elem())
	return append(b.columns, b.appended...)
}

type binder struct {
	summary           *Summary
	table             string
	columns, appended []column
}

func (b *binder) add(name string, c cell) { b.columns = append(b.columns, column{name, c}) }

// moveToEnd takes the columns from a place on.
func (b *binder) moveToEnd(from int) {
	b.columns, b.appended = b.columns[:from], append(b.appended, b.columns[from:]...)
}

func (b *binder) bindFields(prefix string, row reflect.Value) {
	for field, value := range row.Fields() {
		tag, tagged := field.Tag.Lookup("column")
		if !tagged && !field.Anonymous {
			panic(fmt.Sprintf("%v.%s has no column tag", row.Type(), field.Name))
		}
		if tag != "-" && b.includes(field.Tag) {
			name, optional := strings.CutSuffix(tag, ",optional")
			before := len(b.columns)
			b.bind(prefix+name, optional, value)
			if field.Tag.Get("appended") != "" {
				b.moveToEnd(before)
			}
		}
	}
}

func (b *binder) includes(tag reflect.StructTag) bool {
	features, table := strings.Fields(tag.Get("with")), tag.Get("in")
	isUsed := func(name string) bool { return b.summary.Uses(Feature(name)) }
	return (table == "" || table == b.table) && (len(features) == 0 || slices.ContainsFunc(features, isUsed))
}

func (b *binder) bind(name string, optional bool, value reflect.Value) {
	switch field := value.Addr().Interface().(type) {
	case *Point:
		b.bindPoint(field)
	case *Parts:
		b.bind(name, false, reflect.ValueOf(&field.Operating).Elem())
		b.add(fmt.Sprintf(name, "peripherals"), numberCell{&field.Peripherals})
		b.add(fmt.Sprintf(name, "stacks"), numberCell{&field.Stacks})
		if b.summary.Uses(WithOtherCosts) {
			b.add(fmt.Sprintf(name, "other"), numberCell{&field.Other})
		}
	case *plant.Costs:
		for _, part := range b.summary.CostParts() {
			b.add(fmt.Sprintf(name, part), numberCell{&field[part]})
		}
	case *Lines:
		b.bindLines((*[]float64)(field))
	case *[]float64:
		ppas := b.summary.Spec.Scenario.PPAs
		*field = make([]float64, len(ppas))
		for i, ppa := range ppas {
			b.add(fmt.Sprintf(name, ppa.Name), elementCell{field, i})
		}
	case *float64:
		b.add(name, numberCell{field})
	case *int:
		if optional {
			b.add(name, optionalCountCell{field})
		} else {
			b.add(name, countCell{field})
		}
	case *bool:
		b.add(name, flagCell{field})
	case *string:
		b.add(name, textCell{field})
	case *YearList:
		b.add(name, yearListCell{field})
	default:
		b.bindFields(name, value)
	}
}

func (b *binder) bindPoint(point *Point) {
	point.Values = make([]float64, len(b.summary.Axes))
	b.add("point", countCell{&point.Number})
	for i, axis := range b.summary.Axes {
		if value := (elementCell{&point.Values, i}); axis.Files != nil {
			b.add(axis.Parameter, fileCell{value, axis.Files})
		} else {
			b.add(axis.Parameter, value)
		}
	}
}

// appendedLines are the lines of the cash flow that earlier releases lack.
var appendedLines = []string{
	"made_kg", "repurchase", "residual_value", "interest_tax_saving",
	"loss_carried_forward", "construction_interest", "replacement_saving",
}

func (b *binder) bindLines(values *[]float64) {
	unused := map[string]bool{"other_costs": !b.summary.Uses(WithOtherCosts)}
	for part := range plant.CostParts {
		unused[part.String()] = !slices.Contains(b.summary.CostParts(), part)
	}
	lines := finance.Columns()
	*values = make([]float64, len(lines))
	for i, line := range lines {
		if !unused[line.Name] {
			b.add(line.Name, elementCell{values, i})
		}
		if slices.Contains(appendedLines, line.Name) {
			b.moveToEnd(len(b.columns) - 1)
		}
	}
}
