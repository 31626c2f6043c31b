package answer

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/stacklife/stacklife/internal/report/facts"
	"github.com/stacklife/stacklife/internal/report/list"
	"github.com/stacklife/stacklife/internal/spec/param"
	"github.com/stacklife/stacklife/internal/study/results"
	"github.com/stacklife/stacklife/internal/words"
)

// lifeLines answer for one point: the best life, then the paper's threshold, then the lives near the best.
func lifeLines(f *facts.Facts) []string {
	if allLivesTie(f) {
		return []string{tie(f), lifesElectrolyzer(f), margin(f), lcohParts(f), trading(f)}
	}
	return slices.Concat(bestLifeLines(f), LifeDetails(f), []string{lcohParts(f), trading(f)})
}

// LifeDetails follow the best life, in the answer or, after a schedule, in the section on lives.
func LifeDetails(f *facts.Facts) []string {
	lines := []string{lifesElectrolyzer(f), margin(f), HourLimit(f)}
	if !f.NeverWears() && !allLivesTie(f) {
		lines = append(lines, threshold(f), nearLives(f))
	}
	return lines
}

// bestValue is the goal at the best life.
func bestValue(f *facts.Facts) float64 { return f.Goal.Of(f.Best.BestYear()) }

// allLivesTie reports whether there are several lives, and none is worse than the best.
func allLivesTie(f *facts.Facts) bool {
	isWorse := func(year results.YearRow) bool { return f.Goal.Better(bestValue(f), f.Goal.Of(year)) }
	return len(f.Best.Years) > 1 && !slices.ContainsFunc(f.Best.Years, isWorse)
}

// tie is the answer where the date of replacement makes no difference.
func tie(f *facts.Facts) string {
	advice := "Keep the stacks as long as you can."
	last := f.Best.HighestThreshold()
	if last.EndedBy == results.EndedByHours {
		advice = fmt.Sprintf("Keep the stacks for %s, the longest life within their %s.",
			words.Years(last.ReplacementYears), allowedHours(f))
	}
	return fmt.Sprintf("%s Every life from 1 to %s has the same %s, %s.",
		advice, words.Years(len(f.Best.Years)), f.Goal.FullName, f.Goal.Worth(bestValue(f)))
}

// margin says what the margin is, and gives the LCOH beside it.
func margin(f *facts.Facts) string {
	if !f.Uses(results.WithMargin) {
		return ""
	}
	last := f.Best.BestYear()
	price := words.Exact(f.Value(param.DemandPricePerKg)) + " " + f.PerKg()
	if param.IsOnTimeline(f.Spec.Scenario, param.DemandPricePerKg.Path()) {
		price += " (and the timeline's later prices)"
	}
	if math.IsNaN(last.LCOHPerKg) {
		return "At a price of " + price + " the plant makes no hydrogen, " +
			"so it has no levelized cost of hydrogen (LCOH)."
	}
	text := "The margin is what an average year earns at " + price + ", less all costs. " +
		"The levelized cost of hydrogen (LCOH) is " + f.LCOH(last.LCOHPerKg) + "."
	if last.MarginPerYear < 0 {
		return "The plant makes a loss with every life. " + text
	}
	return text
}

// threshold sets the paper's threshold rule beside the best life.
func threshold(f *facts.Facts) string {
	best := f.Best
	if best.Status != results.StatusOK {
		return ""
	}
	rule := "Stacks are often replaced when their energy demand has risen by a threshold R. " +
		"The best R in the list is " + words.Exact(best.ThresholdPercent) + " %"
	if best.ReplacementYears == best.BestLifeYears {
		return rule + ", which gives the same life."
	}
	cost := f.Goal.Against(f.Goal.Of(best.Years[best.ReplacementYears-1]), bestValue(f))
	rise := words.Fixed(best.BestYear().EnergyIncreasePercent, 2)
	return fmt.Sprintf("%s, which gives %s and %s. The %s life ends at a rise of %s %%.",
		rule, words.Years(best.ReplacementYears), cost, f.Goal.Best, rise)
}

func nearLives(f *facts.Facts) string {
	if len(f.Best.Years) == 1 {
		return ""
	}
	var near []int
	for i, percent := range f.Best.LossPercent(f.Goal) {
		if percent <= results.NearPercent {
			near = append(near, i+1)
		}
	}
	within := fmt.Sprintf("within %s %% of the %s", words.Exact(results.NearPercent), f.Goal.Optimum())
	text := "No other life is " + within + "."
	if len(near) > 1 {
		text = "Lives of " + words.Runs(near) + " years are " + within + "."
	}
	return text + " " + soonerOrLater(f.Goal, f.Best.BestLifeYears, list.Map(f.Best.Years, f.Goal.Of))
}

// soonerOrLater compares a life with its neighbours, given the value of each life from one year on.
func soonerOrLater(goal facts.Goal, life int, values []float64) string {
	var parts []string
	if life > 1 {
		parts = append(parts, "a year sooner "+goal.Against(values[life-2], values[life-1]))
	}
	if life < len(values) {
		parts = append(parts, "a year later "+goal.Against(values[life], values[life-1]))
	}
	if len(parts) == 0 {
		return ""
	}
	return "Replacing " + strings.Join(parts, ", and ") + "."
}

// trading belongs to the answer, since such a profit owes nothing to hydrogen and may not last.
func trading(f *facts.Facts) string {
	if !f.Uses(results.WithSale) {
		return ""
	}
	profit, perKg := f.TradingProfit()
	if f.Goal.Outcome.IsLCOH() {
		profit = perKg
	}
	value := bestValue(f)
	matters := 100*profit > results.NearPercent*math.Abs(value)
	if !matters {
		return ""
	}
	return fmt.Sprintf("The %s includes a profit of %s from trading power. Without that profit it would be %s.",
		f.Goal.Outcome.Noun(), f.Goal.Gap(profit), f.Goal.Worth(value+f.Goal.Sign*profit))
}

func lifeAndWorth(goal facts.Goal, point results.PointOptimum) string {
	return fmt.Sprintf("the %s life is %s, for %s",
		goal.Best, words.Years(point.BestLifeYears), goal.Worth(goal.Outcome.Of(point)))
}
