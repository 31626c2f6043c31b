package chain

import (
	"context"
	"errors"
	"math"
	"slices"

	"github.com/stacklife/stacklife/internal/model/check"
	"github.com/stacklife/stacklife/internal/model/plant"
)

// ErrNoCommitment says that no rounding of the LP keeps the minimum load. Some other choice of hours may.
var ErrNoCommitment = errors.New(
	"the plant meets demand without its minimum load, but with it no choice of hours to run was found; " +
		"lower electrolyzer.minLoadPercent, or set demand.shortfallPricePerKg",
)

// SolveTogether solves and checks years that share their sizes for life, at the wear and
// prices given. It settles the minimum load, unless the years come with a Commitment.
func SolveTogether(
	ctx context.Context,
	engine plant.Engine,
	problems []plant.Year,
) ([]SolvedYear, []plant.Solution, error) {
	p := problems[0].Plant
	if p.Electrolyzer.MinLoadPercent == 0 || problems[0].Commitment != nil {
		return solveAndCheck(ctx, engine, problems)
	}
	if minLoadIsExact(p) {
		committed := slices.Clone(problems)
		for k := range committed {
			committed[k].Commitment = check.BestCommitment(problems[k])
		}
		return solveAndCheck(ctx, engine, committed)
	}

	relaxed, solutions, err := solveAndCheck(ctx, engine, plant.Relax(problems))
	for k := range relaxed {
		relaxed[k].Problem = problems[k]
	}
	breaksRule := func(s plant.Solution) bool {
		return slices.ContainsFunc(s.PowerKW, func(kW float64) bool { return check.BreaksMinLoad(&p.Electrolyzer, kW) })
	}
	if err != nil || !slices.ContainsFunc(solutions, breaksRule) {
		return relaxed, solutions, err
	}
	// The engine may reuse the solutions' series, so every rounding is made now.
	roundings := make([][]plant.Year, len(roundingRules))
	for rule := range roundings {
		roundings[rule] = slices.Clone(problems)
		for k := range problems {
			roundings[rule][k].Commitment = commit(problems[k], &solutions[k], roundingRules[rule])
		}
	}
	return solveBestRounding(ctx, engine, roundings, relaxed)
}

// goodMinLoadGap is small enough that no other rounding is tried.
const goodMinLoadGap = 0.01

func solveBestRounding(
	ctx context.Context,
	engine plant.Engine,
	roundings [][]plant.Year,
	relaxed []SolvedYear,
) ([]SolvedYear, []plant.Solution, error) {
	var best []plant.Year
	leastGap, failure := math.Inf(1), ErrNoCommitment
	for _, committed := range roundings {
		years, solutions, err := solveAndCheck(ctx, engine, committed)
		if ctx.Err() != nil {
			return nil, nil, ctx.Err()
		} else if err != nil {
			if StatusOf(err) != Infeasible {
				failure = err
			}
			continue
		}
		setMinLoadGap(years, relaxed)
		if years[0].MinLoadGap <= goodMinLoadGap {
			return years, solutions, nil
		} else if years[0].MinLoadGap < leastGap {
			best, leastGap = committed, years[0].MinLoadGap
		}
	}
	if best == nil {
		return nil, nil, failure
	}
	years, solutions, err := solveAndCheck(ctx, engine, best)
	setMinLoadGap(years, relaxed)
	return years, solutions, err
}

func minLoadIsExact(p *plant.Plant) bool { return p.HoursAreIndependent() && p.SizesAreFixed() }

// rounding is a rule for the hours that the LP runs below the minimum load. With a sumUp above 0 it runs
// just enough of them to use the same energy at that share of the way from the minimum load to the
// highest (sum-up rounding, Sager 2009). Otherwise it runs those from a share of the minimum load.
type rounding struct{ sumUp, runFrom float64 }

// Hours at the very minimum could not make less, which a yearly total may need.
var roundingRules = []rounding{
	{sumUp: 0.02},
	{runFrom: 1},
	{sumUp: 0.5},
	{runFrom: 0.75},
	{runFrom: 0.5},
	{runFrom: 0.25},
	{},
}

func commit(year plant.Year, relaxed *plant.Solution, rule rounding) *plant.Commitment {
	if rule == roundingRules[0] && year.HoursAreIndependent() {
		year.Plant = withSizes(year.Plant, relaxed.BookedKW, 0, 0, func(bool) bool { return true })
		return check.BestCommitment(year)
	}
	machine, curve, runs := &year.Electrolyzer, year.Curve().UpperHull().Rising(), make([]bool, year.Hours())
	minKW := machine.MinLoadKW()
	neededKW := minKW + float64(machine.AuxiliaryKWhPerKg*curve.HydrogenAt(minKW))
	runKW, owedKWh := minKW+float64(rule.sumUp*max(curve.MaxKW()-minKW, 0)), 0.0
	for t, kW := range relaxed.PowerKW {
		switch {
		case !check.BreaksMinLoad(machine, kW):
			runs[t] = kW > minKW/2
		case rule.sumUp > 0:
			// Running on power that the plant does not have would force it to book far more.
			owedKWh += kW
			runs[t] = owedKWh >= runKW/2 && powerAtHandKW(year.Plant, relaxed, t) >= neededKW
			if runs[t] {
				owedKWh -= runKW
			}
		default:
			runs[t] = kW >= rule.runFrom*minKW
		}
	}
	return &plant.Commitment{Runs: runs}
}

func powerAtHandKW(p *plant.Plant, s *plant.Solution, hour int) (kW float64) {
	for i, bookedKW := range s.BookedKW {
		kW += float64(bookedKW * p.PPAs[i].CapacityFactors[hour])
	}
	if p.Market != nil {
		kW += p.Market.MaxBoughtKW(hour)
	}
	if p.Battery != nil {
		kW += min(s.BatteryCapacityKWh/p.Battery.Hours, s.DischargedKW[hour]+s.ChargeKWh[hour])
	}
	return kW
}

func setMinLoadGap(years, relaxed []SolvedYear) {
	var added, gross float64
	for k := range years {
		added += years[k].Objective() - relaxed[k].Objective()
		gross += max(years[k].GrossCost(), relaxed[k].GrossCost(), math.Abs(relaxed[k].Objective()))
	}
	for k := range years {
		if added > 0 && gross > 0 {
			years[k].MinLoadGap = added / gross
		}
	}
}

// heldHours keeps the hours that run from one round of a Problem to the next. Rounded
// hours could swing for ever, so they stay once the rest is near its end.
type heldHours struct {
	// years has the hours to keep, and the gap at which they were chosen. It is nil while they are free.
	years []SolvedYear
}

func (h *heldHours) apply(problems []plant.Year) {
	for k := range h.years {
		problems[k].Commitment = h.years[k].Problem.Commitment
	}
}

func (h *heldHours) advance(solved []SolvedYear, restIsNear bool) {
	for k := range h.years {
		if solved[k].Problem.Commitment != nil {
			solved[k].MinLoadGap = h.years[k].MinLoadGap
		}
	}
	h.years = nil
	if restIsNear && !minLoadIsExact(solved[0].Problem.Plant) {
		h.years = solved
	}
}
