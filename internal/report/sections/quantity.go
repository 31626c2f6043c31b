package sections

import (
	"fmt"

	"github.com/stacklife/stacklife/internal/report/chart"
	"github.com/stacklife/stacklife/internal/study/results"
	"github.com/stacklife/stacklife/internal/words"
)

// year is a row of a table of the stacks' years.
type year = results.YearRow

// quantity is a value that a table of years has.
type quantity struct {
	name, unit string
	decimals   int
	of         func(year) float64
}

func (q quantity) heading() string { return q.name + " (" + q.unit + ")" }

// named is the same quantity for one of several curves.
func (q quantity) named(name string) quantity {
	q.name = name
	return q
}

// over follows the quantity through the rows, whose years go by the given word.
func (q quantity) over(rows []year, style chart.Style, word string) chart.Series {
	series := chart.Series{Style: style}
	for _, row := range rows {
		hover := fmt.Sprintf("%s, %s %d: %s %s", q.name, word, row.Year, words.Fixed(q.of(row), q.decimals), q.unit)
		series.Points = append(series.Points, chart.Point{X: float64(row.Year), Y: q.of(row), Hover: hover})
	}
	return series
}

func yearPanel(title string, y chart.Axis, series ...chart.Series) chart.Panel {
	return chart.Panel{Title: title, X: chart.Axis{Label: stackYearLabel, Whole: true}, Y: y, Series: series}
}
