package chain

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/stacklife/stacklife/internal/model/plant"
)

const (
	// Prices have settled once a sweep moves none by more than this share of the highest.
	// Cost is flat near the best prices, so it is then settled to about the square of this.
	settledPriceShare = 2e-3
	maxSweeps         = 30
	// probeShare is the step in energy demand by which a year's marginal cost is measured:
	// large beside the solver's gap, small beside a year's wear.
	probeShare = 1e-3
)

// WearAware finds operation that counts what today's wear costs in the stack's
// later years. For one life it sweeps forward, solving each year at its price
// of wear, and backward, setting each price to what wear adds to the years
// after it, until the prices settle.
//
// Every year is a proven LP, but the lifetime problem is not convex: the result
// is a local optimum, and never dearer than the paper's policy.
type WearAware struct {
	engine plant.Engine
	policy Chain
	plants Plants
	// gentlest wears at the least rate possible, so no operation costs less in any year.
	gentlest *Chain
	lives    map[int][]SolvedYear
}

// NewWearAware starts from a chain under the paper's policy, and considers its lives.
func NewWearAware(engine plant.Engine, policy Chain) *WearAware {
	w := &WearAware{engine: engine, policy: policy, lives: map[int][]SolvedYear{}}
	for age := range policy.Years {
		w.plants = append(w.plants, policy.Years[age].Problem.Plant)
	}
	return w
}

// Best returns the years of the life with the least LCOH, the shortest on a tie,
// or nil if the chain has no years. lcohPerKg must not fall when an annual cost
// rises. Lives are kept between calls, so accounting variants share the work.
func (w *WearAware) Best(ctx context.Context, lcohPerKg func([]SolvedYear) float64) ([]SolvedYear, error) {
	floors, err := w.floors(ctx, lcohPerKg)
	if err != nil {
		return nil, err
	}
	var best []SolvedYear
	least := math.Inf(1)
	for _, floor := range floors {
		if floor.lcohPerKg > least {
			break
		}
		years, err := w.Life(ctx, floor.life)
		if err != nil {
			return nil, err
		}
		if cost := lcohPerKg(years); cost < least || cost == least && len(years) < len(best) {
			best, least = years, cost
		}
	}
	return best, nil
}

type lifeFloor struct {
	life      int
	lcohPerKg float64
}

// floors bounds every life's LCOH from below, the most promising first.
func (w *WearAware) floors(ctx context.Context, lcohPerKg func([]SolvedYear) float64) ([]lifeFloor, error) {
	if w.gentlest == nil {
		gentlest := w.policy
		if w.pricesMatter() {
			var err error
			lives := len(w.policy.Years)
			workers := Workers{Engines: []plant.Engine{w.engine}}
			gentlest, err = workers.RunYears(ctx, w.gentlePlants(), Reach{MinYears: lives, MaxYears: lives})
			if err != nil {
				return nil, err
			}
		}
		w.gentlest = &gentlest
	}
	floors := make([]lifeFloor, len(w.policy.Years))
	for i := range floors {
		floors[i] = lifeFloor{life: i + 1, lcohPerKg: math.Inf(-1)}
		if i < len(w.gentlest.Years) {
			floors[i].lcohPerKg = lcohPerKg(w.gentlest.Years[:i+1])
		}
	}
	slices.SortStableFunc(floors, func(a, b lifeFloor) int { return cmp.Compare(a.lcohPerKg, b.lcohPerKg) })
	return floors, nil
}

// gentlePlants are the policy's, at the least rate of wear. Plants that are one stay one.
func (w *WearAware) gentlePlants() Plants {
	gentle := make(Plants, len(w.plants))
	for age, p := range w.plants {
		if first := slices.Index(w.plants, p); first < age {
			gentle[age] = gentle[first]
			continue
		}
		gentle[age] = new(*p)
		wear := &gentle[age].Degradation
		wear.RateMicrovoltsPerHour *= min(wear.IdleRatePercent/100, 1)
		wear.NominalRateFactor, wear.StopMicrovolts, wear.IdleRatePercent = 1, 0, 100
	}
	return gentle
}

func (w *WearAware) pricesMatter() bool {
	return len(w.policy.Years) > 1 && w.policy.Years[0].Problem.CanSteerWear()
}

// Life returns the cheapest operation found for a life of 1 to the chain's number of years.
func (w *WearAware) Life(ctx context.Context, life int) ([]SolvedYear, error) {
	best := w.policy.Years[:life]
	if life == 1 || !w.pricesMatter() {
		return best, nil
	}
	if known, ok := w.lives[life]; ok {
		return known, nil
	}
	prices := make([]float64, life)
	previousMove, step := math.Inf(1), 1.0
	for range maxSweeps {
		years, marginals, err := w.sweepForward(ctx, prices)
		if ctx.Err() != nil {
			return nil, ctx.Err()
		}
		if err != nil {
			break // These prices lead to a year without a result; the best so far is proven.
		}
		if TotalCost(years) < TotalCost(best) {
			best = years
		}
		move := sweepBackward(prices, marginals, step)
		if move <= settledPriceShare*prices[0] {
			break
		}
		if move >= previousMove {
			step /= 2 // The prices swing about a kink.
		}
		previousMove = move
	}
	w.lives[life] = best
	return best, nil //nolint:nilerr // A failed sweep only ends the search.
}

// sweepForward solves the years at the given prices of wear. Each marginal is
// what one more microvolt of earlier wear adds to that year's objective.
func (w *WearAware) sweepForward(
	ctx context.Context,
	prices []float64,
) (years []SolvedYear, marginals []float64, err error) {
	years, marginals = make([]SolvedYear, len(prices)), make([]float64, len(prices))
	problem := FirstYear(w.plants[0], 0)
	for k, price := range prices {
		problem.WearPricePerMicrovolt = price
		years[k], _, err = Solve(ctx, w.engine, problem)
		if err != nil {
			return nil, nil, err
		}
		if problem.SurchargeKWhPerKg > 0 {
			// Probe toward less wear, where the year is sure to stay feasible.
			probe := years[k].Problem // It keeps the hours that run, which would else add their noise.
			stepKWhPerKg := min(probeShare*problem.NominalEnergyKWhPerKg(), float64(problem.SurchargeKWhPerKg/2))
			probe.SurchargeKWhPerKg -= stepKWhPerKg
			fresher, _, err := Solve(ctx, w.engine, probe)
			if err != nil {
				return nil, nil, err
			}
			marginals[k] = max(years[k].Objective()-fresher.Objective(), 0) / stepKWhPerKg * plant.KWhPerKgPerMicrovolt
		}
		problem = w.plants.After(&years[k], k+1)
	}
	return years, marginals, nil
}

// sweepBackward steps each price toward the sum of the later marginals, and returns the largest move.
func sweepBackward(prices, marginals []float64, step float64) (largestMove float64) {
	later := 0.0
	for k := len(prices) - 1; k >= 0; k-- {
		move := float64(step * (later - prices[k]))
		prices[k] += move
		largestMove = max(largestMove, math.Abs(move))
		later += marginals[k]
	}
	return largestMove
}

// TotalCost is the sum of the years' annual costs, less the value of their output as produced.
func TotalCost(years []SolvedYear) float64 {
	total := 0.0
	for i := range years {
		total += years[i].AnnualCost() - years[i].HydrogenValue
	}
	return total
}
