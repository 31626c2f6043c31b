package chain

import (
	"math"

	"github.com/stacklife/stacklife/internal/model/check"
	"github.com/stacklife/stacklife/internal/model/plant"
)

const (
	// The price has settled, for the check or for a first guess, once the LCOH is within this share of it.
	settledPriceMove, guessedPriceMove = 1e-6, 1e-3
	// noOutputShare of the output at full load is only an engine's rounding.
	noOutputShare = 1e-7
	// A plant that makes nothing after so many doublings of the first price is taken to make nothing at all.
	mostDoublings = 12
)

var (
	errNoOutput = &plant.InfeasibleError{
		Limit: "the plant makes no hydrogen at any price",
		Need:  "it needs power: add a PPA that produces, or market.purchase",
	}
	errProfitsWithoutOutput = &plant.UnboundedError{
		Cause:  "the plant covers its costs while it makes no hydrogen, so there is no least LCOH",
		Remedy: "set demand.pricePerKg to find the best margin instead, or lower market.sale.maxKW",
	}
)

// priceSearch finds the least LCOH by Dinkelbach's method (1967): it prices hydrogen at the LCOH of the
// last solution, and solves again. For a Problem that does not minimise the LCOH it does nothing.
type priceSearch struct {
	Problem
	// perKg is the price to try next, and move is how far the last price was from its LCOH, as a share.
	perKg, move float64
	doublings   int
	// onlyGuesses ends the search early, and without a proof of the LCOH.
	onlyGuesses bool
}

func newPriceSearch(problem Problem) *priceSearch {
	search := &priceSearch{Problem: problem}
	if problem.MinimisesLCOH {
		search.perKg = firstPricePerKg(problem.Years[0].Year, problem.FixedCostPerYear)
		search.move = math.Inf(1)
	}
	return search
}

// firstPricePerKg is of the LCOH's size: that at half load, on the cheapest PPA or the mean market price.
func firstPricePerKg(year plant.Year, fixedCostPerYear float64) float64 {
	perKWh := math.Inf(1)
	for i := range year.PPAs {
		kWh := year.YearScale() * plant.Sum(year.PPAs[i].CapacityFactors)
		if kWh > 0 {
			perKWh = min(perKWh, year.CostPerKW(&year.PPAs[i])/kWh)
		}
	}
	if year.Buys() {
		perKWh = min(perKWh, plant.Sum(year.Market.PricesPerKWh)/float64(year.Hours())+year.Market.Purchase.FeePerKWh)
	}
	perKg := 2*fixedCostPerYear/fullLoadKg(year) + float64(max(perKWh, 0)*year.NominalEnergyKWhPerKg())
	if perKg == 0 || math.IsInf(perKg, 0) {
		return 1
	}
	return perKg
}

func (s *priceSearch) apply(problems []plant.Year) {
	for k := range problems {
		problems[k].HydrogenValuePerKg += s.perKg
	}
}

// advance moves on to the solved years' LCOH without water. Without output it raises the price.
func (s *priceSearch) advance(solved []SolvedYear) (settled bool, err error) {
	if !s.MinimisesLCOH {
		return true, nil
	}
	var cost, gross, hydrogenKg float64
	for k, weight := range plant.Weights(problemsOf(solved)) {
		onTop := float64(s.Years[k].HydrogenValuePerKg * solved[k].HydrogenKg)
		cost += float64(weight * (s.FixedCostPerYear + solved[k].NetCost() - onTop))
		gross += float64(weight * (s.FixedCostPerYear + solved[k].GrossCost()))
		hydrogenKg += float64(weight * solved[k].HydrogenKg)
	}
	switch {
	case hydrogenKg > noOutputShare*fullLoadKg(solved[0].Problem)*float64(len(solved)):
		lcohPerKg := cost / hydrogenKg
		s.move = 0
		if lcohPerKg != s.perKg {
			s.move = math.Abs(lcohPerKg-s.perKg) * hydrogenKg / max(gross, math.Abs(cost))
		}
		s.perKg = lcohPerKg
	case cost < 0 || s.FixedCostPerYear == 0 && cost <= noOutputShare*gross:
		return false, errProfitsWithoutOutput
	case s.doublings == mostDoublings:
		return false, errNoOutput
	default:
		s.perKg, s.move = max(2*s.perKg, 1), math.Inf(1)
		s.doublings++
	}
	// At the LCOH itself the stacks may be indifferent in every hour, and such prices prove nothing below it.
	s.perKg -= float64(check.MaxGap / 2 * math.Abs(s.perKg))
	return s.move <= settledPriceMove || s.onlyGuesses && s.move <= guessedPriceMove, nil
}

// prove replaces each year's gap with that of the LCOH itself.
func (s *priceSearch) prove(solved []SolvedYear, solutions []plant.Solution) error {
	if !s.MinimisesLCOH || s.onlyGuesses {
		return nil
	}
	terms := check.Levelized{FixedCostPerYear: s.FixedCostPerYear}
	for _, year := range s.Years {
		terms.CreditsPerKg = append(terms.CreditsPerKg, year.HydrogenValuePerKg)
	}
	proofs, err := check.VerifyLCOH(problemsOf(solved), solutions, terms)
	for k := range proofs {
		solved[k].Proof = proofs[k]
	}
	return err
}

func problemsOf(solved []SolvedYear) []plant.Year {
	problems := make([]plant.Year, len(solved))
	for k := range solved {
		problems[k] = solved[k].Problem
	}
	return problems
}
