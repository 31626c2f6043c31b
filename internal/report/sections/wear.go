package sections

import (
	"fmt"
	"slices"

	"github.com/stacklife/stacklife/internal/model/plant"
	"github.com/stacklife/stacklife/internal/report/chart"
	"github.com/stacklife/stacklife/internal/report/facts"
	"github.com/stacklife/stacklife/internal/spec/param"
	"github.com/stacklife/stacklife/internal/study/results"
	"github.com/stacklife/stacklife/internal/words"
)

var (
	rateFields = []param.Field{
		param.DegradationRateMicrovoltsPerHour,
		param.DegradationPercentPer1000Hours,
		param.DegradationInflectionLoadPercent,
		param.DegradationNominalRateFactor,
		param.DegradationIdleRatePercent,
	}
	stopFields = []param.Field{
		param.DegradationStopMicrovolts,
		param.DegradationStopBelowLoadPercent,
		param.DegradationIdleRatePercent,
		param.ElectrolyzerStartCostPerKW,
		param.ElectrolyzerStandbyPercent,
	}

	meanRate  = quantity{"Mean wear rate", "µV/h", 2, func(y year) float64 { return y.MeanRateMicrovoltsPerHour }}
	stopCount = quantity{"Stops", "stops", 0, func(y year) float64 { return float64(y.Stops) }}
)

func wearSection(f *facts.Facts) Section {
	s := Section{Anchor: "wear", Title: "How the stacks wear"}
	wear := degradationAt(f, f.Best.Point)
	// A rate per operating hour leaves out idle hours by itself, which needs no figure.
	perOperatingHour := f.IsSet(param.DegradationPercentPer1000Hours) && wear.IdleRatePercent == 0
	idleWear := wear.IdleRatePercent != 100 && !perOperatingHour
	rateAxis, stopAxis := f.AxisOf(rateFields...), f.AxisOf(stopFields...)
	if rateAxis != nil || wear.DependsOnLoad() || idleWear {
		s.Figures = append(s.Figures, rateFigure(f, rateAxis))
	}
	if stopAxis != nil || wear.StopMicrovolts > 0 || idleWear || f.Uses(results.WithStarts) {
		s.Figures = append(s.Figures, stopsFigure(f, stopAxis))
	}
	if len(s.Figures) == 0 {
		return Section{}
	}
	return s
}

func degradationAt(f *facts.Facts, point results.Point) plant.Degradation {
	value := func(field param.Field) float64 { return f.ValueAt(point, field) }
	// A scenario has one of the two rates, and the other reads as 0.
	sharePerHour := value(param.DegradationPercentPer1000Hours) / (100 * 1000)
	rateOfShare := sharePerHour * newKWhPerKg(f, point) / plant.KWhPerKgPerMicrovolt
	return plant.Degradation{
		RateMicrovoltsPerHour: value(param.DegradationRateMicrovoltsPerHour) + rateOfShare,
		InflectionLoadPercent: value(param.DegradationInflectionLoadPercent),
		NominalRateFactor:     value(param.DegradationNominalRateFactor),
		IdleRatePercent:       value(param.DegradationIdleRatePercent),
		StopMicrovolts:        value(param.DegradationStopMicrovolts),
		StopBelowLoadPercent:  value(param.DegradationStopBelowLoadPercent),
	}
}

// othersAtBest ends the caption of a figure that follows one axis, which may be nil.
func othersAtBest(f *facts.Facts, axis *facts.Axis) string {
	switch {
	case axis == nil:
		return f.AtBest()
	case len(f.Varied) > 1:
		return fmt.Sprintf(" The other parameters are as at point %d.", f.Best.Number)
	}
	return ""
}

// rateFigure draws the assumed rate for each value of an axis, or for the best point if that is nil.
func rateFigure(f *facts.Facts, axis *facts.Axis) *chart.Figure {
	var legend chart.Legend
	panel := chart.Panel{X: chart.Axis{Label: loadLabel}, Y: fromZero("Wear rate", "µV/h")}
	if axis == nil {
		panel.Series = []chart.Series{rateCurve(degradationAt(f, f.Best.Point), chart.Base, "")}
	} else {
		steps := axis.FewSteps(f.Best.Number, chart.MaxSeries)
		legend = stepLegend(axis, steps)
		for i, step := range steps {
			point := results.Point{Values: slices.Clone(f.Best.Values)}
			point.Values[axis.Column] = axis.Steps[step]
			name := words.Capital(axis.Setting(axis.Steps[step]))
			panel.Series = append(panel.Series, rateCurve(degradationAt(f, point), legend.Keys[i].Style, name+", "))
		}
	}
	return &chart.Figure{
		Name:    "wear-rate",
		Title:   "Wear rate over load",
		Caption: "The assumed rise of the cell voltage for each hour at a load." + othersAtBest(f, axis),
		Columns: 1,
		Legend:  legend,
		Panels:  []chart.Panel{panel},
	}
}

// rateCurve has a point at each corner of the rate.
func rateCurve(wear plant.Degradation, style chart.Style, hoverPrefix string) chart.Series {
	curve := chart.Series{Style: style}
	stretch := func(fromPercent, toPercent, factor float64) {
		corner := min(max(fromPercent, wear.InflectionLoadPercent), toPercent)
		for _, load := range slices.Compact([]float64{fromPercent, corner, toPercent}) {
			rate := factor * wear.RateAt(load/100)
			hover := fmt.Sprintf("%s%s %% load: %s µV/h", hoverPrefix, words.Exact(load), words.Rounded(rate))
			curve.Points = append(curve.Points, chart.Point{X: load, Y: rate, Hover: hover})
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

func stopsMeaning(f *facts.Facts) string {
	const byLoad = "a stop is an hour below the stop load that follows one at or above it"
	if !f.Uses(results.WithStarts) {
		return words.Capital(byLoad) + ". " +
			"Stops are counted on the least-cost dispatch, which does not try to avoid them. "
	}
	return "With a start cost the plant avoids starts, and its stops are the cold starts of the mean stack. " +
		"Without one, " + byLoad + ". "
}

func stopsFigure(f *facts.Facts, axis *facts.Axis) *chart.Figure {
	points, legend := sweep(f, axis)
	stops := yearPanel("Stops", chart.Axis{Label: "Stops in the year", Include: []float64{0}, Whole: true})
	rates := yearPanel("Wear, with stops and idle hours", fromZero(meanRate.name, meanRate.unit))
	for i, point := range points {
		style, name := chart.Base, "Best life"
		if axis != nil {
			legend.Keys[i].Style.Hollow = true
			style, name = legend.Keys[i].Style, words.Capital(axis.Setting(point.Values[axis.Column]))
		}
		stops.Series = append(stops.Series, stopCount.named(name).over(point.BestLife(), style, "year"))
		rates.Series = append(rates.Series, meanRate.named(name).over(point.BestLife(), style, "year"))
	}
	return &chart.Figure{
		Name:    "stops",
		Title:   "Stops and their wear",
		Caption: stopsMeaning(f) + "Each curve ends when its stacks are replaced." + othersAtBest(f, axis),
		Columns: 2,
		Legend:  legend,
		Panels:  []chart.Panel{stops, rates},
	}
}
