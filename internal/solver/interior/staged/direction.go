package staged

import (
	"slices"

	"github.com/stacklife/stacklife/internal/solver/interior/vector"
)

// steps are the shares of a direction to go.
type steps struct{ primal, dual float64 }

// falls are the steepest falls of a direction, as shares of the values.
type falls struct{ primal, dual float64 }

func (f *falls) add(primal, dual float64) {
	f.primal, f.dual = min(f.primal, primal), min(f.dual, dual)
}

// longest returns the steps, of at most 1, that go the given share of the way to the nearest bound.
func (f *falls) longest(share float64) steps {
	return steps{primal: share / max(-f.primal, share), dual: share / max(-f.dual, share)}
}

// prediction sums up the predictor.
type prediction struct {
	falls
	zdx, dxdz float64
}

func (p *prediction) add(least, greatest, zdx, dxdz float64) {
	p.falls.add(least, -1-greatest)
	p.zdx, p.dxdz = p.zdx+zdx, p.dxdz+dxdz
}

// productsAfter uses that z·dx + x·dz = -xz.
func (p *prediction) productsAfter(products float64, step steps) float64 {
	return products + float64(step.primal*p.zdx) - float64(step.dual*(products+p.zdx)) + float64(step.primal*step.dual*p.dxdz)
}

// sumSides starts each hourly row's sum at b − A·ends, and adds the same for the border's rows to borderSides.
func (s *Solver) sumSides(b *Block, borderSides []float64) {
	w := &s.work
	for row, side := range b.Sides {
		w.sides[row].reset(w.buffers[row][row])
		w.sides[row].add(side.Factor, s.seriesOf(side))
	}
	for k := range b.Links {
		for _, entry := range b.Links[k].Entries {
			w.sides[entry.Node].addLanes(b.Links[k].gather(-entry.Factor, s.border.x), s.seriesOf(entry.Term))
		}
	}
	for j := range b.Columns {
		c, end := &b.Columns[j], w.ends[j][vector.Width:]
		for _, entry := range c.Entries {
			if entry.Node < len(b.Sides) {
				w.sides[entry.Node].add(-entry.Factor, end)
			} else {
				b.link(entry.Node).scatter(-entry.Factor, vector.Dot(end, s.seriesOf(entry.Term)), borderSides)
			}
		}
		if c.Level != None {
			w.sides[c.Level].add(1, end)
			w.sides[c.Level].add(-1, w.ends[j][:s.length])
		}
	}
}

// forward eliminates a block's right side, given its columns' ends. It leaves in dy the
// solution for a border that stays, but for the backward substitution.
func (s *Solver) forward(b *Block) {
	sides, first, last := s.work.sides, b.firstLevel(), len(b.Sides)-1
	s.sumSides(b, s.borderStep)
	for row := range b.Sides {
		if row < first {
			vector.Multiply(b.dy[row], sides[row].total(), b.inverse[row])
			for later := row + 1; later <= last; later++ {
				if b.below[row][later] != nil {
					sides[later].addProduct(-1, b.below[row][later], sides[row].total())
				}
			}
		} else if row == first {
			b.forwardLevels(&sides[first], &sides[last], b.dy[first], b.dy[last])
		}
		b.dotMultipliers(
			row,
			len(b.Sides),
			sides[row].total(),
			func(node int, lanes vector.Lanes) { b.link(node).scatter(-1, lanes, s.borderStep) },
		)
	}
}

// backward completes dy, given the border's direction.
func (s *Solver) backward(b *Block) {
	total, first, d := &s.work.single, b.firstLevel(), b.levelWeights
	for row, dy := range slices.Backward(b.dy) {
		total.reset(dy)
		total.add(1, dy)
		for node, multipliers := range b.below[row] {
			if multipliers != nil && node < len(b.Sides) {
				total.addProduct(-1, multipliers, b.dy[node])
			} else if multipliers != nil {
				total.addLanes(b.link(node).gather(-1, s.borderStep), multipliers)
			}
		}
		total.total()
		if row == first && b.Levels == 1 {
			vector.Backward1(dy, b.inverse[row], d[0])
		} else if row == first {
			vector.Backward2(dy, b.dy[row+1], b.inverse[row], b.inverseCross, b.inverse[row+1], d[0], d[1])
		}
	}
}

// eachColumn completes the step of the duals, and visits each column with what that step pays it.
// It takes the blocks backward, since the last one is still in the cache.
func (s *Solver) eachColumn(visit func(c *Column, paid []float64, boundMove, rho float64)) {
	for _, b := range slices.Backward(s.Blocks) {
		s.backward(b)
		for j := range b.Columns {
			c := &b.Columns[j]
			s.work.single.reset(s.work.spare)
			s.addPaid(b, c, 1, b.dy, s.borderStep)
			visit(c, s.work.single.total(), s.boundMove(b, c), s.regularisation(c.Typical))
		}
	}
}

// predict completes the predictor that factor began. It leaves dx·dz in dz, and dw·dv in dv.
func (s *Solver) predict() prediction {
	p := s.predictBorder()
	s.eachColumn(func(c *Column, paid []float64, boundMove, rho float64) {
		var least, greatest, zdx, dxdz vector.Lanes
		if c.Bounded {
			least, greatest, zdx, dxdz = vector.PredictBounded(
				c.dz,
				c.dv,
				paid,
				c.x,
				c.z,
				c.w,
				c.v,
				c.s,
				boundMove,
				rho,
			)
		} else {
			least, greatest, zdx, dxdz = vector.Predict(c.dz, paid, c.x, c.z, c.s, rho)
		}
		p.add(least.Min(), greatest.Max(), zdx.Sum(), dxdz.Sum())
	})
	return p
}

// correct finds the direction that aims each product xz at the target, less what dz and dv hold.
func (s *Solver) correct(target float64) falls {
	clear(s.borderStep)
	for _, b := range s.Blocks {
		for j := range b.Columns {
			c, end := &b.Columns[j], s.work.ends[j][vector.Width:]
			if !c.Bounded {
				vector.Aim(end, c.dz, c.x, c.z, c.s, float64(target*c.weight), s.regularisation(c.Typical))
			} else if pull := vector.AimBounded(end, c.dz, c.dv, c.x, c.z, c.w, c.v, c.s, float64(target*c.weight), s.regularisation(c.Typical)); c.SizeNode != None {
				b.link(c.SizeNode).scatter(1, pull, s.borderStep)
			}
		}
		s.forward(b)
	}
	f := s.correctBorder(target)
	s.eachColumn(func(c *Column, paid []float64, boundMove, rho float64) {
		var primal, dual vector.Lanes
		if c.Bounded {
			primal, dual = vector.CorrectBounded(
				c.dx,
				c.dz,
				c.dv,
				paid,
				c.x,
				c.z,
				c.w,
				c.v,
				c.s,
				float64(target*c.weight),
				boundMove,
				rho,
			)
		} else {
			primal, dual = vector.Correct(c.dx, c.dz, paid, c.x, c.z, c.s, float64(target*c.weight), rho)
		}
		f.add(primal.Min(), dual.Min())
	})
	return f
}
