package report_test

import (
	"crypto/sha256"
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/stacklife/stacklife/internal/cli"
)

const (
	capexAxis = "{parameter: electrolyzer.capexPerKW, values: [2002.26, 502.43, 1252.35]}"
	rateAxis  = "{parameter: degradation.rateMicrovoltsPerHour, values: [7.5, 12.5]}"
	alphaAxis = "{parameter: degradation.alpha, values: [0.1, 0.7]}"
	waterAxis = "{parameter: economics.waterPricePerM3, values: [1, 5]}"
	filesAxis = "{parameter: weather.file, files: ['site_*.csv']}"
)

func TestFiguresFollowTheShapeOfTheGrid(t *testing.T) {
	for name, c := range map[string]struct {
		scenario, spec string
		want           []string
	}{
		"one point":            {},
		"an axis of one":       {spec: "grid: [{parameter: degradation.alpha, values: [0.3]}]"},
		"rate rises with load": {scenario: "degradation: {inflectionLoadPercent: 60}", want: []string{"wear-rate"}},
		"one parameter":        {spec: "grid: [" + capexAxis + "]", want: []string{"lcoh-by-parameter", "effects"}},
		"the rate": {
			spec: "grid: [" + rateAxis + "]",
			want: []string{"lcoh-by-parameter", "effects", "wear-rate"},
		},
		"files": {
			spec: "grid: [" + filesAxis + "]",
			want: []string{"decision", "lcoh-by-parameter", "effects"},
		},
		"two": {spec: "grid: [" + alphaAxis + "," + capexAxis + "]", want: []string{"overview"}},
		"three": {
			spec: "grid: [" + alphaAxis + "," + capexAxis + "," + waterAxis + "]",
			want: []string{"overview", "overview-transposed"},
		},
		"four": {
			spec: "grid: [" + alphaAxis + "," + capexAxis + "," + waterAxis + "," + rateAxis + "]",
			want: []string{"ranking", "effects", "wear-rate"},
		},
		"three, of many values": {
			spec: "grid: [{parameter: electrolyzer.capexPerKW, range: {from: 500, to: 2000, count: 10}}, " +
				"{parameter: economics.interestPercent, range: {from: 0, to: 9, count: 10}}, " +
				"{parameter: electrolyzer.stackSharePercent, range: {from: 20, to: 50, count: 7}}]",
			want: []string{"overview", "overview-transposed"},
		},
		"two, but large": {
			spec: "grid: [{parameter: electrolyzer.capexPerKW, range: {from: 500, to: 2000, count: 70}}, " +
				waterAxis + "]",
			want: []string{"ranking", "effects"},
		},
		"sampled": {
			spec: "sampling: {count: 8, " +
				"parameters: [{parameter: electrolyzer.capexPerKW, uniform: {from: 500, to: 2000}}]}, " +
				"analyses: {sensitivity: true}",
			want: []string{"decision", "effects", "sensitivity"},
		},
		"every analysis": {
			scenario: "degradation: {inflectionLoadPercent: 60, stopMicrovolts: 100}",
			spec:     "analyses: {wearAware: true, schedule: true}",
			want: []string{
				"wear-rate", "stops", "wear-aware", "project-years", "early-or-late", "schedule", "cash-flow",
			},
		},
	} {
		t.Run(name, func(t *testing.T) {
			got := runShort(t, cli.ExitOK, c.scenario, c.spec).figures(t)
			want := append([]string{"by-life", "lcoh-over-threshold", "stack-years", "first-year"}, c.want...)
			if !slices.Equal(slices.Sorted(slices.Values(got)), slices.Sorted(slices.Values(want))) {
				t.Errorf("figures %v, want %v", got, want)
			}
		})
	}
}

func TestTheCheapestLifeLeadsOnThePageAndTheTerminal(t *testing.T) {
	r := runShort(t, cli.ExitOK, "", "thresholdsPercent: [2, 35, 55]")
	best := r.rows(t, "optima.csv")[0]
	if best["best_life_years"] == best["replacement_years"] {
		t.Fatal("a threshold gives the cheapest life, so this shows nothing")
	}
	want := fmt.Sprintf("eplace the stacks after %s years. "+
		"That is the cheapest life, with a levelized cost of hydrogen (LCOH) of %s EUR/kg.",
		best["best_life_years"], best.money("best_life_lcoh_per_kg"))
	if got := r.answer(t); got != "R"+want {
		t.Errorf("got  %s\nwant R%s", got, want)
	}
	if got, _, _ := strings.Cut(r.printed(t), "\n"); got != "study: r"+want {
		t.Errorf("the terminal begins with %s", got)
	}
	r.wantEverywhere(t, "The best R in the list is 35 %, which gives "+best["replacement_years"]+" years")
	if got := r.warnings(t); len(got) > 0 {
		t.Errorf("a sound study has warnings: %v", got)
	}
}

func TestTheAnswerSaysWhatIsNoOptimum(t *testing.T) {
	for name, c := range map[string]struct {
		scenario, spec string
		code           int
		says           string
	}{
		"low thresholds": {spec: "thresholdsPercent: [2, 5]", says: "add higher values to thresholdsPercent"},
		"few years":      {scenario: "electrolyzer: {maxStackYears: 4}", says: "raise electrolyzer.maxStackYears"},
		"demand": {
			scenario: "demand: {kgPerHour: 5600}",
			spec:     "thresholdsPercent: [1, 5]",
			says:     "on one set of stacks. This is a limit, not an optimum.",
		},
		"demand before any threshold": {
			scenario: "demand: {kgPerHour: 5600}",
			spec:     "thresholdsPercent: [50]",
			code:     cli.ExitBadInput,
			says:     "on one set of stacks. This is a limit, not an optimum.",
		},
		"demand on a grid": {
			spec: "grid: [{parameter: demand.kgPerHour, values: [9000, 5600, 3200]}]",
			says: "At 1 of 3 points the life is a limit, not an optimum. There the plant cannot meet demand",
		},
		"one year on a grid": {
			spec: "thresholdsPercent: [3], grid: [" + capexAxis + "]",
			says: "the life is 1 year at both ends",
		},
		"hours": {
			scenario: "electrolyzer: {maxStackHours: 20000}",
			says:     "Without the limit of 20,000 operating hours, the cheapest life would be",
		},
		"all fail": {
			scenario: "demand: {kgPerHour: 9000}",
			code:     cli.ExitBadInput,
			says:     "o stack life has a result: the electrolyzer makes at most",
		},
		"no wear": {
			scenario: "degradation: {rateMicrovoltsPerHour: 0}",
			says:     "60 years, has a levelized cost of hydrogen (LCOH) of ",
		},
		"no wear on a grid": {
			scenario: "degradation: {rateMicrovoltsPerHour: 0}",
			spec:     "grid: [" + capexAxis + "," + waterAxis + "]",
			says:     "There the stacks do not wear",
		},
	} {
		t.Run(name, func(t *testing.T) { runShort(t, c.code, c.scenario, c.spec).wantEverywhere(t, c.says) })
	}
}

func TestUnusualValuesAndChosenColumnsAreShown(t *testing.T) {
	r := runShort(t, cli.ExitOK, "economics: {interestPercent: 0.07}", "")
	if got := r.warnings(t); !slices.Equal(got, []string{"Unusual value"}) {
		t.Errorf("warnings %q", got)
	}
	r.wantEverywhere(t, "economics.interestPercent is 0.07")
	if got := r.printed(t); !strings.Contains(got, `Read from site_a.csv: column "onshore" as the output of onshore`) {
		t.Errorf("the terminal names no column:\n%s", got)
	}
	got := r.find(t, `>Output of solar</td><td class="words">site_a.csv</td><td class="words">(.*?)<`)
	if !slices.Equal(got, []string{"solar"}) {
		t.Errorf("the page names the columns %q", got)
	}
}

func TestOnlyChangedAssumptionsAreMarked(t *testing.T) {
	r := runShort(
		t,
		cli.ExitOK,
		"electrolyzer: {capexPerKW: 1252.35, waterKgPerKg: 0}, storage: {maxInjectionKgPerHour: 9000}",
		"grid: ["+alphaAxis+"]",
	)
	got := r.find(t, `<tr class="marked">.*<td class="code">(.*?)</td>`)
	want := []string{"weather.file", "electrolyzer.waterKgPerKg", "degradation.alpha", "storage.maxInjectionKgPerHour"}
	if !slices.Equal(got, want) {
		t.Errorf("marked %v, want %v", got, want)
	}
	hash := fmt.Sprintf("%x", sha256.Sum256([]byte(twoDays(0.9, "onshore", "offshore", "solar"))))
	if !strings.Contains(r.read(t, "report.html"), hash) {
		t.Errorf("the page lacks the weather's hash %s", hash)
	}
}

func TestBaseCaseIsBlackAmongManyCurves(t *testing.T) {
	r := runShort(
		t,
		cli.ExitOK,
		"electrolyzer: {capexPerKW: 700}",
		"grid: [{parameter: electrolyzer.capexPerKW, range: {from: 2500, to: 500, count: 21}}]",
	)
	if got := r.find(t, `fill="#000000"/>\n</svg><span>(.*?)</span>`); !slices.Equal(got, []string{"700 (base case)"}) {
		t.Errorf("black keys: %q", got)
	}
}

func TestEffectsAreMeansOfTheOptima(t *testing.T) {
	r := runShort(t, cli.ExitOK, "", "grid: ["+alphaAxis+","+capexAxis+","+waterAxis+","+rateAxis+"]")
	sum, least, most := 0.0, math.Inf(1), 0.0
	for _, optimum := range r.rows(t, "optima.csv") {
		if lcoh := optimum.number("best_life_lcoh_per_kg"); optimum["electrolyzer.capexPerKW"] == "502.43" {
			sum, least, most = sum+lcoh, min(least, lcoh), max(most, lcoh)
		}
	}
	want := fmt.Sprintf("CAPEX = 502.43 EUR/kW: %.3f EUR/kg on average, %.3f to %.3f over 8 points", sum/8, least, most)
	if got := r.find(t, `<title>(CAPEX = 502.43 .*?)</title>`); !slices.Contains(got, want) {
		t.Errorf("got %q, want %q among them", got, want)
	}
}

func TestResaleThatPaysForThePlantHasNoShares(t *testing.T) {
	r := runShort(t, cli.ExitOK, "ppas: [{name: onshore, maxKW: 3000000}], surplus: {pricePerKWh: 0.1976}", "")
	if !strings.Contains(r.answer(t), "(LCOH) of −") || len(r.find(t, `(Part of LCOH)`)) != 1 {
		t.Errorf("a negative LCOH is not shown by its parts: %s", r.answer(t))
	}
}

func TestOddStudiesGiveWholePages(t *testing.T) {
	const all = "analyses: {wearAware: true, schedule: true}"
	const someFail = "{parameter: demand.kgPerHour, values: [9000, 3200, 5200]}"
	for name, c := range map[string]struct{ scenario, spec string }{
		"one threshold":         {"", "thresholdsPercent: [0.001], " + all},
		"a project of one year": {"economics: {projectYears: 1}", all},
		"stacks outlast no project": {
			"demand: {kgPerHour: 5200}, degradation: {inflectionLoadPercent: 0}", "thresholdsPercent: [1, 50], " + all,
		},
		"the base case fails": {
			"demand: {kgPerHour: 9000}, degradation: {stopMicrovolts: 50}", "grid: [" + someFail + "], " + all,
		},
		"gaps in an overview": {"", "grid: [" + someFail + "," + filesAxis + "," + alphaAxis + "], " + all},
		"gaps in the effects": {
			"", "grid: [" + someFail + "," + filesAxis + "," + alphaAxis + "," + waterAxis + "]",
		},
		"everything is free": {
			"ppas: [{name: onshore, pricePerKWh: 0, maxKW: 2000000}], " +
				"storage: {capacityFeePerKgYear: 0, usageFeePerKg: 0}, " +
				"electrolyzer: {capexPerKW: 0, maintenancePerKWYear: 0, waterKgPerKg: 0}",
			"grid: [" + alphaAxis + "], " + all,
		},
		"a sample without effect": {
			"",
			"sampling: {count: 2, parameters: [{parameter: economics.projectYears, uniform: {from: 5, to: 6}}]}, " +
				"analyses: {sensitivity: true}",
		},
		"samples that fail": {
			"",
			"sampling: {count: 40, parameters: [{parameter: demand.kgPerHour, uniform: {from: 3000, to: 20000}}]}, " +
				"analyses: {sensitivity: true}",
		},
	} {
		t.Run(name, func(t *testing.T) {
			r := runShort(t, cli.ExitOK, c.scenario, c.spec)
			r.wantEverywhere(t, "LCOH")
			if len(r.figures(t)) < 3 {
				t.Errorf("figures %v", r.figures(t))
			}
		})
	}
}
