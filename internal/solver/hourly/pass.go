package hourly

import (
	"math"

	"github.com/stacklife/stacklife/internal/solver/structured/search"
)

// pass clears every hour at the site's ownKW. It returns what the power that the stacks take
// costs or would else have earned, less their value and the limited sales' premium; and that value.
//
// An hour that must run and lacks the power gets it at the clearing price. The cost then
// stays convex, and other cuts demand the missing power.
func (y *yearModel) pass() (cost, value float64) {
	if y.site.trades() {
		return y.passWithTrade()
	}
	cost = y.hourCost.sum(y.site.premiumPerKWh, y.site.ownKW, y.runs)
	return cost, max(-cost, 0)
}

// hourCost is an hour's cost over its own power. Without trade, all hours share it.
type hourCost struct {
	lines []line
	// first has, for each of the bids' steps of power, a line at or before any power in it.
	first []int32
	// The stacks never take more than mostKW. flatKW lies in the next step, where first is the last line.
	mostKW, flatKW, stepsPerKW float64
}

// line reaches from one corner of the bids to the next.
type line struct{ cost, premiumPerKWh, endKW float64 }

func (h *hourCost) build(b *bids, resalePerKWh float64) {
	last := b.wanted(resalePerKWh, 0)
	h.mostKW, h.stepsPerKW, h.lines = b.corners[last].kW, b.stepsPerKW, h.lines[:0]
	for j, c := range b.corners[:last] {
		h.lines = append(
			h.lines,
			line{
				cost:          float64(c.perKWh*c.kW) - c.value,
				premiumPerKWh: c.perKWh - resalePerKWh,
				endKW:         b.corners[j+1].kW,
			},
		)
	}
	h.lines = append(h.lines, line{cost: float64(resalePerKWh*h.mostKW) - b.corners[last].value, endKW: math.Inf(1)})
	steps := int(h.mostKW*h.stepsPerKW) + 1
	h.first, h.flatKW = append(append(h.first[:0], b.below[:steps]...), int32(last)), (float64(steps)+0.5)/h.stepsPerKW
}

// sum returns the cost of the hours that run, and writes every hour's premium.
func (h *hourCost) sum(premiumsPerKWh, ownKW []float64, runs []bool) (cost float64) {
	lines, first, stepsPerKW := h.lines, h.first, h.stepsPerKW
	premiumsPerKWh = premiumsPerKWh[:len(ownKW)]
	// Numbers that are not negative are ordered like their bits, and the lesser of two integers needs no branch.
	flatBits := math.Float64bits(h.flatKW)
	for t, kW := range ownKW {
		if t < len(runs) && !runs[t] {
			premiumsPerKWh[t] = 0
			continue
		}
		kW = math.Float64frombits(min(math.Float64bits(kW), flatBits))
		j := first[int(kW*stepsPerKW)]
		for lines[j].endKW <= kW {
			j++
		}
		premiumsPerKWh[t] = lines[j].premiumPerKWh
		cost += lines[j].cost - float64(lines[j].premiumPerKWh*kW)
	}
	return cost
}

// prepareWanted notes for every hour how much power the stacks want at each source's price.
func (y *yearModel) prepareWanted() {
	y.wanted = search.Sized(y.wanted, len(y.site.offers))
	var near [sources]int32
	for t := range y.site.offers {
		for rank, price := range &y.site.offers[t].pricesPerKWh {
			near[rank] = int32(y.bids.wanted(price, int(near[rank])))
		}
		y.wanted[t] = near
	}
}

func (y *yearModel) passWithTrade() (cost, value float64) {
	site := y.site
	for t, ownKW := range site.ownKW {
		o := &site.offers[t]
		soldKW := ownKW
		if soldKW > o.maxSoldKW {
			soldKW = o.maxSoldKW
		}
		hour := clearing{pricePerKWh: o.pricesPerKWh[0]}
		if y.runs == nil || y.runs[t] {
			y.clearHour(&hour, t, ownKW-soldKW, soldKW)
		}
		cost += hour.cost - hour.value - float64(o.salePremiumPerKWh*soldKW)
		value += hour.value

		premium := hour.pricePerKWh - site.resalePerKWh[t]
		if premium < 0 {
			premium = 0
		}
		if ownKW < o.maxSoldKW && premium < o.salePremiumPerKWh {
			premium = o.salePremiumPerKWh
		}
		site.premiumPerKWh[t], site.powerPerKWh[t] = premium, hour.pricePerKWh
		site.usedKW[t], site.boughtKW[t] = hour.usedKW, hour.boughtKW
	}
	return cost, value
}

// clearing is where an hour's bids meet its offers.
type clearing struct{ usedKW, boughtKW, pricePerKWh, cost, value float64 }

// clearHour takes the sources in merit order, for as long as the stacks want more at their price.
func (y *yearModel) clearHour(c *clearing, t int, resoldKW, soldKW float64) {
	o, corners := &y.site.offers[t], y.bids.corners
	amountsKW := [sources]float64{resoldKW, soldKW, o.maxBoughtKW}
	switch o.purchaseRank {
	case 0:
		amountsKW = [sources]float64{o.maxBoughtKW, resoldKW, soldKW}
	case 1:
		amountsKW = [sources]float64{resoldKW, o.maxBoughtKW, soldKW}
	}
	for rank := range sources {
		wanted, kW := &corners[y.wanted[t][rank]], amountsKW[rank]
		missingKW := wanted.kW - c.usedKW
		if missingKW < 0 {
			break
		}
		enough := missingKW <= kW
		if enough {
			kW = missingKW
		}
		if rank == o.purchaseRank {
			c.boughtKW = kW
		}
		c.pricePerKWh = o.pricesPerKWh[rank]
		c.cost += float64(c.pricePerKWh * kW)
		if enough {
			c.usedKW, c.value = wanted.kW, wanted.value
			return
		}
		c.usedKW += kW
	}
	// No source is used in part, so the bid sets the price.
	from := &corners[y.bids.at(c.usedKW)]
	if from.perKWh > c.pricePerKWh {
		c.pricePerKWh = from.perKWh
	}
	c.value = from.value + float64(c.pricePerKWh*(c.usedKW-from.kW))
}
