package sections

import (
	"math"
	"strings"

	"github.com/stacklife/stacklife/internal/model/finance"
	"github.com/stacklife/stacklife/internal/report/answer"
	"github.com/stacklife/stacklife/internal/report/chart"
	"github.com/stacklife/stacklife/internal/report/facts"
	"github.com/stacklife/stacklife/internal/report/list"
	"github.com/stacklife/stacklife/internal/study/results"
	"github.com/stacklife/stacklife/internal/words"
)

// policy is a schedule with the rule that gives it.
type policy struct {
	name string
	results.Schedule
}

func scheduleSection(f *facts.Facts) Section {
	if !f.HasSchedule() {
		return Section{}
	}
	s := Section{Anchor: "project", Title: "A schedule for the project"}
	if len(f.Varied) > 0 {
		s.Paragraphs = []string{answer.Schedule(f) + f.AtBest()}
	}
	if f.Spec.Scenario.Economics.HasFinance() {
		s.Paragraphs = append(s.Paragraphs,
			"Unlike the LCOH, the break-even price takes in the project's finance, such as tax, debt and credits.")
	}
	if len(f.ProjectYears) > 0 {
		s.Figures = append(s.Figures, projectFigure(f))
		s.Tables = append(s.Tables, projectTable(f))
	}
	if f.BestDelay() >= 0 && len(f.Delays) > 1 {
		s.Figures = append(s.Figures, delayFigure(f))
		s.Tables = append(s.Tables, delayTable(f))
	}
	policies := policiesOf(f.Best.PointOptimum)
	s.Figures = append(s.Figures, policyFigure(f, policies))
	s.Tables = append(s.Tables, policyTable(f, policies))
	return s
}

func policiesOf(point results.PointOptimum) []policy {
	policies := []policy{{"Best schedule", point.Schedule}}
	if point.Status == results.StatusOK {
		name := "Paper's rule, R = " + words.Exact(point.ThresholdPercent) + " %"
		policies = append(policies, policy{name, point.Rule})
	}
	return append(policies, policy{"Customary, R = 10 %", point.Customary})
}

func replacementYears(schedule results.Schedule) string {
	switch {
	case math.IsNaN(schedule.ProjectLCOHPerKg):
		return words.Nothing
	case len(schedule.ReplaceAfterYears) == 0:
		return "never"
	}
	const mostListed = 8
	times := list.Map(schedule.ReplaceAfterYears, facts.FirstLife.Text)
	if len(times) > mostListed {
		times = append(times[:mostListed-2], "…", times[len(times)-1])
	}
	return strings.Join(times, ", ")
}

func policyFigure(f *facts.Facts, policies []policy) *chart.Figure {
	const trackHalfHeight = 0.05
	names := chart.Axis{Names: list.Map(policies, func(p policy) string { return p.name })}
	timeline := chart.Panel{
		Title: "Replacements",
		X:     chart.Axis{Label: projectYearLabel, Include: []float64{0}, Whole: true},
		Y:     names,
	}
	costs := chart.Panel{Title: "Cost", X: chart.Axis{Label: f.ProjectLCOHLabel()}, Y: names}
	for i, p := range policies {
		if math.IsNaN(p.ProjectLCOHPerKg) {
			continue
		}
		row := float64(i)
		timeline.Bars = append(timeline.Bars, chart.Bar{
			X1: float64(f.ProjectLength()), Y0: row - trackHalfHeight, Y1: row + trackHalfHeight, Style: rangeStyle,
		})
		replacements := chart.Series{Style: chart.Style{Color: chart.Blue, Marker: chart.Diamond}}
		for _, after := range p.ReplaceAfterYears {
			replacements.Points = append(replacements.Points, chart.Point{
				X:     after,
				Y:     row,
				Label: facts.FirstLife.Text(after),
				Hover: p.name + ": replace after " + answer.Duration(finance.Months(after)),
			})
		}
		timeline.Series = append(timeline.Series, replacements)

		cost := chart.Point{
			X:     p.ProjectLCOHPerKg,
			Y:     row,
			Label: facts.ProjectLCOH.Text(p.ProjectLCOHPerKg),
			Hover: p.name + ": " + f.LCOH(p.ProjectLCOHPerKg),
		}
		dot := chart.Style{Color: chart.Black, Marker: chart.Circle}
		costs.Series = append(costs.Series, chart.Series{Style: dot, Points: []chart.Point{cost}})
	}
	return &chart.Figure{
		Name:  "schedule",
		Title: "The best schedule beside fixed thresholds",
		Caption: "Diamonds mark the years after which the stacks are replaced. " +
			"The " + f.ProjectLCOHName() + " is the price of hydrogen at which the project just pays its costs. " +
			"Nothing is bought or sold after the last year.",
		Columns: 2,
		Panels:  []chart.Panel{timeline, costs},
	}
}

func policyTable(f *facts.Facts, policies []policy) Table {
	t := Table{Anchor: "schedules", Caption: "The best schedule, and those that a fixed threshold gives."}
	t.addWordColumns("Schedule", "Replace after years")
	t.addNumberColumns(f.ProjectLCOHLabel(), "Above the best ("+f.PerKg()+")")
	for i, p := range policies {
		if math.IsNaN(p.ProjectLCOHPerKg) {
			t.Rows = append(t.Rows, Row{Cells: []string{p.name}, Remark: "The stacks cannot run such a life."})
			continue
		}
		t.Rows = append(t.Rows, Row{Marked: i == 0, Cells: []string{
			p.name,
			replacementYears(p.Schedule),
			facts.ProjectLCOH.Text(p.ProjectLCOHPerKg),
			words.Fixed(p.ProjectLCOHPerKg-policies[0].ProjectLCOHPerKg, facts.LCOHDecimals+1),
		}})
	}
	return t
}
