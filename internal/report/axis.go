package report

import (
	"fmt"
	"slices"
	"strings"

	"github.com/stacklife/stacklife/api/v1alpha1"
	"github.com/stacklife/stacklife/internal/report/chart"
	"github.com/stacklife/stacklife/internal/study/results"
)

// axis is a parameter of the grid or of the sampling.
type axis struct {
	results.GridAxis
	name string
	// column is its place in a point's Values.
	column int
	// distribution is set if the axis is Sampled.
	distribution v1alpha1.SampledParameter
}

func (f *facts) newAxes() []*axis {
	var axes []*axis
	for i, stored := range f.Grid() {
		a := &axis{GridAxis: stored, name: nameOf(stored.Parameter), column: i}
		a.Unit = printedUnit(a.Unit)
		if a.Sampled {
			a.distribution = f.Spec.Sampling.Parameters[i-len(f.Spec.Grid)]
		}
		axes = append(axes, a)
	}
	return axes
}

// drawn says for a caption that some of the steps are left out, if they are.
func (a *axis) drawn(count int) string {
	if count == len(a.Steps) {
		return ""
	}
	return fmt.Sprintf(" Of %s values of %s, %d are drawn.", whole(len(a.Steps)), midSentence(a.name), count)
}

// legend gives each of the steps a style, the base case in black.
func (a *axis) legend(steps []int) chart.Legend {
	legend := chart.Legend{Title: a.label()}
	coloured := 0
	for _, step := range steps {
		key := chart.Key{Label: a.value(a.Steps[step]), Style: chart.Nth(coloured)}
		if step == a.BaseStep {
			key.Label, key.Style = key.Label+" (base case)", chart.Base
		} else {
			coloured++
		}
		legend.Keys = append(legend.Keys, key)
	}
	return legend
}

// interval is the range of a numeric axis.
func (a *axis) interval() v1alpha1.Interval {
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

func (a *axis) label() string {
	if a.Unit == "" {
		return a.name
	}
	return a.name + " (" + a.Unit + ")"
}

func (a *axis) value(value float64) string {
	const sampledDigits, gridDigits = 4, 7
	switch {
	case a.Files != nil:
		return a.Label(value)
	case a.Sampled:
		return significant(value, sampledDigits)
	}
	return significant(value, gridDigits)
}

// setting words one value: "wear rate = 7.5 µV/h".
func (a *axis) setting(value float64) string {
	return strings.TrimSpace(midSentence(a.name) + " = " + a.value(value) + " " + a.Unit)
}

func (a *axis) chartAxis() chart.Axis {
	return chart.Axis{Label: a.label(), Names: distinctParts(a.Files), Whole: strings.HasSuffix(a.Parameter, ".year")}
}

// distinctParts drops the words that all file names share: nl_1980.csv is shown as 1980.
func distinctParts(files []string) []string {
	const separators = "_-. /"
	names := slices.Clone(files)
	shared := func(has func(string, string) bool, part string) bool {
		return !slices.ContainsFunc(names, func(name string) bool { return name == part || !has(name, part) })
	}
	for len(names) > 1 {
		first := names[0]
		trim, part := strings.TrimPrefix, first[:strings.IndexAny(first, separators)+1]
		if part == "" {
			break
		}
		if !shared(strings.HasPrefix, part) {
			trim, part = strings.TrimSuffix, first[strings.LastIndexAny(first, separators):]
			if !shared(strings.HasSuffix, part) {
				break
			}
		}
		for i := range names {
			names[i] = trim(names[i], part)
		}
	}
	return names
}
