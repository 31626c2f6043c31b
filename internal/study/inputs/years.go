package inputs

import (
	"maps"
	"slices"

	"github.com/stacklife/stacklife/internal/timeseries"
)

// Years is the hourly data of every year of a project. It holds each distinct series once.
type Years struct {
	// Fields are those of package timeseries.
	Fields []string
	Values [][]float64
	Months [][]uint8
	// Distinct has the years that differ, in the order in which they first occur.
	Distinct []StoredYear
	// Order has the index in Distinct of each year of the project.
	Order []int
}

// StoredYear holds indexes: one into Years.Months, and one into Years.Values for each field.
type StoredYear struct {
	Months int
	Values []int
}

// YearsOf keeps the numbers of what was read.
func YearsOf(read timeseries.Inputs) *Years {
	years := &Years{Fields: slices.Sorted(maps.Keys(read.Series))}
	indexes := map[*timeseries.Year]int{}
	for _, year := range read.Years {
		if _, known := indexes[year]; !known {
			indexes[year] = years.add(year)
		}
		years.Order = append(years.Order, indexes[year])
	}
	return years
}

func (y *Years) add(year *timeseries.Year) int {
	stored := StoredYear{Months: addOnce(&y.Months, year.Months, slices.Equal)}
	for _, field := range y.Fields {
		stored.Values = append(stored.Values, addOnce(&y.Values, year.Series[field], slices.Equal))
	}
	return addOnce(&y.Distinct, stored, func(a, b StoredYear) bool {
		return a.Months == b.Months && slices.Equal(a.Values, b.Values)
	})
}

// addOnce returns the index of an item in a list, which gains it unless it has an equal one.
func addOnce[T any](list *[]T, item T, equal func(a, b T) bool) int {
	if i := slices.IndexFunc(*list, func(other T) bool { return equal(other, item) }); i >= 0 {
		return i
	}
	*list = append(*list, item)
	return len(*list) - 1
}

// Differ says whether any year has other series than the first.
func (y *Years) Differ() bool { return len(y.Distinct) > 1 }

// Index is the same for project years with equal series. The first year is 1, and its index 0.
func (y *Years) Index(projectYear int) int { return y.Order[projectYear-1] }

// At returns the series of a project year. The first is 1. Equal series share their slices, which are never written.
func (y *Years) At(projectYear int) *Series {
	stored := y.Distinct[y.Index(projectYear)]
	series := &Series{Months: y.Months[stored.Months], Fields: y.Fields}
	for _, index := range stored.Values {
		series.Values = append(series.Values, y.Values[index])
	}
	return series
}
