package report

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/stacklife/stacklife/internal/model/plant"
	"github.com/stacklife/stacklife/internal/report/chart"
	"github.com/stacklife/stacklife/internal/study/results"
)

const (
	ratePath       = "degradation.rateMicrovoltsPerHour"
	percentPath    = "degradation.percentPer1000Hours"
	inflectionPath = "degradation.inflectionLoadPercent"
	factorPath     = "degradation.nominalRateFactor"
	idlePath       = "degradation.idleRatePercent"
	stopWearPath   = "degradation.stopMicrovolts"
	stopLoadPath   = "degradation.stopBelowLoadPercent"
)

var (
	ratePaths = []string{ratePath, percentPath, inflectionPath, factorPath, idlePath}
	stopPaths = []string{stopWearPath, stopLoadPath, idlePath}
)

func (f *facts) wearSection() section {
	s := section{Anchor: "wear", Title: "How the stacks wear"}
	wear := f.degradationAt(f.best.Point)
	// A rate per operating hour leaves out idle hours by itself, which needs no figure.
	_, perOperatingHour := f.assumed[percentPath]
	idleWear := wear.IdleRatePercent != 100 && (!perOperatingHour || wear.IdleRatePercent != 0)
	if a := f.gridAxis(ratePaths); a != nil || wear.DependsOnLoad() || idleWear {
		s.Figures = append(s.Figures, f.rateFigure(a))
	}
	if a := f.gridAxis(stopPaths); a != nil || wear.StopMicrovolts > 0 || idleWear {
		s.Figures = append(s.Figures, f.stopsFigure(a))
	}
	if len(s.Figures) == 0 {
		return section{}
	}
	return s
}

func (f *facts) degradationAt(point results.Point) plant.Degradation {
	// A scenario has one of the two rates, and the other reads as 0.
	const percentHours = 100 * 1000
	rate := f.valueAt(point, ratePath) + f.valueAt(point, percentPath)/percentHours*f.newKWhPerKg(point)/plant.KWhPerKgPerMicrovolt
	return plant.Degradation{
		RateMicrovoltsPerHour: rate, InflectionLoadPercent: f.valueAt(point, inflectionPath),
		NominalRateFactor: f.valueAt(point, factorPath), IdleRatePercent: f.valueAt(point, idlePath),
		StopMicrovolts: f.valueAt(point, stopWearPath), StopBelowLoadPercent: f.valueAt(point, stopLoadPath),
	}
}

// othersAtBest ends the caption of a figure that follows one axis, which may be nil.
func (f *facts) othersAtBest(a *axis) string {
	if a == nil {
		return f.atBest()
	} else if len(f.varied) > 1 {
		return " The other parameters are as at point " + strconv.Itoa(f.best.Number) + "."
	}
	return ""
}

// rateFigure draws the assumed rate for each value of an axis, or for the best point if that is nil.
func (f *facts) rateFigure(a *axis) *chart.Figure {
	figure := &chart.Figure{
		Name: "wear-rate", Title: "Wear rate over load", Columns: 1,
		Caption: "The assumed rise of the cell voltage for each hour at a load." + f.othersAtBest(a),
	}
	panel := chart.Panel{X: chart.Axis{Label: loadLabel}, Y: fromZero("Wear rate", "µV/h")}
	if a == nil {
		panel.Series = []chart.Series{rateCurve(f.degradationAt(f.best.Point), chart.Base, "")}
	} else {
		steps := a.FewSteps(f.best.Number, chart.MaxSeries)
		figure.Legend = a.legend(steps)
		for i, step := range steps {
			point := results.Point{Values: slices.Clone(f.best.Values)}
			point.Values[a.column] = a.Steps[step]
			panel.Series = append(
				panel.Series,
				rateCurve(f.degradationAt(point), figure.Legend.Keys[i].Style, capital(a.setting(a.Steps[step]))+", "),
			)
		}
	}
	figure.Panels = []chart.Panel{panel}
	return figure
}

// rateCurve has a point at each corner of the rate.
func rateCurve(wear plant.Degradation, style chart.Style, hoverPrefix string) chart.Series {
	curve := chart.Series{Style: style}
	stretch := func(fromPercent, toPercent, factor float64) {
		for _, load := range slices.Compact([]float64{fromPercent, min(max(fromPercent, wear.InflectionLoadPercent), toPercent), toPercent}) {
			rate := factor * wear.RateAt(load/100)
			curve.Points = append(curve.Points, chart.Point{
				X:     load,
				Y:     rate,
				Hover: fmt.Sprintf("%s%s %% load: %s µV/h", hoverPrefix, exact(load), significant(rate, 4)),
			})
		}
	}
	if wear.IdleRatePercent == 100 || wear.StopBelowLoadPercent == 0 {
		stretch(0, 100, 1)
	} else {
		stretch(0, wear.StopBelowLoadPercent, wear.IdleRatePercent/100)
		stretch(wear.StopBelowLoadPercent, 100, 1)
	}
	return curve
}

func meanRateOf(year results.YearRow) float64 { return year.MeanRateMicrovoltsPerHour }

func (f *facts) stopsFigure(a *axis) *chart.Figure {
	points, legend := f.sweep(a)
	stops := yearPanel("Stops", chart.Axis{Label: "Stops in the year", Include: []float64{0}, Whole: true})
	rates := yearPanel("Wear, with stops and idle hours", fromZero("Mean wear rate", "µV/h"))
	for i, point := range points {
		style, name := chart.Base, "Best life"
		if a != nil {
			legend.Keys[i].Style.Hollow = true
			style, name = legend.Keys[i].Style, capital(a.setting(point.Values[a.column]))
		}
		life := point.bestLife()
		stops.Series = append(
			stops.Series,
			yearSeries(life, style, name, "stops", 0, func(y results.YearRow) float64 { return float64(y.Stops) }),
		)
		rates.Series = append(rates.Series, yearSeries(life, style, name, "µV/h", 2, meanRateOf))
	}
	return &chart.Figure{
		Name:    "stops",
		Title:   "Stops and their wear",
		Columns: 2,
		Legend:  legend,
		Panels:  []chart.Panel{stops, rates},
		Caption: "A stop is an hour below the stop load that follows one at or above it. Stops are counted on the least-cost dispatch, which does not try to avoid them. " +
			"Each curve ends when its stacks are replaced." + f.othersAtBest(a),
	}
}
