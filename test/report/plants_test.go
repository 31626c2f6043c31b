package report_test

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/stacklife/stacklife/internal/cli"
)

const (
	twoDaysOfWeather = "weather: {file: site.csv, allowPartialYear: true}, "
	twoDaysOfPrices  = "prices: {file: prices.csv, allowPartialYear: true}"
	ownWind          = "ppas: [{name: wind, capexPerKW: 1500, maintenancePerKWYear: 40}], "
	someFinance      = "hydrogenPricePerKg: 8, incomeTaxPercent: 25, inflationPercentPerYear: 2, grantPercent: 10, " +
		"debt: {sharePercent: 50, interestPercent: 5, years: 12}, credit: {perKg: 1, years: 10}"
)

// plants are studies beyond the paper, with the figures that each must have.
var plants = map[string]struct{ scenario, spec, figures string }{
	"market": {
		scenario: "ppas: [{name: wind, pricePerKWh: 0.06}, {name: solar, pricePerKWh: 0.05}], " +
			"electrolyzer: {minLoadPercent: 10}, " +
			"market: {" + twoDaysOfPrices +
			", purchase: {feePerKWh: 0.01, maxKW: 300000}, sale: {maxKW: 300000}, " +
			"matching: {period: month, exemptUpToPerKWh: 0.02}}, " +
			"battery: {capexPerKWh: 50, term: year, capacityKWh: 100000}, " +
			"demand: {kgPerHour: 3200, shortfallPricePerKg: 9}",
		figures: "week months",
	},
	"no PPA": {
		scenario: "ppas: [], market: {" + twoDaysOfPrices +
			", purchase: {}}, demand: {kgPerYear: 20000000}, degradation: {percentPer1000Hours: 0.17}, " +
			"electrolyzer: {curve: [{loadPercent: 20, energyKWhPerKg: 55}, {loadPercent: 100, energyKWhPerKg: 53.8}]}",
		figures: "week months",
	},
	"contracts for life": {scenario: "ppas: [{name: wind, pricePerKWh: 0.06, term: life}]", figures: "sizes-by-life"},
	"as produced": {
		scenario: ownWind + "demand: {asProduced: true}, electrolyzer: {maxStackHours: 30000}",
		figures:  "output sizes-by-life",
	},
	"at a price": {
		scenario: ownWind + "demand: {asProduced: true, pricePerKg: 6}, degradation: {inflectionLoadPercent: 60}",
		spec:     "analyses: {schedule: true}", figures: "output sizes-by-life cash-flow",
	},
	"at an uncertain price": {
		scenario: "ppas: [{name: wind, capexPerKW: 1500, bookedKW: 400000}], demand: {asProduced: true, pricePerKg: 6}",
		spec: "sampling: {count: 8, parameters: [{parameter: demand.pricePerKg, uniform: {from: 3, to: 9}}]}, " +
			"analyses: {sensitivity: true}",
		figures: "decision sensitivity effects",
	},
	"not worth running": {
		scenario: "ppas: [{name: wind, pricePerKWh: 0.06}], demand: {asProduced: true, pricePerKg: 0.5}",
		spec:     "analyses: {schedule: true}, grid: [{parameter: electrolyzer.capexPerKW, values: [900, 1200]}]",
		figures:  "by-life",
	},
	"wear-aware at a price": {
		scenario: "ppas: [{name: wind, capexPerKW: 1500, bookedKW: 400000}], " +
			"demand: {asProduced: true, pricePerKg: 6}, degradation: {inflectionLoadPercent: 60}",
		spec:    "analyses: {wearAware: true}",
		figures: "wear-aware",
	},
	"cash flow": {
		scenario: "ppas: [{name: wind, pricePerKWh: 0.06}], economics: {" + someFinance + "}",
		spec:     "analyses: {schedule: true}", figures: "early-or-late cash-flow",
	},
	"years that differ": {
		scenario: "ppas: [], market: {" + twoDaysOfPrices + ", purchase: {}}, " +
			"electrolyzer: {curvePoints: 3, maxStackHours: 30000}, " +
			"demand: {kgPerHour: 5400, shortfallPricePerKg: 9}, " +
			"economics: {startYear: 2028, projectYears: 9}, " +
			"timeline: [{year: 2031, parameter: market.purchase.feePerKWh, value: 0.02}]",
		spec:    "analyses: {schedule: true, scheduleStepMonths: 1}",
		figures: "project-years early-or-late",
	},
	"stacks in service": {
		scenario: "ppas: [{name: wind, pricePerKWh: 0.06}], degradation: {wornPercent: 8}, " +
			"economics: {projectYears: 15}",
		spec:    "analyses: {schedule: true}",
		figures: "early-or-late cash-flow",
	},
	"stacks in service on a grid": {
		scenario: "ppas: [{name: wind, pricePerKWh: 0.06}], economics: {projectYears: 15}",
		spec:     "analyses: {schedule: true}, grid: [{parameter: degradation.wornPercent, values: [2, 10, 30]}]",
		figures:  "effects early-or-late",
	},
}

func runPlant(t *testing.T, name string) run {
	t.Helper()
	prices := "time,price (EUR/MWh)\n"
	for hour := range 48 {
		prices += fmt.Sprintf("2023-01-%02dT%02d:00:00Z,%.2f\n", 1+hour/24, hour%24, 70+90*math.Cos(float64(hour)/4))
	}
	scenario, spec := plants[name].scenario, plants[name].spec
	if !strings.HasPrefix(scenario, "ppas: [],") {
		scenario = twoDaysOfWeather + scenario
	}
	return runSpec(t, cli.ExitOK, "scenario: {"+scenario+"}, thresholdsPercent: [5, 10, 15, 20, 30], "+spec,
		map[string]string{"site.csv": twoDays(0.9, "wind", "solar"), "prices.csv": prices})
}

func TestEachKindOfPlantGetsItsFiguresAndAWorkbook(t *testing.T) {
	for name, plant := range plants {
		t.Run(name, func(t *testing.T) {
			r := runPlant(t, name)
			r.wantEverywhere(t, r.answer(t)[1:])
			for figure := range strings.FieldsSeq(plant.figures) {
				if !slices.Contains(r.figures(t), figure) {
					t.Errorf("%s is not among the figures %v", figure, r.figures(t))
				}
			}
			stacklife(t, cli.ExitOK, "report", string(r), "--xlsx")
			if !strings.HasPrefix(r.read(t, "report.xlsx"), "PK") {
				t.Error("the workbook is no zip archive")
			}
		})
	}
}

func TestTheAnswerHasTheStoredMargin(t *testing.T) {
	r := runPlant(t, "at a price")
	best := slices.MaxFunc(
		r.rows(t, "years.csv"),
		func(a, b row) int { return cmp.Compare(a.number("margin_per_year"), b.number("margin_per_year")) },
	)
	r.wantEverywhere(t, "the most profitable life is "+best["year"]+" years")
}

func TestTheAnswerHasTheStoredDateForStacksInService(t *testing.T) {
	r := runPlant(t, "stacks in service")
	first, _, _ := strings.Cut(r.rows(t, "optima.csv")[0]["replace_after_years"], " ")
	nowMillions := r.rows(t, "first_replacement.csv")[0].number("extra_cost") / 1e6
	r.wantEverywhere(
		t,
		fmt.Sprintf(
			"the present stacks for %s more years. Replacing them now would cost %.3g million EUR more.",
			first,
			nowMillions,
		),
	)
}

func TestTheReportNeedsNeitherTheLargeTablesNorCSV(t *testing.T) {
	const grid = "grid: [" + capexAxis + "], analyses: {schedule: true}"
	// The run's id is the first thing that may differ.
	findings := func(r run) string { return strings.Split(r.read(t, "report.html"), `<section id="provenance">`)[0] }
	want := findings(runShort(t, cli.ExitOK, "", grid))
	for _, tables := range []string{
		"results: false, years: false", "csv: false", "csv: false, results: false, years: false",
	} {
		r := runShort(t, cli.ExitOK, "", grid+", tables: {"+tables+"}")
		printed := stacklife(t, cli.ExitOK, "report", string(r), "--xlsx")
		if findings(r) != want {
			t.Errorf("with %s the report differs", tables)
		}
		if strings.Contains(printed, "leaves out large tables") != strings.Contains(tables, "years") {
			t.Errorf("with %s the command prints: %s", tables, printed)
		}
	}
}
