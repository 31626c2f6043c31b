package study

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/stacklife/stacklife/internal/blob"
	"github.com/stacklife/stacklife/internal/model/chain"
	"github.com/stacklife/stacklife/internal/model/finance"
	"github.com/stacklife/stacklife/internal/model/plant"
	"github.com/stacklife/stacklife/internal/study/accounting"
	"github.com/stacklife/stacklife/internal/study/results"
)

// ageingProject is a study whose wind falls from year to year. It takes more of the scenario, and of its economics.
func ageingProject(scenario, economics string) string {
	return onDays + scenario + `, electrolyzer: {curvePoints: 3},
  economics: {startYear: 2030, projectYears: 20, ` + economics + `},
  timeline: [{year: 2049, parameter: ppas.onshore.outputPercent, value: 80, ramp: true}]}
analyses: {schedule: true}
`
}

const (
	yearlyPPAs  = "ppas: [{name: onshore}, {name: solar}]"
	keptPPAs    = "ppas: [{name: onshore, term: life}, {name: solar, term: life}]"
	sellingPPAs = "ppas: [{name: onshore, maxKW: 900000}], demand: {asProduced: true, pricePerKg: 5}"
)

func solvedYears(t *testing.T, spec string) int {
	t.Helper()
	var years atomic.Int64
	options := SolveOptions{OnYears: func(count int) { years.Add(int64(count)) }}
	if _, err := prepare(t, &blob.Memory{}, request(t, spec)).Solve(t.Context(), options); err != nil {
		t.Fatal(err)
	}
	return int(years.Load())
}

func TestNoYearIsSolvedTwiceAndAgesThatCannotWinAreLeftOut(t *testing.T) {
	alike := onDays + "economics: {projectYears: 25}}\nanalyses: {schedule: true}"
	if got := solvedYears(t, alike); got != 25 {
		t.Errorf("25 years that are alike took %d LPs", got)
	}
	spec := ageingProject(yearlyPPAs, "")
	twoPoints := spec + "grid: [{parameter: economics.interestPercent, values: [7, 3]}]"
	if pruned, all := solvedYears(t, spec), solvedYears(t, twoPoints); all != 20*21/2 || pruned > all*4/5 {
		t.Errorf("one point took %d LPs, and two took %d", pruned, all)
	}
	pruned, all := run(t, spec), run(t, spec+"grid: [{parameter: economics.interestPercent, values: [7, 7]}]")
	sameCost := func(a, b results.Delay) bool { return math.Abs(a.ProjectLCOHPerKg-b.ProjectLCOHPerKg) < 1e-6 }
	got, want := rows(t, pruned, results.FirstReplacement), rows(t, all, results.FirstReplacement)
	if len(got) != 20 || !slices.EqualFunc(got, want, sameCost) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestEachPointOfASweepOverAProjectIsTheStudyOfItsOwnValue(t *testing.T) {
	for _, c := range []struct {
		scenario, economics, parameter string
		chains                         int
	}{
		{yearlyPPAs, "credit: {perKg: %v}", "economics.credit.perKg", 1},
		{yearlyPPAs, "powerPriceTrendPercentPerYear: %v", "economics.powerPriceTrendPercentPerYear", 1},
		{keptPPAs, "credit: {perKg: %v}", "economics.credit.perKg", 1},
		{keptPPAs, "stackPriceDeclinePercentPerYear: %v", "economics.stackPriceDeclinePercentPerYear", 2},
		{sellingPPAs, "credit: {perKg: %v}", "economics.credit.perKg", 2},
		{sellingPPAs, "credit: {perKg: 1}, incomeTaxPercent: %v", "economics.incomeTaxPercent", 2},
		{sellingPPAs, "interestPercent: %v", "economics.interestPercent", 1},
	} {
		shorter := func(value float64) string {
			spec := ageingProject(c.scenario, fmt.Sprintf(c.economics, value))
			return strings.Replace(spec, "projectYears: 20", "projectYears: 9", 1) + "thresholdsPercent: [10]\n"
		}
		sweep := run(t, shorter(2)+fmt.Sprintf("grid: [{parameter: %s, values: [1, 9]}]", c.parameter))
		got, want := rows(t, sweep, results.Optima)[1], rows(t, run(t, shorter(9)), results.Optima)[0]
		if math.Abs(got.BreakEvenPerKg-want.BreakEvenPerKg) > 1e-6 || sweep.Summary.Counts.Chains != c.chains {
			t.Errorf("%+v: %d chains give %v, want %v", c, sweep.Summary.Counts.Chains, got.Schedule, want.Schedule)
		}
	}
}

func TestAValueOfTheTimelineCanBeOnAGrid(t *testing.T) {
	spec := ageingProject(yearlyPPAs, "")
	sweep := run(t, spec+"grid: [{parameter: timeline.2049.ppas.onshore.outputPercent, values: [100, 80]}]")
	optima, want := rows(t, sweep, results.Optima), run(t, spec).Summary.Project
	if optima[1].BreakEvenPerKg != want.BreakEvenPerKg || optima[0].BreakEvenPerKg == want.BreakEvenPerKg {
		t.Errorf("got %+v, want %+v for the second", optima, want)
	}
}

func TestAProjectsSizesDependOnNeitherThresholdsNorThreads(t *testing.T) {
	spec := strings.Replace(ageingProject(keptPPAs+", storage: {term: life}", ""), "Years: 20", "Years: 7", 1)
	solve := func(thresholds string, threads int) []results.ProjectYear {
		plan := prepare(t, &blob.Memory{}, request(t, spec+"thresholdsPercent: "+thresholds))
		return rows(t, finish(t, plan, threads), results.ProjectYears)
	}
	if got, want := fmt.Sprint(solve("[2]", 1)), fmt.Sprint(solve("[15, 30]", 3)); got != want {
		t.Errorf("got %s\nwant %s", got, want)
	}
}

func TestTheProjectsYearsAreThoseOfItsCashFlowAndOfItsLPs(t *testing.T) {
	spec := strings.Replace(ageingProject(sellingPPAs, "powerPriceTrendPercentPerYear: -1"), "ramp: true}",
		"ramp: true}, {year: 2033, parameter: demand.pricePerKg, value: 8}", 1)
	plan := prepare(t, &blob.Memory{}, request(t, spec))
	done := finish(t, plan, 0)
	years, cashFlow := rows(t, done, results.ProjectYears), rows(t, done, results.CashFlow)[1:]
	for i, year := range years {
		pricePerKg := 5.0
		if year.CalendarYear >= 2033 {
			pricePerKg = 8
		}
		isReplaced := slices.Contains(done.Summary.Project.ReplaceAfterYears, float64(i))
		if !near(lineOf(cashFlow[i], "revenue"), pricePerKg*year.HydrogenKg) ||
			!near(-lineOf(cashFlow[i], "ppa"), year.AnnualCost) ||
			lineOf(cashFlow[i], "stack_year") != year.StackAgeYears+1 || isReplaced != (year.NewStacks == 1) {
			t.Errorf("%+v has the cash flow %v", year, cashFlow[i])
		}
	}
	problems, err := plan.ProjectYears(t.Context(), 1, []int{12}, SolveOptions{})
	if err != nil {
		t.Fatal(err)
	}
	engine, _ := plan.newEngine()
	again, _, err := chain.Solve(t.Context(), engine, problems[0])
	if err != nil || math.Abs(again.AnnualCost()/years[11].AnnualCost-1) > 1e-4 {
		t.Errorf("year 12 again: %+v, %v; want %+v", again.Outcome, err, years[11])
	}
	// A life of four years has the fourth at the higher price.
	lives := rows(t, done, results.Years)
	if gain := lives[3].OperatingMargin - lives[2].OperatingMargin; gain < 2*lives[2].HydrogenKg ||
		lives[3].MarginPerYear < lives[2].MarginPerYear+gain/4 {
		t.Errorf("%+v", lives[2:4])
	}
}

func lineOf(row results.CashFlowYear, name string) float64 {
	return row.Lines[slices.IndexFunc(finance.Columns(), func(line finance.Column) bool { return line.Name == name })]
}

// failsWhenWorn is an engine that cannot solve the years of old stacks.
type failsWhenWorn struct{ plant.Engine }

func (e failsWhenWorn) Solve(ctx context.Context, year plant.Year) (plant.Solution, error) {
	if year.SurchargeKWhPerKg > 5 {
		return plant.Solution{}, errors.New("it does not converge")
	}
	return e.Engine.Solve(ctx, year)
}

func TestAScheduleFromAChainThatFailedIsNotExact(t *testing.T) {
	plan := prepare(t, &blob.Memory{}, request(t, ageingProject(yearlyPPAs, "")+"thresholdsPercent: [2]"))
	scenario, series, _ := plan.loadPoint(t.Context(), 1)
	solver, _ := plan.newChainSolver(1, nil)
	solver.workers.Engines[0] = failsWhenWorn{solver.workers.Engines[0]}
	record, err := solver.solve(t.Context(), 0, series)
	if err != nil {
		t.Fatal(err)
	}
	account := accounting.New(plan.Spec)
	account.Open(scenario, record)
	got := account.ProjectDetail().Summary
	if got.Exact || !strings.Contains(got.FailedChain, "project year 4: it does not converge") {
		t.Errorf("got %+v", got)
	}
}

func TestAProjectWithAYearThatNoStacksCanRunSaysWhich(t *testing.T) {
	done := run(t, onDays+`economics: {projectYears: 6},
  timeline: [{year: 5, parameter: demand.kgPerHour, value: 9000}]}
thresholdsPercent: [5]
analyses: {schedule: true}`)
	got := rows(t, done, results.Optima)[0]
	const want = "project year 5: the electrolyzer makes at most"
	if done.Summary.Project != nil || !strings.Contains(got.FailedChain, want) {
		t.Errorf("got %+v", got)
	}
}

func TestAProjectThatProfitsWithoutHydrogenHasNoLeastPrice(t *testing.T) {
	for _, size := range []string{"bookedKW: 500000", "maxKW: 500000"} {
		// A new plant has a least LCOH. This one is paid for, and earns more than its upkeep by selling power.
		done := run(t, onDays+`ppas: [{name: onshore, capexPerKW: 0, maintenancePerKWYear: 30, `+size+`}],
  market: {prices: {file: prices.csv, allowPartialYear: true}, sale: {maxKW: 80000}}, demand: {asProduced: true},
  degradation: {wornPercent: 5}, economics: {projectYears: 3}}
thresholdsPercent: [10]
analyses: {schedule: true}`)
		got := rows(t, done, results.Optima)[0]
		if done.Summary.Project != nil || !strings.Contains(got.FailedChain, "no least break-even price") {
			t.Errorf("%s: got %+v", size, got)
		}
	}
}

func TestALimitInHoursMayComeFromTheTimelineAlone(t *testing.T) {
	done := run(t, onDays+"timeline: [{year: 1, parameter: electrolyzer.maxStackHours, value: 20000}]}")
	if best := done.Summary.BestLife; best.LifeYears != 2 || !strings.Contains(best.Limit.Message, "20000") {
		t.Errorf("got %+v", best)
	}
}
