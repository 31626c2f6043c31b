package ipm

import (
	"github.com/stacklife/stacklife/internal/solver/staircase"
	"github.com/stacklife/stacklife/internal/solver/vector"
)

// formulas are a batch's part of the Newton system, in the terms of the package comment.
// The structure is the same in every iteration, so they are set up once.
type formulas struct {
	// borderCosts is the hourly rows' part of the reduced costs of the border's variables.
	borderCosts dots

	// diagonals and offDiagonals give, for each row before the band, its pivot and its entries of L and C.
	diagonals    []*sum
	offDiagonals [][]*sum
	// bandEntries give what those rows leave of the band's matrix, bandOwn, and of B.
	bandEntries       []*sum
	bandOwn, bandD    [][]float64
	bandInverseRoots  [][]float64
	bandLinks         []bandSides
	schur, boundSides dots

	// forward gives L⁻¹·r in dy, but for the band's substitution. totalSides and reducedSides give q − Cᵀ·L⁻¹·r.
	forward                  []*sum
	totalSides, reducedSides dots
	// backward turns that into dy, once the border's step is known.
	backward []*sum
	bandDy   [][]float64
}

// bandSides is a column of B in the band's rows, with the band's factor, from the link's first element on.
type bandSides struct{ sides, inverseRoots, multipliers [][]float64 }

// plan is called again whenever a cost or a right side has changed.
func (b *batch) plan() {
	b.formulas = formulas{}
	b.planColumns()
	b.planFactor()
	b.planBand()
	b.planSchur()
	b.planSubstitution()
}

func (b *batch) newSum(out []float64) *sum { return &sum{out: out[:b.length], work: b.work} }

// coefficientsOf returns a border variable's coefficients in an hourly row, without their factor.
func (b *batch) coefficientsOf(link *formLink, e entry) []float64 {
	switch {
	case link.isClosing:
		return b.closes
	case link.level != nil:
		return b.opens
	}
	return b.valuesOf(e.coefficient)
}

func (b *batch) planColumns() {
	for j := range b.columns {
		c := &b.columns[j]
		c.reducedCost, c.ds = *b.newSum(c.s), *b.newSum(b.work.series(forResults, 0))
		// A level's two entries come first: their difference is far smaller than either, and meets a large d.
		for _, e := range c.entries {
			factor := -e.coefficient.Factor
			if e.node >= len(b.rows) {
				total := b.link(e.node)
				c.reducedCost.addVarying(factor, &total.value, b.valuesOf(e.coefficient), 0)
				c.ds.addVarying(factor, &total.step, b.valuesOf(e.coefficient), 0)
				continue
			}
			c.reducedCost.addProduct(factor, b.rows[e.node].y.at(e.lagged), b.variableValues(e.coefficient))
			c.ds.addProduct(factor, b.rows[e.node].dy.at(e.lagged), b.variableValues(e.coefficient))
		}
		if c.flow != nil {
			c.reducedCost.add(c.flow.Cost.Factor, b.valuesOf(c.flow.Cost))
		}
	}
	for k := range b.links {
		link, source := &b.links[k], &b.form.links[k]
		for _, e := range source.entries {
			duals, coefficients := b.rows[e.node].y.now(), b.coefficientsOf(source, e)
			b.borderCosts.add(&link.reducedCost, -e.coefficient.Factor, duals[link.first:], coefficients[link.first:])
		}
	}
}

// productOf returns the product of two coefficients' values, or nil if both are constant.
func (b *batch) productOf(one, other staircase.Series) []float64 {
	first, second := b.variableValues(one), b.variableValues(other)
	switch {
	case first == nil:
		return second
	case second == nil:
		return first
	}
	product := b.newSeries()
	vector.Multiply(product, first, second, 1)
	return product
}

// matrixEntry is an entry of M or B, less what the rows before it have eliminated. Levels go to the band apart.
func (b *batch) matrixEntry(out []float64, row, node int) *sum {
	s := b.newSum(out)
	for j := range b.columns {
		c := &b.columns[j]
		for _, e := range c.entries {
			if e.node != row {
				continue
			}
			if c.sizeNode == node {
				s.addProduct(e.coefficient.Factor, c.dxdu.at(e.lagged), b.variableValues(e.coefficient))
			}
			for _, other := range c.entries {
				if other.node != node || c.isLevel() {
					continue
				}
				factor := e.coefficient.Factor * other.coefficient.Factor
				if node == row {
					factor *= diagonalInflation
				}
				s.addProduct(factor, c.d, b.productOf(e.coefficient, other.coefficient))
			}
		}
	}
	if node >= len(b.rows) {
		source := b.form.link(node)
		for _, e := range source.entries {
			if e.node == row {
				s.add(e.coefficient.Factor, b.coefficientsOf(source, e))
			}
		}
	}
	for _, earlier := range b.rows[:min(row, b.form.firstBandRow())] {
		if earlier.factor[row] != nil && earlier.factor[node] != nil {
			s.subtract(earlier.factor[row], earlier.factor[node])
		}
	}
	return s
}

func (b *batch) planFactor() {
	for row := range b.form.firstBandRow() {
		b.diagonals = append(b.diagonals, b.matrixEntry(b.rows[row].inverseRoot, row, row))
		var entries []*sum
		for node, out := range b.rows[row].factor {
			if out != nil {
				entry := b.matrixEntry(out, row, node)
				entry.scale = b.rows[row].inverseRoot
				entries = append(entries, entry)
			}
		}
		b.offDiagonals = append(b.offDiagonals, entries)
	}
}

func (b *batch) planBand() {
	n, first := b.form.band, b.form.firstBandRow()
	for a, r := range b.rows[first:] {
		b.bandInverseRoots = append(b.bandInverseRoots, r.inverseRoot)
		b.bandDy = append(b.bandDy, r.dy.now())
		b.bandD = append(b.bandD, b.work.zeros)
		for c := range n {
			own := b.work.zeros
			if c >= a {
				own = b.work.series(forBand, a*n+c)
				entry := b.matrixEntry(own, first+a, first+c)
				if c == a {
					entry.addVarying(1, &b.work.dualRegularisation, b.work.ones, 0)
				}
				b.bandEntries = append(b.bandEntries, entry)
			}
			b.bandOwn = append(b.bandOwn, own)
		}
	}
	for j := range b.columns {
		if c := &b.columns[j]; c.isLevel() {
			b.bandD[c.entries[1].node-first] = c.d
		}
	}
	for node := len(b.rows); node < b.form.nodes() && n > 0; node++ {
		if b.rows[first].factor[node] != nil {
			b.planBandLink(node)
		}
	}
}

func (b *batch) planBandLink(node int) {
	from := b.link(node).first
	tails := func(all [][]float64) (cut [][]float64) {
		for _, series := range all {
			cut = append(cut, series[from:])
		}
		return cut
	}
	var sides [][]float64
	for row := b.form.firstBandRow(); row < len(b.rows); row++ {
		entry := b.matrixEntry(b.rows[row].factor[node], row, node)
		// Only a closing level starts late, and it has no more than its own coefficient.
		entry.out, entry.terms = entry.out[from:], tails(entry.terms)
		b.bandEntries = append(b.bandEntries, entry)
		sides = append(sides, entry.out)
	}
	b.bandLinks = append(b.bandLinks, bandSides{sides, tails(b.bandInverseRoots), tails(b.bandMultipliers)})
}

func (b *batch) schurEntry(node, other int) *vector.Lanes {
	return &b.link(min(node, other)).schur[max(node, other)-len(b.rows)]
}

// planSchur sums the hourly variables' part of E, and −Cᵀ·C.
func (b *batch) planSchur() {
	for j := range b.columns {
		c := &b.columns[j]
		if c.sizeNode != none {
			b.boundSides.add(&b.link(c.sizeNode).side, 1, c.dxdu.now(), c.s)
		}
		for k, e := range c.entries {
			if e.node < len(b.rows) {
				continue
			}
			for _, other := range c.entries[k:] {
				values := b.productOf(e.coefficient, other.coefficient)
				if values == nil {
					values = b.isHour
				}
				factor := e.coefficient.Factor * other.coefficient.Factor
				if other.node == e.node {
					factor *= diagonalInflation
				}
				b.schur.add(b.schurEntry(e.node, other.node), factor, c.d, values)
			}
			if c.sizeNode != none {
				into := b.schurEntry(e.node, c.sizeNode)
				b.schur.add(into, e.coefficient.Factor, c.dxdu.now(), b.valuesOf(e.coefficient))
			}
		}
	}
	for _, r := range b.rows {
		for node := len(b.rows); node < len(r.factor); node++ {
			for other := node; other < len(r.factor) && r.factor[node] != nil; other++ {
				if r.factor[other] != nil {
					from := max(b.link(node).first, b.link(other).first)
					b.schur.add(b.schurEntry(node, other), -1, r.factor[node][from:], r.factor[other][from:])
				}
			}
		}
	}
}

// residualOf is b − A·xFree in a row.
func (b *batch) residualOf(out []float64, row int) *sum {
	s := b.newSum(out)
	s.add(b.rows[row].sideFactor, b.rows[row].side)
	for k := range b.links {
		link, source := &b.links[k], &b.form.links[k]
		for _, e := range source.entries {
			if e.node == row {
				s.addVarying(-e.coefficient.Factor, &link.value, b.coefficientsOf(source, e), link.first)
			}
		}
	}
	for j := range b.columns {
		c := &b.columns[j]
		for _, e := range c.entries {
			if e.node == row {
				s.addProduct(-e.coefficient.Factor, c.xFree.at(e.lagged), b.variableValues(e.coefficient))
			}
		}
	}
	return s
}

func (b *batch) planSubstitution() {
	for j := range b.columns {
		c := &b.columns[j]
		for _, e := range c.entries {
			if e.node >= len(b.rows) {
				b.totalSides.add(&b.link(e.node).side, -e.coefficient.Factor, c.xFree.now(), b.valuesOf(e.coefficient))
			}
		}
	}
	for row, r := range b.rows {
		forward, backward := b.residualOf(r.dy, row), b.newSum(r.dy)
		if row < b.form.firstBandRow() {
			forward.scale, backward.scale = r.inverseRoot, r.inverseRoot
		}
		for _, earlier := range b.rows[:row] {
			if earlier.factor[row] != nil {
				forward.subtract(earlier.factor[row], earlier.dy.now())
			}
		}
		backward.add(1, r.dy)
		for node, entries := range r.factor {
			switch {
			case entries == nil:
			case node < len(b.rows):
				backward.subtract(entries, b.rows[node].dy.now())
			default:
				link := b.link(node)
				backward.addVarying(-1, &link.step, entries, link.first)
				b.reducedSides.add(&link.side, -1, r.dy.now()[link.first:], entries[link.first:])
			}
		}
		b.forward, b.backward = append(b.forward, forward), append(b.backward, backward)
	}
}
