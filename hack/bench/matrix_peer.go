//go:build unix

package main

import (
	"context"
	_ "embed"
	"math"

	"github.com/stacklife/stacklife/internal/model/plant"
	"github.com/stacklife/stacklife/internal/solver/equations"
	"github.com/stacklife/stacklife/internal/solver/highs/libhighs"
	"github.com/stacklife/stacklife/internal/solver/lp"
)

//go:embed matrix_peer.py
var matrixPeerScript string

// matrix is an lp.Problem for JSON, which has no infinity. Each row is at most its limit, or equal to it.
type matrix struct {
	Cost        []float64  `json:"cost"`
	Lower       []*float64 `json:"lower"`
	Upper       []*float64 `json:"upper"`
	Limit       []float64  `json:"limit"`
	IsEqual     []bool     `json:"is_equal"`
	RowStart    []int32    `json:"row_start"`
	EntryColumn []int32    `json:"entry_column"`
	EntryValue  []float64  `json:"entry_value"`
}

func matrixOf(p *lp.Problem) matrix {
	m := matrix{
		Cost: p.Cost, Lower: finite(p.ColumnLower), Upper: finite(p.ColumnUpper), Limit: p.RowUpper,
		RowStart: p.RowStart, EntryColumn: p.EntryColumn, EntryValue: p.EntryValue,
	}
	for row, limit := range p.RowUpper {
		m.IsEqual = append(m.IsEqual, p.RowLower[row] == limit)
	}
	return m
}

func finite(bounds []float64) []*float64 {
	known := make([]*float64, len(bounds))
	for i := range bounds {
		if !math.IsInf(bounds[i], 0) {
			known[i] = &bounds[i]
		}
	}
	return known
}

// matrixPeer gives a solver of the script the LP of docs/method/model.md, with a column for each operating point.
func matrixPeer(name string) func(*libhighs.Library) solveFunc {
	solve := func(ctx context.Context, year plant.Year) (measurement, error) {
		model := equations.New([]plant.Year{year}, equations.Options{Units: scaledUnits})
		measured, err := runScript(ctx, matrixPeerScript, matrixOf(&lp.Expand(&model.Program).Problem), name)
		measured.Cost *= model.Units.Money
		return measured, err
	}
	return func(*libhighs.Library) solveFunc { return solve }
}
