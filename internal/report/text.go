package report

import (
	"bytes"
	"fmt"
	"io"
	"slices"
	"strings"
	"text/tabwriter"

	"github.com/stacklife/stacklife/internal/report/answer"
	"github.com/stacklife/stacklife/internal/report/facts"
	"github.com/stacklife/stacklife/internal/report/list"
	"github.com/stacklife/stacklife/internal/report/sections"
	"github.com/stacklife/stacklife/internal/words"
)

const (
	// maxPrintedFiles is enough for a file of each PPA, of demand and of prices.
	maxPrintedFiles = 18
	printedDecimals = 4
)

// WriteText writes the answer for a terminal, in the words of the page, with a short table of the optima.
func (r *Report) WriteText(w io.Writer) error {
	var text bytes.Buffer
	fmt.Fprintf(&text, "%s: %s\n", r.Study, words.MidSentence(r.Answer))
	printLines(&text, r.Context...)
	if r.facts.Best != nil {
		printOptima(&text, r.facts)
	}
	for _, warning := range r.Warnings {
		if !warning.InNotes {
			printLines(&text, warning.Title+": "+words.MidSentence(warning.Text))
		}
	}
	files := answer.ChosenColumns(r.facts)
	if len(files) > maxPrintedFiles {
		more := words.Counted(len(files)-maxPrintedFiles, "more file")
		files = append(files[:maxPrintedFiles], "The report names the columns of "+more+".")
	}
	printLines(&text, files...)
	_, err := text.WriteTo(w)
	return err
}

func printLines(w io.Writer, lines ...string) {
	for _, line := range list.NonEmpty(lines...) {
		fmt.Fprintf(w, "  %s\n", line)
	}
}

// printOptima lists the first points, and the best.
func printOptima(text *bytes.Buffer, f *facts.Facts) {
	rows := slices.Clone(f.Optima[:min(len(f.Optima), facts.FirstPoints)])
	if f.Winner().Number > facts.FirstPoints {
		rows = append(rows, f.Winner())
	}
	columns := sections.OptimumColumns(f, printedDecimals)
	aligned := tabwriter.NewWriter(text, 0, 0, 2, ' ', 0)
	printRow := func(cell func(sections.OptimumColumn) string) {
		printLines(aligned, strings.Join(list.Map(columns, cell), "\t"))
	}
	text.WriteByte('\n')
	printRow(func(c sections.OptimumColumn) string { return c.Short })
	for _, row := range rows {
		printRow(func(c sections.OptimumColumn) string { return c.Cell(row) })
	}
	_ = aligned.Flush() // Writing to a buffer cannot fail.
	if f.Counts.Points > len(rows) {
		printLines(text, "and "+words.Counted(f.Counts.Points-len(rows), "more point")+" in the table of optima")
	}
	printLines(text, sections.LimitRemark(rows))
	text.WriteByte('\n')
}
