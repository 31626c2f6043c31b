package facts

import (
	"math"
	"slices"

	"github.com/stacklife/stacklife/api/v1alpha1"
	"github.com/stacklife/stacklife/internal/model/finance"
	"github.com/stacklife/stacklife/internal/report/list"
	"github.com/stacklife/stacklife/internal/study/results"
	"github.com/stacklife/stacklife/internal/words"
)

func placeOfLine(name string) int {
	return slices.IndexFunc(finance.Columns(), func(line finance.Column) bool { return line.Name == name })
}

// SumOfLines adds up the lines of the cash flow that have these column names. One that an earlier release lacks is 0.
func SumOfLines(names ...string) func(results.CashFlowYear) float64 {
	places := list.Map(names, placeOfLine)
	return func(year results.CashFlowYear) float64 {
		return list.Sum(places, func(place int) float64 {
			if math.IsNaN(year.Lines[place]) {
				return 0
			}
			return year.Lines[place]
		})
	}
}

// IsEmpty reports whether no year of the cash flow has such an amount.
func (f *Facts) IsEmpty(amount func(results.CashFlowYear) float64) bool {
	return !slices.ContainsFunc(f.CashFlow, func(year results.CashFlowYear) bool { return math.Abs(amount(year)) > 0 })
}

// HasCashFlow reports whether the best point has a cash flow with a year of operation.
func (f *Facts) HasCashFlow() bool { return slices.ContainsFunc(f.CashFlow, isFirstYear) }

func isFirstYear(year results.CashFlowYear) bool { return year.Year == 1 }

// SalePrice prints the price of hydrogen in the first year of the cash flow.
func (f *Facts) SalePrice() string {
	first := f.CashFlow[slices.IndexFunc(f.CashFlow, isFirstYear)]
	return words.Exact(SumOfLines("price_per_kg")(first)) + " " + f.PerKg()
}

// RentsItsAssets reports whether the cash flow has all own plants and batteries among its
// running costs, as that of the earlier releases does. Those have no line of repurchases.
func (f *Facts) RentsItsAssets() bool {
	scenario := f.Spec.Scenario
	isOwnPlant := func(ppa v1alpha1.PPA) bool { return ppa.IsOwnPlant() }
	ownsAssets := scenario.Battery != nil || slices.ContainsFunc(scenario.PPAs, isOwnPlant)

	return ownsAssets && math.IsNaN(f.CashFlow[0].Lines[placeOfLine("repurchase")])
}
