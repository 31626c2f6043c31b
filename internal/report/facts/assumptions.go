package facts

import (
	"cmp"
	"path"
	"slices"
	"strings"
	"sync"

	"github.com/stacklife/stacklife/api/v1alpha1"
	"github.com/stacklife/stacklife/internal/report/list"
	"github.com/stacklife/stacklife/internal/spec/param"
	"github.com/stacklife/stacklife/internal/study/results"
	"github.com/stacklife/stacklife/internal/words"
)

// notInPaper stands for the paper's value of a field that its plant lacks.
const notInPaper = "none"

// supplyChainOrder sorts the assumptions from the weather to the accounts.
var supplyChainOrder = []string{
	"weather", "ppas", "surplus", "market", "battery", "electrolyzer", "degradation", "storage", "demand",
	"economics", "timeline", "thresholdsPercent",
}

// Assumption is a field of the study. Its value and the paper's are in words.
type Assumption struct {
	Path, Value, Unit, Paper string
	// Number is the value where that is a single number.
	Number *float64
}

// Assumptions lists every field that the study sets or varies.
func Assumptions(f *Facts) []Assumption {
	scenario := f.Spec.Scenario
	all := slices.Concat(fileAssumptions(f.Summary), choices(f.Summary), numericAssumptions(f))
	for _, axis := range f.AllAxes {
		varied := Assumption{Path: axis.Parameter, Value: axis.summary(), Unit: axis.Unit}
		varied.Paper = paperValue(varied.Path)
		all = slices.DeleteFunc(all, func(other Assumption) bool { return other.Path == varied.Path })
		all = append(all, varied)
	}
	all = withTimeline(all, scenario.Timeline)
	part := func(a Assumption) int {
		name, _, _ := strings.Cut(a.Path, ".")
		return slices.Index(supplyChainOrder, name)
	}
	ppa := func(a Assumption) int {
		holdsIt := func(ppa v1alpha1.PPA) bool { return strings.HasPrefix(a.Path, "ppas."+ppa.Name+".") }
		return slices.IndexFunc(scenario.PPAs, holdsIt)
	}
	declared := list.Map(param.Of(scenario), func(p param.Parameter) string { return p.Path })
	slices.SortStableFunc(all, func(a, b Assumption) int {
		return cmp.Or(part(a)-part(b), ppa(a)-ppa(b), slices.Index(declared, a.Path)-slices.Index(declared, b.Path))
	})
	return all
}

// withTimeline adds the entries that hold a word, and marks those that are ramps.
func withTimeline(all []Assumption, entries []v1alpha1.TimelineEntry) []Assumption {
	for _, entry := range entries {
		path := param.TimelinePath(&entry)
		if entry.Value.Number == nil {
			all = append(all, Assumption{Path: path, Value: entry.Value.Word, Paper: notInPaper})
		}
		i := slices.IndexFunc(all, func(a Assumption) bool { return a.Path == path })
		if entry.Ramp && i >= 0 {
			all[i].Value += ", reached in a straight line"
			all[i].Number = nil
		}
	}
	return all
}

var paperValues = sync.OnceValue(func() map[string]string {
	var scenario v1alpha1.ScenarioSpec
	param.ApplyDefaults(&scenario)
	values := map[string]string{"weather.file": "northern Germany, 2023"}
	for _, a := range param.Assumptions(&scenario) {
		values[a.Path] = words.Exact(a.Value)
	}
	return values
})

func paperValue(path string) string { return cmp.Or(paperValues()[path], notInPaper) }

func numericAssumptions(f *Facts) []Assumption {
	var all []Assumption
	for _, a := range param.Assumptions(f.Spec.Scenario) {
		if !f.HasStore() && strings.HasPrefix(a.Path, "storage.") {
			continue
		}
		all = append(all, Assumption{a.Path, words.Exact(a.Value), printedUnit(a.Unit), paperValue(a.Path), &a.Value})
	}
	return all
}

func fileAssumptions(summary *results.Summary) []Assumption {
	var all []Assumption
	add := func(field, value string) {
		all = append(all, Assumption{Path: field, Value: value, Paper: paperValue(field)})
	}
	for _, file := range param.Files(summary.Spec.Scenario) {
		if *file.Name != "" {
			add(file.Path, path.Base(*file.Name))
		}
	}
	if summary.SyntheticWeather {
		add("weather.file", "the built-in synthetic year")
	}
	if summary.SyntheticPrices {
		add("market.prices.file", "the built-in synthetic year")
	}
	return all
}

// choices are the fields that hold no single number and no file.
func choices(summary *results.Summary) []Assumption {
	var all []Assumption
	add := func(field, value, paper string) {
		if value != "" {
			all = append(all, Assumption{Path: field, Value: value, Paper: paper})
		}
	}
	addPercents := func(field, value, paper string) {
		all = append(all, Assumption{Path: field, Value: value, Unit: "%", Paper: paper})
	}
	add("economics.currency", summary.Currency(), param.DefaultCurrency)
	addPercents("thresholdsPercent",
		valueList(summary.Spec.ThresholdsPercent, words.Exact),
		valueList(param.DefaultThresholdsPercent(), words.Exact))

	const yearly = string(v1alpha1.TermYear)
	scenario := summary.Spec.Scenario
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
	if scenario.Market != nil && scenario.Market.Matching != nil {
		add("market.matching.period", string(scenario.Market.Matching.Period), notInPaper)
	}
	if scenario.Demand.IsAsProduced() {
		add("demand.asProduced", "yes", "no")
	}
	addShares := func(field string, percents []float64) {
		if percents != nil {
			addPercents(field, strings.Join(list.Map(percents, words.Exact), "; "), notInPaper)
		}
	}
	economics := &scenario.Economics
	if economics.Depreciation != nil {
		addShares("economics.depreciation.percentByYear", economics.Depreciation.PercentByYear)
	}
	addShares("economics.constructionPercentByYear", economics.Construction())
	add("economics.taxLosses", string(economics.TaxLosses), notInPaper)
	return all
}
