package schedule

import (
	"iter"

	"github.com/stacklife/stacklife/internal/model/chain"
	"github.com/stacklife/stacklife/internal/model/finance"
)

// Chains is what was solved for a project: the years that each set of stacks can run.
type Chains struct {
	// New has the stacks that start in each project year. Where the years are alike, one chain serves all.
	New       []Chain
	InService Chain
	// OperatedHours is what the stacks in service have run, as given or inferred.
	OperatedHours float64
	// Search says why the best path through these chains may not be the best project, or is empty.
	Search string
	// Unproven describes the first year that has no proven solution, although the plant may be able to run it.
	Unproven string
	// Obstacle says why no stacks reach the project's end. Like Unproven, it is empty if all is well.
	Obstacle string
}

// Chain is the years of one set of stacks. Its fields are those of finance.Chain.
type Chain struct {
	Years, Late []Year
	MaxHours    float64
	// Infeasible says why the stacks cannot run the year after their last, if that is what ends them.
	Infeasible string
}

// Year is a solved year, with its costs at the first year's prices. Its other
// fields keep what the accounts need of its plant, which is not saved with it.
type Year struct {
	chain.SolvedYear
	// ContractCost is what the PPAs' power costs by the kWh, and PeakFee what the highest purchase costs.
	ContractCost, PeakFee float64
	ShortfallPricePerKg   float64
	MeanPricePerKWh       float64
	// EnergyKWhPerKg is the energy demand of the stacks when they were new.
	EnergyKWhPerKg float64
}

// Stacks restates the chains for the planner.
func (c *Chains) Stacks(restate func(*Year) finance.Year) finance.Stacks {
	restateAll := func(solved []Year) []finance.Year {
		years := make([]finance.Year, len(solved))
		for age := range solved {
			years[age] = restate(&solved[age])
		}
		return years
	}
	restateChain := func(solved *Chain) finance.Chain {
		return finance.Chain{Years: restateAll(solved.Years), Late: restateAll(solved.Late), MaxHours: solved.MaxHours}
	}
	stacks := finance.Stacks{InService: restateChain(&c.InService)}
	for start := range c.New {
		stacks.New = append(stacks.New, restateChain(&c.New[start]))
	}
	return stacks
}

// Years yields the years of all chains.
func (c *Chains) Years() iter.Seq[*Year] {
	return func(yield func(*Year) bool) {
		yieldAll := func(years []Year) bool {
			for age := range years {
				if !yield(&years[age]) {
					return false
				}
			}
			return true
		}
		goesOn := yieldAll(c.InService.Years)
		for start := range c.New {
			goesOn = goesOn && yieldAll(c.New[start].Years) && yieldAll(c.New[start].Late)
		}
	}
}

// Sizes is a year with the sizes that the project keeps, or nil if no year is solved.
func (c *Chains) Sizes() *Year {
	for year := range c.Years() {
		return year
	}
	return nil
}

func (c *Chains) chainOf(spell finance.Spell) *Chain {
	if spell.InService {
		return &c.InService
	}
	return &c.New[min(spell.StartYear, len(c.New)-1)]
}

// YearOf is the solved year behind a spell of a schedule that the stacks last.
func (c *Chains) YearOf(spell finance.Spell) *Year {
	if spell.Late {
		return &c.chainOf(spell).Late[spell.Age]
	}
	return &c.chainOf(spell).Years[spell.Age]
}

// Rule replaces each set of stacks at the end of the year in which it reaches a threshold, or of the
// last within its limit in hours. The stacks in service, if any, have worn by wornPercent. Where a
// chain ends before that and before the project does, missing is its next year, and the rule stops there.
func (c *Chains) Rule(
	terms *finance.Project,
	wornPercent, thresholdPercent float64,
) (replaceAfterYears []float64, missing *finance.Spell) {
	stacks := finance.Spell{InService: terms.InService}
	if terms.InService && wornPercent >= thresholdPercent {
		replaceAfterYears, stacks.InService = []float64{0}, false
	}
	for {
		years, ends := c.chainOf(stacks).lifeTo(thresholdPercent)
		end := stacks.StartYear + years
		switch {
		case end >= terms.Years:
			return replaceAfterYears, nil
		case !ends || years == 0 && !stacks.InService:
			stacks.Age = years
			return replaceAfterYears, new(stacks)
		}
		replaceAfterYears, stacks = append(replaceAfterYears, float64(end)), finance.Spell{StartYear: end}
	}
}

func (c *Chain) lifeTo(thresholdPercent float64) (years int, ends bool) {
	hours, limit := 0.0, c.MaxHours+finance.SlackHours
	for age := range c.Years {
		hours += c.Years[age].OperatingHours
		if hours > limit {
			return age, true
		}
		if c.Years[age].IncreasePercent >= thresholdPercent {
			return age + 1, true
		}
	}
	// If one more year like the last would pass the limit, it does not matter that it has no solution.
	years = len(c.Years)
	return years, c.Infeasible != "" && years > 0 && hours+c.Years[years-1].OperatingHours > limit
}

// hoursUntil estimates how long stacks have run, as the operating hours that wear new ones so far.
// Beyond the solved years it takes their mean rate, and without wear it is 0.
func (c *Chain) hoursUntil(wornPercent float64) float64 {
	hours, percent := 0.0, 0.0
	for age := range c.Years {
		year := &c.Years[age]
		if year.IncreasePercent > wornPercent {
			return hours + year.OperatingHours*(wornPercent-percent)/(year.IncreasePercent-percent)
		}
		hours, percent = hours+year.OperatingHours, year.IncreasePercent
	}
	if percent == 0 {
		return 0
	}
	return hours * wornPercent / percent
}
