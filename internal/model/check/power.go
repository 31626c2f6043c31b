package check

import (
	"math"

	"github.com/stacklife/stacklife/internal/model/plant"
)

// ownKW is the PPAs' power that the plant itself uses in an hour.
func (d *dispatch) ownKW(t int) float64 {
	s := d.solution
	auxiliaryKW := float64(d.year.Electrolyzer.AuxiliaryKWhPerKg * s.HydrogenKgPerHour[t])
	usedKW := s.PowerKW[t] + auxiliaryKW
	if s.StandbyKW != nil {
		usedKW += float64(d.year.Electrolyzer.StandbyPercent / 100 * s.StandbyKW[t])
	}
	return usedKW + at(s.ChargedKW, t) - at(s.DischargedKW, t) - at(s.BoughtKW, t)
}

// checkPower holds what is used and sold to what the PPAs deliver. The rest is surplus.
func (d *dispatch) checkPower() error {
	year, s := d.year, d.solution
	stacksAlone := year.Market == nil && year.Battery == nil && year.Electrolyzer.AuxiliaryKWhPerKg == 0 &&
		s.StandbyKW == nil
	var deliveredKWh, takenKWh, energyCost, ownPlantsCost float64
	// A stretch of hours at a time, so that the sum over PPAs needs no allocation.
	const stretch = 512
	for first := 0; first < year.Hours(); first += stretch {
		takenKW := s.PowerKW[first:min(first+stretch, year.Hours())]
		var delivered [stretch]float64
		deliveredKW := delivered[:len(takenKW)]
		for i, bookedKW := range s.BookedKW {
			if bookedKW > 0 {
				kWh := deliver(deliveredKW, bookedKW, year.PPAs[i].CapacityFactors[first:][:len(takenKW)])
				deliveredKWh += kWh
				energyCost += float64(kWh * year.PPAs[i].PricePerKWh)
			}
		}
		if !stacksAlone {
			var taken [stretch]float64
			takenKW = taken[:len(takenKW)]
			for t := range takenKW {
				own := d.ownKW(first + t)
				if !(own >= -d.slackKW) {
					return failf("hour %d buys and discharges %g kW more than it uses", first+t+1, -own)
				}
				takenKW[t] = own + at(s.SoldKW, first+t)
				takenKWh += takenKW[t]
			}
		}
		t := firstAbove(takenKW, deliveredKW, d.slackKW)
		if t >= 0 {
			return failf("hour %d takes %g kW, and the PPAs deliver %g", first+t+1, takenKW[t], deliveredKW[t])
		}
	}
	stacksKWh := plant.Sum(s.PowerKW)
	if stacksAlone {
		takenKWh = stacksKWh
	}
	for i, bookedKW := range s.BookedKW {
		ownPlantsCost += float64(bookedKW * year.PPAs[i].CostPerKWYear)
	}
	d.outcome.FullLoadHours = d.scale * stacksKWh / d.loadBaseKW()
	d.outcome.Costs[plant.CostPPA] = float64(d.scale*energyCost) + ownPlantsCost
	d.outcome.Costs[plant.CostSurplus] = -d.scale * year.SurplusPricePerKWh * max(deliveredKWh-takenKWh, 0)
	soldKWh := plant.Sum(s.SoldKW)
	if soldKWh > 0 && deliveredKWh > 0 {
		// checkMarket adds the sales.
		d.outcome.TradingProfit = -d.outcome.Costs[plant.CostPPA] * soldKWh / deliveredKWh
	}
	return nil
}

// firstAbove returns the first hour that is not within its limit, or -1.
func firstAbove(series, limits []float64, slack float64) int {
	for t, limit := range limits[:len(series)] {
		if !(series[t] <= limit+slack) {
			return t
		}
	}
	return -1
}

// deliver adds one PPA's power to each hour, and returns its energy.
func deliver(deliveredKW []float64, bookedKW float64, factors []float64) (kWh float64) {
	var a, b, c, d float64 // The strands of plant.Sum.
	t := 0
	for ; t+4 <= len(factors); t += 4 {
		f, kW := (*[4]float64)(factors[t:t+4]), (*[4]float64)(deliveredKW[t:t+4])
		kW[0] += float64(bookedKW * f[0])
		kW[1] += float64(bookedKW * f[1])
		kW[2] += float64(bookedKW * f[2])
		kW[3] += float64(bookedKW * f[3])
		a, b, c, d = a+f[0], b+f[1], c+f[2], d+f[3]
	}
	hours := (a + b) + (c + d)
	for ; t < len(factors); t++ {
		deliveredKW[t] += float64(bookedKW * factors[t])
		hours += factors[t]
	}
	return float64(bookedKW * hours)
}

// checkMarket holds trade to its limits and to the matching rule.
func (d *dispatch) checkMarket() error {
	market, s := d.year.Market, d.solution
	if market == nil {
		return nil
	}
	var boughtKWh, soldKWh, peakKW, purchases, sales float64
	var unmatchedKWh [plant.MonthsPerYear]float64
	for t := range market.PricesPerKWh {
		bought, sold := at(s.BoughtKW, t), at(s.SoldKW, t)
		if !(bought >= 0 && bought <= market.MaxBoughtKW(t)+d.slackKW) {
			return failf("hour %d buys %g kW, outside 0 to %g", t+1, bought, market.MaxBoughtKW(t))
		}
		if !(sold >= 0 && sold <= market.Sale.MaxKW+d.slackKW) {
			return failf("hour %d sells %g kW, outside 0 to %g", t+1, sold, market.Sale.MaxKW)
		}
		boughtKWh, soldKWh, peakKW = boughtKWh+bought, soldKWh+sold, max(peakKW, bought)
		purchases += float64(bought * market.PurchaseCostPerKWh(t))
		sales += float64(sold * market.SaleRevenuePerKWh(t))
		if market.Matching == plant.MonthlyMatching && market.Exempt(t) {
			unmatchedKWh[market.Months[t]] -= sold + d.ownKW(t)
		} else if market.Matching == plant.MonthlyMatching {
			unmatchedKWh[market.Months[t]] += bought - sold
		}
	}
	slackKWh := float64(d.slackKW * float64(d.year.Hours()))
	if market.Matching != plant.NoMatching && !(boughtKWh <= soldKWh+slackKWh) {
		return failf("the year buys %g kWh and sells only %g", boughtKWh, soldKWh)
	}
	for month, kWh := range unmatchedKWh {
		if !(kWh <= slackKWh/plant.MonthsPerYear) {
			return failf("month %d buys %g kWh more than the matching rule allows", month+1, kWh)
		}
	}
	outcome := &d.outcome
	outcome.BoughtKWh, outcome.SoldKWh, outcome.PeakPurchaseKW = d.scale*boughtKWh, d.scale*soldKWh, peakKW
	outcome.Costs[plant.CostPurchase] = float64(d.scale*purchases) + float64(market.PeakFeePerKWYear*peakKW)
	outcome.Costs[plant.CostSurplus] -= float64(d.scale * sales)
	outcome.TradingProfit += float64(d.scale * sales)
	return nil
}

// checkBattery follows the charge from the flows alone, so that small errors cannot add up unseen.
func (d *dispatch) checkBattery() error {
	battery, s := d.year.Battery, d.solution
	if battery == nil {
		return nil
	}
	oneWay, capacityKWh := battery.OneWay(), s.BatteryCapacityKWh
	roundTrip, mostKW := battery.RoundTripPercent/100, capacityKWh/battery.Hours
	slackKWh := float64(d.slackKW * float64(d.year.Hours()))
	// The charge opens at the last hour's, so matching that hour closes the cycle.
	chargeKWh := s.ChargeKWh[len(s.ChargeKWh)-1]
	for t, charged := range s.ChargedKW {
		discharged := s.DischargedKW[t]
		if !(charged >= 0 && discharged >= 0 && charged+discharged <= mostKW+d.slackKW) {
			return failf("hour %d charges %g kW and discharges %g, and the battery takes %g",
				t+1, charged, discharged, mostKW)
		}
		chargeKWh += float64(charged*oneWay) - discharged/oneWay
		if !(chargeKWh >= -slackKWh && chargeKWh <= capacityKWh+slackKWh) {
			return failf("hour %d leaves %g kWh in a battery of %g", t+1, chargeKWh, capacityKWh)
		}
		if !(math.Abs(s.ChargeKWh[t]-chargeKWh) <= slackKWh) {
			return failf("hour %d claims %g kWh in the battery, and the flows give %g", t+1, s.ChargeKWh[t], chargeKWh)
		}
		d.waste(float64(min(charged, discharged/roundTrip) * (1 - roundTrip)))
	}
	d.outcome.Costs[plant.CostBattery] = battery.CostPerKWhYear * capacityKWh
	return nil
}

// leastWasteShare parts waste from the traces that an interior-point method leaves, as a share of nominal power.
const leastWasteShare = 1e-4

func (d *dispatch) waste(kW float64) {
	if kW > leastWasteShare*d.loadBaseKW() {
		d.outcome.WastedKWh += float64(d.scale * kW)
	}
}
