//go:build unix

package main

import (
	"math"
	"slices"

	"github.com/stacklife/stacklife/internal/model/plant"
	"github.com/stacklife/stacklife/internal/solver/equations"
	"github.com/stacklife/stacklife/internal/solver/lp"
)

// compactLP has the optimum of the printed LP in 3 rows an hour, not 44. Each
// stretch of the curve is a bounded column, so the curve needs no rows; one is
// split at the demand, and those above it pay the usage fee, so the flows need
// no columns. Surplus is what the power row leaves, and its revenue is moved
// into the other costs. It knows no storage limits and no price on wear.
func compactLP(year plant.Year, units equations.Units) *lp.Problem {
	var p lp.Problem
	hours, unlimited := year.Hours(), math.Inf(1)
	perKWh, perKg := year.YearScale()*units.KW/units.Money, units.Kg/units.Money
	var booked, level []int
	for _, ppa := range year.PPAs {
		netCost := perKWh * (ppa.PricePerKWh - year.SurplusPricePerKWh) * plant.Sum(ppa.CapacityFactors)
		booked = append(booked, p.AddColumn(lp.Name{Stem: "booked_" + ppa.Name}, netCost, ppa.MaxKW/units.KW))
	}
	capacity := p.AddColumn(lp.Name{Stem: "capacity"}, perKg*year.Storage.CapacityFeePerKgYear, unlimited)
	name := func(stem string, t int) lp.Name { return lp.Name{Stem: stem, Hour: int32(t + 1)} }
	for t := range hours {
		level = append(level, p.AddColumn(name("level", t), 0, unlimited))
	}

	curve := year.Curve()
	for t, demandKg := range year.DemandKgPerHour {
		var power []lp.Term
		balance := []lp.Term{term(level[(t+hours-1)%hours], 1), term(level[t], -1)}
		for j, stretch := range splitAt(curve, demandKg) {
			kWPerKg := stretch.kWhPerKg * units.Kg / units.KW
			cost := perKWh * year.SurplusPricePerKWh * kWPerKg
			if stretch.fromKg >= demandKg {
				cost += perKg * year.YearScale() * year.Storage.UsageFeePerKg
			}
			made := p.AddColumn(
				lp.Name{Stem: "made", Hour: int32(t + 1), Segment: int32(j + 1)},
				cost,
				(stretch.toKg-stretch.fromKg)/units.Kg,
			)
			power, balance = append(power, term(made, kWPerKg)), append(balance, term(made, 1))
		}
		for i, ppa := range year.PPAs {
			power = append(power, term(booked[i], -ppa.CapacityFactors[t]))
		}
		p.AddAtMost(name("power", t), 0, power...)
		p.AddEqual(name("balance", t), demandKg/units.Kg, balance...)
		p.AddAtMost(name("full", t), 0, term(level[t], 1), term(capacity, -1))
	}
	return &p
}

func term(column int, coefficient float64) lp.Term {
	return lp.Term{Column: column, Coefficient: coefficient}
}

// stretch is a range of hourly output in which each further kg takes the same energy.
type stretch struct{ fromKg, toKg, kWhPerKg float64 }

// splitAt always gives one stretch more than the curve has segments, so that a basis fits every year.
func splitAt(curve plant.Curve, demandKg float64) []stretch {
	kg, kW := curve.HydrogenKgPerHour, curve.PowerKW
	var stretches []stretch
	for j := 1; j < len(kg); j++ {
		stretches = append(stretches, stretch{kg[j-1], kg[j], (kW[j] - kW[j-1]) / (kg[j] - kg[j-1])})
	}
	demandKg = min(demandKg, kg[len(kg)-1])
	at := slices.IndexFunc(stretches, func(s stretch) bool { return s.toKg >= demandKg })
	above := stretches[at]
	stretches[at].toKg, above.fromKg = demandKg, demandKg
	return slices.Insert(stretches, at+1, above)
}
