package profile

import (
	"math"
	"slices"

	"github.com/stacklife/stacklife/internal/timeseries/detect"
	"github.com/stacklife/stacklife/internal/timeseries/quantity"
)

// settleMark finds the decimal mark from the column or, failing that, from the rest of the table.
func (r *reader) settleMark(g *grid, numbers []quantity.Number) (quantity.Mark, error) {
	mark := map[string]quantity.Mark{"point": quantity.Point, "comma": quantity.Comma}[r.options.DecimalMark]
	why := r.field("decimalMark") + " says"
	for i, number := range numbers {
		switch row, proved := int(g.entries[i].row), number.Proves(); {
		case proved == quantity.Unsettled || proved == mark:
		case mark == quantity.Unsettled:
			mark, why = proved, r.cellText(row)+" in "+r.line(row)+" shows"
		default:
			return mark, r.failValue(row, "%s does not fit the decimal %s that %s; write all numbers alike",
				r.cellText(row), mark, why)
		}
	}
	if mark != quantity.Unsettled {
		return mark, nil
	}
	if i := slices.IndexFunc(numbers, quantity.Number.Ambiguous); i >= 0 {
		return r.markOfAmbiguous(int(g.entries[i].row), numbers[i], numbers)
	}
	return mark, nil
}

// markOfAmbiguous serves a column in which every number with a mark is like 1.234.
func (r *reader) markOfAmbiguous(row int, first quantity.Number, all []quantity.Number) (quantity.Mark, error) {
	if mark := r.markOfTable(); mark != quantity.Unsettled {
		return mark, nil
	}
	asThousands := quantity.Point
	if math.Abs(first.WithComma) > math.Abs(first.WithPoint) {
		asThousands = quantity.Comma
	}
	switch {
	case asThousands == quantity.Comma && r.layout.Table.Separator == ',':
		return quantity.Point, nil
	case onlyThousandsAreMarked(all):
		r.noteColumn("%s is read as %.0f, since only values of a thousand or more have a mark",
			r.cellText(row), first.Read(asThousands))
		return asThousands, nil
	}
	return quantity.Unsettled, r.failValue(row, "%s is %g with a decimal point and %g with a decimal comma, "+
		"and no other number tells which; set %s to point or comma",
		r.cellText(row), first.WithPoint, first.WithComma, r.field("decimalMark")).settledBy("decimalMark")
}

// markOfTable returns the mark that the table's series prove, if they agree. It is the same for all years.
func (r *reader) markOfTable() quantity.Mark {
	mark, known := r.sheet.marks[r.column.Rows]
	if !known {
		mark = r.provenMark()
		r.sheet.marks[r.column.Rows] = mark
	}
	return mark
}

func (r *reader) provenMark() quantity.Mark {
	const enoughProofs = 1000
	var proofs [3]int
	whole, _ := r.sheet.layout()
	columns := keep(whole.Columns, func(c *detect.Column) bool { return c.HasNumbers })
	if r.column.Rows != nil {
		columns = keep(columns, func(c *detect.Column) bool { return c.Rows == r.column.Rows })
	}
	for row := r.layout.FirstRow; row < r.layout.EndRow; row++ {
		if proofs[quantity.Point]+proofs[quantity.Comma] >= enoughProofs {
			break
		}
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
