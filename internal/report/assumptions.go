package report

import (
	"cmp"
	"fmt"
	"path"
	"slices"
	"strings"
	"sync"

	"github.com/stacklife/stacklife/api/v1alpha1"
	"github.com/stacklife/stacklife/internal/spec/param"
)

const (
	// A longer list than maxListedValues is given by its ends.
	maxListedValues = 12
	// notInPaper stands for the paper's value of a field that its plant lacks.
	notInPaper = "none"
)

// supplyChainOrder sorts the assumptions from the weather to the accounts.
var supplyChainOrder = []string{
	"weather",
	"ppas",
	"surplus",
	"market",
	"battery",
	"electrolyzer",
	"degradation",
	"storage",
	"demand",
	"economics",
	"thresholdsPercent",
}

// assumption is a field of the study. Its value and the paper's are in words.
type assumption struct {
	path, value, unit, paper string
	// number is the value where that is a single number.
	number *float64
}

func (f *facts) assumptions() []assumption {
	all := slices.Concat(f.fileAssumptions(), f.choices(), f.numericAssumptions())
	for _, a := range f.axes {
		all = slices.DeleteFunc(all, func(other assumption) bool { return other.path == a.Parameter })
		all = append(
			all,
			assumption{path: a.Parameter, value: a.summary(), unit: a.Unit, paper: paperValue(a.Parameter)},
		)
	}
	part := func(a assumption) int {
		name, _, _ := strings.Cut(a.path, ".")
		return slices.Index(supplyChainOrder, name)
	}
	ppa := func(a assumption) int {
		return slices.IndexFunc(
			f.Spec.Scenario.PPAs,
			func(ppa v1alpha1.PPA) bool { return strings.HasPrefix(a.path, "ppas."+ppa.Name+".") },
		)
	}
	declared := column(param.Of(f.Spec.Scenario), func(p param.Parameter) string { return p.Path })
	slices.SortStableFunc(all, func(a, b assumption) int {
		return cmp.Or(part(a)-part(b), ppa(a)-ppa(b), slices.Index(declared, a.path)-slices.Index(declared, b.path))
	})
	return all
}

var paperValues = sync.OnceValue(func() map[string]string {
	var scenario v1alpha1.ScenarioSpec
	param.ApplyDefaults(&scenario)
	values := map[string]string{"weather.file": "northern Germany, 2023"}
	for _, a := range param.Assumptions(&scenario) {
		values[a.Path] = exact(a.Value)
	}
	return values
})

func paperValue(path string) string { return cmp.Or(paperValues()[path], notInPaper) }

func (f *facts) numericAssumptions() []assumption {
	var all []assumption
	for _, a := range param.Assumptions(f.Spec.Scenario) {
		if f.hasStore() || !strings.HasPrefix(a.Path, "storage.") {
			all = append(all, assumption{a.Path, exact(a.Value), printedUnit(a.Unit), paperValue(a.Path), &a.Value})
		}
	}
	return all
}

func (f *facts) fileAssumptions() []assumption {
	var all []assumption
	add := func(field, value string) {
		all = append(all, assumption{path: field, value: value, paper: paperValue(field)})
	}
	for _, file := range param.Files(f.Spec.Scenario) {
		if *file.Name != "" {
			add(file.Path, path.Base(*file.Name))
		}
	}
	if f.SyntheticWeather {
		add("weather.file", "the built-in synthetic year")
	}
	if f.SyntheticPrices {
		add("market.prices.file", "the built-in synthetic year")
	}
	return all
}

// choices are the fields that hold no single number and no file.
func (f *facts) choices() []assumption {
	scenario := f.Spec.Scenario
	all := []assumption{
		{path: "economics.currency", value: f.Currency(), paper: param.DefaultCurrency},
		{
			path:  "thresholdsPercent",
			value: valueList(f.Spec.ThresholdsPercent, exact),
			unit:  "%",
			paper: valueList(param.DefaultThresholdsPercent(), exact),
		},
	}
	add := func(field, value, paper string) {
		if value != "" {
			all = append(all, assumption{path: field, value: value, paper: paper})
		}
	}
	const yearly = string(v1alpha1.TermYear)
	for _, ppa := range scenario.PPAs {
		add("ppas."+ppa.Name+".term", string(ppa.Term), yearly)
		if ppa.IsBaseload() {
			add("ppas."+ppa.Name+".baseload", "yes", "no")
		}
	}
	add("storage.term", string(scenario.Storage.Term), yearly)
	if scenario.Battery != nil {
		add("battery.term", string(scenario.Battery.Term), notInPaper)
	}
	if market := scenario.Market; market != nil && market.Matching != nil {
		add("market.matching.period", string(market.Matching.Period), notInPaper)
	}
	if scenario.Demand.IsAsProduced() {
		add("demand.asProduced", "yes", "no")
	}
	if depreciation := scenario.Economics.Depreciation; depreciation != nil && depreciation.PercentByYear != nil {
		all = append(
			all,
			assumption{
				path:  "economics.depreciation.percentByYear",
				value: strings.Join(column(depreciation.PercentByYear, exact), "; "),
				unit:  "%",
				paper: notInPaper,
			},
		)
	}
	return all
}

func (f *facts) assumptionSection() section {
	t := table{
		Anchor: "assumed",
		Caption: "Rows that differ from the paper's base case are marked, and give the paper's value. " +
			"The paper's surplus price is taken as 0, because at the price that it prints, reselling power would earn without limit.",
		Columns: []tableColumn{
			{Heading: "Parameter"},
			{Heading: "Value"},
			{Heading: "Unit"},
			{Heading: "In the paper"},
			{Heading: "Field", Code: true},
		},
	}
	for _, a := range f.assumptions() {
		changed := a.value != a.paper
		if !changed {
			a.paper = ""
		}
		t.Rows = append(
			t.Rows,
			tableRow{Cells: []string{nameOf(a.path), a.value, a.unit, a.paper, a.path}, Marked: changed},
		)
	}
	return section{Anchor: "assumptions", Title: "Assumptions", Tables: []table{t}}
}

// summary words the values that an axis takes.
func (a *axis) summary() string {
	if !a.Sampled {
		return valueList(a.Steps, a.value)
	}
	ends := exact(a.interval().From) + " to " + exact(a.interval().To)
	switch d := a.distribution; {
	case d.Triangular != nil:
		return "triangular, " + ends + ", mode " + exact(d.Triangular.Mode)
	case d.Normal != nil:
		return fmt.Sprintf(
			"normal, mean %s, standard deviation %s, cut to %s",
			exact(d.Normal.Mean),
			exact(d.Normal.StandardDeviation),
			ends,
		)
	}
	return "uniform, " + ends
}

func valueList(values []float64, text func(float64) string) string {
	if len(values) > maxListedValues {
		return fmt.Sprintf(
			"%s values, %s to %s",
			whole(len(values)),
			text(slices.Min(values)),
			text(slices.Max(values)),
		)
	}
	words := make([]string, len(values))
	for i, value := range values {
		words[i] = text(value)
	}
	return strings.Join(words, "; ")
}
