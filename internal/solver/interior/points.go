package interior

import (
	"slices"

	"github.com/stacklife/stacklife/internal/model/plant"
)

// operatingPoints leaves out the points that no optimum needs. It keeps the origin, the
// vertices of the upper hull, and those of the lower one if asked for.
func operatingPoints(year plant.Year, belowCurve bool) plant.Curve {
	candidates := year.Curve()
	if year.PaysForStarts() {
		candidates = warmPoints(year, candidates, belowCurve)
	}
	hull := candidates.UpperHull()
	if !belowCurve && !mayGainByWaste(year) {
		hull = hull.Rising()
	}
	points := plant.Curve{PowerKW: []float64{0}, HydrogenKgPerHour: []float64{0}}
	add := func(more plant.Curve) {
		for j, kW := range more.PowerKW {
			if kg := more.HydrogenKgPerHour[j]; kg > 0 && !slices.Contains(points.PowerKW, kW) {
				points.PowerKW = append(points.PowerKW, kW)
				points.HydrogenKgPerHour = append(points.HydrogenKgPerHour, kg)
			}
		}
	}
	add(hull)
	if belowCurve {
		add(candidates.LowerHull())
	}
	return points
}

// warmPoints are those that stacks can mix without a start. Standby takes the
// origin's place, unless every point is to count.
func warmPoints(year plant.Year, curve plant.Curve, belowCurve bool) plant.Curve {
	standbyKW := year.Electrolyzer.StandbyPercent / 100 * year.Electrolyzer.InServiceKW()
	if year.HasStandby() && !belowCurve && standbyKW < curve.PowerKW[1] {
		curve.PowerKW[0] = standbyKW
		return curve
	}
	return plant.Curve{PowerKW: curve.PowerKW[1:], HydrogenKgPerHour: curve.HydrogenKgPerHour[1:]}
}

// mayGainByWaste reports whether an hour may be better off below the curve.
func mayGainByWaste(year plant.Year) bool {
	if isCommitted(year) {
		return true
	}
	if !year.Buys() {
		return false
	}
	market := year.Market
	hasNegativePrice := slices.Min(market.PricesPerKWh)+market.Purchase.FeePerKWh < 0
	return hasNegativePrice || matchesMonthly(year.Plant) && market.ExemptUpToPerKWh != nil
}

func matchesMonthly(p *plant.Plant) bool {
	return p.Buys() && p.Market.Matching == plant.MonthlyMatching
}
