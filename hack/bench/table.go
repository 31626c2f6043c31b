//go:build unix

package main

import (
	"fmt"
	"io"
	"math"

	"github.com/stacklife/stacklife/internal/model/chain"
	"github.com/stacklife/stacklife/internal/solver/highs"
)

// caseResult is all solvers' times for one case.
type caseResult struct {
	ours  row
	peers []row
}

// row is one solver's total over the years of one chain that it solved.
type row struct {
	caseTitle, solverTitle string
	solved, failed         int
	total                  measurement
	costDifference         float64
}

func (r *row) add(out io.Writer, year int, measured measurement, proven chain.SolvedYear) {
	fmt.Fprintf(out, "%s; %s; year %d: %.4g s, CPU %.4g s, ",
		r.caseTitle, r.solverTitle, year, measured.WallSeconds, measured.CPUSeconds)
	if measured.Failure != "" {
		r.failed++
		fmt.Fprintln(out, "no optimum:", measured.Failure)
		return
	}
	difference := math.Abs(measured.Cost-proven.AnnualCost()) / proven.GrossCost()
	r.solved++
	r.total.addTimes(measured)
	r.costDifference = max(r.costDifference, difference)
	fmt.Fprintf(out, "cost %.2f, off by %.1e\n", measured.Cost, difference)
}

func (r *row) wallSeconds() float64 { return r.total.WallSeconds / float64(r.solved) }

func (r *row) cpuSeconds() float64 { return r.total.CPUSeconds / float64(r.solved) }

// fastestPeer is the fastest of those that solved every year, or nil.
func (c *caseResult) fastestPeer() (fastest *row) {
	for i := range c.peers {
		peer := &c.peers[i]
		if peer.failed == 0 && (fastest == nil || peer.wallSeconds() < fastest.wallSeconds()) {
			fastest = peer
		}
	}
	return fastest
}

func printTables(out io.Writer, results []caseResult) {
	fmt.Fprintln(out, "\n| Case | Solver | LPs solved | Seconds per LP | CPU seconds per LP "+
		"| Times ours | By CPU time | Largest cost difference |")
	fmt.Fprintln(out, "|---|---|--:|--:|--:|--:|--:|--:|")
	for _, c := range results {
		for _, r := range append([]row{c.ours}, c.peers...) {
			fmt.Fprintf(out, "| %s | %s | %d of %d ", r.caseTitle, r.solverTitle, r.solved, r.solved+r.failed)
			if r.solved == 0 {
				fmt.Fprintln(out, "| - | - | - | - | - |")
				continue
			}
			fmt.Fprintf(out, "| %.3g | %.3g | %s | %.1e |\n",
				r.wallSeconds(), r.cpuSeconds(), ratios(&r, &c.ours), r.costDifference)
		}
	}

	fmt.Fprintln(out, "\n| Case | Our seconds per LP | Fastest peer | Its seconds | Times ours | By CPU time |")
	fmt.Fprintln(out, "|---|--:|---|--:|--:|--:|")
	for _, c := range results {
		peer := c.fastestPeer()
		if peer != nil {
			fmt.Fprintf(out, "| %s | %.3g | %s | %.3g | %s |\n",
				peer.caseTitle, c.ours.wallSeconds(), peer.solverTitle, peer.wallSeconds(), ratios(peer, &c.ours))
		}
	}
}

func ratios(r, ours *row) string {
	return fmt.Sprintf("%.0f | %.0f", r.wallSeconds()/ours.wallSeconds(), r.cpuSeconds()/ours.cpuSeconds())
}

// checkCosts fails where a peer claims an optimum that is not ours: it may then have solved another LP.
func checkCosts(results []caseResult) error {
	for _, c := range results {
		for _, r := range c.peers {
			if !(r.costDifference <= highs.CostTolerance) {
				return fmt.Errorf("%s, %s: a cost differs from ours by %.2g",
					r.caseTitle, r.solverTitle, r.costDifference)
			}
		}
	}
	return nil
}
