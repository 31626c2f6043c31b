package sections

import (
	"fmt"
	"math"
	"slices"

	"github.com/stacklife/stacklife/internal/report/chart"
	"github.com/stacklife/stacklife/internal/report/facts"
	"github.com/stacklife/stacklife/internal/report/list"
	"github.com/stacklife/stacklife/internal/study/results"
	"github.com/stacklife/stacklife/internal/words"
)

// powerSection is for any plant whose hourly operation is not the paper's.
func powerSection(f *facts.Facts) Section {
	if !f.Uses(results.WithPowerBalance) {
		return Section{}
	}
	flows := balanceOf(f)
	if len(flows.sources) == 0 {
		return Section{}
	}
	return Section{
		Anchor: "power",
		Title:  "Power, hour by hour and month by month",
		Paragraphs: list.NonEmpty(
			tradeSentence(f),
			tradingProfitSentence(f),
			wasteSentence(f),
			shortfallSentence(f),
			minLoadSentence(f),
		),
		Figures: []*chart.Figure{weekFigure(f, flows), monthFigure(f, flows)},
		Tables:  []Table{monthTable(f, flows)},
	}
}

func energy(kWh float64) string {
	if kWh < facts.KWhPerGWh {
		return words.Fixed(kWh/facts.KWPerMW, 1) + " MWh"
	}
	return words.Rounded(kWh/facts.KWhPerGWh) + " GWh"
}

func tradeSentence(f *facts.Facts) string {
	var trades []string
	if f.Uses(results.WithPurchase) {
		trades = append(trades, "buys "+energy(f.PerLifeYear(func(y year) float64 { return y.BoughtKWh })))
	}
	if f.Uses(results.WithSale) {
		trades = append(trades, "sells "+energy(f.PerLifeYear(func(y year) float64 { return y.SoldKWh })))
	}
	if len(trades) == 0 {
		return ""
	}
	return fmt.Sprintf("In an average year of the %s life, the plant %s on the market.%s",
		f.Goal.Best, words.Listed(trades), f.AtBest())
}

func tradingProfitSentence(f *facts.Facts) string {
	perYear, perKg := f.TradingProfit()
	const meaning = "Trading profit is what the sales earn, less what the sold power costs. "
	amount := words.Rounded(math.Abs(perYear)) + " " + f.PerYear()
	switch {
	case math.Abs(perYear) < 1:
		return ""
	case perYear < 0:
		return meaning + "Here it is a loss of " + amount + ", so the sales only recover a part of that cost."
	case !f.Goal.Outcome.IsLCOH():
		return meaning + "Here it is " + amount + "."
	}
	return meaning + "Here it is " + amount + ", or " + f.LCOH(perKg) + "."
}

func wasteSentence(f *facts.Facts) string {
	wastedKWh := f.PerLifeYear(func(y year) float64 { return y.WastedKWh })
	switch {
	case !f.Uses(results.WithMarket):
		return ""
	case wastedKWh < noiseKW(f)*float64(len(f.Hours)):
		return "The plant wastes no energy."
	}
	return "The plant wastes " + energy(wastedKWh) + " a year on purpose, by running the stacks below their " +
		"best efficiency or by charging and discharging a battery at once. " +
		"This pays at negative prices, and in exempt hours that count toward monthly matching. " +
		"A real plant may not be able or allowed to do it."
}

func shortfallSentence(f *facts.Facts) string {
	if !f.Uses(results.WithShortfall) {
		return ""
	}
	shortKg := f.PerLifeYear(func(y year) float64 { return y.ShortfallKg })
	demandKg := shortKg + f.PerLifeYear(func(y year) float64 { return y.HydrogenKg })
	return fmt.Sprintf("The plant leaves %s t of demand a year unmet (%s %%), and pays the shortfall price for it.",
		words.Fixed(shortKg/facts.KgPerTonne, 1), words.Fixed(100*shortKg/demandKg, 2))
}

func minLoadSentence(f *facts.Facts) string {
	if !f.Uses(results.WithMinLoad) {
		return ""
	}
	gap := slices.Max(list.Map(f.Life, func(y year) float64 { return y.MinLoadGap }))
	if gap <= 0 {
		return "The operation keeps the minimum load, and no other that keeps it is better (min_load_gap is 0)."
	}
	return "The operation keeps the minimum load. A better choice of the hours in which the plant is off " +
		"could save at most " + words.Significant(100*gap, 2) + " % of a year's operating cost (min_load_gap)."
}
