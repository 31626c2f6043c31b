package plant

import (
	"fmt"
	"slices"
)

// CheckBounded is the function of that name for one year of the plant.
func (p *Plant) CheckBounded() error { return CheckBounded([]Year{{Plant: p}}) }

// CheckBounded returns an *UnboundedError if the data alone show that the LP of these years has no least
// cost. Whether a battery's losses pay without limit takes the LP; see UnboundedBattery.
func CheckBounded(years []Year) error {
	first := years[0].Plant
	if ShareOnePlant(years) {
		years = years[:1]
	}
	for i := range first.PPAs {
		term := yearsOfTerm(first.PPAs[i].ForLife, years)
		for k := 0; k < len(years); k += term {
			if err := checkResale(years[k:k+term], i); err != nil {
				return err
			}
		}
	}
	if first.Battery == nil {
		return nil
	}
	limitsBattery := func(y Year) bool { return !y.BatteryCanBuyWithoutLimit() || y.Battery.CostPerKWhYear > 0 }
	term := yearsOfTerm(first.Battery.ForLife, years)
	for k := 0; k < len(years); k += term {
		if !slices.ContainsFunc(years[k:k+term], limitsBattery) {
			return &UnboundedError{
				Cause:  "the battery is free and has no cap, and purchases have no limit, so its size has no optimum",
				Remedy: "set battery.capexPerKWh, battery.maxCapacityKWh or market.purchase.maxKW",
			}
		}
	}
	return nil
}

// yearsOfTerm is how many of the years have one value of a size.
func yearsOfTerm(forLife bool, years []Year) int {
	if forLife {
		return len(years)
	}
	return 1
}

// checkResale compares what one more kW of a PPA costs these years with what its power earns unused.
func checkResale(years []Year, index int) error {
	if slices.ContainsFunc(years, func(y Year) bool { return y.PPAs[index].MaxKW != Unlimited }) ||
		!slices.ContainsFunc(years, func(y Year) bool { return y.mayProfitByResale(&y.PPAs[index]) }) {
		return nil
	}
	var kWh, cost, asSurplus, resold float64
	for k, weight := range Weights(years) {
		y, ppa := years[k], &years[k].PPAs[index]
		yearsKWh := float64(weight * y.YearScale() * Sum(ppa.CapacityFactors))
		kWh += yearsKWh
		cost += float64(weight * y.CostPerKW(ppa))
		asSurplus += float64(yearsKWh * y.SurplusPricePerKWh)
		resold += float64(weight * y.resaleRevenuePerKW(ppa))
	}
	// Resale at the PPA's own price breaks even, but for the rounding of these sums.
	breakEven, name := cost*(1+1e-12), years[0].PPAs[index].Name
	switch {
	case asSurplus > breakEven:
		return &UnboundedError{
			Cause: fmt.Sprintf("surplus.pricePerKWh (%.6g) is above the price of the uncapped PPA %q (%.6g), "+
				"so reselling its power would earn without limit", asSurplus/kWh, name, cost/kWh),
			Remedy: fmt.Sprintf("lower the surplus price or set ppas.%s.maxKW", name),
		}
	case resold > breakEven:
		where := "on the market"
		if years[0].Sells() && years[0].Market.SalePricePerKWh != nil {
			where = "at market.sale.pricePerKWh"
		}
		return &UnboundedError{
			Cause: fmt.Sprintf("the power of the uncapped PPA %q costs %.4g per kWh and sells for %.4g %s, "+
				"so reselling it would earn without limit", name, cost/kWh, resold/kWh, where),
			Remedy: fmt.Sprintf("set market.sale.maxKW or ppas.%s.maxKW", name),
		}
	}
	return nil
}

func (p *Plant) sellsWithoutLimit() bool { return p.Sells() && p.Market.Sale.MaxKW == Unlimited }

func (p *Plant) mayProfitByResale(ppa *PPA) bool {
	return p.SurplusPricePerKWh > ppa.PricePerKWh || p.sellsWithoutLimit()
}

// resaleRevenuePerKW is what each kW of a very large booking earns in a year.
func (p *Plant) resaleRevenuePerKW(ppa *PPA) float64 {
	if !p.sellsWithoutLimit() {
		return p.YearScale() * p.SurplusPricePerKWh * Sum(ppa.CapacityFactors)
	}
	revenue := 0.0
	for t, factor := range ppa.CapacityFactors {
		revenue += float64(factor * max(p.Market.SaleRevenuePerKWh(t), p.SurplusPricePerKWh))
	}
	return p.YearScale() * revenue
}

// BatteryCanBuyWithoutLimit reports whether neither the battery nor purchases have a cap.
func (p *Plant) BatteryCanBuyWithoutLimit() bool {
	return p.Battery != nil && p.Battery.CapacityKWh == nil && p.Buys() && p.Market.Purchase.MaxKW == Unlimited
}

// UnboundedBattery words what an engine has found for a plant whose BatteryCanBuyWithoutLimit.
func UnboundedBattery() error {
	return &UnboundedError{
		Cause: "at negative prices the battery earns more by wasting bought power than it costs, " +
			"so a larger one would earn without limit",
		Remedy: "set battery.maxCapacityKWh or market.purchase.maxKW",
	}
}
