package hourly

import (
	"context"
	"math"

	"github.com/stacklife/stacklife/internal/model/plant"
	"github.com/stacklife/stacklife/internal/solver/structured"
	"github.com/stacklife/stacklife/internal/solver/structured/kernel"
	"github.com/stacklife/stacklife/internal/solver/structured/search"
)

const (
	// targetGap is far below the checker's, since the search for the least LCOH needs 1e-9.
	targetGap = 5e-10
	// Where power is free and little is made, the gross cost counts as this share of what a year at full load is worth.
	leastGrossShare = 1e-4
	// valueCut marks a cut on the year's cost. Any other cut demands the minimum load in one hour.
	valueCut = -1
)

// yearModel is one year of a life, as the search's model.
type yearModel struct {
	plant.Year
	site *site
	bids bids
	// runs is the commitment, or nil.
	runs []bool
	// leastCost is a pass's cost with endless power of the plant's own. The
	// search's operating cost is what lies above it.
	leastCost float64
	// cutHours has, for each cut that the search got, its hour or valueCut.
	cutHours []int

	// A plant that trades has wanted, and any other hourCost.
	wanted   [][sources]int32
	hourCost hourCost

	// The buffers of the year's solution.
	solution plant.Solution
}

func (y *yearModel) load(site *site, year plant.Year) error {
	y.Year, y.site, y.runs, y.cutHours = year, site, nil, y.cutHours[:0]
	if year.Commitment != nil {
		y.runs = year.Commitment.Runs
	}
	y.bids.build(year)
	if err := y.CheckFeasible(); err != nil {
		return err
	}
	if len(y.bids.corners) == 0 {
		year.Commitment = nil // No hour runs, so any bids will do.
		y.bids.build(year)
	}
	if site.trades() {
		y.prepareWanted()
	} else {
		y.hourCost.build(&y.bids, y.SurplusPricePerKWh)
	}
	y.leastCost = y.passWithEndlessPower()
	return nil
}

func (y *yearModel) passWithEndlessPower() float64 {
	fill(y.site.ownKW, plant.Unlimited)
	cost, _ := y.pass()
	return cost
}

func (y *yearModel) problem() search.Problem {
	portfolio, nominalKW := &y.site.portfolio, y.Electrolyzer.NominalPowerKW
	fullLoadValue := math.Abs(y.HydrogenValuePerKg) * plant.HoursPerYear * nominalKW / y.NominalEnergyKWhPerKg()
	leastCost := float64(y.YearScale() * y.leastCost)
	return search.Problem{
		Model:                y,
		Contracts:            portfolio.Open,
		NetFixedCost:         portfolio.NetFixedCost + leastCost,
		GrossFixedCost:       portfolio.GrossFixedCost,
		TypicalOperatingCost: math.Abs(leastCost),
		Gap: search.Gap{
			Target:         targetGap,
			LeastNetShare:  1,
			LeastGrossCost: leastGrossShare * max(fullLoadValue, math.Abs(leastCost)),
		},
	}
}

// Evaluate implements search.Model by one pass over the year.
func (y *yearModel) Evaluate(_ context.Context, s *search.Search, t *search.Trial) (search.Operation, error) {
	site, scale := y.site, y.YearScale()
	site.passes++
	site.book(t.Shares)
	cost, value := y.pass()
	for i, contract := range site.portfolio.Open {
		site.perShare[i] = contract.KWPerShare * dot(site.premiumPerKWh, site.factors(contract))
	}
	y.addCut(s, valueCut, search.Cut{PerShare: site.perShare, Need: cost - y.leastCost, CostScale: scale})
	y.addMinLoadCuts(s)
	return search.Operation{Cost: scale * (cost - y.leastCost), GrossCost: scale * math.Abs(value)}, nil
}

func (y *yearModel) addCut(s *search.Search, hour int, cut search.Cut) {
	y.cutHours = append(y.cutHours, hour)
	s.AddCut(cut)
}

// dispatch works out the hourly dispatch for the chosen bookings.
func (y *yearModel) dispatch(best *search.Trial) plant.Solution {
	site, solution, hours := y.site, &y.solution, y.Hours()
	site.book(best.Shares)
	if site.trades() {
		y.pass()
	} else {
		for t, kW := range site.ownKW {
			site.usedKW[t] = min(kW, y.hourCost.mostKW)
		}
	}
	solution.PowerKW = search.Sized(solution.PowerKW, hours)
	solution.HydrogenKgPerHour = search.Sized(solution.HydrogenKgPerHour, hours)
	for t, kW := range site.usedKW {
		var stackKW, kg float64
		if y.runs == nil || y.runs[t] {
			stackKW, kg = y.bids.operate(kW)
		}
		solution.PowerKW[t], solution.HydrogenKgPerHour[t] = stackKW, kg
	}
	solution.BookedKW, solution.Engine = site.portfolio.BookedKW(solution.BookedKW, best.Shares), structured.Name

	result := *solution
	result.BoughtKW, result.SoldKW = nil, nil
	if y.Buys() {
		solution.BoughtKW = append(solution.BoughtKW[:0], site.boughtKW...)
		result.BoughtKW = solution.BoughtKW
	}
	if y.Sells() {
		solution.SoldKW = search.Sized(solution.SoldKW, hours)
		for t, ownKW := range site.ownKW {
			solution.SoldKW[t] = 0
			if site.paysToSell(t) {
				solution.SoldKW[t] = min(max(ownKW-(site.usedKW[t]-site.boughtKW[t]), 0), y.Market.Sale.MaxKW)
			}
		}
		result.SoldKW = solution.SoldKW
	}
	return result
}

// prices returns the LP's duals: the cuts' clearing prices, weighted by the master's multipliers.
// What weight the cuts leave belongs to the limit below the operating cost, which is the cut at endless power.
func (y *yearModel) prices(multipliers []search.Multiplier) plant.Prices {
	site, prices, hours := y.site, &y.solution.Prices, y.Hours()
	prices.SupplyPerKWh = append(prices.SupplyPerKWh[:0], site.resalePerKWh...)
	prices.PowerPerKWh = search.Sized(prices.PowerPerKWh, hours)
	clear(prices.PowerPerKWh)
	prices.HydrogenPerKg = search.Sized(prices.HydrogenPerKg, hours)
	fill(prices.HydrogenPerKg, y.HydrogenValuePerKg)

	addPass := func(weight float64) {
		kernel.AddScaled(prices.SupplyPerKWh, site.premiumPerKWh, weight)
		kernel.AddScaled(prices.PowerPerKWh, site.powerPerKWh, weight)
	}
	left := 1.0
	for _, multiplier := range multipliers {
		weight := multiplier.Value / y.YearScale()
		if hour := y.cutHours[multiplier.Cut]; hour != valueCut {
			prices.SupplyPerKWh[hour] += weight
			prices.PowerPerKWh[hour] += weight
			continue
		}
		site.book(multiplier.Trial.Shares)
		y.pass()
		addPass(weight)
		left -= weight
	}
	if site.trades() {
		y.passWithEndlessPower()
		addPass(left)
	} else {
		copy(prices.PowerPerKWh, prices.SupplyPerKWh)
	}
	return *prices
}
