package ipm

import (
	"errors"
	"math"
	"slices"

	"github.com/stacklife/stacklife/internal/solver/staircase"
	"github.com/stacklife/stacklife/internal/solver/vector"
)

// none marks a missing index.
const none = -1

var errLevel = errors.New("a level does not stand in the rows as package staircase asks")

// form is a period as equations: with slacks, without fixed sizes and without flows that exist in no hour.
//
// Its nodes are the unknowns of an hour's normal equations: the hourly rows in
// the order of their elimination, and after them the links to the border.
type form struct {
	period   *staircase.Period
	calendar *calendar
	batches  []*batch

	rows    []formRow
	columns []formColumn
	links   []formLink
	// band is the number of last rows that levels tie to the next hour, and next says how; see vector.FactorBand.
	band int
	next []vector.Lanes
	// pattern says which later nodes each row has in the Cholesky factor.
	pattern [][]bool
}

type formRow struct {
	source *staircase.Row
	side   staircase.Series
}

type entry struct {
	node        int
	coefficient staircase.Series
	lagged      bool
}

type formColumn struct {
	// flow is nil for a slack.
	flow    *staircase.Flow
	entries []entry
	// The upper bound is the lesser of most and cap or, with a sizeNode, that size.
	most            staircase.Series
	cap             float64
	sizeNode        int
	typical, weight float64
}

func (c *formColumn) isBounded() bool {
	return c.sizeNode != none || !math.IsInf(min(c.most.Factor, c.cap), 1)
}

func (c *formColumn) isLevel() bool { return len(c.entries) > 0 && c.entries[0].lagged }

// formLink is one of the border's unknowns for each segment: a size, a total, or the level with
// which the segment opens or closes.
type formLink struct {
	size          *staircase.Size
	total         *staircase.Row
	level         *staircase.Flow
	isClosing     bool
	entries       []entry
	typicalLevel  float64
	unknownOfEach []int
}

// fixedValue returns the value of a size that is no unknown.
func (s *Solver) fixedValue(size *staircase.Size) (value float64, isFixed bool) {
	if size.IsFixed {
		return size.Most, true
	}
	return 0, s.hoursOfSize[size] == 0
}

// countHoursOfSizes finds the sizes that are open and stand in some row or bound.
func (s *Solver) countHoursOfSizes(program *staircase.Program) {
	s.hoursOfSize = map[*staircase.Size]int{}
	for _, period := range program.Periods {
		used := map[*staircase.Size]bool{}
		for _, flow := range period.Flows {
			used[flow.Within] = used[flow.Within] || !flow.Most.IsZero()
		}
		for _, row := range period.Rows {
			for _, term := range row.Terms {
				used[term.Size] = used[term.Size] || !term.Coefficient.IsZero()
			}
		}
		for size, isUsed := range used {
			if isUsed && size != nil && !size.IsFixed && size.Most > 0 {
				s.hoursOfSize[size] += period.Hours
			}
		}
	}
}

// formBuilder numbers nodes as it meets them, with all hourly rows first. See reorder.
type formBuilder struct {
	*form
	solver   *Solver
	columnOf map[*staircase.Flow]int
}

func (s *Solver) newForm(period *staircase.Period) (*form, error) {
	f := &form{period: period, calendar: s.calendarOf(period)}
	b := formBuilder{form: f, solver: s, columnOf: map[*staircase.Flow]int{}}
	for _, row := range period.Rows {
		if !row.IsTotal {
			f.rows = append(f.rows, formRow{source: row, side: row.Side})
		}
	}
	for _, flow := range period.Flows {
		b.addFlow(flow)
	}
	for node := range f.rows {
		b.addRow(node)
	}
	for _, row := range period.Rows {
		if row.IsTotal {
			b.addFlowTerms(b.addLink(formLink{total: row}), row)
		}
	}
	if err := b.addLevelLinks(); err != nil {
		return nil, err
	}
	f.reorder()
	return f, nil
}

func (b *formBuilder) addLink(link formLink) (node int) {
	b.links = append(b.links, link)
	return len(b.rows) + len(b.links) - 1
}

func (b *formBuilder) nodeOf(size *staircase.Size) int {
	if at := slices.IndexFunc(b.links, func(link formLink) bool { return link.size == size }); at >= 0 {
		return len(b.rows) + at
	}
	return b.addLink(formLink{size: size})
}

func (b *formBuilder) addFlow(flow *staircase.Flow) {
	column := formColumn{
		flow:     flow,
		most:     flow.Most,
		cap:      math.Inf(1),
		sizeNode: none,
		typical:  flow.Typical,
		weight:   1,
	}
	if flow.Most.IsZero() {
		return
	}
	if flow.Within != nil {
		if value, isFixed := b.solver.fixedValue(flow.Within); isFixed {
			column.cap = value
		} else {
			column.sizeNode = b.nodeOf(flow.Within)
		}
	}
	if column.cap > 0 {
		b.columnOf[flow] = len(b.columns)
		b.columns = append(b.columns, column)
	}
}

func (b *formBuilder) addRow(node int) {
	row := &b.rows[node]
	b.addFlowTerms(node, row.source)
	for _, term := range row.source.Terms {
		if term.Size == nil {
			continue
		}
		if value, isFixed := b.solver.fixedValue(term.Size); isFixed {
			row.side = row.side.Plus(term.Coefficient.Times(-value))
			continue
		}
		at := b.nodeOf(term.Size) - len(b.rows)
		b.links[at].entries = withEntry(b.links[at].entries, entry{node: node, coefficient: term.Coefficient})
	}
	if row.source.IsLimit {
		b.addSlack(node)
	}
}

func (b *formBuilder) addFlowTerms(node int, row *staircase.Row) {
	for _, term := range row.Terms {
		if at, exists := b.columnOf[term.Flow]; exists && !term.Coefficient.IsZero() {
			added := entry{node: node, coefficient: term.Coefficient, lagged: term.Lagged}
			b.columns[at].entries = withEntry(b.columns[at].entries, added)
		}
	}
}

// withEntry adds up the entries in one row, and puts a lagged one first.
func withEntry(entries []entry, added entry) []entry {
	for i, e := range entries {
		if e.node == added.node && e.lagged == added.lagged {
			entries[i].coefficient = e.coefficient.Plus(added.coefficient)
			return entries
		}
	}
	if added.lagged {
		return slices.Insert(entries, 0, added)
	}
	return append(entries, added)
}

// addSlack leaves the slack out in hours in which its row has nothing else, as it could not be positive there.
func (b *formBuilder) addSlack(node int) {
	row := &b.rows[node]
	room, typicalFlow := row.side.Factor, 0.0
	present := []staircase.Series{row.side}
	for _, term := range row.source.Terms {
		if at, exists := b.columnOf[term.Flow]; exists {
			column := &b.columns[at]
			room -= float64(term.Coefficient.Factor * column.typical)
			typicalFlow = max(typicalFlow, column.typical)
			present = append(present, column.most)
			if term.Lagged {
				present = append(present, staircase.Constant(1))
			}
		} else if b.solver.hoursOfSize[term.Size] > 0 {
			room -= float64(term.Coefficient.Factor * startOf(term.Size.Typical, term.Size.Most))
			present = append(present, term.Coefficient)
		}
	}
	typical := max(room, typicalFlow)
	if typical == 0 {
		typical = 1
	}
	b.columns = append(b.columns, formColumn{
		entries:  []entry{{node: node, coefficient: staircase.Constant(1)}},
		most:     whereAny(present, b.period.Hours).Times(math.Inf(1)),
		cap:      math.Inf(1),
		sizeNode: none,
		typical:  typical,
		weight:   1,
	})
}

// whereAny is 1 in the hours in which some series is not 0.
func whereAny(all []staircase.Series, hours int) staircase.Series {
	if slices.ContainsFunc(all, func(s staircase.Series) bool { return s.Values == nil && s.Factor != 0 }) {
		return staircase.Constant(1)
	}
	values := make([]float64, hours)
	for _, series := range all {
		for t := range values {
			if series.At(t) != 0 {
				values[t] = 1
			}
		}
	}
	return staircase.Hourly(values)
}

// addLevelLinks joins the segments: each opens with a level of the border, with which the one before must close.
func (b *formBuilder) addLevelLinks() error {
	leaves, enters := map[int]bool{}, map[int]bool{}
	for j := range b.columns {
		column := &b.columns[j]
		if !column.isLevel() {
			continue
		}
		if len(column.entries) != 2 {
			return errLevel
		}
		lagged, own := column.entries[0], column.entries[1]
		isPlain := !own.lagged && own.coefficient.Factor == -1 &&
			own.coefficient.Values == nil && lagged.coefficient.Values == nil
		if !isPlain || max(own.node, lagged.node) >= len(b.rows) || leaves[own.node] || enters[lagged.node] {
			return errLevel
		}
		leaves[own.node], enters[lagged.node] = true, true
		column.weight = levelWeight
		opening := entry{node: lagged.node, coefficient: lagged.coefficient}
		closing := entry{node: lagged.node, coefficient: lagged.coefficient.Times(-1)}
		typical := startOf(column.typical, column.cap)
		b.addLink(formLink{level: column.flow, entries: []entry{opening}, typicalLevel: typical})
		b.addLink(formLink{level: column.flow, entries: []entry{closing}, isClosing: true})
	}
	return nil
}

// startOf is the value from which a variable starts.
func startOf(typical, most float64) float64 { return min(typical, most/2) }

func (f *form) nodes() int              { return len(f.rows) + len(f.links) }
func (f *form) firstBandRow() int       { return len(f.rows) - f.band }
func (f *form) link(node int) *formLink { return &f.links[node-len(f.rows)] }
