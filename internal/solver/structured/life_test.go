package structured_test

import (
	"errors"
	"math"
	"reflect"
	"slices"
	"testing"

	"github.com/stacklife/stacklife/internal/model/chain"
	"github.com/stacklife/stacklife/internal/model/check"
	"github.com/stacklife/stacklife/internal/model/plant"
	"github.com/stacklife/stacklife/internal/solver/structured"
	"github.com/stacklife/stacklife/internal/testkit/shareddata"
	"github.com/stacklife/stacklife/internal/testkit/testplant"
)

func randomLives(t *testing.T, seeds uint64) (lives []testplant.Life) {
	t.Helper()
	for seed, end := testplant.Seeds(t, seeds); seed < end; seed++ {
		if life := testplant.RandomLife(seed); life.Years[0].HasPapersShape() {
			lives = append(lives, life)
		}
	}
	return lives
}

func TestRandomLivesAreProvenOrRefusedForCause(t *testing.T) {
	solver, lives, proven := structured.NewSolver(), randomLives(t, 2000), 0
	for _, life := range lives {
		want := chain.StatusOf(life.Years[0].CheckBounded())
		if want == chain.OK &&
			slices.ContainsFunc(life.Years, func(year plant.Year) bool { return year.CheckFeasible() != nil }) {
			want = chain.Infeasible
		}
		solutions, err := solver.SolveLife(t.Context(), life.Years)
		if err == nil {
			_, err = check.VerifyLife(life.Years, solutions)
			proven++
		}
		if chain.StatusOf(err) != want {
			t.Errorf("%v: after %d passes got %v, want %v", life, solver.Passes(), err, want)
		}
	}
	if proven == 0 || proven < len(lives)/2 {
		t.Errorf("only %d of %d lives had a solution", proven, len(lives))
	}
}

// In this life the master once pivoted on rounding noise, and then proposed endless bookings.
func TestALifeThatOnceWentWrong(t *testing.T) {
	years := testplant.RandomLife(13566).Years
	if _, _, err := chain.SolveTogether(t.Context(), structured.NewSolver(), years); err != nil {
		t.Error(err)
	}
}

func TestSixtyYearsWithMixedTermsAreProven(t *testing.T) {
	for _, term := range terms {
		for _, v := range variants[:2] {
			p := term.of(v.of(testplant.FirstHours(testplant.Paper(), 500)))
			p.Degradation.RateMicrovoltsPerHour = 2
			years, _, err := chain.SolveLife(t.Context(), structured.NewSolver(), p, 60)
			if err != nil || len(years) != 60 {
				t.Errorf("%s, %s: %d years, %v", term.name, v.name, len(years), err)
			}
		}
	}
}

func TestContractsForLifeMatchTheReference(t *testing.T) {
	c := shareddata.CaseNamed(t, "contracts-for-life")
	for _, row := range c.Rows {
		years, _, err := chain.SolveLife(t.Context(), structured.NewSolver(), c.Plant, row.Year)
		lcoh := c.LCOHPerKg(row.Year, chain.TotalCost(years)/float64(row.Year), c.Plant.AnnualDemandKg())
		if err != nil || math.Abs(lcoh/row.LCOHPerKg-1) > 2e-7 {
			t.Errorf("%d years: %.9g per kg (%v), want %.9g", row.Year, lcoh, err, row.LCOHPerKg)
		}
	}
}

func TestALifeDoesNotDependOnEarlierAnswers(t *testing.T) {
	used := structured.NewSolver()
	for _, life := range randomLives(t, 500) {
		_, _ = used.Solve(t.Context(), life.Years[len(life.Years)-1])
		got, _ := used.SolveLife(t.Context(), life.Years)
		want, _ := structured.NewSolver().SolveLife(t.Context(), life.Years)
		if !reflect.DeepEqual(got, want) {
			t.Errorf("%v: a used solver and a new one differ", life)
		}
	}
}

func TestAPlantOfAnotherShapeIsRefused(t *testing.T) {
	p := testplant.Paper()
	p.Battery = &plant.Battery{Hours: 4, RoundTripPercent: 88}
	if _, err := structured.NewSolver().Solve(t.Context(), plant.Year{Plant: p}); !errors.Is(err, structured.ErrShape) {
		t.Errorf("got %v, want ErrShape", err)
	}
}
