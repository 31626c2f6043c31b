//go:build unix

package main

import (
	"context"

	"github.com/stacklife/stacklife/internal/model/plant"
	"github.com/stacklife/stacklife/internal/solver/equations"
	"github.com/stacklife/stacklife/internal/solver/highs/libhighs"
	"github.com/stacklife/stacklife/internal/solver/lp"
)

// peer is another way to the annual cost. None is asked for the tie rule or a proof.
type peer struct {
	title            string
	start            func(*libhighs.Library) solveFunc
	needsPapersShape bool
	startsWarm       bool
}

var peers = map[string]peer{
	"piqp":     {title: "PIQP", start: matrixPeer("piqp")},
	"clarabel": {title: "Clarabel", start: matrixPeer("clarabel")},
	"cold":     {title: "HiGHS, full LP, cold", start: startCold},
	"best":     {title: "HiGHS, compact LP, warm", start: startWarm, needsPapersShape: true, startsWarm: true},
	"pypsa":    {title: "PyPSA with HiGHS", start: startPyPSA, needsPapersShape: true},
}

func startPyPSA(*libhighs.Library) solveFunc { return solveWithPyPSA }

// startCold uses interior point, the fastest of HiGHS's algorithms on these LPs.
// It leaves out the crossover to a vertex: the cost is known without it.
func startCold(library *libhighs.Library) solveFunc {
	return func(ctx context.Context, year plant.Year) (measurement, error) {
		solver, err := library.NewSolver(libhighs.Options{"solver": "ipm", "run_crossover": "off"})
		if err != nil {
			return measurement{}, err
		}
		defer solver.Close()
		options := equations.Options{AsPrinted: true}
		if !year.HasPapersShape() {
			// HiGHS is faster on the market cases in these units than in kW and kg.
			options.Units = scaledUnits
		}
		model := equations.New([]plant.Year{year}, options)
		if err := solver.Pass(&lp.Expand(&model.Program).Problem); err != nil {
			return measurement{}, err
		}
		return timeRun(ctx, solver, model.Units.Money)
	}
}

// scaledUnits keep the paper's plant's coefficients near 1.
var scaledUnits = equations.Units{KW: 1000, Kg: 20, Money: 100}

// startWarm solves the first year by interior point, and each later one by the
// dual simplex method (with Devex pricing) from the basis of the year before.
func startWarm(library *libhighs.Library) solveFunc {
	var basis *libhighs.Basis
	return func(ctx context.Context, year plant.Year) (measurement, error) {
		options := libhighs.Options{"solver": "ipm"}
		if basis != nil {
			options = libhighs.Options{"solver": "simplex", "simplex_dual_edge_weight_strategy": "1"}
		}
		solver, err := library.NewSolver(options)
		if err != nil {
			return measurement{}, err
		}
		defer solver.Close()
		if err := solver.Pass(compactLP(year, scaledUnits)); err != nil {
			return measurement{}, err
		}
		if basis != nil {
			if err := solver.StartFrom(*basis); err != nil {
				return measurement{}, err
			}
		}
		measured, err := timeRun(ctx, solver, scaledUnits.Money)
		basis = new(solver.Basis())
		return measured, err
	}
}

func timeRun(ctx context.Context, solver *libhighs.Solver, moneyUnit float64) (measurement, error) {
	return measure(func() (float64, error) {
		solution, err := solver.Run(ctx)
		return solution.Objective * moneyUnit, err
	})
}
