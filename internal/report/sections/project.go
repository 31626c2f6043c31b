package sections

import (
	"fmt"
	"math"
	"slices"

	"github.com/stacklife/stacklife/internal/report/chart"
	"github.com/stacklife/stacklife/internal/report/facts"
	"github.com/stacklife/stacklife/internal/report/list"
	"github.com/stacklife/stacklife/internal/spec/param"
	"github.com/stacklife/stacklife/internal/study/results"
	"github.com/stacklife/stacklife/internal/words"
)

// projectYear is a row of the table of the project's years.
type projectYear = results.ProjectYear

var (
	replacementLine = chart.Style{Color: chart.Vermilion, Line: chart.Dashed}
	madeStyle       = filled(chart.Blue)
	shortfallStyle  = filled(chart.Orange)
)

// timeAxis places the project's years. A year's number stands at its middle.
type timeAxis struct {
	// firstYear is the number of the project's first year: its calendar year, or 1.
	firstYear    int
	lengthYears  int
	replacements []float64
}

// at is the place of the moment so many years after the start.
func (a timeAxis) at(afterYears float64) float64 { return float64(a.firstYear) - 0.5 + afterYears }

func (a timeAxis) number(y projectYear) int { return a.firstYear + y.Year - 1 }

// panel is an empty panel with a line at each replacement.
func (a timeAxis) panel(title string, y chart.Axis) chart.Panel {
	x := chart.Axis{Label: "Year", Whole: true, Tight: true, Include: []float64{a.at(0), a.at(float64(a.lengthYears))}}
	if a.firstYear == 1 {
		x.Label = projectYearLabel
	}
	panel := chart.Panel{Title: title, X: x, Y: y}
	for _, after := range a.replacements {
		panel.Rules = append(panel.Rules, chart.Rule{At: a.at(after), Style: replacementLine})
	}
	return panel
}

func (a timeAxis) mark(y projectYear, value float64, decimals int, unit string) chart.Point {
	hover := fmt.Sprintf("Year %d: %s %s", a.number(y), words.Fixed(value, decimals), unit)
	return chart.Point{X: float64(a.number(y)), Y: value, Hover: hover}
}

func timeAxisOf(f *facts.Facts) timeAxis {
	return timeAxis{
		firstYear:    max(f.StartYear(f.Best.Point), 1),
		lengthYears:  len(f.ProjectYears),
		replacements: f.Best.Schedule.ReplaceAfterYears,
	}
}

func projectFigure(f *facts.Facts) *chart.Figure {
	axis := timeAxisOf(f)
	curve := func(title, unit string, decimals int, value func(projectYear) float64) chart.Panel {
		series := chart.Series{Style: chart.Base}
		for _, y := range f.ProjectYears {
			series.Points = append(series.Points, axis.mark(y, value(y), decimals, unit))
		}
		panel := axis.panel(title, chart.Axis{Label: title, Unit: unit})
		panel.Series = []chart.Series{series}
		return panel
	}
	var panels []chart.Panel
	if f.Uses(results.WithMarket) {
		panels = append(panels, curve("Mean market price", f.Currency()+"/MWh", 2, marketPerMWh))
	}
	panels = append(panels,
		curve("Operating cost", f.PerKg(), facts.LCOHDecimals, operatingCostPerKg),
		projectWearPanel(f, axis),
		projectOutputPanel(f, axis),
	)
	legend := chart.Legend{Keys: []chart.Key{{Label: "Hydrogen made", Style: madeStyle}}}
	if hasShortfall(f) {
		legend.Keys = append(legend.Keys, chart.Key{Label: "Demand not met", Style: shortfallStyle})
	}
	if len(axis.replacements) > 0 {
		legend.Keys = append(legend.Keys, chart.Key{Label: "New stacks", Style: replacementLine})
	}
	return &chart.Figure{
		Name:  "project-years",
		Title: "The project through time",
		Caption: "The years of the best schedule, in the first year's prices. " +
			"The operating cost is that of power, storage and any shortfall, for each kilogram of demand. " +
			"Wear is the rise in energy demand at full load since the stacks were new." + f.AtBest(),
		Columns: columnsFor(panels),
		Legend:  legend,
		Panels:  panels,
	}
}

func marketPerMWh(y projectYear) float64 { return y.MeanPricePerKWh * facts.KWPerMW }

// operatingCostPerKg is NaN for a year in which the plant stands still.
func operatingCostPerKg(y projectYear) float64 {
	demandKg := y.HydrogenKg + y.ShortfallKg
	if demandKg < 1 {
		return math.NaN()
	}
	return y.AnnualCost / demandKg
}

func hasShortfall(f *facts.Facts) bool {
	return slices.ContainsFunc(f.ProjectYears, func(y projectYear) bool { return y.ShortfallKg >= 1 })
}

// projectWearPanel has a line for each set of stacks, through the ends of the years that it runs.
func projectWearPanel(f *facts.Facts, axis timeAxis) chart.Panel {
	panel := axis.panel("Wear", fromZero("Rise in energy demand", "%"))
	startStacks := func(afterYears, wornPercent float64) {
		start := chart.Point{X: axis.at(afterYears), Y: wornPercent}
		panel.Series = append(panel.Series, chart.Series{Style: plainLine, Points: []chart.Point{start}})
	}
	startStacks(0, f.Value(param.DegradationWornPercent))
	coming := axis.replacements
	for _, y := range f.ProjectYears {
		for len(coming) > 0 && coming[0] < float64(y.Year) {
			startStacks(coming[0], 0)
			coming = coming[1:]
		}
		end := axis.mark(y, y.EnergyIncreasePercent, 2, "% at its end")
		end.X = axis.at(float64(y.Year))
		running := &panel.Series[len(panel.Series)-1]
		running.Points = append(running.Points, end)
	}
	return panel
}

func projectOutputPanel(f *facts.Facts, axis timeAxis) chart.Panel {
	panel := axis.panel("Output", fromZero("Hydrogen", "t"))
	for _, y := range f.ProjectYears {
		var bars pile
		add := func(kg float64, style chart.Style, unit string) {
			mark := axis.mark(y, kg/facts.KgPerTonne, 1, unit)
			panel.Bars = append(panel.Bars, bars.add(mark.X, mark.Y, style, mark.Hover))
		}
		add(y.HydrogenKg, madeStyle, "t made")
		if y.ShortfallKg >= 1 {
			add(y.ShortfallKg, shortfallStyle, "t not met")
		}
	}
	return panel
}

func projectTable(f *facts.Facts) Table {
	t := Table{
		Anchor: "project-by-year",
		Caption: "The years of the best schedule. Those in which new stacks start are marked. " +
			"The stacks' age is at the year's start, and their wear at its end.",
	}
	var cellsOf []func(projectYear) string
	add := func(heading string, decimals int, value func(projectYear) float64) {
		t.addNumberColumns(heading)
		cellsOf = append(cellsOf, func(y projectYear) string { return words.Fixed(value(y), decimals) })
	}
	axis := timeAxisOf(f)
	ageDecimals := 0
	if f.Uses(results.WithMonths) {
		ageDecimals = 2
	}
	add("Year", 0, func(y projectYear) float64 { return float64(axis.number(y)) })
	add("Stacks' age (years)", ageDecimals, func(y projectYear) float64 { return y.StackAgeYears })
	add("Wear (%)", 1, func(y projectYear) float64 { return y.EnergyIncreasePercent })
	add("Electrolyzer (MW)", 3, func(y projectYear) float64 { return y.NominalPowerKW / facts.KWPerMW })
	sources, stores := sizes(f)
	for _, size := range slices.Concat(sources, stores) {
		add(size.heading(), size.decimals, func(y projectYear) float64 { return size.of(sizesOf(y)) })
	}
	add("Hydrogen (t)", 1, func(y projectYear) float64 { return y.HydrogenKg / facts.KgPerTonne })
	if hasShortfall(f) {
		add("Not met (t)", 1, func(y projectYear) float64 { return y.ShortfallKg / facts.KgPerTonne })
	}
	add("Operating cost ("+f.PerKg()+")", facts.LCOHDecimals, operatingCostPerKg)
	for _, y := range f.ProjectYears {
		cells := list.Map(cellsOf, func(cell func(projectYear) string) string { return cell(y) })
		t.Rows = append(t.Rows, Row{Cells: cells, Marked: y.NewStacks > 0})
	}
	if f.Uses(results.WithWornStacks) {
		t.Caption += " The age of the present stacks counts from now."
	}
	return t
}

func sizesOf(y projectYear) year {
	return year{BookedKW: y.BookedKW, StorageCapacityKg: y.StorageCapacityKg, BatteryCapacityKWh: y.BatteryCapacityKWh}
}
