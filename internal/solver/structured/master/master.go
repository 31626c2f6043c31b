// Package master solves the small LP of a cutting-plane method:
//
//	minimise cost·z  subject to  cut·z ≥ rhs for each cut,  lower ≤ z ≤ upper
//
// with cost ≥ 0 and a handful of variables. It is the dual simplex method on a
// dense inverse of the active constraints, so a new cut or a moved bound costs a
// pivot or two. The caller scales the variables to about 1; rows are scaled here.
//
// Nothing rests on the pivots being right: Bound derives its value from the
// multipliers alone, by weak duality.
package master

import (
	"math"
	"slices"
)

const (
	// violationTolerance is the share of a row's own terms by which it may be broken.
	violationTolerance = 2e-14
	// After rounding has stopped the pivots, that share grows by loosening, up to loosestTolerance.
	loosening, loosestTolerance = 30, 1e-9
	// leastMagnitude stands in for the terms of a row at a point near the origin.
	leastMagnitude = 1e-3
	// pivotTolerance is the least pivot, as a share of the terms that make it up.
	pivotTolerance = 1e-13
	// ratioTolerance is how far a multiplier may pass zero, to allow a larger pivot.
	ratioTolerance = 1e-14
	// A multiplier below zero by this share of the largest shows that a pivot on
	// rounding noise has led away from the optimum.
	lostMultiplier = 1e-6
	// singularPivot is the size below which elimination calls the active rows singular.
	singularPivot = 1e-200
	// A reduced cost within zeroCostTolerance of its terms is zero but for rounding.
	// Bound charges it up to zeroCostReach times the variable's size, not without end.
	zeroCostTolerance, zeroCostReach = 1e-13, 100

	// A solve that takes more than pivotsPerVariable is taken to cycle.
	pivotsPerVariable = 20
	// pivotsPerRefactor is how often the inverse is computed afresh, to clear its rounding.
	pivotsPerRefactor = 16
)

// LP is the master problem. Its zero value is ready for Reset, and keeps its memory between problems.
type LP struct {
	// Lower and Upper may be changed between solves. Lower is finite, and so is any Upper that once was.
	Lower, Upper []float64
	// Point is the result of Solve.
	Point []float64
	// ReducedCosts is a result of Bound: each variable's cost, less what the cuts' multipliers pay for it.
	ReducedCosts []float64

	size int
	cost []float64
	// Constraints are numbered: the lower bounds, the upper bounds, then the cuts.
	rows, rhs []float64
	active    []int
	// scalings has an entry for each cut that is a constraint; added also counts the empty ones.
	scalings []scaling
	added    int
	// inverse holds, for each active constraint, how Point moves as its right side rises.
	inverse               []float64
	multipliers           []float64
	pivots, residual, tmp []float64
}

// scaling ties a constraint to the cut that the caller gave.
type scaling struct {
	cut     int
	divisor float64
}

// Multiplier is the dual value of a cut, as it was given. Cuts count from 0, in the order of AddCut.
type Multiplier struct {
	Cut   int
	Value float64
}

// Reset starts a problem of n variables with no cuts. The caller then sets the cost and the bounds.
func (lp *LP) Reset(n int) {
	lp.size, lp.scalings, lp.added = n, lp.scalings[:0], 0
	for _, vector := range []*[]float64{
		&lp.Lower, &lp.Upper, &lp.Point, &lp.ReducedCosts, &lp.multipliers, &lp.pivots, &lp.residual,
	} {
		*vector = zeroed(*vector, n)
	}
	lp.inverse, lp.tmp = zeroed(lp.inverse, n*n), zeroed(lp.tmp, n*n)
	lp.rows, lp.rhs = zeroed(lp.rows, 2*n*n), zeroed(lp.rhs, 2*n)
	lp.active = zeroed(lp.active, n)
	for j := range n {
		lp.row(j)[j], lp.row(n + j)[j] = 1, -1
	}
}

// SetCost sets the cost, and keeps the cuts.
func (lp *LP) SetCost(cost []float64) {
	lp.cost = append(lp.cost[:0], cost...)
	lp.restart()
}

func zeroed[T any](buffer []T, length int) []T {
	buffer = slices.Grow(buffer[:0], length)[:length]
	clear(buffer)
	return buffer
}

// restart makes the lower bounds active, which is dual feasible because no cost is negative.
func (lp *LP) restart() {
	clear(lp.inverse)
	for j := range lp.size {
		lp.active[j], lp.column(j)[j] = j, 1
	}
}

func (lp *LP) row(constraint int) []float64 { return lp.rows[constraint*lp.size:][:lp.size] }
func (lp *LP) column(k int) []float64       { return lp.inverse[k*lp.size:][:lp.size] }

// AddCut adds cut·z ≥ rhs.
func (lp *LP) AddCut(cut []float64, rhs float64) {
	lp.added++
	largest := 0.0
	for _, coefficient := range cut {
		largest = max(largest, math.Abs(coefficient))
	}
	if largest == 0 {
		return
	}
	for _, coefficient := range cut {
		lp.rows = append(lp.rows, coefficient/largest)
	}
	lp.rhs = append(lp.rhs, rhs/largest)
	lp.scalings = append(lp.scalings, scaling{cut: lp.added - 1, divisor: largest})
}

// Solve sets Point to the optimum, or reports false if it found no point that meets every constraint.
func (lp *LP) Solve() bool {
	for j := range lp.size {
		lp.rhs[j], lp.rhs[lp.size+j] = lp.Lower[j], -lp.Upper[j]
	}
	// Rounding shows as a cycle, or as a barely broken constraint that no pivot can
	// mend. Either way, go on with a looser tolerance and Bland's rule. Only Point
	// suffers from that; Bound stays true.
	for tolerance := violationTolerance; tolerance < loosestTolerance; tolerance *= loosening {
		if !lp.pivotWithin(tolerance, tolerance > violationTolerance) {
			continue
		}
		if slices.Min(lp.multipliers) >= -lostMultiplier*max(slices.Max(lp.multipliers), 1) {
			return true
		}
		lp.restart()
	}
	return false
}

func (lp *LP) pivotWithin(tolerance float64, inOrder bool) bool {
	for pivot := range pivotsPerVariable * (lp.size + 1) {
		if pivot%pivotsPerRefactor == 0 && !lp.refactor() {
			lp.restart()
		}
		lp.locate()
		entering := lp.violated(tolerance, inOrder)
		if entering < 0 {
			return true
		}
		if !lp.exchange(entering, inOrder) {
			break
		}
	}
	return false
}

// locate computes Point and the multipliers. Late cuts are nearly parallel, so each is refined once.
func (lp *LP) locate() {
	clear(lp.Point)
	for range 2 {
		for k, constraint := range lp.active {
			lp.residual[k] = lp.rhs[constraint] - dot(lp.row(constraint), lp.Point)
		}
		for k, missing := range lp.residual {
			addScaled(lp.Point, missing, lp.column(k))
		}
	}
	clear(lp.multipliers)
	for range 2 {
		copy(lp.residual, lp.cost)
		for k, constraint := range lp.active {
			addScaled(lp.residual, -lp.multipliers[k], lp.row(constraint))
		}
		for k := range lp.multipliers {
			lp.multipliers[k] += dot(lp.residual, lp.column(k))
		}
	}
	for _, constraint := range lp.active {
		if constraint < lp.size {
			lp.Point[constraint] = lp.Lower[constraint]
		} else if j := constraint - lp.size; j < lp.size {
			lp.Point[j] = lp.Upper[j]
		}
	}
}

// violated returns the most broken constraint, or the first, or -1.
func (lp *LP) violated(tolerance float64, first bool) int {
	worst, worstShortfall := -1, 0.0
	for constraint, rhs := range lp.rhs {
		shortfall := rhs - dot(lp.row(constraint), lp.Point)
		if shortfall <= worstShortfall || slices.Contains(lp.active, constraint) ||
			shortfall <= tolerance*(magnitude(lp.row(constraint), lp.Point)+leastMagnitude) {
			continue
		}
		if first {
			return constraint
		}
		worst, worstShortfall = constraint, shortfall
	}
	return worst
}

// exchange makes a constraint active in place of the one whose multiplier first reaches zero.
func (lp *LP) exchange(entering int, inOrder bool) bool {
	row := lp.row(entering)
	longestStep := math.Inf(1)
	for k := range lp.active {
		lp.pivots[k] = dot(row, lp.column(k))
		if math.Abs(lp.pivots[k]) <= pivotTolerance*magnitude(row, lp.column(k)) {
			lp.pivots[k] = 0
		}
		if lp.pivots[k] > 0 {
			longestStep = min(longestStep, (max(lp.multipliers[k], 0)+ratioTolerance)/lp.pivots[k])
		}
	}
	leaving := -1
	for k, pivot := range lp.pivots {
		if pivot <= 0 || lp.multipliers[k]/pivot > longestStep {
			continue
		}
		if leaving < 0 || inOrder && lp.active[k] < lp.active[leaving] || !inOrder && pivot > lp.pivots[leaving] {
			leaving = k
		}
	}
	if leaving < 0 {
		return false
	}
	divide(lp.column(leaving), lp.pivots[leaving])
	for k, pivot := range lp.pivots {
		if k != leaving {
			addScaled(lp.column(k), -pivot, lp.column(leaving))
		}
	}
	lp.active[leaving] = entering
	return true
}

// Bound is a lower bound on cost·z over the cuts and the given limits, which
// may be wider than Lower and Upper. It is -Inf if those hide cheaper points without end.
func (lp *LP) Bound(lower, upper []float64) float64 {
	bound, reduced, scale := 0.0, lp.ReducedCosts, lp.pivots
	copy(reduced, lp.cost)
	copy(scale, lp.cost)
	for k, constraint := range lp.active {
		if multiplier := lp.multipliers[k]; constraint >= 2*lp.size && multiplier > 0 {
			bound += float64(multiplier * lp.rhs[constraint])
			for j, coefficient := range lp.row(constraint) {
				reduced[j] -= float64(multiplier * coefficient)
				scale[j] += math.Abs(multiplier * coefficient)
			}
		}
	}
	for j, cost := range reduced {
		switch {
		case cost >= 0:
			bound += float64(cost * lower[j])
		case -cost <= float64(zeroCostTolerance*scale[j])+10*ratioTolerance:
			bound += float64(cost * min(upper[j], zeroCostReach*(lp.Point[j]+1)))
		default:
			bound += float64(cost * upper[j])
		}
	}
	return bound
}

// AppendMultipliers appends the multipliers on which Bound rests.
func (lp *LP) AppendMultipliers(multipliers []Multiplier) []Multiplier {
	for k, constraint := range lp.active {
		if constraint >= 2*lp.size && lp.multipliers[k] > 0 {
			scaled := lp.scalings[constraint-2*lp.size]
			multipliers = append(multipliers, Multiplier{Cut: scaled.cut, Value: lp.multipliers[k] / scaled.divisor})
		}
	}
	return multipliers
}

// Value is cost·Point.
func (lp *LP) Value() float64 { return dot(lp.cost, lp.Point) }
