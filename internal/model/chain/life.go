package chain

import (
	"context"
	"errors"
	"math"
	"slices"

	"github.com/stacklife/stacklife/internal/model/check"
	"github.com/stacklife/stacklife/internal/model/plant"
)

const (
	// Wear has settled once no year's energy demand moves by this share. Operating hours and stops are
	// counts, which can swing between two values, so the share grows tenfold each round after patientRounds.
	settledWearShare, loosestWearShare = 1e-6, 1e-3
	patientRounds                      = 5
	// The value of hydrogen has settled, for the check or for a first guess, once the LCOH is within this share of it.
	settledValueShare, guessedValueShare = 1e-6, 1e-3
	maxRounds                            = 40
	// noOutputShare of the output at full load is only an engine's rounding.
	noOutputShare = 1e-7
	// keptHeadroom enlarges kept sizes, since the life's last year may need all of them.
	keptHeadroom = 1e-7
)

// SolveLife solves and checks a life of new stacks as one problem. The Solutions
// hold until the engine's next call.
func SolveLife(
	ctx context.Context,
	engine plant.Engine,
	p *plant.Plant,
	years int,
) ([]SolvedYear, []plant.Solution, error) {
	return solveLife(ctx, engine, FirstYear(p, 0), years)
}

func solveLife(
	ctx context.Context,
	engine plant.Engine,
	first plant.Year,
	count int,
) ([]SolvedYear, []plant.Solution, error) {
	search := lifeSearch{engine: engine}
	if first.MinimisesLCOH() {
		search.fixedCostPerYear = first.Offtake.FixedCostPerYear(count)
		first.HydrogenValuePerKg = firstValuePerKg(first, search.fixedCostPerYear)
	}
	wear := first.Degradation
	if wear.RateMicrovoltsPerHour == 0 && wear.StopMicrovolts == 0 {
		years, solutions, err := search.settle(ctx, []plant.Year{first}, settledValueShare)
		return slices.Repeat(years, count), slices.Repeat(solutions, count), err
	}
	problems := yearsAtRate(first, wear.RateMicrovoltsPerHour, count)
	if count > 2 && (first.MinimisesLCOH() || !wear.IsConstant()) {
		// One year of middle age guesses the LCOH and the rate for far less than a round over all years.
		if pilot, _, err := search.settle(ctx, []plant.Year{problems[count/2]}, guessedValueShare); err == nil {
			first.HydrogenValuePerKg = pilot[0].Problem.HydrogenValuePerKg
			problems = yearsAtRate(first, pilot[0].MeanRateMicrovoltsPerHour, count)
		}
	}
	return search.settle(ctx, problems, settledValueShare)
}

// firstValuePerKg is of the LCOH's size: that at half load, on the cheapest PPA or the mean market price.
func firstValuePerKg(year plant.Year, fixedCostPerYear float64) float64 {
	perKWh := math.Inf(1)
	for i := range year.PPAs {
		if kWh := year.YearScale() * plant.Sum(year.PPAs[i].CapacityFactors); kWh > 0 {
			perKWh = min(perKWh, year.CostPerKW(&year.PPAs[i])/kWh)
		}
	}
	if year.Buys() {
		perKWh = min(perKWh, plant.Sum(year.Market.PricesPerKWh)/float64(year.Hours())+year.Market.Purchase.FeePerKWh)
	}
	value := 2*fixedCostPerYear/fullLoadKg(year) + float64(max(perKWh, 0)*year.NominalEnergyKWhPerKg())
	if value == 0 || math.IsInf(value, 0) {
		return 1
	}
	return value
}

// lifeSearch solves a life again and again, each time at the wear that the last dispatch caused and,
// for the least LCOH, with hydrogen valued at the last LCOH (Dinkelbach 1967), until both settle.
type lifeSearch struct {
	engine           plant.Engine
	fixedCostPerYear float64
}

func (s lifeSearch) settle(
	ctx context.Context,
	problems []plant.Year,
	valueShare float64,
) ([]SolvedYear, []plant.Solution, error) {
	p, wearShare, minLoadGap, made := problems[0].Plant, settledWearShare, 0.0, false
	failure := errors.New("the stacks' wear and their operation do not settle on each other; make degradation.stopMicrovolts smaller, or the sizes fixed")
	for round := range maxRounds {
		years, solutions, err := SolveTogether(ctx, s.engine, problems)
		if err != nil {
			return nil, nil, err
		}
		if problems[0].Commitment == nil {
			minLoadGap = years[0].MinLoadGap
		}
		if round >= patientRounds {
			wearShare = min(10*wearShare, loosestWearShare)
		}
		next, wearSettled := carryWear(years, wearShare)
		value, valueMove := problems[0].HydrogenValuePerKg, 0.0
		if p.MinimisesLCOH() {
			value, valueMove, err = s.nextValue(years)
			if err != nil {
				return nil, nil, err
			}
			// At the LCOH itself the stacks may be indifferent in every hour, and such prices prove nothing below it.
			value -= float64(check.MaxGap / 2 * math.Abs(value))
			made = made || !math.IsInf(valueMove, 1)
		}
		if wearSettled && valueMove <= valueShare {
			failure = s.prove(years, solutions, valueShare)
			if failure == nil {
				for k := range years {
					years[k].MinLoadGap = minLoadGap
				}
				return years, solutions, nil
			}
		}
		for k := range next {
			next[k].HydrogenValuePerKg = value
			// Rounded hours could swing for ever, so they stay once the rest is near its end.
			if !minLoadIsExact(p) && valueMove <= guessedValueShare && round >= 1 {
				next[k].Commitment = years[k].Problem.Commitment
			}
		}
		problems = next
	}
	if p.MinimisesLCOH() && !made {
		failure = &plant.InfeasibleError{
			Limit: "the plant makes no hydrogen at any price",
			Need:  "it needs power: add a PPA that produces, or market.purchase",
		}
	}
	return nil, nil, failure
}

// carryWear returns the LPs at the wear that the dispatch causes, or as they were if that is near enough.
func carryWear(years []SolvedYear, share float64) (next []plant.Year, settled bool) {
	next, settled = make([]plant.Year, len(years)), true
	for k := range years {
		next[k] = years[k].Problem
		if k > 0 {
			next[k] = after(next[k-1], years[k-1].MeanRateMicrovoltsPerHour)
		}
		settled = settled && math.Abs(next[k].SurchargeKWhPerKg-years[k].Problem.SurchargeKWhPerKg) <= share*next[k].NominalEnergyKWhPerKg()
	}
	for k := range next {
		next[k].Commitment = nil
		if settled {
			next[k].SurchargeKWhPerKg = years[k].Problem.SurchargeKWhPerKg
		}
	}
	return next, settled
}

// nextValue is the life's LCOH without water, and how far that is from the value used; +Inf without output.
func (s lifeSearch) nextValue(years []SolvedYear) (valuePerKg, move float64, err error) {
	var cost, gross, hydrogenKg float64
	for k := range years {
		cost += s.fixedCostPerYear + years[k].AnnualCost()
		gross += s.fixedCostPerYear + years[k].GrossCost()
		hydrogenKg += years[k].HydrogenKg
	}
	used := years[0].Problem.HydrogenValuePerKg
	if hydrogenKg > noOutputShare*fullLoadKg(years[0].Problem)*float64(len(years)) {
		valuePerKg = cost / hydrogenKg
		if valuePerKg == used {
			return used, 0, nil
		}
		return valuePerKg, math.Abs(valuePerKg-used) * hydrogenKg / max(gross, math.Abs(cost)), nil
	}
	if cost < 0 || s.fixedCostPerYear == 0 && cost <= noOutputShare*gross {
		return 0, 0, &plant.UnboundedError{
			Cause:  "the plant covers its costs while it makes no hydrogen, so there is no least LCOH",
			Remedy: "set demand.pricePerKg to find the best margin instead, or lower market.sale.maxKW",
		}
	}
	return max(2*used, 1), math.Inf(1), nil
}

// prove replaces each year's gap with that of the LCOH itself, where that is what the life minimises.
func (s lifeSearch) prove(years []SolvedYear, solutions []plant.Solution, valueShare float64) error {
	if !years[0].Problem.MinimisesLCOH() || valueShare > settledValueShare {
		return nil
	}
	problems := make([]plant.Year, len(years))
	for k := range years {
		problems[k] = years[k].Problem
	}
	proofs, err := check.VerifyLCOH(problems, solutions, s.fixedCostPerYear)
	for k := range proofs {
		years[k].Proof = proofs[k]
	}
	return err
}

// Keep returns the plant as a life has built it: its sizes for life are fixed, and so is its
// value of hydrogen. The years of that plant no longer depend on how long the stacks are to last.
func Keep(p *plant.Plant, life []SolvedYear) *plant.Plant {
	first := &life[0]
	bookedKW := slices.Clone(first.BookedKW)
	for i := range bookedKW {
		bookedKW[i] *= 1 + keptHeadroom
	}
	kept := withSizes(
		p,
		bookedKW,
		first.StorageCapacityKg*(1+keptHeadroom),
		first.BatteryCapacityKWh*(1+keptHeadroom),
		func(forLife bool) bool { return forLife },
	)
	if p.MinimisesLCOH() {
		kept.Offtake.FixedCostPerYear, kept.Offtake.ValuePerKg = nil, first.Problem.HydrogenValuePerKg
	}
	return kept
}

// withSizes returns a copy of a plant in which the sizes that fix selects are set, within their caps.
func withSizes(
	p *plant.Plant,
	bookedKW []float64,
	storageKg, batteryKWh float64,
	fix func(forLife bool) bool,
) *plant.Plant {
	fixed := func(limit *plant.Limit, size float64) *plant.Limit {
		_, most := limit.Bounds()
		return &plant.Limit{Max: min(size, most), Fixed: true}
	}
	built := *p
	built.PPAs = slices.Clone(p.PPAs)
	for i := range built.PPAs {
		if ppa := &built.PPAs[i]; fix(ppa.ForLife) {
			ppa.MaxKW, ppa.Fixed = min(bookedKW[i], ppa.MaxKW), true
		}
	}
	if p.HasStore() && fix(p.Storage.ForLife) {
		built.Storage.CapacityKg = fixed(p.Storage.CapacityKg, storageKg)
	}
	if p.Battery != nil && fix(p.Battery.ForLife) {
		built.Battery = new(*p.Battery)
		built.Battery.CapacityKWh = fixed(p.Battery.CapacityKWh, batteryKWh)
	}
	return &built
}
