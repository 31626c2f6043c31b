package hourly_test

import (
	"errors"
	"reflect"
	"slices"
	"testing"

	"github.com/stacklife/stacklife/internal/model/chain"
	"github.com/stacklife/stacklife/internal/model/check"
	"github.com/stacklife/stacklife/internal/model/plant"
	"github.com/stacklife/stacklife/internal/solver/hourly"
	"github.com/stacklife/stacklife/internal/testkit/testplant"
)

// neededGap is what the search for the least LCOH asks of this engine.
const neededGap = 1e-9

func randomLives(t *testing.T, seeds uint64) (lives []testplant.Life) {
	t.Helper()
	for seed, end := testplant.Seeds(t, seeds); seed < end; seed++ {
		if life := testplant.RandomLife(seed); life.Years[0].HoursAreIndependent() {
			lives = append(lives, life)
		}
	}
	return lives
}

// lacksPower reports whether some hour that is to run cannot reach the minimum
// load, even if it makes the least hydrogen.
func lacksPower(year plant.Year) bool {
	if year.Commitment == nil {
		return false
	}
	machine, curve := year.Electrolyzer, year.Curve()
	neededKW := machine.MinLoadKW() + machine.AuxiliaryKWhPerKg*curve.LowerHull().HydrogenAt(machine.MinLoadKW())
	for t, runs := range year.Commitment.Runs {
		mostKW := 0.0
		for _, ppa := range year.PPAs {
			if ppa.CapacityFactors[t] > 0 {
				mostKW += ppa.CapacityFactors[t] * ppa.MaxKW
			}
		}
		if year.Market != nil {
			mostKW += year.Market.MaxBoughtKW(t)
		}
		if runs && (mostKW < neededKW || machine.MinLoadKW() > curve.MaxKW()) {
			return true
		}
	}
	return false
}

// A proof needs no peer: the checker works out both the cost and the bound.
func TestRandomLivesAreProvenOrRefusedForCause(t *testing.T) {
	solver, lives, proven := hourly.NewSolver(), randomLives(t, 8000), 0
	for _, life := range lives {
		want := chain.StatusOf(life.Years[0].CheckBounded())
		if want == chain.OK && slices.ContainsFunc(life.Years, lacksPower) {
			want = chain.Infeasible
		}
		solutions, err := solver.SolveLife(t.Context(), life.Years)
		if chain.StatusOf(err) != want {
			t.Errorf("%v: got %v, want %v", life, err, want)
		}
		if err != nil {
			continue
		}
		proofs, err := check.VerifyRelaxation(life.Years, solutions)
		if err != nil {
			t.Errorf("%v: after %d passes: %v", life, solver.Passes(), err)
		} else if proofs[0].Gap > neededGap && proofs[0].GrossCost() > 0 {
			t.Errorf("%v: after %d passes the gap is %.3g", life, solver.Passes(), proofs[0].Gap)
		}
		proven++
	}
	if proven == 0 || proven < len(lives)/2 {
		t.Errorf("only %d of %d lives had a solution", proven, len(lives))
	}
}

func TestAnAnswerDoesNotDependOnEarlierOnes(t *testing.T) {
	used := hourly.NewSolver()
	for _, life := range randomLives(t, 1000) {
		got, _ := used.SolveLife(t.Context(), life.Years)
		want, _ := hourly.NewSolver().SolveLife(t.Context(), life.Years)
		for k := range want {
			got[k].BookedKW = append([]float64{}, got[k].BookedKW...)
			want[k].BookedKW = append([]float64{}, want[k].BookedKW...)
		}
		if !reflect.DeepEqual(got, want) {
			t.Errorf("%v: a used solver and a new one differ", life)
		}
	}
}

func TestAPlantWithADemandIsRefused(t *testing.T) {
	_, err := hourly.NewSolver().Solve(t.Context(), plant.Year{Plant: testplant.Paper()})
	if !errors.Is(err, hourly.ErrShape) {
		t.Errorf("got %v, want ErrShape", err)
	}
}
