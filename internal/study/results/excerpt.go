package results

import (
	"cmp"
	"math"
	"path"
	"slices"

	"github.com/stacklife/stacklife/internal/spec/param"
)

const (
	// NoStep is the BaseStep of an axis that lacks the scenario's own value.
	NoStep = -1
	// ExcerptSteps is the most values of one axis that an excerpt holds.
	ExcerptSteps = 8
)

// GridAxis finds the points along an axis. A sampled axis has no steps.
type GridAxis struct {
	Axis
	// Steps are the values in grid order, with files as their indexes.
	Steps []float64
	// BaseStep is the step that has the scenario's own value, or NoStep.
	BaseStep int
	// stride is how far apart in number two points lie that differ by one step.
	stride int
}

// Grid has an entry for each of the summary's Axes.
func (s *Summary) Grid() []GridAxis {
	own := map[string]float64{}
	for _, assumption := range param.Assumptions(s.Spec.Scenario) {
		own[assumption.Path] = assumption.Value
	}
	grid, stride := make([]GridAxis, len(s.Axes)), s.Counts.Points
	for i, axis := range s.Axes {
		a := &grid[i]
		*a = (GridAxis{Axis: axis, Steps: axis.Values, BaseStep: NoStep})
		if a.Sampled {
			continue
		}
		for index, file := range a.Files {
			a.Steps = append(a.Steps, float64(index))
			weather := s.Spec.Scenario.Weather
			if a.Parameter == "weather.file" && weather != nil && path.Base(weather.File) == file {
				a.BaseStep = index
			}
		}
		if base, set := own[a.Parameter]; set {
			const rounding = 1e-9
			a.BaseStep = slices.IndexFunc(
				a.Steps,
				func(value float64) bool { return math.Abs(value-base) <= rounding*math.Abs(base) },
			)
		}
		stride /= len(a.Steps)
		a.stride = stride
	}
	return grid
}

// StepOf is the step at which a point lies.
func (a *GridAxis) StepOf(point int) int { return (point - 1) / a.stride % len(a.Steps) }

// Move gives the point that differs from another only in lying at this step.
func (a *GridAxis) Move(point, step int) int { return point + (step-a.StepOf(point))*a.stride }

// Ascending lists the steps by value.
func (a *GridAxis) Ascending() []int {
	steps := make([]int, len(a.Steps))
	for i := range steps {
		steps[i] = i
	}
	slices.SortStableFunc(steps, func(i, j int) int { return cmp.Compare(a.Steps[i], a.Steps[j]) })
	return steps
}

// FewSteps picks at most so many steps, in ascending order: evenly spread, and
// with the base case and the given point among them.
func (a *GridAxis) FewSteps(point, most int) []int {
	steps := a.Ascending()
	if len(steps) <= most {
		return steps
	}
	evenly := most - 2
	chosen := []int{a.BaseStep, a.StepOf(point)}
	for i := range evenly {
		chosen = append(chosen, steps[i*(len(steps)-1)/(evenly-1)])
	}
	return slices.DeleteFunc(steps, func(step int) bool { return !slices.Contains(chosen, step) })
}

// BasePoint is the point that has the scenario's own values, or 0 if there is none.
func (s *Summary) BasePoint() int {
	point := 1
	for _, axis := range s.Grid() {
		if axis.BaseStep == NoStep {
			return 0
		}
		point = axis.Move(point, axis.BaseStep)
	}
	return point
}

// ExcerptPoints lists, in ascending order, the few points whose rows a report needs: the
// point that it shows, the base case, and some that differ from the first in one axis.
func (s *Summary) ExcerptPoints(shown int) []int {
	points := []int{shown}
	if base := s.BasePoint(); base > 0 {
		points = append(points, base)
	}
	for _, axis := range s.Grid() {
		for _, step := range axis.FewSteps(shown, ExcerptSteps) {
			points = append(points, axis.Move(shown, step))
		}
	}
	slices.Sort(points)
	return slices.Compact(points)
}
