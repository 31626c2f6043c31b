package cli

import (
	"context"
	"io"

	"github.com/stacklife/stacklife/internal/report"
	"github.com/stacklife/stacklife/internal/study/results"
)

// printAnswer ends a run with its answer, in the words of the report, and its notes.
func printAnswer(out io.Writer, page *report.Report, summary *results.Summary) error {
	if err := page.WriteText(out); err != nil {
		return err
	}
	printNotes(out, summary.Notes)
	return nil
}

// printOptima prints the answer of stored results.
func printOptima(ctx context.Context, out io.Writer, run *results.Run) error {
	page, err := report.Read(ctx, run)
	if err != nil {
		return err
	}
	return printAnswer(out, page, run.Summary)
}
