package accounting

import (
	"fmt"

	"github.com/stacklife/stacklife/internal/model/chain"
	"github.com/stacklife/stacklife/internal/model/lcoh"
	"github.com/stacklife/stacklife/internal/spec/timeline"
	"github.com/stacklife/stacklife/internal/study/results"
)

func (a *Account) atEdge(best *lcoh.Life) bool { return best.Years > 0 && best.Years == a.tabled }

// edgeCause says why years.csv has no longer life than the best, or is empty if it has one.
func (a *Account) edgeCause(best *lcoh.Life) results.LimitCause {
	if !a.atEdge(best) {
		return ""
	}
	policy := &a.record.Policy
	switch increasePercent := policy.Years[a.tabled-1].IncreasePercent; {
	case increasePercent >= a.highestThreshold():
		return results.LimitThresholds
	case policy.PastHourLimit == a.tabled+1:
		return results.LimitStackHours
	case policy.Failed.Status == chain.Infeasible:
		return results.LimitDemand
	case policy.Failed.Status != "":
		return results.LimitUnproven
	case increasePercent == 0:
		return results.LimitNoWear
	}
	return results.LimitStackYears
}

// limitCause is edgeCause, unless the longer lives that a limit in hours forbids are known to be worse.
func (a *Account) limitCause(best *lcoh.Life) results.LimitCause {
	cause := a.edgeCause(best)
	if cause == results.LimitStackHours {
		if unlimited, atEdge := a.bestUnlimited(); unlimited.Years <= best.Years && !atEdge {
			return ""
		}
	}
	return cause
}

func (a *Account) limitMessage(cause results.LimitCause, best *lcoh.Life) string {
	machine := &timeline.Of(a.scenario).In(0, 0).Electrolyzer
	switch cause {
	case results.LimitThresholds:
		return fmt.Sprintf("the highest threshold, %g %%, is reached in year %d, so no longer life was tried; "+
			"add higher thresholdsPercent", a.highestThreshold(), best.Years)
	case results.LimitStackHours:
		return fmt.Sprintf("year %d would take the stacks past their %g operating hours; "+
			"raise electrolyzer.maxStackHours if the vendor allows it", best.Years+1, *machine.MaxStackHours)
	case results.LimitNoWear:
		return "the stacks do not wear, so no shorter life costs less; " +
			"set a rate of wear in degradation, or electrolyzer.maxStackHours"
	case results.LimitStackYears:
		return fmt.Sprintf(
			"no life of more than %d years was tried; raise electrolyzer.maxStackYears",
			*machine.MaxStackYears,
		)
	}
	return a.record.Policy.Failed.Message
}

// bestUnlimited returns the best life without the limit in hours, and whether no longer one was tried.
func (a *Account) bestUnlimited() (life lcoh.Life, atEdge bool) {
	life = lcoh.Best(a.lives[:a.searched])
	return life, life.Years > 0 && life.Years == a.searched
}

// MayHaveALongerBestLife reports whether the best life without the limit in hours is the chain's last.
func (a *Account) MayHaveALongerBestLife() bool {
	life, _ := a.bestUnlimited()
	return life.Years == len(a.lives)
}

func (a *Account) unlimitedRow(best *lcoh.Life) results.Unlimited {
	life, atEdge := a.bestUnlimited()
	return results.Unlimited{
		LifeYears: life.Years, LCOHPerKg: life.LCOHPerKg, AtEdge: atEdge,
		LimitCostPerKg: best.LCOHPerKg - life.LCOHPerKg, LimitCostPerYear: life.MarginPerYear - best.MarginPerYear,
	}
}
