package lp

import (
	"bufio"
	"fmt"
	"io"
	"math"
	"regexp"
)

const objectiveName = "annual_cost"

var unsafeInName = regexp.MustCompile(`[^A-Za-z0-9_]`)

// WriteMPS writes the problem in free MPS format, with every digit of its numbers.
func (p *Problem) WriteMPS(w io.Writer, title string) error {
	out := bufio.NewWriter(w)
	fmt.Fprintf(out, "NAME %s\nROWS\n N %s\n", unsafeInName.ReplaceAllString(title, "_"), objectiveName)
	for row, name := range p.RowNames {
		kind := "L"
		if p.RowLower[row] == p.RowUpper[row] {
			kind = "E"
		}
		fmt.Fprintf(out, " %s %s\n", kind, name)
	}

	fmt.Fprintln(out, "COLUMNS")
	for column, entries := range p.byColumn() {
		name := p.ColumnNames[column].String()
		// A column exists only by being listed here.
		if p.Cost[column] != 0 || len(entries) == 0 {
			fmt.Fprintf(out, " %s %s %v\n", name, objectiveName, p.Cost[column])
		}
		for _, entry := range entries {
			fmt.Fprintf(out, " %s %s %v\n", name, p.RowNames[entry.row], entry.value)
		}
	}

	fmt.Fprintln(out, "RHS")
	for row, limit := range p.RowUpper {
		if limit != 0 {
			fmt.Fprintf(out, " rhs %s %v\n", p.RowNames[row], limit)
		}
	}

	fmt.Fprintln(out, "BOUNDS")
	for column, name := range p.ColumnNames {
		lower, upper := p.ColumnLower[column], p.ColumnUpper[column]
		if lower == upper {
			fmt.Fprintf(out, " FX bound %s %v\n", name, lower)
			continue
		}
		if lower != 0 {
			fmt.Fprintf(out, " LO bound %s %v\n", name, lower)
		}
		if !math.IsInf(upper, 1) {
			fmt.Fprintf(out, " UP bound %s %v\n", name, upper)
		}
	}
	fmt.Fprintln(out, "ENDATA")
	// A bufio.Writer keeps its first error.
	return out.Flush()
}

type columnEntry struct {
	row   int
	value float64
}

func (p *Problem) byColumn() [][]columnEntry {
	entries := make([][]columnEntry, len(p.Cost))
	for row := range p.RowStart {
		columns, coefficients := p.Row(row)
		for k, column := range columns {
			if coefficients[k] != 0 {
				entries[column] = append(entries[column], columnEntry{row, coefficients[k]})
			}
		}
	}
	return entries
}
