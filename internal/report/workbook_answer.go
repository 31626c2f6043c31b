package report

import (
	"fmt"
	"math"

	"github.com/stacklife/stacklife/internal/report/answer"
	"github.com/stacklife/stacklife/internal/report/facts"
	"github.com/stacklife/stacklife/internal/report/xlsx"
	"github.com/stacklife/stacklife/internal/study/results"
	"github.com/stacklife/stacklife/internal/words"
)

var answerColumns = []xlsx.Column{
	{Width: 34, Style: xlsx.Style{Bold: true, Wrap: true}},
	{Width: 110, Style: xlsx.Style{Wrap: true, Align: xlsx.Left}},
}

func (r *Report) fillAnswerSheet(sheet *xlsx.Sheet, copied []tableSheet, leftOut []string) {
	f := r.facts
	addLines := func(title string, lines ...string) {
		for _, line := range lines {
			sheet.AddRow(title, line)
		}
	}
	sheet.AddRow("Study", r.Study)
	headline := xlsx.Style{Bold: true, Wrap: true, Align: xlsx.Left}
	sheet.AddRow("Answer", xlsx.Cell{Value: r.Answer, Style: headline})
	for _, line := range r.Context {
		sheet.AddRow(nil, line)
	}
	for _, warning := range r.Warnings {
		sheet.AddRow(warning.Title, warning.Text)
	}
	addLines("Left out", leftOut...)
	if f.Best != nil {
		sheet.AddRow()
		addKeyFigures(f, sheet)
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

// addKeyFigures puts the numbers of the answer into cells that formulas can refer to.
func addKeyFigures(f *facts.Facts, sheet *xlsx.Sheet) {
	add := func(label, format string, value float64) {
		sheet.AddRow(label, xlsx.Cell{Value: value, Style: xlsx.Style{NumberFormat: format, Align: xlsx.Left}})
	}
	best := f.Best.PointOptimum
	if len(f.Varied) > 0 {
		const scope = ". The figures below, the hours and any cash flow are for this point."
		sheet.AddRow(fmt.Sprintf("Point %d", best.Number), words.Capital(f.Describe(best.Point))+scope)
	}
	add("Best life (years)", wholeFormat, facts.BestLife.Of(best))
	add(f.LCOHLabel(), perKgFormat, facts.LeastLCOH.Of(best))
	if !f.NeverWears() {
		add("Best threshold R (%)", "", facts.BestThreshold.Of(best))
	}
	if f.Uses(results.WithMargin) {
		add("Margin ("+f.PerYear()+")", wholeFormat, facts.BestMargin.Of(best))
	}
	if f.Uses(results.WithWornStacks) && !math.IsNaN(best.KeepYears) {
		add("Keep the present stacks (years)", "", best.KeepYears)
	}
	if f.Uses(results.WithSchedule) {
		add(f.ProjectLCOHLabel(), perKgFormat, facts.ProjectLCOH.Of(best))
	}
	if f.Uses(results.WithReturns) {
		add("NPV ("+f.Currency()+")", wholeFormat, best.NPV)
		add("IRR (%)", "0.00", best.IRRPercent)
		add("Payback (years)", "", best.PaybackYears)
	}
	if best.MinCoverYear > 0 && f.Uses(results.WithReturns) {
		add("IRR before financing (%)", "0.00", best.ProjectIRRPercent)
	}
	if best.MinCoverYear > 0 {
		add("Lowest debt service cover", "0.00", best.MinCover)
	}
	if f.Uses(results.WithShortfall) {
		add("Unmet demand (%)", "0.00", f.UnmetPercent())
	}
}
