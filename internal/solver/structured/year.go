package structured

import (
	"github.com/stacklife/stacklife/internal/model/plant"
	"github.com/stacklife/stacklife/internal/solver/structured/kernel"
	"github.com/stacklife/stacklife/internal/solver/structured/search"
)

const (
	// targetGap leaves the checker, which allows 1e-7, room for its own rounding.
	targetGap = 9e-8
	// Where revenue cancels most of the cost, the gap is a share of the net cost, so that it
	// too is right to about seven digits; but the net cost counts as at least leastNetShare of the gross.
	leastNetShare = 1e-3
	// Where power is free, the gross cost counts as this share of what the dispatch could cost.
	leastGrossShare = 1e-7
)

// yearModel is one year of a life, as the search's model.
type yearModel struct {
	*workspace
	plant.Year
	curve      kernel.Curve
	meritOrder meritOrder
	// priced is whether power or wear costs anything at the margin, so that a cut needs the dispatch.
	priced bool
	// cuts are in the order in which the search got them.
	cuts []cut

	// The buffers of the year's solution, padded like the site's series.
	solution plant.Solution
}

func (y *yearModel) load(shared *workspace, year plant.Year) {
	y.workspace, y.Year, y.cuts = shared, year, y.cuts[:0]
	y.curve = closedForm(year)
	y.priced = year.SurplusPricePerKWh > 0 || year.WearPricePerMicrovolt > 0 && year.Degradation.DependsOnLoad()
	y.meritOrder.build(year, &y.curve, y.site.leastDemandKg, y.site.mostDemandKg)
}

// closedForm writes the year's curve as the kernels take it. Energy demand is linear in the load.
func closedForm(year plant.Year) kernel.Curve {
	machine := year.Electrolyzer
	segments := float64(machine.CurvePoints - 1)
	savingKWhPerKg := float64(machine.EnergyKWhPerKg * machine.PartLoadSavingPercent / 100)
	shiftKWhPerKg := float64(year.SurchargeKWhPerKg * year.Degradation.Alpha)
	return kernel.Curve{
		Base:     (machine.EnergyKWhPerKg - savingKWhPerKg + shiftKWhPerKg) * segments / machine.NominalPowerKW,
		Tilt:     (savingKWhPerKg + (year.SurchargeKWhPerKg - shiftKWhPerKg)) / machine.NominalPowerKW,
		Segments: segments,
	}
}

func (y *yearModel) problem() search.Problem {
	site, annualKg := y.site, y.YearScale()*y.site.totalDemandKg
	perKg := y.Storage.UsageFeePerKg + float64(y.SurplusPricePerKWh*y.Electrolyzer.EnergyKWhPerKg)
	dispatchCost := float64(annualKg*perKg) +
		float64(y.WearPricePerMicrovolt*(y.Degradation.RateAt(1)-y.Degradation.RateAt(0))*plant.HoursPerYear)
	return search.Problem{
		Model:     y,
		Contracts: site.portfolio.Open,
		Store: search.Store{
			FeePerKg: y.Storage.CapacityFeePerKgYear, KgPerShare: site.totalDemandKg,
			ForLife: y.Storage.ForLife, SteersDispatch: y.priced,
		},
		NetFixedCost:         site.portfolio.NetFixedCost,
		GrossFixedCost:       site.portfolio.GrossFixedCost,
		TypicalOperatingCost: dispatchCost,
		Gap: search.Gap{
			Target:         targetGap,
			LeastNetShare:  leastNetShare,
			LeastGrossCost: leastGrossShare * dispatchCost,
		},
	}
}

// dispatch works out the hourly dispatch for the chosen sizes.
func (y *yearModel) dispatch(best *search.Trial) plant.Solution {
	site, solution, hours := y.site, &y.solution, y.site.hours
	current := y.lastPass == best
	if !current {
		y.passAt(best)
	}
	if !current || !y.priced {
		y.planner.plan(&y.meritOrder, best.CapacityKg)
	}
	powerKW := search.Sized(solution.PowerKW, len(site.demandKg))
	hydrogenKg := search.Sized(solution.HydrogenKgPerHour, len(site.demandKg))
	kernel.Invert(powerKW, hydrogenKg, y.planner.flowKg, site.demandKg, &y.curve, site.kWPerPosition)
	solution.PowerKW, solution.HydrogenKgPerHour = powerKW[:hours], hydrogenKg[:hours]
	solution.LevelKg = search.Sized(solution.LevelKg, hours)
	solution.StorageCapacityKg = min(best.CapacityKg, y.planner.levels(solution.LevelKg))
	solution.BookedKW = site.portfolio.BookedKW(solution.BookedKW, best.Shares)
	solution.Engine = Name
	return *solution
}

// passAt finds what each hour can make under a trial's bookings.
func (y *yearModel) passAt(t *search.Trial) {
	y.pass.produce(&y.curve, t.Shares)
	y.lastPass = nil
}
