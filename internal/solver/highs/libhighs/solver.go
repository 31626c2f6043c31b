package libhighs

import (
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/stacklife/stacklife/internal/solver/lp"
)

// Constants of highs_c_api.h.
const (
	callFailed = -1
	rowWise    = 2
	minimize   = 1
)

// Solver is one HiGHS instance: silent, on one thread, for one goroutine.
type Solver struct {
	library  *Library
	instance uintptr
}

// Options are HiGHS's own, by their names, such as "solver": "ipm".
type Options map[string]string

// Solution is an optimum. A dual is the rise of the cost per unit that its bound rises.
type Solution struct {
	Objective           float64
	Values, ColumnDuals []float64
	RowDuals            []float64
}

// Basis is a vertex from which the simplex method can start on a problem of the same shape.
type Basis struct{ columns, rows []int32 }

// NewSolver returns an instance, which the caller must Close.
func (l *Library) NewSolver(options Options) (*Solver, error) {
	s := &Solver{library: l, instance: l.create()}
	quiet, oneThread := Options{"output_flag": "false"}, Options{"threads": "1"}
	if err := errors.Join(s.Set(quiet), s.Set(oneThread), s.Set(options)); err != nil {
		s.Close()
		return nil, err
	}
	return s, nil
}

// Close frees the instance's memory.
func (s *Solver) Close() {
	s.library.destroy(s.instance)
	s.instance = 0
}

// Set changes options.
func (s *Solver) Set(options Options) error {
	for name, value := range options {
		if s.library.setOption(s.instance, name, value) == callFailed {
			return fmt.Errorf("HiGHS %s refused the option %s=%s", s.library.Version(), name, value)
		}
	}
	return nil
}

// SetTimeLimit bounds the time of all the instance's runs together.
func (s *Solver) SetTimeLimit(limit time.Duration) error {
	return s.Set(Options{"time_limit": fmt.Sprintf("%.9f", limit.Seconds())})
}

// Pass gives HiGHS a copy of a problem, in place of any that it holds.
func (s *Solver) Pass(p *lp.Problem) error {
	return refused(
		s.library.passLp(
			s.instance,
			int32(len(p.Cost)),
			int32(len(p.RowStart)),
			int32(len(p.EntryValue)),
			rowWise,
			minimize,
			0,
			p.Cost,
			p.ColumnLower,
			p.ColumnUpper,
			p.RowLower,
			p.RowUpper,
			p.RowStart,
			p.EntryColumn,
			p.EntryValue,
		),
		"the model's numbers",
	)
}

// Update takes the costs and bounds of the problem passed before, and keeps the basis.
func (s *Solver) Update(p *lp.Problem) error {
	lastColumn, lastRow := int32(len(p.Cost)-1), int32(len(p.RowStart)-1)
	return errors.Join(
		refused(s.library.changeColsCost(s.instance, 0, lastColumn, p.Cost), "the new costs"),
		refused(
			s.library.changeColsBounds(s.instance, 0, lastColumn, p.ColumnLower, p.ColumnUpper),
			"the new column bounds",
		),
		refused(s.library.changeRowsBounds(s.instance, 0, lastRow, p.RowLower, p.RowUpper), "the new row bounds"),
	)
}

// Read has HiGHS read a model file.
func (s *Solver) Read(path string) error {
	return refused(s.library.readModel(s.instance, path), "the file "+path)
}

// Forget drops the basis, so that the next run starts cold.
func (s *Solver) Forget() { s.library.clearSolver(s.instance) }

// Run solves the model. Without an optimum it returns a *StatusError, or the
// context's error if that stopped it.
func (s *Solver) Run(ctx context.Context) (Solution, error) {
	if err := ctx.Err(); err != nil {
		return Solution{}, err
	}
	defer s.interruptOn(ctx)()
	// The model's status says all that run's own would.
	s.library.run(s.instance)
	if status := Status(s.library.getModelStatus(s.instance)); status != Optimal {
		if err := ctx.Err(); err != nil {
			return Solution{}, err
		}
		return Solution{}, &StatusError{Status: status}
	}
	columns, rows := s.library.getNumCol(s.instance), s.library.getNumRow(s.instance)
	solution := Solution{
		Values:      make([]float64, columns),
		ColumnDuals: make([]float64, columns),
		RowDuals:    make([]float64, rows),
	}
	return solution, errors.Join(
		refused(
			s.library.getSolution(s.instance, solution.Values, solution.ColumnDuals, nil, solution.RowDuals),
			"to give its solution",
		),
		refused(
			s.library.getInfo(s.instance, "objective_function_value", &solution.Objective),
			"to give its objective",
		),
	)
}

// Basis returns the vertex at which the last run ended.
func (s *Solver) Basis() Basis {
	basis := Basis{make([]int32, s.library.getNumCol(s.instance)), make([]int32, s.library.getNumRow(s.instance))}
	s.library.getBasis(s.instance, basis.columns, basis.rows)
	return basis
}

// StartFrom makes the next run start at a basis.
func (s *Solver) StartFrom(basis Basis) error {
	if len(basis.columns) != int(s.library.getNumCol(s.instance)) ||
		len(basis.rows) != int(s.library.getNumRow(s.instance)) {
		return errors.New("the basis is of a problem of another shape")
	}
	return refused(s.library.setBasis(s.instance, basis.columns, basis.rows), "the basis")
}

func refused(status int32, what string) error {
	if status == callFailed {
		return errors.New("HiGHS refused " + what)
	}
	return nil
}
