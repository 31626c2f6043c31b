package report

import (
	"fmt"
	"math"
	"slices"
	"strconv"

	"github.com/stacklife/stacklife/internal/study/results"
)

// optimumColumn is a column of the table of optima, which the page and the terminal both show.
type optimumColumn struct {
	// heading is the page's, and short the terminal's.
	heading, short string
	cell           func(results.PointOptimum) string
	words          bool
}

// edgeMark follows a best life that is the longest with a result.
const edgeMark = "*"

const edgeRemark = edgeMark + " This is the longest life with a result: a limit, not an optimum."

func (f *facts) optimumColumns(decimals int) []optimumColumn {
	columns := []optimumColumn{
		{
			heading: "Point",
			short:   "point",
			cell:    func(row results.PointOptimum) string { return strconv.Itoa(row.Number) },
		},
	}
	add := func(heading, short string, cell func(results.PointOptimum) string) {
		columns = append(columns, optimumColumn{heading: heading, short: short, cell: cell})
	}
	addLCOH := func(heading string, perKg func(results.PointOptimum) float64) {
		add(
			heading+f.lcohLabel(),
			f.perKg(),
			func(row results.PointOptimum) string { return fixed(perKg(row), decimals) },
		)
	}
	addMargin := func(heading string, perYear func(results.PointOptimum) float64) {
		add(
			heading+" ("+f.perYear()+")",
			"margin "+f.perYear(),
			func(row results.PointOptimum) string { return fixed(perYear(row), 0) },
		)
	}
	addGoal := func(value func(results.PointOptimum) float64) {
		if f.Uses(results.WithMargin) {
			addMargin("Its margin", value)
		} else {
			addLCOH("Its ", value)
		}
	}
	for _, a := range f.varied {
		columns = append(
			columns,
			optimumColumn{
				a.label(),
				a.Parameter,
				func(row results.PointOptimum) string { return a.value(row.Values[a.column]) },
				a.Files != nil,
			},
		)
	}
	life, shortLife := capital(f.goal.best)+" life (years)", "best life"
	if f.Uses(results.WithWornStacks) {
		add(
			"Keep the present stacks (years)",
			"keep years",
			func(row results.PointOptimum) string { return fixed(row.KeepYears, 0) },
		)
		add(
			"Cost of replacing now ("+f.Currency()+")",
			"now costs",
			func(row results.PointOptimum) string { return fixed(row.ReplaceNowCost, 0) },
		)
		add(
			"Cost of a year's delay ("+f.Currency()+")",
			"a year's delay",
			func(row results.PointOptimum) string { return fixed(row.DelayCost, 0) },
		)
		life, shortLife = "Best life of new stacks (years)", "life if new"
	}
	add(life, shortLife, func(row results.PointOptimum) string {
		if isLimited(row) {
			return whole(row.BestLifeYears) + edgeMark
		}
		return yearsOrNothing(row.BestLifeYears)
	})
	if f.Uses(results.WithMargin) {
		addMargin("Margin", bestMargin.of)
	}
	addLCOH("", leastLCOH.of)
	add("Best R (%)", "R (%)", func(row results.PointOptimum) string {
		if math.IsNaN(bestThreshold.of(row)) {
			return row.Status
		}
		return exact(row.ThresholdPercent)
	})
	add(
		"Its life (years)",
		"years",
		func(row results.PointOptimum) string { return yearsOrNothing(row.ReplacementYears) },
	)
	addGoal(f.goal.ruled.of)
	if f.Spec.Analyses.WearAware {
		add(
			"Wear-aware life (years)",
			"wear-aware life",
			func(row results.PointOptimum) string { return yearsOrNothing(row.WearAwareLifeYears) },
		)
		addGoal(f.goal.ofWearAware)
	}
	if f.Spec.Analyses.Schedule {
		add(
			"Replace after years",
			"replace after",
			func(row results.PointOptimum) string { return replacementYears(row.Schedule) },
		)
		add(
			f.projectLCOHLabel(),
			"project "+f.perKg(),
			func(row results.PointOptimum) string { return fixed(row.Schedule.ProjectLCOHPerKg, decimals) },
		)
	}
	if f.Uses(results.WithReturns) {
		add(
			"NPV ("+f.Currency()+")",
			"NPV "+f.Currency(),
			func(row results.PointOptimum) string { return fixed(row.NPV, 0) },
		)
		add("IRR (%)", "IRR (%)", func(row results.PointOptimum) string { return fixed(row.IRRPercent, 1) })
		add("Payback (years)", "payback", func(row results.PointOptimum) string { return fixed(row.PaybackYears, 0) })
	}
	return columns
}

func (f *facts) optimaTable() table {
	t := table{
		Anchor:  "optima",
		Caption: "The best life of all whole years at each point, and the best of the thresholds R.",
	}
	rows := f.optima
	if f.Counts.Points > maxListedPoints {
		rows, t.Caption = f.cheapest, fmt.Sprintf("The %d best of %s. The table of optima beside this page has them all.", len(f.cheapest), counted(f.Counts.Points, "point"))
	}
	columns := f.optimumColumns(lcohDecimals)
	for _, c := range columns {
		t.Columns = append(t.Columns, tableColumn{Heading: c.heading, Numeric: !c.words})
	}
	for _, row := range rows {
		line := tableRow{Marked: f.best != nil && row.Number == f.cheapest[0].Number}
		for _, c := range columns {
			line.Cells = append(line.Cells, c.cell(row))
		}
		if row.BestLifeYears == 0 {
			line.Cells, line.Remark = line.Cells[:1+len(f.varied)], row.Status+": "+sentence(row.Message)
		}
		t.Rows = append(t.Rows, line)
	}
	if anyAtEdge(rows) {
		t.Caption += " " + edgeRemark
	}
	return t
}

func anyAtEdge(rows []results.PointOptimum) bool {
	return slices.ContainsFunc(rows, isLimited)
}
