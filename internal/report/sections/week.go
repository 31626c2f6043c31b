package sections

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/stacklife/stacklife/internal/report/chart"
	"github.com/stacklife/stacklife/internal/report/facts"
	"github.com/stacklife/stacklife/internal/report/list"
	"github.com/stacklife/stacklife/internal/spec/param"
	"github.com/stacklife/stacklife/internal/study/results"
	"github.com/stacklife/stacklife/internal/words"
)

const (
	hoursPerWeek = 7 * hoursPerDay
	// weekHoverHours is how many hours apart the week's panels offer their values.
	weekHoverHours = 3
)

var dayAxis = chart.Axis{Label: "Day of the year", Tight: true, Whole: true}

func dayOf(hour results.Hour) float64 { return 1 + float64(hour.Hour-1)/hoursPerDay }

func timeOf(hour results.Hour) string {
	return fmt.Sprintf("Day %d, hour %d", dayNumberOf(hour), (hour.Hour-1)%hoursPerDay+1)
}

// week is the hours of one week.
type week []results.Hour

// typicalWeek is the week whose supply is the median of all weeks'.
func typicalWeek(hours []results.Hour) week {
	weeks := slices.Collect(slices.Chunk(week(hours), hoursPerWeek))
	weeks = weeks[:max(len(hours)/hoursPerWeek, 1)]
	slices.SortStableFunc(weeks, func(a, b week) int {
		return cmp.Compare(list.Sum(a, supplyOf), list.Sum(b, supplyOf))
	})
	return weeks[len(weeks)/2]
}

func weekFigure(f *facts.Facts, flows balance) *chart.Figure {
	w := typicalWeek(f.Hours)
	caption := "Hour by hour, in the first year. In every hour the sources in a) equal the uses in b)."
	ppas := f.Spec.Scenario.PPAs
	if len(ppas) > 0 && len(f.Hours) > hoursPerWeek {
		sources := words.MidSentence(facts.SourcesName(ppas))
		caption += " Half of the year's weeks have more power from the " + sources + ", and half have less."
	}
	panels := []chart.Panel{
		w.stackedPanel("Where the power comes from", flows.sources),
		w.stackedPanel("Where the power goes", flows.uses),
	}
	if f.Uses(results.WithMarket) {
		perMWh := func(h results.Hour) float64 { return h.PricePerKWh * facts.KWPerMW }
		price := w.linePanel("Market price", fromZero("Price", f.Currency()+"/MWh"), 2, perMWh)
		if exemptsHours(f) {
			exemptPerMWh := f.Value(param.MarketMatchingExemptUpToPerKWh) * facts.KWPerMW
			price.Rules = []chart.Rule{{At: exemptPerMWh, Horizontal: true, Style: referenceLine}}
			caption += " Hours with a price up to the dashed line are exempt from matching."
		}
		panels = append(panels, price)
	}
	panels = append(panels, w.linePanel("Load of the stacks", loadAxis, 1, loadOf))
	drawn := flows.all()
	if f.Value(param.ElectrolyzerStartCostPerKW) > 0 {
		states := stackStates(f)
		panel := w.stackedPanel("Stacks that are warm", states)
		panel.Y = fromZero("Nominal power", "MW")
		panels, drawn = append(panels, panel), append(drawn, states...)
		caption += " The other stacks in service are cold, and cost a start when they run again."
	}
	if storesHydrogen(f) {
		axis := chart.Axis{Label: "Hydrogen in store", Unit: "t"}
		panels = append(panels, w.linePanel("Hydrogen store", axis, 3, storedTonnesOf))
	}
	if f.Life[0].BatteryCapacityKWh > noiseKW(f) {
		mWh := func(h results.Hour) float64 { return h.BatteryChargeKWh / facts.KWPerMW }
		panels = append(panels, w.linePanel("Battery", fromZero("Energy in the battery", "MWh"), 3, mWh))
	}
	return &chart.Figure{
		Name:    "week",
		Title:   "A week of operation",
		Caption: caption + f.AtBest(),
		Columns: 2,
		Legend:  flowLegend(drawn),
		Panels:  panels,
	}
}

// stackStates has the stacks in service that are not cold.
func stackStates(f *facts.Facts) []flow {
	inServiceKW := f.NominalPowerKW() * cmp.Or(f.Value(param.ElectrolyzerAvailabilityPercent), 100) / 100
	runningKW := func(h results.Hour) float64 { return max(inServiceKW-h.StandbyKW-h.OffKW, 0) }
	states := []flow{{"Stacks running", filled(chart.PaleBlue), runningKW}}
	if f.Uses(results.WithStandby) {
		standbyKW := func(h results.Hour) float64 { return h.StandbyKW }
		states = append(states, flow{keptWarm.name, keptWarm.style, standbyKW})
	}
	return states
}

func (w week) linePanel(title string, y chart.Axis, decimals int, value func(results.Hour) float64) chart.Panel {
	series := chart.Series{Style: plainLine}
	for i, hour := range w {
		point := chart.Point{X: dayOf(hour), Y: value(hour)}
		if i%weekHoverHours == 0 {
			point.Hover = fmt.Sprintf("%s: %s %s", timeOf(hour), words.Fixed(point.Y, decimals), y.Unit)
		}
		series.Points = append(series.Points, point)
	}
	return chart.Panel{Title: title, X: dayAxis, Y: y, Series: []chart.Series{series}}
}

func (w week) stackedPanel(title string, flows []flow) chart.Panel {
	panel := chart.Panel{Title: title, X: dayAxis, Y: fromZero("Power", "MW")}
	days, top := list.Map(w, dayOf), make([]float64, len(w))
	for _, drawn := range flows {
		band := chart.Band{X: days, Low: top, High: slices.Clone(top), Style: drawn.style}
		for i, hour := range w {
			band.High[i] += drawn.kW(hour) / facts.KWPerMW
		}
		panel.Bands = append(panel.Bands, band)
		top = band.High
	}
	// A series with no style draws nothing, but offers its values to the pointer.
	var values chart.Series
	for i := 0; i < len(w); i += weekHoverHours {
		parts := list.Map(flows, func(drawn flow) string {
			return drawn.name + " " + words.Fixed(drawn.kW(w[i])/facts.KWPerMW, 1) + " MW"
		})
		hover := timeOf(w[i]) + ": " + strings.Join(parts, ", ")
		values.Points = append(values.Points, chart.Point{X: days[i], Y: top[i], Hover: hover})
	}
	panel.Series = []chart.Series{values}
	return panel
}
