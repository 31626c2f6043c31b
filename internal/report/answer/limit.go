package answer

import (
	"fmt"
	"slices"
	"strings"

	"github.com/stacklife/stacklife/internal/model/chain"
	"github.com/stacklife/stacklife/internal/report/facts"
	"github.com/stacklife/stacklife/internal/spec/param"
	"github.com/stacklife/stacklife/internal/study/results"
	"github.com/stacklife/stacklife/internal/words"
)

const noOptimum = "This is a limit, not an optimum."

// limitOf is what keeps the best life from being longer. Its cause is empty at a true optimum.
func limitOf(f *facts.Facts) results.Limit {
	switch {
	case f.BestLife == nil && f.Best.BestLifeAtEdge:
		return limitOfFirstRelease(f.Best)
	case f.BestLife == nil || f.BestLife.Limit == nil:
		return results.Limit{}
	}
	return *f.BestLife.Limit
}

// limitOfFirstRelease takes the limit from the highest threshold, for summaries that do not name it.
func limitOfFirstRelease(point *facts.Detail) results.Limit {
	last := point.HighestThreshold()
	limit := results.Limit{Cause: results.LimitUnproven, Message: last.Message}
	switch status := chain.Status(last.Status); {
	case status == chain.OK:
		limit.Cause = results.LimitThresholds
	case status == chain.Infeasible:
		limit.Cause = results.LimitDemand
	case status == chain.NotReached && point.BestYear().EnergyIncreasePercent == 0:
		limit.Cause = results.LimitNoWear
	case status == chain.NotReached:
		limit.Cause = results.LimitStackYears
	}
	return limit
}

// isNearDemandLimit reports whether the plant fails to meet demand soon after its best life. Costs
// climb steeply before that year, so the life is short for lack of capacity.
func isNearDemandLimit(point *facts.Detail) bool {
	const nearYears = 2
	failsLater := chain.Status(point.HighestThreshold().Status) == chain.Infeasible
	return failsLater && len(point.Years) <= point.BestLifeYears+nearYears
}

func asSentence(message string) string { return words.Capital(words.Sentence(message)) }

// bestLifeLines give the best life. Where it is a limit they say so, with the remedy.
func bestLifeLines(f *facts.Facts) []string {
	life := words.Years(f.Best.BestLifeYears)
	worth := "a " + f.Goal.FullName + " of " + f.Goal.Worth(bestValue(f))
	atLeast := fmt.Sprintf("Keep the stacks for at least %s, for %s. ", life, worth)
	onlyFor := func(years int) string {
		return "The plant can meet demand for only " + words.Years(years) + " on one set of stacks"
	}
	var lead, remedy string
	switch limit := limitOf(f); limit.Cause {
	case "":
		lead = fmt.Sprintf("Replace the stacks after %s. That is the %s life, with %s.", life, f.Goal.Best, worth)
		if isNearDemandLimit(f.Best) {
			lead = fmt.Sprintf("%s, and this limit shapes the answer. Within it the %s life is %s, with %s.",
				onlyFor(len(f.Best.Years)), f.Goal.Best, life, worth)
			remedy = asSentence(f.Best.HighestThreshold().Message)
		}
	case results.LimitNoWear:
		lead = "The stacks do not wear, so keep them as long as you can. " +
			fmt.Sprintf("The longest life that was tried, %s, has %s.", life, worth)
	case results.LimitDemand:
		lead = fmt.Sprintf("%s. %s That life has %s.", onlyFor(f.Best.BestLifeYears), noOptimum, worth)
		remedy = asSentence(limit.Message)
	case results.LimitStackHours:
		lead = fmt.Sprintf("Keep the stacks for %s, the longest life within their %s, for %s. %s",
			life, allowedHours(f), worth, noOptimum)
	case results.LimitStackYears:
		lead = atLeast + noOptimum
		remedy = "To compare longer lives, raise electrolyzer.maxStackYears."
	case results.LimitThresholds:
		lead = atLeast + "Longer lives were not tried, so this may not be the optimum."
		remedy = "To compare longer lives, add higher values to thresholdsPercent."
	default:
		lead = atLeast + "The year after has no result, so this may not be the optimum."
		remedy = asSentence(limit.Message)
	}
	return []string{lead, remedy}
}

func allowedHours(f *facts.Facts) string {
	return words.Exact(f.Value(param.ElectrolyzerMaxStackHours)) + " operating hours"
}

// HourLimit says what the limit in operating hours costs against the best life.
func HourLimit(f *facts.Facts) string {
	cause := limitOf(f).Cause
	if !f.Uses(results.WithHourLimit) || cause != "" && cause != results.LimitStackHours {
		return "" // Something else ended the search, so the best life is not known.
	}
	best, unlimited := f.Best, f.Best.Unlimited
	limit := "the limit of " + allowedHours(f)
	if unlimited.LifeYears > best.BestLifeYears {
		cost, atLeast := unlimited.LimitCostPerKg, ""
		if f.Uses(results.WithMargin) {
			cost = unlimited.LimitCostPerYear
		}
		if unlimited.AtEdge {
			atLeast = "at least "
		}
		return fmt.Sprintf("Without %s, the %s life would be %s. The limit costs %s.",
			limit, f.Goal.Best, atLeast+words.Years(unlimited.LifeYears), atLeast+f.Goal.Gap(cost))
	}
	if facts.IsLimited(best.PointOptimum) {
		return "No life beyond " + limit + " has a result, so the cost of that limit is not known."
	}
	i := slices.IndexFunc(best.Thresholds, func(row results.Result) bool { return row.EndedBy == results.EndedByHours })
	if i < 0 || best.Thresholds[i].ReplacementYears <= best.BestLifeYears {
		return words.Capital(limit) + " costs nothing, because the " + f.Goal.Best + " life ends within it."
	}
	atLimit := best.Thresholds[i]
	cost := f.Goal.Against(f.Goal.OfThreshold(atLimit), bestValue(f))
	return fmt.Sprintf("Compared with the %s life, keeping the stacks up to %s, which is %s, %s.",
		f.Goal.Best, limit, words.Years(atLimit.ReplacementYears), cost)
}

// limitsByCause words each cause in a few words.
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

func limitText(cause results.LimitCause) string {
	for _, limit := range limitsByCause {
		if limit.cause == cause {
			return limit.text
		}
	}
	return string(cause)
}

// limitLines say at once where the lives of a study are no optima, and give the remedy for a lack of capacity.
func limitLines(f *facts.Facts) []string {
	if f.Limited == 0 || f.FirstDemandLimit == "" {
		return []string{limitedPoints(f)}
	}
	remedy := "At the first point that cannot meet demand, " + words.Sentence(f.FirstDemandLimit)
	return []string{limitedPoints(f), remedy}
}

// limitedPoints counts the lives that are no optima, by cause.
func limitedPoints(f *facts.Facts) string {
	if f.Limited == 0 {
		return ""
	}
	parts := []string{fmt.Sprintf("At %s the life is a limit, not an optimum.", f.OfPoints(f.Limited))}
	for _, limit := range limitsByCause {
		switch count := f.Counts.PointsByLimit[limit.cause]; {
		case count == f.Limited:
			parts = append(parts, "There "+limit.text+".")
		case count > 0:
			parts = append(parts, fmt.Sprintf("At %s of them %s.", words.Whole(count), limit.text))
		}
	}
	return strings.Join(parts, " ")
}
