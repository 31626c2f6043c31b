package space

import (
	"path"
	"slices"
	"strings"

	"github.com/stacklife/stacklife/api/v1alpha1"
	"github.com/stacklife/stacklife/internal/spec/param"
	"github.com/stacklife/stacklife/internal/study/results"
)

// Cursor holds the scenario at one place after another. It serves one goroutine.
type Cursor struct {
	space    *Space
	scenario *v1alpha1.ScenarioSpec
}

// NewCursor returns a cursor with its own copy of the scenario.
func (s *Space) NewCursor() Cursor { return Cursor{space: s, scenario: s.spec.Scenario.DeepCopy()} }

// MoveTo returns the scenario at a place, which holds until the next move.
func (c Cursor) MoveTo(at Place) *v1alpha1.ScenarioSpec {
	for i := range c.space.grid {
		if axis := &c.space.grid[i]; axis.Kind == param.File {
			axis.SetFile(c.scenario, axis.files[axis.position(at.Cell)])
		} else {
			axis.Set(c.scenario, axis.values[axis.position(at.Cell)])
		}
	}
	for j := range c.space.sampled {
		c.space.sampled[j].Set(c.scenario, c.space.design.Value(at.Row, j))
	}
	if fill := c.space.FillMeasured; fill != nil {
		fill(c.space.reading.indexOf(at.Cell), c.scenario)
	}
	return c.scenario
}

// Values returns a place's values as results.Point holds them.
func (s *Space) Values(at Place) []float64 {
	values := make([]float64, 0, len(s.grid)+len(s.sampled))
	for i := range s.grid {
		if axis := &s.grid[i]; axis.Kind == param.File {
			values = append(values, float64(axis.position(at.Cell)))
		} else {
			values = append(values, axis.values[axis.position(at.Cell)])
		}
	}
	for j := range s.sampled {
		values = append(values, s.design.Value(at.Row, j))
	}
	return values
}

// Axes describes the grid's parameters, and then the sampled ones.
func (s *Space) Axes() []results.Axis {
	axes := []results.Axis{}
	currency := s.spec.Scenario.Economics.Currency
	for _, axis := range s.grid {
		axes = append(
			axes,
			results.Axis{
				Parameter: axis.Path,
				Unit:      axis.UnitIn(currency),
				Default:   axis.Default,
				Values:    axis.values,
				Files:     fileLabels(axis.files),
			},
		)
	}
	for _, parameter := range s.sampled {
		axes = append(
			axes,
			results.Axis{
				Parameter: parameter.Path,
				Unit:      parameter.UnitIn(currency),
				Default:   parameter.Default,
				Sampled:   true,
			},
		)
	}
	return axes
}

// fileLabels names files by their base names, as a ConfigMap does, so that the
// tables are the same wherever the files lie. If two share one, all keep their paths.
func fileLabels(files []string) []string {
	var labels []string
	for _, file := range files {
		label := path.Base(file)
		if slices.Contains(labels, label) {
			return files
		}
		labels = append(labels, label)
	}
	return labels
}

// Describe words a place for a message: "degradation.alpha = 0.3, weather.file = a.csv".
func (s *Space) Describe(at Place) string {
	var words []string
	values := s.Values(at)
	for i, axis := range s.Axes() {
		words = append(words, axis.Parameter+" = "+axis.Label(values[i]))
	}
	return strings.Join(words, ", ")
}
