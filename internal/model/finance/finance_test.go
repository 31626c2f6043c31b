package finance

import (
	"math"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"

	"github.com/stacklife/stacklife/internal/model/plant"
)

func near(got, want, scale float64) bool { return math.Abs(got-want) <= 1e-10*scale }

func paperProject() Project {
	return Project{
		Years: 25, InterestPercent: 7, PeripheralsInvestment: 281778750, StacksInvestment: 93926250,
		MaintenancePerYear: 7035000, WaterPricePerM3: 3.725, WaterKgPerKg: 14,
	}
}

// wearing returns years whose power costs more, and whose output is less, by a share each year.
func wearing(count int, dearer, less float64) []Year {
	years, cost, kg := make([]Year, count), 1.1e8, 28032000.0
	for i := range years {
		years[i].Costs[plant.CostPPA], years[i].PowerCosts[plant.CostPPA], years[i].Costs[plant.CostStorage] = cost, cost, 1e7
		years[i].DeliveredKg, years[i].MadeKg = kg, kg
		cost, kg = float64(cost*(1+dearer)), float64(kg*(1-less))
	}
	return years
}

func loaded(project Project, stacks Stacks) *Planner {
	planner := &Planner{}
	planner.Load(&project, stacks)
	return planner
}

func randomProject(random *rand.Rand) (Project, Stacks) {
	maybe := func(most float64) float64 { return float64(random.IntN(2)) * most * random.Float64() }
	p := paperProject()
	p.Years, p.InterestPercent, p.StacksInvestment = 1+random.IntN(9), maybe(15), 6e7*random.Float64()
	p.StackPriceDeclinePercentPerYear, p.InflationPercentPerYear, p.PowerPriceTrendPercentPerYear = maybe(15), maybe(8), maybe(10)-maybe(10)
	p.IncomeTaxPercent, p.DepreciationYears, p.GrantPercent = maybe(50), 1+random.IntN(12), maybe(50)
	if random.IntN(3) == 0 {
		p.DepreciationPercent = []float64{20, 0, 51.2, 17.28, 11.52}
	}
	p.Debt = Debt{SharePercent: maybe(90), InterestPercent: maybe(9), Years: 1 + random.IntN(p.Years)}
	p.CreditPerKg, p.CreditYears, p.LostDaysPerReplacement = maybe(9), random.IntN(8), maybe(60)
	p.InService = random.IntN(2) == 0
	if random.IntN(3) == 0 {
		p.HydrogenPricePerKg = new(15 * random.Float64())
	}
	less := maybe(0.08)
	years := func(count int, kg float64) []Year {
		years := make([]Year, count)
		for i := range years {
			y := &years[i]
			y.Costs = plant.Costs{
				plant.CostPPA:       1e8 + 5e6*float64(i) + maybe(2e7),
				plant.CostStorage:   1e7,
				plant.CostSurplus:   -maybe(1e7),
				plant.CostPurchase:  maybe(2e7),
				plant.CostBattery:   4e6,
				plant.CostShortfall: maybe(1e6),
			}
			y.Annuities = plant.Costs{plant.CostPPA: 2e7, plant.CostBattery: 3e6}
			y.PowerCosts = plant.Costs{
				plant.CostPPA:      y.Costs[plant.CostPPA] - 3e7,
				plant.CostSurplus:  y.Costs[plant.CostSurplus],
				plant.CostPurchase: y.Costs[plant.CostPurchase],
			}
			y.DeliveredKg, y.MadeKg, kg = kg, kg-maybe(1e5), kg*(1-less)
		}
		return years
	}
	return p, Stacks{New: years(1+random.IntN(10), 2.8e7), InService: years(random.IntN(10), 2.8e7*(1-2*less))}
}

// allSchedules lists every set of replacement years that the stacks can last.
func allSchedules(p *Project, stacks Stacks) (all [][]int) {
	for choice := range 1 << p.Years {
		var replaceAfter []int
		left, lasts := len(p.firstStacks(stacks)), true
		for year := range p.Years {
			if choice>>year&1 == 1 {
				replaceAfter, left = append(replaceAfter, year), len(stacks.New)
			}
			left--
			lasts = lasts && left >= 0
		}
		if lasts && (p.InService || choice&1 == 0) {
			all = append(all, replaceAfter)
		}
	}
	return all
}

// npvOfTable adds up the cash flow, which shares no sum with the dynamic program.
func npvOfTable(p Project, stacks Stacks, replaceAfter []int, pricePerKg float64) (npv float64) {
	p.HydrogenPricePerKg = &pricePerKg
	for _, row := range loaded(p, stacks).CashFlow(Schedule{ReplaceAfterYears: replaceAfter}) {
		npv += row.Equity / math.Pow(1+p.InterestPercent/100, float64(row.Year))
	}
	return npv
}

func breakEvenOfTable(p Project, stacks Stacks, replaceAfter []int) float64 {
	atZero := npvOfTable(p, stacks, replaceAfter, 0)
	return atZero / (atZero - npvOfTable(p, stacks, replaceAfter, 1))
}

func firstOf(replaceAfter []int, never int) int { return append(slices.Clip(replaceAfter), never)[0] }

func TestTheBestScheduleAndEveryTimingMatchBruteForce(t *testing.T) {
	const money, price = 1e10, 10
	random := rand.New(rand.NewPCG(15, 15))
	replacedNow := 0
	for trial := range 400 {
		p, stacks := randomProject(random)
		planner, schedules := loaded(p, stacks), allSchedules(&p, stacks)
		plan, ok := planner.Best()
		if !ok || !near(plan.BreakEvenPerKg, breakEvenOfTable(p, stacks, plan.ReplaceAfterYears), price) {
			t.Fatalf("trial %d: the plan %+v differs from its cash flow", trial, plan)
		}
		// No schedule has a positive NPV at the least break-even price.
		pricePerKg, bestNPV := plan.BreakEvenPerKg, 0.0
		if p.HydrogenPricePerKg != nil {
			pricePerKg, bestNPV = *p.HydrogenPricePerKg, plan.NPV
		}
		extraCost := map[int]float64{}
		for _, schedule := range schedules {
			first, extra := firstOf(schedule, p.Years), bestNPV-npvOfTable(p, stacks, schedule, pricePerKg)
			if least, seen := extraCost[first]; !seen || extra < least {
				extraCost[first] = extra
			}
		}
		first, timings := firstOf(plan.ReplaceAfterYears, p.Years), planner.Timings()
		if len(timings) != len(extraCost) || !near(extraCost[first], 0, money) {
			t.Fatalf("trial %d: %+v has the timings %+v, want %v", trial, plan, timings, extraCost)
		}
		for _, timing := range timings {
			own := bestNPV - npvOfTable(p, stacks, timing.ReplaceAfterYears, pricePerKg)
			if want := extraCost[timing.FirstAfterYears]; !near(timing.ExtraCost, want, money) || !near(own, want, money) {
				t.Fatalf("trial %d: got %+v, want an extra cost of %v", trial, timing, want)
			}
		}
		for year, got := range map[int]float64{0: plan.ReplaceNowCost, first + 1: plan.DelayCost} {
			if want, possible := extraCost[year]; possible == math.IsNaN(got) || possible && !near(got, want, money) {
				t.Fatalf("trial %d: replacing after %d years costs %v, want %v", trial, year, got, want)
			}
		}
		if first == 0 && len(stacks.InService) > 0 {
			replacedNow++
		}
	}
	if replacedNow == 0 {
		t.Error("no trial chose to replace at once")
	}
}

// The bits are those of the first release's project LCOH, for the same years.
func TestAProjectWithoutFinanceKeepsTheseBits(t *testing.T) {
	p := paperProject()
	p.StackPriceDeclinePercentPerYear = 3
	planner := loaded(p, Stacks{New: wearing(25, 0.035, 0)})
	plan, _ := planner.Best()
	even, _ := planner.Even(4, 4)
	if plan.BreakEvenPerKg != 6.364830833888506 || !slices.Equal(plan.ReplaceAfterYears, []int{7, 13, 19}) ||
		even.BreakEvenPerKg != 6.471182480658412 {
		t.Errorf("got %+v and %+v", plan.Schedule, even)
	}
}

func TestACashFlowWorkedByHand(t *testing.T) {
	p := Project{
		Years: 2, InterestPercent: 10, PeripheralsInvestment: 700, StacksInvestment: 300, MaintenancePerYear: 50,
		HydrogenPricePerKg: new(10.0), IncomeTaxPercent: 25, DepreciationYears: 4, GrantPercent: 20,
		Debt: Debt{SharePercent: 52.5, InterestPercent: 10, Years: 2}, CreditPerKg: 1, CreditYears: 1,
		InflationPercentPerYear: 10, PowerPriceTrendPercentPerYear: 50, LostDaysPerReplacement: 36.5,
	}
	power := plant.Costs{plant.CostPPA: 100, plant.CostPurchase: 100}
	planner := loaded(p, Stacks{New: []Year{{Costs: power, PowerCosts: power, DeliveredKg: 100, MadeKg: 100}}})
	plan, _ := planner.Best()
	want := map[string][3]float64{
		"hydrogen_kg": {0, 100, 90},
		"revenue":     {0, 1000, 990},
		"ppa":         {0, -100, -165},
		"purchase":    {0, -100, -148.5},
		"maintenance": {
			0,
			-50,
			-55,
		},
		"ebitda":       {0, 750, 621.5},
		"depreciation": {0, -282.5, -847.5},
		"interest":     {0, -42, -22},
		"income_tax": {
			0,
			-106.375,
			62,
		},
		"credit":      {0, 100, 0},
		"net_income":  {0, 419.125, -186},
		"investment":  {-1000, 0, 0},
		"replacement": {0, -330, 0},
		"grant":       {200, 0, 0},
		"debt_drawn":  {420, 0, 0},
		"debt_repaid": {0, -200, -220},
		"debt_balance": {
			420,
			220,
			0,
		},
		"equity_cash_flow":     {-380, 171.625, 441.5},
		"cumulative_cash_flow": {-380, -208.375, 233.125},
	}
	rows := planner.CashFlow(plan.Schedule)
	for _, column := range Columns() {
		if values, checked := want[column.Name]; checked {
			for year, value := range values {
				if got := column.Value(&rows[year]); !near(got, value, 1000) {
					t.Errorf("%s in year %d is %v, want %v", column.Name, year, got, value)
				}
			}
			delete(want, column.Name)
		}
	}
	rate := 1 + plan.IRRPercent/100
	if len(want) > 0 || !near(plan.NPV, -380+171.625/1.1+441.5/1.21, 1000) ||
		!near(171.625/rate+441.5/rate/rate, 380, 1000) ||
		plan.PaybackYears != 2 {
		t.Errorf("got %+v; columns not found: %v", plan.Returns, want)
	}
}

func TestEveryFieldOfARowHasALabelledColumn(t *testing.T) {
	const notColumns = 2 // Year, and Operation, which has a column for each part.
	if got, want := len(Columns()), reflect.TypeFor[CashFlowYear]().NumField()-notColumns+int(plant.CostParts); got != want {
		t.Errorf("there are %d columns for %d fields", got, want)
	}
	for _, column := range Columns() {
		if column.Label == "" {
			t.Errorf("%s has no label", column.Name)
		}
	}
}

func TestInternalRate(t *testing.T) {
	for _, c := range []struct {
		flows   []float64
		percent float64
		note    string
	}{
		{flows: []float64{-100, 110}, percent: 10},
		{flows: []float64{0, -100, 0, 64, 0}, percent: -20},
		{flows: []float64{-100, 50, 50}, percent: 0},
		{flows: []float64{-1, 1001}, percent: 100000},
		{flows: []float64{-100, 160, -165, 121}, percent: 10},
		{flows: []float64{-100, 230, -132}, note: noteSeveralRates},
		{flows: []float64{-100, 150, -100}, note: noteNoRate},
		{flows: []float64{-100, -5}, note: noteNoRate},
		{flows: []float64{0, 10, -5, 10}, note: noteNoOutlay},
		{flows: []float64{0, 0}, note: noteNoOutlay},
	} {
		percent, note := internalRatePercent(slices.Clone(c.flows))
		if note != c.note || math.IsNaN(percent) != (note != "") ||
			note == "" && !near(percent, c.percent, max(100, c.percent)) {
			t.Errorf("%v: got %v, %q", c.flows, percent, note)
		}
	}
}

func TestEvenSchedules(t *testing.T) {
	p := paperProject()
	p.Years, p.InService = 9, true
	stacks := Stacks{New: wearing(3, 0.03, 0), InService: wearing(2, 0.05, 0)}
	for rule, want := range map[[2]int][]int{{0, 3}: {0, 3, 6}, {2, 3}: {2, 5, 8}, {3, 3}: nil, {2, 4}: nil, {2, 0}: nil} {
		got, ok := loaded(p, stacks).Even(rule[0], rule[1])
		if ok != (want != nil) || !slices.Equal(got.ReplaceAfterYears, want) ||
			ok && !near(got.BreakEvenPerKg, breakEvenOfTable(p, stacks, want), 10) {
			t.Errorf("%v: got %+v, want %v", rule, got, want)
		}
	}
}

func TestStacksThatMakeNothingOrNeverRunHaveNoPlan(t *testing.T) {
	for _, stacks := range []Stacks{{}, {New: make([]Year, 3)}} {
		if plan, ok := loaded(paperProject(), stacks).Best(); ok {
			t.Errorf("got %+v", plan)
		}
	}
}

func TestFreeStacksThatDoNotWearAreKept(t *testing.T) {
	p := paperProject()
	p.StacksInvestment = 0
	if plan, ok := loaded(p, Stacks{New: wearing(25, 0, 0)}).Best(); !ok || plan.ReplaceAfterYears != nil {
		t.Errorf("got %+v", plan)
	}
}

// BenchmarkPoint does what a sweep does for each point: the best schedule and two thresholds' schedules.
func BenchmarkPoint(b *testing.B) {
	financed := paperProject()
	financed.IncomeTaxPercent, financed.DepreciationYears, financed.InflationPercentPerYear = 25, 10, 2
	financed.Debt, financed.CreditPerKg, financed.CreditYears, financed.LostDaysPerReplacement = Debt{
		60,
		5,
		15,
	}, 1, 10, 14
	priced := financed
	priced.HydrogenPricePerKg = new(7.0)
	stacks := Stacks{New: wearing(25, 0.03, 0)}
	for name, p := range map[string]Project{"plain": paperProject(), "financed": financed, "priced": priced} {
		b.Run(name, func(b *testing.B) {
			b.ReportAllocs()
			var planner Planner
			for b.Loop() {
				planner.Load(&p, stacks)
				planner.Best()
				planner.Even(7, 7)
				planner.Even(4, 4)
			}
		})
	}
}
