package ipm

import (
	"slices"

	"github.com/stacklife/stacklife/internal/solver/staircase"
	"github.com/stacklife/stacklife/internal/solver/vector"
)

const (
	// leastRoom is the distance from its bound below which a variable has no room in any optimum.
	leastRoom = 1e-7
	// A variable with room still has a dual of μ over that room, so only so many times μ is a real price.
	leastDualOverMu = 1000
	// restartMu is where the method starts among the optima.
	restartMu = 0.1
)

// ChooseAmongOptima shrinks a solved program to the set of its optima, and gives it a new objective for the next
// Solve. By complementary slackness a bound with a dual above zeroDual holds in all optima, so such a variable
// stays where it is. So do the sizes that cost something, and those to keep.
func (s *Solver) ChooseAmongOptima(objective staircase.Sum, keep []*staircase.Size, zeroDual float64) {
	zeroDual = max(zeroDual, leastDualOverMu*s.mu)
	holdIfActive := func(v *variables, i int, dualScale float64) {
		isActive := func(distance, dual float64) bool {
			return dual > 0 && (dual*dualScale > zeroDual || distance < leastRoom)
		}
		if isActive(v.x[i], v.z[i]) || v.w != nil && isActive(v.w[i], v.v[i]) {
			v.hold(i)
		}
	}
	for _, b := range s.batches {
		for j := range b.columns {
			c := &b.columns[j]
			for i := range c.x {
				holdIfActive(&c.variables, i, max(c.typical, 1))
			}
		}
	}
	for i, u := range s.border.unknowns {
		if u.cost() > 0 || slices.Contains(keep, u.size) {
			s.border.hold(i)
		}
		holdIfActive(&s.border.variables, i, u.weight)
	}
	s.forgiveResiduals()
	s.program.Minimise(objective)
	for _, b := range s.batches {
		b.plan()
	}
	s.centreDuals(restartMu)
}

func (v *variables) hold(i int) {
	v.z[i] = 0
	if v.v != nil {
		v.v[i] = 0
	}
}

// forgiveResiduals moves the right sides to the current point. Rows that have
// lost all their variables could not make up the last digits that they lack.
func (s *Solver) forgiveResiduals() {
	totals := s.eachResidual(func(b *batch, node int, residual []float64) {
		row, side := &b.rows[node], b.newSeries()
		vector.AddScaled(side, row.side, row.sideFactor)
		vector.AddScaled(side, residual, -1)
		row.side, row.sideFactor = side, 1
	})
	for i, residual := range totals {
		s.border.unknowns[i].side -= residual
	}
}
