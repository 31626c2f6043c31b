package answer

import (
	"math"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/stacklife/stacklife/api/v1alpha1"
	"github.com/stacklife/stacklife/internal/report/facts"
	"github.com/stacklife/stacklife/internal/report/facts/factstest"
	"github.com/stacklife/stacklife/internal/study/results"
)

func wantAnswer(t *testing.T, f *facts.Facts, want ...string) {
	t.Helper()
	if diff := cmp.Diff(want, Lines(f)); diff != "" {
		t.Errorf("the answer (-want +got):\n%s", diff)
	}
}

func wholeAnswer(f *facts.Facts) string { return strings.Join(Lines(f), "\n") }

func TestTheCheapestLifeLeadsThoughTheThresholdGivesAnother(t *testing.T) {
	wantAnswer(
		t,
		factstest.Point(v1alpha1.ScenarioSpec{}, nil, 4, 7, 6.02, 6, 6.004, 6.031),
		"Replace the stacks after 3 years. "+
			"That is the cheapest life, with a levelized cost of hydrogen (LCOH) of 6.000 EUR/kg.",
		"Stacks are often replaced when their energy demand has risen by a threshold R. "+
			"The best R in the list is 12 %, which gives 4 years and costs 0.0040 EUR/kg more. "+
			"The cheapest life ends at a rise of 9.00 %.",
		"Lives of 2 to 4 years are within 0.5 % of the lowest LCOH. "+
			"Replacing a year sooner costs 0.020 EUR/kg more, and a year later costs 0.0040 EUR/kg more.")
}

func TestNearLivesOfANegativeLCOH(t *testing.T) {
	factstest.WantText(
		t,
		wholeAnswer(factstest.Point(v1alpha1.ScenarioSpec{}, nil, 2, -1, -2, -1.995, -1.9)),
		"Lives of 2 and 3 years are within",
	)
}

func TestWithAPriceTheHighestMarginLeads(t *testing.T) {
	scenario := v1alpha1.ScenarioSpec{Demand: v1alpha1.Demand{AsProduced: new(true), PricePerKg: new(6.0)}}
	features := []results.Feature{results.WithMargin, results.WithAsProduced}
	factstest.WantText(
		t,
		wholeAnswer(factstest.Point(scenario, features, 3, 1e6, 2e6, 1.9e6)),
		"Replace the stacks after 2 years. That is the most profitable life, with a margin of 2,000,000 EUR/year.",
		"gives 3 years and earns 100,000 EUR/year less",
		"No other life is within 0.5 % of the highest margin",
		"(LCOH) is 5.000 EUR/kg",
	)

	idle := factstest.Point(scenario, features, 1, -3e6, -2e6, -2.5e6)
	factstest.WantText(t, wholeAnswer(idle), "makes a loss with every life")
	idle.Best.Years[1].LCOHPerKg = math.NaN()
	factstest.WantText(t, wholeAnswer(idle), "At a price of 6 EUR/kg the plant makes no hydrogen")
}

func TestALimitIsNeverCalledAnOptimum(t *testing.T) {
	const remedy = "the electrolyzer makes too little in year 3; lower demand"
	for cause, want := range map[results.LimitCause][]string{
		results.LimitDemand: {
			"The plant can meet demand for only 2 years on one set of stacks. This is a limit, not an optimum.",
			"lower demand.",
		},
		results.LimitStackHours: {"within their 20,000 operating hours", "a limit, not an optimum"},
		results.LimitStackYears: {"at least 2 years", "raise electrolyzer.maxStackYears"},
		results.LimitThresholds: {"may not be the optimum", "add higher values to thresholdsPercent"},
		results.LimitNoWear:     {"do not wear"},
		results.LimitUnproven:   {"The year after has no result", "lower demand."},
	} {
		f := factstest.Point(
			v1alpha1.ScenarioSpec{Electrolyzer: v1alpha1.Electrolyzer{MaxStackHours: new(20000.0)}},
			nil,
			2,
			7,
			6,
		)
		f.BestLife.Limit = &results.Limit{Cause: cause, Message: remedy}
		factstest.WantText(t, wholeAnswer(f), want...)
		lead := Lines(f)[0]
		if strings.Contains(lead, "Replace the stacks after") || !strings.Contains(lead, "6.000 EUR/kg") {
			t.Errorf("%s leads with: %s", cause, lead)
		}
	}
}

func TestALifeJustShortOfADemandLimitIsNoPlainOptimum(t *testing.T) {
	f := factstest.Point(v1alpha1.ScenarioSpec{}, nil, 1, 26, 36)
	f.Best.Thresholds = append(
		f.Best.Thresholds, results.Result{Status: "Infeasible", Message: "too little is made; lower demand"},
	)
	factstest.WantText(
		t,
		wholeAnswer(f),
		"can meet demand for only 2 years on one set of stacks, and this limit shapes the answer. "+
			"Within it the cheapest life is 1 year",
		"lower demand.",
	)
}

func TestLimitsOfTheFirstReleaseFollowFromTheHighestThreshold(t *testing.T) {
	for status, want := range map[string]results.LimitCause{
		"OK":          results.LimitThresholds,
		"Infeasible":  results.LimitDemand,
		"NotReached":  results.LimitStackYears,
		"CheckFailed": results.LimitUnproven,
	} {
		f := factstest.Point(v1alpha1.ScenarioSpec{}, nil, 2, 7, 6)
		f.BestLife, f.Best.BestLifeAtEdge, f.Best.Thresholds[0].Status = nil, true, status
		if got := limitOf(f).Cause; got != want {
			t.Errorf("%s gives %s, want %s", status, got, want)
		}
	}
}

func TestWhatALimitInHoursCosts(t *testing.T) {
	scenario := v1alpha1.ScenarioSpec{Electrolyzer: v1alpha1.Electrolyzer{MaxStackHours: new(30000.0)}}
	f := factstest.Point(scenario, []results.Feature{results.WithHourLimit}, 3, 7, 6, 6.25)
	factstest.WantText(t, HourLimit(f), "costs nothing")
	f.Best.Thresholds[0].EndedBy = results.EndedByHours
	factstest.WantText(
		t,
		HourLimit(f),
		"up to the limit of 30,000 operating hours, which is 3 years, costs 0.250 EUR/kg more.",
	)
	f.Best.Unlimited = results.Unlimited{LifeYears: 5, LimitCostPerKg: 0.125}
	factstest.WantText(t, HourLimit(f), "the cheapest life would be 5 years. The limit costs 0.125 EUR/kg.")
}

func TestALimitInHoursIsNotJudgedWhereTheSearchFailed(t *testing.T) {
	f := factstest.Point(v1alpha1.ScenarioSpec{}, []results.Feature{results.WithHourLimit}, 2, 7, 6)
	f.BestLife.Limit = &results.Limit{Cause: results.LimitUnproven}
	if got := HourLimit(f); got != "" {
		t.Error(got)
	}
}

func TestABestLifeThatJustFitsTheHoursIsAnOptimum(t *testing.T) {
	row := results.PointOptimum{BestLifeYears: 7, BestLifeAtEdge: true}
	for unlimited, want := range map[results.Unlimited]bool{
		{}: true, {LifeYears: 7}: false, {LifeYears: 7, AtEdge: true}: true, {LifeYears: 9}: true,
	} {
		row.Unlimited = unlimited
		if facts.IsLimited(row) != want {
			t.Errorf("with %+v, want limited to be %t", unlimited, want)
		}
	}
}

func TestLivesThatTieGoToTheLimitInHours(t *testing.T) {
	scenario := v1alpha1.ScenarioSpec{Electrolyzer: v1alpha1.Electrolyzer{MaxStackHours: new(30000.0)}}
	f := factstest.Point(scenario, []results.Feature{results.WithHourLimit}, 3, 6, 6+1e-12, 6)
	const tie = " Every life from 1 to 3 years has the same levelized cost of hydrogen (LCOH), 6.000 EUR/kg."
	wantAnswer(t, f, "Keep the stacks as long as you can."+tie)
	f.Best.Thresholds[0].EndedBy = results.EndedByHours
	wantAnswer(t, f, "Keep the stacks for 3 years, the longest life within their 30,000 operating hours."+tie)
}

func TestTheAnswerNamesTradingProfit(t *testing.T) {
	f := factstest.Point(v1alpha1.ScenarioSpec{}, []results.Feature{results.WithSale}, 2, 7, 6, 6.5)
	f.Life[0].TradingProfit, f.Life[1].TradingProfit = 0.4e6, 0.6e6
	factstest.WantText(
		t,
		wholeAnswer(f),
		"a profit of 0.500 EUR/kg from trading power. Without that profit it would be 6.500 EUR/kg.",
	)
}

func TestAGridLeadsWithItsRangeAndWhatMovesIt(t *testing.T) {
	wantAnswer(
		t,
		factstest.Grid([2]float64{8, 5}, [2]float64{4, 5.2}, [2]float64{9, 7}, [2]float64{5, 7.4}),
		"Over the 4 points, the cheapest stack life ranges from 4 to 9 years, "+
			"and its levelized cost of hydrogen (LCOH) ranges from 5.000 to 7.400 EUR/kg.",
		"The life depends most on the wear rate (4.5 to 8.5 years on average), "+
			"and the LCOH depends most on the CAPEX (5.100 to 7.200 EUR/kg on average).",
		"The lowest LCOH is at point 1 (CAPEX = 500 EUR/kW and wear rate = 5 µV/h), "+
			"where the cheapest life is 8 years, for 5.000 EUR/kg.",
		"Of the values that were tried, that point has the lowest CAPEX and the lowest wear rate, "+
			"so a better value may lie beyond the grid.")
}

func TestAGridTellsOfLimitsInItsSecondLine(t *testing.T) {
	f := factstest.Grid([2]float64{8, 5}, [2]float64{1, 6}, [2]float64{9, 7}, [2]float64{0, math.NaN()})
	f.Limited, f.Counts.PointsByLimit, f.FirstDemandLimit = 1, map[results.LimitCause]int{
		results.LimitDemand: 1,
	}, "too little is made; lower demand"
	lines := Lines(f)
	factstest.WantText(t, lines[0], "Over the 3 of 4 points with a result")
	factstest.WantText(
		t,
		lines[1],
		"At 1 of 4 points the life is a limit, not an optimum. There the plant cannot meet demand for longer.",
	)
	factstest.WantText(t, lines[2], "lower demand.")
}
