// Package staircase describes linear programs that repeat the same few variables and rows in every hour:
//
//	minimise the cost of all sizes and flows, subject to the rows,
//	with each variable between 0 and its upper bound.
//
// Only three things tie hours together: a level that an hour takes over from the one before, a row
// that sums over hours, and a size. The package knows nothing of plants, and nothing of any solver.
package staircase

import "strconv"

// Program is a linear program over one or more periods, which may share sizes.
type Program struct {
	Sizes   []*Size
	Periods []*Period
}

// Period is a cycle of hours: the last hour comes before the first.
type Period struct {
	Hours int
	Flows []*Flow
	Rows  []*Row
}

// Name says what a variable or a row stands for, in files for other solvers.
type Name struct {
	Stem string
	// Year, Hour and Segment count from 1; 0 leaves them out.
	Year, Hour, Segment int32
}

// String gives names such as curve_h17_s4 or level_kg_y2_h17.
func (n Name) String() string {
	text := n.Stem
	if n.Year > 0 {
		text += "_y" + strconv.Itoa(int(n.Year))
	}
	if n.Hour > 0 {
		text += "_h" + strconv.Itoa(int(n.Hour))
	}
	if n.Segment > 0 {
		text += "_s" + strconv.Itoa(int(n.Segment))
	}
	return text
}

// Size is a variable that has one value in all hours.
type Size struct {
	Name Name
	Cost float64
	// Most may be +Inf. If IsFixed, it is the value.
	Most    float64
	IsFixed bool
	// Typical is the order of the value, from which an iterative method starts. It is above 0.
	Typical float64
}

// Flow is a variable in every hour.
type Flow struct {
	Name Name
	Cost Series
	// Most may be +Inf. In an hour in which it is 0, the flow does not exist.
	Most Series
	// Within, if set, is the upper bound wherever the flow exists. Most must then be no tighter.
	Within  *Size
	Typical float64
}

// Row is Σ Terms = Side, or Σ Terms ≤ Side, in every hour.
type Row struct {
	Name    Name
	Terms   Sum
	IsLimit bool
	Side    Series
	// IsTotal makes it one row for each group of hours, with both sides summed over them.
	// Groups has each hour's group; nil puts all hours in one.
	IsTotal bool
	Groups  []uint8
}

// Term is a coefficient times a flow or a size.
//
// A flow that is Lagged somewhere is a level. It stands in two hourly rows only, or twice in one: once
// with the coefficient −1, and once Lagged with a constant one. No row has two levels in the same way.
type Term struct {
	Flow        *Flow
	Size        *Size
	Coefficient Series
	// Lagged takes the flow's value of the hour before.
	Lagged bool
}

// Sum is a linear expression in every hour.
type Sum []Term

// Answer is a solver's solution of a Program.
type Answer interface {
	Size(size *Size) float64
	// AddFlow adds factor times a flow's values to the hours of its period.
	AddFlow(hours []float64, factor float64, flow *Flow)
	// Duals returns factor times what a unit more on a row's right side adds to the least cost:
	// for each hour or, for a total, for each group up to the highest.
	Duals(factor float64, row *Row) []float64
}

// Group returns the group of an hour in a total.
func (r *Row) Group(hour int) int {
	if r.Groups == nil {
		return 0
	}
	return int(r.Groups[hour])
}

// Minimise replaces all costs by the sum over all hours of an objective, in which no flow stands twice.
func (p *Program) Minimise(objective Sum) {
	for _, size := range p.Sizes {
		size.Cost = 0
	}
	for _, period := range p.Periods {
		for _, flow := range period.Flows {
			flow.Cost = Series{}
		}
	}
	for _, term := range objective {
		term.Flow.Cost = term.Coefficient
	}
}
