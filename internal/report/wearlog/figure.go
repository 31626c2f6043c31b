// Package wearlog draws and words what a stack's log shows, for the command line and for the report.
package wearlog

import (
	"fmt"
	"math"
	"slices"
	"time"

	"github.com/stacklife/stacklife/internal/model/plant"
	"github.com/stacklife/stacklife/internal/model/wear"
	"github.com/stacklife/stacklife/internal/report/chart"
)

var (
	measuredStyle    = chart.Style{Color: chart.Sky, Marker: chart.Circle, Hollow: true}
	trendStyle       = chart.Style{Color: chart.Black, Line: chart.Solid}
	replacementStyle = chart.Style{Color: chart.Vermilion, Line: chart.Dashed}
	changeStyle      = chart.Style{Color: chart.Grey, Line: chart.Dotted}
)

// Figure draws the voltage at reference conditions over time, with its trend and the events in it.
func Figure(e *wear.Estimate) *chart.Figure {
	yearOf := func(moment time.Time) float64 { return moment.Sub(e.From).Hours() / plant.HoursPerYear }
	measured, trend := chart.Series{Style: measuredStyle}, chart.Series{Style: trendStyle}
	for i, v := range e.Voltages {
		year := yearOf(v.Time)
		hover := fmt.Sprintf("%s: %.4f V", date(v.Time), v.Volts)
		measured.Points = append(measured.Points, chart.Point{X: year, Y: v.Volts, Hover: hover})
		if i > 0 && replacedBetween(e, e.Voltages[i-1].Time, v.Time) {
			trend.Points = append(trend.Points, chart.Point{X: year, Y: math.NaN()})
		}
		trend.Points = append(trend.Points, chart.Point{X: year, Y: v.TrendVolts})
	}
	panel := chart.Panel{
		Title:  "Cell voltage " + conditions(e),
		X:      chart.Axis{Label: "Time since " + date(e.From), Unit: "years"},
		Y:      chart.Axis{Label: "Cell voltage", Unit: "V"},
		Series: []chart.Series{measured, trend},
	}
	keys := []chart.Key{{Label: "Measured", Style: measuredStyle}, {Label: "Trend", Style: trendStyle}}
	for _, event := range e.Events {
		key := chart.Key{Label: "Jump or change of pace", Style: changeStyle}
		if event.Kind == wear.Replacement {
			key = chart.Key{Label: "Replacement", Style: replacementStyle}
		}
		panel.Rules = append(panel.Rules, chart.Rule{At: yearOf(event.On), Style: key.Style})
		if !slices.Contains(keys, key) {
			keys = append(keys, key)
		}
	}
	return &chart.Figure{
		Name:  "measured-wear",
		Title: "The voltage at reference conditions",
		Caption: "Each point is a few days of the log, or one test. The effects of load, temperature and the time " +
			"since the last start are taken out. With meters alone, the voltage stands for the whole plant's energy.",
		Columns: 1,
		Legend:  chart.Legend{Keys: keys},
		Panels:  []chart.Panel{panel},
	}
}

func replacedBetween(e *wear.Estimate, from, to time.Time) bool {
	return slices.ContainsFunc(e.Events, func(event wear.Event) bool {
		return event.Kind == wear.Replacement && event.On.After(from) && !event.On.After(to)
	})
}

func conditions(e *wear.Estimate) string {
	text := "at full load"
	if e.ReferenceLoad != 1 {
		text = fmt.Sprintf("at %.0f %% load", 100*e.ReferenceLoad)
	}
	if e.ReferenceCelsius != 0 {
		text += fmt.Sprintf(" and %.0f °C", e.ReferenceCelsius)
	}
	return text
}
