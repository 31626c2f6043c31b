// Package report turns a run's stored results into report.html and its figures.
// It reads nothing but those results, so the same files give the same bytes, and
// it streams them, so neither its memory nor the page grows with the study.
//
// Package facts reduces the tables to what is said of them. From the facts, package answer
// words the first lines, and package sections makes the rest of the page with the figures
// of package chart. This package writes both out: as a page, for a terminal, and as a workbook.
package report

import (
	"context"
	_ "embed"
	"html/template"
	"io"
	"sync"

	"github.com/stacklife/stacklife/internal/report/answer"
	"github.com/stacklife/stacklife/internal/report/chart"
	"github.com/stacklife/stacklife/internal/report/facts"
	"github.com/stacklife/stacklife/internal/report/sections"
	"github.com/stacklife/stacklife/internal/study/results"
)

var (
	//go:embed page.html
	pageSource string
	//go:embed page.css
	styleSheet string
)

// The chart package escapes all text in its SVG; html/template escapes the rest.
var pageTemplate = sync.OnceValue(func() *template.Template {
	return template.Must(template.New("page").Funcs(template.FuncMap{
		"styleSheet": func() template.CSS { return template.CSS(styleSheet) },
		"panel": func(figure *chart.Figure, index int) template.HTML {
			return template.HTML(figure.PanelSVG(index))
		},
		"swatch": func(key chart.Key) template.HTML { return template.HTML(key.SwatchSVG()) },
	}).Parse(pageSource))
})

// Report is the content of the page.
type Report struct {
	Study string
	// Answer opens the page, and Context follows it.
	Answer   string
	Context  []string
	Warnings []answer.Warning
	Sections []sections.Section

	facts *facts.Facts
	run   *results.Run
}

// Make is the hook that aggregation calls. It reads a run into the report, and writes report.html.
// The caller can then print the answer without reading a large study's optima again.
func (r *Report) Make(ctx context.Context, w io.Writer, run *results.Run) error {
	read, err := Read(ctx, run)
	if err != nil {
		return err
	}
	*r = *read
	return r.WriteHTML(w)
}

// Read builds the report of a run.
func Read(ctx context.Context, run *results.Run) (*Report, error) {
	f, err := facts.Read(ctx, run)
	if err != nil {
		return nil, err
	}
	lines := answer.Lines(f)
	return &Report{
		Study:    f.Study,
		Answer:   lines[0],
		Context:  lines[1:],
		Warnings: answer.Warnings(f),
		Sections: sections.All(f),
		facts:    f,
		run:      run,
	}, nil
}

// WriteHTML writes the page: one file that holds no script and loads nothing.
func (r *Report) WriteHTML(w io.Writer) error { return pageTemplate().Execute(w, r) }

// Figures lists the page's figures in order.
func (r *Report) Figures() []*chart.Figure {
	var figures []*chart.Figure
	for _, s := range r.Sections {
		figures = append(figures, s.Figures...)
	}
	return figures
}

// BestProject is the point with the best schedule. Its number is 0 if no point has one.
func (r *Report) BestProject() results.PointOptimum { return r.facts.Schedules.Best }
