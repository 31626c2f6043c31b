package main

import (
	"testing"

	"sigs.k8s.io/yaml"

	"github.com/stacklife/stacklife/internal/study/results"
)

func TestTheHeadlineIsTheAnswer(t *testing.T) {
	const optimum = "optimum: {thresholdPercent: 20, replacementYears: 7, lcohPerKg: 6.5}\n"
	for text, want := range map[string]string{
		"firstFailure: demand is too high": "demand is too high",

		"bestLife: {lifeYears: 60, lcohPerKg: 3, unworn: true, unmetPercent: 75}": "75.0 % of the demand is unmet; " +
			"the stacks do not wear; kept for 60 years: LCOH 3.0000 per kg",

		optimum + "bestLife: {lifeYears: 6, lcohPerKg: 6.4}": "replace the stacks after 6 years: " +
			"LCOH 6.4000 per kg; the best threshold is 20 %, after 7 years: LCOH 6.5000",

		optimum + "bestLife: {lifeYears: 1, lcohPerKg: 9, limit: {cause: Demand, message: Lower demand.}}": "" +
			"a life of 1 year is a limit and no optimum: LCOH 9.0000 per kg; Lower demand",

		optimum + `bestLife: {point: 2, lifeYears: 7, lcohPerKg: 6.5}
counts: {points: 3, pointsByLimit: {Demand: 1}}
firstDemandLimit: lower demand
syntheticPrices: true`: "replace the stacks after 7 years: LCOH 6.5000 per kg at point 2, the best of 3; " +
			"the best threshold is 20 %, after 7 years: LCOH 6.5000; " +
			"at 1 of 3 points the plant cannot meet demand for longer, " +
			"so the life there is a limit and no optimum: lower demand; the prices are synthetic",
	} {
		var summary results.Summary
		must(t, yaml.UnmarshalStrict([]byte(text), &summary))
		if got := headline(&summary); got != want {
			t.Errorf("%s\n gives %q,\n want  %q", text, got, want)
		}
	}
}
