package report

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/stacklife/stacklife/internal/study/results"
)

// nearPercent is how close to the best a life must be to count as about as good.
const nearPercent = results.NearPercent

// answer gives the sentence that opens the page and the terminal's text, and those that follow it.
func (f *facts) answer() []string {
	switch {
	case f.best == nil:
		return []string{"No stack life has a result: " + sentence(f.FirstFailure)}
	case len(f.varied) > 0:
		return f.rangeAnswer()
	case f.Uses(results.WithWornStacks):
		return nonEmpty(append(f.inServiceSentences(), f.scheduleSentence(), f.returnsSentence(), f.newStacksSentence())...)
	}
	return nonEmpty(append(f.lifeAnswer(), f.scheduleSentence(), f.returnsSentence())...)
}

// lifeAnswer is the answer for one point: the best life, then the paper's threshold, then the lives near the best.
func (f *facts) lifeAnswer() []string {
	if f.allLivesTie() {
		return []string{f.tieSentence(), f.marginSentence(), f.tradingSentence()}
	}
	sentences := append(f.leadSentences(), f.marginSentence(), f.hourLimitSentence())
	if f.limit().Cause != results.LimitNoWear {
		sentences = append(sentences, f.thresholdSentence(), f.nearLivesSentence())
	}
	return append(sentences, f.tradingSentence())
}

// marginSentence says what the margin is, and gives the LCOH beside it.
func (f *facts) marginSentence() string {
	if !f.Uses(results.WithMargin) {
		return ""
	}
	last, price := f.best.bestYear(), exact(f.valueAt(f.best.Point, "demand.pricePerKg"))+" "+f.perKg()
	if math.IsNaN(last.LCOHPerKg) {
		return "At a price of " + price + " the plant makes no hydrogen, so it has no levelized cost of hydrogen (LCOH)."
	}
	text := fmt.Sprintf(
		"The margin is what an average year earns at %s, less all costs. The levelized cost of hydrogen (LCOH) is %s.",
		price,
		f.lcoh(last.LCOHPerKg),
	)
	if last.MarginPerYear < 0 {
		text = "The plant makes a loss with every life. " + text
	}
	return text
}

// thresholdSentence sets the paper's threshold rule beside the best life.
func (f *facts) thresholdSentence() string {
	best := f.best
	if best.Status != results.StatusOK {
		return ""
	}
	rule := fmt.Sprintf("Stacks are often replaced when their energy demand has risen by a threshold R. The best R in the list is %s %%", exact(best.ThresholdPercent))
	if best.ReplacementYears == best.BestLifeYears {
		return rule + ", which gives the same life."
	}
	ruled := f.goal.of(best.years[best.ReplacementYears-1])
	return fmt.Sprintf(
		"%s, which gives %s and %s. The %s life ends at a rise of %s %%.",
		rule,
		years(best.ReplacementYears),
		f.against(ruled, f.goal.of(best.bestYear())),
		f.goal.best,
		fixed(best.bestYear().EnergyIncreasePercent, 2),
	)
}

// lossPercent is how much worse than the best life each life is, from one year on.
func (f *facts) lossPercent() []float64 {
	best := f.goal.of(f.best.bestYear())
	return column(f.best.years, func(year results.YearRow) float64 {
		if loss := f.goal.loss(f.goal.of(year), best); loss != 0 {
			return 100 * loss / math.Abs(best)
		}
		return 0
	})
}

func (f *facts) nearLivesSentence() string {
	if len(f.best.years) == 1 {
		return ""
	}
	var near []int
	for i, percent := range f.lossPercent() {
		if percent <= nearPercent {
			near = append(near, i+1)
		}
	}
	within := fmt.Sprintf("within %s %% of the %s", exact(nearPercent), f.goal.optimum())
	text := "No other life is " + within + "."
	if len(near) > 1 {
		text = "Lives of " + runsOf(near) + " years are " + within + "."
	}
	return text + " " + f.soonerOrLater(f.best.BestLifeYears, column(f.best.years, f.goal.of))
}

// soonerOrLater compares a life with its neighbours, given the value of each life from one year on.
func (f *facts) soonerOrLater(life int, values []float64) string {
	var parts []string
	if life > 1 {
		parts = append(parts, "a year sooner "+f.against(values[life-2], values[life-1]))
	}
	if life < len(values) {
		parts = append(parts, "a year later "+f.against(values[life], values[life-1]))
	}
	if len(parts) == 0 {
		return ""
	}
	return "Replacing " + strings.Join(parts, ", and ") + "."
}

func (f *facts) bestOnAverage() (results.Life, bool) {
	if i := slices.IndexFunc(f.lives, func(life results.Life) bool { return life.Optimal }); i >= 0 && len(f.varied) > 0 {
		return f.lives[i], true
	}
	return results.Life{}, false
}
