package report

import (
	"fmt"
	"math"
	"slices"

	"github.com/stacklife/stacklife/api/v1alpha1"
	"github.com/stacklife/stacklife/internal/model/finance"
	"github.com/stacklife/stacklife/internal/report/chart"
	"github.com/stacklife/stacklife/internal/study/results"
)

func (f *facts) cashFlowSection() section {
	if len(f.cashFlow) < 2 {
		return section{}
	}
	price := "the break-even price of " + f.lcoh(f.best.Schedule.ProjectLCOHPerKg) + ", at which the net present value is zero"
	if f.Uses(results.WithReturns) {
		price = "a hydrogen price of " + f.salePrice()
	}
	text := "This is the owners' cash flow for the best schedule, at " + price + "."
	if f.valueAt(f.best.Point, "economics.inflationPercentPerYear") != 0 {
		text += " That is the price in the first year. It rises with inflation, and each amount is in the money of its own year."
	}
	if f.valueAt(f.best.Point, "economics.incomeTaxPercent") != 0 {
		text += " A tax loss is taken to offset other income in the same year, so it shows as tax that comes back."
	}
	if f.ownsMoreThanTheElectrolyzer() {
		text += " Own plants and batteries are among the running costs, as equal yearly payments for their investment."
	}
	return section{
		Anchor: "cash", Title: "The cash flow", Paragraphs: nonEmpty(text+f.atBest(), f.returnsSentence()),
		Figures: []*chart.Figure{f.cashFlowFigure()}, Tables: []table{f.cashFlowTable()},
	}
}

func (f *facts) ownsMoreThanTheElectrolyzer() bool {
	scenario := f.Spec.Scenario
	return scenario.Battery != nil ||
		slices.ContainsFunc(scenario.PPAs, func(ppa v1alpha1.PPA) bool { return ppa.IsOwnPlant() })
}

// salePrice is the price of hydrogen in the first year of the cash flow.
func (f *facts) salePrice() string {
	return exact(sumOfLines("price_per_kg")(f.cashFlow[1])) + " " + f.perKg()
}

func (f *facts) returnsSentence() string {
	if !f.Uses(results.WithReturns) || len(f.cashFlow) < 2 {
		return ""
	}
	best := f.best
	text := fmt.Sprintf("At %s, the net present value (NPV) is %s. ", f.salePrice(), f.money(best.NPV))
	switch {
	case math.IsNaN(best.IRRPercent):
		text += capital(sentence(best.IRRNote))
	case f.ownsMoreThanTheElectrolyzer():
		text += "The internal rate of return (IRR), on the investment in the electrolyzer alone, is " + fixed(best.IRRPercent, 1) + " %."
	default:
		text += "The internal rate of return (IRR) is " + fixed(best.IRRPercent, 1) + " %."
	}
	switch {
	case math.IsNaN(best.PaybackYears):
		return text + " The project does not pay back."
	case best.PaybackYears > 0:
		return text + " The project pays back after " + years(int(best.PaybackYears)) + "."
	}
	return text
}

// sumOfLines adds up the lines of the cash flow that have these column names.
func sumOfLines(names ...string) func(results.CashFlowYear) float64 {
	declared := column(finance.Columns(), func(line finance.Column) string { return line.Name })
	places := column(names, func(name string) int { return slices.Index(declared, name) })
	return func(year results.CashFlowYear) float64 {
		return sumOf(places, func(place int) float64 { return year.Lines[place] })
	}
}

var (
	revenueOf     = sumOfLines("revenue")
	ebitdaOf      = sumOfLines("ebitda")
	replacementOf = sumOfLines("replacement")
	cumulativeOf  = sumOfLines("cumulative_cash_flow")
)

type cashLine struct {
	name   string
	style  chart.Style
	amount func(results.CashFlowYear) float64
}

// cashLines, with the EBITDA, add up to the owners' cash flow. Those that the project lacks are left out.
func (f *facts) cashLines() []cashLine {
	return slices.DeleteFunc([]cashLine{
		{"Income tax", chart.Style{Color: chart.Grey}, sumOfLines("income_tax")},
		{"Credit and grant", chart.Style{Color: chart.Green}, sumOfLines("credit", "grant")},
		{"First investment", chart.Style{Color: chart.Orange}, sumOfLines("investment")},
		{"Replacement stacks", chart.Style{Color: chart.Wine}, replacementOf},
		{"Debt and interest", chart.Style{Color: chart.Sky}, sumOfLines("debt_drawn", "debt_repaid", "interest")},
	}, func(line cashLine) bool { return f.isEmpty(line.amount) })
}

func (f *facts) isEmpty(amount func(results.CashFlowYear) float64) bool {
	return !slices.ContainsFunc(f.cashFlow, func(year results.CashFlowYear) bool { return math.Abs(amount(year)) > 0 })
}

func (f *facts) cashFlowFigure() *chart.Figure {
	layers := slices.Insert(
		f.cashLines(),
		0,
		cashLine{"Sales less running costs", chart.Style{Color: chart.Blue}, ebitdaOf},
	)
	x := chart.Axis{Label: projectYearLabel, Whole: true}
	yearly := chart.Panel{
		Title: "Each year",
		X:     x,
		Y:     fromZero("Cash flow", f.Currency()),
		Rules: []chart.Rule{zeroLine},
	}
	figure := &chart.Figure{
		Name:    "cash-flow",
		Title:   "The owners' cash flow",
		Columns: 2,
		Caption: "Year 0 is the start. a) Money that comes in is above zero, and money that goes out is below. b) The discounted sum ends at the net present value.",
	}
	for _, layer := range layers {
		figure.Legend.Keys = append(figure.Legend.Keys, chart.Key{Label: layer.name, Style: layer.style})
	}
	sum, discountedSum := chart.Series{
		Style: plainLine,
	}, chart.Series{
		Style: chart.Style{Color: chart.Vermilion, Line: chart.Dashed},
	}
	discounted, discountedOf := 0.0, sumOfLines("discounted_cash_flow")
	for _, y := range f.cashFlow {
		at := float64(y.Year)
		var bars stack
		for _, layer := range layers {
			if amount := layer.amount(y); amount != 0 {
				yearly.Bars = append(
					yearly.Bars,
					bars.add(
						at,
						amount,
						layer.style,
						fmt.Sprintf("Year %d, %s: %s", y.Year, layer.name, f.money(amount)),
					),
				)
			}
		}
		discounted += discountedOf(y)
		sum.Points = append(
			sum.Points,
			chart.Point{
				X: at,
				Y: cumulativeOf(y),
				Hover: fmt.Sprintf(
					"Year %d: %s, or %s discounted",
					y.Year,
					f.money(cumulativeOf(y)),
					f.money(discounted),
				),
			},
		)
		discountedSum.Points = append(discountedSum.Points, chart.Point{X: at, Y: discounted})
	}
	figure.Legend.Keys = append(
		figure.Legend.Keys,
		chart.Key{Label: "Sum", Style: sum.Style},
		chart.Key{Label: "Discounted sum", Style: discountedSum.Style},
	)
	figure.Panels = []chart.Panel{yearly, {
		Title: "Sum since the start", X: x, Y: fromZero("Cumulative cash flow", f.Currency()),
		Rules: []chart.Rule{{Horizontal: true, Style: referenceLine}}, Series: []chart.Series{sum, discountedSum},
	}}
	return figure
}

// cashFlowTable is short enough to print. The stored table and the workbook have every line.
func (f *facts) cashFlowTable() table {
	scale, scaleName := 1e3, "thousand "
	if slices.ContainsFunc(f.cashFlow, func(y results.CashFlowYear) bool { return revenueOf(y) >= 1e7 }) {
		scale, scaleName = 1e6, "million "
	}
	runningCosts := func(y results.CashFlowYear) float64 { return ebitdaOf(y) - revenueOf(y) }
	lines := slices.Concat(
		[]cashLine{{name: "Hydrogen sales", amount: revenueOf}, {name: "Running costs", amount: runningCosts}},
		f.cashLines(),
		[]cashLine{{name: "Cash flow", amount: sumOfLines("equity_cash_flow")}, {name: "Sum", amount: cumulativeOf}})
	hydrogenKg := sumOfLines("hydrogen_kg")
	t := table{
		Anchor: "cash-by-year",
		Columns: numberColumns(
			append(
				[]string{"Year", "Hydrogen (t)"},
				column(lines, func(line cashLine) string { return line.name })...)...),
		Caption: "The cash flow in " + scaleName + f.Currency() + ", with the years of replacement marked. The stored cash flow table and the workbook have every line.",
	}
	for _, year := range f.cashFlow {
		cells := column(lines, func(line cashLine) string {
			if line.amount(year) == 0 {
				return nothing
			}
			return fixed(line.amount(year)/scale, 2)
		})
		t.Rows = append(
			t.Rows,
			tableRow{
				Cells:  append([]string{whole(year.Year), fixed(hydrogenKg(year)/kgPerTonne, 0)}, cells...),
				Marked: replacementOf(year) != 0,
			},
		)
	}
	return t
}
