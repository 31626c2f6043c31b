package hourly

import (
	"cmp"
	"math"
	"slices"

	"github.com/stacklife/stacklife/internal/model/plant"
)

const (
	// Operating points within samePower of each other, as a share of nominal power,
	// are one: a slope between them would be noise.
	samePower = 1e-12
	// lookupSteps is the number of even steps of power from which the search for a bid starts.
	lookupSteps = 512
)

// bid is a corner of the best that a running hour can do with its power.
type bid struct {
	// kW includes the auxiliaries, and value is that of the hydrogen less the priced wear.
	kW, value   float64
	stackKW, kg float64
	// perKWh is what power is worth from here to the next corner; -Inf at the last.
	perKWh float64
}

// bids is the stacks' demand for power: the concave envelope of value over power, by rising power.
// It starts at zero or, under a commitment, at the least power of an hour that runs.
type bids struct {
	corners []bid
	// below has, for each step of power, the last corner that lies in an earlier step, or the first.
	below      [lookupSteps + 1]int32
	stepsPerKW float64
}

// build leaves no corner if the stacks cannot reach their minimum load.
func (b *bids) build(year plant.Year) {
	b.listCandidates(year)
	if len(b.corners) == 0 {
		return
	}
	slices.SortFunc(b.corners, func(p, q bid) int { return cmp.Or(cmp.Compare(p.kW, q.kW), cmp.Compare(q.kg, p.kg)) })
	b.keepEnvelope(float64(samePower * year.Electrolyzer.NominalPowerKW))

	last := len(b.corners) - 1
	for j := range last {
		b.corners[j].perKWh = slope(b.corners[j], b.corners[j+1])
	}
	b.corners[last].perKWh = math.Inf(-1)
	b.stepsPerKW = lookupSteps / b.corners[last].kW
	for step, j := 0, 0; step <= lookupSteps; step++ {
		for j < last && int(b.corners[j+1].kW*b.stepsPerKW) < step {
			j++
		}
		b.below[step] = int32(j)
	}
}

// listCandidates takes the corners of the region between the curve's hulls, where
// the minimum load cuts it off, and where the inflection of wear bends the value.
func (b *bids) listCandidates(year plant.Year) {
	machine, wear, curve := &year.Electrolyzer, year.Degradation, year.Curve()
	b.corners = b.corners[:0]
	leastKW := 0.0
	if year.Commitment != nil {
		leastKW = machine.MinLoadKW()
	}
	if leastKW > curve.MaxKW()+float64(samePower*machine.NominalPowerKW) {
		return
	}
	leastKW = min(leastKW, curve.MaxKW())
	add := func(hull plant.Curve, kW float64) {
		if kW < leastKW || kW > hull.MaxKW() {
			return
		}
		kg := hull.HydrogenAt(kW)
		wearCost := float64(
			year.WearPricePerMicrovolt * (wear.RateAt(kW/machine.NominalPowerKW) - wear.RateMicrovoltsPerHour),
		)
		b.corners = append(b.corners, bid{
			kW:      kW + float64(machine.AuxiliaryKWhPerKg*kg),
			value:   float64(year.HydrogenValuePerKg*kg) - wearCost,
			stackKW: kW,
			kg:      kg,
		})
	}
	for _, hull := range [...]plant.Curve{curve.UpperHull(), curve.LowerHull()} {
		add(hull, leastKW)
		if year.WearPricePerMicrovolt > 0 {
			add(hull, wear.InflectionLoadPercent/100*machine.NominalPowerKW)
		}
		for _, kW := range hull.PowerKW {
			add(hull, kW)
		}
	}
}

func (b *bids) keepEnvelope(sameKW float64) {
	kept := b.corners[:0]
	for _, next := range b.corners {
		n := len(kept)
		if n > 0 && next.kW-kept[n-1].kW <= sameKW {
			if next.value <= kept[n-1].value {
				continue
			}
			n--
		}
		for n >= 2 && !isCorner(kept[n-2], kept[n-1], next) {
			n--
		}
		kept = append(kept[:n], next)
	}
	b.corners = kept
}

// isCorner breaks a tie in value, as hydrogen of no value gives, toward more
// hydrogen: its auxiliaries then spare the stacks.
func isCorner(before, at, after bid) bool {
	if into, out := slope(before, at), slope(at, after); into != out {
		return into > out
	}
	return (at.kg-before.kg)/(at.kW-before.kW) > (after.kg-at.kg)/(after.kW-at.kW)
}

func slope(from, to bid) float64 { return (to.value - from.value) / (to.kW - from.kW) }

// at returns the last corner at or below a power that is at most the last corner's, or else the first.
func (b *bids) at(kW float64) int {
	j := int(b.below[int(kW*b.stepsPerKW)])
	for j+1 < len(b.corners) && b.corners[j+1].kW <= kW {
		j++
	}
	return j
}

// wanted returns the corner up to which power is worth more than its price. Stopping
// at a tie gives the least wear and energy. The search starts from the corner near.
func (b *bids) wanted(pricePerKWh float64, near int) int {
	for b.corners[near].perKWh > pricePerKWh {
		near++
	}
	for near > 0 && b.corners[near-1].perKWh <= pricePerKWh {
		near--
	}
	return near
}

// operate returns the stacks' power and output when they and their auxiliaries take kW.
func (b *bids) operate(kW float64) (stackKW, kg float64) {
	j := b.at(kW)
	from := &b.corners[j]
	if kW <= from.kW || j+1 == len(b.corners) {
		return from.stackKW, from.kg
	}
	to := &b.corners[j+1]
	share := (kW - from.kW) / (to.kW - from.kW)
	return from.stackKW + float64(share*(to.stackKW-from.stackKW)), from.kg + float64(share*(to.kg-from.kg))
}
