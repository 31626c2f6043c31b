package plant

import (
	"fmt"
	"slices"
)

// ShortfallTolerance is the share of demand that may go unmet by rounding.
const ShortfallTolerance = 1e-11

// CheckFeasible returns an *InfeasibleError if no sizes can meet demand. It decides from
// the data alone: what each hour makes once every size is at its cap, or without end. That
// is exact but for a battery's charge, the matching sums and the minimum load; see FallsShort.
func (y Year) CheckFeasible() error {
	if y.Offtake.Kind == AsProduced || y.Offtake.MayFallShort {
		return nil
	}
	curve, storage := y.outputCurve(), y.Storage
	if !y.HasStore() {
		storage = Storage{MaxInjectionKgPerHour: Unlimited, MaxWithdrawalKgPerHour: Unlimited}
	}
	var demandKg, poweredKg, storedKg float64
	var starved error
	for t, demand := range y.DemandKgPerHour {
		made := curve.HydrogenAt(y.MostPowerKW(t))
		demandKg += demand
		poweredKg += made
		storedKg += min(made, demand+storage.MaxInjectionKgPerHour)
		if starved == nil && made+storage.MaxWithdrawalKgPerHour < demand*(1-ShortfallTolerance) {
			starved = &InfeasibleError{
				Limit: fmt.Sprintf("in hour %d the plant makes at most %s kg/h and the store gives at most %s kg/h",
					t+1, amount(made), amount(storage.MaxWithdrawalKgPerHour)),
				Need: need(demand, "raise storage.maxWithdrawalKgPerHour", "add power for that hour"),
			}
		}
	}

	hours := float64(y.Hours())
	shortOf := func(mostKg float64, cause string, remedies ...string) error {
		if mostKg >= demandKg*(1-ShortfallTolerance) {
			return nil
		}
		return &InfeasibleError{
			Limit: fmt.Sprintf("%s at most %s kg/h", cause, amount(mostKg/hours)),
			Need:  need(demandKg/hours, remedies...),
		}
	}
	for _, err := range []error{
		shortOf(hours*curve.HydrogenAt(Unlimited), "the electrolyzer makes", y.sizeRemedy()),
		shortOf(poweredKg, "with all the power that it can get, the plant averages", y.powerRemedies()...),
		shortOf(storedKg, "within the store's injection limit, the plant averages",
			"raise storage.maxInjectionKgPerHour"),
		starved,
	} {
		if err != nil {
			return err
		}
	}
	return y.checkStoreCapacity(curve, demandKg)
}

// checkStoreCapacity applies the sequent-peak rule, twice round the year.
func (y Year) checkStoreCapacity(curve Curve, demandKg float64) error {
	if !y.HasStore() || y.Storage.CapacityKg == nil {
		return nil
	}
	var deficitKg, neededKg float64
	for range 2 {
		for t, demand := range y.DemandKgPerHour {
			deficitKg = max(
				deficitKg-min(curve.HydrogenAt(y.MostPowerKW(t))-demand, y.Storage.MaxInjectionKgPerHour),
				0,
			)
			neededKg = max(neededKg, deficitKg)
		}
	}
	if neededKg <= y.Storage.CapacityKg.Max+float64(ShortfallTolerance*demandKg) {
		return nil
	}
	return &InfeasibleError{
		Limit: fmt.Sprintf(
			"the store holds %s kg and would need %s kg to bridge the longest lull",
			amount(y.Storage.CapacityKg.Max),
			amount(neededKg),
		),
		Need: need(demandKg/float64(y.Hours()), append([]string{y.storeRemedy()}, y.powerRemedies()...)...),
	}
}

// FallsShort words what an engine has found where CheckFeasible sees no cause. deliveredShare
// is the most of the demand that the plant can meet, or NaN if the engine does not know it.
func (y Year) FallsShort(deliveredShare float64) error {
	meanKg := Sum(y.DemandKgPerHour) / float64(y.Hours())
	limit, remedies := "no operation within the plant's limits meets demand", y.powerRemedies()
	if deliveredShare >= 0 {
		limit = fmt.Sprintf(
			"within its limits the plant delivers on average at most %s kg/h",
			amount(deliveredShare*meanKg),
		)
	}
	if y.HasStore() && y.Storage.CapacityKg != nil {
		remedies = append(remedies, y.storeRemedy())
	}
	if y.Battery != nil && y.Battery.CapacityKWh != nil {
		remedies = append(remedies, "allow a larger battery")
	}
	if y.Commitment != nil {
		remedies = append(remedies, "lower electrolyzer.minLoadPercent")
	}
	return &InfeasibleError{Limit: limit, Need: need(meanKg, remedies...)}
}

func need(demandKgPerHour float64, remedies ...string) string {
	remedies = append(remedies, "let the plant fall short with demand.shortfallPricePerKg or demand.asProduced")
	return fmt.Sprintf("demand is %s kg/h. Lower demand, %s", amount(demandKgPerHour), oneOf(remedies))
}

// powerRemedies names only the limits that this plant has.
func (p *Plant) powerRemedies() (remedies []string) {
	if slices.ContainsFunc(p.PPAs, func(ppa PPA) bool { return ppa.Fixed }) {
		remedies = append(remedies, "raise the PPAs' bookedKW")
	}
	if slices.ContainsFunc(p.PPAs, func(ppa PPA) bool { return !ppa.Fixed && ppa.MaxKW != Unlimited }) {
		remedies = append(remedies, "raise the PPAs' maxKW")
	}
	if p.Buys() && p.Market.Purchase.MaxKW != Unlimited {
		remedies = append(remedies, "raise market.purchase.maxKW")
	}
	if p.Buys() && p.Market.Matching != NoMatching {
		remedies = append(remedies, "loosen market.matching")
	}
	if !p.Buys() {
		remedies = append(remedies, "buy power with market.purchase")
	}
	return append(remedies, "add a PPA for the hours without power")
}

func (p *Plant) sizeRemedy() string {
	if p.Electrolyzer.SizeIsChosen {
		return "raise electrolyzer.maxNominalPowerKW"
	}
	return "raise electrolyzer.nominalPowerKW"
}

func (p *Plant) storeRemedy() string {
	if p.Storage.CapacityKg.Fixed {
		return "raise storage.capacityKg"
	}
	return "raise storage.maxCapacityKg"
}

// outputCurve is the most hydrogen over the power of the stacks and their auxiliaries.
func (y Year) outputCurve() Curve {
	curve := y.Curve().UpperHull().Rising()
	for j, kg := range curve.HydrogenKgPerHour {
		curve.PowerKW[j] += float64(y.Electrolyzer.AuxiliaryKWhPerKg * kg)
	}
	return curve
}

// MostPowerKW is the most that the stacks and their auxiliaries can get in an hour, with every size at its cap.
func (y Year) MostPowerKW(hour int) float64 {
	if y.Commitment != nil && !y.Commitment.Runs[hour] {
		return 0
	}
	p := y.Plant
	kW := 0.0
	for i := range p.PPAs {
		if factor := p.PPAs[i].CapacityFactors[hour]; factor > 0 {
			kW += float64(factor * p.PPAs[i].MaxKW)
		}
	}
	if p.Market != nil {
		kW += p.Market.MaxBoughtKW(hour)
	}
	if p.Battery != nil {
		_, mostKWh := p.Battery.CapacityKWh.Bounds()
		kW += mostKWh / p.Battery.Hours
	}
	return kW
}
