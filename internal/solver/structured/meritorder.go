package structured

import (
	"math"

	"github.com/stacklife/stacklife/internal/model/plant"
	"github.com/stacklife/stacklife/internal/solver/structured/kernel"
)

// meritOrder orders all production from the cheapest kilogram to the dearest, and
// among equals from the gentlest load to the hardest. All hours share the curve,
// so one quantity, in kg/h along the merit order, gives every hour's dispatch: those below
// demand make up to a ceiling, and those above it, which pay the usage fee, up to a floor.
type meritOrder struct {
	tranches []tranche
	total    float64
	steps    []step
}

// tranche raises the ceiling, the floor or both, at one cost per kilogram.
type tranche struct {
	// start is the quantity of all cheaper tranches.
	start, costPerKg           float64
	floorKg, ceilingKg         float64
	raisesFloor, raisesCeiling bool
}

// step is a stretch of the curve with one marginal cost.
type step struct{ fromKg, toKg, costPerKg float64 }

func (m *meritOrder) build(year plant.Year, curve *kernel.Curve, leastDemandKg, mostDemandKg float64) {
	m.cutSteps(year, curve)
	m.tranches, m.total = m.tranches[:0], 0
	add := func(next tranche, lengthKg float64) {
		if lengthKg > 0 {
			next.start = m.total
			m.tranches, m.total = append(m.tranches, next), m.total+lengthKg
		}
	}
	fee := year.Storage.UsageFeePerKg
	if fee == 0 {
		for _, s := range m.steps {
			add(
				tranche{
					costPerKg:     s.costPerKg,
					floorKg:       s.fromKg,
					ceilingKg:     s.fromKg,
					raisesFloor:   true,
					raisesCeiling: true,
				},
				s.toKg-s.fromKg,
			)
		}
		return
	}
	// A floor below every demand, or a ceiling above, moves no hour and is left out.
	var floorKg, ceilingKg float64
	for below, above := 0, 0; above < len(m.steps); {
		if s := m.steps[above]; below == len(m.steps) || above < below && s.costPerKg+fee <= m.steps[below].costPerKg {
			fromKg := max(s.fromKg, leastDemandKg)
			add(
				tranche{costPerKg: s.costPerKg + fee, floorKg: fromKg, ceilingKg: ceilingKg, raisesFloor: true},
				s.toKg-fromKg,
			)
			floorKg = s.toKg
			above++
		} else {
			s = m.steps[below]
			add(tranche{costPerKg: s.costPerKg, floorKg: floorKg, ceilingKg: s.fromKg, raisesCeiling: true},
				min(s.toKg, mostDemandKg)-s.fromKg)
			ceilingKg = s.toKg
			below++
		}
	}
}

func (m *meritOrder) cutSteps(year plant.Year, curve *kernel.Curve) {
	tariff := tariffOf(year, curve)
	m.steps = m.steps[:0]
	for position, fromKg := 0.0, 0.0; position < curve.Segments; {
		_, slope := curve.At(position)
		next, costPerPosition := math.Floor(position)+1, tariff.power
		if position >= tariff.inflection {
			costPerPosition += tariff.wear
		} else if tariff.wear > 0 {
			next = min(next, tariff.inflection)
		}
		toKg, _ := curve.At(next)
		cost := costPerPosition / (curve.Base * slope)
		if last := len(m.steps) - 1; last >= 0 && cost <= m.steps[last].costPerKg {
			m.steps[last].toKg = toKg
		} else {
			m.steps = append(m.steps, step{fromKg: fromKg, toKg: toKg, costPerKg: cost})
		}
		position, fromKg = next, toKg
	}
}

// at returns the dispatch rule at a quantity, and what its last kilogram costs: the value of hydrogen.
func (m *meritOrder) at(quantity, maxWithdrawalKg float64) (levels kernel.Levels, valuePerKg float64) {
	low, high := 0, len(m.tranches)
	for high-low > 1 {
		if middle := (low + high) / 2; m.tranches[middle].start <= quantity {
			low = middle
		} else {
			high = middle
		}
	}
	r := &m.tranches[low]
	levels = kernel.Levels{Floor: r.floorKg, Ceiling: r.ceilingKg, MaxWithdrawal: maxWithdrawalKg}
	if r.raisesFloor {
		levels.Floor += quantity - r.start
		levels.Moving = levels.Floor
	}
	if r.raisesCeiling {
		levels.Ceiling += quantity - r.start
		levels.Moving = levels.Ceiling
	}
	return levels, r.costPerKg
}

// tariff is what an hour pays per position on the curve: the surplus forgone,
// and above the inflection also the wear.
type tariff struct{ power, wear, inflection float64 }

func tariffOf(year plant.Year, curve *kernel.Curve) tariff {
	return tariff{
		power:      year.SurplusPricePerKWh * year.Electrolyzer.NominalPowerKW / curve.Segments,
		wear:       year.WearPricePerMicrovolt * year.Degradation.RateSlopeMicrovoltsPerHour() / curve.Segments,
		inflection: float64(year.Degradation.InflectionLoadPercent / 100 * curve.Segments),
	}
}
