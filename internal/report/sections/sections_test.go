package sections

import (
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/stacklife/stacklife/api/v1alpha1"
	"github.com/stacklife/stacklife/internal/model/plant"
	"github.com/stacklife/stacklife/internal/report/answer"
	"github.com/stacklife/stacklife/internal/report/facts"
	"github.com/stacklife/stacklife/internal/report/facts/factstest"
	"github.com/stacklife/stacklife/internal/report/list"
	"github.com/stacklife/stacklife/internal/study/results"
)

func TestWarningsFollowTheSummarysFlagsAndNotItsWords(t *testing.T) {
	f := factstest.Point(v1alpha1.ScenarioSpec{}, nil, 1, 6, 7)
	titles := func() []string { return list.Map(answer.Warnings(f), func(w answer.Warning) string { return w.Title }) }
	f.Notes = []string{"a rate of 0.07 % is unusual", "synthetic.csv has a gap"}
	if got := titles(); len(got) > 0 {
		t.Errorf("warnings %q", got)
	}
	f.SyntheticWeather, f.SyntheticPrices, f.UnusualValues = true, true, []results.UnusualValue{{Message: f.Notes[0]}}
	if diff := cmp.Diff([]string{"Synthetic weather", "Synthetic prices", "Unusual value"}, titles()); diff != "" {
		t.Error(diff)
	}
	if got := inputSection(f).Notes; !slices.Equal(got, f.Notes[1:]) {
		t.Errorf("notes %q", got)
	}
}

func TestEveryCostPartIsShownAndTheyAddUp(t *testing.T) {
	var features []results.Feature
	parts := results.Parts{Peripherals: 1, Stacks: 2, Other: 0.5}
	for part := range plant.CostParts {
		features, parts.Operating[part] = append(features, results.Feature(part.String())), float64(int(4)<<part)
	}
	shown := costParts(factstest.Point(v1alpha1.ScenarioSpec{}, features, 1, 6))
	if got := list.Sum(shown, func(part costPart) float64 { return part.perKg(parts) }); got != parts.Total() {
		t.Errorf("the parts add up to %g, want %g", got, parts.Total())
	}
	for i, part := range shown {
		isAlike := func(other costPart) bool { return other.name == part.name || other.style == part.style }
		if slices.ContainsFunc(shown[:i], isAlike) {
			t.Errorf("%s shares its name or its colour", part.name)
		}
	}
}

func TestFilesGoByTheirNamesAndColumnsAreNamed(t *testing.T) {
	f := factstest.Point(v1alpha1.ScenarioSpec{Weather: &v1alpha1.Weather{File: "/long/path/site.csv"}}, nil, 1, 6)
	f.Inputs = []results.File{{Name: "/long/path/site.csv"}, {Name: "/long/north/pv.csv"}, {Name: "/long/south/pv.csv"}}
	f.InputColumns = []results.InputColumn{
		{
			Input:  "ppas.wind.profile",
			File:   "site.csv",
			Column: "cf_100m",
		},
		{Input: "market.prices", File: "site.csv", Column: "DE-LU", Unit: "EUR/MWh"},
	}
	firstCells := list.Map(fileTable(f.Inputs).Rows, func(row Row) string { return row.Cells[0] })
	if diff := cmp.Diff([]string{"site.csv", "north/pv.csv", "south/pv.csv"}, firstCells); diff != "" {
		t.Error(diff)
	}
	if got := facts.Assumptions(f)[0]; got.Value != "site.csv" {
		t.Errorf("%s is %s", got.Path, got.Value)
	}
	want := []string{
		`Read from site.csv: column "cf_100m" as the output of wind and column "DE-LU" as the market prices (EUR/MWh).`,
	}
	if diff := cmp.Diff(want, answer.ChosenColumns(f)); diff != "" {
		t.Error(diff)
	}
}

func TestAssumptionsShowWhatThePaperLacks(t *testing.T) {
	f := factstest.Point(v1alpha1.ScenarioSpec{
		PPAs: []v1alpha1.PPA{
			{Name: "hydro", PricePerKWh: new(0.08), Baseload: new(true), Term: v1alpha1.TermLife},
		},
		Market:  &v1alpha1.Market{Matching: &v1alpha1.Matching{Period: v1alpha1.MatchingMonth}},
		Battery: &v1alpha1.Battery{CapexPerKWh: new(300.0)},
		Electrolyzer: v1alpha1.Electrolyzer{
			Curve: &[]v1alpha1.OperatingPoint{
				{LoadPercent: 20, EnergyKWhPerKg: 55},
				{LoadPercent: 100, EnergyKWhPerKg: 53.8},
			},
		},
	}, nil, 1, 6)
	rows := list.Map(
		assumptionSection(f).Tables[0].Rows,
		func(row Row) string { return strings.Join(row.Cells[:4], "|") },
	)
	factstest.WantText(
		t,
		strings.Join(rows, "\n"),
		"Baseload for hydro|yes||no",
		"Term of hydro|life||year",
		"Matching period|month||none",
		"Battery duration|4|h|none",
		"Energy demand at 20 % load|55|kWh/kg|none",
		"Interest rate|7|%|\n",
	)
	if got := newKWhPerKg(f, f.Best.Point); got != 53.8 {
		t.Errorf("new stacks take %g kWh/kg", got)
	}
}

func TestMonthlyMatchingCountsExemptHoursAsTheRuleDoes(t *testing.T) {
	f := factstest.Point(v1alpha1.ScenarioSpec{
		PPAs: []v1alpha1.PPA{{Name: "wind", PricePerKWh: new(0.05)}},
		Market: &v1alpha1.Market{
			Matching: &v1alpha1.Matching{Period: v1alpha1.MatchingMonth, ExemptUpToPerKWh: new(0.02)},
		},
	}, []results.Feature{results.WithMatching}, 1, 6)
	f.Hours = []results.Hour{
		{Month: 1, SupplyKW: []float64{9e6}, ElectrolyzerKW: 4e6, SoldKW: 5e6},
		{Month: 1, SupplyKW: []float64{3e6}, ElectrolyzerKW: 4e6, BoughtKW: 2e6, SurplusKW: 1e6, Exempt: true},
		{Month: 2, SupplyKW: []float64{1e6}, ElectrolyzerKW: 4e6, BoughtKW: 3e6},
	}
	months := monthTable(f, balanceOf(f))
	got := [][]string{
		list.Map(months.Columns, func(c Column) string { return c.Heading }),
		months.Rows[0].Cells,
		months.Rows[1].Cells,
	}
	want := [][]string{
		{
			"Month",
			"wind",
			"Bought",
			"Electrolyzer",
			"Sold",
			"Surplus",
			"Bought in hours not exempt",
			"Allowed by the rule",
		},
		{"Jan", "12.000", "2.000", "8.000", "5.000", "1.000", "0.000", "7.000"},
		{"Feb", "1.000", "3.000", "4.000", "0.000", "0.000", "3.000", "0.000"},
	}
	if diff := cmp.Diff(want, got); diff != "" {
		t.Error(diff)
	}
}

func TestTheFirstYearAndTheAssumptionsFollowTheTimeline(t *testing.T) {
	number := func(value float64) v1alpha1.TimelineValue { return v1alpha1.TimelineValue{Number: &value} }
	f := factstest.Point(v1alpha1.ScenarioSpec{
		Market:       &v1alpha1.Market{},
		Economics:    v1alpha1.Economics{StartYear: new(int32(2028))},
		Electrolyzer: v1alpha1.Electrolyzer{Curve: &[]v1alpha1.OperatingPoint{{LoadPercent: 100, EnergyKWhPerKg: 54}}},
		Timeline: []v1alpha1.TimelineEntry{
			{Year: 2027, Parameter: "electrolyzer.energyKWhPerKg", Value: number(51)},
			{Year: 2030, Parameter: "market.matching.period", Value: v1alpha1.TimelineValue{Word: "hour"}},
			{Year: 2035, Parameter: "demand.kgPerHour", Value: number(900), Ramp: true},
		},
	}, nil, 1, 6)
	if got := newKWhPerKg(f, f.Best.Point); got != 51 {
		t.Errorf("the first stacks take %g kWh/kg", got)
	}
	rows := list.Map(assumptionSection(f).Tables[0].Rows, func(row Row) string { return strings.Join(row.Cells, "|") })
	factstest.WantText(t, strings.Join(rows, "\n"),
		"Matching period from 2030|hour|", "Demand from 2035|900, reached in a straight line|kg/h")
}
