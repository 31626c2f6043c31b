//go:build unix

// Command bench times the annual LP over a whole chain: ours with its proof,
// beside PIQP, Clarabel, HiGHS and PyPSA.
// `make bench` runs it pinned to one core.
package main

import (
	"cmp"
	"context"
	"flag"
	"fmt"
	"io"
	"maps"
	"os"
	"runtime"
	"slices"
	"strings"
	"time"

	"github.com/stacklife/stacklife/internal/model/plant"
	"github.com/stacklife/stacklife/internal/solver/highs/libhighs"
)

type settings struct {
	weatherFile, pricesFile string
	thresholdPercent        float64
	cases, peers            string
	hours, peerYears        int
	ourTime                 time.Duration
}

const (
	allCases = "free,priced,monthly-matching,standby-with-matching,battery"
	allPeers = "piqp,clarabel,cold,best,pypsa"
)

func main() {
	var s settings
	flag.StringVar(&s.weatherFile, "weather", "", "a `file` with onshore, offshore and solar (default: built in)")
	flag.StringVar(&s.pricesFile, "prices", "", "a `file` of hourly power prices (default: built in)")
	flag.Float64Var(&s.thresholdPercent, "threshold", 20, "run each chain until wear reaches this `percent`")
	flag.StringVar(&s.cases, "cases", allCases, "a `list` of: "+names(cases))
	flag.StringVar(&s.peers, "peers", allPeers, "a `list`, which may be empty, of: "+names(peers))
	flag.IntVar(&s.hours, "hours", 0, "keep only the first `N` hours, for a quick trial")
	flag.IntVar(&s.peerYears, "peer-years", 0, "give the peers only `N` years, spread over each chain")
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

	var results []caseResult
	for _, c := range chosenCases {
		result, err := s.runCase(ctx, out, c, chosenPeers, library)
		if err != nil {
			return fmt.Errorf("%s: %w", c.title, err)
		}
		results = append(results, result)
	}
	printTables(out, results)
	return checkCosts(results)
}

// runCase gives the peers the very LPs of our chain.
func (s settings) runCase(
	ctx context.Context,
	out io.Writer,
	c benchCase,
	chosenPeers []peer,
	library *libhighs.Library,
) (result caseResult, err error) {
	subject, err := s.plant(c)
	if err != nil {
		return result, err
	}
	years, ours, err := timeOurs(ctx, subject, s.thresholdPercent, s.ourTime)
	if err != nil {
		return result, err
	}
	result.ours = row{caseTitle: c.title, solverTitle: "stacklife, with its proof"}
	for i, measured := range ours {
		result.ours.add(out, i+1, measured, years[i])
	}
	for _, p := range chosenPeers {
		if p.needsPapersShape && !subject.HasPapersShape() {
			continue
		}
		timed, solve := row{caseTitle: c.title, solverTitle: p.title}, p.start(library)
		for _, i := range s.yearsOfPeer(p, len(years)) {
			measured, err := solve(ctx, years[i].Problem)
			if err != nil {
				return result, fmt.Errorf("%s: %w", p.title, err)
			}
			timed.add(out, i+1, measured, years[i])
		}
		result.peers = append(result.peers, timed)
	}
	return result, nil
}

// yearsOfPeer spreads a peer's years over the chain. One that starts from the year before needs them all.
func (s settings) yearsOfPeer(p peer, chainYears int) []int {
	count := chainYears
	if s.peerYears > 0 && !p.startsWarm {
		count = min(s.peerYears, chainYears)
	}
	indices := make([]int, count)
	for i := range indices {
		indices[i] = (2*i + 1) * chainYears / (2 * count)
	}
	return indices
}

// solveFunc solves the years of one chain in turn, timing only the solve.
type solveFunc func(context.Context, plant.Year) (measurement, error)
