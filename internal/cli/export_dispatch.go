package cli

import (
	"encoding/csv"
	"io"
	"math"
	"slices"
	"strconv"

	"github.com/stacklife/stacklife/internal/solver/equations"
)

// writeDispatch writes a row per hour; a life's rows start with their year.
// A year that lacks a column of another has 0 in it.
func writeDispatch(w io.Writer, solved solvedPeriod, isLife bool) error {
	headings := []string{"hour"}
	if isLife {
		headings = []string{"year", "hour"}
	}
	counters := len(headings)
	years := make([]map[string][]float64, len(solved.problems))
	for k, year := range solved.problems {
		years[k] = map[string][]float64{}
		for _, column := range equations.Columns(year, &solved.solutions[k]) {
			years[k][column.ExportName] = column.Values
			if !slices.Contains(headings, column.ExportName) {
				headings = append(headings, column.ExportName)
			}
		}
	}

	table := csv.NewWriter(w)
	if err := table.Write(headings); err != nil {
		return err
	}
	for k, columns := range years {
		for t := range solved.problems[k].Hours() {
			cells := []string{strconv.Itoa(k + 1), strconv.Itoa(t + 1)}[2-counters:]
			for _, heading := range headings[counters:] {
				cells = append(cells, dispatchCell(columns[heading], t))
			}
			if err := table.Write(cells); err != nil {
				return err
			}
		}
	}
	table.Flush()
	return table.Error()
}

func dispatchCell(values []float64, hour int) string {
	switch {
	case values == nil:
		return "0"
	case math.IsNaN(values[hour]):
		return ""
	}
	// Adding zero turns -0 into 0.
	return strconv.FormatFloat(values[hour]+0, 'f', -1, 64)
}
