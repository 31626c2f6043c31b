package study

import (
	"fmt"
	"math"
	"testing"

	"github.com/stacklife/stacklife/internal/blob"
	"github.com/stacklife/stacklife/internal/study/results"
)

// The cash flow, which prices fixed sizes, shares no weight with the LP that chooses them.
func TestNoSizesNearThoseChosenGiveABetterCashFlow(t *testing.T) {
	const spec = onDays + `
  ppas: [{name: onshore, capexPerKW: 1900, maintenancePerKWYear: 40, lifeYears: 7, %s},
    {name: solar, pricePerKWh: 0.03, term: life, %s}],
  electrolyzer: {curvePoints: 3, %s}, demand: {%s}, degradation: {rateMicrovoltsPerHour: 15},
  economics: {projectYears: 9, incomeTaxPercent: 30, inflationPercentPerYear: 3, grantPercent: 10, %s
    debt: {sharePercent: 60, interestPercent: 4, years: 6}, constructionPercentByYear: [40, 60]}}
thresholdsPercent: [5]
analyses: {schedule: true}`
	for _, c := range []struct{ demand, economics string }{
		{"kgPerYear: 20000000, shortfallPricePerKg: 9", "credit: {perKg: 1, years: 4},"},
		{"kgPerYear: 20000000, shortfallPricePerKg: 9", "taxLosses: carryForward, depreciation: {years: 2},"},
		{"kgPerYear: 20000000, shortfallPricePerKg: 7", "powerPriceTrendPercentPerYear: 5,"},
	} {
		chosen := run(t, fmt.Sprintf(spec, "", "", "maxNominalPowerKW: 400000", c.demand, c.economics))
		year, want := rows(t, chosen, results.ProjectYears)[0], chosen.Summary.Project.BreakEvenPerKg
		breakEvenAt := func(factors [3]float64) float64 {
			fixed := run(t, fmt.Sprintf(spec,
				fmt.Sprint("bookedKW: ", factors[0]*year.BookedKW[0]),
				fmt.Sprint("bookedKW: ", factors[1]*year.BookedKW[1]),
				fmt.Sprint("nominalPowerKW: ", min(factors[2]*year.NominalPowerKW, 400000)),
				c.demand, c.economics))
			return fixed.Summary.Project.BreakEvenPerKg
		}
		if got := breakEvenAt([3]float64{1, 1, 1}); math.Abs(got-want) > 1e-6*want {
			t.Errorf("%v: the sizes of %+v give %v when they are fixed, and %v when chosen", c, year, got, want)
		}
		for size := range 3 {
			for _, factor := range []float64{0.99, 1.01} {
				factors := [3]float64{1, 1, 1}
				factors[size] = factor
				if got := breakEvenAt(factors); got < want*(1-1e-6) {
					t.Errorf("%v: %v times the sizes of %+v give %v, below %v", c, factors, year, got, want)
				}
			}
		}
	}
}

func TestOnlyYearsOfDifferentPlantsNeedTheInteriorMethod(t *testing.T) {
	const sized = onDays + `ppas: [{name: onshore, term: life}], demand: {asProduced: true, pricePerKg: 6},
  economics: {projectYears: 12, credit: {perKg: 2, years: 5}%s}}
thresholdsPercent: [5]
analyses: {schedule: true}
solver: {engine: %s}`
	if got := run(t, fmt.Sprintf(sized, "", "structured")).Summary.Project; got == nil || got.FailedChain != "" {
		t.Errorf("with a credit that ends: %+v", got)
	}
	memoryWith := func(economics string) int64 {
		return prepare(t, blob.Discard{}, request(t, fmt.Sprintf(sized, economics, "auto"))).MemoryBytesPerThread()
	}
	if alike, differing := memoryWith(""), memoryWith(", powerPriceTrendPercentPerYear: 1"); differing < 5*alike {
		t.Errorf("years that differ are to take %d bytes, and those of one plant %d", differing, alike)
	}
}
