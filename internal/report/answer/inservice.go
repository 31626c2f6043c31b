package answer

import (
	"github.com/stacklife/stacklife/internal/model/plant"
	"github.com/stacklife/stacklife/internal/report/facts"
	"github.com/stacklife/stacklife/internal/words"
)

// presentStacks says when the stacks now in service should go.
func presentStacks(f *facts.Facts) string {
	place := f.BestDelay()
	if place < 0 {
		return noSchedule + ", so there is no date for the present stacks."
	}
	keep, dates := f.DelayMonths(f.Delays[place]), DatesAt(f, f.Best.Point)
	toTheEnd := keep == f.ProjectLength()*plant.MonthsPerYear
	var text string
	switch {
	case keep == 0:
		text = "Replace the present stacks now."
	case toTheEnd:
		text = "Keep the present stacks for the " + Duration(keep) + " that the project has left."
	case dates.StartYear != 0:
		text = "Keep the present stacks for " + longer(keep) + ", and replace them " + dates.When(keep) + "."
	default:
		text = "Keep the present stacks for " + longer(keep) + "."
	}
	if place == len(f.Delays)-1 && !toTheEnd && f.Best.FailedChain == "" {
		text += " They cannot run any longer, so this is a limit, not an optimum."
	}
	if keep > 0 && f.DelayMonths(f.Delays[0]) == 0 {
		text += " Replacing them now would cost " + f.Money(f.Delays[0].ExtraCost) + " more."
	}
	return text
}

func longer(months int) string {
	if months%plant.MonthsPerYear == 0 {
		return words.Counted(months/plant.MonthsPerYear, "more year")
	}
	return "another " + Duration(months)
}

// otherDates says what it costs to keep the present stacks for one step longer than is best, or for whole years.
func otherDates(f *facts.Facts) string {
	const mostDelays = 3
	place := f.BestDelay()
	if place < 0 || len(f.Delays) == 1 {
		return ""
	}
	var costs []string
	for i, delay := range f.Delays[place+1:] {
		late := f.DelayMonths(delay) - f.DelayMonths(f.Delays[place])
		if len(costs) < mostDelays && (i == 0 || late%plant.MonthsPerYear == 0) {
			costs = append(costs, f.Money(delay.ExtraCost)+" for "+Duration(late))
		}
	}
	const basis = "with all later replacements at their best dates."
	if len(costs) == 0 {
		return "The cost of replacing now is a present value, " + basis
	}
	return "A delay beyond the best date costs " + words.Listed(costs) + ". These are present values, " + basis
}
