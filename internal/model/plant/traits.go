package plant

import "slices"

// Bounds returns the least and the most that a size may be.
func (l *Limit) Bounds() (least, most float64) {
	switch {
	case l == nil:
		return 0, Unlimited
	case l.Fixed:
		return l.Max, l.Max
	}
	return 0, l.Max
}

// Bounds returns the least and the most that may be booked.
func (p *PPA) Bounds() (leastKW, mostKW float64) {
	return (&Limit{Max: p.MaxKW, Fixed: p.Fixed}).Bounds()
}

func (l *Limit) open() bool { return l == nil || !l.Fixed }

// CostPerKW is what a booked kW of a PPA costs in a year.
func (p *Plant) CostPerKW(ppa *PPA) float64 {
	return float64(p.YearScale()*ppa.PricePerKWh*Sum(ppa.CapacityFactors)) + ppa.CostPerKWYear
}

// HasStore reports whether the plant may store hydrogen.
func (p *Plant) HasStore() bool { return p.Offtake.Kind == Hourly }

// SizesAreFixed reports whether no size is left to choose.
func (p *Plant) SizesAreFixed() bool {
	return !slices.ContainsFunc(p.PPAs, func(ppa PPA) bool { return !ppa.Fixed }) && !p.Electrolyzer.SizeIsChosen &&
		(!p.HasStore() || !p.Storage.CapacityKg.open()) && (p.Battery == nil || !p.Battery.CapacityKWh.open())
}

// ChoosesSizesForLife reports whether some size is to be chosen once for all years.
func (p *Plant) ChoosesSizesForLife() bool {
	return slices.ContainsFunc(p.PPAs, func(ppa PPA) bool { return ppa.ForLife && !ppa.Fixed }) ||
		p.Electrolyzer.SizeIsChosen ||
		p.HasStore() && p.Storage.ForLife && p.Storage.CapacityKg.open() ||
		p.Battery != nil && p.Battery.ForLife && p.Battery.CapacityKWh.open()
}

// CostIsFixed reports whether a plant as produced costs the same however it runs, so that it makes all that it can.
func (p *Plant) CostIsFixed() bool {
	hasHourlyCosts := p.Buys() || p.Sells() || p.SurplusPricePerKWh != 0 || p.PaysForStarts()
	return p.Offtake.Kind == AsProduced && p.SizesAreFixed() && !hasHourlyCosts
}

// MinimisesLCOH reports whether sizes and dispatch are chosen for the least LCOH, rather than for a cost or a margin.
func (p *Plant) MinimisesLCOH() bool {
	return p.Offtake.Kind == AsProduced && p.Offtake.FixedCostPerYear != nil
}

// EachLifeIsItsOwnProblem reports whether a year's solution depends on how long the stacks are to last.
func (p *Plant) EachLifeIsItsOwnProblem() bool {
	return p.ChoosesSizesForLife() || p.MinimisesLCOH() && !p.CostIsFixed()
}

// IsConstant reports whether every year wears the stacks alike, however they run.
func (d Degradation) IsConstant() bool {
	return !d.DependsOnLoad() && d.StopMicrovolts == 0 && (d.IdleRatePercent == 100 || d.RateMicrovoltsPerHour == 0)
}
