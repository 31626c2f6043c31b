package check

import (
	"iter"
	"slices"
	"sync"

	"github.com/stacklife/stacklife/internal/model/plant"
)

// judgedYear is a year with its solution, that solution's outcome, and the prices that are to prove it.
type judgedYear struct {
	plant.Year
	prices
	// weight has a mean of 1 over the life.
	weight   float64
	stacks   *stacks
	solution *plant.Solution
	outcome  Outcome
	// floor is the least that a repair takes the PPAs' power to be worth.
	floor []float64
	// buffers outlive the year, so that a proof allocates no series. The first usedBuffers are taken.
	buffers     [][]float64
	usedBuffers int
}

// newSeries returns memory for a value in each hour, with any content.
func (y *judgedYear) newSeries() []float64 {
	if y.usedBuffers == len(y.buffers) {
		y.buffers = append(y.buffers, nil)
	}
	series := slices.Grow(y.buffers[y.usedBuffers][:0], y.Hours())[:y.Hours()]
	y.buffers[y.usedBuffers] = series
	y.usedBuffers++
	return series
}

// life is the years that are judged together, or those of them that share a size.
type life []*judgedYear

var spareYears = sync.Pool{New: func() any { return new(judgedYear) }}

func newJudgedYear(year plant.Year, solution *plant.Solution, weight float64) *judgedYear {
	y := spareYears.Get().(*judgedYear)
	y.Year, y.solution, y.weight, y.stacks = year, solution, weight, newStacks(year)
	return y
}

func (l life) release() {
	for _, y := range l {
		if y != nil {
			*y = judgedYear{buffers: y.buffers}
			spareYears.Put(y)
		}
	}
}

// sharing yields the groups of years that have one value of a size.
func (l life) sharing(forLife bool) iter.Seq[life] {
	if forLife {
		return slices.Chunk(l, len(l))
	}
	return slices.Chunk(l, 1)
}

func (l life) totalWeight() (total float64) {
	for _, y := range l {
		total += y.weight
	}
	return total
}

// mean is the weighted mean of an amount over the years.
func (l life) mean(amount func(*judgedYear) float64) float64 {
	total := 0.0
	for _, y := range l {
		total += float64(y.weight * amount(y))
	}
	return total / l.totalWeight()
}

// meanOfPlants is mean for an amount that the plant alone decides. It is exact where the years share one plant.
func (l life) meanOfPlants(amount func(*plant.Plant) float64) float64 {
	first := amount(l[0].Plant)
	return first + l.mean(func(y *judgedYear) float64 {
		if y.Plant == l[0].Plant {
			return 0
		}
		return amount(y.Plant) - first
	})
}

// yearlyGain is the mean of what a unit of some size earns in a year; gain sums that over a series.
func (l life) yearlyGain(gain func(*judgedYear) float64) float64 {
	return l.mean(func(y *judgedYear) float64 { return y.YearScale() * gain(y) })
}

// commonBounds are those of a size that must suit every year.
func (l life) commonBounds(bounds func(*plant.Plant) (least, most float64)) (least, most float64) {
	most = plant.Unlimited
	for _, y := range l {
		yearsLeast, yearsMost := bounds(y.Plant)
		least, most = max(least, yearsLeast), min(most, yearsMost)
	}
	return least, most
}

func (l life) bookingBounds(ppa int) (leastKW, mostKW float64) {
	return l.commonBounds(func(p *plant.Plant) (float64, float64) { return p.PPAs[ppa].Bounds() })
}

func (l life) bookingCostPerKW(ppa int) float64 {
	return l.meanOfPlants(func(p *plant.Plant) float64 { return p.CostPerKW(&p.PPAs[ppa]) })
}

func (l life) bookingGainPerKW(ppa int) float64 {
	return l.yearlyGain(func(y *judgedYear) float64 { return dot(y.PPAs[ppa].CapacityFactors, y.supply) })
}

func (l life) batteryCostPerKWh() float64 {
	return l.meanOfPlants(func(p *plant.Plant) float64 { return p.Battery.CostPerKWhYear })
}

func (l life) electrolyzerCostPerKW() float64 {
	return l.mean(func(y *judgedYear) float64 { return y.NominalCostPerKWYear })
}

func (l life) electrolyzerGainPerKW() float64 {
	return l.yearlyGain(func(y *judgedYear) float64 { return y.stacksGain() / y.Electrolyzer.NominalPowerKW })
}
