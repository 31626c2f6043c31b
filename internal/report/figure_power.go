package report

import (
	"fmt"
	"math"
	"slices"
	"time"

	"github.com/stacklife/stacklife/api/v1alpha1"
	"github.com/stacklife/stacklife/internal/report/chart"
	"github.com/stacklife/stacklife/internal/study/results"
)

const kWhPerGWh = 1e6

// powerSection is for any plant whose hourly operation is not the paper's.
func (f *facts) powerSection() section {
	if !f.Uses(results.WithPowerBalance) {
		return section{}
	} else if sources, _ := f.flows(); len(sources) == 0 {
		return section{}
	}
	months := f.months()
	return section{
		Anchor: "power",
		Title:  "Power, hour by hour and month by month",
		Paragraphs: nonEmpty(
			f.tradeSentence(),
			f.tradingProfitSentence(),
			f.wasteSentence(),
			f.shortfallSentence(),
			f.minLoadSentence(),
		),
		Figures: []*chart.Figure{f.weekFigure(), f.monthFigure(months)},
		Tables:  []table{f.monthTable(months)},
	}
}

// perLifeYear is the mean of a value over the years of the best life.
func (f *facts) perLifeYear(value func(results.YearRow) float64) float64 {
	return sumOf(f.life, value) / float64(len(f.life))
}

func (f *facts) tradeSentence() string {
	var trades []string
	if f.Uses(results.WithPurchase) {
		trades = append(trades, "buys "+energy(f.perLifeYear(func(y results.YearRow) float64 { return y.BoughtKWh })))
	}
	if f.Uses(results.WithSale) {
		trades = append(trades, "sells "+energy(f.perLifeYear(func(y results.YearRow) float64 { return y.SoldKWh })))
	}
	if len(trades) == 0 {
		return ""
	}
	return fmt.Sprintf(
		"In an average year of the %s life, the plant %s on the market.%s",
		f.goal.best,
		listed(trades),
		f.atBest(),
	)
}

// tradingProfit is that of an average year, and of a kilogram as the LCOH counts it.
func (f *facts) tradingProfit() (perYear, perKg float64) {
	perYear = f.perLifeYear(func(y results.YearRow) float64 { return y.TradingProfit })
	return perYear, perYear / f.perLifeYear(func(y results.YearRow) float64 { return y.HydrogenKg + y.ShortfallKg })
}

func (f *facts) tradingProfitSentence() string {
	perYear, perKg := f.tradingProfit()
	const meaning = "Trading profit is what the sales earn, less what the sold power costs. "
	switch {
	case math.Abs(perYear) < 1:
		return ""
	case perYear < 0:
		return meaning + "Here it is a loss of " + rounded(-perYear) + " " + f.perYear() + ", so the sales only recover a part of that cost."
	case !f.goal.outcome.isLCOH():
		return meaning + "Here it is " + f.worth(perYear) + "."
	}
	return fmt.Sprintf("%sHere it is %s %s, or %s.", meaning, rounded(perYear), f.perYear(), f.lcoh(perKg))
}

// tradingSentence belongs to the answer, since such a profit owes nothing to hydrogen and may not last.
func (f *facts) tradingSentence() string {
	profit, perKg := f.tradingProfit()
	if f.goal.outcome.isLCOH() {
		profit = perKg
	}
	value := f.goal.of(f.best.bestYear())
	if !(100*profit > nearPercent*math.Abs(value)) {
		return ""
	}
	return fmt.Sprintf("The %s includes a profit of %s from trading power. Without that profit it would be %s.",
		f.goal.outcome.noun(), f.gap(profit), f.worth(value+f.goal.sign*profit))
}

func (f *facts) wasteSentence() string {
	wastedKWh := f.perLifeYear(func(y results.YearRow) float64 { return y.WastedKWh })
	switch {
	case !f.Uses(results.WithMarket):
		return ""
	case wastedKWh < f.noiseKW()*float64(len(f.hours)):
		return "The plant wastes no energy."
	}
	return "The plant wastes " + energy(wastedKWh) + " a year on purpose, by running the stacks below their best efficiency or by charging and discharging a battery at once. " +
		"This pays at negative prices, and in exempt hours that count toward monthly matching. A real plant may not be able or allowed to do it."
}

func (f *facts) shortfallSentence() string {
	if !f.Uses(results.WithShortfall) {
		return ""
	}
	shortKg := f.perLifeYear(func(y results.YearRow) float64 { return y.ShortfallKg })
	demandKg := shortKg + f.perLifeYear(func(y results.YearRow) float64 { return y.HydrogenKg })
	return fmt.Sprintf(
		"The plant leaves %s t of demand a year unmet (%s %%), and pays the shortfall price for it.",
		fixed(shortKg/kgPerTonne, 1),
		fixed(100*shortKg/demandKg, 2),
	)
}

func (f *facts) minLoadSentence() string {
	if !f.Uses(results.WithMinLoad) {
		return ""
	}
	gap := slices.Max(column(f.life, func(y results.YearRow) float64 { return y.MinLoadGap }))
	if gap <= 0 {
		return "The operation keeps the minimum load, and no other that keeps it is better (min_load_gap is 0)."
	}
	return fmt.Sprintf("The operation keeps the minimum load. A better choice of the hours in which the plant is off could save at most %s %% of a year's operating cost (min_load_gap).",
		significant(100*gap, 2))
}

// month is the hours of the first year that lie in one calendar month.
type month struct {
	name  string
	hours []results.Hour
}

func (m month) gWh(kW func(results.Hour) float64) float64 { return sumOf(m.hours, kW) / kWhPerGWh }

func (f *facts) months() []month {
	var months [time.December]month
	for _, hour := range f.hours {
		if hour.Month >= 1 && hour.Month <= len(months) {
			m := &months[hour.Month-1]
			m.name, m.hours = time.Month(hour.Month).String()[:3], append(m.hours, hour)
		}
	}
	return slices.DeleteFunc(months[:], func(m month) bool { return m.hours == nil })
}

func (f *facts) matchingPeriod() v1alpha1.MatchingPeriod {
	if !f.Uses(results.WithMatching) {
		return v1alpha1.MatchingNone
	}
	return f.Spec.Scenario.Market.Matching.Period
}

func (f *facts) exemptUpToPerKWh() (perKWh float64, exempts bool) {
	const path = "market.matching.exemptUpToPerKWh"
	_, set := f.assumed[path]
	period := f.matchingPeriod()
	return f.valueAt(f.best.Point, path), set && (period == v1alpha1.MatchingMonth || period == v1alpha1.MatchingHour)
}

// matchingSides are the purchases that the rule counts, and what must make up for them.
func (f *facts) matchingSides() (counted, cover flow) {
	if _, exempts := f.exemptUpToPerKWh(); !exempts || f.matchingPeriod() != v1alpha1.MatchingMonth {
		return boughtFlow, soldFlow
	}
	counted = flow{"Bought in hours not exempt", chart.Style{Color: chart.Black}, func(h results.Hour) float64 {
		if h.Exempt {
			return 0
		}
		return h.BoughtKW
	}}
	cover = flow{"Allowed by the rule", chart.Style{Color: chart.PaleBlue}, func(h results.Hour) float64 {
		if h.Exempt {
			return supplyOf(h) - h.SurplusKW
		}
		return h.SoldKW
	}}
	return counted, cover
}

var matchingRules = map[v1alpha1.MatchingPeriod]string{
	v1alpha1.MatchingYear: "Under yearly matching a month may buy more than it sells, but the year may not.",
	v1alpha1.MatchingMonth: "Under monthly matching, a month's purchases in hours that are not exempt may not exceed its sales plus the plant's use of its own power in exempt hours. " +
		"The year may not buy more than it sells.",
	v1alpha1.MatchingHour: "Under hourly matching the plant buys only in exempt hours, and the year may not buy more than it sells.",
}

func (f *facts) monthFigure(months []month) *chart.Figure {
	sources, uses := f.flows()
	x := chart.Axis{Label: "Month (UTC)", Names: column(months, func(m month) string { return m.name })}
	hover := func(m month, drawn flow) string {
		return fmt.Sprintf("%s, %s: %s GWh", m.name, drawn.name, fixed(m.gWh(drawn.kW), 3))
	}
	balance := chart.Panel{Title: "Sources and uses", X: x, Y: fromZero("Energy", "GWh"), Rules: []chart.Rule{zeroLine}}
	for i, m := range months {
		var bars stack
		for _, source := range sources {
			balance.Bars = append(balance.Bars, bars.add(float64(i), m.gWh(source.kW), source.style, hover(m, source)))
		}
		for _, use := range uses {
			balance.Bars = append(balance.Bars, bars.add(float64(i), -m.gWh(use.kW), use.style, hover(m, use)))
		}
	}
	figure := &chart.Figure{
		Name:    "months",
		Title:   "The energy balance by month",
		Columns: 1,
		Panels:  []chart.Panel{balance},
		Legend: legendOf(
			slices.Concat(sources, uses)...),
		Caption: "The first year, with sources above zero and uses below.",
	}
	if rule, matches := matchingRules[f.matchingPeriod()]; matches {
		counted, cover := f.matchingSides()
		matching := chart.Panel{Title: "Purchases against the matching rule", X: x, Y: fromZero("Energy", "GWh")}
		for i, m := range months {
			at := float64(i)
			matching.Bars = append(
				matching.Bars,
				chart.Bar{
					X0:    at - barHalfWidth,
					X1:    at,
					Y1:    m.gWh(counted.kW),
					Style: counted.style,
					Hover: hover(m, counted),
				},
				chart.Bar{
					X0:    at,
					X1:    at + barHalfWidth,
					Y1:    m.gWh(cover.kW),
					Style: cover.style,
					Hover: hover(m, cover),
				},
			)
		}
		figure.Columns, figure.Panels, figure.Legend = 2, append(figure.Panels, matching), legendOf(slices.Concat(sources, uses, []flow{counted, cover})...)
		figure.Caption += " " + rule + " This models the rule; it is not a certification."
	}
	figure.Caption += f.atBest()
	return figure
}

func (f *facts) monthTable(months []month) table {
	sources, uses := f.flows()
	flows := slices.Concat(sources, uses)
	if counted, cover := f.matchingSides(); counted.name != boughtFlow.name {
		flows = append(flows, counted, cover)
	}
	t := table{Anchor: "energy", Caption: "The first year's energy by month, in GWh.", Columns: numberColumns("Month")}
	t.Columns = append(t.Columns, numberColumns(column(flows, func(c flow) string { return c.name })...)...)
	for i, m := range append(slices.Clone(months), month{"Year", f.hours}) {
		cells := column(flows, func(c flow) string { return fixed(m.gWh(c.kW), 3) })
		t.Rows = append(t.Rows, tableRow{Cells: append([]string{m.name}, cells...), Marked: i == len(months)})
	}
	return t
}
