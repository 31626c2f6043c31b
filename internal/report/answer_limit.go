package report

import (
	"fmt"
	"slices"
	"strings"

	"github.com/stacklife/stacklife/internal/model/chain"
	"github.com/stacklife/stacklife/internal/study/results"
)

const hourLimitPath = "electrolyzer.maxStackHours"

// limit is what keeps the best life from being longer. Its cause is empty at a true optimum.
func (f *facts) limit() results.Limit {
	switch {
	case f.BestLife == nil && f.best.BestLifeAtEdge:
		return f.best.limitOfFirstRelease()
	case f.BestLife == nil || f.BestLife.Limit == nil:
		return results.Limit{}
	}
	return *f.BestLife.Limit
}

// isLimited reports whether a longer life may be better than a point's best. It is not
// where the longer lives that a limit in hours forbids are known to be worse.
func isLimited(row results.PointOptimum) bool {
	return row.BestLifeAtEdge &&
		(row.Unlimited.LifeYears == 0 || row.Unlimited.AtEdge || row.Unlimited.LifeYears > row.BestLifeYears)
}

// allLivesTie reports whether there are several lives, and none is worse than the best.
func (f *facts) allLivesTie() bool {
	best := f.goal.of(f.best.bestYear())
	return len(f.best.years) > 1 &&
		!slices.ContainsFunc(
			f.best.years,
			func(year results.YearRow) bool { return f.goal.better(best, f.goal.of(year)) },
		)
}

// tieSentence is the answer where the date of replacement makes no difference.
func (f *facts) tieSentence() string {
	longest := len(f.best.years)
	advice := "Keep the stacks as long as you can."
	if last := f.best.thresholds[len(f.best.thresholds)-1]; last.EndedBy == results.EndedByHours {
		advice = fmt.Sprintf(
			"Keep the stacks for %s, the longest life within their %s operating hours.",
			years(last.ReplacementYears),
			exact(f.valueAt(f.best.Point, hourLimitPath)),
		)
	}
	return fmt.Sprintf(
		"%s Every life from 1 to %s has the same %s, %s.",
		advice,
		years(longest),
		f.goal.fullName,
		f.worth(f.goal.of(f.best.bestYear())),
	)
}

// limitOfFirstRelease takes the limit from the highest threshold, for summaries that do not name it.
func (d *detail) limitOfFirstRelease() results.Limit {
	last := d.thresholds[len(d.thresholds)-1]
	limit := results.Limit{Cause: results.LimitUnproven, Message: last.Message}
	switch status := chain.Status(last.Status); {
	case status == chain.OK:
		limit.Cause = results.LimitThresholds
	case status == chain.Infeasible:
		limit.Cause = results.LimitDemand
	case status == chain.NotReached && d.bestYear().EnergyIncreasePercent == 0:
		limit.Cause = results.LimitNoWear
	case status == chain.NotReached:
		limit.Cause = results.LimitStackYears
	}
	return limit
}

// nearDemandLimit reports whether the plant fails to meet demand soon after its best life. Costs climb
// steeply before that year, so the life is short for lack of capacity, which the message says how to mend.
func (d *detail) nearDemandLimit() (message string, near bool) {
	const nearYears = 2
	last := d.thresholds[len(d.thresholds)-1]
	return last.Message, chain.Status(last.Status) == chain.Infeasible && len(d.years) <= d.BestLifeYears+nearYears
}

// leadSentences give the best life. Where it is a limit they say so, with the remedy.
func (f *facts) leadSentences() []string {
	life, worth := years(f.best.BestLifeYears), "a "+f.goal.fullName+" of "+f.worth(f.goal.of(f.best.bestYear()))
	atLeast := fmt.Sprintf("Keep the stacks for at least %s, for %s. ", life, worth)
	switch limit := f.limit(); limit.Cause {
	case "":
		if message, near := f.best.nearDemandLimit(); near {
			return []string{
				fmt.Sprintf("The plant can meet demand for only %s on one set of stacks, and this limit shapes the answer. Within it the %s life is %s, with %s.",
					years(len(f.best.years)), f.goal.best, life, worth),
				capital(sentence(message)),
			}
		}
		return []string{
			fmt.Sprintf("Replace the stacks after %s. That is the %s life, with %s.", life, f.goal.best, worth),
		}
	case results.LimitNoWear:
		return []string{
			fmt.Sprintf(
				"The stacks do not wear, so keep them as long as you can. The longest life that was tried, %s, has %s.",
				life,
				worth,
			),
		}
	case results.LimitDemand:
		return []string{
			fmt.Sprintf("The plant can meet demand for only %s on one set of stacks. This is a limit, not an optimum. That life has %s.", life, worth),
			capital(sentence(limit.Message)),
		}
	case results.LimitStackHours:
		return []string{fmt.Sprintf("Keep the stacks for %s, the longest life within their %s operating hours, for %s. This is a limit, not an optimum.",
			life, exact(f.valueAt(f.best.Point, hourLimitPath)), worth)}
	case results.LimitStackYears:
		return []string{
			atLeast + "This is a limit, not an optimum.",
			"To compare longer lives, raise electrolyzer.maxStackYears.",
		}
	case results.LimitThresholds:
		return []string{
			atLeast + "Longer lives were not tried, so this may not be the optimum.",
			"To compare longer lives, add higher values to thresholdsPercent.",
		}
	default:
		return []string{
			atLeast + "The year after has no result, so this may not be the optimum.",
			capital(sentence(limit.Message)),
		}
	}
}

// hourLimitSentence says what the limit in operating hours costs against the best life.
func (f *facts) hourLimitSentence() string {
	if cause := f.limit().Cause; !f.Uses(results.WithHourLimit) || cause != "" && cause != results.LimitStackHours {
		return "" // Something else ended the search, so the best life is not known.
	}
	best, unlimited := f.best, f.best.Unlimited
	limit := "the limit of " + exact(f.valueAt(best.Point, hourLimitPath)) + " operating hours"
	if unlimited.LifeYears > best.BestLifeYears {
		cost, atLeast := unlimited.LimitCostPerKg, ""
		if f.Uses(results.WithMargin) {
			cost = unlimited.LimitCostPerYear
		}
		if unlimited.AtEdge {
			atLeast = "at least "
		}
		return fmt.Sprintf(
			"Without %s, the %s life would be %s%s. The limit costs %s%s.",
			limit,
			f.goal.best,
			atLeast,
			years(unlimited.LifeYears),
			atLeast,
			f.gap(cost),
		)
	}
	i := slices.IndexFunc(best.thresholds, func(row results.Result) bool { return row.EndedBy == results.EndedByHours })
	if isLimited(best.PointOptimum) {
		return "No life beyond " + limit + " has a result, so the cost of that limit is not known."
	} else if i < 0 || best.thresholds[i].ReplacementYears <= best.BestLifeYears {
		return capital(limit) + " costs nothing, because the " + f.goal.best + " life ends within it."
	}
	atLimit := best.thresholds[i]
	return fmt.Sprintf(
		"Compared with the %s life, keeping the stacks up to %s, which is %s, %s.",
		f.goal.best,
		limit,
		years(atLimit.ReplacementYears),
		f.against(f.goal.ofThreshold(atLimit), f.goal.of(best.bestYear())),
	)
}

// limitsByCause words each cause for a study of many points.
var limitsByCause = []struct {
	cause results.LimitCause
	text  string
}{
	{results.LimitDemand, "the plant cannot meet demand for longer"},
	{results.LimitStackHours, "the stacks reach electrolyzer.maxStackHours"},
	{results.LimitStackYears, "electrolyzer.maxStackYears ends the search, so raise it"},
	{results.LimitThresholds, "the highest threshold ends the search, so add higher values to thresholdsPercent"},
	{results.LimitNoWear, "the stacks do not wear"},
	{results.LimitUnproven, "the year after has no proven result"},
}

// limitSentences say at once where the lives of a study are no optima, and why.
func (f *facts) limitSentences() []string {
	if f.atEdge == 0 {
		return nil
	}
	parts := []string{fmt.Sprintf("At %s the life is a limit, not an optimum.", f.atPoints(f.atEdge))}
	for _, limit := range limitsByCause {
		switch count := f.Counts.PointsByLimit[limit.cause]; {
		case count == f.atEdge:
			parts = append(parts, "There "+limit.text+".")
		case count > 0:
			parts = append(parts, fmt.Sprintf("At %s of them %s.", whole(count), limit.text))
		}
	}
	text := strings.Join(parts, " ")
	if f.FirstDemandLimit == "" {
		return []string{text}
	}
	return []string{text, "At the first point that cannot meet demand, " + sentence(f.FirstDemandLimit)}
}
