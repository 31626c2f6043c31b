package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/stacklife/stacklife/internal/inputerr"
	"github.com/stacklife/stacklife/internal/model/chain"
	"github.com/stacklife/stacklife/internal/model/check"
	"github.com/stacklife/stacklife/internal/model/plant"
	"github.com/stacklife/stacklife/internal/solver"
	"github.com/stacklife/stacklife/internal/solver/highs"
)

type verifyOptions struct {
	pointFlags
	years, lives, projectYears []int
	timeLimit                  time.Duration
}

func newVerifyCommand() *cobra.Command {
	var options verifyOptions
	cmd := &cobra.Command{
		Use:   "verify PATH...",
		Short: "Solve chosen years or lives again with HiGHS, and compare (needs libhighs)",
		Long: `Solve years or whole lives of one point of a study with stacklife's own engine
and with HiGHS, and print their costs, the difference and the times. Both get
the same LP, and both answers go through the independent check.

This command needs libhighs (STACKLIFE_HIGHS_LIB). HiGHS can take minutes for a year.
The exit code is 1 if the engines disagree or either fails.`,
		Example: `  stacklife verify config/samples/base-case.yaml
  stacklife verify config/samples/paper --study paper-alpha --point 2 --year 1,7
  stacklife verify study.yaml --life 2
  stacklife verify study.yaml --project-year 2029,2030`,
		Args:              needManifests,
		ValidArgsFunction: completeManifests,
		RunE:              options.verify,
	}
	options.addTo(cmd)
	cmd.Flags().IntSliceVar(&options.years, "year", []int{1}, "the `YEARS` of the stacks' life, such as 1,7")
	cmd.Flags().IntSliceVar(&options.lives, "life", nil,
		"solve whole lives of these `LENGTHS` in years, each as one LP")
	cmd.Flags().IntSliceVar(&options.projectYears, "project-year", nil,
		"the `YEARS` of the best schedule, from 1 or as calendar years")
	cmd.Flags().DurationVar(&options.timeLimit, "time-limit", highs.DefaultTimeLimit,
		"give HiGHS this `DURATION` for each year or life")
	return cmd
}

func (o *verifyOptions) verify(cmd *cobra.Command, paths []string) error {
	ctx, out := cmd.Context(), cmd.OutOrStdout()
	if o.timeLimit <= 0 {
		return inputerr.Errorf("--time-limit is %v; it must be above 0, such as 10m", o.timeLimit)
	}
	chosen, err := o.choose(ctx, paths)
	if err != nil {
		return err
	}
	periods, err := chosen.periods(cmd, map[periodKind][]int{
		stackYear:   o.years,
		wholeLife:   o.lives,
		projectYear: o.projectYears,
	})
	if err != nil {
		return err
	}
	judge, err := highs.New()
	if err != nil {
		return err
	}
	judge.TimeLimit = o.timeLimit
	engine, err := solver.New("auto")
	if err != nil {
		return err
	}

	fmt.Fprintf(out, "%s: %s in %s, against HiGHS %s\n",
		chosen.title(), chosen.objectiveTitle(periods[0]), chosen.currency(), judge.Library.Version())
	heading := strings.TrimPrefix(string(periods[0].kind), "project-")
	printVerifyRow(out, heading, "engine", "stacklife", "HiGHS", "difference", "stacklife time", "HiGHS time")
	var disagreements []error
	for _, at := range periods {
		solved, err := chosen.solve(ctx, engine, at)
		if err != nil {
			return errors.Join(append(disagreements, err)...)
		}
		ours := attemptLP(ctx, engine, solved.problems)
		if solved.failure != nil && ours.err == nil {
			// The failure is not that of an LP, so HiGHS cannot confirm it.
			return errors.Join(append(disagreements, solved.failure)...)
		}
		theirs := attemptLP(ctx, judge, solved.problems)
		if err := ctx.Err(); err != nil {
			return err
		}
		if err := compareAttempts(out, chosen.plants[0], at.number, ours, theirs); err != nil {
			disagreements = append(disagreements, fmt.Errorf("%v: %w", at, err))
		}
	}
	if disagreements == nil {
		fmt.Fprintf(out, "The engines agree (allowed: %g of the gross cost).\n", highs.CostTolerance)
	}
	return errors.Join(disagreements...)
}

// attempt is one engine's checked answer to an LP, or its failure.
type attempt struct {
	proofs []check.Proof
	engine string
	err    error
	took   time.Duration
}

func attemptLP(ctx context.Context, engine plant.Engine, problems []plant.Year) (a attempt) {
	start := time.Now()
	var solutions []plant.Solution
	solutions, a.err = chain.SolveLP(ctx, engine, problems)
	if a.err == nil {
		a.engine = solutions[0].Engine
		a.proofs, a.err = check.VerifyLife(problems, solutions)
	}
	a.took = time.Since(start)
	return a
}

func (a attempt) String() string {
	if a.err != nil {
		return string(chain.StatusOf(a.err))
	}
	return fmt.Sprintf("%.2f", highs.MeanObjective(a.proofs))
}

// compareAttempts prints an LP's row, and returns what keeps the engines from agreeing.
func compareAttempts(out io.Writer, p *plant.Plant, number int, ours, theirs attempt) error {
	solved := ours.err == nil && theirs.err == nil
	difference, shown := highs.CostDifference(p, ours.proofs, theirs.proofs), "-"
	if solved {
		shown = fmt.Sprintf("%.1e", difference)
	}
	printVerifyRow(out, number, cmp.Or(ours.engine, "-"), ours, theirs, shown,
		fmt.Sprintf("%.2f ms", 1000*ours.took.Seconds()), fmt.Sprintf("%.2f s", theirs.took.Seconds()))

	switch status := chain.StatusOf(ours.err); {
	case ours.engine == highs.Name:
		return errors.New("stacklife's own engine failed and HiGHS took over, so there is no second answer to compare")
	case solved && difference <= highs.CostTolerance:
		return nil
	case solved:
		return fmt.Errorf("the costs differ by %s of the gross cost, where %g is allowed", shown, highs.CostTolerance)
	case status == chain.StatusOf(theirs.err) && (status == chain.Infeasible || status == chain.Unbounded):
		fmt.Fprintf(out, "        %v\n", ours.err)
		return nil
	}
	return errors.Join(labelled("stacklife", ours.err), labelled("HiGHS", theirs.err))
}

func labelled(engine string, err error) error {
	if err == nil {
		return nil
	}
	return fmt.Errorf("%s: %w", engine, err)
}

// printVerifyRow has fixed widths, since rows come minutes apart.
func printVerifyRow(out io.Writer, cells ...any) {
	fmt.Fprintf(out, "  %4v  %-10v  %16v  %16v  %10v  %14v  %10v\n", cells...)
}
