package study

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/stacklife/stacklife/internal/blob"
	"github.com/stacklife/stacklife/internal/inputerr"
	"github.com/stacklife/stacklife/internal/model/finance"
	"github.com/stacklife/stacklife/internal/model/plant"
	"github.com/stacklife/stacklife/internal/study/results"
)

// onDays begins a scenario on a few days of data. The text after it adds fields and closes it.
const onDays = "scenario: {weather: {file: days.csv, allowPartialYear: true}, "

const marketPlant = onDays + `
  market: {prices: {file: prices.csv, allowPartialYear: true}, purchase: {feePerKWh: 0.01, maxKW: 200000},
    sale: {maxKW: 100000}, matching: {period: month, exemptUpToPerKWh: 0.02}},
  battery: {capexPerKWh: 20, term: year, maxCapacityKWh: 100000},
  electrolyzer: {curvePoints: 4, auxiliaryKWhPerKg: 2}, demand: {shortfallPricePerKg: 5}}
thresholdsPercent: [5, 9]
`

func TestAMarketPlantsHoursAddUpToItsYearAndItsPartsToItsLCOH(t *testing.T) {
	done := run(t, marketPlant)
	year, hours := rows(t, done, results.Years)[0], rows(t, done, results.Dispatch)
	scale := plant.HoursPerYear / float64(len(hours))
	var boughtKWh, soldKWh, hydrogenKg, purchases float64
	for _, h := range hours {
		boughtKWh += scale * h.BoughtKW
		soldKWh += scale * h.SoldKW
		hydrogenKg += scale * h.HydrogenKg
		purchases += scale * h.BoughtKW * (h.PricePerKWh + 0.01)
		in, out := plant.Sum(h.SupplyKW)+h.BoughtKW+h.DischargedKW, h.ElectrolyzerKW+h.ChargedKW+h.SoldKW+h.SurplusKW
		if math.Abs(in-out) > 0.01 || h.Exempt != (h.PricePerKWh <= 0.02) || h.Month != 1 ||
			h.HydrogenValuePerKg > 5+1e-3 && h.ShortfallKg < 3199 {
			t.Fatalf("%+v", h)
		}
	}
	if !near(boughtKWh, year.BoughtKWh) || !near(soldKWh, year.SoldKWh) || !near(hydrogenKg, year.HydrogenKg) ||
		purchases == 0 {
		t.Errorf("the hours buy %v, sell %v and make %v; the year is %+v", boughtKWh, soldKWh, hydrogenKg, year)
	}
	row := rows(t, done, results.Results)[0]
	if !near(row.Parts.Total(), row.LCOHPerKg) || len(done.Summary.CostParts()) != int(plant.CostStarts) {
		t.Errorf("%+v", row)
	}
	prices := done.Summary.InputColumns[3]
	if prices.Input != "market.prices" || prices.File != "prices.csv" || !strings.HasPrefix(prices.Column, "price") {
		t.Errorf("%+v", done.Summary.InputColumns)
	}
}

func TestEachPointOfAGridOverRealPlantsIsTheStudyOfItsOwnValues(t *testing.T) {
	const ownWind = `ppas: [{name: onshore, capexPerKW: 1500}], electrolyzer: {curvePoints: 4, capexPerKW: %v},
  economics: {interestPercent: %v}, demand: {asProduced: true}}
thresholdsPercent: [9]
`
	grid := run(t, onDays+fmt.Sprintf(ownWind, 1, 1)+`grid:
- {parameter: electrolyzer.capexPerKW, values: [500, 2000]}
- {parameter: economics.interestPercent, values: [2, 9]}`)
	for _, got := range rows(t, grid, results.Optima) {
		want := run(t, onDays+fmt.Sprintf(ownWind, got.Values[0], got.Values[1])).Summary.BestLife
		if got.BestLifeLCOHPerKg != want.LCOHPerKg {
			t.Errorf("got %+v, want %+v", got, want)
		}
	}
}

func TestSizesForLifeAreKeptInTheBestLifeAndItsSchedule(t *testing.T) {
	done := run(t, onDays+`ppas: [{name: onshore, term: life}, {name: solar, term: life}],
  economics: {projectYears: 12, interestPercent: 0}}
thresholdsPercent: [30]
analyses: {schedule: true}`,
	)
	best, lives, years := done.Summary.BestLife, rows(t, done, results.Years), rows(t, done, results.BestLifeYears)
	last := years[len(years)-1]
	if len(years) != best.LifeYears || best.Limit != nil || last.LCOHPerKg != lives[len(years)-1].LCOHPerKg ||
		slices.Equal(lives[0].BookedKW, last.BookedKW) {
		t.Fatalf("%+v\n%+v", best, years)
	}
	for _, year := range years {
		if !slices.Equal(year.BookedKW, last.BookedKW) {
			t.Errorf("year %d books %v", year.Year, year.BookedKW)
		}
	}
	ppaLine := slices.IndexFunc(finance.Columns(), func(line finance.Column) bool { return line.Name == "ppa" })
	for _, year := range rows(t, done, results.CashFlow)[1:] {
		// The kept sizes have a little headroom.
		paid := -year.Lines[ppaLine]
		if math.Abs(paid/last.AnnualCost-1) > 0.1 || !near(paid, -rows(t, done, results.CashFlow)[1].Lines[ppaLine]) {
			t.Errorf("year %d pays %v for its PPAs", year.Year, paid)
		}
	}
}

func TestWithAPriceTheHighestMarginIsBest(t *testing.T) {
	done := run(t, onDays+`ppas: [{name: onshore, bookedKW: 600000}], demand: {asProduced: true, pricePerKg: 30}}
sampling: {count: 4, parameters: [{parameter: electrolyzer.capexPerKW, uniform: {from: 1200, to: 1300}}]}
analyses: {sensitivity: true}`)
	byMargin := func(a, b results.YearRow) int { return cmp.Compare(a.MarginPerYear, b.MarginPerYear) }
	years := slices.DeleteFunc(
		rows(t, done, results.Years),
		func(y results.YearRow) bool { return y.Number != done.Summary.DetailPoint() },
	)
	highest := slices.MaxFunc(years, byMargin)
	cheapest := slices.MinFunc(years, func(a, b results.YearRow) int { return cmp.Compare(a.LCOHPerKg, b.LCOHPerKg) })
	best := done.Summary.BestLife
	if best.LifeYears != highest.Year || *best.MarginPerYear != highest.MarginPerYear ||
		cheapest.Year == highest.Year ||
		!near(highest.MarginPerYear, (30-highest.LCOHPerKg)*highest.LifeMeanHydrogenKg) {
		t.Errorf("%+v; the highest margin is at %+v, and the least LCOH in year %d", best, highest, cheapest.Year)
	}
	lives := rows(t, done, results.Decision)
	byMeanMargin := func(a, b results.Life) int { return cmp.Compare(a.MeanMarginPerYear, b.MeanMarginPerYear) }
	if want := slices.MaxFunc(lives, byMeanMargin); !want.Optimal || done.Summary.Decision.LifeYears != want.LifeYears {
		t.Errorf("%+v, want %+v", done.Summary.Decision, want)
	}
	margin := rows(t, done, results.Sensitivity)[2]
	if margin.Output != results.OutputMargin || math.IsNaN(margin.Total) {
		t.Errorf("%+v", margin)
	}
}

func TestHydrogenThatIsNotWorthMakingHasAMarginAndNoLCOH(t *testing.T) {
	done := run(t, `scenario: {ppas: [], market: {pricePerKWh: 0.1, purchase: {}},
  demand: {asProduced: true, pricePerKg: 1}}
thresholdsPercent: [5]`)
	row := rows(t, done, results.Results)[0]
	if row.Status != results.StatusOK || !math.IsNaN(row.LCOHPerKg) || !(row.MarginPerYear < 0) ||
		done.Summary.Uses(results.WithReturns) {
		t.Errorf("%+v", row)
	}
}

func TestALimitInHoursEndsLivesAndIsPriced(t *testing.T) {
	const spec = onDays + "degradation: {stopBelowLoadPercent: 0}}\nthresholdsPercent: [5, 50]\n"
	free := run(t, spec).Summary.BestLife
	done := run(t, spec+"grid: [{parameter: electrolyzer.maxStackHours, values: [30000, 120000]}]")
	thresholds, optima := rows(t, done, results.Results), rows(t, done, results.Optima)
	early, late := thresholds[0], thresholds[1]
	if early.EndedBy != results.EndedByThreshold || late.EndedBy != results.EndedByHours || late.ReplacementYears != 3 {
		t.Errorf("%+v", thresholds)
	}
	bound := optima[0]
	if bound.BestLifeYears != 3 || bound.Unlimited.LifeYears != free.LifeYears ||
		bound.Unlimited.LimitCostPerKg != bound.BestLifeLCOHPerKg-free.LCOHPerKg {
		t.Errorf("%+v", bound)
	}
	loose := optima[1]
	if loose.Unlimited.LimitCostPerKg != 0 || done.Summary.Counts.PointsByLimit[results.LimitStackHours] != 1 ||
		len(rows(t, done, results.Years)) != 3+13 {
		t.Errorf("%+v, %+v", loose, done.Summary.Counts)
	}
}

func TestLivesPastALimitInHoursAreSolvedOnlyAsFarAsTheBest(t *testing.T) {
	const spec = onDays + "ppas: [{name: onshore, term: life}]"
	free := run(t, spec+"}").Summary
	done := run(t, spec+", electrolyzer: {maxStackHours: 17000}}")
	got := rows(t, done, results.Optima)[0].Unlimited
	if got.LifeYears != free.BestLife.LifeYears || got.LCOHPerKg != free.BestLife.LCOHPerKg || got.AtEdge ||
		done.Summary.Counts.Years != 8 || free.Counts.Years != 17 {
		t.Errorf("%+v after %d lives; without the limit %+v", got, done.Summary.Counts.Years, free.BestLife)
	}
}

func TestALimitIsNeverCalledAnOptimum(t *testing.T) {
	for fields, want := range map[string]results.LimitCause{
		"}":                                        "",
		"demand: {kgPerHour: 5600}}":               results.LimitDemand,
		"}\nthresholdsPercent: [5]":                results.LimitThresholds,
		"electrolyzer: {maxStackYears: 2}}":        results.LimitStackYears,
		"electrolyzer: {maxStackHours: 20000}}":    results.LimitStackHours,
		"degradation: {rateMicrovoltsPerHour: 0}}": results.LimitNoWear,
	} {
		best := run(t, onDays+fields).Summary.BestLife
		limit := cmp.Or(best.Limit, &results.Limit{})
		if limit.Cause != want || (limit.Message == "") != (want == "") ||
			!slices.Contains(best.NearYears, best.LifeYears) {
			t.Errorf("%s: %+v, %+v", fields, best, limit)
		}
	}
}

func TestStacksInServiceGoSoonerTheMoreTheyAreWorn(t *testing.T) {
	done := run(t, onDays+`economics: {projectYears: 20}}
analyses: {schedule: true}
thresholdsPercent: [20]
grid: [{parameter: degradation.wornPercent, values: [0, 10, 50]}]`)
	o := rows(t, done, results.Optima)
	if !(o[0].KeepYears > o[1].KeepYears && o[1].KeepYears > 0 && o[1].ReplaceNowCost > 0) || o[2].KeepYears != 0 ||
		o[2].ReplaceNowCost != 0 ||
		o[1].Rule.ReplaceAfterYears[0] != 4 ||
		o[2].Rule.ReplaceAfterYears[0] != 0 ||
		o[0].BestLifeLCOHPerKg != o[2].BestLifeLCOHPerKg {
		t.Errorf("%+v", o)
	}
	delays := rows(t, done, results.FirstReplacement)
	best := delays[int(*done.Summary.Project.KeepYears)]
	if !best.Optimal || best.ExtraCost != 0 || delays[0].ExtraCost != o[0].ReplaceNowCost {
		t.Errorf("%+v", delays)
	}
}

func TestFinanceSolvesNoFurtherChainAndDetailsTheLeastBreakEvenPrice(t *testing.T) {
	done := run(t, onDays+`economics: {hydrogenPricePerKg: 9, incomeTaxPercent: 25}}
analyses: {schedule: true}
grid: [{parameter: economics.grantPercent, values: [0, 40, 20]}]`)
	best, project := rows(t, done, results.Optima)[1], done.Summary.Project
	if done.Summary.Counts.Chains != 1 || project.Point != 2 || project.BreakEvenPerKg != best.BreakEvenPerKg ||
		*project.NPV != best.NPV ||
		len(rows(t, done, results.CashFlow)) != 26 {
		t.Errorf("%+v, %+v", project, best)
	}
}

func TestUnusualValuesLeadTheNotes(t *testing.T) {
	plan := prepare(t, blob.Discard{}, request(t, "scenario: {economics: {interestPercent: 0.07}}"))
	if len(plan.UnusualValues) != 1 || plan.UnusualValues[0].Parameter != "economics.interestPercent" ||
		plan.Notes[0] != plan.UnusualValues[0].Message {
		t.Errorf("%+v, %q", plan.UnusualValues, plan.Notes)
	}
}

func TestALifeTooLongForMemoryIsRefusedWithARemedyThatWorks(t *testing.T) {
	r := request(t, "scenario: {battery: {capexPerKWh: 300}}")
	r.MemoryBytes = prepare(t, blob.Discard{}, r).MemoryBytesPerThread() / 2
	_, err := Prepare(t.Context(), blob.Discard{}, r)
	if !inputerr.Is(err) {
		t.Fatalf("got %v", err)
	}
	_, remedy, _ := strings.Cut(err.Error(), "set electrolyzer.maxStackYears to ")
	r.Spec.Scenario.Electrolyzer.MaxStackYears = new(int32)
	if _, err := fmt.Sscan(remedy, r.Spec.Scenario.Electrolyzer.MaxStackYears); err != nil {
		t.Fatal(err)
	}
	threads := prepare(t, blob.Discard{}, r).Threads(SolveOptions{Threads: 8, MemoryBytes: r.MemoryBytes})
	if threads != 1 {
		t.Errorf("%d threads", threads)
	}
}
