//go:build highs

package finance

import (
	"math"
	"testing"
)

func TestTheBreakEvenPriceIsThatOfProFAST(t *testing.T) {
	tax := func(p *Project) { p.IncomeTaxPercent, p.DepreciationYears = 25, 5 }
	// This is ProFAST's table for five years: the US MACRS, for assets that enter service in the first quarter.
	table := func(p *Project) { p.DepreciationPercent = []float64{35, 26, 15.6, 11.01, 11.01, 1.38} }
	prices := func(p *Project) {
		p.InflationPercentPerYear, p.PowerPriceTrendPercentPerYear, p.StackPriceDeclinePercentPerYear = 2, -1, 3
	}
	support := func(p *Project) { p.GrantPercent, p.CreditPerKg, p.CreditYears = 20, 1, 10 }
	outage := func(p *Project) { p.LostDaysPerReplacement = 14 }
	debt := func(p *Project) { p.Debt = Debt{SharePercent: 60, InterestPercent: 5, Years: 15} }
	// ProFAST borrows again for a year of negative cash flow, so the loan itself is judged where there is none.
	cheapStacks := func(p *Project) { p.PeripheralsInvestment, p.StacksInvestment = 3.6e8, 1e7 }
	smallSupport := func(p *Project) { p.GrantPercent, p.CreditPerKg, p.CreditYears = 10, 0.1, 10 }
	smallLoan := func(p *Project) { p.Debt.SharePercent = 30 }
	// With a loan, ProFAST fails where depreciation reaches the last year.
	soon := func(p *Project) { p.DepreciationYears = 2 }
	type changes = []func(*Project)
	cases := []struct {
		name       string
		lessOutput float64
		changes    changes
		// differs marks the cases that only show the size of a convention in which ProFAST differs.
		differs bool
	}{
		{name: "plain"},
		{name: "falling output", lessOutput: 0.01},
		{name: "straight line", changes: changes{tax}},
		{name: "table", changes: changes{tax, table}},
		{name: "prices", changes: changes{prices}},
		{name: "grant and credit", changes: changes{tax, prices, support}},
		{name: "all but debt", lessOutput: 0.01, changes: changes{tax, table, prices, support, outage}},
		{name: "debt", changes: changes{cheapStacks, debt}},
		{
			name:       "all",
			lessOutput: 0.01,
			changes:    changes{cheapStacks, tax, soon, prices, smallSupport, outage, debt, smallLoan},
		},
		{name: "borrowing for replacements", changes: changes{debt}, differs: true},
		{
			name:    "book value at the end",
			changes: changes{tax, func(p *Project) { p.DepreciationYears = 10 }},
			differs: true,
		},
	}
	var ours []float64
	var inputs []judged
	for _, c := range cases {
		p, stacks := paperProject(), alike(wearing(25, 0.03, c.lessOutput), nil)
		p.Years = 20
		for _, change := range c.changes {
			change(&p)
		}
		plan, _ := loaded(p, stacks).Best()
		ours = append(ours, plan.BreakEvenPerKg)
		inputs = append(inputs, forJudge(p, stacks.New[0].Years, plan.ReplaceAfterYears))
	}
	for i, theirs := range ask[Schedule](t, "profast", inputs) {
		difference := ours[i]/theirs.BreakEvenPerKg - 1
		t.Logf("%s: %.6f, ProFAST %.6f, %+.4f %%", cases[i].name, ours[i], theirs.BreakEvenPerKg, 100*difference)
		if agrees := math.Abs(difference) <= 1e-3; agrees == cases[i].differs || !(math.Abs(difference) < 1e-2) {
			t.Errorf("%s: the difference is not as docs/guide/cash-flow.md says", cases[i].name)
		}
	}
}
