package chain_test

import (
	"context"
	"errors"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/stacklife/stacklife/internal/model/chain"
	"github.com/stacklife/stacklife/internal/model/plant"
	"github.com/stacklife/stacklife/internal/solver/structured"
	"github.com/stacklife/stacklife/internal/testkit/testplant"
)

var paperReach = chain.Reach{IncreasePercent: 55, MaxYears: 60}

func run(t *testing.T, p *plant.Plant, reach chain.Reach) chain.Chain {
	t.Helper()
	c, err := chain.Run(t.Context(), structured.NewSolver(), p, reach)
	if err != nil {
		t.Fatal(err)
	}
	return c
}

func week() *plant.Plant { return testplant.FirstHours(testplant.Paper(), 168) }

func withDemand(p *plant.Plant, kgPerHour float64) *plant.Plant {
	p.DemandKgPerHour = slices.Repeat([]float64{kgPerHour}, p.Hours())
	return p
}

// The horizon is a week, so these also show that wear is scaled to a year.
func TestThresholdsGiveThePapersLives(t *testing.T) {
	for _, c := range []struct {
		rate, thresholdPercent float64
		years                  int
	}{{7.5, 15, 5}, {7.5, 20, 7}, {7.5, 25, 8}, {2.5, 15, 14}, {12.5, 25, 5}} {
		p := week()
		p.Degradation.RateMicrovoltsPerHour = c.rate
		if years, status, _ := run(t, p, paperReach).Life(c.thresholdPercent); years != c.years || status != chain.OK {
			t.Errorf("%+v: got %d years, %s", c, years, status)
		}
	}
}

func TestInfeasibilityIsToldInThePlantsTerms(t *testing.T) {
	_, status, message := run(t, withDemand(week(), 6000), paperReach).Life(5)
	want := "at most 5,714.3 kg/h in year 1; demand is 6,000"
	if status != chain.Infeasible || !strings.Contains(message, want) {
		t.Errorf("got %s, %q; want %q", status, message, want)
	}
}

func TestThresholdsBeforeAnInfeasibleYearKeepTheirLives(t *testing.T) {
	c := run(t, withDemand(week(), 5000), paperReach)
	if years, status, _ := c.Life(15); years != 5 || status != chain.OK {
		t.Errorf("15 %%: got %d years, %s", years, status)
	}
	if _, status, message := c.Life(20); status != chain.Infeasible || !strings.Contains(message, "in year 6") {
		t.Errorf("20 %%: got %s, %q", status, message)
	}
}

func TestNoWearReachesNoThreshold(t *testing.T) {
	p := week()
	p.Degradation.RateMicrovoltsPerHour = 0
	c := run(t, p, paperReach)
	if _, status, _ := c.Life(5); status != chain.NotReached || len(c.Years) != 60 {
		t.Errorf("got %s after %d years", status, len(c.Years))
	}
}

func TestResaleWithoutACapIsUnbounded(t *testing.T) {
	p := week()
	p.SurplusPricePerKWh = 0.1976
	_, status, message := run(t, p, paperReach).Life(5)
	if status != chain.Unbounded || !strings.Contains(message, "maxKW") {
		t.Errorf("got %s, %q", status, message)
	}
}

func TestAChainDependsOnNothingThatRanBefore(t *testing.T) {
	p, other := week(), withDemand(testplant.FirstHours(testplant.Paper(), 700), 2000)
	p.Degradation.InflectionLoadPercent, other.SurplusPricePerKWh = 50, 0.03
	want, solver := run(t, p, paperReach), structured.NewSolver()
	for _, before := range []*plant.Plant{other, p} {
		if _, err := chain.Run(t.Context(), solver, before, paperReach); err != nil {
			t.Fatal(err)
		}
		got, _ := chain.Run(t.Context(), solver, p, chain.Reach{IncreasePercent: 55, MinYears: 20, MaxYears: 60})
		if difference := cmp.Diff(want, got.UpTo(55)); difference != "" {
			t.Error(difference)
		}
	}
	third, _, err := (chain.Plants{p}).Replay(t.Context(), solver, 3)
	if err != nil || !cmp.Equal(third, want.Years[2]) {
		t.Errorf("year 3 replayed: %v %s", err, cmp.Diff(want.Years[2], third))
	}
}

// cheat books too little from the third year on.
type cheat struct{ plant.Engine }

func (c cheat) Solve(ctx context.Context, year plant.Year) (plant.Solution, error) {
	solution, err := c.Engine.Solve(ctx, year)
	if year.SurchargeKWhPerKg > 3 {
		solution.StorageCapacityKg /= 2
	}
	return solution, err
}

func TestAYearThatFailsTheCheckGivesNoLife(t *testing.T) {
	c, _ := chain.Run(t.Context(), cheat{structured.NewSolver()}, week(), paperReach)
	if years, status, _ := c.Life(10); len(c.Years) != 2 || years != 0 || status != chain.CheckFailed {
		t.Errorf("got %d years solved, a life of %d, %s", len(c.Years), years, status)
	}
}

func TestCancellationIsAnErrorNotAFailedYear(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := chain.Run(ctx, structured.NewSolver(), week(), paperReach); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}
