// Package chain follows one set of stacks through its life: it solves a year,
// has it checked, and carries the wear into the next. Where sizes are kept for
// life, or chosen for the least LCOH, it solves each life as a problem of its own.
package chain

import (
	"context"
	"math"
	"slices"

	"github.com/stacklife/stacklife/internal/model/plant"
)

// Reach says how far a chain runs: until wear has reached IncreasePercent and
// MinYears have passed, but never beyond MaxYears.
type Reach struct {
	IncreasePercent float64
	MinYears        int
	MaxYears        int
}

func (r Reach) endsAt(life int, increasePercent float64) bool {
	return increasePercent >= r.IncreasePercent && life >= r.MinYears
}

// Chain is the lives that one set of stacks can have, from that of one year.
type Chain struct {
	// Years has at n-1 the last year of a life of n years.
	Years []SolvedYear
	// Lives has at n-1 all years of that life. It is nil unless each life is its own problem.
	Lives [][]SolvedYear
	// PastHourLimit is the shortest life with more operating hours than the stacks may run, or 0.
	// The chain goes on past it, to show what the limit costs.
	PastHourLimit int
	// Failure is why the life after the last has no result, or nil if the chain went its whole reach.
	Failure error
}

// LifeOf returns the years of a life of 1 to len(c.Years) years.
func (c Chain) LifeOf(years int) []SolvedYear {
	if c.Lives != nil {
		return c.Lives[years-1]
	}
	return c.Years[:years]
}

// Workers are what a run may use. They change no number.
type Workers struct {
	// Engines has at least one engine. With more, years or lives are solved side by side where they are independent.
	Engines []plant.Engine
	// OnYears, if set, hears of years that are solved. Several goroutines may call it at once.
	OnYears func(count int)
}

// Run is Workers.Run with one engine.
func Run(ctx context.Context, engine plant.Engine, p *plant.Plant, reach Reach) (Chain, error) {
	return Workers{Engines: []plant.Engine{engine}}.Run(ctx, p, reach)
}

// Run is RunYears for a plant whose years are all alike.
func (w Workers) Run(ctx context.Context, p *plant.Plant, reach Reach) (Chain, error) {
	return w.RunYears(ctx, Plants{p}, reach)
}

// RunYears solves a chain under the paper's policy, which puts no price on wear. A
// life without a result ends the chain; the only error is the context's.
func (w Workers) RunYears(ctx context.Context, plants Plants, reach Reach) (Chain, error) {
	if w.OnYears == nil {
		w.OnYears = func(int) {}
	}
	var chain Chain
	switch {
	case plants.EachLifeIsItsOwnProblem():
		chain = w.lives(ctx, plants, reach)
	case plants.haveIndependentYears():
		chain = w.independentYears(ctx, plants, reach)
	default:
		chain = w.yearByYear(ctx, plants, reach)
	}
	if err := ctx.Err(); err != nil {
		return Chain{}, err
	}
	if StatusOf(chain.Failure) == Unbounded {
		chain = Chain{Failure: chain.Failure} // The shorter lives would pass for the only possible ones.
	}
	chain.PastHourLimit = chain.firstLifePast(plants[0].Electrolyzer.MaxStackHours)
	return chain, nil
}

// SolveSideBySide reports whether a chain of these plants can keep several engines busy.
func (p Plants) SolveSideBySide() bool {
	return p.EachLifeIsItsOwnProblem() || p.haveIndependentYears()
}

func (p Plants) haveIndependentYears() bool {
	wear := p[0].Degradation
	return wear.IsConstant() && wear.RateMicrovoltsPerHour > 0 && !slices.ContainsFunc(p, StartsFromYearBefore)
}

// StartsFromYearBefore holds for the plants of cutting planes, whose last digits depend on the year before.
func StartsFromYearBefore(p *plant.Plant) bool { return p.HasPapersShape() || p.HoursAreIndependent() }

func (w Workers) yearByYear(ctx context.Context, plants Plants, reach Reach) (chain Chain) {
	var year SolvedYear
	for age := range reach.MaxYears {
		problem := FirstYear(plants[0], 0)
		if age > 0 {
			problem = plants.After(&year, age)
		}
		if !year.Answers(problem) {
			year, _, chain.Failure = Solve(ctx, w.Engines[0], problem)
			if chain.Failure != nil {
				break
			}
		}
		w.OnYears(1)
		chain.Years = append(chain.Years, year)
		if reach.endsAt(len(chain.Years), year.IncreasePercent) {
			break
		}
	}
	return chain
}

// independentYears solves years side by side: at a constant rate their wear is known beforehand.
func (w Workers) independentYears(ctx context.Context, plants Plants, reach Reach) Chain {
	years := plants.life(longestLife(plants[0], reach))
	problems := atRates(years, baseRates(years))
	solveYear := func(ctx context.Context, engine plant.Engine, n int) ([]SolvedYear, error) {
		year, _, err := Solve(ctx, engine, problems[n-1])
		return []SolvedYear{year}, err
	}
	solved, failure := w.sideBySide(ctx, len(problems), reach, solveYear)
	return Chain{Years: slices.Concat(solved...), Failure: failure}
}

func (w Workers) lives(ctx context.Context, plants Plants, reach Reach) (chain Chain) {
	solveLife := func(ctx context.Context, engine plant.Engine, n int) ([]SolvedYear, error) {
		years, _, err := plants.SolveLife(ctx, engine, n)
		return years, err
	}
	chain.Lives, chain.Failure = w.sideBySide(ctx, longestLife(plants[0], reach), reach, solveLife)
	for _, years := range chain.Lives {
		chain.Years = append(chain.Years, years[len(years)-1])
	}
	return chain
}

// longestLife is where a chain ends if its wear is constant, and else its limit.
func longestLife(p *plant.Plant, reach Reach) int {
	if !p.Degradation.IsConstant() {
		return reach.MaxYears
	}
	year := FirstYear(p, 0)
	for life := 1; life < reach.MaxYears; life++ {
		year.SurchargeKWhPerKg = SurchargeAfter(year, p.Degradation.RateMicrovoltsPerHour)
		if reach.endsAt(life, increasePercent(year)) {
			return life
		}
	}
	return reach.MaxYears
}

func (c Chain) firstLifePast(limitHours float64) int {
	if limitHours == 0 {
		return 0
	}
	hours := 0.0
	for life := 1; life <= len(c.Years); life++ {
		// Rounding undoes the last digit of scaling a leap year.
		hours = OperatingHours(c.LifeOf(life))
		if math.Round(hours*1e3)/1e3 > limitHours {
			return life
		}
	}
	// One more year like the last would pass the limit, so it does not matter that it has no result.
	if last := len(c.Years); last > 0 && hours+c.Years[last-1].OperatingHours > limitHours {
		return last + 1
	}
	return 0
}

// OperatingHours is the sum over the years.
func OperatingHours(years []SolvedYear) float64 {
	total := 0.0
	for i := range years {
		total += years[i].OperatingHours
	}
	return total
}
