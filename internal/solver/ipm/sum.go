package ipm

import "github.com/stacklife/stacklife/internal/solver/vector"

// sum is a formula that is set up once and worked out in every iteration, in as few passes as it can be:
//
//	out = scale·(Σ factor·term − Σ left·right)
type sum struct {
	out []float64
	// scale is nil for 1.
	scale       []float64
	terms       [][]float64
	factors     []vector.Lanes
	left, right [][]float64

	// products are terms that have to be worked out first, and varying the factors that change with the border.
	products []product
	varying  []varyingFactor
	// lastStep is added afterward, to the last step only.
	lastStep *sum
	work     *workspace
}

type product struct{ out, a, b []float64 }

type varyingFactor struct {
	term   int
	factor float64
	times  *vector.Lanes
}

func (s *sum) add(factor float64, term []float64) {
	if factor != 0 {
		s.terms, s.factors = append(s.terms, term), append(s.factors, vector.All(factor))
	}
}

// addProduct adds factor·a·b, where b may be nil for ones.
func (s *sum) addProduct(factor float64, a, b []float64) {
	if b != nil {
		scratch := s.work.scratch(len(s.products))[:len(s.out)]
		s.products = append(s.products, product{out: scratch, a: a, b: b})
		a = scratch
	}
	s.add(factor, a)
}

// addVarying adds factor·times·term, where the term is 0 before the given element.
func (s *sum) addVarying(factor float64, times *vector.Lanes, term []float64, first int) {
	if first > 0 {
		if s.lastStep == nil {
			s.lastStep = &sum{out: s.out[first:], work: s.work}
			s.lastStep.add(1, s.out[first:])
		}
		s.lastStep.addVarying(factor, times, term[first:], 0)
		return
	}
	s.varying = append(s.varying, varyingFactor{term: len(s.terms), factor: factor, times: times})
	s.add(1, term)
}

func (s *sum) subtract(left, right []float64) {
	s.left, s.right = append(s.left, left), append(s.right, right)
}

// evaluate leaves the result in out.
func (s *sum) evaluate() {
	for _, p := range s.products {
		vector.Multiply(p.out, p.a, p.b, 1)
	}
	for _, v := range s.varying {
		for lane, value := range v.times {
			s.factors[v.term][lane] = v.factor * value
		}
	}
	base, factor := s.work.zeros, 1.0
	switch {
	case len(s.terms) == 1 && s.varying == nil:
		base, factor = s.terms[0], s.factors[0][0]
	case len(s.terms) > 0:
		s.combine()
		base = s.out
	}
	s.finish(base, factor)
	if s.lastStep != nil {
		s.lastStep.evaluate()
	}
}

// read is evaluate for a caller that takes the result wherever it is.
func (s *sum) read() []float64 {
	isPlain := s.products == nil && s.varying == nil && s.left == nil && s.scale == nil && s.lastStep == nil
	if isPlain && len(s.terms) == 1 && s.factors[0][0] == 1 {
		return s.terms[0]
	}
	s.evaluate()
	return s.out
}

// combine carries the sum so far into each further pass, in the place of the last term that it has done.
func (s *sum) combine() {
	vector.Combine(min(len(s.terms), vector.MostTerms), s.out, s.terms, s.factors)
	for last := vector.MostTerms - 1; last < len(s.terms)-1; last += vector.MostTerms - 1 {
		term, factor := s.terms[last], s.factors[last]
		s.terms[last], s.factors[last] = s.out, vector.All(1)
		vector.Combine(min(len(s.terms)-last, vector.MostTerms), s.out, s.terms[last:], s.factors[last:])
		s.terms[last], s.factors[last] = term, factor
	}
}

// finish sets out to scale·(factor·base − Σ left·right).
func (s *sum) finish(base []float64, factor float64) {
	scale := s.scale
	if scale == nil {
		scale = s.work.ones
	}
	left, right := s.left, s.right
	for ; len(left) > vector.MostProducts; left, right = left[vector.MostProducts:], right[vector.MostProducts:] {
		vector.Eliminate(vector.MostProducts, s.out, s.work.ones, base, left, right, factor)
		base, factor = s.out, 1
	}
	switch {
	case len(left) > 0:
		vector.Eliminate(len(left), s.out, scale, base, left, right, factor)
	case s.scale != nil || factor != 1 || &base[0] != &s.out[0]:
		vector.Multiply(s.out, scale, base, factor)
	}
}

// dots is a list of inner products, each of which is added, times a factor, to one number for each segment.
type dots []dotGroup

// dotGroup has products that share a series, and so a pass.
type dotGroup struct {
	shared  []float64
	others  [][]float64
	factors []float64
	into    []*vector.Lanes
}

func (d *dots) add(into *vector.Lanes, factor float64, shared, other []float64) {
	at := len(*d) - 1
	if at < 0 || !(*d)[at].canTake(shared) {
		*d = append(*d, dotGroup{shared: shared})
		at++
	}
	group := &(*d)[at]
	group.others = append(group.others, other)
	group.factors = append(group.factors, factor)
	group.into = append(group.into, into)
}

func (g *dotGroup) canTake(shared []float64) bool {
	return &g.shared[0] == &shared[0] && len(g.shared) == len(shared) && len(g.others) < vector.MostDots
}

func (d dots) evaluate() {
	for i := range d {
		group := &d[i]
		var sums [vector.MostDots]vector.Lanes
		vector.AddDots(len(group.others), group.shared, group.others, sums[:])
		for k, into := range group.into {
			addScaled(into, group.factors[k], &sums[k])
		}
	}
}

func addScaled(into *vector.Lanes, factor float64, values *vector.Lanes) {
	for lane, value := range values {
		into[lane] += float64(factor * value)
	}
}
