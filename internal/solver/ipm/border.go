package ipm

import (
	"github.com/stacklife/stacklife/internal/solver/staircase"
	"github.com/stacklife/stacklife/internal/solver/vector"
)

// heldFixed is the diagonal of a variable that must not move.
const heldFixed = -1e200

// border is the state of all that ties segments together. Its variables follow the same formulas as the hourly
// ones, one at a time. Their z and v are stored over their weights, so that all products aim at the same μ.
type border struct {
	unknowns  []unknown
	couplings []coupling
	ofSize    map[*staircase.Size]int
	// ofTotal has a total's row for each group, or none.
	ofTotal map[*staircase.Row][]int

	variables
	// step is q, the right side of the border's equations, and then their solution dp.
	y, step []float64
	matrix  skyline
}

// advance takes the step, and starts the sums to which the batches add. It returns its part of the gap.
func (b *border) advance(step steps) (gap float64) {
	for i := range b.unknowns {
		u := &b.unknowns[i]
		b.s[i] = u.cost()
		if u.isRow {
			b.y[i] += float64(step.dual * b.step[i])
			continue
		}
		b.x[i] += float64(step.primal * b.dx[i])
		b.w[i] -= float64(step.primal * b.dx[i])
		b.z[i] += float64(step.dual * b.dz[i])
		b.v[i] += float64(step.dual * b.dv[i])
		gap += float64(b.x[i]*b.z[i]) + float64(b.w[i]*b.v[i])
	}
	for _, c := range b.couplings {
		b.s[c.variable] -= float64(c.coefficient * b.y[c.row])
	}
	clear(b.matrix.values)
	clear(b.step)
	return gap
}

// addBatch takes over a batch's parts of the reduced costs, of the right side and of the Schur complement.
func (b *border) addBatch(from *batch) {
	from.scatterSides(b.step)
	for k := range from.links {
		link := &from.links[k]
		link.scatter(&link.reducedCost, b.s)
		for l := k; l < len(from.links); l++ {
			for segment := range from.segments {
				i, j, value := link.unknowns[segment], from.links[l].unknowns[segment], link.schur[l][segment]
				if i == j && k != l {
					value *= 2 // A lone segment opens and closes at the same level.
				}
				b.matrix.add(i, j, value)
			}
			link.schur[l] = vector.Lanes{}
		}
	}
}

// overDistance is value/distance for a bound that exists, as its dual tells, and else 0.
func overDistance(value, distance, dual float64) float64 {
	if dual > 0 {
		return value / distance
	}
	return 0
}

func (b *border) factor(r regularisation) {
	for i, u := range b.unknowns {
		switch {
		case u.isRow:
			b.matrix.add(i, i, r.dual)
		case b.z[i] > 0:
			curvature := b.z[i]/b.x[i] + overDistance(b.v[i], b.w[i], b.v[i])
			b.matrix.add(i, i, -float64(u.weight*curvature)-r.rho(u.typical))
		default:
			b.matrix.add(i, i, heldFixed)
		}
	}
	for _, c := range b.couplings {
		b.matrix.add(c.variable, c.row, c.coefficient)
	}
	b.matrix.factor()
}

// addResiduals adds each total's right side, less what the border's variables give it.
func (b *border) addResiduals(sides []float64) {
	for i, u := range b.unknowns {
		sides[i] += u.side
	}
	for _, c := range b.couplings {
		sides[c.row] -= float64(c.coefficient * b.x[c.variable])
	}
}

// solve completes the right side that the batches have left in step, and solves for the step.
func (b *border) solve() {
	b.addResiduals(b.step)
	for i := range b.unknowns {
		b.step[i] += b.s[i]
	}
	b.matrix.solve(b.step)
	for i, u := range b.unknowns {
		if !u.isRow && !(b.z[i] > 0) {
			b.step[i] = 0
		}
		b.dx[i] = b.step[i]
	}
}

func (b *border) predict(aim centring) (p prediction) {
	b.solve()
	bound := func(distance, dual, step float64) (target float64) {
		ratio := overDistance(step, distance, dual)
		dxdz := float64(dual * step * (-ratio - 1))
		p.add(ratio, ratio, float64(dual*step), dxdz)
		return aim.mu - float64(aim.secondOrder*dxdz)
	}
	for i := range b.unknowns {
		b.dz[i] = bound(b.x[i], b.z[i], b.dx[i])
		b.dv[i] = bound(b.w[i], b.v[i], -b.dx[i])
	}
	return p
}

// correct charges each size the damping cost for its typical value.
func (b *border) correct(dampingCost float64) (ratios ratioTest) {
	for i, u := range b.unknowns {
		gradient := overDistance(b.dv[i], b.w[i], b.v[i]) - overDistance(b.dz[i], b.x[i], b.z[i])
		if u.size != nil {
			gradient += dampingCost / u.typical
		}
		b.step[i] += float64(u.weight * gradient)
	}
	b.solve()
	bound := func(distance, dual, step, target float64) (dualStep float64) {
		if !(dual > 0) {
			return 0
		}
		dualStep = (target-float64(dual*step))/distance - dual
		ratios.add(step/distance, dualStep/dual)
		return dualStep
	}
	for i := range b.unknowns {
		b.dz[i] = bound(b.x[i], b.z[i], b.dx[i], b.dz[i])
		b.dv[i] = bound(b.w[i], b.v[i], -b.dx[i], b.dv[i])
	}
	return ratios
}
