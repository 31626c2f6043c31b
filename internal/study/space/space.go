// Package space numbers a study's points, chains and sets of series without listing them.
//
// A place is a cell of the grid and a row of the sampling design. The points are the
// places in the design's first block; the others only serve the sensitivity analysis.
// Places that differ only in accounting share a chain. Chains are numbered in grid
// order, so that points that follow each other need chains that lie close together.
package space

import (
	"encoding/binary"
	"iter"
	"math"
	"slices"

	"github.com/stacklife/stacklife/api/v1alpha1"
	"github.com/stacklife/stacklife/internal/spec/param"
	"github.com/stacklife/stacklife/internal/spec/resolve"
	"github.com/stacklife/stacklife/internal/study/sampling"
)

// Space is the places of one study. It is safe for concurrent use.
type Space struct {
	// FillMeasured gives a scenario what the log of its set of series shows. It is nil in a study without logs.
	FillMeasured func(set int, scenario *v1alpha1.ScenarioSpec)

	spec *v1alpha1.DegradationStudySpec
	grid []gridAxis
	// These are the grid's cells, and those of its parts: the axes that choose a chain, and the axes of each stage.
	cells, chainCells, reading, solving, accounting subgrid

	sampled []param.Parameter
	design  sampling.Design
	// A variant is the design's rows that agree in all but accounting.
	variantOfRow  []int
	rowsOfVariant [][]int
}

// Place is a cell of the grid and a row of the sampling design.
type Place struct{ Cell, Row int }

type gridAxis struct {
	param.Parameter
	values []float64
	files  []string
	step
}

// step is an axis's size, and how far apart its values lie among all cells.
type step struct{ size, stride int }

func (s step) position(cell int) int { return cell / s.stride % s.size }

// subgrid is some of the grid's axes. It numbers their combinations, with the last varying fastest.
type subgrid []step

func (g subgrid) count() int {
	count := 1
	for _, axis := range g {
		count *= axis.size
	}
	return count
}

func (g subgrid) indexOf(cell int) (index int) {
	for _, axis := range g {
		index = index*axis.size + axis.position(cell)
	}
	return index
}

// cellOf gives the cell with all other axes at their first value. Cells of subgrids without a common axis add up.
func (g subgrid) cellOf(index int) (cell int) {
	for _, axis := range slices.Backward(g) {
		cell, index = cell+index%axis.size*axis.stride, index/axis.size
	}
	return cell
}

// New takes a resolved study whose file patterns are spelt out, and its design.
func New(spec *v1alpha1.DegradationStudySpec, design sampling.Design) (*Space, error) {
	s := &Space{spec: spec, grid: make([]gridAxis, len(spec.Grid)), design: design}
	stride := 1
	for i, written := range slices.Backward(spec.Grid) {
		parameter, err := param.InStudy(spec, written.Parameter)
		if err != nil {
			return nil, err
		}
		axis := gridAxis{Parameter: parameter, values: resolve.Values(written), files: written.Files}
		axis.step = step{size: len(axis.values) + len(axis.files), stride: stride}
		s.grid[i], stride = axis, stride*axis.size
	}
	s.cells = s.axesOf(param.Reading, param.Solving, param.Accounting)
	s.chainCells = s.axesOf(param.Reading, param.Solving)
	s.reading, s.solving, s.accounting = s.axesOf(param.Reading), s.axesOf(param.Solving), s.axesOf(param.Accounting)
	if spec.Sampling != nil {
		for _, written := range spec.Sampling.Parameters {
			parameter, err := param.InStudy(spec, written.Parameter)
			if err != nil {
				return nil, err
			}
			s.sampled = append(s.sampled, parameter)
		}
	}
	s.groupRows()
	return s, nil
}

func (s *Space) axesOf(stages ...param.Stage) (axes subgrid) {
	for _, axis := range s.grid {
		if slices.Contains(stages, axis.Stage()) {
			axes = append(axes, axis.step)
		}
	}
	return axes
}

func (s *Space) groupRows() {
	variants := map[string]int{}
	var key []byte
	for row := range max(s.design.Rows(), 1) {
		key = key[:0]
		for j, parameter := range s.sampled {
			if parameter.Stage() == param.Solving {
				key = binary.LittleEndian.AppendUint64(key, math.Float64bits(s.design.Value(row, j)))
			}
		}
		variant, known := variants[string(key)]
		if !known {
			variant = len(variants)
			variants[string(key)], s.rowsOfVariant = variant, append(s.rowsOfVariant, nil)
		}
		s.variantOfRow = append(s.variantOfRow, variant)
		s.rowsOfVariant[variant] = append(s.rowsOfVariant[variant], row)
	}
}

func (s *Space) samples() int  { return max(len(s.design.A), 1) }
func (s *Space) variants() int { return len(s.rowsOfVariant) }

// Points is the number of points in the result tables.
func (s *Space) Points() int { return s.cells.count() * s.samples() }

// Places counts the points and the further samples of a sensitivity analysis.
func (s *Space) Places() int { return s.cells.count() * len(s.variantOfRow) }

// Chains is the number of degradation chains.
func (s *Space) Chains() int { return s.chainCells.count() * s.variants() }

// SeriesSets is the number of combinations of the axes that change what is read.
func (s *Space) SeriesSets() int { return s.reading.count() }

// Point takes a point's number, which counts from 1.
func (s *Space) Point(number int) Place {
	return Place{Cell: (number - 1) / s.samples(), Row: (number - 1) % s.samples()}
}

// Place takes an index below Places. The rows vary fastest.
func (s *Space) Place(index int) Place {
	return Place{Cell: index / len(s.variantOfRow), Row: index % len(s.variantOfRow)}
}

// ChainOf gives the chain that serves a place.
func (s *Space) ChainOf(at Place) int {
	return s.chainCells.indexOf(at.Cell)*s.variants() + s.variantOfRow[at.Row]
}

// FirstPlace returns one of the places that a chain serves.
func (s *Space) FirstPlace(chain int) Place {
	return Place{Cell: s.chainCells.cellOf(chain / s.variants()), Row: s.rowsOfVariant[chain%s.variants()][0]}
}

// PointsOf yields the places of a chain's points.
func (s *Space) PointsOf(chain int) iter.Seq[Place] {
	return func(yield func(Place) bool) {
		first := s.FirstPlace(chain)
		for index := range s.accounting.count() {
			for _, row := range s.rowsOfVariant[chain%s.variants()] {
				if row < s.samples() && !yield(Place{Cell: first.Cell + s.accounting.cellOf(index), Row: row}) {
					return
				}
			}
		}
	}
}

// PointsOnChain counts a chain's points.
func (s *Space) PointsOnChain(chain int) int {
	// The rows rise, and those of the points come first.
	rows, _ := slices.BinarySearch(s.rowsOfVariant[chain%s.variants()], s.samples())
	return rows * s.accounting.count()
}

// SeriesOf gives the set of series on which a chain runs.
func (s *Space) SeriesOf(chain int) int { return s.reading.indexOf(s.FirstPlace(chain).Cell) }

// SeriesPlace returns one of the places that run on a set of series.
func (s *Space) SeriesPlace(set int) Place { return Place{Cell: s.reading.cellOf(set)} }

// ChainsOn yields the chains that run on a set of series.
func (s *Space) ChainsOn(set int) iter.Seq[int] {
	return func(yield func(int) bool) {
		for index := range s.solving.count() {
			first := s.chainCells.indexOf(s.reading.cellOf(set)+s.solving.cellOf(index)) * s.variants()
			for variant := range s.variants() {
				if !yield(first + variant) {
					return
				}
			}
		}
	}
}

// GreatestOnAChain returns the greatest value that the study gives a parameter, if it varies among a chain's points.
func (s *Space) GreatestOnAChain(path string) (value float64, varied bool) {
	for _, axis := range s.grid {
		if axis.Path == path && axis.Stage() == param.Accounting {
			return slices.Max(axis.values), true
		}
	}
	for j, parameter := range s.sampled {
		if parameter.Path == path && parameter.Stage() == param.Accounting {
			return resolve.Ends(s.spec.Sampling.Parameters[j]).To, true
		}
	}
	return 0, false
}
