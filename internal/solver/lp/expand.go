package lp

import (
	"slices"
	"strconv"
	"strings"

	"github.com/stacklife/stacklife/internal/solver/staircase"
)

// absent stands for a row or column that the LP does not have.
const absent = -1

// Expanded is a staircase program with a column for each flow in each hour, and a row for each row in each hour.
type Expanded struct {
	Problem
	sizes map[*staircase.Size]int
	// flows has each flow's columns, which follow each other.
	flows map[*staircase.Flow]span
	// rows has a row for each hour or, for a total, for each group.
	rows map[*staircase.Row][]int
}

type span struct{ first, hours int }

// Expand writes a program out. A fixed size that costs nothing is only a number, and gets no column.
func Expand(program *staircase.Program) *Expanded {
	e := &Expanded{
		sizes: map[*staircase.Size]int{},
		flows: map[*staircase.Flow]span{},
		rows:  map[*staircase.Row][]int{},
	}
	for _, size := range program.Sizes {
		e.addSize(size)
	}
	for _, period := range program.Periods {
		for _, flow := range period.Flows {
			e.addFlow(flow, period.Hours)
		}
		for _, row := range period.Rows {
			e.addRows(row, period.Hours)
		}
	}
	return e
}

func (e *Expanded) addSize(size *staircase.Size) {
	if size.IsFixed && size.Cost == 0 {
		e.sizes[size] = absent
		return
	}
	column := e.AddColumn(size.Name, size.Cost, size.Most)
	if size.IsFixed {
		e.ColumnLower[column] = size.Most
	}
	e.sizes[size] = column
}

func inHour(name Name, hour int) Name {
	name.Hour = int32(hour + 1)
	return name
}

func (e *Expanded) addFlow(flow *staircase.Flow, hours int) {
	e.flows[flow] = span{first: len(e.Cost), hours: hours}
	size := flow.Within
	for t := range hours {
		column := e.AddColumn(inHour(flow.Name, t), flow.Cost.At(t), flow.Most.At(t))
		switch {
		case size == nil:
		case size.IsFixed:
			e.ColumnUpper[column] = min(e.ColumnUpper[column], size.Most)
		default:
			// The row takes the size's name, without its unit.
			stem := size.Name.Stem[:max(strings.LastIndex(size.Name.Stem, "_"), 0)]
			name := Name{Stem: stem, Year: flow.Name.Year}
			e.AddAtMost(inHour(name, t), 0, Term{column, 1}, Term{e.sizes[size], -1})
		}
	}
}

// equation is one row, with its fixed sizes on the right side.
type equation struct {
	terms Sum
	side  float64
}

func (e *Expanded) addHour(to *equation, row *staircase.Row, t int) {
	to.side += row.Side.At(t)
	for _, term := range row.Terms {
		coefficient := term.Coefficient.At(t)
		switch {
		case term.Flow != nil:
			columns, hour := e.flows[term.Flow], t
			if term.Lagged {
				hour = (t + columns.hours - 1) % columns.hours
			}
			to.terms = append(to.terms, Term{columns.first + hour, coefficient})
		case term.Size.IsFixed:
			to.side -= coefficient * term.Size.Most
		default:
			to.terms = append(to.terms, Term{e.sizes[term.Size], coefficient})
		}
	}
}

func (e *Expanded) addRows(row *staircase.Row, hours int) {
	add := e.AddEqual
	if row.IsLimit {
		add = e.AddAtMost
	}
	if !row.IsTotal {
		var hour equation
		for t := range hours {
			hour = equation{terms: hour.terms[:0]}
			e.addHour(&hour, row, t)
			e.rows[row] = append(e.rows[row], add(inHour(row.Name, t), hour.side, hour.terms...))
		}
		return
	}
	totals := map[int]*equation{}
	for t := range hours {
		if totals[row.Group(t)] == nil {
			totals[row.Group(t)] = &equation{}
		}
		e.addHour(totals[row.Group(t)], row, t)
	}
	groups := 1
	if row.Groups != nil {
		groups += int(slices.Max(row.Groups))
	}
	for group := range groups {
		name, number := row.Name, absent
		if row.Groups != nil {
			name.Stem += strconv.Itoa(group + 1)
		}
		if total := totals[group]; total != nil {
			number = add(name, total.side, total.terms...)
		}
		e.rows[row] = append(e.rows[row], number)
	}
}

// ColumnOf returns the column of a size that is not fixed.
func (e *Expanded) ColumnOf(size *staircase.Size) int { return e.sizes[size] }

// OverAllHours writes out a sum of flows.
func (e *Expanded) OverAllHours(flows staircase.Sum) (sum Sum) {
	for _, term := range flows {
		columns := e.flows[term.Flow]
		for t := range columns.hours {
			sum = append(sum, Term{columns.first + t, term.Coefficient.At(t)})
		}
	}
	return sum
}

// Answer reads a solver's values of the columns and duals of the rows.
func (e *Expanded) Answer(values, duals []float64) staircase.Answer { return answer{e, values, duals} }

type answer struct {
	*Expanded
	values, duals []float64
}

func (a answer) Size(size *staircase.Size) float64 {
	if size.IsFixed {
		return size.Most
	}
	return a.values[a.sizes[size]]
}

func (a answer) AddFlow(hours []float64, factor float64, flow *staircase.Flow) {
	for t, value := range a.values[a.flows[flow].first:][:len(hours)] {
		hours[t] += factor * value
	}
}

func (a answer) Duals(factor float64, row *staircase.Row) []float64 {
	duals := make([]float64, len(a.rows[row]))
	for i, number := range a.rows[row] {
		if number != absent {
			duals[i] = factor * a.duals[number]
		}
	}
	return duals
}
