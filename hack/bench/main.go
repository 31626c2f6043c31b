//go:build unix

// Command bench times the annual LP over a whole chain: ours with its proof,
// beside HiGHS and PyPSA. `make bench` runs it pinned to one core.
package main

import (
	"cmp"
	"context"
	"flag"
	"fmt"
	"io"
	"maps"
	"math"
	"os"
	"runtime"
	"slices"
	"strings"
	"time"

	"github.com/stacklife/stacklife/internal/model/chain"
	"github.com/stacklife/stacklife/internal/model/plant"
	"github.com/stacklife/stacklife/internal/solver/highs"
	"github.com/stacklife/stacklife/internal/solver/highs/libhighs"
)

type settings struct {
	weatherFile, pricesFile string
	thresholdPercent        float64
	cases, peers            string
	hours, peerYears        int
	ourTime                 time.Duration
}

func main() {
	var s settings
	flag.StringVar(
		&s.weatherFile,
		"weather",
		"",
		"a `file` with columns onshore, offshore and solar (default: the built-in year)",
	)
	flag.StringVar(&s.pricesFile, "prices", "", "a `file` of hourly power prices (default: the built-in year)")
	flag.Float64Var(&s.thresholdPercent, "threshold", 20, "run each chain until wear reaches this `percent`")
	flag.StringVar(&s.cases, "cases", "free,priced,monthly-matching,battery", "a `list` of: "+names(cases))
	flag.StringVar(&s.peers, "peers", "cold,best,pypsa", "a `list`, which may be empty, of: "+names(peers))
	flag.IntVar(&s.hours, "hours", 0, "keep only the first `N` hours, for a quick trial")
	flag.IntVar(
		&s.peerYears,
		"peer-years",
		0,
		"give the peers only the first `N` years of each chain, for a quick trial",
	)
	flag.DurationVar(&s.ourTime, "repeat", 3*time.Second, "repeat our chain for this long, and take the mean")
	flag.Parse()

	// A context that could be cancelled would make HiGHS call back into Go at every iteration.
	if err := s.run(context.Background(), os.Stdout); err != nil {
		fmt.Fprintln(os.Stderr, "bench:", err)
		os.Exit(1)
	}
}

func names[V any](table map[string]V) string {
	return strings.Join(slices.Sorted(maps.Keys(table)), ", ")
}

// pick looks up the entries of a comma-separated list.
func pick[V any](table map[string]V, list string) ([]V, error) {
	var picked []V
	for name := range strings.FieldsFuncSeq(list, func(r rune) bool { return r == ',' }) {
		entry, known := table[name]
		if !known {
			return nil, fmt.Errorf("%q is none of %s", name, names(table))
		}
		picked = append(picked, entry)
	}
	return picked, nil
}

func (s settings) run(ctx context.Context, out io.Writer) error {
	chosenCases, err := pick(cases, s.cases)
	if err != nil {
		return fmt.Errorf("-cases: %w", err)
	}
	chosenPeers, err := pick(peers, s.peers)
	if err != nil {
		return fmt.Errorf("-peers: %w", err)
	}
	library, err := libhighs.Load()
	if err != nil {
		return err
	}
	fmt.Fprintf(out, "%s/%s, %s, cores: %d, HiGHS %s; weather: %s; prices: %s; chains to R = %g %%\n",
		runtime.GOOS, runtime.GOARCH, runtime.Version(), runtime.NumCPU(), library.Version(),
		cmp.Or(s.weatherFile, "synthetic"), cmp.Or(s.pricesFile, "synthetic"), s.thresholdPercent)

	var rows []row
	for _, c := range chosenCases {
		subject, err := s.plant(c)
		if err != nil {
			return fmt.Errorf("%s: %w", c.title, err)
		}
		years, ours, err := timeOurs(ctx, subject, s.thresholdPercent, s.ourTime)
		if err != nil {
			return fmt.Errorf("%s: %w", c.title, err)
		}
		reference := row{caseTitle: c.title, solverTitle: "stacklife, with its proof"}
		for i, measured := range ours {
			reference.add(out, measured, years[i])
		}
		rows = append(rows, reference)
		if s.peerYears > 0 {
			years = years[:min(s.peerYears, len(years))]
		}
		for _, p := range chosenPeers {
			if p.needsPapersShape && !subject.HasPapersShape() {
				continue
			}
			timed, err := timePeer(
				ctx,
				out,
				row{caseTitle: c.title, solverTitle: p.title, ours: &reference},
				p.start(library),
				years,
			)
			if err != nil {
				return fmt.Errorf("%s, %s: %w", c.title, p.title, err)
			}
			rows = append(rows, timed)
		}
	}
	printTable(out, rows)
	for _, r := range rows {
		if !(r.costDifference <= highs.CostTolerance) {
			return fmt.Errorf("%s, %s: a cost differs from ours by %.2g", r.caseTitle, r.solverTitle, r.costDifference)
		}
	}
	return nil
}

// timePeer gives a peer the very LPs of our chain.
func timePeer(ctx context.Context, out io.Writer, r row, solve solveFunc, years []chain.SolvedYear) (row, error) {
	for _, year := range years {
		measured, err := solve(ctx, year.Problem)
		if err != nil {
			return row{}, err
		}
		r.add(out, measured, year)
	}
	return r, nil
}

// solveFunc solves the years of one chain in turn, timing only the solve.
type solveFunc func(context.Context, plant.Year) (measurement, error)

// row is one solver's total over one chain.
type row struct {
	caseTitle, solverTitle string
	years                  int
	total                  measurement
	costDifference         float64
	// ours is the row to compare with; nil in our own.
	ours *row
}

func (r *row) add(out io.Writer, measured measurement, proven chain.SolvedYear) {
	difference := math.Abs(measured.Cost-proven.AnnualCost()) / (proven.GrossCost())
	r.years++
	r.total.addTimes(measured)
	r.costDifference = max(r.costDifference, difference)
	fmt.Fprintf(out, "%s; %s; year %d: %.4g s, CPU %.4g s, cost %.2f, off by %.1e\n",
		r.caseTitle, r.solverTitle, r.years, measured.WallSeconds, measured.CPUSeconds, measured.Cost, difference)
}

func (r *row) mean() measurement {
	return measurement{
		WallSeconds: r.total.WallSeconds / float64(r.years),
		CPUSeconds:  r.total.CPUSeconds / float64(r.years),
	}
}

func printTable(out io.Writer, rows []row) {
	fmt.Fprintln(out, "\n| Case | Solver | LPs | Seconds per LP | CPU seconds per LP | Times ours | By CPU time | Largest cost difference |")
	fmt.Fprintln(out, "|---|---|--:|--:|--:|--:|--:|--:|")
	for _, r := range rows {
		mean, comparison := r.mean(), "1 | 1 | -"
		if r.ours != nil {
			ours := r.ours.mean()
			comparison = fmt.Sprintf(
				"%.0f | %.0f | %.1e",
				mean.WallSeconds/ours.WallSeconds,
				mean.CPUSeconds/ours.CPUSeconds,
				r.costDifference,
			)
		}
		fmt.Fprintf(
			out,
			"| %s | %s | %d | %.3g | %.3g | %s |\n",
			r.caseTitle,
			r.solverTitle,
			r.years,
			mean.WallSeconds,
			mean.CPUSeconds,
			comparison,
		)
	}
}
