package study

import (
	"errors"
	"fmt"
	"slices"

	"github.com/stacklife/stacklife/api/v1alpha1"
	"github.com/stacklife/stacklife/internal/inputerr"
	"github.com/stacklife/stacklife/internal/model/chain"
	"github.com/stacklife/stacklife/internal/model/plant"
	"github.com/stacklife/stacklife/internal/model/schedule"
	"github.com/stacklife/stacklife/internal/solver"
	"github.com/stacklife/stacklife/internal/solver/structured"
	"github.com/stacklife/stacklife/internal/study/shards"
)

// checkPlants refuses what the data alone show to have no answer, and a plant that the chosen engine cannot solve.
func checkPlants(
	spec *v1alpha1.DegradationStudySpec,
	scenario *v1alpha1.ScenarioSpec,
	timeline *schedule.Timeline,
) error {
	plants := timeline.Years
	for year, p := range plants {
		if slices.Index(plants, p) < year {
			continue
		}
		err := solver.CheckFits(string(spec.Solver.Engine), p)
		// A size that is kept may earn without limit in one later year, and yet not over a life.
		if err == nil && (year == 0 || !p.ChoosesSizesForLife() && year < int(*scenario.Economics.ProjectYears)) {
			err = p.CheckBounded()
		}
		if err != nil && year > 0 {
			return fmt.Errorf("in project year %d, %w", year+1, err)
		} else if err != nil {
			return err
		}
	}
	p, isStructured := plants[0], spec.Solver.Engine == v1alpha1.EngineStructured
	if isStructured && plants.EachLifeIsItsOwnProblem() && !plants.AreOne(len(plants)) {
		return structured.ErrYearsDiffer
	}
	if err := checkChosenSize(spec, scenario, p); err != nil {
		return err
	}
	if spec.Analyses.WearAware && plants.EachLifeIsItsOwnProblem() {
		return errors.New("analyses.wearAware prices wear year by year, so it cannot go with a size that is chosen " +
			"for life (term: life, an own plant or a battery), nor with demand.asProduced at the least LCOH; " +
			"fix the sizes or give them term: year, set demand.pricePerKg, or remove wearAware")
	}
	return checkWornStacks(&scenario.Degradation, p, timeline.InService)
}

func checkWornStacks(wear *v1alpha1.Degradation, first *plant.Plant, stacks *schedule.Stacks) error {
	// Wear that was measured is no mistake in the input: the schedule replaces such stacks now.
	if wear.WornPercent == nil || wear.Measured != nil {
		return nil
	}
	err := chain.FirstYear(stacks.In(first), *wear.WornPercent).CheckFeasible()
	// A plant that fails with new stacks too gets its rows, which say why.
	newStacksServe := chain.FirstYear(first, 0).CheckFeasible() == nil
	if err == nil || !newStacksServe {
		return nil
	}
	return fmt.Errorf("degradation.wornPercent is %g, which is more wear than the plant can bear: "+
		"such stacks must be replaced now. With them, %w", *wear.WornPercent, err)
}

// checkMemory refuses a life or a project that is too long to be solved as one problem.
func checkMemory(work shards.Work, limitBytes int64) error {
	years := max(work.LifeYears, work.ProjectYears)
	if years == 0 || work.MemoryBytes <= limitBytes {
		return nil
	}
	const gigabyte = 1e9
	fitting := max(int64(years)*limitBytes/work.MemoryBytes, 1)
	problem := fmt.Sprintf("a life of %d years is solved as one problem", years)
	remedy := fmt.Sprintf("set electrolyzer.maxStackYears to %d or less, take lower thresholdsPercent", fitting)
	if work.ProjectYears > work.LifeYears {
		problem = fmt.Sprintf("the project's sizes are chosen in one problem of up to %d years", years)
		remedy = "fix the sizes, shorten economics.projectYears"
	}
	return inputerr.Errorf("%s, which takes about %.2g GB of memory, and %.2g GB are available; "+
		"%s, or run the study with more memory",
		problem, float64(work.MemoryBytes)/gigabyte, float64(limitBytes)/gigabyte, remedy)
}
