package sections

import (
	"fmt"
	"slices"

	"github.com/stacklife/stacklife/api/v1alpha1"
	"github.com/stacklife/stacklife/internal/report/answer"
	"github.com/stacklife/stacklife/internal/report/chart"
	"github.com/stacklife/stacklife/internal/report/facts"
	"github.com/stacklife/stacklife/internal/report/list"
	"github.com/stacklife/stacklife/internal/spec/param"
	"github.com/stacklife/stacklife/internal/study/results"
	"github.com/stacklife/stacklife/internal/words"
)

var (
	revenueOf     = facts.SumOfLines("revenue")
	ebitdaOf      = facts.SumOfLines("ebitda")
	replacementOf = facts.SumOfLines("replacement")
	cumulativeOf  = facts.SumOfLines("cumulative_cash_flow")
	discountedOf  = facts.SumOfLines("discounted_cash_flow")
	equityOf      = facts.SumOfLines("equity_cash_flow")
	coverOf       = facts.SumOfLines("debt_service_cover")
	hydrogenKgOf  = facts.SumOfLines("hydrogen_kg")

	discountedStyle = chart.Style{Color: chart.Vermilion, Line: chart.Dashed}
)

func cashFlowSection(f *facts.Facts) Section {
	if !f.HasCashFlow() {
		return Section{}
	}
	return Section{
		Anchor:     "cash",
		Title:      "The cash flow",
		Paragraphs: list.NonEmpty(cashFlowBasis(f)+f.AtBest(), answer.Returns(f)),
		Figures:    []*chart.Figure{cashFlowFigure(f)},
		Tables:     []Table{cashFlowTable(f)},
	}
}

// cashFlowBasis states the price and the conventions.
func cashFlowBasis(f *facts.Facts) string {
	breakEven := f.LCOH(f.Best.Schedule.ProjectLCOHPerKg)
	price := "the break-even price of " + breakEven + ", at which the net present value is zero"
	if f.Uses(results.WithReturns) {
		price = "a hydrogen price of " + f.SalePrice()
	}
	text := "This is the owners' cash flow for the best schedule, at " + price + "."
	if f.Value(param.EconomicsInflationPercentPerYear) != 0 {
		text += " That is the price in the first year." +
			" It rises with inflation, and each amount is in the money of its own year."
	}
	switch {
	case f.Value(param.EconomicsIncomeTaxPercent) == 0:
	case f.Spec.Scenario.Economics.TaxLosses == v1alpha1.TaxLossesCarryForward:
		text += " A tax loss is carried forward, and lowers the tax of later years."
	default:
		text += " A tax loss is taken to offset other income in the same year, so it shows as tax that comes back."
	}
	if f.RentsItsAssets() {
		text += " Own plants and batteries are among the running costs, as equal yearly payments for their investment."
	}
	if f.Best.MinCoverYear > 0 {
		text += " The debt service cover is the year's sales and credit, less running costs, tax paid and an even " +
			"saving for the next stacks, over the interest and repayment of the loan."
	}
	return text
}

type cashLine struct {
	name   string
	style  chart.Style
	amount func(results.CashFlowYear) float64
}

// cashLines, with the EBITDA, add up to the owners' cash flow. Those that the project lacks are left out.
func cashLines(f *facts.Facts) []cashLine {
	lines := []cashLine{
		{"Income tax", filled(chart.Grey), facts.SumOfLines("income_tax")},
		{"Credit and grant", filled(chart.Green), facts.SumOfLines("credit", "grant")},
		{"First investments", filled(chart.Orange), facts.SumOfLines("investment")},
		{"Replacement stacks", filled(chart.Wine), replacementOf},
		{"Assets bought again", filled(chart.Pink), facts.SumOfLines("repurchase")},
		{"Residual value", filled(chart.PaleGrey), facts.SumOfLines("residual_value")},
		{"Debt and interest", filled(chart.Sky), facts.SumOfLines("debt_drawn", "debt_repaid", "interest")},
	}
	return slices.DeleteFunc(lines, func(line cashLine) bool { return f.IsEmpty(line.amount) })
}

func cashFlowFigure(f *facts.Facts) *chart.Figure {
	layers := append([]cashLine{{"Sales less running costs", filled(chart.Blue), ebitdaOf}}, cashLines(f)...)
	keys := list.Map(layers, func(layer cashLine) chart.Key { return chart.Key{Label: layer.name, Style: layer.style} })
	keys = append(keys,
		chart.Key{Label: "Sum", Style: plainLine},
		chart.Key{Label: "Discounted sum", Style: discountedStyle},
	)
	return &chart.Figure{
		Name:  "cash-flow",
		Title: "The owners' cash flow",
		Caption: "Operation starts at year 0. " +
			"a) Money that comes in is above zero, and money that goes out is below. " +
			"b) The discounted sum ends at the net present value.",
		Columns: 2,
		Legend:  chart.Legend{Keys: keys},
		Panels:  []chart.Panel{yearlyCashPanel(f, layers), cumulativeCashPanel(f)},
	}
}

func yearlyCashPanel(f *facts.Facts, layers []cashLine) chart.Panel {
	panel := chart.Panel{
		Title: "Each year",
		X:     chart.Axis{Label: projectYearLabel, Whole: true},
		Y:     fromZero("Cash flow", f.Currency()),
		Rules: []chart.Rule{zeroLine},
	}
	for _, year := range f.CashFlow {
		var bars pile
		for _, layer := range layers {
			amount := layer.amount(year)
			if amount != 0 {
				hover := fmt.Sprintf("Year %d, %s: %s", year.Year, layer.name, f.Money(amount))
				panel.Bars = append(panel.Bars, bars.add(float64(year.Year), amount, layer.style, hover))
			}
		}
	}
	return panel
}

func cumulativeCashPanel(f *facts.Facts) chart.Panel {
	sum := chart.Series{Style: plainLine}
	discountedSum := chart.Series{Style: discountedStyle}
	discounted := 0.0
	for _, year := range f.CashFlow {
		at, cumulative := float64(year.Year), cumulativeOf(year)
		discounted += discountedOf(year)
		hover := fmt.Sprintf("Year %d: %s, or %s discounted", year.Year, f.Money(cumulative), f.Money(discounted))
		sum.Points = append(sum.Points, chart.Point{X: at, Y: cumulative, Hover: hover})
		discountedSum.Points = append(discountedSum.Points, chart.Point{X: at, Y: discounted})
	}
	return chart.Panel{
		Title:  "Sum since the start",
		X:      chart.Axis{Label: projectYearLabel, Whole: true},
		Y:      fromZero("Cumulative cash flow", f.Currency()),
		Rules:  []chart.Rule{{Horizontal: true, Style: referenceLine}},
		Series: []chart.Series{sum, discountedSum},
	}
}

// cashFlowTable is short enough to print. The stored table and the workbook have every line.
func cashFlowTable(f *facts.Facts) Table {
	scale, scaleName := 1e3, "thousand "
	if slices.ContainsFunc(f.CashFlow, func(y results.CashFlowYear) bool { return revenueOf(y) >= 1e7 }) {
		scale, scaleName = 1e6, "million "
	}
	runningCosts := func(y results.CashFlowYear) float64 { return ebitdaOf(y) - revenueOf(y) }
	lines := slices.Concat(
		[]cashLine{{name: "Hydrogen sales", amount: revenueOf}, {name: "Running costs", amount: runningCosts}},
		cashLines(f),
		[]cashLine{{name: "Cash flow", amount: equityOf}, {name: "Sum", amount: cumulativeOf}},
	)
	t := Table{
		Anchor: "cash-by-year",
		Caption: "The cash flow in " + scaleName + f.Currency() + ", with the years of replacement marked. " +
			"The stored cash flow table and the workbook have every line.",
	}
	t.addNumberColumns("Year", "Hydrogen (t)")
	t.addNumberColumns(list.Map(lines, func(line cashLine) string { return line.name })...)
	hasCover := f.Best.MinCoverYear > 0
	if hasCover {
		t.addNumberColumns("Debt service cover")
	}
	for _, year := range f.CashFlow {
		cells := []string{words.Whole(year.Year), words.Fixed(hydrogenKgOf(year)/facts.KgPerTonne, 0)}
		for _, line := range lines {
			cells = append(cells, amountCell(line.amount(year)/scale))
		}
		if hasCover {
			cells = append(cells, amountCell(coverOf(year)))
		}
		t.Rows = append(t.Rows, Row{Cells: cells, Marked: replacementOf(year) != 0})
	}
	return t
}

func amountCell(amount float64) string {
	if amount == 0 {
		return words.Nothing
	}
	return words.Fixed(amount, 2)
}
