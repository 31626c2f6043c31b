package report

import (
	"fmt"
	"math"
	"slices"

	"github.com/stacklife/stacklife/internal/study/results"
)

const projectYearsPath = "economics.projectYears"

func (f *facts) projectYears() int { return int(f.valueAt(f.best.Point, projectYearsPath)) }

func (f *facts) hasSchedule() bool {
	return f.Uses(results.WithSchedule) && !math.IsNaN(f.best.Schedule.ProjectLCOHPerKg)
}

// bestDelay is the place of the best first replacement among the delays, or -1.
func (f *facts) bestDelay() int {
	return slices.IndexFunc(f.delays, func(delay results.Delay) bool { return delay.Optimal })
}

// inServiceSentences say when the stacks now in service should go, and what another date costs.
func (f *facts) inServiceSentences() []string {
	place := f.bestDelay()
	if place < 0 {
		return []string{"No schedule reaches the end of the project, so there is no date for the present stacks."}
	}
	const mostDelays = 3
	keep, later := f.delays[place].AfterYears, f.delays[place+1:]
	var lead string
	switch keep {
	case 0:
		lead = "Replace the present stacks now."
	case f.projectYears():
		lead = "Keep the present stacks for the " + years(keep) + " that the project has left."
	default:
		lead = "Keep the present stacks for " + counted(keep, "more year") + "."
	}
	if len(later) == 0 && keep < f.projectYears() {
		lead += " They cannot run any longer, so this is a limit, not an optimum."
	}
	if now := f.delays[0]; keep > 0 && now.AfterYears == 0 {
		lead += " Replacing them now would cost " + f.money(now.ExtraCost) + " more."
	}
	var costs []string
	for _, delay := range later[:min(len(later), mostDelays)] {
		costs = append(costs, f.money(delay.ExtraCost)+" for "+years(delay.AfterYears-keep))
	}
	sentences := []string{lead}
	if len(costs) > 0 {
		sentences = append(sentences, "A delay beyond that date costs "+listed(costs)+".")
	}
	if len(f.delays) > 1 {
		sentences = append(
			sentences,
			"These amounts are present values, with all later replacements at their best dates.",
		)
	}
	return sentences
}

// projectLCOHName is what the project's cost per kilogram is called. With finance in it, it is a price.
func (f *facts) projectLCOHName() string {
	if f.Spec.Scenario.Economics.HasFinance() {
		return "break-even price"
	}
	return "project LCOH"
}

func (f *facts) scheduleSentence() string {
	if !f.hasSchedule() {
		return ""
	}
	schedule := f.best.Schedule
	var when []string
	if after := schedule.ReplaceAfterYears; len(after) > 0 && after[0] == 0 {
		when = append(when, "now")
	}
	switch later := schedule.ReplaceAfterYears[len(when):]; {
	case len(later) == 1:
		when = append(when, "after year "+fixed(later[0], 0))
	case len(later) > 1:
		when = append(when, "after years "+listed(column(later, func(year float64) string { return fixed(year, 0) })))
	}
	plan := "keep the first stacks to the end"
	if len(when) > 0 {
		plan = "replace the stacks " + listed(when)
	}
	project, without := "In a project of "+years(f.projectYears()), ""
	if f.Uses(results.WithWornStacks) {
		project, without = "Over the "+years(f.projectYears())+" left", ", which leaves out the first investment"
	} else if f.Spec.Scenario.Economics.HasFinance() {
		without = ". Unlike the LCOH, this takes in the project's finance, such as tax, debt and credits"
	}
	return fmt.Sprintf(
		"%s, %s. The %s is then %s%s.",
		project,
		plan,
		f.projectLCOHName(),
		f.lcoh(schedule.ProjectLCOHPerKg),
		without,
	)
}

// newStacksSentence follows the answer for stacks in service with the one that a new plant would get.
func (f *facts) newStacksSentence() string {
	text := "For new stacks in a new plant, " + f.lifeAndWorth(f.best.PointOptimum) + "."
	if isLimited(f.best.PointOptimum) {
		text += " That life is a limit, not an optimum."
	}
	return text
}

// projectRangeSentence gives the range of an outcome of the best schedule. Tax, debt and the like move only these.
func (f *facts) projectRangeSentence(o outcome) string {
	values := f.overall.outcomes[o]
	if values.count == 0 || !f.Uses(results.WithSchedule) || o == netPresentValue && !f.Uses(results.WithReturns) {
		return ""
	}
	text := fmt.Sprintf(
		"The %s of the project, with its best schedule, is %s %s.",
		o.noun(),
		o.between(values),
		f.unitOf(o),
	)
	if len(f.effects) > 1 && o.varies(values) {
		text += " It depends most on the " + midSentence(f.ranked(o)[0].name) + "."
	}
	return text
}

// inServiceRangeSentence opens the answer for stacks in service at many points.
func (f *facts) inServiceRangeSentence() string {
	keep, values := f.overall.outcomes[yearsLeft], f.overall.outcomes[projectLCOH]
	if keep.count == 0 {
		return "No schedule reaches the end of the project, so there is no date for the present stacks."
	}
	text := fmt.Sprintf(
		"Over %s, the present stacks should stay for another %s.",
		f.pointsWith(keep),
		f.withUnit(yearsLeft, yearsLeft.between(keep)),
	)
	if keep.least == 0 {
		text += " 0 means that they should go now."
	}
	return fmt.Sprintf(
		"%s The %s is %s %s, without the first investment.",
		text,
		projectLCOH.noun(),
		projectLCOH.between(values),
		f.perKg(),
	)
}
