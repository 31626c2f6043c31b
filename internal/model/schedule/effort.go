package schedule

import (
	"slices"

	"github.com/stacklife/stacklife/internal/model/chain"
)

// What a typical project takes.
const (
	// usualAges is how far the chains run that may win.
	usualAges = 10
	// usualTables are grown by a search for the sizes or the price, and usualSizings are its LPs over all years.
	usualTables, usualSizings = 4, 7
)

// Effort is a rough count of what Solve will do.
type Effort struct {
	// SingleYears are solved one by one, and SizingYears together with others.
	SingleYears, SizingYears int
	// LongestLP is the most years in one LP that chooses sizes, or 0.
	LongestLP int
	// KeptYears is the number of years in the Chains.
	KeptYears int
	// Threads is the most threads that it keeps busy.
	Threads int
}

// Effort takes the number of years that the first stacks' own chain will have solved.
func (p *Project) Effort(firstYears int) Effort {
	s := p.newSolver(chain.Workers{})
	years, longest := s.terms.Years, min(s.terms.Years, p.MaxStackYears)
	type lp struct {
		setting
		age, start int
	}
	var effort Effort
	distinct := map[lp]bool{}
	for start := range years {
		ages, stacks := min(longest, years-start), p.newStacksIn(start)
		if start > 0 && !p.ServesOtherTerms {
			ages = min(ages, usualAges)
		}
		for age := range ages {
			key := lp{setting: p.settingOf(start+age, stacks, s.weights[start+age]), age: age}
			if !stacks.Degradation.IsConstant() {
				key.start = start
			}
			distinct[key] = true
		}
		effort.KeptYears += ages
		if s.yearsAreAlike {
			break
		}
	}
	effort.SingleYears, effort.Threads = len(distinct), 1
	if !s.yearsAreAlike && !slices.ContainsFunc(p.Span(years), chain.StartsFromYearBefore) {
		effort.Threads = years
	}
	if s.terms.InService {
		effort.SingleYears, effort.KeptYears = effort.SingleYears+longest, effort.KeptYears+longest
	}
	sidesOfNewYear := 1
	if s.terms.InMonths() {
		sidesOfNewYear = 2
	}
	effort.KeptYears *= sidesOfNewYear
	switch {
	case p.ChoosesSizes(years):
		effort.SingleYears *= usualTables
		effort.LongestLP, effort.SizingYears = sidesOfNewYear*years, usualSizings*years+p.SpareYears
		if s.yearsAreAlike && !s.terms.InService {
			effort.LongestLP, effort.SizingYears = longest, usualSizings*min(longest, usualAges)
		}
		effort.SizingYears = min(effort.SizingYears, 4*usualSizings*years)
	case s.terms.HydrogenPricePerKg == nil && slices.ContainsFunc(p.Span(years), needsPrice):
		effort.SingleYears *= usualTables
	case !p.Years.EachLifeIsItsOwnProblem():
		effort.SingleYears -= min(firstYears, longest)
	}
	return effort
}

// HasOnePlant reports whether the project's LPs differ only in their wear and their value of hydrogen.
func (p *Project) HasOnePlant() bool {
	s := p.newSolver(chain.Workers{})
	first := p.settingOf(0, p.NewStacks[0], s.weights[0])
	for year, weights := range s.weights {
		later := p.settingOf(year, p.newStacksIn(year), weights)
		if !later.plant.Offtake.MayFallShort {
			later.creditPerKg = first.creditPerKg
		}
		if later != first {
			return false
		}
	}
	return !s.terms.InService || p.InService == first.stacks
}
