package solver

import "github.com/stacklife/stacklife/internal/model/plant"

// Estimate gives the rough processor time and memory that the named engine takes for a year of a plant.
func Estimate(name string, p *plant.Plant) (secondsPerYear float64, bytesPerYear int64) {
	length := float64(p.Hours()) / plant.HoursPerYear
	// More PPAs take longer passes, and more of them.
	width := max(float64(len(p.PPAs))/3, 1)
	switch {
	case name == "highs":
		return 60 * length, int64(830e6 * length)
	case name != "interior" && (p.HasPapersShape() || p.HoursAreIndependent()):
		secondsPerYear = 0.001
		if p.HasStore() && (p.SurplusPricePerKWh > 0 || p.Degradation.DependsOnLoad()) {
			secondsPerYear = 0.01
		}
		return secondsPerYear * length * width * width, int64(1e6 * length)
	}
	if p.Battery != nil {
		length *= 2
	}
	const pointsOfADataSheet = 9
	length *= max(float64(p.Electrolyzer.CurvePoints+len(p.Electrolyzer.DataSheet))/pointsOfADataSheet, 1)
	secondsPerYear = 0.05
	if p.EachLifeIsItsOwnProblem() {
		secondsPerYear *= 3 // A life takes more iterations, and does not fit in the cache.
	}
	if p.Electrolyzer.MinLoadPercent > 0 {
		secondsPerYear *= 4
	}
	return secondsPerYear * length, int64(12e6 * length)
}
