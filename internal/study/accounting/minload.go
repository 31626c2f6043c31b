package accounting

import (
	"math"

	"github.com/stacklife/stacklife/internal/model/lcoh"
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
