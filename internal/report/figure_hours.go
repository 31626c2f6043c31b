package report

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/stacklife/stacklife/internal/report/chart"
	"github.com/stacklife/stacklife/internal/study/results"
)

const (
	hoursPerDay = 24
	// Hourly series are drawn with about a point for each point of the panel's width.
	drawnSteps = 365
	// hoverSteps is how many of those offer their value.
	hoverSteps = 73
)

var (
	plainLine = chart.Style{Color: chart.Black, Line: chart.Solid}
	loadAxis  = chart.Axis{Label: "Load", Unit: "% of nominal power", Include: []float64{0, 100}}
)

// storesHydrogen reports whether the first year has a store of a kilogram or more.
func (f *facts) storesHydrogen() bool { return f.life[0].StorageCapacityKg >= 1 }

func (f *facts) firstYearFigure() *chart.Figure {
	figure := &chart.Figure{Name: "first-year", Title: "The first year, hour by hour"}
	if f.storesHydrogen() {
		figure.Panels, figure.Caption = []chart.Panel{f.levelPanel()}, "The store ends the year as it began. "
	}
	figure.Panels = append(figure.Panels, loadPanel(loadDuration(f.hours, loadOf, plainLine)))
	figure.Columns = len(figure.Panels)
	figure.Caption += "The load duration curve sorts the hours of the year by the load of the stacks." + f.atBest()
	return figure
}

// levelPanel keeps each day's lowest and highest hour, so that no peak is lost.
func (f *facts) levelPanel() chart.Panel {
	level := chart.Series{Style: plainLine}
	byLevel := func(a, b results.Hour) int { return cmp.Compare(a.StorageLevelKg, b.StorageLevelKg) }
	step := 0
	for hours := range slices.Chunk(f.hours, max(len(f.hours)/drawnSteps, 1)) {
		first, second := slices.MinFunc(hours, byLevel), slices.MaxFunc(hours, byLevel)
		if first.Hour > second.Hour {
			first, second = second, first
		}
		for i, hour := range []results.Hour{first, second} {
			point := chart.Point{X: float64(hour.Hour) / hoursPerDay, Y: hour.StorageLevelKg / kgPerTonne}
			if i == 0 && step%(drawnSteps/hoverSteps) == 0 {
				point.Hover = fmt.Sprintf(
					"Day %d, hour %d of the year: %s t",
					(hour.Hour-1)/hoursPerDay+1,
					hour.Hour,
					fixed(point.Y, 3),
				)
			}
			level.Points = append(level.Points, point)
		}
		step++
	}
	return chart.Panel{
		Title: "Storage level", Series: []chart.Series{level},
		X: chart.Axis{Label: "Time (days)", Include: []float64{0}, Tight: true}, Y: fromZero("Hydrogen in store", "t"),
	}
}

func loadOf(hour results.Hour) float64 { return hour.LoadPercent }

func loadDuration(hours []results.Hour, load func(results.Hour) float64, style chart.Style) chart.Series {
	loads := column(hours, load)
	slices.Sort(loads)
	curve := chart.Series{Style: style}
	for step := range drawnSteps + 1 {
		rank := step * (len(loads) - 1) / drawnSteps
		point := chart.Point{X: float64(rank + 1), Y: loads[len(loads)-1-rank]}
		if step%(drawnSteps/hoverSteps) == 0 {
			point.Hover = fmt.Sprintf("For %s the load is at least %s %%", counted(rank+1, "hour"), fixed(point.Y, 1))
		}
		curve.Points = append(curve.Points, point)
	}
	return curve
}

func loadPanel(curves ...chart.Series) chart.Panel {
	return chart.Panel{
		Title: "Load duration", Series: curves,
		X: chart.Axis{Label: "Time at or above the load (h)", Include: []float64{0}, Tight: true},
		Y: loadAxis,
	}
}
