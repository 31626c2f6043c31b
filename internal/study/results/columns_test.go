package results

import (
	"os"
	"reflect"
	"regexp"
	"strings"
	"testing"

	"github.com/stacklife/stacklife/api/v1alpha1"
	"github.com/stacklife/stacklife/internal/model/plant"
)

// featuresOf lists the features that a row type's tags name.
func featuresOf(row reflect.Type) (features []Feature) {
	for _, field := range reflect.VisibleFields(row) {
		for name := range strings.FieldsSeq(field.Tag.Get("with")) {
			features = append(features, Feature(name))
		}
	}
	return features
}

// lifeParts are documented as one pattern.
var lifeParts = regexp.MustCompile(`^best_life_lcoh_[a-z]+_per_kg$`)

func checkDocumented[R any](t *testing.T, table Table[R]) {
	t.Helper()
	pageName := "docs/reference/results.md"
	if table.File() == CashFlow.File() {
		pageName = "docs/guide/cash-flow.md"
	}
	page, err := os.ReadFile("../../../" + pageName)
	if err != nil {
		t.Fatal(err)
	}
	declared, err := os.ReadFile("features.go")
	if err != nil {
		t.Fatal(err)
	}
	summary := &Summary{Features: featuresOf(reflect.TypeFor[R]()), Spec: v1alpha1.DegradationStudySpec{
		Analyses: v1alpha1.Analyses{
			WearAware: true,
			Schedule:  true,
		},
		Scenario: &v1alpha1.ScenarioSpec{PPAs: []v1alpha1.PPA{{Name: "<ppa>"}}},
	}}
	for _, feature := range summary.Features {
		if !strings.Contains(string(declared), `Feature = "`+string(feature)+`"`) {
			t.Errorf("%s: there is no feature %q", table.File(), feature)
		}
	}
	summary.Features = append(summary.Features, WithOtherCosts)
	for part := range plant.CostParts {
		summary.Features = append(summary.Features, Feature(part.String()))
	}
	seen := map[string]bool{}
	for _, c := range table.columns(summary, new(R)) {
		documented := lifeParts.ReplaceAllString(c.name, "best_life_lcoh_<part>_per_kg")
		if seen[c.name] || !strings.Contains(string(page), "`"+documented+"`") {
			t.Errorf("%s: %s is declared twice, or is not in %s", table.File(), c.name, pageName)
		}
		seen[c.name] = true
	}
}

func TestEveryColumnIsDeclaredOnceAndDocumented(t *testing.T) {
	checkDocumented(t, Results)
	checkDocumented(t, WearAwareYears)
	checkDocumented(t, Optima)
	checkDocumented(t, Dispatch)
	checkDocumented(t, Decision)
	checkDocumented(t, Sensitivity)
	checkDocumented(t, CashFlow)
	checkDocumented(t, FirstReplacement)
	checkDocumented(t, ProjectYears)
}
