package resolve

import (
	"fmt"
	"strconv"

	"github.com/stacklife/stacklife/api/v1alpha1"
	"github.com/stacklife/stacklife/internal/spec/param"
)

// variation is a number that a study varies.
type variation struct {
	param.Parameter
	// place is the entry of the grid or of the sampling, as "spec.grid[0]".
	place string
	// values are those of the grid, or a distribution's ends.
	values []float64
}

// variations checks the grid and the sampling, and lists the numbers that they vary.
func variations(spec *v1alpha1.DegradationStudySpec) ([]variation, error) {
	var all []variation
	for i, axis := range spec.Grid {
		v, err := checkAxis(spec.Scenario, axis)
		v.place = fmt.Sprintf("spec.grid[%d]", i)
		if err != nil {
			return nil, fmt.Errorf("%s: %w", v.place, err)
		}
		if v.Kind != param.File {
			all = append(all, v)
		}
	}
	if spec.Sampling == nil {
		return all, nil
	}
	for i, sampled := range spec.Sampling.Parameters {
		v, err := checkSampled(spec.Scenario, sampled)
		v.place = fmt.Sprintf("spec.sampling.parameters[%d]", i)
		if err != nil {
			return nil, fmt.Errorf("%s: %w", v.place, err)
		}
		all = append(all, v)
	}
	return all, nil
}

// setVaried gives a value to each varied number that the scenario omits, since
// it may add a part to the plant, or decide which defaults apply.
func setVaried(spec *v1alpha1.DegradationStudySpec) error {
	varied, err := variations(spec)
	if err != nil {
		return err
	}
	// Those without a default go first: they decide the defaults of the others.
	for _, v := range varied {
		if _, set := v.Get(spec.Scenario); !set && v.Default == nil && v.Stage() != param.Reading {
			v.Set(spec.Scenario, v.values[0])
		}
	}
	for _, v := range varied {
		p, _ := param.Lookup(spec.Scenario, v.Path)
		if _, set := p.Get(spec.Scenario); !set && p.Default != nil {
			p.Set(spec.Scenario, *p.Default)
		}
	}
	return nil
}

func checkAxis(scenario *v1alpha1.ScenarioSpec, axis v1alpha1.GridAxis) (variation, error) {
	parameter, err := param.Lookup(scenario, axis.Parameter)
	if err != nil {
		return variation{}, err
	}
	if hasFiles := len(axis.Files) > 0; hasFiles && parameter.Kind != param.File {
		return variation{}, fmt.Errorf("%s is a number; give it values or a range, not files", axis.Parameter)
	} else if !hasFiles && parameter.Kind == param.File {
		return variation{}, fmt.Errorf("%s is a file; give it files, not values or a range", axis.Parameter)
	}
	return checkValues(parameter, Values(axis))
}

func checkSampled(scenario *v1alpha1.ScenarioSpec, sampled v1alpha1.SampledParameter) (variation, error) {
	parameter, err := param.Lookup(scenario, sampled.Parameter)
	if err != nil {
		return variation{}, err
	}
	if parameter.Stage() == param.Reading {
		return variation{}, fmt.Errorf(
			"%s says how a file is read, and cannot be sampled; put it on the grid",
			sampled.Parameter,
		)
	}
	ends := Ends(sampled)
	return checkValues(parameter, []float64{ends.From, ends.To})
}

func checkValues(parameter param.Parameter, values []float64) (variation, error) {
	for _, value := range values {
		if err := parameter.Check(value); err != nil {
			return variation{}, err
		}
	}
	return variation{Parameter: parameter, values: values}, nil
}

// Ends returns the least and the greatest value of a distribution.
func Ends(sampled v1alpha1.SampledParameter) v1alpha1.Interval {
	switch {
	case sampled.Triangular != nil:
		return sampled.Triangular.Interval
	case sampled.Normal != nil:
		return sampled.Normal.Interval
	}
	return *sampled.Uniform
}

// Values returns the numbers of an axis, with a range spelt out.
func Values(axis v1alpha1.GridAxis) []float64 {
	if axis.Range == nil {
		return axis.Values
	}
	from, to := axis.Range.From, axis.Range.To
	values := make([]float64, axis.Range.Count)
	last := len(values) - 1
	for i := 1; i < last; i++ {
		// Rounding to 14 digits gives the 0.3 that the user means, not 0.30000000000000004.
		share := float64(i) / float64(last)
		exact := float64(from*(1-share)) + float64(to*share)
		rounded, _ := strconv.ParseFloat(strconv.FormatFloat(exact, 'g', 14, 64), 64)
		values[i] = min(max(rounded, min(from, to)), max(from, to))
	}
	values[0], values[last] = from, to
	return values
}
