package finance

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stacklife/stacklife/internal/model/lcoh"
	"github.com/stacklife/stacklife/internal/model/plant"
)

// randomInvestments gives a project assets, losses to carry forward, other costs and years of construction, or not.
func randomInvestments(p *Project, random *rand.Rand) {
	for range random.IntN(3) {
		lifeYears := 1 + float64(random.IntN(24))/2
		p.Assets = append(p.Assets, Asset{Investment: 1e8 * random.Float64(), LifeYears: lifeYears})
	}
	p.CarriesLossesForward = random.IntN(2) == 0
	if random.IntN(2) == 0 {
		p.ConstructionPercent = []float64{8, 60, 32}
		p.OtherPerYear, p.OtherPerKg = 1e6*random.Float64(), random.Float64()-0.5
	}
}

func wantLines(t *testing.T, rows []CashFlowYear, want map[string][]float64) {
	t.Helper()
	for name, values := range want {
		place := slices.IndexFunc(Columns(), func(column Column) bool { return column.Name == name })
		if place < 0 || len(values) != len(rows) {
			t.Fatalf("there is no line %s of %d years", name, len(values))
		}
		for i, value := range values {
			got := Columns()[place].Value(&rows[i])
			if !near(got, value, 1000) && !(math.IsNaN(got) && math.IsNaN(value)) {
				t.Errorf("%s in year %d is %v, want %v", name, rows[i].Year, got, value)
			}
		}
	}
}

func TestConstructionAssetsAndLossesWorkedByHand(t *testing.T) {
	p := Project{
		Years: 3, InterestPercent: 25, PeripheralsInvestment: 520, StacksInvestment: 120,
		Assets: []Asset{{Investment: 360, LifeYears: 2}}, ConstructionPercent: []float64{50, 50},
		Debt:             Debt{SharePercent: 40, InterestPercent: 10, Years: 2},
		IncomeTaxPercent: 50, DepreciationYears: 1, CarriesLossesForward: true,
		HydrogenPricePerKg: new(10.0), OtherPerYear: 100, OtherPerKg: 1,
	}
	year := Year{DeliveredKg: 100, MadeKg: 100}
	planner := loaded(p, alike([]Year{year, year}, nil))
	schedule, _ := planner.Price([]float64{2})
	none := math.NaN()
	wantLines(t, planner.CashFlow(schedule), map[string][]float64{
		"investment":            {-500, -500, 0, 0, 0},
		"debt_drawn":            {200, 200, 0, 0, 0},
		"construction_interest": {0, 20, 0, 0, 0},
		"debt_balance":          {200, 420, 220, 0, 0},
		"interest":              {0, 0, -42, -22, 0},
		"ebitda":                {0, 0, 800, 800, 800},
		"replacement":           {0, 0, 0, -120, 0},
		"repurchase":            {0, 0, 0, -360, 0},
		// The annuity of 360 over two years is 250, and one is left.
		"residual_value":             {0, 0, 0, 0, 200},
		"depreciation":               {0, 0, -1000, -480, 0},
		"loss_carried_forward":       {0, 0, 242, 0, 0},
		"income_tax":                 {0, 0, 0, -28, -400},
		"interest_tax_saving":        {0, 0, 0, 32, 0},
		"cash_flow_before_financing": {-500, -500, 800, 260, 600},
		"equity_cash_flow":           {-300, -300, 558, 50, 600},
		"discount_factor":            {1.25, 1, 0.8, 0.64, 0.512},
		"replacement_saving":         {0, 0, -60, -60, 0},
		"debt_service_cover":         {none, none, 740.0 / 242, 712.0 / 242, none},
	})
	got := planner.Returns(schedule)
	if !near(got.NPV, 110.6, 1000) || got.PaybackYears != 2 || got.MinCoverYear != 2 {
		t.Errorf("got %+v", got)
	}
}

func TestWithoutFinanceAnAssetCostsItsAnnuities(t *testing.T) {
	p := paperProject()
	planner := loaded(p, Stacks{})
	for _, lifeYears := range []float64{1, 5, 7.3, 12.5, 25, 40} {
		want := lcoh.Annuity(1, p.InterestPercent, lifeYears) / lcoh.Annuity(1, p.InterestPercent, float64(p.Years))
		if got := planner.AssetCost(lifeYears); !near(got, want, 1) {
			t.Errorf("a life of %v years costs %v, want %v", lifeYears, got, want)
		}
	}
}

func TestTheCashFlowBeforeFinancingDoesNotDependOnTheLoan(t *testing.T) {
	random := rand.New(rand.NewPCG(20, 1))
	for trial := range 200 {
		p, stacks := randomProject(random)
		plan, _ := loaded(p, stacks).Best()
		rows := loaded(p, stacks).CashFlow(plan.Schedule)
		p.Debt = Debt{}
		for i, without := range loaded(p, stacks).CashFlow(plan.Schedule) {
			if rows[i].BeforeFinancing != without.Equity {
				t.Fatalf("trial %d: got %+v, and without the loan %+v", trial, rows[i], without)
			}
		}
	}
}

func TestTheWeightsGiveTheNPV(t *testing.T) {
	random := rand.New(rand.NewPCG(20, 2))
	for trial := range 200 {
		p, stacks := randomProject(random)
		p.HydrogenPricePerKg, p.InService = new(9.0), false
		planner := loaded(p, stacks)
		plan, _ := planner.Best()
		npv := -(p.PeripheralsInvestment + p.StacksInvestment) * planner.FirstInvestmentCost()
		for _, asset := range p.Assets {
			npv -= asset.Investment * planner.AssetCost(asset.LifeYears)
		}
		for _, after := range plan.ReplaceAfterYears {
			npv -= p.StacksInvestment * planner.ReplacementCost(after)
		}
		for year := 1; year <= p.Years; year++ {
			y, _ := planner.operation(plan.Schedule, year)
			w := planner.YearWeights(year)
			cost := y.Costs.Total() + (w.PowerTrend-1)*y.PowerCosts.Total()
			cost += p.MaintenancePerYear + p.waterCost(y) + p.otherCost(y)
			npv += w.Cost * (9*y.DeliveredKg + w.CreditPerKg*y.MadeKg - cost)
		}
		if !near(npv, plan.NPV, 1e10) {
			t.Fatalf("trial %d: the weights give %v, and the cash flow %v", trial, npv, plan.NPV)
		}
	}
}

func TestAnOutageRaisesTheShortfallAndLeavesThePeakFee(t *testing.T) {
	p := Project{LostDaysPerReplacement: 73}
	got := p.afterReplacement(Year{
		Costs:   plant.Costs{plant.CostPurchase: 150, plant.CostShortfall: 30, plant.CostStarts: 10},
		PeakFee: 50, DeliveredKg: 100, MadeKg: 90, ShortfallPricePerKg: new(3.0),
	})
	want := plant.Costs{plant.CostPurchase: 130, plant.CostShortfall: 84, plant.CostStarts: 8}
	if got.Costs != want || got.DeliveredKg != 100 || got.MadeKg != 72 {
		t.Errorf("got %+v", got)
	}
}
