package ipm

import "github.com/stacklife/stacklife/internal/solver/staircase"

var _ staircase.Answer = (*Solver)(nil)

// place is the number of a column or a row within its form.
type place struct {
	form   *form
	number int
}

type places struct {
	flows map[*staircase.Flow]place
	rows  map[*staircase.Row]place
}

func (s *Solver) findPlaces() {
	s.places = places{flows: map[*staircase.Flow]place{}, rows: map[*staircase.Row]place{}}
	for _, f := range s.forms {
		for j, column := range f.columns {
			s.places.flows[column.flow] = place{f, j}
		}
		for node, row := range f.rows {
			s.places.rows[row.source] = place{f, node}
		}
	}
}

// Size implements staircase.Answer.
func (s *Solver) Size(size *staircase.Size) float64 {
	if value, isFixed := s.fixedValue(size); isFixed {
		return value
	}
	return s.border.x[s.border.ofSize[size]]
}

// AddFlow implements staircase.Answer.
func (s *Solver) AddFlow(hours []float64, factor float64, flow *staircase.Flow) {
	if at, exists := s.places.flows[flow]; exists {
		for _, b := range at.form.batches {
			b.addTo(hours, factor, b.columns[at.number].x)
		}
	}
}

// Duals implements staircase.Answer.
func (s *Solver) Duals(factor float64, row *staircase.Row) []float64 {
	if row.IsTotal {
		duals := make([]float64, len(s.border.ofTotal[row]))
		for group, unknown := range s.border.ofTotal[row] {
			if unknown != none {
				duals[group] = factor * s.border.y[unknown]
			}
		}
		return duals
	}
	at := s.places.rows[row]
	duals := make([]float64, at.form.period.Hours)
	for _, b := range at.form.batches {
		b.addTo(duals, factor, b.rows[at.number].y)
	}
	return duals
}
