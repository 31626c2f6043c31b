package statistics

import (
	"fmt"
	"math"

	"github.com/stacklife/stacklife/internal/study/accounting"
	"github.com/stacklife/stacklife/internal/study/results"
	"github.com/stacklife/stacklife/internal/study/sampling"
)

// Sensitivity ranks the sampled parameters by their effect on the best life, its LCOH and its
// margin, each taken as the mean over the grid. The pass visits every row of the design in each cell.
func Sensitivity(places Pass, design sampling.Design, summary *results.Summary) ([]results.SobolIndex, error) {
	rows, samples := design.Rows(), len(design.A)
	cells := float64(summary.Counts.Points / samples)
	costs, lives, margins := make([]float64, rows), make([]float64, rows), make([]float64, rows)
	row := 0
	err := places(func(at *accounting.Account) {
		best := at.BestLife()
		costs[row] += best.LCOHPerKg / cells
		margins[row] += best.MarginPerYear / cells
		lives[row] += float64(best.Years) / cells
		if best.Years == 0 {
			lives[row] = math.NaN()
		}
		row = (row + 1) % rows
	})
	if err != nil {
		return nil, err
	}
	table := append(
		sobolRows(summary, design, results.OutputLCOH, costs),
		sobolRows(summary, design, results.OutputLife, lives)...)
	if summary.Uses(results.WithMargin) {
		table = append(table, sobolRows(summary, design, results.OutputMargin, margins)...)
	}
	if leftOut := table[0].SamplesLeftOut; leftOut > 0 {
		summary.Notes = append(summary.Notes, fmt.Sprintf(
			"sensitivity.csv leaves out %d of %d samples, which lack a result somewhere; "+
				"that biases the indices, so narrow the distributions", leftOut, samples))
	}
	return table, nil
}

func sobolRows(
	summary *results.Summary,
	design sampling.Design,
	output string,
	values []float64,
) (rows []results.SobolIndex) {
	sampled := summary.Spec.Sampling
	indices, used := sampling.Indices(design, values, *sampled.Seed)
	for j, index := range indices {
		rows = append(rows, results.SobolIndex{
			Output:         output,
			Parameter:      sampled.Parameters[j].Parameter,
			FirstOrder:     index.FirstOrder.Value,
			FirstOrderLow:  index.FirstOrder.Low,
			FirstOrderHigh: index.FirstOrder.High,
			Total:          index.Total.Value,
			TotalLow:       index.Total.Low,
			TotalHigh:      index.Total.High,
			Samples:        used,
			SamplesLeftOut: len(design.A) - used,
		})
	}
	return rows
}
