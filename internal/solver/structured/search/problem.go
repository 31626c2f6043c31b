// Package search chooses the PPA bookings and the storage capacity by cutting
// planes. A Model prices a trial of those sizes, and answers with cuts: planes that
// no cost lies below. A small master LP over the cuts proposes the next trial and
// bounds the optimum (Kelley 1960; in a trust region, Linderoth and Wright 2003).
// Life joins the searches of years that share sizes.
//
// Products that feed a sum are converted to float64, to forbid fused multiply-add.
package search

import (
	"context"
	"math"
)

// Problem is a year's choice of sizes. Its cost is that of the sizes, a fixed
// cost, and the model's operating cost, which is convex in the sizes, never
// negative, and never rises when a size does.
type Problem struct {
	Model     Model
	Contracts []Contract
	// Store is zero for a plant without one.
	Store                        Store
	NetFixedCost, GrossFixedCost float64
	// TypicalOperatingCost helps to scale the master; its order of magnitude is enough.
	TypicalOperatingCost float64
	Gap                  Gap
	// Weight is how much the year counts in a life. The weights have a mean of 1.
	Weight float64
}

// Store is the terms of the storage capacity.
type Store struct {
	// KgPerShare is the master's unit of capacity.
	FeePerKg, KgPerShare float64
	ForLife              bool
	// SteersDispatch is whether capacity beyond the least that meets demand can lower the operating cost.
	SteersDispatch bool
}

// Gap says when a search ends: once cost and bound differ by Target times the net cost.
// That counts as no more than the gross cost, and no less than LeastNetShare of it or LeastGrossCost.
type Gap struct{ Target, LeastNetShare, LeastGrossCost float64 }

func (g Gap) allowed(t *Trial) float64 {
	if math.IsInf(t.cost, 1) {
		return 0
	}
	return g.Target * max(min(t.grossCost, max(math.Abs(t.cost), g.LeastNetShare*t.grossCost)), g.LeastGrossCost)
}

// Model operates a plant of given sizes.
type Model interface {
	// Evaluate operates the plant at a trial's sizes. It adds cuts to the search, tells it of
	// constraints that the bookings miss, and raises the trial's capacity to what they need.
	Evaluate(ctx context.Context, s *Search, t *Trial) (Operation, error)
	// CheckFeasible says from the data why no sizes meet the constraints, or returns nil.
	CheckFeasible() error
}

// Operation is a trial's operating cost, and what of it counts as gross cost.
type Operation struct {
	Cost, GrossCost float64
	// rough says that another look at the same sizes would give better cuts.
	rough bool
}

// Trial is a choice of sizes.
type Trial struct {
	// Shares is in the order of the problem's contracts.
	Shares     []float64
	CapacityKg float64
	// Growth is the least share by which the bookings must rise to meet the constraints: 0 if they do.
	Growth float64

	// For bookings that must grow, both costs include the growth and are only a guide.
	cost, grossCost float64
	rough           bool
}

// Cut demands that Need be covered by shares beyond the trial's, by capacity, or by operating cost:
//
//	PerShare·(shares − the trial's) + PerKg·capacity + operating cost / CostScale ≥ Need
//
// A CostScale of 0 leaves the operating cost out, which makes the cut a constraint.
type Cut struct {
	PerShare               []float64
	PerKg, CostScale, Need float64
}

// Multiplier is what one more unit of a cut's Need would add to the year's cost.
type Multiplier struct {
	// Cut counts the cuts that the year's model has added, from 0. It added this one at Trial.
	Cut   int
	Trial *Trial
	Value float64
}
