package accounting

import (
	"math"

	"github.com/stacklife/stacklife/internal/model/chain"
	"github.com/stacklife/stacklife/internal/model/lcoh"
	"github.com/stacklife/stacklife/internal/model/plant"
)

// minLoadGapPercent is how far a life's LCOH lies above that without the minimum load, as a share of itself.
func (a *Account) minLoadGapPercent(life *lcoh.Life) float64 {
	costPerYear := math.Abs(life.LCOHPerKg * life.MeanKg)
	if !(costPerYear > 0) {
		return 0
	}
	added := 0.0
	for _, year := range a.record.Policy.LifeOf(life.Years) {
		added += year.MinLoadCostPerYear
	}
	return 100 * added / float64(life.Years) / costPerYear
}

// FirstYearOf is the first year of a life, with the hours in which it runs. It lacks its plant.
func (a *Account) FirstYearOf(lifeYears int) chain.SolvedYear {
	policy := &a.record.Policy
	first := policy.LifeOf(lifeYears)[0]
	if lifeYears <= len(policy.FirstRuns) && len(policy.FirstRuns[lifeYears-1]) > 0 {
		first.Problem.Commitment = &plant.Commitment{Runs: policy.FirstRuns[lifeYears-1]}
	}
	return first
}
