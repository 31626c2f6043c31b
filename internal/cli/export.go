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
	year, life int
	out        string
}

func newExportCommand() *cobra.Command {
	var options exportOptions
	cmd := &cobra.Command{
		Use:   "export PATH...",
		Short: "Write the LP of a year or a life as MPS, and its hourly dispatch as CSV",
		Long: `Write one year of one point of a study to DIR/<study>-point<N>-year<K>.mps and .csv,
or with --life a whole life to DIR/<study>-point<N>-life<K>.mps and .csv.

The MPS file is the LP, for any solver to read. The CSV file is the checked
hourly dispatch. An LP that has no solution still gets its MPS file.`,
		Example: `  stacklife export config/samples/base-case.yaml --year 7
  stacklife export config/samples/paper --study paper-alpha --point 2 --out lp
  stacklife export study.yaml --life 5`,
		Args:              needManifests,
		ValidArgsFunction: completeManifests,
		RunE:              options.export,
	}
	options.addTo(cmd)
	cmd.Flags().IntVar(&options.year, "year", 1, "the year `K` of the stacks' life")
	cmd.Flags().IntVar(&options.life, "life", 0, "write all `K` years of a life as one LP")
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
	periods, err := chosen.periods(cmd, []int{o.year}, []int{o.life})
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
	stem := fmt.Sprintf("%s-point%d-%s%d", chosen.plan.Name, o.point, at.kind(), at.number)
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

	if err := folder.Put(ctx, stem+".csv", func(w io.Writer) error { return writeDispatch(w, solved, at.isLife) }); err != nil {
		return err
	}
	optimum := 0.0
	for k := range solved.years {
		optimum += solved.years[k].Objective() / float64(len(solved.years))
	}
	fmt.Fprintf(out, "  Dispatch: %s.csv (%s)\n  Optimum: %.2f %s, the %s\n", path,
		words.Counted(len(solved.years)*chosen.plants[0].Hours(), "hour"), optimum, chosen.currency(), chosen.objectiveTitle(at))
	if chosen.plants[0].Offtake.Kind == plant.AsProduced {
		fmt.Fprintf(
			out,
			"  The LP values hydrogen at %.6g %s/kg.\n",
			solved.problems[0].HydrogenValuePerKg,
			chosen.currency(),
		)
	}
	return nil
}
