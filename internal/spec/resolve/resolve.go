// Package resolve turns a study as written into the study as run: merged with
// its Scenario, filled with defaults and checked. It reads no file and does no
// arithmetic, so the controller can use it.
package resolve

import (
	"cmp"
	"math"
	"slices"

	"github.com/stacklife/stacklife/api/v1alpha1"
	"github.com/stacklife/stacklife/internal/inputerr"
	"github.com/stacklife/stacklife/internal/spec/param"
)

// Study returns a copy of spec that stands alone: its Scenario is whole, and it
// refers to none. referenced is the spec of the Scenario that it names, if any.
// A number that is varied is set in it too, so every point has the same parts.
// Both must have passed the CRDs' validation. Every error is the input's fault.
func Study(
	spec *v1alpha1.DegradationStudySpec,
	referenced *v1alpha1.ScenarioSpec,
) (*v1alpha1.DegradationStudySpec, error) {
	if spec.ScenarioRef != nil && referenced == nil {
		return nil, inputerr.Errorf(
			"spec.scenarioRef: the Scenario %q is missing; add it, or remove the reference",
			spec.ScenarioRef.Name,
		)
	}
	resolved := spec.DeepCopy()
	resolved.ScenarioRef, resolved.Scenario = nil, merge(referenced, spec.Scenario)
	param.ApplyDefaultPPAs(resolved.Scenario)
	applyStudyDefaults(resolved)
	// The count comes first, since the steps after it spell the grid's ranges out.
	for _, step := range []func(*v1alpha1.DegradationStudySpec) error{checkLimit, completeScenario, check} {
		if err := step(resolved); err != nil {
			return nil, inputerr.Wrap(err)
		}
	}
	return resolved, nil
}

func checkLimit(spec *v1alpha1.DegradationStudySpec) error {
	return CheckPoints(spec, v1alpha1.MaxPoints)
}

func completeScenario(spec *v1alpha1.DegradationStudySpec) error {
	if err := setVaried(spec); err != nil {
		return err
	}
	if degradation := &spec.Scenario.Degradation; param.Varies(spec, "degradation.measured.file") {
		degradation.Measured = cmp.Or(degradation.Measured, &v1alpha1.MeasuredWear{})
	}
	param.ApplyDefaults(spec.Scenario)
	// Demand files on the grid take the place of a constant demand.
	if param.Varies(spec, "demand.profile.file") && !param.Varies(spec, "demand.kgPerHour") {
		spec.Scenario.Demand.KgPerHour = nil
	}
	return nil
}

func applyStudyDefaults(spec *v1alpha1.DegradationStudySpec) {
	if len(spec.ThresholdsPercent) == 0 {
		spec.ThresholdsPercent = param.DefaultThresholdsPercent()
	}
	slices.Sort(spec.ThresholdsPercent)
	spec.ThresholdsPercent = slices.Compact(spec.ThresholdsPercent)
	spec.Solver.Engine = cmp.Or(spec.Solver.Engine, param.DefaultEngine)
	spec.Analyses.DecisionYears = cmp.Or(spec.Analyses.DecisionYears, new(int32(param.DefaultDecisionYears)))
	if sampling := spec.Sampling; sampling != nil {
		sampling.Count = cmp.Or(sampling.Count, new(int32(param.DefaultSampleCount)))
		sampling.Seed = cmp.Or(sampling.Seed, new(int64(param.DefaultSeed)))
	}
}

// Points counts a resolved study's points without expanding it, the further
// samples of a sensitivity analysis included. A file pattern counts as one.
func Points(spec *v1alpha1.DegradationStudySpec) int64 {
	points := 1.0
	for _, axis := range spec.Grid {
		if axis.Range != nil {
			points *= float64(axis.Range.Count)
		} else {
			points *= float64(len(axis.Values) + len(axis.Files))
		}
	}
	if spec.Sampling != nil {
		points *= float64(*spec.Sampling.Count)
		if spec.Analyses.Sensitivity {
			points *= float64(len(spec.Sampling.Parameters) + 2)
		}
	}
	if points >= math.MaxInt64 {
		return math.MaxInt64
	}
	return int64(points)
}

// CheckPoints refuses a resolved study of more points than the limit.
func CheckPoints(spec *v1alpha1.DegradationStudySpec, limit int) error {
	if points := Points(spec); points > int64(limit) {
		return inputerr.Errorf("spec.grid: the study has %d points, and the limit is %d; "+
			"take fewer values, files or samples, or split the study", points, limit)
	}
	return nil
}

// FileNames points at every file name that a scenario sets, for reading or rewriting.
func FileNames(scenario *v1alpha1.ScenarioSpec) []*string {
	var names []*string
	for _, file := range param.Files(scenario) {
		names = append(names, file.Name)
	}
	return names
}
