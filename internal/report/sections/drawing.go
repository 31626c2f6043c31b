package sections

import (
	"image/color"

	"github.com/stacklife/stacklife/internal/report/chart"
	"github.com/stacklife/stacklife/internal/report/facts"
)

const (
	loadLabel        = "Load (% of nominal power)"
	projectYearLabel = "Year of the project"
	stackYearLabel   = "Year of the stacks' life"

	// barHalfWidth leaves a gap between bars that stand 1 apart.
	barHalfWidth = 0.4
)

var (
	plainLine     = chart.Style{Color: chart.Black, Line: chart.Solid}
	referenceLine = chart.Style{Color: chart.Grey, Line: chart.Dashed}
	meanStyle     = chart.Style{Color: chart.Blue, Line: chart.Solid, Marker: chart.Circle}
	rangeStyle    = filled(chart.PaleBlue)
	zeroLine      = chart.Rule{Horizontal: true, Style: plainLine}

	thresholdAxis = chart.Axis{Label: "Degradation threshold R (%)"}
	lifeAxis      = chart.Axis{Label: "Stack life (years)", Whole: true}
	loadAxis      = chart.Axis{Label: "Load", Unit: "% of nominal power", Include: []float64{0, 100}}
)

func filled(fill color.RGBA) chart.Style { return chart.Style{Color: fill} }

func fromZero(label, unit string) chart.Axis {
	return chart.Axis{Label: label, Unit: unit, Include: []float64{0}}
}

func outcomeAxis(f *facts.Facts, o facts.Outcome) chart.Axis {
	return chart.Axis{Label: o.Name(), Unit: f.UnitOf(o), Whole: o.IsLife()}
}

// columnsFor leaves no panel alone in its row.
func columnsFor(panels []chart.Panel) int {
	if len(panels) == 4 {
		return 2
	}
	return min(len(panels), 3)
}

func barAt(x, from, to float64, style chart.Style, hover string) chart.Bar {
	return chart.Bar{X0: x - barHalfWidth, X1: x + barHalfWidth, Y0: from, Y1: to, Style: style, Hover: hover}
}

// pile puts bars on each other: positive heights up from zero, negative ones down.
type pile struct{ bottom, top float64 }

func (p *pile) add(x, height float64, style chart.Style, hover string) chart.Bar {
	end := &p.top
	if height < 0 {
		end = &p.bottom
	}
	bar := barAt(x, *end, *end+height, style, hover)
	*end += height
	return bar
}
