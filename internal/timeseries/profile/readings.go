package profile

import (
	"cmp"
	"math"
	"strconv"
	"strings"

	"github.com/stacklife/stacklife/internal/timeseries/detect"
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
	numbers := make([]quantity.Number, len(g.entries))
	unitInCells, bareRow := "", noRow
	leastCells, mostCells := r.cellsInALine()
	for i, e := range g.entries {
		row := int(e.row)
		number, unitName, ok := r.numberAt(row, r.column.Index)
		switch {
		case !ok && quantity.IsMissing(r.layout.Table.Cell(row, r.column.Index)):
			numbers[i] = missing
			continue
		case !ok:
			return nil, r.failValue(
				row,
				"%s is not a number; correct it, or leave it blank and set %s",
				r.cellText(row),
				r.field("fillGapsUpToHours"),
			)
		case unitName == "":
			if bareRow == noRow && number.WithPoint != 0 && number.WithComma != 0 {
				bareRow = row
			}
		case unitInCells == "":
			unitInCells = unitName
		case unitInCells != unitName:
			return nil, r.failValue(
				row,
				"%s is in %s, but cells before it are in %s; use one unit",
				r.cellText(row),
				unitName,
				unitInCells,
			)
		}
		if err := r.checkWidth(row, leastCells, mostCells); err != nil && row < g.shortFrom {
			return nil, err
		}
		numbers[i] = number
	}

	result := &readings{values: make([]float64, len(numbers)), peak: math.Inf(-1), peakRow: noRow}
	var err error
	result.unit, err = r.statedUnit(unitInCells, bareRow)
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
	switch cells := r.layout.Table; {
	case cells.Cell(row, most) != "":
		return r.failAt(row, "", "the line has %d cells under %s; if decimal commas split its numbers, "+
			"save the file with semicolons between the cells", cells.Width(row), words.Counted(most, "heading"))
	case cells.Fields(row) < least:
		return r.failAt(
			row,
			"",
			"the line has %s under %d headings; complete it, with a separator for each blank cell",
			words.Counted(cells.Fields(row), "cell"),
			most,
		)
	}
	return nil
}

// statedUnit returns the unit that the manifest, the cells or the headings state.
func (r *reader) statedUnit(inCells string, bareRow int) (quantity.Unit, error) {
	stated := r.unitOf(r.column)
	if isCurrency(stated) && r.options.Kind == PricePerKWh {
		stated = quantity.Unit{Currency: quantity.FindCurrency(strings.ToUpper(stated.Name))}
	}
	if ofCells, _ := quantity.ParseUnit(inCells); isCurrency(ofCells) && r.options.Kind == PricePerKWh {
		stated.Currency, inCells = cmp.Or(stated.Currency, quantity.FindCurrency(strings.ToUpper(inCells))), ""
	}
	unit := stated
	if r.options.Unit != "" {
		unit = unitNamed(r.options.Unit)
		unit.Currency = cmp.Or(unit.Currency, stated.Currency)
		if stated.Dimension != quantity.Unstated && stated.Name != unit.Name &&
			(stated.Dimension != quantity.Price || stated.Factor != unit.Factor) {
			r.noteColumn(
				"it is read in %s, as %s says, though the file says %s",
				unit.Name,
				r.field("unit"),
				stated.Name,
			)
		}
	} else if r.column.UnitReason != "" && inCells == "" && unit.Dimension != quantity.Unstated {
		r.noteColumn("it is read in %s, %s", unit.Name, r.column.UnitReason)
	}
	switch {
	case inCells == "" || inCells == unit.Name:
		return unit, nil
	case bareRow != noRow:
		return unit, r.failValue(
			bareRow,
			"%s has no unit, though other cells are in %s; write all alike",
			r.cellText(bareRow),
			inCells,
		)
	}
	// A spreadsheet shows fractions as percentages without changing their heading.
	ofCells, _ := quantity.ParseUnit(inCells)
	if unit.Dimension != quantity.Unstated &&
		(unit.Dimension != quantity.Share || ofCells.Dimension != quantity.Share) {
		return unit, r.failValue(
			noRow,
			"the cells are in %s, but the column is said to be in %s; correct the cells, the heading or %s",
			inCells,
			unit.Name,
			r.field("unit"),
		)
	}
	return ofCells, nil
}

// settleMark finds the decimal mark from the column or, failing that, from the rest of the table.
func (r *reader) settleMark(g *grid, numbers []quantity.Number) (quantity.Mark, error) {
	mark, why := quantity.Unsettled, r.field("decimalMark")+" says"
	for _, option := range []quantity.Mark{quantity.Point, quantity.Comma} {
		if r.options.DecimalMark == option.String() {
			mark = option
		}
	}
	ambiguous := -1
	for i, number := range numbers {
		row := int(g.entries[i].row)
		switch proved := number.Proves(); {
		case proved == quantity.Unsettled:
			if ambiguous < 0 && number.Ambiguous() {
				ambiguous = i
			}
		case mark == quantity.Unsettled:
			mark, why = proved, r.cellText(row)+" in line "+strconv.Itoa(r.layout.Table.Line(row))+" shows"
		case mark != proved:
			return mark, r.failValue(
				row,
				"%s does not fit the decimal %s that %s; write all numbers alike",
				r.cellText(row),
				mark,
				why,
			)
		}
	}
	if mark != quantity.Unsettled || ambiguous < 0 {
		return mark, nil
	}
	mark = r.markOfTable()
	if mark != quantity.Unsettled {
		return mark, nil
	}
	row, number := int(g.entries[ambiguous].row), numbers[ambiguous]
	asThousands := quantity.Point
	if number.WithComma*number.WithComma > number.WithPoint*number.WithPoint {
		asThousands = quantity.Comma
	}
	switch {
	case asThousands == quantity.Comma && r.layout.Table.Separator == ',':
		return quantity.Point, nil
	case onlyThousandsAreMarked(numbers):
		r.noteColumn(
			"%s is read as %.0f, since only values of a thousand or more have a mark",
			r.cellText(row),
			number.Read(asThousands),
		)
		return asThousands, nil
	}
	return mark, r.failValue(row, "%s is %g with a decimal point and %g with a decimal comma, and no other number tells which; set %s to point or comma",
		r.cellText(row), number.WithPoint, number.WithComma, r.field("decimalMark")).settledBy("decimalMark", "")
}

// markOfTable returns the mark that the table's series prove, if they agree.
func (r *reader) markOfTable() quantity.Mark {
	const enoughProofs = 1000
	var proofs [3]int
	columns := keep(r.layout.Columns, func(c *detect.Column) bool { return c.HasNumbers })
	if r.column.Rows != nil {
		columns = keep(columns, func(c *detect.Column) bool { return c.Rows == r.column.Rows })
	}
	for row := r.layout.FirstRow; row < r.layout.EndRow && proofs[quantity.Point]+proofs[quantity.Comma] < enoughProofs; row++ {
		for _, column := range columns {
			if column.Index >= r.layout.Table.Width(row) {
				break
			}
			if number, _, ok := r.numberAt(row, column.Index); ok {
				proofs[number.Proves()]++
			}
		}
	}
	switch {
	case proofs[quantity.Point] > 0 && proofs[quantity.Comma] == 0:
		return quantity.Point
	case proofs[quantity.Comma] > 0 && proofs[quantity.Point] == 0:
		return quantity.Comma
	}
	return quantity.Unsettled
}

// onlyThousandsAreMarked recognizes 987 beside 1.234. With three decimals it
// would be 987.000; with trailing zeros cut, some value would have fewer.
func onlyThousandsAreMarked(numbers []quantity.Number) bool {
	const enough = 20
	hundreds, marked := map[float64]bool{}, 0
	for _, number := range numbers {
		switch value := number.WithPoint; {
		case number.Ambiguous():
			marked++
		case value >= 1000 && number != missing:
			return false
		case value >= 100 && value < 1000:
			hundreds[value] = true
		}
	}
	return marked >= enough && len(hundreds) >= enough
}
