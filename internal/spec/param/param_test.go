package param

import (
	"slices"
	"strings"
	"testing"

	"sigs.k8s.io/yaml"

	"github.com/stacklife/stacklife/api/v1alpha1"
	"github.com/stacklife/stacklife/internal/spec/param/combine"
)

func scenarioOf(t *testing.T, text string) *v1alpha1.ScenarioSpec {
	t.Helper()
	scenario := &v1alpha1.ScenarioSpec{}
	if err := yaml.UnmarshalStrict([]byte(text), scenario); err != nil {
		t.Fatal(err)
	}
	return scenario
}

func lookup(t *testing.T, scenario *v1alpha1.ScenarioSpec, path string) Parameter {
	t.Helper()
	p, err := Lookup(scenario, path)
	if err != nil {
		t.Fatal(err)
	}
	return p
}

const withLists = `{ppas: [{name: a}, {name: b.c}], economics: {otherCosts: [{name: pump}]},
  electrolyzer: {curve: [{loadPercent: 12.5, energyKWhPerKg: 60}, {loadPercent: 100, energyKWhPerKg: 50}]}}`

func TestEveryParameterHasAFieldOfItsOwn(t *testing.T) {
	scenario := scenarioOf(t, withLists)
	parameters := Of(scenario)
	for i, p := range parameters {
		if p.Kind == File {
			p.SetFile(scenario, p.Path)
		} else {
			p.Set(scenario, float64(i))
		}
	}
	for i, p := range parameters {
		if value, set := p.Get(scenario); p.Kind != File && (!set || value != float64(i)) {
			t.Errorf("%s is %v, want %d", p.Path, value, i)
		}
	}
	var files []string
	for _, file := range Files(scenario) {
		files = append(files, file.Path)
		if *file.Name != file.Path {
			t.Errorf("%s names %s", file.Path, *file.Name)
		}
	}
	want := []string{
		"degradation.measured.file", "demand.profile.file", "market.prices.file",
		"ppas.a.profile.file", "ppas.b.c.profile.file", "weather.file",
	}
	if !slices.Equal(files, want) {
		t.Errorf("the files are %v", files)
	}
	if files := Files(nil); files != nil {
		t.Errorf("no scenario has the files %v", files)
	}
}

func TestPathsNameListEntries(t *testing.T) {
	scenario := scenarioOf(t, withLists)
	lookup(t, scenario, "electrolyzer.curve.12.5.energyKWhPerKg").Set(scenario, 70)
	lookup(t, scenario, "ppas.b.c.bookedKW").Set(scenario, 5)
	if scenario.Electrolyzer.DataSheet()[0].EnergyKWhPerKg != 70 || *scenario.PPAs[1].BookedKW != 5 {
		t.Errorf("got %+v", scenario)
	}
	if _, err := Lookup(scenario, "electrolyzer.curve.100.loadPercent"); err == nil {
		t.Error("a point's key is a parameter")
	}
}

func TestTheListsOfCombinationsNameRealFields(t *testing.T) {
	var patterns []string
	for _, rule := range combine.Rules {
		patterns = append(append(patterns, rule.Field), rule.Others...)
	}
	for _, choice := range combine.Choices {
		for _, field := range slices.Concat(choice.Ways...) {
			patterns = append(patterns, choice.Object+"."+field)
		}
	}
	for _, pattern := range patterns {
		if len(placesOf(scenarioOf(t, withLists), strings.TrimSuffix(pattern, combine.Positive))) == 0 {
			t.Errorf("%s leads nowhere", pattern)
		}
	}
}

func TestTheStageDependsOnThePlant(t *testing.T) {
	const interest, water, capex = "economics.interestPercent", "electrolyzer.waterKgPerKg", "electrolyzer.capexPerKW"
	const built = `ppas: [{name: a, bookedKW: 1}], demand: {asProduced: true}`
	for text, solving := range map[string][]string{
		`{}`:                               nil,
		`market: {purchase: {}}`:           nil,
		`battery: {}`:                      {interest},
		`ppas: [{name: a, capexPerKW: 1}]`: {interest},

		`demand: {asProduced: true, pricePerKg: 3}`:       {water},
		`{ppas: [{name: a}], demand: {asProduced: true}}`: {interest, capex},
		`{` + built + `}`:                              nil,
		`{` + built + `, market: {sale: {}}}`:          {interest, capex},
		`{` + built + `, battery: {}}`:                 {interest, capex},
		`{` + built + `, surplus: {pricePerKWh: 0.1}}`: {interest, capex},
	} {
		want := map[string]Stage{
			interest:                  Accounting,
			water:                     Accounting,
			capex:                     Accounting,
			"economics.debt.years":    Accounting,
			"degradation.wornPercent": Solving,
			"market.pricePerKWh":      Solving,
			"market.prices.year":      Reading,
			"weather.file":            Reading,
		}
		for _, path := range solving {
			want[path] = Solving
		}
		for path, stage := range want {
			if got := lookup(t, scenarioOf(t, text), path).Stage(); got != stage {
				t.Errorf("%s: %s is of stage %d, want %d", text, path, got, stage)
			}
		}
	}
	spec := &v1alpha1.DegradationStudySpec{
		Scenario: scenarioOf(t, "{"+built+"}"),
		Grid:     []v1alpha1.GridAxis{{Parameter: "surplus.pricePerKWh"}},
	}
	if p, err := InStudy(spec, capex); err != nil || p.Stage() != Solving {
		t.Errorf("with a surplus price on the grid, the CAPEX is of stage %d: %v", p.Stage(), err)
	}
}

func TestDefaultsAreUsual(t *testing.T) {
	for _, p := range Of(scenarioOf(t, `ppas: [{name: solar}, {name: own, capexPerKW: 1}]`)) {
		if p.Default != nil && (p.Check(*p.Default) != nil || !p.IsUsual(*p.Default, DefaultCurrency)) {
			t.Errorf("%s has the default %v", p.Path, *p.Default)
		}
	}
}

func TestSlipsOfUnitAreNamed(t *testing.T) {
	scenario := scenarioOf(t, `ppas: [{name: solar}]`)
	for _, c := range []struct {
		path           string
		value          float64
		currency, want string
	}{
		{
			"economics.interestPercent", 0.07, "EUR",
			"economics.interestPercent is 0.07 %, outside the usual 0.5 to 25. If the number is a fraction, write 7.",
		},
		{"electrolyzer.stackSharePercent", 0.25, "JPY", "a fraction, write 25."},
		{
			"ppas.solar.pricePerKWh", 72.9, "EUR",
			"72.9 EUR/kWh, outside the usual 0.001 to 0.5. If the number is per MWh, write 0.0729.",
		},
		{"ppas.solar.pricePerKWh", 7.29, "USD2023", "in cents per kWh, write 0.0729."},
		{"electrolyzer.energyKWhPerKg", 4.7, "EUR", "in kWh/Nm³, write 52.2922."},
		{"electrolyzer.nominalPowerKW", 300, "EUR", "in MW, write 300000."},
		{"electrolyzer.availabilityPercent", 0.96, "EUR", "write 96."},
		{"degradation.percentPer1000Hours", 0.0017, "EUR", "write 0.17."},
		{"market.matching.exemptUpToPerKWh", -20, "EUR", "write -0.2."},
		{"degradation.nominalRateFactor", 50, "EUR", "Check the number and its unit."},
		{"ppas.solar.pricePerKWh", 12, "JPY", ""},
		{"economics.interestPercent", 0, "EUR", ""},
		{"economics.powerPriceTrendPercentPerYear", -1, "EUR", ""},
	} {
		p, got := lookup(t, scenario, c.path), ""
		if !p.IsUsual(c.value, c.currency) {
			got = p.Doubt(c.value, c.currency)
		}
		if !strings.HasSuffix(got, c.want) || c.want == "" && got != "" {
			t.Errorf("%s = %v: got %q, want %q", c.path, c.value, got, c.want)
		}
	}
}
