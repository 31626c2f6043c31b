package report

import (
	"bytes"
	"html"
	"strings"
	"testing"

	"github.com/stacklife/stacklife/internal/blob"
	"github.com/stacklife/stacklife/internal/report/facts/factstest"
	"github.com/stacklife/stacklife/internal/study/results"
)

// firstRelease is the report of results that the first release stored.
func firstRelease(t *testing.T) *Report {
	t.Helper()
	run, err := results.Open(t.Context(), blob.Folder("../study/results/testdata/format-1/stored"))
	if err != nil {
		t.Fatal(err)
	}
	report, err := Read(t.Context(), run)
	if err != nil {
		t.Fatal(err)
	}
	return report
}

func TestThePageAndTheTerminalGiveOneAnswerFromResultsOfTheFirstRelease(t *testing.T) {
	report := firstRelease(t)
	var page, text bytes.Buffer
	if err := report.WriteHTML(&page); err != nil {
		t.Fatal(err)
	}
	if err := report.WriteText(&text); err != nil {
		t.Fatal(err)
	}
	for _, shown := range []string{html.UnescapeString(page.String()), text.String()} {
		factstest.WantText(t, shown, append(report.Context, report.Answer[1:])...)
		if strings.Contains(shown, "NaN") {
			t.Errorf("NaN is shown in:\n%s", shown)
		}
	}
	if len(report.Context) == 0 || len(report.Figures()) < 4 {
		t.Errorf("%d sentences and %d figures", len(report.Context), len(report.Figures()))
	}
}
