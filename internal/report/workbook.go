package report

import (
	"context"
	"errors"
	"fmt"
	"io"
	"math"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/stacklife/stacklife/internal/model/finance"
	"github.com/stacklife/stacklife/internal/report/answer"
	"github.com/stacklife/stacklife/internal/report/facts"
	"github.com/stacklife/stacklife/internal/report/list"
	"github.com/stacklife/stacklife/internal/report/xlsx"
	"github.com/stacklife/stacklife/internal/spec/param"
	"github.com/stacklife/stacklife/internal/study/results"
	"github.com/stacklife/stacklife/internal/words"
)

// WorkbookFile is the name of the workbook.
const WorkbookFile = "report.xlsx"

// tableSheet is a sheet that copies a stored table.
type tableSheet struct {
	name, holds string
	table       results.AnyTable
}

var cashFlowSheet = tableSheet{"Cash flow", "The cash flow of the best schedule. What comes in is positive, and what goes out is negative. Year 0 is the start.", results.CashFlow}

var tableSheets = []tableSheet{
	{"Optima", "The best life and the best threshold at each point.", results.Optima},
	{
		"First replacement",
		"What the project costs for each year in which its first stacks could go.",
		results.FirstReplacement,
	},
	{"Project years", "Each year of the project, with its best schedule.", results.ProjectYears},
	{"Thresholds", "The LCOH and its parts at each point and threshold.", results.Results},
	{"Years", "Each year of the stacks' life, at each point.", results.Years},
	{"Best life", "Each year of the best life, at each point.", results.BestLifeYears},
	{"Wear-aware years", "Each year of the best wear-aware life, at each point.", results.WearAwareYears},
	{"Decision", "Each life, compared over all points.", results.Decision},
	{"Sensitivity", "The Sobol indices.", results.Sensitivity},
	{"Hours", "The first year's operation, hour by hour.", results.Dispatch},
}

// WriteWorkbook writes the answer, the assumptions and the run's tables as one
// Excel workbook. It returns a sentence for each table that it does not hold whole.
func (r *Report) WriteWorkbook(ctx context.Context, w io.Writer) (leftOut []string, err error) {
	return r.writeWorkbook(ctx, w, xlsx.MaxRows)
}

func (r *Report) writeWorkbook(ctx context.Context, w io.Writer, maxRows int) (leftOut []string, err error) {
	book := xlsx.New()
	defer func() { err = errors.Join(err, book.Close()) }()
	answerSheet := book.AddSheet(
		"Answer",
		[]xlsx.Column{
			{Width: 32, Style: xlsx.Style{Bold: true, Wrap: true}},
			{Width: 110, Style: xlsx.Style{Wrap: true}},
		},
		nil,
	)
	addAssumptionSheet(r.facts, book)

	var copied []tableSheet
	if len(r.facts.CashFlow) > 0 {
		addCashFlowSheet(r.facts, book)
		copied = append(copied, cashFlowSheet)
	}
	for _, sheet := range tableSheets {
		if !sheet.table.StoredIn(r.run) {
			continue
		}
		omission, err := r.copyTable(ctx, book, sheet, maxRows)
		if err != nil {
			return nil, err
		}
		copied, leftOut = append(copied, sheet), append(leftOut, omission)
	}
	if !results.Has(r.run, results.Results) || !results.Has(r.run, results.Years) {
		leftOut = append(leftOut, "The study's field tables leaves out large tables, so they have no sheet here.")
	}
	leftOut = list.NonEmpty(leftOut...)
	r.fillAnswerSheet(answerSheet, copied, leftOut)
	return leftOut, book.Write(w)
}

func (r *Report) fillAnswerSheet(sheet *xlsx.Sheet, copied []tableSheet, leftOut []string) {
	f := r.facts
	addLines := func(title string, lines ...string) {
		for _, line := range lines {
			sheet.AddRow(title, line)
		}
	}
	sheet.AddRow("Study", r.Study)
	sheet.AddRow("Answer", xlsx.Cell{Value: r.Answer, Style: xlsx.Style{Bold: true, Wrap: true}})
	for _, line := range r.Context {
		sheet.AddRow(nil, line)
	}
	for _, warning := range r.Warnings {
		sheet.AddRow(warning.Title, warning.Text)
	}
	addLines("Left out", leftOut...)
	if f.Best != nil {
		sheet.AddRow()
		if len(f.Varied) > 0 {
			sheet.AddRow(fmt.Sprintf("Point %d", f.Best.Number), words.Capital(f.Describe(f.Best.Point))+". The figures below, the hours and any cash flow are for this point.")
		}
		for _, figure := range keyFigures(f) {
			sheet.AddRow(
				figure.label,
				xlsx.Cell{Value: figure.value, Style: xlsx.Style{NumberFormat: figure.format, Left: true}},
			)
		}
	}
	sheet.AddRow()
	for _, table := range copied {
		sheet.AddRow("Sheet “"+table.name+"”", table.holds)
	}
	sheet.AddRow()
	addLines("Input", answer.ChosenColumns(f)...)
	addLines("Note", f.OtherNotes()...)
	sheet.AddRow("Run", f.RunID+", by stacklife "+f.ProductVersion)
}

// keyFigure is a number of the answer, in a cell that formulas can refer to.
type keyFigure struct {
	label, format string
	value         float64
}

func keyFigures(f *facts.Facts) []keyFigure {
	best := f.Best.PointOptimum
	figures := []keyFigure{
		{"Best life (years)", wholeFormat, facts.BestLife.Of(best)},
		{f.LCOHLabel(), perKgFormat, facts.LeastLCOH.Of(best)},
		{"Best threshold R (%)", "", facts.BestThreshold.Of(best)},
	}
	if f.Uses(results.WithMargin) {
		figures = append(figures, keyFigure{"Margin (" + f.PerYear() + ")", wholeFormat, facts.BestMargin.Of(best)})
	}
	if f.Uses(results.WithWornStacks) && f.BestDelay() >= 0 {
		figures = append(
			figures,
			keyFigure{"Keep the present stacks (years)", wholeFormat, float64(f.Delays[f.BestDelay()].AfterYears)},
		)
	}
	if f.Uses(results.WithSchedule) {
		figures = append(figures, keyFigure{f.ProjectLCOHLabel(), perKgFormat, facts.ProjectLCOH.Of(best)})
	}
	if f.Uses(results.WithReturns) {
		figures = append(
			figures,
			keyFigure{
				"NPV (" + f.Currency() + ")",
				wholeFormat,
				best.NPV,
			},
			keyFigure{"IRR (%)", "0.00", best.IRRPercent},
			keyFigure{"Payback (years)", "", best.PaybackYears},
		)
	}
	return figures
}

func addAssumptionSheet(f *facts.Facts, book *xlsx.Book) {
	left := xlsx.Style{Left: true, Wrap: true}
	sheet := book.AddSheet(
		"Assumptions",
		[]xlsx.Column{{Width: 34}, {Width: 42, Style: left}, {Width: 16}, {Width: 42, Style: left}, {Width: 44}},
		[]string{"Parameter", "Value", "Unit", "In the paper", "Field"},
	)
	for _, a := range facts.Assumptions(f) {
		var value any = a.Value
		if a.Number != nil {
			value = *a.Number
		}
		sheet.AddRow(param.Label(a.Path), value, a.Unit, a.Paper, a.Path)
	}
}

// addCashFlowSheet has a line in each row and a year in each column, as a financial statement does.
func addCashFlowSheet(f *facts.Facts, book *xlsx.Book) {
	columns, headings := []xlsx.Column{{Width: 30}, {Width: 10}}, []string{"Line", "Unit"}
	for _, year := range f.CashFlow {
		columns, headings = append(columns, xlsx.Column{Width: 16}), append(headings, "Year "+words.Whole(year.Year))
	}
	sheet := book.AddSheet(cashFlowSheet.name, columns, headings)
	for i, line := range finance.Columns() {
		amount := func(year results.CashFlowYear) float64 { return year.Lines[i] }
		if !line.Subtotal && f.IsEmpty(amount) {
			continue
		}
		style := xlsx.Style{Bold: line.Subtotal, NumberFormat: wholeFormat}
		if line.Unit != "currency" &&
			slices.ContainsFunc(f.CashFlow, func(year results.CashFlowYear) bool { return isFraction(amount(year)) }) {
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

// copyTable gives a table its sheet, and says what did not fit.
func (r *Report) copyTable(
	ctx context.Context,
	book *xlsx.Book,
	from tableSheet,
	maxRows int,
) (omission string, err error) {
	const leastWidth, padding = 14, 3
	headings := from.table.Headings(r.run.Summary)
	columns := make([]xlsx.Column, len(headings))
	for i, name := range headings {
		unit, format := unitOfColumn(r.facts, name)
		if unit != "" {
			headings[i] += " (" + unit + ")"
		}
		columns[i] = xlsx.Column{
			Width: float64(max(utf8.RuneCountInString(headings[i])+padding, leastWidth)),
			Style: xlsx.Style{NumberFormat: format},
		}
	}
	sheet, rows, room := book.AddSheet(from.name, columns, headings), 0, maxRows-1
	for cells, err := range from.table.Cells(ctx, r.run) {
		if err != nil {
			return "", err
		}
		rows++
		if rows <= room {
			sheet.AddRow(cells...)
		}
	}
	if rows <= room {
		return "", nil
	}
	return fmt.Sprintf("The sheet “%s” holds only the first %s of %s, because Excel allows no more. The stored table %s has them all.",
		from.name, words.Whole(room), words.Counted(rows, "row"), strings.TrimSuffix(from.table.File(), ".csv")), nil
}
