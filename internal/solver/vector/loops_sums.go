package vector

// In these loops out may be one of the inputs.

// The largest counts that run as vector code.
const (
	MostTerms    = 6
	MostProducts = 3
	MostDots     = 4
)

// combine sets out to Σ factors[k]·terms[k].
//
//vectorize:counts 6
func combine(lane, n int, out []float64, terms [][]float64, factors []Lanes) {
	for i := lane; i < len(out); i += Width {
		sum := float64(factors[0][lane] * terms[0][i])
		for k := 1; k < n; k++ {
			sum += float64(factors[k][lane] * terms[k][i])
		}
		out[i] = sum
	}
}

// addScaled adds factor·term to out.
func addScaled(lane int, out, term []float64, factor float64) {
	for i := lane; i < len(out); i += Width {
		out[i] += float64(factor * term[i])
	}
}

// multiply sets out to factor·a·b.
func multiply(lane int, out, a, b []float64, factor float64) {
	for i := lane; i < len(out); i += Width {
		out[i] = factor * a[i] * b[i]
	}
}

// eliminate sets out to scale·(factor·base − Σ a[k]·b[k]).
//
//vectorize:counts 3
func eliminate(lane, n int, out, scale, base []float64, a, b [][]float64, factor float64) {
	for i := lane; i < len(out); i += Width {
		rest := float64(factor * base[i])
		for k := range n {
			rest -= float64(a[k][i] * b[k][i])
		}
		out[i] = scale[i] * rest
	}
}

// invertRoot sets out to 1/√(a + shift), where a counts as no less than 0.
func invertRoot(lane int, out, a []float64, shift float64) {
	for i := lane; i < len(out); i += Width {
		out[i] = 1 / sqrt(larger(a[i], 0)+shift)
	}
}

// addDots adds Σ a·b[k] to each sums[k].
//
//vectorize:counts 4
func addDots(lane, n int, a []float64, b [][]float64, sums []Lanes) {
	for i := lane; i < len(a); i += Width {
		shared := a[i]
		for k := range n {
			sums[k][lane] += float64(shared * b[k][i])
		}
	}
}

// dot sums a·b.
func dot(lane int, a, b []float64) (sum float64) {
	for i := lane; i < len(a); i += Width {
		sum += float64(a[i] * b[i])
	}
	return sum
}

// maxNorm is the largest absolute value.
func maxNorm(lane int, a []float64) (largest float64) {
	for i := lane; i < len(a); i += Width {
		largest = larger(largest, larger(a[i], 0-a[i]))
	}
	return largest
}
