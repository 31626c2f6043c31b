package profile

import (
	"cmp"
	"math"

	"github.com/stacklife/stacklife/internal/timeseries/quantity"
	"github.com/stacklife/stacklife/internal/words"
)

// readings are the numbers of a grid's entries, as written. A missing one is NaN.
type readings struct {
	values []float64
	unit   quantity.Unit
	mark   quantity.Mark
	// peak is the largest value and peakRow its row, or noRow if all are missing.
	peak    float64
	peakRow int
}

// missing stands for a blank: no cell parses as it, and it proves no decimal mark.
var missing = quantity.Number{WithPoint: math.Inf(1), WithComma: math.Inf(1)}

func (r *reader) numberAt(row, column int) (number quantity.Number, unitName string, ok bool) {
	cell := r.layout.Table.Cell(row, column)
	if r.options.Kind == PricePerKWh {
		cell = quantity.WithLeadingMinus(cell)
	}
	number, unitName, ok = quantity.ParseWithUnit(cell)
	if ok && r.layout.Table.IsNumber(row, column) {
		number.WithComma = number.WithPoint
	}
	return number, unitName, ok
}

func (r *reader) readings(g *grid) (*readings, error) {
	numbers, inCells, err := r.parseCells(g)
	if err != nil {
		return nil, err
	}
	result := &readings{values: make([]float64, len(numbers)), peak: math.Inf(-1), peakRow: noRow}
	result.unit, err = r.statedUnit(inCells)
	if err != nil {
		return nil, err
	}
	result.mark, err = r.settleMark(g, numbers)
	if err != nil {
		return nil, err
	}
	for i, number := range numbers {
		value := number.Read(result.mark)
		if number == missing {
			value = math.NaN()
		}
		result.values[i] = value
		if value > result.peak {
			result.peak, result.peakRow = value, int(g.entries[i].row)
		}
	}
	return result, nil
}

// cellsUnit is the unit that follows the digits of a column's cells, if any does.
type cellsUnit struct {
	name string
	// bareRow is the first row whose value has no unit and is not zero, or noRow.
	bareRow int
}

func (r *reader) parseCells(g *grid) ([]quantity.Number, cellsUnit, error) {
	numbers, unit := make([]quantity.Number, len(g.entries)), cellsUnit{bareRow: noRow}
	leastCells, mostCells := r.cellsInALine()
	for i, e := range g.entries {
		row := int(e.row)
		number, unitName, ok := r.numberAt(row, r.column.Index)
		if !ok && r.isBlank(row) {
			numbers[i] = missing
			continue
		} else if !ok {
			return nil, unit, r.failValue(row, "%s is not a number; correct it, or leave it blank and set %s",
				r.cellText(row), r.field("fillGapsUpToHours"))
		}
		unit.name = cmp.Or(unit.name, unitName)
		if unitName != "" && unitName != unit.name {
			return nil, unit, r.failValue(row, "%s is in %s, but cells before it are in %s; use one unit",
				r.cellText(row), unitName, unit.name)
		}
		if unitName == "" && unit.bareRow == noRow && number.Either() != 0 {
			unit.bareRow = row
		}
		if err := r.checkWidth(row, leastCells, mostCells); err != nil && row < g.shortFrom {
			return nil, unit, err
		}
		numbers[i] = number
	}
	return numbers, unit, nil
}

// cellsInALine returns how many cells a line of text needs to reach the last
// series, and how many headings there are.
func (r *reader) cellsInALine() (least, most int) {
	l := r.layout
	if l.Table.Separator == 0 || l.HeadingRow == l.FirstRow {
		return 0, math.MaxInt
	}
	for _, column := range l.Columns {
		if column.HasNumbers && len(column.Labels) > 0 {
			least = max(least, column.Index+1)
		}
	}
	for heading := l.HeadingRow; heading < l.FirstRow; heading++ {
		most = max(most, l.Table.Fields(heading))
	}
	return least, most
}

// startOfShortTail returns the row from which the last columns have ended, as a
// common year does a day before a leap year. If none has, it is past all rows.
func (r *reader) startOfShortTail() int {
	const leastRows = 24
	table, end := r.layout.Table, r.layout.EndRow
	from := end
	for from > r.layout.FirstRow && table.Fields(from-1) == table.Fields(end-1) {
		from--
	}
	if end-from < leastRows || from == r.layout.FirstRow || table.Fields(from-1) < table.Fields(from) {
		return table.Rows()
	}
	return from
}

// checkWidth refuses a line whose cells may have slid under other headings.
func (r *reader) checkWidth(row, least, most int) error {
	switch table := r.layout.Table; {
	case table.Cell(row, most) != "":
		return r.failAt(row, "", "the line has %d cells under %s; if decimal commas split its numbers, "+
			"save the file with semicolons between the cells", table.Width(row), words.Counted(most, "heading"))
	case table.Fields(row) < least:
		return r.failAt(row, "", "the line has %s under %d headings; complete it, with a separator for each blank cell",
			words.Counted(table.Fields(row), "cell"), most)
	}
	return nil
}

// statedUnit returns the unit that the manifest, the cells or the headings state.
func (r *reader) statedUnit(inCells cellsUnit) (quantity.Unit, error) {
	stated, ofCells := r.verdictOf(r.column).unit, unitNamed(inCells.name)
	// A bare currency tells a price's money, but not its energy.
	if r.options.Kind == PricePerKWh && stated.IsCurrency() {
		stated = quantity.Unit{Currency: stated.Currency}
	}
	if r.options.Kind == PricePerKWh && ofCells.IsCurrency() {
		stated.Currency, inCells.name = cmp.Or(stated.Currency, ofCells.Currency), ""
	}
	unit := r.overruled(stated)
	if r.options.Unit == "" && inCells.name == "" && r.column.UnitReason != "" && unit.Dimension != quantity.Unstated {
		r.noteColumn("it is read in %s, %s", unit.Name, r.column.UnitReason)
	}
	return r.agreeWithCells(unit, inCells)
}

// overruled returns the manifest's unit, if it gives one.
func (r *reader) overruled(stated quantity.Unit) quantity.Unit {
	if r.options.Unit == "" {
		return stated
	}
	unit := unitNamed(r.options.Unit)
	unit.Currency = cmp.Or(unit.Currency, stated.Currency)
	isSame := stated.Name == unit.Name || stated.Dimension == quantity.Price && stated.Factor == unit.Factor
	if stated.Dimension != quantity.Unstated && !isSame {
		r.noteColumn("it is read in %s, as %s says, though the file says %s", unit.Name, r.field("unit"), stated.Name)
	}
	return unit
}

func (r *reader) agreeWithCells(unit quantity.Unit, inCells cellsUnit) (quantity.Unit, error) {
	ofCells := unitNamed(inCells.name)
	// A spreadsheet shows fractions as percentages without changing their heading.
	areShares := unit.Dimension == quantity.Share && ofCells.Dimension == quantity.Share
	switch {
	case inCells.name == "" || inCells.name == unit.Name:
		return unit, nil
	case inCells.bareRow != noRow:
		return unit, r.failValue(inCells.bareRow, "%s has no unit, though other cells are in %s; write all alike",
			r.cellText(inCells.bareRow), inCells.name)
	case unit.Dimension != quantity.Unstated && !areShares:
		return unit, r.failValue(noRow, "the cells are in %s, but the column is said to be in %s; "+
			"correct the cells, the heading or %s", inCells.name, unit.Name, r.field("unit"))
	}
	return ofCells, nil
}
