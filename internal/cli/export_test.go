package cli_test

import (
	"fmt"
	"math"
	"os"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/stacklife/stacklife/internal/cli"
)

// saveShortStudy writes s.yaml, a study on two days of weather and prices, into a new working folder.
func saveShortStudy(t *testing.T, scenario, rest string) {
	t.Helper()
	t.Chdir(t.TempDir())
	var weather, prices strings.Builder
	prices.WriteString("time,price_per_kwh\n")
	weather.WriteString("time,onshore,offshore,solar\n")
	for hour := range 48 {
		h := float64(hour)
		fmt.Fprintf(&weather, "2023-06-%02dT%02d:00:00Z,%.4f,%.4f,%.4f\n", 1+hour/24, hour%24,
			0.4+0.35*math.Sin(h/5), 0.5+0.4*math.Cos(h/7), max(0.8*math.Sin((h-6)*math.Pi/12), 0))
		fmt.Fprintf(&prices, "2023-06-%02dT%02d:00:00Z,%.4f\n", 1+hour/24, hour%24, 0.06+0.08*math.Sin(h/3))
	}
	save(t, "w.csv", weather.String())
	save(t, "p.csv", prices.String())
	save(t, "s.yaml", studyHead+"{scenario: {weather: {file: w.csv, allowPartialYear: true}, "+scenario+"}, "+rest+"}")
}

const (
	wearingScenario = "surplus: {pricePerKWh: 0.03}, degradation: {inflectionLoadPercent: 50}"
	alphaGrid       = "grid: [{parameter: degradation.alpha, values: [0.1, 0.7]}]"
	marketScenario  = `electrolyzer: {auxiliaryKWhPerKg: 2, curvePoints: 5},
  demand: {kgPerHour: 3200, shortfallPricePerKg: 3},
  battery: {capexPerKWh: 100, lifeYears: 15, capacityKWh: 200000, term: year},
  market: {prices: {file: p.csv, allowPartialYear: true},
    purchase: {feePerKWh: 0.01, maxKW: 100000}, sale: {maxKW: 100000},
    matching: {period: month, exemptUpToPerKWh: 0.02}}`
	ownPlantScenario = `electrolyzer: {curvePoints: 5}, demand: {asProduced: true},
  ppas: [{name: onshore, capexPerKW: 1500, maintenancePerKWYear: 40, lifeYears: 25}, {name: solar, pricePerKWh: 0.05}]`
)

func cell(t *testing.T, row map[string]string, column string) float64 {
	t.Helper()
	value, err := strconv.ParseFloat(row[column], 64)
	if err != nil {
		t.Fatalf("%s: %v", column, err)
	}
	return value
}

// annualCostOf runs s.yaml and reads a cost from its years.csv.
func annualCostOf(t *testing.T, point, year string) float64 {
	t.Helper()
	expectExit(t, cli.ExitOK, "run", "s.yaml")
	for _, row := range readTable(t, "results/s/years.csv") {
		if row["point"] == point && row["year"] == year {
			return cell(t, row, "annual_cost")
		}
	}
	t.Fatalf("years.csv has no year %s of point %s", year, point)
	return 0
}

func TestExportedDispatchBalancesAndCostsWhatTheRunSays(t *testing.T) {
	saveShortStudy(t, wearingScenario, alphaGrid)
	output := expectExit(t, cli.ExitOK, "export", "s.yaml", "--point", "2", "--year", "3", "--out", "lp")
	want := annualCostOf(t, "2", "3")
	expectText(t, output, "degradation.alpha = 0.7", fmt.Sprintf("Optimum: %.2f EUR", want))

	rows := readTable(t, "lp/s-point2-year3.csv")
	levelKg, fullestKg, running := cell(t, rows[47], "storage_level_kg"), 0.0, 0.0
	for _, row := range rows {
		at := func(column string) float64 { return cell(t, row, column) }
		levelKg += at("injected_kg") - at("withdrawn_kg")
		for name, rest := range map[string]float64{
			"power": at("ppa_onshore_kw") + at("ppa_offshore_kw") + at("ppa_solar_kw") -
				at("electrolyzer_kw") - at("surplus_kw"),
			"hydrogen": at("hydrogen_kg") + at("withdrawn_kg") - at("injected_kg") - at("demand_kg"),
			"level":    levelKg - at("storage_level_kg"),
			"load":     at("load_percent") - at("electrolyzer_kw")/3000,
		} {
			if math.Abs(rest) > 1e-3 {
				t.Errorf("hour %s: %s is off by %g", row["hour"], name, rest)
			}
		}
		fullestKg = max(fullestKg, levelKg)
		running += 0.0729*at("ppa_onshore_kw") + 0.0883*at("ppa_offshore_kw") + 0.0555*at("ppa_solar_kw") -
			0.03*at("surplus_kw") + 0.36*at("injected_kg")
	}
	if got := running*8760/48 + 12.75*fullestKg; math.Abs(got/want-1) > 1e-7 {
		t.Errorf("the hours cost %v, and the run says %v", got, want)
	}
}

func TestExportedTradeAndBatteryBalance(t *testing.T) {
	saveShortStudy(t, marketScenario, "thresholdsPercent: [5]")
	expectText(
		t,
		expectExit(t, cli.ExitOK, "export", "s.yaml", "--year", "2"),
		fmt.Sprintf("Optimum: %.2f EUR", annualCostOf(t, "1", "2")),
	)
	rows := readTable(t, "s-point1-year2.csv")
	chargeKWh, totals := cell(t, rows[47], "battery_charge_kwh"), map[string]float64{}
	for _, row := range rows {
		at := func(column string) float64 { return cell(t, row, column) }
		chargeKWh += at("charged_kw")*math.Sqrt(0.88) - at("discharged_kw")/math.Sqrt(0.88)
		for name, rest := range map[string]float64{
			"power": at("ppa_onshore_kw") + at("ppa_offshore_kw") + at("ppa_solar_kw") +
				at("bought_kw") + at("discharged_kw") -
				at("electrolyzer_kw") - at("charged_kw") - at("sold_kw") - at("surplus_kw"),
			"hydrogen": at("hydrogen_kg") + at("shortfall_kg") + at("withdrawn_kg") -
				at("injected_kg") - at("demand_kg"),
			"charge":      chargeKWh - at("battery_charge_kwh"),
			"auxiliaries": at("electrolyzer_kw") - 3000*at("load_percent") - 2*at("hydrogen_kg"),
		} {
			if math.Abs(rest) > 0.02 {
				t.Errorf("hour %s: %s is off by %g", row["hour"], name, rest)
			}
		}
		for _, column := range []string{
			"bought_kw",
			"sold_kw",
			"charged_kw",
			"shortfall_kg",
			"price_per_kwh",
			"power_value_per_kwh",
			"hydrogen_value_per_kg",
		} {
			totals[column] += at(column)
		}
	}
	for column, total := range totals {
		if total < 1 {
			t.Errorf("%s adds up to only %g", column, total)
		}
	}
}

func TestAYearWithSizesForLifeIsExportedAsItsLife(t *testing.T) {
	saveShortStudy(t, ownPlantScenario, "")
	expectText(
		t,
		expectExit(t, cli.ExitOK, "export", "s.yaml", "--year", "3"),
		"s: life 3",
		"144 hours",
		"The LP values hydrogen at",
	)
	rows := readTable(t, "s-point1-life3.csv")
	first, last := rows[0], rows[96]
	if first["year"] != "1" || last["year"] != "3" || first["ppa_onshore_kw"] != last["ppa_onshore_kw"] {
		t.Errorf("the years start with %v and %v", first, last)
	}
}

func TestAnInfeasibleLifeStillGetsItsLP(t *testing.T) {
	saveShortStudy(t, "demand: {kgPerHour: 5600}, storage: {term: life}", "")
	expectText(t, expectExit(t, cli.ExitBadInput, "export", "s.yaml", "--life", "2"), "in year 2")
	text, err := os.ReadFile("s-point1-life2.mps")
	if err != nil || !strings.Contains(string(text), "level_kg_y2_h48") {
		t.Errorf("the file lacks the second year (%v)", err)
	}
}

func TestAnInfeasibleYearStillGetsItsLP(t *testing.T) {
	saveShortStudy(t, "demand: {kgPerHour: 5600}", "")
	expectText(t, expectExit(t, cli.ExitBadInput, "export", "s.yaml", "--year", "2"), "in year 2")
	if _, err := os.Stat("s-point1-year2.mps"); err != nil {
		t.Error(err)
	}
	expectText(t, expectExit(t, cli.ExitBadInput, "export", "s.yaml", "--year", "5"), "in year 2")
}

func TestAWrongChoiceOfYearNamesTheRightOnes(t *testing.T) {
	saveShortStudy(t, "", alphaGrid)
	save(t, "other.yaml", strings.Replace(studyHead, "name: s", "name: other", 1)+"{}")
	for _, command := range []string{"export", "verify"} {
		for args, want := range map[string]string{
			"s.yaml --point 3":         "its points are 1 to 2",
			"s.yaml --year 0":          "from 1 to 60",
			"s.yaml --year 61":         "from 1 to 60",
			"s.yaml --life 0":          "--life is 0; it must be from 1 to 60",
			"s.yaml --life 2 --year 1": "give only one of them",
			"s.yaml --study x":         "--study takes one of: s",
			"s.yaml other.yaml":        "--study: s, other",
		} {
			expectText(t, expectExit(t, cli.ExitBadInput, strings.Fields(command+" "+args)...), want)
		}
	}
}

// changingScenario replaces its stacks, keeps a store for the project, and has dearer wind from its fourth year on.
const changingScenario = `electrolyzer: {curvePoints: 3, stackSharePercent: 5}, storage: {term: life},
  economics: {startYear: 2028, projectYears: 6},
  timeline: [{year: 2031, parameter: ppas.onshore.pricePerKWh, value: 0.08}]`

// expectProjectCost runs s.yaml, and expects the output to hold a year's cost from its project_years.csv.
func expectProjectCost(t *testing.T, output string, year int) {
	t.Helper()
	expectExit(t, cli.ExitOK, "run", "s.yaml")
	want := cell(t, readTable(t, "results/s/project_years.csv")[year-1], "annual_cost")
	if !slices.ContainsFunc(strings.Fields(output), func(word string) bool { return within(word, want, 1e-7) }) {
		t.Errorf("year %d costs %.2f, which is not in:\n%s", year, want, output)
	}
}

func TestExportTakesAnyYearOfTheProject(t *testing.T) {
	saveShortStudy(t, changingScenario, "analyses: {schedule: true}")
	export := func(code int, flags ...string) string {
		return expectExit(t, code, append([]string{"export", "s.yaml"}, flags...)...)
	}
	expectProjectCost(t, export(cli.ExitOK, "--project-year", "2"), 2)
	output := export(cli.ExitOK, "--project-year", "2032")
	expectText(t, output, "project year 2032", "s-point1-project-year2032.mps")
	expectProjectCost(t, output, 5)
	expectText(t, export(cli.ExitBadInput, "--project-year", "2034"), "its years are 1 to 6, or 2028 to 2033")
	expectText(t, export(cli.ExitBadInput, "--project-year", "1", "--life", "2"), "give only one of them")

	saveShortStudy(t, wearingScenario, "")
	expectText(t, export(cli.ExitBadInput, "--project-year", "1"), "set analyses.schedule")
}
