package answer

import (
	"slices"
	"time"

	"github.com/stacklife/stacklife/internal/model/finance"
	"github.com/stacklife/stacklife/internal/model/plant"
	"github.com/stacklife/stacklife/internal/report/facts"
	"github.com/stacklife/stacklife/internal/report/list"
	"github.com/stacklife/stacklife/internal/study/results"
	"github.com/stacklife/stacklife/internal/words"
)

// Dates word the times of a project.
type Dates struct {
	// StartYear is the calendar year of the project's first year, or 0 if it has none.
	StartYear int
}

// DatesAt are those of a point.
func DatesAt(f *facts.Facts, point results.Point) Dates { return Dates{StartYear: f.StartYear(point)} }

// Plan words a schedule: "replace the stacks now and after years 5 and 11".
func (d Dates) Plan(afterYears []float64) string {
	months := list.Map(afterYears, finance.Months)
	switch {
	case len(months) == 0:
		return "keep the stacks to the end"
	case months[0] > 0:
		return "replace the stacks " + d.When(months...)
	case len(months) == 1:
		return "replace the stacks now"
	}
	return "replace the stacks now, and " + d.When(months[1:]...)
}

// When words times after the start: "after year 6", "after 4 years 6 months" or "at the end of June 2032".
func (d Dates) When(months ...int) string {
	const mostListed = 12
	if len(months) > mostListed {
		return d.When(months[:mostListed-2]...) + ", and " + words.Counted(len(months)-mostListed+2, "more time")
	}
	inMonths := slices.ContainsFunc(months, func(month int) bool { return month%plant.MonthsPerYear != 0 })
	dates := func(date func(month int) string) string { return words.Listed(list.Map(months, date)) }
	yearNumber := func(month int) string { return words.Whole(month / plant.MonthsPerYear) }
	switch {
	case d.StartYear != 0 && inMonths:
		return "at the end of " + dates(func(month int) string { return d.lastMonth(month).Format("January 2006") })
	case d.StartYear != 0:
		return "at the end of " + dates(func(month int) string { return d.lastMonth(month).Format("2006") })
	case inMonths:
		return "after " + dates(Duration)
	case len(months) == 1:
		return "after year " + dates(yearNumber)
	}
	return "after years " + dates(yearNumber)
}

// lastMonth is the calendar month that ends so many months after the start.
func (d Dates) lastMonth(months int) time.Time {
	return time.Date(d.StartYear, time.Month(months), 1, 0, 0, 0, 0, time.UTC)
}

// Duration is as "4 years", "9 years 1 month" or "6 months".
func Duration(months int) string {
	years, rest := months/plant.MonthsPerYear, months%plant.MonthsPerYear
	switch {
	case rest == 0:
		return words.Years(years)
	case years == 0:
		return words.Counted(rest, "month")
	}
	return words.Years(years) + " " + words.Counted(rest, "month")
}
