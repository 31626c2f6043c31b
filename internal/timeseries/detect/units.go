package detect

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"github.com/stacklife/stacklife/internal/timeseries/quantity"
)

// Open Power System Data states its units only in the data package's description.
var inMegawattsByConvention = regexp.MustCompile(
	`(?i)^[a-z]{2}_\w*(?:generation(?:_actual|_forecast)?|capacity|load_\w+)(?:_entsoe\w*|_tso)?$`,
)

func (l *Layout) unitOf(column int, around surroundings) (unit quantity.Unit, reason string) {
	labels := l.labels[column]
	for i, label := range slices.Backward(labels) {
		if unit, found := quantity.FindUnit(label); found && unit.Dimension != quantity.Unstated {
			return unit, ""
		}
		if unit, found := quantity.ParseUnit(label); found && i > 0 && unit.Dimension != quantity.Unstated {
			return unit, "" // a bare letter, in a row of units
		}
	}
	// A legend is prose, in which only a closing bracket is surely the unit.
	said := around.legendOf(labels)
	if unit, found := quantity.ParseUnit(said[max(strings.LastIndexAny(said, "(["), 0):]); found {
		return unit, ""
	}
	if slices.ContainsFunc(labels, inMegawattsByConvention.MatchString) {
		unit, _ = quantity.ParseUnit("MW")
		return unit, "as Open Power System Data means such a heading"
	}
	if around.unit.Dimension != quantity.Unstated {
		return around.unit, "as the text above the table says"
	}
	return quantity.Unit{}, ""
}

// takeCurrencyFromCells serves tables that have a column of currencies beside the prices.
func (l *Layout) takeCurrencyFromCells() {
	for index, kind := range l.survey.kinds {
		if kind == textCell && HasWord(l.labels[index], "currency währung") {
			for _, column := range l.Columns {
				column.Unit.Currency = cmp.Or(
					column.Unit.Currency,
					quantity.FindCurrency(l.Table.Cell(l.FirstRow, index)),
				)
			}
		}
	}
}

// takeUnitsFromCells serves tables that have a column of units beside the values.
func (l *Layout) takeUnitsFromCells() {
	unitColumn := absent
	for column, kind := range l.survey.kinds {
		if kind == textCell && HasWord(l.labels[column], "unit units einheit uom") {
			if _, isUnit := quantity.ParseUnit(l.Table.Cell(l.FirstRow, column)); isUnit {
				unitColumn = column
			}
		}
	}
	if unitColumn == absent {
		return
	}
	unitOfRows := map[*[]int]quantity.Unit{}
	for _, column := range l.Columns {
		if !column.HasNumbers || column.Unit.Dimension != quantity.Unstated {
			continue
		}
		unit, known := unitOfRows[column.Rows]
		if !known {
			rows := l.DataRows(column)
			first := l.Table.Cell(rows[0], unitColumn)
			unit, known = quantity.ParseUnit(first)
			if !known ||
				slices.ContainsFunc(
					rows,
					func(row int) bool { return l.Table.Cell(row, unitColumn) != first && len(l.Values(row)) > 0 },
				) {
				unit = quantity.Unit{Name: "several or unknown units", Dimension: quantity.Foreign}
			}
			unitOfRows[column.Rows] = unit
		}
		column.Unit = unit
	}
}
