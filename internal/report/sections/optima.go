package sections

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/stacklife/stacklife/internal/report/facts"
	"github.com/stacklife/stacklife/internal/report/list"
	"github.com/stacklife/stacklife/internal/study/results"
	"github.com/stacklife/stacklife/internal/words"
)

// optimum is a row of the table of optima.
type optimum = results.PointOptimum

// OptimumColumn is a column of the table of optima, which the page and the terminal both show.
type OptimumColumn struct {
	// Heading is the page's, and Short the terminal's.
	Heading, Short string
	Cell           func(optimum) string
	isWords        bool
}

// limitMark follows a best life that is the longest with a result.
const limitMark = "*"

// LimitRemark explains the mark, if any of the rows has it.
func LimitRemark(rows []optimum) string {
	if !slices.ContainsFunc(rows, facts.IsLimited) {
		return ""
	}
	return limitMark + " This is the longest life with a result: a limit, not an optimum."
}

// OptimumColumns lists the columns that a run has. Costs per kilogram get so many decimals.
func OptimumColumns(f *facts.Facts, decimals int) []OptimumColumn {
	c := optimumColumns{f: f, decimals: decimals}
	c.addPoint()
	if f.Uses(results.WithWornStacks) {
		c.addInService()
	}
	if f.Uses(results.WithSchedule) {
		c.add("Replace after years", "replace after",
			func(row optimum) string { return replacementYears(row.Schedule) })
		c.addNumber(f.ProjectLCOHLabel(), "project "+f.PerKg(), decimals,
			func(row optimum) float64 { return row.Schedule.ProjectLCOHPerKg })
	}
	if f.Uses(results.WithReturns) {
		c.addReturns()
	}
	if f.Uses(results.WithDebt) {
		c.addNumber("Lowest debt service cover", "cover", 2, func(row optimum) float64 { return row.MinCover })
	}
	c.addLives()
	return c.all
}

type optimumColumns struct {
	f        *facts.Facts
	decimals int
	all      []OptimumColumn
}

func (c *optimumColumns) add(heading, short string, cell func(optimum) string) {
	c.all = append(c.all, OptimumColumn{Heading: heading, Short: short, Cell: cell})
}

func (c *optimumColumns) addNumber(heading, short string, decimals int, value func(optimum) float64) {
	c.add(heading, short, func(row optimum) string { return words.Fixed(value(row), decimals) })
}

func (c *optimumColumns) addPoint() {
	c.add("Point", "point", func(row optimum) string { return strconv.Itoa(row.Number) })
	for _, axis := range c.f.Varied {
		c.all = append(c.all, OptimumColumn{
			Heading: axis.Heading(),
			Short:   axis.Parameter,
			Cell:    func(row optimum) string { return axis.Text(row.Values[axis.Column]) },
			isWords: axis.Files != nil,
		})
	}
}

func (c *optimumColumns) addInService() {
	in := " (" + c.f.Currency() + ")"
	c.add("Keep the present stacks (years)", "keep years",
		func(row optimum) string { return facts.YearsLeft.Text(row.KeepYears) })
	c.addNumber("Cost of replacing now"+in, "now costs", 0, func(row optimum) float64 { return row.ReplaceNowCost })
	c.addNumber("Cost of a year's delay"+in, "a year's delay", 0, func(row optimum) float64 { return row.DelayCost })
}

func (c *optimumColumns) addLives() {
	f := c.f
	heading, short := words.Capital(f.Goal.Best)+" life (years)", "best life"
	if f.Uses(results.WithWornStacks) {
		heading, short = "Best life of new stacks (years)", "life if new"
	}
	c.add(heading, short, func(row optimum) string {
		if facts.IsLimited(row) {
			return words.Whole(row.BestLifeYears) + limitMark
		}
		return lifeCell(row.BestLifeYears)
	})
	if f.Uses(results.WithMargin) {
		c.addNumber("Margin ("+f.PerYear()+")", "margin "+f.PerYear(), 0, facts.BestMargin.Of)
	}
	c.addNumber(f.LCOHLabel(), f.PerKg(), c.decimals, facts.LeastLCOH.Of)
	if f.Unmet.Most > results.NotableUnmetPercent {
		c.addNumber("Unmet demand (%)", "unmet (%)", 1, func(row optimum) float64 { return row.UnmetPercent })
	}
	if !f.NeverWears() {
		c.addThreshold()
	}
	if f.Uses(results.WithWearAware) {
		c.add("Wear-aware life (years)", "wear-aware life",
			func(row optimum) string { return lifeCell(row.WearAwareLifeYears) })
		c.addItsWorth(f.Goal.OfWearAware)
	}
}

func (c *optimumColumns) addThreshold() {
	c.add("Best R (%)", "R (%)", func(row optimum) string {
		if math.IsNaN(facts.BestThreshold.Of(row)) {
			return row.Status
		}
		return words.Exact(row.ThresholdPercent)
	})
	c.add("Its life (years)", "years", func(row optimum) string { return lifeCell(row.ReplacementYears) })
	c.addItsWorth(c.f.Goal.Ruled.Of)
}

// addItsWorth gives the goal of the life in the column before.
func (c *optimumColumns) addItsWorth(value func(optimum) float64) {
	if c.f.Uses(results.WithMargin) {
		c.addNumber("Its margin ("+c.f.PerYear()+")", "margin "+c.f.PerYear(), 0, value)
	} else {
		c.addNumber("Its "+c.f.LCOHLabel(), c.f.PerKg(), c.decimals, value)
	}
}

func (c *optimumColumns) addReturns() {
	currency := c.f.Currency()
	c.addNumber("NPV ("+currency+")", "NPV "+currency, 0, func(row optimum) float64 { return row.NPV })
	c.addNumber("IRR (%)", "IRR (%)", 1, func(row optimum) float64 { return row.IRRPercent })
	c.addNumber("Payback (years)", "payback", 0, func(row optimum) float64 { return row.PaybackYears })
}

// lifeCell prints a life, which is 0 where there is none.
func lifeCell(years int) string {
	if years == 0 {
		return words.Nothing
	}
	return words.Whole(years)
}

func optimaTable(f *facts.Facts) Table {
	rows, caption := f.Optima, "The best life of all whole years at each point, and the best of the thresholds R."
	if f.HasSchedules() {
		caption = "The best schedule at each point, then the best life of all whole years and the best threshold R."
	}
	if f.NeverWears() {
		caption = "The longest life at each point, since the stacks do not wear."
	}
	if f.Counts.Points > facts.MaxListedPoints {
		rows = f.Cheapest
		caption = fmt.Sprintf("The %d best of %s. The table of optima beside this page has them all.",
			len(rows), words.Counted(f.Counts.Points, "point"))
	}
	t := Table{Anchor: "optima", Caption: strings.TrimSpace(caption + " " + LimitRemark(rows))}
	columns := OptimumColumns(f, facts.LCOHDecimals)
	for _, c := range columns {
		t.Columns = append(t.Columns, Column{Heading: c.Heading, Numeric: !c.isWords})
	}
	for _, row := range rows {
		line := Row{
			Cells:  list.Map(columns, func(c OptimumColumn) string { return c.Cell(row) }),
			Marked: f.Best != nil && row.Number == f.Winner().Number,
		}
		if row.BestLifeYears == 0 {
			line.Cells = line.Cells[:1+len(f.Varied)]
			line.Remark = row.Status + ": " + words.Sentence(row.Message)
		}
		t.Rows = append(t.Rows, line)
	}
	return t
}
