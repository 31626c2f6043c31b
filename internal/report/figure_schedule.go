package report

import (
	"math"
	"slices"
	"strings"

	"github.com/stacklife/stacklife/internal/report/chart"
	"github.com/stacklife/stacklife/internal/study/results"
)

type policy struct {
	name string
	results.Schedule
}

func (f *facts) scheduleSection() section {
	if !f.hasSchedule() {
		return section{}
	}
	best := f.best
	policies := []policy{{"Best schedule", best.Schedule}}
	if best.Status == results.StatusOK {
		policies = append(policies, policy{"Paper's rule, R = " + exact(best.ThresholdPercent) + " %", best.Rule})
	}
	policies = append(policies, policy{"Customary, R = 10 %", best.Customary})
	s := section{
		Anchor:     "project",
		Title:      "A schedule for the project",
		Paragraphs: []string{f.scheduleSentence() + f.atBest()},
		Figures: []*chart.Figure{
			f.scheduleFigure(policies, float64(f.projectYears())),
		},
		Tables: []table{f.scheduleTable(policies)},
	}
	if f.bestDelay() >= 0 && len(f.delays) > 1 {
		s.Figures, s.Tables = slices.Insert(s.Figures, 0, f.delayFigure()), slices.Insert(s.Tables, 0, f.delayTable())
	}
	return s
}

func (f *facts) projectLCOHLabel() string {
	return capital(f.projectLCOHName()) + " (" + f.perKg() + ")"
}

// when words the date of a first replacement.
func (f *facts) when(delay results.Delay) string {
	switch delay.AfterYears {
	case 0:
		return "now"
	case f.projectYears():
		return "never"
	}
	return "after " + years(delay.AfterYears)
}

// nearDelays leaves out the dates so far from the best that they would flatten the others, but never today's.
func (f *facts) nearDelays() []results.Delay {
	const nearYears = 5
	first, last := max(f.bestDelay()-nearYears, 0), min(f.bestDelay()+nearYears, len(f.delays)-1)
	if f.Uses(results.WithWornStacks) {
		first = 0
	}
	return f.delays[first : last+1]
}

func (f *facts) delayFigure() *chart.Figure {
	panel := chart.Panel{
		X: chart.Axis{Label: "First replacement, in years from now", Whole: true},
		Y: chart.Axis{Label: "Extra cost", Unit: f.Currency()},
	}
	if !f.Uses(results.WithWornStacks) {
		panel.X.Label = "First replacement, in years from the start"
	}
	curve := chart.Series{Style: chart.Base}
	for _, delay := range f.nearDelays() {
		point := chart.Point{
			X:     float64(delay.AfterYears),
			Y:     delay.ExtraCost,
			Boxed: delay.Optimal,
			Hover: capital(f.when(delay)) + ": " + f.money(delay.ExtraCost) + " more",
		}
		if delay.Optimal {
			point.Label = f.when(delay)
		}
		curve.Points = append(curve.Points, point)
	}
	panel.Series = []chart.Series{curve}
	return &chart.Figure{
		Name:    "early-or-late",
		Title:   "The cost of replacing early or late",
		Columns: 1,
		Panels:  []chart.Panel{panel},
		Caption: "What the project loses, as a present value, if its first stacks go in another year than the best. All later replacements are then at their best dates.",
	}
}

func (f *facts) delayTable() table {
	t := table{
		Anchor:  "delays",
		Caption: "Dates for the first replacement near the best. The stored table first_replacement has all dates.",
		Columns: slices.Concat(
			[]tableColumn{{Heading: "First replacement"}},
			numberColumns("Extra cost ("+f.Currency()+")", f.projectLCOHLabel()),
			[]tableColumn{{Heading: "Replace after years"}},
		),
	}
	for _, delay := range f.nearDelays() {
		t.Rows = append(t.Rows, tableRow{Marked: delay.Optimal, Cells: []string{
			capital(
				f.when(delay),
			),
			fixed(delay.ExtraCost, 0),
			fixed(delay.ProjectLCOHPerKg, lcohDecimals),
			replacementYears(delay.Schedule),
		}})
	}
	return t
}

func replacementYears(schedule results.Schedule) string {
	switch {
	case math.IsNaN(schedule.ProjectLCOHPerKg):
		return nothing
	case len(schedule.ReplaceAfterYears) == 0:
		return "never"
	}
	return strings.Join(column(schedule.ReplaceAfterYears, func(year float64) string { return fixed(year, 0) }), ", ")
}

func (f *facts) scheduleFigure(policies []policy, projectYears float64) *chart.Figure {
	timeline := chart.Panel{
		Title: "Replacements",
		X:     chart.Axis{Label: projectYearLabel, Include: []float64{0}, Whole: true},
	}
	costs := chart.Panel{Title: "Cost", X: chart.Axis{Label: f.projectLCOHLabel()}}
	for i, p := range policies {
		row := float64(i)
		timeline.Y.Names = append(timeline.Y.Names, p.name)
		if math.IsNaN(p.ProjectLCOHPerKg) {
			continue
		}
		const trackHalfHeight = 0.05
		timeline.Bars = append(
			timeline.Bars,
			chart.Bar{X1: projectYears, Y0: row - trackHalfHeight, Y1: row + trackHalfHeight, Style: rangeStyle},
		)
		replacements := chart.Series{Style: chart.Style{Color: chart.Blue, Marker: chart.Diamond}}
		for _, year := range p.ReplaceAfterYears {
			replacements.Points = append(
				replacements.Points,
				chart.Point{
					X:     year,
					Y:     row,
					Label: whole(int(year)),
					Hover: p.name + ": replace after " + years(int(year)),
				},
			)
		}
		timeline.Series = append(timeline.Series, replacements)

		costs.Series = append(
			costs.Series,
			chart.Series{Style: chart.Style{Color: chart.Black, Marker: chart.Circle}, Points: []chart.Point{
				{
					X:     p.ProjectLCOHPerKg,
					Y:     row,
					Label: fixed(p.ProjectLCOHPerKg, lcohDecimals),
					Hover: p.name + ": " + f.lcoh(p.ProjectLCOHPerKg),
				},
			}},
		)
	}
	costs.Y = timeline.Y
	return &chart.Figure{
		Name:    "schedule",
		Title:   "The best schedule beside fixed thresholds",
		Columns: 2,
		Panels:  []chart.Panel{timeline, costs},
		Caption: "Diamonds mark the years after which the stacks are replaced. The " + f.projectLCOHName() + " is the price of hydrogen at which the project just pays its costs. " +
			"Nothing is bought or sold after the last year.",
	}
}

func (f *facts) scheduleTable(policies []policy) table {
	t := table{
		Anchor:  "schedules",
		Caption: "The best schedule, and those that a fixed threshold gives.",
		Columns: append(
			[]tableColumn{{Heading: "Schedule"}, {Heading: "Replace after years"}},
			numberColumns(f.projectLCOHLabel(), "Above the best ("+f.perKg()+")")...),
	}
	for i, p := range policies {
		extra := fixed(p.ProjectLCOHPerKg-policies[0].ProjectLCOHPerKg, lcohDecimals+1)
		row := tableRow{
			Cells:  []string{p.name, replacementYears(p.Schedule), fixed(p.ProjectLCOHPerKg, lcohDecimals), extra},
			Marked: i == 0,
		}
		if math.IsNaN(p.ProjectLCOHPerKg) {
			row = tableRow{Cells: []string{p.name}, Remark: "The stacks cannot run such a life."}
		}
		t.Rows = append(t.Rows, row)
	}
	return t
}
