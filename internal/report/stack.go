package report

import "github.com/stacklife/stacklife/internal/report/chart"

// barHalfWidth leaves a gap between bars that stand 1 apart.
const barHalfWidth = 0.4

// stack piles bars on each other: positive heights up from zero, negative ones down.
type stack struct{ bottom, top float64 }

func (s *stack) add(x, height float64, style chart.Style, hover string) chart.Bar {
	end := &s.top
	if height < 0 {
		end = &s.bottom
	}
	bar := chart.Bar{
		X0:    x - barHalfWidth,
		X1:    x + barHalfWidth,
		Y0:    *end,
		Y1:    *end + height,
		Style: style,
		Hover: hover,
	}
	*end += height
	return bar
}
