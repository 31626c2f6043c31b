package vector

// These loops are the passes of the cutting planes over a year. Package kernel defines their terms.

// CurveSegment returns the two terms of segment j, on which the curve is (base·position + offset) / divisor.
func CurveSegment(j, base, tilt float64) (offset, divisor float64) {
	tilted := float64(tilt * j)
	energy := base + tilted
	return float64(tilted * (j + 1)), float64(energy * (energy + tilt))
}

// CurveAt returns the hydrogen at a position within the curve, and the slope over base.
func CurveAt(position, base, tilt float64) (hydrogen, slope float64) {
	offset, divisor := CurveSegment(floor(position), base, tilt)
	inverse := 1 / divisor
	return float64((float64(base*position) + offset) * inverse), inverse
}

// CurvePosition is the inverse of CurveAt.
func CurvePosition(hydrogen, base, tilt, inverseBase float64) float64 {
	// The smooth curve through the points meets each of them where the segments do.
	offset, divisor := CurveSegment(floor(base*hydrogen/(1-float64(tilt*hydrogen))), base, tilt)
	return float64((float64(hydrogen*divisor) - offset) * inverseBase)
}

// produce turns each hour's position, which spare holds before, into what it can make beyond its demand.
func produce(lane int, spare, slope, demand []float64, base, tilt, segments, maxInjection float64) {
	for i := lane; i < len(spare); i += Width {
		position := spare[i]
		hydrogen, rise := CurveAt(smaller(position, segments), base, tilt)
		beyond := hydrogen - demand[i]
		spare[i] = smaller(beyond, maxInjection)
		slope[i] = ifLess(position, segments, ifLess(beyond, maxInjection, rise))
	}
}

// dotWhereShort sums weight·factor over all hours, and over those whose spare is negative.
func dotWhereShort(lane int, weight, factor, spare []float64) (all, short float64) {
	for i := lane; i < len(weight); i += Width {
		product := float64(weight[i] * factor[i])
		all += product
		short += ifLess(spare[i], 0, product)
	}
	return all, short
}

// addWhereShort adds factor·term to out in the hours whose spare is negative.
func addWhereShort(lane int, out, term, spare []float64, factor float64) {
	for i := lane; i < len(out); i += Width {
		out[i] += ifLess(spare[i], 0, float64(factor*term[i]))
	}
}

// StoreFlow is an hour's flow into the store, if it makes its demand but no less than least and no more than most.
func StoreFlow(spare, demand, least, most, leastFlow float64) float64 {
	return smaller(larger(larger(smaller(demand, most), least)-demand, leastFlow), spare)
}

// dispatch writes each hour's StoreFlow. It sums them, and counts the hours that make exactly the counted amount.
func dispatch(lane int, flow, spare, demand []float64, least, most, leastFlow, counted float64) (sum, count float64) {
	for i := lane; i < len(flow); i += Width {
		stored := StoreFlow(spare[i], demand[i], least, most, leastFlow)
		flow[i] = stored
		sum += stored
		count += ifEqual(stored, counted-demand[i], 1)
	}
	return sum, count
}

// followLevels adds up Width runs of flows, each from a level of 0. drop is
// the largest fall from one level to a later one.
func followLevels(lane int, flow []float64) (level, high, low, drop, withdrawn float64) {
	for i := lane; i < len(flow); i += Width {
		stored := transposed(flow, i)
		level += stored
		high = larger(high, level)
		low = smaller(low, level)
		drop = larger(drop, high-level)
		withdrawn += smaller(stored, 0)
	}
	return level, high, low, drop, withdrawn
}

// invertCurve writes the hydrogen, which is demand plus flow, and the power that makes it.
func invertCurve(
	lane int,
	power, hydrogen, flow, demand []float64,
	base, tilt, inverseBase, segments, kWPerPosition float64,
) {
	for i := lane; i < len(power); i += Width {
		made := demand[i] + flow[i]
		hydrogen[i] = made
		power[i] = smaller(CurvePosition(made, base, tilt, inverseBase), segments) * kWPerPosition
	}
}

// HydrogenValue holds the marginal cost at demand between the stored value less the fee
// and the stored value, and then between the marginal costs at the least and the most output.
func HydrogenValue(atDemand, atLeast, atMost, stored, usageFee float64) float64 {
	return smaller(larger(larger(smaller(atDemand, stored), stored-usageFee), atLeast), atMost)
}

// valueHydrogen writes each hour's HydrogenValue. Each marginal cost is a straight line in the price of power.
func valueHydrogen(
	lane int,
	value, power, stored []float64,
	demandSlope, demandOffset, leastSlope, leastOffset, mostSlope, mostOffset, usageFee float64,
) {
	for i := lane; i < len(value); i += Width {
		price := power[i]
		atDemand := float64(demandSlope*price) + demandOffset
		atLeast := float64(leastSlope*price) + leastOffset
		atMost := float64(mostSlope*price) + mostOffset
		value[i] = HydrogenValue(atDemand, atLeast, atMost, stored[i], usageFee)
	}
}
