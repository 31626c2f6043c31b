package ipm

import (
	"math"

	"github.com/stacklife/stacklife/internal/solver/vector"
)

// eachResidual calls use with b − A·x of every hourly row, and returns the same for the border's rows.
func (s *Solver) eachResidual(use func(b *batch, row int, residual []float64)) []float64 {
	totals := make([]float64, len(s.border.unknowns))
	s.border.addResiduals(totals)
	for _, b := range s.batches {
		for j := range b.columns {
			copy(b.columns[j].xFree.now(), b.columns[j].x)
		}
		b.totalSides.evaluate()
		b.scatterSides(totals)
		for row := range b.rows {
			use(b, row, b.residualOf(s.work.series(forResults, 0), row).read()[:b.length])
		}
	}
	return totals
}

func (s *Solver) residual() (largest float64) {
	totals := s.eachResidual(func(_ *batch, _ int, residual []float64) {
		norms := vector.MaxNorm(residual)
		largest = max(largest, norms.Max())
	})
	for _, residual := range totals {
		largest = max(largest, math.Abs(residual)/float64(s.calendars[0].steps))
	}
	return largest
}

// project reports whether the rows hold. Near the optimum the duals' steps can be large and
// ill-determined, and their rounding breaks the rows; steps without costs then mend that.
func (s *Solver) project(tolerance float64) bool {
	if s.residual() <= tolerance || s.moveOntoRows(tolerance) {
		return true
	}
	s.factor(steps{}, false)
	return false
}

func (s *Solver) moveOntoRows(tolerance float64) bool {
	s.regularisation = projection
	defer func() { s.regularisation = s.settings.regularisation }()
	s.factor(steps{}, true)
	for range maxProjections {
		// With targets of 0, the corrector is the predictor that factor has begun.
		s.eachVariables(func(v *variables) {
			clear(v.dz)
			clear(v.dv)
		})
		ratios := s.correct(0)
		s.factor(steps{primal: ratios.longest(s.settings.stepFraction).primal}, true)
		if s.residual() <= tolerance {
			return true
		}
	}
	return false
}
