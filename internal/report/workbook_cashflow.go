package report

import (
	"math"
	"slices"

	"github.com/stacklife/stacklife/internal/model/finance"
	"github.com/stacklife/stacklife/internal/report/facts"
	"github.com/stacklife/stacklife/internal/report/xlsx"
	"github.com/stacklife/stacklife/internal/spec/param"
	"github.com/stacklife/stacklife/internal/study/results"
	"github.com/stacklife/stacklife/internal/words"
)

// addCashFlowSheet has a line in each row and a year in each column, as a financial statement does.
func addCashFlowSheet(f *facts.Facts, book *xlsx.Book) {
	columns, headings := []xlsx.Column{{Width: 30}, {Width: 10}}, []string{"Line", "Unit"}
	for _, year := range f.CashFlow {
		columns = append(columns, xlsx.Column{Width: 16, Style: xlsx.Style{Align: xlsx.Right}})
		headings = append(headings, "Year "+words.Whole(year.Year))
	}
	sheet := book.AddSheet(cashFlowSheet.name, columns, headings)
	if f.IsSet(param.EconomicsStartYear) {
		row := []any{"Calendar year", nil}
		for _, year := range f.CashFlow {
			row = append(row, int(f.Value(param.EconomicsStartYear))+year.Year-1)
		}
		sheet.AddRow(row...)
	}
	for i, line := range finance.Columns() {
		amount := func(year results.CashFlowYear) float64 { return year.Lines[i] }
		if !line.Subtotal && f.IsEmpty(amount) {
			continue
		}
		style := xlsx.Style{Bold: line.Subtotal, NumberFormat: wholeFormat}
		hasDecimals := func(year results.CashFlowYear) bool { return isFraction(amount(year)) }
		if line.Unit != "currency" && slices.ContainsFunc(f.CashFlow, hasDecimals) {
			style.NumberFormat = perKgFormat
		}
		row := []any{xlsx.Cell{Value: line.Label, Style: xlsx.Style{Bold: line.Subtotal}}, inCurrency(f, line.Unit)}
		for _, year := range f.CashFlow {
			row = append(row, xlsx.Cell{Value: amount(year), Style: style})
		}
		sheet.AddRow(row...)
	}
}

// isFraction reports whether a number is so small that its decimals matter, and has some.
func isFraction(value float64) bool { return math.Abs(value) < 1000 && value != math.Round(value) }
