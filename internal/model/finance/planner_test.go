package finance

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stacklife/stacklife/internal/model/plant"
)

// alike returns the stacks of a project whose years are all alike, without a limit in hours.
func alike(fromNew, inService []Year) Stacks {
	return Stacks{
		New:       []Chain{{Years: fromNew, Late: fromNew, MaxHours: plant.Unlimited}},
		InService: Chain{Years: inService, MaxHours: plant.Unlimited},
	}
}

// randomYearsThatDiffer gives some random projects a chain for each year, limits in hours, and steps of months.
func randomYearsThatDiffer(random *rand.Rand) (Project, Stacks) {
	p, stacks := randomProject(random)
	if random.IntN(2) == 0 {
		for range p.Years - 1 {
			_, one := randomProject(random)
			_, other := randomProject(random)
			stacks.New = append(stacks.New, Chain{Years: one.New[0].Years, Late: other.New[0].Years})
		}
	}
	limit := func(chain *Chain) {
		chain.MaxHours = []float64{plant.Unlimited, 8000 + 2e4*random.Float64()}[random.IntN(2)]
		for _, years := range [][]Year{chain.Years, chain.Late} {
			for age := range years {
				years[age].OperatingHours = 4000 + 4000*random.Float64()
			}
		}
	}
	limit(&stacks.InService)
	for year := range stacks.New {
		limit(&stacks.New[year])
	}
	const mostSteps = 9
	if months := []int{2, 3, 4, 6}[random.IntN(4)]; p.Years*12/months <= mostSteps {
		p.StepMonths = months
	}
	if p.HydrogenPricePerKg != nil && random.IntN(2) == 0 {
		for range p.Years {
			p.HydrogenPriceByYear = append(p.HydrogenPriceByYear, 15*random.Float64())
		}
	}
	return p, stacks
}

// allSchedules lists every set of times of replacement that the stacks can last.
func allSchedules(p *Project, stacks Stacks) (all [][]float64) {
	stepMonths := 12
	if p.StepMonths > 0 {
		stepMonths = p.StepMonths
	}
	steps := p.Years * 12 / stepMonths
	for choice := range 1 << steps {
		var replaceAfter []float64
		for step := range steps {
			if choice>>step&1 == 1 {
				replaceAfter = append(replaceAfter, float64(step*stepMonths)/12)
			}
		}
		if (p.InService || choice&1 == 0) && stacksLast(p, stacks, replaceAfter) {
			all = append(all, replaceAfter)
		}
	}
	return all
}

// stacksLast goes through a schedule month by month.
func stacksLast(p *Project, stacks Stacks, replaceAfter []float64) bool {
	ends := append(slices.Clone(replaceAfter), float64(p.Years))
	start := 0
	for i, endYears := range ends {
		end, hours := Months(endYears), 0.0
		chain := stacks.New[min(start/12, len(stacks.New)-1)]
		if i == 0 && p.InService {
			chain = stacks.InService
		}
		for month := start; month < end; month++ {
			years, age := chain.Years, (month-start)/12
			if month%12 < start%12 {
				years = chain.Late
			}
			if age >= len(years) {
				return false
			}
			hours += years[age].OperatingHours / 12
		}
		if hours > chain.MaxHours || i > 0 && float64(end-start)/12 < p.LostDaysPerReplacement/daysPerYear {
			return false
		}
		start = end
	}
	return true
}

func TestTheBestScheduleAndEveryTimingMatchBruteForce(t *testing.T) {
	const money, price = 1e10, 10
	random := rand.New(rand.NewPCG(15, 15))
	var replacedNow, replacedWithinAYear int
	for trial := range 600 {
		p, stacks := randomYearsThatDiffer(random)
		planner, schedules := loaded(p, stacks), allSchedules(&p, stacks)
		plan, ok := planner.Best()
		flat := p
		flat.HydrogenPriceByYear = nil
		if !ok || !near(plan.BreakEvenPerKg, breakEvenOfTable(flat, stacks, plan.ReplaceAfterYears), price) {
			t.Fatalf("trial %d: the plan %+v differs from its cash flow", trial, plan)
		}
		// No schedule has a positive NPV at the least break-even price.
		pricePerKg, bestNPV := plan.BreakEvenPerKg, 0.0
		if p.HydrogenPricePerKg != nil {
			pricePerKg, bestNPV = *p.HydrogenPricePerKg, plan.NPV
		}
		firstMonths := func(replaceAfter []float64) int {
			return Months(append(slices.Clone(replaceAfter), float64(p.Years))[0])
		}
		extraCost := map[int]float64{}
		for _, schedule := range schedules {
			first, extra := firstMonths(schedule), bestNPV-npvOfTable(p, stacks, schedule, pricePerKg)
			if least, seen := extraCost[first]; !seen || extra < least {
				extraCost[first] = extra
			}
		}
		replaceNowCost, delayCost := planner.Departures()
		first, timings := firstMonths(plan.ReplaceAfterYears), planner.Timings()
		if len(timings) != len(extraCost) || !near(extraCost[first], 0, money) {
			t.Fatalf("trial %d: %+v has the timings %+v, want %v", trial, plan, timings, extraCost)
		}
		for _, timing := range timings {
			own := bestNPV - npvOfTable(p, stacks, timing.ReplaceAfterYears, pricePerKg)
			want := extraCost[Months(timing.FirstAfterYears)]
			if !near(timing.ExtraCost, want, money) || !near(own, want, money) {
				t.Fatalf("trial %d: got %+v, want an extra cost of %v", trial, timing, want)
			}
		}
		for months, got := range map[int]float64{0: replaceNowCost, first + 12: delayCost} {
			want, possible := extraCost[months]
			if possible == math.IsNaN(got) || possible && !near(got, want, money) {
				t.Fatalf("trial %d: replacing after %d months costs %v, want %v", trial, months, got, want)
			}
		}
		if first == 0 && len(stacks.InService.Years) > 0 {
			replacedNow++
		}
		if first%12 != 0 {
			replacedWithinAYear++
		}
	}
	if replacedNow == 0 || replacedWithinAYear == 0 {
		t.Errorf("%d trials replaced at once, and %d within a year; want both", replacedNow, replacedWithinAYear)
	}
}

func TestAScheduleOfWholeYearsCostsTheSameAtAnyStep(t *testing.T) {
	p, stacks := paperProject(), alike(wearing(9, 0.03, 0.01), nil)
	p.LostDaysPerReplacement, p.IncomeTaxPercent, p.DepreciationYears = 40, 25, 8
	want, _ := loaded(p, stacks).Price([]float64{7, 13, 19})
	for _, p.StepMonths = range []int{1, 2, 3, 4, 6} {
		got, ok := loaded(p, stacks).Price(want.ReplaceAfterYears)
		if !ok || !near(got.BreakEvenPerKg, want.BreakEvenPerKg, 10) {
			t.Errorf("in steps of %d months: got %+v, want %+v", p.StepMonths, got, want)
		}
	}
}

func TestStacksThatGoWithinAYearArePaidThen(t *testing.T) {
	p := Project{Years: 2, StepMonths: 6, InterestPercent: 21, StacksInvestment: 100}
	p.StackPriceDeclinePercentPerYear = 19
	planner := loaded(p, alike([]Year{{DeliveredKg: 1}, {DeliveredKg: 1}}, nil))
	schedule, _ := planner.Price([]float64{0.5})
	// After half a year they cost 90, and half a year's interest is 10 %.
	if got := planner.CashFlow(schedule)[1].Replacement; !near(got, -99, 100) {
		t.Errorf("the first year books %v, want -99", got)
	}
}

func TestAScheduleThatOutlivesItsStacksHasNoPrice(t *testing.T) {
	p := paperProject()
	p.Years, p.InService = 9, true
	planner := loaded(p, alike(wearing(3, 0.03, 0), wearing(2, 0.05, 0)))
	for _, replaceAfter := range [][]float64{{3, 6}, {2, 6}, {2, 5}} {
		if got, ok := planner.Price(replaceAfter); ok {
			t.Errorf("got %+v", got)
		}
	}
}
