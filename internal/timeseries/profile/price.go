package profile

import (
	"cmp"
	"math"
	"strings"

	"github.com/stacklife/stacklife/internal/timeseries/quantity"
)

// scaleOfPrice never guesses a unit: 50 is a usual price per MWh, and in some currencies per kWh too.
func (r *reader) scaleOfPrice(in *readings) (scale, error) {
	switch {
	case r.options.CapacityKW != 0:
		return scale{}, r.failValue(noRow, "a price has no capacity; remove %s", r.field("capacityKW"))
	case in.unit.Dimension == quantity.Unstated:
		return scale{}, r.failValue(noRow, "it does not say whether the prices are per MWh or per kWh (the largest "+
			"is %s); set %s to perMWh, perKWh or ct/kWh",
			number(in.peak), r.field("unit")).settledBy("unit")
	case in.unit.Dimension != quantity.Price:
		return scale{}, r.failValue(noRow, "it is in %s, which is no price of power; "+
			"choose another with %s or, if the file is mislabelled, set %s to perMWh or perKWh",
			in.unit.Name, r.field("column"), r.field("unit"))
	}
	currency := cmp.Or(in.unit.Currency, quantity.FindCurrency(strings.Join(r.column.Labels, " ")))
	if currency != "" && r.options.Currency != "" && !quantity.SameCurrency(currency, r.options.Currency) {
		r.noteColumn("the prices are in %s but the study is in %s, and they were not converted; "+
			"convert them, or give all costs in that currency and set economics.currency",
			strings.Replace(currency, "$", "dollars ($, such as USD)", 1), r.options.Currency)
	}
	return scale{unit: in.unit, capacityKW: 1}, nil
}

// checkPrices refuses what no market can give, and notes a level that points to a wrong unit.
func (r *reader) checkPrices(g *grid, in *readings, perKWh []float64) error {
	const mostPerKWh, leastUsualMean, mostUsualMean = 1e6, 0.002, 2
	sum, count := 0.0, 0.0
	for i, value := range perKWh {
		row := int(g.entries[i].row)
		switch written := in.values[i]; {
		case written == -999 || written == -9999 || written == -99999:
			return r.failValue(row, "%s looks like a sign for a missing value; "+
				"leave it blank and set %s or, if it is the price, change it by 0.01",
				r.cellText(row), r.field("fillGapsUpToHours"))
		case math.Abs(value) > mostPerKWh:
			return r.failValue(row, "%s is more than %s per kWh; correct it, or set %s",
				r.cellText(row), number(mostPerKWh), r.field("unit"))
		case !math.IsNaN(value):
			sum, count = sum+math.Abs(value), count+1
		}
	}
	if mean := sum / count; mean < leastUsualMean || mean > mostUsualMean {
		r.noteColumn("read in %s, the prices average %.3g per kWh, which is unusual; check %s",
			r.unit.Name, mean, r.field("unit"))
	}
	return nil
}
