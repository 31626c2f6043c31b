package sections

import (
	"fmt"
	"slices"
	"time"

	"github.com/stacklife/stacklife/api/v1alpha1"
	"github.com/stacklife/stacklife/internal/report/chart"
	"github.com/stacklife/stacklife/internal/report/facts"
	"github.com/stacklife/stacklife/internal/report/list"
	"github.com/stacklife/stacklife/internal/spec/timeline"
	"github.com/stacklife/stacklife/internal/study/results"
	"github.com/stacklife/stacklife/internal/words"
)

// month is the hours of the first year that lie in one calendar month.
type month struct {
	name  string
	hours []results.Hour
}

func (m month) gWh(drawn flow) float64 { return list.Sum(m.hours, drawn.kW) / facts.KWhPerGWh }

func (m month) hover(drawn flow) string {
	return fmt.Sprintf("%s, %s: %s GWh", m.name, drawn.name, words.Fixed(m.gWh(drawn), 3))
}

func monthsOf(hours []results.Hour) []month {
	var months [time.December]month
	for _, hour := range hours {
		if hour.Month >= 1 && hour.Month <= len(months) {
			m := &months[hour.Month-1]
			m.name = time.Month(hour.Month).String()[:3]
			m.hours = append(m.hours, hour)
		}
	}
	return slices.DeleteFunc(months[:], func(m month) bool { return m.hours == nil })
}

var matchingRules = map[v1alpha1.MatchingPeriod]string{
	v1alpha1.MatchingYear: "Under yearly matching a month may buy more than it sells, but the year may not.",
	v1alpha1.MatchingMonth: "Under monthly matching, a month's purchases in hours that are not exempt " +
		"may not exceed its sales plus the plant's use of its own power in exempt hours. " +
		"The year may not buy more than it sells.",
	v1alpha1.MatchingHour: "Under hourly matching the plant buys only in exempt hours, " +
		"and the year may not buy more than it sells.",
}

// firstMatching is the rule of the first year, which a timeline may have changed or may only bring later.
func firstMatching(f *facts.Facts) v1alpha1.Matching {
	market := timeline.Of(f.Spec.Scenario).In(0, 0).Market
	if !f.Uses(results.WithMatching) || market.Matching == nil {
		return v1alpha1.Matching{Period: v1alpha1.MatchingNone}
	}
	return *market.Matching
}

func matchingPeriod(f *facts.Facts) v1alpha1.MatchingPeriod { return firstMatching(f).Period }

func exemptsHours(f *facts.Facts) bool {
	period := matchingPeriod(f)
	isStrict := period == v1alpha1.MatchingMonth || period == v1alpha1.MatchingHour
	return isStrict && firstMatching(f).ExemptUpToPerKWh != nil
}

// matchingSides are the purchases that the rule counts, and what must make up for them.
func matchingSides(f *facts.Facts) (counted, cover flow) {
	if !exemptsHours(f) || matchingPeriod(f) != v1alpha1.MatchingMonth {
		return bought, sold
	}
	counted = flow{"Bought in hours not exempt", filled(chart.Black), func(h results.Hour) float64 {
		if h.Exempt {
			return 0
		}
		return h.BoughtKW
	}}
	cover = flow{"Allowed by the rule", filled(chart.PaleBlue), func(h results.Hour) float64 {
		if h.Exempt {
			return supplyOf(h) - h.SurplusKW
		}
		return h.SoldKW
	}}
	return counted, cover
}

func monthFigure(f *facts.Facts, flows balance) *chart.Figure {
	months := monthsOf(f.Hours)
	figure := &chart.Figure{
		Name:    "months",
		Title:   "The energy balance by month",
		Caption: "The first year, with sources above zero and uses below.",
		Legend:  flowLegend(flows.all()),
		Panels:  []chart.Panel{balancePanel(months, flows)},
	}
	rule, matches := matchingRules[matchingPeriod(f)]
	if matches {
		counted, cover := matchingSides(f)
		figure.Panels = append(figure.Panels, matchingPanel(months, counted, cover))
		figure.Legend = flowLegend(append(flows.all(), counted, cover))
		figure.Caption += " " + rule + " This models the rule; it is not a certification."
	}
	figure.Columns = len(figure.Panels)
	figure.Caption += f.AtBest()
	return figure
}

func monthPanel(title string, months []month) chart.Panel {
	names := list.Map(months, func(m month) string { return m.name })
	return chart.Panel{Title: title, X: chart.Axis{Label: "Month (UTC)", Names: names}, Y: fromZero("Energy", "GWh")}
}

func balancePanel(months []month, flows balance) chart.Panel {
	panel := monthPanel("Sources and uses", months)
	panel.Rules = []chart.Rule{zeroLine}
	for i, m := range months {
		var bars pile
		for _, source := range flows.sources {
			panel.Bars = append(panel.Bars, bars.add(float64(i), m.gWh(source), source.style, m.hover(source)))
		}
		for _, use := range flows.uses {
			panel.Bars = append(panel.Bars, bars.add(float64(i), -m.gWh(use), use.style, m.hover(use)))
		}
	}
	return panel
}

func matchingPanel(months []month, counted, cover flow) chart.Panel {
	panel := monthPanel("Purchases against the matching rule", months)
	for i, m := range months {
		at := float64(i)
		left := barAt(at, 0, m.gWh(counted), counted.style, m.hover(counted))
		right := barAt(at, 0, m.gWh(cover), cover.style, m.hover(cover))
		left.X1, right.X0 = at, at
		panel.Bars = append(panel.Bars, left, right)
	}
	return panel
}

func monthTable(f *facts.Facts, flows balance) Table {
	columns := flows.all()
	counted, cover := matchingSides(f)
	if counted.name != bought.name {
		columns = append(columns, counted, cover)
	}
	t := Table{Anchor: "energy", Caption: "The first year's energy by month, in GWh."}
	t.addNumberColumns("Month")
	t.addNumberColumns(list.Map(columns, func(c flow) string { return c.name })...)
	months := monthsOf(f.Hours)
	for i, m := range append(months, month{"Year", f.Hours}) {
		cells := list.Map(columns, func(c flow) string { return words.Fixed(m.gWh(c), 3) })
		t.Rows = append(t.Rows, Row{Cells: append([]string{m.name}, cells...), Marked: i == len(months)})
	}
	return t
}
