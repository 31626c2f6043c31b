package report

import (
	"fmt"

	"github.com/stacklife/stacklife/internal/model/plant"
	"github.com/stacklife/stacklife/internal/report/chart"
	"github.com/stacklife/stacklife/internal/study/results"
)

const (
	paperPolicy     = "The paper's policy"
	wearAwarePolicy = "Wear-aware"
)

var wearAwareStyle = chart.Style{Color: chart.Vermilion, Line: chart.Dashed, Marker: chart.Square}

func (f *facts) wearAwareSection() section {
	best := f.best
	if len(best.wearAwareYears) == 0 || len(f.hours) == 0 {
		return section{}
	}
	both := func(unit string, decimals int, value func(results.YearRow) float64) []chart.Series {
		return []chart.Series{
			yearSeries(f.life, chart.Base, paperPolicy, unit, decimals, value),
			yearSeries(best.wearAwareYears, wearAwareStyle, wearAwarePolicy, unit, decimals, value),
		}
	}
	figure := &chart.Figure{
		Name:    "wear-aware",
		Title:   "Operation with a price on wear",
		Columns: 2,
		Legend: chart.Legend{
			Keys: []chart.Key{{Label: paperPolicy, Style: chart.Base}, {Label: wearAwarePolicy, Style: wearAwareStyle}},
		},
		Caption: "The paper's policy minimizes each year's cost alone. Wear-aware operation adds what each year's wear costs in the years after it, " +
			"so it eases off while the stacks are young. Boxes mark each policy's best life." + f.atBest(),
		Panels: []chart.Panel{
			f.policyCostPanel(), f.policyLoadPanel(),
			yearPanel("Wear", chart.Axis{Label: "Mean wear rate (µV/h)"}, both("µV/h", 2, meanRateOf)...),
			yearPanel("Power bookings", chart.Axis{Label: "Booked capacity, all sources (MW)"},
				both("MW", 3, func(y results.YearRow) float64 { return plant.Sum(y.BookedKW) / kWPerMW })...),
		},
	}
	return section{
		Anchor:     "wear-aware-operation",
		Title:      "Wear-aware operation",
		Paragraphs: f.wearAwareFindings(),
		Figures:    []*chart.Figure{figure},
	}
}

func (f *facts) wearAwareFindings() []string {
	best := f.best
	aware, paper := f.goal.ofWearAware(best.PointOptimum), f.goal.of(best.bestYear())
	finding := "Taking wear into account in operation saves nothing here: " + f.worth(aware) + " under both policies."
	if f.goal.better(aware, paper) {
		finding = fmt.Sprintf("Taking wear into account in operation saves %s: %s with a life of %s, against %s with %s under the paper's policy.",
			f.gap(aware-paper), f.worth(aware), years(best.WearAwareLifeYears), f.worth(paper), years(best.BestLifeYears))
	} else if !f.degradationAt(best.Point).DependsOnLoad() {
		finding += " The rate of wear does not depend on load, so no way of running spares the stacks."
	}
	findings := []string{finding + f.atBest()}
	if len(f.varied) > 0 {
		savings := f.wearAwareSavings
		findings = append(
			findings,
			fmt.Sprintf("Over all points the saving runs from %s to %s.", f.gap(savings.least), f.gap(savings.most)),
		)
	}
	return findings
}

// policyCostPanel shows the lives near the two optima; the shortest would dwarf their difference.
func (f *facts) policyCostPanel() chart.Panel {
	best := f.best
	mark := func(policy string, life int, value float64, optimal bool) chart.Point {
		point := chart.Point{
			X:     float64(life),
			Y:     value,
			Boxed: optimal,
			Hover: fmt.Sprintf("%s, %s: %s", policy, years(life), f.worth(value)),
		}
		if optimal {
			point.Label = f.goal.outcome.text(value)
		}
		return point
	}
	paper := chart.Series{Style: chart.Base}
	for _, year := range best.years {
		if year.Year >= min(best.BestLifeYears, best.WearAwareLifeYears)-1 &&
			year.Year <= max(best.BestLifeYears, best.WearAwareLifeYears)+1 {
			paper.Points = append(
				paper.Points,
				mark(paperPolicy, year.Year, f.goal.of(year), year.Year == best.BestLifeYears),
			)
		}
	}
	aware := chart.Series{
		Style: wearAwareStyle,
		Points: []chart.Point{
			mark(wearAwarePolicy, best.WearAwareLifeYears, f.goal.ofWearAware(best.PointOptimum), true),
		},
	}
	return chart.Panel{
		Title:  f.goal.outcome.name(),
		X:      chart.Axis{Label: lifeLabel, Whole: true},
		Y:      f.axisOf(f.goal.outcome),
		Series: []chart.Series{paper, aware},
	}
}

func (f *facts) policyLoadPanel() chart.Panel {
	paper := loadDuration(f.hours, loadOf, plainLine)
	aware := loadDuration(f.hours, func(hour results.Hour) float64 { return hour.WearAwareLoadPercent },
		chart.Style{Color: wearAwareStyle.Color, Line: wearAwareStyle.Line})
	for i := range aware.Points {
		if paper.Points[i].Hover != "" {
			paper.Points[i].Hover += "; wear-aware, " + fixed(aware.Points[i].Y, 1) + " %"
		}
		aware.Points[i].Hover = ""
	}
	panel := loadPanel(paper, aware)
	panel.Title = "Load duration in the first year"
	return panel
}
