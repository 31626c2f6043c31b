package cli

import (
	"fmt"
	"io"
	"path/filepath"

	"github.com/spf13/cobra"

	"github.com/stacklife/stacklife/internal/blob"
	"github.com/stacklife/stacklife/internal/model/plant"
	"github.com/stacklife/stacklife/internal/solver"
	"github.com/stacklife/stacklife/internal/solver/equations"
	"github.com/stacklife/stacklife/internal/solver/lp"
	"github.com/stacklife/stacklife/internal/words"
)

type exportOptions struct {
	pointFlags
	year, life, projectYear int
	out                     string
}

func newExportCommand() *cobra.Command {
	var options exportOptions
	cmd := &cobra.Command{
		Use:   "export PATH...",
		Short: "Write the LP of a year or a life as MPS, and its hourly dispatch as CSV",
		Long: `Write one year of one point of a study to DIR/<study>-point<N>-year<K>.mps and .csv.
With --life the files hold a whole life, and with --project-year a year of the
best schedule. Their names then have life<K> or project-year<K>.

The MPS file is the LP, for any solver to read. The CSV file is the checked
hourly dispatch. An LP that has no solution still gets its MPS file.`,
		Example: `  stacklife export config/samples/base-case.yaml --year 7
  stacklife export config/samples/paper --study paper-alpha --point 2 --out lp
  stacklife export study.yaml --life 5
  stacklife export study.yaml --project-year 2030`,
		Args:              needManifests,
		ValidArgsFunction: completeManifests,
		RunE:              options.export,
	}
	options.addTo(cmd)
	cmd.Flags().IntVar(&options.year, "year", 1, "the year `K` of the stacks' life")
	cmd.Flags().IntVar(&options.life, "life", 0, "write all `K` years of a life as one LP")
	cmd.Flags().IntVar(&options.projectYear, "project-year", 0,
		"the year `K` of the best schedule, from 1 or as a calendar year")
	cmd.Flags().StringVarP(&options.out, "out", "o", ".", "write the two files in `DIR`")
	cobra.CheckErr(cmd.MarkFlagDirname("out"))
	return cmd
}

func (o *exportOptions) export(cmd *cobra.Command, paths []string) error {
	ctx, out := cmd.Context(), cmd.OutOrStdout()
	chosen, err := o.choose(ctx, paths)
	if err != nil {
		return err
	}
	periods, err := chosen.periods(cmd, map[periodKind][]int{
		stackYear:   {o.year},
		wholeLife:   {o.life},
		projectYear: {o.projectYear},
	})
	if err != nil {
		return err
	}
	engine, err := solver.New(string(chosen.plan.Spec.Solver.Engine))
	if err != nil {
		return err
	}
	at := periods[0]
	solved, err := chosen.solve(ctx, engine, at)
	if err != nil {
		return err
	}
	stem := fmt.Sprintf("%s-point%d-%s%d", chosen.plan.Name, o.point, at.kind, at.number)
	folder, path := blob.Folder(o.out), filepath.Join(o.out, stem)

	model := lp.Expand(&equations.New(solved.problems, equations.Options{AsPrinted: true}).Program)
	if err := folder.Put(ctx, stem+".mps", func(w io.Writer) error { return model.WriteMPS(w, stem) }); err != nil {
		return err
	}
	fmt.Fprintf(out, "%s: %v\n  LP: %s.mps (%s, %s)\n", chosen.title(), at, path,
		words.Counted(len(model.RowNames), "row"), words.Counted(len(model.ColumnNames), "column"))
	if solved.failure != nil {
		return solved.failure
	}

	isLife := at.kind == wholeLife
	err = folder.Put(ctx, stem+".csv", func(w io.Writer) error { return writeDispatch(w, solved, isLife) })
	if err != nil {
		return err
	}
	optimum, hours := 0.0, 0
	for k := range solved.years {
		optimum += solved.years[k].Objective() / float64(len(solved.years))
		hours += solved.problems[k].Hours()
	}
	fmt.Fprintf(out, "  Dispatch: %s.csv (%s)\n", path, words.Counted(hours, "hour"))
	fmt.Fprintf(out, "  Optimum: %.2f %s, the %s\n", optimum, chosen.currency(), chosen.objectiveTitle(at))
	first := solved.problems[0]
	if first.Offtake.Kind == plant.AsProduced {
		fmt.Fprintf(out, "  The LP values hydrogen at %.6g %s/kg.\n", first.HydrogenValuePerKg, chosen.currency())
	}
	return nil
}
