// Package lp writes linear programs out for general solvers: row for row,
// and in the MPS format, which any solver reads.
package lp

import (
	"math"

	"github.com/stacklife/stacklife/internal/solver/staircase"
)

// Problem is: minimize Cost·x, with each column and each row between its bounds.
// A bound that does not apply is infinite. The matrix is stored row by row.
type Problem struct {
	Cost, ColumnLower, ColumnUpper []float64
	RowLower, RowUpper             []float64

	// Row i has the entries from RowStart[i] to the start of the next row.
	RowStart    []int32
	EntryColumn []int32
	EntryValue  []float64

	ColumnNames, RowNames []Name

	// lastEntry has for each column the place of its latest entry.
	lastEntry []int
}

// Name says what a row or column stands for. It becomes text only when it is
// written, since a year has a third of a million rows.
type Name = staircase.Name

// Term is a column's coefficient in a row.
type Term struct {
	Column      int
	Coefficient float64
}

// Sum is a linear expression.
type Sum []Term

// AddColumn adds a variable between 0 and upper, and returns its index.
func (p *Problem) AddColumn(name Name, cost, upper float64) int {
	p.ColumnNames = append(p.ColumnNames, name)
	p.Cost = append(p.Cost, cost)
	p.ColumnLower = append(p.ColumnLower, 0)
	p.ColumnUpper = append(p.ColumnUpper, upper)
	p.lastEntry = append(p.lastEntry, absent)
	return len(p.Cost) - 1
}

// AddAtMost adds the row Σ terms ≤ limit, and returns its index.
func (p *Problem) AddAtMost(name Name, limit float64, terms ...Term) int {
	return p.addRow(name, math.Inf(-1), limit, terms)
}

// AddEqual adds the row Σ terms = value, and returns its index.
func (p *Problem) AddEqual(name Name, value float64, terms ...Term) int {
	return p.addRow(name, value, value, terms)
}

func (p *Problem) addRow(name Name, lower, upper float64, terms []Term) int {
	p.RowNames = append(p.RowNames, name)
	p.RowLower = append(p.RowLower, lower)
	p.RowUpper = append(p.RowUpper, upper)
	start := len(p.EntryColumn)
	p.RowStart = append(p.RowStart, int32(start))
	for _, term := range terms {
		// Solvers refuse a column that stands twice in a row.
		if at := p.lastEntry[term.Column]; at >= start {
			p.EntryValue[at] += term.Coefficient
		} else if term.Coefficient != 0 {
			p.lastEntry[term.Column] = len(p.EntryColumn)
			p.EntryColumn = append(p.EntryColumn, int32(term.Column))
			p.EntryValue = append(p.EntryValue, term.Coefficient)
		}
	}
	return len(p.RowStart) - 1
}

// Row returns the columns and coefficients of a row.
func (p *Problem) Row(row int) (columns []int32, coefficients []float64) {
	start, end := int(p.RowStart[row]), len(p.EntryColumn)
	if row+1 < len(p.RowStart) {
		end = int(p.RowStart[row+1])
	}
	return p.EntryColumn[start:end], p.EntryValue[start:end]
}

// Objective is the cost of the columns' values.
func (p *Problem) Objective(values []float64) float64 {
	total := 0.0
	for column, cost := range p.Cost {
		total += cost * values[column]
	}
	return total
}
