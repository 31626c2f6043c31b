package answer

import (
	"fmt"
	"slices"
	"strings"

	"github.com/stacklife/stacklife/internal/report/facts"
	"github.com/stacklife/stacklife/internal/report/list"
	"github.com/stacklife/stacklife/internal/study/results"
	"github.com/stacklife/stacklife/internal/words"
)

// rangeLines answer for many points. They lead with how the optimum
// ranges, since the cheapest point is often just the one with the lowest prices.
func rangeLines(f *facts.Facts) []string {
	lines := append([]string{lifeRange(f)}, limitLines(f)...)
	lines = append(lines, drivers(f))
	detail := []string{atBest(f, lcohParts(f)), atBest(f, trading(f))}
	if f.Spec.Sampling != nil {
		// Nobody chooses a sample, so the plan is the life that is best on average.
		return slices.Concat(averageLines(f), lines, detail)
	}
	lines = append(lines, averageLines(f)...)
	if f.Goal.Outcome.Varies(f.Overall.Outcomes[f.Goal.Outcome]) {
		lines = append(lines, baseCase(f), bestPoint(f), gridEdge(f))
	}
	return append(lines, detail...)
}

func lifeRange(f *facts.Facts) string {
	goal := f.Goal.Outcome
	lives, values := f.Overall.Outcomes[facts.BestLife], f.Overall.Outcomes[goal]
	return fmt.Sprintf("Over %s, the %s stack life %s, and its %s %s.",
		pointsWith(f, lives), f.Goal.Best, ranges(f, facts.BestLife, lives), f.Goal.FullName, ranges(f, goal, values))
}

// ranges is "ranges from 4 to 9 years", or "is 7 years".
func ranges(f *facts.Facts, o facts.Outcome, values facts.Spread) string {
	if o.Varies(values) {
		return "ranges from " + f.WithUnit(o, o.Between(values))
	}
	return "is " + f.WithUnit(o, o.Between(values))
}

// pointsWith names the points that have an outcome.
func pointsWith(f *facts.Facts, values facts.Spread) string {
	if values.Count < f.Counts.Points {
		return "the " + f.OfPoints(values.Count) + " with a result"
	}
	return "the " + words.Counted(values.Count, "point")
}

// drivers names what moves the optimum most.
func drivers(f *facts.Facts) string {
	if len(f.Effects) == 1 {
		return trend(f, f.Effects[0])
	}
	var parts []string
	for _, o := range f.Headline() {
		strongest := f.Ranked(o)[0]
		swing := strongest.Swing(o)
		if o.Varies(swing) {
			parts = append(parts, fmt.Sprintf("the %s depends most on the %s (%s %s on average)",
				o.Noun(), words.MidSentence(strongest.Name), o.Between(swing), f.UnitOf(o)))
		}
	}
	if len(parts) == 0 {
		return ""
	}
	return asSentence(strings.Join(parts, ", and "))
}

// trend follows the only parameter from its lowest value with a result to its highest.
func trend(f *facts.Facts, e facts.Effect) string {
	life, value := f.Headline()[0], f.Headline()[1]
	bins := slices.DeleteFunc(slices.Clone(e.Bins), func(bin facts.Bin) bool { return bin.Outcomes[life].Count == 0 })
	if len(bins) < 2 || !life.Varies(e.Swing(life)) && !value.Varies(e.Swing(value)) {
		return ""
	}
	if e.Files != nil {
		return "Only the " + words.MidSentence(e.Name) + " varies."
	}
	low, high := bins[0], bins[len(bins)-1]
	change := func(o facts.Outcome) string {
		from, to := o.Text(low.Outcomes[o].Mean()), o.Text(high.Outcomes[o].Mean())
		if from == to {
			return fmt.Sprintf("the %s is %s at both ends", o.Noun(), f.WithUnit(o, from))
		}
		return fmt.Sprintf("the %s goes from %s to %s", o.Noun(), from, f.WithUnit(o, to))
	}
	lowest := e.Text(low.Parameter.Mean())
	highest := strings.TrimSpace(e.Text(high.Parameter.Mean()) + " " + e.Unit)
	return fmt.Sprintf("As the %s rises from %s to %s, %s and %s.",
		words.MidSentence(e.Name), lowest, highest, change(life), change(value))
}

func averageLines(f *facts.Facts) []string {
	life, decided := f.BestOnAverage()
	if !decided || f.NeverWears() {
		return nil
	}
	goal := f.Goal
	means := list.Map(f.Lives, func(l results.Life) float64 { return goal.OverPoints(l).Mean })
	plan := fmt.Sprintf("If all %s are equally likely, plan to replace the stacks after %s, for the %s mean %s, %s.",
		words.Counted(f.Counts.Points, "point"), words.Years(life.LifeYears),
		goal.Extreme, goal.Outcome.Noun(), goal.Worth(means[life.LifeYears-1]))
	return []string{plan, soonerOrLater(goal, life.LifeYears, means)}
}

func baseCase(f *facts.Facts) string {
	base := f.Base
	if base == nil || base.BestLifeYears == 0 || base.Number == f.Cheapest[0].Number {
		return ""
	}
	return fmt.Sprintf("In the base case (%s), %s.", f.Describe(base.Point), lifeAndWorth(f.Goal, base.PointOptimum))
}

func bestPoint(f *facts.Facts) string {
	best := f.Cheapest[0]
	return fmt.Sprintf("The %s is at %s, where %s.",
		f.Goal.Optimum(), pointName(f, best.Point), lifeAndWorth(f.Goal, best))
}

// pointName gives the point's values too, if they are few.
func pointName(f *facts.Facts, point results.Point) string {
	const mostDescribed = 4
	if len(f.Varied) > mostDescribed {
		return fmt.Sprintf("point %d", point.Number)
	}
	return fmt.Sprintf("point %d (%s)", point.Number, f.Describe(point))
}
