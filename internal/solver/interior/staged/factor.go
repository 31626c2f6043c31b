package staged

import "github.com/stacklife/stacklife/internal/solver/interior/vector"

// inflation raises each diagonal by more than elimination can cancel by rounding.
const inflation = 1 + 4e-15

// factor takes the step of the last direction, factors the normal equations at the new
// point, and eliminates forward for the predictor. It returns the sum of all products xz.
func (s *Solver) factor(step steps, withoutCosts bool) (products float64) {
	products = s.advanceBorder(step)
	clear(s.matrix.values)
	clear(s.borderStep)
	for _, b := range s.Blocks {
		products += s.assemble(b, step, withoutCosts)
		s.eliminateHours(b)
		s.eliminateLevels(b)
		s.addCorner(b)
		s.forward(b)
	}
	if withoutCosts {
		clear(s.border.s)
	}
	s.factorBorder()
	return products
}

// assemble moves a block to the new point, and sums its part of A·D·Aᵀ.
func (s *Solver) assemble(b *Block, step steps, withoutCosts bool) (products float64) {
	w, dualStep := &s.work, vector.All(step.dual)
	for row, y := range b.y {
		vector.Combine1(y, y, b.dy[row], &dualStep)
		for node := row; node < b.nodes(); node++ {
			w.matrix[row][node].reset(w.buffers[row][node])
		}
		w.matrix[row][row].add(s.Pace.leastPivot, s.ones)
	}
	for k := range b.Links {
		link, node := &b.Links[k], len(b.Sides)+k
		clear(w.corner[node])
		for _, entry := range link.Entries {
			w.matrix[entry.Node][node].add(entry.Factor, s.seriesOf(entry.Term))
			link.scatter(-entry.Factor, vector.Dot(b.y[entry.Node], s.seriesOf(entry.Term)), s.border.s)
		}
	}
	for j := range b.Columns {
		c := &b.Columns[j]
		w.single.reset(c.s)
		w.single.add(c.Cost.Factor, s.seriesOf(c.Cost))
		s.addPaid(b, c, -1, b.y, s.borderY)
		w.single.stored()
		if withoutCosts {
			clear(c.s)
		}

		weight, end, rho := w.weights[j], w.ends[j][vector.Width:], s.regularisation(c.Typical)
		if c.Level != None {
			weight = b.levelWeights[c.Level-b.firstLevel()]
		}
		if c.Bounded {
			sum, stiffness := vector.AdvanceBounded(
				c.x,
				c.z,
				c.w,
				c.v,
				weight,
				end,
				w.follows[j][vector.Width:],
				c.dx,
				c.dz,
				c.dv,
				c.s,
				step.primal,
				step.dual,
				s.boundMove(b, c),
				rho,
			)
			products += sum.Sum()
			if c.SizeNode != None {
				s.addSize(b, j, stiffness)
			}
		} else {
			products += vector.Advance(c.x, c.z, weight, end, c.dx, c.dz, c.s, step.primal, step.dual, rho).Sum()
		}
		s.addColumn(b, j, weight)
	}
	return products
}

// addPaid adds to the workspace's single sum what the rows pay a column at the given duals, times sign.
func (s *Solver) addPaid(b *Block, c *Column, sign float64, y [][]float64, borderY []float64) {
	paid := &s.work.single
	for _, entry := range c.Entries {
		if entry.Node < len(y) {
			paid.add(sign*entry.Factor, y[entry.Node])
		} else {
			paid.addLanes(b.link(entry.Node).gather(sign*entry.Factor, borderY), s.seriesOf(entry.Term))
		}
	}
	if c.Level != None {
		// First the difference, which is far smaller than the duals and meets a large weight.
		paid.add(sign, next(y[c.Level]))
		paid.add(-sign, y[c.Level])
	}
}

func (s *Solver) addColumn(b *Block, j int, weight []float64) {
	entries, masked := b.Columns[j].Entries, s.work.masked[j]
	for k, entry := range entries {
		weighted := weight
		if entry.Series != nil {
			vector.Multiply(masked, weight, entry.Series)
			weighted = masked
		}
		s.addEntry(b, entry.Node, entry.Node, inflation*entry.Factor*entry.Factor, weighted, entry.Series)
		for _, earlier := range entries[:k] {
			s.addEntry(b, earlier.Node, entry.Node, earlier.Factor*entry.Factor, weighted, earlier.Series)
		}
	}
}

// addEntry adds factor·series·other to the matrix. Only among links may other be set.
func (s *Solver) addEntry(b *Block, node, laterNode int, factor float64, series, other []float64) {
	if node < len(b.Sides) {
		s.work.matrix[node][laterNode].add(factor, series)
	} else {
		s.addToCorner(node, laterNode, factor, vector.Dot(series, s.seriesOf(Term{Series: other})))
	}
}

func (s *Solver) addToCorner(node, otherNode int, factor float64, lanes vector.Lanes) {
	corner := &s.work.corner[min(node, otherNode)][max(node, otherNode)]
	for lane, value := range lanes {
		corner[lane] += float64(factor * value)
	}
}

// addSize makes a column whose bound is a size a part of that size's column.
func (s *Solver) addSize(b *Block, j int, stiffness vector.Lanes) {
	c, w := &b.Columns[j], &s.work
	follow := w.follows[j][vector.Width:]
	for _, entry := range c.Entries {
		s.addEntry(b, entry.Node, c.SizeNode, entry.Factor, follow, entry.Series)
	}
	if c.Level != None {
		w.matrix[c.Level][c.SizeNode].add(1, w.follows[j][:s.length])
		w.matrix[c.Level][c.SizeNode].add(-1, follow)
	}
	s.addToCorner(c.SizeNode, c.SizeNode, -1, stiffness)
	b.link(c.SizeNode).scatter(1, vector.Dot(follow, c.s), s.borderStep)
}

// multipliers returns the series for an entry of L, which exists from the first iteration on.
func (s *Solver) multipliers(b *Block, row, node int) []float64 {
	if b.below[row][node] == nil {
		b.below[row][node] = s.NewSeries()
	}
	return b.below[row][node]
}

// eliminateHours eliminates the rows that no other hour shares.
func (s *Solver) eliminateHours(b *Block) {
	matrix := s.work.matrix
	for row := range b.firstLevel() {
		vector.Invert(b.inverse[row], matrix[row][row].total())
		for node := row + 1; node < b.nodes(); node++ {
			if !matrix[row][node].isZero() {
				vector.Multiply(s.multipliers(b, row, node), matrix[row][node].total(), b.inverse[row])
			}
		}
		for node := row + 1; node < len(b.Sides); node++ {
			for later := node; later < b.nodes() && b.below[row][node] != nil; later++ {
				if b.below[row][later] != nil {
					matrix[node][later].addProduct(-1, b.below[row][node], matrix[row][later].total())
				}
			}
		}
		s.subtractFromCorner(b, row)
	}
}

// eliminateLevels factors the recursion over the hours, and takes each link through it.
func (s *Solver) eliminateLevels(b *Block) {
	matrix, first, d := s.work.matrix, b.firstLevel(), b.levelWeights
	switch b.Levels {
	case 0:
		return
	case 1:
		vector.Factor1(b.inverse[first], matrix[first][first].total(), d[0])
	default:
		vector.Factor2(b.inverse[first], b.inverseCross, b.inverse[first+1],
			matrix[first][first].total(), matrix[first][first+1].total(), matrix[first+1][first+1].total(), d[0], d[1])
	}
	last := len(b.Sides) - 1
	for node := len(b.Sides); node < b.nodes(); node++ {
		if one, other := &matrix[first][node], &matrix[last][node]; !one.isZero() || !other.isZero() {
			b.forwardLevels(one, other, s.multipliers(b, first, node), s.multipliers(b, last, node))
		}
	}
	for row := first; row <= last; row++ {
		s.subtractFromCorner(b, row)
	}
}

// forwardLevels eliminates the sums of the levels' rows in place. With one level, both are the same.
func (b *Block) forwardLevels(one, other *sum, scaledOne, scaledOther []float64) {
	first, d := b.firstLevel(), b.levelWeights
	if b.Levels == 1 {
		vector.Forward1(one.buffer, scaledOne, one.total(), b.inverse[first], d[0])
	} else {
		vector.Forward2(one.buffer, other.buffer, scaledOne, scaledOther, one.total(), other.total(),
			b.inverse[first], b.inverseCross, b.inverse[first+1], d[0], d[1])
	}
	one.value, other.value = one.buffer, other.buffer
}

func (s *Solver) subtractFromCorner(b *Block, row int) {
	for node := len(b.Sides); node < b.nodes(); node++ {
		if b.below[row][node] != nil {
			b.dotMultipliers(
				row,
				node,
				s.work.matrix[row][node].total(),
				func(later int, lanes vector.Lanes) { s.addToCorner(node, later, -1, lanes) },
			)
		}
	}
}

// dotMultipliers sums a series times a row's multipliers of each link from the given node on, three to a pass.
func (b *Block) dotMultipliers(row, from int, series []float64, use func(node int, lanes vector.Lanes)) {
	below := b.below[row]
	var nodes [3]int
	count := 0
	for node := from; node < len(below); node++ {
		if below[node] == nil {
			continue
		}
		nodes[count] = node
		count++
		if count == len(nodes) {
			first, second, third := vector.Dot3(series, below[nodes[0]], below[nodes[1]], below[nodes[2]])
			use(nodes[0], first)
			use(nodes[1], second)
			use(nodes[2], third)
			count = 0
		}
	}
	for _, node := range nodes[:count] {
		use(node, vector.Dot(series, below[node]))
	}
}

// addCorner adds a block's Schur complement to the border's matrix.
func (s *Solver) addCorner(b *Block) {
	for k := range b.Links {
		for l := k; l < len(b.Links); l++ {
			for lane, value := range s.work.corner[len(b.Sides)+k][len(b.Sides)+l] {
				i, j := b.Links[k].Unknowns[lane], b.Links[l].Unknowns[lane]
				if i == None || j == None {
					continue
				}
				if i == j && k != l {
					value *= 2 // A lone stretch opens and closes at the same level.
				}
				s.matrix.add(i, j, value)
			}
		}
	}
}
