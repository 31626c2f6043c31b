//go:build highs

package differential

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"testing"

	"github.com/stacklife/stacklife/internal/model/chain"
	"github.com/stacklife/stacklife/internal/model/check"
	"github.com/stacklife/stacklife/internal/model/plant"
	"github.com/stacklife/stacklife/internal/solver/highs"
	"github.com/stacklife/stacklife/internal/testkit/testplant"
)

// Each engine finds the least LCOH by its own sequence of LPs.
func TestLeastLCOH(t *testing.T) {
	forSeeds(t, 100, []uint64{21, 31}, func(ctx context.Context, r *round, seed uint64) {
		drawn := testplant.RandomLife(seed)
		p := drawn.Years[0].Plant
		if p.Offtake.Kind != plant.AsProduced {
			return
		}
		p.Offtake = plant.Offtake{Kind: plant.AsProduced, FixedCostPerYear: func(lifeYears int) float64 {
			return p.Electrolyzer.NominalPowerKW * (110 + 330/float64(lifeYears))
		}}
		// Rounded hours, and wear that follows a flat optimum, would give the two engines different problems.
		p.Degradation.InflectionLoadPercent = 100
		if !p.HoursAreIndependent() || !p.SizesAreFixed() {
			p.Electrolyzer.MinLoadPercent = 0
		}
		ours, _, ourErr := chain.SolveLife(ctx, r.engine("auto"), p, len(drawn.Years))
		theirs, _, theirErr := chain.SolveLife(ctx, r.judge, p, len(drawn.Years))
		verdict, err := sharedVerdict(ourErr, theirErr)
		got, engine := outcome{verdict: verdict}, "auto"
		if err == nil && verdict == chain.OK {
			ourLCOH, _ := lcohOf(ours)
			theirLCOH, grossPerKg := lcohOf(theirs)
			got.cost, engine = math.Abs(ourLCOH-theirLCOH)/grossPerKg, ours[0].Engine
			if !(got.cost <= highs.CostTolerance) || engine == highs.Name {
				err = fmt.Errorf("its LCOH is %.12g, that of HiGHS %.12g", ourLCOH, theirLCOH)
			}
		}
		r.record(drawn.String(), engine, got, err)
	})
}

func lcohOf(life []chain.SolvedYear) (perKg, grossPerKg float64) {
	fixedCost := life[0].Problem.Offtake.FixedCostPerYear(len(life))
	var cost, gross, hydrogenKg float64
	for _, year := range life {
		cost += fixedCost + year.AnnualCost()
		gross += fixedCost + year.GrossCost() - math.Abs(year.HydrogenValue)
		hydrogenKg += year.HydrogenKg
	}
	return cost / hydrogenKg, gross / hydrogenKg
}

// The hours that are off depend on the engine's pick among optima, so HiGHS gets the hours that the chain chose.
func TestMinimumLoad(t *testing.T) {
	forSeeds(t, 60, []uint64{333, 504}, func(ctx context.Context, r *round, seed uint64) {
		drawn := testplant.RandomReal(seed)
		drawn.Year.Commitment, drawn.Year.Electrolyzer.MinLoadPercent = nil, float64(5+seed%30)
		relaxed := solve(ctx, r.judge, []plant.Year{drawn.Year})
		ours, solution, err := chain.Solve(ctx, r.engine("auto"), drawn.Year)
		if errors.Is(err, chain.ErrNoCommitment) && relaxed.err == nil {
			r.record(drawn.String(), "auto", outcome{verdict: "NoHoursFound"}, nil)
			return
		}
		verdict, err := sharedVerdict(err, relaxed.err)
		got, engine := outcome{verdict: verdict}, "auto"
		if err == nil && verdict == chain.OK {
			engine = ours.Engine
			got.cost, err = r.judgeMinLoad(ctx, ours, solution, relaxed.proofs[0])
		}
		r.record(drawn.String(), engine, got, err)
	})
}

func (r *round) judgeMinLoad(
	ctx context.Context,
	ours chain.SolvedYear,
	solution plant.Solution,
	relaxed check.Proof,
) (float64, error) {
	year := ours.Problem
	breaksRule := func(kW float64) bool { return check.BreaksMinLoad(&year.Electrolyzer, kW) }
	if slices.ContainsFunc(solution.PowerKW, breaksRule) {
		return 0, errors.New("an hour runs below the minimum load")
	}
	theirs := solve(ctx, r.judge, []plant.Year{year})
	if theirs.err != nil || ours.Engine == highs.Name {
		return 0, fmt.Errorf("solved; HiGHS with the same hours off: %s", describe(theirs.err))
	}
	difference := highs.CostDifference(year.Plant, []check.Proof{ours.Proof}, theirs.proofs)
	if !(difference <= highs.CostTolerance) {
		return 0, fmt.Errorf(
			"with the same hours off it costs %.12g, HiGHS %.12g",
			ours.Objective(),
			highs.MeanObjective(theirs.proofs),
		)
	}
	if year.HoursAreIndependent() && year.SizesAreFixed() {
		return difference, r.judgeExactHours(ctx, ours)
	}
	// Optima that buy and sell at once differ in their gross cost, so the gap is turned into money at the engine's own.
	year.Commitment = nil
	ourRelaxed := solve(ctx, r.engine("auto"), []plant.Year{year})
	if ourRelaxed.err != nil {
		return 0, ourRelaxed.err
	}
	reported := ours.MinLoadGap * max(ours.GrossCost(), ourRelaxed.proofs[0].GrossCost(), math.Abs(relaxed.Objective()))
	added := ours.Objective() - relaxed.Objective()
	scale := max(highs.CostScale(year.Plant, theirs.proofs), highs.CostScale(year.Plant, ourRelaxed.proofs))
	if !(math.Abs(reported-added) <= highs.CostTolerance*scale) {
		return 0, fmt.Errorf("it reports that the minimum load costs %.9g, and HiGHS finds %.9g", reported, added)
	}
	return difference, nil
}

// judgeExactHours has HiGHS try the other choice in some hours, where the chain claims that its own is the best.
func (r *round) judgeExactHours(ctx context.Context, ours chain.SolvedYear) error {
	year, runs := ours.Problem, ours.Problem.Commitment.Runs
	for t := 0; t < len(runs); t += 5 {
		year.Commitment = &plant.Commitment{Runs: slices.Clone(runs)}
		year.Commitment.Runs[t] = !runs[t]
		switch other := solve(ctx, r.judge, []plant.Year{year}); {
		case chain.StatusOf(other.err) == chain.Infeasible:
		case other.err != nil:
			return other.err
		case other.proofs[0].Objective() < ours.Objective()-check.MaxGap*ours.GrossCost():
			return fmt.Errorf(
				"switching hour %d costs %.12g, less than its %.12g",
				t+1,
				other.proofs[0].Objective(),
				ours.Objective(),
			)
		}
	}
	return nil
}
