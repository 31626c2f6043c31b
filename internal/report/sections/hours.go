package sections

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/stacklife/stacklife/internal/report/chart"
	"github.com/stacklife/stacklife/internal/report/facts"
	"github.com/stacklife/stacklife/internal/report/list"
	"github.com/stacklife/stacklife/internal/study/results"
	"github.com/stacklife/stacklife/internal/words"
)

const (
	hoursPerDay = 24
	// Hourly series are drawn with about a point for each point of the panel's width.
	drawnSteps = 365
	// hoverSteps is how many of those offer their value.
	hoverSteps = 73
)

func loadOf(hour results.Hour) float64         { return hour.LoadPercent }
func storedTonnesOf(hour results.Hour) float64 { return hour.StorageLevelKg / facts.KgPerTonne }
func dayNumberOf(hour results.Hour) int        { return (hour.Hour-1)/hoursPerDay + 1 }

// storesHydrogen reports whether the first year has a store of a kilogram or more.
func storesHydrogen(f *facts.Facts) bool { return f.Life[0].StorageCapacityKg >= 1 }

func firstYearFigure(f *facts.Facts) *chart.Figure {
	figure := &chart.Figure{Name: "first-year", Title: "The first year, hour by hour"}
	if storesHydrogen(f) {
		figure.Panels = []chart.Panel{levelPanel(f.Hours)}
		figure.Caption = "The store ends the year as it began. "
	}
	figure.Panels = append(figure.Panels, loadPanel(loadDuration(f.Hours, loadOf, plainLine)))
	figure.Columns = len(figure.Panels)
	figure.Caption += "The load duration curve sorts the hours of the year by the load of the stacks." + f.AtBest()
	return figure
}

// levelPanel keeps each day's lowest and highest hour, so that no peak is lost.
func levelPanel(year []results.Hour) chart.Panel {
	level := chart.Series{Style: plainLine}
	byLevel := func(a, b results.Hour) int { return cmp.Compare(a.StorageLevelKg, b.StorageLevelKg) }
	step := 0
	for hours := range slices.Chunk(year, max(len(year)/drawnSteps, 1)) {
		first, second := slices.MinFunc(hours, byLevel), slices.MaxFunc(hours, byLevel)
		if first.Hour > second.Hour {
			first, second = second, first
		}
		for i, hour := range []results.Hour{first, second} {
			point := chart.Point{X: float64(hour.Hour) / hoursPerDay, Y: storedTonnesOf(hour)}
			if i == 0 && step%(drawnSteps/hoverSteps) == 0 {
				tonnes := words.Fixed(point.Y, 3)
				point.Hover = fmt.Sprintf("Day %d, hour %d of the year: %s t", dayNumberOf(hour), hour.Hour, tonnes)
			}
			level.Points = append(level.Points, point)
		}
		step++
	}
	return chart.Panel{
		Title:  "Storage level",
		X:      chart.Axis{Label: "Time (days)", Include: []float64{0}, Tight: true},
		Y:      fromZero("Hydrogen in store", "t"),
		Series: []chart.Series{level},
	}
}

func loadDuration(hours []results.Hour, load func(results.Hour) float64, style chart.Style) chart.Series {
	loads := list.Map(hours, load)
	slices.Sort(loads)
	curve := chart.Series{Style: style}
	for step := range drawnSteps + 1 {
		rank := step * (len(loads) - 1) / drawnSteps
		point := chart.Point{X: float64(rank + 1), Y: loads[len(loads)-1-rank]}
		if step%(drawnSteps/hoverSteps) == 0 {
			duration := words.Counted(rank+1, "hour")
			point.Hover = fmt.Sprintf("For %s the load is at least %s %%", duration, words.Fixed(point.Y, 1))
		}
		curve.Points = append(curve.Points, point)
	}
	return curve
}

func loadPanel(curves ...chart.Series) chart.Panel {
	return chart.Panel{
		Title:  "Load duration",
		X:      chart.Axis{Label: "Time at or above the load (h)", Include: []float64{0}, Tight: true},
		Y:      loadAxis,
		Series: curves,
	}
}
