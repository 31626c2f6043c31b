package sections

import (
	"fmt"

	"github.com/stacklife/stacklife/internal/model/plant"
	"github.com/stacklife/stacklife/internal/report/chart"
	"github.com/stacklife/stacklife/internal/report/facts"
	"github.com/stacklife/stacklife/internal/study/results"
	"github.com/stacklife/stacklife/internal/words"
)

const (
	paperPolicy     = "The paper's policy"
	wearAwarePolicy = "Wear-aware"
)

var (
	wearAwareStyle = chart.Style{Color: chart.Vermilion, Line: chart.Dashed, Marker: chart.Square}

	allBooked = quantity{"Booked capacity, all sources", "MW", 3, allBookedMW}
)

func allBookedMW(y year) float64 { return plant.Sum(y.BookedKW) / facts.KWPerMW }

func wearAwareSection(f *facts.Facts) Section {
	if len(f.Best.WearAwareYears) == 0 || len(f.Hours) == 0 {
		return Section{}
	}
	compare := func(title string, q quantity) chart.Panel {
		paper := q.named(paperPolicy).over(f.Life, chart.Base, "year")
		aware := q.named(wearAwarePolicy).over(f.Best.WearAwareYears, wearAwareStyle, "year")
		return yearPanel(title, chart.Axis{Label: q.heading()}, paper, aware)
	}
	figure := &chart.Figure{
		Name:  "wear-aware",
		Title: "Operation with a price on wear",
		Caption: "The paper's policy minimizes each year's cost alone. " +
			"Wear-aware operation adds what each year's wear costs in the years after it, " +
			"so it eases off while the stacks are young. Boxes mark each policy's best life." + f.AtBest(),
		Columns: 2,
		Legend: chart.Legend{Keys: []chart.Key{
			{Label: paperPolicy, Style: chart.Base},
			{Label: wearAwarePolicy, Style: wearAwareStyle},
		}},
		Panels: []chart.Panel{
			policyCostPanel(f),
			policyLoadPanel(f.Hours),
			compare("Wear", meanRate),
			compare("Power bookings", allBooked),
		},
	}
	return Section{
		Anchor:     "wear-aware-operation",
		Title:      "Wear-aware operation",
		Paragraphs: wearAwareFindings(f),
		Figures:    []*chart.Figure{figure},
	}
}

func wearAwareFindings(f *facts.Facts) []string {
	best, goal := f.Best, f.Goal
	aware, paper := goal.OfWearAware(best.PointOptimum), goal.Of(best.BestYear())
	finding := "Taking wear into account in operation saves "
	if goal.Better(aware, paper) {
		finding += fmt.Sprintf("%s: %s with a life of %s, against %s with %s under the paper's policy.",
			goal.Gap(aware-paper), goal.Worth(aware), words.Years(best.WearAwareLifeYears),
			goal.Worth(paper), words.Years(best.BestLifeYears))
	} else {
		finding += "nothing here: " + goal.Worth(aware) + " under both policies."
		wear := degradationAt(f, best.Point)
		avoidsStopWear := f.Uses(results.WithStarts) && wear.StopMicrovolts > 0
		if !wear.DependsOnLoad() && !avoidsStopWear {
			finding += " The rate of wear does not depend on load, so no way of running spares the stacks."
		}
	}
	findings := []string{finding + f.AtBest()}
	if len(f.Varied) > 0 {
		least, most := goal.Gap(f.WearAwareSavings.Least), goal.Gap(f.WearAwareSavings.Most)
		findings = append(findings, "Over all points the saving runs from "+least+" to "+most+".")
	}
	return findings
}

// policyCostPanel shows the lives near the two optima; the shortest would dwarf their difference.
func policyCostPanel(f *facts.Facts) chart.Panel {
	best, goal := f.Best, f.Goal
	mark := func(policy string, life int, value float64, optimal bool) chart.Point {
		hover := fmt.Sprintf("%s, %s: %s", policy, words.Years(life), goal.Worth(value))
		point := chart.Point{X: float64(life), Y: value, Hover: hover}
		if optimal {
			point.Boxed, point.Label = true, goal.Outcome.Text(value)
		}
		return point
	}
	shortest := min(best.BestLifeYears, best.WearAwareLifeYears) - 1
	longest := max(best.BestLifeYears, best.WearAwareLifeYears) + 1
	paper := chart.Series{Style: chart.Base}
	for _, life := range best.Years {
		if life.Year >= shortest && life.Year <= longest {
			point := mark(paperPolicy, life.Year, goal.Of(life), life.Year == best.BestLifeYears)
			paper.Points = append(paper.Points, point)
		}
	}
	aware := mark(wearAwarePolicy, best.WearAwareLifeYears, goal.OfWearAware(best.PointOptimum), true)
	return chart.Panel{
		Title:  goal.Outcome.Name(),
		X:      lifeAxis,
		Y:      outcomeAxis(f, goal.Outcome),
		Series: []chart.Series{paper, {Style: wearAwareStyle, Points: []chart.Point{aware}}},
	}
}

func policyLoadPanel(hours []results.Hour) chart.Panel {
	awareLoadOf := func(hour results.Hour) float64 { return hour.WearAwareLoadPercent }
	paper := loadDuration(hours, loadOf, plainLine)
	aware := loadDuration(hours, awareLoadOf, chart.Style{Color: wearAwareStyle.Color, Line: wearAwareStyle.Line})
	for i := range aware.Points {
		if paper.Points[i].Hover != "" {
			paper.Points[i].Hover += "; wear-aware, " + words.Fixed(aware.Points[i].Y, 1) + " %"
		}
		aware.Points[i].Hover = ""
	}
	panel := loadPanel(paper, aware)
	panel.Title = "Load duration in the first year"
	return panel
}
