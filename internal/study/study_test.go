package study

import (
	"context"
	"fmt"
	"io"
	"io/fs"
	"math"
	"strings"
	"testing"
	"testing/fstest"
	"time"

	"sigs.k8s.io/yaml"

	"github.com/stacklife/stacklife/api/v1alpha1"
	"github.com/stacklife/stacklife/internal/blob"
	"github.com/stacklife/stacklife/internal/study/results"
)

// mapSource serves files from memory.
type mapSource fstest.MapFS

func (s mapSource) Open(_ context.Context, name string) (io.ReadCloser, error) {
	return fstest.MapFS(s).Open(name)
}

func (s mapSource) Glob(_ context.Context, pattern string) ([]string, error) {
	return fs.Glob(fstest.MapFS(s), pattern)
}

// weatherFile is waves about a mean capacity factor.
func weatherFile(mean float64, hours int) *fstest.MapFile {
	var text strings.Builder
	text.WriteString("time,onshore,offshore,solar\n")
	for hour := range hours {
		t := float64(hour)
		fmt.Fprintf(&text, "%s,%.4f,%.4f,%.4f\n", time.Date(2023, 1, 1, hour, 0, 0, 0, time.UTC).Format(time.RFC3339),
			mean*(1+math.Sin(t/17)), mean*(1+math.Sin(t/23)), max(-0.5*math.Cos(t*math.Pi/12), 0))
	}
	return &fstest.MapFile{Data: []byte(text.String())}
}

func pricesFile(hours int) *fstest.MapFile {
	text := []byte("time,price [EUR/MWh]\n")
	for hour := range hours {
		text = fmt.Appendf(
			text,
			"%s,%.2f\n",
			time.Date(2023, 1, 1, hour, 0, 0, 0, time.UTC).Format(time.RFC3339),
			60+70*math.Sin(float64(hour)/5),
		)
	}
	return &fstest.MapFile{Data: text}
}

const fewDaysHours = 144

var testFiles = mapSource{
	"years/a.csv": weatherFile(0.35, 8760), "years/b.csv": weatherFile(0.45, 8760),
	"days.csv": weatherFile(0.4, fewDaysHours), "prices.csv": pricesFile(fewDaysHours),
}

func request(t testing.TB, spec string) Request {
	t.Helper()
	r := Request{Name: "test", Spec: &v1alpha1.DegradationStudySpec{}, Source: testFiles}
	if err := yaml.UnmarshalStrict([]byte(spec), r.Spec); err != nil {
		t.Fatal(err)
	}
	return r
}

func prepare(t testing.TB, work blob.Store, r Request) *Plan {
	t.Helper()
	plan, err := Prepare(t.Context(), work, r)
	if err != nil {
		t.Fatal(err)
	}
	return plan
}

func finish(t testing.TB, plan *Plan, threads int) *results.Run {
	t.Helper()
	if _, err := plan.Solve(t.Context(), SolveOptions{Threads: threads}); err != nil {
		t.Fatal(err)
	}
	var out blob.Memory
	if _, err := plan.Aggregate(t.Context(), &out, AggregateOptions{}); err != nil {
		t.Fatal(err)
	}
	run, err := results.Open(t.Context(), &out)
	if err != nil {
		t.Fatal(err)
	}
	return run
}

func run(t *testing.T, spec string) *results.Run {
	t.Helper()
	return finish(t, prepare(t, &blob.Memory{}, request(t, spec)), 0)
}

func rows[R any](t *testing.T, run *results.Run, table results.Table[R]) (all []R) {
	t.Helper()
	for row, err := range results.Rows(t.Context(), run, table) {
		if err != nil {
			t.Fatal(err)
		}
		all = append(all, row)
	}
	return all
}

func near(got, want float64) bool { return math.Abs(got-want) <= 1e-9*max(math.Abs(want), 1) }
