package wear

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/blas/blas64"
	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
)

// The regressions over windows are Bayesian, with normal priors, so that each has its evidence in closed form.
// The evidence chooses among trends, and weighs the kinds of noise that the log leaves possible.

// noise is one idea of how windows scatter: each by itself, and together with its neighbours, as a sensor
// drifts. The drift is an autoregression of first order, so a Kalman filter makes the values independent.
type noise struct {
	// These are the filter's constants for each window.
	carried, gain, scale []float64
	logDeterminant       float64
}

func newNoise(unixSeconds []int64, variances []float64, varianceFactor, driftVolts, driftDays float64) *noise {
	n := &noise{}
	uncertainty := square(driftVolts)
	for i, variance := range variances {
		days := float64(unixSeconds[i]-unixSeconds[max(i-1, 0)]) / secondsPerDay
		carried := math.Exp(-days / driftDays)
		uncertainty = float64(square(carried)*uncertainty) + float64((1-square(carried))*square(driftVolts))
		total := uncertainty + float64(varianceFactor*variance)
		n.carried = append(n.carried, carried)
		n.gain = append(n.gain, uncertainty/total)
		n.scale = append(n.scale, 1/math.Sqrt(total))
		n.logDeterminant += math.Log(total)
		uncertainty *= 1 - uncertainty/total
	}
	return n
}

// possibleNoises spans what windows may scatter by, evenly in the logarithm.
func possibleNoises(unixSeconds []int64, variances []float64, fromTests bool) (noises []*noise) {
	const leastWindowsToShowDrift = 24
	factors := []float64{0.8, 1.3, 2.5, 6, 16}
	if fromTests {
		factors = floats.LogSpan(make([]float64, 14), 0.02, 200)
	}
	for _, factor := range factors {
		noises = append(noises, newNoise(unixSeconds, variances, factor, 0, 1))
		if fromTests && len(variances) < leastWindowsToShowDrift {
			continue
		}
		for _, driftVolts := range floats.LogSpan(make([]float64, 8), 0.1*millivolt, 12.8*millivolt) {
			for _, driftDays := range []float64{5, 25, 125} {
				noises = append(noises, newNoise(unixSeconds, variances, factor, driftVolts, driftDays))
			}
		}
	}
	return noises
}

// whiten writes the values, times a factor, as they would be under independent noise of variance 1.
func (n *noise) whiten(to, values []float64, factor float64) []float64 {
	drift := 0.0
	for i, value := range values {
		drift = float64(drift * n.carried[i])
		surprise := value - drift
		to[i] = surprise * n.scale[i] * factor
		drift += float64(n.gain[i] * surprise)
	}
	return to
}

// term is one regressor.
type term struct {
	values []float64
	// prior is the standard deviation of its coefficient.
	prior float64
	// sought is its share in the quantity whose interval is wanted: the sum of coefficients times these.
	sought float64
}

// belief is a normal distribution of the sought quantity, and the logarithm of its weight among others.
type belief struct{ logWeight, mean, variance float64 }

// regression is the fit of some terms under one noise. Within it, coefficients are in units of their priors.
type regression struct {
	belief
	noise        *noise
	whitened     *mat.Dense // a row for each term
	precision    *mat.Cholesky
	residuals    []float64
	coefficients []float64
	// soughtCovariance is that of the sought quantity with each coefficient.
	soughtCovariance []float64
}

func regress(values []float64, terms []term, under *noise) *regression {
	r := &regression{noise: under, whitened: mat.NewDense(len(terms), len(values), nil)}
	r.residuals = under.whiten(make([]float64, len(values)), values, 1)
	sought := make([]float64, len(terms))
	normal := mat.NewSymDense(len(terms), nil)
	for j, t := range terms {
		row := under.whiten(r.whitened.RawRowView(j), t.values, t.prior)
		for k := range j + 1 {
			normal.SetSym(k, j, dot(row, r.whitened.RawRowView(k)))
		}
		addTo(normal, j, j, 1)
		sought[j] = t.sought * t.prior
	}
	r.precision = factorize(normal)
	r.coefficients = solvePositive(r.precision, r.project(r.residuals))
	r.soughtCovariance = solvePositive(r.precision, sought)
	for j, coefficient := range r.coefficients {
		addScaled(r.residuals, -coefficient, r.whitened.RawRowView(j))
	}
	misfit := dot(r.residuals, r.residuals) + dot(r.coefficients, r.coefficients)
	r.belief = belief{
		logWeight: -(misfit + under.logDeterminant + r.precision.LogDet()) / 2,
		mean:      dot(sought, r.coefficients),
		variance:  dot(sought, r.soughtCovariance),
	}
	return r
}

// project returns the products of whitened values with each term.
func (r *regression) project(whitened []float64) []float64 {
	products := make([]float64, r.whitened.RawMatrix().Rows)
	for j := range products {
		products[j] = dot(whitened, r.whitened.RawRowView(j))
	}
	return products
}

// with returns the belief of the regression with one more term, without fitting it again.
func (r *regression) with(t term) belief {
	added := r.noise.whiten(make([]float64, len(t.values)), t.values, t.prior)
	products := r.project(added)
	explained := dot(products, solvePositive(r.precision, products))
	precision := 1 + max(dot(added, added)-explained, 0)
	pull := dot(added, r.residuals)
	effect := float64(t.sought*t.prior) - dot(products, r.soughtCovariance)
	return belief{
		logWeight: r.logWeight + float64((square(pull)/precision-math.Log(precision))/2),
		mean:      r.mean + effect*pull/precision,
		variance:  r.variance + square(effect)/precision,
	}
}

// regressUnderAll returns the regressions under the noises that have a say, the likeliest first.
func regressUnderAll(values []float64, terms []term, noises []*noise) []*regression {
	const leastLogWeight = -6
	all := make([]*regression, len(noises))
	for i, under := range noises {
		all[i] = regress(values, terms, under)
	}
	slices.SortStableFunc(all, func(a, b *regression) int { return cmp.Compare(b.logWeight, a.logWeight) })
	likeliest := all[0].logWeight
	return slices.DeleteFunc(all, func(r *regression) bool { return r.logWeight < likeliest+leastLogWeight })
}

// mixture is a weighted sum of beliefs.
type mixture []belief

func mixtureOf(regressions []*regression) (m mixture) {
	for _, r := range regressions {
		m = append(m, r.belief)
	}
	return m
}

func (m mixture) logWeight() float64 {
	logWeights := make([]float64, len(m))
	for i, b := range m {
		logWeights[i] = b.logWeight
	}
	return floats.LogSumExp(logWeights)
}

// interval returns the median, and the ends of the interval that holds 90 % of the weight.
func (m mixture) interval() (middle, low, high float64) {
	const leastWeight, deviations, halvings = 1e-6, 4, 40
	var weighty mixture
	var weights []float64
	total, least, most := m.logWeight(), math.Inf(1), math.Inf(-1)
	for _, b := range m {
		if weight := math.Exp(b.logWeight - total); weight > leastWeight {
			weighty, weights = append(weighty, b), append(weights, weight)
			reach := float64(deviations * math.Sqrt(b.variance))
			least, most = min(least, b.mean-reach), max(most, b.mean+reach)
		}
	}
	quantile := func(share float64) float64 {
		from, to := least, most
		for range halvings {
			guess, below := float64((from+to)/2), 0.0
			for i, b := range weighty {
				below += float64(weights[i] * b.shareBelow(guess))
			}
			if below < share {
				from = guess
			} else {
				to = guess
			}
		}
		return from
	}
	return quantile(0.5), quantile(0.05), quantile(0.95)
}

func (b belief) shareBelow(value float64) float64 {
	return math.Erfc((b.mean-value)/math.Sqrt(2*b.variance)) / 2
}

func dot(a, b []float64) float64 { return blas64.Implementation().Ddot(len(a), a, 1, b, 1) }

func addScaled(to []float64, factor float64, values []float64) {
	blas64.Implementation().Daxpy(len(to), factor, values, 1, to, 1)
}

// factorize takes a matrix of normal equations, which its priors make positive definite.
// Where rounding undoes that, as in a log without any noise, it raises the diagonal a little.
func factorize(normal *mat.SymDense) *mat.Cholesky {
	var factors mat.Cholesky
	for share := 1e-14; !factors.Factorize(normal) && share < 1; share *= 100 {
		for i := range normal.SymmetricDim() {
			addTo(normal, i, i, float64(share*normal.At(i, i)))
		}
	}
	return &factors
}

func solvePositive(factors *mat.Cholesky, right []float64) []float64 {
	solution := mat.NewVecDense(len(right), nil)
	_ = factors.SolveVecTo(solution, mat.NewVecDense(len(right), right)) // It only warns of the condition number.
	return solution.RawVector().Data
}
