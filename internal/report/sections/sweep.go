package sections

import (
	"fmt"
	"slices"
	"strings"

	"github.com/stacklife/stacklife/internal/report/chart"
	"github.com/stacklife/stacklife/internal/report/facts"
	"github.com/stacklife/stacklife/internal/report/list"
	"github.com/stacklife/stacklife/internal/study/results"
	"github.com/stacklife/stacklife/internal/words"
)

// sweep gives the points that differ from the best in one axis, each with a key
// of the legend. With no axis it is the best point alone.
func sweep(f *facts.Facts, axis *facts.Axis) ([]*facts.Detail, chart.Legend) {
	if axis == nil {
		return []*facts.Detail{f.Best}, chart.Legend{}
	}
	steps := axis.FewSteps(f.Best.Number, results.ExcerptSteps)
	points := list.Map(steps, func(step int) *facts.Detail { return f.Beside(axis, step) })
	return points, stepLegend(axis, steps)
}

// stepLegend gives each of the steps a style, the base case in black.
func stepLegend(axis *facts.Axis, steps []int) chart.Legend {
	legend := chart.Legend{Title: axis.Heading()}
	coloured := 0
	for _, step := range steps {
		key := chart.Key{Label: axis.Text(axis.Steps[step]), Style: chart.Nth(coloured)}
		if step == axis.BaseStep {
			key.Label, key.Style = key.Label+" (base case)", chart.Base
		} else {
			coloured++
		}
		legend.Keys = append(legend.Keys, key)
	}
	return legend
}

// stepsDrawn says for a caption that some of the steps are left out, if they are.
func stepsDrawn(axis *facts.Axis, count int) string {
	if count == len(axis.Steps) {
		return ""
	}
	return fmt.Sprintf(" Of %s values of %s, %d are drawn.",
		words.Whole(len(axis.Steps)), words.MidSentence(axis.Name), count)
}

// outcomePanel is an empty panel for one outcome over one parameter. It has room for the outcome of every point.
func outcomePanel(f *facts.Facts, o facts.Outcome, over *facts.Axis) chart.Panel {
	isYear := strings.HasSuffix(over.Parameter, ".year")
	x := chart.Axis{Label: over.Heading(), Names: distinctParts(over.Files), Whole: isYear}
	y := outcomeAxis(f, o)
	y.Include = []float64{f.Overall.Outcomes[o].Least, f.Overall.Outcomes[o].Most}
	return chart.Panel{Title: o.Name(), X: x, Y: y}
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
