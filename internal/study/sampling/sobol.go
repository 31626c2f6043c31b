package sampling

import (
	"math"
	"math/rand/v2"
)

const (
	resamples = 500
	// z95 is the half-width of a 95 % interval, in standard deviations.
	z95 = 1.959963984540054
	// An output whose deviation is below this share of its mean varies by rounding only.
	constantShare = 1e-12
)

// Estimate is a value with its 95 % confidence bounds.
type Estimate struct{ Value, Low, High float64 }

// Index is a parameter's share of an output's variance: alone, and with all its interactions.
type Index struct{ FirstOrder, Total Estimate }

// Indices estimates each parameter's Sobol indices from the output at every
// row of a design with B: first order after Saltelli et al. (2010), total
// after Jansen (1999), bounds by bootstrap. A sample with a NaN among its
// outputs is left out whole; used counts the others. The indices are NaN if
// the output does not vary.
func Indices(design Design, outputs []float64, seed int64) (indices []Index, used int) {
	parameters := len(design.A[0])
	samples := centredSamples(outputs, len(design.A))
	values := estimate(samples, parameters)

	random := rand.New(rand.NewPCG(uint64(seed), 1))
	spreads := make([]spread, len(values))
	resampled := make([][]float64, len(samples))
	for range resamples {
		for i := range resampled {
			resampled[i] = samples[random.IntN(len(samples))]
		}
		for k, value := range estimate(resampled, parameters) {
			spreads[k].add(value)
		}
	}
	bounded := func(k int) Estimate {
		margin := float64(z95 * spreads[k].deviation())
		return Estimate{Value: values[k], Low: values[k] - margin, High: values[k] + margin}
	}
	for j := range parameters {
		indices = append(indices, Index{FirstOrder: bounded(j), Total: bounded(parameters + j)})
	}
	return indices, len(samples)
}

// centredSamples groups the outputs by sample, as A, B and each mix. Taking
// out the mean keeps the first-order estimate from drowning in it.
func centredSamples(outputs []float64, count int) [][]float64 {
	var samples [][]float64
	var all spread
	for i := range count {
		var sample []float64
		complete := true
		for row := i; row < len(outputs); row += count {
			sample, complete = append(sample, outputs[row]), complete && !math.IsNaN(outputs[row])
		}
		if complete {
			samples = append(samples, sample)
			for _, output := range sample {
				all.add(output)
			}
		}
	}
	varies := all.deviation() > constantShare*math.Abs(all.mean)
	for _, sample := range samples {
		for k := range sample {
			sample[k] -= all.mean
			if !varies {
				sample[k] = 0
			}
		}
	}
	return samples
}

// estimate returns the first-order indices, then the total ones.
func estimate(samples [][]float64, parameters int) []float64 {
	sums := make([]float64, 2*parameters)
	var sum, squares float64
	for _, sample := range samples {
		a, b := sample[0], sample[1]
		sum, squares = sum+a+b, squares+float64(a*a)+float64(b*b)
		for j, mixed := range sample[2:] {
			sums[j] += float64(b * (mixed - a))
			sums[parameters+j] += float64((mixed - a) * (mixed - a) / 2)
		}
	}
	count := float64(len(samples))
	mean := sum / (2 * count)
	variance := squares/(2*count) - float64(mean*mean)
	if variance <= constantShare*mean*mean {
		variance = math.NaN()
	}
	for k := range sums {
		sums[k] /= count * variance
	}
	return sums
}

// spread is Welford's running mean and variance, of the values that are not NaN.
type spread struct{ count, mean, squares float64 }

func (s *spread) add(value float64) {
	if math.IsNaN(value) {
		return
	}
	s.count++
	step := value - s.mean
	s.mean += step / s.count
	s.squares += float64(step * (value - s.mean))
}

func (s *spread) deviation() float64 { return math.Sqrt(s.squares / (s.count - 1)) }
