package report

import (
	"context"
	"errors"
	"fmt"
	"io"
	"strings"
	"unicode/utf8"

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

var cashFlowSheet = tableSheet{
	"Cash flow",
	"The cash flow of the best schedule. What comes in is positive, and what goes out is negative. " +
		"Operation starts at year 0.",
	results.CashFlow,
}

var tableSheets = []tableSheet{
	{"Optima", "The best life and the best threshold at each point.", results.Optima},
	{
		"First replacement",
		"What the project costs for each year in which its first stacks could go.",
		results.FirstReplacement,
	},
	{"Project years", "Each year of the project, with its best schedule.", results.ProjectYears},
	{"Measured wear", "What each log says of the stacks in service.", results.MeasuredWear},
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
	book := xlsx.New(r.Study, "stacklife")
	defer func() { err = errors.Join(err, book.Close()) }()
	answerSheet := book.AddSheet("Answer", answerColumns, nil)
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

func addAssumptionSheet(f *facts.Facts, book *xlsx.Book) {
	left := xlsx.Style{Align: xlsx.Left, Wrap: true}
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

// copyTable gives a table its sheet, and says what did not fit.
func (r *Report) copyTable(
	ctx context.Context,
	book *xlsx.Book,
	from tableSheet,
	maxRows int,
) (omission string, err error) {
	const leastWidth, padding = 14, 3
	var (
		headings []string
		columns  []xlsx.Column
	)
	for _, stored := range from.table.Headings(r.run.Summary) {
		heading, style := stored.Name, xlsx.Style{Align: xlsx.Right}
		unit, format := unitOfColumn(r.facts, stored.Name)
		if unit != "" {
			heading += " (" + unit + ")"
		}
		style.NumberFormat = format
		if stored.IsText {
			style.Align = xlsx.Left
		}
		width := max(utf8.RuneCountInString(heading)+padding, leastWidth)
		headings, columns = append(headings, heading), append(columns, xlsx.Column{Width: float64(width), Style: style})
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
	const cut = "The sheet “%s” holds only the first %s of %s, because Excel allows no more. " +
		"The stored table %s has them all."
	return fmt.Sprintf(cut,
		from.name, words.Whole(room), words.Counted(rows, "row"), strings.TrimSuffix(from.table.File(), ".csv")), nil
}
