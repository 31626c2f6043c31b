package finance

import (
	"iter"

	"github.com/stacklife/stacklife/internal/model/plant"
)

// Stacks has the years that each set of stacks can run. No stacks outlive them.
type Stacks struct {
	// New has the chain of the stacks that start in each project year, from the first.
	// The last serves all later years too, so one is enough where the years are alike.
	New []Chain
	// InService has the years that are left of the stacks now in the plant.
	InService Chain
}

// Chain is the years of one set of stacks, by their age.
type Chain struct {
	Years []Year
	// Late has the same ages one project year later. Stacks that start
	// within a year spend the rest of each year of age there.
	Late []Year
	// MaxHours is the operating hours that the stacks have left, or plant.Unlimited.
	MaxHours float64
}

// Spell is a part of a project year that one set of stacks spends at one age.
type Spell struct {
	// InService marks the stacks with which a built plant starts.
	InService bool
	// StartYear is the project year in which the stacks start, and Age their whole years since. Both count from 0.
	StartYear, Age int
	// Late says that the spell is in Chain.Late.
	Late bool
	// Starts marks the first spell of stacks that replace others.
	Starts bool
	// Share is the spell's part of the year.
	Share float64
}

// Spells yields the parts of a project year, counted from 1, in their order.
func (p *Project) Spells(replaceAfterYears []float64, year int) iter.Seq[Spell] {
	return func(yield func(Spell) bool) {
		start, later := 0, replaceAfterYears
		yearEnd := year * plant.MonthsPerYear
		for month := yearEnd - plant.MonthsPerYear; month < yearEnd; {
			for len(later) > 0 && Months(later[0]) <= month {
				start, later = Months(later[0]), later[1:]
			}
			isFirst := len(later) == len(replaceAfterYears)
			spell := Spell{
				InService: isFirst && p.InService,
				StartYear: start / plant.MonthsPerYear,
				Age:       (month - start) / plant.MonthsPerYear,
				Starts:    !isFirst && month == start,
			}
			end := min(yearEnd, start+(spell.Age+1)*plant.MonthsPerYear)
			if len(later) > 0 {
				end = min(end, Months(later[0]))
			}
			spell.Late = spell.StartYear+spell.Age < year-1
			spell.Share = float64(end-month) / plant.MonthsPerYear
			if !yield(spell) {
				return
			}
			month = end
		}
	}
}

// InMonths reports whether stacks can go between two new years.
func (p *Project) InMonths() bool { return p.StepMonths > 0 && p.StepMonths < plant.MonthsPerYear }

// Months turns a time of a schedule into whole months.
func Months(years float64) int { return int(float64(years*plant.MonthsPerYear) + 0.5) }

func (s *Stacks) yearOf(spell Spell) *Year {
	chain := &s.InService
	if !spell.InService {
		chain = &s.New[min(spell.StartYear, len(s.New)-1)]
	}
	if spell.Late {
		return &chain.Late[spell.Age]
	}
	return &chain.Years[spell.Age]
}

// operation is a project year under a schedule, less the days that replacements lose, and the year
// of the stacks that run at its end. Both years count from 1. The result holds until the next call.
func (p *Planner) operation(schedule Schedule, year int) (amounts *Year, stackYear int) {
	p.mixed = Year{}
	for spell := range p.planner.Spells(schedule.ReplaceAfterYears, year) {
		running := p.stacks.yearOf(spell)
		if spell.Share == 1 && !spell.Starts {
			return running, spell.Age + 1
		}
		share := spell.Share
		if spell.Starts {
			// All lost days count in this year, however little of it is left.
			restarted := p.planner.afterReplacement(*running)
			p.mixed.add(&restarted, 1)
			share--
		}
		p.mixed.add(running, share)
		stackYear = spell.Age + 1
	}
	return &p.mixed, stackYear
}

func (y *Year) add(other *Year, share float64) {
	for part := range plant.CostParts {
		y.Costs[part] += float64(share * other.Costs[part])
		y.PowerCosts[part] += float64(share * other.PowerCosts[part])
	}
	y.PeakFee += float64(share * other.PeakFee)
	y.DeliveredKg += float64(share * other.DeliveredKg)
	y.MadeKg += float64(share * other.MadeKg)
	y.OperatingHours += float64(share * other.OperatingHours)
}
