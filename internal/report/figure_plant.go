package report

import (
	"fmt"
	"slices"

	"github.com/stacklife/stacklife/internal/report/chart"
	"github.com/stacklife/stacklife/internal/study/results"
)

const (
	kWPerMW    = 1000
	kgPerTonne = 1000
)

func (f *facts) plantSection() section {
	s := section{Anchor: "plant", Title: "The plant over the stacks' life", Figures: []*chart.Figure{f.yearsFigure()}}
	if f.Uses(results.WithAsProduced) {
		s.Paragraphs, s.Figures = []string{f.outputSentence()}, append(s.Figures, f.outputFigure())
	}
	if f.Uses(results.WithOwnLives) {
		s.Figures, s.Tables = append(s.Figures, f.sizesFigure()), []table{f.sizesTable()}
	}
	if len(f.hours) > 0 {
		s.Figures = append(s.Figures, f.firstYearFigure())
	}
	return s
}

// quantity is a value that a table of years has.
type quantity struct {
	name, unit string
	decimals   int
	of         func(results.YearRow) float64
}

// over follows the quantity through the rows, whose years go by the given word.
func (q quantity) over(rows []results.YearRow, style chart.Style, word string) chart.Series {
	series := chart.Series{Style: style}
	for _, row := range rows {
		series.Points = append(series.Points, chart.Point{
			X: float64(row.Year), Y: q.of(row),
			Hover: fmt.Sprintf("%s, %s %d: %s %s", q.name, word, row.Year, fixed(q.of(row), q.decimals), q.unit),
		})
	}
	return series
}

// yearSeries follows one value over a stack's years.
func yearSeries(
	rows []results.YearRow,
	style chart.Style,
	name, unit string,
	decimals int,
	value func(results.YearRow) float64,
) chart.Series {
	return quantity{name, unit, decimals, value}.over(rows, style, "year")
}

func yearPanel(title string, y chart.Axis, series ...chart.Series) chart.Panel {
	return chart.Panel{Title: title, X: chart.Axis{Label: stackYearLabel, Whole: true}, Y: y, Series: series}
}

func fromZero(label, unit string) chart.Axis {
	return chart.Axis{Label: label, Unit: unit, Include: []float64{0}}
}

func (f *facts) hasStore() bool {
	return !f.Uses(results.WithAsProduced) && f.Spec.Scenario.Demand.KgPerYear == nil
}

// sizes lists the size of each source, and then of each store that the plant may have.
func (f *facts) sizes() (sources, stores []quantity) {
	for i, ppa := range f.Spec.Scenario.PPAs {
		sources = append(
			sources,
			quantity{ppa.Name, "MW", 3, func(y results.YearRow) float64 { return y.BookedKW[i] / kWPerMW }},
		)
	}
	if f.hasStore() {
		stores = append(
			stores,
			quantity{
				"Hydrogen store",
				"t",
				3,
				func(y results.YearRow) float64 { return y.StorageCapacityKg / kgPerTonne },
			},
		)
	}
	if f.Uses(results.WithBattery) {
		stores = append(
			stores,
			quantity{"Battery", "MWh", 3, func(y results.YearRow) float64 { return y.BatteryCapacityKWh / kWPerMW }},
		)
	}
	return sources, stores
}

// addSizes gives a figure a panel for the sources and one for each store.
func (f *facts) addSizes(figure *chart.Figure, rows []results.YearRow, word string) {
	sources, stores := f.sizes()
	if len(sources) > 0 {
		panel := yearPanel(f.sourcesName(), fromZero("Capacity", "MW"))
		for i, size := range sources {
			figure.Legend.Keys = append(figure.Legend.Keys, chart.Key{Label: size.name, Style: chart.Nth(i)})
			panel.Series = append(panel.Series, size.over(rows, chart.Nth(i), word))
		}
		figure.Panels = append(figure.Panels, panel)
	}
	for _, size := range stores {
		figure.Panels = append(
			figure.Panels,
			yearPanel(size.name, fromZero("Capacity", size.unit), size.over(rows, chart.Base, word)),
		)
	}
}

// columnsFor leaves no panel alone in its row.
func columnsFor(panels []chart.Panel) int {
	if len(panels) == 4 {
		return 2
	}
	return min(len(panels), 3)
}

// newKWhPerKg is the energy demand of new stacks at full load.
func (f *facts) newKWhPerKg(point results.Point) float64 {
	if f.Spec.Scenario.Electrolyzer.DataSheet() != nil {
		return f.valueAt(point, "electrolyzer.curve.100.energyKWhPerKg")
	}
	return f.valueAt(point, "electrolyzer.energyKWhPerKg")
}

func (f *facts) yearsFigure() *chart.Figure {
	figure := &chart.Figure{
		Name:  "stack-years",
		Title: "Sizes and energy demand by year",
		Caption: "The years of the " + f.goal.best + " life. A size is chosen anew for each year, unless it is fixed or kept for life. " +
			"The energy demand is that at full load, at the end of each year." + f.atBest(),
	}
	f.addSizes(figure, f.life, "year")
	newKWhPerKg := f.newKWhPerKg(f.best.Point)
	figure.Panels = append(
		figure.Panels,
		yearPanel(
			"Energy demand",
			chart.Axis{Label: "Energy demand", Unit: "kWh/kg", Include: []float64{newKWhPerKg}},
			yearSeries(
				f.life,
				chart.Base,
				"Energy demand",
				"kWh/kg",
				2,
				func(y results.YearRow) float64 { return newKWhPerKg * (1 + y.EnergyIncreasePercent/100) },
			),
		),
	)
	figure.Columns = columnsFor(figure.Panels)
	return figure
}

func tonnesOf(year results.YearRow) float64 { return year.HydrogenKg / kgPerTonne }

func (f *facts) outputSentence() string {
	first, last := f.life[0], f.life[len(f.life)-1]
	text := "The plant makes " + rounded(tonnesOf(first)) + " t of hydrogen in the first year"
	if len(f.life) > 1 {
		text += fmt.Sprintf(" and %s t in year %d", rounded(tonnesOf(last)), last.Year)
	}
	return fmt.Sprintf(
		"%s. The stacks run for %s hours in all.%s",
		text,
		fixed(sumOf(f.life, operatingHoursOf), 0),
		f.atBest(),
	)
}

func operatingHoursOf(year results.YearRow) float64 { return year.OperatingHours }

func (f *facts) outputFigure() *chart.Figure {
	figure := &chart.Figure{
		Name:    "output",
		Title:   "Output by year",
		Caption: "The years of the " + f.goal.best + " life.",
	}
	quantities := []quantity{{"Hydrogen", "t", 1, tonnesOf}, {"Operating hours", "h", 0, operatingHoursOf}}
	if f.Uses(results.WithMargin) {
		quantities = append(
			quantities,
			quantity{"Operating margin", f.Currency(), 0, func(y results.YearRow) float64 { return y.OperatingMargin }},
		)
		figure.Title = "Output and margin by year"
		figure.Caption += " The operating margin is the hydrogen at its price, less the costs of power and water. The electrolyzer's own costs are still to be paid from it."
	}
	for _, q := range quantities {
		figure.Panels = append(
			figure.Panels,
			yearPanel(q.name, chart.Axis{Label: q.name, Unit: q.unit}, q.over(f.life, chart.Base, "year")),
		)
	}
	figure.Columns, figure.Caption = columnsFor(figure.Panels), figure.Caption+f.atBest()
	return figure
}

var meanOutput = quantity{
	"Mean output",
	"t/year",
	1,
	func(y results.YearRow) float64 { return y.LifeMeanHydrogenKg / kgPerTonne },
}

func (f *facts) sizesFigure() *chart.Figure {
	figure := &chart.Figure{
		Name:    "sizes-by-life",
		Title:   "The plant for each stack life",
		Caption: "Each life is planned by itself. A size that is chosen anew each year is shown for that life's last year. The dashed line marks the " + f.goal.best + " life." + f.atBest(),
	}
	f.addSizes(figure, f.best.years, "life")
	if f.Uses(results.WithAsProduced) {
		figure.Panels = append(
			figure.Panels,
			yearPanel(
				meanOutput.name,
				chart.Axis{Label: "Hydrogen", Unit: meanOutput.unit},
				meanOutput.over(f.best.years, chart.Base, "life"),
			),
		)
	}
	for i := range figure.Panels {
		figure.Panels[i].X.Label, figure.Panels[i].Rules = lifeLabel, []chart.Rule{
			{At: float64(f.best.BestLifeYears), Style: referenceLine},
		}
	}
	figure.Columns = columnsFor(figure.Panels)
	return figure
}

func (f *facts) sizesTable() table {
	sources, stores := f.sizes()
	quantities := slices.Concat(
		sources,
		stores,
		[]quantity{
			meanOutput,
			{"Operating hours in all", "h", 0, func(y results.YearRow) float64 { return y.LifeOperatingHours }},
		},
	)
	o := f.goal.outcome
	t := table{
		Anchor:  "sizes",
		Caption: "The sizes, output and operating hours of each life.",
		Columns: numberColumns("Life (years)", o.name()+" ("+f.unitOf(o)+")"),
	}
	t.Columns = append(
		t.Columns,
		numberColumns(column(quantities, func(q quantity) string { return q.name + " (" + q.unit + ")" })...)...)
	for _, year := range f.best.years {
		cells := column(quantities, func(q quantity) string { return fixed(q.of(year), q.decimals) })
		t.Rows = append(
			t.Rows,
			tableRow{
				Cells:  append([]string{whole(year.Year), o.cell(f.goal.of(year))}, cells...),
				Marked: year.Year == f.best.BestLifeYears,
			},
		)
	}
	return t
}
