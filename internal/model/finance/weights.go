package finance

// yearSums is a Year, summed by how its money moves with time.
type yearSums struct{ inflating, power, fixed, deliveredKg, madeKg float64 }

func (c *calendar) sum(year *Year) yearSums {
	fixed := year.Annuities.Total()
	return yearSums{
		inflating: year.Costs.Total() - fixed + (c.MaintenancePerYear + c.waterCost(year)),
		power:     year.PowerCosts.Total(), fixed: fixed, deliveredKg: year.DeliveredKg, madeKg: year.MadeKg,
	}
}

// presentValues returns what a year costs after tax and credit, and what it earns at a price of 1.
func (c *calendar) presentValues(year int, sums *yearSums) (cost, earnings float64) {
	afterTax := 1 - c.IncomeTaxPercent/100
	running := float64(c.priceLevel[year]*(sums.inflating+float64((c.powerTrend[year]-1)*sums.power))) + sums.fixed
	return float64(c.discount[year] * (float64(afterTax*running) - float64(c.creditPerKg[year]*sums.madeKg))),
		float64(c.discount[year] * afterTax * c.priceLevel[year] * sums.deliveredKg)
}
