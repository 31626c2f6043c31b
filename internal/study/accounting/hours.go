package accounting

import (
	"github.com/stacklife/stacklife/internal/model/plant"
	"github.com/stacklife/stacklife/internal/solver/equations"
	"github.com/stacklife/stacklife/internal/study/results"
)

// HourRows returns the rows of dispatch.csv for a checked solution. The months count from 0.
func HourRows(p *plant.Plant, s *plant.Solution, months []uint8) []results.Hour {
	hours := make([]results.Hour, p.Hours())
	for t := range hours {
		hours[t].Hour = t + 1
		hours[t].Month = int(months[t]) + 1
		hours[t].Exempt = p.Market != nil && p.Market.Exempt(t)
	}
	for _, column := range equations.Columns(plant.Year{Plant: p}, s) {
		if !column.IsOnlyExported {
			results.SetColumn(hours, column.Name, column.Values)
		}
	}
	return hours
}
