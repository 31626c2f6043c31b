package check

import "github.com/stacklife/stacklife/internal/model/plant"

// LowerBound is the higher of the bounds from the given prices, before and after their repair.
func LowerBound(years []plant.Year, solutions []plant.Solution, pricesOf func(k int) plant.Prices) float64 {
	judged := make(life, len(years))
	for k, weight := range plant.Weights(years) {
		solution := solutions[k]
		solution.Prices = pricesOf(k)
		judged[k] = newJudgedYear(years[k], &solution, weight)
		if err := judged[k].readPrices(); err != nil {
			panic(err)
		}
	}
	given := judged.lowerBound()
	judged.repairPrices()
	return max(given, judged.lowerBound())
}
