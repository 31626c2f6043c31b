package check

import (
	"math"

	"github.com/stacklife/stacklife/internal/model/plant"
)

// checkOfftake holds the hydrogen to the demand.
func (d *dispatch) checkOfftake() error {
	year, s, outcome := d.year, d.solution, &d.outcome
	for t, shortKg := range s.ShortKgPerHour {
		if !(shortKg >= 0 && shortKg <= year.DemandKgPerHour[t]+d.slackKg) {
			return failf("hour %d falls short by %g kg, outside 0 to %g", t+1, shortKg, year.DemandKgPerHour[t])
		}
	}
	madeKg := plant.Sum(s.HydrogenKgPerHour)
	shortKg := plant.Sum(s.ShortKgPerHour)
	demandKg := plant.Sum(year.DemandKgPerHour)
	outcome.HydrogenKg, outcome.ShortfallKg, outcome.DeliveredKg = d.scale*madeKg, d.scale*shortKg, d.scale*demandKg
	outcome.Costs[plant.CostShortfall] = year.Offtake.ShortfallPricePerKg * outcome.ShortfallKg
	slackKg := float64(d.tolerance * demandKg)
	switch year.Offtake.Kind {
	case plant.AsProduced:
		outcome.DeliveredKg, outcome.HydrogenValue = outcome.HydrogenKg, year.HydrogenValuePerKg*outcome.HydrogenKg
	case plant.Yearly:
		if !(math.Abs(madeKg+shortKg-demandKg) <= slackKg) {
			return failf("the year delivers %g kg, and the offtake is %g", madeKg+shortKg, demandKg)
		}
	default:
		return d.checkStore(slackKg)
	}
	return nil
}

// checkStore follows the level from the flows alone, so that small errors cannot add up unseen.
func (d *dispatch) checkStore(levelSlackKg float64) error {
	year, s := d.year, d.solution
	leastFlowKg := -year.Storage.MaxWithdrawalKgPerHour - d.slackKg
	mostFlowKg := year.Storage.MaxInjectionKgPerHour + d.slackKg
	emptyKg, fullKg := -levelSlackKg, s.StorageCapacityKg+levelSlackKg

	hours := year.Hours()
	hydrogenKg, claimedKg, shortKg := s.HydrogenKgPerHour[:hours], s.LevelKg[:hours], s.ShortKgPerHour
	// The level opens at the last hour's, so matching that hour closes the cycle.
	levelKg, twiceInjectedKg := claimedKg[hours-1], 0.0
	for t, demandKg := range year.DemandKgPerHour[:hours] {
		flowKg := hydrogenKg[t] + at(shortKg, t) - demandKg
		if !(flowKg >= leastFlowKg && flowKg <= mostFlowKg) {
			return failf("hour %d changes the store by %g kg, past its limit", t+1, flowKg)
		}
		levelKg += flowKg
		if !(levelKg >= emptyKg && levelKg <= fullKg) {
			return failf("hour %d leaves %g kg in a store of %g", t+1, levelKg, s.StorageCapacityKg)
		}
		offKg := claimedKg[t] - levelKg
		if !(offKg <= levelSlackKg && offKg >= -levelSlackKg) {
			return failf("hour %d claims %g kg in store, and the flows give %g", t+1, claimedKg[t], levelKg)
		}
		twiceInjectedKg += flowKg + math.Abs(flowKg)
	}
	d.outcome.Costs[plant.CostStorage] = float64(year.Storage.CapacityFeePerKgYear*s.StorageCapacityKg) +
		float64(year.Storage.UsageFeePerKg*d.scale*(twiceInjectedKg/2))
	return nil
}
