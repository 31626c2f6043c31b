//go:build highs

package libhighs

import (
	"context"
	"errors"
	"math"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stacklife/stacklife/internal/model/plant"
	"github.com/stacklife/stacklife/internal/solver/equations"
	"github.com/stacklife/stacklife/internal/solver/lp"
	"github.com/stacklife/stacklife/internal/testkit/testplant"
)

func newSolver(t *testing.T, options Options) *Solver {
	t.Helper()
	library, err := Load()
	must(t, err)
	solver, err := library.NewSolver(options)
	must(t, err)
	t.Cleanup(solver.Close)
	return solver
}

func solverWith(t *testing.T, problem *lp.Problem, options Options) *Solver {
	t.Helper()
	solver := newSolver(t, options)
	must(t, solver.Pass(problem))
	return solver
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func wantStatus(t *testing.T, err error, want Status) {
	t.Helper()
	if failure, ok := errors.AsType[*StatusError](err); !ok || failure.Status != want {
		t.Errorf("got %v, want status %s", err, want)
	}
}

// small is: minimize -3x - y, with x ≤ 2 and x + y ≤ limit.
func small(limit float64) *lp.Problem {
	var p lp.Problem
	x, y := p.AddColumn(lp.Name{Stem: "x"}, -3, 2), p.AddColumn(lp.Name{Stem: "y"}, -1, math.Inf(1))
	p.AddAtMost(lp.Name{Stem: "sum"}, limit, lp.Term{Column: x, Coefficient: 1}, lp.Term{Column: y, Coefficient: 1})
	return &p
}

func asPrinted(year plant.Year) *lp.Problem {
	model := equations.New([]plant.Year{year}, equations.Options{AsPrinted: true})
	return &lp.Expand(&model.Program).Problem
}

func fourDays() *lp.Problem {
	return asPrinted(plant.Year{Plant: testplant.FirstHours(testplant.Paper(), 96)})
}

func TestOptimumAndDuals(t *testing.T) {
	got, err := solverWith(t, small(5), nil).Run(t.Context())
	must(t, err)
	if got.Objective != -9 || !slices.Equal(got.Values, []float64{2, 3}) ||
		!slices.Equal(got.ColumnDuals, []float64{-2, 0}) || !slices.Equal(got.RowDuals, []float64{-1}) {
		t.Errorf("got %+v", got)
	}
}

func TestVerdicts(t *testing.T) {
	problems := map[Status]*lp.Problem{Infeasible: small(-1), Unbounded: small(math.Inf(1)), ModelEmpty: {}}
	for want, problem := range problems {
		_, err := solverWith(t, problem, nil).Run(t.Context())
		wantStatus(t, err, want)
	}
}

func TestTimeLimit(t *testing.T) {
	solver := solverWith(t, fourDays(), nil)
	must(t, solver.SetTimeLimit(time.Microsecond))
	_, err := solver.Run(t.Context())
	wantStatus(t, err, TimeLimit)
}

// impatient is a context that is cancelled once it has been asked a few times.
type impatient struct {
	context.Context
	patience int
}

func (c *impatient) Err() error {
	c.patience--
	if c.patience < 0 {
		return context.Canceled
	}
	return nil
}

func TestCancellationStopsARunningSolve(t *testing.T) {
	for _, algorithm := range []string{"simplex", "ipm"} {
		solver := solverWith(t, fourDays(), Options{"solver": algorithm})
		_, err := solver.Run(&impatient{Context: t.Context(), patience: 4})
		status := Status(solver.library.getModelStatus(solver.instance))
		if !errors.Is(err, context.Canceled) || status != Interrupt {
			t.Errorf("%s: got %v with status %s, want an interruption", algorithm, err, status)
		}
		if _, err := solver.Run(t.Context()); err != nil {
			t.Errorf("%s: the next run: %v", algorithm, err)
		}
	}
}

func TestAnOptimalBasisNeedsNoIterations(t *testing.T) {
	cold := solverWith(t, fourDays(), nil)
	_, err := cold.Run(t.Context())
	must(t, err)
	warm := solverWith(t, fourDays(), Options{"simplex_iteration_limit": "1"})
	_, err = warm.Run(t.Context())
	wantStatus(t, err, IterationLimit)
	must(t, warm.StartFrom(cold.Basis()))
	_, err = warm.Run(t.Context())
	must(t, err)
	if solverWith(t, small(5), nil).StartFrom(cold.Basis()) == nil {
		t.Error("a basis of another shape was taken")
	}
}

func TestRefusedOptionIsNamed(t *testing.T) {
	err := newSolver(t, nil).Set(Options{"solver": "guess"})
	if err == nil || !strings.Contains(err.Error(), "solver=guess") {
		t.Errorf("got %v", err)
	}
}

func TestStatusesAreThoseOfTheHeader(t *testing.T) {
	header, err := os.ReadFile(
		filepath.Join(filepath.Dir(os.Getenv(LibraryVariable)), "../include/highs/lp_data/HConst.h"),
	)
	must(t, err)
	enum := regexp.MustCompile(`(?s)enum class HighsModelStatus \{(.*?)kMin`).FindSubmatch(header)[1]
	names := regexp.MustCompile(`(?m)^\s+k(\w+)`).FindAllSubmatch(enum, -1)
	if len(names) != len(statusTexts) {
		t.Errorf("the header has %d statuses, and the binding %d", len(names), len(statusTexts))
	}
	for number, name := range names {
		if got := Status(number).String(); !strings.EqualFold(got, string(name[1])) {
			t.Errorf("status %d is %s, and %s in the header", number, got, name[1])
		}
	}
}

func TestMPSReadsBackToTheSameOptimum(t *testing.T) {
	for seed := range uint64(25) {
		drawn := testplant.Random(seed)
		drawn.Year.PPAs[0].Name = "wind farm: Ø"
		problem := asPrinted(drawn.Year)
		var text strings.Builder
		must(t, problem.WriteMPS(&text, "a test"))
		path := filepath.Join(t.TempDir(), "year.mps")
		must(t, os.WriteFile(path, []byte(text.String()), 0o600))
		reader := newSolver(t, nil)
		must(t, reader.Read(path))

		want, wantErr := solverWith(t, problem, nil).Run(t.Context())
		got, err := reader.Run(t.Context())
		if (err == nil) != (wantErr == nil) ||
			math.Abs(got.Objective-want.Objective) > 1e-9*max(math.Abs(want.Objective), 1) {
			t.Errorf(
				"%v: the file gives %v (%v), the matrix %v (%v)",
				drawn,
				got.Objective,
				err,
				want.Objective,
				wantErr,
			)
		}
	}
}
