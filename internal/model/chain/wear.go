package chain

import (
	"math"
	"slices"

	"github.com/stacklife/stacklife/internal/model/plant"
)

const (
	// Wear has settled once no year's energy demand moves by this share. Operating hours and stops are
	// counts, which can swing between two values, so the share grows tenfold each round after patientRounds.
	settledWearShare, loosestWearShare = 1e-6, 1e-3
	patientRounds                      = 5
)

// wearSearch finds the wear that the dispatch at that wear causes.
type wearSearch struct {
	years []Year
	// problems are the years at the wear to try next.
	problems []plant.Year
	// move is the most that the last round moved an energy demand, and share how much counts as settled.
	move, share float64
}

func newWearSearch(years []Year) *wearSearch {
	return &wearSearch{years: years, problems: atRates(years, baseRates(years)), share: settledWearShare}
}

func (w *wearSearch) followsDispatch() bool {
	return slices.ContainsFunc(w.years, func(year Year) bool { return !year.Degradation.IsConstant() })
}

// startFrom takes one solved year's rate for all years with stacks like its own.
func (w *wearSearch) startFrom(pilot *SolvedYear) {
	rates := baseRates(w.years)
	for k := range rates {
		if w.years[k].Degradation == pilot.Problem.Degradation {
			rates[k] = pilot.MeanRateMicrovoltsPerHour
		}
	}
	w.problems = atRates(w.years, rates)
}

// advance moves on to the wear that the solved years cause, unless that is near enough to their own.
func (w *wearSearch) advance(solved []SolvedYear, round int) (settled bool) {
	if round >= patientRounds {
		w.share = min(10*w.share, loosestWearShare)
	}
	rates := make([]float64, len(solved))
	for k := range solved {
		rates[k] = solved[k].MeanRateMicrovoltsPerHour
	}
	caused := atRates(w.years, rates)
	w.move = 0
	for k := range caused {
		moveKWhPerKg := math.Abs(caused[k].SurchargeKWhPerKg - w.problems[k].SurchargeKWhPerKg)
		w.move = max(w.move, moveKWhPerKg/caused[k].NominalEnergyKWhPerKg())
	}
	if w.move > w.share {
		w.problems = caused
	}
	return w.move <= w.share
}

func baseRates(years []Year) []float64 {
	rates := make([]float64, len(years))
	for k := range years {
		rates[k] = years[k].Degradation.RateMicrovoltsPerHour
	}
	return rates
}

// atRates returns the years' LPs if each year wears at its given rate.
func atRates(years []Year, ratesMicrovoltsPerHour []float64) []plant.Year {
	problems := make([]plant.Year, len(years))
	for k := range years {
		problems[k] = years[k].Year
		if before := k - years[k].WearFrom; before >= 0 && before < k {
			problems[k].SurchargeKWhPerKg = SurchargeAfter(problems[before], ratesMicrovoltsPerHour[before])
		}
	}
	return problems
}

// SurchargeAfter is what wear has added to the energy demand at the end of a year.
func SurchargeAfter(year plant.Year, rateMicrovoltsPerHour float64) float64 {
	return year.SurchargeKWhPerKg + float64(rateMicrovoltsPerHour*plant.HoursPerYear*plant.KWhPerKgPerMicrovolt)
}
