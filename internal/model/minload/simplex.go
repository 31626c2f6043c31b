package minload

import (
	"cmp"
	"context"
	"math"
	"math/rand/v2"
	"slices"
)

// A simplex has converged once it is this share of its first size.
const convergedShare = 0.03

// simplexSearch is the method of Nelder and Mead (1965). The cost jumps wherever an hour gains the
// power to run, so the search starts again around its best point, at changing scales, until its trials are spent.
type simplexSearch struct {
	cost       func(point []float64) float64
	step       float64
	trials     int
	goodEnough float64

	best vertex
}

type vertex struct {
	point []float64
	cost  float64
}

// minimise starts at the origin, and returns the best point that it tried.
func (s *simplexSearch) minimise(ctx context.Context, dimensions int) []float64 {
	s.best = vertex{point: make([]float64, dimensions), cost: math.Inf(1)}
	if dimensions == 0 {
		return nil
	}
	s.try(s.best.point)
	signs := rand.New(rand.NewPCG(1, 1))
	scales := [...]float64{1, 0.2, 0.5, 0.08, 2}
	for start := 0; s.goesOn(ctx); start++ {
		step := s.step * scales[start%len(scales)]
		simplex := []vertex{s.best}
		for i := range dimensions {
			point := slices.Clone(simplex[0].point)
			if start == 0 {
				point[i] += step // A size may start at 0, and can then only grow.
			} else {
				point[i] += float64(step * (float64(3*signs.Float64()) - 1.5))
			}
			simplex = append(simplex, s.try(point))
		}
		for s.goesOn(ctx) && width(simplex) > convergedShare*step {
			s.improve(simplex)
		}
	}
	return s.best.point
}

func (s *simplexSearch) goesOn(ctx context.Context) bool {
	return s.trials > 0 && s.best.cost > s.goodEnough && ctx.Err() == nil
}

func (s *simplexSearch) try(point []float64) vertex {
	s.trials--
	tried := vertex{point: point, cost: s.cost(point)}
	if tried.cost < s.best.cost {
		s.best = tried
	}
	return tried
}

// improve reflects the worst vertex through the others, further or less far, or else shrinks the simplex.
func (s *simplexSearch) improve(simplex []vertex) {
	slices.SortStableFunc(simplex, func(a, b vertex) int { return cmp.Compare(a.cost, b.cost) })
	last := len(simplex) - 1
	worst, centre := simplex[last], make([]float64, last)
	for _, v := range simplex[:last] {
		for i := range centre {
			centre[i] += v.point[i] / float64(last)
		}
	}
	next := s.try(between(centre, worst.point, -1))
	switch {
	case next.cost < simplex[0].cost:
		further := s.try(between(centre, worst.point, -2))
		if further.cost < next.cost {
			next = further
		}
	case next.cost >= simplex[last-1].cost:
		next = s.try(between(centre, worst.point, 0.5))
	}
	if next.cost < worst.cost {
		simplex[last] = next
		return
	}
	for j := 1; j <= last; j++ {
		simplex[j] = s.try(between(simplex[0].point, simplex[j].point, 0.5))
	}
}

func between(from, to []float64, share float64) []float64 {
	point := make([]float64, len(from))
	for i := range point {
		point[i] = from[i] + float64(share*(to[i]-from[i]))
	}
	return point
}

func width(simplex []vertex) (widest float64) {
	for _, v := range simplex[1:] {
		for i := range v.point {
			widest = max(widest, math.Abs(v.point[i]-simplex[0].point[i]))
		}
	}
	return widest
}
