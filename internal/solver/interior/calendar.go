package interior

import (
	"github.com/stacklife/stacklife/internal/model/plant"
	"github.com/stacklife/stacklife/internal/solver/interior/vector"
)

// usualStretchHours keeps a block's series in the second cache, and the border small.
const usualStretchHours = 186

// stretch is a run of hours within one month, which takes one lane of a block.
type stretch struct{ first, length, month int }

// calendar cuts a year into stretches. A lane has a step for each hour, and one more to hand its levels on.
type calendar struct {
	stretches []stretch
	steps     int
}

func newCalendar(p *plant.Plant) calendar {
	months := []stretch{{length: p.Hours()}}
	if matchesMonthly(p) {
		months = nil
		for t, month := range p.Market.Months {
			if t == 0 || month != p.Market.Months[t-1] {
				months = append(months, stretch{first: t, month: int(month)})
			}
			months[len(months)-1].length++
		}
	}
	count := func(longest int) (stretches int) {
		for _, month := range months {
			stretches += ceilingOf(month.length, longest)
		}
		return stretches
	}
	// The shortest stretches that need no further block.
	lanes, longest := ceilingOf(count(usualStretchHours), vector.Width)*vector.Width, usualStretchHours
	for longest > 1 && count(longest-1) <= lanes {
		longest--
	}
	c := calendar{steps: longest + 1}
	for _, month := range months {
		for first := month.first; first < month.first+month.length; first += longest {
			c.stretches = append(
				c.stretches,
				stretch{first: first, length: min(longest, month.first+month.length-first), month: month.month},
			)
		}
	}
	return c
}

func ceilingOf(total, part int) int { return (total + part - 1) / part }

// lanes are the stretches of one block.
type lanes []stretch

// fill sets a series to each hour's value.
func (l lanes) fill(series []float64, value func(hour int) float64) []float64 {
	for lane, s := range l {
		for step := range s.length {
			series[step*vector.Width+lane] = value(s.first + step)
		}
	}
	return series
}

// addTo adds factor times a series to the hours of a year's.
func (l lanes) addTo(hours []float64, factor float64, series []float64) {
	for lane, s := range l {
		for step := range hours[s.first:][:s.length] {
			hours[s.first+step] += float64(factor * series[step*vector.Width+lane])
		}
	}
}
