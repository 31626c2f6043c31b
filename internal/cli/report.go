package cli

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"github.com/stacklife/stacklife/internal/blob"
	"github.com/stacklife/stacklife/internal/inputerr"
	"github.com/stacklife/stacklife/internal/report"
	"github.com/stacklife/stacklife/internal/report/chart"
	"github.com/stacklife/stacklife/internal/study/results"
)

const figuresFolder = "figures"

// reportExtras are the files that are asked for beside report.html.
type reportExtras struct {
	figures  []chart.Format
	workbook bool
}

func newReportCommand() *cobra.Command {
	var out string
	var formatNames []string
	var extras reportExtras
	cmd := &cobra.Command{
		Use:   "report DIR",
		Short: "Make report.html again from stored results, with its figures or a workbook",
		Long: `Make report.html again from the tables and summary.json in DIR, which is one
study's results or a folder of such. Nothing is solved, and no manifest or
weather file is needed.`,
		Example: `  stacklife report results/base-case
  stacklife report results --figures svg,png,pdf
  stacklife report results/base-case --xlsx`,
		Args: cobra.ExactArgs(1),
		ValidArgsFunction: func(*cobra.Command, []string, string) ([]string, cobra.ShellCompDirective) {
			return nil, cobra.ShellCompDirectiveFilterDirs
		},
		RunE: func(cmd *cobra.Command, args []string) error {
			extras.figures = make([]chart.Format, len(formatNames))
			for i, name := range formatNames {
				var err error
				extras.figures[i], err = chart.ParseFormat(strings.ToLower(strings.TrimSpace(name)))
				if err != nil {
					return inputerr.Errorf("--figures: %w", err)
				}
			}
			studies, err := studyFolders(args[0])
			if err != nil {
				return err
			}
			for _, study := range studies {
				from, to := filepath.Join(args[0], study), filepath.Join(cmp.Or(out, args[0]), study)
				if err := writeReport(cmd.Context(), cmd.OutOrStdout(), from, to, extras); err != nil {
					return fmt.Errorf("%s: %w", from, err)
				}
			}
			return nil
		},
	}
	cmd.Flags().StringSliceVar(
		&formatNames,
		"figures",
		nil,
		"also save each figure under figures/, in these `FORMATS`: svg, png, pdf",
	)
	cmd.Flags().BoolVar(
		&extras.workbook,
		"xlsx",
		false,
		"also write "+report.WorkbookFile+", an Excel workbook with the answer, the assumptions and the tables",
	)
	cmd.Flags().StringVarP(&out, "out", "o", "", "write into `DIR` (default: beside the results)")
	cobra.CheckErr(cmd.MarkFlagDirname("out"))
	return cmd
}

// studyFolders names the folders of results in dir, or "." if it is to be one itself.
func studyFolders(dir string) ([]string, error) {
	if info, err := os.Stat(dir); err != nil {
		return nil, inputerr.Errorf("%w; name a folder that stacklife run wrote", err)
	} else if !info.IsDir() {
		return nil, inputerr.Errorf("%s is a file; name the folder that holds a run's %s", dir, results.SummaryFile)
	}
	summaries, err := fs.Glob(os.DirFS(dir), "[^.]*/"+results.SummaryFile)
	if _, missing := os.Stat(filepath.Join(dir, results.SummaryFile)); missing == nil || len(summaries) == 0 {
		return []string{"."}, err
	}
	for i, summary := range summaries {
		summaries[i] = path.Dir(summary)
	}
	return summaries, nil
}

func writeReport(ctx context.Context, stdout io.Writer, from, to string, extras reportExtras) error {
	run, err := results.Open(ctx, blob.Folder(from))
	if err != nil {
		return err
	}
	page, err := report.Read(ctx, run)
	if err != nil {
		return err
	}
	out := blob.Folder(to)
	if err := out.Put(ctx, results.ReportFile, page.WriteHTML); err != nil {
		return err
	}
	fmt.Fprintln(stdout, filepath.Join(to, results.ReportFile))
	for _, figure := range page.Figures() {
		for _, format := range extras.figures {
			name := path.Join(figuresFolder, figure.Name+"."+string(format))
			if err := out.Put(ctx, name, func(w io.Writer) error { return figure.Save(w, format) }); err != nil {
				return err
			}
			fmt.Fprintln(stdout, filepath.Join(to, name))
		}
	}
	if !extras.workbook {
		return nil
	}
	var leftOut []string
	if err := out.Put(ctx, report.WorkbookFile, func(w io.Writer) (err error) {
		leftOut, err = page.WriteWorkbook(ctx, w)
		return err
	}); err != nil {
		return err
	}
	fmt.Fprintln(stdout, filepath.Join(to, report.WorkbookFile))
	printNotes(stdout, leftOut)
	return nil
}
