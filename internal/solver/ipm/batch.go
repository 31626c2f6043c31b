package ipm

import (
	"github.com/stacklife/stacklife/internal/solver/staircase"
	"github.com/stacklife/stacklife/internal/solver/vector"
)

// batch is the state of vector.Width segments of one period. Its formulas are set up in plan.go.
type batch struct {
	*layout
	form    *form
	work    *workspace
	columns []column
	rows    []row
	links   []link
	// bandMultipliers and the rows' inverse roots are the band's factor; see vector.FactorBand.
	bandMultipliers [][]float64
	formulas
}

// variables is the state of a series of variables. w, v and dv are nil without upper bounds.
type variables struct {
	x, z, w, v, s []float64
	dx, dz, dv    []float64
	// weight is how much each bound counts in the barrier.
	weight float64
}

type column struct {
	*formColumn
	variables
	// d, xFree and dxdu lie in the workspace.
	d           []float64
	xFree, dxdu withPast
	// reducedCost is s, and ds its step.
	reducedCost, ds sum
}

type row struct {
	side       []float64
	sideFactor float64
	y, dy      withFuture
	// inverseRoot is 1 over the row's diagonal entry of L, and factor has its entries of L and C, by later node.
	inverseRoot []float64
	factor      [][]float64
}

// link holds, for each segment, the numbers of one of the border's unknowns.
type link struct {
	unknowns [vector.Width]int
	// first is the first element that the link touches.
	first int
	// value is the unknown's x or, for a total, its y. step is the step of that.
	value, step vector.Lanes
	// reducedCost, side and schur are the batch's parts of the border's s, of q, and of the Schur complement by link.
	reducedCost, side vector.Lanes
	schur             []vector.Lanes
}

// withPast is a series after a step of zeros, and withFuture one before such a step.
type (
	withPast   []float64
	withFuture []float64
)

// at gives the series or, for a lagged entry, that of the hour before.
func (s withPast) at(lagged bool) []float64 {
	if lagged {
		return s[:len(s)-vector.Width]
	}
	return s[vector.Width:]
}

// at gives the series or, for a lagged entry, that of the hour after.
func (s withFuture) at(lagged bool) []float64 {
	if lagged {
		return s[vector.Width:]
	}
	return s[:len(s)-vector.Width]
}

func (s withPast) now() []float64   { return s.at(false) }
func (s withFuture) now() []float64 { return s.at(false) }

// workspace is what a batch needs only while it is its turn, and so stays in the cache.
type workspace struct {
	memory *arena
	// length is that of the longest batch, and of one more step.
	length      int
	zeros, ones []float64
	// dualRegularisation is in every lane.
	dualRegularisation vector.Lanes
	// pools has the series for each use.
	pools [uses][][]float64
}

// The uses of a workspace's series.
const (
	forProducts = iota
	forResults
	forD
	forXFree
	forDxdu
	forBand
	uses
)

func newWorkspace(memory *arena, length int) *workspace {
	w := &workspace{memory: memory, length: length + vector.Width}
	w.zeros, w.ones = memory.take(w.length), memory.take(w.length)
	for i := range w.ones {
		w.ones[i] = 1
	}
	return w
}

func (w *workspace) series(use, number int) []float64 {
	for len(w.pools[use]) <= number {
		w.pools[use] = append(w.pools[use], w.memory.take(w.length))
	}
	return w.pools[use][number]
}

func (w *workspace) scratch(number int) []float64 { return w.series(forProducts, number) }

func (s *Solver) newBatch(f *form, l *layout) *batch {
	b := &batch{layout: l, form: f, work: s.work}
	for k := range f.links {
		b.links = append(b.links, b.newLink(&f.links[k]))
	}
	for node := range f.rows {
		b.rows = append(b.rows, b.newRow(node))
	}
	for range f.band * f.band {
		b.bandMultipliers = append(b.bandMultipliers, l.newSeries())
	}
	b.columns = make([]column, len(f.columns))
	for j := range b.columns {
		c := &b.columns[j]
		c.formColumn = &f.columns[j]
		c.variables = newVariables(l.memory, l.length, c.isBounded(), c.formColumn.weight)
		c.d = s.work.series(forD, j)[:l.length]
		c.xFree = s.work.series(forXFree, j)[:l.length+vector.Width]
		c.dxdu = s.work.series(forDxdu, 0)[:l.length+vector.Width]
		upper := c.cap
		if c.sizeNode != none {
			// Only a size's column reads dxdu, so all others may write to one series.
			c.dxdu = s.work.series(forDxdu, 1+j)[:l.length+vector.Width]
			upper = s.border.x[b.link(c.sizeNode).unknowns[0]]
		}
		b.start(c, upper)
	}
	b.plan()
	return b
}

func (b *batch) newLink(source *formLink) link {
	added := link{schur: make([]vector.Lanes, len(b.form.links))}
	for k := range added.unknowns {
		added.unknowns[k] = none
		if k < len(b.segments) {
			added.unknowns[k] = source.unknownOfEach[b.firstSegment+k]
		}
	}
	if source.isClosing {
		added.first = b.lastStep()
	}
	return added
}

func (b *batch) newRow(node int) row {
	side := b.form.rows[node].side
	r := row{
		side:        b.valuesOf(side),
		sideFactor:  side.Factor,
		y:           b.memory.take(b.length + vector.Width),
		dy:          b.memory.take(b.length + vector.Width),
		inverseRoot: b.newSeries(),
		factor:      make([][]float64, b.form.nodes()),
	}
	first := node + 1
	if node >= b.form.firstBandRow() {
		first = len(b.form.rows) // The band has its own multipliers.
	}
	for later := first; later < b.form.nodes(); later++ {
		if b.form.pattern[node][later] {
			r.factor[later] = b.newSeries()
		}
	}
	return r
}

func newVariables(memory *arena, length int, isBounded bool, weight float64) variables {
	v := variables{weight: weight}
	for _, series := range []*[]float64{&v.x, &v.z, &v.s, &v.dx, &v.dz} {
		*series = memory.take(length)
	}
	if isBounded {
		v.w, v.v, v.dv = memory.take(length), memory.take(length), memory.take(length)
	}
	return v
}

// start puts a column at its typical value, wherever it exists. A dual of 1 marks a bound for centreDuals.
func (b *batch) start(c *column, upper float64) {
	for i, share := range b.valuesOf(c.most) {
		if share == 0 {
			continue
		}
		most := upper
		if c.sizeNode == none {
			most = min(upper, share*c.most.Factor)
		}
		c.x[i], c.z[i] = startOf(c.typical, most), 1
		if c.w != nil {
			c.w[i], c.v[i] = most-c.x[i], 1
		}
	}
}

func (b *batch) link(node int) *link { return &b.links[node-len(b.rows)] }

// variableValues returns the values of a coefficient that is not constant, and else nil.
func (b *batch) variableValues(coefficient staircase.Series) []float64 {
	if coefficient.Values == nil {
		return nil
	}
	return b.valuesOf(coefficient)
}

// gather reads each segment's entry of a vector of the border.
func (l *link) gather(into *vector.Lanes, values []float64) {
	for k, unknown := range l.unknowns {
		if unknown != none {
			into[k] = values[unknown]
		}
	}
}

// scatter moves each segment's number to its entry of a vector of the border.
func (l *link) scatter(from *vector.Lanes, values []float64) {
	for k, unknown := range l.unknowns {
		if unknown != none {
			values[unknown] += from[k]
		}
	}
	*from = vector.Lanes{}
}
