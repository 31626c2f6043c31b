package cli

import (
	"errors"
	"fmt"
	"io"
	"os"
	"strings"

	"github.com/spf13/cobra"

	"github.com/stacklife/stacklife/internal/cli/starter"
	"github.com/stacklife/stacklife/internal/inputerr"
)

const defaultSample = "start-ppa"

func newInitCommand() *cobra.Command {
	var list bool
	var names []string
	for _, sample := range starter.List() {
		names = append(names, sample.Name)
	}
	cmd := &cobra.Command{
		Use:   "init [SAMPLE]",
		Short: "Write a first study, with example data, into this folder",
		Long: `Write a commented study and synthetic data files into the current folder. The data files have
the shape that your own should have. No file is overwritten. The default sample is ` + defaultSample + `.

` + sampleList(),
		Example: `  stacklife init
  stacklife init start-wind-farm`,
		Args:      cobra.MaximumNArgs(1),
		ValidArgs: names,
		RunE: func(cmd *cobra.Command, args []string) error {
			out := cmd.OutOrStdout()
			switch {
			case list:
				fmt.Fprint(out, sampleList())
				return nil
			case len(args) == 1:
				return writeSample(out, args[0])
			}
			err := writeSample(out, defaultSample)
			if err == nil {
				fmt.Fprintf(
					out,
					"\nFor another start, give `stacklife init SAMPLE` in an empty folder.\n%s",
					sampleList(),
				)
			}
			return err
		},
	}
	cmd.Flags().BoolVar(&list, "list", false, "list the samples, and write nothing")
	return cmd
}

func sampleList() string {
	var list strings.Builder
	list.WriteString("Samples:\n")
	for _, sample := range starter.List() {
		fmt.Fprintf(&list, "  %-19s %s\n", sample.Name, sample.Question)
	}
	return list.String()
}

// writeSample writes all of a sample's files, or none.
func writeSample(out io.Writer, name string) error {
	files, err := starter.Files(name)
	if err != nil {
		return err
	}
	var written []string
	for _, file := range files {
		if err := writeNew(file); err != nil {
			for _, name := range written {
				_ = os.Remove(name)
			}
			return err
		}
		written = append(written, file.Name)
	}
	fmt.Fprintf(out, "Wrote the sample %s: %s.\n", name, strings.Join(written, ", "))
	if strings.HasSuffix(written[len(written)-1], ".csv") {
		fmt.Fprintln(out, "The data is synthetic. Replace it with your own before you decide anything.")
	}
	fmt.Fprintln(out, "Next: stacklife run .")
	return nil
}

func writeNew(file starter.File) error {
	created, err := os.OpenFile(file.Name, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if errors.Is(err, os.ErrExist) {
		return inputerr.Errorf(
			"%s already exists, so nothing was written; give the command in an empty folder",
			file.Name,
		)
	} else if err != nil {
		return err
	}
	_, err = created.Write(file.Content)
	err = errors.Join(err, created.Close())
	if err != nil {
		_ = os.Remove(file.Name)
	}
	return err
}
