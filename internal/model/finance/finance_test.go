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
		years[i].Costs[plant.CostPPA], years[i].PowerCosts[plant.CostPPA] = cost, cost
		years[i].Costs[plant.CostStorage] = 1e7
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
	p.StackPriceDeclinePercentPerYear, p.InflationPercentPerYear = maybe(15), maybe(8)
	p.PowerPriceTrendPercentPerYear = maybe(10) - maybe(10)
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
	randomInvestments(&p, random)
	var shortfallPrice *float64
	if random.IntN(2) == 0 {
		shortfallPrice = new(maybe(30))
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
			y.PeakFee, y.ShortfallPricePerKg = maybe(y.Costs[plant.CostPurchase]), shortfallPrice
			y.PowerCosts = plant.Costs{
				plant.CostPPA:      y.Costs[plant.CostPPA] - 3e7,
				plant.CostSurplus:  y.Costs[plant.CostSurplus],
				plant.CostPurchase: y.Costs[plant.CostPurchase],
			}
			y.DeliveredKg, y.MadeKg, kg = kg, kg-maybe(1e5), kg*(1-less)
		}
		return years
	}
	return p, alike(years(1+random.IntN(10), 2.8e7), years(random.IntN(10), 2.8e7*(1-2*less)))
}

// npvOfTable adds up the cash flow, which shares no sum with the dynamic program.
func npvOfTable(p Project, stacks Stacks, replaceAfter []float64, pricePerKg float64) (npv float64) {
	p.HydrogenPricePerKg = &pricePerKg
	for _, row := range loaded(p, stacks).CashFlow(Schedule{ReplaceAfterYears: replaceAfter}) {
		npv += row.Equity / math.Pow(1+p.InterestPercent/100, float64(row.Year))
	}
	return npv
}

// breakEvenOfTable is the secant method, which is exact once both prices have the same years taxed.
func breakEvenOfTable(p Project, stacks Stacks, replaceAfter []float64) float64 {
	before, price := 0.0, 1.0
	npvBefore := npvOfTable(p, stacks, replaceAfter, before)
	for math.Abs(price-before) > 1e-11 {
		npv := npvOfTable(p, stacks, replaceAfter, price)
		before, price, npvBefore = price, price-npv*(price-before)/(npv-npvBefore), npv
	}
	return price
}

// The bits are those of the first release's project LCOH, for the same years.
func TestAProjectWithoutFinanceKeepsTheseBits(t *testing.T) {
	p := paperProject()
	p.StackPriceDeclinePercentPerYear = 3
	planner := loaded(p, alike(wearing(25, 0.035, 0), nil))
	plan, _ := planner.Best()
	even, _ := planner.Price([]float64{4, 8, 12, 16, 20, 24})
	if plan.BreakEvenPerKg != 6.364830833888506 || !slices.Equal(plan.ReplaceAfterYears, []float64{7, 13, 19}) ||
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
	planner := loaded(p, alike([]Year{{Costs: power, PowerCosts: power, DeliveredKg: 100, MadeKg: 100}}, nil))
	plan, _ := planner.Best()
	wantLines(t, planner.CashFlow(plan.Schedule), map[string][]float64{
		"hydrogen_kg":          {0, 100, 90},
		"revenue":              {0, 1000, 990},
		"ppa":                  {0, -100, -165},
		"purchase":             {0, -100, -148.5},
		"maintenance":          {0, -50, -55},
		"ebitda":               {0, 750, 621.5},
		"depreciation":         {0, -282.5, -847.5},
		"interest":             {0, -42, -22},
		"income_tax":           {0, -106.375, 62},
		"credit":               {0, 100, 0},
		"net_income":           {0, 419.125, -186},
		"investment":           {-1000, 0, 0},
		"replacement":          {0, -330, 0},
		"grant":                {200, 0, 0},
		"debt_drawn":           {420, 0, 0},
		"debt_repaid":          {0, -200, -220},
		"debt_balance":         {420, 220, 0},
		"equity_cash_flow":     {-380, 171.625, 441.5},
		"cumulative_cash_flow": {-380, -208.375, 233.125},
		// The first year saves for the stacks, and the second year's refund does not count.
		"debt_service_cover": {math.NaN(), (850 - 106.375 - 330) / 242, 621.5 / 242},
	})
	rate := 1 + plan.IRRPercent/100
	hasItsNPV := near(plan.NPV, -380+171.625/1.1+441.5/1.21, 1000)
	if !hasItsNPV || !near(171.625/rate+441.5/rate/rate, 380, 1000) || plan.PaybackYears != 2 {
		t.Errorf("got %+v", plan.Returns)
	}
}

func TestEveryFieldOfARowHasALabelledColumn(t *testing.T) {
	const notColumns = 2 // Year, and Operation, which has a column for each part.
	want := reflect.TypeFor[CashFlowYear]().NumField() - notColumns + int(plant.CostParts)
	if got := len(Columns()); got != want {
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

func TestStacksThatMakeNothingOrNeverRunHaveNoPlan(t *testing.T) {
	for _, stacks := range []Stacks{{}, alike(make([]Year, 3), nil)} {
		if plan, ok := loaded(paperProject(), stacks).Best(); ok {
			t.Errorf("got %+v", plan)
		}
	}
}

func TestFreeStacksThatDoNotWearAreKept(t *testing.T) {
	p := paperProject()
	p.StacksInvestment = 0
	if plan, ok := loaded(p, alike(wearing(25, 0, 0), nil)).Best(); !ok || plan.ReplaceAfterYears != nil {
		t.Errorf("got %+v", plan)
	}
}

// BenchmarkPoint does what a sweep does for each point: the best schedule and two thresholds' schedules.
func BenchmarkPoint(b *testing.B) {
	financed := paperProject()
	financed.IncomeTaxPercent, financed.DepreciationYears, financed.InflationPercentPerYear = 25, 10, 2
	financed.Debt = Debt{SharePercent: 60, InterestPercent: 5, Years: 15}
	financed.CreditPerKg, financed.CreditYears, financed.LostDaysPerReplacement = 1, 10, 14
	priced := financed
	priced.HydrogenPricePerKg = new(7.0)
	stacks := alike(wearing(25, 0.03, 0), nil)
	losses := priced
	losses.CarriesLossesForward = true
	projects := map[string]Project{"plain": paperProject(), "financed": financed, "priced": priced, "losses": losses}
	for name, p := range projects {
		b.Run(name, func(b *testing.B) {
			b.ReportAllocs()
			var planner Planner
			for b.Loop() {
				planner.Load(&p, stacks)
				planner.Best()
				planner.Price([]float64{7, 14, 21})
				planner.Price([]float64{4, 8, 12, 16, 20, 24})
			}
		})
	}
}
