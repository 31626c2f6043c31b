package profile

import (
	"slices"

	"github.com/stacklife/stacklife/internal/timeseries/timeparse"
)

// isTypical finds a year that has no years, or goes once through the calendar with months of several.
func isTypical(days []dayRows) bool {
	if slices.ContainsFunc(days, func(d dayRows) bool { return d.Year == timeparse.NoYear }) {
		return true
	}
	yearChanges, newYears := 0, 0
	for i := 1; i < len(days); i++ {
		before, now := days[i-1], days[i]
		switch {
		case before.Month == 12 && now.Month == 1:
			newYears++
		case now.Month != before.Month+1 && (now.Month != before.Month || now.Day.Day < before.Day.Day):
			return false
		case now.Year != before.Year:
			yearChanges++
		}
	}
	return yearChanges > 1 && newYears <= 1
}

// moveToStandInYear gives all days of a typical year one year, or two if they go on past a December.
func moveToStandInYear(days []dayRows) {
	year := int16(commonYear)
	for i, d := range days {
		if d.Month != 2 || d.Day.Day != 29 {
			continue
		}
		// Times that were moved to another zone reach a few hours into the 29th of a month's own year.
		// In a common year, that date is 1 March.
		switch {
		case max(d.last()-d.first(), d.first()-d.last()) > widestOffset:
			year = leapYear
		case i > 0 && d.first() > days[i-1].last():
			days[i].Day.Day = 28
		}
	}
	for i := range days {
		if i > 0 && days[i].Month == 1 && days[i-1].Month == 12 && year < timeparse.LastYear {
			year++
		}
		days[i].Year = year
	}
	// In a year that starts after February, it is the second stand-in that must have the leap day.
	if days[0].Month > 2 && year > days[0].Year {
		for i := range days {
			days[i].Year--
		}
	}
}
