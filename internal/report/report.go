// Package report turns a run's stored results into report.html and its figures.
// It reads nothing but those results, so the same files give the same bytes, and
// it streams them, so neither its memory nor the page grows with the study.
//
// The tables are first reduced to facts (facts.go); answer*.go words the answer
// from those, for the page, the terminal and the workbook alike, and each
// figure_*.go draws a part of the page.
package report

import (
	"context"
	_ "embed"
	"html/template"
	"io"
	"slices"
	"sync"

	"github.com/stacklife/stacklife/internal/report/chart"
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
		"panel":      func(figure *chart.Figure, index int) template.HTML { return template.HTML(figure.PanelSVG(index)) },
		"swatch":     func(key chart.Key) template.HTML { return template.HTML(key.SwatchSVG()) },
	}).Parse(pageSource))
})

// Report is the content of the page.
type Report struct {
	Study string
	// Answer opens the page, and Context follows it.
	Answer   string
	Context  []string
	Warnings []warning
	Sections []section

	facts *facts
	run   *results.Run
}

type section struct {
	Anchor, Title string
	Paragraphs    []string
	Figures       []*chart.Figure
	Tables        []table
	Notes         []string
}

// Write writes report.html. It is the hook that aggregation calls.
func Write(ctx context.Context, w io.Writer, run *results.Run) error {
	report, err := Read(ctx, run)
	if err != nil {
		return err
	}
	return report.WriteHTML(w)
}

// Read builds the report of a run.
func Read(ctx context.Context, run *results.Run) (*Report, error) {
	f, err := readFacts(ctx, run)
	if err != nil {
		return nil, err
	}
	report := &Report{Study: f.Study, Warnings: f.warnings(), facts: f, run: run}
	sentences := f.answer()
	report.Answer, report.Context = sentences[0], sentences[1:]
	report.Sections = f.findingSections()
	report.Sections = append(report.Sections, f.assumptionSection(), f.provenanceSection())
	report.Sections = slices.DeleteFunc(report.Sections, func(s section) bool { return s.Anchor == "" })
	return report, nil
}

// findingSections follow the order of the answer.
func (f *facts) findingSections() []section {
	if f.best == nil {
		return []section{{Anchor: "points", Title: "Points", Tables: []table{f.optimaTable()}}}
	}
	points := []section{f.decisionSection(), f.parameterSection(), f.sensitivitySection()}
	life, project := []section{f.lifeSection()}, []section{f.scheduleSection(), f.cashFlowSection()}
	if f.Uses(results.WithWornStacks) {
		life[0].Title = "The best life of new stacks"
		life, project = project, life
	}
	return slices.Concat(
		points,
		life,
		project,
		[]section{f.powerSection(), f.plantSection(), f.wearSection(), f.wearAwareSection()},
	)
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
