package finance

import (
	"iter"
	"math"
)

// Missing yields the years that Stacks lacks and a schedule may need: the next of each life that has
// ended for no other reason. It leaves out a life that would have been cheaper with a replacement on its
// way, at the project's price or else the given one, if staysBehind says that its stacks can only fall
// further behind those that start in that year. No best path then takes this life any further.
func (p *Planner) Missing(breakEvenPerKg float64, staysBehind func(old Spell, newStartYear int) bool) iter.Seq[Spell] {
	return func(yield func(Spell) bool) {
		planner := &p.planner
		prices := planner.prices(breakEvenPerKg)
		lives := []life{planner.firstLife()}
		for step := range planner.steps {
			if step > 0 || planner.InService {
				lives = append(lives, planner.lifeFrom(step))
			}
		}
		for _, l := range lives {
			netCosts := planner.netCosts(&l, planner.steps, &prices)
			if l.end == planner.steps || l.usedHours > l.maxHours*float64(planner.stepsPerYear) {
				continue
			}
			next := Spell{
				InService: planner.InService && !l.replaces,
				StartYear: planner.yearOf[l.start],
				Age:       planner.yearOf[l.end-l.start],
				Starts:    l.replaces,
			}
			next.Late = next.StartYear+next.Age < planner.yearOf[l.end]
			mayBeat := func(newStartYear int) bool { return staysBehind(next, newStartYear) }
			if !planner.isBeaten(&l, netCosts, &prices, mayBeat) && !yield(next) {
				return
			}
		}
	}
}

// isBeaten reports whether new stacks on one of a life's birthdays would have paid for themselves by its end.
func (p *planner) isBeaten(l *life, netCosts []float64, pricePerKg *byYear, mayBeat func(startYear int) bool) bool {
	for split := l.start + p.stepsPerYear; split < l.end; split += p.stepsPerYear {
		keeping := netCosts[l.end-l.start] - netCosts[split-l.start]
		if mayBeat(p.yearOf[split]) && p.replacing(split, l.end, pricePerKg) < keeping {
			return true
		}
	}
	return false
}

// netCosts runs a life as far as a step, or as it lasts. It returns the net cost before each step and after the last.
func (p *planner) netCosts(l *life, end int, pricePerKg *byYear) []float64 {
	totals := []float64{0}
	for l.end < end {
		year, cost, earnings, lasts := p.advance(l)
		if !lasts {
			break
		}
		totals = append(totals, totals[len(totals)-1]+cost-float64(pricePerKg[year]*earnings))
	}
	return totals
}

// replacing is the net cost of buying stacks at one step and running them until another, or +Inf.
func (p *planner) replacing(start, end int, pricePerKg *byYear) float64 {
	l := p.lifeFrom(start)
	totals := p.netCosts(&l, end, pricePerKg)
	if l.end < end {
		return math.Inf(1)
	}
	return p.replacement[start] + totals[len(totals)-1]
}
