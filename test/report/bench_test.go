package report_test

import (
	"io"
	"path/filepath"
	"testing"

	"github.com/stacklife/stacklife/internal/blob"
	"github.com/stacklife/stacklife/internal/cli"
	"github.com/stacklife/stacklife/internal/report"
	"github.com/stacklife/stacklife/internal/study/results"
)

// largeGrid has 100,000 points. The last is the cheapest.
const largeGrid = `grid: [
  {parameter: degradation.rateMicrovoltsPerHour, range: {from: 12.5, to: 8, count: 10}},
  {parameter: electrolyzer.capexPerKW, range: {from: 2000, to: 500, count: 100}},
  {parameter: economics.interestPercent, range: {from: 12, to: 2, count: 100}}]`

func BenchmarkPaperStudies(b *testing.B) {
	for b.Loop() {
		stacklife(b, cli.ExitOK, "run", filepath.Join(samplesFolder, "paper"), "--out", b.TempDir())
	}
}

func BenchmarkReport(b *testing.B) {
	for _, c := range []struct{ name, spec string }{
		{"base", ""},
		{"overview", "grid: [" + capexAxis + "," + rateAxis + "," + alphaAxis + "]"},
		{"100000-points", largeGrid},
	} {
		b.Run(c.name, func(b *testing.B) {
			r := runSpec(b, cli.ExitOK, c.spec, nil)
			stored, err := results.Open(b.Context(), blob.Folder(r))
			for b.Loop() {
				if err == nil {
					err = new(report.Report).Make(b.Context(), io.Discard, stored)
				}
			}
			if err != nil {
				b.Fatal(err)
			}
			b.ReportMetric(float64(len(r.read(b, "report.html")))/1000, "page-kB")
		})
	}
}
