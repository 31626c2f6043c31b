package answer

import (
	"fmt"

	"github.com/stacklife/stacklife/internal/report/facts"
	"github.com/stacklife/stacklife/internal/report/list"
	"github.com/stacklife/stacklife/internal/study/results"
	"github.com/stacklife/stacklife/internal/words"
)

const noDate = "No schedule reaches the end of the project, so there is no date for the present stacks."

// inServiceLines say when the stacks now in service should go, and what another date costs.
func inServiceLines(f *facts.Facts) []string {
	place := f.BestDelay()
	if place < 0 {
		return []string{noDate}
	}
	const mostDelays = 3
	keep, later := f.Delays[place].AfterYears, f.Delays[place+1:]
	var lead string
	switch keep {
	case 0:
		lead = "Replace the present stacks now."
	case f.ProjectLength():
		lead = "Keep the present stacks for the " + words.Years(keep) + " that the project has left."
	default:
		lead = "Keep the present stacks for " + words.Counted(keep, "more year") + "."
	}
	if len(later) == 0 && keep < f.ProjectLength() {
		lead += " They cannot run any longer, so this is a limit, not an optimum."
	}
	if keep > 0 && f.Delays[0].AfterYears == 0 {
		lead += " Replacing them now would cost " + f.Money(f.Delays[0].ExtraCost) + " more."
	}
	var costs []string
	for _, delay := range later[:min(len(later), mostDelays)] {
		costs = append(costs, f.Money(delay.ExtraCost)+" for "+words.Years(delay.AfterYears-keep))
	}
	lines := []string{lead}
	if len(costs) > 0 {
		lines = append(lines, "A delay beyond that date costs "+words.Listed(costs)+".")
	}
	if len(f.Delays) > 1 {
		lines = append(lines, "These amounts are present values, with all later replacements at their best dates.")
	}
	return lines
}

// Schedule gives the best schedule and its cost.
func Schedule(f *facts.Facts) string {
	if !f.HasSchedule() {
		return ""
	}
	schedule := f.Best.Schedule
	var when []string
	later := schedule.ReplaceAfterYears
	if len(later) > 0 && later[0] == 0 {
		when, later = []string{"now"}, later[1:]
	}
	switch {
	case len(later) == 1:
		when = append(when, "after year "+words.Rounded(later[0]))
	case len(later) > 1:
		when = append(when, "after years "+words.Listed(list.Map(later, words.Rounded)))
	}
	plan := "keep the first stacks to the end"
	if len(when) > 0 {
		plan = "replace the stacks " + words.Listed(when)
	}
	length := words.Years(f.ProjectLength())
	project, without := "In a project of "+length, ""
	if f.Uses(results.WithWornStacks) {
		project, without = "Over the "+length+" left", ", which leaves out the first investment"
	} else if f.Spec.Scenario.Economics.HasFinance() {
		without = ". Unlike the LCOH, this takes in the project's finance, such as tax, debt and credits"
	}
	return fmt.Sprintf("%s, %s. The %s is then %s%s.",
		project, plan, f.ProjectLCOHName(), f.LCOH(schedule.ProjectLCOHPerKg), without)
}

// newStacks follows the answer for stacks in service with the one that a new plant would get.
func newStacks(f *facts.Facts) string {
	text := "For new stacks in a new plant, " + lifeAndWorth(f.Goal, f.Best.PointOptimum) + "."
	if facts.IsLimited(f.Best.PointOptimum) {
		text += " That life is a limit, not an optimum."
	}
	return text
}

// projectRange gives the range of an outcome of the best schedule. Tax, debt and the like move only these.
func projectRange(f *facts.Facts, o facts.Outcome) string {
	values := f.Overall.Outcomes[o]
	isAskedFor := f.Uses(results.WithSchedule) && (o != facts.NetPresentValue || f.Uses(results.WithReturns))
	if values.Count == 0 || !isAskedFor {
		return ""
	}
	text := fmt.Sprintf("The %s of the project, with its best schedule, is %s %s.",
		o.Noun(), o.Between(values), f.UnitOf(o))
	if len(f.Effects) > 1 && o.Varies(values) {
		text += " It depends most on the " + words.MidSentence(f.Ranked(o)[0].Name) + "."
	}
	return text
}

// inServiceRange opens the answer for stacks in service at many points.
func inServiceRange(f *facts.Facts) string {
	keep, values := f.Overall.Outcomes[facts.YearsLeft], f.Overall.Outcomes[facts.ProjectLCOH]
	if keep.Count == 0 {
		return noDate
	}
	text := fmt.Sprintf("Over %s, the present stacks should stay for another %s.",
		pointsWith(f, keep), f.WithUnit(facts.YearsLeft, facts.YearsLeft.Between(keep)))
	if keep.Least == 0 {
		text += " 0 means that they should go now."
	}
	return fmt.Sprintf("%s The %s is %s %s, without the first investment.",
		text, facts.ProjectLCOH.Noun(), facts.ProjectLCOH.Between(values), f.PerKg())
}
