package answer

import (
	"fmt"

	"github.com/stacklife/stacklife/internal/model/finance"
	"github.com/stacklife/stacklife/internal/model/plant"
	"github.com/stacklife/stacklife/internal/report/facts"
	"github.com/stacklife/stacklife/internal/spec/param"
	"github.com/stacklife/stacklife/internal/study/results"
	"github.com/stacklife/stacklife/internal/words"
)

const noSchedule = "No schedule reaches the end of the project"

// projectLines answer for one point with a schedule: the schedule, how sure it is, and then the life.
func projectLines(f *facts.Facts) []string {
	if !f.HasSchedule() {
		return []string{withoutSchedule("", f.Best.FailedChain), lifeAlone(f)}
	}
	lines := []string{Schedule(f) + failedChain(f.Best.Certainty), chosenSizes(f)}
	if f.Uses(results.WithWornStacks) {
		lines = []string{presentStacks(f) + failedChain(f.Best.Certainty), chosenSizes(f), otherDates(f), Schedule(f)}
	}
	lines = append(lines, certainty(f), projectsElectrolyzer(f))
	return append(lines, Returns(f), lifeAlone(f), lcohParts(f), trading(f))
}

// withoutSchedule has no cause in the results of releases that did not record it.
func withoutSchedule(where, cause string) string {
	if cause == "" {
		return noSchedule + where + "."
	}
	return noSchedule + where + ": " + words.Sentence(cause)
}

// Schedule gives the best schedule and its cost.
func Schedule(f *facts.Facts) string {
	best, dates := f.Best, DatesAt(f, f.Best.Point)
	length := words.Years(f.ProjectLength())
	project, without := "In a project of "+length, ""
	if f.Uses(results.WithWornStacks) {
		project, without = "Over the remaining "+length, ", without the first investment"
	}
	if dates.StartYear != 0 {
		project += fmt.Sprintf(" from %d", dates.StartYear)
	}
	plan := project + ", " + dates.Plan(best.Schedule.ReplaceAfterYears) + "."
	return plan + " The " + f.ProjectLCOHName() + " is then " + f.LCOH(best.Schedule.ProjectLCOHPerKg) + without + "."
}

// failedChain ends the first line where some schedules could not be compared.
func failedChain(c results.Certainty) string {
	if c.FailedChain == "" {
		return ""
	}
	return " A better schedule may exist, because a year has no proven result: " + words.Sentence(c.FailedChain)
}

// certainty is empty for the results of releases that did not record it.
func certainty(f *facts.Facts) string {
	switch {
	case f.Best.Search != "":
		return "This is the best schedule that a search found, and a better one may exist: " +
			words.Sentence(f.Best.Search)
	case f.Best.Exact:
		return "This result is exact: no other schedule " + steps(f) + " is better" + withinLimits(f) + "."
	}
	return ""
}

// withinLimits names the limit that may keep a longer life from being better.
func withinLimits(f *facts.Facts) string {
	mostYears := f.Value(param.ElectrolyzerMaxStackYears)
	since := 0.0
	for _, after := range f.Best.Schedule.ReplaceAfterYears {
		if finance.Months(after-since) >= finance.Months(mostYears) {
			return ", within the " + words.Years(int(mostYears)) + " of electrolyzer.maxStackYears"
		}
		since = after
	}
	if f.Uses(results.WithHourLimit) {
		return ", within the stacks' limit in operating hours"
	}
	return ""
}

func steps(f *facts.Facts) string {
	if f.StepMonths() == plant.MonthsPerYear {
		return "in whole years"
	}
	return "in steps of " + words.Counted(f.StepMonths(), "month")
}

// chosenSizes warns that the answer is for another plant than the one that is built.
func chosenSizes(f *facts.Facts) string {
	if f.Project == nil || len(f.Project.ChosenSizes) == 0 {
		return ""
	}
	return "The plant is built, but the manifest leaves sizes open, so stacklife chose them. " +
		"For an answer about your plant, set " + words.Listed(f.Project.ChosenSizes) + "."
}

// lifeAlone follows a schedule with the best life and the best threshold, in one line.
func lifeAlone(f *facts.Facts) string {
	const lead = "For one set of new stacks, apart from the project, "
	if allLivesTie(f) {
		return lead + "every life has the same " + f.Goal.Outcome.Noun() + ", " + f.Goal.Worth(bestValue(f)) + "."
	}
	best, cause := f.Best, limitOf(f).Cause
	life := words.Years(best.BestLifeYears)
	if cause == results.LimitThresholds {
		// The thresholds do not limit the schedule, so this needs no remedy here.
		life, cause = "at least "+life, ""
	}
	text := fmt.Sprintf("%sthe %s life is %s (%s %s)",
		lead, f.Goal.Best, life, f.Goal.Outcome.Noun(), f.Goal.Worth(bestValue(f)))
	if best.Status == results.StatusOK && !f.NeverWears() {
		text += fmt.Sprintf(", and the best threshold is %s %% (%s)",
			words.Exact(best.ThresholdPercent), words.Years(best.ReplacementYears))
	}
	if cause != "" {
		text += ". That life is a limit, not an optimum: " + limitText(cause)
	}
	return text + "."
}
