package minload

import (
	"cmp"
	"context"
	"math"
	"math/rand/v2"
	"slices"
)

const (
	// A simplex has converged once it is this share of its first size.
	convergedShare = 0.04
	// scatteredShare of the trials look for another valley, from scatterFrom to scatterTo in each dimension.
	scatteredShare         = 0.12
	scatterFrom, scatterTo = -1.8, 1.8
)

// simplexSearch is the method of Nelder and Mead (1965). The cost jumps wherever an hour gains the
// power to run, so the search starts again around its best point, at changing scales, until its trials are spent.
type simplexSearch struct {
	// cost also returns the point that stood in for one that is out of bounds.
	cost       func(point []float64) (cost float64, within []float64)
	step       float64
	trials     int
	goodEnough float64
	// scatters has the search also start from the best of some points far from the origin.
	scatters bool

	best   vertex
	random *rand.Rand
}

type vertex struct {
	point, within []float64
	cost          float64
}

// minimise starts at the origin, and returns the best point that it tried.
func (s *simplexSearch) minimise(ctx context.Context, dimensions int) []float64 {
	if dimensions == 0 {
		return nil
	}
	s.random = rand.New(rand.NewPCG(1, 1))
	scattered := int(scatteredShare * float64(s.trials))
	s.best = s.try(make([]float64, dimensions))
	s.descend(ctx, s.best, s.step)
	if s.scatters {
		far := vertex{cost: math.Inf(1)}
		for ; scattered > 0 && s.goesOn(ctx); scattered-- {
			point := make([]float64, dimensions)
			for i := range point {
				point[i] = s.between(scatterFrom, scatterTo)
			}
			far = slices.MinFunc([]vertex{far, s.try(point)}, byCost)
		}
		s.descend(ctx, far, s.step)
	}
	scales := [...]float64{0.2, 1, 0.08, 0.5, 3}
	for start := 0; s.goesOn(ctx) && s.best.within != nil; start++ {
		s.descend(ctx, s.best, s.step*scales[start%len(scales)])
	}
	return s.best.point
}

func (s *simplexSearch) descend(ctx context.Context, from vertex, step float64) {
	if from.within == nil || !s.goesOn(ctx) {
		return
	}
	simplex := []vertex{{point: from.within, within: from.within, cost: from.cost}}
	for i := range from.within {
		point := slices.Clone(from.within)
		point[i] += float64(step * s.between(0.5, 1.5))
		next := s.try(point)
		if next.cost == from.cost { // The size is at its cap, and can only shrink.
			next = s.try(along(from.within, point, -1))
		}
		simplex = append(simplex, next)
	}
	for s.goesOn(ctx) && width(simplex) > convergedShare*step {
		s.improve(simplex)
	}
}

func (s *simplexSearch) between(least, most float64) float64 {
	return least + float64((most-least)*s.random.Float64())
}

func (s *simplexSearch) goesOn(ctx context.Context) bool {
	return s.trials > 0 && s.best.cost > s.goodEnough && ctx.Err() == nil
}

func (s *simplexSearch) try(point []float64) vertex {
	s.trials--
	tried := vertex{point: point}
	tried.cost, tried.within = s.cost(point)
	if tried.cost < s.best.cost {
		s.best = tried
	}
	return tried
}

func byCost(a, b vertex) int { return cmp.Compare(a.cost, b.cost) }

// improve reflects the worst vertex through the others, further or less far, or else shrinks the simplex.
func (s *simplexSearch) improve(simplex []vertex) {
	slices.SortStableFunc(simplex, byCost)
	last := len(simplex) - 1
	worst, centre := simplex[last], make([]float64, last)
	for _, v := range simplex[:last] {
		for i := range centre {
			centre[i] += v.point[i] / float64(last)
		}
	}
	next := s.try(along(centre, worst.point, -1))
	switch {
	case next.cost < simplex[0].cost:
		further := s.try(along(centre, worst.point, -2))
		if further.cost < next.cost {
			next = further
		}
	case next.cost >= simplex[last-1].cost:
		next = s.try(along(centre, worst.point, 0.5))
	}
	if next.cost < worst.cost {
		simplex[last] = next
		return
	}
	for j := 1; j <= last; j++ {
		simplex[j] = s.try(along(simplex[0].point, simplex[j].point, 0.5))
	}
}

func along(from, to []float64, share float64) []float64 {
	point := make([]float64, len(from))
	for i := range point {
		point[i] = from[i] + float64(share*(to[i]-from[i]))
	}
	return point
}

func width(simplex []vertex) (widest float64) {
	for _, v := range simplex[1:] {
		from, to := simplex[0].within, v.within
		if from == nil || to == nil {
			from, to = simplex[0].point, v.point
		}
		for i := range to {
			widest = max(widest, math.Abs(to[i]-from[i]))
		}
	}
	return widest
}
