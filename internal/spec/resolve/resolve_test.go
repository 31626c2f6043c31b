package resolve

import (
	"encoding/json"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"sigs.k8s.io/yaml"

	"github.com/stacklife/stacklife/api/v1alpha1"
	"github.com/stacklife/stacklife/internal/inputerr"
)

func parse[T any](t *testing.T, text string) *T {
	t.Helper()
	parsed := new(T)
	if err := yaml.UnmarshalStrict([]byte(text), parsed); err != nil {
		t.Fatal(err)
	}
	return parsed
}

func TestMerging(t *testing.T) {
	for _, c := range []struct{ name, base, over, want string }{
		{
			"an explicit 0 wins",
			`storage: {usageFeePerKg: 1, capacityFeePerKgYear: 2}`,
			`storage: {usageFeePerKg: 0}`,
			`storage: {usageFeePerKg: 0, capacityFeePerKgYear: 2}`,
		},
		{
			"other costs merge by name",
			`economics: {otherCosts: [{name: a, perKg: 1, perYear: 2}]}`,
			`economics: {otherCosts: [{name: b, perKg: 3}, {name: a, perKg: 4}]}`,
			`economics: {otherCosts: [{name: a, perKg: 4, perYear: 2}, {name: b, perKg: 3}]}`,
		},
		{
			"an empty list removes the other costs",
			`economics: {otherCosts: [{name: a, perKg: 1}]}`,
			`economics: {otherCosts: []}`,
			`economics: {otherCosts: []}`,
		},
		{
			"PPAs merge by name",
			`ppas: [{name: a, pricePerKWh: 1, maxKW: 5}, {name: b, pricePerKWh: 2}]`,
			`ppas: [{name: c, pricePerKWh: 4}, {name: a, pricePerKWh: 3}]`,
			`ppas: [{name: a, pricePerKWh: 3, maxKW: 5}, {name: b, pricePerKWh: 2}, {name: c, pricePerKWh: 4}]`,
		},
		{
			"options join a file",
			`weather: {file: a.csv, timeZone: UTC}`,
			`weather: {year: 2020}`,
			`weather: {file: a.csv, timeZone: UTC, year: 2020}`,
		},
		{
			"another file drops the options",
			`ppas: [{name: a, profile: {file: a.csv, capacityKW: 4}}]`,
			`ppas: [{name: a, profile: {file: b.csv}}]`,
			`ppas: [{name: a, profile: {file: b.csv}}]`,
		},
		{
			"constant demand replaces a profile",
			`demand: {profile: {file: d.csv}}`,
			`demand: {kgPerHour: 1}`,
			`demand: {kgPerHour: 1}`,
		},
		{"an empty list removes the PPAs", `ppas: [{name: a}]`, `ppas: []`, `ppas: []`},
		{"an empty list stays", `ppas: []`, `surplus: {pricePerKWh: 0}`, `{ppas: [], surplus: {pricePerKWh: 0}}`},
		{
			"an empty object adds a part",
			`market: {sale: {maxKW: 1}}`,
			`market: {purchase: {}}`,
			`market: {sale: {maxKW: 1}, purchase: {}}`,
		},
		{
			"a curve replaces the paper's",
			`electrolyzer: {energyKWhPerKg: 50, curvePoints: 5, capexPerKW: 1}`,
			`electrolyzer: {curve: [{loadPercent: 100, energyKWhPerKg: 55}]}`,
			`electrolyzer: {capexPerKW: 1, curve: [{loadPercent: 100, energyKWhPerKg: 55}]}`,
		},
		{
			"the upper layer chooses",
			`{degradation: {percentPer1000Hours: 1}, market: {prices: {file: p}}, storage: {capacityKg: 1}, ` +
				`economics: {depreciation: {years: 3}}}`,
			`{degradation: {rateMicrovoltsPerHour: 2}, market: {pricePerKWh: 0}, storage: {maxCapacityKg: 2}, ` +
				`economics: {depreciation: {percentByYear: [100]}}}`,
			`{degradation: {rateMicrovoltsPerHour: 2}, market: {pricePerKWh: 0}, storage: {maxCapacityKg: 2}, ` +
				`economics: {depreciation: {percentByYear: [100]}}}`,
		},
		{
			"it chooses for each PPA",
			`ppas: [{name: a, maxKW: 1, pricePerKWh: 1}, {name: b, maxKW: 2, profile: {file: f}}]`,
			`ppas: [{name: b, baseload: true}, {name: a, bookedKW: 3, capexPerKW: 4}]`,
			`ppas: [{name: a, bookedKW: 3, capexPerKW: 4}, {name: b, maxKW: 2, baseload: true}]`,
		},
		{
			"a demand takes its price with it",
			`demand: {asProduced: true, pricePerKg: 3}`,
			`demand: {kgPerYear: 1}`,
			`demand: {kgPerYear: 1}`,
		},
		{
			"and its shortfall",
			`demand: {kgPerHour: 1, shortfallPricePerKg: 9}`,
			`demand: {asProduced: true}`,
			`demand: {asProduced: true}`,
		},
		{
			"false chooses nothing",
			`demand: {kgPerHour: 1}`,
			`demand: {asProduced: false}`,
			`demand: {kgPerHour: 1, asProduced: false}`,
		},
		{
			"inputs are replaced whole",
			`inputs: {s3: {endpoint: a, bucket: b}}`,
			`inputs: {configMaps: [{name: c}]}`,
			`inputs: {configMaps: [{name: c}]}`,
		},
	} {
		base := parse[v1alpha1.ScenarioSpec](t, c.base)
		got := merge(base, parse[v1alpha1.ScenarioSpec](t, c.over))
		wrong := cmp.Diff(parse[v1alpha1.ScenarioSpec](t, c.want), got)
		changed := cmp.Diff(parse[v1alpha1.ScenarioSpec](t, c.base), base)
		if wrong != "" || changed != "" {
			t.Errorf("%s: the result differs by %q, and the base by %q", c.name, wrong, changed)
		}
	}
}

func TestDefaultsApplyAfterMerging(t *testing.T) {
	written := parse[v1alpha1.DegradationStudySpec](t, `
thresholdsPercent: [20, 10, 20]
scenario: {ppas: [{name: solar}], economics: {interestPercent: 0}, demand: {profile: {file: d.csv}}}`)
	before := written.DeepCopy()
	spec, err := Study(written, parse[v1alpha1.ScenarioSpec](t, `demand: {kgPerHour: 5}`))
	if err != nil {
		t.Fatal(err)
	}
	scenario := spec.Scenario
	if len(scenario.PPAs) != 1 || *scenario.PPAs[0].PricePerKWh != 0.0555 ||
		*scenario.Economics.InterestPercent != 0 || *scenario.Degradation.Alpha != 0.4125 ||
		scenario.Demand.KgPerHour != nil || !slices.Equal(spec.ThresholdsPercent, []float64{10, 20}) {
		text, _ := yaml.Marshal(spec)
		t.Errorf("resolved to\n%s", text)
	}
	if diff := cmp.Diff(before, written); diff != "" {
		t.Errorf("the written spec changed: %s", diff)
	}
}

func resolved(t *testing.T, text string) *v1alpha1.DegradationStudySpec {
	t.Helper()
	spec, err := Study(parse[v1alpha1.DegradationStudySpec](t, text), nil)
	if err != nil {
		t.Fatalf("%s: %v", text, err)
	}
	return spec
}

func TestThePapersPlantGetsNoOtherField(t *testing.T) {
	want := parse[v1alpha1.ScenarioSpec](t, `
ppas: [{name: onshore, pricePerKWh: 0.0729}, {name: offshore, pricePerKWh: 0.0883}, {name: solar, pricePerKWh: 0.0555}]
surplus: {pricePerKWh: 0}
electrolyzer: {nominalPowerKW: 300000, energyKWhPerKg: 52.5, partLoadSavingPercent: 10, curvePoints: 37,
  capexPerKW: 1252.35, stackSharePercent: 25, maintenancePerKWYear: 23.45, peripheralsLifeYears: 20,
  waterKgPerKg: 14, maxStackYears: 60}
degradation: {rateMicrovoltsPerHour: 7.5, alpha: 0.4125, inflectionLoadPercent: 100, nominalRateFactor: 2,
  stopMicrovolts: 0, stopBelowLoadPercent: 5, idleRatePercent: 100}
storage: {capacityFeePerKgYear: 12.75, usageFeePerKg: 0.36}
demand: {kgPerHour: 3200}
economics: {interestPercent: 7, waterPricePerM3: 3.725, projectYears: 25, stackPriceDeclinePercentPerYear: 0,
  currency: EUR}`)
	if diff := cmp.Diff(want, resolved(t, `{}`).Scenario); diff != "" {
		t.Error(diff)
	}
}

func TestDefaultsFollowThePlant(t *testing.T) {
	for _, c := range []struct{ spec, has, lacks string }{
		{
			`scenario: {ppas: [], market: {purchase: {}}}`,
			`"ppas":[],"surplus":{"pricePerKWh":0},"market":{"purchase":{"feePerKWh":0,"peakFeePerKWYear":0}}`,
			"battery",
		},
		{
			`scenario: {ppas: [{name: solar, capexPerKW: 600}]}`,
			`"pricePerKWh":0,"term":"life","capexPerKW":600,"maintenancePerKWYear":0,"lifeYears":25`,
			"onshore",
		},
		{`scenario: {battery: {capexPerKWh: 300}}`, `"hours":4,"roundTripPercent":88,"term":"life"`, "market"},
		{`scenario: {demand: {asProduced: true}}`, `"demand":{"asProduced":true}`, "kgPerHour"},
		{`scenario: {economics: {incomeTaxPercent: 25}}`, `"depreciation":{"years":10}`, "debt"},
		{
			`scenario: {electrolyzer: {curve: [{loadPercent: 100, energyKWhPerKg: 2}, ` +
				`{loadPercent: 9, energyKWhPerKg: 1}]}}`,
			`"curve":[{"loadPercent":9`,
			"curvePoints",
		},
		{
			`grid: [{parameter: degradation.idleRatePercent, values: [5]}, ` +
				`{parameter: degradation.percentPer1000Hours, values: [0.1]}]`,
			`"idleRatePercent":0`,
			"rateMicrovolts",
		},
		{
			`grid: [{parameter: ppas.solar.capexPerKW, values: [500]}]`,
			`"name":"solar","pricePerKWh":0,"term":"life"`,
			"0.0555",
		},
		{`grid: [{parameter: demand.profile.file, files: [a]}]`, `"storage"`, "kgPerHour"},
		{
			`sampling: {parameters: [{parameter: battery.capexPerKWh, uniform: {from: 100, to: 300}}]}`,
			`"hours":4`,
			"market",
		},
	} {
		text, _ := json.Marshal(resolved(t, c.spec).Scenario)
		got := string(text)
		if !strings.Contains(got, c.has) || strings.Contains(got, c.lacks) {
			t.Errorf("%s resolves to %s", c.spec, got)
		}
	}
}

func TestNotes(t *testing.T) {
	for _, c := range []struct{ spec, want string }{
		{`scenario: {economics: {interestPercent: 0.07}}`, "economics.interestPercent is 0.07 %"},
		{
			`grid: [{parameter: ppas.solar.pricePerKWh, values: [0.05, 55, 60]}]`,
			"In spec.grid[0], ppas.solar.pricePerKWh is 55 EUR/kWh",
		},
		{
			`sampling: {parameters: [{parameter: economics.interestPercent, uniform: {from: 0.05, to: 0.09}}]}`,
			"write 5. 2 of its 2 values",
		},
		{
			`scenario: {electrolyzer: {curve: [{loadPercent: 100, energyKWhPerKg: 4.7}]}}`,
			"electrolyzer.curve.100.energyKWhPerKg is 4.7",
		},
		{`scenario: {degradation: {wornPercent: 8}}`, "wornPercent has no effect without analyses.schedule"},
		{`grid: [{parameter: economics.grantPercent, values: [10]}]`, "have no effect without analyses.schedule"},
		{
			`scenario: {market: {purchase: {}, matching: {exemptUpToPerKWh: 0.02}}}`,
			"no effect without market.matching.period",
		},
		{
			`{scenario: {economics: {interestPercent: 0.07}}, ` +
				`grid: [{parameter: economics.interestPercent, values: [7]}]}`,
			"",
		},
		{`{scenario: {economics: {grantPercent: 10}}, analyses: {schedule: true}}`, ""},
		{`scenario: {economics: {inflationPercentPerYear: 2, constructionPercentByYear: [30, 70]}}`, ""},
		{
			`{scenario: {degradation: {wornPercent: 8}, battery: {capexPerKWh: 200}}, analyses: {schedule: true}}`,
			"battery.capexPerKWh counts as an investment at the project's start",
		},
	} {
		notes, want := Notes(resolved(t, c.spec)), c.want
		if want == "" && notes != nil || want != "" && (len(notes) != 1 || !strings.Contains(notes[0].Message, want)) {
			t.Errorf("%s: got %+v, want %q", c.spec, notes, want)
		}
	}
}

func TestWhatOnlyLooksLikeAConflictPasses(t *testing.T) {
	for _, spec := range []string{
		`scenario: {market: {purchase: {}, matching: {period: none}}}`,
		`scenario: {market: {sale: {}}, surplus: {pricePerKWh: 0}}`,
		`scenario: {ppas: [{name: a, pricePerKWh: 0, capexPerKW: 1, lifeYears: 9}, ` +
			`{name: solar, baseload: false, profile: {file: f}}]}`,
		`scenario: {demand: {asProduced: true}, storage: {capacityKg: 0}}`,
		`scenario: {economics: {depreciation: {percentByYear: [33.33, 33.33, 33.33]}, ` +
			`debt: {sharePercent: 1, interestPercent: 1, years: 25}}}`,
	} {
		resolved(t, spec)
	}
}

func TestRangesGiveTheNumbersThatUsersMean(t *testing.T) {
	for _, want := range [][]float64{{0.075, 0.4125, 0.75}, {0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7}, {30, 20, 10, 0}, {4}} {
		axis := v1alpha1.GridAxis{Range: &v1alpha1.Range{From: want[0], To: want[len(want)-1], Count: int32(len(want))}}
		if got := Values(axis); !slices.Equal(got, want) {
			t.Errorf("got %v, want %v", got, want)
		}
	}
}

func TestRefusals(t *testing.T) {
	for _, c := range []struct{ spec, want string }{
		{`scenarioRef: {name: gone}`, `the Scenario "gone" is missing`},
		{`scenario: {ppas: [{name: hydro}]}`, "ppas.hydro.pricePerKWh is missing"},
		{`grid: [{parameter: electrolyser.capexPerKw, values: [1]}]`, `did you mean "electrolyzer.capexPerKW"?`},
		{`grid: [{parameter: capex, values: [1]}]`, `did you mean "electrolyzer.capexPerKW"?`},
		{`grid: [{parameter: spec.scenario.degradation.alpha, values: [1]}]`, `did you mean "degradation.alpha"?`},
		{`grid: [{parameter: ppas.sola.pricePerKWh, values: [1]}]`, `did you mean "ppas.solar.pricePerKWh"?`},
		{
			`grid: [{parameter: degradation.alpha, values: [0, 1.5]}]`,
			"spec.grid[0]: degradation.alpha cannot be 1.5; it must be from 0 to 1",
		},
		{
			`grid: [{parameter: electrolyzer.curvePoints, range: {from: 2, to: 5, count: 3}}]`,
			"cannot be 3.5; it must be a whole number",
		},
		{`grid: [{parameter: weather.file, values: [1]}]`, "give it files"},
		{`grid: [{parameter: degradation.alpha, files: [a]}]`, "give it values or a range"},
		{
			`{scenario: {demand: {profile: {file: d}}}, grid: [{parameter: demand.kgPerHour, values: [1]}]}`,
			"demand.kgPerHour (which is varied) and demand.profile stand in place of each other",
		},
		{`scenario: {ppas: []}`, "the plant has no power"},
		{`scenario: {electrolyzer: {standbyPercent: 1, startCostPerKW: 0}}`, "needs electrolyzer.startCostPerKW"},
		{`scenario: {electrolyzer: {nominalPowerKW: 1, maxNominalPowerKW: 2}}`, "stand in place of each other"},
		{`scenario: {ppas: [], market: {purchase: {}, sale: {}}}`, "market.sale needs ppas:"},
		{
			`scenario: {ppas: [{name: a, capexPerKW: 1}, {name: solar, lifeYears: 9}]}`,
			"ppas.solar.lifeYears needs ppas.solar.capexPerKW",
		},
		{`scenario: {market: {pricePerKWh: 1}}`, "market needs market.purchase or market.sale"},
		{`scenario: {market: {purchase: {}, matching: {period: month}}}`, "market.matching.period needs market.sale"},
		{`scenario: {demand: {pricePerKg: 3}}`, "demand.pricePerKg needs demand.asProduced"},
		{
			`scenario: {demand: {kgPerYear: 3}, storage: {capacityKg: 1}}`,
			"demand.kgPerYear cannot go with storage.capacityKg",
		},
		{
			`scenario: {degradation: {wornPercent: 0}, economics: {grantPercent: 1}}`,
			"cannot go with economics.grantPercent",
		},
		{`scenario: {electrolyzer: {curve: [{loadPercent: 1, energyKWhPerKg: 50}]}}`, "no point at loadPercent 100"},
		{`scenario: {electrolyzer: {minLoadPercent: 60, availabilityPercent: 50}}`, "it could never run"},
		{`scenario: {economics: {depreciation: {percentByYear: [0.5, 0.5]}}}`, "percentByYear adds up to 1,"},
		{`grid: [{parameter: battery.hours, values: [2]}]`, "battery needs battery.capexPerKWh"},
		{
			`scenario: {electrolyzer: {curve: [{loadPercent: 100, energyKWhPerKg: 50}, ` +
				`{loadPercent: 100, energyKWhPerKg: 51}]}}`,
			"two points at loadPercent 100",
		},
		{
			`{scenario: {market: {sale: {}}}, grid: [{parameter: surplus.pricePerKWh, values: [0, 0.01]}]}`,
			"market.sale cannot go with surplus.pricePerKWh (which is varied)",
		},
		{
			`{scenario: {market: {sale: {}, pricePerKWh: 1}}, grid: [{parameter: market.prices.file, files: [a]}]}`,
			"market.prices (which is varied) and market.pricePerKWh",
		},
		{
			`{scenario: {degradation: {percentPer1000Hours: 1}}, ` +
				`grid: [{parameter: degradation.rateMicrovoltsPerHour, values: [1]}]}`,
			"rateMicrovoltsPerHour (which is varied) and",
		},
		{
			`{scenario: {economics: {debt: {sharePercent: 1, interestPercent: 1, years: 20}}}, ` +
				`grid: [{parameter: economics.projectYears, values: [25, 15]}]}`,
			"economics.debt.years is 20, but the project ends after 15",
		},
		{`sampling: {parameters: [{parameter: weather.year, uniform: {from: 2000, to: 2010}}]}`, "put it on the grid"},
		{
			`grid: [{parameter: degradation.alpha, range: {from: 0, to: 1, count: 1000000}}, ` +
				`{parameter: storage.usageFeePerKg, range: {from: 0, to: 1, count: 1000000}}]`,
			"1000000000000 points, and the limit is 1000000",
		},
	} {
		_, err := Study(parse[v1alpha1.DegradationStudySpec](t, c.spec), nil)
		if !inputerr.Is(err) || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%s: got %v, want %s", c.spec, err, c.want)
		}
	}
}
