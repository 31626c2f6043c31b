package study

import (
	"fmt"
	"math"
	"testing"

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
