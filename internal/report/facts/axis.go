package facts

import (
	"fmt"
	"slices"
	"strings"

	"github.com/stacklife/stacklife/api/v1alpha1"
	"github.com/stacklife/stacklife/internal/report/list"
	"github.com/stacklife/stacklife/internal/study/results"
	"github.com/stacklife/stacklife/internal/words"
)

// A longer list than maxListedValues is given by its ends.
const maxListedValues = 12

// Axis is a parameter of the grid or of the sampling.
type Axis struct {
	results.GridAxis
	Name string
	// Column is its place in a point's Values.
	Column int
	// distribution is set if the axis is Sampled.
	distribution v1alpha1.SampledParameter
}

// Heading is the name with the unit.
func (a *Axis) Heading() string {
	if a.Unit == "" {
		return a.Name
	}
	return a.Name + " (" + a.Unit + ")"
}

// Text prints one of the axis's values.
func (a *Axis) Text(value float64) string {
	const sampledDigits, gridDigits = 4, 7
	switch {
	case a.Files != nil:
		return a.Label(value)
	case a.Sampled:
		return words.Significant(value, sampledDigits)
	}
	return words.Significant(value, gridDigits)
}

// Setting words one value: "wear rate = 7.5 µV/h".
func (a *Axis) Setting(value float64) string {
	if a.Unit == "years" && value == 1 {
		return words.MidSentence(a.Name) + " = " + words.Years(1)
	}
	return strings.TrimSpace(words.MidSentence(a.Name) + " = " + a.Text(value) + " " + a.Unit)
}

// interval is the range of a numeric axis.
func (a *Axis) interval() v1alpha1.Interval {
	switch d := a.distribution; {
	case d.Uniform != nil:
		return *d.Uniform
	case d.Triangular != nil:
		return d.Triangular.Interval
	case d.Normal != nil:
		return d.Normal.Interval
	}
	return v1alpha1.Interval{From: slices.Min(a.Steps), To: slices.Max(a.Steps)}
}

// summary words all the values that the axis takes.
func (a *Axis) summary() string {
	if !a.Sampled {
		return valueList(a.Steps, a.Text)
	}
	ends := words.Exact(a.interval().From) + " to " + words.Exact(a.interval().To)
	switch d := a.distribution; {
	case d.Triangular != nil:
		return "triangular, " + ends + ", mode " + words.Exact(d.Triangular.Mode)
	case d.Normal != nil:
		return fmt.Sprintf("normal, mean %s, standard deviation %s, cut to %s",
			words.Exact(d.Normal.Mean), words.Exact(d.Normal.StandardDeviation), ends)
	}
	return "uniform, " + ends
}

func valueList(values []float64, text func(float64) string) string {
	if len(values) > maxListedValues {
		least, most := text(slices.Min(values)), text(slices.Max(values))
		return words.Counted(len(values), "value") + ", " + least + " to " + most
	}
	return strings.Join(list.Map(values, text), "; ")
}
