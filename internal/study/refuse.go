package study

import (
	"errors"
	"fmt"

	"github.com/stacklife/stacklife/api/v1alpha1"
	"github.com/stacklife/stacklife/internal/inputerr"
	"github.com/stacklife/stacklife/internal/model/chain"
	"github.com/stacklife/stacklife/internal/model/plant"
	"github.com/stacklife/stacklife/internal/solver"
	"github.com/stacklife/stacklife/internal/study/shards"
)

// checkPlant refuses what the data alone show to have no answer, and a plant that the chosen engine cannot solve.
func checkPlant(spec *v1alpha1.DegradationStudySpec, scenario *v1alpha1.ScenarioSpec, p *plant.Plant) error {
	if err := solver.CheckFits(string(spec.Solver.Engine), p); err != nil {
		return err
	}
	if spec.Analyses.WearAware && p.EachLifeIsItsOwnProblem() {
		return errors.New("analyses.wearAware prices wear year by year, so it cannot go with a size that is chosen for life (term: life, an own plant or a battery), " +
			"nor with demand.asProduced at the least LCOH; fix the sizes or give them term: year, set demand.pricePerKg, or remove wearAware")
	}
	if err := p.CheckBounded(); err != nil {
		return err
	}
	// Wear that was measured is no mistake in the input: the schedule replaces such stacks now.
	if wornPercent := scenario.Degradation.WornPercent; wornPercent != nil && scenario.Degradation.Measured == nil {
		// A plant that fails with new stacks too gets its rows, which say why.
		if err := chain.FirstYear(p, *wornPercent).CheckFeasible(); err != nil && chain.FirstYear(p, 0).CheckFeasible() == nil {
			return fmt.Errorf("degradation.wornPercent is %g, which is more wear than the plant can bear: such stacks must be replaced now. With them, %w", *wornPercent, err)
		}
	}
	return nil
}

// checkMemory refuses a life that is too long to be solved as one problem.
func checkMemory(work shards.Work, limitBytes int64) error {
	if work.LifeYears == 0 || work.MemoryBytes <= limitBytes {
		return nil
	}
	const gigabyte = 1e9
	return inputerr.Errorf("a life of %d years is solved as one problem, which takes about %.2g GB of memory, and %.2g GB are available; "+
		"set electrolyzer.maxStackYears to %d or less, take lower thresholdsPercent, or run the study with more memory",
		work.LifeYears, float64(work.MemoryBytes)/gigabyte, float64(limitBytes)/gigabyte, max(int64(work.LifeYears)*limitBytes/work.MemoryBytes, 1))
}
