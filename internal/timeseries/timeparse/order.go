package timeparse

import (
	"cmp"
	"slices"
)

// Fit is how well an order reads a list of dates.
type Fit struct {
	Order Order
	// Good counts the dates before the first that does not exist in this order.
	Good int
	// Rival is another order that reads them as well but as other days, or Unsettled.
	Rival Order

	// jumps counts the dates that skip days.
	jumps int
	first Day
}

// FitOrder finds the order in which most dates exist and follow each other best. Each date need
// be listed only once. given is an order as a manifest spells it, or empty to try all.
func FitOrder(dates []Timestamp, given string) Fit {
	var fits []Fit
	for _, order := range []Order{DayFirst, MonthFirst, YearFirst} {
		if given == "" || given == order.String() {
			fits = append(fits, fitOf(dates, order))
		}
	}
	byMerit := func(a, b Fit) int { return cmp.Or(b.Good-a.Good, a.jumps-b.jumps) }
	slices.SortStableFunc(fits, byMerit)
	best := fits[0]
	for _, other := range slices.Backward(fits[1:]) {
		if byMerit(best, other) == 0 && other.first != best.first {
			best.Rival = other.Order
		}
	}
	return best
}

func fitOf(dates []Timestamp, order Order) Fit {
	const day = 86400
	fit := Fit{Order: order, Good: len(dates)}
	var before int64
	for i, date := range dates {
		d, exists := date.Day(order)
		if !exists {
			fit.Good = min(fit.Good, i)
		}
		if i == 0 {
			fit.first = d
		} else if step := d.Midnight() - before; step > day || step < -day {
			fit.jumps++
		}
		before = d.Midnight()
	}
	return fit
}
