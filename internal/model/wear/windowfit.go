package wear

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/mat"
)

// A window's own unknowns are its voltage and its tilt.
const ownUnknowns = 2

// windowFit is a least-squares fit of the samples, in which every window has its own voltage and tilt.
// All windows share the other unknowns: the conditions' coefficients and, last, the wear
// within a window, which would otherwise pass for a rise since the start.
type windowFit struct {
	// windows have the fit's results, and only those of the given windows' samples that lie near it.
	windows, given []window
	referenceLoad  float64
	conditions     []condition
	voltsOf        func(*sample) float64
	noiseVolts     float64
	shared         []float64
	precision      *mat.Cholesky
}

// fitWindows fits and trims in turns. It does not change the measurement's windows.
func (m *measurement) fitWindows(conditions []condition, voltsOf func(*sample) float64) *windowFit {
	const trims, firstNoiseVolts = 3, 10 * millivolt
	f := &windowFit{
		windows:       slices.Clone(m.windows),
		given:         m.windows,
		referenceLoad: m.ReferenceLoad,
		conditions:    conditions,
		voltsOf:       voltsOf,
		noiseVolts:    firstNoiseVolts,
	}
	f.solve()
	for range trims {
		f.trim()
		f.solve()
	}
	return f
}

func (f *windowFit) sharedUnknowns() int { return len(f.conditions) + 1 }

// row fills in a sample's factors of its window's unknowns and of the shared ones, and returns its voltage.
func (f *windowFit) row(factors []float64, w *window, s *sample) float64 {
	factors[0], factors[1] = 1, s.load-f.referenceLoad
	for j, c := range f.conditions {
		factors[ownUnknowns+j] = c.valueOf(s) * c.priorVolts
	}
	const priorVoltsPerHour = 20 * microvolt
	factors[len(factors)-1] = (s.operatingHours - w.operatingHours) * priorVoltsPerHour
	return f.voltsOf(s)
}

func (f *windowFit) solve() {
	firstShared := ownUnknowns * len(f.windows)
	size := firstShared + f.sharedUnknowns()
	normal, right := mat.NewSymDense(size, nil), mat.NewVecDense(size, nil)
	for i := range f.windows {
		f.addWindow(normal, right, i)
		f.tieToNeighbour(normal, i)
	}
	for j := firstShared; j < size; j++ {
		addTo(normal, j, j, 1)
	}
	f.precision = factorize(normal)
	solution := solvePositive(f.precision, right.RawVector().Data)

	f.shared = solution[firstShared:]
	for i := range f.windows {
		w, volts, tilt := &f.windows[i], ownUnknowns*i, ownUnknowns*i+1
		w.volts, w.tiltVolts = solution[volts], solution[tilt]
		determinant := float64(normal.At(volts, volts)*normal.At(tilt, tilt)) - square(normal.At(volts, tilt))
		w.voltsVariance, w.tiltVariance = normal.At(tilt, tilt)/determinant, normal.At(volts, volts)/determinant
	}
}

// coefficient returns that of a condition, and its standard deviation if the samples were independent.
func (f *windowFit) coefficient(condition int) (value, deviation float64) {
	unknown, prior := ownUnknowns*len(f.windows)+condition, f.conditions[condition].priorVolts
	unit := make([]float64, f.precision.SymmetricDim())
	unit[unknown] = 1
	return f.shared[condition] * prior, math.Sqrt(solvePositive(f.precision, unit)[unknown]) * prior
}

// addWindow adds a window's samples to the normal equations.
func (f *windowFit) addWindow(normal *mat.SymDense, right *mat.VecDense, index int) {
	w, width := &f.windows[index], ownUnknowns+f.sharedUnknowns()
	if len(w.samples) == 0 {
		return
	}
	volts, ownPace := width, width+1
	rows := mat.NewDense(len(w.samples), width+2, nil)
	for i, s := range w.samples {
		row := rows.RawRowView(i)
		row[volts] = f.row(row[:width], w, s)
		row[ownPace] = row[width-1]
	}
	var products mat.SymDense
	products.SymOuterK(1/square(f.noiseVolts), rows.T())
	// A window may wear at a pace of its own. That unknown is eliminated at once, as nothing else needs it.
	ofPace := mat.NewVecDense(width+2, mat.Col(nil, ownPace, &products))
	products.SymRankOne(&products, -1/(1+ofPace.AtVec(ownPace)), ofPace)
	unknown := func(column int) int {
		if column < ownUnknowns {
			return ownUnknowns*index + column
		}
		return ownUnknowns*(len(f.windows)-1) + column
	}
	for a := range width {
		right.SetVec(unknown(a), right.AtVec(unknown(a))+products.At(a, volts))
		for b := a; b < width; b++ {
			addTo(normal, unknown(a), unknown(b), products.At(a, b))
		}
	}
}

// tieToNeighbour says, weakly, that a window is like the one before. That settles the tilt of a window
// at one load. The tie gives way where the round before found a jump.
func (f *windowFit) tieToNeighbour(normal *mat.SymDense, index int) {
	const usualStepVolts, priorVolts, priorTiltVolts = 40 * millivolt, 100, 1
	volts, tilt := ownUnknowns*index, ownUnknowns*index+1
	addTo(normal, volts, volts, 1/square(priorVolts))
	addTo(normal, tilt, tilt, 1/square(priorTiltVolts))
	if index == 0 {
		return
	}
	weight := 1 / (square(usualStepVolts) + square(f.windows[index].volts-f.windows[index-1].volts))
	for _, unknown := range []int{volts, tilt} {
		addTo(normal, unknown, unknown, weight)
		addTo(normal, unknown-ownUnknowns, unknown-ownUnknowns, weight)
		addTo(normal, unknown-ownUnknowns, unknown, -weight)
	}
}

// eachMiss visits every sample that was given, in order, with its distance from the fit.
func (f *windowFit) eachMiss(visit func(s *sample, missVolts float64)) {
	factors := make([]float64, ownUnknowns+f.sharedUnknowns())
	for i := range f.windows {
		w := &f.windows[i]
		coefficients := append([]float64{w.volts, w.tiltVolts}, f.shared...)
		for _, s := range f.given[i].samples {
			volts := f.row(factors, w, s)
			visit(s, volts-dot(factors, coefficients))
		}
	}
}

func (f *windowFit) isFar(missVolts float64) bool {
	const deviations = 4.5
	return math.Abs(missVolts) > deviations*f.noiseVolts
}

// trim measures the noise, and leaves each window with the samples that lie near the fit.
func (f *windowFit) trim() {
	const deviationsPerMedian, leastNoiseVolts = 1.4826, 0.5 * millivolt
	var misses []float64
	f.eachMiss(func(_ *sample, missVolts float64) { misses = append(misses, math.Abs(missVolts)) })
	f.noiseVolts = max(deviationsPerMedian*median(slices.Clone(misses)), leastNoiseVolts)
	for i := range f.windows {
		f.windows[i].samples = nil
		for _, s := range f.given[i].samples {
			if !f.isFar(misses[0]) {
				f.windows[i].samples = append(f.windows[i].samples, s)
			}
			misses = misses[1:]
		}
	}
}

func addTo(matrix *mat.SymDense, i, j int, value float64) { matrix.SetSym(i, j, matrix.At(i, j)+value) }
