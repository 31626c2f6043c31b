package report

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/stacklife/stacklife/internal/model/plant"
	"github.com/stacklife/stacklife/internal/report/chart"
	"github.com/stacklife/stacklife/internal/study/results"
)

const (
	hoursPerWeek = 7 * hoursPerDay
	// weekHoverHours is how many hours apart the week's panels offer their values.
	weekHoverHours = 3
	// With more sources than maxDrawnSources the colours run out, so they are drawn as one.
	maxDrawnSources = 4
)

// flow is power that enters or leaves the plant.
type flow struct {
	name  string
	style chart.Style
	kW    func(results.Hour) float64
}

func supplyOf(hour results.Hour) float64 { return plant.Sum(hour.SupplyKW) }
func boughtOf(hour results.Hour) float64 { return hour.BoughtKW }
func soldOf(hour results.Hour) float64   { return hour.SoldKW }

var (
	batteryStyle = chart.Style{Color: chart.Wine}
	boughtFlow   = flow{"Bought", chart.Style{Color: chart.Orange}, boughtOf}
	soldFlow     = flow{"Sold", chart.Style{Color: chart.Sky}, soldOf}
)

// flows lists the sources and the uses of power that are not zero all year. The two balance in every hour.
func (f *facts) flows() (sources, uses []flow) {
	ppas := f.Spec.Scenario.PPAs
	for i, ppa := range ppas {
		sources = append(
			sources,
			flow{
				ppa.Name,
				chart.Style{Color: chart.Nth(i).Color},
				func(h results.Hour) float64 { return h.SupplyKW[i] },
			},
		)
	}
	if len(ppas) > maxDrawnSources {
		sources = []flow{{f.sourcesName(), chart.Style{Color: chart.Blue}, supplyOf}}
	}
	sources = append(
		sources,
		boughtFlow,
		flow{"From the battery", batteryStyle, func(h results.Hour) float64 { return h.DischargedKW }},
	)
	uses = []flow{
		{"Electrolyzer", chart.Style{Color: chart.Grey}, func(h results.Hour) float64 { return h.ElectrolyzerKW }},
		{"To the battery", batteryStyle, func(h results.Hour) float64 { return h.ChargedKW }},
		soldFlow,
		{"Surplus", chart.Style{Color: chart.PaleGrey}, func(h results.Hour) float64 { return h.SurplusKW }},
	}
	noise := f.noiseKW()
	idle := func(candidate flow) bool {
		return !slices.ContainsFunc(f.hours, func(h results.Hour) bool { return candidate.kW(h) > noise })
	}
	return slices.DeleteFunc(sources, idle), slices.DeleteFunc(uses, idle)
}

// noiseKW is the power below which a flow is only the solver's tolerance.
func (f *facts) noiseKW() float64 {
	return 1e-6 * f.valueAt(f.best.Point, "electrolyzer.nominalPowerKW")
}

func legendOf(flows ...flow) chart.Legend {
	var legend chart.Legend
	for _, drawn := range flows {
		key := chart.Key{Label: drawn.name, Style: drawn.style}
		if key.Style == batteryStyle {
			key.Label = "Battery"
		}
		if !slices.Contains(legend.Keys, key) {
			legend.Keys = append(legend.Keys, key)
		}
	}
	return legend
}

// typicalWeek is the week whose supply is the median of all weeks'.
func (f *facts) typicalWeek() []results.Hour {
	weeks := slices.Collect(slices.Chunk(f.hours, hoursPerWeek))
	weeks = weeks[:max(len(f.hours)/hoursPerWeek, 1)]
	slices.SortStableFunc(
		weeks,
		func(a, b []results.Hour) int { return cmp.Compare(sumOf(a, supplyOf), sumOf(b, supplyOf)) },
	)
	return weeks[len(weeks)/2]
}

func dayOf(hour results.Hour) float64 { return 1 + float64(hour.Hour-1)/hoursPerDay }

func timeOf(hour results.Hour) string {
	return fmt.Sprintf("Day %d, hour %d", (hour.Hour-1)/hoursPerDay+1, (hour.Hour-1)%hoursPerDay+1)
}

var dayAxis = chart.Axis{Label: "Day of the year", Tight: true, Whole: true}

func (f *facts) weekFigure() *chart.Figure {
	week := f.typicalWeek()
	sources, uses := f.flows()
	figure := &chart.Figure{
		Name:    "week",
		Title:   "A week of operation",
		Columns: 2,
		Legend:  legendOf(slices.Concat(sources, uses)...),
		Caption: "Hour by hour, in the first year. In every hour the sources in a) equal the uses in b).",
		Panels: []chart.Panel{
			stackedPanel("Where the power comes from", week, sources),
			stackedPanel("Where the power goes", week, uses),
		},
	}
	if len(f.Spec.Scenario.PPAs) > 0 && len(f.hours) > hoursPerWeek {
		figure.Caption += " Half of the year's weeks have more power from the " + midSentence(f.sourcesName()) + ", and half have less."
	}
	add := func(title string, y chart.Axis, decimals int, value func(results.Hour) float64) *chart.Panel {
		series := chart.Series{Style: plainLine}
		for i, hour := range week {
			point := chart.Point{X: dayOf(hour), Y: value(hour)}
			if i%weekHoverHours == 0 {
				point.Hover = fmt.Sprintf("%s: %s %s", timeOf(hour), fixed(point.Y, decimals), y.Unit)
			}
			series.Points = append(series.Points, point)
		}
		figure.Panels = append(
			figure.Panels,
			chart.Panel{Title: title, X: dayAxis, Y: y, Series: []chart.Series{series}},
		)
		return &figure.Panels[len(figure.Panels)-1]
	}
	if f.Uses(results.WithMarket) {
		price := add(
			"Market price",
			fromZero("Price", f.Currency()+"/MWh"),
			2,
			func(h results.Hour) float64 { return h.PricePerKWh * kWPerMW },
		)
		if perKWh, exempts := f.exemptUpToPerKWh(); exempts {
			price.Rules = []chart.Rule{{At: perKWh * kWPerMW, Horizontal: true, Style: referenceLine}}
			figure.Caption += " Hours with a price up to the dashed line are exempt from matching."
		}
	}
	add("Load of the stacks", loadAxis, 1, loadOf)
	if f.storesHydrogen() {
		add(
			"Hydrogen store",
			chart.Axis{Label: "Hydrogen in store", Unit: "t"},
			3,
			func(h results.Hour) float64 { return h.StorageLevelKg / kgPerTonne },
		)
	}
	if f.life[0].BatteryCapacityKWh > f.noiseKW() {
		add(
			"Battery",
			fromZero("Energy in the battery", "MWh"),
			3,
			func(h results.Hour) float64 { return h.BatteryChargeKWh / kWPerMW },
		)
	}
	figure.Caption += f.atBest()
	return figure
}

func stackedPanel(title string, hours []results.Hour, flows []flow) chart.Panel {
	panel := chart.Panel{Title: title, X: dayAxis, Y: fromZero("Power", "MW")}
	days, top := column(hours, dayOf), make([]float64, len(hours))
	for _, drawn := range flows {
		band := chart.Band{X: days, Low: top, High: slices.Clone(top), Style: drawn.style}
		for i, hour := range hours {
			band.High[i] += drawn.kW(hour) / kWPerMW
		}
		panel.Bands, top = append(panel.Bands, band), band.High
	}
	// A series with no style draws nothing, but offers its values to the pointer.
	var values chart.Series
	for i := 0; i < len(hours); i += weekHoverHours {
		parts := column(
			flows,
			func(drawn flow) string { return drawn.name + " " + fixed(drawn.kW(hours[i])/kWPerMW, 1) + " MW" },
		)
		values.Points = append(
			values.Points,
			chart.Point{X: days[i], Y: top[i], Hover: timeOf(hours[i]) + ": " + strings.Join(parts, ", ")},
		)
	}
	panel.Series = []chart.Series{values}
	return panel
}
