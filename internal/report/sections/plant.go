package sections

import (
	"fmt"
	"slices"

	"github.com/stacklife/stacklife/internal/report/chart"
	"github.com/stacklife/stacklife/internal/report/facts"
	"github.com/stacklife/stacklife/internal/report/list"
	"github.com/stacklife/stacklife/internal/spec/param"
	"github.com/stacklife/stacklife/internal/study/results"
	"github.com/stacklife/stacklife/internal/words"
)

var (
	hydrogenMade   = quantity{"Hydrogen", "t", 1, func(y year) float64 { return y.HydrogenKg / facts.KgPerTonne }}
	operatingHours = quantity{"Operating hours", "h", 0, func(y year) float64 { return y.OperatingHours }}
	lifeHours      = quantity{"Operating hours in all", "h", 0, func(y year) float64 { return y.LifeOperatingHours }}
	meanOutput     = quantity{"Mean output", "t/year", 1, meanTonnesOf}
)

func meanTonnesOf(y year) float64 { return y.LifeMeanHydrogenKg / facts.KgPerTonne }

func plantSection(f *facts.Facts) Section {
	s := Section{Anchor: "plant", Title: "The plant over the stacks' life", Figures: []*chart.Figure{yearsFigure(f)}}
	if f.Uses(results.WithAsProduced) {
		s.Paragraphs = []string{outputSentence(f)}
		s.Figures = append(s.Figures, outputFigure(f))
	}
	if f.Uses(results.WithOwnLives) {
		s.Figures = append(s.Figures, sizesFigure(f))
		s.Tables = []Table{sizesTable(f)}
	}
	if len(f.Hours) > 0 {
		s.Figures = append(s.Figures, firstYearFigure(f))
	}
	return s
}

// sizes lists the size of each source, and then of a chosen electrolyzer and each store that the plant may have.
func sizes(f *facts.Facts) (sources, others []quantity) {
	for i, ppa := range f.Spec.Scenario.PPAs {
		bookedMW := func(y year) float64 { return y.BookedKW[i] / facts.KWPerMW }
		sources = append(sources, quantity{ppa.Name, "MW", 3, bookedMW})
	}
	if f.Uses(results.WithChosenSize) {
		mW := func(y year) float64 { return y.NominalPowerKW / facts.KWPerMW }
		others = append(others, quantity{"Electrolyzer", "MW", 3, mW})
	}
	if f.HasStore() {
		tonnes := func(y year) float64 { return y.StorageCapacityKg / facts.KgPerTonne }
		others = append(others, quantity{"Hydrogen store", "t", 3, tonnes})
	}
	if f.Uses(results.WithBattery) {
		mWh := func(y year) float64 { return y.BatteryCapacityKWh / facts.KWPerMW }
		others = append(others, quantity{"Battery", "MWh", 3, mWh})
	}
	return sources, others
}

// addSizes gives a figure a panel for the sources and one for each other part.
func addSizes(f *facts.Facts, figure *chart.Figure, rows []year, word string) {
	sources, others := sizes(f)
	if len(sources) > 0 {
		panel := yearPanel(facts.SourcesName(f.Spec.Scenario.PPAs), fromZero("Capacity", "MW"))
		for i, size := range sources {
			figure.Legend.Keys = append(figure.Legend.Keys, chart.Key{Label: size.name, Style: chart.Nth(i)})
			panel.Series = append(panel.Series, size.over(rows, chart.Nth(i), word))
		}
		figure.Panels = append(figure.Panels, panel)
	}
	for _, size := range others {
		panel := yearPanel(size.name, fromZero("Capacity", size.unit), size.over(rows, chart.Base, word))
		figure.Panels = append(figure.Panels, panel)
	}
}

// newKWhPerKg is the energy demand of new stacks at full load.
func newKWhPerKg(f *facts.Facts, point results.Point) float64 {
	if f.Spec.Scenario.Electrolyzer.DataSheet() != nil {
		return f.ValueAt(point, param.ElectrolyzerCurveEnergyKWhPerKg.Of("100"))
	}
	return f.ValueAt(point, param.ElectrolyzerEnergyKWhPerKg)
}

func yearsFigure(f *facts.Facts) *chart.Figure {
	figure := &chart.Figure{
		Name:  "stack-years",
		Title: "Sizes and energy demand by year",
		Caption: "The years of the " + f.Goal.Best + " life. " +
			"A size is chosen anew for each year, unless it is fixed or kept for life. " +
			"The energy demand is that at full load, at the end of each year." + f.AtBest(),
	}
	addSizes(f, figure, f.Life, "year")
	whenNew := newKWhPerKg(f, f.Best.Point)
	whenWorn := func(y year) float64 { return whenNew * (1 + y.EnergyIncreasePercent/100) }
	demand := quantity{"Energy demand", "kWh/kg", 2, whenWorn}
	axis := chart.Axis{Label: demand.name, Unit: demand.unit, Include: []float64{whenNew}}
	figure.Panels = append(figure.Panels, yearPanel(demand.name, axis, demand.over(f.Life, chart.Base, "year")))
	figure.Columns = columnsFor(figure.Panels)
	return figure
}

func outputSentence(f *facts.Facts) string {
	first, last := f.Life[0], f.Life[len(f.Life)-1]
	text := "The plant makes " + words.Rounded(hydrogenMade.of(first)) + " t of hydrogen in the first year"
	if len(f.Life) > 1 {
		text += fmt.Sprintf(" and %s t in year %d", words.Rounded(hydrogenMade.of(last)), last.Year)
	}
	hours := words.Fixed(list.Sum(f.Life, operatingHours.of), 0)
	return text + ". The stacks run for " + hours + " hours in all." + f.AtBest()
}

func outputFigure(f *facts.Facts) *chart.Figure {
	figure := &chart.Figure{Name: "output", Title: "Output by year"}
	figure.Caption = "The years of the " + f.Goal.Best + " life."
	quantities := []quantity{hydrogenMade, operatingHours}
	if f.Uses(results.WithMargin) {
		margin := quantity{"Operating margin", f.Currency(), 0, func(y year) float64 { return y.OperatingMargin }}
		quantities = append(quantities, margin)
		figure.Title = "Output and margin by year"
		figure.Caption += " The operating margin is the hydrogen at its price, less the costs of power and water." +
			" The electrolyzer's own costs are still to be paid from it."
	}
	for _, q := range quantities {
		panel := yearPanel(q.name, chart.Axis{Label: q.name, Unit: q.unit}, q.over(f.Life, chart.Base, "year"))
		figure.Panels = append(figure.Panels, panel)
	}
	figure.Columns = columnsFor(figure.Panels)
	figure.Caption += f.AtBest()
	return figure
}

func sizesFigure(f *facts.Facts) *chart.Figure {
	figure := &chart.Figure{
		Name:  "sizes-by-life",
		Title: "The plant for each stack life",
		Caption: "Each life is planned by itself. " +
			"A size that is chosen anew each year is shown for that life's last year. " +
			"The dashed line marks the " + f.Goal.Best + " life." + f.AtBest(),
	}
	addSizes(f, figure, f.Best.Years, "life")
	if f.Uses(results.WithAsProduced) {
		axis := chart.Axis{Label: "Hydrogen", Unit: meanOutput.unit}
		panel := yearPanel(meanOutput.name, axis, meanOutput.over(f.Best.Years, chart.Base, "life"))
		figure.Panels = append(figure.Panels, panel)
	}
	for i := range figure.Panels {
		figure.Panels[i].X = lifeAxis
		figure.Panels[i].Rules = []chart.Rule{{At: float64(f.Best.BestLifeYears), Style: referenceLine}}
	}
	figure.Columns = columnsFor(figure.Panels)
	return figure
}

func sizesTable(f *facts.Facts) Table {
	sources, others := sizes(f)
	quantities := slices.Concat(sources, others, []quantity{meanOutput, lifeHours})
	o := f.Goal.Outcome
	t := Table{Anchor: "sizes", Caption: "The sizes, output and operating hours of each life."}
	t.addNumberColumns("Life (years)", o.Name()+" ("+f.UnitOf(o)+")")
	t.addNumberColumns(list.Map(quantities, quantity.heading)...)
	for _, life := range f.Best.Years {
		cells := []string{words.Whole(life.Year), o.Cell(f.Goal.Of(life))}
		for _, q := range quantities {
			cells = append(cells, words.Fixed(q.of(life), q.decimals))
		}
		t.Rows = append(t.Rows, Row{Cells: cells, Marked: life.Year == f.Best.BestLifeYears})
	}
	return t
}
