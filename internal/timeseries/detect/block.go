package detect

import (
	"errors"
	"regexp"
	"slices"

	"github.com/stacklife/stacklife/internal/timeseries/cells"
	"github.com/stacklife/stacklife/internal/timeseries/quantity"
	"github.com/stacklife/stacklife/internal/timeseries/timeparse"
)

type cellKind uint8

const (
	blankCell cellKind = iota
	numberCell
	dateCell  // with or without a time
	clockCell // a time of day alone
	textCell
	cellKinds
)

func kindOf(cell string) cellKind {
	if _, ok := quantity.Parse(cell); ok {
		return numberCell
	}
	if quantity.IsMissing(cell) {
		return blankCell
	}
	switch s, ok := timeparse.Parse(cell); {
	case ok && s.HasDate:
		return dateCell
	case ok:
		return clockCell
	}
	return textCell
}

// survey says what each column mostly holds, from rows spread over the table.
type survey struct {
	rows                       []int
	kinds                      []cellKind
	numberColumns, dateColumns []int
}

func takeSurvey(t *cells.Table) survey {
	const sampleRows = 200
	s := survey{kinds: make([]cellKind, t.Columns())}
	counts := make([][cellKinds]int, t.Columns())
	kinds := make([]cellKind, t.Columns())
	for row := range sampleOf(t.Rows(), sampleRows) {
		for column := range kinds {
			kinds[column] = kindOf(t.Cell(row, column))
		}
		if slices.Contains(kinds, numberCell) || slices.Contains(kinds, dateCell) {
			s.rows = append(s.rows, row)
			for column, kind := range kinds {
				counts[column][kind]++
			}
		}
	}
	for column, count := range counts {
		most := slices.Max(count[numberCell:])
		kind := numberCell + cellKind(slices.Index(count[numberCell:], most))
		// Numbers may be sparse in a series; anything else that is sparse is a remark.
		if most == 0 || kind != numberCell && 2*most < len(s.rows) {
			continue
		}
		s.kinds[column] = kind
		switch kind {
		case numberCell:
			s.numberColumns = append(s.numberColumns, column)
		case dateCell:
			s.dateColumns = append(s.dateColumns, column)
		}
	}
	return s
}

// findBlock finds the first and last rows that look like data, as do most of their neighbours.
func (l *Layout) findBlock() error {
	errNoRows := errors.New("it has no rows of numbers; a series needs a row for each time step, " +
		"with commas, semicolons or tabs between the cells")
	switch {
	case l.Table.Rows() == 0:
		return errors.New("it is empty; download or save it again")
	case len(l.survey.numberColumns) == 0 && len(l.survey.dateColumns) > 0:
		return errors.New("it has times but no values; if they are formulas, " +
			"open the workbook in a spreadsheet and save it again")
	case len(l.survey.numberColumns) == 0:
		return errNoRows
	}
	for l.FirstRow = 0; !l.startsRun(l.FirstRow, 1); l.FirstRow++ {
		if l.FirstRow == l.Table.Rows()-1 {
			return errNoRows
		}
	}
	for l.EndRow = l.Table.Rows(); l.EndRow-1 > l.FirstRow && !l.startsRun(l.EndRow-1, -1); {
		l.EndRow--
	}
	return nil
}

func startsWithDigit(cell string) bool { return cell != "" && cell[0] >= '0' && cell[0] <= '9' }

func (l *Layout) startsRun(row, direction int) bool {
	const neighbours = 8
	if !l.isData(row) {
		return false
	}
	seen, data := 0, 0
	for next := row + direction; seen < neighbours && next >= l.FirstRow && next < l.Table.Rows(); next += direction {
		numbers, texts := l.countInNumberColumns(next)
		if l.isData(next) {
			data++
		} else if seen < 3 && direction > 0 && numbers == 0 && texts > 0 {
			return false // the headings are yet to come
		}
		seen++
	}
	return 2*data >= seen
}

func (l *Layout) isData(row int) bool {
	if len(l.survey.dateColumns) > 0 {
		return kindOf(l.Table.Cell(row, l.survey.dateColumns[0])) == dateCell
	}
	// A label to the left of the numbers marks a heading or a total.
	for column := range l.survey.numberColumns[0] {
		cell := l.Table.Cell(row, column)
		if l.survey.kinds[column] == blankCell && cell != "" && kindOf(cell) != numberCell {
			return false
		}
	}
	numbers, texts := l.countInNumberColumns(row)
	// A bad cell in one series must not cost the others their first or last rows.
	return numbers > 0 && texts == 0 ||
		numbers > texts && kindOf(l.Table.Cell(row, l.survey.numberColumns[0])) == numberCell
}

func (l *Layout) countInNumberColumns(row int) (numbers, texts int) {
	for _, column := range l.survey.numberColumns {
		if column >= l.Table.Width(row) {
			break
		}
		if kind := kindOf(l.Table.Cell(row, column)); kind == numberCell {
			numbers++
		} else if kind != blankCell {
			texts++
		}
	}
	return numbers, texts
}

// isDamagedData says whether a row beside the block is data with a bad cell. It must
// be refused by its line, not dropped as a heading or a footer.
func (l *Layout) isDamagedData(row, timeColumn int) bool {
	if row < 1 || row >= l.Table.Rows() {
		return false
	}
	numbers, _ := l.countInNumberColumns(row)
	if timeColumn != absent {
		return startsWithDigit(l.Table.Cell(row, timeColumn)) && numbers > 0
	}
	// With no time to go by, it is the row that completes the last day.
	return (l.EndRow-l.FirstRow)%24 == 23 && slices.ContainsFunc(l.survey.numberColumns, func(column int) bool {
		return brokenValue.MatchString(l.Table.Cell(row, column))
	})
}

var brokenValue = regexp.MustCompile(`(?i)\d[.,]\d|^\d+$|^#|^(?:nan|n/?a|-?inf\w*|null)$`)

// adjustStart keeps damaged first rows, and drops headings such as ",2015,2016" of an undated table.
func (l *Layout) adjustStart() {
	if len(l.survey.dateColumns) == 0 && (l.EndRow-l.FirstRow)%24 == 1 && l.FirstRow == 0 && l.EndRow > 1 &&
		l.numbersColumns(0) {
		l.FirstRow++
		return
	}
	for l.isDamagedData(l.FirstRow-1, append(l.survey.dateColumns, absent)[0]) {
		l.FirstRow--
	}
}

// numbersColumns says whether a row counts the columns or gives their years, with or without a blank above the first.
func (l *Layout) numbersColumns(row int) bool {
	for column := 1; column < l.Table.Width(row); column++ {
		before, number := numberIn(l.Table, row, column-1), numberIn(l.Table, row, column)
		if l.Table.Cell(row, column-1) != "" && number != before+1 && (!isYear(before) || !isYear(number)) {
			return false
		}
	}
	return l.Table.Width(row) > 1
}

// adjustEnd drops totals, and keeps damaged last rows.
func (l *Layout) adjustEnd() {
	key := l.Time.key()
	isTotal := func(row int) bool {
		cell := l.Table.Cell(row, key)
		_, isMonth := timeparse.Month(cell)
		return cell == "" || kindOf(cell) == textCell && !startsWithDigit(cell) && !isMonth
	}
	for key != absent && l.EndRow-1 > l.FirstRow && isTotal(l.EndRow-1) {
		l.EndRow--
	}
	for l.isDamagedData(l.EndRow, key) {
		l.EndRow++
	}
}

func isYear(number float64) bool {
	return number >= timeparse.FirstYear && number <= timeparse.LastYear
}
