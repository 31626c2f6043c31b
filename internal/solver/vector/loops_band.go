package vector

// These loops solve with a band matrix: n rows in each hour, which levels tie to the n rows of the next.
// The level that leaves row a has the scaling d[a], and enters the next hour's row b with the
// coefficient next[a·n+b]. So the matrix is that of the quadratic form
//
//	Σ over hours:  yᵀ·own·y  +  Σ over a: d[a]·(y[a] − Σ over b: next[a·n+b]·y'[b])²
//
// where y' belongs to the next hour. Cholesky's method takes the rows in their order. Each row that it
// eliminates is replaced by its level's term of the next hour, so n unknowns are open at any time.
// Matrices are stored by rows, and of a symmetric one only the upper triangle is read.

// factorBand writes 1/√pivot for each row, and the multipliers with which the row's right side goes
// to the other open unknowns and, on the diagonal, to the one that replaces it.
//
//vectorize:counts 3
func factorBand(lane, n int, inverseRoot, multipliers, own, d [][]float64, next []Lanes) {
	open := make([]float64, n*n)
	moved := make([]float64, n*n)
	for i := lane; i < len(inverseRoot[0]); i += Width {
		for a := range n {
			for b := a; b < n; b++ {
				open[a*n+b] += own[a*n+b][i]
			}
		}
		for a := range n {
			inverse := 1 / (open[a*n+a] + d[a][i])
			inverseRoot[a][i] = sqrt(inverse)
			for b := range n {
				if b != a {
					multiplier := float64(open[min(a, b)*n+max(a, b)] * inverse)
					multipliers[a*n+b][i] = 0 - multiplier
					// Rounding must not cancel a diagonal entry altogether.
					diagonal := open[b*n+b]
					reduced := diagonal - float64(multiplier*open[min(a, b)*n+max(a, b)])
					open[b*n+b] = larger(reduced, diagonal*1e-15)
					for c := b + 1; c < n; c++ {
						if c != a {
							open[b*n+c] -= float64(multiplier * open[min(a, c)*n+max(a, c)])
						}
					}
				}
			}
			// As a product, and not as d − d²/pivot, this keeps its digits however large d is.
			carried := d[a][i] * inverse
			multipliers[a*n+a][i] = carried
			for b := range n {
				open[min(a, b)*n+max(a, b)] = float64(open[min(a, b)*n+max(a, b)] * carried)
			}
		}
		for a := range n {
			for c := range n {
				moved[a*n+c] = float64(open[a] * next[c][lane])
				for b := 1; b < n; b++ {
					moved[a*n+c] += float64(open[min(a, b)*n+max(a, b)] * next[b*n+c][lane])
				}
			}
		}
		for b := range n {
			for c := b; c < n; c++ {
				open[b*n+c] = float64(next[b][lane] * moved[c])
				for a := 1; a < n; a++ {
					open[b*n+c] += float64(next[a*n+b][lane] * moved[a*n+c])
				}
			}
		}
	}
}

// forwardBand substitutes forward: it sets out to L⁻¹·sides.
//
//vectorize:counts 3
func forwardBand(lane, n int, out, sides, inverseRoot, multipliers [][]float64, next []Lanes) {
	past := make([]float64, n)
	open := make([]float64, n)
	for i := lane; i < len(out[0]); i += Width {
		for a := range n {
			open[a] = sides[a][i] + past[a]
		}
		for a := range n {
			side := open[a]
			out[a][i] = side * inverseRoot[a][i]
			for b := range n {
				if b != a {
					open[b] += float64(multipliers[a*n+b][i] * side)
				}
			}
			open[a] = float64(multipliers[a*n+a][i] * side)
		}
		for b := range n {
			past[b] = float64(next[b][lane] * open[0])
			for a := 1; a < n; a++ {
				past[b] += float64(next[a*n+b][lane] * open[a])
			}
		}
	}
}

// backwardBand substitutes backward: it sets y to L⁻ᵀ·y.
//
//vectorize:counts 3
func backwardBand(lane, n int, y, inverseRoot, multipliers [][]float64, next []Lanes) {
	later := make([]float64, n)
	open := make([]float64, n)
	for i := len(y[0]) - Width + lane; i >= 0; i -= Width {
		for a := range n {
			open[a] = float64(next[a*n][lane] * later[0])
			for b := 1; b < n; b++ {
				open[a] += float64(next[a*n+b][lane] * later[b])
			}
		}
		for a := n - 1; a >= 0; a-- {
			value := float64(y[a][i] * inverseRoot[a][i])
			for b := range n {
				value += float64(multipliers[a*n+b][i] * open[b])
			}
			y[a][i] = value
			open[a] = value
			later[a] = value
		}
	}
}
