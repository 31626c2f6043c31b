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

// SumOfLines adds up the lines of the cash flow that have these column names.
func SumOfLines(names ...string) func(results.CashFlowYear) float64 {
	declared := list.Map(finance.Columns(), func(line finance.Column) string { return line.Name })
	places := list.Map(names, func(name string) int { return slices.Index(declared, name) })
	return func(year results.CashFlowYear) float64 {
		return list.Sum(places, func(place int) float64 { return year.Lines[place] })
	}
}

// IsEmpty reports whether no year of the cash flow has such an amount.
func (f *Facts) IsEmpty(amount func(results.CashFlowYear) float64) bool {
	return !slices.ContainsFunc(f.CashFlow, func(year results.CashFlowYear) bool { return math.Abs(amount(year)) > 0 })
}

// SalePrice prints the price of hydrogen in the first year of the cash flow.
func (f *Facts) SalePrice() string {
	return words.Exact(SumOfLines("price_per_kg")(f.CashFlow[1])) + " " + f.PerKg()
}

// OwnsMoreThanTheElectrolyzer reports whether the plant has a battery or an own plant.
func (f *Facts) OwnsMoreThanTheElectrolyzer() bool {
	scenario := f.Spec.Scenario
	isOwnPlant := func(ppa v1alpha1.PPA) bool { return ppa.IsOwnPlant() }
	return scenario.Battery != nil || slices.ContainsFunc(scenario.PPAs, isOwnPlant)
}
