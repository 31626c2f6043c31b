package report

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/stacklife/stacklife/internal/study/results"
)

// rangeAnswer is the answer for many points. It leads with how the optimum
// ranges, since the cheapest point is often just the one with the lowest prices.
func (f *facts) rangeAnswer() []string {
	if f.Uses(results.WithWornStacks) {
		return nonEmpty(f.inServiceRangeSentence(), f.driverSentence(), f.projectRangeSentence(netPresentValue))
	}
	ranges := slices.Concat([]string{f.rangeSentence()}, f.limitSentences(),
		[]string{f.driverSentence(), f.projectRangeSentence(projectLCOH), f.projectRangeSentence(netPresentValue)})
	if f.Spec.Sampling != nil {
		// Nobody chooses a sample, so the plan is the life that is best on average.
		return nonEmpty(append(f.averageSentences(), ranges...)...)
	}
	ranges = append(ranges, f.averageSentences()...)
	if f.goal.outcome.varies(f.overall.outcomes[f.goal.outcome]) {
		ranges = append(ranges, f.baseSentence(), f.bestPointSentence())
	}
	return nonEmpty(ranges...)
}

func (f *facts) rangeSentence() string {
	lives, values := f.overall.outcomes[bestLife], f.overall.outcomes[f.goal.outcome]
	life := "ranges from " + bestLife.between(lives) + " years"
	if lives.least == lives.most {
		life = "is " + years(int(lives.least))
	}
	verb := "ranges from"
	if !f.goal.outcome.varies(values) {
		verb = "is"
	}
	return fmt.Sprintf(
		"Over %s, the %s stack life %s, and its %s %s %s %s.",
		f.pointsWith(
			lives,
		),
		f.goal.best,
		life,
		f.goal.fullName,
		verb,
		f.goal.outcome.between(values),
		f.unitOf(f.goal.outcome),
	)
}

// pointsWith names the points that have an outcome.
func (f *facts) pointsWith(values spread) string {
	if values.count < f.Counts.Points {
		return "the " + f.atPoints(values.count) + " with a result"
	}
	return "the " + counted(values.count, "point")
}

// driverSentence names what moves the optimum most.
func (f *facts) driverSentence() string {
	if len(f.effects) == 1 {
		return f.trendSentence(f.effects[0])
	}
	var parts []string
	for _, o := range f.headline() {
		if e := f.ranked(o)[0]; o.varies(e.swing(o)) {
			parts = append(
				parts,
				fmt.Sprintf(
					"the %s depends most on the %s (%s %s on average)",
					o.noun(),
					midSentence(e.name),
					o.between(e.swing(o)),
					f.unitOf(o),
				),
			)
		}
	}
	if len(parts) == 0 {
		return ""
	}
	return capital(sentence(strings.Join(parts, ", and ")))
}

// trendSentence follows the only parameter from its lowest value with a result to its highest.
func (f *facts) trendSentence(e effect) string {
	life, value := f.headline()[0], f.headline()[1]
	bins := slices.DeleteFunc(slices.Clone(e.bins), func(b bin) bool { return b.outcomes[life].count == 0 })
	if len(bins) < 2 || !life.varies(e.swing(life)) && !value.varies(e.swing(value)) {
		return ""
	} else if e.Files != nil {
		return "Only the " + midSentence(e.name) + " varies."
	}
	low, high := bins[0], bins[len(bins)-1]
	change := func(o outcome) string {
		from, to := o.text(low.outcomes[o].mean()), o.text(high.outcomes[o].mean())
		if from == to {
			return fmt.Sprintf("the %s is %s at both ends", o.noun(), f.withUnit(o, from))
		}
		return fmt.Sprintf("the %s goes from %s to %s", o.noun(), from, f.withUnit(o, to))
	}
	return fmt.Sprintf("As the %s rises from %s to %s, %s and %s.", midSentence(e.name), e.value(low.parameter.mean()),
		strings.TrimSpace(e.value(high.parameter.mean())+" "+e.Unit), change(life), change(value))
}

// ranked sorts the parameters by how far they move an outcome, the furthest first.
func (f *facts) ranked(o outcome) []effect {
	width := func(e effect) float64 { return e.swing(o).most - e.swing(o).least }
	return slices.SortedStableFunc(
		slices.Values(f.effects),
		func(a, b effect) int { return cmp.Compare(width(b), width(a)) },
	)
}

func (f *facts) averageSentences() []string {
	life, decided := f.bestOnAverage()
	if !decided {
		return nil
	}
	means := column(f.lives, func(l results.Life) float64 { return f.goal.overPoints(l).mean })
	return []string{
		fmt.Sprintf("If all %s are equally likely, plan to replace the stacks after %s, for the %s mean %s, %s.",
			counted(f.Counts.Points, "point"), years(life.LifeYears), f.goal.extreme, f.goal.outcome.noun(),
			f.worth(means[life.LifeYears-1])),
		f.soonerOrLater(life.LifeYears, means),
	}
}

func (f *facts) baseSentence() string {
	if f.base == nil || f.base.BestLifeYears == 0 || f.base.Number == f.cheapest[0].Number {
		return ""
	}
	return fmt.Sprintf("In the base case (%s), %s.", f.describe(f.base.Point), f.lifeAndWorth(f.base.PointOptimum))
}

func (f *facts) bestPointSentence() string {
	const mostDescribed = 4
	best := f.cheapest[0]
	where := fmt.Sprintf("point %d", best.Number)
	if len(f.varied) <= mostDescribed {
		where += " (" + f.describe(best.Point) + ")"
	}
	return fmt.Sprintf("The %s is at %s, where %s.", f.goal.optimum(), where, f.lifeAndWorth(best))
}

func (f *facts) lifeAndWorth(point results.PointOptimum) string {
	return fmt.Sprintf(
		"the %s life is %s, for %s",
		f.goal.best,
		years(point.BestLifeYears),
		f.worth(f.goal.outcome.of(point)),
	)
}
