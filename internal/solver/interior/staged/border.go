package staged

// The border's columns follow the formulas of package vector, one at a time. Their z and v are
// stored over the column's Weight, so that their products aim at the same target as all others.

// heldFixed is the diagonal of a column that must not move.
const heldFixed = -1e200

// advanceBorder takes the step, sets the reduced costs but for the blocks' part, and sums the products.
func (s *Solver) advanceBorder(step steps) (products float64) {
	b := &s.border
	for i, u := range s.Border {
		if u.IsRow {
			s.borderY[i] += float64(step.dual * s.borderStep[i])
			continue
		}
		b.x[i], b.w[i] = b.x[i]+float64(step.primal*b.dx[i]), b.w[i]-float64(step.primal*b.dx[i])
		b.z[i], b.v[i] = b.z[i]+float64(step.dual*b.dz[i]), b.v[i]+float64(step.dual*b.dv[i])
		products += float64(b.x[i]*b.z[i]) + float64(b.w[i]*b.v[i])
	}
	for i, u := range s.Border {
		b.s[i] = u.Cost - float64(u.Coefficient*s.borderY[u.Row])
	}
	return products
}

// overDistance is value/distance for a bound that exists, as its dual tells, and else 0.
func overDistance(value, distance, dual float64) float64 {
	if dual > 0 {
		return value / distance
	}
	return 0
}

func (s *Solver) factorBorder() {
	b := &s.border
	for i, u := range s.Border {
		switch {
		case u.IsRow:
			s.matrix.add(i, i, s.Pace.leastPivot)
		case b.z[i] > 0:
			s.matrix.add(
				i,
				i,
				-float64(u.Weight*(b.z[i]/b.x[i]+overDistance(b.v[i], b.w[i], b.v[i])))-s.regularisation(u.Typical),
			)
		default:
			s.matrix.add(i, i, heldFixed)
		}
		if u.Coefficient != 0 {
			s.matrix.add(i, u.Row, u.Coefficient)
		}
	}
	s.matrix.factor()
}

// addBorderSides adds each border row's right side, less what the border's columns give it.
func (s *Solver) addBorderSides(sides []float64) {
	for i, u := range s.Border {
		sides[i] += u.Side
		sides[u.Row] -= float64(u.Coefficient * s.border.x[i])
	}
}

// solveBorder completes the right side that the blocks have left in borderStep, and solves for the border's step.
func (s *Solver) solveBorder() {
	s.addBorderSides(s.borderStep)
	for i := range s.Border {
		s.borderStep[i] += s.border.s[i]
	}
	s.matrix.solve(s.borderStep)
	for i, u := range s.Border {
		if !u.IsRow && !(s.border.z[i] > 0) {
			s.borderStep[i] = 0
		}
		s.border.dx[i] = s.borderStep[i]
	}
}

func (s *Solver) predictBorder() (p prediction) {
	s.solveBorder()
	b := &s.border
	bound := func(distance, dual, move float64) (secondOrder float64) {
		share := overDistance(move, distance, dual)
		secondOrder = float64(dual * move * (-share - 1))
		p.add(share, share, float64(dual*move), secondOrder)
		return secondOrder
	}
	for i := range s.Border {
		b.dz[i], b.dv[i] = bound(b.x[i], b.z[i], b.dx[i]), bound(b.w[i], b.v[i], -b.dx[i])
	}
	return p
}

func (s *Solver) correctBorder(target float64) (f falls) {
	b := &s.border
	for i, u := range s.Border {
		push := overDistance(target-b.dz[i], b.x[i], b.z[i]) - overDistance(target-b.dv[i], b.w[i], b.v[i])
		if u.IsSize {
			push -= s.Pace.damping * target / u.Typical
		}
		s.borderStep[i] -= float64(u.Weight * push)
	}
	s.solveBorder()
	bound := func(distance, dual, move, secondOrder float64) (dualMove float64) {
		if !(dual > 0) {
			return 0
		}
		dualMove = (target-secondOrder-float64(dual*move))/distance - dual
		f.add(move/distance, dualMove/dual)
		return dualMove
	}
	for i := range s.Border {
		b.dz[i], b.dv[i] = bound(b.x[i], b.z[i], b.dx[i], b.dz[i]), bound(b.w[i], b.v[i], -b.dx[i], b.dv[i])
	}
	return f
}
