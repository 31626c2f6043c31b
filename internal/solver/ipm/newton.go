package ipm

import (
	"slices"

	"github.com/stacklife/stacklife/internal/solver/vector"
)

// steps are the shares of a direction to go.
type steps struct{ primal, dual float64 }

// ratioTest holds the least dx/x and dz/z of a direction, or 0.
type ratioTest struct{ primal, dual float64 }

func (r *ratioTest) add(primal, dual float64) {
	r.primal, r.dual = min(r.primal, primal), min(r.dual, dual)
}

// longest returns the steps, of at most 1, that go the given fraction of the way to the nearest bound.
func (r *ratioTest) longest(fraction float64) steps {
	return steps{primal: fraction / max(-r.primal, fraction), dual: fraction / max(-r.dual, fraction)}
}

// prediction sums up the predictor.
type prediction struct {
	ratioTest
	zdx, dxdz float64
}

func (p *prediction) add(least, greatest, zdx, dxdz float64) {
	p.ratioTest.add(least, -1-greatest)
	p.zdx += zdx
	p.dxdz += dxdz
}

// gapAfter uses that z·dx + x·dz = −x·z.
func (p *prediction) gapAfter(gap float64, step steps) float64 {
	return gap + float64(step.primal*p.zdx) - float64(step.dual*(gap+p.zdx)) + float64(step.primal*step.dual*p.dxdz)
}

// sweep returns the batches in the reverse of the last order, since the last one is still in the cache.
// An iteration is three sweeps: factor, predict and correct. Each does all that it can with one batch before the next.
func (s *Solver) sweep() []*batch {
	slices.Reverse(s.batches)
	return s.batches
}

// factor takes a step along the last direction, factors the Newton system at the new point, and
// substitutes forward for the predictor. It returns the duality gap.
func (s *Solver) factor(step steps, withoutCosts bool) (gap float64) {
	gap = s.border.advance(step)
	s.work.dualRegularisation = vector.All(s.regularisation.dual)
	for _, b := range s.sweep() {
		b.gatherValues(&s.border)
		gap += b.advance(step, s.regularisation, withoutCosts)
		b.factor(s.regularisation)
		b.boundSides.evaluate()
		b.substituteForward()
		s.border.addBatch(b)
	}
	if withoutCosts {
		clear(s.border.s)
	}
	s.border.factor(s.regularisation)
	return gap
}

// centring says where the corrector aims each product: at mu, less secondOrder times the predictor's dx·dz.
type centring struct{ mu, secondOrder float64 }

// predict completes the predictor that factor began, and substitutes forward for the corrector.
// It leaves the corrector's targets in dz and dv.
func (s *Solver) predict(aim centring) prediction {
	p := s.border.predict(aim)
	for _, b := range s.sweep() {
		b.substituteBackward(s.border.step)
		b.predict(&p, aim, s.regularisation)
		b.substituteForward()
	}
	clear(s.border.step)
	for _, b := range s.batches {
		b.scatterSides(s.border.step)
	}
	return p
}

// correct completes the direction that aims each product at its target.
func (s *Solver) correct(mu float64) ratioTest {
	ratios := s.border.correct(float64(mu * s.settings.damping))
	for _, b := range s.sweep() {
		b.substituteBackward(s.border.step)
		b.correct(&ratios, s.regularisation)
	}
	return ratios
}

func (b *batch) gatherValues(border *border) {
	for k := range b.links {
		link := &b.links[k]
		if b.form.links[k].total != nil {
			link.gather(&link.value, border.y)
		} else {
			link.gather(&link.value, border.x)
		}
	}
}

func (b *batch) scatterSides(sides []float64) {
	for k := range b.links {
		b.links[k].scatter(&b.links[k].side, sides)
	}
}

// boundStep is du.
func (b *batch) boundStep(c *column) float64 {
	if c.sizeNode == none {
		return 0
	}
	return b.link(c.sizeNode).step[0]
}

func (b *batch) advance(step steps, r regularisation, withoutCosts bool) (gap float64) {
	for _, row := range b.rows {
		vector.AddScaled(row.y.now(), row.dy, step.dual)
	}
	b.borderCosts.evaluate()
	for j := range b.columns {
		c := &b.columns[j]
		if withoutCosts {
			clear(c.s)
		} else {
			c.reducedCost.evaluate()
		}
		var gaps, curvature vector.Lanes
		rho, xFree := r.rho(c.typical), c.xFree.now()
		if c.w != nil {
			gaps, curvature = vector.AdvanceBounded(c.x, c.z, c.w, c.v, c.d, xFree, c.dxdu.now(), c.dx, c.dz, c.dv, c.s,
				step.primal, step.dual, b.boundStep(c), rho)
		} else {
			gaps = vector.Advance(c.x, c.z, c.d, xFree, c.dx, c.dz, c.s, step.primal, step.dual, rho)
		}
		if c.sizeNode != none {
			addScaled(b.schurEntry(c.sizeNode, c.sizeNode), -1, &curvature)
		}
		gap += gaps.Sum()
	}
	return gap
}

func (b *batch) factor(r regularisation) {
	for row, diagonal := range b.diagonals {
		vector.InvertRoot(b.rows[row].inverseRoot, diagonal.read(), r.dual)
		for _, entry := range b.offDiagonals[row] {
			entry.evaluate()
		}
	}
	if n := b.form.band; n > 0 {
		for _, entry := range b.bandEntries {
			entry.evaluate()
		}
		vector.FactorBand(n, b.bandInverseRoots, b.bandMultipliers, b.bandOwn, b.bandD, b.form.next)
		for _, link := range b.bandLinks {
			vector.ForwardBand(n, link.sides, link.sides, link.inverseRoots, link.multipliers, b.form.next)
		}
	}
	b.schur.evaluate()
}

func (b *batch) predict(p *prediction, aim centring, r regularisation) {
	for j := range b.columns {
		c := &b.columns[j]
		ds, xFree := c.ds.read(), c.xFree.now()
		mu, rho := float64(aim.mu*c.variables.weight), r.rho(c.typical)
		var least, greatest, zdx, dxdz, gradient vector.Lanes
		if c.w != nil {
			least, greatest, zdx, dxdz, gradient = vector.PredictBounded(c.dz, c.dv, xFree, ds, c.x, c.z, c.w, c.v, c.s,
				mu, aim.secondOrder, b.boundStep(c), rho)
		} else {
			least, greatest, zdx, dxdz = vector.Predict(c.dz, xFree, ds, c.x, c.z, c.s, mu, aim.secondOrder, rho)
		}
		if c.sizeNode != none {
			addScaled(&b.link(c.sizeNode).side, 1, &gradient)
		}
		p.add(least.Min(), greatest.Max(), zdx.Sum(), dxdz.Sum())
	}
}

func (b *batch) correct(ratios *ratioTest, r regularisation) {
	for j := range b.columns {
		c := &b.columns[j]
		ds, rho := c.ds.read(), r.rho(c.typical)
		var primal, dual vector.Lanes
		if c.w != nil {
			primal, dual = vector.CorrectBounded(c.dx, c.dz, c.dv, ds, c.x, c.z, c.w, c.v, c.s, b.boundStep(c), rho)
		} else {
			primal, dual = vector.Correct(c.dx, c.dz, ds, c.x, c.z, c.s, rho)
		}
		ratios.add(primal.Min(), dual.Min())
	}
}

func (b *batch) substituteForward() {
	b.totalSides.evaluate()
	for _, row := range b.forward {
		row.evaluate()
	}
	if n := b.form.band; n > 0 {
		vector.ForwardBand(n, b.bandDy, b.bandDy, b.bandInverseRoots, b.bandMultipliers, b.form.next)
	}
	b.reducedSides.evaluate()
}

// substituteBackward completes dy from the border's step.
func (b *batch) substituteBackward(borderStep []float64) {
	for k := range b.links {
		b.links[k].gather(&b.links[k].step, borderStep)
	}
	first := b.form.firstBandRow()
	for _, row := range b.backward[first:] {
		row.evaluate()
	}
	if n := b.form.band; n > 0 {
		vector.BackwardBand(n, b.bandDy, b.bandInverseRoots, b.bandMultipliers, b.form.next)
	}
	for _, row := range slices.Backward(b.backward[:first]) {
		row.evaluate()
	}
}
