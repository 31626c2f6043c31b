package study

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"github.com/stacklife/stacklife/internal/blob"
	"github.com/stacklife/stacklife/internal/inputerr"
	"github.com/stacklife/stacklife/internal/model/check"
	"github.com/stacklife/stacklife/internal/model/plant"
	"github.com/stacklife/stacklife/internal/study/results"
)

// followsPrices buys all its power, and needs 55 % of its stacks. The text after it adds to the electrolyzer.
const followsPrices = onDays + `ppas: [], degradation: {stopMicrovolts: 147.8}, storage: {usageFeePerKg: 0},
  market: {prices: {file: prices.csv, allowPartialYear: true}, purchase: {}},
  electrolyzer: {curve: [{loadPercent: 50, energyKWhPerKg: 51}, {loadPercent: 100, energyKWhPerKg: 54}], `

// In these days' pauses, standby at 2 % is cheaper than a start, and at 8 % it is not.
func TestStartsAndStandbyFollowFromTheHours(t *testing.T) {
	const nominalKW, startCostPerKW = 300_000, 0.03
	for standbyPercent, starts := range map[float64]bool{2: false, 8: true} {
		fields := fmt.Sprintf("startCostPerKW: %v, standbyPercent: %v}}", startCostPerKW, standbyPercent)
		done := run(t, followsPrices+fields+"\nthresholdsPercent: [1]")
		year, hours := rows(t, done, results.Years)[0], rows(t, done, results.Dispatch)
		var startedKW, standbyKWh float64
		for i, h := range hours {
			startedKW += max(hours[(i+len(hours)-1)%len(hours)].OffKW-h.OffKW, 0)
			standbyKWh += h.StandbyPowerKW
			if math.Abs(h.BoughtKW-(h.LoadPercent*nominalKW+standbyPercent*h.StandbyKW)/100) > 0.01 {
				t.Fatalf("%+v", h)
			}
		}
		if (startedKW > nominalKW) != starts || (standbyKWh > nominalKW/10) == starts {
			t.Errorf("at %v %%, %v kW start and standby takes %v kWh", standbyPercent, startedKW, standbyKWh)
		}
		stopsPerHour := startedKW / nominalKW / float64(len(hours))
		if year.Stops != int(math.Round(startedKW/nominalKW)) ||
			!near(year.MeanRateMicrovoltsPerHour, 7.5+147.8*stopsPerHour) {
			t.Errorf("%v kW start, and the year is %+v", startedKW, year)
		}
		startsPerKg := rows(t, done, results.Results)[0].Parts.Operating[plant.CostStarts]
		if !near(startsPerKg, stopsPerHour*plant.HoursPerYear*nominalKW*startCostPerKW/year.HydrogenKg) {
			t.Errorf("%v kW start, and cost %v a kilogram", startedKW, startsPerKg)
		}
	}
}

func TestWearAwareOperationAvoidsTheWearOfStarts(t *testing.T) {
	done := run(t, followsPrices+`startCostPerKW: 0.001, standbyPercent: 2}}
thresholdsPercent: [20]
analyses: {wearAware: true}`)
	usual, aware := rows(t, done, results.Years)[0], rows(t, done, results.WearAwareYears)[0]
	savedPerKg := rows(t, done, results.Optima)[0].WearAwareSavingPerKg
	if !(aware.MeanRateMicrovoltsPerHour < usual.MeanRateMicrovoltsPerHour-0.1 && savedPerKg > 0) {
		t.Errorf("it saves %v with %+v, against %+v", savedPerKg, aware, usual)
	}
}

func TestAChosenElectrolyzerIsTheBestOfAllSizes(t *testing.T) {
	for _, fields := range []string{
		"ppas: [{name: onshore}, {name: solar}]",
		"ppas: [{name: onshore, capexPerKW: 1500, bookedKW: 400000}], demand: {asProduced: true}",
	} {
		const threeYears = ", electrolyzer: {curvePoints: 4, maxStackYears: 3, %s}}\nthresholdsPercent: [1, 50]\n"
		chosen := rows(t, run(t, onDays+fields+fmt.Sprintf(threeYears, "maxNominalPowerKW: 2000000")), results.Years)[2]
		sizeKW := chosen.NominalPowerKW
		grid := fmt.Sprintf("grid: [{parameter: electrolyzer.nominalPowerKW, values: [%f, %f, %f]}]",
			sizeKW*0.97, sizeKW*(1+1e-8), sizeKW*1.03)
		var lcohs []float64
		for _, year := range rows(t, run(t, onDays+fields+fmt.Sprintf(threeYears, "")+grid), results.Years) {
			if year.Year == 3 {
				lcohs = append(lcohs, year.LCOHPerKg)
			}
		}
		if math.Abs(lcohs[1]/chosen.LCOHPerKg-1) > 2*check.MaxGap || !(min(lcohs[0], lcohs[2]) > chosen.LCOHPerKg) {
			t.Errorf("%s: %v kW cost %v, and the sizes around it %v", fields, sizeKW, chosen.LCOHPerKg, lcohs)
		}
	}
}

// Without tax and debt, a project that chooses its size costs what it would if that size were given.
func TestAProjectPaysForTheElectrolyzerThatItChooses(t *testing.T) {
	const project = onDays + `electrolyzer: {curvePoints: 4, maxStackYears: 5, %s}, economics: {projectYears: 8}}
thresholdsPercent: [9]
analyses: {schedule: true}
`
	chosen := run(t, fmt.Sprintf(project, "maxNominalPowerKW: 2000000"))
	sizeKW, got := rows(t, chosen, results.ProjectYears)[0].NominalPowerKW, chosen.Summary.Project.BreakEvenPerKg
	grid := fmt.Sprintf("grid: [{parameter: electrolyzer.nominalPowerKW, values: [%f, %f, %f]}]",
		sizeKW*0.97, sizeKW*(1+1e-8), sizeKW*1.03)
	given := rows(t, run(t, fmt.Sprintf(project, "")+grid), results.Optima)
	others := min(given[0].BreakEvenPerKg, given[2].BreakEvenPerKg)
	if math.Abs(given[1].BreakEvenPerKg/got-1) > 1e-6 || !(others > got) {
		t.Errorf("%v kW break even at %v, and the sizes around it at %+v", sizeKW, got, given)
	}
}

func TestWhatCannotGoWithAChosenElectrolyzerIsRefusedByName(t *testing.T) {
	const chosen = onDays + "electrolyzer: {maxNominalPowerKW: 600000}"
	for spec, want := range map[string]string{
		"}\nanalyses: {wearAware: true}":                               "analyses.wearAware",
		", degradation: {wornPercent: 5}}\nanalyses: {schedule: true}": "degradation.wornPercent",
		", demand: {asProduced: true}}":                                "needs a part of a fixed size",
	} {
		_, err := Prepare(t.Context(), blob.Discard{}, request(t, chosen+spec))
		if !inputerr.Is(err) || !strings.Contains(err.Error(), want) || !strings.Contains(err.Error(), "maxNominal") {
			t.Errorf("%s: got %v", spec, err)
		}
	}
}
