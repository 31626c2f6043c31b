package study

import (
	"flag"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/stacklife/stacklife/api/v1alpha1"
	"github.com/stacklife/stacklife/internal/blob"
	"github.com/stacklife/stacklife/internal/model/chain"
	"github.com/stacklife/stacklife/internal/model/plant"
	"github.com/stacklife/stacklife/internal/solver"
	"github.com/stacklife/stacklife/internal/study/inputs"
	"github.com/stacklife/stacklife/internal/study/mapping"
	"github.com/stacklife/stacklife/internal/study/results"
)

var randomProjects = flag.Int("projects", 10, "how many random projects to compare with brute force")

// shortProject is a random project without tax, debt or inflation. Its lists have an entry for each year.
type shortProject struct {
	years, stepMonths                       int
	scenario                                string
	windPercent, solarPrice, energyKWhPerKg []float64
}

func drawProject(random *rand.Rand) shortProject {
	between := func(least, most float64) float64 { return math.Round(1e4*(least+(most-least)*random.Float64())) / 1e4 }
	oneOf := func(choices ...string) string { return choices[random.IntN(len(choices))] }
	p := shortProject{years: 3 + random.IntN(4), stepMonths: 12}
	wear := oneOf("", "", "idleRatePercent: 30, ", "inflectionLoadPercent: 60, ")
	if wear == "" && random.IntN(3) == 0 {
		p.years, p.stepMonths = 3, 6
	}
	plantKind := random.IntN(5)
	size := oneOf("term: life", "term: life", "term: year", "bookedKW: 500000")
	market := "market: {prices: {file: prices.csv, allowPartialYear: true}, " +
		"purchase: {feePerKWh: 0.03, maxKW: 100000}}, "
	parts := []string{
		"storage: {term: " + oneOf("life", "year") + "}, demand: {kgPerHour: 2500}, ",
		market + "storage: {term: life}, demand: {kgPerHour: 3000, shortfallPricePerKg: 6}, ",
		market + "demand: {asProduced: true, pricePerKg: 6}, ",
		market + "demand: {asProduced: true}, ",
		market + "demand: {kgPerYear: 25000000}, ",
	}[plantKind]
	economics := fmt.Sprintf("projectYears: %d, interestPercent: %v, ", p.years, between(0, 12))
	economics += oneOf("", "credit: {perKg: 2, years: 2}, ") + oneOf("", "", "powerPriceTrendPercentPerYear: 6, ")
	p.scenario = fmt.Sprintf("weather: {file: days.csv, allowPartialYear: true}, %s"+
		"ppas: [{name: onshore, %s}, {name: solar, maxKW: 300000}], "+
		"electrolyzer: {curvePoints: 3, %sstackSharePercent: %v}, degradation: {%s%srateMicrovoltsPerHour: %v}, "+
		"economics: {%sstartYear: 2030}",
		parts, size, oneOf("", "", "maxStackHours: 22000, "), between(2, 20),
		wear, oneOf("", "", "wornPercent: 9, operatedHours: 5000, "), between(5, 25), economics)
	differs, improves := random.IntN(4) > 0, random.IntN(3) == 0
	for year := range p.years {
		wind, price, energy := 100.0, 0.0555, 52.5
		if differs {
			wind, price = between(80, 110), between(0.03, 0.09)
		}
		if improves && year > 0 {
			energy = between(47, 54)
		}
		p.windPercent, p.solarPrice = append(p.windPercent, wind), append(p.solarPrice, price)
		p.energyKWhPerKg = append(p.energyKWhPerKg, energy)
	}
	return p
}

func (p shortProject) manifest() string {
	var timeline []string
	for year := range p.years {
		add := func(parameter string, values []float64) {
			entry := fmt.Sprintf("{year: %d, parameter: %s, value: %v}", 2030+year, parameter, values[year])
			timeline = append(timeline, entry)
		}
		add("ppas.onshore.outputPercent", p.windPercent)
		add("ppas.solar.pricePerKWh", p.solarPrice)
		add("electrolyzer.energyKWhPerKg", p.energyKWhPerKg)
	}
	return fmt.Sprintf("scenario: {%s, timeline: [%s]}\nthresholdsPercent: [10]\n"+
		"analyses: {schedule: true, scheduleStepMonths: %d}", p.scenario, strings.Join(timeline, ", "), p.stepMonths)
}

// bruteForce prices one schedule after another, each as one LP, with sums of its own.
type bruteForce struct {
	shortProject
	t      *testing.T
	base   *v1alpha1.ScenarioSpec
	series *inputs.Series
}

// step is one step of a schedule, as a year of the LP.
type step struct {
	chain.Year
	set                int
	trend, creditPerKg float64
	// isPriced says that the LP's prices have the trend and the credit in them.
	isPriced bool
}

func (b bruteForce) discount(years float64) float64 {
	return math.Pow(1+*b.base.Economics.InterestPercent/100, -years)
}

func (b bruteForce) stepIn(year int, energyKWhPerKg float64) step {
	scenario, economics := b.base.DeepCopy(), &b.base.Economics
	scenario.PPAs[0].OutputPercent, scenario.PPAs[1].PricePerKWh = &b.windPercent[year], &b.solarPrice[year]
	scenario.Electrolyzer.EnergyKWhPerKg = &energyKWhPerKg
	p := new(mapping.Builder).Plant(scenario, b.series)
	s := step{trend: 1, isPriced: p.Offtake.MayFallShort || p.Offtake.Kind == plant.AsProduced}
	if economics.PowerPriceTrendPercentPerYear != nil {
		s.trend = math.Pow(1.06, float64(year))
	}
	if economics.Credit != nil && year < 2 {
		s.creditPerKg = 2
	}
	if s.isPriced {
		p.PPAs[0].PricePerKWh, p.PPAs[1].PricePerKWh = s.trend*p.PPAs[0].PricePerKWh, s.trend*p.PPAs[1].PricePerKWh
		p.Market.PricesPerKWh = slices.Clone(p.Market.PricesPerKWh)
		for hour := range p.Market.PricesPerKWh {
			p.Market.PricesPerKWh[hour] *= s.trend
		}
		p.Market.Purchase.FeePerKWh *= s.trend
		p.Offtake.ShortfallPricePerKg += s.creditPerKg
	}
	s.Plant, s.Weight = p, b.discount(float64(year+1))*float64(b.stepMonths)/12
	return s
}

// stepsOf takes a bit for each step, which is set if new stacks start with it. It also returns what they cost.
func (b bruteForce) stepsOf(choice int) (steps []step, investment float64) {
	machine, worn := mapping.Economics(b.base), b.base.Degradation.WornPercent
	energyKWhPerKg, startMonth, set, surchargeKWhPerKg := b.energyKWhPerKg[0], 0, 0, 0.0
	if worn != nil {
		surchargeKWhPerKg = energyKWhPerKg * *worn / 100
	} else {
		investment = machine.StacksCapex() + machine.PeripheralsCapex()
	}
	for month := 0; month < 12*b.years; month += b.stepMonths {
		if choice>>(month/b.stepMonths)&1 == 1 {
			energyKWhPerKg, startMonth, set, surchargeKWhPerKg = b.energyKWhPerKg[month/12], month, set+1, 0
			investment += machine.StacksCapex() * b.discount(float64(month)/12)
		}
		s := b.stepIn(month/12, energyKWhPerKg)
		perYear := s.Degradation.RateMicrovoltsPerHour * plant.HoursPerYear * plant.KWhPerKgPerMicrovolt
		s.set, s.SurchargeKWhPerKg = set, surchargeKWhPerKg+float64((month-startMonth)/12)*perYear
		if !s.Degradation.IsConstant() && month > startMonth {
			s.WearFrom = 1
		}
		steps = append(steps, s)
	}
	return steps, investment
}

// presentValues returns all costs less the credit, and the discounted output. The cost is NaN without a result.
func (b bruteForce) presentValues(choice int, pricePerKg float64) (cost, hydrogenKg float64) {
	steps, cost := b.stepsOf(choice)
	machine := mapping.Economics(b.base)
	var problem chain.Problem
	for _, s := range steps {
		if s.Offtake.Kind == plant.AsProduced {
			s.HydrogenValuePerKg = pricePerKg + s.creditPerKg - machine.WaterCost(1)
		}
		problem.Years = append(problem.Years, s.Year)
	}
	engine, _ := solver.New("auto")
	years, _, err := problem.Solve(b.t.Context(), engine)
	if chain.StatusOf(err) == chain.Infeasible {
		return math.NaN(), 0
	} else if err != nil {
		b.t.Fatalf("schedule %b: %v", choice, err)
	}
	hours := map[int]float64{}
	if operated := b.base.Degradation.OperatedHours; operated != nil {
		hours[0] = *operated
	}
	for i, s := range steps {
		year := &years[i]
		running := year.AnnualCost() + machine.UpkeepPerYear(year.DeliveredKg) - s.creditPerKg*year.DeliveredKg
		if !s.isPriced {
			running += (s.trend - 1) * (year.Costs[plant.CostPPA] + year.Costs[plant.CostPurchase])
		}
		cost, hydrogenKg = cost+s.Weight*running, hydrogenKg+s.Weight*year.DeliveredKg
		hours[s.set] += year.OperatingHours * float64(b.stepMonths) / 12
		if limit := s.Electrolyzer.MaxStackHours; limit > 0 && hours[s.set] > limit+1e-3 {
			cost = math.NaN()
		}
	}
	return cost, hydrogenKg
}

// bestNPV is the highest NPV of all schedules at a price, with that schedule and its cost.
func (b bruteForce) bestNPV(pricePerKg float64) (npv, cost float64, best int) {
	npv = math.Inf(-1)
	for choice := range 1 << (12 * b.years / b.stepMonths) {
		if choice&1 == 1 && b.base.Degradation.WornPercent == nil {
			continue
		}
		ownCost, hydrogenKg := b.presentValues(choice, pricePerKg)
		if own := pricePerKg*hydrogenKg - ownCost; own > npv {
			npv, cost, best = own, ownCost, choice
		}
	}
	return npv, cost, best
}

func TestRandomShortProjectsEqualBruteForce(t *testing.T) {
	for seed := range *randomProjects {
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			p := drawProject(rand.New(rand.NewPCG(19, uint64(seed))))
			plan := prepare(t, &blob.Memory{}, request(t, p.manifest()))
			got := rows(t, finish(t, plan, 1), results.Optima)[0]
			scenario, series, err := plan.loadPoint(t.Context(), 1)
			if err != nil {
				t.Fatal(err)
			}
			// At the least break-even price the highest NPV is zero.
			pricePerKg, wantNPV := got.BreakEvenPerKg, 0.0
			if price := scenario.Demand.PricePerKg; price != nil {
				pricePerKg, wantNPV = *price, got.NPV
			}
			npv, cost, best := bruteForce{p, t, scenario, series.At(1)}.bestNPV(pricePerKg)
			tolerance := 1e-6
			if !new(mapping.Builder).Plant(scenario, series.At(1)).Degradation.IsConstant() {
				tolerance = 2e-4 // Each year inherits the wear of dispatches that may be one of many equally good.
			}
			if !(math.Abs(npv-wantNPV) <= tolerance*math.Abs(cost)) || got.FailedChain != "" {
				t.Errorf("got %v and %+v; the steps %b gain %.3g of the cost\n%s",
					got.Schedule, got.Certainty, best, (npv-wantNPV)/cost, p.scenario)
			}
		})
	}
}
