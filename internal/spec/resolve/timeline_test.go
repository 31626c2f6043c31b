package resolve

import (
	"strings"
	"testing"

	"github.com/stacklife/stacklife/api/v1alpha1"
	"github.com/stacklife/stacklife/internal/inputerr"
	"github.com/stacklife/stacklife/internal/spec/timeline"
)

func resolveText(t *testing.T, text string) (*v1alpha1.DegradationStudySpec, error) {
	t.Helper()
	return Study(parse[v1alpha1.DegradationStudySpec](t, text), nil)
}

func TestATimelineIsRefusedByName(t *testing.T) {
	const market = "market: {pricePerKWh: 0.05, purchase: {}}, "
	for _, c := range []struct{ scenario, entries, want string }{
		{"", "electrolyzer.capexPerKW, value: 900", "cannot change electrolyzer.capexPerKW; it takes"},
		{"", "degradation.alpha, value: 1", "cannot change degradation.alpha"},
		{"", "ppas.solar.capexPerKW, value: 1", "cannot change ppas.solar.capexPerKW"},
		{market, "market.prices.year, value: 2020", "cannot change market.prices.year"},
		{"", "ppas.solar.pricePerKwh, value: 1", `did you mean "ppas.solar.pricePerKWh"`},
		{"", "storage.usageFeePerKg, value: -1", "storage.usageFeePerKg cannot be -1"},
		{"", "storage.usageFeePerKg, value: cheap", "takes a number"},
		{"", "storage.usageFeePerKg, value: [1]", "takes a number"},
		{"", "market.purchase.maxKW, value: 1", "has no market.purchase"},
		{"", "demand.shortfallPricePerKg, value: 9", "the kind of demand"},
		{"", "ppas.solar.maxKW, value: 9, ramp: true", "no value to start from"},
		{"", "market.matching.period, value: hour", "no market"},
		{market, "market.matching.period, value: day", "none, year, month or hour"},
		{market, "market.matching.period, value: hour, ramp: true", "remove ramp"},
		{market, "market.matching.period, value: hour", "in 3, market.matching.period needs market.sale"},
		{"", "degradation.percentPer1000Hours, value: 0.1", "stand in place of each other"},
		{"storage: {term: life}, ", "storage.capacityKg, value: 9", "kept for life"},
		{"ppas: [{name: solar, capexPerKW: 9, bookedKW: 9}], ", "ppas.solar.bookedKW, value: 10", "an own plant"},
		{"economics: {projectYears: 2}, ", "storage.usageFeePerKg, value: 1", "economics.startYear"},
		{"", "surplus.pricePerKWh, value: 0}, {year: 3, parameter: surplus.pricePerKWh, value: 0", "two entries"},
	} {
		_, err := resolveText(t, "scenario: {"+c.scenario+"timeline: [{year: 3, parameter: "+c.entries+"}]}")
		if !inputerr.Is(err) || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%s: got %v, want %q", c.entries, err, c.want)
		}
	}
}

func TestATimelineStepsAndRampsAndStacksKeepTheirFirstYear(t *testing.T) {
	spec, err := resolveText(t, `scenario:
  economics: {startYear: 2028, projectYears: 10}
  electrolyzer: {curve: [{loadPercent: 50, energyKWhPerKg: 40}, {loadPercent: 100, energyKWhPerKg: 50}]}
  timeline:
  - {year: 2036, parameter: ppas.onshore.outputPercent, value: 70, ramp: true}
  - {year: 2030, parameter: ppas.onshore.outputPercent, value: 90, ramp: true}
  - {year: 2032, parameter: ppas.onshore.outputPercent, value: 86}
  - {year: 2026, parameter: electrolyzer.energyKWhPerKg, value: 48}
  - {year: 2046, parameter: electrolyzer.energyKWhPerKg, value: 38, ramp: true}`)
	if err != nil {
		t.Fatal(err)
	}
	changes := timeline.Of(spec.Scenario)
	for year, want := range []float64{100, 95, 90, 90, 86, 82, 78, 74, 70, 70} {
		if got := *changes.In(year, 0).PPAs[0].OutputPercent; got != want {
			t.Errorf("year %d has %v %%, want %v", year, got, want)
		}
	}
	for stacksYear, want := range map[int]float64{timeline.InService: 50, 0: 47, 4: 45} {
		curve := changes.In(9, stacksYear).Electrolyzer.DataSheet()
		if curve[1].EnergyKWhPerKg != want || curve[0].EnergyKWhPerKg != 40*(want/50) {
			t.Errorf("the stacks of year %d have %v, want %v at full load", stacksYear, curve, want)
		}
	}
	if changes.In(2, 0) != changes.In(3, 0) {
		t.Error("two years with equal values have two scenarios")
	}
	late := 0
	for _, note := range Notes(spec) {
		late += strings.Count(note.Message, "in 2046, after the project's last year, 2037")
	}
	if late != 1 {
		t.Errorf("the notes are %v", Notes(spec))
	}
}

func TestAGridThatMissesAValueOfTheTimelineLearnsItsName(t *testing.T) {
	_, err := resolveText(t, `scenario: {timeline: [{year: 3, parameter: storage.usageFeePerKg, value: 1}]}
grid: [{parameter: "timeline[0].value", values: [1]}]`)
	if err == nil || !strings.Contains(err.Error(), `such as "timeline.3.storage.usageFeePerKg"`) {
		t.Errorf("got %v", err)
	}
}
