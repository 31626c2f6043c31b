package ties

import (
	"math"
	"slices"

	"github.com/stacklife/stacklife/internal/model/plant"
)

// traceShare of nominal power or output is what an interior-point method leaves of a flow that is 0.
const traceShare = 1e-6

// dispatch is a year's solution, with what it takes to move output between its hours.
type dispatch struct {
	plant.Year
	*plant.Solution
	nominalKW float64
	// curve has the most hydrogen over the stacks' power, and drawCurve over that and the auxiliaries'.
	curve, drawCurve plant.Curve
	// Up to straightKg each kilogram takes the same energy, and up to gentleKg the same wear.
	// From stopKg an hour is an operating hour.
	straightKg, gentleKg, stopKg float64
	// The store may hold storeKg and an hour may buy peakKW, at no further cost.
	storeKg, peakKW  float64
	traceKW, traceKg float64
}

func newDispatch(year plant.Year, solution *plant.Solution) *dispatch {
	d := &dispatch{Year: year, Solution: solution, storeKg: plant.Unlimited, peakKW: plant.Unlimited}
	if year.Electrolyzer.SizeIsChosen {
		d.Plant = new(*year.Plant)
		d.Electrolyzer.NominalPowerKW = solution.NominalPowerKW
	}
	d.nominalKW = d.Electrolyzer.NominalPowerKW
	d.traceKW = traceShare * d.nominalKW
	d.traceKg = d.traceKW / d.NominalEnergyKWhPerKg()
	d.setCurves()
	if year.HasStore() {
		d.storeKg = solution.StorageCapacityKg
		if year.Storage.CapacityFeePerKgYear == 0 {
			_, d.storeKg = year.Storage.CapacityKg.Bounds()
		}
	}
	if year.Buys() && year.Market.PeakFeePerKWYear > 0 {
		d.peakKW = slices.Max(solution.BoughtKW)
	}
	return d
}

func (d *dispatch) setCurves() {
	d.curve = d.Curve().UpperHull().Rising()
	kW, kg := d.curve.PowerKW, d.curve.HydrogenKgPerHour
	d.drawCurve = plant.Curve{PowerKW: make([]float64, len(kW)), HydrogenKgPerHour: kg}
	for j := 1; j < len(kW); j++ {
		d.drawCurve.PowerKW[j] = kW[j] + float64(d.Electrolyzer.AuxiliaryKWhPerKg*kg[j])
		if kg[j]/kW[j] >= kg[1]/kW[1]*(1-1e-12) {
			d.straightKg = kg[j]
		}
	}
	d.gentleKg = kg[len(kg)-1]
	if d.Degradation.DependsOnLoad() {
		d.gentleKg = d.curve.HydrogenAt(d.Degradation.InflectionLoadPercent / 100 * d.nominalKW)
	}
	d.stopKg = d.curve.HydrogenAt(d.Degradation.StopBelowLoadPercent / 100 * d.nominalKW)
}

// source is where an hour's last kW comes from.
type source int

const (
	surplus source = iota
	saleForgone
	purchase
)

// terms are all that decides what more or less output costs in an hour. Hours on equal terms are tied.
type terms struct {
	source source
	perKWh float64
	// month and exempt are set under monthly matching.
	month  uint8
	exempt bool
	// injects says that the hour's last kilogram pays the store's usage fee.
	injects bool
}

// hour is an hour whose output can be anywhere from leastKg to mostKg on the same terms.
type hour struct {
	t               int
	source          source
	leastKg, mostKg float64
}

// tiedHours returns the groups of hours on equal terms in which some hour could rest, in order of time.
func (d *dispatch) tiedHours() (groups [][]hour) {
	places := map[terms]int{}
	for t := range d.Hours() {
		h, on, movable := d.leeway(t)
		if !movable {
			continue
		}
		place, known := places[on]
		if !known {
			place, places[on], groups = len(groups), len(groups), append(groups, nil)
		}
		groups[place] = append(groups[place], h)
	}
	return slices.DeleteFunc(groups, func(group []hour) bool { return !d.couldRest(group) })
}

// couldRest reports whether the operating hours have room for the output of one of them that can stop.
func (d *dispatch) couldRest(group []hour) bool {
	roomKg, leastMovedKg := 0.0, math.Inf(1)
	for _, h := range group {
		kg := d.HydrogenKgPerHour[h.t]
		if kg < d.stopKg {
			continue
		}
		roomKg += h.mostKg - kg
		if h.leastKg < d.stopKg {
			leastMovedKg = min(leastMovedKg, h.mostKg-d.stopKg)
		}
	}
	return roomKg > leastMovedKg
}

// leeway finds the range of an hour's output in which its cost is a straight line.
func (d *dispatch) leeway(t int) (h hour, on terms, movable bool) {
	kg := d.HydrogenKgPerHour[t]
	h = hour{t: t, mostKg: max(d.gentleKg, kg)}
	if d.HasStore() {
		netDemandKg := d.DemandKgPerHour[t] - at(d.ShortKgPerHour, t)
		h.leastKg = max(netDemandKg-d.Storage.MaxWithdrawalKgPerHour, 0)
		h.mostKg = min(h.mostKg, netDemandKg+d.Storage.MaxInjectionKgPerHour)
		on.injects = d.Storage.UsageFeePerKg > 0 && kg >= netDemandKg-d.traceKg
		if on.injects {
			h.leastKg = netDemandKg
		} else if d.Storage.UsageFeePerKg > 0 {
			h.mostKg = netDemandKg
		}
		if on.injects && h.leastKg >= d.stopKg {
			return h, on, false
		}
	}
	wastesPower := d.PowerKW[t] > d.curve.PowerAt(kg)+d.traceKW
	if wastesPower || kg > d.gentleKg+d.traceKg {
		return h, on, false
	}

	drawKW := d.PowerKW[t] + float64(d.Electrolyzer.AuxiliaryKWhPerKg*kg)
	lessKW, moreKW := d.lastSource(t, drawKW, &on)
	h.source = on.source
	h.leastKg = max(h.leastKg, d.drawCurve.HydrogenAt(drawKW-lessKW))
	h.mostKg = min(h.mostKg, d.drawCurve.HydrogenAt(drawKW+moreKW))
	// Only free power may be used less well.
	if on.source != surplus || on.perKWh != 0 {
		h.mostKg = min(h.mostKg, d.straightKg)
	}
	movable = kg <= h.mostKg+d.traceKg
	h.leastKg, h.mostKg = min(h.leastKg, kg), max(h.mostKg, kg)
	return h, on, movable
}

// lastSource sets the terms of an hour's last kW, and returns how much less and more it can draw on them.
func (d *dispatch) lastSource(t int, drawKW float64, on *terms) (lessKW, moreKW float64) {
	boughtKW, soldKW := at(d.BoughtKW, t), at(d.SoldKW, t)
	ownKW := drawKW + at(d.ChargedKW, t) - at(d.DischargedKW, t) - boughtKW
	surplusKW := -ownKW - soldKW
	for i, bookedKW := range d.BookedKW {
		surplusKW += float64(bookedKW * d.PPAs[i].CapacityFactors[t])
	}
	if d.Market != nil && d.Market.Matching == plant.MonthlyMatching {
		on.month, on.exempt = d.Market.Months[t], d.Market.Exempt(t)
	}
	hasNoOwnPower := ownKW+soldKW+surplusKW <= d.traceKW
	switch {
	case d.Buys() && (boughtKW > d.traceKW || hasNoOwnPower):
		on.source, on.perKWh = purchase, d.Market.PurchaseCostPerKWh(t)
		return boughtKW, min(d.Market.MaxBoughtKW(t), d.peakKW) - boughtKW
	case soldKW > d.traceKW && surplusKW <= d.traceKW:
		on.source, on.perKWh = saleForgone, d.Market.SaleRevenuePerKWh(t)
		return min(ownKW, d.Market.Sale.MaxKW-soldKW), soldKW
	}
	on.source, on.perKWh = surplus, d.SurplusPricePerKWh
	return ownKW, surplusKW
}

// setOutput moves an hour along the curve, and its source with it.
func (d *dispatch) setOutput(h hour, kg float64) {
	t, kW := h.t, d.curve.PowerAt(kg)
	moreKW := kW - d.PowerKW[t] + float64(d.Electrolyzer.AuxiliaryKWhPerKg*(kg-d.HydrogenKgPerHour[t]))
	d.PowerKW[t], d.HydrogenKgPerHour[t] = kW, kg
	switch h.source {
	case purchase:
		d.BoughtKW[t] = max(d.BoughtKW[t]+moreKW, 0)
	case saleForgone:
		d.SoldKW[t] = max(d.SoldKW[t]-moreKW, 0)
	case surplus:
	}
}

// at reads a series that is nil where the plant has no such part.
func at(series []float64, t int) float64 {
	if series == nil {
		return 0
	}
	return series[t]
}
