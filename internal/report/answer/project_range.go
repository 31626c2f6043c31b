package answer

import (
	"fmt"
	"math"
	"strings"

	"github.com/stacklife/stacklife/internal/report/facts"
	"github.com/stacklife/stacklife/internal/report/list"
	"github.com/stacklife/stacklife/internal/study/results"
	"github.com/stacklife/stacklife/internal/words"
)

// projectRangeLines answer for many points with a schedule.
func projectRangeLines(f *facts.Facts) []string {
	if f.Overall.Outcomes[facts.ProjectLCOH].Count == 0 {
		return []string{withoutSchedule(" at any point", f.Schedules.Missing.FirstReason), livesAlone(f)}
	}
	lines := []string{scheduleRange(f) + failedChains(f), chosenSizes(f), missingSchedules(f), certaintyRange(f)}
	lines = append(lines, drivers(f), npvRange(f))
	varies := func(o facts.Outcome) bool { return o.Varies(f.Overall.Outcomes[o]) }
	if f.Spec.Sampling == nil && (varies(facts.ProjectLCOH) || varies(facts.NetPresentValue)) {
		lines = append(lines, baseSchedule(f), bestSchedule(f), gridEdge(f))
	}
	lines = append(lines, projectsElectrolyzer(f))
	if f.Uses(results.WithWornStacks) {
		return append(lines, atBest(f, trading(f)))
	}
	return append(lines, livesAlone(f), atBest(f, lcohParts(f)), atBest(f, trading(f)))
}

func scheduleRange(f *facts.Facts) string {
	o := f.Headline()[0]
	keep, costs := f.Overall.Outcomes[o], f.Overall.Outcomes[facts.ProjectLCOH]
	points, years := pointsWith(f, costs), f.WithUnit(o, o.Between(keep))
	cost := "The project's " + facts.ProjectLCOH.Noun() + " " + ranges(f, facts.ProjectLCOH, costs)
	text := fmt.Sprintf("Over %s, the best schedule keeps the first stacks for %s.", points, years)
	if f.Uses(results.WithWornStacks) {
		text = fmt.Sprintf("Over %s, the present stacks should stay for another %s.", points, years)
		cost += ", without the first investment"
	}
	if keep.Least == 0 {
		text += " 0 means that they should go now."
	}
	if f.Schedules.Unreplaced > 0 {
		text += " At " + f.OfPoints(f.Schedules.Unreplaced) + " that is to the project's end."
	}
	return text + " " + cost + "."
}

func failedChains(f *facts.Facts) string {
	failed := f.Schedules.Failed
	if failed.Count == 0 {
		return ""
	}
	return " At " + f.OfPoints(failed.Count) + " a better schedule may exist, because a year has no proven result. " +
		"The first: " + words.Sentence(failed.FirstReason)
}

func missingSchedules(f *facts.Facts) string {
	missing := f.Schedules.Missing
	if missing.Count == 0 {
		return ""
	}
	return noSchedule + " at " + f.OfPoints(missing.Count) + ". At the first, " + words.Sentence(missing.FirstReason)
}

func certaintyRange(f *facts.Facts) string {
	searched := f.Schedules.Searched
	switch {
	case searched.Count > 0:
		return "At " + f.OfPoints(searched.Count) + " the schedule is the best that a search found, " +
			"and a better one may exist: " + words.Sentence(searched.FirstReason)
	case f.Schedules.Exact == f.Overall.Outcomes[facts.ProjectLCOH].Count:
		return "These results are exact: at no point is another schedule " + steps(f) + " better."
	}
	return ""
}

func npvRange(f *facts.Facts) string {
	const o = facts.NetPresentValue
	values := f.Overall.Outcomes[o]
	if values.Count == 0 || !f.Uses(results.WithReturns) {
		return ""
	}
	if !o.Varies(values) {
		return "The net present value (NPV) is " + f.Money(values.Least) + "."
	}
	text := "The net present value (NPV) ranges from " + f.Money(values.Least) + " to " + f.Money(values.Most) + "."
	if len(f.Effects) > 1 {
		text += " It depends most on the " + words.MidSentence(f.Ranked(o)[0].Name) + "."
	}
	return text
}

func baseSchedule(f *facts.Facts) string {
	base := f.Base
	if base == nil || math.IsNaN(base.Schedule.ProjectLCOHPerKg) || base.Number == f.Schedules.Best.Number {
		return ""
	}
	return "In the base case (" + f.Describe(base.Point) + "), " + planAndCost(f, base.PointOptimum)
}

func bestSchedule(f *facts.Facts) string {
	best := f.Schedules.Best
	return "The best project is at " + pointName(f, best.Point) + ". There, " + planAndCost(f, best)
}

func planAndCost(f *facts.Facts, point results.PointOptimum) string {
	plan := DatesAt(f, point.Point).Plan(point.Schedule.ReplaceAfterYears)
	return plan + ", for " + f.LCOH(point.Schedule.ProjectLCOHPerKg) + "."
}

// livesAlone follows the schedules with the best lives and the best thresholds, in one line.
func livesAlone(f *facts.Facts) string {
	goal, outcomes := f.Goal.Outcome, &f.Overall.Outcomes
	text := fmt.Sprintf("For one set of new stacks, apart from the project, the %s life %s (%s %s)",
		f.Goal.Best, ranges(f, facts.BestLife, outcomes[facts.BestLife]),
		goal.Noun(), f.WithUnit(goal, goal.Between(outcomes[goal])))
	if outcomes[facts.BestThreshold].Count > 0 && !f.NeverWears() {
		text += ", and the best threshold " + ranges(f, facts.BestThreshold, outcomes[facts.BestThreshold])
	}
	sentences := []string{text + "."}
	life, decided := f.BestOnAverage()
	if decided {
		sentences = append(sentences, "On average over the points, "+words.Years(life.LifeYears)+" is best.")
	}
	return strings.Join(list.NonEmpty(append(sentences, limitedPoints(f))...), " ")
}
