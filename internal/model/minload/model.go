package minload

import (
	"math"
	"slices"

	"github.com/stacklife/stacklife/internal/model/plant"
)

const (
	// rounding is the share by which a sum may miss its limit.
	rounding = 1e-12
	// quickSegments of the curve serve the search. The paper's curve then loses 0.03 % of its output,
	// so the hours are decided on allSegments: sizes that are given may only just suffice.
	quickSegments, allSegments = 6, math.MaxInt
)

// model is one year of the plant, at sizes that change from trial to trial.
type model struct {
	plant.Year
	// lp is the solution that the model starts from, and ranges has the bounds and cost of each size.
	lp     *plant.Solution
	ranges []sizeRange
	weight float64

	// fullCurve is that of the plant's NominalPowerKW, from the minimum load up. It is empty if the stacks
	// cannot reach that load. fullLeastKg is the output there if the stacks run as wastefully as they can.
	fullCurve   []point
	fullLeastKg float64
	// demandKg is what must leave in each hour. A yearly total is due in the last, out of an endless store.
	demandKg      []float64
	totalDemandKg float64
	store         store
	prices        []hourPrices

	*trial
}

// point is an operating point. Its power includes the auxiliaries.
type point struct{ kW, kg, wearCost, kgPerKWh float64 }

// store is the limits on moving hydrogen from hour to hour.
type store struct {
	usageFeePerKg, mostInKg, mostOutKg, mostKg float64
	// emptyHour is an hour at whose end the LP's store is empty.
	emptyHour int
}

// trial is what follows from one choice of sizes. The models of several years share its memory.
type trial struct {
	curve           []point
	leastKg, peakKW float64
	// ownKW is the PPAs' power, and batteryKW what the battery adds to it or, if negative, takes.
	ownKW, batteryKW []float64
	// mostKg is the most that an hour can make: 0 if it lacks the power for the minimum load.
	mostKg []float64
	// reserveKg is what the store must hold at an hour's end, to meet a firm demand ever after.
	reserveKg []float64
	stock     stock
	offers    []offer
}

func newModels(years []plant.Year, solutions []plant.Solution) []*model {
	models, shared := make([]*model, len(years)), &trial{}
	for k, weight := range plant.Weights(years) {
		m := &model{Year: years[k], lp: &solutions[k], weight: weight / float64(len(years)), trial: shared}
		m.fullCurve, m.fullLeastKg = runningCurve(m.Year, allSegments), leastKgAtMinLoad(m.Year)
		m.ranges, m.prices = sizeRanges(m.Year, m.lp), pricesOf(m.Plant, &m.lp.Prices)
		m.setOfftake()
		models[k] = m
	}
	return models
}

// quick returns a copy for the search.
func (m *model) quick() *model {
	copied := *m
	copied.fullCurve = runningCurve(m.Year, quickSegments)
	return &copied
}

func (m *model) setOfftake() {
	m.demandKg, m.totalDemandKg = m.DemandKgPerHour, plant.Sum(m.DemandKgPerHour)
	m.store = store{mostInKg: plant.Unlimited, mostOutKg: plant.Unlimited, mostKg: plant.Unlimited}
	m.store.emptyHour = m.Hours() - 1
	switch m.Offtake.Kind {
	case plant.Yearly:
		m.demandKg = make([]float64, m.Hours())
		m.demandKg[m.Hours()-1] = m.totalDemandKg
	case plant.Hourly:
		m.store.usageFeePerKg = m.Storage.UsageFeePerKg
		m.store.mostInKg, m.store.mostOutKg = m.Storage.MaxInjectionKgPerHour, m.Storage.MaxWithdrawalKgPerHour
		_, m.store.mostKg = m.Storage.CapacityKg.Bounds()
		m.store.emptyHour = slices.Index(m.lp.LevelKg, slices.Min(m.lp.LevelKg))
	case plant.AsProduced:
	}
}

func (m *model) demandIsFirm() bool {
	return m.Offtake.Kind != plant.AsProduced && !m.Offtake.MayFallShort
}

// runningCurve is the most hydrogen from the minimum load up, in so many segments at most.
func runningCurve(year plant.Year, mostSegments int) []point {
	machine, hull := &year.Electrolyzer, year.Curve().UpperHull()
	if machine.MinLoadKW() > hull.MaxKW()*(1+rounding) {
		return nil
	}
	powersKW := []float64{min(machine.MinLoadKW(), hull.MaxKW())}
	for _, kW := range hull.Rising().PowerKW {
		if kW > powersKW[0]*(1+1e-9) {
			powersKW = append(powersKW, kW)
		}
	}
	segments := min(len(powersKW)-1, mostSegments)
	curve, wear := make([]point, segments+1), year.Degradation
	for j := range curve {
		kW := powersKW[j*(len(powersKW)-1)/max(segments, 1)]
		kg := hull.HydrogenAt(kW)
		aboveBase := wear.RateAt(kW/machine.NominalPowerKW) - wear.RateMicrovoltsPerHour
		curve[j] = point{
			kW:       kW + float64(machine.AuxiliaryKWhPerKg*kg),
			kg:       kg,
			wearCost: year.WearPricePerMicrovolt * aboveBase,
		}
		if j > 0 {
			curve[j-1].kgPerKWh = (kg - curve[j-1].kg) / (curve[j].kW - curve[j-1].kW)
		}
	}
	return curve
}

func leastKgAtMinLoad(year plant.Year) float64 {
	return year.Curve().LowerHull().HydrogenAt(year.Electrolyzer.MinLoadKW())
}

// try works out what each hour can make at the given sizes. It returns the store that a firm demand
// then needs, and whether there is such a store within its cap.
func (m *model) try(s sizes) (neededKg float64, feasible bool) {
	share := s[electrolyzerKW] / m.Electrolyzer.NominalPowerKW
	m.curve, m.leastKg, m.peakKW = append(m.curve[:0], m.fullCurve...), share*m.fullLeastKg, s[peakKW]
	for j := range m.curve {
		m.curve[j].kW *= share
		m.curve[j].kg *= share
	}
	for _, series := range []*[]float64{&m.ownKW, &m.batteryKW, &m.mostKg, &m.reserveKg} {
		*series = slices.Grow((*series)[:0], m.Hours())[:m.Hours()]
		clear(*series)
	}
	for i, bookedKW := range s[firstPPA:] {
		if bookedKW == 0 {
			continue
		}
		ownKW := m.ownKW
		for t, factor := range m.PPAs[i].CapacityFactors[:len(ownKW)] {
			ownKW[t] += float64(bookedKW * factor)
		}
	}
	if len(m.curve) > 0 {
		if m.Battery != nil {
			m.runBattery(s[batteryKWh])
		}
		m.setMostOutput()
	}
	if !m.demandIsFirm() {
		return 0, true
	}
	return m.setReserve()
}

func (m *model) setMostOutput() {
	curve, last := m.curve, len(m.curve)-1
	roomKg, minKW := min(m.store.mostInKg, m.store.mostKg), curve[0].kW*(1-rounding)
	buys, j := m.Buys(), 0
	for t, kW := range m.ownKW {
		kW += m.batteryKW[t]
		if buys {
			kW += m.mostBoughtKW(t)
		}
		outletKg := m.demandKg[t] + roomKg
		switch {
		case kW < minKW || outletKg < m.leastKg:
		case kW >= curve[last].kW:
			m.mostKg[t] = lesser(curve[last].kg, outletKg)
		default:
			for j < last && curve[j+1].kW <= kW {
				j++
			}
			for j > 0 && curve[j].kW > kW {
				j--
			}
			m.mostKg[t] = lesser(curve[j].kg+float64(curve[j].kgPerKWh*(kW-curve[j].kW)), outletKg)
		}
	}
}

// setReserve applies the sequent-peak rule backward, round the year until it repeats.
func (m *model) setReserve() (neededKg float64, feasible bool) {
	slackKg := float64(rounding * m.totalDemandKg)
	if plant.Sum(m.mostKg) < m.totalDemandKg-slackKg {
		return 0, false
	}
	reserveKg, mostOutKg, mostHeldKg := 0.0, m.store.mostOutKg+slackKg, m.store.mostKg+slackKg
	for lap := range 2 {
		for t := len(m.reserveKg) - 1; t >= 0 && (lap == 0 || reserveKg > m.reserveKg[t]); t-- {
			m.reserveKg[t] = reserveKg
			missingKg := m.demandKg[t] - m.mostKg[t]
			reserveKg += missingKg
			switch {
			case missingKg > mostOutKg || reserveKg > mostHeldKg:
				return 0, false
			case reserveKg > neededKg:
				neededKg = reserveKg
			case reserveKg < slackKg:
				reserveKg = 0
			}
		}
	}
	return neededKg, true
}

// firstHour opens the year with an empty store: after the given hour, or as soon after as a firm demand allows.
func (m *model) firstHour(emptyHour int) int {
	hours := m.Hours()
	for i := range hours {
		t := (emptyHour + i) % hours
		if m.reserveKg[t] == 0 {
			return (t + 1) % hours
		}
	}
	return 0
}

// cost is the year's objective at the given sizes, or +Inf if they do not meet the demand.
func (m *model) cost(s sizes) float64 {
	neededKg, feasible := m.try(s)
	if !feasible || neededKg > float64(s[storeKg]*(1+1e-9))+float64(rounding*m.totalDemandKg) {
		return math.Inf(1)
	}
	cost := float64(m.YearScale() * m.operate(s[storeKg], nil))
	for i, r := range m.ranges {
		if r.costPerYear != 0 {
			cost += float64(r.costPerYear * s[i])
		}
	}
	return cost
}

// cheapestOutput is what each hour makes at the given sizes. It may lie below the minimum load in a few.
func (m *model) cheapestOutput(s sizes) []float64 {
	m.try(s)
	outputKg := make([]float64, m.Hours())
	m.operate(s[storeKg], outputKg)
	return outputKg
}

// lesser is min without its care for NaN, which makes it slow.
func lesser(a, b float64) float64 {
	if a < b {
		return a
	}
	return b
}
