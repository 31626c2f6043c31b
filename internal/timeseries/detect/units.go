package detect

import (
	"cmp"
	"slices"
	"strings"

	"github.com/stacklife/stacklife/internal/timeseries/quantity"
)

// unitOf asks the headings, the legend, the publisher and the text above the table, in this order.
func (l *Layout) unitOf(column int) (unit quantity.Unit, reason string) {
	labels := l.labels[column]
	stated, found := l.unitInHeadings(labels)
	if !found {
		// A legend is prose, in which only a closing bracket is surely the unit.
		said := l.around.legendOf(labels)
		stated, found = quantity.ParseUnit(said[max(strings.LastIndexAny(said, "(["), 0):])
	}
	// A heading may name only the currency of a price or, as "MW", be meant for another report.
	meant := l.conventionOf(labels)
	overruled := meant.unit.Dimension == quantity.Price && stated.Dimension != quantity.Price
	switch {
	case found && !overruled:
		return stated, ""
	case meant.unit.Dimension != quantity.Unstated:
		return meant.unit, "as " + meant.publisher + " means such a column"
	case l.around.unit.Dimension != quantity.Unstated:
		return l.around.unit, "as the text above the table says"
	}
	return quantity.Unit{}, ""
}

// unitInHeadings takes the lowest heading's unit, but a whole price's unit before a mere currency.
func (l *Layout) unitInHeadings(labels []string) (lowest quantity.Unit, found bool) {
	for i, label := range slices.Backward(labels) {
		unit, _ := quantity.FindUnit(label)
		if unit.Dimension == quantity.Unstated && i > 0 {
			unit, _ = quantity.ParseUnit(label) // a bare letter, in a row of units
		}
		completes := unit.Dimension == quantity.Price && lowest.IsCurrency()
		if unit.Dimension != quantity.Unstated && !l.isWest(label) && (!found || completes) {
			lowest, found = unit, true
		}
	}
	return lowest, found
}

// isWest tells the W of DK_W from watts, by the DK_E beside it.
func (l *Layout) isWest(label string) bool {
	area, endsInW := strings.CutSuffix(strings.ToUpper(label), "W")
	if !endsInW || !strings.HasSuffix(area, "_") && !strings.HasSuffix(area, " ") {
		return false
	}
	isOtherSide := func(other string) bool {
		return slices.Contains([]string{area + "E", area + "N", area + "S"}, strings.ToUpper(other))
	}
	return slices.ContainsFunc(slices.Concat(l.labels...), isOtherSide)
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
		_, isUnit := quantity.ParseUnit(l.Table.Cell(l.FirstRow, column))
		if kind == textCell && isUnit && HasWord(l.labels[column], "unit units einheit uom") {
			unitColumn = column
		}
	}
	unitOfRows := map[*[]int]quantity.Unit{}
	for _, column := range l.Columns {
		if unitColumn == absent || !column.HasNumbers || column.Unit.Dimension != quantity.Unstated {
			continue
		}
		if _, known := unitOfRows[column.Rows]; !known {
			unitOfRows[column.Rows] = l.unitInCells(l.DataRows(column), unitColumn)
		}
		column.Unit = unitOfRows[column.Rows]
	}
}

func (l *Layout) unitInCells(rows []int, unitColumn int) quantity.Unit {
	first := l.Table.Cell(rows[0], unitColumn)
	differs := func(row int) bool { return l.Table.Cell(row, unitColumn) != first && len(l.Values(row)) > 0 }
	if unit, known := quantity.ParseUnit(first); known && !slices.ContainsFunc(rows, differs) {
		return unit
	}
	return quantity.Unit{Name: "several or unknown units", Dimension: quantity.Foreign}
}
